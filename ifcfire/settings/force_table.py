"""The engineer's own forces from a CSV or XLSX table. Newtons and metres, with compression positive."""

import re
from collections.abc import Mapping
from dataclasses import dataclass
from typing import NamedTuple

from ifcfire.errors import InputError
from ifcfire.names.words import fold, words
from ifcfire.settings.loads import ColumnKind, ForceTable
from ifcfire.settings.tables import DataTable, Heading, read_heading, read_table, unit_key

_KIP, _TONNE = 4448.2216, 9806.65
FORCE_UNITS = {"n": 1.0, "kn": 1e3, "mn": 1e6, "kip": _KIP, "kips": _KIP, "lbf": _KIP / 1e3, "tonf": _TONNE}
_LENGTHS = {"m": 1.0, "cm": 0.01, "mm": 0.001, "ft": 0.3048, "in": 0.0254}
MOMENT_UNITS = {force + length: a * b for force, a in FORCE_UNITS.items() for length, b in _LENGTHS.items()}
_UNITS = FORCE_UNITS | MOMENT_UNITS
# No member of a building carries more, in N or N·m: a larger number has the wrong unit.
LARGEST = 1e10

_GUID = r"(?:ifc ?)?(?:global ?id|guid)"
# Robot writes the bar, the node and the case in one cell: "12/ 7/ 5 (C)".
_COMPOUND = r"(?:bar|member|barre|stab|barra|staaf) (?:node|point|no?eud|nœud|knoten|punkt|nudo|knoop) \w+"
# In order of preference.
_MARKS = (
    r"(?:member |part |assembly )?(?:marks?|tag)|pos(?:ition)?(?: nr| no)?|repere|merk|marca",
    r"(?:member |element |unique )?(?:name|label|ref|reference)|bezeichnung|nom|naam|nombre",
    r"(?:member|element|frame|bar|beam|column|stab|bauteil|barre|staaf|barra)(?: no| nr| id| number)?|id",
    _COMPOUND,
)
_QUALIFIER = r"(?:fi|fire|ed|sd|d|uls|design|max|min|top|bottom|start|end|i|j|span|support|sagging|hogging)"
_MOMENT = r"(?:bending )?moment|biegemoment|momento"
_SHEAR = r"shear(?: force)?|querkraft|(?:effort )?tranchant|dwarskracht|cortante"
_AXIAL_WORDS = r"(?:axial|normal)(?: force| load)?|normalkraft|effort normal|normaalkracht|axil"
_SYMBOLS: dict[ColumnKind, str] = {
    "axial": rf"(?:(?:{_AXIAL_WORDS})(?: n| p| fx)?|nx?|p|f ?x)(?: (?:compression|tension)(?: positive)?)?",
    "compression": r"compression|druck(?:kraft)?|n ?c",
    "tension": r"tension|zug(?:kraft)?|traction|n ?t",
    "moment_y": rf"(?:(?:{_MOMENT}) )?m ?(?:yy?|33?|major)?|(?:major(?: axis)? )?(?:{_MOMENT})(?: y| major)?",
    "moment_z": rf"(?:(?:{_MOMENT}) )?m ?(?:zz?|22?|minor)|minor(?: axis)? (?:{_MOMENT})|(?:{_MOMENT}) (?:z|minor)",
    "shear": rf"(?:(?:{_SHEAR}) )?(?:[vq] ?z?|v2|f ?z)|(?:major )?(?:{_SHEAR})(?: z| major)?",
    "shear_y": rf"(?:(?:{_SHEAR}) )?(?:[vqf] ?y|v3)|minor (?:{_SHEAR})|(?:{_SHEAR}) (?:y|minor)",
}
_FORCES = {kind: rf"(?:{_QUALIFIER} )*(?:{symbol})(?: ?{_QUALIFIER})*" for kind, symbol in _SYMBOLS.items()}
_TORSION = rf"(?:torsion(?:al moment)?|t|m ?[tx]x?)(?: ?{_QUALIFIER})*"
_RESISTANCE = r".*(?:r[dk]|resistance|capacity|ratio|utili[sz]ation|check|connection|release).*"
_FORCE_WORDS = rf".*\b(?:bending|{_MOMENT}|{_SHEAR}|{_AXIAL_WORDS})\b.*"
_CASE = r"(?:load |output )?case|lastfall|cas(?: de charge)?"
_SINGLE_ACTION = (
    r"(?:s?dead|s?dl|live|ll|imposed|permanent|variable|self ?weight|sw|snow|wind|[gq]k?"
    r"|eigengewicht|nutzlast|schnee|standig)(?: loads?)? ?\d*"
)


