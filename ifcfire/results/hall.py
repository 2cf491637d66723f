"""The frames and compartments of a single-storey hall."""

from ifcfire.results.findings import Record


class HallResults(Record):
    """The keys of the results that describe a hall."""

    frames: tuple[Record, ...] = ()
    compartments: tuple[Record, ...] = ()
