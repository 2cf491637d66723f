"""The loads in fire: those of the floors and roofs, their balance, and where each member's forces came from."""

from collections.abc import Sequence

from reportlab.platypus import Flowable

from ifcfire.reports.elements import Directory, describe
from ifcfire.reports.pdf.fonts import BOLD
from ifcfire.reports.pdf.tables import Cell, Column, table
from ifcfire.reports.pdf.text import heading, note, paragraph, subheading
from ifcfire.reports.wording import NONE, number, shorten
from ifcfire.results import Results
from ifcfire.results.loads import AreaLoadResult, LoadBalance

_NAMES_LISTED = 4
_SOURCES = {
    "project file": "Given in the project file",
    "force table": "Given in a force table",
    "traced": "Traced from the floors and roof",
    "frame analysis": "Elastic analysis of the frames",
    "default": "Default load level",
}


def section(results: Results) -> list[Flowable]:
    """Nothing if no loads or forces were given."""
    if not results.load_basis:
        return []
    story = [heading("Loads in fire"), *_basis(results)]
    if results.area_loads:
        story += _area_loads(results.area_loads)
    if results.load_balance:
        story += _balance(results.load_balance)
    return story


def _some(names: Sequence[str]) -> str:
    distinct = list(dict.fromkeys(names))
    listed = ", ".join(shorten(name, 40) for name in distinct[:_NAMES_LISTED])
    return f"{listed}, …" if len(distinct) > _NAMES_LISTED else listed


def _basis(results: Results) -> list[Flowable]:
    directory = Directory(results)
    rows = [
        [
            f"{_SOURCES[each.source]}: {each.reason}" if each.reason else _SOURCES[each.source],
            f"{len(each.members):,}",
            describe(directory.find(each.members)),
        ]
        for each in results.load_basis
    ]
    return [
        paragraph(
            "Given forces come first, and then traced ones. A member keeps the default load level unless the whole "
            "of its load is known; so does every member beneath it."
        ),
        table([Column("Basis", 5), Column("Members", 1.0), Column("Which", 4)], rows),
    ]


def _area_loads(loads: Sequence[AreaLoadResult]) -> list[Flowable]:
    def factored(value: float | None, factor: float | None) -> str:
        return f"{factor:g} × {number(value, 2)}" if value else NONE

    titles = ("Area m²", "Permanent", "Own weight", "Category", "ψ × imposed", "ψ × snow", "In fire")
    rows = [
        [
            _some([name or each.kind for name in each.names]),
            number(each.area_m2),
            number(each.permanent_kn_m2, 2),
            number(each.self_weight_kn_m2 or None, 2),
            each.category or NONE,
            factored(each.imposed_kn_m2, each.imposed_factor),
            factored(each.snow_kn_m2, each.snow_factor),
            "not known" if each.in_fire_kn_m2 is None else number(each.in_fire_kn_m2, 2),
        ]
        for each in loads
    ]
    return [
        subheading("Floors and roofs"),
        table([Column("Slabs", 3), *(Column(title, 1.25, right=True) for title in titles)], rows),
        note("Loads are in kN/m² of plan. The permanent load includes the slab's own weight."),
    ]


def _balance(balance: LoadBalance) -> list[Flowable]:
    lines = [
        ("Floors", balance.floors_kn, False),
        ("Roofs", balance.roofs_kn, False),
        ("Walls", balance.walls_kn, False),
        ("Line loads", balance.line_loads_kn, False),
        ("Members' own weight", balance.self_weight_kn, False),
        ("Load applied", balance.applied_kn, True),
        ("Allowance for taking the worse of two reactions, or a greater given force", balance.allowances_kn, False),
        ("Through the columns", balance.through_columns_kn, False),
        ("Through walls", balance.into_walls_kn, False),
        ("Load reaching the ground", balance.reaching_ground_kn, True),
        ("Not placed: the members near it keep the default load level", balance.unplaced_kn, False),
        ("Difference: applied + allowance − reaching the ground − not placed", balance.difference_kn, True),
    ]
    rows = [
        [Cell(text, BOLD if is_sum else None) for text in (label, number(value, 1))]
        for label, value, is_sum in lines
        if is_sum or abs(value) >= 0.05
    ]
    return [
        subheading("Balance", room=130),
        table([Column("Vertical load in fire", 6), Column("kN", 1, right=True)], rows),
        note("Floors, roofs and walls whose loads are not known are in neither total."),
    ]
