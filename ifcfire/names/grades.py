"""Steel grades and their nominal yield strengths."""

import re
from dataclasses import dataclass

from ifcfire.names.words import fold

MPA = 1e6
KSI = 6.894757e6


@dataclass(frozen=True)
class Grade:
    """A steel grade. The yield strength is in Pa, and None for what only looks like a grade, such as S335."""

    name: str
    yield_strength: float | None


# EN 10025, EN 10149 and EN 10210; the number is the yield strength in MPa.
_EN_STRENGTHS = (185, 235, 275, 315, 355, 420, 450, 460, 500, 550, 620, 690, 700)
# EN 10346, sheet for cold-formed sections: only with the suffix GD.
_SHEET_STRENGTHS = (220, 250, 280, 320, 350, 390, 420, 450, 550)
_EN = re.compile(r"(?<![a-z0-9])(?:steel|stahl|staal|acier|acero)?s[ -]?(\d{3})(?![\d]|[x*/] ?\d) ?(gd)?")
# Withdrawn European names and material numbers, by the grade that replaced them.
_FORMER = (
    (r"r?st ?37|fe ?360|fe ?e ?235|1\.003[678]|1\.011[4679]|(?<=acier )e ?24", 235),
    (r"st ?44|fe ?430|1\.0044|1\.014[359]|(?<=acier )e ?28|gr(?:ade)? ?43[a-e]?", 275),
    (r"st ?52|fe ?510|fe ?e ?355|1\.0045|1\.05(?:53|70|76|77)|(?<=acier )e ?36", 355),
)
# Yield strengths in ksi. Where a standard has several, and the name does not choose, the lowest.
_ASTM = (
    (r"a ?572\W*(?:gr(?:ade)?\W*)?50", "A572 Grade 50", 50),
    (r"a ?500\W*(?:gr(?:ade)?\W*)?c", "A500 Grade C", 46),
    (r"a ?500\W*(?:gr(?:ade)?\W*)?b", "A500 Grade B", 42),
    (r"a ?500a?", "A500", 33),
    (r"a ?992m?", "A992", 50),
    (r"a ?913", "A913", 50),
    (r"a ?1085", "A1085", 50),
    (r"a ?572", "A572", 42),
    (r"a ?53\W*(?:gr(?:ade)?\W*)?b", "A53 Grade B", 35),
    (r"a ?53", "A53", 30),
    (r"a ?36m?|gr(?:ade)? ?36", "A36", 36),
    (r"gr(?:ade)? ?50[a-e]?", "Grade 50", 50),
)
_NAMED = tuple(
    (re.compile(rf"(?<![a-z0-9])(?:astm)?(?:{pattern})(?![a-z0-9])"), grade)
    for pattern, grade in (
        *((pattern, Grade(f"S{strength}", strength * MPA)) for pattern, strength in _FORMER),
        *((pattern, Grade(name, strength * KSI)) for pattern, name, strength in _ASTM),
    )
)
# Chinese, Canadian and Australian names, which hold their strength in MPa.
_NUMBERED = re.compile(r"(?<![a-z0-9])(?:q(235|345|355)[a-e]?|(300|350)w|(300) ?plus|c(250|350|450)l0)(?![a-z0-9])")
_FY = re.compile(r"(?<![a-z])fyk? ?[=:]? ?(\d{2,3})(?!\d)")
# Revit's library writes "Steel - 345 MPa" and "Steel 43-275".
_STRENGTH = re.compile(r"(?<![\d.])(\d{2,3}) ?(?:mpa|n/mm2|ksi)|(?:steel|stahl|staal|acier|acero),? [45]\d ?- ?(\d{3})")
_TENSILE = re.compile(
    r"(?<![a-z])(?:fuk?|rm|uts)(?![a-z])|tensi|ultim|zugfest|bruch|treksterk|traction|tracci|ruptur|rotura"
)
# "S355/275" and "Grade 50/43" write their common start once.
_OR = r" ?(?:/|or|oder|ou) ?"
_SHORT_EN = re.compile(rf"(s[ -]?\d{{3}}[a-z0-9+]*){_OR}(?=(?:{'|'.join(map(str, _EN_STRENGTHS))})(?!\d))")
_SHORT_GRADE = re.compile(
    rf"((?:a ?\d+\W*)?gr(?:ade)?\W*|st ?|fe ?|q)(\d\d\d?[a-e]?|[a-c]){_OR}(?=(?:\d\d\d?[a-e]?|[a-c])(?![a-z0-9]))"
)
_SEVERAL_STRENGTHS = ("A500", "A500 Grade B", "A500 Grade C", "A53", "A572", "A913")


def read_grade(text: str) -> Grade | None:
    """The grade that a material's name gives. Of several, a mistyped one or else the weakest."""
    grades = read_grades(text)
    return weakest(grades) if grades else None


def read_grades(text: str) -> list[Grade]:
    """Every grade in a material's name."""
    text = _SHORT_GRADE.sub(r"\1\2 \1", fold(text).replace("_", " "))
    grades = _en_grades(text)
    for pattern, grade in _NAMED:
        text, count = pattern.subn(" ", text)  # so that A500 Grade B is not also A500
        grades += [grade] if count else []
    grades += [Grade(match[0].upper(), int(match[match.lastindex or 0]) * MPA) for match in _NUMBERED.finditer(text)]
    stated = [found for number in _FY.findall(text) if (found := _stated(int(number)))]
    if stated and len(grades) == 1 and grades[0].name in _SEVERAL_STRENGTHS:
        return [Grade(grades[0].name, weakest(stated).yield_strength)]
    return grades + stated


def read_strength(text: str) -> Grade | None:
    """A bare yield strength, such as `345 MPa`, for a name that is already known to be a steel's."""
    text = fold(text)
    matches = list(_STRENGTH.finditer(text))
    numbers = {int(match[1] or match[2]) for match in matches}
    if not numbers or (len(numbers) == 1 and _TENSILE.search(text)):
        return None
    # 58 ksi and 360, 370 or 430 MPa are the tensile strengths of mild steels.
    least = min(numbers)
    usual = least <= 50 or 200 <= least <= 355 or least in (420, 460) or any(match[2] for match in matches)
    return _stated(least) if usual else None


def read_en_grade(text: str) -> Grade | None:
    """Only a known S-grade, for an element's name: there `A36` or `S101` is as likely a mark."""
    grades = [grade for grade in _en_grades(fold(text)) if grade.yield_strength]
    return weakest(grades) if grades else None


def weakest(grades: list[Grade]) -> Grade:
    return min(grades, key=lambda grade: grade.yield_strength or 0)


def _en_grades(text: str) -> list[Grade]:
    for _ in range(2):
        text = _SHORT_EN.sub(r"\1 s", text)
    return [
        Grade(
            f"S{number}{sheet.upper()}",
            int(number) * MPA if int(number) in (_SHEET_STRENGTHS if sheet else _EN_STRENGTHS) else None,
        )
        for number, sheet in _EN.findall(text)
    ]


def _stated(number: int) -> Grade | None:
    """The ranges of structural steel in ksi and in MPa do not overlap. Above them it may be a tensile strength."""
    if 30 <= number <= 65:
        return Grade(f"{number} ksi", number * KSI)
    return Grade(f"{number} MPa", number * MPA) if 200 <= number <= 460 else None
