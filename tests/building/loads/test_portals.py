"""Portal frames of 20 m span at 6 m centres, with columns 6 m high."""

import pytest

from tests.building.loads.conftest import Traced
from tests.halls import EAVES, HallModel

ROOF = "[loads]\nself_weight = false\n[roof]\npermanent_kn_m2 = 0.5\nsnow_kn_m2 = 0.6\n"
LINE_LOAD = (0.5 + 0.2 * 0.6) * 6
# Iy of an IPE 450 over that of an IPE 500, times the height over the span.
K = 33740 / 48200 * 6 / 20


def build_hall(scene, rise=0.0, sheeted=False):
    for frame in range(4):
        y = 6 * frame
        for side, x in (("west", 0), ("east", 20)):
            scene.member((x, y, 0), (x, y, 6), "IPE500", name=f"{side} column {frame}")
            scene.member((x, y, 6), (10, y, 6 + rise), "IPE450", name=f"{side} rafter {frame}")
    for x in range(0, 21, 2) if sheeted else ():
        for y in (0, 6, 12):
            scene.member((x, y, 6.305), (x, y + 6, 6.305), "IPE160", name=f"purlin {x}/{y}")
    if sheeted:
        scene.floor(0, 0, 20, 18, 6.385, material="Trapezoidal sheet")


@pytest.mark.parametrize("sheeted", [False, True])
def test_a_flat_portal_has_kleinlogels_moments(scene, sheeted):
    build_hall(scene, sheeted=sheeted)
    found = scene.trace(ROOF)
    eaves = LINE_LOAD * 20**2 / (4 * (2 * K + 3))
    column, rafter = found.forces["west column 1"], found.forces["west rafter 1"]
    assert (column.moment_y, rafter.hogging) == pytest.approx((1e3 * eaves,) * 2, rel=0.01)
    assert (column.axial, rafter.axial) == pytest.approx((1e3 * LINE_LOAD * 10, 1e3 * eaves / 6), rel=0.01)
    assert (column.source, column.sway, column.beta_y) == ("frame analysis", True, pytest.approx(1.8))
    assert found.moment("west column 0") == pytest.approx(eaves / 2, rel=0.01)
    assert (found.balance.applied_kn, found.balance.reaching_ground_kn) == pytest.approx(
        (LINE_LOAD * 60,) * 2, rel=0.01
    )
    assert not sheeted or found.moment("purlin 4/6") == pytest.approx(LINE_LOAD / 3 * 6**2 / 8, rel=0.01)


@pytest.mark.parametrize("rigid", [False, True])
def test_a_straight_rafter_may_be_a_simple_span_unless_its_eaves_are_said_to_be_rigid(scene, rigid):
    build_hall(scene)
    found = scene.trace(ROOF.replace("[roof]", f"rigid_eaves = {str(rigid).lower()}\n[roof]"))
    eaves = LINE_LOAD * 20**2 / (4 * (2 * K + 3))
    assert found.moment("west rafter 1") == pytest.approx(eaves if rigid else LINE_LOAD * 20**2 / 8, rel=0.01)
    assert found.forces["west rafter 1"].hogging == pytest.approx(1e3 * eaves, rel=0.01)


def test_a_floors_grid_under_sheeting_is_no_row_of_portals(scene):
    scene.storey_of_bays(3)
    scene.floor(0, 0, 18, 7.5, material="Steel sheet")
    found = scene.trace(ROOF)
    assert found.moment("PA1") == pytest.approx(0.62 * 3 * 3.75 * 6 / 4, rel=0.005)
    assert found.axial("A1") == pytest.approx(0.62 * 6 * 3.75, rel=0.005)


def test_a_gable_post_keeps_the_default(scene):
    build_hall(scene, rise=1.0)
    for x, top in ((5, 6.27), (15, 6.27)):
        scene.column(f"post {x}", x, 0, top=top, section="IPE270")
    found = scene.trace(ROOF)
    assert "wind" in found.untraced["post 5"]
    assert "west rafter 0" in found.forces


def test_a_frames_own_weight_alone_is_no_basis(scene):
    build_hall(scene)
    found = scene.trace("[roof]\npermanent_kn_m2 = 0\nsnow_kn_m2 = 0")
    assert "own weight alone" in found.untraced["west rafter 1"]
    assert not found.forces


