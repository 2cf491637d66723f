"""However a member is drawn, its axis and its worst section are found."""

import math

import numpy as np
import pytest

from ifcfire.ifc.kernel import mesh_in_advance
from sample_models.builder import ModelBuilder
from tests.reading import block, brep, building_of, cased, i_outline, lofted_faces, only_member, results_of, verdicts

GIRDER = (0.4, 0.2, 0.01, 0.02)
GIRDER_AREA = 2 * 0.2 * 0.02 + 0.36 * 0.01


@pytest.fixture
def model():
    return ModelBuilder(unit="mm")


def ring(x, depth=0.4):
    return [(x, y, z) for y, z in i_outline(depth, *GIRDER[1:])]


def girder(model, length=6):
    """An extrusion along x from the origin, with its web upright."""
    return model.shapes.extrusion(
        model.shapes.outline(i_outline(*GIRDER)), length, model.shapes.axes((0, 0, 0), (1, 0, 0), (0, 1, 0))
    )


def clipped(model, solid, point, normal):
    """Less the side that the normal points to."""
    new = model.file.create_entity
    x = np.cross(normal, (0.3, 0.5, 0.7))
    half_space = new("IfcHalfSpaceSolid", new("IfcPlane", model.shapes.axes(point, normal, x)), False)
    return new("IfcBooleanClippingResult", "DIFFERENCE", solid, half_space)


def assert_plain_girder(member, length=6):
    assert (member.section.shape, member.limits, member.other_sections) == ("i", (), ())
    assert member.section.area == pytest.approx(GIRDER_AREA, rel=1e-3)
    assert member.length == pytest.approx(length, abs=1e-3)
    assert member.web == pytest.approx((0, 0, 1), abs=1e-6)


def test_brep_whose_faces_are_wound_both_ways(model):
    faces = [face[:: (-1) ** number] for number, face in enumerate(lofted_faces([ring(0), ring(6)]))]
    model.element("IfcBeam", [brep(model, faces)])
    assert_plain_girder(only_member(model))


def test_polygonal_face_set(model):
    new, corners = model.file.create_entity, ring(0) + ring(6)
    faces = [
        new("IfcIndexedPolygonalFace", [corners.index(c) + 1 for c in face])
        for face in lofted_faces([ring(0), ring(6)])
    ]
    points = new("IfcCartesianPointList3D", [[1e3 * value for value in corner] for corner in corners])
    model.element("IfcBeam", [new("IfcPolygonalFaceSet", points, None, faces)])
    assert_plain_girder(only_member(model))


def test_four_plates_in_one_shell_make_a_hollow_box(model):
    plates = [(-0.1, -0.15, 0.1, -0.14), (-0.1, 0.14, 0.1, 0.15), (-0.1, -0.14, -0.09, 0.14), (0.09, -0.14, 0.1, 0.14)]
    faces = [
        face
        for y0, z0, y1, z1 in plates
        for face in lofted_faces([[(x, y0, z0), (x, y1, z0), (x, y1, z1), (x, y0, z1)] for x in (0, 5)])
    ]
    model.element("IfcBeam", [brep(model, faces)])
    section = only_member(model).section
    assert (section.shape, section.area) == ("rectangular-hollow", pytest.approx(0.2 * 0.3 - 0.18 * 0.28))


def plates(model):
    return [
        block(model, (0, -0.1, -0.2), (6, 0.1, -0.18)),
        block(model, (0, -0.005, -0.18), (6, 0.005, 0.18)),
        block(model, (0, -0.1, 0.18), (6, 0.1, 0.2)),
    ]


def test_several_solids_with_an_end_plate(model):
    model.element("IfcBeam", [*plates(model), block(model, (6, -0.15, -0.3), (6.02, 0.15, 0.3))])
    assert_plain_girder(only_member(model), length=6.02)


@pytest.mark.parametrize(
    ("whole", "part"), [("IfcElementAssembly", "IfcPlate"), ("IfcElementAssembly", "IfcBeam"), ("IfcBeam", "IfcPlate")]
)
def test_assembly_of_plates_is_one_member(model, whole, part):
    parts = [model.element(part, [plate], material="S355") for plate in plates(model)]
    aggregate(model, model.element(whole, [], material="S355"), parts)
    building = building_of(model)
    (member,) = building.members
    assert_plain_girder(member)
    assert not building.model.plates
    listed = {element.guid for element in (member, *building.model.excluded)}
    assert part == "IfcPlate" or listed == set(parts)


