import pytest

from tests.halls import ROOF, HallModel, check, members, walls

Q = 3.72
# IPE500 columns 8 m high under a flat IPE400 of 20 m: 1 / K = h³ / 6 E Ic + h² l / 12 E Ib, in kN/m.
ONE_BAY = 210e6 / (8**3 / (6 * 48200e-8) + 8**2 * 20 / (12 * 23130e-8))


def test_a_middle_cell_between_single_bays_follows_the_closed_form(tmp_path):
    model = HallModel((20, 20, 20, 20), slope=0).portals().across(20).across(60)
    middle = check(model, tmp_path).results.hall.scenarios[1]
    force = 1.19 * 2 * Q * 20
    assert [end.force_kn for end in middle.ends] == pytest.approx([force] * 2)
    assert [end.stiffness_kn_m for end in middle.ends] == pytest.approx([ONE_BAY] * 2, rel=0.01)
    assert [end.displacement_mm for end in middle.ends] == pytest.approx([1000 * force / ONE_BAY] * 2, rel=0.01)


def test_an_end_cell_shares_its_expansion_by_stiffness_and_is_marked_unconfirmed(tmp_path):
    checked = check(HallModel(slope=0).portals().across(20), tmp_path, ROOF + walls("displacement_capacity_mm = 13"))
    outer, inner = 200 / 1.065, 200 * 0.065 / 1.065
    assert checked.values("frame.displacement", "displacement_mm") == pytest.approx(
        [outer, inner, inner, outer], rel=0.01
    )
    assert checked.verdicts("frame.displacement") == ["undetermined", "pass", "pass", "undetermined"]
    assert all(finding.unconfirmed for finding in checked.of("frame.displacement"))
    assert checked.values("frame.displacement", "required") == [False] * 4


def test_a_pack_can_override_and_confirm_the_recalled_values(tmp_path):
    pack = tmp_path / "own.toml"
    pack.write_text('extends = "en"\n[portal.recalled]\nconfirmed = true\ncth = [0.02, 0.02, 0.02]', encoding="utf-8")
    checked = check(HallModel(slope=0).portals().across(20), tmp_path, rules=pack)
    assert sum(checked.values("frame.displacement", "displacement_mm")[:2]) == pytest.approx(400, abs=0.01)
    assert not any(finding.unconfirmed for finding in checked.of("frame.displacement"))


def test_with_unequal_bays_each_end_takes_the_span_at_its_own_column(tmp_path):
    model = HallModel((18, 12, 24, 18), slope=0.075).portals().across(18).across(54)
    middle = check(model, tmp_path).results.hall.scenarios[1]
    assert [end.force_kn for end in middle.ends] == pytest.approx([1.13 * 2 * Q * 12, 1.13 * 2 * Q * 24], rel=1e-3)


def test_the_frames_own_weight_is_added_unless_the_loads_include_it(tmp_path):
    checked = check(HallModel(slope=0).portals().across(20), tmp_path, ROOF.replace("false", "true"))
    assert checked.values("frame.tensile-force", "line_load_kn_m") == pytest.approx([Q + 0.663] * 4, abs=0.005)


@pytest.mark.parametrize(
    ("snow", "keys", "verdict"),
    [
        (0.6, "restraint_spacing_m = 1.5", "pass"),
        (0.6, "", "undetermined"),
        (0.6, "restraint_spacing_m = 20", "fail"),
        (8.0, "restraint_spacing_m = 1.5", "fail"),
        (8.0, "lateral_resistance_kn = 150", "pass"),
        (8.0, "lateral_resistance_kn = 149", "fail"),
    ],
)
def test_the_cold_frame_must_resist_the_pull(tmp_path, snow, keys, verdict):
    project = ROOF.replace("0.6", str(snow)) + members(keys)
    checked = check(HallModel(slope=0).portals().across(20), tmp_path, project)
    assert checked.verdicts("frame.tensile-force") == ["not_applicable", verdict, verdict, "not_applicable"]


def test_the_cold_frames_moment_is_that_of_the_closed_form(tmp_path):
    checked = check(HallModel(slope=0).portals().across(20), tmp_path, ROOF + members("restraint_spacing_m = 0.1"))
    weight = Q * 20 * 1.5
    sway = (1.19 * 0.5 * Q * 20 + weight / 200) / (1 - weight / (ONE_BAY * 8))
    gravity = Q * 20**2 / 4 / (3 + 2 * 23130 / 48200 * 8 / 20)
    plastic = 1307e-6 * 355e3
    utilisation = checked.values("frame.tensile-force", "utilisation")[1]
    assert utilisation == pytest.approx((sway * 8 / 2 + gravity) / plastic, rel=0.03)


