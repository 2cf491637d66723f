"""Three sides only under concrete that covers the top flange. Factors are the published ones of an IPE 400."""

import pytest

from sample_models.builder import ModelBuilder
from tests.reading import block, building_of, results_of

TOP = 3.2


def beam_under(*slabs, openings=(), section="IPE400", up=None, project="", **slab_options):
    """Each slab is (x0, y0, x1, y1, underside), over a 6 m beam along x."""
    model = ModelBuilder(rotation_deg=17)
    model.member((0, 0, 3), (6, 0, 3), section, up=up)
    for x0, y0, x1, y1, z in slabs:
        slab = model.slab([(x0, y0, z), (x1, y0, z), (x1, y1, z), (x0, y1, z)], 0.15, **slab_options)
        for start, end in openings:
            model.opening(slab, [block(model, (start, -1, z), (end, 1, z + 0.15))])
    return results_of(model, project=project).members[0]


FLOOR = (-1, -2, 7, 2, TOP)


def test_section_factors_on_three_and_on_four_sides():
    for row, expected in ((beam_under(FLOOR), (3, 152, 116)), (beam_under(), (4, 173, 137))):
        assert (row.exposure_sides, row.section_factor_per_m, row.box_section_factor_per_m) == pytest.approx(
            expected, abs=0.7
        )


@pytest.mark.parametrize(
    ("slabs", "sides"),
    [
        pytest.param([(-1, -2, 7, 2, TOP + 0.004)], 3, id="within the drawing tolerance"),
        pytest.param([(-1, -2, 7, 2, TOP + 0.02)], 4, id="below a gap"),
        pytest.param([(-1, -2, 7, 2, TOP - 0.05)], 3, id="flange inside the slab"),
        pytest.param([(-1, -2, 7, 2, TOP - 0.15)], 4, id="flush with the slab's top"),
        pytest.param([(-1, 0, 7, 2, TOP)], 4, id="edge on the centre line"),
        pytest.param([(-1, -0.054, 7, 2, TOP)], 4, id="80 % of the width"),
        pytest.param([(-1, -0.072, 7, 2, TOP)], 3, id="90 % of the width"),
        pytest.param([(-1, -2, 3, 2, TOP)], 4, id="half of the length"),
        pytest.param([(0.2, -2, 5.8, 2, TOP)], 3, id="all but the joints"),
        pytest.param([(-1, -2, 7, 0, TOP), (-1, 0, 7, 2, TOP)], 3, id="two slabs that meet on it"),
        pytest.param([(-1, -2, 7, -0.03, TOP), (-1, 0.03, 7, 2, TOP)], 4, id="planks with an open joint"),
    ],
)
def test_where_the_slab_lies(slabs, sides):
    assert beam_under(*slabs).exposure_sides == sides


@pytest.mark.parametrize(
    ("openings", "sides"), [([(2, 2.15)], 3), ([(2, 2.5)], 4), ([(x, x + 0.15) for x in (1, 2, 3, 4, 5)], 4)]
)
def test_only_a_few_short_notches_are_ignored(openings, sides):
    assert beam_under(FLOOR, openings=openings).exposure_sides == sides


@pytest.mark.parametrize("material", ["Steel sheet", "Timber C24", None])
def test_only_concrete_shields(material):
    assert beam_under(FLOOR, material=material).exposure_sides == 4


def test_beam_laid_flat_has_no_top_to_shield():
    assert beam_under((-1, -2, 7, 2, 3.09), up=(0, 1, 0)).exposure_sides == 4


def test_sloping_beam_under_a_sloping_slab():
    model = ModelBuilder()
    model.member((0, 0, 3), (8, 0, 9))
    model.slab([(-1, -2, 2.5), (9, -2, 10), (9, 2, 10), (-1, 2, 2.5)], 0.15)
    assert results_of(model).members[0].exposure_sides == 3


def test_override_is_reported_as_one():
    row = beam_under(project='[[members]]\nselect = "IfcBeam"\nexposure_sides = 3')
    assert (row.exposure_sides, row.exposure_source, round(row.box_section_factor_per_m)) == (3, "project file", 116)


def test_sheeting_is_joined_to_the_beam_in_the_graph():
    model = ModelBuilder()
    model.member((0, 0, 3), (6, 0, 3))
    model.slab([(-1, -2, TOP), (3, -2, TOP), (3, 2, TOP), (-1, 2, TOP)], 0.001, material="Steel sheet")
    building = building_of(model)
    ((_, stretches),) = building.slabs_on(building.members[0])
    assert stretches == [pytest.approx((0, 3))]


def test_stool_that_touches_the_slab_does_not_shield_the_beam():
    model = ModelBuilder()
    bar = block(model, (0, -0.02, 2.7), (6, 0.02, 3.05))
    model.element("IfcBeam", [bar, block(model, (2.9, -0.02, 3.05), (3.1, 0.02, TOP))])
    model.slab([(-1, -2, TOP), (7, -2, TOP), (7, 2, TOP), (-1, 2, TOP)], 0.15)
    assert results_of(model).members[0].exposure_sides == 4


@pytest.mark.parametrize(
    ("layers", "sides"),
    [([("Concrete", 0.15)], 3), ([("Concrete", 0.012)], 4), ([("Concrete", 0.15), ("EPS", 0.1)], 4)],
)
def test_only_a_bare_slab_of_some_thickness_shields(layers, sides):
    model = ModelBuilder()
    model.member((0, 0, 3), (6, 0, 3))
    corners = [(-1, -2, TOP), (7, -2, TOP), (7, 2, TOP), (-1, 2, TOP)]
    slab = model.slab(corners, sum(thickness for _, thickness in layers), material=None)
    new = model.file.create_entity
    layer_set = new(
        "IfcMaterialLayerSet", [new("IfcMaterialLayer", new("IfcMaterial", name), size) for name, size in layers]
    )
    new("IfcRelAssociatesMaterial", "0" * 22, RelatedObjects=[model.file.by_guid(slab)], RelatingMaterial=layer_set)
    assert results_of(model).members[0].exposure_sides == sides