def test_haunch_plates_in_a_rafter_s_assembly_are_no_member(model):
    rafter = model.member((0, 0, 0.4), (12, 0, 0.4))
    haunch = [model.element("IfcPlate", [plate]) for plate in plates(model)[:2]]
    aggregate(model, model.element("IfcElementAssembly", []), [rafter, *haunch])
    building = building_of(model)
    assert ([member.guid for member in building.members], len(building.model.plates)) == ([rafter], 2)


def aggregate(model, whole, parts):
    file = model.file
    file.create_entity(
        "IfcRelAggregates", "0" * 22, RelatingObject=file.by_guid(whole), RelatedObjects=[*map(file.by_guid, parts)]
    )


def test_bar_extruded_through_its_thickness(model):
    model.element("IfcBeam", [model.shapes.prism([(0, 0, 0), (4, 0, 3), (4, 0, 3.25), (0, 0, 0.25)], 0.07)])
    member = only_member(model)
    assert member.direction == pytest.approx((0.8, 0, 0.6), abs=1e-6)
    assert (member.section.depth, member.section.width) == pytest.approx((0.2, 0.07))


def test_oblique_extrusion_is_cut_square_to_its_axis(model):
    solid = model.shapes.extrusion(model.shapes.section((0.2, 0.1)), 5)
    solid.ExtrudedDirection = model.shapes.direction((0.6, 0, 0.8))
    model.element("IfcBeam", [solid])
    assert only_member(model).section.area == pytest.approx(0.2 * 0.8 * 0.1)


@pytest.mark.parametrize("normal", [(1, 0, 1), (1, 1, 0), (1, 0, -2)])
def test_mitred_end_does_not_weaken_the_section(model, normal):
    model.element("IfcBeam", [clipped(model, girder(model, 8), (6, 0, 0), normal)])
    reach = 0.1 * abs(normal[1]) + 0.2 * abs(normal[2])
    assert_plain_girder(only_member(model), length=6 + reach)


def test_bounded_half_space_copes_the_end(model):
    new = model.file.create_entity
    boundary = model.shapes.outline([(5.85, -1), (7, -1), (7, 1), (5.85, 1)]).OuterCurve
    cope = new(
        "IfcPolygonalBoundedHalfSpace",
        new("IfcPlane", model.shapes.axes((0, 0, 0.15))),
        False,
        model.shapes.axes(),
        boundary,
    )
    model.element("IfcBeam", [new("IfcBooleanClippingResult", "DIFFERENCE", girder(model), cope)])
    assert_plain_girder(only_member(model))


def test_notch_in_the_span_is_the_section(model):
    model.opening(model.element("IfcBeam", [girder(model)]), [block(model, (3, -1, 0.1), (3.2, 1, 1))])
    member = only_member(model)
    assert member.section.area == pytest.approx(0.2 * 0.02 + 0.28 * 0.01, rel=1e-3)
    assert "varies" in " ".join(member.remarks)


def test_cover_plate_that_stops_short_does_not_count(model):
    model.element("IfcBeam", [girder(model), block(model, (0.8, -0.1, -0.23), (5.2, 0.1, -0.2))])
    assert only_member(model).section.area == pytest.approx(GIRDER_AREA)


def hole(model, x, radius):
    circle = model.file.create_entity("IfcCircleProfileDef", "AREA", None, None, 1e3 * radius)
    return model.shapes.extrusion(circle, 1, model.shapes.axes((x, -0.5, 0), (0, 1, 0)))


def test_bolt_holes_are_ignored(model):
    model.opening(model.element("IfcBeam", [girder(model)]), [hole(model, x, 0.011) for x in (3, 3.07, 3.14)])
    assert_plain_girder(only_member(model))


@pytest.mark.parametrize(
    "places", [[0.3], [0.5 + 0.45 * step for step in range(12)], [0.3 + 0.32 * step for step in range(18)]]
)
def test_a_cellular_beam_is_taken_at_its_openings_and_cannot_pass(model, places):
    guid = model.element("IfcBeam", [girder(model)], material="S355")
    model.opening(guid, [hole(model, x, 0.125) for x in places])
    protected = cased("IfcBeam") + "utilisation = 0.3"
    results = results_of(model, project=protected, rating="R30")
    assert results.members[0].area_cm2 == pytest.approx(1e4 * (GIRDER_AREA - 0.25 * 0.01), rel=0.01)
    assert results.findings[0].verdict == "undetermined"
    assert "web openings" in results.findings[0].message


