"""One member's calculation as plain text, formula by formula, with the numbers put in."""

from collections.abc import Iterator
from typing import NamedTuple

from ifcfire.results import MemberResult, Results


class Step(NamedTuple):
    title: str
    symbols: str
    numbers: str
    clause: str


def steps_of(results: Results, member: MemberResult) -> list[Step]:
    if member.calculation is None:
        return []
    calculation = results.calculations[member.calculation]
    values = {key: _text(value) for key, value in calculation.values.items()}
    formulas = (results.formulas[key] for key in calculation.steps)
    return [Step(step.title, step.symbols, _filled(step.numbers, values), step.clause) for step in formulas]


def explain(results: Results, member: MemberResult) -> str:
    sections = {
        f"{member.name or 'Unnamed member'} ({member.guid})": list(description(member)),
        "Calculation": list(_calculation(results, member)),
        "Findings": list(_findings(results, member)),
        "Assumptions": [
            f"- {each.text}{'' if each.confirmed else ' Not confirmed against its source.'} ({each.source})"
            for each in results.assumptions
            if member.guid in each.subjects
        ],
    }
    return "\n\n".join("\n".join([title, "=" * len(title), *lines]) for title, lines in sections.items() if lines)


def description(member: MemberResult) -> Iterator[str]:
    material = " ".join(filter(None, [member.material, member.grade]))
    size = f"{member.length_m:.2f} m long, A = {member.area_cm2:.1f} cm²"
    yield f"{member.role.capitalize()}, {member.section}, {material}, {size}"
    yield f"Heated on {member.exposure_sides} sides: {member.exposure_reason}"
    yield f"Protection: {member.protection or 'none'}"
    yield f"Required: {'not given' if member.required_minutes is None else f'{member.required_minutes} min'}"
    if member.load_basis:
        yield f"Load: {member.load_basis}"
        yield f"Governing mode: {member.governing_mode}"


def _calculation(results: Results, member: MemberResult) -> Iterator[str]:
    for number, step in enumerate(steps_of(results, member), start=1):
        yield f"{number:2}. {step.title}" + (f"  [{step.clause}]" if step.clause else "")
        yield f"      {step.symbols}"
        yield f"      {step.numbers}"
    for resistance, unit in ((member.resistance_kn, "kN"), (member.resistance_knm, "kNm")):
        if resistance is not None:
            yield f"      R = {_text(resistance)} {unit} at the required time"


def _findings(results: Results, member: MemberResult) -> Iterator[str]:
    for finding in results.findings:
        if finding.subject == member.guid:
            yield f"{finding.rule}: {finding.verdict.replace('_', ' ').upper()}  [{finding.clause}]"
            yield from (f"      {text}" for text in (finding.message, finding.cure) if text)


def _text(value: float | str) -> str:
    return value if isinstance(value, str) else f"{value:z.10g}"


def _filled(template: str, values: dict[str, str]) -> str:
    """Not `format`, since the template may come from a results file, which anyone can edit."""
    first, *rest = template.split("{")
    return first + "".join(values.get(name, "?") + tail for name, _, tail in (part.partition("}") for part in rest))
