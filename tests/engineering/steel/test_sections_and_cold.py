"""Section constants against catalogues (EN 10365), and cold resistances against EN 1993-1-1 worked by formula."""

import math

import numpy as np
import pytest
import shapely

from ifcfire.engineering.sections import Flange, Section
from ifcfire.engineering.steel import cold, plates, torsion
from ifcfire.engineering.steel.classes import classify
from ifcfire.engineering.steel.profiles import buckling_curves, profiles, shear_area, upright
from ifcfire.engineering.steel.slenderness import critical_moment, flexural_slenderness
from tests.steelwork import catalogue, centred, rolled


def tube(depth, width, wall):
    outline = shapely.box(0, 0, width, depth) - shapely.box(wall, wall, width - wall, depth - wall)
    return Section(centred(outline), "rectangular-hollow", wall, Flange(width, wall), Flange(width, wall))


def angle(leg, thickness):
    outline = shapely.box(0, 0, leg, leg) - shapely.box(thickness, 0, leg, leg - thickness)
    return Section(centred(outline), "angle", thickness, Flange(leg, thickness))


def channel(depth, width, web, flange):
    outline = shapely.box(0, 0, width, depth) - shapely.box(web, flange, width, depth - flange)
    return Section(centred(outline), "channel", web, Flange(width, flange), Flange(width, flange))


def section_class(section, strength_mpa, axial=0, moment_y=0, moment_z=0, in_fire=True):
    return classify(profiles([(section, strength_mpa * 1e6)]), axial, moment_y, moment_z, in_fire)[0]


@pytest.mark.parametrize(
    ("name", "torsion_cm4", "warping_cm6", "shear_cm2"),
    [("IPE400", 51.08, 490e3, 42.69), ("HEB300", 185.0, 1688e3, 47.43), ("IPE160", 3.60, 3.96e3, 9.66)],
)
def test_catalogue_constants(name, torsion_cm4, warping_cm6, shear_cm2):
    section = catalogue(name)
    found = torsion.torsion_constant(section) * 1e8, torsion.warping_constant(section) * 1e12, shear_area(section) * 1e4
    assert found == pytest.approx((torsion_cm4, warping_cm6, shear_cm2), rel=0.005)


def test_torsion_of_closed_and_solid_sections():
    square = Section(shapely.box(-0.05, -0.05, 0.05, 0.05), "rectangle")
    assert torsion.torsion_constant(square) == pytest.approx(0.1406 * 0.1**4, rel=0.005)
    assert torsion.torsion_constant(tube(0.2, 0.2, 0.01)) == pytest.approx(0.19**3 * 0.01)


@pytest.mark.parametrize(
    ("name", "strength", "bent", "compressed"),
    [("IPE400", 235, 1, 3), ("IPE400", 355, 1, 4), ("HEA300", 355, 3, 3), ("HEA200", 355, 2, 2), ("HEB300", 355, 1, 1)],
)
def test_cold_classes_are_the_catalogue_s(name, strength, bent, compressed):
    assert section_class(catalogue(name), strength, moment_y=1, in_fire=False) == bent
    assert section_class(catalogue(name), strength, axial=1, in_fire=False) == compressed


def test_fire_worsens_the_class_and_tension_has_none():
    # The web's c/t is 38.5, between 42 × 0.85 and 42.
    assert section_class(catalogue("IPE400"), 235, axial=1) == 4
    assert section_class(catalogue("IPE400"), 235, axial=-1) == 1


def test_the_class_falls_steadily_from_bending_to_compression():
    found = [section_class(catalogue("IPE500"), 355, axial=1, moment_y=lever) for lever in (100, 1, 0.5, 0.2, 0.01)]
    assert found == sorted(found)
    assert (found[0], found[-1]) == (1, 4)


def test_angles_and_unrecognised_shapes_are_never_plastic():
    assert [section_class(angle(0.1, t), 235, axial=1) for t in (0.012, 0.010)] == [3, 4]
    sheet = Section(channel(0.2, 0.06, 0.002, 0.002).outline, "other")
    assert section_class(sheet, 235, moment_y=1) == 4


