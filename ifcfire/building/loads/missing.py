"""Signs of load that the model lacks, and the members that it would reach."""

import numpy as np
import shapely

from ifcfire.building.building import Building
from ifcfire.building.loads.layout import LOOSE, REACH, SLACK, TIGHT, Bar
from ifcfire.building.loads.ledger import Ledger
from ifcfire.building.loads.paths import Paths
from ifcfire.geometry.stretches import uncovered

# An excluded member shorter than this is a fitting, and carries nothing.
FITTING = 1.0 + SLACK
# A beam may stand out this far from under the slabs.
LONGEST_BARE_END = 0.75 + SLACK
# A floor could span this far between a beam with a slab and one without.
NEXT_BEAM = 4.5 + SLACK


def doubt_missing_members(building: Building, paths: Paths, ledger: Ledger) -> None:
    """A member that is left out may still bring load to its neighbours."""
    kept = {member.guid for member in building.members}
    left_out = [each for each in building.model.members if each.guid not in kept and each.length > FITTING]
    touching = [bar for bars in paths.layout.around(left_out, TIGHT).values() for bar, _ in bars]
    paths.doubt(touching, "it touches a member that the project file excludes")
    storeys = {each.storey for each in building.model.excluded if each.unread}
    beside = [bar for bar in paths.layout.bars if bar.member.storey in storeys]
    paths.doubt(beside, "an element of its storey could not be read, and may rest on it")
    ledger.heavy.update(touching, beside)


def doubt_missing_floors(building: Building, paths: Paths, ledger: Ledger) -> None:
    """Beams outside every slab are there for a floor or roof that is not drawn, unless they are given a line load."""
    bare = []
    for bar in paths.layout.bars:
        if not bar.is_beam or bar in paths.framed or building.entry[bar.member].line_load_kn_m:
            continue
        stretches = ledger.under_slabs.get(bar, [])
        if stretches and not uncovered((0.0, bar.length), stretches, LONGEST_BARE_END):
            ledger.sheltered.add(bar)
        elif bar in ledger.loaded:
            paths.doubt([bar], "part of it lies under no floor or roof whose loads are known")
        elif not stretches:
            bare.append(bar)
    floor_beams = [bar for bar in paths.layout.bars if bar in ledger.sheltered and bar in ledger.heavy]
    paths.doubt(_beside(floor_beams, bare), "it may share a floor or roof that the model lacks with the next beam")


def _beside(beams: list[Bar], others: list[Bar]) -> list[Bar]:
    """The beams that have one of the others alongside, at their own level."""
    if not beams or not others:
        return []
    lines = shapely.linestrings([(bar.start[:2], bar.end[:2]) for bar in beams])
    middles = [other.point(other.length / 2) for other in others]
    pairs = shapely.STRtree(np.asarray(lines)).query(shapely.points(middles), "dwithin", NEXT_BEAM).T
    tops = np.array([bar.highest for bar in beams])[pairs[:, 1]], np.array([bar.highest for bar in others])[pairs[:, 0]]
    found = []
    for i, j in pairs[np.abs(tops[0] - tops[1]) < LOOSE].tolist():
        along, aside = beams[j].locate(*middles[i][:2])
        if abs(beams[j].sine(others[i])) < 0.3 and beams[j].from_end(along) > 0 and abs(aside) > REACH:
            found.append(beams[j])
    return found
