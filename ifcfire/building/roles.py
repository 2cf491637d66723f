"""Each member's role, from its slope and from what it touches."""

from collections.abc import Mapping

from ifcfire.building.building import Graph, Joint, Role, edges_from, edges_to
from ifcfire.building.elements import Member, Slab
from ifcfire.building.levels import HEADROOM, Overhead
from ifcfire.building.naming import measured_shape

# Sines of slopes.
UPRIGHT = 0.94
_SLOPING = 0.34
# Cosines of the angle between two members in plan.
_SQUARE = 0.17
_ACROSS = 0.7
_PARALLEL = 0.98

_END = 0.35
_TALLEST_POST = 4.0
_TALLEST_STOREY = 9.0


def is_upright(member: Member) -> bool:
    return bool(abs(member.direction[2]) >= UPRIGHT)


def find_roles(
    graph: Graph, members: list[Member], given: Mapping[Member, Role], ground: float, overhead: Overhead
) -> dict[Member, Role]:
    joints: dict[Member, list[Joint]] = {
        member: [joint for _, joint in edges_from(graph, member, "touches")] for member in members
    }
    slabs = {member: _slabs_carried(graph, member) for member in members}
    roles: dict[Member, Role] = {}
    for member in members:
        if is_upright(member):
            roles[member] = "post" if member.start[2] >= ground + HEADROOM and _is_post(member, joints) else "column"
        else:
            roles[member] = "brace" if not slabs[member] and _is_brace(member, joints[member]) else "beam"
    roles |= given
    light = [
        member
        for member in members
        if roles[member] == "beam"
        and member not in given
        and all(slab.material.kind != "concrete" for slab in slabs[member])
        and _is_secondary(member, joints[member], roles)
    ]
    middles = [member.point(member.length / 2) for member in light]
    built_over = overhead.is_built_over(middles, [member.direction for member in light], _TALLEST_STOREY)
    return roles | {member: "purlin" for member, flag in zip(light, built_over, strict=True) if not flag}


def _slabs_carried(graph: Graph, member: Member) -> list[Slab]:
    """None for a diagonal that only passes through a slab."""
    covering = list(edges_to(graph, member, "covers"))
    covered = sum(end - start for _, stretches in covering for start, end in stretches)
    return [slab for slab, _ in covering] if covered > 0.25 * member.length else []


def _plan_cosine(first: Member, second: Member) -> float:
    (ax, ay, _), (bx, by, _) = first.direction.tolist(), second.direction.tolist()
    return float(abs(ax * bx + ay * by) / ((ax**2 + ay**2) * (bx**2 + by**2)) ** 0.5)


def _at_an_end(member: Member, at: float) -> bool:
    return min(at, member.length - at) <= max(_END, member.section.depth)


def _is_post(member: Member, joints: Mapping[Member, list[Joint]]) -> bool:
    """It stands on a beam, continues no column, and is either very short or met by a lattice's diagonal."""
    feet = [joint for joint in joints[member] if joint.at <= _END]
    if member.length > _TALLEST_POST or not feet:
        return False
    # A beam may run through between a column and the one below it.
    beneath = (far for foot in feet for far in joints[foot.other] if abs(far.at - foot.other_at) <= _END)
    if any(is_upright(joint.other) and joint.other is not member for joint in (*joints[member], *beneath)):
        return False
    diagonals = (joint.other for joint in joints[member] if abs(joint.other.direction[2]) > _SLOPING)
    return member.length < HEADROOM or any(diagonal.length < 2 * member.length + 2 for diagonal in diagonals)


def _is_brace(member: Member, joints: list[Joint]) -> bool:
    """It carries nothing square to its span, and either slopes or runs skew to the heavier members that it joins."""
    if measured_shape(member.section) == "massive" and member.material.kind != "steel":
        return False
    lying = [joint for joint in joints if not is_upright(joint.other)]
    carried = [
        joint
        for joint in lying
        if not _at_an_end(member, joint.at)
        and _plan_cosine(member, joint.other) < _SQUARE
        and (_rise(member, joint) > 0.02 or _at_an_end(joint.other, joint.other_at))
    ]
    if abs(member.direction[2]) > _SLOPING:
        # A wall's bracing passes its side rails, but is no heavier than they are.
        return all(joint.other.section.area > 0.7 * member.section.area for joint in carried)
    if carried or member.section.shape in ("i", "channel"):
        return False
    heavier = [joint.other for joint in lying if joint.other.section.area > 1.2 * member.section.area]
    cosines = [_plan_cosine(member, other) for other in heavier]
    return bool(cosines) and all(_SQUARE < cosine < _PARALLEL for cosine in cosines)


def _rise(member: Member, joint: Joint) -> float:
    """How far the other member's axis lies above this one's at a joint."""
    return float(joint.other.point(joint.other_at)[2] - member.point(joint.at)[2])


def _is_secondary(member: Member, joints: list[Joint], roles: Mapping[Member, Role]) -> bool:
    """It rests on other beams, or frames into deeper ones away from any column, and no beam rests on it."""
    crossing = [
        joint for joint in joints if roles[joint.other] == "beam" and _plan_cosine(member, joint.other) < _ACROSS
    ]
    if not crossing:
        return False
    depth = member.section.depth
    stacked = [_rise(member, joint) / (0.4 * (depth + joint.other.section.depth)) for joint in crossing]
    if max(stacked) > 1:
        return False
    if min(stacked) < -1:
        return True
    on_column = any(roles[joint.other] == "column" for joint in joints)
    deeper = [joint.other.section.depth / depth for joint in crossing]
    return not on_column and max(deeper) > 1.1 and min(deeper) > 0.9
