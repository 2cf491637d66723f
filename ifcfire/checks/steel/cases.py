"""The cases that a steel member must withstand: its section, its strength, what it carries and how it is held."""

import math
from dataclasses import dataclass
from typing import Literal, NamedTuple

from ifcfire.building.building import Building
from ifcfire.building.elements import Member
from ifcfire.building.loads.forces import Forces, Loading
from ifcfire.checks.steel import statements as said
from ifcfire.checks.steel.lengths import NEGLIGIBLE, Length, Lengths
from ifcfire.checks.steel.statements import Statement
from ifcfire.checks.strength import MPA, possible_strengths
from ifcfire.engineering.sections import Section
from ifcfire.engineering.steel.hot import Actions
from ifcfire.engineering.steel.plates import epsilon, flange_class
from ifcfire.engineering.steel.profiles import FIRE_EPSILON, upright
from ifcfire.names.materials import Material
from ifcfire.settings.settings import Settings

Load = Literal["forces", "default", "utilisation", "temperature"]

UNIFORM_BETA = Actions().beta_y
SWAY_BETA = 1.3  # the most for a sway mode, as Cm = 0.9 is in EN 1993-1-1, Table B.3
STEEP = 0.3  # the sine of a slope
SLIGHT_BENDING = 0.1  # of the elastic resistance
TWISTS = "it twists under its load, which the formulas for lateral-torsional buckling do not allow for"


class Case(NamedTuple):
    section: Section
    yield_strength: float
    load: Load
    # But for real forces, they only show how the section is stressed.
    actions: Actions
    # The default load level, the given utilisation or the given critical temperature.
    value: float = 0.0


@dataclass(frozen=True, eq=False, slots=True)
class Basis:
    """The worst case governs. κ1 makes the cases of a protected beam differ from those of a bare one.

    Like members share one, so it serves as a key.
    """

    bare: tuple[Case, ...]
    protected: tuple[Case, ...]
    # In words, for the member's row.
    load: str
    notes: tuple[Statement, ...]
    # Why it can fail but not pass.
    limits: tuple[str, ...]
    # The cases of a column if its storey sways, where nothing shows whether it does.
    swaying: tuple[Case, ...] = ()


class _Facts(NamedTuple):
    """All that a member's basis depends on."""

    sections: tuple[Section, ...]
    strengths: tuple[float, ...]
    section_class: int
    limits: tuple[str, ...]
    load: Load
    value: float
    words: str
    notes: tuple[Statement, ...]
    actions: tuple[Actions, ...]
    swaying: tuple[Actions, ...]
    kappa_1: bool


