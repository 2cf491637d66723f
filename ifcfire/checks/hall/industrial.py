"""The German procedure for industrial buildings: each compartment's area, rating, smoke vents and water."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from ifcfire.building.hall.hall import Compartment, Hall
from ifcfire.checks.hall.verdicts import Rule, Ruling
from ifcfire.engineering import german
from ifcfire.results import Finding
from ifcfire.results.findings import Value
from ifcfire.settings.hall import AreaLimits, Industrial, IndustrialRules
from ifcfire.settings.settings import Settings

AREA = Rule("compartment.area", "Appendix A")
RATING = Rule("compartment.rating", "Appendix A")
SMOKE = Rule("compartment.smoke", "Appendix A")
WATER = Rule("compartment.water", "Appendix A")
_DURATION_KEYS = ("fire_load_kwh_m2", "conversion_factor", "heat_extraction_factor")


class _Limit(NamedTuple):
    """The area that a method allows, in m². `most` is greater where it depends on the size of the works brigade."""

    basis: str
    least: float
    most: float
    # The conditions that go with it.
    heat_extraction_percent: float | None = None
    width: float | None = None


def industrial_findings(hall: Hall, rules: IndustrialRules, settings: Settings) -> Iterator[Finding]:
    inputs = settings.project.industrial or Industrial()
    rating = settings.project.fire.rating if settings.rating_argument is None else settings.rating_argument
    limits = rules.categories[inputs.safety_category] if inputs.safety_category else None
    sprinklered = limits is not None and limits.sprinklered
    left, first, right, last = hall.outline.bounds
    limit = _limit(inputs, limits, rules, rating or 0)
    for cell in hall.compartments:
        area, subject = cell.outline.area, cell.first_column.guid
        values: dict[str, Value] = {"compartment": cell.name, "area_m2": area}
        if isinstance(limit, Ruling):
            yield AREA.finding(subject, limit.after(f"{cell.name} has {area:.0f} m²."), values)
        else:
            ruling = _area(cell, limit, min(right - left, last - first), inputs)
            yield AREA.finding(
                subject, ruling, values | {"limit_m2": limit.least, "equivalent_minutes": _duration(inputs)}
            )
        if inputs.method == "factors":
            ruling, needed = _rating(inputs, rules, rating)
            yield RATING.finding(subject, ruling, values | {"required_minutes": needed})
        yield SMOKE.finding(subject, _smoke(cell, inputs, rules), values)
        flow = (
            rules.sprinklered_water_m3_h
            if sprinklered
            else german.water_flow(area, rules.water_areas_m2, rules.water_m3_h)
        )
        hours = rules.sprinklered_water_hours if sprinklered else rules.water_hours
        yield WATER.finding(subject, _water(cell, flow, hours, inputs), values | {"water_m3_h": flow, "hours": hours})


def _missing(inputs: Industrial, keys: Sequence[str]) -> Ruling | None:
    absent = [key for key in keys if getattr(inputs, key) is None]
    cure = f"Give [industrial] {', '.join(absent)}."
    return Ruling("undetermined", "An input of the German procedure is missing", "", cure) if absent else None


def _duration(inputs: Industrial) -> int | None:
    if inputs.fire_load_kwh_m2 and inputs.conversion_factor and inputs.heat_extraction_factor:
        return german.equivalent_duration(
            inputs.fire_load_kwh_m2, inputs.conversion_factor, inputs.heat_extraction_factor
        )
    return None


def _limit(inputs: Industrial, limits: AreaLimits | None, rules: IndustrialRules, rating: int) -> _Limit | Ruling:
    if (inputs.storage_height_m or 0) > rules.highest_storage_m:
        text = f"The procedure does not cover goods stored higher than {rules.highest_storage_m:g} m."
        return Ruling("undetermined", "High-bay storage", text, "Agree the compartments' size with the authority.")
    keys = {"simplified": ("safety_category",), "equivalent-duration": ("safety_category", *_DURATION_KEYS)}
    if missing := _missing(inputs, keys.get(inputs.method, ("area_factors",))):
        return missing
    if inputs.method == "factors" or limits is None:
        area = german.area_by_factors(rules.base_area_m2, inputs.area_factors or (), rules.greatest_area_m2)
        return _Limit("the factors F1 to F5", area, area)
    category = str(inputs.safety_category).upper()
    limit = (
        _simplified(category, limits, rules, rating)
        if inputs.method == "simplified"
        else _by_duration(category, limits, rules, _duration(inputs) or 0)
    )
    if isinstance(limit, Ruling):
        return limit
    if inputs.brigade_level is not None:
        area = limit.least + inputs.brigade_level * (limit.most - limit.least)
        limit = limit._replace(least=area, most=area)
    return limit._replace(heat_extraction_percent=None, width=None) if limits.sprinklered else limit


def _simplified(category: str, limits: AreaLimits, rules: IndustrialRules, rating: int) -> _Limit:
    if rating >= rules.rated_minutes:
        basis = f"Table A.1, for {category} and a structure of R{rules.rated_minutes}"
        return _Limit(basis, limits.rated_m2, limits.rated_most_m2 or limits.rated_m2)
    basis, most = f"Table A.1, for {category} and an unrated structure", limits.unrated_most_m2 or limits.unrated_m2
    return _Limit(basis, limits.unrated_m2, most, rules.unrated_heat_extraction_percent, rules.unrated_width_m)


def _by_duration(category: str, limits: AreaLimits, rules: IndustrialRules, minutes: int) -> _Limit | Ruling:
    rows = (
        limits.by_duration_m2,
        limits.by_duration_most_m2 or limits.by_duration_m2,
        rules.heat_extraction_percent,
        rules.width_m,
    )
    least, most, vents, width = (german.by_duration(minutes, rules.durations_min, row) for row in rows)
    if least is None or most is None:
        text = f"The equivalent fire duration is {minutes} min, and Table A.2 stops at {rules.durations_min[-1]:g} min."
        cure = 'Lower the fire load or add openings, or use [industrial] method = "factors".'
        return Ruling("fail", "The fire lasts too long for an unrated structure", text, cure)
    return _Limit(f"Table A.2, for {category} and an equivalent fire of {minutes} min", least, most, vents, width)


def _area(cell: Compartment, limit: _Limit, width: float, inputs: Industrial) -> Ruling:
    area, vents = cell.outline.area, limit.heat_extraction_percent
    allowed = f"{limit.least:.0f}" if limit.most == limit.least else f"{limit.least:.0f} to {limit.most:.0f}"
    lead = f"{cell.name} has {area:.0f} m², and the limit is {allowed} m² by {limit.basis}."
    if round(area) > round(limit.most):
        cure = "Divide it by a fire wall, raise the safety category, or use another of the three methods."
        return Ruling("fail", "The compartment is too large", lead, cure)
    if limit.width is not None and width > limit.width + 0.05:
        text = f"That needs a building at most {limit.width:g} m wide, and this one is {width:.1f} m."
        return Ruling(
            "fail", "The building is too wide", text, "Give the structure a rating, or add sprinklers."
        ).after(lead)
    if vents is not None:
        lead += f" That needs heat-extraction openings of {vents:.1f} % of the floor."
        if missing := _missing(inputs, ["heat_extraction_percent"]):
            return missing.after(lead)
        if (inputs.heat_extraction_percent or 0) < vents - 1e-9:
            text, cure = (
                f"It has {inputs.heat_extraction_percent:g} %.",
                f"Provide {vents * area / 100:.0f} m² of openings.",
            )
            return Ruling("fail", "Too little heat extraction", text, cure).after(lead)
    if round(area) > round(limit.least):
        return Ruling(
            "undetermined", "The limit depends on the works brigade", lead, "Give [industrial] brigade_level."
        )
    return Ruling("pass", "The compartment is small enough", lead)


def _rating(inputs: Industrial, rules: IndustrialRules, rating: int | None) -> tuple[Ruling, int | None]:
    if missing := _missing(inputs, (*_DURATION_KEYS, "safety_factor", "infrastructure_factor")):
        return missing.after("The factors' method needs the structure's fire resistance to be shown."), None
    duration, safety, infrastructure = (
        _duration(inputs) or 0,
        inputs.safety_factor or 0,
        inputs.infrastructure_factor or 0,
    )
    minutes = german.required_duration(duration, safety, infrastructure)
    needed = german.rating_class(minutes, rules.classes_min)
    lead = f"The structure must last {duration} min × {safety:g} × {infrastructure:g} = {minutes:.1f} min"
    if needed is None:
        cure = "Lower the fire load, or add openings or sprinklers."
        return Ruling("fail", "No class lasts long enough", f"{lead}, which is beyond the highest class.", cure), None
    lead, cure = f"{lead}, which is R{needed}.", f'Check the members with [fire] rating = "R{needed}".'
    if rating is None:
        return Ruling("undetermined", "The structure's rating is not given", lead, cure), needed
    if rating < needed:
        return Ruling("fail", "The structure's rating is too low", f"{lead} It is checked for R{rating}.", cure), needed
    return Ruling("pass", "The structure is checked for long enough", f"{lead} It is checked for R{rating}."), needed


def _smoke(cell: Compartment, inputs: Industrial, rules: IndustrialRules) -> Ruling:
    area = cell.outline.area
    if area <= rules.smoke_openings_above_m2:
        text = f"{cell.name} is not larger than {rules.smoke_openings_above_m2:g} m²."
        return Ruling("not_applicable", "No smoke vents are needed", text)
    if area > rules.smoke_extraction_above_m2:
        key, given, above = "smoke_extraction", inputs.smoke_extraction, rules.smoke_extraction_above_m2
        what = "smoke extraction that keeps a layer of 2.5 m clear"
    else:
        key, given, above = (
            "smoke_openings",
            inputs.smoke_extraction or inputs.smoke_openings,
            rules.smoke_openings_above_m2,
        )
        what = "openings for smoke in its walls or roof"
    lead = f"{cell.name} is larger than {above:g} m², so it needs {what}."
    if given is None:
        return Ruling(
            "undetermined", "The smoke vents are not described", lead, f"Give [industrial] {key} = true or false."
        )
    if given:
        return Ruling("pass", "Smoke can escape", f"{lead} The project file says that it has.")
    return Ruling("fail", "Smoke cannot escape", lead, f"Provide {what}.")


def _water(cell: Compartment, flow: float, hours: float, inputs: Industrial) -> Ruling:
    needed = f"{flow:.0f} m³/h for {hours:g} h"
    lead = f"{cell.name} needs fire-fighting water of {needed}, to be agreed with the fire brigade."
    supply = ((inputs.water_m3_h, flow), (inputs.water_hours, hours))
    if any(given is not None and given < round(wanted, 1) for given, wanted in supply):
        return Ruling("fail", "Too little water", f"{lead} The project file gives less.", f"Provide {needed}.")
    if missing := _missing(inputs, ("water_m3_h", "water_hours")):
        return missing.after(lead)
    return Ruling("pass", "Enough water", f"{lead} It has {inputs.water_m3_h:g} m³/h for {inputs.water_hours:g} h.")
