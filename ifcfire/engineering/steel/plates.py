"""The plates of a section: how slender they are, and how much of them is effective. Metres and pascals."""

import math
from typing import NamedTuple

from ifcfire.engineering.sections import Flange, Section
from ifcfire.engineering.steel.material import REFERENCE_STRENGTH

# The greatest c/t over ε in classes 1, 2 and 3, in uniform compression. EN 1993-1-1, Table 5.2.
OUTSTAND = (9.0, 10.0, 14.0)
INTERNAL = (33.0, 38.0, 42.0)
TUBE = (50.0, 70.0, 90.0)  # over ε²
ANGLE_LEG, ANGLE_MEAN = 15.0, 11.5
# Buckling coefficients in uniform compression, and for a web in bending. EN 1993-1-5, Tables 4.1 and 4.2.
K_OUTSTAND, K_INTERNAL, K_BENT = 0.43, 4.0, 23.9


class Plate(NamedTuple):
    """`number` equal plates of flat width `width`."""

    width: float
    thickness: float
    outstand: bool
    number: int = 1

    @property
    def ratio(self) -> float:
        return self.width / self.thickness

    @property
    def area(self) -> float:
        return self.number * self.width * self.thickness


def epsilon(yield_strength: float) -> float:
    return math.sqrt(REFERENCE_STRENGTH / yield_strength)


def web_of(section: Section) -> Plate | None:
    """The web that is held along both edges; a rectangular tube has two."""
    if not (section.web and section.top and section.bottom):
        return None
    if section.shape == "rectangular-hollow":
        return Plate(max(section.depth - 3 * section.top.thickness, 0.0), section.web, outstand=False, number=2)
    flat = section.depth - section.top.thickness - section.bottom.thickness - 2 * section.root_radius
    return Plate(max(flat, 0.0), section.web, outstand=False)


def flanges_of(section: Section) -> list[Plate]:
    """Every plate but `web_of`: a tee's stem and an angle's legs count here."""
    if not (section.web and section.top):
        return []
    if section.shape == "angle":
        return [Plate(section.depth, section.web, True), Plate(section.width, section.top.thickness, True)]
    plates = [_flange(section, flange, section.web) for flange in (section.top, section.bottom) if flange]
    if section.shape == "tee":
        plates.append(Plate(section.depth - section.top.thickness, section.web, outstand=True))
    return plates


def _flange(section: Section, flange: Flange, web: float) -> Plate:
    if section.shape == "rectangular-hollow":
        return Plate(max(flange.width - 3 * web, 0.0), flange.thickness, outstand=False)
    number = 1 if section.shape == "channel" else 2
    return Plate(max((flange.width - web) / number - section.root_radius, 0.0), flange.thickness, True, number)


def flange_ratio(section: Section) -> float:
    """The greatest c/t outside the web; d/t of a circular tube; the whole size over the thickness of other shapes."""
    if plates := flanges_of(section):
        return max(plate.ratio for plate in plates)
    return max(section.depth, section.width) / (section.web or section.mean_thickness)


def flange_class(section: Section, eps: float) -> int:
    """The class of everything but the web, taken as uniformly compressed. EN 1993-1-1, Table 5.2."""
    if section.shape in ("round", "rectangle"):
        return 1 if flange_ratio(section) <= OUTSTAND[0] * eps else 3
    if section.shape == "circular-hollow":
        return _class(flange_ratio(section) / eps**2, TUBE)
    plates = flanges_of(section)
    if not plates:
        # No plate of an unrecognised shape is worse than an outstand as wide as the whole section.
        return max(3, _class(flange_ratio(section) / eps, OUTSTAND))
    if section.shape == "angle":
        mean = sum(plate.ratio for plate in plates) / 2
        return 3 if flange_ratio(section) <= ANGLE_LEG * eps and mean <= ANGLE_MEAN * eps else 4
    return max(_class(plate.ratio / eps, OUTSTAND if plate.outstand else INTERNAL) for plate in plates)


def _class(ratio: float, limits: tuple[float, float, float]) -> int:
    return 1 + sum(ratio > limit for limit in limits)


def effective_share(plate: Plate, eps: float, bent: bool = False) -> float:
    """ρ of a plate in uniform compression, or of a web in pure bending. EN 1993-1-5, formulas 4.2 and 4.3."""
    if plate.outstand:
        coefficient, loss = K_OUTSTAND, 0.188
    else:
        coefficient, loss = (K_BENT, 0.11) if bent else (K_INTERNAL, 0.22)
    slenderness = plate.ratio / (28.4 * eps * math.sqrt(coefficient))
    return min(1.0, (slenderness - loss) / slenderness**2) if slenderness > 0.5 else 1.0


def effective_area(section: Section, eps: float) -> float:
    """Aeff in uniform compression. EN 1993-1-5, 4.3. It is the gross area of a shape that has no known plates."""
    plates = [plate for plate in (web_of(section), *flanges_of(section)) if plate]
    return section.area - sum((1 - effective_share(plate, eps)) * plate.area for plate in plates)


def effective_moduli(section: Section, eps: float) -> tuple[float, float]:
    """Weff about y and z. But for y of a section with equal flanges, the weakest plate limits the stress."""
    web, flanges = web_of(section), flanges_of(section)
    weakest = min((effective_share(plate, eps) for plate in (web, *flanges) if plate), default=1.0)
    about_y, about_z = section.elastic_moduli
    if web and has_equal_flanges(section):
        return _effective_modulus(section, web, flanges[0], eps), weakest * about_z
    return weakest * about_y, weakest * about_z


def has_equal_flanges(section: Section) -> bool:
    top, bottom = section.top, section.bottom
    if not (top and bottom):
        return False
    return math.isclose(top.width, bottom.width, rel_tol=0.02) and math.isclose(
        top.thickness, bottom.thickness, rel_tol=0.02
    )


def _effective_modulus(section: Section, web: Plate, flange: Plate, eps: float) -> float:
    """The compressed flange loses width, and the web's compressed half a strip. EN 1993-1-5, Table 4.1."""
    share = effective_share(web, eps, bent=True)
    strip = (1 - share) * web.width / 2
    holes = [  # area, height above the centroid, and depth
        ((1 - effective_share(flange, eps)) * flange.area, (section.depth - flange.thickness) / 2, flange.thickness),
        (strip * web.thickness * web.number, 0.6 * share * web.width / 2 + strip / 2, strip),
    ]
    area = section.area - sum(hole for hole, _, _ in holes)
    shift = sum(hole * height for hole, height, _ in holes) / area
    lost = sum(hole * (height**2 + depth**2 / 12) for hole, height, depth in holes)
    return (section.second_moments[0] - lost - area * shift**2) / (section.depth / 2 + shift)
