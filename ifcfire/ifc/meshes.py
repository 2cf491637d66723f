"""B-reps and tessellations, read face by face."""

import numpy as np

from ifcfire.geometry.solids import Mesh
from ifcfire.geometry.vectors import GeometryError
from ifcfire.ifc.attributes import optional
from ifcfire.ifc.placements import Entity, Placements


def read_mesh(item: Entity, placements: Placements) -> Mesh | None:
    """None if the item is not made of flat faces with straight edges."""
    if item.is_a("IfcTessellatedFaceSet"):
        return _face_set(item, placements)
    if item.is_a("IfcManifoldSolidBrep"):
        shells = [item.Outer, *(optional(item, "Voids") or ())]
    elif item.is_a("IfcFaceBasedSurfaceModel") or item.is_a("IfcShellBasedSurfaceModel"):
        shells = item[0]
    else:
        return None
    corners: list[tuple[float, ...]] = []
    sizes, faces = [], []
    for index, face in enumerate(face for shell in shells for face in shell.get_argument(0)):
        for bound in face.get_argument(0):
            loop = bound.get_argument(0)
            if loop.is_a() != "IfcPolyLoop":
                return None
            points = [point.get_argument(0) for point in loop.get_argument(0)]
            corners += points
            sizes.append(len(points))
            faces.append(index)
    if not sizes or not min(sizes):
        raise GeometryError("it has no faces, or a face with no corners")
    return Mesh.of_loops(placements.points(corners), sizes, faces)


def _face_set(item: Entity, placements: Placements) -> Mesh:
    points = placements.points(item.Coordinates.CoordList)
    if optional(item, "PnIndex"):
        points = points[np.array(item.PnIndex) - 1]
    if item.is_a("IfcTriangulatedFaceSet"):
        return Mesh.of_triangles(points[np.array(item.CoordIndex) - 1])
    loops = [
        (index, loop)
        for index, face in enumerate(item.Faces)
        for loop in (face[0], *(face[1] if len(face) > 1 else ()))
    ]
    corners = points[np.concatenate([loop for _, loop in loops]) - 1]
    return Mesh.of_loops(corners, [len(loop) for _, loop in loops], [index for index, _ in loops])
