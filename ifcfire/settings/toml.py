"""Reads a TOML file into a typed table, with errors that name the file and the key."""

import tomllib
from pathlib import Path
from typing import Any, TypeVar

from pydantic import ValidationError
from pydantic_core import ErrorDetails

from ifcfire.errors import InputError
from ifcfire.settings.text import read_text
from ifcfire.settings.values import Table

T = TypeVar("T", bound=Table)


def read_toml(path: Path, what: str) -> dict[str, Any]:
    text = read_text(path, what)
    try:
        return tomllib.loads(text)
    except tomllib.TOMLDecodeError as error:
        raise InputError(f"The {what} {path} is not valid TOML: {error}.") from None
    except (RecursionError, ValueError):
        raise InputError(f"The {what} {path} is nested too deeply, or holds a number that is too long.") from None


def validated(kind: type[T], data: dict[str, Any], path: Path, what: str) -> T:
    try:
        return kind.model_validate(data, context={"folder": path.parent})
    except ValidationError as error:
        raise InputError(f"In the {what} {path}: {_explain(error.errors()[0])}") from None


def _explain(error: ErrorDetails) -> str:
    place = ", ".join(f"entry {part + 1}" if isinstance(part, int) else part for part in error["loc"])
    if error["type"] == "value_error":
        cause = error["msg"].removeprefix("Value error, ")
    elif error["type"] == "missing":
        cause = "this key is missing"
    elif error["type"] == "tuple_type" and isinstance(error["input"], dict):
        cause = f"this is a list of tables: write [[{error['loc'][-1]}]], with double brackets"
    elif error["type"] == "model_type":
        cause = f"this must be a table of keys, but it is {error['input']!r:.60}"
    else:
        cause = f"{error['msg'].replace('Input', 'the value')}, but it is {error['input']!r:.60}"
    return f"{place}: {cause}" if place else cause
