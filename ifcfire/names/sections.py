"""Section designations in names, and the dimensions that they fix without a catalogue."""

import re
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import Literal

from ifcfire.names.european_sections import european_mass
from ifcfire.names.words import fold

SectionShape = Literal[
    "i", "channel", "angle", "tee", "rectangular-hollow", "circular-hollow", "flat", "round", "rectangle"
]

MM = 1e-3
INCH = 0.0254
STEEL_DENSITY = 7850.0  # kg/m³
POUND_PER_FOOT = 1.48816  # kg/m


@dataclass(frozen=True)
class Designation:
    """Lengths in m and the area in m². A rolled section's depth is nominal; a tube's or bar's is its larger side.

    `certain` is False where no letters fix the family, or where they could mean something else.
    """

    text: str
    shape: SectionShape
    depth: float | None = None
    width: float | None = None
    wall: float | None = None
    area: float | None = None
    certain: bool = True

    @property
    def has_size(self) -> bool:
        """False for words such as "hollow section", which fix only the shape."""
        return any(map(str.isdigit, self.text))


_Reader = Callable[[re.Match[str]], Designation | None]

_N = r"\d{1,4}(?:[.,]\d{1,4})?(?!\d)"
_FRACTION = r"(?:\d{1,2}[ -])?\d{1,2}/(?:2|4|8|16|32)(?![\d.])"
_INCHES = rf"(?:{_FRACTION}|{_N}|\.\d{{1,4}})"
_X = r" ?[x*] ?"
_BY = r" ?[x*/] ?"
_GAP = r"[ _-]?"
_TUBE_DIAMETERS = (51, 57, 70, 76, 89, 108, 114, 127, 133, 159, 168, 219, 273, 406, 457, 508, 610, 711, 762, 813)


def read_designation(texts: Sequence[str]) -> Designation | None:
    """The first certain designation in any of the names, or else the first uncertain one, or else a shape in words."""
    # Blender numbers its copies: K140/8.002.
    joined = "|".join(
        re.sub(r"(?<=[1-9a-z])\.0\d\d$|(?<=\d0)\.0\d\d$", "", fold(text)) for text in dict.fromkeys(texts)
    )
    found = [
        (_rank(designation), match.start(), order, designation)
        for order, (pattern, read) in enumerate(_READERS)
        for match in pattern.finditer(joined)
        if (designation := read(match))
    ]
    return min(found)[-1] if found else None


def read_designations(texts: Sequence[str]) -> list[Designation]:
    """The certain designation of each text that has one with a size, so that names can be compared."""
    found = (read_designation([text]) for text in texts)
    return list(dict.fromkeys(one for one in found if one and one.certain and one.has_size))


def _rank(designation: Designation) -> int:
    """The more a name fixes, the lower."""
    if designation.shape == "rectangle":
        return 4
    if not designation.has_size:
        return 3
    lacks_wall = designation.shape.endswith("hollow") and not designation.wall
    lacks_mass = designation.text.strip("0123456789X*/ _-") in ("UB", "UC", "UKB", "UKC") and not designation.area
    return 2 if not designation.certain else int(lacks_wall or lacks_mass)


def _numbers(match: re.Match[str], separator: str = _BY) -> list[float]:
    return [_number(part) for part in re.split(separator, match["size"])]


def _number(text: str) -> float:
    if fraction := re.fullmatch(r"(?:(\d+)[ -])?(\d+)/(\d+)", text):
        return int(fraction[1] or 0) + int(fraction[2]) / int(fraction[3])
    return float(text.replace(",", "."))


def _text(match: re.Match[str]) -> str:
    return match[0].upper()


def _european(match: re.Match[str]) -> Designation | None:
    family, depth = match["family"], int(match["size"]) * MM
    if not 0.05 <= depth <= 1.1 or int(match["size"]) % 5:
        return None
    # IPE 300 A, HE 300 B+ and IPE 750x137 are other sections than those listed.
    variant = re.match(r"[ _-]?(?:aa|[aorv])(?![a-z0-9])|\+| ?x ?\d{2,3}(?![\d])", match.string[match.end() :])
    mass = None if variant else european_mass(re.sub("[^a-z]", "", match[0]), int(match["size"]))
    area = mass / STEEL_DENSITY if mass else None
    if family.startswith(("he", "ipb")):
        heavy = "m" in match[0] or family == "ipbv"  # the M series is about 20 mm deeper than its name
        return Designation(_text(match), "i", depth + heavy * 0.02, min(depth, 0.3), area=area)
    return Designation(_text(match), "channel" if family.startswith("u") else "i", depth, area=area)


