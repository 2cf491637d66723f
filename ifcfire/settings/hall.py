"""The keys of the project file and the rule packs that concern fire walls and single-storey halls."""

from ifcfire.settings.values import Positive, Table


class HallWallKeys(Table):
    select: str | None = None
    displacement_capacity_mm: Positive | None = None


class HallMemberKeys(Table):
    pass


class HallProjectKeys(Table):
    pass


class HallPackKeys(Table):
    pass
