"""Reading files in whatever encoding an editor or a spreadsheet saved them."""

import codecs
from pathlib import Path

from ifcfire.errors import InputError

MAX_TEXT_BYTES = 50 * 2**20
# UTF-32's little-endian mark begins with UTF-16's, so it comes first.
_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_CONTROL_CHARACTERS = tuple(chr(code) for code in range(32) if chr(code) not in "\t\n\v\f\r")


def read_text(path: Path, what: str, limit_bytes: int = MAX_TEXT_BYTES) -> str:
    """The text of a file, with `\\n` for every line end. `what` names it in messages: "project file"."""
    place = f"The {what} {path}"
    text = decode(read_bytes(path, what, limit_bytes), place).rstrip("\x1a")  # DOS ended files with Ctrl-Z
    if any(character in text for character in _CONTROL_CHARACTERS):
        raise InputError(f"{place} is not a text file. Save it as plain text, in UTF-8.")
    return text.replace("\r\n", "\n").replace("\r", "\n")


def read_bytes(path: Path, what: str, limit_bytes: int) -> bytes:
    """The content of a file, or an InputError that says why it cannot be had."""
    place = f"The {what} {path}"
    try:
        if path.is_dir():
            raise InputError(f"{place} is a folder, not a file.")
        if path.exists() and not path.is_file():
            raise InputError(f"{place} is not an ordinary file.")
        if path.stat().st_size > limit_bytes:
            raise InputError(f"{place} is larger than the limit of {size_text(limit_bytes)}.")
        return path.read_bytes()
    except FileNotFoundError:
        raise InputError(f"{place} does not exist.") from None
    except OSError as error:
        raise InputError(f"{place} cannot be read: {error.strerror or error}.") from None


def decode(data: bytes, place: str) -> str:
    """UTF-16 or UTF-32 where the bytes show it, else UTF-8, else the Western Windows code page."""
    if encoding := wide_encoding(data):
        try:
            return data.decode(encoding).lstrip("\ufeff")
        except UnicodeDecodeError as error:
            raise InputError(f"{place} is damaged: it is not valid {encoding.upper()} at byte {error.start}.") from None
    return decode_narrow(data.removeprefix(codecs.BOM_UTF8)).lstrip("\ufeff")


def decode_narrow(data: bytes) -> str:
    try:
        return data.decode("utf-8")
    except UnicodeDecodeError:
        return data.decode("cp1252", errors="replace")


def wide_encoding(data: bytes) -> str | None:
    """Without a byte-order mark, UTF-16 shows in the zeros that fill every second byte of Latin text."""
    for mark, encoding in _MARKS:
        if data.startswith(mark):
            return encoding
    even, odd = data[0:400:2], data[1:400:2]
    for zeros, letters, encoding in ((odd, even, "utf-16-le"), (even, odd, "utf-16-be")):
        if zeros.count(0) > len(zeros) / 2 and letters.count(0) <= len(letters) / 10:
            return encoding
    return None


def size_text(size_bytes: int) -> str:
    for unit, scale in (("GB", 2**30), ("MB", 2**20), ("kB", 2**10)):
        if size_bytes >= scale:
            return f"{size_bytes / scale:.3g} {unit}"
    return f"{size_bytes} bytes"
