"""One run of the command, with awkward text in every input, read back in every format."""

import json
import re
from xml.etree import ElementTree
from zipfile import ZipFile

import ifcopenshell
import ifcopenshell.util.element
import openpyxl
import pytest
from pypdf import PdfReader
from typer.testing import CliRunner

from ifcfire.cli import app
from ifcfire.reports.checked_ifc import properties_of
from ifcfire.results import Excluded
from sample_models.builder import ModelBuilder

TEXT = "=1+1 <b> </script> [red] & $x {y} θ ł Ж"
FILE = "=1+1 [red] & θłЖ"


@pytest.fixture(scope="module")
def out(tmp_path_factory):
    folder = tmp_path_factory.mktemp("awkward")
    model = ModelBuilder(name=TEXT)
    model.storey(f"{TEXT}\x01", 0)
    model.member((0, 0, 3), (6, 0, 3), "IPE400", name=TEXT, storey=f"{TEXT}\x01")
    model.member((9, 0, 0), (9, 0, 3), (0.2, 0.2), name="a\x01\x1b" + "b" * 5000, material=f"{TEXT}\x0b")
    model.wall((3, -2), (3, 2), 4, rating="REI 120", name=f"{TEXT}\x02")
    project = folder / f"{FILE}.toml"
    project.write_text(f'[project]\nname = "{TEXT}\\u0007"\n[protection]\ncurrency = "{TEXT}"', encoding="utf-8")
    arguments = [str(model.write(folder / f"{FILE}.ifc")), "--project", str(project), "--out", str(folder / "out")]
    done = CliRunner().invoke(app, ["check", *arguments, "--rating", "R60", "--format", "pdf,json,html,xlsx,bcf,ifc"])
    assert done.exit_code == 0, done.exception
    return folder / "out"


@pytest.fixture(scope="module")
def beam(out):
    return next(each for each in json.loads((out / "results.json").read_bytes())["members"] if each["name"] == TEXT)


def test_the_pdf(out, beam):
    pages = [" ".join(page.extract_text().split()) for page in PdfReader(out / "report.pdf").pages]
    assert all(text in pages[0] for text in (TEXT, f"{FILE}.ifc", f"{FILE}.toml", "FAIL"))
    assert f"M1 {TEXT} IPE400" in pages[-1]
    assert f"{int(beam['achieved_minutes'])} {beam['proposed_thickness_mm']:g} {beam['guid']}" in pages[-1]


def test_the_page(out, beam):
    page = (out / "report.html").read_text("utf-8")
    data = json.loads(re.search(r'application/json"[^>]*>(.*?)</script>', page, re.DOTALL)[1])
    row = next(each for each in data["elements"] if each["guid"] == beam["guid"])
    assert (row["name"], row["mark"], row["verdict"]) == (TEXT, "M1", "fail")
    assert ["Input", f"{FILE}.toml"] in data["run"]
    assert TEXT not in page


def test_the_workbook(out, beam):
    book = openpyxl.load_workbook(out / "schedule.xlsx")
    first = [cell.value for cell in book["Schedule"][2]]
    assert first[:2] == ["M1", TEXT]
    assert {beam["guid"], "Fail", beam["proposed_thickness_mm"]} <= set(first)
    assert not any(cell.data_type == "f" for sheet in book for row in sheet for cell in row)


def test_the_topics(out, beam):
    with ZipFile(out / "findings.bcf") as archive:
        trees = [ElementTree.fromstring(archive.read(name)) for name in archive.namelist() if ".bcf" in name]
    assert any(TEXT in tree.findtext("Topic/Description", "") for tree in trees)
    assert any(node.get("IfcGuid") == beam["guid"] for tree in trees for node in tree.iter("Component"))


def test_the_copy(out, beam):
    file = ifcopenshell.open(out / "checked.ifc")
    found = ifcopenshell.util.element.get_pset(file.by_guid(beam["guid"]), "ifcfire_Results")
    assert (found["Verdict"], found["BuildingVerdict"]) == ("Fail", "Fail")
    assert found["AchievedMinutes"] == beam["achieved_minutes"]


def test_a_member_that_could_not_be_read_is_undetermined_in_the_copy(empty):
    left = Excluded(guid="g", name="Arch", ifc_class="IfcBeam", reason="No shape.", may_carry_load=True)
    found = properties_of(empty.model_copy(update={"excluded": [left]}))["g"]
    assert (found["Verdict"], found["Note"]) == ("Undetermined", "No shape.")
