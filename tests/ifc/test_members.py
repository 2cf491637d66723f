"""What counts as a member, and what its name may change."""

import pytest

from sample_models.builder import ModelBuilder
from tests.reading import block, building_of, by_guid, i_outline, only_member, results_of, verdicts

ALONG_X = ((0, 0, 3), (6, 0, 3))
SHS_100_5 = 18.4e-4  # EN 10219-2


@pytest.fixture
def model():
    return ModelBuilder()


def test_tube_drawn_solid_takes_its_wall_from_its_name(model):
    model.member(*ALONG_X, (0.1, 0.1), name="SHS100x5")
    member = only_member(model)
    assert (member.section.shape, member.section.area) == ("rectangular-hollow", pytest.approx(SHS_100_5, rel=0.005))
    assert "drawn solid" in " ".join(member.remarks)


def broken_tube(model, name):
    """The outer and the inner loop as one polyline, wound the same way, and too close together."""
    loops = [(s * x, s * y) for s in (0.05, 0.048) for x, y in ((-1, -1), (1, -1), (1, 1), (-1, 1), (-1, -1))]
    model.element("IfcColumn", [model.shapes.extrusion(model.shapes.outline(loops), 3)], name=name)
    return only_member(model)


def test_tube_with_a_broken_outline_takes_its_wall_from_its_name(model):
    member = broken_tube(model, "K100/5")
    assert (member.material.kind, member.limits) == ("steel", ())
    assert member.section.area == pytest.approx(SHS_100_5, rel=0.005)


def test_broken_outline_with_no_name_cannot_pass(model):
    assert broken_tube(model, None).limits == ("its profile's outline is broken",)


def test_rolled_section_drawn_as_a_block_cannot_pass(model):
    model.member(*ALONG_X, (0.18, 0.4), name="IPE400")
    assert only_member(model).limits == ("it is named IPE400 but drawn solid",)


def test_any_other_clash_is_flagged_and_the_shape_wins(model):
    model.member(*ALONG_X, (0.07, 0.17), name="Joist 44x120", material="C24")
    member = only_member(model)
    assert member.section.area == pytest.approx(0.07 * 0.17)
    assert "44x120" in " ".join(member.remarks).lower()


def test_missing_root_radii_are_noted(model):
    model.element("IfcColumn", [model.shapes.extrusion(model.shapes.outline(i_outline(0.4, 0.18, 0.0086, 0.0135)), 3)])
    with_radii = model.member((5, 0, 0), (5, 0, 3), "IPE400")
    noted = {member.guid: "root radii" in " ".join(member.remarks) for member in building_of(model).members}
    assert list(noted.values()) == [True, False]
    assert not noted[with_radii]


@pytest.mark.parametrize(
    ("size", "name", "reason"),
    [
        ((0.03, 0.03, 0.016), None, "too small"),
        ((0.3, 0.3, 0.02), None, "too small"),
        ((0.8, 0.4, 0.015), None, "connection plate"),
        ((0.05, 0.15, 3), "Rectangular Mullion:50 x 150mm", "mullion"),
        ((4, 0.01, 0.25), "Treppenwange", "stair part"),
        ((40, 0.2, 9), None, "no linear member"),
    ],
)
def test_fittings_are_excluded_with_a_reason(model, size, name, reason):
    guid = model.element("IfcBeam", [block(model, (0, 0, 0), size)], name=name, material="Aluminium")
    results = results_of(model, rating="R60")
    assert (results.members, results.findings) == ((), ())
    assert reason in by_guid(results.excluded, guid).reason


@pytest.mark.parametrize(
    ("length", "section", "name"), [(0.2, "HEB200", None), (5, "IPE300", "Stair"), (4, (0.02, 0.02), "Bolt")]
)
def test_a_name_or_a_short_length_does_not_exclude_a_real_member(model, length, section, name):
    model.member((0, 0, 0), (0, 0, length), section, name=name)
    assert only_member(model).length == pytest.approx(length)


def test_project_file_can_insist_on_a_member_and_exclude_another(model):
    mullion = model.member((0, 0, 0), (0, 0, 3), (0.05, 0.15), name="Mullion")
    prop = model.member((2, 0, 0), (2, 0, 3))
    project = f'[[members]]\nselect = "{mullion}"\nrole = "column"\n'
    project += f'[[members]]\nselect = "{prop}"\nexclude = "a temporary prop"'
    results = results_of(model, project=project)
    assert [member.guid for member in results.members] == [mullion]
    assert by_guid(results.excluded, prop).reason.endswith("a temporary prop")


def test_proxies_are_members_only_if_they_plainly_are(model):
    def proxy(y, section, **named):
        return model.member((0, y, 3), (6, y, 3), section, ifc_class="IfcBuildingElementProxy", **named)

    rolled = model.element(
        "IfcBuildingElementProxy", [model.shapes.extrusion(model.shapes.outline(i_outline(0.3, 0.15, 0.007, 0.011)), 4)]
    )
    joist = proxy(2, (0.2, 0.4), name="Unterzug", material="Beton")
    proxy(4, (0.5, 0.4), name="Duct", material=None)
    assert [member.guid for member in building_of(model).members] == [rolled, joist]


@pytest.mark.parametrize(("name", "material"), [("Brandschutzverkleidung", None), ("Part 7", "Gipskartonplatte")])
def test_casing_exported_as_a_beam_is_protection(model, name, material):
    beam = model.member(*ALONG_X, "IPE400")
    casing = model.member(*ALONG_X, (0.23, 0.45), name=name, material=material)
    building = building_of(model)
    assert [member.guid for member in building.members] == [beam]
    assert "casing" in by_guid(building.model.excluded, casing).reason
    (cover,) = building.covers[building.members[0]]
    assert (cover.thickness, cover.material) == (0.025, material and "gypsum-board")


