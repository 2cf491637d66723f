"""The results, with the numbering that all sections share."""

from typing import NamedTuple

from ifcfire.reports.elements import Directory
from ifcfire.reports.grouping import Cause, group_findings
from ifcfire.reports.levels import with_levels
from ifcfire.reports.marks import Marks
from ifcfire.results import Results


class Dossier(NamedTuple):
    results: Results
    causes: list[Cause]
    marks: Marks
    directory: Directory
    levels_are_derived: bool


def dossier_of(results: Results) -> Dossier:
    shown = with_levels(results)
    return Dossier(shown, group_findings(shown), Marks(shown), Directory(shown), shown is not results)
