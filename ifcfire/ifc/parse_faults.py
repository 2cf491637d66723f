"""Weighing IfcOpenShell's complaints about a file: a fault is refused unless it touches nothing that is read."""

import re
from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property

import ifcopenshell

from ifcfire.errors import InputError

# Products and their types whose shapes and properties no check uses.
_UNREAD = (
    "IfcAnnotation",
    "IfcDistributionElement",
    "IfcDistributionElementType",
    "IfcDoor",
    "IfcFurnishingElement",
    "IfcFurnishingElementType",
    "IfcGeographicElement",
    "IfcPort",
    "IfcRailing",
    "IfcTransportElement",
    "IfcWindow",
)
_UNREAD_NAME = re.compile(r"IFC(DOOR|WINDOW|FURNI|FLOW|ELECTRIC|DISTRIBUTION|ALIGNMENT|ANNOTATION)", re.IGNORECASE)
_READ_RELATIONSHIPS = (
    "IfcRelAssignsToGroup",  # all that holds the members of an analysis model
    "IfcRelAssignsToProduct",
    "IfcRelAssociatesMaterial",
    "IfcRelAssociatesProfileProperties",
    "IfcRelConnectsStructuralElement",
    "IfcRelContainedInSpatialStructure",
    "IfcRelCoversBldgElements",
    "IfcRelDecomposes",
    "IfcRelDefines",
    "IfcRelVoidsElement",
)
_NEVER_READ = ("IfcOwnerHistory", "IfcStyledItem", "IfcPresentationLayerAssignment", "IfcElementQuantity")
_OFTEN_NULL = ("OwnerHistory", "PredefinedType")
_PRODUCT_ATTRIBUTES = 7  # from GlobalId to Representation
_PYTHON_TYPES: dict[str, tuple[type, ...]] = {
    "AGGREGATE": (tuple,),
    "DOUBLE": (int, float),
    "ENTITY": (ifcopenshell.entity_instance,),
    "ENUMERATION": (str,),
    "INT": (int,),
    "STRING": (str,),
}

_PREFIX = re.compile(r"^(?:\[[^\]]*\] )+")
_LOST = re.compile(r"Instance reference #(\d+) used by instance #(\d+) at attribute index (\d+)")
_UNKNOWN = re.compile(r"Entity with name '(.*)' not found in schema .* at offset (\d+)")
_COUNT = re.compile(r"Expected (\d+) attribute values, found (\d+) for instance #(\d+)")
_TWICE = re.compile(r"Overwriting instance with name #(\d+)")
_OFFSET = re.compile(r" at offset (\d+)")
_HEAD = re.compile(r";\s*#(\d+)\s*=\s*(\w+)\s*\(")
# Skips strings, and finds a list of numbers or of references that holds something else.
_MIXED = re.compile(r"'[^']*'|([(,]\s*\(\s*(?:[-+\d][-+\d.eE,\s]*+|#[#\d,\s]*+(?![.]))(?=[^)]))")
_GLOBAL_ID = re.compile(r"\s*'[\w$]{22}'")


@dataclass(frozen=True)
class _Fault:
    entity_id: int
    cause: str
    harmless: bool


def syntax_error(text: str, log: str, place: str) -> InputError:
    """The refusal of a file that IfcOpenShell gave up on."""
    for message in reversed(log.splitlines()):
        if offset := _OFFSET.search(message):
            line = text.count("\n", 0, int(offset[1])) + 1
            token = re.search(r"token (\S{1,40})", message)
            cause = f"{token[1]} is not a valid value" if token else _OFFSET.sub("", _PREFIX.sub("", message))[:200]
            return InputError(f"{place} is damaged at line {line}: {cause}.")
    return InputError(f"{place} is damaged: its header cannot be read.")


