"""Members that have only a line and a profile, as those of an analysis model do."""

from itertools import pairwise

import numpy as np

from ifcfire.geometry.outlines import mapped
from ifcfire.geometry.solids import Prism, Solid, joined
from ifcfire.geometry.vectors import UP, Array, cross, norm, transform, unit
from ifcfire.ifc.attributes import as_entities, optional
from ifcfire.ifc.bodies import Body
from ifcfire.ifc.curves import curve_points
from ifcfire.ifc.placements import Entity, Placements, direction
from ifcfire.ifc.source import SourceFile

# From an association to the profile, in any schema.
_STEPS_TO_PROFILE = (
    "RelatingMaterial",
    "RelatingProfileProperties",
    "ForProfileSet",
    "CompositeProfile",
    "MaterialProfiles",
    "Profile",
    "ProfileDefinition",
)


def wireframe_body(element: Entity, source: SourceFile) -> Body | None:
    """The profile swept along the line, with its centroid on it."""
    line, definition = _line(element, source.bodies.placements), _profile(element)
    if line is None or definition is None:
        return None
    profile = source.bodies.profiles.read(definition)
    outline = profile.placed()
    outline = mapped(outline, np.eye(2), -np.array(outline.centroid.coords[0]))
    prisms: list[Solid] = []
    for start, end in pairwise(line):
        along = unit(end - start)
        web = direction(optional(element, "Axis"), UP)
        across = cross(web, along) if norm(cross(web, along)) > 1e-6 else cross(np.array([1.0, 0, 0]), along)
        across = unit(across)
        prisms.append(Prism(outline, transform(across, cross(along, across), end - start, start)))
    return Body(joined(prisms), source.bodies.placement(element), profile.name, profile.repaired)


def _line(element: Entity, placements: Placements) -> Array | None:
    shape = element.Representation
    for item in (item for shown in (shape.Representations if shape else ()) for item in shown.Items):
        edge = item.EdgeElement if item.is_a("IfcOrientedEdge") else item
        if edge.is_a("IfcEdgeCurve") and edge.EdgeGeometry.is_a("IfcBoundedCurve"):
            return curve_points(edge.EdgeGeometry, placements)
        if edge.is_a("IfcEdge"):
            return np.array([placements.point(end.VertexGeometry) for end in (edge.EdgeStart, edge.EdgeEnd)])
        if item.is_a("IfcBoundedCurve"):
            return curve_points(item, placements)
    return None


def _profile(element: Entity) -> Entity:
    definitions = (*element.IsDefinedBy, *(element.IsTypedBy if element.get_attribute_category("IsTypedBy") else ()))
    types = [relation.RelatingType for relation in definitions if relation.is_a("IfcRelDefinesByType")]
    for found in (association for owner in (element, *types) for association in owner.HasAssociations):
        for step in _STEPS_TO_PROFILE:
            found = next(iter(as_entities(optional(found, step))), found)
        if found.is_a("IfcProfileDef"):
            return found
    return None
