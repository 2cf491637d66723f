"""The cases that a steel member must withstand: its section, its strength, what it carries and how it is held."""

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
from ifcfire.settings.settings import Settings

Load = Literal["forces", "default", "utilisation", "temperature"]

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


class Basis(NamedTuple):
    """The worst case governs. κ1 makes the cases of a protected beam differ from those of a bare one."""

    bare: tuple[Case, ...]
    protected: tuple[Case, ...]
    # In words, for the member's row.
    load: str
    notes: tuple[Statement, ...]
    # Why it can fail but not pass.
    limits: tuple[str, ...]


class Cases:
    def __init__(self, building: Building, loading: Loading, lengths: Lengths, settings: Settings) -> None:
        self._building, self._loading, self._lengths, self._settings = building, loading, lengths, settings
        self._rules = rules = settings.pack.steel
        sections = {section for member in building.members for section in (member.section, *member.other_sections)}
        self._upright = {section: upright(section) for section in sections}
        self._defaults = {level: said.default_load(level) for level in (rules.load_level, rules.storage_load_level)}
        self._strength_table, self._unknown_grade = said.strength_table(rules), said.unknown_grade(rules)

    def of(self, member: Member) -> Basis:
        entry, forces = self._building.entry[member], self._loading.forces.get(member)
        notes: list[Statement] = []
        strengths = possible_strengths(member, self._settings)
        if entry.critical_temperature_c:
            case = Case(member.section, strengths[0], "temperature", Actions(), entry.critical_temperature_c)
            return Basis((case,), (case,), "given critical temperature", (said.GIVEN_TEMPERATURE,), ())
        load: Load
        if forces and not entry.utilisation:
            load, value, words = "forces", 0.0, str(forces.source)
            found = [actions for each in forces.cases() for actions in self._real(member, each, notes)]
        elif entry.utilisation:
            load, value, words = "utilisation", entry.utilisation, "given utilisation"
            found = [_pattern(forces)] if forces else self._assumed(member, [])
            found = [Actions(*actions[:3]) for actions in found]
            notes.append(said.GIVEN_UTILISATION)
        else:
            level = self._rules.storage_load_level if member in self._loading.storage else self._rules.load_level
            load, value, words = "default", level, "default load level"
            found = self._assumed(member, notes)
            notes.insert(0, self._defaults[level])
        found = list(dict.fromkeys(actions._replace(section_class=entry.section_class or 0) for actions in found))
        notes += self._section_notes(member, strengths)
        # The deep end of a tapered member is the stronger, but may have the worse class.
        bare = tuple(
            Case(self._upright[section], fy, load, a if self._upright[section] is section else _turned(a), value)
            for section in (member.section, *member.other_sections)
            for fy in strengths
            for a in found
        )
        limits = member.limits + self._limits(member, bare)
        return Basis(*self._with_kappa(member, bare), words, tuple(dict.fromkeys(notes)), limits)

    def _section_notes(self, member: Member, strengths: tuple[float, ...]) -> list[Statement]:
        notes = [self._strength_table] if len(strengths) == 1 else [self._strength_table, self._unknown_grade]
        if self._building.entry[member].section_class:
            return [*notes, said.GIVEN_CLASS]
        section = member.section
        if section.shape in ("other", "circular-hollow") and (
            flange_class(section, FIRE_EPSILON * epsilon(max(strengths))) == 4
        ):
            notes.append(said.UNCLASSIFIED)
        return notes

    def _limits(self, member: Member, cases: tuple[Case, ...]) -> tuple[str, ...]:
        limits = []
        if (member.material.yield_strength or 0) > (strongest := self._rules.strength.strongest_mpa) * MPA:
            limits.append(f"its grade is stronger than the {strongest:g} MPa that EN 1993-1-2 covers")
        if member.section.shape in ("channel", "angle", "tee", "other") and any(map(_twists, cases)):
            limits.append(TWISTS)
        return tuple(limits)

    def _with_kappa(self, member: Member, cases: tuple[Case, ...]) -> tuple[tuple[Case, ...], tuple[Case, ...]]:
        """κ1 is for a beam that is heated on three sides, with concrete on the fourth. EN 1993-1-2, 4.2.3.3(7)."""
        if cases[0].load != "forces" or self._building.exposure[member].sides != 3:
            return cases, cases
        if member.section.shape != "i" or abs(member.web[2]) < 0.9 or not self._under_slab(member):
            return cases, cases
        bare, protected = (
            tuple(case._replace(actions=case.actions._replace(kappa=case.actions.kappa * kappa)) for case in cases)
            for kappa in (self._rules.kappa_1_bare, self._rules.kappa_1_protected)
        )
        return bare, protected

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

    def _real(self, member: Member, forces: Forces, notes: list[Statement]) -> list[Actions]:
        """One set of actions for the greatest sagging moment and one for the greatest hogging one."""
        common = _pattern(forces)._replace(shear=_tidy(forces.shear), shear_y=_tidy(forces.shear_y))
        if common.axial > 0:
            y, z = (self._lengths.flexural(member, axis, forces, notes) for axis in ("y", "z"))
            common = common._replace(
                length_y=y.metres, length_z=z.metres, beta_y=_beta(forces.beta_y, y), beta_z=_beta(forces.beta_z, z)
            )
            notes += [said.INTERACTION] if common.moment_y or common.moment_z else []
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
            load_height=round(member.section.depth / 2, 4) if lateral.top_loaded else 0.0,
            beta_lateral=_beta(forces.beta_y, lateral),
            kappa=self._rules.kappa_2_support if at_support and self._building.role[member] != "column" else 1.0,
            shear_at_moment=common.shear if hogging else _tidy(_shear_at_peak(forces)),
        )


def _tidy(force: float) -> float:
    """Four figures, so that members which differ only by rounding errors share one calculation."""
    return float(f"{round(force):.4g}")


def _pattern(forces: Forces) -> Actions:
    return Actions(_tidy(forces.axial), _tidy(forces.moment_y), _tidy(forces.moment_z))


def _beta(beta: float, length: Length) -> float:
    if length.sways:
        return round(min(beta, SWAY_BETA), 2)
    return round(beta, 2) if length.whole else Actions().beta_y


def _shear_at_peak(forces: Forces) -> float:
    """The steeper slope beside the greatest sagging moment; the greatest shear if the diagram is not known."""
    diagram = forces.diagram
    if not diagram:
        return forces.shear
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
