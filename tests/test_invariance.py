"""Moving, turning, rescaling or renaming a model changes no result."""

import re

import pytest
from hypothesis import Phase, given, settings
from hypothesis import strategies as st

from sample_models.builder import ModelBuilder
from tests.reading import block, brep, i_outline, lofted_faces, results_of

PROJECT = """
[fire]
rating = "R30"
[roof]
permanent_kn_m2 = 0.5
snow_kn_m2 = 0.6
[[floors]]
select = "IfcSlab, material=/Concrete.*/"
permanent_kn_m2 = 4.0
imposed_kn_m2 = 3.0
category = "B"
"""
PLACE = {"guid", "name", "mark", "ifc_class", "start_m", "end_m", "y_axis", "z_axis", "shielded_side", "duplicate_of"}


def office(model, name):
    for x in (0, 6):
        for y in (0, 5):
            model.member((x, y, 0), (x, y, 6.4), "HEB200", name=name)
    for z in (3, 6.2):
        for y in (0, 5):
            beam = model.member((0.1, y, z), (5.9, y, z), "IPE400", name=name)
        for x in (2, 4):
            rings = [[(x + a, y, z + 0.05 + b) for a, b in i_outline(0.3, 0.15, 0.007, 0.011)] for y in (0.01, 4.99)]
            model.element("IfcBeam", [brep(model, lofted_faces(rings))], material="S275", name=name)
    model.casing(beam, 0, 3.5, 0.025)
    floor = model.slab([(-0.5, -0.5, 3.2), (6.5, -0.5, 3.2), (6.5, 5.5, 3.2), (-0.5, 5.5, 3.2)], 0.15, name=name)
    model.opening(floor, [block(model, (3.5, 1, 3), (4.5, 2, 4))])
    model.slab([(0, 0, 6.4), (6, 0, 6.4), (6, 5, 6.4), (0, 5, 6.4)], 0.05, material="Steel sheet", name=name)
    model.wall((0.4, -1), (0.4, 6), 7, rating="REI 60", name=name)
    return model


def hall(model, name):
    for y in (0, 6, 12):
        for x in (0, 15, 30):
            model.member((x, y, 0), (x, y, 6), "IPE450", name=name)
        for eaves, ridge in ((0, 7.5), (15, 7.5), (15, 22.5), (30, 22.5)):
            model.member((eaves, y, 6), (ridge, y, 6.6), "IPE360", name=name)
    for x, z in ((1, 6.08), (6, 6.48), (9, 6.48), (14, 6.08), (16, 6.08), (21, 6.48), (24, 6.48), (29, 6.08)):
        model.member((x, 0, z + 0.261), (x, 12, z + 0.261), "IPE160", name=name)
    model.member((15, 0, 0), (15, 6, 6), "SHS80x5", name=name)
    model.wall((15.325, -0.3), (15.325, 12.3), 7.2, rating="REI 120", name=name)
    return model


def summary(results):
    """The words, and the numbers, of everything that does not depend on place or name."""
    rows = [row.model_dump(exclude={*PLACE, "calculation"}) for row in results.members]
    text = repr((rows, [(found.rule, found.verdict, found.subject, found.cause) for found in results.findings]))
    text += repr([value for found in results.findings for value in found.values.values()])
    number = r"(?<![\w$])-?\d+\.\d+(?:e-?\d+)?"
    return re.sub(number, "#", text), [float(value) for value in re.findall(number, text)]


@pytest.fixture(scope="module", params=[office, hall])
def reference(request):
    return request.param, summary(results_of(request.param(ModelBuilder(), None), project=PROJECT))


@settings(max_examples=10, deadline=None, derandomize=True, database=None, phases=[Phase.generate])
@given(
    schema=st.sampled_from(["IFC2X3", "IFC4", "IFC4X3"]),
    unit=st.sampled_from(["m", "mm", "ft"]),
    rotation=st.floats(0, 360),
    origin=st.tuples(st.floats(-5e6, 5e6), st.floats(-5e6, 5e6), st.floats(-50, 2000)),
    name=st.from_regex(r"(Part|Élément|Объект) [0-9]{1,4}", fullmatch=True),
)
def test_place_unit_schema_and_names_change_nothing(reference, schema, unit, rotation, origin, name):
    build, (words, numbers) = reference
    model = ModelBuilder(schema=schema, unit=unit, rotation_deg=rotation, origin=origin)
    found_words, found_numbers = summary(results_of(build(model, name), project=PROJECT))
    assert found_words == words
    assert found_numbers == pytest.approx(numbers, rel=0.005, abs=0.011)
