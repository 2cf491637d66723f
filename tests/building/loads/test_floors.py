"""Floor loads against closed forms. The floor's load in fire is 5.4 kN/m² unless a test says otherwise."""

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from ifcfire.building.building import edges_to

Q = 5.4


def near(value):
    return pytest.approx(value, rel=0.006)


def test_slab_to_secondary_to_primary_to_column(scene):
    scene.storey_of_bays()
    scene.floor(0, 0, 12, 7.5)
    found = scene.trace()
    reaction = Q * 3 * 7.5 / 2
    assert not found.untraced
    assert found.moment("S1") == near(Q * 3 * 7.5**2 / 8)
    assert found.moment("S0") == near(Q * 1.5 * 7.5**2 / 8)
    assert found.forces["S1"].shear == near(1e3 * reaction)
    assert found.moment("PA0") == near(reaction * 6 / 4)
    assert (found.axial("A1"), found.axial("A0")) == near((Q * 6 * 3.75, Q * 3 * 3.75))
    assert found.forces["A1"].moment_y == found.forces["A1"].moment_z == 0
    assert (found.balance.applied_kn, found.balance.reaching_ground_kn) == near((Q * 90, Q * 90))
    carriers = {member.name for member, _ in edges_to(found.building.graph, found.member["S1"], "supports")}
    assert carriers == {"PA0", "PB0"}


@pytest.mark.parametrize(
    ("rules", "category", "psi"),
    [("en", "B", 0.3), ("uk", "B", 0.5), ("en", "c3", 0.6), ("uk", "E", 0.9), ("en", "", 0.8)],
)
def test_the_pack_and_the_category_give_the_factor(scene, rules, category, psi):
    scene.storey_of_bays(1)
    scene.floor(0, 0, 6, 7.5)
    found = scene.trace(scene.office.replace('category = "B"', f'category = "{category}"' if category else ""), rules)
    assert found.moment("S1") == near((4.5 + psi * 3) * 3 * 7.5**2 / 8)
    assert len(found.loading.storage) == (9 if category == "E" else 0)


def test_own_weight_is_added_unless_the_loads_include_it(scene):
    scene.storey_of_bays(1)
    scene.floor(0, 0, 6, 7.5)
    found = scene.trace(scene.office.replace("false", "true"))
    # An IPE 400 has an area of 84.5 cm².
    assert found.moment("S1") == near(((Q + 25 * 0.15) * 3 + 78.5 * 84.5e-4) * 7.5**2 / 8)


@pytest.mark.parametrize("columns", ["spliced at the floor", "spliced above it", "stopping at the slab", "continuous"])
def test_loads_add_up_down_the_storeys(scene, columns):
    joint, gap = {"spliced above it": (5.1, 0), "stopping at the slab": (4, 0.15)}.get(columns, (4, 0))
    for line, y in (("A", 0), ("B", 7.5)):
        for index in range(2):
            scene.column(f"{line}{index}", 6 * index, y, 0, 8 if columns == "continuous" else joint)
            if columns != "continuous":
                scene.column(f"{line}{index} upper", 6 * index, y, joint + gap, 8)
    for top in (4, 8):
        scene.storey_of_bays(1, top, tag=f" at {top}", columns=False)
        scene.floor(0, 0, 6, 7.5, top)
    found = scene.trace()
    assert not found.untraced
    assert found.axial("A0") == near(2 * Q * 3 * 3.75)
    assert columns == "continuous" or found.axial("A0 upper") == near(Q * 3 * 3.75)


def test_an_overhanging_slab_levers_the_edge_beam_and_relieves_nothing(scene):
    scene.storey_of_bays(1)
    scene.floor(-1.2, 0, 6, 7.5)
    found = scene.trace()
    assert found.moment("S0") == near(Q * 4.2**2 / 2 / 3 * 7.5**2 / 8)
    assert found.moment("S1") == near(Q * 3 * 7.5**2 / 8)


def test_a_slab_that_overhangs_the_primaries_loads_them(scene):
    scene.storey_of_bays(1)
    scene.floor(0, -1, 6, 7.5)
    assert scene.trace().moment("PA0") == near(Q * 3 * 3.75 * 6 / 4 + Q * (1 + 0.5 / 7.5) * 6**2 / 8)


