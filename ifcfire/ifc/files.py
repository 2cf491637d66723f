"""Opening model files as people save them, and refusing broken ones."""

import hashlib
import re
from dataclasses import dataclass
from pathlib import Path

import ifcopenshell

from ifcfire.errors import InputError
from ifcfire.ifc.archives import is_archive, unpack_models
from ifcfire.ifc.parse_faults import ParseFaults, syntax_error
from ifcfire.ifc.step import SNIFF_BYTES, looks_like_step, read_step
from ifcfire.settings.text import read_bytes

MAX_FILE_BYTES = 2 * 2**30

_FILE_SCHEMA = re.compile(r"FILE_SCHEMA\s*\(\s*\(\s*'([^']*)'")
# How a header may spell each schema that IfcOpenShell knows. IFC4X1 and IFC4X2 were steps towards IFC4X3.
_SCHEMAS = (
    (r"IFC2X3.*", "IFC2X3"),
    (r"IFC4[X.][123].*", "IFC4X3_ADD2"),
    (r"IFC4(?:[X.]0|ADD|TC|RC).*|IFC4|IFC2X4.*", "IFC4"),
)
_OTHER_FORMATS = (
    (b"PK\x03\x04", "an archive inside an archive. Unpack it first"),
    (b"\x1f\x8b", "a gzip archive. Unpack it first"),
    (b"7z\xbc\xaf", "a 7-Zip archive. Unpack it first"),
    (b"Rar!", "a RAR archive. Unpack it first"),
    (b"%PDF", "a PDF document"),
    (b"\xd0\xcf\x11\xe0", "a Revit or Office file. Export the model as IFC"),
    (b"version https://git-lfs", "a Git LFS pointer. Fetch the file itself"),
)


@dataclass(frozen=True)
class ModelFile:
    """`sha256` is that of the model's own bytes, unpacked. `remarks` tell of faults that were read past."""

    name: str
    sha256: str
    schema: str
    application: str
    file: ifcopenshell.file
    remarks: tuple[str, ...] = ()


def open_models(path: Path) -> list[ModelFile]:
    """The model in an IFC file, or those in an ifcZIP. The content decides, not the extension."""
    data = read_bytes(path, "model", MAX_FILE_BYTES)
    place = f"The model {path}"
    if not is_archive(data):
        return [_open_model(path.name, data, place)]
    return [
        _open_model(f"{path.name}/{name}", content, f"The model {name} in {path}")
        for name, content in unpack_models(data, place)
    ]


def _open_model(name: str, data: bytes, place: str) -> ModelFile:
    _check_format(data[:SNIFF_BYTES], place)
    step = read_step(data, place)
    text = _with_known_schema(step.text, place)
    # Parsing from memory leaves the input alone, and spares IfcOpenShell a path with accents.
    ifcopenshell.get_log()  # empties it
    file = ifcopenshell.file.from_string(text)
    log = ifcopenshell.get_log()
    if not file.good():
        raise syntax_error(text, log, place)
    remarks = ParseFaults(file, text, place).remarks(log, step.entity_count)
    return ModelFile(name, hashlib.sha256(data).hexdigest(), file.schema, _application(file), file, remarks)


def _check_format(start: bytes, place: str) -> None:
    if looks_like_step(start):
        return
    letters = start.replace(b"\0", b"").lstrip(b"\xef\xbb\xbf\xff\xfe \t\r\n")
    if not letters:
        raise InputError(f"{place} is empty.")
    if letters.startswith(b"<") and re.search(rb"ifcxml|iso_10303_28|buildingsmart", letters, re.IGNORECASE):
        raise InputError(f"{place} is ifcXML, which ifcfire does not read. Export it as IFC (.ifc) or ifcZIP.")
    kind = next((f"it is {kind}" for magic, kind in _OTHER_FORMATS if start.startswith(magic)), None)
    raise InputError(f"{place} is not an IFC file: {kind or 'it does not begin with ISO-10303-21'}.")


def _with_known_schema(text: str, place: str) -> str:
    match = _FILE_SCHEMA.search(text)
    if match is None:
        raise InputError(f"{place} is damaged: its header names no schema (FILE_SCHEMA).")
    spelling = re.sub(r"[\s_-]", "", match[1].upper())
    for pattern, schema in _SCHEMAS:
        if re.fullmatch(pattern, spelling):
            return text if match[1] == schema else text[: match.start(1)] + schema + text[match.end(1) :]
    raise InputError(f"{place} has the schema {match[1][:60]!r}. Export it as IFC2X3, IFC4 or IFC4X3.")


def _application(file: ifcopenshell.file) -> str:
    names = [application.ApplicationFullName for application in file.by_type("IfcApplication")]
    names.append(file.header.file_name.originating_system)
    return next((name.strip() for name in names if isinstance(name, str) and name.strip()), "")
