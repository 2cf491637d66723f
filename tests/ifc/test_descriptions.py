import ifcopenshell
import ifcopenshell.guid
import pytest

from ifcfire.ifc.descriptions import Description, Descriptions


class Model:
    """Elements without geometry, in millimetres."""

    def __init__(self, schema):
        self.file = ifcopenshell.file(schema=schema)
        unit = self.file.createIfcSIUnit(None, "LENGTHUNIT", "MILLI", "METRE")
        self.add("IfcProject", UnitsInContext=self.file.createIfcUnitAssignment([unit]))

    def add(self, ifc_class, **attributes):
        return self.file.create_entity(ifc_class, GlobalId=ifcopenshell.guid.new(), **attributes)

    def value(self, value):
        if isinstance(value, tuple):
            return self.file.create_entity(*value)
        measure = {str: "IfcLabel", bool: "IfcBoolean", int: "IfcInteger", float: "IfcReal"}[type(value)]
        return self.file.create_entity(measure, value)

    def give(self, target, properties, set_name="Other"):
        if isinstance(properties, dict):
            single = self.file.createIfcPropertySingleValue
            properties = [single(name, None, self.value(value)) for name, value in properties.items()]
        property_set = self.add("IfcPropertySet", Name=set_name, HasProperties=properties)
        if target.is_a("IfcTypeObject"):
            target.HasPropertySets = [property_set]
        else:
            self.add("IfcRelDefinesByProperties", RelatedObjects=[target], RelatingPropertyDefinition=property_set)
        return target

    def type_of(self, element, **attributes):
        element_type = self.add(f"{element.is_a()}Type", **attributes)
        self.add("IfcRelDefinesByType", RelatedObjects=[element], RelatingType=element_type)
        return element_type

    def make_of(self, target, material):
        material = self.file.createIfcMaterial(material) if isinstance(material, str) else material
        self.add("IfcRelAssociatesMaterial", RelatedObjects=[target], RelatingMaterial=material)

    def aggregate(self, whole, part):
        self.add("IfcRelAggregates", RelatingObject=whole, RelatedObjects=[part])

    def describe(self, element):
        return Descriptions(self.file).of(element)


@pytest.fixture(params=["IFC2X3", "IFC4", "IFC4X3_ADD2"])
def model(request):
    return Model(request.param)


@pytest.fixture
def ifc4():
    return Model("IFC4")


def test_null_attributes_describe_nothing(model):
    beam = model.add("IfcBeam")
    for name in ("Aggregates", "AssociatesMaterial", "DefinesByType", "DefinesByProperties", "AssignsToProduct"):
        model.add(f"IfcRel{name}")
        model.add(f"IfcRel{name}", RelatedObjects=[beam])
    model.give(beam, [model.file.createIfcPropertySingleValue("FireRating"), model.file.createIfcPropertySingleValue()])
    assert model.describe(beam) == Description()


def test_names_and_kind_come_from_the_element_and_its_type(model):
    beam = model.add("IfcBeam", Name="B1", ObjectType=" ", Description="B1", Tag="1007")
    model.type_of(beam, Name="IPE400", PredefinedType="JOIST")
    found = model.describe(beam)
    assert (found.names, found.mark, found.predefined_type) == (("B1", "IPE400"), "1007", "JOIST")


def test_like_elements_from_revit_have_like_names(ifc4):
    beam = ifc4.add("IfcBeam", Name="Beam:IPE400:341526", ObjectType="Beam:IPE400", Tag="341526")
    assert (ifc4.describe(beam).names, ifc4.describe(beam).mark) == (("Beam:IPE400",), "341526")


def test_a_mark_is_what_the_drawings_say(ifc4):
    part = ifc4.give(ifc4.add("IfcBeam", Tag="7"), {"Part mark": "P48", "Assembly mark": "L10"})
    beam = ifc4.give(ifc4.add("IfcBeam", Tag="413ADD63-C9FA-9F41-AC08-5CA2C83E9B2A"), {"Reference": "B2"})
    assert [ifc4.describe(part).mark, ifc4.describe(beam).mark] == ["L10", "B2"]


