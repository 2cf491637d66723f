"""Points, directions and placements of one file, in metres."""

from typing import Any

import ifcopenshell.geom
import numpy as np

from ifcfire.geometry.vectors import Array, GeometryError, cross, norm, transform, unit
from ifcfire.ifc.attributes import optional
from ifcfire.ifc.properties import project_scale

Entity = Any

# Far above what exporters write; a cycle runs into it.
MAX_NESTING = 100
_X, _Y, _Z = np.eye(3)


class Placements:
    def __init__(self, file: Entity) -> None:
        self.metres: float = project_scale(file, "LENGTHUNIT")
        self.radians: float = project_scale(file, "PLANEANGLEUNIT")
        self._placed: dict[int, Array] = {}

    def points(self, coordinates: Any) -> Array:
        """Rows of two or three coordinates in the file's unit, as rows of three in metres."""
        given = np.array(coordinates, dtype=float)
        points = np.zeros((len(given), 3))
        points[:, : given.shape[1]] = given * self.metres
        return points

    def point(self, point: Entity) -> Array:
        return np.array([value * self.metres for value in (*point[0], 0.0, 0.0)[:3]])

    def of_element(self, element: Entity) -> Array:
        return self._placement(element.ObjectPlacement, depth=0)

    def axes(self, position: Entity) -> Array:
        """The matrix of an IfcAxis2Placement2D or 3D, which may be absent."""
        if position is None:
            return np.eye(4)
        z = _Z if position.is_a() == "IfcAxis2Placement2D" else direction(position[1], _Z)
        x = _square_to(z, direction(position[len(position) - 1], _X))
        return transform(x, cross(z, x), z, self.point(position[0]))

    def operator(self, operator: Entity) -> Array:
        """The matrix of an IfcCartesianTransformationOperator, which may scale and mirror."""
        z = direction(optional(operator, "Axis3"), _Z)
        y = direction(operator.Axis2, _Y)
        x = _square_to(z, direction(operator.Axis1, _X if "3D" in operator.is_a() else cross(y, z)))
        mirrored = operator.Axis2 is not None and cross(z, x) @ y < 0
        scale = operator.Scale or 1.0
        y_scale, z_scale = (optional(operator, name) or scale for name in ("Scale2", "Scale3"))
        y = cross(z, x) * (-y_scale if mirrored else y_scale)
        return transform(x * scale, y, z * z_scale, self.point(operator.LocalOrigin))

    def _placement(self, placement: Entity, depth: int) -> Array:
        if placement is None:
            return np.eye(4)
        if depth > MAX_NESTING:
            raise GeometryError(f"its placement refers to itself, or is nested more than {MAX_NESTING} deep")
        key = placement.id()
        if key not in self._placed:
            if placement.is_a() == "IfcLocalPlacement":
                self._placed[key] = self._placement(placement[0], depth + 1) @ self.axes(placement[1])
            elif placement.is_a() == "IfcGridPlacement":
                self._placed[key] = self._on_grid(placement, depth)
            else:
                self._placement(placement.PlacementRelTo, depth + 1)
                shape = ifcopenshell.geom.create_shape(ifcopenshell.geom.settings(), placement)
                self._placed[key] = np.array(shape.matrix).reshape(4, 4).T
        return self._placed[key]

    def _on_grid(self, placement: Entity, depth: int) -> Array:
        location, reference = placement.PlacementLocation, placement.PlacementRefDirection
        origin = self._intersection(location)
        if reference is None or reference.is_a("IfcDirection"):
            x = direction(reference, _X)
        else:
            x = self._intersection(reference) - origin
        x = _square_to(_Z, x)
        axis = location.IntersectingAxes[0]
        grid = (axis.PartOfU + axis.PartOfV + axis.PartOfW)[0]
        return self._placement(grid.ObjectPlacement, depth + 1) @ transform(x, cross(_Z, x), _Z, origin)

    def _intersection(self, intersection: Entity) -> Array:
        """Of two straight grid axes, each moved to its left by its offset."""
        offsets = np.array((*intersection.OffsetDistances, 0.0)[:3]) * self.metres
        normals, distances = [], []
        for axis, offset in zip(intersection.IntersectingAxes, offsets, strict=False):
            if not axis.AxisCurve.is_a("IfcPolyline") or len(axis.AxisCurve.Points) != 2:
                raise GeometryError("it is placed on a grid axis that is not a straight line")
            start, end = map(self.point, axis.AxisCurve.Points)
            left = cross(_Z, unit(end - start if axis.SameSense else start - end))
            normals.append(left[:2])
            distances.append(left @ start + offset)
        return np.append(np.linalg.solve(normals, distances), offsets[2])


def direction(entity: Entity, default: Array) -> Array:
    return default if entity is None else unit(np.array((*entity[0], 0.0)[:3]))


def _square_to(z: Array, x: Array) -> Array:
    """`x` less its part along `z`; the y axis stands in where nothing is left."""
    square = x - (x @ z) * z
    return unit(square) if norm(square) > 1e-9 else unit(_Y - (_Y @ z) * z if abs(z[1]) < 0.9 else _X - z[0] * z)
