"""Gas and steel temperatures against Single-Storey Steel Buildings, Part 7 ("the guide"), and closed forms."""

import numpy as np
import pytest
from scipy.integrate import solve_ivp

from ifcfire.engineering.fires import EXTERNAL, HYDROCARBON, STANDARD
from ifcfire.engineering.heating import heat_bare, heat_protected, temperature_after, time_to_reach
from ifcfire.engineering.steel.material import specific_heat

# ksh·Am/V in 1/m, and °C after 15 and 30 minutes.
# fmt: off
TABLE_5_1 = [
    (10, 113, 257), (20, 194, 431), (30, 265, 554), (40, 328, 636), (50, 383, 690), (60, 432, 721),
    (70, 473, 734), (80, 509, 741), (90, 539, 753), (100, 565, 767), (110, 586, 781), (120, 605, 792),
    (130, 621, 802), (140, 634, 809), (150, 646, 815), (160, 655, 819), (170, 664, 822), (180, 671, 825),
    (190, 677, 827), (200, 682, 828), (250, 699, 833), (300, 708, 835), (400, 716, 837), (500, 720, 838),
]
# fmt: on


@pytest.mark.parametrize(
    ("fire", "minutes", "gas"),
    [(STANDARD, 30, 842), (STANDARD, 60, 945), (STANDARD, 120, 1049), (EXTERNAL, 60, 680), (HYDROCARBON, 120, 1100)],
)
def test_gas_temperatures(fire, minutes, gas):
    assert fire.gas(minutes * 60) == pytest.approx(gas, abs=0.5)
    assert fire.gas(0) == pytest.approx(20)


def test_bare_steel_follows_table_5_1():
    factors, *expected = np.array(TABLE_5_1).T
    rows = heat_bare(factors, STANDARD, 1800)
    for seconds, column in zip((900, 1800), expected, strict=True):
        # The table's time step is not stated, and its values are whole degrees.
        assert [temperature_after(row, seconds) for row in rows] == pytest.approx(column, abs=2)


@pytest.mark.parametrize(("fire", "convection"), [(EXTERNAL, 25), (HYDROCARBON, 50)])
def test_other_fires_agree_with_an_adaptive_solver(fire, convection):
    def rate(seconds, steel):
        gas = fire.gas(seconds)
        flux = convection * (gas - steel) + 0.7 * 5.67e-8 * ((gas + 273) ** 4 - (steel + 273) ** 4)
        return 80 * flux / (7850 * specific_heat(steel))

    expected = solve_ivp(rate, (0, 900), [20.0], t_eval=[300, 900], rtol=1e-7).y[0]
    row = heat_bare(80, fire, 900)[0]
    assert [temperature_after(row, seconds) for seconds in (300, 900)] == pytest.approx(expected, abs=3)


def test_protected_column_example():
    """Access Steel (Sokol, 2006): HEB 180 in 20 mm of perlite-cement reaches 554 °C at 90 min; BuildSoft finds 552."""
    row = heat_protected(159, 0.02, 0.12, 550, 1100, STANDARD, 5400)[0]
    assert temperature_after(row, 5400) == pytest.approx(553, abs=1.5)


def test_light_insulation_agrees_with_steps_of_one_second():
    """From a separate program, for (Ap/V)(λ/d) = 200, 400, 600, 1000 and 2000 W/m³K."""
    rows = heat_protected([200, 400, 600, 1000, 2000], 1, 1, 0, 0, STANDARD, 7200)
    expected = {60: [156, 260, 345, 472, 651], 90: [225, 367, 472, 612, 743], 120: [289, 459, 573, 709, 859]}
    for minutes, degrees in expected.items():
        assert [temperature_after(row, minutes * 60) for row in rows] == pytest.approx(degrees, abs=1)


def test_steel_never_cools_nor_outruns_the_gas():
    rows = np.vstack(
        [
            heat_bare([10, 5000], HYDROCARBON, 3600),
            heat_protected([2000, 2000, 30], [1e-4, 0.3, 0.02], 0.2, 800, 1700, HYDROCARBON, 3600),
        ]
    )
    assert (np.diff(rows) >= 0).all()
    assert (rows <= HYDROCARBON.gas(np.arange(121) * 30) + 1e-9).all()


def test_time_and_temperature_are_inverses():
    row = heat_bare(100, STANDARD, 1800)[0]
    assert time_to_reach(row, 565) == pytest.approx(900, abs=3)
    assert temperature_after(row, time_to_reach(row, 700)) == pytest.approx(700)
    assert (time_to_reach(row, 10), time_to_reach(row, 1100)) == (0, 1800)


def conducted(section_factor, thickness, minutes, cells=20):
    """Steel behind gypsum board whose face is at the gas temperature, by finite differences through the board."""
    step = thickness / cells

    def rates(seconds, temperatures):
        flux = -0.2 * np.diff(temperatures, prepend=STANDARD.gas(seconds)) / step
        capacity = np.full(cells, 800 * 1700 * step)
        capacity[-1] = capacity[-1] / 2 + 7850 * specific_heat(temperatures[-1]) / section_factor
        return -np.diff(flux, append=0) / capacity

    return solve_ivp(rates, (0, minutes * 60), np.full(cells, 20.0), method="LSODA", rtol=1e-5).y[-1, -1]


@pytest.mark.parametrize(("thickness", "minutes"), [(0.025, 60), (0.04, 90), (0.06, 180)])
@pytest.mark.parametrize("section_factor", [360, 700, 1400])
def test_thin_steel_under_thick_boards_is_no_cooler_than_conduction_allows(section_factor, thickness, minutes):
    ours = heat_protected(section_factor, thickness, 0.2, 800, 1700, STANDARD, minutes * 60)[0, -1]
    assert 0 < ours - conducted(section_factor, thickness, minutes) < 200
