"""The yield strength of a steel member, from its grade and its thickest plate."""

from bisect import bisect_left

from ifcfire.building.elements import Member
from ifcfire.engineering.steel.profiles import greatest_thickness
from ifcfire.settings.settings import Settings

MPA = 1e6


def yield_strength(member: Member, settings: Settings) -> float:
    """fy in Pa. An unknown grade is taken as the pack's weak one."""
    return possible_strengths(member, settings)[0]


def possible_strengths(member: Member, settings: Settings) -> tuple[float, ...]:
    """One fy in Pa, or for an unknown grade the pack's weak and strong ones: stronger steel has a worse class."""
    table, nominal = settings.pack.steel.strength, member.material.yield_strength
    step = bisect_left(table.up_to_mm, round(greatest_thickness(member.section) * 1000, 1))
    if nominal is None:
        return tuple(table.grades_mpa[grade][step] * MPA for grade in (table.weak_grade, table.strong_grade))
    row = table.grades_mpa.get(member.material.grade or "")
    return (min(row[step] * MPA, nominal) if row else nominal * table.other_grades_factor[step],)
