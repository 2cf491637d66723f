"""A copy of a model with one property set more on some elements.

The file's own text is edited, since IfcOpenShell would write every number, string and header line anew.
"""

import hashlib
import re
import uuid
from collections import Counter
from collections.abc import Iterator, Mapping
from itertools import count
from pathlib import Path

import ifcopenshell.guid

from ifcfire.ifc.archives import is_archive, unpack_models
from ifcfire.ifc.attributes import as_entities, as_text
from ifcfire.ifc.files import MAX_FILE_BYTES, ModelFile, open_models
from ifcfire.ifc.source import guid_of
from ifcfire.ifc.step import STRING_OR_COMMENT
from ifcfire.ifc.step_strings import clean_string
from ifcfire.settings.text import read_bytes, wide_encoding

# "Pset_" is reserved for buildingSMART's own sets.
SET_NAME = "ifcfire_Results"

Value = bool | int | float | str
Properties = Mapping[str, Value]

_NAMESPACE = uuid.UUID("0b0f6a0e-3c53-4f0c-9a57-5d1c8f6e2b41")
_LONGEST_LABEL = 255
_REFERENCE = re.compile(rb"#(\d+)")
_LIST = re.compile(rb"\(\s*#\d+\s*(?:,\s*#\d+\s*)*\)")
_RELATION = re.compile(rb"#\d+\s*=\s*IFCREL", re.IGNORECASE)
_STATEMENT = re.compile(rb"#(\d+)\s*=[^;]*;(?:\r\n|\n|\r)?")


def copies_with_properties(path: Path, properties: Mapping[str, Properties]) -> Iterator[tuple[str, str, bytes]]:
    """The name, the SHA-256 and the copy of each model in a file. `properties` are by GlobalId."""
    data = read_bytes(path, "model", MAX_FILE_BYTES)
    contents = [content for _, content in unpack_models(data, f"The model {path}")] if is_archive(data) else [data]
    for content, model in zip(contents, open_models(path), strict=False):
        yield model.name, hashlib.sha256(content).hexdigest(), _in_own_encoding(content, model, properties)


def _in_own_encoding(data: bytes, model: ModelFile, properties: Mapping[str, Properties]) -> bytes:
    encoding = wide_encoding(data)
    if encoding is None:
        return _edited(data, model, properties)
    if not encoding.endswith("e"):
        encoding += "-le" if data.startswith(b"\xff") else "-be"
    return _edited(data.decode(encoding).encode(), model, properties).decode().encode(encoding)


def _edited(data: bytes, model: ModelFile, properties: Mapping[str, Properties]) -> bytes:
    line_end = next((end for end in (b"\r\n", b"\n", b"\r") if end in data), b"\n")
    data = _without_earlier_sets(data, model.file)
    code = _code_only(data)
    end = code.rindex(b"ENDSEC", 0, code.index(b"END-ISO-10303-21"))
    # References count too: one that leads nowhere must not come to lead to a new entity.
    highest = max((int(match[1]) for match in _REFERENCE.finditer(code, 0, end)), default=0)
    added = b"".join(line.encode("ascii") + line_end for line in _statements(model, properties, highest + 1))
    return data[:end] + added + data[end:]


def _code_only(data: bytes) -> bytes:
    """Strings and comments become spaces, so that every offset holds."""
    return STRING_OR_COMMENT.sub(lambda match: b" " * len(match[0]), data)


def _without_earlier_sets(data: bytes, file: ifcopenshell.file) -> bytes:
    """Another tool may have saved the file since, and shared a property or hung a set on a type."""
    sets = {found.id(): found for found in file.by_type("IfcPropertySet") if as_text(found[2]) == SET_NAME}
    if not sets:
        return data
    held = {item.id(): item for found in sets.values() for item in as_entities(found[4], "IfcProperty")}
    gone = {*sets, *(key for key, item in held.items() if all(user.id() in sets for user in file.get_inverse(item)))}
    users = {user.id() for found in sets.values() for user in file.get_inverse(found)}
    pieces, done = [], 0
    for match in _STATEMENT.finditer(_code_only(data)):
        if (number := int(match[1])) in gone or number in users:
            kept = b"" if number in gone else _without_references(data[match.start() : match.end()], gone)
            pieces += [data[done : match.start()], kept]
            done = match.end()
    return b"".join([*pieces, data[done:]])


def _without_references(statement: bytes, gone: set[int]) -> bytes:
    """A list keeps its other entries. A relation that is left with nothing to relate goes too."""
    code = _code_only(statement)
    for match in reversed(list(_LIST.finditer(code))):
        listed = list(map(int, _REFERENCE.findall(match[0])))
        kept = [b"#%d" % number for number in listed if number not in gone]
        if len(kept) < len(listed):
            if not kept and _RELATION.match(code):
                return b""
            statement = (
                statement[: match.start()] + (b"(%b)" % b",".join(kept) if kept else b"$") + statement[match.end() :]
            )
    return statement if gone.isdisjoint(map(int, _REFERENCE.findall(_code_only(statement)))) else b""


def _statements(model: ModelFile, properties: Mapping[str, Properties], first_id: int) -> Iterator[str]:
    """Equal properties are written once, and shared by the sets."""
    ids = count(first_id)
    written: dict[tuple[str, type, Value], int] = {}
    elements = [(guid, item) for item in model.file.by_type("IfcProduct") if (guid := guid_of(item)) in properties]
    uses = Counter(guid for guid, _ in elements)
    # IFC2X3 demands an owner history on everything that has a GlobalId.
    owner = next((f"#{history.id()}" for history in model.file.by_type("IfcOwnerHistory")), "$")
    for guid, element in elements:
        values = {**properties[guid], **({"GlobalIdIsRepeated": True} if uses[guid] > 1 else {})}
        keys = [(name, type(value), value) for name, value in values.items()]
        for key in keys:
            if key not in written:
                written[key] = next(ids)
                yield f"#{written[key]}=IFCPROPERTYSINGLEVALUE({_string(key[0])},$,{_typed(key[2])},$);"
        listed = ",".join(f"#{written[key]}" for key in keys)
        seed, set_id = f"{model.name} {guid} {element.id()}", next(ids)
        yield f"#{set_id}=IFCPROPERTYSET('{_guid(f'set {seed}')}',{owner},'{SET_NAME}',$,({listed}));"
        yield f"#{next(ids)}=IFCRELDEFINESBYPROPERTIES('{_guid(seed)}',{owner},$,$,(#{element.id()}),#{set_id});"


def _guid(seed: str) -> str:
    return str(ifcopenshell.guid.compress(uuid.uuid5(_NAMESPACE, ascii(seed)).hex))


def _typed(value: Value) -> str:
    if isinstance(value, bool):
        return f"IFCBOOLEAN(.{'T' if value else 'F'}.)"
    if isinstance(value, int):
        return f"IFCINTEGER({value})"
    if isinstance(value, float):
        return f"IFCREAL({f'{value:.6f}'.rstrip('0')})"
    return f"IFC{'TEXT' if len(value) > _LONGEST_LABEL else 'LABEL'}({_string(value)})"


def _string(text: str) -> str:
    escaped = " ".join(text.split()).replace("\\", "\\\\").replace("'", "''")
    return clean_string(f"'{escaped}'".encode(errors="replace")).decode("ascii")
