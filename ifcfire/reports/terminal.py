"""The short summary that a check ends with."""

from collections import Counter
from collections.abc import Iterable, Iterator
from pathlib import Path

from rich.text import Text

from ifcfire.results import Results, Verdict

LABELS: dict[Verdict, tuple[str, str]] = {
    "fail": ("FAIL", "bold red"),
    "undetermined": ("UNDETERMINED", "bold yellow"),
    "pass": ("PASS", "bold green"),
    "not_applicable": ("NOTHING CHECKED", "bold yellow"),
}
_MOST_LINES = 6


def summary(results: Results, written: Iterable[Path]) -> Iterator[Text]:
    """Lines of plain text with styles beside it, so that nothing from a model is read as markup."""
    yield Text.assemble(LABELS[results.verdict], "  ", results.headline)
    counts = {"Members": results.members, "Excluded": results.excluded, "Fire walls": results.fire_walls}
    yield Text("  ".join(f"{name}: {len(rows):,}" for name, rows in counts.items()))
    for verdict in ("fail", "undetermined"):
        causes = Counter((finding.rule, finding.cause) for finding in results.findings if finding.verdict == verdict)
        for (rule, cause), count in causes.most_common(_MOST_LINES):
            yield Text.assemble(f"{count:7,} ", (verdict, LABELS[verdict][1]), f"  {rule}: {printable(cause)}")
        if len(causes) > _MOST_LINES:
            yield Text(f"        and {len(causes) - _MOST_LINES} more kinds of finding", style="dim")
    notes = [("Warning: ", note) for note in results.warnings]
    notes += [("Not checked: ", note) for note in results.not_checked if note.blocks_pass]
    for label, note in notes[:_MOST_LINES]:
        yield Text.assemble((label, "yellow"), printable(note.text))
    if len(notes) > _MOST_LINES:
        yield Text(f"The report has {len(notes) - _MOST_LINES} more warnings.", style="dim")
    yield from (Text(f"Wrote {path}") for path in written)


def printable(text: str) -> str:
    """Control characters in a name would steer the terminal."""
    return "".join(character if character.isprintable() else " " for character in text)
