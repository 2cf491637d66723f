"""The findings by cause. What would make the main text long goes to the appendices."""

from collections.abc import Sequence

from reportlab.platypus import Flowable

from ifcfire.reports.pdf.fonts import MONO
from ifcfire.reports.pdf.grouping import Cause, Group, first_few
from ifcfire.reports.pdf.styles import VERDICTS
from ifcfire.reports.pdf.tables import Column, table, verdict_cell
from ifcfire.reports.pdf.text import counted, heading, note, paragraph, shorten, subheading

MAX_GROUPS = {"fail": 8, "undetermined": 5, "pass": 5, "not_applicable": 2}
# Every failing element is listed. With no rating given every member is undetermined, and such a list tells nothing.
MAX_UNDETERMINED_LISTED = 60
FURTHER_FINDINGS, ELEMENT_LIST = "Appendix: further findings", "Appendix: elements and GlobalIds"


def section(causes: Sequence[Cause]) -> list[Flowable]:
    if not causes:
        return []
    intro = "Findings are sorted by cause, worst first. Elements with the same finding share a row."
    if any(map(_is_listed, causes)):
        intro += " The last appendix gives their names and GlobalIds under the row's number."
    story = [heading("Findings", room=160), paragraph(intro)]
    for cause in causes:
        shown, rest = _split(cause)
        story += _cause(cause, shown)
        if rest:
            place = "the appendix" if _continues(cause) else "the member schedule and results.json"
            elements = counted(len({element for group in rest for element in group.elements}), "element")
            story.append(note(f"{counted(len(rest), 'more row')}, with {elements}: see {place}."))
    return story


def appendices(causes: Sequence[Cause]) -> list[Flowable]:
    further = [part for cause in causes if _continues(cause) for part in _cause(cause, _split(cause)[1])]
    return [*([heading(FURTHER_FINDINGS, room=140), *further] if further else []), *_element_list(causes)]


def _split(cause: Cause) -> tuple[list[Group], list[Group]]:
    limit = MAX_GROUPS[cause.verdict]
    return (cause.groups, []) if len(cause.groups) <= limit + 2 else (cause.groups[:limit], cause.groups[limit:])


def _continues(cause: Cause) -> bool:
    """Whether an appendix has the cause's other rows. The schedule has the figures of members that do not fail."""
    return bool(_split(cause)[1]) and (cause.verdict == "fail" or cause.rule != "member.resistance")


def _is_listed(cause: Cause) -> bool:
    return cause.verdict == "fail" or (
        cause.verdict == "undetermined" and len(cause.elements) <= MAX_UNDETERMINED_LISTED
    )


def _cause(cause: Cause, groups: Sequence[Group]) -> list[Flowable]:
    """What all the rows have in common is said once, above them."""
    clauses = list(dict.fromkeys(group.finding.clause for group in cause.groups))
    shared_cure = cause.cures[0] if len(cause.cures) == 1 else ""
    rows = [
        (
            verdict_cell(cause.verdict, group.number),
            f"{len(group.elements):,}",
            first_few([shorten(element.title, 44) for element in group.elements], 3),
            _finding(group, with_cure=not shared_cure, with_clause=len(clauses) > 1),
        )
        for group in groups
    ]
    columns = [Column("No.", 0.8), Column("Count", 0.75, right=True), Column("Elements", 3), Column("Finding", 6.6)]
    facts = [counted(len(cause.elements), "element"), cause.rule, *(clauses if len(clauses) == 1 else [])]
    return [
        subheading(f"{cause.number}. {VERDICTS[cause.verdict].label}: {cause.title}", room=100),
        note(" · ".join(filter(None, facts))),
        *([paragraph(shared_cure, lead="What to do:")] if shared_cure else []),
        table(columns, rows),
    ]


def _finding(group: Group, *, with_cure: bool, with_clause: bool) -> str:
    finding = group.finding
    lines = [f"{finding.message} ({finding.clause})" if with_clause and finding.clause else finding.message]
    if with_cure and finding.cure:
        lines.append(f"→ {finding.cure}")
    if finding.unconfirmed:
        lines.append(f"⚠ Uses unconfirmed values: {', '.join(finding.unconfirmed)}.")
    return "\n".join(lines)


def _element_list(causes: Sequence[Cause]) -> list[Flowable]:
    rows = [
        (verdict_cell(cause.verdict, group.number), item.mark, shorten(item.name), shorten(item.storey, 40), item.guid)
        for cause in filter(_is_listed, causes)
        for group in cause.groups
        for item in group.elements
    ]
    if not rows:
        return []
    columns = [
        Column("No.", 0.7),
        Column("Mark", 0.9),
        Column("Name", 5),
        Column("Storey", 1.8),
        Column("GlobalId", 2.05, font=MONO),
    ]
    intro = (
        f"Every element that fails, and those that are undetermined for a cause with at most {MAX_UNDETERMINED_LISTED} "
        "elements. results.json lists them all. Search for a GlobalId in any IFC viewer."
    )
    return [heading(ELEMENT_LIST, room=70), note(intro), table(columns, rows, size=6.4, dense=True)]
