"""The forces that members carry in fire. Newtons and metres."""

from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from typing import Literal

from ifcfire.building.elements import Member
from ifcfire.building.loads.surfaces import Surface
from ifcfire.settings.force_table import ForceRows

Source = Literal["project file", "force table", "traced", "frame analysis"]


@dataclass(frozen=True)
class Forces:
    """The greatest of each force along one member, taken to act together. Only `axial` has a sign."""

    source: Source
    # Compression is positive.
    axial: float = 0.0
    # About the section's y axis (the strong one of an I) and its z axis.
    moment_y: float = 0.0
    moment_z: float = 0.0
    # Along the web, and along the flanges.
    shear: float = 0.0
    shear_y: float = 0.0
    # The greatest moment about y that compresses the underside, which a slab on top does not hold.
    # None where the moment was given without its diagram.
    hogging: float | None = None
    # Metres from the member's start and the moment about y there, sagging positive. Empty where it is not known.
    diagram: tuple[tuple[float, float], ...] = ()
    # Equivalent uniform moment factors over the whole member, EN 1993-1-2 Figure 4.2. 1.1 is the least: uniform moment.
    beta_y: float = 1.1
    beta_z: float = 1.1
    # The greatest tension, of a member that is in compression in another place or load case.
    also_tension: float = 0.0
    # The moments come from a statically indeterminate analysis.
    indeterminate: bool = False
    # The member belongs to a frame that holds itself up by bending, so it can buckle by swaying in that plane.
    sway: bool = False
    # A beam that is held at one end only, or that overhangs its last support.
    cantilever: bool = False

    def cases(self) -> tuple["Forces", ...]:
        """The sets of forces that the member must each resist."""
        return (self, replace(self, axial=-self.also_tension, also_tension=0.0)) if self.also_tension else (self,)


@dataclass
class Balance:
    """The account of a trace, in N. What goes in and what comes out are summed separately, so they can be compared."""

    floors: float = 0.0
    roofs: float = 0.0
    walls: float = 0.0
    line_loads: float = 0.0
    members: float = 0.0
    # Added on the way down by taking the worse of two reactions, or a given force that exceeds the traced one.
    allowances: float = 0.0

    through_columns: float = 0.0
    into_walls: float = 0.0
    unplaced: float = 0.0


@dataclass(frozen=True)
class TableUse:
    table: ForceRows
    members: tuple[Member, ...]
    # The keys of the rows that match no member.
    unmatched: tuple[str, ...]


@dataclass(frozen=True)
class Loading:
    """A member with no `forces` keeps the default load level."""

    forces: Mapping[Member, Forces] = field(default_factory=dict)
    # Why a member has no forces, completing "It keeps the default because ...". Empty if no loads were given at all.
    untraced: Mapping[Member, str] = field(default_factory=dict)
    # The members that carry storage (category E), whose default load level is higher.
    storage: frozenset[Member] = frozenset()

    # The rest is for the report. There is no balance if nothing was traced.
    balance: Balance | None = None
    surfaces: tuple[Surface, ...] = ()
    tables: tuple[TableUse, ...] = ()
    # The columns that are bent by their beams, since nothing but rigid joints holds their storey up.
    unbraced: tuple[Member, ...] = ()
    # The traced forces of the members whose forces were also given.
    replaced: Mapping[Member, Forces] = field(default_factory=dict)
    # The reduction factor of each member whose cold design forces were given.
    scaled: Mapping[Member, float] = field(default_factory=dict)
    # Why a member's given forces cannot be all that it carries. It can fail under them, but not pass.
    incomplete: Mapping[Member, str] = field(default_factory=dict)
