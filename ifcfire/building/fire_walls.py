"""Which walls are fire walls: those with a rating or `Compartmentation`, in the model or the project file."""

from ifcfire.building.building import FireWall
from ifcfire.building.elements import Element, Wall
from ifcfire.building.hall.drawn_walls import drawn_walls
from ifcfire.building.model import Model
from ifcfire.settings.project import WallEntry
from ifcfire.settings.settings import Settings


def find_fire_walls(model: Model, settings: Settings) -> list[FireWall]:
    entries = model.entries(settings.project.walls)
    unset, slight = WallEntry(), settings.pack.slight_walls

    def is_slight(wall: Wall) -> bool:
        return wall.thickness < slight.least_thickness_mm / 1e3 or wall.top - wall.bottom < slight.least_height_m

    walls = [(wall, entries.get(wall.guid, unset)) for wall in model.walls] + drawn_walls(model, settings)
    return [
        FireWall(wall, required_of(wall, entry), entry.rating is not None, is_slight(wall), entry)
        for wall, entry in walls
        if is_fire_wall(wall, entry)
    ]


def is_fire_wall(wall: Element, entry: WallEntry | None) -> bool:
    """The project file's rating wins, and `R0` there makes any wall an ordinary one."""
    if entry and entry.rating is not None:
        return entry.rating > 0
    return bool(wall.rating_minutes) or wall.compartmentation or wall.unreadable_rating


def required_of(wall: Element, entry: WallEntry | None) -> int | None:
    return (entry.rating if entry else None) or wall.rating_minutes or None
