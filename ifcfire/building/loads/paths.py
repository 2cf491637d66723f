"""What rests on what, and where that is in doubt."""

from collections import defaultdict
from collections.abc import Iterable
from dataclasses import dataclass, field
from typing import NamedTuple

from ifcfire.building.elements import Wall
from ifcfire.building.loads.layout import Bar, Layout

STRAY = "it may receive load that could not be placed"


class Rest(NamedTuple):
    """One member resting on another, on a wall, or with no `carrier` on the ground."""

    carrier: Bar | Wall | None
    # Metres from the member's start, and from the carrier's.
    at: float
    carrier_at: float = 0.0
    # The part of the reaction there that this carrier takes.
    share: float = 1.0
    # From an upright carrier's axis to the load, in plan.
    offset: tuple[float, float] = (0.0, 0.0)


@dataclass
class Paths:
    layout: Layout
    # Members of portal frames: they hold each other up, and the frame analysis gives their forces.
    framed: frozenset[Bar] = frozenset()
    rests: dict[Bar, list[Rest]] = field(default_factory=lambda: defaultdict(list))
    # Why a member's load is not known. It passes to everything beneath.
    doubts: dict[Bar, str] = field(default_factory=dict)
    # Members whose supports are not understood: the load that they carry is not placed.
    lost: set[Bar] = field(default_factory=set)

    def doubt(self, bars: Iterable[Bar], reason: str) -> None:
        for bar in bars:
            self.doubts.setdefault(bar, reason)

    def lose(self, bar: Bar, reason: str) -> None:
        """Gives up on a member's supports: its load may then go into any of its neighbours."""
        self.lost.add(bar)
        self.doubts[bar] = reason
        self.doubt((other for other, _ in self.layout.near[bar]), STRAY)

    def stations(self, bar: Bar) -> list[float]:
        """Where a beam is supported, in order."""
        return sorted({rest.at for rest in self.rests[bar]})

    def held_near(self, bar: Bar, along: float, within: float) -> bool:
        return any(abs(rest.at - along) <= within for rest in self.rests[bar])

    def behind(self, cantilever: Bar, rest: Rest) -> list[Bar]:
        """The beams that rest at the same place as a cantilever, in line with it."""
        if not isinstance(rest.carrier, Bar):
            return []
        within = 0.6 if rest.carrier.is_upright else 0.15
        return [
            other
            for other, _ in self.layout.near[rest.carrier]
            if other.is_beam and other is not cantilever and abs(cantilever.sine(other)) < 0.3
            if any(
                own.carrier is rest.carrier and abs(own.carrier_at - rest.carrier_at) < within
                for own in self.rests[other]
            )
        ]

    def rests_on(self, bar: Bar, carrier: Bar) -> bool:
        return any(rest.carrier is carrier for rest in self.rests[bar])
