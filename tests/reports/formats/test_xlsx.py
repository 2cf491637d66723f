"""The workbook, written by XlsxWriter and read back by openpyxl."""

from io import BytesIO

import openpyxl
import pytest

from ifcfire.reports.xlsx import render_xlsx
from ifcfire.results import Excluded, Note


def workbook(results):
    return openpyxl.load_workbook(BytesIO(render_xlsx(results)))


def rows(sheet):
    titles, *values = sheet.values
    return [dict(zip(titles, row, strict=True)) for row in values]


def schedule(results):
    return {row["GlobalId"]: row for row in rows(workbook(results)["Schedule"])}


def test_a_bare_beam_has_what_a_contractor_prices_from(house):
    row = schedule(house.results)[house.low]
    member = house.results.members[0]
    expected = {"Name": "Low beam", "Section": "IPE400", "Length (m)": 6, "Heated sides": 4, "Verdict": "Fail"}
    expected |= {"Required period (min)": 60, "Status": "proposed", "System": "gypsum board"}
    assert expected.items() <= row.items()
    assert row["Thickness (mm)"] == member.proposed_thickness_mm
    assert 0 <= member.critical_temperature_c - row["Critical temperature (°C)"] < 1
    # IPE 400 in the section tables, and its box of 400 × 180 mm.
    assert row["Section factor Am/V (1/m)"] == pytest.approx(174, abs=1)
    assert row["Box section factor (1/m)"] == pytest.approx(137, abs=1)
    assert row["Area (m²)"] == pytest.approx(2 * (0.4 + 0.18) * 6, abs=0.02)


def test_protection_that_is_there_already_is_priced_too(house):
    row = schedule(house.results)[house.cased]
    assert (row["Verdict"], row["Status"], row["Thickness (mm)"]) == ("Pass", "specified", 40)
    assert row["Area (m²)"] == pytest.approx(4 * 0.3 * 3, abs=0.02)


def test_a_member_with_no_proposal_does_not_read_as_needing_nothing(house):
    row = schedule(house.results)[house.timber]
    assert row["Area (m²)"] is None
    assert "does not pass" in row["Remarks"]


def test_every_member_and_finding_has_a_row_and_the_areas_add_up(office):
    book = workbook(office)
    members, findings = rows(book["Schedule"]), rows(book["Findings"])
    assert sorted(row["GlobalId"] for row in members) == sorted(member.guid for member in office.members)
    assert sorted((row["GlobalId"], row["Finding"]) for row in findings) == sorted(
        (finding.subject, finding.message) for finding in office.findings
    )
    assert findings[0]["Verdict"] == "Fail"
    assert book["Findings"].row_dimensions[2].height >= 30  # its text wraps
    total = sum(row["Area (m²)"] for row in rows(book["Quantities"]))
    assert sum(row["Area (m²)"] or 0 for row in members) == pytest.approx(total, rel=0.002)
    assert any("firewall.beam for 120 min" in (row["Remarks"] or "") for row in members)


def test_a_made_up_thickness_says_so_on_its_row(house):
    beam = house.results.members[0]
    items = [item.model_copy(update={"made_up": True}) for item in beam.protection_items]
    results = house.results.model_copy(update={"members": [beam.model_copy(update={"protection_items": items})]})
    assert "do not order" in schedule(results)[house.low]["Remarks"]
    assert "do not order" in rows(workbook(results)["Quantities"])[0]["System"]


@pytest.mark.parametrize("text", ["=1+1", "{=A1}", "mailto:x", "007", "<r>&</r>", "Słup θ Балка", "Fail"])
def test_text_stays_text(renamed, text):
    book = workbook(renamed(text))
    assert {(cell.value, cell.data_type, cell.hyperlink) for cell in book["Schedule"]["B"][1:]} == {(text, "s", None)}
    assert not any(cell.data_type == "f" for sheet in book for row in sheet for cell in row)


def test_control_characters_and_endless_names_leave_a_readable_file(renamed, house):
    assert schedule(renamed("a\x01b\uffff\x1bc"))[house.low]["Name"] == "a b  c"
    assert schedule(renamed("x" * 40_000 + "end"))[house.low]["Name"].endswith("xend")


def test_what_was_not_checked_is_listed(empty):
    left = Excluded(guid="g", name="Arch", ifc_class="IfcBeam", reason="No shape.", may_carry_load=True)
    book = workbook(empty.model_copy(update={"excluded": [left]}))
    assert rows(book["Schedule"]) == []
    assert ("yes", "Arch", "g", "IfcBeam", "No shape.") in book["Not checked"].values
    assert dict(book["About"].values)["Result"].startswith("NOTHING WAS CHECKED")


def test_the_project_file_is_named_with_its_hash(house):
    about = list(workbook(house.results)["About"].values)
    assert about[about.index(("Input", "fire.toml")) + 1] == ("SHA-256", house.results.other_inputs[0].sha256)


def test_a_warning_that_stops_a_pass_is_under_not_checked_with_its_elements(house):
    note = Note(text="Its forces are upside down.", subjects=(house.low,), blocks_pass=True)
    sheet = workbook(house.results.model_copy(update={"warnings": [note]}))["Not checked"]
    assert ("yes", "Low beam", house.low, None, note.text) in sheet.values


def test_an_undetermined_member_with_a_proposal_is_not_settled_by_it(house):
    beam = house.results.members[0].model_copy(update={"verdict": "undetermined"})
    assert (
        "may not make it pass" in schedule(house.results.model_copy(update={"members": [beam]}))[house.low]["Remarks"]
    )


def test_a_proposal_at_a_fire_wall_gives_the_walls_limit_beside_the_critical_temperature(office):
    row = next(row for row in schedule(office).values() if "firewall.beam for" in (row["Remarks"] or ""))
    assert row["Limit for the proposal (°C)"] == 500 < row["Critical temperature (°C)"]
