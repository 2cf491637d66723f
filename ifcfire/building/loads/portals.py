"""The forces in a hall's frames under their roof, by first-order elastic analysis."""

import math
from collections import defaultdict
from dataclasses import replace
from itertools import pairwise

import numpy as np
from shapely import Point

from ifcfire.building.elements import Member
from ifcfire.building.hall.frame import BarPart, Bay, Frame
from ifcfire.building.hall.frame_model import strong_axis_share
from ifcfire.building.hall.hall import Hall
from ifcfire.building.loads.forces import Forces
from ifcfire.building.loads.layout import SLACK, TIGHT, Bar, Layout
from ifcfire.building.loads.ledger import AS_DRAWN, Ledger, greatest
from ifcfire.building.loads.paths import Paths
from ifcfire.building.loads.surfaces import HEADROOM, NO_LOAD, NOT_GIVEN, AreaLoad, Surface, roof_load
from ifcfire.engineering.beams import UNIFORM_LOAD_FACTOR, moment_factor
from ifcfire.engineering.plane_frame import BarForces, FrameLoads, MechanismError, PlaneFrame
from ifcfire.geometry.vectors import Array
from ifcfire.settings.settings import Settings

# A beam of this area in m² is no rail or tie: it may carry a crane, a floor or another frame.
STOUT = 40e-4
# A beam this far inside the outline is no side rail.
INSIDE = 1.0 + SLACK
# A haunch cut from the rafter's own section doubles its depth at the column: on average about this much stiffer.
HAUNCH_STIFFENING = 3.0
# A roof beam whose ridge is flatter than this can stand on pinned ends.
LEAST_PITCH = 0.03
SWAYING: tuple[BarPart, ...] = ("column", "rafter")
_STEPS = np.linspace(0.0, 1.0, 9)


def acts_as_portals(hall: Hall, layout: Layout, surfaces: list[Surface], settings: Settings) -> bool:
    """Not under concrete, nor where secondary beams lie flush between straight ones, as they do in a floor."""
    roofs = [surface for surface in surfaces if surface.is_roof]
    if not hall.frames or not all(roof.is_light_roof for roof in roofs):
        return False
    if not roofs or not all(_may_be_pinned(bay, settings) for frame in hall.frames for bay in frame.bays):
        return True
    middles = ((layout.bar[purlin], hall.axes.local(purlin.point(purlin.length / 2))) for purlin in hall.purlins)
    rises = [purlin.highest - _top_of_rafter(hall.bay_at(x, y), x, layout) for purlin, (x, y, _) in middles]
    return not rises or max(rises) > TIGHT


def _top_of_rafter(bay: Bay, x: float, layout: Layout) -> float:
    return bay.z_at(x) + layout.bar[bay.top[0].member].above


def _may_be_pinned(bay: Bay, settings: Settings) -> bool:
    """A straight beam with no haunches. The model does not show whether its joints are rigid."""
    straight = bay.roof_shape != "duo-pitch" or bay.slope < LEAST_PITCH
    return straight and not (bay.is_lattice or any(bay.haunches) or settings.project.loads.rigid_eaves)


def mark_other_loads(hall: Hall, paths: Paths, ledger: Ledger) -> None:
    """Marks the beams that may bring a frame more than its own roof, though nothing in the model rests on them."""
    if not hall.frames:
        return
    seats = (column.girder for frame in hall.frames for column in frame.columns)
    girders = [paths.layout.bar[girder] for girder in seats if girder]
    paths.doubt(girders, "it carries the roof beams of a frame")
    ledger.heavy.update(girders)
    purlins, inside = set(hall.purlins), hall.outline.buffer(-INSIDE)
    for bar in paths.layout.bars:
        if bar.is_beam and bar not in paths.framed and bar not in ledger.loaded and bar.member not in purlins:
            x, y, z = hall.axes.local(bar.member.point(bar.length / 2)).tolist()
            in_a_floor = inside.contains(Point(x, y)) and z < hall.bay_at(x, y).z_at(x) - HEADROOM
            if in_a_floor or bar.member.section.area >= STOUT:
                ledger.heavy.add(bar)