def test_an_opening_takes_its_load_off_the_beams_beside_it(scene):
    scene.storey_of_bays(2)
    scene.floor(0, 0, 12, 7.5, openings=[(3, 2.25, 6, 5.25)])
    found = scene.trace()
    missing = Q * 1.5 * 3 * (7.5 / 4 - 3 / 8)
    assert found.moment("S1") == near(Q * 3 * 7.5**2 / 8 - missing)
    assert found.balance.reaching_ground_kn == near(Q * 81)


def test_each_panel_spans_across_its_own_closest_beams(scene):
    for x in (0, 6, 12):
        scene.column(f"A{x}", x, 0)
        scene.column(f"B{x}", x, 6)
        scene.beam(f"Y{x}", (x, 0), (x, 6), cut=0.16)
    for x in (0, 6):
        for y in (0, 6):
            scene.beam(f"X{x}/{y}", (x, y), (x + 6, y), cut=0.16)
    scene.beam("west", (3, 0), (3, 6), section="IPE300", cut=0.1)
    scene.beam("east", (6, 3), (12, 3), section="IPE300", cut=0.1)
    scene.floor(0, 0, 12, 6)
    found = scene.trace()
    assert (found.moment("west"), found.moment("east")) == near((Q * 3 * 6**2 / 8,) * 2)
    assert found.moment("Y6") == near(Q * 1.5 * 6**2 / 8 + Q * 9 * 6 / 4)


def test_a_square_panel_loads_the_beams_both_ways_and_the_columns_once(scene):
    corners = [(0, 0), (5, 0), (5, 5), (0, 5)]
    for index, corner in enumerate(corners):
        scene.column(f"C{index}", *corner)
        scene.beam(f"B{index}", corner, corners[index - 1], cut=0.16)
    scene.floor(0, 0, 5, 5)
    found = scene.trace()
    assert [found.moment(f"B{index}") for index in range(4)] == near([Q * 2.5 * 5**2 / 8] * 4)
    assert found.axial("C0") == near(Q * 25 / 4)


def test_planks_span_their_length(scene):
    scene.storey_of_bays(1)
    for x in (0, 3):
        for index in range(5):
            scene.floor(x, 1.5 * index, x + 3, 1.5 * index + 1.5)
    assert scene.trace().moment("S1") == near(Q * 3 * 7.5**2 / 8)


@pytest.mark.parametrize("gap", [0, 0.04])
def test_joists_that_lie_on_girders_and_overhang_them(scene, gap):
    for y in (0, 6):
        scene.beam(f"G{y}", (0, y), (6, y), top=3.8 - gap, section="IPE500")
        for x in (0, 6):
            scene.column(f"C{x}/{y}", x, y, top=3.3 - gap)
    for x in (0, 2, 4, 6):
        scene.beam(f"J{x}", (x, 0), (x, 8), section="IPE200")
    scene.floor(0, 0, 6, 8)
    found = scene.trace()
    reaction = 2 * Q * 8**2 / 2 / 6
    assert found.forces["J2"].hogging == near(1e3 * 2 * Q * 2**2 / 2)
    assert found.moment("J2") == near((2 * Q * 3 - 2 * 4.5 * 2 / 6) ** 2 / (4 * Q))
    assert found.moment("G6") == near(reaction * 2)
    assert found.axial("C0/6") == near(reaction * 1.5)


def test_a_beam_drawn_over_a_column_is_both_continuous_and_hinged(scene):
    for y in (0, 3):
        scene.beam(f"B{y}", (0, y), (12, y))
        for x in (0, 6, 12):
            scene.column(f"C{x}/{y}", x, y, top=3.6)
    scene.floor(0, 0, 12, 3)
    found, load = scene.trace(), Q * 1.5
    assert (found.moment("B0"), found.forces["B0"].hogging / 1e3) == near((load * 36 / 8,) * 2)
    assert (found.axial("C6/0"), found.axial("C0/0")) == near((1.25 * load * 6, load * 3))
    assert found.balance.allowances_kn == near(2 * 0.25 * load * 6)
    hogs = [at for at, moment in found.forces["B0"].diagram if moment < 0]
    assert (min(hogs), max(hogs)) == pytest.approx((4.5, 7.5), abs=0.25)


