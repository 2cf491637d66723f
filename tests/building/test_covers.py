"""Protection from coverings, from properties and from the project file."""

import pytest

from sample_models.builder import ModelBuilder
from tests.reading import block, building_of, i_outline

# The sides of the IPE 400's box, with boards 20 mm thick.
BOARDS = {
    "left": ((-0.11, 2.78), (-0.09, 3.2)),
    "right": ((0.09, 2.78), (0.11, 3.2)),
    "bottom": ((-0.09, 2.78), (0.09, 2.8)),
    "top": ((-0.11, 3.2), (0.11, 3.22)),
}


@pytest.fixture
def model():
    return ModelBuilder(rotation_deg=40, unit="mm")


@pytest.fixture
def beam(model):
    return model.member((0, 0, 3), (6, 0, 3))


def covers(model, project=""):
    building = building_of(model, project=project)
    found = building.covers[building.members[0]]
    return [(*(round(end, 3) for end in cover.stretch), cover.material, cover.thickness) for cover in found]


def board(model, side):
    low, high = BOARDS[side]
    model.element("IfcCovering", [block(model, (0, *low), (6, *high))], material="Gypsum board")


def test_casings_over_parts_of_the_length(model, beam):
    model.casing(beam, -1, 1, 0.015)
    model.casing(beam, 1, 2, 0.015)
    model.casing(beam, 4, 4.5, 0.025, material="Calciumsilikatplatte")
    assert covers(model) == [(0, 2, "gypsum-board", 0.015), (4, 4.5, "calcium-silicate-board", 0.025)]


@pytest.mark.usefixtures("beam")
@pytest.mark.parametrize(
    ("sides", "slab", "expected"),
    [
        ("left right bottom top", False, [(0, 6, "gypsum-board", 0.02)]),
        ("left right bottom", True, [(0, 6, "gypsum-board", 0.02)]),
        ("left right bottom", False, [(0, 6, "gypsum-board", None)]),
        ("bottom", True, []),
    ],
)
def test_separate_boards_protect_only_if_they_close(model, sides, slab, expected):
    for side in sides.split():
        board(model, side)
    if slab:
        model.slab([(-1, -2, 3.2), (7, -2, 3.2), (7, 2, 3.2), (-1, 2, 3.2)], 0.15)
    assert covers(model) == expected


def test_air_between_steel_and_board_is_not_thickness(model, beam):
    del beam
    box = model.shapes.extrusion(
        model.shapes.hollow_rectangle(0.4, 0.6, 0.0125), 6, model.shapes.axes((0, 0, 3), (1, 0, 0), (0, 1, 0))
    )
    model.element("IfcCovering", [box], material="Gypsum board")
    assert covers(model) == [(0, 6, "gypsum-board", 0.0125)]


def test_hole_in_a_casing_leaves_that_stretch_unknown(model, beam):
    model.opening(model.casing(beam, 0, 6, 0.02), [block(model, (2, 0.05, 2.85), (2.5, 1, 3.15))])
    assert [cover[3] for cover in covers(model)] == [0.02, None, 0.02]


def test_casing_of_an_unknown_product_is_kept_as_unknown(model, beam):
    model.casing(beam, 0, 6, 0.02, material="Brand X")
    assert covers(model) == [(0, 6, None, 0.02)]


def test_property_that_names_product_and_thickness(model):
    model.member((0, 0, 3), (6, 0, 3), properties={"Fire": {"FireProtection": "Gypsum board 2x12.5 mm"}})
    assert covers(model) == [(0, 6, "gypsum-board", 0.025)]


def test_a_fire_rating_is_not_protection(model):
    model.member((0, 0, 3), (6, 0, 3), properties={"FireRating": "R90"})
    assert covers(model) == []


def test_project_file_wins_and_later_keys_win(model, beam):
    model.casing(beam, 0, 6, 0.01)
    entry = '[[members]]\nselect = "{}"\nprotection = {{ material = "{}", thickness_mm = {} }}\n'
    project = entry.format("IfcBeam", "gypsum-board", 15) + entry.format(beam, "Perlite Spray", 30)
    assert covers(model, project + '[[members]]\nselect = "IfcBeam"\nutilisation = 0.5') == [
        (0, 6, "perlite-spray", 0.03)
    ]


@pytest.mark.usefixtures("beam")
def test_beam_that_butts_into_a_column_s_casing_is_bare(model):
    model.casing(model.member((-0.1, 0, 0), (-0.1, 0, 4), "HEB200"), 0, 4, 0.04)
    assert covers(model) == []


@pytest.mark.usefixtures("beam")
def test_boards_with_a_slot_between_them_do_not_close(model):
    for side in ("left", "bottom", "top"):
        board(model, side)
    for low, high in ((2.78, 2.92), (2.95, 3.2)):
        model.element("IfcCovering", [block(model, (0, 0.09, low), (6, 0.11, high))], material="Gypsum board")
    assert covers(model) == [(0, 6, "gypsum-board", None)]


@pytest.mark.usefixtures("beam")
@pytest.mark.parametrize(("name", "thickness"), [("Boxing", None), ("Casing 12.5 mm", 0.0125)])
def test_large_solid_box_is_not_all_board(model, name, thickness):
    model.element("IfcCovering", [block(model, (0, -0.25, 2.65), (6, 0.25, 3.35))], material="Gypsum board", name=name)
    assert covers(model) == [(0, 6, "gypsum-board", thickness)]


@pytest.mark.parametrize(
    ("material", "expected"), [("Gypsum board on metal studs", ("gypsum-board", None)), ("Plywood", (None, 0.07))]
)
def test_studs_and_other_materials_are_not_credited_as_board(model, beam, material, expected):
    model.casing(beam, 0, 6, 0.07, material=material, name="Gypsum board casing")
    assert covers(model) == [(0, 6, *expected)]


def along_the_beam(model, profile):
    return model.shapes.extrusion(profile, 6, model.shapes.axes((0, 0, 3), (1, 0, 0), (0, 1, 0)))


@pytest.mark.usefixtures("beam")
def test_spray_drawn_solid_round_the_contour(model):
    spray = model.shapes.outline(i_outline(0.45, 0.23, 0.0586, 0.0635))
    model.element("IfcCovering", [along_the_beam(model, spray)], material="Mineral fibre spray")
    assert covers(model) == [(0, 6, "mineral-fibre-spray", 0.025)]


@pytest.mark.usefixtures("beam")
@pytest.mark.parametrize("ifc_class", ["IfcBuildingElementProxy", "IfcBuildingElementPart", "IfcPlate"])
def test_casing_in_another_class(model, ifc_class):
    box = along_the_beam(model, model.shapes.hollow_rectangle(0.22, 0.44, 0.02))
    model.element(ifc_class, [box], material="Gypsum board")
    assert covers(model) == [(0, 6, "gypsum-board", 0.02)]
