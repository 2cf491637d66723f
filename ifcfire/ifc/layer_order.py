"""Which way up a slab's layers lie."""

from ifcfire.geometry.vectors import GeometryError
from ifcfire.ifc.attributes import Entity, as_entities, optional
from ifcfire.ifc.bodies import reading_geometry
from ifcfire.ifc.placements import Placements

_LEAST_RISE = 0.1


def first_layer_is_lowest(element: Entity, sense: int, placements: Placements) -> bool | None:
    """Layers follow the z axis of the extrusion's position, which Revit turns downwards. None if it is not known."""
    shapes = as_entities(optional(element, "Representation"), "IfcProductRepresentation")
    views = (view for shape in shapes for view in as_entities(shape.Representations, "IfcRepresentation"))
    solids = (item for view in views for item in as_entities(view.Items, "IfcExtrudedAreaSolid"))
    if not sense or (solid := next(solids, None)) is None:
        return None
    try:
        with reading_geometry():
            rise = sense * float((placements.of_element(element) @ placements.axes(solid.Position))[2, 2])
    except GeometryError:  # reported when the body is read
        return None
    return rise > 0 if abs(rise) > _LEAST_RISE else None
