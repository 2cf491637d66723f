"""The baseline: tessellates every element of a file with two threads, and does nothing else."""

import sys
from pathlib import Path

import ifcopenshell
import ifcopenshell.geom


def tessellate(path: Path) -> None:
    try:
        file = ifcopenshell.open(path)
    except ifcopenshell.SchemaError:
        file = ifcopenshell.file.from_string(path.read_text("latin-1").replace("IFC4X3_ADD1", "IFC4X3_ADD2", 1))
    shapes = ifcopenshell.geom.iterator(ifcopenshell.geom.settings(), file, 2)
    more = shapes.initialize()
    while more:
        shapes.get()
        more = shapes.next()


if __name__ == "__main__":
    tessellate(Path(sys.argv[1]))
