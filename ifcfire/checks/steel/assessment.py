"""How each steel member fares in the fire. Its worst stretch governs."""

from collections.abc import Mapping
from dataclasses import dataclass
from operator import attrgetter
from typing import NamedTuple

from ifcfire.building.building import Building, Joint
from ifcfire.building.elements import Member
from ifcfire.building.loads.forces import Loading
from ifcfire.building.stability import TOUCHING
from ifcfire.checks.steel import statements as said
from ifcfire.checks.steel.cases import Basis, Case, Cases
from ifcfire.checks.steel.critical import Critical, critical_temperatures, suits_annex_e
from ifcfire.checks.steel.furnace import Furnace, Trial
from ifcfire.checks.steel.layers import BARE, Faces, Layer, faces_of, layers_on
from ifcfire.checks.steel.lengths import Lengths
from ifcfire.checks.steel.statements import Statement
from ifcfire.checks.steel.systems import Systems
from ifcfire.engineering.fires import NOMINAL_FIRES, Fire
from ifcfire.engineering.steel.material import Array
from ifcfire.geometry.stretches import Stretch, uncovered
from ifcfire.results.findings import WORST_FIRST
from ifcfire.settings.settings import Settings
from ifcfire.settings.steel import SteelRules

LONGEST_PERIOD = 240  # minutes; a member that lasts longer is reported at this


@dataclass(frozen=True, eq=False, slots=True)
class Heated:
    """One layer on one case, for one period. Members that share it share their calculation."""

    critical: Critical
    faces: Faces
    layer: Layer
    minutes: int | None
    # Its critical temperature if its storey sways, where nothing shows whether it does.
    swaying: Critical | None
    trial: Trial
    # None where the layer is unknown or has a table.
    history: Array | None

    @property
    def has_resistance(self) -> bool:
        """At the required time. The fixed limit of class 4 leaves a hotter member none that may be counted on."""
        too_hot = self.critical.method == "class 4" and self.trial.verdict == "fail"
        return self.trial.temperature is not None and self.critical.has_resistance and not too_hot


@dataclass(frozen=True, eq=False, slots=True)
class Assessment:
    """Like members with no protection share one."""

    basis: Basis
    worst: Heated
    # Where the governing layer lies, if it is not all that is on the member.
    where: tuple[Stretch, ...]
    # The critical temperature that protection must keep it to, and whether it needs any.
    protected: Critical
    needs_protection: bool
    # False if it is not shown to last should its storey sway.
    lasts_if_swaying: bool
    notes: tuple[Statement, ...]


def fire_of(settings: Settings) -> Fire:
    return NOMINAL_FIRES[settings.project.fire.curve]


def assess(
    building: Building, loading: Loading, required: Mapping[Member, int | None], systems: Systems, settings: Settings
) -> dict[Member, Assessment]:
    steel = [member for member in building.members if member.material.kind == "steel"]
    lengths = Lengths(building, loading, required, settings)
    cases = Cases(building, loading, lengths, settings)
    bases = {member: cases.of(member) for member in steel}
    distinct = dict.fromkeys(bases.values())
    criticals = critical_temperatures((c for b in distinct for c in (*b.bare, *b.protected, *b.swaying)), settings)
    faces = {pair: faces_of(*pair) for pair in {(member.section, building.exposure[member]) for member in steel}}
    zone = settings.pack.steel.joint_zone_mm / 1000
    specimens = {
        member: _Specimen(
            bases[member],
            faces[member.section, building.exposure[member]],
            required.get(member),
            *(_layers(member, building, lengths, zone, systems) if building.covers[member] else ()),
        )
        for member in steel
    }
    unlike = dict.fromkeys(specimens.values())
    layered = ((each.faces, layer) for each in unlike for layer in (BARE, *dict(each.layers)))
    longest = max(LONGEST_PERIOD, *(each.minutes or 0 for each in unlike), 0)
    judge = _Judge(Furnace(fire_of(settings), longest, layered), criticals, settings.pack.steel)
    assessments = {each: judge.assess(each) for each in unlike}
    return {member: assessments[each] for member, each in specimens.items()}


Layers = tuple[tuple[Layer, tuple[Stretch, ...]], ...]


class _Specimen(NamedTuple):
    basis: Basis
    faces: Faces
    minutes: int | None
    layers: Layers = ((BARE, ()),)
    # Bare steel at the joints was left aside.
    joints_aside: bool = False


def _layers(member: Member, building: Building, lengths: Lengths, zone: float, systems: Systems) -> tuple[Layers, bool]:
    """The layers that count, and whether bare steel at the joints was left aside."""
    covers = building.covers[member]
    whole = inner = layers_on([(0.0, member.length)], covers, systems)
    if len(whole) > 1:
        first, last = (_joint_zone(member, end, building, zone) for end in (0.0, member.length))
        exposed = uncovered((first, member.length - last), lengths.restraints.embedded(member))
        inner = layers_on(exposed, covers, systems)
    return tuple((layer, tuple(whole.get(layer, ()))) for layer in inner), len(inner) < len(whole)


