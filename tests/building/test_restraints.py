"""Buckling lengths, read from the calculations of small buildings."""

import math

import pytest

from ifcfire.building.restraints import Span
from ifcfire.checks.steel.lengths import moment_factors
from sample_models.builder import ModelBuilder
from tests.steelwork import beam, board, checked, entry, tower

LOADED = entry("/A.*/", axial_kn=800)
COMPARTMENTS = "[steel]\nstoreys_are_compartments = true\n"


def lengths(found, name="A0"):
    return found.values(name)["l_y"], found.values(name)["l_z"]


def test_a_braced_column_buckles_over_its_storey(tmp_path):
    assert lengths(checked(tmp_path, tower(), LOADED), "A1") == (4, 4)


@pytest.mark.parametrize(("braces", "expected"), [("", (10, 10)), ("x", (4, 10)), ("y", (10, 4))])
def test_it_may_sway_in_each_direction_that_is_not_braced(tmp_path, braces, expected):
    found = checked(tmp_path, tower(1, braces), LOADED)
    assert lengths(found) == pytest.approx((4, 4), rel=0.05)
    assert (found.values("A0")["sway_y"], found.values("A0")["sway_z"]) == pytest.approx(expected, rel=0.05)
    assert "braced = true" in found.finding("A0").cure


def test_a_column_that_may_sway_passes_only_if_it_would_either_way(tmp_path):
    def run(steel="", **keys):
        return checked(tmp_path, tower(1, ""), f"[steel]\n{steel}\n" + entry("A0", axial_kn=800, **keys), "R90")

    braced, unknown, unbraced = (run(steel).row("A0") for steel in ("braced = true", "", "braced = false"))
    assert unknown.critical_temperature_c == braced.critical_temperature_c > unbraced.critical_temperature_c
    assert unknown.proposed_thickness_mm == unbraced.proposed_thickness_mm > braced.proposed_thickness_mm
    verdicts = [run(protection=board(row.proposed_thickness_mm)).finding("A0").verdict for row in (braced, unbraced)]
    assert verdicts == ["undetermined", "pass"]


def test_diagonals_that_need_not_last_brace_nothing(tmp_path):
    assert "sway" not in checked(tmp_path, tower(1), LOADED).values("A0")
    assert checked(tmp_path, tower(1), LOADED + entry("Brace", rating='"R15"')).values("A0")["sway_z"] == 10


def test_concrete_walls_or_the_engineer_can_vouch_for_bracing(tmp_path):
    model = tower(1, "")
    assert lengths(checked(tmp_path, model, "[steel]\nbraced = true\n" + LOADED)) == (4, 4)
    model.wall((2, 2), (5, 2), 4.0)
    model.wall((2, 2), (2, 5), 4.0)
    assert lengths(checked(tmp_path, model, LOADED)) == (4, 4)
    assert lengths(checked(tmp_path, model, "[steel]\nbraced = false\n" + LOADED)) == (10, 10)


def test_short_lengths_need_compartments_and_a_column_that_runs_on(tmp_path):
    found = checked(tmp_path, tower(), COMPARTMENTS + LOADED)
    assert [lengths(found, f"A{storey}")[1] for storey in range(3)] == [2.8, 2.0, 2.8]
    assert lengths(checked(tmp_path, tower(1), COMPARTMENTS + LOADED)) == (4, 4)


def test_short_lengths_need_bracing_and_real_loads(tmp_path):
    assert lengths(checked(tmp_path, tower(braces=""), COMPARTMENTS + LOADED), "A1") == (4, 4)
    assert lengths(checked(tmp_path, tower(), COMPARTMENTS), "A1") == (4, 4)


def test_a_splice_holds_nothing_and_a_free_head_sways(tmp_path):
    model = ModelBuilder()
    model.member((0, 0, 0), (0, 0, 2), "HEB300", name="A0")
    model.member((0, 0, 2), (0, 0, 5), "HEB300", name="A1")
    found = checked(tmp_path, model, "[steel]\nbraced = true\n" + LOADED)
    assert lengths(found, "A0") == lengths(found, "A1") == (12.5, 12.5)


