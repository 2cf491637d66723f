"""Applies the guide's rules for single-storey steel halls, and the German procedure where the pack has it."""

from collections.abc import Iterator, Sequence

from ifcfire.building.building import Building
from ifcfire.building.hall.hall import Compartment, Hall
from ifcfire.checks.firewalls.needs import guide
from ifcfire.checks.hall import displacement, industrial, tensile_force
from ifcfire.checks.hall.base_moment import base_moment_findings
from ifcfire.checks.hall.basis import assumptions, limits
from ifcfire.checks.hall.cell_bracing import cell_bracing_findings
from ifcfire.checks.hall.description import CheckedEnd, describe
from ifcfire.checks.hall.end_bracing import end_bracing_findings
from ifcfire.checks.hall.fixings import fixing_findings
from ifcfire.checks.hall.roof_load import roof_load
from ifcfire.checks.hall.scenarios import cell_ends
from ifcfire.checks.hall.verdicts import Ruling
from ifcfire.checks.hall.wall_tops import wall_top_findings
from ifcfire.checks.outcome import Outcome
from ifcfire.checks.protected import ProtectionDemand
from ifcfire.results import Finding, Note
from ifcfire.results.hall import HallResults
from ifcfire.settings.settings import Settings

_SKEW = Ruling(
    "undetermined",
    "The wall is skew to the frames",
    "The wall is neither perpendicular nor parallel to the frames, and the guide's methods cover no other.",
    "Check the hall by an advanced analysis.",
)
_NO_CELL = Ruling(
    "undetermined",
    "The wall ends no burning cell",
    "The frames' pull and sway are found at the ends of a compartment, and this wall is not one.",
    "Settle the finding of firewall.closure, or check the hall by an advanced analysis.",
)


def check_hall(
    building: Building, hall: Hall, settings: Settings
) -> tuple[Outcome, HallResults, list[ProtectionDemand]]:
    warnings = []
    if settings.project.industrial and not settings.pack.industrial:
        text = "The project file has an [industrial] table, which only the rule pack 'de' uses: it was not checked."
        warnings.append(Note(text=text))
    if not hall.frames:
        return _no_hall(building, hall, settings) + Outcome(warnings=warnings), HallResults(), []
    load, entries = roof_load(hall, settings), building.model.entries(settings.project.walls)
    scenarios: dict[Compartment, list[CheckedEnd]] = {cell: [] for cell in hall.compartments}
    for cell, checked in scenarios.items():
        for ends in cell_ends(cell, hall, load, building, settings.pack.portal):
            pull, end = tensile_force.tensile_force_finding(cell, ends, hall, load, building, settings)
            checked.append(CheckedEnd(end, pull, displacement.sway_at(cell, ends, hall, entries, settings)))
    every_end = [each for checked in scenarios.values() for each in checked]
    at_wall_ends, demands = end_bracing_findings(hall, building, settings)
    findings = [
        *wall_top_findings(hall, building, settings),
        *fixing_findings(hall, [each.sway for each in every_end], entries, settings),
        *(finding for each in every_end for finding in (each.pull, each.sway.finding)),
        *_walls_without_a_scenario(hall, every_end),
        *base_moment_findings(hall, building, settings),
        *cell_bracing_findings(hall, load, settings),
        *at_wall_ends,
    ]
    if settings.pack.industrial:
        findings += industrial.industrial_findings(hall, settings.pack.industrial, settings)
    outcome = Outcome(
        findings, assumptions(hall, building, findings, settings), warnings, limits(hall, building, findings, settings)
    )
    return outcome, describe(hall, scenarios, required=tensile_force.requirement(hall, settings)[0]), demands


def _walls_without_a_scenario(hall: Hall, ends: Sequence[CheckedEnd]) -> Iterator[Finding]:
    analysed = {each.sway.end.wall for each in ends}
    for wall in hall.separations:
        if wall.orientation != "parallel" and wall not in analysed and not wall.is_partition:
            ruling = _SKEW if wall.orientation == "skew" else _NO_CELL
            yield displacement.RULE.finding(wall.guids[0], ruling, related=wall.guids)


def _no_hall(building: Building, hall: Hall, settings: Settings) -> Outcome:
    text = f"The rules for single-storey steel halls do not apply: {hall.reason}."
    outcome = Outcome(not_checked=[Note(text=text)])
    columns = [member for member in building.members if building.role[member] == "column"]
    project = settings.project
    asked = project.hall.model_fields_set or project.industrial or building.fire_walls
    low_steel = not hall.has_upper_floors and any(member.material.kind == "steel" for member in columns)
    # Elsewhere nobody expects these rules, and the note is enough.
    if (asked or low_steel) and (members := columns or building.members):
        ruling = Ruling("not_applicable", "The building is no single-storey steel hall", text)
        outcome.findings += [rule.finding(members[0].guid, ruling) for rule in (tensile_force.RULE, displacement.RULE)]
        outcome.findings += [industrial.AREA.finding(members[0].guid, ruling)] if settings.pack.industrial else []
    if settings.pack.industrial and settings.project.industrial:
        text = f"The German limits of [industrial] ({guide('Appendix A')}) need the compartments of a recognised hall."
        outcome.not_checked.append(Note(text=text, blocks_pass=True))
    return outcome
