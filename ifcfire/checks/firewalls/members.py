"""Decides what the fire walls demand of each column, beam and purlin that they meet."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from ifcfire.building.building import Building, FireWall, Role
from ifcfire.building.elements import Member
from ifcfire.building.hall.frame import Column, Frame
from ifcfire.building.hall.hall import Hall, Separation
from ifcfire.building.hall.separations import column_stance
from ifcfire.building.wall_contacts import Exit, WallContact
from ifcfire.checks.firewalls.needs import Need, wall_minutes
from ifcfire.geometry.stretches import Stretch, merged, uncovered
from ifcfire.settings.hall import FireWallRules

UNKNOWN_SUPPORT = (
    'The wall stands between doubled structures, which need no protection if [[walls]] support = "fusible-ties", or '
    '"self-stable" with an advanced_analysis. Otherwise:'
)
INDEPENDENT = "The structure is doubled at the fire wall, so either side can fall alone: it needs no protection."
_BRACE = "The guide has no rule for a brace at a wall. Show that its failure leaves the wall whole. Otherwise:"
# A member that sticks out of a wall by less than this ends in it.
_FLUSH = 0.02
# A member within this depth below the rafters belongs to the roof.
_ROOF_DEPTH = 1.0
# Steel of a greater area than this, about 50 kg/m, is a beam wherever it lies.
_HEAVIEST_PURLIN = 65e-4
# The cosine of the angle within which two members that meet end to end are one beam.
_IN_LINE = 0.95


class Meeting(NamedTuple):
    wall: FireWall
    contact: WallContact
    separation: Separation | None


class MemberNeeds:
    """Gives the needs of one member after another."""

    def __init__(self, building: Building, hall: Hall, rules: FireWallRules) -> None:
        self._building, self._hall, self._rules = building, hall, rules
        self._casing = rules.casing_mm / 1000
        copies = {copy: hall.frame_of[first] for copy, first in building.duplicate_of.items() if first in hall.frame_of}
        self._frame_of = hall.frame_of | copies
        columns = [each for frame in hall.frames for column in frame.columns for each in column.members]
        parts: dict[Role, Iterable[Member]] = {
            "beam": hall.frame_of,
            "column": columns,
            "brace": hall.bracing,
            "purlin": hall.purlins,
        }
        self._role_in_hall = {member: role for role, members in parts.items() for member in members}

    def of(self, member: Member, meetings: Sequence[Meeting]) -> Iterator[Need]:
        independent = [each for each in meetings if each.separation and each.separation.is_independent]
        if independent:
            for need in self._needs(member, independent):
                yield Need(need.rule, "5.6.1", need.member, need.walls, INDEPENDENT)
        tied = [each for each in meetings if not (each.separation and each.separation.is_independent)]
        for need in self._needs(member, tied):
            separations = [each.separation for each in tied if any(each.wall is wall for wall in need.walls)]
            doubled = all(each and each.may_be_independent for each in separations)
            yield replace(need, doubt=UNKNOWN_SUPPORT) if doubled else need

    def _needs(self, member: Member, meetings: Sequence[Meeting]) -> Iterator[Need]:
        meetings = [each for each in meetings if each.contact.kind != "over"]
        role = self._role(member)
        if meetings and (
            role == "column" or (role != "brace" and any(each.contact.kind == "upright" for each in meetings))
        ):
            yield self._whole(member, meetings, "firewall.column", "The column stands", "height")
            return
        along = [each for each in meetings if each.contact.kind != "through"]
        if along and role == "purlin":
            text = "The purlin runs along the fire wall, so it needs no casing."
            yield Need("firewall.purlin", "5.6.2", member, tuple(each.wall for each in along), text)
        elif along:
            need = self._whole(member, along, "firewall.beam", f"The {role} runs lengthwise", "length")
            yield replace(need, doubt=_BRACE) if role == "brace" else need
        through = [each for each in meetings if each.contact.kind == "through"]
        if through and role == "purlin":
            yield self._purlin(member, through)
        elif through:
            yield self._crossing(member, role, through)
            for meeting in through if role == "beam" else ():
                yield from () if self._exemption(member, meeting) else self._beyond_splices(member, meeting.wall)

    def _role(self, member: Member) -> str:
        entry, role = self._building.entry[member], self._building.role[member]
        if entry.role is None:
            role = self._role_in_hall.get(self._building.duplicate_of.get(member, member), role)
            heavy = member.material.kind in ("steel", "unknown") and member.section.area > _HEAVIEST_PURLIN
            role = "beam" if role == "purlin" and heavy and entry.hall_part is None else role
        return "column" if role == "post" else role

    def _whole(self, member: Member, meetings: Sequence[Meeting], rule: str, lead: str, extent: str) -> Need:
        walls = tuple(each.wall for each in meetings)
        gap_mm = 10 * round(min(each.contact.gap for each in meetings) * 100)
        place = f"{gap_mm} mm from" if gap_mm else "in or against"
        text = f"{lead} {place} a fire wall, so it needs the wall's rating over its whole {extent}."
        return Need(
            rule, "5.6.2", member, walls, text, ((0.0, member.length),), wall_minutes(walls), values={"gap_mm": gap_mm}
        )

    def _purlin(self, member: Member, meetings: Sequence[Meeting]) -> Need:
        stated = self._building.entry[member].continuous
        continuous = [each for each in meetings if stated or (stated is None and self._passes(member, each))]
        if not continuous:
            text = "The purlin ends at the fire wall. It needs no casing, provided that no sleeve makes it continuous."
            if stated is not None:
                text = (
                    "The project file says that the purlin is not continuous at the fire wall, so it needs no casing."
                )
            return Need("firewall.purlin", "5.6.2", member, tuple(each.wall for each in meetings), text)
        return self._cased(member, "firewall.purlin", "purlin", continuous)

    def _passes(self, member: Member, meeting: Meeting) -> bool:
        """Whether it runs on beyond both faces, and does not merely reach a support beside the wall."""
        return sum(_protrusion(member, each) > self._casing for each in meeting.contact.exits) > 1

    def _crossing(self, member: Member, role: str, meetings: Sequence[Meeting]) -> Need:
        walls = tuple(each.wall for each in meetings)
        if self._hall.has_upper_floors and not self._is_in_roof(member):
            text = (
                f"The {role} enters a fire wall in a building with upper floors, so it needs the wall's rating over "
                "its whole length."
            )
            need = Need("firewall.beam", "5.6.2", member, walls, text, ((0.0, member.length),), wall_minutes(walls))
        else:
            exemptions = [self._exemption(member, each) for each in meetings]
            if all(exemptions):
                return Need("firewall.beam", "5.6.2", member, walls, exemptions[0])
            liable = [each for each, exempt in zip(meetings, exemptions, strict=True) if not exempt]
            need = self._cased(member, "firewall.beam", role, liable)
        only_enters = role == "brace" and not any(self._passes(member, each) for each in meetings)
        return replace(need, doubt=_BRACE) if only_enters else need

    def _is_in_roof(self, member: Member) -> bool:
        if not self._hall.frames:
            return False
        x, y, z = self._hall.axes.local(member.point(member.length / 2)).tolist()
        return member in self._frame_of or z > self._hall.bay_at(x, y).z_at(x) - _ROOF_DEPTH

    def _exemption(self, member: Member, meeting: Meeting) -> str:
        """Why a rafter that enters a perpendicular wall needs no casing, if it needs none."""
        frame, wall = self._frame_of.get(member), meeting.separation
        columns = [column for column in wall.columns if column in frame.columns] if frame and wall else []
        if not (frame and wall and len(columns) == 1):
            return ""
        (column,) = columns
        stance = wall.entry.stance or column_stance(wall, column)
        if stance == "between-flanges":
            return "The fire wall stands between the column's flanges, so the rafter needs no casing."
        haunched = [
            _haunch_length(frame, column, side) >= reach + self._casing
            for side, reach in wall.protrusions(column).items()
        ]
        if stance == "on-flange" and haunched and all(haunched):
            return "The fire wall is on the column's flange at the rafter's haunch, so the rafter needs no casing."
        return ""

    def _cased(self, member: Member, rule: str, role: str, meetings: Sequence[Meeting]) -> Need:
        walls = tuple(each.wall for each in meetings)
        exits = [each for meeting in meetings for each in meeting.contact.exits if self._emerges(member, each, meeting)]
        if not exits:
            return Need(rule, "5.6.2", member, walls, f"The {role} does not emerge from the fire wall.")
        covered = [cover.stretch for cover in self._building.covers.get(member, ())]
        stretches = [_beyond(member, each, self._casing) for each in exits]
        short = [each for each, stretch in zip(exits, stretches, strict=True) if uncovered(stretch, covered, 0.005)]
        found_mm = 5 * round(200 * min(_cased_length(each, covered) for each in short or exits))
        faces = "each face" if len(exits) > 1 else "the face"
        detail = f"{self._rules.casing_mm:g} mm beyond {faces}"
        verb = "passes through" if len(exits) > 1 else "emerges from"
        text = f"The {role} {verb} a fire wall, so it needs casing for {detail}."
        extension = f"Case {detail}; {f'{found_mm} mm' if found_mm else 'none'} found." if short else ""
        need = Need(
            rule, "5.6.2", member, walls, text, tuple(merged(stretches)), self._rules.crossing_minutes, 4, extension
        )
        return replace(need, values={"casing_needed_mm": self._rules.casing_mm, "casing_found_mm": found_mm})

    def _beyond_splices(self, member: Member, wall: FireWall) -> Iterator[Need]:
        """Where the beam is spliced close to the wall's face, the next length needs the rest of the casing."""
        for joint in self._building.joints(member):
            other = joint.other
            first, last = np.abs(wall.wall.plane.height(np.array([other.start, other.end]))) - wall.wall.thickness / 2
            spliced = abs(other.direction @ member.direction) > _IN_LINE and min(first, last) < self._casing - _FLUSH
            crosses = self._building.graph.has_edge(other, wall.wall, "crosses")
            if spliced and not crosses and not self._is_at_a_column(other, joint.other_at):
                length = float(other.length * (self._casing - min(first, last)) / max(abs(last - first), 1e-6))
                stretch = (0.0, length) if first < last else (other.length - length, other.length)
                text = (
                    "The beam is spliced to one that passes through a fire wall, so it needs casing up to "
                    f"{self._rules.casing_mm:g} mm from the wall's face."
                )
                yield Need("firewall.beam", "5.6.2", other, (wall,), text, (stretch,), self._rules.crossing_minutes, 4)

    def _is_at_a_column(self, member: Member, at: float) -> bool:
        near = (joint.other for joint in self._building.joints(member) if abs(joint.at - at) < self._casing)
        return any(self._building.role[other] == "column" for other in near)

    def _emerges(self, member: Member, leaving: Exit, meeting: Meeting) -> bool:
        """A rafter that leaves a wall straight into the column that the wall is fixed to does not emerge."""
        if _protrusion(member, leaving) <= _FLUSH:
            return False
        if meeting.separation is None or member not in self._frame_of:
            return True
        points = np.array([member.point(leaving.at + distance * leaving.rate) for distance in (_FLUSH, self._casing)])
        first, last = sorted(self._hall.axes.local(points)[:, 0])
        own = [column for column in meeting.separation.columns if column in self._frame_of[member].columns]
        return not any(first <= each.x + each.depth / 2 and last >= each.x - each.depth / 2 for each in own)


def _haunch_length(frame: Frame, column: Column, side: int) -> float:
    """On one side of a column, -1 or 1; zero where there is no haunch, or no bay."""
    haunches = (bay.haunch_at(column) for bay in frame.bays if column is (bay.left if side > 0 else bay.right))
    return next((haunch.length for haunch in haunches if haunch), 0.0)


def _protrusion(member: Member, leaving: Exit) -> float:
    """How far from the wall's face the member ends."""
    return (member.length - leaving.at if leaving.rate > 0 else leaving.at) / max(abs(leaving.rate), 1e-6)


def _beyond(member: Member, leaving: Exit, distance: float) -> Stretch:
    first, last = sorted((leaving.at, leaving.at + distance * leaving.rate))
    return max(first, 0.0), min(last, member.length)


def _cased_length(leaving: Exit, covered: Sequence[Stretch]) -> float:
    """How far from the wall's face the casing runs without a break."""
    for start, end in merged(covered, 0.005):
        if start - 0.005 <= leaving.at <= end + 0.005:
            return max(0.0, end - leaving.at if leaving.rate > 0 else leaving.at - start) / max(abs(leaving.rate), 1e-6)
    return 0.0
