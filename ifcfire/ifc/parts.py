"""Reads what surrounds the members: slabs, walls, coverings and plates."""

from collections.abc import Collection, Iterator
from typing import TypeVar

from ifcfire.building.elements import Covering, Exclusion, Part, Plate, Slab, Wall
from ifcfire.geometry.panels import measure_panels
from ifcfire.geometry.vectors import GeometryError
from ifcfire.ifc.attributes import instances
from ifcfire.ifc.bodies import Body, reading_geometry
from ifcfire.ifc.descriptions import Description
from ifcfire.ifc.placements import Entity
from ifcfire.ifc.source import SourceFile, guid_of, identity, remarks_on

P = TypeVar("P", bound=Part)

# These cannot enclose a member.
_FLAT_FINISHES = {"CEILING", "FLOORING", "SKIRTINGBOARD", "MOLDING"}
_UNCHECKED_CLASSES = (
    "IfcFooting",
    "IfcPile",
    "IfcStair",
    "IfcRamp",
    "IfcDoor",
    "IfcBuildingElementProxy",
    "IfcStructuralCurveMember",
)


def read_parts(source: SourceFile, done: Collection[int], selected_walls: Collection[str]) -> None:
    """All but the elements whose ids are in `done`. `selected_walls` are the project file's."""

    def described(*classes: str) -> Iterator[tuple[Entity, Description]]:
        found = (element for name in classes for element in instances(source.file, name))
        return ((element, source.describe(element)) for element in found if element.id() not in done)

    for element, description in described("IfcSlab", "IfcRoof"):
        _read_slab(source, element, description)
    for element, description in described("IfcWall"):
        _read_wall(source, element, description)
    for element, description in described("IfcCurtainWall", "IfcBuildingElementProxy"):
        rated = description.rating_minutes or description.unreadable_ratings or description.compartmentation
        declared = guid_of(element) in selected_walls
        if declared or rated:
            _read_wall(source, element, description, if_wall_shaped=not (declared or element.is_a("IfcCurtainWall")))
    for element, description in described("IfcCovering", "IfcPlate"):
        if description.predefined_type == "ROOFING":
            _read_slab(source, element, description)
        elif description.predefined_type not in _FLAT_FINISHES and "IfcCurtainWall" not in description.parent_classes:
            _read_fitting(source, element, description)
    for name in _UNCHECKED_CLASSES:
        source.model.other_elements[name] += sum(element.id() not in done for element in instances(source.file, name))


def add_covering(source: SourceFile, element: Entity, description: Description, body: Body) -> None:
    covering = Covering(
        **identity(element, description),
        material=source.material(description.materials, description.names, None),
        body=body.placed(),
        names=(*description.materials, *description.names),
        layers=description.layers,
    )
    source.model.coverings.append(_measurable(covering))


def add_plate(source: SourceFile, element: Entity, description: Description, body: Body) -> None:
    material = source.material(description.materials, description.names, "thin")
    source.model.plates.append(
        _measurable(Plate(**identity(element, description), material=material, body=body.placed()))
    )


def _read_fitting(source: SourceFile, element: Entity, description: Description) -> None:
    try:
        with reading_geometry():
            if body := source.body_or_parts(element):
                (add_plate if element.is_a("IfcPlate") else add_covering)(source, element, description, body)
    except GeometryError as error:
        source.model.remarks.append((f"An {element.is_a()} is ignored, since {error}.", (guid_of(element),)))


def _read_slab(source: SourceFile, element: Entity, description: Description) -> None:
    material = source.material(description.materials, description.names, None)
    try:
        with reading_geometry():
            # A roof or a floor made of slabs is read through them.
            of_slabs = any(child.is_a("IfcSlab") for child in source.children(element))
            if of_slabs and element.Representation is None:
                return
            body = source.body_or_parts(element)
            if body is None:
                raise GeometryError("it has no solid")
            slab = Slab(
                **identity(element, description),
                material=material,
                remarks=remarks_on(description, material),
                body=body.placed(),
                predefined_type=description.predefined_type or ("ROOF" if element.is_a("IfcRoof") else ""),
            )
            if not slab.plan.area > 0:
                raise GeometryError("it covers no area")
            source.model.slabs.append(_measurable(slab))
    except GeometryError as error:
        source.model.unread_slabs.append(Exclusion(**identity(element, description), reason=str(error), unread=True))


def _read_wall(source: SourceFile, element: Entity, description: Description, if_wall_shaped: bool = False) -> None:
    material = source.material(description.materials, description.names, None)
    fields = identity(element, description)
    fields.update(material=material, remarks=remarks_on(description, material))
    try:
        with reading_geometry():
            if element.Representation is None and any(child.is_a("IfcWall") for child in source.children(element)):
                return
            # What passes through an opening still passes through the wall.
            body = source.body_or_parts(element, with_openings=False)
            if body is None:
                raise GeometryError("it has no solid")
            panels = measure_panels(body.placed())
    except GeometryError as error:
        source.model.unread_walls.append(Exclusion(**fields, reason=str(error), unread=True))
        return
    if if_wall_shaped and not any(panel.thickness < 0.6 and panel.elevation.area > 4 for panel in panels):
        return
    for panel in panels:
        wall = Wall(
            **fields,
            start=panel.start,
            end=panel.end,
            thickness=panel.thickness,
            elevation=panel.elevation,
            is_external=description.is_external,
        )
        source.model.walls.append(wall)


def _measurable(part: P) -> P:
    """Raises now, while the element can still be set aside, what the spatial index would raise later."""
    if not part.box[2].max() < 1e4:
        raise GeometryError("it is more than 20 km long")
    return part
