"""One topic for each cause that stands in the way of a pass."""

import uuid
from collections import defaultdict
from collections.abc import Iterator
from typing import NamedTuple

from ifcfire.reports.elements import Directory, describe
from ifcfire.reports.grouping import Cause, group_findings
from ifcfire.reports.wording import counted
from ifcfire.results import Results, Verdict

MAX_GROUPS = 12
_NAMESPACE = uuid.UUID("6c1f0d52-7a0e-4b8f-8f0c-2e9a4d7b3c15")


class Topic(NamedTuple):
    guid: uuid.UUID
    verdict: Verdict
    title: str
    rule: str
    description: str
    subjects: tuple[str, ...]
    related: tuple[str, ...] = ()


def topics_of(results: Results) -> list[Topic]:
    return [*_of_causes(results), *_of_gaps(results)]


def _of_causes(results: Results) -> Iterator[Topic]:
    related: dict[tuple[str, ...], list[str]] = defaultdict(list)
    for finding in results.findings:
        related[finding.verdict, finding.rule, finding.cause or finding.rule] += finding.related
    for cause in group_findings(results):
        if cause.needs_action:
            # Nothing that a revision changes goes into the id: no element, count, file name or date.
            key = (cause.verdict, cause.rule, cause.title)
            subjects = dict.fromkeys(element.guid for element in cause.elements)
            yield Topic(
                guid=uuid.uuid5(_NAMESPACE, "\n".join(key)),
                verdict=cause.verdict,
                title=f"{cause.title} ({cause.rule}): {counted(len(subjects), 'element')}",
                rule=cause.rule,
                description="\n\n".join(_paragraphs(cause)),
                subjects=tuple(subjects),
                related=tuple(guid for guid in dict.fromkeys(related[key]) if guid not in subjects),
            )


def _paragraphs(cause: Cause) -> Iterator[str]:
    for group in cause.groups[:MAX_GROUPS]:
        finding = group.finding
        lines = [f"Finding {group.number}: {describe(group.elements)}", finding.message]
        lines += [f"Cure: {finding.cure}"] if finding.cure else []
        lines += [f"Clause: {finding.clause}"] if finding.clause else []
        lines += [f"Not confirmed against its source: {text}" for text in finding.unconfirmed]
        yield "\n".join(lines)
    if rest := cause.groups[MAX_GROUPS:]:
        yield f"The report has {counted(len(rest), 'more group')}, under finding {cause.number}."


def _of_gaps(results: Results) -> Iterator[Topic]:
    """What could not be checked has no finding, and a file with no topic would read as a pass."""
    directory = Directory(results)
    gaps = {note.text: note.subjects for note in (*results.warnings, *results.not_checked) if note.blocks_pass}
    if results.verdict == "not_applicable":
        gaps[results.headline] = ()
    for text, subjects in gaps.items():
        yield Topic(
            guid=uuid.uuid5(_NAMESPACE, text),
            verdict="undetermined",
            title=f"Not checked: {text}",
            rule="not checked",
            description=f"{text}\n{describe(directory.find(subjects))}".strip(),
            subjects=subjects,
        )
