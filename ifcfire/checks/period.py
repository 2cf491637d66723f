"""The required period of fire resistance from the building's use and size."""

from ifcfire.building.building import Building
from ifcfire.checks.outcome import Outcome
from ifcfire.settings.settings import Settings


def period_from_use(_building: Building, _settings: Settings) -> tuple[int | None, Outcome]:
    return None, Outcome()
