"""What the findings on a hall rest on, and what they leave unchecked."""

from collections.abc import Iterator, Sequence

from ifcfire.building.building import Building
from ifcfire.building.hall.hall import Hall
from ifcfire.checks.firewalls.needs import guide
from ifcfire.checks.hall.displacement import RECALLED
from ifcfire.checks.hall.tensile_force import requirement
from ifcfire.results import Assumption, Finding, Note
from ifcfire.settings.settings import Settings
from ifcfire.settings.values import Table

_WALL_KEYS = {"stance", "support", "closes", "parapet_mm", "roof_stops", "roof_protection_m"}
_MEMBER_KEYS = {"hall_part", "haunch_m", "continuous"}


def assumptions(hall: Hall, building: Building, findings: Sequence[Finding], settings: Settings) -> list[Assumption]:
    rules, pack = {finding.rule for finding in findings if finding.verdict != "not_applicable"}, settings.pack
    found = []
    if "firewall.roof" in rules:
        text = f"A parapet rises at least {pack.fire_walls.parapet_mm:g} mm above the roof. The guide gives no figure."
        found.append(Assumption(text=text, source="rule pack", clause=guide("5.6.5")))
        text = "Beside a fire wall, a roof with any fire rating or fire-protective lining counts as protected."
        found.append(Assumption(text=text, source="assumed", clause=guide("5.6.5")))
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
    industrial = settings.project.industrial
    if "compartment.area" in rules and pack.industrial and industrial and industrial.storage_height_m is None:
        text = f"Goods are stored no higher than {pack.industrial.highest_storage_m:g} m, the procedure's limit."
        found.append(Assumption(text=text, source="assumed", clause=guide("Appendix A")))
    return found + _corrections(hall, building, settings)


def _corrections(hall: Hall, building: Building, settings: Settings) -> list[Assumption]:
    """Where the project file overrules what the model shows."""
    tables: list[tuple[str, Table, set[str], tuple[str, ...]]] = [
        ("the hall", settings.project.hall, {"is_hall", "frame_direction_deg", "frame_spacing_m"}, ()),
        *(("this fire wall", wall.entry, _WALL_KEYS, wall.guids) for wall in hall.separations),
        *(
            ("this member", entry, _MEMBER_KEYS, (member.guid,))
            for member, entry in building.entry.items()
            if entry.model_fields_set & _MEMBER_KEYS
        ),
    ]
    found = []
    for what, table, keys, subjects in tables:
        if stated := table.model_dump(include=keys, exclude_none=True):
            given = ", ".join(f"{key} = {str(value).lower()}" for key, value in stated.items())
            text = f"For {what} the project file overrides the model: {given}."
            found.append(Assumption(text=text, source="project file", subjects=subjects))
    return found


def _left_out(hall: Hall, building: Building) -> list[Note]:
    framed = {member for frame in hall.frames for member in frame.members} | building.duplicate_of.keys()
    columns = tuple(each.guid for each in building.members if building.role[each] == "column" and each not in framed)
    walls = tuple(
        each.wall.guid for each in building.fire_walls if not each.doubtful and each.wall not in hall.separation_of
    )
    texts = {
        "These columns belong to no recognised frame, so the rules for halls leave them out.": columns,
        "These fire walls stand outside the recognised hall, so only the steel at them is checked.": walls,
    }
    return [Note(text=text, subjects=tuple(dict.fromkeys(guids))) for text, guids in texts.items() if guids]


def _wall_limits(hall: Hall, settings: Settings) -> Iterator[Note]:
    for wall in hall.separations:
        if wall.entry.closes and wall.gaps:
            text = (
                "This wall is said to close where the model shows a gap in plan. Steel there is not checked: draw the "
                "missing length, or add it by two points."
            )
            wide = max(end - start for start, end in wall.gaps) > settings.pack.fire_walls.near_mm / 1000
            yield Note(text=text, subjects=wall.guids, blocks_pass=wide)
        if len(ratings := sorted({each.minutes for each in wall.fire_walls if each.minutes})) > 1:
            text = (
                f"This line of fire walls has ratings from {ratings[0]} to {ratings[-1]} min. It is only as good as "
                "its weakest part, which is not checked against the rest."
            )
            yield Note(text=text, subjects=wall.guids)


def limits(hall: Hall, building: Building, findings: Sequence[Finding], settings: Settings) -> list[Note]:
    rules = {finding.rule for finding in findings}
    notes = [*_left_out(hall, building), *_wall_limits(hall, settings)]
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
    fixed = {guid for each in findings if each.rule == "firewall.fixings" for guid in (each.subject, *each.related)}
    if facades := tuple(dict.fromkeys(wall.guid for wall in hall.facades if wall.guid not in fixed)):
        text = "The fixings of these façades are not checked: the guide gives the sway only at a burning cell's ends."
        notes.append(Note(text=text, subjects=facades))
    if rules & {"bracing.force", "bracing.wall-ends-force"}:
        text = "Of the bracing only the diagonals are checked, and only in fire: not its struts, joints or foundations."
        notes.append(Note(text=text))
    if "compartment.area" in rules:
        text = "The German procedure's rules on escape routes, access for the fire brigade and roofs are not checked."
        notes.append(Note(text=text))
    return notes
