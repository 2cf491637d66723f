"""The text of a STEP file, made clean and checked for the damage that IfcOpenShell would read past in silence."""

import codecs
import re
from dataclasses import dataclass
from itertools import filterfalse

import numpy as np

from ifcfire.errors import InputError
from ifcfire.ifc.step_strings import clean_string
from ifcfire.settings.text import decode, wide_encoding

MAX_NESTING = 32  # IFC itself needs five levels
SNIFF_BYTES = 2**16

_START = re.compile(rb"(?:\s|/\*.*?\*/)*+ISO-10303-21\s*;", re.DOTALL)
# A string, with \S\' for "§" in both the spellings in use; a comment; or the start of either that never ends.
STRING_OR_COMMENT = re.compile(
    rb"('(?:[^'\\]++|\\\\|\\S\\''?(?![,)])|\\|'')*+'|/\*(?:[^*]++|\*(?!/))*+\*/|'.*|/\*.*)", re.DOTALL
)
_COMMENT = re.compile(rb"/\*.*?(?:\*/|\Z)", re.DOTALL)
_SWALLOWED_ENTITY = re.compile(rb";[ \t]*\n\s*+(?:#\d+\s*=\s*[A-Za-z]\w+\s*\(|ENDSEC;|FILE_[A-Z]+\s*\()")
# Printable ASCII, and escapes of two-byte characters other than NUL and surrogates: nearly every string.
_CLEAN_STRING = re.compile(rb"'(?:[ -\[\]-~]++|\\X2\\(?:(?!0000)[0-9A-CEF][0-9A-F]{3})++\\X0\\)*+")
_STRING = b"'"  # stands for a whole string in the skeleton
_CODE = b"ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789_#$*.,+-\"' \t\n"
_DATA = re.compile(rb"ENDSEC\s*;\s*DATA\s*(?:\([^;]*\))?\s*;")
_NOT_AN_ENTITY = re.compile(
    rb";(?!\s*+(?:#\d++\s*+=\s*+[A-Za-z]\w*+\s*+\(|ENDSEC\s*;|DATA\s*[;(]|END-ISO-10303-21;|\Z))\s*"
)
# IfcOpenShell skips an empty place, and a null in a list of numbers, so that the values after it move up.
_GAPS = (
    re.compile(rb",\s*[,)]"),
    re.compile(rb"\((?:\s*,|(?<=[(,]\()(?:[-+\d][-+\d.eE, ]*+[$*]|[$*], ?[-+\d]))"),
)
_END = b"END-ISO-10303-21"


@dataclass(frozen=True)
class StepText:
    """ASCII text without comments, on the same lines as the file; and how many entities it declares."""

    text: str
    entity_count: int


def looks_like_step(start: bytes) -> bool:
    """Whether the first bytes of a file, in any encoding, open a STEP file."""
    if encoding := wide_encoding(start):
        start = start.decode(encoding, errors="ignore").encode()
    return bool(_START.match(start.lstrip(codecs.BOM_UTF8)))


def read_step(data: bytes, place: str) -> StepText:
    """`place` opens each message: "The model a.ifc"."""
    if wide_encoding(data):
        data = decode(data, place).encode()
    data = data.lstrip(codecs.BOM_UTF8).rstrip(b"\0\x1a")
    if b"\r" in data:
        data = data.replace(b"\r\n", b"\n").replace(b"\r", b"\n")
    data = _up_to_end(data, place)
    pieces = STRING_OR_COMMENT.split(data)
    tokens = pieces[1::2]
    replaced = {token: _clean_token(token) for token in set(filterfalse(_CLEAN_STRING.fullmatch, tokens))}
    _check_quotes(pieces, [token for token in replaced if b"\n" in token], place)

    masks = {token: _STRING * (token[:1] != b"/") + b"\n" * token.count(b"\n") for token in replaced}
    pieces[1::2] = [masks.get(token, _STRING) for token in tokens]
    entity_count = _check_statements(b"".join(pieces), place)
    pieces[1::2] = [replaced.get(token, token) for token in tokens]
    return StepText(b"".join(pieces).decode("ascii"), entity_count)


