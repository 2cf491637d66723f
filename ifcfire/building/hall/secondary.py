"""Sorts the members between a hall's frames into purlins, stays, vertical bracing and roof bracing."""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from ifcfire.building.building import Building
from ifcfire.building.elements import Member
from ifcfire.building.hall.bays import CUT_BACK, piece_at
from ifcfire.building.hall.columns import IN_PLANE, clusters
from ifcfire.building.hall.hall import BracedBay, Diagonal, Hall
from ifcfire.geometry.stretches import merged
from ifcfire.settings.hall import HallPart

# The sine of the angle from which a member counts as inclined.
_INCLINED = 0.17
# The roof's members lie within this distance of the rafters' axes.
_ROOF_ZONE = 1.0
# Diagonals brace a bay if they cover this share of its height; knee braces do not.
_BRACED_HEIGHT = 0.65
# Nor do those that stop this far above the columns' feet, as over a door.
_OPEN_BELOW = 2.0
# Bracing on the two sides of a wall is at least this far apart.
_SAME_LINE = 0.12


def with_secondary_members(hall: Hall, members: Sequence[Member], building: Building) -> Hall:
    in_frames = {member for frame in hall.frames for member in frame.members}
    found: defaultdict[HallPart | None, list[Diagonal]] = defaultdict(list)
    for member in members:
        if member not in in_frames:
            bar = Diagonal(member, hall.ends(member))
            found[building.entry[member].hall_part or _part(bar, hall)].append(bar)
    return replace(
        hall,
        purlins=tuple(bar.member for bar in found["purlin"]),
        stays=tuple(found["stay"]),
        braced_bays=tuple(_braced_bays(found["vertical-bracing"], hall)),
        roof_bracing=tuple(found["roof-bracing"]),
    )


def _part(bar: Diagonal, hall: Hall) -> HallPart | None:
    across, along, up = np.abs(bar.ends[1] - bar.ends[0]) / bar.member.length
    if along < _INCLINED / 2:
        return None
    bays = [hall.bay_at(x, y) for x, y, _ in bar.ends.tolist()]
    drops = [bay.z_at(x) - z for bay, (x, _, z) in zip(bays, bar.ends.tolist(), strict=True)]
    x = float(bar.middle[0])
    beam_depth = piece_at(bays[0].top, x).member.section.depth
    if bays[0].bottom:
        beam_depth = max(beam_depth, bays[0].z_at(x) - piece_at(bays[0].bottom, x).z_at(x))
    in_roof = min(drops) > -_ROOF_ZONE and max(drops) < beam_depth + CUT_BACK
    if across >= _INCLINED:
        return "roof-bracing" if in_roof else None
    if up >= _INCLINED:
        return "stay" if in_roof else "vertical-bracing"
    rafter_top = piece_at(bays[0].top, x).member.section.depth / 2
    on_rafters = -max(drops) >= rafter_top - 0.02
    # A member from column head to column head is a tie, unless it lies on top of the rafters.
    at_columns = any(abs(column.x - x) < column.depth / 2 + IN_PLANE for column in (bays[0].left, bays[0].right))
    return "purlin" if in_roof and (on_rafters or (max(drops) < rafter_top and not at_columns)) else None


def _braced_bays(diagonals: Sequence[Diagonal], hall: Hall) -> list[BracedBay]:
    levels = [frame.y for frame in hall.frames]
    bays = []
    for line in clusters(diagonals, lambda bar: bar.middle[0], _SAME_LINE):
        strips: defaultdict[int, list[Diagonal]] = defaultdict(list)
        for bar in line:
            strips[int(np.searchsorted(levels, bar.middle[1]))].append(bar)
        for _, bars in sorted(strips.items()):
            points = np.concatenate([bar.ends for bar in bars])
            x, y, _ = points.mean(axis=0).tolist()
            heights = merged((float(bar.ends[:, 2].min()), float(bar.ends[:, 2].max())) for bar in bars)
            bay = hall.bay_at(x, y)
            needed = _BRACED_HEIGHT * (bay.z_at(x) - bay.left.bottom)
            if sum(high - low for low, high in heights) >= needed and heights[0][0] < bay.left.bottom + _OPEN_BELOW:
                bays.append(BracedBay(x, (float(points[:, 1].min()), float(points[:, 1].max())), tuple(bars)))
    return bays
