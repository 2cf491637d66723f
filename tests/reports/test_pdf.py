"""The report, drawn from made-up results and read back with pypdf."""

from datetime import UTC, datetime
from io import BytesIO

import pytest
from pypdf import PdfReader

from ifcfire.reports.pdf.document import render_pdf
from ifcfire.results import Assumption, Excluded, Finding, FireWallResult, MemberResult, ModelSource, Note, Results


def guid(index):
    return f"0Guid{index:017d}"


def member(index, verdict="fail", **changes):
    values = {
        "guid": guid(index),
        "name": f"Beam {index}",
        "mark": f"B{index}",
        "ifc_class": "IfcBeam",
        "storey": "Ground",
        "role": "beam",
        "material": "steel",
        "material_name": "S355",
        "grade": "S355",
        "section": "IPE400",
        "section_shape": "I",
        "depth_mm": 400,
        "width_mm": 180,
        "area_cm2": 84.5,
        "length_m": 6,
        "start_m": (index % 40 * 2, index // 40 * 6, 3),
        "end_m": (index % 40 * 2, index // 40 * 6 + 6, 3),
        "exposure_sides": 4,
        "exposure_reason": "no slab",
        "exposure_source": "derived",
        "section_factor_per_m": 173,
        "box_section_factor_per_m": 137,
        "protection": None,
        "required_minutes": 60,
        "duplicate_of": None,
        "verdict": verdict,
        "achieved_minutes": 12.0,
    }
    return MemberResult(**values | changes)


def finding(index, verdict="fail", **changes):
    values = {"rule": "member.resistance", "clause": "4.2.4", "message": "Lasts 12 min.", "cause": "Bare steel"}
    return Finding(verdict=verdict, subject=guid(index), **values | {"cure": "Board it."} | changes)


def wall(**changes):
    values = {
        "guid": guid(9999),
        "name": "FW1",
        "storey": "Architect's level",
        "rating_minutes": 120,
        "rating_source": "model",
        "doubtful": False,
        "thickness_mm": 200,
        "bottom_m": 0,
        "top_m": 4,
        "lines_m": (((0, 3), (12, 3)),),
        "verdict": "pass",
    }
    return FireWallResult(**values | changes)


def results(verdict="fail", **changes):
    lists = ["members", "excluded", "fire_walls", "slabs", "findings", "assumptions", "warnings", "model_quality"]
    values = {
        "ifcfire_version": "1.0",
        "created": datetime(2026, 1, 2, tzinfo=UTC),
        "project": "Depot",
        "models": (ModelSource(name="depot.ifc", sha256="0" * 64, ifc_schema="IFC4", application=""),),
        "rule_pack": "en",
        "fire_curve": "standard",
        "required_minutes": 60,
        "headline": "The headline.",
        "not_checked": (),
    }
    return Results(verdict=verdict, **dict.fromkeys(lists, ()) | values | changes)


def pages(of):
    return [" ".join(page.extract_text().split()) for page in PdfReader(BytesIO(render_pdf(of))).pages]


def text(of):
    return " ".join(pages(of))


def failing(count):
    return results(members=[member(i) for i in range(count)], findings=[finding(i) for i in range(count)])


def test_first_page_gives_the_result_and_then_the_cure():
    first = pages(failing(2))[0]
    assert first.index("FAIL") < first.index("What to fix first") < first.index("Board it.")


@pytest.mark.parametrize(
    ("verdict", "banner"), [("not_applicable", "NOTHING WAS CHECKED"), ("undetermined", "UNDETERMINED")]
)
def test_an_open_result_does_not_read_as_a_pass(verdict, banner):
    report = text(results(verdict))
    assert banner in report
    assert "PASS" not in report


def test_failures_come_before_commoner_open_points_and_columns_before_beams():
    members = [member(0, role="column"), *(member(i) for i in range(1, 8))]
    findings = [finding(i, "undetermined", cause="Open point") for i in range(3, 8)]
    findings += [finding(1), finding(2), finding(0, cause="Weak column")]
    first = pages(results(members=members, findings=findings))[0]
    assert first.index("Weak column") < first.index("Bare steel") < first.index("Open point")


def test_identical_findings_are_printed_once_and_every_failing_element_can_be_found():
    report = text(failing(300))
    assert report.count("Lasts 12 min.") == 1
    assert all(f"Beam {i} Ground {guid(i)}" in report for i in range(300))


def test_main_text_does_not_grow_with_identical_members():
    def main_pages(count):
        return next(i for i, page in enumerate(pages(failing(count))) if "Appendix:" in page)

    assert main_pages(1000) <= main_pages(10) + 1


def test_no_distinct_failure_is_lost_when_there_are_many():
    findings = [finding(i, message=f"Reason {i}.") for i in range(60)]
    report = text(results(members=[member(i) for i in range(60)], findings=findings))
    assert all(f"Reason {i}." in report for i in range(60))


@pytest.mark.parametrize("name", ["<b>x</b> &amp; <img", "Δοκός θ", "Słup żelbetowy", "Балка"])
def test_model_text_is_printed_as_it_is(name):
    report = text(results(project=name, members=[member(0, name=name, storey=name)], findings=[finding(0)]))
    assert f"check {name} FAIL" in report
    assert f"{name} {name} {guid(0)}" in report


@pytest.mark.parametrize("name", ["W" * 20_000, "word " * 4000, "line\n" * 500, "\x00\x1b梁"], ids=range(4))
def test_outlandish_names_do_not_break_the_report(name):
    odd = member(0, name=name, mark=name, storey=name, section=name, protection=name)
    notes = [Note(text=name, subjects=(guid(0),))]
    report = pages(
        results(
            project=name,
            members=[odd],
            fire_walls=[wall(name=name)],
            findings=[finding(0, message=name, cure=name, cause=name)],
            warnings=notes,
            model_quality=notes,
            not_checked=notes,
        )
    )
    assert guid(0) in report[-1]
    assert len(report) < 12


def test_unconfirmed_values_are_marked_on_the_first_page_beside_the_finding_and_in_the_assumptions():
    report = pages(
        results(
            members=[member(0)],
            findings=[finding(0, unconfirmed=("cth",))],
            assumptions=[Assumption(text="cth is 0.011", source="rule pack", confirmed=False)],
        )
    )
    assert "Unconfirmed values are used in 1 finding" in report[0]
    assert "unconfirmed values: cth" in " ".join(report)
    assert "Unconfirmed Rule pack cth is 0.011" in " ".join(report)


def test_an_unread_member_is_on_the_first_page_and_can_be_found():
    unread = [
        Excluded(guid=guid(i), name="Lost", ifc_class="IfcBeam", reason="Its shape is cyclic.", may_carry_load=True)
        for i in range(9)
    ]
    report = pages(results("undetermined", excluded=unread))
    assert "9 elements that may carry load could not be read" in report[0]
    assert all(guid(i) in " ".join(report) for i in range(9))


def test_plans_go_upwards_and_show_a_wall_by_its_height():
    upper = member(0, storey="Attic", start_m=(0, 0, 9), end_m=(0, 6, 9))
    report = text(results(members=[upper, member(1)], fire_walls=[wall()]))
    assert report.index("Ground: 1 member") < report.index("FW1, 120 min") < report.index("Attic: 1 member")
    assert report.count("FW1, 120 min") == 1


def test_schedule_merges_like_members_and_never_rounds_their_minutes_up():
    members = [member(0, achieved_minutes=59.7), member(1, achieved_minutes=31.2), member(2, section="HEB300")]
    report = text(results(members=members))
    assert "B0, B1 2 beam IPE400" in report
    assert "31– 59 60" in report


def test_same_results_give_the_same_bytes():
    assert render_pdf(failing(3)) == render_pdf(failing(3))
