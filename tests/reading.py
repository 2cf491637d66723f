"""Takes a model made in a test through the reader."""

import tempfile
from itertools import pairwise
from pathlib import Path

import ifcfire
from ifcfire.building.derive import derive
from ifcfire.ifc.reader import read_model
from ifcfire.settings.settings import load_settings


def _write(folder, models, project):
    paths = []
    for number, model in enumerate(models):
        paths.append(Path(folder, f"model{number}.ifc"))
        paths[-1].write_text(model if isinstance(model, str) else model.file.to_string(), encoding="ascii")
    Path(folder, "fire.toml").write_bytes(project.encode())
    return paths, Path(folder, "fire.toml")


def building_of(*models, project=""):
    """Each model is a ModelBuilder, or the text of an IFC file."""
    with tempfile.TemporaryDirectory() as folder:
        paths, project_file = _write(folder, models, project)
        settings = load_settings(project_file)
        return derive(read_model(paths, settings), settings)


def results_of(*models, project="", **options):
    with tempfile.TemporaryDirectory() as folder:
        paths, project_file = _write(folder, models, project)
        return ifcfire.check(paths, project=project_file, **options)


def only_member(model, project=""):
    building = building_of(model, project=project)
    assert [element.reason for element in building.model.excluded] == []
    (member,) = building.members
    return member


def cased(selector, thickness_mm=40):
    """A project file's entry that boards the selected members."""
    protection = f'{{ material = "gypsum-board", thickness_mm = {thickness_mm} }}'
    return f'[[members]]\nselect = "{selector}"\nprotection = {protection}\n'


def verdicts(results, rule="member.resistance"):
    return [finding.verdict for finding in results.findings if finding.rule == rule]


def by_guid(items, guid):
    (item,) = (item for item in items if item.guid == guid)
    return item


def block(model, low, high):
    """An upright box between two corners, as a representation item."""
    (x0, y0, z0), (x1, y1, z1) = low, high
    return model.shapes.prism([(x0, y0, z0), (x1, y0, z0), (x1, y1, z0), (x0, y1, z0)], z1 - z0)


def i_outline(depth, width, web, flange):
    y, w, z, f = width / 2, web / 2, depth / 2, depth / 2 - flange
    right = [(y, -z), (y, -f), (w, -f), (w, f), (y, f), (y, z)]
    return right + [(-a, b) for a, b in reversed(right)]


def lofted_faces(rings):
    """The faces of a closed solid through rings of corresponding corners."""
    count = len(rings[0])
    sides = [
        [near[i], near[(i + 1) % count], far[(i + 1) % count], far[i]]
        for near, far in pairwise(rings)
        for i in range(count)
    ]
    return [rings[0][::-1], *sides, rings[-1]]


def brep(model, faces):
    new = model.file.create_entity
    loops = [new("IfcPolyLoop", [model.shapes.point(corner) for corner in face]) for face in faces]
    return new(
        "IfcFacetedBrep",
        new("IfcClosedShell", [new("IfcFace", [new("IfcFaceOuterBound", loop, True)]) for loop in loops]),
    )
