"""The compliance matrix: how many findings of each verdict every rule and clause gave."""

from collections import Counter, defaultdict
from collections.abc import Sequence

from reportlab.platypus import Flowable

from ifcfire.reports.palette import RULE_TITLES, rule_title
from ifcfire.reports.pdf.dossier import Dossier
from ifcfire.reports.pdf.tables import Cell, Column, table, verdict_cell
from ifcfire.reports.pdf.text import heading, note
from ifcfire.reports.wording import NONE
from ifcfire.results import Verdict
from ifcfire.results.findings import WORST_FIRST, worst

COLUMNS = (
    Column("Requirement", 4.4),
    Column("Clause", 2.6),
    *(Column(title, 0.65, right=True) for title in ("Fail", "Undet.", "Pass", "N/A")),
    Column("Result", 1.75),
    Column("Findings", 1),
)


def section(dossier: Dossier) -> list[Flowable]:
    counts: defaultdict[tuple[str, str], Counter[Verdict]] = defaultdict(Counter)
    for finding in dossier.results.findings:
        counts[finding.rule, finding.clause][finding.verdict] += 1
    if not counts:
        return []
    order = {rule: index for index, rule in enumerate(RULE_TITLES)}
    keys = sorted(counts, key=lambda key: (order.get(key[0], len(order)), key))
    rows = [_row(dossier, rule, clause, counts[rule, clause]) for rule, clause in keys]
    key = "The number of findings of each verdict. A rule that is not listed found nothing in the model to apply to."
    return [heading("Compliance matrix", room=min(60 + 24 * len(rows), 300)), note(key), table(COLUMNS, rows)]


def _row(dossier: Dossier, rule: str, clause: str, counts: Counter[Verdict]) -> Sequence[str | Cell]:
    numbers = [
        str(cause.number)
        for cause in dossier.causes
        if cause.rule == rule and cause.needs_action and any(group.finding.clause == clause for group in cause.groups)
    ]
    return [
        f"{rule_title(rule)}\n{rule}",
        clause,
        *(f"{counts[verdict]:,}" if counts[verdict] else NONE for verdict in WORST_FIRST),
        verdict_cell(worst(counts)),
        ", ".join(numbers),
    ]
