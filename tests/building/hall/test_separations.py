import pytest

from ifcfire.errors import InputError
from tests.halls import ROOF, HallModel, check


@pytest.mark.parametrize(
    ("way", "position", "orientation", "stance", "cells"),
    [
        ("across", 20, "perpendicular", "between-flanges", 2),
        ("across", 19.65, "perpendicular", "on-flange", 2),
        ("across", 27, "perpendicular", "offset", 2),
        ("across", 40.35, "perpendicular", "boundary", 1),
        ("across", 0, "perpendicular", "boundary", 1),
        ("along", 6, "parallel", "in-plane", 2),
        ("along", 6.2, "parallel", "on-flange", 2),
        ("along", 9, "parallel", "between-frames", 2),
        ("along", -0.2, "parallel", "boundary", 1),
    ],
)
def test_how_a_wall_stands(tmp_path, way, position, orientation, stance, cells):
    model = getattr(HallModel(rotation_deg=-70).portals(), way)(position)
    results = check(model, tmp_path).results
    assert [(wall.orientation, wall.stance, wall.closes) for wall in results.hall.separations] == [
        (orientation, stance, True)
    ]
    assert len(results.compartments) == cells
    assert sum(cell.area_m2 for cell in results.compartments) == pytest.approx(40.5 * 18.2, abs=0.2)


def test_segments_between_the_columns_and_one_above_another_are_one_line(tmp_path):
    model = HallModel().portals()
    for y in (0, 6, 12):
        model.fire_wall((20, y + 5.9), (20, y + 0.1), 4).fire_wall((20, y + 0.1), (20, y + 5.9), 6, base=4)
    checked = check(model, tmp_path)
    assert [len(wall.walls) for wall in checked.results.hall.separations] == [6]
    assert len(checked.results.compartments) == 2
    assert checked.verdicts("firewall.closure") == ["pass"]
    assert len(checked.of("firewall.column")) == 4


@pytest.mark.parametrize(
    ("walls", "fault"),
    [
        ([((20, -0.1), (20, 16), 10)], "1.90 m open in plan"),
        ([((20, -0.1), (20, 8), 10), ((20, 9), (20, 18.1), 10)], "1.00 m open in plan"),
        ([((20, -0.1), (20, 18.1), 7)], "1.21 m open between the floor and the roof"),
    ],
)
def test_a_wall_that_stops_short_closes_nothing_and_is_reported(tmp_path, walls, fault):
    model = HallModel().portals()
    for wall in walls:
        model.fire_wall(*wall)
    checked = check(model, tmp_path)
    assert len(checked.results.compartments) == 1
    assert checked.verdicts("firewall.closure") == ["fail"]
    assert fault in checked.of("firewall.closure")[0].message
    corrected = check(model, tmp_path, '[[walls]]\nselect = "IfcWall"\ncloses = true')
    assert len(corrected.results.compartments) == 2


def test_a_wall_must_reach_a_facade_that_stands_clear_of_the_columns(tmp_path):
    model = HallModel().portals().across(20)
    model.wall((-1, -0.65), (41, -0.65), 8, 0.1)
    assert "0.50 m open in plan" in check(model, tmp_path).of("firewall.closure")[0].message


def test_a_wall_that_ends_on_another_makes_a_third_compartment(tmp_path):
    model = HallModel().portals().across(20).fire_wall((20.1, 9), (40.25, 9), name="Branch")
    checked = check(model, tmp_path)
    areas = [20.25 * 18.2, 20.25 * 9.1, 20.25 * 9.1]
    assert [cell.area_m2 for cell in checked.results.compartments] == pytest.approx(areas, abs=0.1)
    assert checked.verdicts("firewall.closure") == ["pass", "pass"]
    assert len(checked.results.hall.scenarios) == 3
    assert len(checked.of("bracing.compartment")) == 2


def test_a_skew_wall_divides_the_hall_but_is_outside_the_method(tmp_path):
    checked = check(HallModel().portals().fire_wall((10, -0.2), (30, 18.2)), tmp_path)
    assert len(checked.results.compartments) == 2
    assert checked.verdicts("frame.displacement") == ["undetermined"]


def test_the_project_file_adds_a_wall_by_two_points(tmp_path):
    wall = '[[walls]]\nname = "New"\nstart_m = [101, 70]\nend_m = [81, 70]\nrating = "REI 90"\n'
    checked = check(HallModel(rotation_deg=90, origin=(100, 50, 3)).portals(), tmp_path, ROOF + wall)
    assert len(checked.results.compartments) == 2
    assert checked.values("firewall.column", "required_minutes") == [90] * 4
    assert checked.by_name("firewall.roof") == {"New": "undetermined"}


@pytest.mark.parametrize(
    ("keys", "cause"),
    [
        ("start_m = [20000, 0]\nend_m = [20000, 18000]", "outside the structure"),
        ("start_m = [20, 0]\nend_m = [20, 18]\nbase_m = 50", "above or below"),
        ("start_m = [20, 0]", "'start_m' and 'end_m'"),
        ("start_m = [20, 0]\nend_m = [20, 0]", "coincide"),
        ('select = "IfcWall"\nheight_m = 3', "cannot go with 'select'"),
    ],
)
def test_a_wall_that_cannot_be_added_is_refused(tmp_path, keys, cause):
    with pytest.raises(InputError, match=cause):
        check(HallModel(ys=(0, 6)).portals(), tmp_path, f'[[walls]]\nrating = "R60"\n{keys}')
