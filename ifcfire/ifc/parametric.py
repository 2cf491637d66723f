"""The outline of each class of IfcParameterizedProfileDef, centred on its bounding box, in metres."""

import math
from collections.abc import Callable

import shapely
from shapely.geometry.base import BaseGeometry

from ifcfire.geometry.outlines import Corner, ellipse, rectangle, rectangular_tube, round_tube, rounded
from ifcfire.geometry.vectors import GeometryError
from ifcfire.ifc.attributes import optional
from ifcfire.ifc.placements import Entity, Placements


class _Sizes:
    """A profile's attributes. The schemas name some of them differently, so the first that is given counts."""

    def __init__(self, profile: Entity, placements: Placements) -> None:
        self._profile, self._placements = profile, placements

    def __getitem__(self, name: str) -> float:
        size = self.get(name)
        if not 0 < size < math.inf:
            raise GeometryError(f"the {name} of its profile is not a positive number")
        return size

    def get(self, *names: str) -> float:
        given = (optional(self._profile, name) for name in names)
        return float(next((size for size in given if size), 0.0) * self._placements.metres)

    def slope(self, *names: str) -> float:
        slope = math.tan(self.get(*names) / self._placements.metres * self._placements.radians)
        # No rolled flange is steeper, so a larger figure is in the wrong unit.
        return slope if 0 < slope < 0.2 else 0.0


def parametric_outline(profile: Entity, placements: Placements) -> BaseGeometry:
    draw = _DRAWINGS.get(profile.is_a())
    if draw is None:
        raise GeometryError(f"an {profile.is_a()} has no shape")
    return draw(_Sizes(profile, placements))


def _outstand(
    root: float, tip: float, face: float, thickness: float, radii: tuple[float, float], slope: float
) -> list[Corner]:
    """A top flange's corners from its root at the web to its tip. Its thickness is that halfway out."""
    rise = slope * (tip - root) / 2
    if not (root < tip and rise < thickness):
        raise GeometryError("its profile's web is wider than its flange")
    return [(root, face - thickness - rise, radii[0]), (tip, face - thickness + rise, radii[1]), (tip, face, 0)]


def _flipped(corners: list[Corner]) -> list[Corner]:
    return [(x, -y, radius) for x, y, radius in reversed(corners)]


def _with_mirror_image(right_half: list[Corner]) -> BaseGeometry:
    return rounded(right_half + [(-x, y, radius) for x, y, radius in reversed(right_half)])


def _i_shape(sizes: _Sizes) -> BaseGeometry:
    web, face = sizes["WebThickness"] / 2, sizes["OverallDepth"] / 2

    def flange(side: str) -> list[Corner]:
        # IFC2X3 names the bottom flange of an asymmetric I as it does both flanges of a symmetric one.
        thickness = sizes.get(f"{side}FlangeThickness", "BottomFlangeThickness") or sizes["FlangeThickness"]
        fillet = sizes.get(f"{side}FlangeFilletRadius", "FilletRadius")
        radii = fillet, sizes.get(f"{side}FlangeEdgeRadius", "FlangeEdgeRadius")
        width = sizes.get(f"{side}FlangeWidth") or sizes["OverallWidth"]
        if not 0 < thickness < face:
            raise GeometryError("its profile's flanges are thicker than it is deep")
        return _outstand(web, width / 2, face, thickness, radii, sizes.slope(f"{side}FlangeSlope", "FlangeSlope"))

    return _with_mirror_image(_flipped(flange("Bottom")) + flange("Top"))


def _channel(sizes: _Sizes) -> BaseGeometry:
    tip, face = sizes["FlangeWidth"] / 2, sizes["Depth"] / 2
    radii = sizes.get("FilletRadius"), sizes.get("EdgeRadius")
    top = _outstand(sizes["WebThickness"] - tip, tip, face, sizes["FlangeThickness"], radii, sizes.slope("FlangeSlope"))
    return rounded([(-tip, -face, 0), *_flipped(top), *top, (-tip, face, 0)])


def _tee(sizes: _Sizes) -> BaseGeometry:
    web, face = sizes["WebThickness"] / 2, sizes["Depth"] / 2
    taper = min(sizes.slope("WebSlope") * face, web / 2)
    radii = sizes.get("FilletRadius"), sizes.get("FlangeEdgeRadius")
    tip, thickness = sizes["FlangeWidth"] / 2, sizes["FlangeThickness"]
    flange = _outstand(web + taper, tip, face, thickness, radii, sizes.slope("FlangeSlope"))
    return _with_mirror_image([(web - taper, -face, sizes.get("WebEdgeRadius")), *flange])


def _angle(sizes: _Sizes) -> BaseGeometry:
    x, y, t = (sizes.get("Width") or sizes["Depth"]) / 2, sizes["Depth"] / 2, sizes["Thickness"]
    root, toe = sizes.get("FilletRadius"), sizes.get("EdgeRadius")
    return rounded([(-x, -y, 0), (x, -y, 0), (x, t - y, toe), (t - x, t - y, root), (t - x, y, toe), (-x, y, 0)])