class ForceRow(NamedTuple):
    guid: str
    mark: str
    # The greatest magnitude of each that the row gives: compression, tension, moment_y, moment_z, shear, shear_y.
    values: dict[str, float]


@dataclass(frozen=True)
class ForceRows:
    entry: ForceTable
    rows: tuple[ForceRow, ...]
    # Each column that was read: its title, what it holds, and its unit.
    columns: tuple[tuple[str, ColumnKind, str], ...]
    # Which sign of axial force is positive; None if the table has no signed axial force.
    axial_positive: str | None
    # The titles of columns of torsion, which is not checked.
    torsion: tuple[str, ...]


def read_forces(entry: ForceTable) -> ForceRows:
    named = {read_heading(0, title).name: kind for title, kind in entry.columns.items()}
    keys = [_GUID, *_MARKS, *(re.escape(name) for name, kind in named.items() if kind in ("guid", "mark"))]
    forces = [*_FORCES.values(), *(re.escape(name) for name, kind in named.items() if kind in _FORCES)]
    required = {"the GlobalId or the mark": "|".join(keys), "a force, such as N or My": "|".join(forces)}
    table = read_table(entry.file, "force table", required, sheet=entry.sheet, decimal=entry.decimal)
    if missing := [title for title in entry.columns if not table.columns(re.escape(read_heading(0, title).name))]:
        raise InputError(f"{table.place} has no column '{missing[0]}', which the project file names in `columns`.")
    _refuse_uncombined(table, named)
    kinds = _force_columns(table, named, entry)
    units = {heading: _unit(table, heading, kind, entry) for heading, kind in kinds.items()}
    numbers = table.numbers(list(kinds))
    positive = _axial_positive(table, kinds, numbers, entry)
    guid, mark = _key_column(table, named, "guid", [_GUID]), _key_column(table, named, "mark", list(_MARKS))
    rows, key = [], ("", "")
    for row, values in zip(table.rows, numbers, strict=True):
        own = (table.text(row, guid) if guid else "", table.text(row, mark) if mark else "")
        if mark and re.fullmatch(_COMPOUND, mark.name):
            own = (own[0], own[1].partition("/")[0].strip())
        # Listings name a member once, and leave the cell empty in its further rows.
        key = own if any(own) else key
        found: dict[str, float] = {}
        for (heading, kind), value in zip(kinds.items(), values, strict=True):
            if value is not None:
                size = value * _UNITS[units[heading]]
                if not abs(size) < LARGEST:
                    raise InputError(f"{table.where(row, heading)}: {value:g} is too large. Check the column's unit.")
                _enter(found, kind, -size if kind == "axial" and positive == "tension" else size)
        if found:
            rows.append(ForceRow(*key, found))
    columns = tuple((heading.title, kind, units[heading]) for heading, kind in kinds.items())
    torsion = tuple(heading.title for heading in table.columns(_TORSION) if heading.name not in named)
    return ForceRows(entry, tuple(rows), columns, positive, torsion)


def _refuse_uncombined(table: DataTable, named: Mapping[str, ColumnKind]) -> None:
    """A member's rows are enveloped, so dead and live load on separate rows would never be added."""
    for heading in table.columns(_CASE):
        cases = list(dict.fromkeys(filter(None, (table.text(row, heading) for row in table.rows))))
        if cases and heading.name not in named and all(re.fullmatch(_SINGLE_ACTION, words(case)) for case in cases):
            raise InputError(
                f"{table.place}: the column '{heading.title}' holds single load cases, such as '{cases[0]}', and "
                "ifcfire does not add them up. Export a combination. If each row is one already, give "
                f'columns = {{ "{heading.title}" = "ignore" }}.'
            )


def _enter(found: dict[str, float], kind: str, value: float) -> None:
    parts = {"compression": max(value, 0.0), "tension": max(-value, 0.0)} if kind == "axial" else {kind: abs(value)}
    for name, size in parts.items():
        found[name] = max(found.get(name, 0.0), size)


