import numpy as np

from ifcfire.reports.levels import with_levels
from ifcfire.reports.scene import build_scene
from ifcfire.results import SlabResult


def test_positions_are_small_numbers_from_the_origin(house):
    scene = build_scene(house.results)
    assert abs(scene.points).max() < 20
    np.testing.assert_allclose(
        sorted((scene.bars.ends[0] + scene.origin - house.origin).tolist()), [(0, 0, 3), (6, 0, 3)]
    )


def test_the_section_turns_with_a_cranked_member(house):
    crank = {"path_m": ((0, 0, 0), (4, 0, 0), (4, 0, 0), (4, 0, 3)), "y_axis": (0, 1, 0), "z_axis": (0, 0, 1)}
    bars = build_scene(
        house.results.model_copy(update={"members": [house.results.members[0].model_copy(update=crank)]})
    ).bars
    np.testing.assert_allclose(bars.y, [(0, 1, 0), (0, 1, 0)])
    np.testing.assert_allclose(bars.z, [(0, 0, 1), (-1, 0, 0)])


def test_a_sloping_slab_keeps_its_slope_and_its_hole(empty):
    rings = (((0, 0), (4, 0), (4, 4), (0, 4), (0, 0)), ((1, 1), (1, 2), (2, 2), (1, 1)))
    place = {"bottom_m": 0, "top_m": 3, "centre_m": (2, 2, 1.5), "normal": (-0.6, 0, 0.8), "thickness_mm": 10}
    slab = SlabResult(guid="g", name="", storey="", material="", rings_m=rings, **place)
    scene = build_scene(empty.model_copy(update={"slabs": [slab]}))
    ((outer, hole),) = [sheet.rings for sheet in scene.sheets]
    np.testing.assert_allclose((outer + scene.origin)[:, 2], [0, 3, 3, 0, 0], atol=1e-9)
    assert len(hole) == 4


def test_a_model_without_storeys_is_split_at_its_floors(office):
    assert with_levels(office) is office
    members = [member.model_copy(update={"storey": ""}) for member in office.members]
    levelled = with_levels(office.model_copy(update={"members": members}))
    pairs = {(named.storey, found.storey) for named, found in zip(office.members, levelled.members, strict=True)}
    assert len(pairs) == len({level for _, level in pairs}) == 3
