"""The comparison of two results, as lines for a terminal. Styles stand beside the text, so none of it is markup."""

from collections import defaultdict
from collections.abc import Iterator, Sequence

from rich.text import Text

from ifcfire.reports.diff import Change, Kind, cautions, compare
from ifcfire.reports.elements import Directory
from ifcfire.reports.terminal import LABELS, printable
from ifcfire.reports.wording import shorten
from ifcfire.results import Results

MOST_ELEMENTS = 10
_STYLES = {
    Kind.BROKE: "bold red",
    Kind.LEFT: "bold",
    Kind.NOT_SHOWN: "bold yellow",
    Kind.REBASED: "bold yellow",
    Kind.FIXED: "bold green",
}


def comparison(old: Results, new: Results, *, every: bool = False) -> Iterator[Text]:
    for title, results in (("Old: ", old), ("New: ", new)):
        yield Text.assemble(title, LABELS[results.verdict], "  ", printable(results.headline))
    changes = compare(old, new)
    of_kind = {kind: [change for change in changes if change.kind is kind] for kind in Kind}
    yield Text("  ".join(f"{kind.value}: {len(found):,}" for kind, found in of_kind.items()))
    yield from (Text.assemble(("Note: ", "yellow"), printable(caution)) for caution in cautions(old, new))
    for kind, found in of_kind.items():
        if found:
            yield Text(f"\n{kind.value}", style=_STYLES[kind])
            # What has gone has a name only in the old results.
            directory = Directory(new if kind in (Kind.BROKE, Kind.LEFT) else old)
            yield from (Text(printable(line)) for line in _lines(found, directory, None if every else MOST_ELEMENTS))


def _lines(changes: Sequence[Change], directory: Directory, most: int | None) -> Iterator[str]:
    subjects: dict[str, list[str]] = defaultdict(list)
    for _, finding, detail in changes:
        subjects[f"{finding.rule}{f' ({finding.cause})' if finding.cause else ''}: {detail}"].append(finding.subject)
    for title, guids in sorted(subjects.items(), key=lambda item: (-len(item[1]), item[0])):
        yield f"{len(guids):6,}  {title}"
        for element in directory.find(guids)[:most]:
            name = "" if element.title == element.guid else shorten(element.title, 60)
            yield f"          {element.guid}  {', '.join(filter(None, [name, shorten(element.storey, 30)]))}".rstrip()
        if most and len(guids) > most:
            yield f"          and {len(guids) - most:,} more; --all lists them"
