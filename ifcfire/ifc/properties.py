"""The few properties that ifcfire wants, found among all of a file's and decoded once each."""

import re
from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any

import ifcopenshell
import ifcopenshell.util.unit

from ifcfire.ifc.attributes import Entity, as_entities, as_number, as_text, is_instance, optional
from ifcfire.names.properties import Topic, is_protection_set, property_topic

_DEEPEST = 8  # complex properties in complex properties, and units defined by other units
_MEASURES = {"LengthMeasure": "LENGTHUNIT", "TimeMeasure": "TIMEUNIT"}


@dataclass(frozen=True)
class Property:
    """One value of a property. A length or a time comes with the factor that turns it into metres or seconds."""

    topic: Topic
    name: str
    value: str | float | bool
    to_si: float | None = None


def project_scale(file: ifcopenshell.file, unit_type: str) -> float:
    """The factor from the project's unit of a type, such as "LENGTHUNIT", to SI."""
    for project in file.by_type("IfcProject"):
        for assignment in as_entities(project.UnitsInContext, "IfcUnitAssignment"):
            for unit in as_entities(assignment.Units, "IfcNamedUnit"):
                if unit.UnitType == unit_type:
                    return _unit_scale(unit)
    return 1.0


def read_property_sets(file: ifcopenshell.file) -> dict[int, list[Property]]:
    """The wanted properties by the id of their set. Exporters share properties between sets, so they are the start."""
    scales = {measure: project_scale(file, unit_type) for measure, unit_type in _MEASURES.items()}
    topics: dict[Any, tuple[Topic | None, Topic | None]] = {}
    protection_sets: dict[str, bool] = {}
    found: dict[int, list[Property]] = defaultdict(list)
    for entity in file.by_type("IfcSimpleProperty"):
        name = entity.get_argument(0)
        if name not in topics:
            topics[name] = property_topic(as_text(name)), property_topic(as_text(name), in_protection_set=True)
        if topics[name][1] is None or not (values := list(_values(entity, scales))):
            continue
        for property_set in _sets_of(file, entity):
            set_name = as_text(property_set.get_argument(2))
            if set_name not in protection_sets:
                protection_sets[set_name] = is_protection_set(set_name)
            if topic := topics[name][protection_sets[set_name]]:
                found[property_set.id()] += [Property(topic, name.strip(), *value) for value in values]
    return dict(found)


def _sets_of(file: ifcopenshell.file, entity: Entity) -> Iterator[Entity]:
    level = {entity.id(): entity}
    for _ in range(_DEEPEST):
        users = [user for held in level.values() for user in file.get_inverse(held)]
        yield from (user for user in users if user.is_a("IfcPropertySet"))
        level = {user.id(): user for user in users if user.is_a("IfcComplexProperty")}
        if not level:
            return


def _values(entity: Entity, scales: dict[str, float]) -> Iterator[tuple[str | float | bool, float | None]]:
    """Single, enumerated and list values are the third attribute, and so is a bounded value's upper bound."""
    name = as_text(entity.get_argument(0))
    held = entity.get_argument(2)
    if held is None and entity.is_a("IfcPropertyBoundedValue"):
        held = entity.LowerBoundValue
    for item in held if isinstance(held, tuple) else (held,):
        measure, value = ("", item)
        if is_instance(item):
            measure, value = item.is_a(), None if item.is_entity() else item.get_argument(0)
        if isinstance(value, str):
            # Older Revit writes a parameter's name where it has no value.
            if value.strip() and value.strip() != name:
                yield value.strip(), None
        elif isinstance(value, int | float):
            yield value, _measure_scale(entity, measure, scales)


def _measure_scale(entity: Entity, measure: str, scales: dict[str, float]) -> float | None:
    if units := as_entities(optional(entity, "Unit"), "IfcNamedUnit"):
        return _unit_scale(units[0])
    return scales.get(re.sub("^Ifc(Positive|NonNegative)?", "", measure))


def _unit_scale(unit: Entity, depth: int = 0) -> float:
    if unit.is_a("IfcSIUnit"):
        return float(ifcopenshell.util.unit.get_prefix_multiplier(as_text(unit.Prefix)))
    for factor in as_entities(optional(unit, "ConversionFactor"), "IfcMeasureWithUnit"):
        numbers = [as_number(value.get_argument(0)) for value in as_entities(factor.ValueComponent)]
        bases = as_entities(factor.UnitComponent, "IfcNamedUnit")
        if numbers and numbers[0] and bases and depth < _DEEPEST:
            return numbers[0] * _unit_scale(bases[0], depth + 1)
    return 1.0
