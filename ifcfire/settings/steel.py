"""The keys of the project file and the rule packs that concern steel design and protection."""

from ifcfire.settings.values import Positive, Slug, Table


class Protection(Table):
    material: Slug
    thickness_mm: Positive


class SteelMemberKeys(Table):
    utilisation: Positive | None = None
    buckling_length_m: Positive | None = None
    protection: Protection | None = None


class SteelProjectKeys(Table):
    pass


class SteelPackKeys(Table):
    pass
