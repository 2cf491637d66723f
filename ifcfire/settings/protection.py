"""Fire protection systems, as rule packs and project files describe them."""

from typing import Annotated, Literal, Self

from pydantic import AfterValidator, BeforeValidator, Field, model_validator

from ifcfire.geometry.stretches import Stretch, merged
from ifcfire.settings.values import NotNegative, Positive, RelativePath, Slug, Table, slug

MAX_THICKNESS_MM = 300

Thickness = Annotated[Positive, Field(ge=0.01, le=MAX_THICKNESS_MM)]
Thicknesses = Annotated[tuple[Thickness, ...], AfterValidator(lambda values: tuple(sorted(set(values))))]


class SystemKeys(Table):
    """A material with thermal properties, or a product with its maker's table. A project's keys win over the pack's."""

    title: str = ""
    # Boards box a section in; sprays and coatings follow its profile.
    kind: Annotated[Literal["board", "spray", "coating"], BeforeValidator(slug)] | None = None
    # What the model calls it.
    products: tuple[Slug, ...] = ()
    thicknesses_mm: Thicknesses = ()
    rate_per_m2: NotNegative | None = None
    rate_per_m2_mm: NotNegative | None = None

    density_kg_m3: Annotated[NotNegative, Field(le=3000)] | None = None
    conductivity_w_mk: Annotated[Positive, Field(ge=0.01, le=5)] | None = None
    specific_heat_j_kgk: Annotated[NotNegative, Field(le=5000)] | None = None
    # Average properties of a kind of material, and not those of a tested product.
    generic: bool = False

    table: RelativePath | None = None
    sheet: str | None = None
    decimal: Literal[".", ","] | None = None
    interpolate: bool = False
    # What the table's tests covered.
    sections: Annotated[Literal["open", "hollow", "any"], BeforeValidator(slug)] = "open"
    sides: Literal[3, 4] | None = None
    curve: Annotated[Literal["standard", "hydrocarbon"], BeforeValidator(slug)] = "standard"


class ProtectionChoices(Table):
    # The system that is proposed for a member that needs one.
    system: Slug | None = None
    currency: str = ""
    systems: dict[Slug, SystemKeys] = Field(default_factory=dict)


class Protection(Table):
    """What is on a member: over its whole length, from `from_m` to `to_m`, or on several `stretches_m`."""

    material: Slug
    thickness_mm: Thickness
    from_m: NotNegative | None = None
    to_m: Positive | None = None
    stretches_m: tuple[tuple[NotNegative, Positive], ...] = ()

    @model_validator(mode="after")
    def _stretches_run_forwards(self) -> Self:
        if self.stretches_m and (self.from_m, self.to_m) != (None, None):
            raise ValueError("give either from_m and to_m, or stretches_m")
        for start, end in self._given():
            if end <= start:
                raise ValueError(f"the protection ends at {end:g} m, which is not beyond its start at {start:g} m")
        return self

    def _given(self) -> tuple[Stretch, ...]:
        return self.stretches_m or ((self.from_m or 0.0, self.to_m or float("inf")),)

    def stretches(self, length: float) -> list[Stretch]:
        """What it covers of a member of this length, in metres from the member's start."""
        return merged((start, min(end, length)) for start, end in self._given() if start < length)