def test_a_part_has_the_storey_and_material_of_its_whole(model):
    beam, truss, space = model.add("IfcBeam"), model.add("IfcElementAssembly"), model.add("IfcSpace")
    model.aggregate(truss, beam)
    model.aggregate(model.add("IfcBuildingStorey", Name="Roof"), space)
    model.add("IfcRelContainedInSpatialStructure", RelatedElements=[truss], RelatingStructure=space)
    model.make_of(truss, "S355")
    found = model.describe(beam)
    assert (found.storey, found.parent_classes, found.materials) == ("Roof", ("IfcElementAssembly",), ("S355",))
    model.make_of(beam, "C24")
    assert model.describe(beam).materials == ("C24",)


def test_a_cycle_of_wholes_ends(model):
    beam, stair = model.add("IfcBeam"), model.add("IfcStair")
    model.aggregate(stair, beam)
    model.aggregate(beam, stair)
    assert model.describe(beam).parent_classes == ("IfcStair",)


def test_layers_keep_their_order_and_the_thickest_names_the_material(model):
    file, slab = model.file, model.add("IfcSlab")
    layers = [
        file.createIfcMaterialLayer(file.createIfcMaterial(name), mm) for name, mm in (("Screed", 50), ("Beton", 200))
    ]
    layer_set = file.createIfcMaterialLayerSet([*layers, file.createIfcMaterialLayer(None, 10)])
    model.make_of(slab, file.createIfcMaterialLayerSetUsage(layer_set))
    found = model.describe(slab)
    assert found.materials == ("Beton", "Screed")
    assert found.layers == (("Screed", 0.05), ("Beton", 0.2), ("", 0.01))


def test_materials_come_from_the_type_the_analysis_member_and_properties(model):
    beam, bar = model.give(model.add("IfcBeam"), {"Stahlgüte": "S235"}), model.add("IfcStructuralCurveMember")
    model.make_of(model.type_of(beam), model.file.createIfcMaterialList([model.file.createIfcMaterial("Steel")]))
    model.make_of(bar, "GRADE50")
    model.add("IfcRelAssignsToProduct", RelatedObjects=[bar], RelatingProduct=beam)
    assert model.describe(beam).materials == ("Steel", "GRADE50", "S235")
    assert model.describe(bar).materials == ("GRADE50",)


def test_a_profile_set_gives_material_and_section(ifc4):
    file, beam = ifc4.file, ifc4.add("IfcBeam")
    material = file.createIfcMaterial("M1", None, "steel")
    profile = file.createIfcMaterialProfile(None, None, material, file.createIfcProfileDef("AREA", "HEA200"))
    ifc4.make_of(beam, file.createIfcMaterialProfileSetUsage(file.createIfcMaterialProfileSet(None, None, [profile])))
    assert (ifc4.describe(beam).materials, ifc4.describe(beam).names) == (("M1", "steel"), ("HEA200",))


def test_the_largest_constituent_comes_first(ifc4):
    file, slab = ifc4.file, ifc4.add("IfcSlab")
    parts = [
        file.createIfcMaterialConstituent(Material=file.createIfcMaterial(name), Fraction=fraction)
        for name, fraction in (("Tiles", 0.1), ("Concrete", 0.9))
    ]
    ifc4.make_of(slab, file.createIfcMaterialConstituentSet(None, None, parts))
    assert ifc4.describe(slab).materials == ("Concrete", "Tiles")


