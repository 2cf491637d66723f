"""The keys of the project file and the rule packs that concern fire walls and single-storey halls."""

import math
from typing import Annotated, Literal, Self

from pydantic import AfterValidator, BeforeValidator, Field, model_validator

from ifcfire.settings.values import Fraction, NotNegative, Number, Positive, Table, rising, slug

Stance = Literal["between-flanges", "on-flange", "offset", "in-plane", "between-frames", "doubled", "boundary", "skew"]
HallPart = Literal["purlin", "stay", "gable-post", "vertical-bracing", "roof-bracing", "none"]
SafetyCategory = Literal["k1", "k2", "k3", "k4"]

_SHORTEST_WALL_M = 0.1
_DRAWING_KEYS = ("name", "start_m", "end_m", "thickness_mm", "base_m", "height_m")


Rising = Annotated[tuple[NotNegative, ...], AfterValidator(rising)]


class HallWallKeys(Table):
    select: Annotated[str, Field(pattern=r"\S")] | None = None
    # A wall that the model lacks.
    name: str | None = None
    start_m: tuple[Number, Number] | None = None
    end_m: tuple[Number, Number] | None = None
    thickness_mm: Positive | None = None
    base_m: Number | None = None
    height_m: Positive | None = None
    # Corrections to what is recognised.
    stance: Annotated[Stance, BeforeValidator(slug)] | None = None
    closes: bool | None = None
    # What no model shows.
    support: Annotated[Literal["fixed", "fusible-ties", "self-stable"], BeforeValidator(slug)] | None = None
    advanced_analysis: Annotated[str, Field(pattern=r"\S")] | None = None
    displacement_capacity_mm: Positive | None = None
    parapet_mm: NotNegative | None = None
    roof_stops: bool | None = None
    roof_protection_m: NotNegative | None = None
    weight_kn_m2: Positive | None = None
    fixing_spacing_m: Positive | None = None
    fixing_wind_kn: NotNegative | None = None
    fixing_resistance_kn: Positive | None = None

    @model_validator(mode="after")
    def _selected_or_drawn(self) -> Self:
        if self.select is not None or not self.model_fields_set:
            if drawing := [key for key in _DRAWING_KEYS if getattr(self, key) is not None]:
                raise ValueError(f"'{drawing[0]}' describes a wall that the model lacks, so it cannot go with 'select'")
        elif self.start_m is None or self.end_m is None:
            raise ValueError("give 'select' for walls of the model, or 'start_m' and 'end_m' to add a wall")
        elif math.dist(self.start_m, self.end_m) < _SHORTEST_WALL_M:
            raise ValueError("'start_m' and 'end_m' must be the two ends of the wall, in metres, but they coincide")
        return self


class HallMemberKeys(Table):
    hall_part: Annotated[HallPart, BeforeValidator(slug)] | None = None
    haunch_m: NotNegative | None = None
    continuous: bool | None = None
    restraint_spacing_m: Positive | None = None
    lateral_resistance_kn: Positive | None = None
    base_moment_resistance_knm: NotNegative | None = None


class HallChoices(Table):
    is_hall: bool | None = None
    frame_direction_deg: Number | None = None
    frame_spacing_m: Positive | None = None
    roof_depth_mm: NotNegative | None = None
    facade_displacement_capacity_mm: Positive | None = None
    wind_kn_m2: NotNegative | None = None
    gable_post_spacing_m: Positive | None = None


class Industrial(Table):
    """The inputs of the German procedure for industrial buildings."""

    safety_category: Annotated[SafetyCategory, BeforeValidator(slug)] | None = None
    method: Annotated[Literal["simplified", "equivalent-duration", "factors"], BeforeValidator(slug)] = "simplified"
    brigade_level: Fraction | None = None
    fire_load_kwh_m2: Positive | None = None
    conversion_factor: Positive | None = None
    heat_extraction_factor: Positive | None = None
    area_factors: tuple[Positive, Positive, Positive, Positive, Positive] | None = None
    safety_factor: Positive | None = None
    infrastructure_factor: Positive | None = None
    heat_extraction_percent: Annotated[NotNegative, Field(le=100)] | None = None
    storage_height_m: NotNegative | None = None
    smoke_openings: bool | None = None
    smoke_extraction: bool | None = None
    water_m3_h: NotNegative | None = None
    water_hours: NotNegative | None = None


