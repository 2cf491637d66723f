import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from ifcfire.names.sections import read_designation, read_designations

BOX, TUBE = "rectangular-hollow", "circular-hollow"


@pytest.mark.parametrize(
    ("name", "shape", "size_mm", "certain"),
    [
        ("IPE500", "i", (500, None, None), True),
        ("ipe 400", "i", (400, None, None), True),
        ("HEA140.001", "i", (140, 140, None), True),
        ("CL_28_stalen_balk_HEB:HE220B:203372", "i", (220, 220, None), True),
        ("HE 400 A", "i", (400, 300, None), True),
        ("HE-B 300", "i", (300, 300, None), True),
        ("HEM100", "i", (120, 100, None), True),
        ("UNP200", "channel", (200, None, None), True),
        ("200PFC Steel", "channel", (200, None, None), True),
        ("K90/4-165", BOX, (90, 90, 4), True),
        ("K140/8.002", BOX, (140, 140, 8), True),
        ("K140/140/8", BOX, (140, 140, 8), True),
        ("NZ-SHS beam:100x6.0SHS:699590", BOX, (100, 100, 6), True),
        ("RHS200x100x6 Steel", BOX, (200, 100, 6), True),
        ("QRO 100×6,3", BOX, (100, 100, 6.3), True),
        ("CFRHS100*200*8", BOX, (200, 100, 8), True),
        ("TS4X4X1/4", BOX, (101.6, 101.6, 6.35), True),
        ("HSS6X4X.250", BOX, (152.4, 101.6, 6.35), True),
        ("HSS152.4x152.4x6.4", BOX, (152.4, 152.4, 6.4), True),
        ("HSS6.625X0.280", TUBE, (168.275, 168.275, 7.112), True),
        ("B152.4/12.5", TUBE, (152.4, 152.4, 12.5), True),
        ("CHS 168.3x5", TUBE, (168.3, 168.3, 5), True),
        ("Rohr Ø 114,3 x 4", TUBE, (114.3, 114.3, 4), True),
        ("PIPE-4-STD", TUBE, (None, None, None), True),
        ("TC200*6", BOX, (200, 200, 6), True),
        ("Tube carré 200x6", BOX, (200, 200, 6), True),
        ("□200x6", BOX, (200, 200, 6), True),
        ("RRW 200x200x6", BOX, (200, 200, 6), True),
        ("Hohlprofil 200x200x6", BOX, (200, 200, 6), True),
        ("Tube rond 100x5", TUBE, (100, 100, 5), True),
        ("SHS 200", BOX, (200, 200, None), True),
        ("RHS 200x100", BOX, (200, 100, None), True),
        ("CHS 168.3", TUBE, (168.3, 168.3, None), True),
        ("Hollow section", BOX, (None, None, None), True),
        ("Circular hollow section", TUBE, (None, None, None), True),
        ("SHS-Square Hollow Section:200x200x6", BOX, (200, 200, 6), False),
        ("H300x300x10x15", "i", (300, 300, None), True),
        ("UC 305x305", "i", (305, 305, None), True),
        ("305x305 UC", "i", (305, 305, None), True),
        ("Steel column I-section", "i", (None, None, None), True),
        ("Z200x2", "channel", (200, None, None), True),
        ("L100X100X10", "angle", (100, 100, 10), True),
        ("L150/100/10", "angle", (150, 100, 10), True),
        ("L3-1/2X3X3/8", "angle", (88.9, 76.2, 9.525), True),
        ("RB3/4", "round", (19.05, 19.05, None), True),
        ("STRIP12*180", "flat", (180, 12, None), True),
        ("PL10*95", "flat", (95, 10, None), True),
        ("PL1/2X6", "flat", (152.4, 12.7, None), True),
        ("R20", "round", (20, 20, None), False),
        ("S100X10-1", "flat", (100, 10, None), False),
        ("80-6.3", BOX, (80, 80, 6.3), False),
        ("200x100x6", BOX, (200, 100, 6), False),
        ("Tube 100x5", TUBE, (100, 100, 5), False),
        ("Rohr 100x5", TUBE, (100, 100, 5), False),
        ("44x120mm", "rectangle", (120, 44, None), False),
        ("Staal_100x10", "rectangle", (100, 10, None), False),
        ("Casing:22x88 cm", "rectangle", (880, 220, None), False),
        ("Timber Beams:160/320mm", "rectangle", (320, 160, None), False),
    ],
)
def test_a_designation_fixes_its_dimensions(name, shape, size_mm, certain):
    found = read_designation([name])
    size = [length and length * 1000 for length in (found.depth, found.width, found.wall)]
    assert (found.shape, found.certain) == (shape, certain)
    assert size == pytest.approx(size_mm)


