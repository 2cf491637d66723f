"""Which walls are fire walls, and where they stand."""

import math

import numpy as np
import pytest
import shapely

from sample_models.builder import ModelBuilder
from tests.reading import block, building_of, results_of


@pytest.fixture
def model():
    return ModelBuilder(rotation_deg=25)


def test_gable_wall_keeps_its_valley(model):
    model.wall((0, 0), (40, 0), [(0, 6), (10, 7), (20, 6), (30, 7), (40, 6)], 0.24, rating="REI 120")
    (wall,) = building_of(model).model.walls
    assert (wall.length, wall.thickness, wall.elevation.area) == pytest.approx((40, 0.24, 40 * 6.5), rel=1e-4)


def test_cavity_wall_is_as_thick_as_both_leaves(model):
    model.element("IfcWall", [block(model, (0, y, 0), (6, y + 0.1, 3)) for y in (0, 0.2)])
    (wall,) = building_of(model).model.walls
    assert (wall.thickness, wall.elevation.area) == pytest.approx((0.3, 18))


def test_bent_wall_is_two_runs_and_one_row(model):
    plan = [(0, 0, 0), (8, 0, 0), (8, 5, 0), (7.8, 5, 0), (7.8, 0.2, 0), (0, 0.2, 0)]
    model.element("IfcWall", [model.shapes.prism(plan, 3)], properties={"FireRating": "EI 60"})
    (row,) = results_of(model).fire_walls
    assert sorted(math.dist(*line) for line in row.lines_m) == pytest.approx([5, 8], abs=0.01)
    assert row.thickness_mm == pytest.approx(200, abs=1)


def test_curved_wall_is_followed_round_its_arc(model):
    angles = np.linspace(0, math.pi, 40)
    plan = [(r * math.cos(a), r * math.sin(a), 0) for r, turn in ((5.1, angles), (4.9, angles[::-1])) for a in turn]
    model.element("IfcWall", [model.shapes.prism(plan, 3)])
    walls = building_of(model).model.walls
    lines = shapely.MultiLineString([(wall.start, wall.end) for wall in walls])
    turned = angles + math.radians(25)
    assert lines.hausdorff_distance(shapely.LineString(5 * np.column_stack([np.cos(turned), np.sin(turned)]))) < 0.05


@pytest.mark.parametrize(
    ("properties", "project", "expected"),
    [
        ({"FireRating": "F 90-A"}, "", [90]),
        ({"Compartmentation": True}, "", [None]),
        ({"FireRating": "see the fire strategy"}, "", [None]),
        ({"FireRating": "n/a"}, "", []),
        ({}, 'rating = "rei 120"', [120]),
        ({"FireRating": "REI 90"}, 'rating = "R0"', []),
    ],
)
def test_what_makes_a_fire_wall(model, properties, project, expected):
    model.wall((0, 0), (6, 0), 3, properties=properties)
    results = results_of(model, project=f'[[walls]]\nselect = "IfcWall"\n{project}')
    assert [row.rating_minutes for row in results.fire_walls] == expected


def test_unreadable_rating_is_reported(model):
    guid = model.wall((0, 0), (6, 0), 3, rating="see the fire strategy")
    assert any(
        "see the fire strategy" in note.text and note.subjects == (guid,) for note in results_of(model).model_quality
    )


@pytest.mark.parametrize(("height", "thickness", "doubtful"), [(3, 0.025, True), (1.2, 0.2, True), (3, 0.1, False)])
def test_slight_wall_stays_a_fire_wall_but_is_doubtful(model, height, thickness, doubtful):
    model.wall((0, 0), (6, 0), height, thickness, rating="2 HR")
    assert [row.doubtful for row in results_of(model).fire_walls] == [doubtful]


def test_fire_wall_with_no_shape_is_listed_and_blocks_a_pass(model):
    guid = model.element("IfcWall", [], properties={"FireRating": "REI 90"})
    results = results_of(model)
    assert [(row.guid, row.rating_minutes) for row in results.fire_walls] == [(guid, 90)]
    assert results.verdict == "undetermined"


@pytest.mark.parametrize("ifc_class", ["IfcBuildingElementProxy", "IfcSlab", "IfcPlate", "IfcColumn"])
def test_rated_element_that_stands_like_a_wall_is_one(model, ifc_class):
    rated = {"properties": {"Fire": {"FireRating": "REI 90"}}}
    upright = model.element(ifc_class, [block(model, (0, 0, 0), (9, 0.7, 6))], **rated)
    model.element(ifc_class, [block(model, (0, 0, 6), (9, 6, 6.2))], **rated)
    assert [row.guid for row in results_of(model).fire_walls] == [upright]