@pytest.mark.parametrize("as_mesh", [True, False])
def test_taper_has_the_small_end_s_area_and_the_deep_end_s_section_factor(model, as_mesh):
    if as_mesh:
        solid = brep(model, lofted_faces([ring(0, 0.8), ring(6)]))
    else:
        deep, small = (model.shapes.outline(i_outline(depth, *GIRDER[1:])) for depth in (0.8, 0.4))
        solid = model.file.create_entity(
            "IfcExtrudedAreaSolidTapered", deep, None, model.shapes.direction((0, 0, 1)), 6000, small
        )
    model.element("IfcBeam", [solid], material="S355")
    (row,) = results_of(model).members
    assert row.area_cm2 == pytest.approx(1e4 * GIRDER_AREA, rel=0.002)
    assert row.section_factor_per_m == pytest.approx((0.8 + 1.6 - 0.02) / (GIRDER_AREA + 0.004), rel=0.002)


def test_curved_member_is_cut_square_to_its_path_and_cannot_pass(model):
    angles = np.linspace(-0.7, 0.7, 29)
    rings = [[((8 + z) * math.sin(a), y, (8 + z) * math.cos(a)) for y, z in i_outline(*GIRDER)] for a in angles]
    model.element("IfcBeam", [brep(model, lofted_faces(rings))])
    member = only_member(model)
    assert member.section.area == pytest.approx(GIRDER_AREA, rel=0.01)
    assert member.limits == ("it is curved or cranked",)
    assert np.hypot(member.path[:, 0], member.path[:, 2]) == pytest.approx(8, abs=0.05)


def test_revolved_solid_is_meshed_by_the_kernel(model):
    new = model.file.create_entity
    axis = new("IfcAxis1Placement", model.shapes.point((10, 0, 0)), model.shapes.direction((0, 1, 0)))
    model.element(
        "IfcBeam", [new("IfcRevolvedAreaSolid", model.shapes.section((0.1, 0.2)), model.shapes.axes(), axis, 0.6)]
    )
    assert only_member(model).section.area == pytest.approx(0.02, rel=0.02)


def test_meshing_on_several_threads_gives_the_same_results(model):
    new = model.file.create_entity
    for radius in (8, 10, 12):
        axis = new("IfcAxis1Placement", model.shapes.point((radius, 0, 0)), model.shapes.direction((0, 1, 0)))
        solid = new("IfcRevolvedAreaSolid", model.shapes.section("IPE300"), model.shapes.axes(), axis, 0.6)
        model.element("IfcBeam" if radius < 12 else "IfcReinforcingBar", [solid], material="S355")
    assert len(mesh_in_advance(model.file, jobs=2)) == 2
    assert results_of(model, jobs=2).members == results_of(model, jobs=1).members


def test_sweep_that_the_kernel_refuses_is_followed_along_its_directrix(model, monkeypatch):
    monkeypatch.setattr("ifcfire.ifc.kernel.triangles", lambda _: np.empty((0, 3, 3)))
    new = model.file.create_entity
    line = new("IfcPolyline", [model.shapes.point((0, 0, 0)), model.shapes.point((3, 0, 4))])
    model.element("IfcMember", [new("IfcSweptDiskSolid", line, 30.0, 26.0)])
    member = only_member(model)
    assert (member.length, member.section.area) == pytest.approx((5, math.pi * (0.03**2 - 0.026**2)), rel=0.003)


def test_mapped_item_is_scaled_and_moved(model):
    new = model.file.create_entity
    source = new(
        "IfcRepresentationMap",
        model.shapes.axes(),
        new("IfcShapeRepresentation", model.context, "Body", None, [girder(model, 1)]),
    )
    stretch = new(
        "IfcCartesianTransformationOperator3DnonUniform", None, None, model.shapes.point((0, 2, 3)), 6.0, None, 1.0, 1.0
    )
    model.element("IfcBeam", [new("IfcMappedItem", source, stretch)])
    member = only_member(model)
    assert_plain_girder(member)
    assert (member.start + member.end) / 2 == pytest.approx((3, 2, 3))


@pytest.mark.parametrize("identifier", ["Facetation", "Axis", None])
def test_body_in_an_unexpected_context(model, identifier):
    model.element("IfcBeam", [girder(model)], identifier=identifier)
    assert_plain_girder(only_member(model))


