"""IfcOpenShell's geometry kernel, for the few shapes that are not read directly."""

from typing import Any

import ifcopenshell
import ifcopenshell.geom
import numpy as np

from ifcfire.geometry.vectors import Array, GeometryError
from ifcfire.ifc.placements import MAX_NESTING, Entity


def triangles(item: Entity) -> Array:
    """Shape (n, 3, 3), in metres. Empty if the kernel cannot mesh the item."""
    shape = _tessellate(item)
    if shape is None:
        return np.empty((0, 3, 3))
    found: Array = np.array(shape.verts).reshape(-1, 3)[np.array(shape.faces, dtype=int).reshape(-1, 3)]
    return found


def curve_edges(curve: Entity) -> Array:
    """Shape (n, 2, 3), in metres."""
    shape = _tessellate(curve)
    if shape is None or not shape.edges:
        raise GeometryError(f"its {curve.is_a()} cannot be drawn")
    edges: Array = np.array(shape.verts).reshape(-1, 3)[np.unique(np.sort(np.reshape(shape.edges, (-1, 2))), axis=0)]
    return edges


def _tessellate(item: Entity) -> Any:
    _refuse_cycles(item, (), set())
    settings = ifcopenshell.geom.settings()
    settings.set("dimensionality", ifcopenshell.ifcopenshell_wrapper.CURVES_SURFACES_AND_SOLIDS)
    settings.set("mesher-angular-deflection", 0.2)
    try:
        return ifcopenshell.geom.create_shape(settings, item, geometry_library="opencascade")
    except RuntimeError:
        return None


def _refuse_cycles(entity: Entity, ancestors: tuple[int, ...], cleared: set[int]) -> None:
    """The kernel would follow a cycle until the process died."""
    if entity.id() in ancestors or len(ancestors) > MAX_NESTING:
        raise GeometryError(f"its shape is made of itself, or is nested more than {MAX_NESTING} deep")
    if entity.id() in cleared:
        return
    pending = list(entity)
    while pending:
        value = pending.pop()
        if isinstance(value, tuple):
            pending.extend(value)
        elif isinstance(value, ifcopenshell.entity_instance) and value.id():
            _refuse_cycles(value, (*ancestors, entity.id()), cleared)
    cleared.add(entity.id())
