"""Checks a building's IFC model for structural fire safety. `check` is the way in."""

from importlib import import_module
from typing import TYPE_CHECKING, Any

from ifcfire.errors import InputError

if TYPE_CHECKING:
    from ifcfire.api import check
    from ifcfire.results import Finding, MemberResult, Results

__all__ = ["Finding", "InputError", "MemberResult", "Results", "check"]


def __getattr__(name: str) -> Any:
    """Imports on first use, so that `ifcfire --help` does not wait for IfcOpenShell."""
    if name == "__version__":
        return import_module("importlib.metadata").version(__name__)
    if name not in __all__:
        raise AttributeError(f"module 'ifcfire' has no attribute '{name}'")
    return getattr(import_module("ifcfire.api" if name == "check" else "ifcfire.results"), name)
