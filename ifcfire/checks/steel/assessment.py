"""How each steel member fares in the fire. Its worst stretch governs."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import NamedTuple

from ifcfire.building.building import Building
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


class Heated(NamedTuple):
    """One layer on one case, for one period. Members that share it share their calculation."""

    critical: Critical
    faces: Faces
    layer: Layer
    minutes: int | None
    trial: Trial


@dataclass(frozen=True)
class Assessment:
    basis: Basis
    worst: Heated
    # Where the governing layer lies, if it is not all that is on the member.
    where: tuple[Stretch, ...]
    # The critical temperature once the member is protected, and whether it needs to be.
    protected: Critical
    needs_protection: bool
    notes: tuple[Statement, ...]
    # The temperatures of the worst stretch.
    history: Array | None


def fire_of(settings: Settings) -> Fire:
    return NOMINAL_FIRES[settings.project.fire.curve]


def assess(
    building: Building, loading: Loading, required: Mapping[Member, int | None], systems: Systems, settings: Settings
) -> dict[Member, Assessment]:
    steel = [member for member in building.members if member.material.kind == "steel"]
    lengths = Lengths(building, loading, required, settings)
    cases = Cases(building, loading, lengths, settings)
    bases = {member: cases.of(member) for member in steel}
    criticals = critical_temperatures(
        (c for basis in bases.values() for c in (*basis.bare, *basis.protected)), settings
    )
    exposures = {(member.section, building.exposure[member]) for member in steel}
    faces_for = {pair: faces_of(*pair) for pair in exposures}
    faces = {member: faces_for[member.section, building.exposure[member]] for member in steel}
    zone = settings.pack.steel.joint_zone_mm / 1000
    layers = {member: _layers(member, building, lengths, zone, systems) for member in steel}
    specimens = ((faces[member], layer) for member in steel for layer in (BARE, *layers[member][0]))
    longest = max(LONGEST_PERIOD, *(minutes or 0 for minutes in required.values()), 0)
    judge = _Judge(Furnace(fire_of(settings), longest, specimens), criticals, settings.pack.steel)
    return {m: judge.assess(bases[m], faces[m], *layers[m], required.get(m)) for m in steel}


def _layers(
    member: Member, building: Building, lengths: Lengths, joint_zone: float, systems: Systems
) -> tuple[dict[Layer, list[Stretch]], bool]:
    """The layers that count, and whether bare steel at the joints was left aside."""
    covers = building.covers[member]
    if not covers:
        return {BARE: []}, False
    whole = layers_on([(0.0, member.length)], covers, systems)
    first = last = min(joint_zone, member.length / 10)
    if building.role[member] == "column":
        # Its foot, or a head that no member joins, stands in the fire.
        places = [joint.at for joint in building.joints(member)]
        first = first if any(place <= joint_zone for place in places) else min(first, TOUCHING)
        last = last if any(place >= member.length - joint_zone for place in places) else min(last, TOUCHING)
    inner = layers_on(uncovered((first, member.length - last), lengths.restraints.embedded(member)), covers, systems)
    return {layer: whole.get(layer, []) for layer in inner}, len(inner) < len(whole)


class _Judge:
    def __init__(self, furnace: Furnace, criticals: Mapping[Case, Critical], rules: SteelRules) -> None:
        self._furnace, self._criticals, self._rules = furnace, criticals, rules
        self._heated: dict[tuple[Critical, Faces, Layer, int | None], Heated] = {}

    def assess(
        self, basis: Basis, faces: Faces, layers: dict[Layer, list[Stretch]], joints_aside: bool, minutes: int | None
    ) -> Assessment:
        bare = self._heat(self._lowest(basis.bare), faces, BARE, minutes)
        protected = self._lowest(basis.protected)
        # No layer is worse than none, though a very thin one's formula and its κ1 can make it seem so.
        found = {
            layer: bare if layer == BARE else _better(self._heat(protected, faces, layer, minutes), bare)
            for layer in layers
        }
        layer = min(found, key=lambda layer: _rank(found[layer]))
        notes = [*basis.notes, *([said.joint_zones(self._rules)] if joints_aside else [])]
        notes += self._method_notes(found[layer].critical)
        for each in found.values():
            notes += said.of_system(each.layer.system, self._furnace.fire.name) if each.layer.system else []
        return Assessment(
            basis=basis,
            worst=found[layer],
            where=tuple(layers[layer]) if len(layers) > 1 else (),
            protected=protected,
            needs_protection=bare.trial.verdict != "pass",
            notes=tuple(dict.fromkeys(notes)),
            history=self._furnace.history(faces, found[layer].layer),
        )

    def _method_notes(self, critical: Critical) -> list[Statement]:
        if critical.method == "class 4":
            return [said.class_4(self._rules, suits_annex_e(critical.case))]
        table = self._rules.limiting_temperatures
        return [said.annex(table)] if table and critical.method == "annex" else []

    def _lowest(self, cases: tuple[Case, ...]) -> Critical:
        return min((self._criticals[case] for case in cases), key=lambda critical: critical.temperature)

    def _heat(self, critical: Critical, faces: Faces, layer: Layer, minutes: int | None) -> Heated:
        key = (critical, faces, layer, minutes)
        if key not in self._heated:
            trial = self._furnace.trial(faces, layer, minutes or 0, critical.temperature)
            if critical.overloaded:
                trial = Trial("fail", trial.temperature, 0.0)
            self._heated[key] = Heated(*key, trial if minutes else trial._replace(temperature=None))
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
