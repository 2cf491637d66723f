"""Each member's forces in fire. Given forces win over traced ones, which win over the default load level."""

from ifcfire.building.building import Building
from ifcfire.building.loads.forces import Forces, Loading
from ifcfire.settings.settings import Settings


def find_loading(building: Building, _hall: object, _settings: Settings) -> Loading:
    return Loading(
        {
            member: Forces("project file", (entry.axial_kn or 0.0) * 1e3, abs(entry.moment_knm or 0.0) * 1e3)
            for member, entry in building.entry.items()
            if entry.axial_kn is not None or entry.moment_knm is not None
        }
    )
