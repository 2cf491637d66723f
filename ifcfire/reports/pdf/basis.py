"""What the verdicts rest on and what they leave out: assumptions, the model's quality, and what was not checked."""

from collections import defaultdict
from collections.abc import Iterable, Sequence

from reportlab.platypus import Flowable

from ifcfire.reports.pdf.fonts import MONO
from ifcfire.reports.pdf.grouping import Directory
from ifcfire.reports.pdf.styles import VERDICTS
from ifcfire.reports.pdf.tables import Cell, Column, table, verdict_cell
from ifcfire.reports.pdf.text import bullets, counted, heading, paragraph, shorten, subheading
from ifcfire.results import Assumption, Excluded, Note, Results

OVERRIDES = ("project file", "command line")
MAX_EXAMPLES = 3
MAX_BLOCKING = 20


def assumptions(results: Results) -> list[Flowable]:
    directory = Directory(results)
    ordered = sorted(results.assumptions, key=lambda item: (item.confirmed, item.source not in OVERRIDES))
    rows: list[Sequence[str | Cell]] = [
        (_source(item), item.text, item.clause, _scope(item.subjects, directory)) for item in ordered
    ]
    if not rows:
        return []
    columns = [Column("Source", 1.5), Column("Assumption", 5.6), Column("Clause", 1.8), Column("Applies to", 1.6)]
    return [heading("Assumptions"), paragraph("The verdicts hold only if these do."), table(columns, rows)]


def _source(assumption: Assumption) -> str | Cell:
    source = assumption.source.capitalize()
    if not assumption.confirmed:
        return verdict_cell("undetermined", f"Unconfirmed\n{source}")
    return Cell(source, fill=VERDICTS["not_applicable"].tint) if assumption.source in OVERRIDES else source


def _scope(guids: Sequence[str], directory: Directory) -> str:
    if not guids:
        return "All"
    if len(guids) > MAX_EXAMPLES:
        return counted(len(guids), "element")
    return ", ".join(element.mark or shorten(element.title, 30) for element in directory.find(guids))


def model_quality(results: Results) -> list[Flowable]:
    if not results.model_quality:
        return [heading("Quality of the model", room=20), paragraph("Reading the model gave no remarks.")]
    return [heading("Quality of the model", room=70), _notes(results.model_quality, Directory(results))]


def not_checked(results: Results) -> list[Flowable]:
    directory = Directory(results)
    story = bullets(item.text for item in results.not_checked if not item.subjects)
    if particular := [item for item in results.not_checked if item.subjects]:
        story.append(_notes(particular, directory))
    if results.excluded:
        story += [subheading("Excluded elements"), _notes(_by_reason(results.excluded), directory)]
    return [heading("What was not checked", room=70), *story] if story else []


def _by_reason(excluded: Sequence[Excluded]) -> list[Note]:
    guids: defaultdict[tuple[str, bool], list[str]] = defaultdict(list)
    for item in excluded:
        guids[item.reason, item.may_carry_load].append(item.guid)
    return [Note(text=text, subjects=tuple(same), blocks_pass=blocks) for (text, blocks), same in guids.items()]


def _notes(notes: Iterable[Note], directory: Directory) -> Flowable:
    """One row a note, with an example; a note that stands in the way of a pass lists its elements."""
    rows: list[Sequence[str | Cell]] = []
    for item in sorted(notes, key=lambda item: (not item.blocks_pass, -len(item.subjects))):
        elements = directory.find(item.subjects)
        shown = elements[: MAX_BLOCKING if item.blocks_pass else 1]
        names = [(shorten(element.title, 70), element.guid) for element in shown] or [("", "")]
        remark = verdict_cell("undetermined", f"Prevents a pass: {item.text}") if item.blocks_pass else item.text
        rows.append((remark, f"{len(elements):,}" if elements else "", *names[0]))
        rows += [("", "", *name) for name in names[1:]]
    columns = [
        Column("Remark", 5.2),
        Column("Count", 0.75, right=True),
        Column("For example", 2.7),
        Column("GlobalId", 2.35, font=MONO),
    ]
    return table(columns, rows)
