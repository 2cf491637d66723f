"""A floor of 6 m bays on HEB 300 columns, whose webs lie along the IPE 600 primaries."""

import pytest

# Each secondary brings 5.4 × 3 × 3.75 kN to the middle of a primary, whose fixed-end moment is P L / 8.
FIXED_END = 5.4 * 3 * 3.75 * 6 / 8
# I / L of the column up to the primary's axis, and half that of the primary.
COLUMN, PRIMARY = 25170 / 3.7, 92080 / 6 / 2


@pytest.fixture
def floor(scene):
    scene.storey_of_bays(2)
    scene.floor(0, 0, 12, 7.5)
    scene.unstated = scene.office.replace("braced = true", "")
    return scene


def test_with_no_bracing_the_beams_bend_the_columns(floor):
    found = floor.trace(floor.unstated)
    assert found.moment("A0") == pytest.approx(FIXED_END * COLUMN / (COLUMN + PRIMARY), rel=0.005)
    assert found.moment("A1") == 0
    column, secondary = 8563 / 3.7, 23130 / 7.5 / 2
    about_z = 5.4 * 3 * 7.5**2 / 12 * column / (column + secondary)
    assert found.forces["A1"].moment_z == pytest.approx(1e3 * about_z, rel=0.005)
    assert found.moment("S2") == pytest.approx(5.4 * 3 * 7.5**2 / 8, rel=0.005)
    assert any("braced = true" in each.text for each in found.outcome.assumptions)


def test_a_diagonal_frees_the_joints_in_its_own_direction(floor):
    floor.member((6.15, 7.5, 0.1), (11.85, 7.5, 3.5), "SHS100x5", name="brace")
    column = floor.trace(floor.unstated).forces["A0"]
    assert (column.moment_y, column.moment_z > 0) == (0, True)


def test_the_engineers_own_forces_get_no_such_moment(floor):
    column = floor.trace(floor.unstated + '[[members]]\nselect = "IfcColumn, Name=A0"\naxial_kn = 80').forces["A0"]
    assert (column.axial, column.moment_y, column.moment_z) == (80e3, 0, 0)