def test_effective_area():
    # Each wall: c/t = 72, λp = 72 / 56.8 = 1.268 and ρ = (1.268 − 0.22) / 1.268² = 0.652.
    section = tube(0.3, 0.3, 0.004)
    assert plates.effective_area(section, 1.0) == pytest.approx(section.area - 4 * 0.348 * 0.288 * 0.004, rel=1e-3)
    stocky = catalogue("HEB300")
    assert plates.effective_moduli(stocky, 1.0) == pytest.approx(stocky.elastic_moduli)


def test_effective_modulus_is_that_of_the_outline_with_its_holes():
    section = rolled(1220, 400, 6, 10)
    # Outstand: λp = 19.7 / 18.62 = 1.058, ρ = 0.777. Web: λp = 200 / 138.8 = 1.441, ρ = 0.641.
    tip, web = 0.003 + 0.777 * 0.197, 0.641 * 0.6
    holes = [(tip, 0.6, 1, 1), (-1, 0.6, -tip, 1), (-1, 0.6 * web, 1, 0.6 - 0.4 * web)]
    left = Section(centred(section.outline - shapely.union_all([shapely.box(*hole) for hole in holes])), "other")
    assert plates.effective_moduli(section, 1.0)[0] == pytest.approx(left.elastic_moduli[0], rel=2e-3)


def test_buckling_curves_and_factors():
    assert buckling_curves(catalogue("IPE400")) == ("a", "b", "b")
    assert buckling_curves(catalogue("HEB300")) == ("b", "c", "a")
    chi = cold.buckling_factor(np.ones(4), np.array([0.21, 0.34, 0.49, 0.76]))
    assert chi == pytest.approx([0.6656, 0.5970, 0.5399, 0.4671], abs=1e-4)


def test_cold_resistances_of_heb_300():
    section = catalogue("HEB300")
    length = 93.91 * 0.0758  # a slenderness of 1 in S235
    assert cold.tension_resistance(section, 235e6) == pytest.approx(149.1e-4 * 235e6, rel=1e-3)
    assert cold.buckling_resistance(section, 235e6, length, length) == pytest.approx(0.5399 * 3504e3, rel=2e-3)
    assert cold.moment_resistance(section, 235e6) == pytest.approx(1869e-6 * 235e6, rel=1e-3)
    assert cold.moment_resistance(section, 235e6, "z") == pytest.approx(870.1e-6 * 235e6, rel=1e-3)
    assert cold.shear_resistance(section, 235e6) == pytest.approx(47.43e-4 * 235e6 / math.sqrt(3), rel=1e-3)


def test_critical_moment_of_ipe_400():
    euler = math.pi**2 * 210e9 * 1318e-8 / 36
    uniform = euler * math.sqrt(490e-9 / 1318e-8 + 81e9 * 51.08e-8 / euler)
    p = profiles([(catalogue("IPE400"), 355e6)] * 2)
    at_centre, on_top = critical_moment(p, np.full(2, 6.0), np.ones(2), np.array([0, 0.454 * 0.2]))
    assert at_centre == pytest.approx(uniform, rel=5e-3)
    assert on_top == pytest.approx(math.hypot(uniform, euler * 0.0908) - euler * 0.0908, rel=5e-3)


def test_a_square_tube_cannot_tip_over():
    section = tube(0.1, 0.1, 0.005)
    assert cold.lateral_buckling_resistance(section, 355e6, 20) == cold.moment_resistance(section, 355e6)


def test_an_angle_buckles_about_its_weakest_axis():
    section = angle(0.1, 0.012)
    p = profiles([(section, 235e6)])
    about_v = 3 / 0.0196 / 93.91  # iv of a sharp-cornered 100 × 12
    assert max(flexural_slenderness(p, p.area, np.array([3.0]), np.array([3.0]))) == pytest.approx(about_v, rel=0.01)


def test_a_channel_twists_as_it_buckles():
    section = channel(0.2, 0.075, 0.006, 0.0125)
    p = profiles([(section, 235e6)])
    about_y, _ = flexural_slenderness(p, p.area, np.array([2.0]), np.array([2.0]))
    assert about_y > 1.5 * 2 / p.radius_y / 93.91


def test_a_tube_on_its_side_is_stood_up():
    turned = upright(tube(0.1, 0.2, 0.005))
    assert (turned.depth, turned.top.width) == pytest.approx((0.2, 0.1))
