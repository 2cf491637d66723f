"""The protection schedule, and its quantities for each system and storey."""

from collections.abc import Sequence
from itertools import groupby

from reportlab.platypus import Flowable

from ifcfire.reports.elements import Directory, Element, describe
from ifcfire.reports.marks import mark_list, marks_by_guid, member_groups
from ifcfire.reports.pdf.fonts import BOLD
from ifcfire.reports.pdf.tables import Cell, Column, table, verdict_cell
from ifcfire.reports.pdf.text import heading, note, paragraph, subheading
from ifcfire.reports.wording import counted, number, shorten
from ifcfire.results import MemberResult, Results
from ifcfire.results.steel import ProtectionGroup, ProtectionQuantity


def section(results: Results) -> list[Flowable]:
    if not (results.protection_schedule or results.protection_quantities):
        return []
    story = [heading("Protection schedule", room=150), *_proposals(results)]
    titles = {"proposed": "Quantities of the proposed protection", "specified": "Quantities already specified"}
    for status, title in titles.items():
        if rows := [row for row in results.protection_quantities if row.status == status]:
            story += [subheading(title), _quantities(rows, results.currency)]
    if results.protection_quantities:
        story.append(
            note(
                "Areas are measured on the steel: round its box for boards, and along its profile for sprays and "
                "coatings. Nothing is added for corners, overlaps or waste. Coincident members count once."
            )
        )
    return story


def _proposals(results: Results) -> list[Flowable]:
    groups = results.protection_schedule
    if not groups:
        return [paragraph("No further protection is proposed.")]
    directory, marks = Directory(results), marks_by_guid(member_groups(results))
    count = counted(sum(len(group.subjects) for group in groups), "member")
    story = [
        paragraph(
            f"For {count}, this is the least thickness on sale that meets every rule. It takes the place of any "
            "protection that the member has now."
        )
    ]
    if any(group.made_up for group in groups):
        story.append(paragraph("Do not order or approve them.", lead="Some thicknesses come from a made-up table."))
    columns = [
        Column("Marks", 0.95),
        Column("Members", 2.1),
        Column("Section", 1.35),
        Column("Sides", 0.65, right=True),
        Column("Ap/V 1/m", 0.65, right=True),
        Column("Set by", 2.25),
        Column("Protection", 2.3),
        Column("Extent", 1.55),
        Column("Length m", 0.85, right=True),
        Column("Area m²", 0.8, right=True),
    ]
    rows = [
        [mark_list(marks[guid] for guid in group.subjects), *_proposal(group, directory.find(group.subjects))]
        for group in groups
    ]
    key = "results.json gives each member's own thickness and stretches, measured from its start (a column's foot)."
    return [*story, table(columns, rows), note(key)]


def _proposal(group: ProtectionGroup, elements: Sequence[Element]) -> list[str | Cell]:
    if group.thickness_mm is None:
        protection = verdict_cell("fail", f"No thickness of {group.title} is enough")
    elif group.made_up:
        protection = verdict_cell("undetermined", f"{group.thickness_mm:g} mm {group.title} (made up)")
    else:
        protection = Cell(f"{group.thickness_mm:g} mm {group.title}")
    return [
        describe(elements),
        shorten(group.section, 40),
        str(group.sides),
        number(group.section_factor_per_m),
        f"{group.rule}\n{int(group.temperature_c)} °C at {group.minutes} min",
        protection,
        _extent(group, [element.member for element in elements if element.member]),
        number(group.length_m, 1),
        number(group.area_m2, 1),
    ]


def _extent(group: ProtectionGroup, members: Sequence[MemberResult]) -> str:
    if group.whole_length:
        return "Whole length"
    extents = {member.proposed_stretches_m for member in members}
    if len(extents) > 1:
        return "Part of each"
    return "\n".join(f"{start:.2f}–{end:.2f} m" for start, end in extents.pop())


def _quantities(quantities: Sequence[ProtectionQuantity], currency: str) -> Flowable:
    columns = [
        Column("System", 2.4),
        Column("Storey", 2.0),
        *(Column(title, 1.2, right=True) for title in ("Thickness mm", "Members", "Length m", "Area m²", "Volume m³")),
        Column(f"Cost {shorten(currency, 12)}".strip(), 1.4, right=True),
    ]
    rows: list[list[str | Cell]] = []
    for (_, title), grouped in groupby(quantities, key=lambda row: (row.system, row.title)):
        same = list(grouped)
        rows += [[title, row.storey or "No storey", f"{row.thickness_mm:g}", *_totals([row])] for row in same]
        if len(same) > 1:
            rows.append([Cell(text, BOLD) for text in (title, "Total", "", *_totals(same))])
    if len({row.system for row in quantities}) > 1:
        rows.append([Cell(text, BOLD) for text in ("All systems", "Total", "", *_totals(quantities))])
    priced = any(row.cost is not None for row in quantities)
    return table(columns, rows) if priced else table(columns[:-1], [row[:-1] for row in rows])


def _totals(rows: Sequence[ProtectionQuantity]) -> list[str]:
    costs = [row.cost for row in rows if row.cost is not None]
    return [
        f"{sum(row.members for row in rows):,}",
        f"{sum(row.length_m for row in rows):,.1f}",
        f"{sum(row.area_m2 for row in rows):,.1f}",
        f"{sum(row.volume_m3 for row in rows):,.3f}",
        # A total that left out an unpriced system would look complete.
        f"{sum(costs):,.0f}" if len(costs) == len(rows) else "No rate",
    ]
