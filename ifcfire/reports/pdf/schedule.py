"""The member schedule: one row for each set of members with the same section, exposure, protection and verdict."""

from collections.abc import Mapping, Sequence
from typing import Any

import numpy as np
import pandas as pd
from reportlab.platypus import Flowable

from ifcfire.reports.elements import natural_order, short_name
from ifcfire.reports.pdf.tables import Cell, Column, table, verdict_cell
from ifcfire.reports.pdf.text import heading, note
from ifcfire.reports.wording import NONE, counted, number, shorten
from ifcfire.results import Results
from ifcfire.results.findings import WORST_FIRST

SAME = ["verdict", "role", "section", "material", "grade", "protection", "exposure_sides", "required_minutes"]
FIGURES = [
    "section_factor_per_m",
    "box_section_factor_per_m",
    "critical_temperature_c",
    "steel_temperature_c",
    "achieved_minutes",
]
COLUMNS = (
    Column("Members", 84),
    Column("Section, material", 96),
    Column("Protection", 96),
    Column("Sides", 24, right=True),
    Column("Am/V\n1/m", 26, right=True),
    Column("Box\n1/m", 22, right=True),
    *(Column(title, 26, right=True) for title in ("θcr\n°C", "θa\n°C", "Lasts\nmin", "Needs\nmin")),
    Column("Verdict", 50),
)
KEY = (
    "Sides: how many are heated. Am/V and Box: the profile's and the box section factor. θcr: critical temperature. "
    "θa: highest steel temperature. Needs: the general requirement. "
    "Where the members of a row differ, the range is given. The verdict is the worst "
    "of all rules, so a member that lasts its time can still fail at a fire wall. results.json has one row a member."
)


def section(results: Results) -> list[Flowable]:
    if not results.members:
        return []
    names = {member.guid: short_name(member) for member in results.members}
    rows = [_row(group, names) for group in _groups(results.members_table())]
    return [heading("Member schedule", room=130), note(KEY), table(COLUMNS, rows, size=6.4)]


def _groups(members: pd.DataFrame) -> list[dict[Any, Any]]:
    members = members.astype(dict.fromkeys([*FIGURES, "required_minutes"], float))
    members = members.fillna({"grade": "", "protection": ""})
    # Rounded to the safe side: 59.7 minutes are not 60.
    members[["critical_temperature_c", "achieved_minutes"]] //= 1
    members["steel_temperature_c"] = np.ceil(members["steel_temperature_c"])
    extremes = {f"{name}_{end}": (name, end) for name in FIGURES for end in ("min", "max")}
    groups = members.groupby(SAME, dropna=False).agg(guids=("guid", list), **extremes).reset_index()
    return sorted(groups.to_dict("records"), key=_order)


def _order(group: dict[Any, Any]) -> tuple[Any, ...]:
    role = group["role"]
    return WORST_FIRST.index(group["verdict"]), role != "column", role, natural_order(group["section"])


def _row(group: dict[Any, Any], names: Mapping[str, str]) -> Sequence[str | Cell]:
    name = names[group["guids"][0]] if len(group["guids"]) == 1 else ""
    members = counted(len(group["guids"]), group["role"]) + (f" ({name})" if name else "")
    return [
        members,
        f"{shorten(group['section'], 60)}, {group['grade'] or group['material']}",
        shorten(group["protection"]) or NONE,
        str(group["exposure_sides"]),
        *(_range(group[f"{name}_min"], group[f"{name}_max"]) for name in FIGURES),
        number(group["required_minutes"]),
        verdict_cell(group["verdict"]),
    ]


def _range(least: float, greatest: float) -> str:
    low, high = number(least), number(greatest)
    return low if low == high else f"{low}–{high}"
