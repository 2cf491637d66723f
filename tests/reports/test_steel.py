import math
import re
from io import BytesIO

import pytest
from pypdf import PdfReader

from ifcfire.reports.explain import explain, steps_of
from ifcfire.reports.pdf.document import render_pdf
from tests.steelwork import beam, board, checked, entry, tower

# Each unit in newtons and metres.
UNITS = {"kNm": 1e3, "kN": 1e3, "cm²": 1e-4, "cm³": 1e-6, "cm⁴": 1e-8, "MPa": 1e6, "GPa": 1e9, "°C": 1, "m": 1}
SIGNS = {"×": "*", "−": "-", "^": "**", "²": "**2", "√": "sqrt", "ln": "log", "π": "pi"}


def evaluated(arithmetic):
    text = re.sub(rf"([\d.]+) ({'|'.join(UNITS)})", lambda match: f"({match[1]} * {UNITS[match[2]]})", arithmetic)
    for sign, python in SIGNS.items():
        text = text.replace(sign, python)
    return eval(text, vars(math).copy())


@pytest.mark.parametrize(
    ("model", "name", "keys", "sums"),
    [
        (beam(), "A", {"moment_knm": 200, "protection": board(20)}, 6),
        (beam(), "A", {"moment_knm": 200, "shear_kn": 250}, 7),
        (beam(slab=None), "A", {}, 8),
        (beam(), "A", {"axial_kn": -300, "moment_knm": 100, "moment_z_knm": 5}, 8),
        (tower(1), "A0", {}, 14),
        (tower(1), "A0", {"axial_kn": 500, "moment_knm": 60, "moment_z_knm": 10}, 17),
        (tower(1, section="IPE500"), "A0", {"axial_kn": 300}, 13),
    ],
)
def test_the_printed_numbers_give_the_printed_results(tmp_path, model, name, keys, sums):
    found = checked(tmp_path, model, entry(name, **keys))
    lines = [line for step in steps_of(found.results, found.row(name)) for line in step.numbers.split(";  ")]
    arithmetic = [line.split(" = ") for line in lines if re.match(r"[\d√π(].*[×/].* = ", line)]
    assert len(arithmetic) == sums
    for left, right in arithmetic:
        assert evaluated(left) == pytest.approx(evaluated(right), rel=3e-3)


def test_the_printed_step_of_heating_can_be_followed(tmp_path):
    v = checked(tmp_path, beam()).values()
    gas, steel = v["gas_now"] + 273, v["theta_now"] + 273
    flux = v["convection"] * (gas - steel) + 0.7 * 5.67e-8 * (gas**4 - steel**4)
    assert v["factor"] * flux * v["step"] / (v["c_a"] * 7850) == pytest.approx(v["rise"], abs=0.15)


def test_the_explanation_holds_the_clauses_the_verdict_and_the_assumptions(tmp_path):
    found = checked(tmp_path, beam(), entry(utilisation=0.5))
    text = explain(found.results, found.row())
    for part in (
        "formula 4.22",
        "0.5^3.833",
        "584.6 °C",
        "member.resistance: FAIL",
        "the engineer's own",
        "within 584.6 °C for 60 min",
    ):
        assert part in text


def test_the_report_prints_the_schedule_and_its_cost(tmp_path):
    own = '[protection.systems.gypsum-board]\ntitle = "<b>board {x}"\nthicknesses_mm = [25]\nrate_per_m2 = 100\n'
    results = checked(tmp_path, beam(), own + entry("Column", rating='"R0"')).results
    text = " ".join(" ".join(page.extract_text().split()) for page in PdfReader(BytesIO(render_pdf(results))).pages)
    assert "Protection schedule" in text
    # 5.7 m of a box of 0.98 m.
    assert "<b>board {x} Ground floor 25 1 5.7 5.6 0.140 559" in text
