"""Finds the beams and columns that are really the casings of others."""

from collections import defaultdict

import numpy as np

from ifcfire.building.elements import Exclusion, Member
from ifcfire.building.model import Model
from ifcfire.geometry.index import Boxes, near_pairs
from ifcfire.geometry.stretches import Stretch, uncovered

# A board stands at most this far from the steel.
_BOARD_GAP = 0.1
# More of its length than this with nothing inside, and it stands by itself.
_EMPTY_SHARE = 0.2
_THICKEST_BOARD = 0.05


def sort_out_casings(model: Model) -> None:
    """A label alone takes no member out of the check: a casing must follow another member along its length."""
    casings = _find_casings(model)
    # Nor does a single board stand by itself, wherever it lies.
    casings |= {one for one, (_, labelled) in model.maybe_casings.items() if labelled and _is_board(one)}
    for member, (covering, labelled) in model.maybe_casings.items():
        if labelled or member in casings:
            model.coverings.append(covering)
        if member in casings:
            reason = "It is a casing, and counts as protection for what it encloses."
            model.excluded.append(
                Exclusion(guid=member.guid, name=member.name, ifc_class=member.ifc_class, reason=reason)
            )
    model.members = [member for member in model.members if member not in casings]


def _is_board(member: Member) -> bool:
    return member.section.shape == "rectangle" and member.section.width <= _THICKEST_BOARD


def _find_casings(model: Model) -> set[Member]:
    suspects = list(model.maybe_casings)
    if not suspects:
        return set()
    labelled = {member for member, (_, is_labelled) in model.maybe_casings.items() if is_labelled}
    others = [member for member in model.members if member not in labelled]
    near = near_pairs(Boxes.of([one.box for one in suspects]), Boxes.of([one.box for one in others]), _BOARD_GAP)
    filled: dict[Member, list[Stretch]] = defaultdict(list)
    for outer, inner in ((suspects[i], others[j]) for i, j in zip(near[0].tolist(), near[1].tolist(), strict=True)):
        if stretch := _filled_share(outer, inner, outer in labelled):
            filled[outer].append(stretch)
    return {
        outer
        for outer, stretches in filled.items()
        if sum(end - start for start, end in uncovered((0, 1), stretches)) <= _EMPTY_SHARE
    }


def _filled_share(outer: Member, inner: Member, labelled: bool) -> Stretch | None:
    """The part of `outer`, from 0 to 1, that `inner` runs through."""
    centre, axes, halves = outer.box
    offset, reach = axes @ (inner.box[0] - centre), np.abs(axes @ inner.box[1].T) @ inner.box[2]
    along = int(np.argmax(np.abs(axes @ inner.direction)))
    room = np.delete(halves - np.abs(offset) - reach, along)
    # The top of a casing may be flush with the beam's, under a slab.
    encloses = room.min() > -0.002 and room.max() > 0.005
    # The casing of a short, deep girder is longest across the girder, and then it must fit closely.
    fits = (encloses or labelled) if along == 0 else (labelled and np.abs(room).max() <= _BOARD_GAP)
    if not fits or abs(axes[along] @ inner.direction) < 0.99:
        return None
    return 0.5 + (offset[along] - reach[along]) / (2 * halves[along]), 0.5 + (offset[along] + reach[along]) / (
        2 * halves[along]
    )