def test_a_pitched_portal_has_kleinlogels_moment(scene):
    build_hall(scene, rise=1.0)
    k, m = 33740 / 48200 * 6 / 101**0.5, 1 + 1 / 6
    eaves = LINE_LOAD * 20**2 * (3 + 5 * m) / (16 * (2 * (k + 1) + m + m * (1 + 2 * m)))
    assert scene.trace(ROOF).moment("east column 2") == pytest.approx(eaves, rel=0.015)


@pytest.mark.parametrize("excluded", ["", '[[members]]\nselect = "IfcBeam, Name=runway"\nexclude = "by others"'])
def test_a_frame_that_carries_a_crane_beam_keeps_the_default(scene, excluded):
    build_hall(scene)
    scene.beam("runway", (0.4, 0), (0.4, 6), top=4.5, section="HEA300")
    found = scene.trace(ROOF + excluded)
    assert "more than the roof" in found.untraced["east rafter 1"]
    assert "west column 2" in found.forces


def test_a_frame_that_carries_a_mezzanine_keeps_the_default(scene):
    build_hall(scene, sheeted=True)
    for y in (0, 6):
        scene.column(f"prop {y}", 4, y, top=3, section="HEA160")
        scene.beam(f"joist {y}", (0.25, y), (4, y), top=3, section="IPE200")
    scene.floor(0, 0, 4, 6, 3)
    found = scene.trace(ROOF)
    assert {"west column 0", "west column 1"} <= set(found.untraced)
    assert "west column 2" in found.forces


def test_a_frame_that_carries_a_canopy_keeps_the_default(scene):
    build_hall(scene, rise=1.0)
    for y in (6, 12):
        scene.beam(f"canopy {y}", (-0.25, y), (-3, y), section="IPE240")
    scene.floor(-3, 6, -0.25, 12, material="Steel sheet")
    found = scene.trace(ROOF)
    assert "canopy" in found.untraced["west column 1"]
    assert "west column 0" in found.forces


def test_a_purlin_between_two_nodes_bends_the_top_chord(tmp_path):
    model = HallModel(spans=(20,), slope=0).lattices().purlins(range(2, 20, 4), breaks=(0, 6, 12, 18), rise=0.175)
    model.slab([(x, y, EAVES + 0.255) for x, y in ((0, 0), (20, 0), (20, 18), (0, 18))], 0.04, material="Steel sheet")
    (tmp_path / "fire.toml").write_text(ROOF, encoding="utf-8")
    found = Traced(model.write(tmp_path / "model.ifc"), tmp_path / "fire.toml", None)
    # The outer purlins take 4 m of roof, and what their overhang levers: 6² / (2 × 4) m. P L / 4 in a panel of 4 m.
    assert found.moment("Top 0.25 6") == pytest.approx(LINE_LOAD * 4.5 * 4 / 4, rel=0.03)


def test_a_roof_without_its_snow_is_not_traced(scene):
    build_hall(scene)
    found = scene.trace("[roof]\npermanent_kn_m2 = 0.5")
    assert not found.forces
    assert "snow_kn_m2" in found.outcome.warnings[0].text


def test_so_does_one_that_carries_the_light_beams_of_a_floor_that_the_model_lacks(scene):
    build_hall(scene)
    scene.column("prop", 4, 6, top=3, section="HEA160")
    scene.beam("joist", (0.25, 6), (4, 6), top=3, section="IPE200")
    found = scene.trace(ROOF)
    assert "west column 1" in found.untraced
    assert "west column 2" in found.forces


def test_haunches_draw_moment_into_the_columns(scene):
    build_hall(scene, rise=1.0)
    plain = scene.trace(ROOF)
    for y in (0, 6, 12, 18):
        for x, way in ((0, 1), (20, -1)):
            scene.plate([(x + way * 0.25, y, 5.8), (x + way * 2.5, y, 6.025), (x + way * 0.25, y, 5.35)], 0.01)
    haunched = scene.trace(ROOF)
    assert 1.02 < haunched.moment("west column 1") / plain.moment("west column 1") < 1.2
    assert haunched.moment("west rafter 1") == pytest.approx(plain.moment("west rafter 1"))
