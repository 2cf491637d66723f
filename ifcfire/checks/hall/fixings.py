"""firewall.fixings: fire walls and façades must stay fixed to the columns while the frames sway."""

import math
from collections.abc import Iterator, Mapping, Sequence
from itertools import pairwise

from ifcfire.building.elements import Wall
from ifcfire.building.hall.hall import Hall, Separation
from ifcfire.checks.hall.displacement import Sway, unconfirmed
from ifcfire.checks.hall.verdicts import KN, Rule, Ruling
from ifcfire.engineering.portal import fixing_force, fixings_up
from ifcfire.results import Finding
from ifcfire.results.findings import Value
from ifcfire.settings.hall import FireWallRules
from ifcfire.settings.project import WallEntry
from ifcfire.settings.settings import Settings

RULE = Rule("firewall.fixings", "5.6.1")
_KEYS = ("fixing_spacing_m", "fixing_wind_kn", "fixing_resistance_kn")


def fixing_findings(
    hall: Hall, sways: Sequence[Sway], entries: Mapping[str, WallEntry], settings: Settings
) -> Iterator[Finding]:
    """For every line of fire walls, and for each façade at the end of a scenario's frames."""
    for wall in hall.separations:
        if wall.is_partition:
            continue
        if ruling := _unfixed(wall):
            yield RULE.finding(wall.guids[0], ruling, related=wall.guids)
            continue
        # The frames sway in their own plane, which does not bend a wall that runs along them.
        moved = 0.0 if wall.orientation == "parallel" else _greatest([each for each in sways if each.end.wall is wall])
        walls = [each.wall for each in wall.fire_walls]
        # The layers of one leaf hang on the same fixings.
        thickness = wall.thickness if wall.leaves == 1 else max(each.thickness for each in walls)
        yield _finding(walls, thickness, wall.entry, moved, hall, settings)
    for facade in {wall.guid: wall for sway in sways for wall in sway.facades}.values():
        moved = _greatest([sway for sway in sways if facade in sway.facades])
        yield _finding([facade], facade.thickness, entries.get(facade.guid) or WallEntry(), moved, hall, settings)


def _greatest(sways: Sequence[Sway]) -> float | None:
    known = [sway.end.displacement for sway in sways if sway.end.displacement is not None]
    return max(known) if known and len(known) == len(sways) else None


def _unfixed(wall: Separation) -> Ruling | None:
    """For a wall that is not, or may not be, fixed to the steel."""
    support, analysis = wall.entry.support, wall.entry.advanced_analysis
    if support == "self-stable" and analysis:
        text = f"The wall is self-stable, which the project file says is shown by: {analysis}."
        return Ruling("not_applicable", "A self-stable wall has no fixings", text)
    if support == "self-stable":
        text = "A self-stable wall bows in a fire and can fall away from it. No simple method covers that."
        cure = "Check it by an advanced second-order analysis, and name that as [[walls]] advanced_analysis."
        return Ruling("undetermined", "A self-stable wall needs an advanced analysis", text, cure)
    if support == "fusible-ties" and wall.stance != "doubled":
        text = "Fusible ties need an independent structure on each side of the wall, and the model does not show that."
        cure = 'Double the structure, or give [[walls]] stance = "doubled" if it is.'
        return Ruling("undetermined", "Fusible ties on a single structure", text, cure)
    if support is None and wall.stance == "doubled" and wall.leaves == 1:
        text = "A single wall stands between two structures, and the model does not show what holds it."
        cure = 'Give [[walls]] support = "fusible-ties", "self-stable" or "fixed".'
        return Ruling("undetermined", "What holds the wall is not given", text, cure)
    return None


def _finding(
    walls: Sequence[Wall], thickness: float, entry: WallEntry, moved: float | None, hall: Hall, settings: Settings
) -> Finding:
    rules = settings.pack.fire_walls
    pitch = entry.fixing_spacing_m or rules.fixing_spacing_m
    eaves = min(bay.height(column) for frame in hall.frames for bay in frame.bays for column in (bay.left, bay.right))
    count = fixings_up(min(max(wall.top for wall in walls) - min(wall.bottom for wall in walls), eaves), pitch)
    spacing = max((b.y - a.y for a, b in pairwise(hall.frames)), default=hall.frames[0].tributary_width)
    weight = entry.weight_kn_m2 or rules.heaviest_wall_kn_m3 * thickness
    wind = entry.fixing_wind_kn or 0.0
    force = None if moved is None else fixing_force(wind * KN, weight * KN, moved, spacing, count) / KN
    lead = ""
    if moved == 0:
        lead = "The frames' sway does not bend a wall along them, so each fixing carries its wind load W."
    elif moved and force is not None:
        known = entry.fixing_wind_kn is not None
        lead = (
            f"Each fixing must resist {f'{wind:g} kN' if known else 'W'} + 5 × {weight:.2f} kN/m² × {moved:.3f} m × "
            f"{spacing:.1f} m / {count} = {'' if known else 'W + '}{force:.1f} kN."
        )
        lead += "" if entry.weight_kn_m2 else " The weight is an upper bound, that of solid concrete."
    values: dict[str, Value] = {
        "force_kn": force,
        "wind_kn": entry.fixing_wind_kn,
        "resistance_kn": entry.fixing_resistance_kn,
        "fixings_per_column": count,
        "weight_kn_m2": weight,
    }
    ruling = _ruling(entry, force, rules, weighed=entry.weight_kn_m2 is not None or moved == 0).after(lead)
    guids = tuple(wall.guid for wall in walls)
    return RULE.finding(guids[0], ruling, values, guids, unconfirmed(settings) if moved else ())


def _ruling(entry: WallEntry, force: float | None, rules: FireWallRules, *, weighed: bool) -> Ruling:
    if (entry.fixing_spacing_m or 0) > rules.fixing_spacing_m:
        text = f"The fixings are {entry.fixing_spacing_m:g} m apart."
        return Ruling("fail", "Fixings too far apart", text, f"Fix it at most every {rules.fixing_spacing_m:g} m.")
    if force is None:
        text = "The force on the fixings follows from the frames' displacement, which could not be found."
        cure = "Settle the findings of frame.displacement and firewall.closure for this wall."
        return Ruling("undetermined", "The frames' displacement is not known", text, cure)
    resistance = entry.fixing_resistance_kn
    too_weak = resistance is not None and force > resistance
    if too_weak and weighed:
        cure = f"Use fixings that resist {math.ceil(force)} kN, or more of them."
        return Ruling("fail", "Fixings too weak", f"They resist {resistance:g} kN.", cure)
    missing = [key for key in _KEYS if getattr(entry, key) is None]
    if missing or too_weak:
        keys = ", ".join(missing if weighed else [*missing, "weight_kn_m2"])
        return Ruling("undetermined", "The fixings are not described", "", f"Give [[walls]] {keys}.")
    return Ruling("pass", "The fixings hold", f"They resist {resistance:g} kN, at {entry.fixing_spacing_m:g} m.")