def _joint_zone(member: Member, end: float, building: Building, most: float) -> float:
    """How far from this end its protection may stop: at the face of what it joins there, or of that one's casing."""
    joints = [joint for joint in building.joints(member) if abs(joint.at - end) <= most]
    inwards = -member.direction if end else member.direction
    # A beam that joins no member bears on a wall. A column's foot stands in the fire.
    unjoined = 0.0 if building.role[member] == "column" else most
    reach = max((_reach(joint, member.point(end), inwards, building) for joint in joints), default=unjoined)
    return min(max(reach, 0.0) + TOUCHING, most, member.length / 10)


def _reach(joint: Joint, origin: Array, inwards: Array, building: Building) -> float:
    other = joint.other
    left, bottom, right, top = other.section.bounds
    casing = max((cover.thickness or 0.0 for cover in building.covers[other]), default=0.0)
    across, upwards = float(other.across @ inwards), float(other.web @ inwards)
    half = max(left * across, right * across) + max(bottom * upwards, top * upwards)
    return float((other.point(joint.other_at) - origin) @ inwards) + half + casing


class _Judge:
    def __init__(self, furnace: Furnace, criticals: Mapping[Case, Critical], rules: SteelRules) -> None:
        self._furnace, self._criticals, self._rules = furnace, criticals, rules
        self._heated: dict[tuple[Critical, Faces, Layer, int | None, Critical | None], Heated] = {}

    def assess(self, specimen: _Specimen) -> Assessment:
        basis, layers = specimen.basis, dict(specimen.layers)
        swaying = self._lowest(basis.swaying) if basis.swaying else None
        protected = self._lowest(basis.protected)
        bare, found = self._stretches(specimen, self._lowest(basis.bare), protected, swaying)
        layer = min(found, key=lambda layer: _rank(found[layer]))
        notes = [*basis.notes, *([said.joint_zones(self._rules)] if specimen.joints_aside else [])]
        notes += self._method_notes(found[layer].critical)
        for each in found.values():
            notes += said.of_system(each.layer.system, self._furnace.fire.name) if each.layer.system else []
        lasts_if_swaying = True
        if swaying and swaying.temperature < protected.temperature:
            bare_swaying, swayed = self._stretches(specimen, swaying, swaying, None)
            lasts_if_swaying = all(each.trial.verdict == "pass" for each in swayed.values())
            protected, bare = (protected, bare) if swaying.overloaded else (swaying, bare_swaying)
        return Assessment(
            basis=basis,
            worst=found[layer],
            where=layers[layer] if len(layers) > 1 else (),
            protected=protected,
            needs_protection=bare.trial.verdict != "pass",
            lasts_if_swaying=lasts_if_swaying,
            notes=tuple(dict.fromkeys(notes)),
        )

    def _stretches(
        self, specimen: _Specimen, if_bare: Critical, if_protected: Critical, swaying: Critical | None
    ) -> tuple[Heated, dict[Layer, Heated]]:
        """The member bare, and behind each of its layers."""
        faces, minutes = specimen.faces, specimen.minutes
        bare = self._heat(if_bare, faces, BARE, minutes, swaying)
        # No layer is worse than none, though a very thin one's formula and its κ1 can make it seem so.
        return bare, {
            layer: bare if layer == BARE else _better(self._heat(if_protected, faces, layer, minutes, swaying), bare)
            for layer, _ in specimen.layers
        }

    def _method_notes(self, critical: Critical) -> list[Statement]:
        if critical.method == "class 4":
            return [said.class_4(self._rules, suits_annex_e(critical.case))]
        if critical.method == "annex" and self._rules.limiting_temperatures:
            return [said.annex(self._rules.limiting_temperatures)]
        return [said.UNWEAKENED] if critical.method == "unweakened" else []

    def _lowest(self, cases: tuple[Case, ...]) -> Critical:
        return min(map(self._criticals.__getitem__, cases), key=attrgetter("temperature"))

    def _heat(
        self, critical: Critical, faces: Faces, layer: Layer, minutes: int | None, swaying: Critical | None
    ) -> Heated:
        key = (critical, faces, layer, minutes, swaying)
        if key not in self._heated:
            trial = self._furnace.trial(faces, layer, minutes or 0, critical.temperature)
            if critical.overloaded:
                trial = Trial("fail", trial.temperature, 0.0)
            trial = trial if minutes else trial._replace(temperature=None)
            self._heated[key] = Heated(*key, trial, self._furnace.history(faces, layer))
        return self._heated[key]


def _rank(heated: Heated) -> tuple[int, float]:
    """The worst comes first."""
    return WORST_FIRST.index(heated.trial.verdict), heated.trial.minutes or 0.0


def _better(covered: Heated, bare: Heated) -> Heated:
    if not bare.minutes:
        known = covered.trial.minutes is not None
        return bare if known and _rank(bare)[1] > _rank(covered)[1] else covered
    if covered.layer.system and covered.layer.system.table and bare.trial.verdict != "pass":
        return covered
    return bare if _rank(bare) > _rank(covered) else covered
