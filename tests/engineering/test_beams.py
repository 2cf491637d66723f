import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from ifcfire.engineering.beams import beam_envelope, diagrams, moment_factor, reactions


def uniform(start, end, per_metre, count=400):
    at = start + (np.arange(count) + 0.5) * (end - start) / count
    return at, np.full((count, 1), per_metre * (end - start) / count)


@pytest.mark.parametrize(
    ("supports", "expected", "hogging"),
    [
        ([0, 6], [0.5, 0.5], 0),
        ([0, 6, 12], [0.375, 1.25, 0.375], 0.125),
        ([0, 6, 12, 18], [0.4, 1.1, 1.1, 0.4], 0.1),
        ([0, 6, 12, 18, 24], [11 / 28, 32 / 28, 26 / 28, 32 / 28, 11 / 28], 3 / 28),
    ],
)
def test_equal_spans_give_the_tabulated_coefficients(supports, expected, hogging):
    supports = np.array(supports, float)
    at, loads = uniform(0, supports[-1], 1.0)
    forces = reactions(supports, at, loads, continuous=True)
    assert forces[:, 0] / 6 == pytest.approx(expected, abs=1e-4)
    assert -diagrams(supports, forces, at, loads)[1].min() / 36 == pytest.approx(hogging, abs=1e-4)


@pytest.mark.parametrize("support", [0.0, 3.0])
def test_a_cantilever_hogs_by_half_w_l_squared(support):
    at, loads = uniform(0, 3, 10.0)
    found = beam_envelope(np.array([support]), at, loads, 0 * loads)
    assert (found.moment, found.shear, found.sagging.max()) == pytest.approx((45, 30, 0), abs=1e-6)


def test_only_permanent_load_on_an_overhang_relieves_the_span():
    at, permanent = uniform(0, 8, 4.0, count=800)
    found = beam_envelope(np.array([0.0, 6.0]), at, permanent, permanent / 2)
    far = 6 * 6 / 2 - 4 * 2**2 / 2 / 6
    assert found.reactions[:, 0] == pytest.approx([far, 6 * 8**2 / 2 / 6])
    assert found.sagging.max() == pytest.approx(far**2 / 2 / 6, rel=1e-3)
    assert found.hogging.min() == pytest.approx(-6 * 2**2 / 2)


def test_a_beam_over_three_supports_takes_the_worse_of_hinged_and_continuous():
    at, loads = uniform(0, 12, 1.0)
    found = beam_envelope(np.array([0.0, 6.0, 12.0]), at, loads, 0 * loads)
    assert found.reactions[:, 0] == pytest.approx([3, 7.5, 3], abs=1e-3)
    assert (found.sagging.max(), found.hogging.min(), found.shear) == pytest.approx((4.5, -4.5, 3.75), abs=1e-3)


def test_a_load_over_a_support_shears_nothing_and_a_long_overhang_lifts_the_far_end():
    found = beam_envelope(np.array([0.0, 2.0]), np.array([2.0, 5.0]), np.array([[100.0], [10.0]]), np.zeros((2, 1)))
    assert found.shear == pytest.approx(15)
    assert found.uplift == pytest.approx([15, 0])


def test_unequal_spans_with_overhangs_agree_with_pynite():
    pynite = pytest.importorskip("Pynite")
    supports, at = np.array([1.5, 6.0, 13.0, 16.0]), np.array([0.0, 3.0, 7.0, 11.5, 14.0, 18.0])
    loads = np.array([[12.0], [30.0], [45.0], [20.0], [8.0], [15.0]])
    model = pynite.FEModel3D()
    model.add_material("steel", 210e6, 81e6, 0.3, 0)
    model.add_section("bar", 0.01, 1e-4, 1e-4, 1e-6)
    for x in (*supports, *at):
        model.add_node(str(x), x, 0, 0)
    model.add_member("beam", "0.0", "18.0", "steel", "bar")
    for x in supports:
        model.def_support(str(x), True, True, True, True)
    for x, (load,) in zip(at, loads, strict=True):
        model.add_node_load(str(x), "FY", -load)
    model.analyze_linear()
    forces = reactions(supports, at, loads, continuous=True)
    stations, moments, _ = diagrams(supports, forces, at, loads)
    assert forces[:, 0] == pytest.approx([model.nodes[str(x)].RxnFY["Combo 1"] for x in supports])
    assert moments[:, 0] == pytest.approx([-model.members["beam"].moment("Mz", x) for x in stations], abs=1e-6)


@settings(derandomize=True, max_examples=60, deadline=None)
@given(
    st.lists(st.integers(0, 40), min_size=2, max_size=6, unique=True),
    st.lists(st.tuples(st.floats(-3, 23), st.floats(0, 100)), min_size=1, max_size=8),
    st.booleans(),
)
def test_reactions_balance_the_loads_and_their_moment(halves, points, continuous):
    supports, (at, loads) = np.sort(halves) / 2, np.array(points).T
    forces = reactions(supports, at, loads[:, None], continuous=continuous)[:, 0]
    assert (forces.sum(), forces @ supports) == pytest.approx((loads.sum(), loads @ at), abs=1e-6)


@pytest.mark.parametrize(
    ("diagram", "expected"),
    [
        (lambda x: 1 + 0 * x, 1.1),
        (lambda x: x, 1.8),
        (lambda x: 2 * x - 1, 2.5),
        (lambda x: x * (1 - x), 1.3),
        (lambda x: 0 * x, 1.1),
        # A propped cantilever: MQ = 1/8 and the diagram spans 1/8 + 9/128.
        (lambda x: x * (1 - x) / 2 - x / 8, 1.8 - 0.5 * 16 / 25),
    ],
)
def test_moment_factors_of_figure_4_2(diagram, expected):
    assert moment_factor(diagram(np.linspace(0, 1, 17))) == pytest.approx(expected)
