"""Verdicts, and the statements that go with them."""

from collections.abc import Iterable
from typing import Literal

from pydantic import BaseModel, ConfigDict, Field

Verdict = Literal["pass", "fail", "undetermined", "not_applicable"]
Provenance = Literal["model", "project file", "command line", "rule pack", "derived", "assumed"]
Value = bool | int | float | str | None
Point2 = tuple[float, float]
Point3 = tuple[float, float, float]

WORST_FIRST: tuple[Verdict, ...] = ("fail", "undetermined", "pass", "not_applicable")


def worst(verdicts: Iterable[Verdict]) -> Verdict:
    """The verdict that governs. With none, nothing was checked: that is `not_applicable`, never `pass`."""
    return min(verdicts, key=WORST_FIRST.index, default="not_applicable")


class Record(BaseModel):
    model_config = ConfigDict(frozen=True, allow_inf_nan=False)


class Finding(Record):
    """One rule applied to one element."""

    rule: str
    verdict: Verdict
    subject: str = Field(description="GlobalId of the element that the verdict is about.")
    subject_name: str = Field("", description="Given for a wall. A member's name is in its row.")
    clause: str
    message: str = Field(description="Why, with the numbers. Identical members get identical text.")
    cause: str = Field("", description="A short heading without numbers, shared by findings of the same kind.")
    cure: str = Field("", description="What would make it pass, or how to give the missing input.")
    values: dict[str, Value] = {}
    related: tuple[str, ...] = Field((), description="GlobalIds of the other elements concerned, such as the wall.")
    unconfirmed: tuple[str, ...] = Field((), description="Values used that were not confirmed against their source.")


class Assumption(Record):
    """An input that the verdicts rest on and that the signer must accept."""

    text: str
    source: Provenance
    clause: str = ""
    confirmed: bool = True
    subjects: tuple[str, ...] = Field((), description="The GlobalIds that it applies to; empty for the whole building.")


class Note(Record):
    """A remark on the input, or on something that was left unchecked."""

    text: str
    subjects: tuple[str, ...] = ()
    blocks_pass: bool = Field(False, description="True if the building cannot pass while this stands.")
