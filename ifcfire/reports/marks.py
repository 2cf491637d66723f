"""Gives each group of like members a mark, M1, M2, ..., by which drawings, tables and calculations refer to it."""

import math
from collections import defaultdict
from collections.abc import Iterable
from typing import NamedTuple

from ifcfire.reports.elements import natural_order
from ifcfire.results import MemberResult, Results
from ifcfire.results.findings import WORST_FIRST


class MemberGroup(NamedTuple):
    """Members alike in verdict, role, section, material, exposure, period, mode, and protection found and proposed."""

    mark: str
    members: list[MemberResult]

    @property
    def governing(self) -> MemberResult:
        """The member that fails first. The others differ from it in length or load."""
        return min(self.members, key=_endurance)


def member_groups(results: Results) -> list[MemberGroup]:
    """The worst verdict first, and columns before other members."""
    alike: defaultdict[tuple[object, ...], list[MemberResult]] = defaultdict(list)
    for member in results.members:
        shape = (member.role, member.section, member.material, member.grade, member.exposure_sides)
        protection = (member.protection, member.proposed_system, member.proposed_thickness_mm)
        alike[member.verdict, shape, protection, member.required_minutes, member.governing_mode].append(member)
    ordered = sorted(alike.values(), key=lambda members: _order(members[0]))
    return [MemberGroup(f"M{index}", members) for index, members in enumerate(ordered, start=1)]


def marks_by_guid(groups: Iterable[MemberGroup]) -> dict[str, str]:
    return {member.guid: group.mark for group in groups for member in group.members}


def mark_list(marks: Iterable[str]) -> str:
    """Such as "M1–M3, M7"."""
    runs: list[list[int]] = []
    for index in sorted({int(mark[1:]) for mark in marks}):
        if runs and runs[-1][-1] == index - 1:
            runs[-1].append(index)
        else:
            runs.append([index])
    return ", ".join(f"M{run[0]}–M{run[-1]}" if len(run) > 1 else f"M{run[0]}" for run in runs)


def _order(member: MemberResult) -> tuple[int, bool, str, list[str | int], float]:
    return (
        WORST_FIRST.index(member.verdict),
        member.role != "column",
        member.role,
        natural_order(member.section),
        member.proposed_thickness_mm or 0,
    )


def _endurance(member: MemberResult) -> tuple[float, ...]:
    return tuple(
        math.inf if each is None else each for each in (member.achieved_minutes, member.critical_temperature_c)
    )
