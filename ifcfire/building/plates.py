"""Finds plates that may be members in their own right, such as the web and flanges of a girder with no assembly."""

import numpy as np

from ifcfire.building.building import Building
from ifcfire.building.elements import Plate
from ifcfire.geometry.index import Boxes, near_pairs

_SHORTEST = 2.0
# Anything thinner is sheeting.
_THINNEST = 0.004
# A haunch's flange lies this far under its rafter, at a slight angle to it.
_HAUNCH_DEPTH = 0.3
_ALONG = 0.9


def loose_plates(building: Building) -> list[Plate]:
    """Long, narrow plates that may be steel, and that no member runs along."""
    plates = [plate for plate in building.model.plates if _may_carry_load(plate)]
    if not plates:
        return []
    members = building.members
    near = near_pairs(Boxes.of([one.box for one in plates]), Boxes.of([one.box for one in members]), _HAUNCH_DEPTH)
    attached = set()
    for plate, member in ((plates[i], members[j]) for i, j in zip(near[0].tolist(), near[1].tolist(), strict=True)):
        centre, axes, halves = plate.box
        beside = 0 <= (centre - member.start) @ member.direction <= member.length
        if beside and abs(axes[np.argmax(halves)] @ member.direction) > _ALONG:
            attached.add(plate)
    return [plate for plate in plates if plate not in attached]


def _may_carry_load(plate: Plate) -> bool:
    thickness, width, length = sorted(2 * plate.box[2])
    return (
        plate.material.kind in ("steel", "unknown") and thickness >= _THINNEST and length >= max(_SHORTEST, 3 * width)
    )
