import pytest
from openpyxl import Workbook

from ifcfire.engineering.steel.thickness_table import ThicknessTable
from ifcfire.errors import InputError
from ifcfire.settings.thickness_tables import read_thickness_table

ENTRIES = {(60, 100, 500): 0.0008, (60, 100, 600): 0.0006, (60, 200, 500): 0.0016, (90, 100, 600): 0.00125}
LONG = (
    "Period,Ap/V,Critical temperature,Thickness (mm)\n60,100,500,0.8\n60,100,600,0.6\n60,200,500,1.6\n90,100,600,1.25\n"
)


def read(folder, text, encoding="utf-8"):
    (folder / "table.csv").write_bytes(text.encode(encoding))
    return read_thickness_table(folder / "table.csv")[0]


@pytest.mark.parametrize(
    ("text", "encoding"),
    [
        (LONG, "utf-8-sig"),
        (LONG.replace(",", ";").replace(".", ","), "utf-16"),
        (
            "Paint X, DFT in µm\nRating;Hp/A (m-1);500 °C;600 °C\nR60;100;800;600\nR60;200;1600;-\nR90;100;;1250\n",
            "cp1252",
        ),
    ],
)
def test_layouts_give_the_same_table(tmp_path, text, encoding):
    assert read(tmp_path, text, encoding).entries == ENTRIES


def test_a_workbook(tmp_path):
    book = Workbook()
    rows = [["Thickness in mm"], ["Minutes", "Section factor", 500, 600], [60, 100, 0.8, 0.6], [60, 200, 1.6]]
    for row in [*rows, [90, 100, None, 1.25]]:
        book.active.append(row)
    book.save(tmp_path / "table.xlsx")
    assert read_thickness_table(tmp_path / "table.xlsx")[0].entries == ENTRIES


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (LONG.replace(" (mm)", ""), "mm or µm"),
        ("Boards in mm\n" + LONG.replace("(mm)", "[in]"), "mm or µm"),
        (LONG.replace("temperature", "temperature [°F]"), "must be in °C"),
        (LONG + "60,100,500,0.9\n", "row 6 gives a second thickness"),
        (LONG + "60,100,550,-1\n", "line 6"),
        (LONG + "60,100,550,800\n", "line 6"),
        (LONG + "60,,550,1\n", "it is empty"),
        (LONG + "soon,100,550,1\n", "not a period"),
        ("Period,Ap/V\n60,100\n", "one column for each temperature"),
    ],
)
def test_faults_are_named(tmp_path, text, message):
    with pytest.raises(InputError, match=message):
        read(tmp_path, text)


@pytest.mark.parametrize(
    ("case", "expected"),
    [
        ((60, 100, 600), 0.0006),
        ((45, 20, 900), 0.0006),
        ((60, 100, 599), 0.0008),
        ((60, 101, 600), 0.0016),
        ((61, 100, 600), 0.00125),
        ((60, 201, 600), None),
        ((60, 100, 499), None),
        ((90, 100, 550), None),
        ((91, 100, 600), None),
    ],
)
def test_the_next_worse_entry_and_no_extrapolation(case, expected):
    assert ThicknessTable(ENTRIES).thickness(*case) == expected


def test_interpolation_needs_all_four_corners():
    assert ThicknessTable(ENTRIES).thickness(60, 150, 550, interpolate=True) == 0.0016
    whole = ThicknessTable({**ENTRIES, (60, 200, 600): 0.0012})
    assert whole.thickness(60, 150, 550, interpolate=True) == pytest.approx(0.00105)


def test_a_slip_never_gives_a_harder_case_less():
    assert ThicknessTable({**ENTRIES, (60, 300, 500): 0.0002}).thickness(60, 150, 500) == 0.0016
