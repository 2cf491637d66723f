"""What a group of rules hands back."""

from dataclasses import dataclass, field

from ifcfire.results import Assumption, Finding, Note


@dataclass
class Outcome:
    findings: list[Finding] = field(default_factory=list)
    # One for each statement; those with the same text are merged, with their subjects, in the results.
    assumptions: list[Assumption] = field(default_factory=list)
    warnings: list[Note] = field(default_factory=list)
    not_checked: list[Note] = field(default_factory=list)

    def __add__(self, other: "Outcome") -> "Outcome":
        return Outcome(
            self.findings + other.findings,
            self.assumptions + other.assumptions,
            self.warnings + other.warnings,
            self.not_checked + other.not_checked,
        )
