"""Walls that are segmented, bent, low, or away from the columns: each gets its findings, or a word on why not."""

import pytest

from tests.halls import ROOF, HallModel, check, protect, walls


def portals(spans=(20, 20), ys=(0, 6), **more):
    return HallModel(spans, ys, **more).portals()


def unchecked(checked, words):
    return [checked.names[guid] for note in checked.outcome.not_checked if words in note.text for guid in note.subjects]


def test_a_wall_just_clear_of_the_columns_is_no_facade_to_either_cell(tmp_path):
    checked = check(portals().across(21.1), tmp_path, f"{ROOF}[hall]\nfacade_displacement_capacity_mm = 900")
    assert checked.verdicts("frame.displacement") == ["undetermined"] * 4
    assert [checked.names[each.subject] for each in checked.of("frame.displacement")[1:3]] == ["FW", "FW"]


def test_a_boundary_wall_on_rails_still_takes_an_neff_of_one(tmp_path):
    checked = check(portals((20,)).across(-1.0), tmp_path)
    assert checked.values("frame.tensile-force", "neff") == [1.0, 0.5]


def test_a_gap_in_a_boundary_wall_is_reported(tmp_path):
    model = portals((20,)).fire_wall((-0.35, 0), (-0.35, 2)).fire_wall((-0.35, 4), (-0.35, 6))
    assert "2.00 m open in plan" in check(model, tmp_path).of("firewall.closure")[0].message


def test_a_wall_that_does_not_close_leaves_its_sway_undetermined(tmp_path):
    checked = check(portals().across(20, height=6), tmp_path)
    assert checked.by_name("frame.displacement") == {"FW": "undetermined"}


def test_a_low_segment_on_top_belongs_to_the_wall(tmp_path):
    checked = check(portals(slope=0).across(20.35, height=7.5).across(20.35, height=1.5, base=7.5), tmp_path)
    assert checked.verdicts("firewall.closure") == ["pass"]
    assert [finding.cause for finding in checked.of("firewall.beam")] == ["Not protected"] * 2


def test_a_narrow_hole_between_upper_segments_is_found(tmp_path):
    model = portals().across(20, height=4)
    model.fire_wall((20, -0.1), (20, 2.2), 6, base=4).fire_wall((20, 2.8), (20, 6.1), 6, base=4)
    assert check(model, tmp_path).verdicts("firewall.closure") == ["fail"]


def test_a_stepped_wall_makes_two_cells_with_a_scenario_at_each_step(tmp_path):
    model = portals((20, 20, 20), (0, 6, 12, 18), slope=0)
    model.fire_wall((20, -0.1), (20, 9), name="A").fire_wall((20, 9), (40, 9)).fire_wall((40, 9), (40, 18.1), name="B")
    checked = check(model, tmp_path)
    assert checked.verdicts("firewall.closure") == ["pass"] * 3
    at_walls = [(end.wall, end.force_kn) for each in checked.results.hall.scenarios for end in each.ends if end.wall]
    half = 1.19 * 0.5 * 3.72 * 20
    assert sorted(at_walls) == [(name, pytest.approx(share * half)) for name in "AB" for share in (1, 2)]


def test_each_segment_needs_its_own_capacity_and_the_worst_fixings_count(tmp_path):
    model = portals().across(20, height=4, name="Low").across(20, height=6, base=4, name="High")
    low = walls("displacement_capacity_mm = 500\nfixing_spacing_m = 4", "IfcWall, Name=Low")
    checked = check(model, tmp_path, ROOF + low + walls("fixing_spacing_m = 2", "IfcWall, Name=High"))
    assert checked.verdicts("frame.displacement")[1:3] == ["undetermined"] * 2
    assert [finding.cause for finding in checked.of("firewall.fixings")] == ["Fixings too far apart"]


def test_both_layers_of_a_wall_weigh_on_its_fixings(tmp_path):
    checked = check(portals().across(20.35).across(20.55), tmp_path)
    assert checked.values("firewall.fixings", "weight_kn_m2") == [pytest.approx(25 * 0.4)]


def test_thin_rated_cladding_is_a_facade(tmp_path):
    checked = check(portals().across(20).across(-0.3, thickness=0.04, name="Cladding"), tmp_path)
    assert set(checked.by_name("firewall.fixings")) == {"FW", "Cladding"}


def test_a_wall_that_is_said_to_close_nothing_needs_no_parapet_and_no_bracing(tmp_path):
    checked = check(portals().fire_wall((20, 0), (20, 3), 3), tmp_path, walls("closes = false"))
    assert {each.rule for each in checked.outcome.findings if each.verdict == "fail"} == {"firewall.column"}


