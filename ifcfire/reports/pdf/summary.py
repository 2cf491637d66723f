"""The first page: the overall result, and what to do about it."""

from collections import Counter
from collections.abc import Sequence

from reportlab.lib.styles import ParagraphStyle
from reportlab.platypus import Flowable, Spacer, Table, TableStyle

from ifcfire.reports.elements import Directory, describe
from ifcfire.reports.grouping import Cause
from ifcfire.reports.pdf.fonts import BOLD
from ifcfire.reports.pdf.styles import BODY, MUTED, TEXT_WIDTH, TITLE, VERDICTS
from ifcfire.reports.pdf.tables import Cell, Column, table, verdict_cell
from ifcfire.reports.pdf.text import bullets, heading, note, paragraph, subheading
from ifcfire.reports.wording import NONE, counted, shorten
from ifcfire.results import Note, Results
from ifcfire.results.findings import WORST_FIRST

REPORT_TITLE = "Structural fire check"
OVERALL = {
    "fail": "FAIL",
    "undetermined": "UNDETERMINED",
    "pass": "PASS",
    "not_applicable": "NOTHING WAS CHECKED",
}
MAX_CAUSES = 6


def section(results: Results, causes: Sequence[Cause]) -> list[Flowable]:
    failing = [cause for cause in causes if cause.verdict == "fail"]
    open_causes = [cause for cause in causes if cause.verdict == "undetermined"]
    return [
        paragraph(REPORT_TITLE, TITLE),
        paragraph(shorten(results.project), ParagraphStyle("project", BODY, fontSize=11, leading=15, spaceAfter=9)),
        _banner(results),
        Spacer(0, 6),
        _facts(results),
        *_actions("What to fix first", failing),
        *_actions("What is needed for a verdict", open_causes),
        *_reservations(results),
        *_rules(results),
    ]


def _banner(results: Results) -> Flowable:
    style = VERDICTS[results.verdict]
    large = ParagraphStyle("verdict", BODY, fontName=BOLD, fontSize=15, leading=18, textColor=style.colour)
    content = [paragraph(OVERALL[results.verdict], large), paragraph(results.headline)]
    cell = (0, 0)
    box = TableStyle([("BACKGROUND", cell, cell, style.tint), ("LINEBEFORE", cell, cell, 3, style.colour)])
    for side in ("LEFT", "RIGHT", "TOP", "BOTTOM"):
        box.add(f"{side}PADDING", cell, cell, 9)
    return Table([[content]], [TEXT_WIDTH], style=box)


def _facts(results: Results) -> Flowable:
    minutes = results.required_minutes
    required = {None: "No general rating was given", 0: "No general requirement (R0)"}.get(minutes, f"R{minutes}")
    models = [f"{shorten(model.name)} ({model.ifc_schema})" for model in results.models]
    contents = (
        f"{counted(len(results.members), 'member')} measured, {len(results.excluded):,} excluded; "
        f"{counted(len(results.fire_walls), 'fire wall')}"
    )
    rows = {
        "Model": ", ".join(models),
        "Contents": contents,
        "Requirement": f"{required}; {results.fire_curve} fire curve; rule pack {results.rule_pack}",
    }
    return table([Column("", 1), Column("", 6)], [(Cell(key, colour=MUTED), text) for key, text in rows.items()])


def _actions(title: str, causes: Sequence[Cause]) -> list[Flowable]:
    if not causes:
        return []
    columns = [Column("No.", 0.5), Column("Cause", 2.9), Column("Elements", 2.5), Column("What to do", 5)]
    rows = [_action(cause) for cause in causes[:MAX_CAUSES]]
    rest = len(causes) - MAX_CAUSES
    more = [note(f"{counted(rest, 'further cause')}: see Findings.")] if rest > 0 else []
    return [heading(title, room=60), table(columns, rows), *more]


def _action(cause: Cause) -> Sequence[str | Cell]:
    return (
        verdict_cell(cause.verdict, str(cause.number)),
        Cell(cause.title, BOLD),
        describe(cause.elements),
        cause.first_step,
    )


def _reservations(results: Results) -> list[Flowable]:
    directory = Directory(results)

    def in_full(item: Note) -> str:
        return f"{item.text} ({describe(directory.find(item.subjects))})" if item.subjects else item.text

    blocking = [item for item in (*results.warnings, *results.model_quality, *results.not_checked) if item.blocks_pass]
    texts = [f"Prevents a pass: {in_full(item)}" for item in blocking]
    if unread := sum(item.may_carry_load for item in results.excluded):
        texts.append(f"{counted(unread, 'element')} that may carry load could not be read: see What was not checked.")
    if unconfirmed := sum(bool(item.unconfirmed) for item in results.findings if item.verdict != "not_applicable"):
        texts.append(f"Unconfirmed values are used in {counted(unconfirmed, 'finding')}: see Assumptions.")
    texts += [in_full(item) for item in results.warnings if not item.blocks_pass]
    return [subheading("Read before signing", room=30), *bullets(texts)] if texts else []


def _rules(results: Results) -> list[Flowable]:
    counts = Counter((finding.rule, finding.verdict) for finding in results.findings)
    if not counts:
        return []
    columns = [Column("Rule", 2.6), *(Column(VERDICTS[verdict].label, right=True) for verdict in WORST_FIRST)]
    rows = [
        [rule, *(verdict_cell(v, f"{counts[rule, v]:,}") if counts[rule, v] else NONE for v in WORST_FIRST)]
        for rule in sorted({rule for rule, _ in counts})
    ]
    return [subheading("Findings by rule", room=15 * (len(rows) + 1)), table(columns, rows)]
