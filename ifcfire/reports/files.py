"""Writes the output files, whole or not at all."""

import os
import re
from collections.abc import Iterable, Mapping, Sequence
from importlib import import_module
from pathlib import Path

from ifcfire.errors import InputError
from ifcfire.results import Results

# The PDF comes first: a viewer often has it locked, and then nothing else is replaced either.
_FILE_NAMES = {
    "pdf": "report.pdf",
    "xlsx": "schedule.xlsx",
    "json": "results.json",
    "html": "report.html",
    "bcf": "findings.bcf",
    "ifc": "checked.ifc",
}
# Imported only if asked for, since each brings its own libraries.
_MODULES = {"pdf": "pdf.document", "xlsx": "xlsx", "html": "html.page", "bcf": "bcf.archive"}


def output_paths(folder: Path, formats: str | Iterable[str], models: Sequence[str]) -> dict[str, list[Path]]:
    """By format, for models of these names. Refuses a wrong format or folder now, and not after a long check."""
    asked = {name.strip().lower() for name in (formats.split(",") if isinstance(formats, str) else formats)} - {""}
    if not asked or not asked <= _FILE_NAMES.keys():
        wrong = ", ".join(sorted(asked - _FILE_NAMES.keys()))
        raise InputError(f"ifcfire cannot write the format '{wrong}'. It writes {', '.join(_FILE_NAMES)}.")
    existing = next(path for path in (folder, *folder.absolute().parents) if os.path.lexists(path))
    if not existing.is_dir():
        raise InputError(f"The output folder {folder} cannot be made: {existing} is a file.")
    paths = {name: [folder / file_name] for name, file_name in _FILE_NAMES.items() if name in asked}
    if "ifc" in paths and len(models) > 1:
        paths["ifc"] = [folder / name for name in _names_of_copies(models)]
    for path in all_paths(paths):
        if path.is_dir():
            raise InputError(f"{path} cannot be written: it is a folder.")
    return paths


def all_paths(paths: Mapping[str, Sequence[Path]]) -> list[Path]:
    return [path for of_format in paths.values() for path in of_format]


def _names_of_copies(models: Sequence[str]) -> list[str]:
    """Such as checked-steel.ifc. A name from an archive may hold anything, and Windows ignores letter case."""
    names: dict[str, str] = {}
    for model in models:
        stem = re.sub(r"[^\w .()+-]", "_", re.split(r"[/\\]", model)[-1].rsplit(".", 1)[0])[:80]
        name, number = f"checked-{stem}.ifc", 1
        while name.casefold() in names:
            number += 1
            name = f"checked-{stem}-{number}.ifc"
        names[name.casefold()] = name
    return list(names.values())


def write_reports(results: Results, paths: Mapping[str, Sequence[Path]], models: Sequence[Path]) -> None:
    contents: dict[Path, bytes] = {}
    for name, of_format in paths.items():
        contents.update(zip(of_format, _render(name, results, models), strict=True))
    write_whole(contents)


def _render(name: str, results: Results, models: Sequence[Path]) -> list[bytes]:
    if name == "json":
        # Plain ASCII reads the same under every Windows code page.
        return [results.model_dump_json(indent=1, ensure_ascii=True).encode() + b"\n"]
    if name == "ifc":
        from ifcfire.reports.checked_ifc import render_copies

        return render_copies(results, models)
    return [getattr(import_module(f"ifcfire.reports.{_MODULES[name]}"), f"render_{name}")(results)]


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
