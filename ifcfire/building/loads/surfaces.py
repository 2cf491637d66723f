"""The load on each floor and roof in fire: G + ψ Q, EN 1990, 6.4.3.3. Pascals."""

import math
from dataclasses import dataclass

import numpy as np
import shapely

from ifcfire.building.building import Building
from ifcfire.building.elements import Slab
from ifcfire.building.loads.layout import SLACK, Layout
from ifcfire.settings.loads import FloorEntry
from ifcfire.settings.settings import Settings

NOT_GIVEN = "it carries a floor or roof whose loads are not given in full"
NO_LOAD = "it carries a floor or roof whose loads are given as zero, and own weight alone is no basis"
NO_WEIGHT = "it carries a floor or roof whose own weight is not known"
# Steel this far over a slab shows that it is a mezzanine, in a model that lacks its roof.
HEADROOM = 1.8 + SLACK
_SAMPLES = 5


@dataclass(frozen=True)
class AreaLoad:
    """For each square metre of plan. `permanent` includes `own_weight`."""

    permanent: float
    own_weight: float
    imposed: float = 0.0
    category: str | None = None
    psi: float = 0.0
    snow: float = 0.0
    snow_psi: float = 0.0

    @property
    def variable(self) -> float:
        return self.psi * self.imposed + self.snow_psi * self.snow

    @property
    def total(self) -> float:
        return self.permanent + self.variable


@dataclass(frozen=True)
class Surface:
    slab: Slab
    is_roof: bool
    storage: bool
    # Its load, or why the members under it keep the default.
    load: AreaLoad | str

    @property
    def is_floor(self) -> bool:
        """A slab with nothing over it is a floor too, if it is given a floor's imposed load."""
        used = isinstance(self.load, AreaLoad) and self.load.imposed > 0 and self.load.category != "H"
        return used or not self.is_roof

    @property
    def is_light_roof(self) -> bool:
        """Such as portal frames carry."""
        return not self.is_floor and self.slab.material.kind != "concrete"


def snow_factor(settings: Settings) -> float:
    """ψ1 in every pack, as in the portal method: ψ2 for snow is zero only on some sites."""
    given = settings.project.roof.snow_factor
    return settings.pack.loads.snow_psi1 if given is None else given


def roof_load(settings: Settings, own_weight: float = 0.0, slope_factor: float = 1.0) -> AreaLoad | None:
    roof = settings.project.roof
    if roof.permanent_kn_m2 is None or roof.snow_kn_m2 is None:
        return None
    permanent = 1e3 * roof.permanent_kn_m2 * slope_factor + own_weight
    return AreaLoad(permanent, own_weight, snow=1e3 * roof.snow_kn_m2, snow_psi=snow_factor(settings))


def find_surfaces(building: Building, layout: Layout, settings: Settings) -> list[Surface]:
    """Every slab but those on the ground."""
    entries, roofs = building.model.entries(settings.project.floors), set(building.roofs)
    middles = np.array([bar.point(bar.length / 2) for bar in layout.bars if bar.is_beam]).reshape(-1, 3)
    tree = shapely.STRtree(np.asarray(shapely.points(middles[:, :2])))
    surfaces = []
    for slab in building.slabs:
        if slab.plan.is_empty or layout.on_ground(slab.top):
            continue
        beams = middles[tree.query(slab.plan, "dwithin", 0.5), 2]
        if slab.predefined_type == "BASESLAB" and not (beams < slab.top).any():
            continue
        entry = entries.get(slab.guid)
        is_roof = slab in roofs and not (beams > slab.top + HEADROOM).any()
        load = _load(slab, entry, is_roof, settings)
        load = NO_LOAD if isinstance(load, AreaLoad) and not load.total else load
        surfaces.append(Surface(slab, is_roof, entry is not None and entry.category == "E", load))
    return surfaces


def _load(slab: Slab, entry: FloorEntry | None, is_roof: bool, settings: Settings) -> AreaLoad | str:
    if entry is None and (not is_roof or roof_load(settings) is None):
        return NOT_GIVEN
    thickness, slope_factor = _measure(slab)
    own_weight = _own_weight(slab, entry, thickness, slope_factor, settings)
    if own_weight is None:
        return NO_WEIGHT
    if entry is None:
        return roof_load(settings, own_weight, slope_factor) or NOT_GIVEN
    if entry.permanent_kn_m2 is None or entry.imposed_kn_m2 is None:
        return NOT_GIVEN
    rules = settings.pack.loads
    factors = [rules.categories[entry.category]] if entry.category else list(rules.categories.values())
    snow = settings.project.roof.snow_kn_m2 if is_roof else None
    return AreaLoad(
        permanent=1e3 * entry.permanent_kn_m2 * slope_factor + own_weight,
        own_weight=own_weight,
        imposed=1e3 * entry.imposed_kn_m2,
        category=entry.category,
        psi=max(getattr(each, rules.imposed_factor) for each in factors),
        snow=1e3 * (snow or 0.0),
        snow_psi=snow_factor(settings) if snow else 0.0,
    )


def _own_weight(
    slab: Slab, entry: FloorEntry | None, thickness: float, slope_factor: float, settings: Settings
) -> float | None:
    stated = (entry or settings.project.roof).self_weight_kn_m2
    if not settings.project.loads.self_weight:
        return 0.0
    if stated is not None:
        return 1e3 * stated * slope_factor
    if slab.material.kind == "concrete":
        return 1e3 * settings.pack.loads.unit_weights_kn_m3["concrete"] * thickness
    # A model draws sheeting and panels solid, so their volume says nothing. They are what [roof] describes.
    return 0.0 if entry is None and slab.material.kind not in ("unknown", "masonry") else None


def is_flat(slab: Slab) -> bool:
    """Level and of one thickness: every corner is at its top or its underside, and there are as many of each."""
    heights = slab.body.points()[:, 2]
    return bool(2 * (heights < slab.bottom + 1e-3).sum() == 2 * (heights > slab.top - 1e-3).sum() == len(heights))


def _measure(slab: Slab) -> tuple[float, float]:
    """Its greatest thickness, measured upright, and its area over its plan's."""
    if is_flat(slab):
        return slab.top - slab.bottom, 1.0
    west, south, east, north = slab.plan.bounds
    inside = slab.plan.representative_point()
    shares = (np.arange(_SAMPLES) + 0.5) / _SAMPLES
    grid = [(west + u * (east - west), south + v * (north - south)) for u in shares for v in shares]
    thickness, slopes = 0.0, []
    for x, y in [(inside.x, inside.y), *grid]:
        here, beside, beyond = (slab.body.heights_at(x + dx, y + dy) for dx, dy in ((0, 0), (0.01, 0), (0, 0.01)))
        thickness = max(thickness, here[1] - here[0]) if here else thickness
        if here and beside and beyond:
            slopes.append(math.hypot(0.01, beside[1] - here[1], beyond[1] - here[1]) / 0.01)
    return thickness or slab.top - slab.bottom, float(np.median(slopes)) if slopes else 1.0
