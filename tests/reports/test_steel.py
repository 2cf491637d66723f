import math
import re
from io import BytesIO

import pytest
from pypdf import PdfReader

from ifcfire.reports.explain import explain, steps_of
from ifcfire.reports.pdf.document import render_pdf
from tests.steelwork import beam, board, checked, entry, tower

# Each unit in newtons and metres.
UNITS = {"kNm": 1e3, "kN": 1e3, "cm²": 1e-4, "cm³": 1e-6, "MPa": 1e6, "°C": 1}


def evaluated(arithmetic):
    text = re.sub(rf"([\d.]+) ({'|'.join(UNITS)})", lambda match: f"({match[1]} * {UNITS[match[2]]})", arithmetic)
    text = text.replace("×", "*").replace("−", "-").replace("^", "**").replace("√", "sqrt").replace("ln", "log")
    return eval(text, {"sqrt": math.sqrt, "log": math.log})


@pytest.mark.parametrize(
    ("model", "name", "keys", "sums"),
    [
        (beam(), "A", {"moment_knm": 200, "protection": board(20)}, 4),
        (beam(slab=None), "A", {}, 5),
        (beam(), "A", {"axial_kn": -300, "moment_knm": 100, "moment_z_knm": 5}, 6),
        (tower(1), "A0", {"axial_kn": 900}, 6),
        (tower(1), "A0", {"axial_kn": 500, "moment_knm": 60, "moment_z_knm": 10}, 8),
        (tower(1, section="IPE500"), "A0", {"axial_kn": 300}, 6),
    ],
)
def test_the_printed_numbers_give_the_printed_results(tmp_path, model, name, keys, sums):
    found = checked(tmp_path, model, entry(name, **keys))
    lines = [step.numbers.split(": ")[-1].split(";")[0] for step in steps_of(found.results, found.row(name))]
    arithmetic = [line.split(" = ") for line in lines if re.match(r"[\d√].*[×/].* = ", line)]
    assert len(arithmetic) == sums
    for left, right in arithmetic:
        assert evaluated(left) == pytest.approx(evaluated(right), rel=3e-3)


def test_the_explanation_holds_the_clauses_the_verdict_and_the_assumptions(tmp_path):
    found = checked(tmp_path, beam(), entry(utilisation=0.5))
    text = explain(found.results, found.row())
    for part in ("formula 4.22", "0.5^3.833", "584.6 °C", "member.resistance: FAIL", "the engineer's own"):
        assert part in text


def test_the_report_prints_the_schedule_and_its_cost(tmp_path):
    own = '[protection.systems.gypsum-board]\ntitle = "<b>board {x}"\nthicknesses_mm = [25]\nrate_per_m2 = 100\n'
    results = checked(tmp_path, beam(), own + entry("Column", rating='"R0"')).results
    text = " ".join(" ".join(page.extract_text().split()) for page in PdfReader(BytesIO(render_pdf(results))).pages)
    assert "Protection schedule" in text
    # 5.7 m of a box of 0.98 m.
    assert "<b>board {x} Ground floor 25 1 5.7 5.6 0.140 559" in text
