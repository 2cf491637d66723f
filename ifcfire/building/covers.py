"""The fire protection on each member: from the project file, from its properties, or from the coverings around it."""

from collections import defaultdict
from collections.abc import Mapping
from dataclasses import replace
from itertools import pairwise

import numpy as np
import shapely
from numpy.typing import NDArray
from shapely.geometry.base import BaseGeometry

from ifcfire.building.building import Cover, Exposure, Graph
from ifcfire.building.elements import Covering, Member
from ifcfire.geometry.index import Boxes, near_pairs
from ifcfire.geometry.outlines import closed, union
from ifcfire.geometry.stretches import uncovered
from ifcfire.names.protection import mentioned_thickness, names_cavity, protection_key
from ifcfire.settings.project import MemberEntry

# A board further than this from the steel is a lining of the room, not a casing.
REACH = 0.25
# Joints between boards, drawn open by up to this, count as closed.
_JOINT = 0.002
_SHORTEST_CASING = 0.06
# Where no layers are given, anything thicker is taken for the outline of a boxed-in member, and not for solid board.
_THICKEST_BOARDS = 0.08
_THICKEST_BLOCK = 0.05
_MOST_CUTS = 200
_RAYS_ALONG_A_SIDE = np.array([0.03, 0.25, 0.5, 0.75, 0.97])
_CONDUCTORS = ("steel", "stainless-steel", "aluminium", "glass")


def find_covers(
    graph: Graph,
    members: list[Member],
    boxes: Boxes,
    coverings: list[Covering],
    exposure: Mapping[Member, Exposure],
    entries: Mapping[Member, MemberEntry],
) -> dict[Member, tuple[Cover, ...]]:
    """Also adds the `encases` edges. The project file wins over a full property, and that over the coverings."""
    coverings = [covering for covering in coverings if covering.material.kind not in _CONDUCTORS]
    nearby: dict[Member, list[Covering]] = defaultdict(list)
    first, second, _ = near_pairs(boxes, Boxes.of([covering.box for covering in coverings]), REACH)
    for i, j in zip(first.tolist(), second.tolist(), strict=True):
        nearby[members[i]].append(coverings[j])
    covers = {}
    for member in members:
        drawn = _drawn(member, nearby[member], exposure[member].sides == 3) if member in nearby else []
        for covering in nearby.get(member, ()):
            if stretches := [cover.stretch for cover in drawn if covering.guid in cover.coverings]:
                graph.add_edge(covering, member, "encases", contact=stretches)
        stated = _stated(member)
        complete = [cover for cover in stated if cover.material and cover.thickness]
        covers[member] = _first_wins([*_given(member, entries[member]), *complete, *drawn, *stated])
    return covers


def _first_wins(candidates: list[Cover]) -> tuple[Cover, ...]:
    covers: list[Cover] = []
    for cover in candidates:
        free = uncovered(cover.stretch, [earlier.stretch for earlier in covers], tolerance=1e-6)
        covers += [replace(cover, stretch=stretch) for stretch in free]
    return tuple(sorted(covers, key=lambda cover: cover.stretch))


def _given(member: Member, entry: MemberEntry) -> list[Cover]:
    if (given := entry.protection) is None:
        return []
    thickness = given.thickness_mm / 1e3
    return [
        Cover(part, given.material, given.material, thickness, "project file")
        for part in given.stretches(member.length)
    ]


def _stated(member: Member) -> list[Cover]:
    if member.stated_protection is None or member.stated_protection[1] == 0:
        return []
    product, thickness = member.stated_protection
    return [Cover((0.0, member.length), product, protection_key(product), thickness, "property")]


def _drawn(member: Member, coverings: list[Covering], slab_on_top: bool) -> list[Cover]:
    """Looks outwards from the steel, on a cut through each stretch between the coverings' corners."""
    if member.path is not None:
        return []
    corners = np.concatenate([(covering.body.landmarks() - member.start) @ member.direction for covering in coverings])
    marks = np.unique(np.clip(corners, 0, member.length).round(4)).tolist()
    stretches = sorted(
        (step for step in pairwise(marks) if step[1] - step[0] > _JOINT), key=lambda step: step[0] - step[1]
    )
    covers: list[Cover] = []
    for start, end in sorted(stretches[:_MOST_CUTS]):
        plane = member.plane((start + end) / 2)
        cuts = {covering: cut for covering in coverings if not (cut := covering.body.cut(plane)).is_empty}
        cover = _casing(member, cuts, slab_on_top) if cuts else None
        if cover is None:
            continue
        last = covers[-1] if covers else None
        if last and start - last.stretch[1] <= _JOINT:
            start = last.stretch[1]
            if (last.product, last.thickness) == (cover.product, cover.thickness):
                start, guids = covers.pop().stretch[0], tuple(dict.fromkeys(last.coverings + cover.coverings))
                cover = replace(cover, coverings=guids)
        covers.append(replace(cover, stretch=(start, min(end, member.length))))
    # A member that butts into another's casing is not cased by it.
    longest = max((cover.stretch[1] - cover.stretch[0] for cover in covers), default=0)
    return covers if longest > _SHORTEST_CASING else []