class Portals:
    """Runs after the takedown, which leaves on each frame whatever the other members handed to it."""

    def __init__(
        self,
        hall: Hall,
        paths: Paths,
        ledger: Ledger,
        surfaces: list[Surface],
        weights: dict[Member, float],
        settings: Settings,
    ) -> None:
        self._hall, self._paths, self._ledger, self._weights = hall, paths, ledger, weights
        self._settings, self._roof = settings, _heaviest_roof(surfaces, settings)
        secondary = {*hall.purlins, *(each.member for each in hall.stays + hall.roof_bracing)}
        self._steelwork = sum(weights.get(member, 0.0) for member in secondary) / max(hall.outline.area, 1.0)
        self.forces: dict[Bar, Forces] = {}
        self.unrated: dict[Bar, str] = {}

    def run(self) -> None:
        for frame in self._hall.frames:
            bars = [self._paths.layout.bar[member] for member in frame.members]
            arrived = {bar.member: self._ledger.take(bar)[1].sum(axis=0) for bar in bars}
            as_drawn = float(sum(arrived.values()) @ AS_DRAWN)
            found = self._analyse(frame, bars, {member: greatest(load) for member, load in arrived.items()}, as_drawn)
            if isinstance(found, str):
                self._ledger.balance.unplaced += as_drawn
                self.unrated |= dict.fromkeys(bars, found)
                continue
            posts = {member for post in frame.posts for member in post.members}
            for bar in bars:
                if bar.member in posts:
                    self.unrated[bar] = "it is a gable post, whose main loads are wind and cladding"
                elif bar.member in found:
                    self.forces[bar] = found[bar.member]
                else:
                    self.unrated[bar] = "it is a haunch or an extension, which the frame analysis leaves out"

    def _analyse(
        self, frame: Frame, bars: list[Bar], arrived: dict[Member, float], as_drawn: float
    ) -> dict[Member, Forces] | str:
        if isinstance(self._roof, str):
            return self._roof
        if frame.rests_on_girders:
            return "its frame rests on girders, which the frame analysis leaves out"
        if any(bay.has_floor for bay in frame.bays) or any(bar in self._ledger.heavy for bar in bars):
            return "its frame may carry more than the roof, such as a floor, a wall or a crane"
        loads, applied = self._loads(frame, arrived, self._roof.total + self._steelwork)
        try:
            solution = frame.model.plane_frame.solve(loads)
            stiffened = _with_haunches(frame, loads)
        except MechanismError:
            return "its frame is not stable as it was recognised"
        self._ledger.balance.roofs += applied - as_drawn
        self._ledger.balance.through_columns += float(solution.reactions[:, 1].sum())
        own: dict[Member, list[int]] = defaultdict(list)
        for index, member in enumerate(frame.model.members):
            own[member].append(index)
        found = {}
        for member, indices in own.items():
            options = [solution.bars] + [stiffened] * (bool(stiffened) and frame.model.parts[indices[0]] == "column")
            each = [
                self._forces(frame, member, {index: option[index] for index in indices}, loads) for option in options
            ]
            found[member] = replace(max(each, key=lambda f: f.moment_y + f.moment_z), axial=max(f.axial for f in each))
        return found

    def _loads(self, frame: Frame, arrived: dict[Member, float], pressure: float) -> tuple[FrameLoads, float]:
        """The roof over the frame's own width, or what the purlins bring if that is more; and everything's weight."""
        model, nodes = frame.model, np.array(frame.model.plane_frame.nodes)
        runs = np.array([nodes[bar.end] - nodes[bar.start] for bar in model.plane_frame.bars])
        lengths = np.linalg.norm(runs, axis=1)
        roof = model.roof_bars
        on_top = {model.members[index] for index in roof} | (set(arrived) - set(model.members))
        brought = sum(arrived[member] - self._weights.get(member, 0.0) * (member in model.members) for member in on_top)
        # Permanent load is given for the sloping area, so the greatest of the two measures is used throughout.
        line_load = max(pressure * frame.tributary_width, brought / float(lengths[roof].sum()))
        modelled: dict[Member, float] = defaultdict(float)
        for member, length in zip(model.members, lengths.tolist(), strict=True):
            modelled[member] += length
        down = [
            (self._weights.get(member, 0.0) if member in on_top else arrived[member]) / modelled[member]
            + line_load * (index in roof)
            for index, member in enumerate(model.members)
        ]
        return FrameLoads(uniform={index: (0.0, -each) for index, each in enumerate(down)}), float(lengths @ down)

    def _forces(self, frame: Frame, member: Member, bars: dict[int, BarForces], loads: FrameLoads) -> Forces:
        plane, part = frame.model.plane_frame, frame.model.parts[next(iter(bars))]
        start, end = self._hall.axes.local(np.array([member.start, member.end]))[:, ::2]
        diagram: list[tuple[float, float, float]] = []
        for index, each in bars.items():
            first, last = (np.array(plane.nodes[node]) for node in (plane.bars[index].start, plane.bars[index].end))
            along = (first + _STEPS[:, None] * (last - first) - start) @ (end - start) / math.dist(start, end)
            rigid = [each.moment(step * each.length) for step in _STEPS.tolist()]
            diagram += zip(along.tolist(), rigid, self._simple_span(frame, index, loads).tolist(), strict=True)
        places, moments, simple = np.array(sorted(diagram)).T
        share = strong_axis_share(member, self._hall.axes)
        strong, weak = (math.sqrt(each) if each > 1e-3 else 0.0 for each in (share, 1 - share))
        moment, shear, compression, tension = (
            max(getattr(each, f"greatest_{name}") for each in bars.values())
            for name in ("moment", "shear", "compression", "tension")
        )
        beta = moment_factor(np.interp(np.linspace(places[0], places[-1], 17), places, moments))
        if simple.any():  # the diagram hogs as a rigid frame's does, and sags as a simple span's
            moment, beta = max(moment, float(simple.max())), min(beta, UNIFORM_LOAD_FACTOR)
            moments = np.where(moments < 0, moments, np.maximum(moments, simple))
        return Forces(
            "frame analysis",
            axial=compression if compression > 1e-3 * tension else -tension,
            also_tension=tension if compression > 1e-3 * tension > 1e-6 * compression else 0.0,
            moment_y=moment * strong,
            moment_z=moment * weak,
            shear=shear * strong,
            shear_y=shear * weak,
            hogging=strong * (moment if part in ("column", "gable-post", "web") else max(-float(moments.min()), 0.0)),
            diagram=tuple(zip(places.clip(0.0, member.length).tolist(), (moments * strong).tolist(), strict=True)),
            beta_y=beta,
            beta_z=beta,
            indeterminate=part == "rafter",
            sway=part in SWAYING,
        )

    def _simple_span(self, frame: Frame, index: int, loads: FrameLoads) -> Array:
        """The moments along a bar of a roof beam that may be pinned at its supports; zero in any other bar."""
        bay, plane = frame.model.owners[index], frame.model.plane_frame
        if not isinstance(bay, Bay) or not _may_be_pinned(bay, self._settings):
            return np.zeros_like(_STEPS)
        (x0, z0), (x1, z1) = plane.nodes[plane.bars[index].start], plane.nodes[plane.bars[index].end]
        supports = [column.x for column in frame.columns + frame.posts]
        left = max((x for x in supports if x < (x0 + x1) / 2), default=x0)
        right = min((x for x in supports if x >= (x0 + x1) / 2), default=x1)
        on_plan = -loads.uniform[index][1] * math.hypot(x1 - x0, z1 - z0) / abs(x1 - x0)
        x = x0 + _STEPS * (x1 - x0)
        return np.asarray(np.maximum(on_plan * (x - left) * (right - x) / 2, 0.0))


