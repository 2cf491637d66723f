"""The required period of fire resistance from the building's use and size, where the rule pack has such a table."""

from bisect import bisect_left

from ifcfire.building.building import Building
from ifcfire.checks.outcome import Outcome
from ifcfire.errors import InputError
from ifcfire.results import Assumption, Note
from ifcfire.settings.loads import PeriodRules, PurposeGroup
from ifcfire.settings.settings import Settings
from ifcfire.settings.values import slug

# Structure that rises further than this over the highest floor in the model may hold floors that the model lacks.
TALLEST_STOREY = 5.0


def period_from_use(building: Building, settings: Settings) -> tuple[int | None, Outcome]:
    """One period for the whole structure: the longer of those above and below ground."""
    fire, rules = settings.project.fire, settings.pack.periods
    if fire.purpose_group is None:
        return None, Outcome()
    if rules is None:
        text = f"purpose_group is not used: the rule pack '{settings.pack.name}' has no table of periods. 'uk' has one."
        return None, Outcome(warnings=[Note(text=text)])
    key, group = _group(rules, fire.purpose_group)
    height, outcome = _top_floor_height(building, settings)
    depth = fire.basement_depth_m or 0.0
    periods = _periods(rules, group, height, depth, sprinklers=fire.sprinklers)
    case = (
        f"purpose group {key} ({group.title}), top floor {height:.4g} m above ground, "
        f"{f'basement {depth:g} m deep' if depth else 'no basement'}, {'with' if fire.sprinklers else 'no'} sprinklers"
    )
    if 0 in periods:
        periods = _periods(rules, group, height, depth, sprinklers=True)
        fault = "gives no period for" if 0 in periods else "requires sprinklers in"
        text = f"The table of periods {fault} this building: {case}. Agree a period and give it as [fire] rating."
        outcome.warnings.append(Note(text=text, blocks_pass=True))
        if 0 in periods:
            return None, outcome
    sentences = [
        f"The required period is {max(periods)} min: {case}.",
        "The basement's period is applied to every storey." if max(periods) > periods[0] else "",
        "No member is exempted for carrying only a roof.",
        group.remark,
    ]
    confirmed = group.confirmed and (not depth or rules.basements_confirmed)
    text = " ".join(filter(None, sentences))
    outcome.assumptions.append(Assumption(text=text, source="rule pack", clause=rules.clause, confirmed=confirmed))
    return max(periods), outcome


def _group(rules: PeriodRules, name: str) -> tuple[str, PurposeGroup]:
    for key, group in rules.groups.items():
        if name in (slug(key), slug(group.title)):
            return key, group
    choices = ", ".join(f"{key} ({group.title})" for key, group in rules.groups.items())
    raise InputError(f"In the project file: fire, purpose_group: '{name}' is not one of {choices}.")


def _periods(rules: PeriodRules, group: PurposeGroup, height: float, depth: float, *, sprinklers: bool) -> list[int]:
    """Above ground and then, if there is one, in the basement."""
    above = (group.above_ground_sprinklered if sprinklers else group.above_ground)[bisect_left(rules.heights_m, height)]
    below = (group.basement_sprinklered if sprinklers else group.basement)[bisect_left(rules.depths_m, depth)]
    if not sprinklers and height > (group.sprinklers_required_above_m or height):
        above = 0
    return [above, below] if depth else [above]


def _top_floor_height(building: Building, settings: Settings) -> tuple[float, Outcome]:
    given = settings.project.fire.top_floor_height_m
    if given is not None:
        return given, Outcome()
    levels = [float(end[2]) for member in building.members for end in (member.start, member.end)] or [0.0]
    # A slab with a floor's imposed load is a floor, though the model may hold no roof over it.
    entries = building.model.entries(settings.project.floors)
    used = {guid for guid, entry in entries.items() if entry.imposed_kn_m2 and entry.category != "H"}
    floors = [*building.upper_floors, *(slab for slab in building.roofs if slab.guid in used)]
    floor = max((slab.top for slab in floors), default=None)
    if floor is None or max(levels) - floor > TALLEST_STOREY:
        floor, what = max(levels), "the top of the structure, as the model does not show its top floor"
    else:
        what = "the highest floor in the model"
    height = round(floor - min(levels), 3)
    text = (
        f"The top floor's height, {height:.4g} m, is measured from the lowest member to {what}. The model is taken "
        "to hold the whole building. [fire] top_floor_height_m gives the true height."
    )
    return height, Outcome(assumptions=[Assumption(text=text, source="derived")])
