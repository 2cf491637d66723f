"""The loads in fire, and where they went."""

from ifcfire.results.findings import Record


class LoadResults(Record):
    """The keys of the results that describe the loads."""