def _casing(member: Member, cuts: dict[Covering, BaseGeometry], slab_on_top: bool) -> Cover | None:
    """The casing on one cut, with its stretch still to be set. None if the steel is open on two sides or more."""
    rays = _rays(member, slab_on_top)
    shell = closed(union(cuts.values()), _JOINT)
    # A casing drawn as a solid block runs through the steel, and only what lies outside the steel's box protects it.
    # One drawn solid round the contour counts from the steel's faces.
    steel = [shapely.Polygon(part.exterior) for part in shapely.get_parts(member.section.outline)]
    solid = bool(shell.contains(steel[0].point_on_surface()))
    box = shapely.box(*(member.envelope or member.section.bounds))
    outside = box if solid and shell.intersection(box).area > 0.999 * box.area else union(steel)
    thicknesses = shapely.length(shapely.intersection(rays, shell.difference(outside)))
    open_sides = int((thicknesses.min(axis=1) < 1e-4).sum())
    if open_sides > 1:
        return None
    used = [covering for covering, cut in cuts.items() if shapely.intersects(rays, cut).any()]
    products = [_product(covering) for covering in used]
    name, key, _ = products[0]
    guids = tuple(covering.guid for covering in used)
    if len({product[1] for product in products}) > 1:
        name, key = " and ".join(dict.fromkeys(product[0] for product in products)), None
    if open_sides or not _is_closed(member, shell, union(steel), slab_on_top):
        return Cover((0, 0), f"{name}, which does not close", key, None, "covering", guids)
    drawn = round(float(thicknesses.min()), 4)
    stated = [thickness for *_, thickness in products if thickness]
    # What is drawn may include studs or a cavity; what is stated does not.
    hides_cavity = any(
        not covering.layers and (covering.is_mixed or any(map(names_cavity, covering.names))) for covering in used
    )
    drawn = min(drawn, max(stated)) if len(stated) == len(products) else drawn
    believable = all(covering.layers for covering in used) or drawn <= (_THICKEST_BLOCK if solid else _THICKEST_BOARDS)
    return Cover((0, 0), name, key, drawn if believable and not hides_cavity else None, "covering", guids)


def _is_closed(member: Member, shell: BaseGeometry, steel: BaseGeometry, slab_on_top: bool) -> bool:
    """Whether no way leads from the room to the steel."""
    bounds = member.envelope or member.section.bounds
    room = np.add(bounds, 2 * REACH * np.array([-1, -1, 1, 1]))
    rim = shapely.box(*room).exterior
    for axis, sign in _sides(member, slab_on_top, heated=False):
        room[axis + 1 + sign] = bounds[axis + 1 + sign] - sign * _JOINT
    air = shapely.get_parts(shapely.box(*room).difference(shell))
    return not (shapely.intersects(air, rim) & shapely.dwithin(air, steel, 1e-5)).any()


def _sides(member: Member, slab_on_top: bool, heated: bool = True) -> list[tuple[int, int]]:
    """Each as its axis in the section, and its sign."""
    rises = (member.across[2], member.web[2])
    return [(axis, sign) for axis in (0, 1) for sign in (-1, 1) if heated != (slab_on_top and sign * rises[axis] > 0.6)]


def _rays(member: Member, slab_on_top: bool) -> NDArray[np.object_]:
    """Lines (side, ray) from the section's axes outwards, on each heated side."""
    bounds = member.envelope or member.section.bounds
    sides = []
    for axis, sign in _sides(member, slab_on_top):
        ends = np.zeros((len(_RAYS_ALONG_A_SIDE), 2, 2))
        ends[:, :, 1 - axis] = np.interp(_RAYS_ALONG_A_SIDE, [0, 1], [bounds[1 - axis], bounds[3 - axis]])[:, None]
        ends[:, 1, axis] = bounds[axis + 1 + sign] + sign * REACH
        sides.append(ends)
    return np.asarray(shapely.linestrings(np.array(sides)))


def _product(covering: Covering) -> tuple[str, str | None, float | None]:
    """Its name, its generic key and its stated thickness."""
    structural = covering.material.kind in ("timber", "concrete", "masonry") and not protection_key(
        covering.material.name
    )
    known = ((name, key) for name in covering.names if (key := protection_key(name)) and not structural)
    name, key = next(known, (next(iter(covering.names), "an unnamed covering"), None))
    layers = sum(thickness for layer, thickness in covering.layers if protection_key(layer) == key)
    return name, key, layers or min(filter(None, map(mentioned_thickness, covering.names)), default=None)
