"""What the findings on a hall rest on, and what they leave unchecked."""

from collections.abc import Sequence

from ifcfire.building.hall.hall import Hall
from ifcfire.checks.firewalls.needs import guide
from ifcfire.checks.hall.displacement import RECALLED
from ifcfire.checks.hall.tensile_force import requirement
from ifcfire.results import Assumption, Finding, Note
from ifcfire.settings.settings import Settings


def assumptions(hall: Hall, findings: Sequence[Finding], settings: Settings) -> list[Assumption]:
    rules, pack = {finding.rule for finding in findings if finding.verdict != "not_applicable"}, settings.pack
    found = []
    if "firewall.roof" in rules:
        text = f"A parapet rises at least {pack.fire_walls.parapet_mm:g} mm above the roof. The guide gives no figure."
        found.append(Assumption(text=text, source="rule pack", clause=guide("5.6.5")))
    if "frame.displacement" in rules:
        text = "The frames have pinned bases, rigid eaves and ridges, and no haunches; lattice webs are pin-ended."
        found.append(Assumption(text=text, source="assumed", clause=guide("5.5.2")))
        if not pack.portal.recalled.confirmed:
            text = (
                f"The frames' displacements use recalled values that were not confirmed against the guide: {RECALLED}."
            )
            found.append(Assumption(text=text, source="rule pack", clause=guide("5.5.2"), confirmed=False))
    if rules & {"frame.tensile-force", "bracing.force"} and settings.project.roof.snow_factor is None:
        text = f"A collapsing roof carries ψ1 = {pack.loads.snow_psi1:g} times its snow load."
        found.append(Assumption(text=text, source="rule pack", clause=guide("5.5.1")))
    corrections = settings.project.hall.model_dump(
        include={"is_hall", "frame_direction_deg", "frame_spacing_m"}, exclude_none=True
    )
    if corrections:
        given = ", ".join(f"{key} = {str(value).lower()}" for key, value in corrections.items())
        found.append(Assumption(text=f"The hall is recognised with {given}.", source="project file"))
    for wall in hall.separations:
        stated = wall.entry.model_dump(
            include={"stance", "support", "closes", "parapet_mm", "roof_stops", "roof_protection_m"}, exclude_none=True
        )
        if stated:
            given = ", ".join(f"{key} = {str(value).lower()}" for key, value in stated.items())
            text = f"For this fire wall the project file overrides the model: {given}."
            found.append(Assumption(text=text, source="project file", subjects=wall.guids))
    return found


def limits(hall: Hall, findings: Sequence[Finding], settings: Settings) -> list[Note]:
    rules = {finding.rule for finding in findings}
    notes = []
    if not hall.separations:
        text = "The hall has no fire wall, so it is one compartment. The project file can add one by two points."
        notes.append(Note(text=text))
    if "frame.tensile-force" in rules:
        notes.append(
            Note(text="The cold frames' joints and foundations are not checked for the pull of a burning cell.")
        )
        gables = [frame for frame in hall.frames if frame.posts]
        if 0 < len(gables) < len(hall.frames):
            text = "Frames on gable posts are left out of the fire scenarios, which are run on the main frames."
            notes.append(Note(text=text, subjects=tuple(frame.columns[0].guid for frame in gables)))
    outside = [
        each.subject for each in findings if each.rule == "frame.displacement" and each.verdict == "not_applicable"
    ]
    if outside:
        text = "The frames are outside the portal method, so their sway at these walls needs an advanced analysis."
        notes.append(
            Note(text=text, subjects=tuple(dict.fromkeys(outside)), blocks_pass=requirement(hall, settings)[0])
        )
    if rules & {"bracing.force", "bracing.wall-ends-force"}:
        text = "Of the bracing only the diagonals are checked, and only in fire: not its struts, joints or foundations."
        notes.append(Note(text=text))
    if "compartment.area" in rules:
        text = "The German procedure's rules on escape routes, access for the fire brigade and roofs are not checked."
        notes.append(Note(text=text))
    return notes
