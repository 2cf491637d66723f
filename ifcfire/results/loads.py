"""The loads in fire, and where they went."""

from pydantic import Field

from ifcfire.results.findings import Record


class LoadBalance(Record):
    """What was applied, plus the allowances, should equal what reached the ground, plus what was not placed."""

    floors_kn: float
    roofs_kn: float
    walls_kn: float
    line_loads_kn: float
    self_weight_kn: float = Field(description="Of the members. That of the slabs is in the floors and roofs.")
    applied_kn: float
    allowances_kn: float = Field(description="Added by taking the worse of two reactions, or a greater given force.")
    through_columns_kn: float
    into_walls_kn: float
    reaching_ground_kn: float
    unplaced_kn: float = Field(description="Load whose path was lost. The members near it keep the default.")
    difference_kn: float


class AreaLoadResult(Record):
    """Floors or roofs that share one load. The loads are null if they are not known."""

    kind: str = Field(description="floor or roof")
    slabs: tuple[str, ...] = Field(description="GlobalIds")
    names: tuple[str, ...]
    area_m2: float
    permanent_kn_m2: float | None = Field(None, description="With the slab's own weight.")
    self_weight_kn_m2: float | None = None
    imposed_kn_m2: float | None = None
    category: str | None = None
    imposed_factor: float | None = None
    snow_kn_m2: float | None = None
    snow_factor: float | None = None
    in_fire_kn_m2: float | None = None


class LoadBasis(Record):
    """Members whose load in fire has one origin."""

    source: str = Field(description="project file, force table, traced, frame analysis or default")
    reason: str = Field("", description="Why they keep the default.")
    members: tuple[str, ...] = Field(description="GlobalIds")


class LoadResults(Record):
    """The keys of the results that describe the loads."""

    load_balance: LoadBalance | None = Field(None, description="Null if no floor, roof or line loads were given.")
    area_loads: tuple[AreaLoadResult, ...] = ()
    load_basis: tuple[LoadBasis, ...] = Field((), description="Empty if no loads or forces were given.")