def test_a_cantilever_bends_its_column_and_the_beam_behind(scene):
    for y in (0, 3):
        scene.column(f"C0/{y}", 0, y)
        scene.column(f"C6/{y}", 6, y)
        scene.beam(f"B{y}", (0, y), (6, y), cut=0.15)
        scene.beam(f"K{y}", (6.15, y), (8, y))
    scene.floor(0, 0, 8, 3)
    found, load = scene.trace(), Q * 1.5
    assert [found.moment("K0"), found.moment("C6/0"), found.forces["B0"].hogging / 1e3] == near([load * 2] * 3)
    assert found.forces["K0"].cantilever
    assert found.axial("C6/0") == near(load * 8**2 / 2 / 6)


def test_a_column_on_a_transfer_beam(scene):
    for y in (0, 3):
        for x in (0, 8):
            scene.column(f"C{x}/{y}", x, y, top=8)
        scene.column(f"mid{y}", 4, y, 4.15, 8, "HEB200")
        scene.beam(f"T{y}", (0, y), (8, y), section="IPE600", cut=0.16)
        scene.beam(f"W{y}", (0, y), (4, y), top=8, cut=0.16)
        scene.beam(f"E{y}", (4, y), (8, y), top=8, cut=0.16)
    scene.floor(0, 0, 8, 3)
    scene.floor(0, 0, 8, 3, 8)
    found, load = scene.trace(), Q * 1.5
    assert found.moment("T0") == near(load * 8**2 / 8 + load * 4 * 8 / 4)
    assert found.axial("C0/0") == near(2 * load * 4)


def test_a_beam_beside_a_column_bends_it(scene):
    for y, side in ((0, -0.24), (3, 0.24)):
        scene.beam(f"B{y}", (0, y), (6, y))
        for x in (0, 6):
            scene.column(f"C{x}/{y}", x, y + side)
    scene.floor(0, 0, 6, 3)
    assert scene.trace().forces["C0/0"].moment_z == near(1e3 * Q * 1.5 * 3 * 0.24)


def test_a_slab_and_its_beam_on_walls(scene):
    for start, end in (((0, 0), (8, 0)), ((0, 6), (8, 6)), ((0, 0), (0, 6)), ((8, 0), (8, 6))):
        scene.wall(start, end, 4)
    scene.beam("B", (4, 0), (4, 6))
    scene.floor(0, 0, 8, 6)
    found = scene.trace()
    assert found.moment("B") == near(Q * 4 * 6**2 / 8)
    assert found.balance.into_walls_kn == near(Q * 48)


@pytest.mark.parametrize(
    ("stated", "width"), [("", 3), ('[[wall_loads]]\nselect = "IfcWall"\nload_bearing = true', 2.25)]
)
def test_a_wall_under_the_slab_relieves_the_beams_only_if_it_is_said_to_bear(scene, stated, width):
    scene.storey_of_bays(1)
    scene.wall((1.5, 0), (1.5, 7.5), 4, material="Masonry")
    scene.floor(0, 0, 6, 7.5)
    assert scene.trace(scene.office + stated).moment("S1") == near(Q * width * 7.5**2 / 8)


def test_a_beam_that_does_not_quite_reach_the_slab_relieves_no_other(scene):
    scene.storey_of_bays(1)
    scene.beam("low", (1.5, 0), (1.5, 7.5), top=3.95, cut=0.12)
    scene.floor(0, 0, 6, 7.5)
    found = scene.trace()
    assert (found.moment("S1"), found.moment("low")) == near((Q * 3 * 7.5**2 / 8, Q * 1.5 * 7.5**2 / 8))


