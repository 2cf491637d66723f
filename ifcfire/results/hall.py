"""The frames, walls, compartments and fire scenarios of a single-storey hall.

Positions are in the hall's own axes: x runs along the frames, y along the hall, and z is the model's.
"""

from typing import Literal

from pydantic import Field

from ifcfire.results.findings import Point2, Record, Verdict

Line = tuple[Point2, Point2]


class BayResult(Record):
    span_m: float
    height_m: float = Field(description="To where the centre lines meet, at the higher column.")
    slope_percent: float
    roof: Literal["flat", "mono-pitch", "duo-pitch"]


class FrameResult(Record):
    """A whole cross-frame, with all its bays."""

    name: str
    kind: Literal["portal", "haunched", "lattice"]
    y_m: float
    spacing_m: float | None = Field(description="To the next frame; for the last, to the one before.")
    tributary_width_m: float
    bays: tuple[BayResult, ...]
    columns_x_m: tuple[float, ...] = Field(description="The ends of its bays.")
    girders_x_m: tuple[float, ...] = Field(description="Those of them that rest on a girder, and have no column.")
    posts_x_m: tuple[float, ...]
    members: tuple[str, ...] = Field(description="GlobalIds.")


class SeparationResult(Record):
    """The fire walls on one line."""

    name: str
    walls: tuple[str, ...] = Field(description="GlobalIds.")
    rating_minutes: int | None
    orientation: Literal["perpendicular", "parallel", "skew"] = Field(description="To the frames.")
    stance: str
    leaves: int
    closes: bool
    lines_m: tuple[Line, ...]


class CompartmentResult(Record):
    name: str
    subject: str = Field(description="GlobalId of its first column, which its findings name.")
    area_m2: float
    outline_m: tuple[Point2, ...]
    walls: tuple[str, ...] = Field(description="GlobalIds of the fire walls around it.")


class CellEndResult(Record):
    """One end of a burning cell, with the governing values of all its frames."""

    column: str
    top_m: Point2 = Field(description="x and z of the column's top.")
    inwards: Literal[-1, 1] = Field(description="The direction along x in which the fire lies.")
    wall: str | None = Field(description="The fire wall's name; null at a façade.")
    force_kn: float | None
    force_verdict: Verdict
    stiffness_kn_m: float | None
    displacement_mm: float | None
    capacity_mm: float | None
    displacement_verdict: Verdict


class ScenarioResult(Record):
    """A fire in one compartment, shown on the frame with the greatest force. Lines are in x and z."""

    compartment: str
    frame: str
    heated_bays: int
    obstacle: str | None = Field(description="Why the method gives no result here, if it gives none.")
    heated_m: tuple[Line, ...]
    cold_m: tuple[Line, ...]
    walls_m: tuple[Line, ...]
    ends: tuple[CellEndResult, ...]
    unconfirmed: tuple[str, ...]


class HallLayout(Record):
    origin_m: Point2 = Field(description="Of the hall's axes, in the model's coordinates.")
    direction_deg: float = Field(description="Of the hall's x axis, anticlockwise from the model's.")
    height_m: float
    portal_method_required: bool
    purlins: int
    stays: int
    vertical_bracing_m: tuple[Line, ...]
    roof_bracing_m: tuple[Line, ...]
    separations: tuple[SeparationResult, ...]
    scenarios: tuple[ScenarioResult, ...]


class HallResults(Record):
    """The keys of the results that describe a hall."""

    hall: HallLayout | None = Field(None, description="Null if the building is no single-storey steel hall.")
    frames: tuple[FrameResult, ...] = ()
    compartments: tuple[CompartmentResult, ...] = ()