@pytest.mark.parametrize(
    ("properties", "minutes"),
    [
        ({"FireRating": "REI 120"}, 120),
        ({"fire_rating": 90}, 90),
        ({"FireResistanceRating": 1.5}, 90),
        ({"FireRating": ("IfcTimeMeasure", 3600.0)}, 60),
        ({"FireRating": ("IfcTimeMeasure", 60.0)}, 60),
        ({"Feuerwiderstandsklasse": "F 90-A"}, 90),
        ({"Résistance au feu": "CF 1h30"}, 90),
        ({"Brandwerendheid": "60"}, 60),
        ({"Resistencia al fuego": "RF-120"}, 120),
        ({"Brandschutz": "F90"}, 90),
        ({"Hourly Fire Rating": "2 HR"}, 120),
        ({"Fire Rating (standard)": "EI60"}, 60),
        ({"Fire Rating (standard)": "60"}, 60),
        ({"Brandschutz": "F90-A Brandwand"}, 90),
        ({"Brandschutz": "REI 90 tragend"}, 90),
        ({"Brandschutz": "Brandwand"}, 90),
        ({"Brandschutz": "90"}, 90),
        ({"Fire Protection": 120}, 120),
        ({"Fire Protection": "120 min both sides"}, 120),
        ({"Protection contre l'incendie": "CF 2h"}, 120),
        ({"Fire Class": "REI 120"}, 120),
        ({"Fire Class": 120}, 120),
        ({"Brandklasse": "EI 60"}, 60),
        ({"Degré CF": "2h"}, 120),
        ({"Fire Performance": "EI 60"}, 60),
        ({"Brandklasse": "A2-s1,d0", "Fire Load": 120, "Fire Zone": "2", "Brand": "F90"}, None),
        ({"Brandschutz": "keine Brandwand", "Fire Protection": "Gypsum board type F 15 mm"}, None),
        ({"Fire Rating": "Fire Rating"}, None),
        ({"FireRating": "n/a"}, None),
        ({"Fire Rating Comments": "30 doors", "AcousticRating": "45", "FireExit": True}, None),
    ],
)
def test_a_rating_is_read_under_any_name_and_in_any_form(model, properties, minutes):
    found = model.describe(model.give(model.add("IfcWall"), properties))
    assert (found.rating_minutes, found.unreadable_ratings, found.protection) == (minutes, (), None)


@pytest.mark.parametrize("ifc_class", ["IfcPropertyEnumeratedValue", "IfcPropertyListValue"])
def test_a_rating_may_be_listed_and_nested(model, ifc_class):
    listed = model.file.create_entity(ifc_class, "FireRating", None, [model.value("EI 90")])
    wall = model.give(model.add("IfcWall"), [model.file.createIfcComplexProperty("Fire", None, "Fire", [listed])])
    assert model.describe(wall).rating_minutes == 90


def test_conflicting_ratings_take_the_higher_and_are_reported(model):
    wall = model.give(model.add("IfcWall"), {"FireRating": "EI 30", "Fire Resistance": "see plan"})
    model.give(model.type_of(wall), {"FireRating": "2 HR"})
    found = model.describe(wall)
    assert (found.rating_minutes, found.unreadable_ratings) == (120, ("see plan",))
    assert '"EI 30" and "2 HR"' in found.remarks[0]


def test_a_part_of_a_wall_has_its_rating_and_flags(model):
    part, wall = model.add("IfcBuildingElementPart"), model.add("IfcWall")
    model.aggregate(model.give(wall, {"FireRating": "60", "Compartmentation": True, "IsExternal": False}), part)
    model.give(model.type_of(wall), {"IsExternal": True, "FireRating": "1 HR"})
    found = model.describe(part)
    assert (found.rating_minutes, found.compartmentation, found.is_external, found.remarks) == (60, True, False, ())


