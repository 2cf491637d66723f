"""frame.displacement: the wall or façade at each end of a burning cell must follow the frame's sway."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass

import numpy as np

from ifcfire.building.elements import Wall
from ifcfire.building.hall.hall import Compartment, Hall
from ifcfire.building.hall.roof import FACADE_REACH
from ifcfire.checks.hall.roof_load import NO_ROOF_LOAD
from ifcfire.checks.hall.scenarios import CellEnd
from ifcfire.checks.hall.tensile_force import requirement
from ifcfire.checks.hall.verdicts import KN, Rule, Ruling, scaled
from ifcfire.results import Finding
from ifcfire.settings.project import WallEntry
from ifcfire.settings.settings import Settings

RULE = Rule("frame.displacement", "5.5.2")
RECALLED = "cth, the stiffness of a heated end, and the form of equations 30 to 33"


@dataclass(frozen=True)
class Sway:
    """The greatest displacement at one end of one cell, and the façades there if it has no fire wall."""

    end: CellEnd
    facades: tuple[Wall, ...]
    finding: Finding


def unconfirmed(settings: Settings) -> tuple[str, ...]:
    return () if settings.pack.portal.recalled.confirmed else (RECALLED,)


def sway_at(
    cell: Compartment, ends: Sequence[CellEnd], hall: Hall, entries: Mapping[str, WallEntry], settings: Settings
) -> Sway:
    end = max(ends, key=lambda each: (round(each.displacement or 0.0, 5), round(each.force or 0.0)))
    facades = () if end.wall else _facades(end, cell, hall)
    if end.wall:
        what, guids, capacity = "wall", end.wall.guids, end.wall.entry.displacement_capacity_mm
    else:
        what, guids = "façade", tuple(wall.guid for wall in facades) or (end.column.guid,)
        general = settings.project.hall.facade_displacement_capacity_mm
        each = [(guid in entries and entries[guid].displacement_capacity_mm) or general for guid in guids]
        capacity = None if None in each else min(value for value in each if value)
    moved = scaled(end.displacement, 1e-3)
    ruling = _ruling(moved, capacity, what, in_model=bool(end.wall or facades))
    # One frame that cannot be analysed leaves the whole end open, unless another already fails it.
    if ruling.verdict != "fail" and (obstacles := [other.obstacle for other in ends if other.obstacle]):
        ruling = obstacles[0]
    required, sentence = requirement(hall, settings)
    lead = (
        f"Fire in {cell.name}." if moved is None else f"A fire in {cell.name} moves the column's top by {moved:.0f} mm."
    )
    values = {
        "scenario": cell.name,
        "displacement_mm": moved,
        "capacity_mm": capacity,
        "stiffness_kn_m": scaled(end.stiffness, KN),
        "heated_bays": len(end.heated),
        "required": required,
    }
    ruling = ruling._replace(text=f"{lead} {ruling.text} {sentence}")
    recalled = () if moved is None else unconfirmed(settings)
    return Sway(end, facades, RULE.finding(guids[0], ruling, values, guids, recalled))


def _ruling(moved: float | None, capacity: float | None, what: str, *, in_model: bool) -> Ruling:
    if moved is None:
        return NO_ROOF_LOAD
    if capacity is None:
        key = (
            "[[walls]] displacement_capacity_mm, for all of it"
            if in_model
            else "[hall] facade_displacement_capacity_mm"
        )
        text = f"The sway that the {what} can follow is not given."
        return Ruling("undetermined", f"The {what}'s displacement capacity is not given", text, f"Give {key}.")
    text = f"The {what} can follow {capacity:g} mm."
    if moved <= capacity:
        return Ruling("pass", f"The {what} follows the frame", text)
    cure = f"Use a {what} and fixings that can follow {np.ceil(moved):.0f} mm, or stiffen the frames."
    return Ruling("fail", f"The {what} cannot follow the frame", text, cure)


def _facades(end: CellEnd, cell: Compartment, hall: Hall) -> tuple[Wall, ...]:
    _, first, _, last = cell.outline.bounds

    def is_there(wall: Wall) -> bool:
        xs, ys = hall.ends(wall).T
        beside = np.abs(xs - end.column.x).max() < end.column.depth / 2 + FACADE_REACH
        return bool(beside and min(ys.max(), last) - max(ys.min(), first) > FACADE_REACH)

    return tuple(sorted(filter(is_there, hall.facades), key=lambda wall: -round(wall.length, 2)))
