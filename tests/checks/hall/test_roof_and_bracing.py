import math

import pytest

from tests.halls import ROOF, HallModel, check, protect, walls


def flat(height, purlins=(19, 21)):
    return HallModel(slope=0).portals().purlins(purlins).across(20, height=height)


@pytest.mark.parametrize(("height", "verdict"), [(8.96, "pass"), (8.9, "fail"), (7, "fail")])
def test_a_parapet_is_measured_from_the_top_of_the_roof(tmp_path, height, verdict):
    checked = check(flat(height).flat_roof(0, 19.9).flat_roof(20.1, 40), tmp_path)
    assert checked.verdicts("firewall.roof") == [verdict]
    assert checked.values("firewall.roof", "parapet_mm") == [round(1000 * (height - 8.46))]


@pytest.mark.parametrize(("depth", "verdict"), [("", "undetermined"), ("roof_depth_mm = 140", "pass")])
def test_without_a_roof_in_the_model_its_depth_must_be_given(tmp_path, depth, verdict):
    assert check(flat(9), tmp_path, f"[hall]\n{depth}").verdicts("firewall.roof") == [verdict]


@pytest.mark.parametrize(
    ("roofs", "purlins", "width", "fault"),
    [
        ([(0, 19.9), (20.1, 40)], (19, 21), 2.5, None),
        ([(0, 19.9), (20.1, 40)], (19, 21), 2.0, "is not protected"),
        ([(0, 19.9), (20.1, 40)], (19, 24), 2.5, "purlins of its own"),
        ([(0, 40)], (19, 21), 2.5, "runs on over the wall"),
    ],
)
def test_without_a_parapet_the_roof_stops_on_its_own_purlins_and_is_protected(tmp_path, roofs, purlins, width, fault):
    model = flat(8.36, purlins)
    for roof in roofs:
        model.flat_roof(*roof)
    (finding,) = check(model, tmp_path, walls(f"roof_protection_m = {width}")).of("firewall.roof")
    assert finding.verdict == ("fail" if fault else "pass")
    assert (fault or "is protected") in finding.message


@pytest.mark.parametrize(("width", "verdict"), [(2.5, "pass"), (2.0, "fail")])
@pytest.mark.parametrize("drawn_as", ["rated roof", "lining"])
def test_a_protected_strip_is_read_from_the_model(tmp_path, drawn_as, width, verdict):
    model = flat(8.46).flat_roof(0, 19.9 - width).flat_roof(20.1 + width, 40)
    for left in (19.9 - width, 20.1):
        model.flat_roof(left, left + width, properties={"FireRating": "REI 60"} if drawn_as == "rated roof" else {})
        if drawn_as == "lining":
            corners = [(left, -0.1, 8.33), (left + width, -0.1, 8.33), (left + width, 18.1, 8.33), (left, 18.1, 8.33)]
            model.element("IfcCovering", [model.shapes.prism(corners, 0.03)], material="Gypsum board")
    assert check(model, tmp_path).verdicts("firewall.roof") == [verdict]


def two_cells():
    return HallModel((20,), (0, 6, 12, 18, 24)).portals().along(12).cross(0, 0, 6).cross(20, 0, 6).roof_bracing(0, 6)


@pytest.mark.parametrize(
    ("lines", "roof", "verdict"),
    [((0, 20), True, "pass"), ((0, 20), False, "fail"), ((), True, "fail"), ((0,), True, "undetermined")],
)
def test_each_compartment_needs_its_own_vertical_and_roof_bracing(tmp_path, lines, roof, verdict):
    model = two_cells()
    for x in lines:
        model.cross(x, 18, 24)
    checked = check(model.roof_bracing(18, 24) if roof else model, tmp_path)
    assert checked.verdicts("bracing.compartment") == ["pass", verdict]
    assert checked.verdicts("bracing.force") == ["pass", "pass" if verdict == "pass" else "undetermined"]
    assert checked.values("bracing.force", "load_kn_m") == pytest.approx([1.19 * 3.72] * 2, abs=0.001)


@pytest.mark.parametrize(("foot", "reach"), [(6, 20), (2.5, 24)])
def test_knee_braces_and_diagonals_over_a_door_do_not_brace_a_compartment(tmp_path, foot, reach):
    model = two_cells().roof_bracing(18, 24)
    for x in (0, 20):
        model.bar("Knee", (x, 18, foot), (x, reach, 8), "SHS80x5")
    assert check(model, tmp_path).verdicts("bracing.compartment") == ["pass", "fail"]


@pytest.mark.parametrize(("section", "verdict"), [((0.015, 0.015), "pass"), ((0.014, 0.014), "fail")])
def test_slender_crossed_diagonals_resist_by_their_tie_alone(tmp_path, section, verdict):
    model = two_cells().roof_bracing(18, 24).cross(0, 18, 24, section).cross(20, 18, 24, section)
    finding = check(model, tmp_path).of("bracing.force")[1]
    resistance = section[0] ** 2 * 355e3 * 6 / math.hypot(6, 7.6)
    assert finding.values["utilisation"] == pytest.approx(1.19 * 3.72 * 20.5 / 2 / resistance, rel=0.01)
    assert finding.verdict == verdict


@pytest.mark.parametrize(
    ("braces", "project", "verdict"),
    [
        ([(19.8, 0), (20.2, 0), (19.8, 18), (20.2, 18)], "", "pass"),
        ([(19.8, 0), (20.2, 0), (19.8, 18)], "", "fail"),
        ([(19.8, 0), (19.8, 18)], protect("IfcBeam"), "pass"),
        ([(19.8, 0), (19.8, 18)], protect("IfcBeam", 10), "fail"),
        ([(19.8, 0), (19.8, 6)], protect("IfcBeam"), "fail"),
        ([(0, 0), (0, 18)], protect("IfcBeam"), "fail"),
    ],
)
def test_both_ends_of_a_wall_need_doubled_or_protected_bracing(tmp_path, braces, project, verdict):
    model = HallModel(ys=(0, 6, 12, 18, 24)).portals().across(20)
    for x, y in braces:
        model.cross(x, y, y + 6)
    checked = check(model, tmp_path, project)
    assert checked.verdicts("bracing.wall-ends") == [verdict]
    assert checked.of("firewall.beam") == []


@pytest.mark.parametrize(("wind", "verdict"), [(1.0, "pass"), (9.0, "fail")])
def test_that_bracing_resists_a_fifth_of_the_wind_between_gable_posts(tmp_path, wind, verdict):
    model = HallModel(slope=0).portals().across(20)
    for x in (19.8, 20.2):
        model.cross(x, 0, 6, (0.015, 0.015)).cross(x, 12, 18, (0.015, 0.015))
    checked = check(model, tmp_path, f"{ROOF}[hall]\nwind_kn_m2 = {wind}\ngable_post_spacing_m = 5")
    assert checked.values("bracing.wall-ends-force", "force_kn") == pytest.approx([0.2 * wind * 5 * 8])
    assert checked.verdicts("bracing.wall-ends-force") == [verdict]
