"""Writes the output files, whole or not at all."""

import os
from collections.abc import Callable, Iterable, Mapping
from pathlib import Path

from ifcfire.errors import InputError
from ifcfire.results import Results


def _pdf(results: Results) -> bytes:
    from ifcfire.reports.pdf.document import render_pdf

    return render_pdf(results)


def _json(results: Results) -> bytes:
    # Plain ASCII reads the same under every Windows code page.
    return results.model_dump_json(indent=1, ensure_ascii=True).encode() + b"\n"


# The PDF comes first: a viewer often has it locked, and then nothing else is replaced either.
_FORMATS: dict[str, tuple[str, Callable[[Results], bytes]]] = {
    "pdf": ("report.pdf", _pdf),
    "json": ("results.json", _json),
}


def output_paths(folder: Path, formats: str | Iterable[str]) -> dict[str, Path]:
    """By format. Refuses a wrong format or folder now, and not after a long check."""
    asked = {name.strip().lower() for name in (formats.split(",") if isinstance(formats, str) else formats)} - {""}
    if not asked or not asked <= _FORMATS.keys():
        wrong = ", ".join(sorted(asked - _FORMATS.keys()))
        raise InputError(f"ifcfire cannot write the format '{wrong}'. It writes {' and '.join(_FORMATS)}.")
    existing = next(path for path in (folder, *folder.absolute().parents) if os.path.lexists(path))
    if not existing.is_dir():
        raise InputError(f"The output folder {folder} cannot be made: {existing} is a file.")
    paths = {name: folder / file_name for name, (file_name, _) in _FORMATS.items() if name in asked}
    for path in paths.values():
        if path.is_dir():
            raise InputError(f"{path} cannot be written: it is a folder.")
    return paths


def write_reports(results: Results, paths: Mapping[str, Path]) -> None:
    write_whole({path: _FORMATS[name][1](results) for name, path in paths.items()})


def write_whole(contents: Mapping[Path, bytes]) -> None:
    """Each file is written beside its place, and moved into it only when all are complete."""
    drafts = {path: path.with_name(f".{path.name}.{os.getpid()}.tmp") for path in contents}
    try:
        for path, draft in drafts.items():
            path.parent.mkdir(parents=True, exist_ok=True)
            draft.write_bytes(contents[path])
        for path, draft in drafts.items():
            draft.replace(path)
    except OSError as error:
        hint = " If it is open in another program, close it." if isinstance(error, PermissionError) else ""
        raise InputError(f"{path} cannot be written: {error.strerror}.{hint}") from None
    finally:
        for draft in drafts.values():
            if os.path.lexists(draft):
                draft.unlink()
