"""Attribute values that may be null, or of the wrong kind, in a file that nobody validated."""

import math
from typing import Any, TypeAlias

import ifcopenshell

Entity: TypeAlias = ifcopenshell.entity_instance


def as_text(value: Any) -> str:
    return value.strip() if isinstance(value, str) else ""


def as_number(value: Any) -> float | None:
    return float(value) if isinstance(value, int | float) and math.isfinite(value) else None


def is_instance(value: Any) -> bool:
    """True for an entity and for a typed value, such as IfcLabel('a')."""
    return isinstance(value, ifcopenshell.entity_instance)


def as_entities(value: Any, ifc_class: str | None = None) -> list[Entity]:
    """The entities in a single value or a list; with `ifc_class`, only those of that class."""
    values = value if isinstance(value, tuple) else (value,)
    return [item for item in values if is_instance(item) and (ifc_class is None or item.is_a(ifc_class))]


def optional(entity: Entity, name: str) -> Any:
    """An attribute that the entity's class or schema may lack. A failing `getattr` loads the schema's rules, slowly."""
    return getattr(entity, name) if entity.get_attribute_category(name) == 1 else None


def instances(file: ifcopenshell.file, ifc_class: str) -> tuple[Entity, ...]:
    """All of a class that the file's schema may lack."""
    try:
        return tuple(file.by_type(ifc_class))
    except RuntimeError:
        return ()
