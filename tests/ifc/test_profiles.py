"""Every profile class gives the area of a catalogue or a closed form, and is recognised for what it is."""

import math

import pytest

from sample_models.builder import ModelBuilder
from tests.reading import only_member

FILLET = 1 - math.pi / 4


def member_of(profile, schema="IFC4"):
    """`profile` makes an IfcProfileDef in mm from a function that creates entities, and one that creates points."""
    model = ModelBuilder(schema=schema, unit="mm")
    new = model.file.create_entity
    definition = profile(new, lambda *xy: new("IfcCartesianPoint", [float(value) for value in xy]))
    model.element("IfcColumn", [model.shapes.extrusion(definition, 3)], material="S355")
    return only_member(model)


def parametric(name, *sizes):
    def make(new, point):
        return new(f"Ifc{name}ProfileDef", "AREA", None, new("IfcAxis2Placement2D", point(0, 0)), *sizes)

    return make


@pytest.mark.parametrize("schema", ["IFC2X3", "IFC4", "IFC4X3"])
@pytest.mark.parametrize(
    ("name", "sizes", "shape", "area_mm2"),
    [
        ("IShape", (180, 400, 8.6, 13.5, 21), "i", 8446),  # IPE 400
        ("AsymmetricIShape", (300, 400, 10, 20, None, 200, 15), "i", 300 * 20 + 200 * 15 + 365 * 10),
        ("UShape", (200, 90, 7, 14, 12), "channel", 3790),  # PFC 200x90x30
        ("TShape", (100, 180, 6, 10, 15), "tee", 1800 + 540 + 2 * FILLET * 225),
        ("LShape", (100, 100, 10, 12, 6), "angle", 1915),  # L 100x100x10
        ("LShape", (150, None, 10), "angle", 2900),
        ("ZShape", (200, 70, 2, 2), "other", 2 * (200 + 2 * 68)),
        ("CShape", (200, 70, 2, 20), "other", 2 * (200 + 2 * 68 + 2 * 18)),
        ("RectangleHollow", (100, 200, 8, 8, 12), "rectangular-hollow", 4475),  # RHS 200x100x8, hot-finished
        ("CircleHollow", (84.15, 8), "circular-hollow", 4029),  # CHS 168.3x8
        ("Rectangle", (10, 100), "rectangle", 1000),
        ("RoundedRectangle", (100, 200, 20), "rectangle", 20000 - 4 * FILLET * 400),
        ("Circle", (10,), "round", math.pi * 100),
        ("Ellipse", (100, 40), "other", math.pi * 4000),
        ("Trapezium", (300, 100, 200, 100), "other", 40000),
    ],
)
def test_parametric_profile(schema, name, sizes, shape, area_mm2):
    section = member_of(parametric(name, *sizes), schema).section
    assert section.shape == shape
    assert section.area * 1e6 == pytest.approx(area_mm2, rel=0.004)


def test_sloping_flanges_of_an_ipn_300():
    section = member_of(parametric("IShape", 125, 300, 10.8, 16.2, 10.8, 6.5, math.atan(0.14))).section
    assert section.shape == "i"
    assert section.area * 1e4 == pytest.approx(69.0, rel=0.015)


def test_crane_rail_of_ifc2x3():
    section = member_of(parametric("CraneRailFShape", 80, 100, None, 40, 40, 60, 20, 20), "IFC2X3").section
    assert section.area * 1e6 == pytest.approx(100 * 40 + 60 * 20 + 100 * 20)


def test_plates_and_properties_of_an_ipe_400():
    section = member_of(parametric("IShape", 180, 400, 8.6, 13.5, 21)).section
    assert (section.web, section.top.thickness, section.root_radius) == pytest.approx((0.0086, 0.0135, 0.021), rel=0.01)
    assert section.second_moments[:2] == pytest.approx((23130e-8, 1318e-8), rel=0.002)
    assert section.plastic_moduli == pytest.approx((1307e-6, 229.0e-6), rel=0.002)
    assert section.elastic_moduli == pytest.approx((1156e-6, 146.4e-6), rel=0.002)


def test_an_angle_buckles_about_its_weak_diagonal_axis():
    section = member_of(parametric("LShape", 100, 100, 10, 12, 6)).section
    assert section.least_radius_of_gyration == pytest.approx(0.0195, rel=0.01)