def test_placement_on_a_grid(model):
    new, shapes = model.file.create_entity, model.shapes
    axes = [
        new("IfcGridAxis", None, new("IfcPolyline", [*map(shapes.point, line)]), True)
        for line in (((0, 4), (9, 4)), ((7, 0), (7, 9)))
    ]
    new("IfcGrid", "1" * 22, UAxes=axes[:1], VAxes=axes[1:])
    column = model.file.by_guid(model.member((0, 0, 0), (0, 0, 3)))
    column.ObjectPlacement = new(
        "IfcGridPlacement", PlacementLocation=new("IfcVirtualGridIntersection", axes, [100.0, 0.0])
    )
    assert only_member(model).start == pytest.approx((7, 4.1, 0))


@pytest.mark.parametrize("schema", ["IFC2X3", "IFC4"])
def test_analysis_model_is_checked_from_its_curve_members(schema):
    model = ModelBuilder(schema=schema, unit="ft")
    new, shapes = model.file.create_entity, model.shapes
    edge = new("IfcEdge", *(new("IfcVertexPoint", shapes.point(end)) for end in ((0, 0, 3), (6, 0, 3))))
    shape = new(
        "IfcProductDefinitionShape",
        None,
        None,
        [new("IfcTopologyRepresentation", model.context, "Reference", "Edge", [edge])],
    )
    line = new("IfcStructuralCurveMember", "1" * 22, Representation=shape)
    if schema == "IFC2X3":
        properties = new("IfcGeneralProfileProperties", None, shapes.section("IPE400"))
        new("IfcRelAssociatesProfileProperties", "2" * 22, RelatedObjects=[line], RelatingProfileProperties=properties)
    else:
        profiles = new(
            "IfcMaterialProfileSet", MaterialProfiles=[new("IfcMaterialProfile", Profile=shapes.section("IPE400"))]
        )
        new(
            "IfcRelAssociatesMaterial",
            "2" * 22,
            RelatedObjects=[line],
            RelatingMaterial=new("IfcMaterialProfileSetUsage", profiles),
        )
    member = only_member(model)
    assert (member.material.kind, member.length, member.section.area) == (
        "steel",
        pytest.approx(6),
        pytest.approx(84.46e-4, rel=0.002),
    )


def _break(model, fault):
    new = model.file.create_entity
    beam = model.file.by_guid(model.element("IfcBeam", [girder(model)]))
    shown = beam.Representation.Representations[0]
    solid = shown.Items[0]

    def cycle(entity, attribute, item=None):
        setattr(entity, attribute, entity)
        shown.Items = [item or entity]

    def cyclic_map():
        operator = new("IfcCartesianTransformationOperator3D", None, None, model.shapes.point((0, 0, 0)))
        shown.Items = [new("IfcMappedItem", new("IfcRepresentationMap", model.shapes.axes(), shown), operator)] * 3

    def cyclic_profile():
        solid.SweptArea = new("IfcMirroredProfileDef", "AREA")
        cycle(solid.SweptArea, "ParentProfile", solid)

    faults = {
        "cyclic placement": lambda: cycle(beam.ObjectPlacement, "PlacementRelTo", solid),
        "cyclic cut": lambda: cycle(clipped(model, solid, (1, 0, 0), (1, 0, 0)), "FirstOperand"),
        "cyclic intersection": lambda: cycle(new("IfcBooleanResult", "INTERSECTION", solid, solid), "FirstOperand"),
        "cyclic map": cyclic_map,
        "cyclic profile": cyclic_profile,
        "no depth": lambda: setattr(solid, "Depth", 0.0),
        "vast depth": lambda: setattr(solid, "Depth", 1e300),
        "null direction": lambda: setattr(solid, "ExtrudedDirection", new("IfcDirection", (0.0, 0.0, 0.0))),
        "flat profile": lambda: setattr(solid, "SweptArea", model.shapes.outline([(0, 0), (1, 1), (2, 2)])),
        "negative size": lambda: setattr(solid, "SweptArea", model.shapes.section((-0.1, 0.2))),
        "cut away": lambda: setattr(shown, "Items", [clipped(model, solid, (-1, 0, 0), (1, 0, 0))]),
        "one face": lambda: setattr(shown, "Items", [brep(model, [ring(0)])]),
        "no shape": lambda: setattr(beam, "Representation", None),
    }
    faults[fault]()
    return beam.GlobalId


