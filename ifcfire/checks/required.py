"""How long each member must last."""

from dataclasses import dataclass

from ifcfire.building.building import Building
from ifcfire.building.elements import Member
from ifcfire.checks.outcome import Outcome
from ifcfire.checks.period import period_from_use
from ifcfire.results import Assumption, Note
from ifcfire.settings.settings import Settings


@dataclass(frozen=True)
class Requirements:
    """In minutes; None where nothing says."""

    general: int | None
    of_member: dict[Member, int | None]
    outcome: Outcome


def find_requirements(building: Building, settings: Settings) -> Requirements:
    """A member's entry in the project file wins. Otherwise the longer of the general period and the model's rating."""
    general, outcome = _general(building, settings)
    required: dict[Member, int | None] = {}
    for member in building.members:
        given, stated = building.entry[member].rating, member.rating_minutes
        known = [minutes for minutes in (general, stated) if minutes is not None]
        required[member] = max(known, default=None) if given is None else given
        subjects = (member.guid,)
        if given is not None:
            text = f"These members must last {given} min, whatever the general requirement and the model say."
            outcome.assumptions.append(Assumption(text=text, source="project file", subjects=subjects))
        elif member.unreadable_rating:
            text = (
                "These members have a fire rating that cannot be read, and may have to last longer than was checked. "
                "Give it with `rating` under [[members]]."
            )
            outcome.not_checked.append(Note(text=text, subjects=subjects, blocks_pass=True))
        elif required[member] != general:
            text = f"These members must last {stated} min. A member's rating is a requirement, not proof of protection."
            outcome.assumptions.append(Assumption(text=text, source="model", subjects=subjects))
    return Requirements(general, required, outcome)


def _general(building: Building, settings: Settings) -> tuple[int | None, Outcome]:
    from_argument = settings.rating_argument is not None
    minutes = settings.rating_argument if from_argument else settings.project.fire.rating
    if minutes is None:
        return period_from_use(building, settings)
    text = f"Members must last {minutes} min in the {settings.project.fire.curve} fire."
    text = text if minutes else "There is no general requirement (R0); the fire-wall rules still apply."
    return minutes, Outcome(
        assumptions=[Assumption(text=text, source="command line" if from_argument else "project file")]
    )