def test_member_with_a_board_s_material_that_encloses_nothing_stays_a_member(model):
    model.member(*ALONG_X, (0.3, 0.3), material="Gypsum board")
    assert verdicts(results_of(model, rating="R30")) == ["undetermined"]


def test_project_file_maps_material_names_whatever_their_case_and_spacing(model):
    model.member(*ALONG_X, (0.2, 0.2), material="Mat 17")
    assert only_member(model).material.kind == "unknown"
    material = only_member(model, project='[materials]\n"MAT  17" = "s 275"').material
    assert (material.kind, material.grade, material.name) == ("steel", "S275", "Mat 17")


def test_coincident_copies_each_keep_a_row_and_a_verdict(model):
    first = model.member(*ALONG_X)
    model.member(*ALONG_X[::-1])
    model.member((0, 0.02, 3), (6, 0.02, 3))
    results = results_of(model, rating="R60")
    assert [(row.duplicate_of, row.verdict) for row in results.members] == [
        (None, "fail"),
        (first, "fail"),
        (None, "fail"),
    ]


def test_members_that_share_a_global_id_are_both_checked(model):
    first, second = model.member(*ALONG_X), model.member((0, 5, 3), (6, 5, 3), "IPE200")
    results = results_of(model.file.to_string().replace(second, first), rating="R60")
    assert [row.depth_mm for row in results.members] == [400, 200]
    assert any("share this GlobalId" in note.text for note in results.model_quality)


@pytest.mark.parametrize(
    "ifc_class", ["IfcElementAssembly", "IfcBuiltElement", "IfcBuildingElementPart", "IfcDiscreteAccessory"]
)
def test_rolled_section_in_a_class_that_says_nothing_is_a_member(ifc_class):
    model = ModelBuilder(schema="IFC4X3")
    guid = model.member(*ALONG_X, "IPE300", ifc_class=ifc_class)
    assert only_member(model).guid == guid


def test_stout_tube_is_a_member_whatever_it_is_called(model):
    tube = model.shapes.extrusion(model.shapes.hollow_rectangle(0.2, 0.2, 0.01), 7)
    model.element("IfcColumn", [tube], name="Stair core")
    model.element("IfcBuildingElementProxy", [tube], material="Steel", position=model.shapes.axes((5, 0, 0)))
    assert len(building_of(model).members) == 2


def test_column_that_another_only_enters_is_no_casing(model):
    model.member((0, 0, 0), (0, 0, 3), (0.5, 0.5), material=None)
    model.member((0, 0, 2.7), (0, 0, 6), "HEB200")
    assert len(building_of(model).members) == 2


def test_casing_that_is_deeper_than_long_is_still_a_casing(model):
    model.member((0, 0, 3), (0.4, 0, 3), "IPE600")
    model.member((0, 0, 3), (0.4, 0, 3), (0.27, 0.65), material="Gypsum board")
    assert [row.protection for row in results_of(model).members] == ["Gypsum board, 25 mm"]


def test_casing_in_another_file_is_protection(model):
    model.member((0, 0, 0), (0, 0, 3), "HEB200")
    linings = ModelBuilder(name="Linings")
    linings.member((0, 0, 0), (0, 0, 3), (0.25, 0.25), material="Gypsum board")
    assert [row.protection for row in results_of(model, linings).members] == ["Gypsum board, 25 mm"]


@pytest.mark.parametrize(
    ("project", "verdict"), [("", "undetermined"), ('[[members]]\nselect = "IfcColumn"\nsolid = true', "pass")]
)
def test_solid_block_of_steel_passes_only_if_the_engineer_confirms_it(model, project, verdict):
    model.member((0, 0, 0), (0, 0, 3), (0.3, 0.3))
    assert verdicts(results_of(model, project=project, rating="R30")) == [verdict]


def test_mapped_name_is_still_weighed_against_the_member_s_own(model):
    model.member((0, 0, 0), (0, 0, 3), (0.3, 0.3), material="Unnamed", name="Concrete column")
    assert only_member(model, project='[materials]\nUnnamed = "S235"').material.kind != "steel"


def test_names_that_give_two_sections_are_flagged(model):
    model.member(*ALONG_X, "HEB300", name="IPE200")
    assert "different sections" in " ".join(only_member(model).remarks)


def test_square_tube_drawn_solid_stays_square(model):
    model.member(*ALONG_X, (0.1, 0.1), name="Tube 100x5")
    section = only_member(model).section
    assert (section.shape, section.area) == ("rectangular-hollow", pytest.approx(SHS_100_5, rel=0.005))


@pytest.mark.parametrize(
    ("shape", "sizes", "material", "members"),
    [
        ("Rectangle", (0.2, 0.1, 0.006), None, 1),
        ("Rectangle", (0.4, 0.3, 0.001), "Steel", 0),
        ("Circle", (0.08, 0.006), "Steel", 1),
        ("Circle", (0.08, 0.006), None, 0),
    ],
)
def test_lying_proxy_tube_is_a_member_unless_it_may_be_a_duct_or_a_pipe(model, shape, sizes, material, members):
    profile = model.file.create_entity(f"Ifc{shape}HollowProfileDef", "AREA", None, None, *sizes)
    tube = model.shapes.extrusion(profile, 6, model.shapes.axes((0, 0, 3), (1, 0, 0), (0, 1, 0)))
    model.element("IfcBuildingElementProxy", [tube], material=material)
    assert len(building_of(model).members) == members
