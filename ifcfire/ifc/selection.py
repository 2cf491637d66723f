"""Resolves the project file's `select` keys, which are in IfcOpenShell's selector syntax."""

import re
from collections.abc import Sequence

import ifcopenshell

from ifcfire.errors import InputError
from ifcfire.ifc.placements import Entity
from ifcfire.ifc.source import by_guid, guid_of
from ifcfire.settings.values import listed_guids

MAX_SELECTOR_LENGTH = 2000


def select(selector: str, files: Sequence[Entity]) -> frozenset[str]:
    """The GlobalIds that match in any of the files. Selecting an assembly or a roof selects its parts."""
    if guids := listed_guids(selector):
        # The selector's parser takes far more than linear time on a long list.
        found = [element for file in files for guid in guids for element in by_guid(file, guid)]
    else:
        found = [element for file in files for element in _filter(file, selector)]
    return frozenset(map(guid_of, _with_parts(found)))


def _filter(file: Entity, selector: str) -> list[Entity]:
    from ifcopenshell.util.selector import filter_elements

    if len(selector) > MAX_SELECTOR_LENGTH:
        raise InputError(
            f"In the project file, the selector '{selector[:40]}...' is longer than {MAX_SELECTOR_LENGTH} characters. "
            "Only a plain list of GlobalIds may be longer."
        )
    for name in re.findall(r"(?:^|[,+])\s*!?\s*(Ifc\w+)\s*(?=[,+]|$)", re.sub(r'"[^"]*"|/[^/]*/', "", selector)):
        if not any(_declares(schema, name) for schema in (file.schema_identifier, "IFC2X3", "IFC4", "IFC4X3_ADD2")):
            raise InputError(f"In the project file, the selector '{selector}' names {name}, which is no IFC class.")
    try:
        return [element for element in filter_elements(file, selector) if element.is_a("IfcProduct")]
    # The parser and each kind of filter raise errors of their own.
    except Exception as error:
        column = getattr(error, "column", -1)
        place = f" at character {column}" if isinstance(column, int) and column > 0 else ""
        raise InputError(
            f"In the project file, the selector '{selector}' cannot be read{place}. Write a class, filters or "
            """GlobalIds with commas between them, and quote values with spaces: 'IfcBeam, Name="Roof beam"'."""
        ) from None


def _declares(schema: str, name: str) -> bool:
    try:
        ifcopenshell.schema_by_name(schema).declaration_by_name(name)
    except RuntimeError:
        return False
    return True


def _with_parts(elements: list[Entity]) -> list[Entity]:
    found: dict[Entity, None] = {}
    pending = list(elements)
    while pending:
        element = pending.pop()
        if element not in found:
            found[element] = None
            if element.is_a("IfcElement") and element.Representation is None:
                pending += [part for relation in element.IsDecomposedBy for part in relation.RelatedObjects or ()]
    return list(found)