@pytest.mark.parametrize(
    ("column", "keys", "verdict"),
    [
        ("HEB400", "", "undetermined"),
        ("HEB400", "base_moment_resistance_knm = 700", "pass"),
        ("HEB400", "base_moment_resistance_knm = 680", "fail"),
        ("IPE400", "base_moment_resistance_knm = 700", "fail"),
    ],
)
def test_a_boundary_wall_takes_an_neff_of_one_on_a_cantilever(tmp_path, column, keys, verdict):
    checked = check(HallModel((20,)).portals(column=column).across(-0.3), tmp_path, ROOF + members(keys))
    assert checked.values("frame.tensile-force", "force_kn") == pytest.approx([1.16 * Q * 20, 0.58 * Q * 20])
    assert checked.verdicts("frame.tensile-force") == [verdict, "not_applicable"]


@pytest.mark.parametrize(
    ("slope", "column", "x", "verdict"),
    [
        (0.12, "IPE500", 20, "undetermined"),
        (0.05, "SHS200x10", 20, "not_applicable"),
        (0.05, "IPE500", 27, "undetermined"),
    ],
)
def test_outside_the_method_nothing_passes(tmp_path, slope, column, x, verdict):
    model = HallModel(slope=slope).portals(column=column).across(x)
    checked = check(model, tmp_path, ROOF + walls("displacement_capacity_mm = 5000"))
    assert checked.verdicts("frame.displacement") == checked.verdicts("frame.tensile-force") == [verdict] * 4


def test_without_the_roofs_loads_a_middle_cell_is_undetermined(tmp_path):
    model = HallModel((20, 20, 20)).portals().across(20).across(40)
    checked = check(model, tmp_path, walls("displacement_capacity_mm = 5000"))
    assert checked.verdicts("frame.displacement")[1:5] == ["pass", "undetermined", "undetermined", "pass"]
    assert "[roof] permanent_kn_m2" in checked.of("frame.tensile-force")[1].cure


@pytest.mark.parametrize(
    ("keys", "verdict"),
    [
        ("fixing_spacing_m = 2\nfixing_resistance_kn = 2.2\nweight_kn_m2 = 2", "pass"),
        ("fixing_spacing_m = 2\nfixing_resistance_kn = 2.1\nweight_kn_m2 = 2", "fail"),
        ("fixing_spacing_m = 2\nfixing_resistance_kn = 2.2", "undetermined"),
        ("fixing_spacing_m = 3.5\nfixing_resistance_kn = 99", "fail"),
        ("weight_kn_m2 = 2", "undetermined"),
    ],
)
def test_fixings_resist_equation_34(tmp_path, keys, verdict):
    # 2 kN + 5 × 2 kN/m² × 0.0122 m × 6 m / 4 = 2.18 kN
    checked = check(HallModel(slope=0).portals().across(20), tmp_path, ROOF + walls(f"fixing_wind_kn = 2\n{keys}"))
    assert checked.verdicts("firewall.fixings") == [verdict]


def test_a_facade_is_the_subject_at_its_end_and_has_fixings_too(tmp_path):
    model = HallModel(slope=0).portals().across(20)
    model.wall((-0.3, 0), (-0.3, 18), 8, 0.1, name="Cladding")
    checked = check(model, tmp_path, ROOF + walls("displacement_capacity_mm = 150"))
    assert checked.by_name("frame.displacement") == {"Cladding": "fail", "FW": "pass", "Column 40 6": "undetermined"}
    assert set(checked.by_name("firewall.fixings")) == {"FW", "Cladding"}


@pytest.mark.parametrize(
    ("span", "keys", "verdicts"),
    [
        (15, "", ["undetermined"] * 4),
        (15, "base_moment_resistance_knm = 156", ["pass"] * 4),
        (15, "base_moment_resistance_knm = 155", ["fail"] * 4),
        (15, 'base_moment_resistance_knm = 156\nmaterial = "steel"', ["fail"] * 4),
        (20, "", ["not_applicable"]),
    ],
)
def test_a_slender_portals_bases_resist_a_fifth_of_the_plastic_moment(tmp_path, span, keys, verdicts):
    # IPE500: 0.2 × 2194 cm³ × 355 MPa = 155.8 kNm, and more if the grade could be higher.
    checked = check(HallModel((span,), (0, 6)).portals(), tmp_path, members(keys))
    assert checked.verdicts("frame.base-moment") == verdicts


def test_a_splice_in_a_rafter_is_no_restraint(tmp_path):
    def utilisation(pieces):
        model = HallModel(ys=(0, 6), slope=0).portals(pieces=pieces).purlins([1, 9, 11, 19, 21, 29, 31, 39])
        return check(model.across(20), tmp_path).values("frame.tensile-force", "utilisation")[1]

    assert utilisation(2) == pytest.approx(utilisation(1), rel=0.02)
