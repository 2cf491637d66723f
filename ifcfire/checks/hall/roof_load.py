"""The load on a hall's roof in fire, G + ψ1 Sn."""

import math
from dataclasses import dataclass

from ifcfire.building.hall.frame import Bay, Frame
from ifcfire.building.hall.hall import Hall
from ifcfire.building.loads.surfaces import snow_factor
from ifcfire.checks.hall.verdicts import KN, Ruling
from ifcfire.settings.settings import Settings

# EN 1991-1-1, Table A.4, in N/m³.
_STEEL_WEIGHT = 78.5e3

NO_ROOF_LOAD = Ruling(
    "undetermined",
    "The roof's loads are not given",
    "The force cannot be found without the roof's loads.",
    "Give [roof] permanent_kn_m2 and snow_kn_m2 in the project file.",
)


@dataclass(frozen=True)
class RoofLoad:
    # In N/m², without the frames.
    area_load: float
    adds_frames: bool

    def on(self, frame: Frame, bay: Bay) -> float:
        """q, in N/m."""
        pieces = bay.top + bay.bottom + bay.webs
        steel = sum(piece.member.section.area * math.dist(piece.left, piece.right) for piece in pieces)
        return self.area_load * frame.tributary_width + self.adds_frames * _STEEL_WEIGHT * steel / bay.span


def roof_load(hall: Hall, settings: Settings) -> RoofLoad | None:
    roof, self_weight = settings.project.roof, settings.project.loads.self_weight
    if roof.permanent_kn_m2 is None or roof.snow_kn_m2 is None:
        return None
    psi = snow_factor(settings)
    secondary = [*hall.purlins, *(bar.member for bar in hall.stays + hall.roof_bracing)]
    steel = _STEEL_WEIGHT * sum(each.section.area * each.length for each in secondary) / hall.outline.area
    return RoofLoad((roof.permanent_kn_m2 + psi * roof.snow_kn_m2) * KN + self_weight * steel, self_weight)
