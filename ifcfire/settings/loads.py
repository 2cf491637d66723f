"""The keys of the project file and the rule packs that concern loads and the required period."""

from typing import Annotated, Any, Literal

from pydantic import BeforeValidator, Field

from ifcfire.settings.values import Entry, Fraction, NotNegative, Number, Positive, RelativePath, Slug, Table, slug


def _category(text: Any) -> Any:
    """`c3` and `Category C` both mean C: a sub-category has its category's combination factors."""
    if not isinstance(text, str):
        return text
    return text.strip().upper().removeprefix("CATEGORY").strip().rstrip("0123456789.")


def _purpose_group(value: Any) -> Any:
    """`2(a)` means `2a`, and 3 may be written as a number."""
    readable = isinstance(value, str | int) and not isinstance(value, bool)
    return slug(str(value).replace("(", "").replace(")", "")) if readable else value


Category = Annotated[Literal["A", "B", "C", "D", "E", "F", "G", "H"], BeforeValidator(_category)]
Situation = Annotated[Literal["fire", "cold"], BeforeValidator(slug)]
Flag = Annotated[bool, Field(strict=True)]
ReductionFactor = Annotated[Fraction, Field(gt=0)]


class Loads(Table):
    self_weight: Flag = True
    reduction_factor: ReductionFactor | None = None


class Roof(Table):
    permanent_kn_m2: NotNegative | None = None
    snow_kn_m2: NotNegative | None = None
    snow_factor: Fraction | None = None


class FloorEntry(Entry):
    permanent_kn_m2: NotNegative | None = None
    imposed_kn_m2: NotNegative | None = None
    category: Category | None = None


class WallLoadEntry(Entry):
    weight_kn_m2: NotNegative


class ForceTable(Table):
    file: RelativePath
    situation: Situation
    sheet: str | None = None
    decimal: Literal[".", ","] | None = None
    axial_positive: Annotated[Literal["compression", "tension"], BeforeValidator(slug)] | None = None
    force_unit: str | None = None
    moment_unit: str | None = None
    # Titles of the table's columns, by what they hold, where ifcfire does not know them.
    columns: dict[str, str] = Field(default_factory=dict)


class LoadFireKeys(Table):
    purpose_group: Annotated[str, BeforeValidator(_purpose_group)] | None = None
    top_floor_height_m: NotNegative | None = None
    basement_depth_m: NotNegative | None = None
    sprinklers: Flag = False


class LoadMemberKeys(Table):
    axial_kn: Number | None = None
    moment_knm: Number | None = None
    moment_z_knm: Number | None = None
    shear_kn: Number | None = None
    situation: Situation = "fire"
    line_load_kn_m: NotNegative | None = None


class LoadProjectKeys(Table):
    loads: Loads = Loads()
    roof: Roof = Roof()
    floors: tuple[FloorEntry, ...] = ()
    wall_loads: tuple[WallLoadEntry, ...] = ()
    force_tables: tuple[ForceTable, ...] = ()


class CombinationFactors(Table):
    use: str
    psi1: Fraction
    psi2: Fraction


class LoadRules(Table):
    clause: str
    imposed_factor: Literal["psi1", "psi2"]
    imposed_factor_confirmed: bool
    snow_psi1: Fraction
    categories: dict[Category, CombinationFactors]
    reduction_clause: str
    reduction_factor: ReductionFactor
    storage_reduction_factor: ReductionFactor
    weights_clause: str
    weights_confirmed: bool
    unit_weights_kn_m3: dict[Slug, Positive]


class PurposeGroup(Table):
    """Each list has one period for each band of height or depth; 0 where the document gives none."""

    title: str
    above_ground: tuple[int, ...]
    above_ground_sprinklered: tuple[int, ...]
    basement: tuple[int, ...]
    basement_sprinklered: tuple[int, ...]
    sprinklers_required_above_m: Positive | None = None
    confirmed: bool = False
    remark: str = ""


class PeriodRules(Table):
    clause: str
    # The top of each band but the last, which has none.
    heights_m: tuple[Positive, ...]
    depths_m: tuple[Positive, ...]
    groups: dict[str, PurposeGroup]


class LoadPackKeys(Table):
    loads: LoadRules
    periods: PeriodRules | None = None