@pytest.mark.parametrize(
    "fault",
    [
        *(f"cyclic {part}" for part in ("placement", "cut", "intersection", "map", "profile")),
        *(
            "no depth",
            "vast depth",
            "null direction",
            "flat profile",
            "negative size",
            "cut away",
            "one face",
            "no shape",
        ),
    ],
)
def test_one_broken_member_is_excluded_and_keeps_the_building_from_passing(model, fault):
    model.member((0, 5, 0), (0, 5, 3), "HEB300")
    broken = _break(model, fault)
    protected = cased("IfcColumn")
    results = results_of(model, project=protected, rating="R30")
    (excluded,) = results.excluded
    assert (excluded.guid, excluded.may_carry_load) == (broken, True)
    assert excluded.reason.startswith("Its geometry cannot be read: ")
    assert (verdicts(results), results.verdict) == (["pass"], "undetermined")


def test_short_taper_at_an_end_is_no_mitre(model):
    model.element("IfcBeam", [brep(model, lofted_faces([ring(0, 0.6), ring(4.3, 0.6), ring(6, 0.15)]))])
    assert only_member(model).section.depth == pytest.approx(0.15, abs=0.002)


def test_member_that_is_cut_right_through_cannot_pass(model):
    model.opening(model.element("IfcBeam", [girder(model)]), [block(model, (2, -1, -1), (3, 1, 1))])
    assert only_member(model).limits == ("it is notched or cut through",)


def test_deep_slot_is_no_bolt_hole(model):
    model.opening(model.element("IfcBeam", [girder(model)]), [block(model, (3, -1, -1), (3.04, 1, 0.1))])
    assert only_member(model).section.area == pytest.approx(0.2 * 0.02 + 0.08 * 0.01, rel=1e-3)


def test_built_up_member_has_its_plates_weakest_grade_and_highest_rating(model):
    details = [{"material": "S460"}, {"material": "S235", "properties": {"FireRating": "R120"}}, {"material": "S355"}]
    parts = [model.element("IfcBeam", [plate], **detail) for plate, detail in zip(plates(model), details, strict=True)]
    aggregate(model, model.element("IfcElementAssembly", []), parts)
    (member,) = building_of(model).members
    assert (member.material.grade, member.rating_minutes) == ("S235", 120)


def test_long_plates_of_no_member_keep_the_building_from_passing(model):
    model.member((0, 5, 0), (0, 5, 3), "HEB300")
    loose = tuple(model.element("IfcPlate", [plate], material="S355") for plate in plates(model))
    results = results_of(model, project=cased("IfcColumn"), rating="R30")
    assert (results.verdict, results.not_checked[0].subjects) == ("undetermined", loose)
    waived = cased("IfcColumn") + '[[members]]\nselect = "IfcPlate"\nexclude = "a gutter"'
    assert results_of(model, project=waived, rating="R30").verdict == "pass"


def test_only_analysis_lines_with_no_physical_member_are_read(model):
    new, shapes = model.file.create_entity, model.shapes
    model.member((0, 0, 2.8), (6, 0, 2.8))
    for y in (0, 9):
        edge = new("IfcEdge", *(new("IfcVertexPoint", shapes.point((x, y, 3))) for x in (0, 6)))
        shown = new("IfcTopologyRepresentation", model.context, "Reference", "Edge", [edge])
        new(
            "IfcStructuralCurveMember", f"{y:022}", Representation=new("IfcProductDefinitionShape", None, None, [shown])
        )
    assert [(element.guid, element.unread) for element in building_of(model).model.excluded] == [(f"{9:022}", True)]


def test_very_deep_cope_is_the_section(model):
    model.opening(model.element("IfcBeam", [girder(model)]), [block(model, (5.65, -1, -0.1), (7, 1, 1))])
    assert only_member(model).section.area == pytest.approx(0.2 * 0.02 + 0.08 * 0.01, rel=1e-3)


def test_hairline_between_solids_adds_no_perimeter(model):
    doubler = block(model, (0, 0.005002, -0.18), (6, 0.015, 0.18))
    model.element("IfcBeam", [girder(model), doubler])
    section = only_member(model).section
    assert (section.shape, section.web) == ("i", pytest.approx(0.02))


def test_one_opening_over_most_of_the_span_is_still_an_opening(model):
    model.opening(model.element("IfcBeam", [girder(model)]), [block(model, (1, -1, -0.1), (5, 1, 0.1))])
    member = only_member(model)
    assert (member.section.shape, member.limits) == ("i", ("it has web openings",))