@pytest.mark.parametrize(("x", "share"), [(3, 1), (2, 2 / 3)])
def test_a_wall_of_known_weight_loads_the_beams(scene, x, share):
    scene.storey_of_bays(1)
    scene.floor(0, 0, 6, 7.5)
    scene.wall((x, 0), (x, 7.5), 3, base=4.15)
    found = scene.trace(scene.office + '[[wall_loads]]\nselect = "IfcWall"\nweight_kn_m2 = 2')
    assert found.moment("S1") == near((Q * 3 + 6 * share) * 7.5**2 / 8)
    assert found.balance.reaching_ground_kn == near(Q * 45 + 45)


def test_a_coincident_copy_counts_once_and_has_the_same_forces(scene):
    scene.storey_of_bays(1)
    scene.beam("copy", (3, 7.5), (3, 0), cut=0.12)
    scene.floor(0, 0, 6, 7.5)
    found = scene.trace()
    assert (found.moment("copy"), found.moment("S1")) == near((Q * 3 * 7.5**2 / 8,) * 2)
    assert found.axial("A0") == near(Q * 3 * 3.75)


@settings(derandomize=True, max_examples=12, deadline=None)
@given(
    rotation=st.floats(0, 360),
    bays=st.integers(1, 3),
    bay=st.floats(4, 8),
    span=st.floats(5, 10),
    edges=st.tuples(*[st.floats(0, 1.2)] * 4),
    hole=st.tuples(st.floats(0.3, 2), st.floats(0.3, 2), st.floats(0.2, 1.6), st.floats(0.2, 2.5)),
)
def test_the_whole_load_reaches_the_columns(new_scene, rotation, bays, bay, span, edges, hole):
    scene = new_scene(rotation)
    scene.storey_of_bays(bays, bay=bay, span=span)
    (west, south, east, north), (x, y, width, depth) = edges, hole
    scene.floor(-west, -south, bays * bay + east, span + north, openings=[(x, y, x + width, y + depth)])
    found = scene.trace()
    load = Q * ((bays * bay + west + east) * (span + south + north) - width * depth)
    assert not found.untraced
    assert (found.balance.applied_kn, found.balance.reaching_ground_kn) == near((load, load))
    assert 0.999 * load <= sum(forces.axial for forces in found.forces.values()) / 1e3 <= 1.15 * load


def test_a_stub_that_continues_a_secondary_beyond_its_girder(scene):
    scene.storey_of_bays(1)
    for x in (0, 3, 6):
        scene.beam(f"K{x}", (x, 7.66), (x, 9.5))
    scene.floor(0, 0, 6, 9.5)
    found = scene.trace()
    assert (found.moment("K3"), found.forces["S1"].hogging / 1e3) == near((Q * 3 * 2**2 / 2,) * 2)
    assert found.moment("PB0") == pytest.approx(Q * 3 * 9.5**2 / 2 / 7.5 * 6 / 4, rel=0.05)


def test_a_continuous_beam_that_is_cut_well_back_from_its_end_columns(scene):
    for y in (0, 3):
        scene.beam(f"B{y}", (0, y), (18, y), cut=0.3)
        for x in (0, 6, 12, 18):
            scene.column(f"C{x}/{y}", x, y, top=3.6 if 0 < x < 18 else 4)
    scene.floor(0, 0, 18, 3)
    assert scene.trace().axial("C6/0") == near(1.1 * Q * 1.5 * 6)


def test_a_sloping_roof_on_sloping_beams(scene):
    cosine = 0.96
    for y in (0, 3):
        scene.column(f"low{y}", 0, y)
        scene.column(f"high{y}", 4.8, y, top=5.4)
        scene.member((0, y, 4), (4.8, y, 5.4), "IPE200", name=f"B{y}")
    lift = 0.1 / cosine
    scene.slab([(0, 0, 4 + lift), (4.8, 0, 5.4 + lift), (4.8, 3, 5.4 + lift), (0, 3, 4 + lift)], 0.1)
    found = scene.trace("[roof]\npermanent_kn_m2 = 1.0\nsnow_kn_m2 = 2.0")
    # An IPE 200 has an area of 28.5 cm².
    load = ((1 + 2.5) / cosine + 0.2 * 2) * 1.5 + 78.5 * 28.5e-4 / cosine
    assert found.moment("B0") == pytest.approx(load * 4.8**2 / 8, rel=0.015)
    assert found.axial("B0") == pytest.approx(load * 2.4 * 0.28, rel=0.015)
    assert found.forces["B0"].beta_y == pytest.approx(1.3, abs=0.02)