def _key_column(table: DataTable, named: Mapping[str, ColumnKind], kind: str, patterns: list[str]) -> Heading | None:
    chosen = [heading for heading in table.headings if named.get(heading.name) == kind]
    for pattern in patterns:
        chosen = chosen or [heading for heading in table.columns(pattern) if heading.name not in named]
    if len(chosen) > 1:
        raise InputError(
            f"{table.place}: either '{chosen[0].title}' or '{chosen[1].title}' could name the members. "
            f'Say which, with columns = {{ "{chosen[0].title}" = "{kind}" }}.'
        )
    return chosen[0] if chosen else None


def _force_columns(table: DataTable, named: Mapping[str, ColumnKind], entry: ForceTable) -> dict[Heading, ColumnKind]:
    """A column of forces that is not understood is an error: to skip it could understate the load."""
    kinds: dict[Heading, ColumnKind] = {}
    unknown = []
    for heading in table.headings:
        matches = (kind for kind, pattern in _FORCES.items() if re.fullmatch(pattern, heading.name))
        kind = named.get(heading.name) or next(matches, None)
        if kind is not None and kind in _FORCES:
            kinds[heading] = kind
        elif kind is None and _holds_forces(heading):
            unknown += [] if re.fullmatch(f"{_TORSION}|{_RESISTANCE}", heading.name) else [heading]
    # Mx is torsion beside My and Mz, but the major-axis moment in British and American use.
    if "moment_z" not in kinds.values():
        unknown += [each for each in table.columns(rf"m ?xx?(?: ?{_QUALIFIER})*") if each.name not in named]
    if unknown:
        raise InputError(
            f"{table.place}: it is not clear what the column '{unknown[0].title}' holds. Say so with columns = "
            f'{{ "{unknown[0].title}" = "..." }}, choosing from {", ".join(_FORCES)} and ignore.'
        )
    for heading in kinds:
        if entry.situation == "cold" and re.search(r"fi(?:re)?(?:\b|e?d)", heading.name) and heading.name not in named:
            raise InputError(f"{table.place}: '{heading.title}' reads as a force in fire, but situation is \"cold\".")
    return kinds


def _holds_forces(heading: Heading) -> bool:
    return heading.unit in _UNITS if heading.unit else bool(re.fullmatch(_FORCE_WORDS, heading.name))


def _unit(table: DataTable, heading: Heading, kind: ColumnKind, entry: ForceTable) -> str:
    is_moment = kind.startswith("moment")
    key, known, usual = ("moment_unit", MOMENT_UNITS, "kNm") if is_moment else ("force_unit", FORCE_UNITS, "kN")
    stated, own = unit_key(getattr(entry, key) or ""), heading.unit
    # In "Axial force (N)" the N may be the symbol.
    if re.fullmatch(rf"(?:{_AXIAL_WORDS}) ?\(n\)", fold(heading.title)) and own == "n":
        own = ""
    place = f"{table.place}, column '{heading.title}'"
    if not stated and not own:
        raise InputError(
            f'{place}: the unit is not stated. Add it to the title, as [{usual}], or give {key} = "{usual}".'
        )
    if stated and own in known and known.get(stated) != known[own]:
        raise InputError(f"{place}: the table's unit differs from {key} in the project file.")
    if (stated or own) not in known:
        raise InputError(f"{place}: '{stated or own}' is not a unit that ifcfire knows for it, such as {usual}.")
    return stated or own


def _axial_positive(
    table: DataTable, kinds: Mapping[Heading, ColumnKind], numbers: list[list[float | None]], entry: ForceTable
) -> str | None:
    signed = [
        heading
        for index, (heading, kind) in enumerate(kinds.items())
        if kind == "axial" and any(row[index] for row in numbers)
    ]
    if not signed:
        return None
    said = {
        found[1]
        for each in signed
        if (found := re.search(r"(compression|tension)\W*(?:\+|positive)", fold(each.title)))
    }
    said |= {entry.axial_positive} if entry.axial_positive else set()
    # The project file's own key keeps its meaning as a title.
    if not said and all(heading.title.lower() == "axial_kn" for heading in signed):
        return "compression"
    if len(said) != 1:
        fault = "its title and the project file disagree on" if said else "programs differ in"
        raise InputError(
            f"{table.place}, column '{signed[0].title}': {fault} the sign of an axial force. Most write tension "
            'positive. Give axial_positive = "tension" or axial_positive = "compression" to suit the table.'
        )
    return str(said.pop())
