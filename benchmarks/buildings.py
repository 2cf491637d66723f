"""The generated buildings that are measured."""

import random
from itertools import pairwise, product

from sample_models.builder import ModelBuilder
from sample_models.sections import SECTIONS, ISection, outer_size

BAY, STOREY, SLAB = 7.5, 3.6, 0.14
_I_SECTIONS = [name for name, size in SECTIONS.items() if isinstance(size, ISection)]


def tower(bays: int, storeys: int, varied: bool = False) -> ModelBuilder:
    """A square frame with two secondary beams in each bay and a slab on each storey.

    If `varied`, each member has a length of its own and one of some dozens of sections.
    """
    model, chance = ModelBuilder(unit="mm", name="Tower"), random.Random(1)
    grid = [line * BAY for line in range(bays + 1)]
    joists = [grid[0] + step * BAY / 3 for step in range(3 * bays + 1)]

    def section(usual: str) -> str:
        return chance.choice(_I_SECTIONS) if varied else usual

    def cut_back() -> float:
        return chance.uniform(0, 0.04) if varied else 0.0

    for level in range(storeys):
        storey, soffit = model.storey(f"Level {level}", level * STOREY), (level + 1) * STOREY - SLAB
        for x, y in product(grid, grid):
            ends = (x, y, level * STOREY + cut_back()), (x, y, (level + 1) * STOREY)
            model.member(*ends, section("HEB300"), name="Column", storey=storey)
        for start, end in pairwise(grid):
            for y in grid:
                name = section("IPE500")
                z = soffit - outer_size(name)[1] / 2
                model.member((start + cut_back(), y, z), (end, y, z), name, name="Primary beam", storey=storey)
            for x in joists:
                name = section("IPE360")
                z = soffit - outer_size(name)[1] / 2
                model.member((x, start + cut_back(), z), (x, end, z), name, name="Secondary beam", storey=storey)
        low, high = -0.3, grid[-1] + 0.3
        corners = [(low, low, soffit), (high, low, soffit), (high, high, soffit), (low, high, soffit)]
        model.slab(corners, SLAB, storey=storey)
    return model


def hall(bays: int = 9, frames: int = 41) -> ModelBuilder:
    """Portal frames of 24 m at 6 m centres with purlins and sheeting, and a fire wall after every third bay."""
    model = ModelBuilder(unit="mm", name="Hall")
    span, eaves, ridge, length = 24.0, 8.0, 8.6, 6.0 * (frames - 1)
    slopes = [(bay * span + side * span, (bay + 0.5) * span) for bay in range(bays) for side in (0, 1)]
    for frame in range(frames):
        y = 6.0 * frame
        for line in range(bays + 1):
            model.member((line * span, y, 0), (line * span, y, eaves), "IPE500", name="Column")
        for low, high in slopes:
            model.member((low, y, eaves), (high, y, ridge), "IPE400", name="Rafter")
            for share in (0.05, 0.275, 0.5, 0.725, 0.95) if frame else ():
                x, z = low + share * (high - low), eaves + share * (ridge - eaves) + 0.281
                model.member((x, y - 6, z), (x, y, z), "IPE160", name="Purlin")
    for low, high in slopes:
        edge = [(low, eaves + 0.362), (high, ridge + 0.362)]
        corners = [(x, 0, z) for x, z in edge] + [(x, length, z) for x, z in reversed(edge)]
        model.slab(corners, 0.1, material="Steel sheet", name="Roof")
    for line in range(3, bays, 3):
        model.wall((line * span, -0.3), (line * span, length + 0.3), eaves + 1.2, rating="REI 120", name="Fire wall")
    return model
