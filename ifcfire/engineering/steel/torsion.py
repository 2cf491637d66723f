"""How a section resists twisting, by thin-walled theory. Metres throughout."""

import math

from ifcfire.engineering.sections import Flange, Section


def torsion_constant(section: Section) -> float:
    """It in m⁴. Root fillets count only in an I-section."""
    iy, iz, _ = section.second_moments
    if section.shape in ("round", "circular-hollow"):
        return iy + iz
    if section.shape == "rectangle":
        short, long = sorted((section.width, section.depth))
        return long * short**3 * (1 / 3 - 0.21 * short / long * (1 - (short / long) ** 4 / 12))
    if not (section.web and section.top):
        return section.area * section.mean_thickness**2 / 3
    if section.shape == "rectangular-hollow":
        width, depth = section.width - section.web, section.depth - section.top.thickness
        return 2 * (width * depth) ** 2 / (width / section.top.thickness + depth / section.web)
    flanges = [flange for flange in (section.top, section.bottom) if flange]
    total = (section.depth - sum(flange.thickness for flange in flanges)) * section.web**3 / 3
    for flange in flanges:
        total += max(flange.width - 0.63 * flange.thickness, 0.0) * flange.thickness**3 / 3
        total += _junction(flange.thickness, section.web, section.root_radius) if section.shape == "i" else 0.0
    return total


def _junction(flange: float, web: float, radius: float) -> float:
    """What the thickening between a web and a flange adds, from the circle that fits into it."""
    diameter = ((radius + web / 2) ** 2 + (radius + flange) ** 2 - radius**2) / (2 * radius + flange)
    return min(web / flange, flange / web) * (0.145 + 0.1 * radius / flange) * diameter**4


def warping_constant(section: Section) -> float:
    """Iw in m⁶ of an I-section or a channel, with both flanges like the weaker. Other shapes are taken to have none."""
    flange = _weaker_flange(section)
    if flange is None or section.web is None:
        return 0.0
    height = section.depth - flange.thickness
    if section.shape == "i":
        return flange.thickness * flange.width**3 * height**2 / 24
    width = flange.width - section.web / 2
    flange_area, web_area = width * flange.thickness, height * section.web
    return flange_area * (width * height) ** 2 / 12 * (3 * flange_area + 2 * web_area) / (6 * flange_area + web_area)


def lateral_second_moment(section: Section) -> float:
    """Iz in m⁴ for lateral-torsional buckling: the least principal value, and no more than two weaker flanges give."""
    least = section.area * section.least_radius_of_gyration**2
    flange = _weaker_flange(section)
    if flange is None or section.shape != "i":
        return least
    return min(least, flange.thickness * flange.width**3 / 6)


def shear_centre(section: Section) -> tuple[float, float]:
    """How far it lies from the centroid, along y and along z, in a channel, a tee or an I-section."""
    left, bottom, right, top = section.bounds
    if not (section.web and section.top):
        return 0.0, 0.0
    if section.shape == "tee":
        return 0.0, top - section.top.thickness / 2
    if section.shape == "channel":
        width, height = section.width - section.web / 2, section.depth - section.top.thickness
        behind_web = 3 * width**2 * section.top.thickness / (6 * width * section.top.thickness + height * section.web)
        return min(-left, right) - section.web / 2 + behind_web, 0.0
    if section.shape == "i" and section.bottom:
        upper, lower = (flange.thickness * flange.width**3 for flange in (section.top, section.bottom))
        moment = upper * (top - section.top.thickness / 2) + lower * (bottom + section.bottom.thickness / 2)
        return 0.0, math.fabs(moment / (upper + lower))
    return 0.0, 0.0


def _weaker_flange(section: Section) -> Flange | None:
    if section.shape not in ("i", "channel") or not (section.top and section.bottom):
        return None
    return min(section.top, section.bottom, key=lambda flange: flange.thickness * flange.width**3)