def _zed(sizes: _Sizes) -> BaseGeometry:
    web, face = sizes["WebThickness"] / 2, sizes["Depth"] / 2
    radii = sizes.get("FilletRadius"), sizes.get("EdgeRadius")
    bottom = [
        (-web, -face, 0.0),
        *_flipped(_outstand(web, sizes["FlangeWidth"] - web, face, sizes["FlangeThickness"], radii, 0)),
    ]
    return rounded(bottom + [(-x, -y, radius) for x, y, radius in bottom])


def _lipped_channel(sizes: _Sizes) -> BaseGeometry:
    x, y, t = sizes["Width"] / 2, sizes["Depth"] / 2, sizes["WallThickness"]
    lip, inner = y - max(sizes["Girth"], 1.001 * t), sizes.get("InternalFilletRadius")
    outer = inner + t if inner else 0.0
    top: list[Corner] = [(t - x, y - t, inner), (x - t, y - t, inner), (x - t, lip, 0), (x, lip, 0), (x, y, outer)]
    return rounded([(-x, -y, outer), *_flipped(top), *top, (-x, y, outer)])


def _fills(wall: float, half_size: float) -> bool:
    """Some exporters write a solid bar as a tube whose walls meet."""
    if wall > 1.001 * half_size:
        raise GeometryError("its tube's wall is thicker than the tube")
    return wall > 0.999 * half_size


def _rectangular_tube(sizes: _Sizes) -> BaseGeometry:
    width, depth, wall = sizes["XDim"], sizes["YDim"], sizes["WallThickness"]
    if _fills(wall, min(width, depth) / 2):
        return rectangle(width, depth)
    outer, inner = sizes.get("OuterFilletRadius"), sizes.get("InnerFilletRadius")
    return rectangular_tube(width, depth, wall, outer, max(inner, outer - wall))


def _round_tube(sizes: _Sizes) -> BaseGeometry:
    radius, wall = sizes["Radius"], sizes["WallThickness"]
    return ellipse(radius, radius) if _fills(wall, radius) else round_tube(radius, wall)


def _trapezium(sizes: _Sizes) -> BaseGeometry:
    x, y = sizes["BottomXDim"] / 2, sizes["YDim"] / 2
    left = sizes.get("TopXOffset") - x
    return shapely.Polygon([(-x, -y), (x, -y), (left + sizes["TopXDim"], y), (left, y)])


def _crane_rail(sizes: _Sizes) -> BaseGeometry:
    """The A and F rails of IFC2X3: a foot, a web and a head."""
    face, web, head = sizes["OverallHeight"] / 2, sizes["WebThickness"] / 2, sizes["HeadWidth"] / 2
    foot = sizes.get("BaseWidth2") / 2 or head
    # The A rail's foot has one step more than the F rail's.
    step = [(sizes.get("BaseWidth4") / 2, sizes["BaseDepth2"] - face, 0.0)] if sizes.get("BaseWidth4") else []
    right: list[Corner] = [(foot, -face, 0), (foot, sizes["BaseDepth1"] - face, 0), *step]
    right += [(web, sizes.get("BaseDepth3", "BaseDepth2") - face, 0), (web, face - sizes["HeadDepth2"], 0)]
    return _with_mirror_image([*right, (head, face - sizes["HeadDepth3"], 0), (head, face, sizes.get("Radius"))])


_DRAWINGS: dict[str, Callable[[_Sizes], BaseGeometry]] = {
    "IfcRectangleProfileDef": lambda sizes: rectangle(sizes["XDim"], sizes["YDim"]),
    "IfcRoundedRectangleProfileDef": lambda sizes: rectangle(sizes["XDim"], sizes["YDim"], sizes.get("RoundingRadius")),
    "IfcRectangleHollowProfileDef": _rectangular_tube,
    "IfcCircleProfileDef": lambda sizes: ellipse(sizes["Radius"], sizes["Radius"]),
    "IfcCircleHollowProfileDef": _round_tube,
    "IfcEllipseProfileDef": lambda sizes: ellipse(sizes["SemiAxis1"], sizes["SemiAxis2"]),
    "IfcIShapeProfileDef": _i_shape,
    "IfcAsymmetricIShapeProfileDef": _i_shape,
    "IfcUShapeProfileDef": _channel,
    "IfcTShapeProfileDef": _tee,
    "IfcLShapeProfileDef": _angle,
    "IfcZShapeProfileDef": _zed,
    "IfcCShapeProfileDef": _lipped_channel,
    "IfcTrapeziumProfileDef": _trapezium,
    "IfcCraneRailAShapeProfileDef": _crane_rail,
    "IfcCraneRailFShapeProfileDef": _crane_rail,
}
