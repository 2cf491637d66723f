"""Lists every value of the project file, so that no verdict rests on one that the report does not show."""

from collections.abc import Iterator
from pathlib import Path

from ifcfire.building.model import Model
from ifcfire.results import Assumption
from ifcfire.settings.project import Project
from ifcfire.settings.values import Table, listed_guids

# These have sentences of their own, or do not bear on any verdict.
_TOLD_ELSEWHERE = {"project", "materials", "select", "rating", "exposure_sides", "role", "solid", "exclude"}


def given_values(project: Project, model: Model) -> Iterator[Assumption]:
    for name, value in project:
        if name in _TOLD_ELSEWHERE or name not in project.model_fields_set:
            continue
        for table in value if isinstance(value, tuple) else [value]:
            selector = getattr(table, "select", None)
            subjects = tuple(sorted(model.selections.get(selector or "", ())))
            if (keys := _keys(table, _TOLD_ELSEWHERE if selector or name == "fire" else set())) and (
                subjects or not selector
            ):
                heading = f"[[{name}]]" if isinstance(value, tuple) else f"[{name}]"
                where = f" for '{selector}'" if selector and not listed_guids(selector) else ""
                yield Assumption(
                    text=f"Given under {heading}{where}: {keys}.", source="project file", subjects=subjects
                )


def _keys(table: Table, left_out: set[str]) -> str:
    return ", ".join(f"{key} = {_written(value)}" for key, value in table if key in table.model_fields_set - left_out)


def _written(value: object) -> str:
    match value:
        case Table():
            return f"{{ {_keys(value, set())} }}"
        case dict():
            return "{ " + ", ".join(f"{key} = {_written(item)}" for key, item in value.items()) + " }"
        case tuple():
            return f"[{', '.join(map(_written, value))}]"
        case bool():
            return str(value).lower()
        case float():
            return f"{value:.10g}"
        case Path():
            return value.name
    return str(value)
