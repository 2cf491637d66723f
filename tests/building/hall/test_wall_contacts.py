from dataclasses import replace

import numpy as np
import pytest

from ifcfire.building.building import edges_from
from ifcfire.building.derive import derive
from ifcfire.ifc.reader import read_model
from ifcfire.settings.settings import load_settings
from sample_models.builder import ModelBuilder


def crossings(folder, path):
    """Of a beam from x = -5 to 5 m that follows `path`, through a wall 4 m high on x = 0."""
    builder, settings = ModelBuilder(), load_settings()
    builder.wall((0, 0), (0, 10), 4, 0.2, rating="REI 90")
    builder.member(path[0], path[-1], "IPE300")
    model = read_model([builder.write(folder / "model.ifc")], settings)
    model.members[0] = replace(model.members[0], path=np.array(path, dtype=float))
    building = derive(model, settings)
    return [contact for _, contact in edges_from(building.graph, building.members[0], "crosses")]


def test_a_bent_beam_crosses_where_its_path_does_and_not_its_chord(tmp_path):
    assert crossings(tmp_path, [(-5, 5, 3), (-2, 5, 6), (2, 5, 6), (5, 5, 3)]) == []
    (contact,) = crossings(tmp_path, [(-5, 5, 6), (0, 5, 3), (5, 5, 6)])
    assert [value for each in contact.exits for value in (each.at, each.rate)] == pytest.approx([4.9, -1, 5.1, 1])