@pytest.mark.parametrize(
    ("properties", "protection"),
    [
        ({"FireProtection": "Gypsum board 2x12,5 mm"}, ("Gypsum board 2x12,5 mm", 0.025)),
        ({"FireProtectionMaterial": "GKF", "FireProtectionThickness": ("IfcLengthMeasure", 15.0)}, ("GKF", 0.015)),
        ({"Brandschutzbekleidung": "GKF", "Brandschutzdicke [cm]": 2.5}, ("GKF", 0.025)),
        ({"Fire Protection": "GKF", "Fire Protection Thickness": "20"}, ("GKF", 0.02)),
        ({"FireProtection": "GKF 25 mm", "FireProtectionThickness": 15}, ("GKF 25 mm", 0.015)),
        ({"FireProtection": "GKF", "FireProtectionThickness": ("IfcLengthMeasure", 1500.0)}, ("GKF", None)),
        ({"FireProtection": "GKF", "FireProtectionThickness": -15}, ("GKF", None)),
        ({"FireProtection": "GKF", "Thickness": 20}, ("GKF", None)),
        ({"FireProtection": "Intumescent R60"}, ("Intumescent R60", None)),
        ({"FireProtection": False, "FireProtectionMaterial": "GKF 15 mm"}, None),
        ({"FireProtectionMaterial": "GKF 15 mm", "FireProtection": False}, None),
        ({"FireProtection": "None"}, None),
        ({"FireProtection": True}, None),
        ({"FireProtection": "Gypsum board 25 mm not required"}, None),
        ({"FireRating": "R60 gypsum board 15 mm"}, None),
    ],
)
def test_protection_needs_a_property_that_names_it(model, properties, protection):
    assert model.describe(model.give(model.add("IfcBeam"), properties)).protection == protection


def test_a_set_for_protection_does_not_give_the_members_material(ifc4):
    metre = ifc4.file.createIfcSIUnit(None, "LENGTHUNIT", None, "METRE")
    single = ifc4.file.createIfcPropertySingleValue
    properties = [
        single("Material", None, ifc4.value("Gypsum")),
        single("Thickness", None, ifc4.value(("IfcPositiveLengthMeasure", 0.02)), metre),
    ]
    found = ifc4.describe(ifc4.give(ifc4.add("IfcBeam"), properties, "Pset_FireProtection"))
    assert (found.protection, found.materials) == (("Gypsum", 0.02), ())


def test_an_element_can_decline_its_types_protection(ifc4):
    beam = ifc4.add("IfcBeam")
    ifc4.give(ifc4.type_of(beam), {"FireProtection": "GKF 15 mm"})
    assert ifc4.describe(beam).protection == ("GKF 15 mm", 0.015)
    assert ifc4.describe(ifc4.give(beam, {"FireProtection": "none"})).protection is None


def test_a_thickness_belongs_to_the_product_beside_it(ifc4):
    beam = ifc4.give(ifc4.add("IfcBeam"), {"FireProtection": "Mineral fibre spray"})
    ifc4.give(ifc4.type_of(beam), {"FireProtection": "GKF", "FireProtectionThickness": 15})
    assert ifc4.describe(beam).protection == ("Mineral fibre spray", None)


@pytest.mark.parametrize(
    "properties",
    [
        {"FireProtection": "Gypsum board on 50 mm studs"},
        {"FireProtection": "Gypsum board 25 mm TBC"},
        {"FireProtection": "Gypsum board, bottom flange only", "FireProtectionThickness": 25},
        {"FireProtection": "Gypsum board", "FireProtectionThickness": "max 40"},
        {"FireProtection": "Gypsum board 25 mm", "FireProtectionThickness": "TBC"},
    ],
)
def test_qualified_protection_has_no_thickness_and_is_reported(ifc4, properties):
    found = ifc4.describe(ifc4.give(ifc4.add("IfcBeam"), properties))
    assert (found.protection, len(found.remarks)) == ((properties["FireProtection"], None), 1)


def test_a_rating_beside_a_product_is_required_of_the_member(ifc4):
    found = ifc4.describe(ifc4.give(ifc4.add("IfcBeam"), {"FireProtection": "Gypsum board 25 mm R90"}))
    assert (found.rating_minutes, found.protection[1]) == (90, 0.025)


