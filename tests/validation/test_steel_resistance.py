"""Steel members in fire against published tables and examples."""

import math

import numpy as np
import pytest
import shapely

from ifcfire.building.building import Exposure
from ifcfire.checks.steel.layers import faces_of
from ifcfire.engineering.sections import Section
from ifcfire.engineering.steel import cold
from ifcfire.engineering.steel.hot import Actions, fire_buckling_factor
from ifcfire.engineering.steel.material import critical_temperature, yield_factor
from ifcfire.settings.pack import load_pack
from tests.steelwork import beam, catalogue, checked, entry, hot, ratio_at, rolled

# Single-Storey Steel Buildings, Part 7: cold slenderness, and χfi for S235, S275 and S355.
# fmt: off
TABLE_5_3 = [
    (0.2, 0.848, 0.8577, 0.8725), (0.3, 0.7767, 0.7897, 0.8096), (0.4, 0.7054, 0.7204, 0.7439),
    (0.5, 0.6341, 0.65, 0.6752), (0.6, 0.5643, 0.58, 0.605), (0.7, 0.4983, 0.5127, 0.5361),
    (0.8, 0.4378, 0.4506, 0.4713), (0.9, 0.3841, 0.3951, 0.4128), (1.0, 0.3373, 0.3466, 0.3614),
    (1.1, 0.297, 0.3048, 0.3172), (1.2, 0.2626, 0.2691, 0.2794), (1.3, 0.2332, 0.2387, 0.2473),
    (1.4, 0.2081, 0.2127, 0.22), (1.5, 0.1865, 0.1905, 0.1966), (1.6, 0.168, 0.1714, 0.1766),
    (1.7, 0.152, 0.1549, 0.1594), (1.8, 0.1381, 0.1406, 0.1445), (1.9, 0.126, 0.1282, 0.1315),
    (2.0, 0.1153, 0.1172, 0.1202), (2.1, 0.106, 0.1076, 0.1102), (2.2, 0.0977, 0.0991, 0.1014),
    (2.3, 0.0903, 0.0916, 0.0936), (2.4, 0.0837, 0.0849, 0.0866), (2.5, 0.0778, 0.0788, 0.0804),
    (2.6, 0.0725, 0.0734, 0.0749), (2.7, 0.0677, 0.0686, 0.0699), (2.8, 0.0634, 0.0642, 0.0653),
    (2.9, 0.0595, 0.0602, 0.0612), (3.0, 0.0559, 0.0565, 0.0575),
]
# fmt: on

# LOCAFI+, synthesis, 6.4.1: critical temperatures in S275 by N / Npl, for cold slendernesses of 0, 0.2 and so on.
LOCAFI = {
    0.04: [1000, 977, 949, 913, 880, 839, 787, 742, 696, 678, 659],
    0.06: [900, 885, 866, 837, 795, 756, 700, 679, 656, 630, 602],
    0.08: [860, 839, 811, 785, 749, 697, 674, 647, 616, 588, 564],
    0.1: [820, 797, 780, 752, 703, 677, 648, 614, 585, 557, 527],
    0.12: [792, 777, 755, 719, 685, 656, 622, 588, 559, 526, 474],
    0.14: [775, 757, 730, 694, 668, 636, 597, 567, 533, 487, 373],
    0.16: [758, 737, 705, 681, 652, 615, 580, 546, 507, 408],
    0.18: [742, 717, 691, 668, 636, 596, 563, 524, 453],
    0.2: [725, 698, 680, 655, 619, 582, 545, 503, 384],
    0.22: [708, 689, 669, 641, 603, 568, 528, 457],
    0.24: [696, 679, 658, 628, 591, 554, 511, 406],
    0.26: [688, 670, 647, 615, 579, 540, 485],
    0.28: [679, 660, 636, 602, 568, 526, 446],
}


def length_for(section, slenderness, strength_mpa):
    return slenderness * math.pi * math.sqrt(210e3 / strength_mpa) * section.least_radius_of_gyration


def test_buckling_factors_of_table_5_3():
    slenderness, *expected = np.array(TABLE_5_3).T
    for strength, column in zip((235e6, 275e6, 355e6), expected, strict=True):
        assert fire_buckling_factor(1.3 * slenderness, strength) == pytest.approx(column, abs=1e-4)


def test_formula_4_22():
    utilisations = [0.2, 0.3, 0.4, 0.467, 0.5, 0.6, 0.7]
    expected = pytest.approx([725, 664, 620, 596, 585, 554, 526], abs=0.6)
    assert critical_temperature(utilisations) == expected
    assert (
        hot(catalogue("IPE400"), 275, *(Actions(utilisation=mu) for mu in utilisations)).critical_temperature()
        == expected
    )
    assert critical_temperature(0) == critical_temperature(0.013)