def _by_mass(match: re.Match[str], mass: float, certain: bool = True) -> Designation | None:
    family = match["family"]
    shape: SectionShape = "channel" if family in ("c", "mc", "pfc", "ukpfc") else "tee" if "t" in family else "i"
    return Designation(_text(match), shape, area=mass / STEEL_DENSITY, certain=certain) if mass else None


def _british(match: re.Match[str]) -> Designation | None:
    return _by_mass(match, _number(match["mass"]))


def _american(match: re.Match[str]) -> Designation | None:
    """W18X40 is in inches and lb/ft, W460X60 in mm and kg/m. C12x24 may as well be a concrete column."""
    depth, mass = _numbers(match)
    family, imperial = match["family"], depth <= 44
    if family == "s" and not imperial and mass.is_integer():
        return _solid(match, "flat", [depth * MM, mass * MM], certain=False) if mass <= depth / 2 else None
    if family in ("c", "m", "s"):
        if not (1 < mass / depth < 5.5 and 3 <= depth <= 24 if imperial else 0.06 < mass / depth < 0.3):
            return None
        certain = not mass.is_integer()
    else:
        certain = mass >= 4 and (imperial or mass % 50 != 0)
    return _by_mass(match, mass * POUND_PER_FOOT if imperial else mass, certain)


def _channel_depth(match: re.Match[str]) -> Designation:
    return Designation(_text(match), "channel", int(match["size"]) * MM)


def _outer_size(shape: SectionShape) -> _Reader:
    """A name without the wall or the mass: `SHS 200`, `UC 305x305`."""

    def read(match: re.Match[str]) -> Designation | None:
        sides = [side * MM for side in _numbers(match)]
        if min(sides) < 20 * MM or max(sides) > min(1.3, 4 * min(sides)):
            return None
        return Designation(_text(match), shape, max(sides), min(sides))

    return read


def _in_words(shape: SectionShape) -> _Reader:
    return lambda match: Designation(_text(match), shape)


def _cold_formed(match: re.Match[str]) -> Designation | None:
    """Z and C purlins, by depth and gauge. There is no shape for a Z: both are open and thin, like a channel."""
    depth, *_, gauge = _numbers(match)
    return Designation(_text(match), "channel", depth * MM) if 80 <= depth <= 450 and 1 <= gauge <= 5 else None


def _walled(match: re.Match[str], shape: SectionShape, size: list[float], certain: bool = True) -> Designation | None:
    """Sides and then the wall, in m. A wall too thick for its sides shows that the numbers mean something else."""
    *sides, wall = size
    if not 0.5 * MM <= wall <= min(sides) / 3.9 or min(sides) < 10 * MM:
        return None
    return Designation(_text(match), shape, max(sides), min(sides), wall, certain=certain)


def _metric(shape: SectionShape, certain: bool = True, separator: str = _BY) -> _Reader:
    return lambda match: _walled(match, shape, [size * MM for size in _numbers(match, separator)], certain)


def _inches_or_mm(match: re.Match[str]) -> Designation | None:
    """Angles and American tubes. No wall is over 1.5 in, and none of these sections is as small as 12 mm."""
    size = _numbers(match, _X)
    angle = match["family"] == "l"
    imperial = size[0] <= 12 or (not angle and size[0] <= 36 and size[-1] <= 1)
    shape: SectionShape = "angle" if angle else "rectangular-hollow" if len(size) == 3 else "circular-hollow"
    if imperial and (size[-1] > 1.5 or (angle and len(size) == 2)):
        return None
    return _walled(match, shape, [number * (INCH if imperial else MM) for number in size])


def _dutch_tube(match: re.Match[str]) -> Designation | None:
    """B is for buis, but also for beam: only a tube's usual diameter tells them apart."""
    diameter, wall = _numbers(match)
    usual = not diameter.is_integer() or diameter in _TUBE_DIAMETERS
    return _walled(match, "circular-hollow", [diameter * MM, wall * MM]) if usual else None


def _any_tube(match: re.Match[str]) -> Designation | None:
    """A word for a tube of any shape: three numbers are a box, two are probably round."""
    size = [number * MM for number in _numbers(match)]
    if len(size) == 3:
        return _walled(match, "rectangular-hollow", size)
    return _walled(match, "circular-hollow", size, certain=bool(round(size[0] / MM, 3) % 10))


