"""frame.tensile-force: what stays standing must resist the pull of the collapsing roof."""

from collections.abc import Sequence

from ifcfire.building.building import Building
from ifcfire.building.hall.frame_model import strong_axis_share
from ifcfire.building.hall.hall import Compartment, Hall
from ifcfire.checks.hall.cold_part import Strain, strains
from ifcfire.checks.hall.roof_load import NO_ROOF_LOAD, RoofLoad
from ifcfire.checks.hall.scenarios import CellEnd
from ifcfire.checks.hall.verdicts import KN, Rule, Ruling, scaled
from ifcfire.checks.strength import possible_strengths
from ifcfire.engineering.steel.cold import moment_resistance
from ifcfire.engineering.steel.material import yield_factor
from ifcfire.results import Finding
from ifcfire.settings.settings import Settings

RULE = Rule("frame.tensile-force", "5.5.1")
_OWN_ANALYSIS = "give the force that your own analysis shows the frame to resist as [[members]] lateral_resistance_kn"
# A frame that the method does not cover keeps its end from passing.
_WORST_FIRST = ("fail", "undetermined", "not_applicable", "pass")
_TOO_WEAK = "The cold frame cannot hold the pull"
_HOLDS = "The cold frame holds the pull"


def requirement(hall: Hall, settings: Settings) -> tuple[bool, str]:
    """Whether the guide requires section 5.5 of this hall, and a sentence that says so."""
    limit = settings.pack.portal.required_above_m
    required = hall.height > limit
    verb = "requires this check, as the hall is" if required else "requires this check only in halls"
    return required, f"The guide {verb} higher than {limit:g} m."


def tensile_force_finding(
    cell: Compartment,
    ends: Sequence[CellEnd],
    hall: Hall,
    load: RoofLoad | None,
    building: Building,
    settings: Settings,
) -> tuple[Finding, CellEnd]:
    """For the worst of the frames, which is returned too."""
    judged = [(*_judge(end, hall, load, building, settings), end) for end in ends]
    ruling, utilisation, end = min(judged, key=_severity)
    required, sentence = requirement(hall, settings)
    lead = f"Fire in {cell.name}."
    if end.force is not None and end.line_load is not None:
        lead = (
            f"A fire in {cell.name} pulls on the column with F = {end.cp:.2f} × {end.neff:g} × "
            f"{end.line_load / KN:.2f} kN/m × {end.bay.span:.1f} m = {end.force / KN:.0f} kN."
        )
    values = {
        "scenario": cell.name,
        "force_kn": scaled(end.force, KN),
        "cp": end.cp,
        "neff": end.neff,
        "line_load_kn_m": scaled(end.line_load, KN),
        "span_m": end.bay.span,
        "heated_bays": len(end.heated),
        "utilisation": utilisation,
        "required": required,
    }
    ruling = ruling._replace(text=f"{lead} {ruling.text} {sentence}")
    return RULE.finding(end.column.guid, ruling, values, end.wall.guids if end.wall else ()), end


def _severity(judged: tuple[Ruling, float | None, CellEnd]) -> tuple[int, float, float]:
    """Of the frames that do not pass, the one with the greatest force says what to design for."""
    ruling, utilisation, end = judged
    force = 0 if ruling.verdict == "pass" else round(end.force or 0)
    return _WORST_FIRST.index(ruling.verdict), -force, -round(utilisation or 0, 4)


def _judge(
    end: CellEnd, hall: Hall, load: RoofLoad | None, building: Building, settings: Settings
) -> tuple[Ruling, float | None]:
    if end.obstacle:
        return end.obstacle, None
    if not end.cold and not end.at_boundary:
        text = "Nothing beyond this end is tied to the frame, so it falls inwards with the roof."
        return Ruling("not_applicable", "No cold structure at this end", text), None
    if load is None or end.force is None or end.line_load is None:
        return NO_ROOF_LOAD, None
    if stated := building.entry[end.column.member].lateral_resistance_kn:
        text, share = f"The project file gives a resistance of {stated:g} kN.", end.force / KN / stated
        cure = f"Strengthen the frame to resist {end.force / KN:.0f} kN."
        return (Ruling("pass", _HOLDS, text) if share <= 1 else Ruling("fail", _TOO_WEAK, text, cure)), share
    if not end.cold:
        return _cantilever(end, end.force, hall, building, settings)
    hanging = end.line_load * end.bay.span / 2
    found = strains(end.part(end.cold), -end.side * end.force, hanging, load, hall.axes, building, settings)
    if found is None:
        text = "The cold part is too flexible to stand under its own roof."
        return Ruling("fail", _TOO_WEAK, text, f"Stiffen the frame, or {_OWN_ANALYSIS}."), None
    return _cold_frame(found)


