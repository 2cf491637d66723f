import pytest

from ifcfire.names.protection import mentioned_thickness, names_casing, names_cavity, protection_key, stated_thickness

PRODUCTS = {
    "mineral-fibre-spray": ["Sprayed mineral fibre", "Mineralfaser-Spritzputz", "Flocage laine de roche"],
    "vermiculite-cement-spray": ["Vermiculite spray", "Vermiculit-Spritzputz", "Mortero de vermiculita"],
    "perlite-spray": ["Perlitputz", "Mortier projeté perlite"],
    "dense-cement-spray": ["High density vermiculite cement spray"],
    "dense-gypsum-spray": ["Vermiculite gypsum plaster", "Mortero de perlita y yeso"],
    "vermiculite-cement-board": ["Vermiculite board", "Vermiculitplatte"],
    "calcium-silicate-board": ["Calcium silicate", "PROMATECT-H", "Kalziumsilikatplatte", "Placa de silicato cálcico"],
    "fibre-cement-board": ["Fiber cement board", "Faserzementplatte", "vezelcementplaat", "Fibrociment"],
    "gypsum-board": ["Gypsum board", "Gipskartonplatte", "Plaque de plâtre", "gipsplaat", "Placa de yeso", "GKF 15"],
    "mineral-wool-board": [
        "Stone wool board",
        "Steinwolle Brandschutzdämmung",
        "Panneau laine de roche",
        "steenwolplaat",
    ],
    None: [
        *("", "Intumescent paint", "Dämmschichtbildner", "_Holzwerkstoffplatte_wg", "Plywood", "EPS", "Glass wool"),
        *("Insulation - rockwool hard", "Mineral wool thermal insulation", "Gipsputz", "Calcium silicate brick"),
        *(
            "Vermiculite",
            "Spray foam",
            "Fire board",
            "Unprotected, no gypsum board",
            "Mineralwolle",
            "Acoustic gypsum tile",
        ),
    ],
}


@pytest.mark.parametrize(("name", "key"), [(name, key) for key, names in PRODUCTS.items() for name in names])
def test_a_product_maps_to_its_generic_material(name, key):
    assert protection_key(name) == key


@pytest.mark.parametrize("key", [key for key in PRODUCTS if key])
def test_a_key_maps_to_itself(key):
    assert protection_key(key) == key


@pytest.mark.parametrize(
    ("text", "thickness_mm"),
    [
        ("Gypsum board 15 mm", 15),
        ("GKF 2x12,5mm", 25),
        ("2 × 15 mm", 30),
        ("2 layers of 12.5 mm", 25),
        ("15+20 mm", 35),
        ("d=2,5 cm", 25),
        ("5/8 in", 15.875),
        ('1 1/2" spray', 38.1),
        ("R90 20mm", 20),
        ("Promatect-200 15 mm", 15),
        ("Type 1 15 mm", 15),
    ],
)
def test_a_thickness_is_read(text, thickness_mm):
    assert stated_thickness(text) == pytest.approx(thickness_mm / 1000)


@pytest.mark.parametrize(
    "text",
    [
        *("Gypsum", "R60", "15", "22x88 cm", "1200 mm", "15 mm or 20 mm", "0 mm", "-15 mm", "15-25 mm", "15/25 mm"),
        *("Board 2 in corridor", "255 x 305 x 100 mm", "Gypsum 15 mm on 50 mm studs"),
    ],
)
def test_sizes_and_ranges_are_no_thickness(text):
    assert stated_thickness(text) is None


@pytest.mark.parametrize(
    ("name", "casing"),
    [
        ("Brandschutzverkleidung:22x88 cm", True),
        ("Brandschutzbekleidung", True),
        ("Fire casing", True),
        ("Column_Encasement", True),
        ("Brandwerende bekleding", True),
        ("Habillage coupe-feu", True),
        ("Revestimiento ignífugo", True),
        ("Encased column", False),
        ("HEA200 with fire casing", False),
        ("Stütze ohne Brandschutzverkleidung", False),
        ("Fire wall column", False),
    ],
)
def test_a_casing_is_told_from_what_it_encases(name, casing):
    assert names_casing(["B1", name]) is casing


@pytest.mark.parametrize(
    "text",
    [
        *("on 25 mm studs", "with 25mm air gap", "25 mm, bottom flange only", "25 mm up to 2 m", "25 mm not required"),
        *("25 mm required", "25 mm TBC", "max 25 mm", "25 mm?", "< 25 mm", "25 mm, 3 sides", "25 mm einseitig"),
        *("25 mm by others", "25 mm, 2 m", "25 mm 50%", "R60 min 25 mm"),
    ],
)
def test_a_qualified_thickness_is_only_mentioned(text):
    assert stated_thickness(f"Gypsum board {text}") is None
    assert mentioned_thickness(f"Gypsum board {text}") == 0.025


@pytest.mark.parametrize("name", [name for key, names in PRODUCTS.items() if key for name in names if name != "GKF 15"])
def test_a_products_own_words_qualify_nothing(name):
    assert stated_thickness(f"{name}, 25 mm thick (R90)") == 0.025


def test_a_cavity_is_named():
    for text in ("Metal studs", "air gap", "Board on channels", "Lining system", "Ständerwand", "luchtspouw"):
        assert names_cavity(text)
    for text in ("Gypsum board", "Stair casing", "Study"):
        assert not names_cavity(text)