# Areas from the European, AISC, British and Australian section tables.
@pytest.mark.parametrize(
    ("name", "shape", "area_cm2"),
    [
        ("IPE300", "i", 53.8),
        ("IPE 80", "i", 7.64),
        ("HE 200 A", "i", 53.8),
        ("HE-B 300", "i", 149.1),
        ("IPBl 100", "i", 21.2),
        ("HEM300", "i", 303.1),
        ("IPN 200", "i", 33.4),
        ("UNP200", "channel", 32.2),
        ("UPE 300", "channel", 56.6),
        ("H300x300x10x15", "i", 2 * 30 * 1.5 + 27 * 1.0),
        ("W18X40", "i", 76.1),
        ("W460x60", "i", 76.1),
        ("WT4X9", "tee", 17.0),
        ("MC6X15.3", "channel", 29.0),
        ("C9X13.4", "channel", 25.4),
        ("UB406*140*46", "i", 58.6),
        ("254x254x73UC", "i", 93.1),
        ("406 x 140 UB 46", "i", 58.6),
        ("310UC96.8", "i", 124.0),
        ("300PFC40.1", "channel", 51.1),
        ("Stahltrager, h=930, b=160 (tw=15, tf=20), S355J0", "i", 2 * 16 * 2 + 89 * 1.5),
    ],
)
def test_a_mass_gives_the_area(name, shape, area_cm2):
    found = read_designation([name])
    assert found.shape == shape
    assert found.area * 1e4 == pytest.approx(area_cm2, rel=0.01)


@pytest.mark.parametrize(
    "mark",
    [
        *("", "C24", "B12", "L1", "W1", "K2", "k2", "R30", "R60", "RB1", "C30/37", "B300/600", "B200x20", "K1/2"),
        *("L2/3", "30x60", "2x4", "Grid 100-1", "S355", "C300x300", "THE 200 A", "Pipe 200", "W0x0", "2026-10"),
    ],
)
def test_a_mark_is_no_designation(mark):
    assert read_designation([mark]) is None


def test_a_certain_designation_wins_over_an_earlier_guess():
    assert read_designation(["80/5", "K80/80/5"]).text == "K80/80/5"
    assert read_designation(["HEA200", "IPE300"]).text == "HEA200"


@settings(derandomize=True, max_examples=300, deadline=None)
@given(st.lists(st.sampled_from([*"0148x/-., LKWSCB", "HSS", "PL", "UB", "100", "1/2"]), max_size=9).map("".join))
def test_any_text_gives_positive_dimensions_or_nothing(text):
    if found := read_designation([text]):
        assert all(value is None or value > 0 for value in (found.depth, found.width, found.wall, found.area))


@pytest.mark.parametrize("name", ["IPE A 300", "IPE 300 A", "IPE300O", "HE 300 AA", "HEAA300", "IPE 750x137", "IPE310"])
def test_a_variant_does_not_take_the_area_of_its_series(name):
    assert read_designation([name]).area is None


def test_each_name_gives_its_own_designation():
    found = read_designations(["HEB400", "Beam IPE200", "I-section", "200x100x6", "HEB400"])
    assert [one.text for one in found] == ["HEB400", "IPE200"]


def test_a_full_designation_wins_over_an_earlier_partial_one():
    assert read_designation(["SHS 200", "SHS200x200x6"]).wall == pytest.approx(0.006)
    assert read_designation(["UC 305x305", "305x305x97UC"]).area is not None
