"""How a steel member behaves in fire, and the protection that it needs."""

from pydantic import Field

from ifcfire.results.findings import Record


class SteelResult(Record):
    """The keys of a member's row that come from the steel design."""

    steel_temperature_c: float | None = Field(None, description="The highest, in the governing fire.")
    critical_temperature_c: float | None = None
    achieved_minutes: float | None = None
    moment_knm: float | None = Field(None, description="In fire.")
    axial_kn: float | None = Field(None, description="In fire; compression is positive.")


class SteelResults(Record):
    """The keys of the results that come from the steel design."""
