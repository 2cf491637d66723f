import openpyxl
import pytest

from ifcfire.errors import InputError
from ifcfire.settings.numbers import parse_number
from ifcfire.settings.tables import read_table

REQUIRED = {"the mark": "mark", "the force": "force"}


def read(path, **options):
    table = read_table(path, "table", REQUIRED, **options)
    mark, force = table.column("mark"), table.column("force")
    values = table.numbers([force])
    return force.unit, [(table.text(row, mark), value) for row, (value,) in zip(table.rows, values, strict=True)]


def write(tmp_path, text, encoding="utf-8"):
    path = tmp_path / "table.csv"
    path.write_bytes(text.encode(encoding))
    return path


def workbook(tmp_path, **sheets):
    book = openpyxl.Workbook()
    book.remove(book.active)
    for name, rows in sheets.items():
        sheet = book.create_sheet(name)
        for row in rows:
            sheet.append(row)
    book.save(tmp_path / "table.xlsx")
    return tmp_path / "table.xlsx"


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "cp1252"])
@pytest.mark.parametrize(
    "text",
    [
        "Mark,Force [kN]\nStütze,1234.5\nB,-2\n",
        "sep=;\r\nMARK ; force (KN)\r\nStütze ; 1.234,5\r\nB;-2\r\n",
        'Job 12, "Depot"\n\nMark\tForce\n\t[kN]\nStütze\t1 234,5\n\t\nB\t-2,000\n',
        'Mark,force_kn,\nStütze,"1,234.5",\nMark,force_kn,\nB,(2),\n',
        "|Mark|Force in kN\n|Stütze|1.2345E+03\n|B|2-",
        'Mark;"Force\n[kN]"\n="Stütze";1\'234.5\nB;-2\n',
    ],
)
def test_every_ordinary_spelling_reads_alike(tmp_path, text, encoding):
    assert read(write(tmp_path, text, encoding)) == ("kn", [("Stütze", 1234.5), ("B", -2)])


def test_a_workbook_gives_its_one_table_wherever_it_lies(tmp_path):
    rows = [["Forces"], [], [None, "Mark", "Force"], [None, None, "kN"], [None, 7, 1.234], [None, "B", "2,5"]]
    path = workbook(tmp_path, Notes=[["Issued for approval"]], Forces=rows)
    assert read(path) == ("kn", [("7", 1.234), ("B", 2.5)])


def test_two_sheets_with_tables_need_a_choice(tmp_path):
    path = workbook(tmp_path, Old=[["Mark", "Force"], ["A", 1]], New=[["Mark", "Force"], ["A", 2]])
    with pytest.raises(InputError, match="sheets 'Old', 'New'"):
        read(path)
    assert read(path, sheet="new") == ("", [("A", 2)])
    with pytest.raises(InputError, match="no sheet 'Newer'"):
        read(path, sheet="Newer")


def test_a_formula_that_was_never_calculated_is_not_an_empty_cell(tmp_path):
    with pytest.raises(InputError, match=r"row 2, column 'Force'.*formula"):
        read(workbook(tmp_path, Forces=[["Mark", "Force"], ["A", "=2*600"]]))


def test_a_number_that_reads_two_ways_is_named_and_can_be_settled(tmp_path):
    path = write(tmp_path, "Mark;Force\n1.1;1.200\n1.2;850\n")
    with pytest.raises(InputError, match=r"line 2, column 'Force': '1.200' is 1.2 or 1200"):
        read(path)
    assert read(path, decimal=",")[1] == [("1.1", 1200), ("1.2", 850)]
    assert read(path, decimal=".")[1] == [("1.1", 1.2), ("1.2", 850)]


@pytest.mark.parametrize(
    ("content", "message"),
    [
        (b"", "no header"),
        (b"Mark;Load\nA;1\n", "a column for the force"),
        (b"Mark;Force\n", "no rows"),
        (b"Mark,Force\nA,12,5\n", "line 2 has more cells"),
        (b"Mark;Force\nA;1,5\nB;2.5\n", "line 3.*decimal comma"),
        (b"Mark;Force\nA;#REF!\n", "'#REF!' is not a number"),
        (b"Mark;Force;Force\nA;1;2\n", "mean the same"),
        (b'Mark;Force\n"A;1\nB;2\n', "quotation mark"),
        (b"\xd0\xcf\x11\xe0 old", "old .xls"),
        (b"PK\x03\x04 cut short", "damaged"),
    ],
)
def test_a_faulty_table_is_refused_with_its_cause(tmp_path, content, message):
    (tmp_path / "table.csv").write_bytes(content)
    with pytest.raises(InputError, match=message):
        read(tmp_path / "table.csv")


@pytest.mark.parametrize("text", ["", ".", "nan", "inf", "1e999", "1.2.3", "12,34", "1 23", "--1", "0,123.4"])
def test_what_is_not_a_number(text):
    assert parse_number(text, ".") is None
