"""The compliance matrix: how many findings of each verdict every rule and clause gave."""

from collections import Counter, defaultdict
from collections.abc import Sequence

from reportlab.platypus import Flowable

from ifcfire.reports.palette import RULE_TITLES, rule_title
from ifcfire.reports.pdf.dossier import Dossier
from ifcfire.reports.pdf.tables import Cell, Column, table, verdict_cell
from ifcfire.reports.pdf.text import heading, note
from ifcfire.reports.wording import NONE, counted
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
    if gaps := [item for item in (*dossier.results.warnings, *dossier.results.not_checked) if item.blocks_pass]:
        text = f"Everything could be checked\n{counted(len(gaps), 'remark')} in the way of a pass: see Summary"
        rows.append([text, "", *[NONE] * len(WORST_FIRST), verdict_cell("undetermined"), ""])
    key = "The number of findings of each verdict. A rule that is not listed was not applied: see What was not checked."
    return [heading("Compliance matrix", room=min(60 + 24 * len(rows), 300)), note(key), table(COLUMNS, rows)]


def _row(dossier: Dossier, rule: str, clause: str, counts: Counter[Verdict]) -> Sequence[str | Cell]:
    causes = [cause for cause in dossier.causes if cause.rule == rule and cause.verdict != "not_applicable"]
    groups = [(cause, group) for cause in causes for group in cause.groups if group.finding.clause == clause]
    numbers = dict.fromkeys(str(cause.number) for cause, _ in groups if cause.needs_action)
    verdict, unconfirmed = worst(counts), any(group.finding.unconfirmed for _, group in groups)
    return [
        f"{rule_title(rule)}\n{rule}",
        clause,
        *(f"{counts[each]:,}" if counts[each] else NONE for each in WORST_FIRST),
        verdict_cell(verdict, "Pass\n⚠ Unconfirmed" if verdict == "pass" and unconfirmed else None),
        ", ".join(numbers),
    ]
