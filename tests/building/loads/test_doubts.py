"""A member whose load is not wholly known gets no forces, and neither does anything beneath it."""

import pytest

ONE_BAY = {"S0", "S1", "S2", "PA0", "PB0", "A0", "A1", "B0", "B1"}


@pytest.fixture
def floor(scene):
    scene.storey_of_bays(3)
    scene.floor(0, 0, 18, 7.5, name="first")
    return scene


def test_with_no_loads_nothing_is_traced(floor):
    found = floor.trace("")
    assert (found.forces, found.untraced, found.balance, found.results.load_basis) == ({}, {}, None, ())


def test_own_weight_alone_is_no_basis(scene):
    scene.storey_of_bays(1)
    found = scene.trace(scene.office.replace("false", "true"))
    assert set(found.untraced) == ONE_BAY


@pytest.mark.parametrize("roof", ["with no loads", "not in the model", "not even its beams"])
def test_an_unknown_roof_leaves_the_columns_under_it_at_the_default(floor, roof):
    if roof == "not even its beams":
        for name, x, y in (("a", 0, 0), ("b", 6, 0), ("c", 0, 7.5), ("d", 6, 7.5)):
            floor.column(f"{name} up", x, y, 4, 8)
    else:
        floor.storey_of_bays(1, 8, 4, tag=" up")
    if roof == "with no loads":
        floor.floor(0, 0, 6, 7.5, 8)
    found = floor.trace(floor.office.replace("IfcSlab", "IfcSlab, Name=first"))
    assert {name for name in found.untraced if " up" not in name} == {"A0", "A1", "B0", "B1"}
    assert not any(" up" in name for name in found.forces)


@pytest.mark.parametrize("missing", ["permanent_kn_m2 = 4.5", "imposed_kn_m2 = 3.0"])
def test_half_of_a_floors_loads_are_not_enough(floor, missing):
    found = floor.trace(floor.office.replace(missing, ""))
    assert not found.forces
    assert "no loads, or only some" in found.outcome.warnings[0].text


def test_a_slab_of_unknown_weight_needs_it_stated(scene):
    scene.storey_of_bays(1)
    scene.floor(0, 0, 6, 7.5, material=None)
    project = scene.office.replace("false", "true")
    assert set(scene.trace(project).untraced) == ONE_BAY
    assert scene.trace(project + "self_weight_kn_m2 = 2").balance.floors_kn == pytest.approx(7.4 * 45)


def test_a_mezzanine_is_no_roof_in_a_model_that_lacks_one(scene):
    scene.storey_of_bays(1)
    scene.storey_of_bays(1, 8, 4, tag=" up")
    scene.floor(0, 0, 6, 7.5)
    assert not scene.trace("[roof]\npermanent_kn_m2 = 0.3\nsnow_kn_m2 = 0.6").forces


@pytest.mark.parametrize(
    ("start", "end", "beams"),
    [((3, 1), (3, 6), {"S1"}), ((1.5, 1), (1.5, 6), {"S0", "S1"}), ((-0.3, 1), (-0.3, 6), {"S0"})],
    ids=["on a beam", "on the slab", "hung outside"],
)
def test_a_wall_of_unknown_weight(floor, start, end, beams):
    floor.wall(start, end, 3, base=4.15)
    beneath = {"A0", "B0"} | ({"PA0", "PB0", "A1", "B1"} if "S1" in beams else set())
    assert set(floor.trace().untraced) == beams | beneath
    assert not floor.trace(floor.office + '[[wall_loads]]\nselect = "IfcWall"\nweight_kn_m2 = 0').untraced


@pytest.mark.parametrize(("material", "carried"), [("Concrete C30/37", False), ("Masonry", True)])
def test_only_concrete_walls_stand_on_one_another(floor, material, carried):
    floor.wall((3, 1), (3, 6), 4, material=material)
    floor.wall((3, 1), (3, 6), 3, base=4.15, material=material)
    assert ("S1" in floor.trace().untraced) == carried


def test_cladding_drawn_from_the_ground_may_hang_on_the_beams_that_it_passes(floor):
    floor.wall((-0.3, 1), (-0.3, 6), 8, 0.05, material="Glass")
    assert set(floor.trace().untraced) == {"S0", "A0", "B0"}


def test_a_beam_with_one_end_in_the_air_and_its_neighbours(floor):
    floor.beam("stub", (1.5, 0.12), (1.5, 5))
    found = floor.trace()
    assert "too few supports" in found.untraced["stub"]
    assert {"PA0", "A0", "A1"} <= set(found.untraced)
    assert found.balance.unplaced_kn == pytest.approx(5.4 * 1.5 * 5, rel=0.01)
    assert abs(found.balance.difference_kn) < 0.5
    assert "A3" in found.forces


def test_a_slab_that_reaches_too_far_beyond_its_beams(scene):
    scene.storey_of_bays(3)
    scene.floor(-5, 0, 18, 7.5)
    found = scene.trace()
    assert {"S0", "A0", "B0"} <= set(found.untraced)
    assert found.balance.unplaced_kn == pytest.approx(5.4 * 5 * 7.5, rel=0.01)