def _solid(match: re.Match[str], shape: SectionShape, sides: list[float], certain: bool) -> Designation | None:
    return Designation(_text(match), shape, max(sides), min(sides), certain=certain) if min(sides) > 0 else None


def _flat(match: re.Match[str]) -> Designation | None:
    size = _numbers(match, _X)
    unit = INCH if "/" in match["size"] or min(size) < 2 else MM
    return _solid(match, "flat", [side * unit for side in size], certain=True)


def _round(unit: float, certain: bool) -> _Reader:
    return lambda match: _solid(match, "round", [_number(match["size"]) * unit], certain)


def _rectangle(match: re.Match[str]) -> Designation | None:
    """Without a unit, 30x60 could be in cm or inches, and 30/60 anything."""
    sides = _numbers(match)
    if not match["unit"] and (max(sides) < 100 or "/" in match["size"]):
        return None
    unit = 0.01 if match["unit"] == "cm" else MM
    return _solid(match, "rectangle", [side * unit for side in sides], certain=False)


def _welded(match: re.Match[str]) -> Designation | None:
    depth, width, web, flange = (_number(match[name]) * MM for name in ("h", "b", "tw", "tf"))
    if not (0 < 2 * flange < depth and 0 < web < width):
        return None
    area = 2 * width * flange + (depth - 2 * flange) * web
    return Designation(_text(match), "i", depth, width, area=area, certain=not match[0].startswith("h="))


