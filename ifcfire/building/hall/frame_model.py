"""Turns a recognised frame into nodes and bars."""

import math
from collections.abc import Sequence
from itertools import pairwise

from ifcfire.building.elements import Member
from ifcfire.building.hall.bays import CUT_BACK, distance, nearest_point
from ifcfire.building.hall.frame import BarPart, Bay, Column, FrameModel, HallAxes, Piece, Point
from ifcfire.engineering.plane_frame import PINNED, ROLLER, Bar, PlaneFrame
from ifcfire.engineering.steel.material import ELASTIC_MODULUS

# Points closer than this are one node.
_SNAP = 0.12


def strong_axis_share(member: Member, axes: HallAxes) -> float:
    """1 if the member bends about its y axis when the frame sways, and 0 if about z."""
    return float(member.across @ axes.rotation[1]) ** 2


def frame_model(bays: Sequence[Bay], posts: Sequence[Column], axes: HallAxes) -> FrameModel:
    net = _Net(axes)
    eaves = {bay: (net.node(bay.profile[0]), net.node(bay.profile[-1])) for bay in bays}
    heads: dict[Column, float] = {}
    seats = {}
    for bay in bays:
        for column in (bay.left, bay.right):
            if column.girder:
                seats[net.node((column.x, bay.z_at(column.x)))] = ROLLER
                continue
            heads[column] = max(heads.get(column, -math.inf), bay.z_at(column.x))
        _add_bay(net, bay)
    heads |= {post: _underside(bays, post.x) for post in posts}
    for column, head in heads.items():
        _add_column(net, column, head, "gable-post" if column in posts else "column")
    supports = seats | {net.node((column.x, column.bottom)): PINNED for column in heads}
    bars, members, parts, owners = zip(*net.bars(), strict=True)
    return FrameModel(PlaneFrame(tuple(net.nodes), bars, supports), members, parts, owners, eaves)


def _underside(bays: Sequence[Bay], x: float) -> float:
    pieces = [piece for bay in bays for piece in bay.top + bay.bottom]
    return min(piece.z_at(x) for piece in pieces if piece.left[0] <= x <= piece.right[0])


def _add_bay(net: "_Net", bay: Bay) -> None:
    for piece in bay.top:
        net.add(piece, "top-chord" if bay.is_lattice else "rafter", bay)
    for piece in bay.bottom:
        net.add(piece, "bottom-chord", bay, (piece.left[0] == bay.left.x, piece.right[0] == bay.right.x))
    for piece in bay.webs:
        ends = _web_end(piece.left, piece, bay), _web_end(piece.right, piece, bay)
        # A web that ends on another web, as in a K or a crossing, needs its bending stiffness to hold that joint.
        net.add(Piece(piece.member, ends[0][0], ends[1][0]), "web", bay, (ends[0][1], ends[1][1]))


def _web_end(end: Point, web: Piece, bay: Bay) -> tuple[Point, bool]:
    """Where the web's centre line meets a chord, and whether it does."""
    chord = min(bay.top + bay.bottom, key=lambda piece: distance(end, piece))
    on_chord = distance(end, chord) < CUT_BACK
    x, z = end
    if on_chord and abs(web.slope - chord.slope) > 0.1:
        x += max(-CUT_BACK, min(CUT_BACK, (chord.z_at(x) - z) / (web.slope - chord.slope)))
    for column in (bay.left, bay.right):
        if abs(x - column.x) < column.depth / 2 + _SNAP and web.run > _SNAP:
            x = column.x
    return (nearest_point((x, chord.z_at(x)), chord) if on_chord else (x, z)), on_chord


def _add_column(net: "_Net", column: Column, head: float, part: BarPart) -> None:
    splices = [float(member.start[2]) for member in column.members[1:] if member.start[2] < head - CUT_BACK]
    for member, (low, high) in zip(column.members, pairwise([column.bottom, *splices, head]), strict=False):
        hinged = part == "gable-post" and high == head
        net.add(Piece(member, (column.x, low), (column.x, high)), part, column, (False, hinged))


class _Net:
    """Pieces that are split into bars at every node that lies on them."""

    def __init__(self, axes: HallAxes) -> None:
        self.nodes: list[Point] = []
        self._axes = axes
        self._pieces: list[tuple[Piece, tuple[int, int], BarPart, Column | Bay, tuple[bool, bool]]] = []

    def node(self, point: Point) -> int:
        for index, node in enumerate(self.nodes):
            if math.dist(node, point) < _SNAP:
                return index
        self.nodes.append((float(point[0]), float(point[1])))
        return len(self.nodes) - 1

    def add(self, piece: Piece, part: BarPart, owner: Column | Bay, hinges: tuple[bool, bool] = (False, False)) -> None:
        ends = self.node(piece.left), self.node(piece.right)
        if ends[0] != ends[1]:
            self._pieces.append((piece, ends, part, owner, hinges))

    def bars(self) -> list[tuple[Bar, Member, BarPart, Column | Bay]]:
        bars = []
        for piece, (first, last), part, owner, hinges in self._pieces:
            between = [
                index
                for index, node in enumerate(self.nodes)
                if piece.left[0] - _SNAP < node[0] < piece.right[0] + _SNAP
                and index not in (first, last)
                and distance(node, piece) < _SNAP / 2
            ]
            between.sort(key=lambda index: math.dist(self.nodes[index], self.nodes[first]))
            section, share = piece.member.section, strong_axis_share(piece.member, self._axes)
            ea = ELASTIC_MODULUS * section.area
            ei = ELASTIC_MODULUS * (share * section.second_moments[0] + (1 - share) * section.second_moments[1])
            for start, end in pairwise([first, *between, last]):
                bar = Bar(start, end, ea, ei, hinges[0] and start == first, hinges[1] and end == last)
                bars.append((bar, piece.member, part, owner))
        return bars