def test_a_column_under_the_slab_alone(floor):
    floor.column("prop", 1.5, 3.75)
    assert set(floor.trace().untraced) == {"prop"}


def test_a_column_that_stands_on_the_slab_between_beams(floor):
    floor.column("stray", 1.5, 3.75, 4.15, 8)
    assert {"stray", "S0", "S1", "A0", "A1"} <= set(floor.trace().untraced)


def test_a_wind_post_does_not_shorten_a_span(floor):
    floor.column("post", 0, 3.75, top=3.6, section="IPE200")
    found = floor.trace()
    assert set(found.untraced) == {"post"}
    assert found.moment("S0") == pytest.approx(5.4 * 1.5 * 7.5**2 / 8, rel=0.005)


def test_bracing_from_joint_to_joint_keeps_the_default_alone(floor):
    floor.member((0, 0.15, 0.2), (0, 7.35, 3.5), "SHS100x5", name="brace")
    assert set(floor.trace().untraced) == {"brace"}


def test_a_strut_into_a_span_hides_the_forces_of_the_beam_and_its_columns(floor):
    floor.member((0, 0.15, 0.2), (0, 3.75, 3.6), "SHS100x5", name="brace")
    assert {"brace", "S0", "A0", "B0"} <= set(floor.trace().untraced)


def test_a_tie_under_the_floor_passes_on_only_its_weight(floor):
    floor.beam("tie", (0, 0), (0, 7.5), top=3.2, section="IPE200", cut=0.16)
    assert set(floor.trace().untraced) == {"tie"}


def test_beams_that_carry_each_other_in_a_ring(scene):
    for index, (foot, tip) in enumerate(
        [((0, 2), (3.9, 2)), ((4, 0), (4, 3.9)), ((6, 4), (2.1, 4)), ((2, 6), (2, 2.1))]
    ):
        scene.column(f"C{index}", *foot)
        scene.beam(f"B{index}", foot, tip)
    scene.floor(1, 1, 5, 5)
    found = scene.trace()
    assert not found.forces
    assert "ring" in found.untraced["B0"]


def test_a_beam_spliced_between_its_supports(scene):
    for y in (0, 3):
        for x in (0, 6):
            scene.column(f"C{x}/{y}", x, y)
        scene.beam(f"W{y}", (0, y), (3, y))
        scene.beam(f"E{y}", (3, y), (6, y))
    scene.floor(0, 0, 6, 3)
    assert not scene.trace().forces


def test_a_member_that_the_project_file_excludes_may_still_load_its_neighbours(floor):
    found = floor.trace(floor.office + '[[members]]\nselect = "IfcBeam, Name=S1"\nexclude = "timber"')
    assert {"PA0", "PB0", "A0", "A1"} <= set(found.untraced)


def test_a_bay_whose_slab_is_not_drawn(scene):
    scene.storey_of_bays(3)
    scene.floor(0, 0, 12, 7.5)
    assert set(scene.trace().untraced) == {"S4", "S5", "S6", "PA2", "PB2", "A2", "A3", "B2", "B3"}


@pytest.mark.parametrize("top", [4, 3.3])
def test_a_canopy_beam_that_starts_under_the_slabs_edge(scene, top):
    scene.storey_of_bays(2)
    scene.floor(0, -0.5, 12, 7.5)
    scene.column("outer", 6, -5, top=top)
    scene.beam("canopy", (6, -5), (6, 0), top, cut=0.16)
    assert set(scene.trace().untraced) == {"canopy", "outer", "A1"}


def test_a_wall_does_not_stand_in_for_a_floor_that_the_model_lacks(scene):
    scene.storey_of_bays(1)
    scene.wall((3, 0), (3, 7.5), 1, base=4)
    assert not scene.trace(scene.office + '[[wall_loads]]\nselect = "IfcWall"\nweight_kn_m2 = 2').forces


@pytest.mark.parametrize("depth", [1.5, 3.5])
def test_a_pit_or_a_cellar_leaves_the_columns_on_the_ground(floor, depth):
    floor.wall((7, 2), (8, 2), depth, base=-depth)
    assert not floor.trace().untraced


def test_a_hanger_is_no_support(floor):
    floor.column("hanger", 3, 3.75, 1.5, 3.6, "HEB200")
    floor.beam("hung", (0.15, 0), (3, 3.75), top=1.7, section="IPE200")
    assert {"hanger", "S1", "PA0", "A0"} <= set(floor.trace().untraced)


def test_loads_given_as_zero_are_no_basis(floor):
    found = floor.trace(floor.office.replace("4.5", "0").replace("3.0", "0"))
    assert not found.forces
    assert "own weight alone" in found.untraced["S1"]


def test_members_that_the_traced_load_hardly_stresses_are_named(floor):
    found = floor.trace()
    (note,) = (note for note in found.outcome.assumptions if "10% of their yield strength" in note.text)
    # 61 kN on the 5290 kN of an HEB 300, and 114 kNm on the 464 kNm of an IPE 400.
    assert (found.member["A0"].guid in note.subjects, found.member["S1"].guid in note.subjects) == (True, False)