_TWO = rf"(?P<size>{_N}{_BY}{_N})"
_THREE = rf"(?P<size>{_N}{_BY}{_N}{_BY}{_N})"
_TWO_OR_THREE = rf"(?P<size>{_N}(?:{_BY}{_N}){{1,2}})"
_END = r"(?![.,]?\d| ?[x*/] ?\d)"
_BOX = r"(?:[ch]f)?[sr]hs|[qr]ro|[qr]hp|qr|rr|msh|[vk]kr|k|koker|(?:quadrat|rechteck|vierkant)rohr"
_SQUARE = (
    r"(?:[ch]f)?shs|qro|qhp|[vk]kr|rr[wk]|tc|[□▢☐◻]|koker|(?:quadrat|vierkant)rohr"
    r"|tub[eo] (?:carre|cuadrado)|square (?:tube|hollow section)"
)
_OBLONG = r"(?:[ch]f)?rhs|rro|rhp|rechteckrohr|tub[eo] rectangula(?:ire|r)|rectangular (?:tube|hollow section)"
_ROUND = r"(?:[ch]f)?chs|rundrohr|tub[eo] (?:rond|redondo)|(?:round|circular) (?:tube|hollow section)"
_HOLLOW = r"hollow section|hohlprofil|profil creux|perfil hueco|kokerprofiel"
_BRITISH = r"(?P<family>uk?[bc]|uk?bp|(?:uk)?pfc|rsj|w[bc])"
_PATTERNS: tuple[tuple[str, _Reader], ...] = (
    (
        rf"(?P<family>he ?-?(?:aa|[abm])|ipe ?(?:aa|[aorv])?|ipb[lv]?|ipn|inp|up[ne]|unp|uap)"
        rf"{_GAP}(?P<size>\d{{2,4}})(?!\d)",
        _european,
    ),
    (rf"(?P<family>he){_GAP}(?P<size>\d{{3,4}}){_GAP}(?:aa|[abm])(?![a-z])", _european),
    (rf"{_BRITISH}{_GAP}\d{{3,4}}{_BY}\d{{2,3}}{_BY}(?P<mass>{_N})", _british),
    (rf"\d{{3,4}}{_X}\d{{2,3}}{_X}(?P<mass>{_N}) ?{_BRITISH}(?![a-z])", _british),
    (rf"\d{{3,4}}(?:{_X}\d{{2,3}})? ?{_BRITISH} ?(?P<mass>{_N}){_END}", _british),
    (r"(?P<size>\d{2,3}) ?pfc(?! ?\d)", _channel_depth),
    (rf"(?P<family>w|wt|mt|st|hp|hd|hl|mc|[cms]) ?(?P<size>{_N}{_X}{_N}){_END}(?! ?[mc]m)", _american),
    (rf"(?P<family>l|hss|ts){_GAP}(?P<size>{_INCHES}(?:{_X}{_INCHES}){{1,2}}){_END}", _inches_or_mm),
    (rf"(?:l|rsa|uka|[eu]a|lnp){_GAP}{_TWO_OR_THREE}{_END}", _metric("angle")),
    (rf"{_THREE} ?(?:rsa|[eu]a)(?![a-z])", _metric("angle")),
    (rf"t{_GAP}{_THREE}{_END}", _metric("tee")),
    (rf"(?:{_BOX}|{_SQUARE}|{_OBLONG}){_GAP}{_TWO_OR_THREE}{_END}", _metric("rectangular-hollow")),
    (rf"{_TWO_OR_THREE} ?[sr]hs", _metric("rectangular-hollow")),
    (rf"(?:{_ROUND}|ror?|khp|pd|buis|pipe|[ø⌀]){_GAP}{_TWO}{_END}", _metric("circular-hollow")),
    (rf"{_TWO} ?chs", _metric("circular-hollow")),
    (rf"b{_TWO}{_END}", _dutch_tube),
    (rf"(?:tube|tubo|rohr|tr|{_HOLLOW}){_GAP}{_TWO_OR_THREE}{_END}", _any_tube),
    (rf"(?:{_SQUARE}){_GAP}(?P<size>{_N}){_END}", _outer_size("rectangular-hollow")),
    (rf"(?:{_SQUARE}|{_OBLONG}|{_HOLLOW}){_GAP}{_TWO}{_END}", _outer_size("rectangular-hollow")),
    (rf"(?<![x*/]){_TWO} ?[sr]hs", _outer_size("rectangular-hollow")),
    (rf"(?:{_ROUND}){_GAP}(?P<size>{_N}){_END}", _outer_size("circular-hollow")),
    (rf"uk?[bc]{_GAP}{_TWO}{_END}", _outer_size("i")),
    (rf"(?<![x*/]){_TWO} ?uk?[bc](?![a-z]| ?\d)", _outer_size("i")),
    (rf"(?:b?h|h[wmn]|i){_GAP}(?P<h>{_N}){_X}(?P<b>{_N}){_X}(?P<tw>{_N}){_BY}(?P<tf>{_N}){_END}", _welded),
    (rf"(?:z|zed|c|sigma){_GAP}{_TWO_OR_THREE}{_END}", _cold_formed),
    (rf"(?:kreishohlprofil|{_ROUND})(?![a-z])", _in_words("circular-hollow")),
    (rf"(?:(?:quadrat|rechteck)?(?:{_HOLLOW})|shs)(?![a-z])", _in_words("rectangular-hollow")),
    (r"[ih][ -](?:section|profile?|profiel)(?![a-z])", _in_words("i")),
    (rf"pipe{_GAP}{_INCHES}{_GAP}(?:std|xx?s|sch)", lambda match: Designation(_text(match), "circular-hollow")),
    (rf"(?:pl|plt|plate|plat|fla?|flat|flt|fb|bl|strip){_GAP}(?P<size>{_INCHES}{_X}{_INCHES}){_END}", _flat),
    (rf"(?:rb|rod){_GAP}(?P<size>{_FRACTION})", _round(INCH, certain=True)),
    (rf"(?:rd|rod|rund|rond){_GAP}(?P<size>[1-9]\d){_END}", _round(MM, certain=True)),
    # R15 and R30 are fire ratings.
    (r"(?<![^|:])r(?P<size>1[026]|2[02457]|3[26])(?![\d.a-z])", _round(MM, certain=False)),
    (rf"[ø⌀] ?(?P<size>{_N}){_END}", _round(MM, certain=False)),
    (rf"h=(?P<h>{_N})\W+b=(?P<b>{_N})\W+tw=(?P<tw>{_N})\W+tf=(?P<tf>{_N})\)?", _welded),
    (rf"[wh]i(?P<h>{_N})-(?P<tw>{_N})-(?P<tf>{_N}){_X}(?P<b>{_N})(?![\d*x-])", _welded),
    (rf"(?<![x*/])(?<![x*/] ){_THREE}{_END}", _metric("rectangular-hollow", certain=False)),
    (
        r"(?<![^|:])(?P<size>[1-9]\d?0[-/](?:[2-9]|1[0-6])(?:[.,]\d)?)(?![^|:])",
        _metric("rectangular-hollow", certain=False, separator="[-/]"),
    ),
    (rf"(?<![x*/])(?<![x*/] ){_TWO}{_END} ?(?P<unit>[mc]m)?", _rectangle),
)
_READERS = tuple((re.compile(rf"(?<![a-z0-9])(?<!\d[.,]){pattern}"), read) for pattern, read in _PATTERNS)