def _cold_frame(found: Sequence[Strain]) -> tuple[Ruling, float]:
    def described(strain: Strain, utilisation: float) -> str:
        name = f"{strain.part.replace('-', ' ')} {strain.member.section_name}".strip()
        forces = f"M = {strain.moment / KN:.0f} kNm, N = {strain.axial / KN:.0f} kN"
        return f"In the cold part, a {name} ({forces}) works at {utilisation:.1%} of its resistance"

    # The analysis leaves haunches out, so it cannot condemn a haunched rafter.
    certain = [strain for strain in found if not strain.haunched] or found
    weakest, slenderest = max(certain, key=lambda each: each.section), max(found, key=lambda each: each.buckling)
    strengthen = f"Strengthen or brace the cold frame, or {_OWN_ANALYSIS}."
    if weakest.section > 1:
        return Ruling("fail", _TOO_WEAK, f"{described(weakest, weakest.section)}.", strengthen), weakest.section
    text, utilisation = f"{described(slenderest, slenderest.buckling)}, with buckling.", slenderest.buckling
    if any(strain.member.material.kind != "steel" or strain.member.limits for strain in found):
        text = "A member of the cold part is of unknown material, or is not uniform along its length."
        return Ruling(
            "undetermined", "The cold frame cannot be judged", text, f"Give its material, or {_OWN_ANALYSIS}."
        ), utilisation
    if utilisation <= 1:
        return Ruling("pass", _HOLDS, text), utilisation
    if slenderest.restraints_given and not slenderest.haunched and slenderest.member.material.yield_strength:
        return Ruling("fail", _TOO_WEAK, text, strengthen), utilisation
    text += " That takes no haunch, no restraint that is not given, and the weakest grade where none is known."
    cure = (
        f"Give the distance between restraints to both flanges as [[members]] restraint_spacing_m, or {_OWN_ANALYSIS}."
    )
    return Ruling("undetermined", "The cold frame may buckle", text, cure), utilisation


def _cantilever(end: CellEnd, force: float, hall: Hall, building: Building, settings: Settings) -> tuple[Ruling, float]:
    """The column of a boundary wall has only its base to hold it."""
    member, moment = end.column.member, force * end.bay.height(end.column)
    strengths = possible_strengths(member, settings)
    strong = strong_axis_share(member, hall.axes) > 0.5
    own = [moment_resistance(member.section, fy, "y" if strong else "z") for fy in strengths]
    lead = f"It carries a boundary wall, and must stand as a cantilever with {moment / KN:.0f} kNm at its base."
    cure = f"Design the column, its base and its foundation for {moment / KN:.0f} kNm."
    base = building.entry[member].base_moment_resistance_knm
    utilisation = moment / min(own)
    if moment > max(own):
        text = f"Its section resists {max(own) / KN:.0f} kNm."
        return Ruling("fail", "The boundary wall's column is too weak", text, cure).after(lead), utilisation
    if base is not None and base * KN < moment:
        text = f"The base resists {base:g} kNm."
        return Ruling("fail", "The boundary wall's base is too weak", text, cure).after(lead), utilisation
    # The column is in the fire, as hot as its protection lets it get.
    limit = settings.pack.fire_walls.limit_temperature_c
    hot = float(yield_factor(limit)) * min(own)
    if base is None or moment > hot:
        text = f"At {limit:g} °C its section resists {hot / KN:.0f} kNm."
        cure = (
            "Give [[members]] base_moment_resistance_knm." if moment <= hot else f"Give its grade, or {_OWN_ANALYSIS}."
        )
        return Ruling("undetermined", "The boundary wall's column is not shown to stand", text, cure).after(
            lead
        ), utilisation
    text = f"The base resists {base:g} kNm, and the section {hot / KN:.0f} kNm at {limit:g} °C."
    return Ruling("pass", "The boundary wall's column stands", text).after(lead), moment / hot