def test_a_screed_drawn_as_its_own_slab_loads_the_beams_under_the_floor(scene):
    scene.storey_of_bays(1)
    scene.floor(0, 0, 6, 7.5)
    scene.floor(0, 0, 6, 7.5, 4.15)
    assert scene.trace().moment("S1") == near(2 * Q * 3 * 7.5**2 / 8)


def test_a_skewed_bay(scene):
    for name, start, end in (("south", (0, 0), (8, 0)), ("north", (0, 2), (8, 4))):
        scene.column(f"{name} 0", *start)
        scene.column(f"{name} 8", *end)
        scene.beam(name, start, end, cut=0.16)
    scene.slab([(0, 0, 4), (8, 0, 4), (8, 4, 4), (0, 2, 4)], 0.15)
    found = scene.trace()
    # Half of a trapezium: 1 m wide at one end and 2 m at the other.
    assert (found.axial("south 0"), found.axial("south 8")) == pytest.approx((Q * 16 / 3, Q * 20 / 3), rel=0.04)


def test_the_deck_may_run_on_over_trimmers(scene):
    scene.storey_of_bays(2)
    for y in (2.5, 5):
        scene.beam(f"trimmer {y}", (3, y), (6, y), section="IPE200", cut=0.02)
    scene.floor(0, 0, 12, 7.5)
    found = scene.trace()
    assert found.moment("S1") == pytest.approx(5.4 * 3 * 7.5**2 / 8, rel=0.005)
    assert found.moment("trimmer 2.5") == pytest.approx(5.4 * 2.5 * 3**2 / 8, rel=0.01)


@pytest.mark.parametrize("rotation", [0, 17, 90, 133, 201.3, 310])
def test_an_overhang_of_exactly_the_limit_is_carried_at_any_rotation(new_scene, rotation):
    scene = new_scene(rotation)
    scene.storey_of_bays(1)
    scene.floor(-2.5, 0, 6, 7.5)
    assert scene.trace().moment("S0") == pytest.approx(5.4 * 5.5**2 / 6 * 7.5**2 / 8, rel=0.005)


@pytest.mark.parametrize(
    ("rotation", "trimmer", "margin"), [(0, "IPE400", 0), (77, "IPE300", 0.09), (200, "IPE500", 0)]
)
def test_trimmers_round_an_opening_carry_the_beam_that_it_cuts(new_scene, rotation, trimmer, margin):
    scene = new_scene(rotation)
    for y in (0, 7.5):
        scene.column(f"west {y}", 0, y)
        scene.column(f"east {y}", 12, y)
        scene.beam(f"primary {y}", (0, y), (12, y), section="IPE600", cut=0.16)
    for x in (0, 3, 9, 12):
        scene.beam(f"secondary {x}", (x, 0), (x, 7.5), cut=0.02)
    for edge, y in ((0, 2.5), (7.5, 5)):
        scene.beam(f"trimmer {y}", (3, y), (9, y), section=trimmer, cut=0.02)
        scene.beam(f"stub {y}", (6, edge), (6, y), cut=0.02)
    scene.floor(0, 0, 12, 7.5, openings=[(3 + margin, 2.5 + margin, 9 - margin, 5 - margin)])
    found = scene.trace()
    near = {"rel": 0.1 if margin else 0.01}
    assert found.moment("stub 5") == pytest.approx(5.4 * 3 * 2.5**2 / 8, **near)
    assert found.moment("trimmer 5") == pytest.approx(5.4 * 3 * 1.25 * 6 / 4, **near)
    assert found.moment("secondary 3") == pytest.approx(5.4 * (1.5 * 7.5**2 / 8 + 3 * 2.5**2 / 2), **near)
    opening = (6 - 2 * margin) * (2.5 - 2 * margin)
    assert found.axial("west 0") == pytest.approx(5.4 * (90 - opening) / 4, rel=0.01)
