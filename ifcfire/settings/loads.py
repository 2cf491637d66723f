"""The keys of the project file and the rule packs that concern loads."""

from ifcfire.settings.values import Entry, Fraction, NotNegative, Number, Table


class Loads(Table):
    self_weight: bool = True


class Roof(Table):
    permanent_kn_m2: NotNegative | None = None
    snow_kn_m2: NotNegative | None = None
    snow_factor: Fraction | None = None


class FloorEntry(Entry):
    permanent_kn_m2: NotNegative | None = None
    imposed_kn_m2: NotNegative | None = None
    category: str | None = None


class LoadFireKeys(Table):
    pass


class LoadMemberKeys(Table):
    axial_kn: Number | None = None
    moment_knm: Number | None = None


class LoadProjectKeys(Table):
    loads: Loads = Loads()
    roof: Roof = Roof()
    floors: tuple[FloorEntry, ...] = ()


class LoadPackKeys(Table):
    pass
