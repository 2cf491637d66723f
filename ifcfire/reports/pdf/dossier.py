"""The results, with the numbering that all sections share."""

from typing import NamedTuple

from ifcfire.reports.elements import Directory
from ifcfire.reports.grouping import Cause, group_findings
from ifcfire.reports.marks import MemberGroup, marks_by_guid, member_groups
from ifcfire.results import Results


class Dossier(NamedTuple):
    results: Results
    causes: list[Cause]
    groups: list[MemberGroup]
    marks: dict[str, str]  # by GlobalId
    directory: Directory


def dossier_of(results: Results) -> Dossier:
    groups = member_groups(results)
    return Dossier(results, group_findings(results), groups, marks_by_guid(groups), Directory(results))