@pytest.mark.parametrize(("level", "expected"), LOCAFI.items())
def test_locafi_columns(level, expected):
    section = catalogue("HEB300")
    lengths = [length_for(section, 0.2 * step, 275) for step in range(len(expected))]
    members = hot(section, 275, *(Actions(axial=level * section.area * 275e6, length_z=length) for length in lengths))
    # A few of its whole degrees are more than one off, all where the resistance changes slowly with temperature.
    assert members.critical_temperature() == pytest.approx(expected, abs=2)


def test_columns_of_table_na_1():
    """The table follows from S355, with the utilisation measured against the cold resistance on curve c."""
    table, section = load_pack("uk").steel.limiting_temperatures, catalogue("HEB300")
    for slenderness, row in zip(table.slendernesses, table.columns_c, strict=True):
        length = length_for(section, slenderness, 355)
        resistance = cold.buckling_resistance(section, 355e6, 0, length)
        members = hot(section, 355, *(Actions(axial=mu * resistance, length_z=length) for mu in table.utilisations))
        assert members.critical_temperature() == pytest.approx(row, abs=2)


@pytest.mark.parametrize(
    ("row", "kappa"), [("protected_under_slab_c", 0.85), ("bare_under_slab_c", 0.7), ("others_c", 1)]
)
def test_beams_of_table_na_1(row, kappa):
    """The table solves ky,θ = κ1 μ0. Its 670 °C for a bare beam computes as 679."""
    table, section = load_pack("uk").steel.limiting_temperatures, catalogue("IPE400")
    expected = [679 if degrees == 670 else degrees for degrees in getattr(table, row)]
    degrees = np.arange(1200, 399, -1)
    assert np.interp(kappa * np.array(table.utilisations), yield_factor(degrees), degrees) == pytest.approx(
        expected, abs=2
    )
    # Formula 4.22 is a smooth fit to ky,θ, up to 10 °C below it here.
    resistance = cold.moment_resistance(section, 275e6)
    members = hot(section, 275, *(Actions(moment_y=mu * resistance, kappa=kappa) for mu in table.utilisations))
    assert members.critical_temperature() == pytest.approx(expected, abs=10)


def test_protected_column_example():
    """Access Steel (Sokol, 2006): HEB 180 in S355, 2.45 m, resists 825.0 kN at 554 °C."""
    column = hot(rolled(180, 180, 8.5, 14, 15), 355, Actions(axial=475e3, length_y=2.45, length_z=2.45))
    state = column.at(np.array([554.0]))
    assert (state.strength_factor, state.stiffness_factor) == pytest.approx((0.613, 0.444), abs=1e-3)
    assert (state.slenderness_z, state.chi_z) == pytest.approx((0.825, 0.581), abs=2e-3)
    assert 475 / ratio_at(column, 554) == pytest.approx(825.0, rel=2e-3)
    assert column.critical_temperature() == pytest.approx(641, abs=1)


def test_column_of_magnelpy():
    """A = 70200 mm², I = 8.27e8 mm⁴, 3.5 m, S235. Its E of 200 GPa is put into the length."""
    depth = math.sqrt(12 * 8.27e-4 / 0.0702)
    section = Section(shapely.box(-0.0351 / depth, -depth / 2, 0.0351 / depth, depth / 2), "rectangle")
    column = hot(section, 235, Actions(axial=9587e3, length_y=3.5 * math.sqrt(210 / 200)))
    resistances = [9587 / ratio_at(column, degrees)[0] for degrees in (20, 400, 500, 600, 700)]
    assert resistances == pytest.approx([13158, 12538, 9916, 5839, 2785], rel=1e-3)
    assert column.critical_temperature() == pytest.approx(508, abs=1)


def test_ipe_400_beam_example(tmp_path):
    """168.3 kNm on 360.3 kNm is μ0 = 0.467, and so 596 °C: the example takes no κ1. Bare, it does not last R60."""
    project = entry(moment_knm=168.3, exposure_sides=4)
    found = checked(tmp_path, beam("IPE400", material="S275"), project)
    assert found.row().critical_temperature_c == pytest.approx(596, abs=1)
    assert (found.row().section_factor_per_m, found.row().box_section_factor_per_m) == pytest.approx((173, 137), abs=1)
    assert found.finding().verdict == "fail"


def test_ub_457_beam_example():
    """UB 457×191×67 at μ0 = 0.5 fails at 585 °C. Its factors are 191 and 150 /m, or 169 and 128 under a slab."""
    section = rolled(453.4, 189.9, 8.5, 12.7, 10.2)
    exposure = Exposure(4, section.perimeter / section.area, section.box_perimeter / section.area, "")
    factors = [factor for sides in (4, 3) for factor in faces_of(section, exposure, sides)[1:3]]
    assert factors == pytest.approx([191, 150, 169, 128], abs=1)
    moment = 0.5 * cold.moment_resistance(section, 355e6)
    assert hot(section, 355, Actions(moment_y=moment)).critical_temperature() == pytest.approx(585, abs=0.5)
