import pytest

from ifcfire.names.materials import read_material, weigh_material

KINDS = {
    "steel": [
        *("Steel", "Metal - steel", "Metal - iron", "staal", "Baustahl", "Acier", "Acero laminado", "S355J2+N"),
        *("Trapezblech", "Bac acier", "Steel sheet", "StructuralSteel", "Betonstahl B500B", "Métal", "Steel, painted"),
    ],
    "stainless-steel": [
        "Stainless Steel",
        "Edelstahl",
        "Acier inoxydable",
        "RVS 316",
        "1.4301",
        "Steel, stainless",
        "X5CrNi18-10",
        "SS316",
    ],
    "aluminium": [
        "Aluminum",
        "Metal - Aluminium",
        "EN AW-6060 T66",
        "Aluminio",
        "Aluminium-Trapezblech",
        "AlMgSi0.5",
        "AlMg3",
        "Al 6082",
        "ALU6060",
        "6061",
    ],
    "concrete": [
        *("Concrete, Cast-in-Place gray", "Stone - concrete", "concrete_prefab_C35-45", "gewapendbetonprefab"),
        *("Stahlbeton", "steel-reinforced concrete", "Steel fibre concrete", "Stahlfaserbeton", "Béton armé"),
        *("Hormigón armado", "HA-25", "C20/25", "CONCRETE/C30/37", "Beton C25/30 B500B", "Concrete C30", "LC25/28"),
        *(
            "Concrete without finish",
            "Concrete pan joist",
            "Spannbeton",
            "Concrete reinforced with steel",
            "Concrete (steel B500)",
        ),
    ],
    "masonry": [
        "Brick",
        "Concrete Masonry Units",
        "Porenbeton",
        "kalkzandsteen",
        "Bloque de hormigón",
        "Parpaing",
        "Concrete roof tiles",
        "Betondachstein",
        "Tuiles en béton",
    ],
    "timber": [
        *("C24", "GL24h", "hout", "wood - pine", "Mass Timber", "Glue Laminated Timber", "Brettschichtholz"),
        *("Bois lamellé-collé", "Madera", "_Holzwerkstoffplatte_wg transparent", "Plywood", "Timber C30", "Betonplex"),
    ],
    "glass": ["Glass", "Verre", "Glas"],
    "board": ["Gypsum board", "Gipskartonplatte", "Glass wool", "Stone wool", "Promatect-H", "Wärmedämmung"],
    "unknown": [
        *("", "Unnamed", "Internal walls (LB)", "Copper pipes length 5 m 42x1,5 mm", "Metal - Copper", "Cast iron"),
        *("Concrete encased steel", "C30", "Environment"),
    ],
}


@pytest.mark.parametrize(("name", "kind"), [(name, kind) for kind, names in KINDS.items() for name in names])
def test_a_name_gives_its_kind(name, kind):
    assert read_material(name).kind == kind
    assert read_material(f"  {name.upper()} ").kind == kind


@pytest.mark.parametrize(
    ("name", "grade", "yield_mpa"),
    [
        ("STEEL/S235JR", "S235", 235),
        ("Baustahl S 355 J2", "S355", 355),
        ("s-275", "S275", 275),
        ("Stahl_S460N", "S460", 460),
        ("STEEL/S320GD", "S320GD", 320),
        ("S235/S355", "S235", 235),
        ("S355/275", "S275", 275),
        ("S355 / A36", "A36", 248),
        ("A36/A992", "A36", 248),
        ("A36/A992 fy=50", "A36", 248),
        ("A572 Gr 50 / A36", "A36", 248),
        ("A572 Gr 50", "A572 Grade 50", 345),
        ("A500 Gr C/B", "A500 Grade B", 290),
        ("Grade 50/43", "S275", 275),
        ("St 52/37", "S235", 235),
        ("Q345/Q235", "Q235", 235),
        ("Steel, tensile 430 MPa, yield 275 MPa", "275 MPa", 275),
        ("St 37-2", "S235", 235),
        ("Fe510", "S355", 355),
        ("1.0577", "S355", 355),
        ("Metal - Steel - 345 MPa", "345 MPa", 345),
        ("Metal - Steel 43-275", "275 MPa", 275),
        ("Q345B", "Q345B", 345),
        ("GRADE50", "Grade 50", 345),
        ("ASTM A36", "A36", 248),
        ("A992 Wide Flange Steel: fu=65  fy=50", "A992", 345),
        ("A500A Steel Tube: fu=45  fy=39", "A500", 269),
        ("Steel ASTM A500, Grade B, Rectangular and Square", "A500 Grade B", 290),
    ],
)
def test_a_steel_has_its_nominal_strength(name, grade, yield_mpa):
    material = read_material(name)
    assert (material.kind, material.grade) == ("steel", grade)
    assert material.yield_strength == pytest.approx(yield_mpa * 1e6, abs=0.5e6)


