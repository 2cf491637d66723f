"""The models in an ifcZIP, unpacked in memory and within limits."""

import io
import zipfile
import zlib
from collections.abc import Iterator

from ifcfire.errors import InputError
from ifcfire.ifc.step import SNIFF_BYTES, looks_like_step
from ifcfire.settings.text import size_text

MAX_UNPACKED_BYTES = 2 * 2**30
MAX_ENTRIES = 10_000
# IFC packs to between a fifth and a fiftieth. Small files are exempt, since they cost nothing.
MAX_PACKING_RATIO = 200
_SMALL_BYTES = 20 * 2**20
# Entries so named must be models that can be read; skipping one would leave part of the building unchecked.
_MODEL_SUFFIXES = (".ifc", ".ifcxml", ".ifczip", ".zip")
_ENCRYPTED = 0x1


def is_archive(data: bytes) -> bool:
    return data.startswith((b"PK\x03\x04", b"PK\x05\x06"))


def unpack_models(data: bytes, place: str) -> Iterator[tuple[str, bytes]]:
    """The name and content of each model, in order of name."""
    try:
        with zipfile.ZipFile(io.BytesIO(data)) as archive:
            for entry in _model_entries(archive, len(data), place):
                with archive.open(entry) as stream:
                    yield entry.filename, stream.read(entry.file_size + 1)
    except (zipfile.BadZipFile, zlib.error, EOFError, NotImplementedError, UnicodeError, OverflowError) as error:
        raise InputError(f"{place} is a damaged or truncated ZIP archive ({error}).") from None


def _model_entries(archive: zipfile.ZipFile, packed_size: int, place: str) -> list[zipfile.ZipInfo]:
    if len(archive.infolist()) > MAX_ENTRIES:
        raise InputError(f"{place} holds more than the limit of {MAX_ENTRIES:,} files.")
    entries = [entry for entry in archive.infolist() if not entry.is_dir() and "__MACOSX/" not in entry.filename]
    size = sum(entry.file_size for entry in entries)
    if size > MAX_UNPACKED_BYTES:
        raise InputError(f"{place} unpacks to {size_text(size)}, above the limit of {size_text(MAX_UNPACKED_BYTES)}.")
    if size > max(_SMALL_BYTES, MAX_PACKING_RATIO * packed_size):
        raise InputError(
            f"{place} unpacks to {size_text(size)}, above the limit of {MAX_PACKING_RATIO} times its size."
        )
    models = [entry for entry in entries if _is_model(archive, entry, place)]
    if not models:
        raise InputError(f"{place} is a ZIP archive with no IFC model in it.")
    return sorted(models, key=lambda entry: entry.filename)


def _is_model(archive: zipfile.ZipFile, entry: zipfile.ZipInfo, place: str) -> bool:
    if entry.flag_bits & _ENCRYPTED:
        raise InputError(f"{place} is protected by a password. Unpack it first.")
    # Python unpacks the other methods without a bound on memory.
    if entry.compress_type not in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED):
        raise InputError(f"{place} packs {entry.filename} by a method other than Deflate. Unpack it first.")
    if entry.header_offset < 0:
        raise zipfile.BadZipFile(f"{entry.filename} lies outside it")
    if entry.filename.lower().endswith(_MODEL_SUFFIXES):
        return True
    with archive.open(entry) as stream:
        start = stream.read(SNIFF_BYTES)
    return looks_like_step(start) and b"IFC" in start.replace(b"\0", b"")
