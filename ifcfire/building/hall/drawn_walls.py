"""The fire walls that the project file adds by two points."""

import hashlib
import math

import numpy as np
import shapely

from ifcfire.building.elements import Wall
from ifcfire.building.model import Model
from ifcfire.errors import InputError
from ifcfire.settings.project import WallEntry
from ifcfire.settings.settings import Settings

_GUID_DIGITS = "0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz_$"
# A wall further than this from all the members was given in the wrong unit or the wrong coordinates.
_FURTHEST = 5.0


def drawn_walls(model: Model, settings: Settings) -> list[tuple[Wall, WallEntry]]:
    """Without a height, a wall runs from the foot of the structure to the top of everything."""
    entries = [(number, entry) for number, entry in enumerate(settings.project.walls, 1) if entry.start_m]
    if not entries or not model.members:
        return []
    points = np.array([point for member in model.members for point in (member.start, member.end)])
    tops = [max(member.start[2], member.end[2]) + member.section.depth / 2 for member in model.members]
    top = float(max(tops + [slab.top for slab in model.slabs]))
    walls = [(_wall(number, entry, float(points[:, 2].min()), top, settings), entry) for number, entry in entries]
    extent = shapely.MultiPoint(points[:, :2]).convex_hull
    for wall, _ in walls:
        if extent.distance(shapely.LineString([wall.start, wall.end])) > _FURTHEST:
            west, south, east, north = extent.bounds
            raise InputError(
                f"The project file adds the wall '{wall.name}' outside the structure, which lies between x = "
                f"{west:.1f} and {east:.1f} m and y = {south:.1f} and {north:.1f} m. Give 'start_m' and 'end_m' in "
                "metres, in the model's world coordinates."
            )
    return walls


def _wall(number: int, entry: WallEntry, lowest: float, highest: float, settings: Settings) -> Wall:
    name = entry.name or f"Added wall {number}"
    start, end = np.array(entry.start_m, dtype=float), np.array(entry.end_m, dtype=float)
    base = lowest if entry.base_m is None else entry.base_m
    top = highest if entry.height_m is None else base + entry.height_m
    if top <= max(base, lowest) or base >= highest:
        raise InputError(
            f"The project file adds the wall '{name}' above or below the structure, which stands between z = "
            f"{lowest:.1f} and {highest:.1f} m. Correct 'base_m'."
        )
    return Wall(
        guid=_guid(f"{number} {name}"),
        name=name,
        rating_minutes=entry.rating,
        start=start,
        end=end,
        thickness=(entry.thickness_mm or settings.pack.fire_walls.drawn_thickness_mm) / 1000,
        elevation=shapely.box(0, base, math.dist(start, end), top),
        compartmentation=True,
    )


def _guid(text: str) -> str:
    """In the form of a GlobalId, and the same on every run."""
    return "0" + "".join(_GUID_DIGITS[byte % 64] for byte in hashlib.sha256(text.encode()).digest()[:21])