class ParseFaults:
    """The log of one parse, read against the text and the model that came of it."""

    def __init__(self, file: ifcopenshell.file, text: str, place: str) -> None:
        self._file, self._text, self._place = file, text, place
        self._unread: set[int] = set()  # entities found to serve no check
        self._dropped: set[int] = set()  # entities of unknown classes

    def remarks(self, log: str, entity_count: int) -> tuple[str, ...]:
        """A sentence on the harmless faults, if any. Raises InputError for the first that is not harmless."""
        faults = []
        for fault in self._faults([_PREFIX.sub("", line) for line in log.splitlines()]):
            if not fault.harmless:
                raise InputError(f"{self._place} is damaged at {self._where(fault.entity_id)}: {fault.cause}.")
            faults.append(fault)
        parsed = self._file.entity_names()
        if len(parsed) != entity_count and (lost := self._starts.keys() - set(parsed) - self._dropped):
            raise InputError(f"{self._place} is damaged at {self._where(min(lost))}: the entity cannot be read.")
        if not faults:
            return ()
        number = "1 fault that touches" if len(faults) == 1 else f"{len(faults)} faults that touch"
        first = f"{self._where(faults[0].entity_id)}: {faults[0].cause}"
        return (f"The file has {number} nothing that is checked; the first is at {first}.",)

    def _faults(self, messages: list[str]) -> Iterator[_Fault]:
        """Unknown entities come first, since they are the cause of the lost references to them."""
        yield from (self._unknown(match[1], int(match[2])) for match in map(_UNKNOWN.match, messages) if match)
        counts = [match for match in map(_COUNT.match, messages) if match and int(match[3]) in self._ids]
        classes = Counter((self._file.by_id(int(match[3])).is_a(), match[2]) for match in counts)
        habits = {key for key, count in classes.items() if count == len(self._file.by_type(key[0], False))}
        yield from (self._miscounted(match, habits) for match in counts)
        if any(message.startswith("Inconsistent aggregate") for message in messages):
            yield from self._mixed_lists()
        for message in messages:
            if match := _LOST.match(message):
                yield self._lost(*map(int, match.groups()))
            elif match := _TWICE.match(message):
                yield self._twice(int(match[1]))
            elif (match := _OFFSET.search(message)) and not _UNKNOWN.match(message):
                yield from self._other(message, int(match[1]))

    def _unknown(self, name: str, offset: int) -> _Fault:
        entity_id = self._entity_at(offset)
        cause = f"{name[:60]} is not part of {self._file.schema}"
        if entity_id in self._ids:  # the type of a value within it
            return _Fault(entity_id, cause, not self._is_read(self._file.by_id(entity_id)))
        self._dropped.add(entity_id)
        if _UNREAD_NAME.match(name):
            self._unread.add(entity_id)
        head = _HEAD.match(self._text, self._starts[entity_id][0]) if entity_id else None
        rooted = head is not None and _GLOBAL_ID.match(self._text, head.end())
        return _Fault(entity_id, cause, entity_id in self._unread or not rooted)

    def _miscounted(self, match: re.Match[str], habits: set[tuple[str, str]]) -> _Fault:
        """Editions of a schema differ in trailing attributes: then the whole class differs, and the values fit.

        Revit also writes an element mapped to another class with the attributes of its own.
        """
        entity = self._file.by_id(int(match[3]))
        placed = entity.is_a("IfcProduct") and entity.ObjectPlacement and entity.Representation
        if placed or entity.is_a("IfcSpatialStructureElement"):
            fits = _values_fit(entity, _PRODUCT_ATTRIBUTES)
        else:
            fits = (entity.is_a(), match[2]) in habits and _values_fit(entity, len(entity))
        harmless = fits or not self._is_read(entity)
        return _Fault(entity.id(), f"{entity.is_a()} has {match[2]} values instead of {match[1]}", harmless)

    def _lost(self, lost_id: int, user_id: int, index: int) -> _Fault:
        cause = f"it refers to #{lost_id}, which is {'of an unknown class' if lost_id in self._dropped else 'missing'}"
        if user_id not in self._ids or lost_id in self._unread:
            return _Fault(user_id, cause, harmless=True)
        user = self._file.by_id(user_id)
        attribute = user.attribute_name(index) if index < len(user) else ""
        if attribute == "OwnerHistory":
            return _Fault(user_id, cause, harmless=True)
        if attribute.startswith("Related") and _is_any(user, _READ_RELATIONSHIPS):
            return _Fault(user_id, cause, harmless=False)  # the lost one may have been a member
        return _Fault(user_id, cause, not self._is_read(user))

    def _twice(self, entity_id: int) -> _Fault:
        starts = self._starts[entity_id]
        ends = [following.start() if (following := _HEAD.search(self._text, at + 1)) else None for at in starts[:2]]
        first, second = (self._text[at:end].partition(";\nENDSEC")[0] for at, end in zip(starts, ends, strict=False))
        if len(starts) == 2 and first == second:
            return _Fault(entity_id, "the entity is written twice", harmless=True)
        return _Fault(entity_id, f"its number is used again at line {self._line(starts[-1])}", harmless=False)

    def _mixed_lists(self) -> list[_Fault]:
        """IfcOpenShell drops the odd value and does not say where."""
        cause = "a list mixes values of different kinds"
        ids = [self._entity_at(match.start()) for match in _MIXED.finditer(self._text) if match[1]]
        faults = [_Fault(one, cause, not self._is_read(self._file.by_id(one))) for one in ids if one in self._ids]
        if not faults:
            raise InputError(f"{self._place} is damaged: {cause}.")
        return faults

    def _other(self, message: str, offset: int) -> Iterator[_Fault]:
        entity_id = self._entity_at(offset)
        if entity_id in self._ids:
            entity = self._file.by_id(entity_id)
            # An element's PredefinedType is only a hint.
            hint = "is not valid for type" in message and entity.is_a("IfcRoot")
            cause = _OFFSET.sub("", message)[:200]
            yield _Fault(entity_id, cause[0].lower() + cause[1:], hint or not self._is_read(entity))

    def _is_read(self, start: ifcopenshell.entity_instance) -> bool:
        """Whether the entity is, or is part of, something that a check may use."""
        stack, seen = [start], set()
        while stack:
            entity = stack.pop()
            if entity.id() in seen or entity.id() in self._unread or _is_any(entity, _UNREAD + _NEVER_READ):
                continue
            if _is_any(entity, ("IfcProduct", "IfcProject", "IfcCoordinateOperation")):
                return True
            seen.add(entity.id())
            stack.extend(self._served_by(entity))
        self._unread.update(seen)
        return False

    def _served_by(self, entity: ifcopenshell.entity_instance) -> list[ifcopenshell.entity_instance]:
        if not entity.is_a("IfcRelationship"):
            return list(self._file.get_inverse(entity))
        if not _is_any(entity, _READ_RELATIONSHIPS):
            return []
        return [other for other in self._file.traverse(entity, max_levels=1) if other.is_a("IfcProduct")]

    @cached_property
    def _ids(self) -> set[int]:
        return set(self._file.entity_names())

    @cached_property
    def _starts(self) -> dict[int, list[int]]:
        """Offsets of the semicolon before each entity. Found only for a file with faults."""
        starts: dict[int, list[int]] = {}
        for match in _HEAD.finditer(self._text):
            starts.setdefault(int(match[1]), []).append(match.start())
        return starts

    def _entity_at(self, offset: int) -> int:
        """0 in the header."""
        while (offset := self._text.rfind(";", 0, offset)) >= 0:
            if head := _HEAD.match(self._text, offset):
                return int(head[1])
        return 0

    def _line(self, start: int) -> int:
        return self._text.count("\n", 0, self._text.index("#", start)) + 1

    def _where(self, entity_id: int) -> str:
        starts = self._starts.get(entity_id)
        return f"line {self._line(starts[0])} (#{entity_id})" if starts else "its header"


def _is_any(entity: ifcopenshell.entity_instance, classes: tuple[str, ...]) -> bool:
    return any(entity.is_a(name) for name in classes)


def _values_fit(entity: ifcopenshell.entity_instance, count: int) -> bool:
    for index, attribute in enumerate(entity.declaration.all_attributes()[:count]):
        kind, value = entity.attribute_type(index), entity[index]
        if value is None:
            if not attribute.optional() and kind != "DERIVED" and attribute.name() not in _OFTEN_NULL:
                return False
        elif not isinstance(value, _PYTHON_TYPES.get(kind.split()[0], (bool, str))):
            return False
    return True
