"""The protection schedule, and the quantities to price."""

from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from typing import Literal

from ifcfire.building.building import Building
from ifcfire.building.elements import Member
from ifcfire.checks.steel.assessment import Assessment
from ifcfire.checks.steel.layers import DRAWING_TOLERANCE, Faces, layers_on
from ifcfire.checks.steel.proposals import Proposal
from ifcfire.checks.steel.systems import System, Systems
from ifcfire.geometry.stretches import Stretch
from ifcfire.results.steel import ProtectionGroup, ProtectionQuantity

Status = Literal["proposed", "specified"]


def schedule(proposals: Mapping[Member, Proposal], building: Building) -> tuple[ProtectionGroup, ...]:
    groups: dict[tuple[object, ...], list[Member]] = defaultdict(list)
    for member, proposal in proposals.items():
        if member not in building.duplicate_of:
            need = proposal.need
            key = (need.system, proposal.layer, _name(member), proposal.faces, need.minutes, proposal.rule)
            groups[(*key, _is_whole(member, proposal))].append(member)
    found = [_group(members, proposals) for members in groups.values()]
    return tuple(sorted(found, key=lambda group: (group.title, group.section, group.thickness_mm or 0, group.sides)))


def _group(members: Sequence[Member], proposals: Mapping[Member, Proposal]) -> ProtectionGroup:
    first = proposals[members[0]]
    system = first.need.system
    length = sum(_length(proposals[member].stretches) for member in members)
    return ProtectionGroup(
        system=system.key,
        title=system.title,
        thickness_mm=first.thickness_mm,
        made_up=system.made_up,
        section=_name(members[0]),
        sides=first.faces.sides,
        section_factor_per_m=first.faces.factor(system),
        minutes=first.need.minutes,
        temperature_c=min(proposals[member].need.limit for member in members),
        rule=first.rule,
        whole_length=_is_whole(members[0], first),
        length_m=round(length, 2),
        area_m2=round(length * _girth(members[0], first.faces, system), 2),
        subjects=tuple(member.guid for member in members),
    )


def quantities(
    assessments: Mapping[Member, Assessment], proposals: Mapping[Member, Proposal], building: Building, systems: Systems
) -> tuple[ProtectionQuantity, ...]:
    """What is proposed, and what is already specified on the other members."""
    totals: dict[tuple[Status, System, str, float], list[tuple[float, float]]] = defaultdict(list)
    for member, assessment in assessments.items():
        if member not in building.duplicate_of:
            proposal = proposals.get(member)
            faces = proposal.faces if proposal else assessment.worst.faces
            for status, system, thickness, length in _applied(member, proposal, building, systems):
                area = length * _girth(member, faces, system)
                totals[status, system, member.storey, thickness].append((length, area))
    storeys = {member.storey: member.start[2] for member in sorted(assessments, key=lambda member: -member.start[2])}
    order = sorted(totals, key=lambda key: (key[0], key[1].title, key[1].key, storeys[key[2]], key[2], key[3]))
    return tuple(_quantity(*key, totals[key]) for key in order)


def _applied(
    member: Member, proposal: Proposal | None, building: Building, systems: Systems
) -> Iterator[tuple[Status, System, float, float]]:
    if proposal and proposal.layer and proposal.layer.thickness:
        yield "proposed", proposal.need.system, proposal.layer.thickness, _length(proposal.stretches)
    elif covers := building.covers[member]:
        for layer, stretches in layers_on([(0.0, member.length)], covers, systems).items():
            if layer.system and layer.thickness:
                yield "specified", layer.system, layer.thickness, _length(stretches)


def _quantity(
    status: Status, system: System, storey: str, thickness: float, parts: list[tuple[float, float]]
) -> ProtectionQuantity:
    length, area = (sum(values) for values in zip(*parts, strict=True))
    keys = system.keys
    priced = keys.rate_per_m2 is not None or keys.rate_per_m2_mm is not None
    rate = (keys.rate_per_m2 or 0.0) + (keys.rate_per_m2_mm or 0.0) * thickness * 1000
    return ProtectionQuantity(
        status=status,
        system=system.key,
        title=system.title,
        storey=storey,
        thickness_mm=round(thickness * 1000, 3),
        members=len(parts),
        length_m=round(length, 2),
        area_m2=round(area, 2),
        volume_m3=round(area * thickness, 4),
        cost=round(area * rate, 2) if priced else None,
    )


def _girth(member: Member, faces: Faces, system: System) -> float:
    return faces.factor(system) * member.section.area


def _length(stretches: Sequence[Stretch]) -> float:
    return sum(end - start for start, end in stretches)


def _is_whole(member: Member, proposal: Proposal) -> bool:
    return _length(proposal.stretches) >= member.length - DRAWING_TOLERANCE


def _name(member: Member) -> str:
    section = member.section
    return member.section_name or f"{section.depth * 1000:.0f} × {section.width * 1000:.0f} mm"