class Cases:
    def __init__(self, building: Building, loading: Loading, lengths: Lengths, settings: Settings) -> None:
        self._building, self._loading, self._lengths, self._settings = building, loading, lengths, settings
        self._rules = rules = settings.pack.steel
        sections = {section for member in building.members for section in (member.section, *member.other_sections)}
        self._upright = {section: upright(section) for section in sections}
        self._defaults = {level: said.default_load(level) for level in (rules.load_level, rules.storage_load_level)}
        self._strength_table, self._unknown_grade = said.strength_table(rules), said.unknown_grade(rules)
        self._strengths: dict[tuple[Section, Material], tuple[float, ...]] = {}
        self._bases: dict[_Facts, Basis] = {}

    def of(self, member: Member) -> Basis:
        entry, forces = self._building.entry[member], self._loading.forces.get(member)
        if (kind := (member.section, member.material)) not in self._strengths:
            self._strengths[kind] = possible_strengths(member, self._settings)
        strengths = self._strengths[kind]
        if entry.critical_temperature_c:
            case = Case(member.section, strengths[0], "temperature", Actions(), entry.critical_temperature_c)
            return Basis((case,), (case,), "given critical temperature", (said.GIVEN_TEMPERATURE,), ())
        notes: list[Statement] = []
        swaying: list[Actions] = []
        load: Load
        if entry.utilisation:
            load, value, words = "utilisation", entry.utilisation, "given utilisation"
            found = [Actions(*each[:3]) for each in ([_pattern(forces)] if forces else self._assumed(member, []))]
            notes.append(said.GIVEN_UTILISATION)
        elif forces:
            load, value, words = "forces", 0.0, str(forces.source)
            found, swaying = self._loaded(member, forces, notes)
        else:
            level = self._rules.storage_load_level if member in self._loading.storage else self._rules.load_level
            load, value, words = "default", level, "default load level"
            notes.append(self._defaults[level])
            found = self._assumed(member, notes)
        facts = _Facts(
            sections=(member.section, *member.other_sections),
            strengths=strengths,
            section_class=entry.section_class or 0,
            limits=self._limits(member),
            load=load,
            value=value,
            words=words,
            notes=tuple(notes),
            actions=tuple(found),
            swaying=tuple(swaying),
            kappa_1=load == "forces" and self._earns_kappa_1(member),
        )
        if (basis := self._bases.get(facts)) is None:
            basis = self._bases[facts] = self._basis(facts)
        return basis

    def _basis(self, facts: _Facts) -> Basis:
        rules = self._rules
        bare = self._cases(facts, facts.actions, rules.kappa_1_bare if facts.kappa_1 else 1.0)
        protected = self._cases(facts, facts.actions, rules.kappa_1_protected) if facts.kappa_1 else bare
        notes = tuple(dict.fromkeys((*facts.notes, *self._section_notes(facts))))
        twists = facts.sections[0].shape in ("channel", "angle", "tee", "other") and any(map(_twists, bare))
        limits = (*facts.limits, TWISTS) if twists else facts.limits
        return Basis(bare, protected, facts.words, notes, limits, self._cases(facts, facts.swaying, 1.0))

    def _cases(self, facts: _Facts, actions: tuple[Actions, ...], kappa_1: float) -> tuple[Case, ...]:
        if kappa_1 != 1 or facts.section_class:
            actions = tuple(a._replace(kappa=a.kappa * kappa_1, section_class=facts.section_class) for a in actions)
        # The deep end of a tapered member is the stronger, but may have the worse class.
        return tuple(
            Case(self._upright[each], fy, facts.load, a if self._upright[each] is each else _turned(a), facts.value)
            for a in actions
            for each in facts.sections
            for fy in facts.strengths
        )

    def _section_notes(self, facts: _Facts) -> list[Statement]:
        notes = [self._strength_table] if len(facts.strengths) == 1 else [self._strength_table, self._unknown_grade]
        if facts.section_class:
            return [*notes, said.GIVEN_CLASS]
        section = facts.sections[0]
        if section.shape in ("other", "circular-hollow") and (
            flange_class(section, FIRE_EPSILON * epsilon(max(facts.strengths))) == 4
        ):
            notes.append(said.UNCLASSIFIED)
        return notes

    def _limits(self, member: Member) -> tuple[str, ...]:
        if (member.material.yield_strength or 0) > (strongest := self._rules.strength.strongest_mpa) * MPA:
            return (*member.limits, f"its grade is stronger than the {strongest:g} MPa that EN 1993-1-2 covers")
        return member.limits

    def _earns_kappa_1(self, member: Member) -> bool:
        """A beam that is heated on three sides, with concrete on the fourth. EN 1993-1-2, 4.2.3.3(7)."""
        three_sides = self._building.exposure[member].sides == 3
        return three_sides and member.section.shape == "i" and abs(member.web[2]) >= 0.9 and self._under_slab(member)

    def _under_slab(self, member: Member) -> bool:
        """Over most of its length; a diagonal may touch one where it passes through."""
        return sum(end - start for start, end in self._lengths.restraints.under_concrete(member)) > member.length / 2

    def _assumed(self, member: Member, notes: list[Statement]) -> list[Actions]:
        """Unit forces of the kinds that a member in this role is designed for."""
        role, section = self._building.role[member], member.section
        flat_tie = section.shape == "rectangle" and role in ("brace", "post")
        if (flat_tie or (section.shape == "round" and role != "column")) and (
            member.length > self._rules.tie_slenderness * section.least_radius_of_gyration
        ):
            notes.append(said.tie(self._rules))
            return [Actions(axial=-1.0)]
        if role in ("column", "post", "brace"):
            return [self._strut(member, notes)]
        about_y = abs(member.web[2]) >= abs(member.across[2])
        strong = about_y == (self._upright[section] is section)
        lateral = self._lengths.lateral(member, None, False, notes).metres if strong else 0.0
        found = [Actions(moment_y=float(about_y), moment_z=float(not about_y), length_lateral=lateral)]
        if self._may_be_strut(member):
            notes.append(said.MAY_BE_STRUT)
            found.append(self._strut(member, notes))
        return found

    def _strut(self, member: Member, notes: list[Statement]) -> Actions:
        y, z = (self._lengths.flexural(member, axis, None, notes).metres for axis in ("y", "z"))
        return Actions(axial=1.0, length_y=y, length_z=z)

    def _may_be_strut(self, member: Member) -> bool:
        """A lattice's chord, a steep tube or angle, or a tube in a braced bay."""
        if self._under_slab(member):
            return False
        if abs(member.direction[2]) > STEEP and member.section.shape not in ("i", "channel"):
            return True
        braces = [joint for joint in self._building.joints(member) if self._building.role[joint.other] == "brace"]
        if member.section.shape in ("rectangular-hollow", "circular-hollow"):
            return bool(braces)
        steep = [joint for joint in braces if abs(joint.other.direction[2] - member.direction[2]) > STEEP]
        return any(0.1 < joint.at / member.length < 0.9 for joint in steep) and len(steep) > 1

    def _loaded(self, member: Member, forces: Forces, notes: list[Statement]) -> tuple[list[Actions], list[Actions]]:
        """The actions from real forces, and the same if its storey sways, where that is in doubt."""
        found, swaying = [], []
        for each in forces.cases():
            common = _pattern(each)
            if common.axial <= 0:
                found += self._real(member, each, common, notes)
                continue
            y, z = (self._lengths.flexural(member, axis, each, notes) for axis in ("y", "z"))
            notes += [said.INTERACTION] if common.moment_y or common.moment_z else []
            found += self._real(member, each, _over(common, each, y, z), notes)
            if y.if_swaying or z.if_swaying:
                swaying += self._real(member, each, _over(common, each, y.swaying(), z.swaying()), notes)
        return found, swaying

    def _real(self, member: Member, forces: Forces, common: Actions, notes: list[Statement]) -> list[Actions]:
        """One set of actions for the greatest sagging moment and one for the greatest hogging one."""
        if self._upright[member.section] is not member.section and common.moment_z:
            lateral = self._lengths.flexural(member, "y", None, notes).metres
            return [common._replace(length_lateral=lateral, shear_at_moment=common.shear_y)]
        if not common.moment_y:
            return [common]
        return [self._bent(member, forces, common, *peak, notes) for peak in self._peaks(member, forces, notes)]

    def _peaks(self, member: Member, forces: Forces, notes: list[Statement]) -> list[tuple[float, bool]]:
        """Each moment, and whether it may compress the flange that only full-depth restraints hold."""
        if forces.hogging is None:
            entry = self._building.entry[member]
            hogs = forces.cantilever or entry.support_moment or (entry.moment_knm or 0) < 0
            sags = self._under_slab(member) and not hogs
            notes += [said.SAGGING] if sags else []
            return [(forces.moment_y, not sags)]
        sagging = forces.moment_y
        if forces.diagram and forces.hogging >= 0.999 * forces.moment_y:
            sagging = max(moment for _, moment in forces.diagram)
        peaks = [(sagging, False), (forces.hogging, True)]
        return [peak for peak in peaks if peak[0] > NEGLIGIBLE * forces.moment_y]

    def _bent(
        self, member: Member, forces: Forces, common: Actions, moment: float, hogging: bool, notes: list[Statement]
    ) -> Actions:
        lateral = self._lengths.lateral(member, forces, hogging, notes)
        continuous = self._building.entry[member].support_moment if forces.hogging is None else forces.indeterminate
        at_support = hogging and continuous and not forces.cantilever
        return common._replace(
            moment_y=_tidy(moment),
            length_lateral=lateral.metres,
            c1=lateral.c1,
            load_lever=round(lateral.c2 * member.section.depth / 2, 4),
            beta_lateral=_beta(forces.beta_y, lateral),
            kappa=self._rules.kappa_2_support if at_support and self._building.role[member] != "column" else 1.0,
            shear_at_moment=common.shear if hogging else _tidy(_shear_at_peak(forces, member.length)),
        )