@pytest.mark.parametrize(
    "name",
    [
        "Steel",
        "_S335J0_wg",
        "S999",
        "Steel S3555",
        "Steel fu=430 MPa",
        "B500B",
        "S320",
        "Steel, tensile 430 MPa",
        "Steel 340 MPa ultimate",
        "Stahl 370 N/mm2",
        "Steel 58 ksi",
    ],
)
def test_an_unknown_grade_has_no_strength(name):
    material = read_material(name)
    assert (material.kind, material.grade, material.yield_strength) == ("steel", None, None)


@pytest.mark.parametrize(("name", "grade"), [("beton_C20/25", "C20/25"), ("C35-45", "C35/45"), ("gl24h", "GL24h")])
def test_concrete_and_timber_keep_their_class(name, grade):
    assert (read_material(name).grade, read_material(name).yield_strength) == (grade, None)


@pytest.mark.parametrize(
    ("materials", "names", "shape", "kind", "remarked"),
    [
        (["S355"], ["Beam"], "rolled", "steel", False),
        (["Unnamed"], [], "rolled", "steel", True),
        (["Concrete"], ["IPE400"], "rolled", "steel", True),
        (["C24"], ["Beam"], "rolled", "steel", True),
        (["Copper pipes"], ["HEA200"], "rolled", "steel", True),
        (["Gypsum board", "S355"], ["Beam"], "rolled", "unknown", True),
        (["S355", "Gypsum board"], ["SHS200x5"], "hollow", "unknown", True),
        (["Steel and gypsum board"], ["C1"], "hollow", "unknown", True),
        (["S355", "Concrete"], ["HEB200"], "profiled", "unknown", True),
        (["Concrete C50/60"], ["Purlin P1"], "profiled", "concrete", False),
        (["Concrete C50/60"], ["I-beam under steel deck"], "profiled", "concrete", False),
        (["Concrete C50/60"], ["Precast I-section"], "profiled", "concrete", False),
        (["Timber C24"], ["J1"], "profiled", "timber", False),
        (["Timber C24"], ["Joist J1"], "rolled", "timber", False),
        (["Timber C24"], ["Joist IPE200"], "rolled", "steel", True),
        (["Concrete"], ["HEM300"], "profiled", "steel", True),
        (["Gypsum board"], ["HEA200"], "profiled", "board", False),
        ([], ["Girder"], "profiled", "unknown", False),
        ([], ["Girder under steel deck"], "profiled", "unknown", False),
        ([], ["Steel girder"], "profiled", "steel", True),
        ([], ["HEM300"], "profiled", "steel", True),
        (["Steel"], ["Girder under concrete slab"], "profiled", "steel", False),
        (["Steel"], ["Beam for aluminium facade", "IPE300"], "rolled", "steel", False),
        (["Steel"], ["Aluminium post for facade"], "hollow", "aluminium", True),
        (["Steel"], ["Beam 6060"], "rolled", "steel", False),
        (["GFRP"], ["Beam"], "rolled", "unknown", True),
        (["Aluminium"], ["IPE200"], "rolled", "aluminium", False),
        (["Metal"], ["Stainless steel post"], "hollow", "stainless-steel", True),
        (["Wood"], ["TJI 230 I-joist"], "rolled", "timber", False),
        ([], ["TJI 230"], "rolled", "timber", True),
        (["Gypsum board"], ["Box"], "hollow", "board", False),
        (["Gypsum board"], ["Fire casing HEA200"], "rolled", "board", False),
        (["Unknown"], ["K90/4-165"], "massive", "steel", True),
        (["Unnamed"], ["S100X10-1"], "thin", "steel", True),
        ([], ["Stud 38x140"], "thin", "unknown", False),
        ([], ["Column C24"], "massive", "unknown", False),
        ([], ["C12x24"], "massive", "unknown", False),
        ([], ["300x300x60"], "massive", "unknown", False),
        (["Copper pipes"], ["Reinforced concrete beam 400 x 500"], "massive", "concrete", True),
        (["Steel"], ["Betonstütze 30/30"], "massive", "concrete", True),
        (["Steel"], ["Timber rafter"], "massive", "timber", True),
        (["S355", "Concrete"], ["Column"], "massive", "concrete", False),
        (["Concrete encased steel"], ["HEB200"], "massive", "unknown", True),
        (["Concrete encased steel"], ["Steel column"], "massive", "unknown", True),
        (["S355", "Gypsum board"], ["Beam"], "massive", "unknown", True),
        (["Gypsum board", "S355"], ["Brace"], "thin", "unknown", True),
        (["Concrete"], ["Precast concrete T-beam"], "rolled", "concrete", False),
        (["Concrete"], ["HEB200"], "massive", "concrete", False),
        (["Concrete", "Rebar B500B"], [], "massive", "concrete", False),
        (["S235"], ["Tie for timber truss"], "thin", "steel", False),
        (["Stahlbeton", "Estrich"], ["Decke"], None, "concrete", False),
        (["Copper pipes"], ["Hollow core slab 220"], None, "concrete", True),
        ([], ["Floor 200"], None, "unknown", False),
        (["Trapezblech"], ["Dach"], None, "steel", False),
        (["Sandwich core", "Concrete"], ["Roof"], None, "unknown", False),
        (["Screed", "Plywood"], ["Floor with concrete topping"], None, "unknown", True),
        (["Concrete", "Metal Deck"], ["Floor"], None, "unknown", True),
        (["Concrete"], ["160mm Concrete With 50mm Metal Deck"], None, "unknown", True),
    ],
)
def test_material_name_and_shape_are_weighed(materials, names, shape, kind, remarked):
    material = weigh_material(materials, names, shape)
    assert (material.kind, material.remark is not None) == (kind, remarked)


