"""What a check found. Every report is drawn from `Results`, and results.json is its dump."""

from ifcfire.results.elements import Excluded, FireWallResult, InputFile, MemberResult, ModelSource, SlabResult
from ifcfire.results.findings import Assumption, Finding, Note, Provenance, Verdict
from ifcfire.results.results import Results

__all__ = [
    "Assumption",
    "Excluded",
    "Finding",
    "FireWallResult",
    "InputFile",
    "MemberResult",
    "ModelSource",
    "Note",
    "Provenance",
    "Results",
    "SlabResult",
    "Verdict",
]