def _heaviest_roof(surfaces: list[Surface], settings: Settings) -> AreaLoad | str:
    loads = [surface.load for surface in surfaces if surface.is_roof] + [roof_load(settings)]
    if unknown := [load for load in loads if isinstance(load, str)]:
        return unknown[0]
    known = [load for load in loads if isinstance(load, AreaLoad)]
    return max(
        (load for load in known if load.total), key=lambda load: load.total, default=NO_LOAD if known else NOT_GIVEN
    )


def _with_haunches(frame: Frame, loads: FrameLoads) -> tuple[BarForces, ...]:
    """Haunches draw moment into the columns. The bars' forces with the haunches stiffened, if there are any."""
    if frame.kind != "haunched":
        return ()
    model = frame.model
    nodes, bars, uniform = list(model.plane_frame.nodes), list(model.plane_frame.bars), dict(loads.uniform)
    for index in model.roof_bars:
        bay, bar = model.owners[index], bars[index]
        assert isinstance(bay, Bay)
        left, right = (haunch.length if haunch else 0.0 for haunch in bay.haunches)
        limits = bay.left.x + left, bay.right.x - right
        (x0, z0), (x1, z1) = nodes[bar.start], nodes[bar.end]
        cuts = [x for x in limits if x0 + 0.1 < x < x1 - 0.1]
        ends = [bar.start, *range(len(nodes), len(nodes) + len(cuts)), bar.end]
        nodes += [(x, z0 + (z1 - z0) * (x - x0) / (x1 - x0)) for x in cuts]
        pieces = []
        for start, end in pairwise(ends):
            plain = limits[0] < (nodes[start][0] + nodes[end][0]) / 2 < limits[1]
            pieces.append(replace(bar, start=start, end=end, ei=bar.ei * (1.0 if plain else HAUNCH_STIFFENING)))
        bars[index] = pieces[0]
        uniform |= {len(bars) + extra: uniform[index] for extra in range(len(cuts))}
        bars += pieces[1:]
    return PlaneFrame(tuple(nodes), tuple(bars), model.plane_frame.supports).solve(FrameLoads(uniform=uniform)).bars