def test_walls_and_columns_outside_the_recognised_hall_are_listed(tmp_path):
    model = portals().fire_wall((50, 0), (50, 6), name="Annex")
    model.bar("Stray", (46, 3, 0), (46, 3, 4), "HEB200")
    checked = check(model, tmp_path)
    assert unchecked(checked, "outside the recognised hall") == ["Annex"]
    assert unchecked(checked, "belong to no recognised frame") == ["Stray 46 3"]


def test_a_roof_that_stops_needs_its_purlins_all_along_the_wall(tmp_path):
    model = portals(ys=(0, 6, 12), slope=0).purlins([19]).purlins([21], (0, 6)).across(20, height=8.36)
    model.flat_roof(0, 19.9).flat_roof(20.1, 40)
    assert check(model, tmp_path, walls("roof_protection_m = 2.5")).verdicts("firewall.roof") == ["fail"]


def test_bracing_that_straddles_a_wall_is_neither_compartments_own(tmp_path):
    model = portals((20,), (0, 6, 12, 18)).along(8).cross(0, 6, 12).cross(20, 6, 12).roof_bracing(6, 12)
    assert check(model, tmp_path).verdicts("bracing.compartment") == ["fail", "fail"]


@pytest.mark.parametrize(("lines", "project", "verdict"), [((20, 21), "", "pass"), ((20,), protect("IfcBeam"), "fail")])
def test_each_of_two_independent_structures_needs_its_own_bracing(tmp_path, lines, project, verdict):
    model = HallModel((20, 1, 20), (0, 6)).portals(bays=[(0, 20), (21, 41)]).across(20).across(21)
    for x in lines:
        model.cross(x, 0, 6)
    assert check(model, tmp_path, project).verdicts("bracing.wall-ends") == [verdict]


def test_a_wall_fixed_to_both_of_two_structures_passes_the_pull_on(tmp_path):
    model = HallModel((20, 1, 20), (0, 6)).portals(bays=[(0, 20), (21, 41)]).across(20.5)
    checked = check(model, tmp_path, ROOF + walls('support = "fixed"'))
    assert checked.verdicts("frame.tensile-force")[1:3] == ["undetermined"] * 2


def test_the_force_is_that_on_the_main_frames_even_where_they_buckle(tmp_path):
    model = HallModel(ys=(0, 6, 12), slope=0).portals(column="IPE140", rafter="IPE240").across(20, thickness=0.1)
    checked = check(model, tmp_path)
    assert checked.verdicts("frame.tensile-force")[1:3] == ["fail"] * 2
    assert checked.values("frame.tensile-force", "force_kn") == pytest.approx([1.19 * 0.5 * 3.72 * 20] * 4)


@pytest.mark.parametrize(("height", "verdict"), [(9, "fail"), (12.2, "pass")])
def test_between_a_low_bay_and_a_high_one_the_wall_reaches_the_higher_roof(tmp_path, height, verdict):
    model = HallModel(ys=(0, 6)).across(20, height=height)
    for y in model.ys:
        for x, top in ((0, 8.2), (20, 12.2), (40, 12.2)):
            model.bar("Column", (x, y, 0), (x, y, top), "IPE500")
        for x, z in ((0, 8), (20, 12)):
            model.bar("Rafter", (x + 0.25, y, z), (x + 19.75, y, z), "IPE400")
    assert check(model, tmp_path).verdicts("firewall.closure") == [verdict]


@pytest.mark.parametrize(("end", "blocks"), [(5.6, False), (3, True)])
def test_a_length_of_wall_that_is_only_said_to_exist_is_not_checked(tmp_path, end, blocks):
    checked = check(portals().fire_wall((20, -0.1), (20, end)), tmp_path, walls("closes = true"))
    assert [note.blocks_pass for note in checked.outcome.not_checked if "gap in plan" in note.text] == [blocks]


def test_segments_of_different_ratings_are_pointed_out(tmp_path):
    checked = check(portals().across(20, height=4, rating="EI 30").across(20, height=6, base=4), tmp_path)
    assert unchecked(checked, "from 30 to 120 min") == ["FW", "FW"]


@pytest.mark.parametrize(
    ("second", "closes"),
    [
        (((10, 6), (11, 12.2)), True),
        (((10, 6), (16, 12.2)), True),
        (((10.15, 5.5), (10.15, 12.1)), True),
        (((10.5, 5.5), (10.5, 12.1)), False),
        (((10, 6.5), (11, 12.2)), False),
    ],
)
def test_a_wall_closes_round_a_bend_or_a_jog_but_not_over_a_gap(tmp_path, second, closes):
    checked = check(
        portals((20,), (0, 6, 12), rotation_deg=17).fire_wall((10, -0.1), (10, 6)).fire_wall(*second), tmp_path
    )
    assert len(checked.results.compartments) == 1 + closes
    assert checked.verdicts("firewall.closure") == ["pass" if closes else "fail"] * 2