def _tidy(force: float) -> float:
    """Four figures, so that members which differ only by rounding errors share one calculation."""
    return float(f"{round(force):.4g}") if force else 0.0


def _pattern(forces: Forces) -> Actions:
    return Actions(*map(_tidy, (forces.axial, forces.moment_y, forces.moment_z, forces.shear, forces.shear_y)))


def _over(actions: Actions, forces: Forces, y: Length, z: Length) -> Actions:
    return actions._replace(
        length_y=y.metres, length_z=z.metres, beta_y=_beta(forces.beta_y, y), beta_z=_beta(forces.beta_z, z)
    )


def _beta(beta: float, length: Length) -> float:
    if length.sways:
        return round(min(beta, SWAY_BETA), 2)
    return round(beta, 2) if length.whole else UNIFORM_BETA


def _shear_at_peak(forces: Forces, length: float) -> float:
    """The steeper slope beside the greatest sagging moment; the greatest shear if the diagram is not known."""
    diagram = forces.diagram
    if not diagram:
        # 4 M / L stands in for a shear that was not given. It acts at the supports; a load at midspan gives half.
        return forces.shear / 2 if math.isclose(forces.shear * length, 4 * forces.moment_y) else forces.shear
    place, peak = max(diagram, key=lambda point: point[1])
    slopes = [(abs(other - place), (peak - moment) / abs(other - place)) for other, moment in diagram if other != place]
    return min(forces.shear, max((slope for _, slope in sorted(slopes)[:2]), default=forces.shear))


def _turned(a: Actions) -> Actions:
    return a._replace(
        moment_y=a.moment_z,
        moment_z=a.moment_y,
        shear=a.shear_y,
        shear_y=a.shear,
        length_y=a.length_z,
        length_z=a.length_y,
        beta_y=a.beta_z,
        beta_z=a.beta_y,
    )


def _twists(case: Case) -> bool:
    stress = case.actions.moment_y / case.section.elastic_moduli[0]
    return case.load == "forces" and case.actions.length_lateral > 0 and stress > SLIGHT_BENDING * case.yield_strength
