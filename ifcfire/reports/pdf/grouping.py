"""Sorts the findings by cause, and identical ones into numbered groups, for every section to refer to."""

import re
from collections import defaultdict
from collections.abc import Iterable, Sequence
from typing import NamedTuple

from ifcfire.reports.pdf.text import shorten
from ifcfire.results import Finding, Results, Verdict
from ifcfire.results.findings import WORST_FIRST


class Element(NamedTuple):
    guid: str
    name: str
    mark: str = ""
    storey: str = ""

    @property
    def title(self) -> str:
        """The mark that the plans and the schedule use, then the model's name."""
        name = shorten(self.name)
        if self.mark and name and self.mark != name:
            return f"{self.mark} · {name}"
        return self.mark or name or self.guid


class Group(NamedTuple):
    """Elements on which one rule found the same."""

    number: str
    finding: Finding
    elements: list[Element]


class Cause(NamedTuple):
    number: int
    verdict: Verdict
    rule: str
    title: str
    groups: list[Group]

    @property
    def elements(self) -> list[Element]:
        return list(dict.fromkeys(element for group in self.groups for element in group.elements))

    @property
    def cures(self) -> list[str]:
        return list(dict.fromkeys(group.finding.cure for group in self.groups))


class Directory:
    """Finds an element's name from its GlobalId."""

    def __init__(self, results: Results) -> None:
        self._elements = {
            **{item.guid: Element(item.guid, item.name) for item in results.excluded},
            **{item.guid: Element(item.guid, item.name, "", item.storey) for item in results.slabs},
            **{item.guid: Element(item.guid, item.name, "", item.storey) for item in results.fire_walls},
            **{item.guid: Element(item.guid, item.name, item.mark, item.storey) for item in results.members},
        }

    def find(self, guids: Iterable[str]) -> list[Element]:
        found = [self._elements.get(guid) or Element(guid, "") for guid in dict.fromkeys(guids)]
        return sorted(found, key=lambda element: natural_order(element.title))


def natural_order(text: str) -> list[str | int]:
    """A sort key that puts B2 before B10."""
    return [int(part) if index % 2 else part for index, part in enumerate(re.split(r"([0-9]{1,18})", text))]


def first_few(names: Sequence[str], limit: int = 4) -> str:
    shown = ", ".join(names[:limit])
    return shown if len(names) <= limit else f"{shown} and {len(names) - limit:,} more"


def group_findings(results: Results) -> list[Cause]:
    """The worst verdict first; then columns before other elements, and the most elements first."""
    by_cause: defaultdict[tuple[Verdict, str, str], list[Finding]] = defaultdict(list)
    for finding in results.findings:
        by_cause[finding.verdict, finding.rule, finding.cause].append(finding)
    columns = {member.guid for member in results.members if member.role == "column"}

    def urgency(findings: list[Finding]) -> tuple[int, bool, int]:
        has_columns = any(finding.subject in columns for finding in findings)
        return WORST_FIRST.index(findings[0].verdict), not has_columns, -len(findings)

    directory = Directory(results)
    causes = []
    for number, findings in enumerate(sorted(by_cause.values(), key=urgency), start=1):
        identical: defaultdict[tuple[object, ...], list[Finding]] = defaultdict(list)
        for finding in findings:
            identical[finding.message, finding.cure, finding.clause, finding.unconfirmed].append(finding)
        groups = [
            Group(f"{number}.{index}", same[0], directory.find(finding.subject for finding in same))
            for index, same in enumerate(sorted(identical.values(), key=urgency), start=1)
        ]
        first = findings[0]
        causes.append(Cause(number, first.verdict, first.rule, first.cause or first.rule, groups))
    return causes
