"""The architect's walls and the engineer's steel, in separate files."""

import math

import pytest

from sample_models.builder import ModelBuilder
from tests.reading import cased, results_of, verdicts


def steel():
    model = ModelBuilder(name="Steel", unit="mm")
    model.member((5, 0, 0), (5, 0, 4), "HEB200")
    return model


def walls(**placed):
    model = ModelBuilder(name="Walls", **placed)
    model.wall((5, -3), (5, 3), 4, rating="REI 90")
    return model


def on_the_map(model, east, north, degrees=0, scale=None):
    new, angle = model.file.create_entity, math.radians(degrees)
    new(
        "IfcMapConversion",
        model.context,
        new("IfcProjectedCRS", "EPSG:25832"),
        east,
        north,
        0.0,
        math.cos(angle),
        math.sin(angle),
        scale,
    )
    return model


def test_files_in_different_units_and_schemas_are_one_building():
    results = results_of(steel(), walls(unit="ft", schema="IFC2X3"))
    assert (verdicts(results, "firewall.column"), results.warnings) == (["fail"], ())


@pytest.mark.parametrize("scale", [0.001, None])
def test_different_map_conversions_are_applied(scale):
    # The walls are drawn 100 m along their own x axis and turned by -90°; their conversion undoes both.
    moved = on_the_map(walls(origin=(100, 0, 0), rotation_deg=-90), 500_000.0, 5_600_000.0 - 100, degrees=90)
    results = results_of(on_the_map(steel(), 500_000.0, 5_600_000.0, scale=scale), moved)
    assert (verdicts(results, "firewall.column"), results.warnings) == (["fail"], ())
    assert results.fire_walls[0].lines_m[0][0][0] == pytest.approx(5)


@pytest.mark.parametrize("origin", [(0, 0, 0), (500_000, 5_600_000, 0)])
def test_a_file_with_no_conversion_is_in_local_or_in_map_coordinates(origin):
    results = results_of(on_the_map(steel(), 500_000.0, 5_600_000.0, scale=0.001), walls(origin=origin))
    assert verdicts(results, "firewall.column") == ["fail"]


def test_files_that_do_not_overlap_are_warned_of_and_cannot_pass():
    protected = cased("IfcColumn")
    results = results_of(steel(), walls(origin=(300, 0, 0)), project=protected, rating="R30")
    assert "does not overlap" in results.warnings[0].text
    assert results.verdict == "undetermined"


def test_offsets_in_metres_are_not_read_as_the_project_s_millimetres():
    moved = on_the_map(walls(unit="mm", origin=(0, 2, 0)), 500_000.0, 5_600_000.0 - 2)
    (line,) = results_of(on_the_map(steel(), 500_000.0, 5_600_000.0), moved).fire_walls[0].lines_m
    assert sorted(line) == [(5, -3), (5, 3)]
