"""The shape that most of a hall's rules share: a demand, set against a capacity that may be missing."""

from collections.abc import Mapping
from typing import NamedTuple

from ifcfire.checks.firewalls.needs import guide
from ifcfire.results import Finding, Verdict
from ifcfire.results.findings import Value

KN = 1e3


class Ruling(NamedTuple):
    verdict: Verdict
    cause: str
    text: str
    cure: str = ""

    def after(self, lead: str) -> "Ruling":
        """With a sentence put before its text."""
        return self._replace(text=f"{lead} {self.text}".strip())


class Rule(NamedTuple):
    id: str
    clause: str

    def finding(
        self,
        subject: str,
        ruling: Ruling,
        values: Mapping[str, Value] | None = None,
        related: tuple[str, ...] = (),
        unconfirmed: tuple[str, ...] = (),
    ) -> Finding:
        return Finding(
            rule=self.id,
            verdict=ruling.verdict,
            subject=subject,
            clause=guide(self.clause),
            message=ruling.text,
            cause=ruling.cause,
            cure=ruling.cure,
            values={key: round(each, 3) if isinstance(each, float) else each for key, each in (values or {}).items()},
            related=tuple(dict.fromkeys(guid for guid in related if guid != subject)),
            unconfirmed=unconfirmed,
        )


def scaled(value: float | None, unit: float) -> float | None:
    return None if value is None else value / unit