def _up_to_end(data: bytes, place: str) -> bytes:
    """What follows the closing line is dropped (a signature, a mailer's footer), unless it is more of a model."""
    end = data.rfind(_END)
    if (comment := data.rfind(b"/*", 0, end)) > data.rfind(b"*/", 0, end) and data.rfind(_END, 0, comment) >= 0:
        end = data.rfind(_END, 0, comment)  # that one was in a comment after the end
    if end < 0 or re.search(rb"#\d+\s*=\s*IFC", _COMMENT.sub(b"", data[end:])):
        last_line = data.rstrip().count(b"\n") + 1
        raise InputError(
            f"{place} is truncated: it stops at line {last_line}, without END-ISO-10303-21. Export or copy it again."
        )
    return data[:end] + _END + b";\n"


def _clean_token(token: bytes) -> bytes:
    return b"\n" * token.count(b"\n") if token[:1] == b"/" else clean_string(token)


def _check_quotes(pieces: list[bytes], multi_line: list[bytes], place: str) -> None:
    """After a lost quote, the next one closes a string that has swallowed the entities in between."""
    broken = {token for token in multi_line if token[:1] == b"'" and _SWALLOWED_ENTITY.search(token)}
    if len(pieces) > 1 and not pieces[-1]:
        broken.add(pieces[-2])
    if not broken:
        return
    index = next(index for index in range(1, len(pieces), 2) if pieces[index] in broken)
    cause = "a comment is never closed" if pieces[index][:1] == b"/" else "a quote is missing"
    before = b"".join(pieces[:index])
    raise _damaged(place, before, len(before), cause)


def _check_statements(skeleton: bytes, place: str) -> int:
    """Every statement of the data section must be `#id=NAME(...);`. Gives their number."""
    marks = skeleton.translate(None, _CODE)
    if stray := marks.translate(None, b"();=")[:1]:
        raise _damaged(place, skeleton, skeleton.index(stray), f"unexpected character {stray.decode('latin-1')!a}")
    _check_brackets(skeleton, marks, place)
    section = _DATA.search(skeleton)
    if section is None:
        raise InputError(f"{place} is damaged: it has no DATA section after its header.")
    if (early := skeleton.index(_END)) != skeleton.rindex(_END):
        raise _damaged(place, skeleton, early, "a second model follows the end of the first")
    if not re.search(rb"ENDSEC\s*;\s*END-ISO-10303-21;\n$", skeleton[-SNIFF_BYTES:]):
        raise _damaged(place, skeleton, early, "the data section is not closed by ENDSEC")
    if gap := next(filter(None, (pattern.search(skeleton, section.end()) for pattern in _GAPS)), None):
        raise _damaged(place, skeleton, gap.start(), "a value is missing beside a comma")
    if bad := _NOT_AN_ENTITY.search(skeleton, section.end() - 1):
        raise _damaged(place, skeleton, bad.end(), "expected an entity, like #12=IFCBEAM(...);")
    return marks.count(b"=")


def _check_brackets(skeleton: bytes, marks: bytes, place: str) -> None:
    """`marks` holds the skeleton's brackets, semicolons and equals signs, in order."""
    codes = np.frombuffer(marks, dtype=np.uint8)
    opens, closes, ends, equals = (codes == ord(mark) for mark in "();=")
    depth = np.cumsum(opens.astype(np.int8) - closes.astype(np.int8), dtype=np.int32)
    faults = (
        (depth > MAX_NESTING, f"brackets are nested deeper than the limit of {MAX_NESTING}"),
        ((depth < 0) | (ends & (depth > 0)), "a bracket is missing"),
        (closes & (depth == 0) & ~np.roll(ends, -1), "a bracket or a semicolon is missing"),
        (equals & (depth > 0), "an entity is cut short"),
    )
    found = [(int(np.argmax(fault)), cause) for fault, cause in faults if fault.any()]
    if found:
        index, cause = min(found, key=lambda fault: fault[0])
        # An entity that is cut short shows only at the next one's equals sign.
        index -= int(equals[index])
        same = np.flatnonzero(np.frombuffer(skeleton, dtype=np.uint8) == codes[index])
        raise _damaged(place, skeleton, int(same[marks.count(codes[index].tobytes(), 0, index)]), cause)


def _damaged(place: str, text: bytes, offset: int, cause: str) -> InputError:
    line = text.count(b"\n", 0, offset) + 1
    entity = re.match(rb"\s*(#\d+)\s*=", text[text.rfind(b";", 0, offset) + 1 : offset + 40])
    where = f"line {line} ({entity[1].decode()})" if entity else f"line {line}"
    return InputError(f"{place} is damaged at {where}: {cause}.")
