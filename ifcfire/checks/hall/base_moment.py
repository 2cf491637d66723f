"""frame.base-moment: the bases of a slender single portal must keep it from falling outwards."""

import math
from collections.abc import Iterator

from ifcfire.building.building import Building
from ifcfire.building.hall.frame import Column
from ifcfire.building.hall.frame_model import strong_axis_share
from ifcfire.building.hall.hall import Hall
from ifcfire.checks.hall.verdicts import KN, Rule, Ruling
from ifcfire.results import Finding
from ifcfire.settings.settings import Settings

RULE = Rule("frame.base-moment", "5.6.2")


def base_moment_findings(hall: Hall, building: Building, settings: Settings) -> Iterator[Finding]:
    limit = settings.pack.portal.slender_ratio
    singles = [bays[0] for frame in hall.frames for bays in frame.structures if len(bays) == 1]
    singles = [bay for bay in singles if not (bay.left.girder or bay.right.girder)]
    ratios = {bay: max(bay.height(bay.left), bay.height(bay.right)) / bay.span for bay in singles}
    slender = {bay: ratio for bay, ratio in ratios.items() if ratio > limit + 1e-4}
    # A gable on posts is a portal only as the end of a row of them.
    propped = {bay for frame in hall.frames if frame.posts for bay in frame.bays}
    if slender.keys() <= propped and not all(frame.posts for frame in hall.frames):
        slender, singles = {}, [bay for bay in singles if bay not in propped]
    for bay, ratio in slender.items():
        for column in (bay.left, bay.right):
            yield _finding(column, ratio, hall, building, settings)
    if singles and not slender:
        text = f"The single portals have h/l = {max(ratios[bay] for bay in singles):.2f}, which is not above {limit:g}."
        yield RULE.finding(singles[0].left.guid, Ruling("not_applicable", "The portal is not slender", text))


def _finding(column: Column, ratio: float, hall: Hall, building: Building, settings: Settings) -> Finding:
    member, share = column.member, settings.pack.portal.base_moment_share
    # Stronger steel makes this demand greater, so an unknown grade is taken as the strongest.
    known = member.material.yield_strength
    fy = known or 1e6 * max(max(row) for row in settings.pack.steel.strength.grades_mpa.values())
    moment = share * member.section.plastic_moduli[strong_axis_share(member, hall.axes) < 0.5] * fy / KN
    lead = (
        f"The single portal has h/l = {ratio:.2f}, so the column's base and foundation must resist {share:.0%} of its "
        f"plastic moment, {moment:.0f} kNm, with the vertical load in fire."
    )
    lead += "" if known else f" Its grade is unknown, and is taken as {fy / 1e6:.0f} MPa."
    resistance = building.entry[member].base_moment_resistance_knm
    if resistance is None:
        ruling = Ruling(
            "undetermined", "The base's resistance is not given", "", "Give [[members]] base_moment_resistance_knm."
        )
    elif resistance >= moment:
        ruling = Ruling("pass", "The base holds the column", f"They resist {resistance:g} kNm.")
    else:
        cure = (
            f"Design the base and its foundation for {math.ceil(moment)} kNm{'' if known else ', or give the grade'}."
        )
        ruling = Ruling("fail", "The base is too weak", f"They resist {resistance:g} kNm.", cure)
    values = {"moment_knm": moment, "resistance_knm": resistance, "height_over_span": ratio}
    return RULE.finding(column.guid, ruling.after(lead), values)