def test_composite_profile_is_the_union_of_its_parts():
    def plated(new, point):
        plate = new("IfcRectangleProfileDef", "AREA", None, new("IfcAxis2Placement2D", point(0, 205)), 180, 10)
        return new(
            "IfcCompositeProfileDef", "AREA", None, [parametric("IShape", 180, 400, 8.6, 13.5, 21)(new, point), plate]
        )

    section = member_of(plated).section
    assert (section.shape, section.depth) == ("i", pytest.approx(0.41))
    assert section.area * 1e6 == pytest.approx(8446 + 1800, rel=0.002)


def test_separate_parts_of_unlike_thickness_cannot_pass():
    def bar_and_sheet(new, point):
        sheet = new("IfcRectangleProfileDef", "AREA", None, new("IfcAxis2Placement2D", point(100, 0)), 4, 100)
        return new("IfcCompositeProfileDef", "AREA", None, [parametric("Rectangle", 60, 100)(new, point), sheet])

    assert member_of(bar_and_sheet).limits == ("it is made of separate parts of different thickness",)


def test_derived_profile_is_scaled_and_mirrored():
    def derived(new, point):
        axes = [new("IfcDirection", ratios) for ratios in ((-1.0, 0.0), (0.0, 1.0))]
        operator = new("IfcCartesianTransformationOperator2D", *axes, point(0, 0), 2.0)
        return new("IfcDerivedProfileDef", "AREA", None, parametric("LShape", 100, 100, 10)(new, point), operator)

    member = member_of(derived)
    assert member.section.area * 1e6 == pytest.approx(4 * 1900)
    # The centroid of the plain angle lies 21.32 mm from its box's centre, towards the heel.
    assert member.start[:2] * 1e3 == pytest.approx((2 * 21.32, -2 * 21.32), abs=0.02)


def test_mirrored_profile():
    member = member_of(
        lambda new, point: new("IfcMirroredProfileDef", "AREA", None, parametric("LShape", 100, 100, 10)(new, point))
    )
    assert member.start[:2] * 1e3 == pytest.approx((21.32, -21.32), abs=0.01)


def test_centre_line_profile():
    def folded(new, point):
        line = new("IfcPolyline", [point(60, 0), point(0, 0), point(0, 150), point(60, 150)])
        return new("IfcCenterLineProfileDef", "AREA", None, line, 3)

    section = member_of(folded).section
    assert (section.shape, section.area * 1e6) == ("channel", pytest.approx(3 * 270))


def test_outline_with_a_void_and_arcs_through_three_points():
    def tube(new, _):
        def circle(r):
            points = new("IfcCartesianPointList2D", [(r, 0.0), (0.0, r), (-r, 0.0), (0.0, -r)])
            return new("IfcIndexedPolyCurve", points, [new("IfcArcIndex", arc) for arc in ((1, 2, 3), (3, 4, 1))])

        return new("IfcArbitraryProfileDefWithVoids", "AREA", None, circle(50.0), [circle(45.0)])

    section = member_of(tube).section
    assert section.area * 1e6 == pytest.approx(math.pi * (50**2 - 45**2), rel=0.003)
    assert section.perimeter == pytest.approx(math.pi * 0.1, rel=0.001)


@pytest.mark.parametrize("by_points", [True, False])
def test_composite_curve_with_a_trimmed_circle(by_points):
    def half_disc(new, point):
        circle = new("IfcCircle", new("IfcAxis2Placement2D", point(0, 0)), 100)
        ends = (point(100, 0), point(-100, 0)) if by_points else (new("IfcParameterValue", a) for a in (0.0, math.pi))
        curves = [new("IfcTrimmedCurve", circle, *([end] for end in ends), True, "UNSPECIFIED")]
        curves.append(new("IfcPolyline", [point(-100, 0), point(100, 0)]))
        segments = [new("IfcCompositeCurveSegment", "CONTINUOUS", True, curve) for curve in curves]
        return new("IfcArbitraryClosedProfileDef", "AREA", None, new("IfcCompositeCurve", segments, False))

    member = member_of(half_disc)
    assert member.section.area == pytest.approx(math.pi * 0.1**2 / 2, rel=0.003)
    assert member.start[1] == pytest.approx(4 * 0.1 / (3 * math.pi), rel=0.003)
