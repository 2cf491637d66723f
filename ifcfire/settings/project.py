"""The project file, fire.toml. Every key is optional."""

from typing import Annotated, Literal

from pydantic import AfterValidator, BeforeValidator, Field

from ifcfire.names.materials import read_material
from ifcfire.settings.hall import HallMemberKeys, HallProjectKeys, HallWallKeys
from ifcfire.settings.loads import LoadFireKeys, LoadMemberKeys, LoadProjectKeys
from ifcfire.settings.steel import SteelMemberKeys, SteelProjectKeys
from ifcfire.settings.values import Entry, Minutes, NotNegative, Number, Positive, Slug, Table, slug


def _known_material(name: str) -> str:
    if read_material(name).kind == "unknown":
        raise ValueError(f"'{name}' is not a material that ifcfire knows: write one such as S355, C30/37 or timber")
    return name


KnownMaterial = Annotated[str, AfterValidator(_known_material)]


class About(Table):
    name: str = ""
    rules: str | None = None


class Fire(LoadFireKeys):
    rating: Minutes | None = None
    curve: Annotated[Literal["standard", "external", "hydrocarbon"], BeforeValidator(slug)] = "standard"


class MemberEntry(Entry, SteelMemberKeys, LoadMemberKeys, HallMemberKeys):
    rating: Minutes | None = None
    material: KnownMaterial | None = None
    role: Annotated[Literal["column", "post", "beam", "purlin", "brace"], BeforeValidator(slug)] | None = None
    exposure_sides: Literal[3, 4] | None = None
    solid: bool | None = None
    # The reason, which the report prints.
    exclude: Annotated[str, Field(pattern=r"\S")] | None = None


class WallEntry(HallWallKeys):
    rating: Minutes | None = None


class Scenario(Table):
    kind: Slug
    select: str | None = None
    opening_factor: Positive | None = None
    thermal_inertia: Positive | None = None
    fire_load_total_area_mj_m2: Positive | None = None
    growth: Slug | None = None
    position_m: tuple[Number, Number, Number] | None = None
    diameter_m: Positive | None = None
    heat_release_mw: Positive | None = None
    duration_min: Positive | None = None


class Concrete(Table):
    conductivity: Slug | None = None
    moisture_percent: NotNegative | None = None
    reinforcement: Slug | None = None


class Project(SteelProjectKeys, LoadProjectKeys, HallProjectKeys):
    project: About = About()
    fire: Fire = Fire()
    materials: dict[str, KnownMaterial] = Field(default_factory=dict)
    members: tuple[MemberEntry, ...] = ()
    walls: tuple[WallEntry, ...] = ()
    scenarios: tuple[Scenario, ...] = ()
    concrete: Concrete | None = None

    def selectors(self) -> list[str]:
        """The `select` of every entry in every list of the file."""
        entries = [entry for _, value in self if isinstance(value, tuple) for entry in value]
        return list(dict.fromkeys(entry.select for entry in entries if getattr(entry, "select", None)))
