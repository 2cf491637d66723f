"""Details that look like those which need no protection, and are not."""

import pytest

from tests.halls import EAVES, HallModel, check, walls

TIES = walls('support = "fusible-ties"')


def portals(**joints):
    return HallModel(ys=(0, 6)).portals(**joints)


def doubled():
    return HallModel((20, 1, 20), (0, 6)).portals(bays=[(0, 20), (21, 41)])


def haunch(model, face, side):
    for y in model.ys:
        tip = face + 2 * side
        model.plate([(face, y, 7.81), (face, y, 7.4), (tip, y, model.z(tip) - 0.2)], 0.01)
    return model


def test_a_wall_thicker_than_the_column_is_not_between_its_flanges(tmp_path):
    model = portals(column="HEB200", cut_back=0.1).across(20, thickness=0.3)
    assert check(model, tmp_path).verdicts("firewall.beam") == ["fail"] * 4


@pytest.mark.parametrize(("haunches", "verdict"), [((), "fail"), ((1,), "fail"), ((-1, 1), "pass")])
def test_a_wall_on_each_flange_needs_a_haunch_on_each_side(tmp_path, haunches, verdict):
    model = portals().across(19.65).across(20.35)
    for side in haunches:
        haunch(model, 20 + 0.25 * side, side)
    assert check(model, tmp_path).verdicts("firewall.beam") == [verdict] * 4


def test_a_wall_that_drifts_off_the_columns_is_not_between_their_flanges(tmp_path):
    model = HallModel(ys=(0, 12, 24)).portals().fire_wall((19.5, -0.1), (20.5, 24.1))
    checked = check(model, tmp_path)
    assert checked.by_name("firewall.beam") == {"Rafter 19.75 0": "fail", "Rafter 20.25 24": "fail"}
    assert checked.verdicts("frame.displacement") == ["undetermined"]


def test_a_haunch_does_not_excuse_the_overhang_on_the_columns_other_side(tmp_path):
    model = HallModel((20,), (0, 6), slope=0).columns().across(-0.35)
    for y in model.ys:
        model.bar("Rafter", (-1.5, y, EAVES), (19.75, y, EAVES), "IPE400")
    assert check(haunch(model, 0.25, 1), tmp_path).verdicts("firewall.beam") == ["fail"] * 2


def test_a_rafter_needs_casing_only_on_the_walls_side_of_a_shallow_column(tmp_path):
    model = portals(column="HEA160", cut_back=0).across(20.18)
    for rafter in model.guids("Rafter 20 "):
        model.casing(rafter, 0.27, 0.5, 0.035)
    assert check(model, tmp_path).verdicts("firewall.beam") == ["pass"] * 2


def test_steel_between_doubled_columns_makes_them_one_structure(tmp_path):
    model = doubled().across(20).across(21)
    for y in model.ys:
        model.bar("Link", (20.25, y, EAVES), (20.75, y, EAVES), "IPE400")
    checked = check(model, tmp_path)
    assert checked.verdicts("firewall.column") == ["fail"] * 4
    assert checked.verdicts("frame.tensile-force")[1:3] == ["undetermined"] * 2


@pytest.mark.parametrize(("breaks", "height"), [((0, 6.4, 12.8), 10), ((0, 12.8), 8.3)])
def test_purlins_that_meet_in_the_wall_or_pass_over_it_join_doubled_frames(tmp_path, breaks, height):
    model = HallModel((20,), (0, 6, 6.8, 12.8)).portals().along(6.4, height=height).purlins([5], breaks)
    assert check(model, tmp_path, TIES).verdicts("firewall.column") == ["fail"] * 4


def test_a_dwarf_wall_is_no_second_leaf(tmp_path):
    checked = check(doubled().across(20.35).across(20.65, height=2.5), tmp_path)
    assert checked.verdicts("firewall.column") == ["undetermined"] * 4


def test_a_thick_wall_off_the_columns_centre_concerns_both_lattices(tmp_path):
    checked = check(HallModel((12, 12), (0, 6), 0).lattices().across(12.05, thickness=0.8), tmp_path)
    assert {"Top 0.25 0", "Top 12.25 0"} <= set(checked.by_name("firewall.lattice"))


def test_a_chord_that_overhangs_through_a_boundary_wall_needs_casing(tmp_path):
    model = HallModel((12,), (0, 6), 0).lattices(overhang=1.5).across(-0.35)
    assert check(model, tmp_path).by_name("firewall.beam") == {"Top -1.25 0": "fail", "Top -1.25 6": "fail"}


def test_a_mezzanine_whose_slab_is_not_in_the_model_is_still_a_floor(tmp_path):
    model = HallModel((20, 20, 20, 8), (0, 6, 12)).portals().across(60.35)
    model.bar("Floor beam", (60.25, 6, 4), (67.75, 6, 4), "IPE400")
    checked = check(model, tmp_path)
    minutes = {checked.names[each.subject]: each.values["required_minutes"] for each in checked.of("firewall.beam")}
    assert (minutes["Floor beam 60.25 6"], minutes["Rafter 60.25 6"]) == (120, 60)


def test_what_the_project_file_says_of_a_member_is_listed(tmp_path):
    model = HallModel((20,), (0, 6, 12)).portals().purlins([3]).along(6)
    checked = check(model, tmp_path, '[[members]]\nselect = "IfcBeam, Name=/Purlin.*/"\ncontinuous = false')
    (finding,) = checked.of("firewall.purlin")
    assert (finding.verdict, "The project file says" in finding.message) == ("pass", True)
    assert [each.subjects for each in checked.outcome.assumptions if "continuous = false" in each.text] == [
        (finding.subject,)
    ]


def test_a_heavy_beam_on_the_rafters_is_no_purlin(tmp_path):
    model = portals().purlins([20.4]).across(20)
    model.bar("Head", (20, 0, 8.45), (20, 6, 8.45), "HEB400")
    checked = check(model, tmp_path)
    assert checked.by_name("firewall.beam") == {"Head 20 0": "fail"}
    assert checked.by_name("firewall.purlin") == {"Purlin 20.4 0": "pass"}


@pytest.mark.parametrize(
    ("splice", "cased", "verdicts"),
    [
        (20.5, 0.15, ["pass", "pass"]),
        (20.5, 0.1, ["pass", "fail"]),
        (20.45, 0.1, ["pass", "fail"]),
        (20.7, 0.1, ["pass"]),
    ],
)
def test_the_casing_runs_on_over_a_splice_near_the_face(tmp_path, splice, cased, verdicts):
    model = HallModel(ys=(0,)).columns().fire_wall((20.35, -3), (20.35, 3))
    model.casing(model.bar("Stub", (20.25, 0, EAVES), (splice, 0, EAVES), "IPE400"), 0, splice - 20.25, 0.04)
    model.casing(model.bar("Rafter", (splice, 0, EAVES), (39.75, 0, EAVES), "IPE400"), 0, cased, 0.04)
    assert check(model, tmp_path).verdicts("firewall.beam") == verdicts


def test_a_wall_that_is_said_to_close_meets_the_steel_above_its_drawn_top(tmp_path):
    model = HallModel((20,), (0, 6, 12)).portals().purlins([3]).along(6, height=6)
    checked = check(model, tmp_path, walls("closes = true"))
    assert checked.verdicts("firewall.beam") == ["fail", "fail"]
    assert checked.verdicts("firewall.purlin") == ["fail"]