def framed(rail):
    """Two columns with a beam at 6 m, and a rail at 3 m from `rail` to the same place on the other column."""
    model = ModelBuilder()
    for y in (0, 5):
        model.member((0, y, 0), (0, y, 6), "HEB300", name="Column" if y else "A0")
    model.member((0, 0, 5.9), (0, 5, 5.9), "IPE200", name="Beam")
    model.member(*rail, "IPE160", name="Rail")
    return model


@pytest.mark.parametrize(
    ("rail", "project", "expected"),
    [
        (((0, 0, 3), (0, 5, 3)), "", (6, 3)),
        (((0, 0, 3), (0, 5, 3)), entry("Rail", rating='"R0"'), (6, 6)),
        (((0.2, 0, 3), (0.2, 5, 3)), "", (6, 6)),
        (((0, 0, 3), (0, 1, 3)), "", (6, 6)),
    ],
    ids=["between the webs", "that need not last", "on one flange", "that leads nowhere"],
)
def test_a_rail(tmp_path, rail, project, expected):
    assert lengths(checked(tmp_path, framed(rail), "[steel]\nbraced = true\n" + LOADED + project)) == expected


def test_only_concrete_holds_a_beam_throughout(tmp_path):
    assert checked(tmp_path, beam()).row().governing_mode == "bending"
    for slab in ("Steel sheeting", None):
        assert checked(tmp_path, beam(slab=slab)).values()["l_lt"] == 5.7


def test_a_buckling_length_does_not_free_a_flange_that_a_slab_holds(tmp_path):
    assert checked(tmp_path, beam(), entry(moment_knm=100, buckling_length_m=6)).row().governing_mode == "bending"


def critical_moment_knm(length, c1, c2):
    """Of an IPE 400 that is loaded on its top flange, from the catalogue's constants."""
    euler, lever = math.pi**2 * 210e6 * 1318e-8 / length**2, c2 * 0.2
    return c1 * euler * (math.sqrt(490e-9 / 1318e-8 + 81e6 * 51.08e-8 / euler + lever**2) - lever)


@pytest.mark.parametrize("keys", [{}, {"lateral_restraint_m": 5.7}])
def test_a_given_moment_may_come_from_a_load_on_the_top_flange(tmp_path, keys):
    spread = critical_moment_knm(5.7, 1.127, 0.454)
    assert 0.9 * spread < checked(tmp_path, beam(slab=None), entry(moment_knm=60, **keys)).values()["mcr"] <= spread


@pytest.mark.parametrize(("end", "c1", "c2"), [(0, 1.127, 0.454), (-2 / 3, 2.578, 1.554)], ids=["pinned", "fixed"])
def test_the_moment_factors_of_a_spread_load(end, c1, c2):
    diagram = [(x / 2, end + 4 * x / 12 * (1 - x / 12)) for x in range(13)]
    found = critical_moment_knm(6, *moment_factors(diagram, Span(0, 6), 6))
    assert 0.95 < found / critical_moment_knm(6, c1, c2) < 1.01


def test_purlins_hold_only_the_top_flange(tmp_path):
    model = beam(slab=None)
    model.member((0, 4, 3), (6, 4, 3), "IPE400", name="Other")
    for x in (2, 4):
        model.member((x, -0.2, 3.28), (x, 4.2, 3.28), "IPE160", name="Purlin")
    assert checked(tmp_path, model).values()["l_lt"] == 2
    # A moment without its diagram may be hogging.
    assert checked(tmp_path, model, entry(moment_knm=50)).values()["l_lt"] == 5.7
    assert checked(tmp_path, model, entry(moment_knm=50, lateral_restraint_m=1.5)).values()["l_lt"] == 1.5


def test_a_slab_does_not_hold_the_bottom_flange_of_a_cantilever(tmp_path):
    model = ModelBuilder()
    for x in (0, 6):
        model.member((x, 0, 0), (x, 0, 2.8), "HEB300", name="Column")
    model.member((0, 0, 3), (9, 0, 3), "IPE400", name="A")
    model.slab([(0, -1, 3.2), (9, -1, 3.2), (9, 1, 3.2), (0, 1, 3.2)], 0.15)
    loads = '[[floors]]\nselect = "IfcSlab"\npermanent_kn_m2 = 1\nimposed_kn_m2 = 2\ncategory = "B"\n'
    found = checked(tmp_path, model, loads)
    assert (found.row().load_basis, found.row().governing_mode) == ("traced", "lateral-torsional buckling")
    assert found.values()["l_lt"] == 7.5