class HallProjectKeys(Table):
    hall: HallChoices = HallChoices()
    industrial: Industrial | None = None


class FireWallRules(Table):
    near_mm: NotNegative
    parapet_mm: NotNegative
    edge_purlin_m: Positive
    drawn_thickness_mm: Positive
    casing_mm: Positive
    crossing_minutes: Annotated[int, Field(gt=0)]
    limit_temperature_c: Positive
    roof_strip_m: Positive
    fixing_spacing_m: Positive
    heaviest_wall_kn_m3: Positive


class RecalledCoefficients(Table):
    confirmed: bool
    cth: tuple[Positive, ...]
    lattice_cth: Positive
    one_heated_bay: Positive
    more_heated_bays: Positive
    lattice_one_heated_bay: Positive
    lattice_more_heated_bays: Positive


class HeatedBays(Table):
    """neff, for one heated bay and for more."""

    end: tuple[Positive, Positive]
    middle: tuple[Positive, Positive]


class PortalRules(Table):
    required_above_m: NotNegative
    slopes_percent: Rising
    steepest_deg: Positive
    cp: tuple[Positive, ...]
    lattice_cp: Positive
    neff: HeatedBays
    lattice_neff: HeatedBays
    boundary_neff: Positive
    slender_ratio: Positive
    base_moment_share: Fraction
    bracing_factor: Positive
    wind_share: Fraction
    recalled: RecalledCoefficients

    @model_validator(mode="after")
    def _one_for_each_slope(self) -> Self:
        if not len(self.cp) == len(self.recalled.cth) == len(self.slopes_percent):
            raise ValueError("'cp' and 'recalled.cth' need one value for each of 'slopes_percent'")
        return self


class AreaLimits(Table):
    """One safety category's areas in m². Where the table gives a range, the `_most` keys hold its upper end."""

    unrated_m2: Positive
    rated_m2: Positive
    by_duration_m2: tuple[Positive, ...]
    unrated_most_m2: Positive | None = None
    rated_most_m2: Positive | None = None
    by_duration_most_m2: tuple[Positive, ...] | None = None
    sprinklered: bool = False


class IndustrialRules(Table):
    categories: dict[SafetyCategory, AreaLimits] = Field(min_length=4)
    rated_minutes: int
    unrated_heat_extraction_percent: NotNegative
    unrated_width_m: Positive
    durations_min: Rising
    heat_extraction_percent: tuple[NotNegative, ...]
    width_m: tuple[Positive, ...]
    base_area_m2: Positive
    greatest_area_m2: Positive
    classes_min: Rising
    highest_storage_m: Positive
    smoke_openings_above_m2: NotNegative
    smoke_extraction_above_m2: NotNegative
    water_areas_m2: tuple[Positive, Positive]
    water_m3_h: tuple[Positive, Positive]
    water_hours: Positive
    sprinklered_water_m3_h: Positive
    sprinklered_water_hours: Positive

    @model_validator(mode="after")
    def _one_for_each_duration(self) -> Self:
        rows = [self.heat_extraction_percent, self.width_m]
        for limits in self.categories.values():
            rows += [limits.by_duration_m2, limits.by_duration_most_m2 or limits.by_duration_m2]
        if any(len(row) != len(self.durations_min) for row in rows):
            raise ValueError("each row by duration needs one value for each of 'durations_min'")
        return self


class HallPackKeys(Table):
    fire_walls: FireWallRules
    portal: PortalRules
    industrial: IndustrialRules | None = None
