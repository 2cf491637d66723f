"""Finds assemblies whose plates, side by side, make one member."""

from collections.abc import Iterator

import numpy as np
import shapely

from ifcfire.building.naming import is_profiled
from ifcfire.geometry.bars import Bar, measure_bar
from ifcfire.geometry.families import Sections
from ifcfire.geometry.vectors import GeometryError, norm
from ifcfire.ifc.bodies import Body, joined_bodies, reading_geometry
from ifcfire.ifc.placements import Entity
from ifcfire.ifc.source import LINEAR_CLASSES, SourceFile, is_linear

_SHORTEST = 1.0
_THICKEST_PLATE = 0.1
_PART_CLASSES = (*LINEAR_CLASSES, "IfcPlate", "IfcBuildingElementPart")


def built_up_members(source: SourceFile, sections: Sections) -> Iterator[tuple[Entity, Body, list[Entity]]]:
    """The element that stands for each, the body of all its plates, and the plates."""
    wholes = (whole for name in ("IfcElementAssembly", *LINEAR_CLASSES) for whole in source.file.by_type(name))
    for whole in wholes:
        parts = [part for part in source.children(whole) if any(map(part.is_a, _PART_CLASSES))]
        if len(parts) < 2 or whole.Representation is not None:
            continue
        try:
            with reading_geometry():
                found = _welded(_long_plates(parts, source, sections), sections)
        except GeometryError:
            # Each part is then read by itself, and says what is wrong with it.
            continue
        if found:
            body, plates = found
            linear = [plate for plate in plates if is_linear(plate)]
            yield (linear[0] if linear and whole.is_a("IfcElementAssembly") else whole), body, plates


def _long_plates(parts: list[Entity], source: SourceFile, sections: Sections) -> list[tuple[Entity, Body, Bar]]:
    """None if something else is longer: the plates are then its haunch or its strengthening."""
    bodies = [(part, body) for part in parts if (body := source.bodies.of(part))]
    bodies = [(part, body) for part, body in bodies if norm(np.ptp(body.solid.points(), axis=0)) >= _SHORTEST]
    if len(bodies) < 2:
        return []
    sizes = [sorted(2 * body.solid.box()[2]) for _, body in bodies]
    bars = [
        (part, body, measure_bar(body.placed(), sections))
        for (part, body), (thickness, width, length) in zip(bodies, sizes, strict=True)
        if length >= _SHORTEST and thickness <= min(_THICKEST_PLATE, width / 3)
    ]
    plates = [(part, body, bar) for part, body, bar in bars if bar.section.shape == "rectangle"]
    longest = max((bar.length for *_, bar in plates), default=0)
    return plates if all(length < 1.05 * longest for *_, length in sizes) else []


def _welded(plates: list[tuple[Entity, Body, Bar]], sections: Sections) -> tuple[Body, list[Entity]] | None:
    if len(plates) < 2:
        return None
    body = joined_bodies([body for _, body, _ in plates])
    whole = measure_bar(body.solid, sections)
    usual = max((whole.section, *whole.other_sections), key=lambda section: section.area)
    along = all(
        abs((bar.end - bar.start) @ (whole.end - whole.start)) > 0.95 * bar.length * whole.length for *_, bar in plates
    )
    if along and isinstance(usual.outline, shapely.Polygon) and is_profiled(usual):
        return body, [part for part, _, _ in plates]
    return None