@pytest.mark.parametrize(
    ("value", "flag"), [("F90-A Brandwand", True), ("Fire wall", True), ("not a fire wall", False)]
)
def test_a_value_may_declare_a_fire_wall(ifc4, value, flag):
    assert ifc4.describe(ifc4.give(ifc4.add("IfcWall"), {"Brandschutz": value})).compartmentation is flag


def test_a_walls_protection_that_is_no_rating_is_reported(ifc4):
    found = ifc4.describe(ifc4.give(ifc4.add("IfcWall"), {"Brandschutz": "siehe Konzept"}))
    assert found.unreadable_ratings == ("siehe Konzept",)


def test_a_wall_has_the_rating_of_its_parts(model):
    wall = model.add("IfcWall")
    model.aggregate(wall, model.give(model.add("IfcBuildingElementPart"), {"FireRating": "EI 90"}))
    assert model.describe(wall).rating_minutes == 90


def layered_slab(model, layers, sense=None, axis_z=1.0):
    file = model.file
    position = file.createIfcAxis2Placement3D(
        file.createIfcCartesianPoint((0.0, 0.0, 0.0)), file.createIfcDirection((0.0, 0.0, axis_z))
    )
    body = file.createIfcShapeRepresentation(Items=[file.createIfcExtrudedAreaSolid(Position=position)])
    slab = model.add("IfcSlab", Representation=file.createIfcProductDefinitionShape(Representations=[body]))
    made_of = file.createIfcMaterialLayerSet(
        [file.createIfcMaterialLayer(file.createIfcMaterial(name) if name else None, mm) for name, mm in layers]
    )
    model.make_of(slab, file.createIfcMaterialLayerSetUsage(made_of, "AXIS3", sense, 0.0) if sense else made_of)
    return slab


@pytest.mark.parametrize(
    ("sense", "axis_z", "soffit"),
    [
        ("POSITIVE", 1.0, "EPS"),
        ("NEGATIVE", 1.0, "Concrete"),
        ("POSITIVE", -1.0, "Concrete"),
        ("NEGATIVE", -1.0, "EPS"),
    ],
)
def test_the_soffit_follows_the_layers_direction(model, sense, axis_z, soffit):
    assert model.describe(layered_slab(model, [("EPS", 100), ("Concrete", 150)], sense, axis_z)).soffit == soffit


@pytest.mark.parametrize(
    ("layers", "soffit"),
    [
        ([("Concrete", 150), ("EPS", 100)], "EPS"),
        ([("Concrete", 150), ("Air", 100), ("Plasterboard", 12)], "Plasterboard"),
        ([("Plasterboard", 12), ("Air", 100), ("Concrete", 150)], "Plasterboard"),
        ([("Concrete", 150), (None, 50)], "an unnamed layer"),
        ([("Concrete", 150), ("Steel", 51)], "Steel"),
        ([("Concrete", 150), ("Steel", 1)], "Concrete"),
        ([("Screed", 50), ("EPS", 30), ("Concrete", 150), ("Plaster", 10)], "Concrete"),
        ([("Concrete", 150), ("EPS", 30), ("Screed", 50)], "Concrete"),
        ([("Concrete", 150)], None),
    ],
)
def test_without_a_direction_the_names_tell_the_soffit(ifc4, layers, soffit):
    assert ifc4.describe(layered_slab(ifc4, layers)).soffit == soffit


def test_a_doors_rating_is_not_its_walls(ifc4):
    wall = ifc4.give(ifc4.add("IfcWall"), {"Door Fire Rating": "EI 30"})
    found = ifc4.describe(wall)
    assert (found.rating_minutes, found.unreadable_ratings) == (None, ("Door Fire Rating: EI 30",))
    found = ifc4.describe(ifc4.give(wall, {"FireRating": "REI 90"}))
    assert (found.rating_minutes, found.unreadable_ratings) == (90, ())
