"""The findings: those that need action by cause, and the rest in short. Long lists go to the appendices."""

from collections import defaultdict
from collections.abc import Sequence

from reportlab.platypus import Flowable

from ifcfire.reports.elements import Element, describe
from ifcfire.reports.grouping import Cause, Group, split_cure
from ifcfire.reports.marks import Marks
from ifcfire.reports.pdf.dossier import Dossier
from ifcfire.reports.pdf.fonts import MONO
from ifcfire.reports.pdf.styles import VERDICTS
from ifcfire.reports.pdf.tables import Cell, Column, table, verdict_cell
from ifcfire.reports.pdf.text import heading, note, paragraph, subheading
from ifcfire.reports.wording import NONE, counted, rounded_down, shorten

MAX_GROUPS = 10
# Every failing element is listed. With no rating given every member is undetermined, and such a list tells nothing.
MAX_UNDETERMINED_LISTED = 60
SETTLED = {"pass": "Checks that pass", "not_applicable": "Checks that do not apply"}
SCHEDULED_RULE = "member.resistance"  # its figures are in the member schedule


def section(dossier: Dossier) -> list[Flowable]:
    if not (causes := dossier.causes):
        return []
    story = [heading("Findings", room=150), note(_introduction(causes))]
    for cause in causes:
        if cause.needs_action:
            story += _cause(cause, cause.groups[:MAX_GROUPS], dossier.marks)
            if rest := cause.groups[MAX_GROUPS:]:
                story.append(note(f"This cause has {counted(len(rest), 'more row')} in the appendix."))
    for verdict, title in SETTLED.items():
        if rows := [row for same in _same_words(causes, verdict) for row in _settled(same, dossier.marks)]:
            columns = [Column("Check", 3.3), Column("Elements", 2.2), Column("Finding", 6)]
            story += [subheading(title), table(columns, rows, size=6.8)]
    return story


def further_findings(dossier: Dossier) -> list[Flowable]:
    long = [cause for cause in dossier.causes if cause.needs_action and len(cause.groups) > MAX_GROUPS]
    story = [part for cause in long for part in _cause(cause, cause.groups[MAX_GROUPS:], dossier.marks)]
    return [heading("Appendix: further findings", room=140), *story] if story else []


def _introduction(causes: Sequence[Cause]) -> str:
    text = "By cause, worst first. Elements with the same finding share a row."
    if any(group.merged for cause in causes for group in cause.groups):
        text += " Where their figures differ, the row gives the range."
    if any(map(_is_listed, causes)):
        text += " The last appendix lists the elements of each numbered row, with their GlobalIds."
    return text


def _cause(cause: Cause, groups: Sequence[Group], marks: Marks) -> list[Flowable]:
    """What the rows have in common is said once."""
    clauses = list(dict.fromkeys(group.finding.clause for group in groups))
    cures = {group.finding.cure for group in groups}
    shared_cure = cures.pop() if len(cures) == 1 else ""
    alternatives: defaultdict[str, list[str]] = defaultdict(list)
    rows = []
    for group in groups:
        cure, others = split_cure("" if shared_cure else group.finding.cure)
        for other in others:
            alternatives[other].append(group.number)
        text = _finding(group, cure, with_clause=len(clauses) > 1)
        rows.append((verdict_cell(cause.verdict, group.number), _elements(group.elements, marks), text))
    facts = [counted(len(cause.elements), "element"), cause.rule, *(clauses if len(clauses) == 1 else [])]
    return [
        subheading(f"{cause.number}. {VERDICTS[cause.verdict].label}: {cause.title}", room=110),
        note(" · ".join(filter(None, facts))),
        *([paragraph(shared_cure, lead="What to do:")] if shared_cure else []),
        table([Column("No.", 0.7), Column("Elements", 2.7), Column("Finding", 7.6)], rows),
        *(note(f"{', '.join(numbers)}: {text}") for text, numbers in alternatives.items()),
    ]


def _elements(elements: Sequence[Element], marks: Marks) -> str:
    listed = marks.listed(element.guid for element in elements)
    return describe(elements) + (f"\n{shorten(listed)}" if listed else "")


def _finding(group: Group, cure: str = "", *, with_clause: bool = False) -> str:
    finding = group.finding
    lines = [f"{finding.message} ({finding.clause})" if with_clause and finding.clause else finding.message]
    if cure:
        lines.append(f"→ {cure}")
    return "\n".join([*lines, *_unconfirmed([group])])


def _unconfirmed(groups: Sequence[Group]) -> list[str]:
    values = dict.fromkeys(value for group in groups for value in group.finding.unconfirmed)
    return [f"⚠ Unconfirmed: {'; '.join(values)}."] if values else []


def _same_words(causes: Sequence[Cause], verdict: str) -> list[list[Cause]]:
    """The causes of one verdict, with those together that several rules give in the same words."""
    same: defaultdict[tuple[str, ...], list[Cause]] = defaultdict(list)
    for cause in causes:
        if cause.verdict == verdict:
            rows = (_finding(group) + "".join(item.guid for item in group.elements) for group in cause.groups)
            same[cause.title, *rows].append(cause)
    return list(same.values())


def _settled(same: Sequence[Cause], marks: Marks) -> list[Sequence[str | Cell]]:
    cause, rules = same[0], ", ".join(each.rule for each in same)
    clauses = "; ".join(dict.fromkeys(group.finding.clause for each in same for group in each.groups))
    check = verdict_cell(cause.verdict, f"{cause.title}\n{rules}\n{clauses}")
    if cause.rule == SCHEDULED_RULE and len(cause.groups) > 1:
        lines = ["The member schedule gives their temperatures and times.", *_unconfirmed(cause.groups)]
        return [(check, _elements(cause.elements, marks), "\n".join(lines))]
    return [
        (check._replace(text=cause.title) if index else check, _elements(group.elements, marks), _finding(group))
        for index, group in enumerate(cause.groups)
    ]


def _is_listed(cause: Cause) -> bool:
    few = len(cause.elements) <= MAX_UNDETERMINED_LISTED
    return cause.verdict == "fail" or (cause.verdict == "undetermined" and few)


def element_list(dossier: Dossier) -> list[Flowable]:
    rows: list[Sequence[str | Cell]] = [
        (verdict_cell(cause.verdict, group.number), *_element(element, dossier.marks))
        for cause in filter(_is_listed, dossier.causes)
        for group in cause.groups
        for element in group.elements
    ]
    if not rows:
        return []
    columns = [
        Column("No.", 24),
        Column("Mark", 24),
        Column("Name", 155),
        Column("Section", 66),
        Column("Storey", 72),
        *(Column(title, 27, right=True) for title in ("θcr\n°C", "Lasts\nmin", "Give\nmm")),
        Column("GlobalId", 97, font=MONO),
    ]
    intro = (
        f"Every element that fails, and the undetermined ones where a cause has at most {MAX_UNDETERMINED_LISTED}; "
        "results.json lists them all. Give: the thickness proposed in the protection schedule."
    )
    title = heading("Appendix: elements and GlobalIds", room=100)
    return [title, note(intro), table(columns, rows, size=6.4, dense=True)]


def _element(element: Element, marks: Marks) -> list[str]:
    mark, section, figures = "", "", ["", "", ""]
    if member := element.member:
        mark, section, thickness = marks.of(member), shorten(member.section, 40), member.proposed_thickness_mm
        figures = [rounded_down(member.critical_temperature_c), rounded_down(member.achieved_minutes)]
        figures.append(NONE if thickness is None else f"{thickness:g}")
    return [mark, shorten(element.title), section, shorten(element.storey, 40), *figures, element.guid]
