"""Roles and joints come from the geometry: every member here is an unnamed IfcBeam."""

import pytest

from sample_models.builder import ModelBuilder
from tests.reading import building_of, by_guid


def add(model, start, end, section):
    return model.member(start, end, section, ifc_class="IfcBeam")


def roles_of(model):
    return {member.guid: role for member, role in building_of(model).role.items()}


def test_roles_in_a_lattice_hall():
    model = ModelBuilder(rotation_deg=33)
    expected = {}
    for y in (0, 6):
        expected |= {add(model, (x, y, 0), (x, y, 7), "HEB200"): "column" for x in (0, 12)}
        expected |= {add(model, (0, y, z), (12, y, z), "HEA200"): "beam" for z in (5, 7)}
        expected[add(model, (4, y, 5), (4, y, 7), "SHS80x5")] = "post"
        expected[add(model, (4, y, 7), (6, y, 5), "SHS80x5")] = "brace"
    expected |= {add(model, (x, 0, 7.175), (x, 6, 7.175), "IPE160"): "purlin" for x in (0, 4, 8, 12)}
    expected[add(model, (0, 0, 0), (0, 6, 7), "SHS80x5")] = "brace"
    expected[add(model, (8, 0, 7), (12, 6, 7), "SHS80x5")] = "brace"
    assert roles_of(model) == expected


def test_secondary_beam_is_a_purlin_only_in_the_roof():
    model = ModelBuilder()
    secondary = []
    for z in (3, 6):
        for y in (0, 6):
            add(model, (0, y, z), (9, y, z), "IPE500")
        secondary.append(add(model, (3, 0, z + 0.1), (3, 6, z + 0.1), "IPE300"))
    roles = roles_of(model)
    assert [roles[guid] for guid in secondary] == ["beam", "purlin"]


def test_floors_are_told_from_the_roof_and_the_ground_slab():
    model = ModelBuilder()
    add(model, (0, 0, 0), (0, 0, 6), "HEB200")
    _, floor, roof = (model.slab([(0, 0, z), (9, 0, z), (9, 6, z), (0, 6, z)], 0.2) for z in (-0.2, 3, 6))
    building = building_of(model)
    assert ([slab.guid for slab in building.upper_floors], [slab.guid for slab in building.roofs]) == ([floor], [roof])


@pytest.mark.parametrize(("gap", "joints"), [(0.02, [(0, 3)]), (0.15, [])])
def test_beam_cut_back_from_a_column_still_joins_it(gap, joints):
    model = ModelBuilder(rotation_deg=33)
    add(model, (0, 0, 0), (0, 0, 6), "HEB200")
    beam = add(model, (0.1 + gap, 0, 3), (6, 0, 3), "IPE300")
    building = building_of(model)
    found = building.joints(by_guid(building.members, beam))
    assert [(round(joint.at, 6), round(joint.other_at, 6)) for joint in found] == joints


def test_column_that_a_beam_parts_from_the_one_below_is_still_a_column():
    model = ModelBuilder()
    add(model, (0, 0, 0), (0, 0, 2.8), "HEB200")
    add(model, (-1, 0, 3), (5, 0, 3), "IPE400")
    upper = add(model, (0, 0, 3.2), (0, 0, 6), "HEB200")
    add(model, (0, 0, 3.2), (5, 0, 6), "SHS80x5")
    assert roles_of(model)[upper] == "column"


def test_diagonal_that_passes_through_a_slab_is_still_a_brace():
    model = ModelBuilder()
    brace = add(model, (0, 0, 3), (6, 0, 6.5), "SHS80x5")
    model.slab([(-1, -2, 3.2), (7, -2, 3.2), (7, 2, 3.2), (-1, 2, 3.2)], 0.15)
    assert roles_of(model)[brace] == "brace"