def test_a_mistyped_grade_is_not_mended_from_the_name():
    material = weigh_material(["_S335J0_wg"], ["Stahltrager, S355J0"], "rolled")
    assert material.yield_strength is None
    assert "S335" in material.remark
    assert "S355" in material.remark


def test_conflicting_grades_take_the_weakest():
    material = weigh_material(["S355", "S235JR"], ["Beam"], "rolled")
    assert material.yield_strength == 235e6
    assert "S235 and S355" in material.remark
    for names in (["A992/A36"], ["A992", "A36"]):
        material = weigh_material(names, ["Beam"], "rolled")
        assert (material.grade, "A36 and A992" in material.remark) == ("A36", True)


def test_a_grade_may_come_from_a_property_or_the_name():
    assert weigh_material(["Steel", "S275J0"], [], "rolled").yield_strength == 275e6
    assert weigh_material(["Steel"], ["IPE300 S355"], "rolled").yield_strength == 355e6


@pytest.mark.parametrize("mark", ["S460", "S460-1", "a36", "Stütze S 460", "Column S355"])
def test_a_mark_is_not_a_grade(mark):
    assert weigh_material(["Steel"], [mark], "rolled").yield_strength is None
    assert weigh_material(["S690"], [mark], "rolled").yield_strength == 690e6
