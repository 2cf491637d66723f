"""Fire ratings as people write them, in minutes."""

import math
import re

from ifcfire.names.words import any_word, fold, words

MAX_MINUTES = 360
# No class is shorter than 10 minutes, so a bare number up to 6 means hours, which is also the safe reading.
_SHORTEST_CLASS = 10
_CLASS_PERIODS = (15, 20, 30, 45, 60, 90, 120, 150, 180, 240, 360)


class UnreadableRatingError(ValueError):
    """A text or number that stands where a fire rating should, and gives no credible time."""


_NO_RATING = re.compile(
    r"|none|null|nil|no|false|n ?a|n ?r|npd|default|unset|undefined|notdefined|unknown|unrated|unclassified"
    r"|(no|not|non) ?(fire )?(rated|rating|required|requirements?|applicable|defined|set|classified)"
    r"|fire ?(resistance)? ?(rating)?|feuerwiderstand(sklasse|sdauer)?|brandwerendheid|resist[a-z]+ (au feu|al fuego)"
    r"|nein|(keine?|ohne)( anforderung(en)?| angaben?)?|k ?a|o ?a|nicht (definiert|erforderlich|klassifiziert)"
    r"|non|aucune?|neant|s ?o|sans( objet| exigence)?|non (defini|requis|classe)"
    r"|nee|geen( eis(en)?)?|n ?v ?t|niet (van toepassing|brandwerend|gedefinieerd)"
    r"|ningun[oa]|no (aplica|procede|definido)|sin (requisitos?|clasificar|definir)"
)
# The terms of the German and Austrian building codes.
_TERMS = {
    r"(feuer|brand)hemmend[a-z]*|fh": 30,
    r"hoch(feuer|brand)hemmend[a-z]*|hfh": 60,
    r"(feuer|brand)bestae?ndig[a-z]*|fb": 90,
    r"hochfeuerbestae?ndig[a-z]*": 120,
    r"(hoe?chstfeuer|hochbrand)bestae?ndig[a-z]*": 180,
}
# Kinds of wall whose time is fixed by those codes; a class written beside one wins.
_WALLS = {"brandwand": 90, "komplextrennwand": 180}
_SPELLED = {
    r"(one|an) and a half|anderthalb|eineinhalb|anderhalf": "1.5",
    r"half an|half|halbe|(une )?demi|media": "0.5",
    r"one|eine|une|een|una": "1",
    r"two|zwei|deux|twee|dos": "2",
    r"three|drei|trois|drie|tres": "3",
    r"four|vier|quatre|cuatro": "4",
}

_NUMBER = r"\d+(?:\.\d+)?"
_HOUR = r"(?:hours?|hrs?|heures?|horas?|stunden?|std|uur|uren|h|u)(?![a-z])"
_MINUTE = r"(?:minut(?:es?|en|os?)|minuut|mins?|mn)(?![a-z])"
_NO_LENGTH = r"(?![\d.]*\d| ?[mc]m\b)"
_HOURS = re.compile(
    rf"(?<![\d.])(?:(?:(?P<whole>\d)[ -])?(?P<over>[1-3])/(?P<under>[2-4])|(?P<hours>{_NUMBER}))[ -]?{_HOUR}"
    rf"(?: ?(?:(?P<half>1/2|et demie|y media)|(?P<minutes>[0-5]\d){_NO_LENGTH}(?! ?ga)(?: ?(?:{_MINUTE}|m\b))?))?"
)
_CLOCK = re.compile(r"(?<![\d:])0?(\d):([0-5]\d)(?::00)?(?![\d:])")
_SERIES = rf"{_NUMBER}{_NO_LENGTH}(?: ?[/-] ?(?:{'|'.join(map(str, _CLASS_PERIODS))}){_NO_LENGTH})*"
_MINUTES = re.compile(rf"(?<![\d.])({_SERIES})[ -]?(?:{_MINUTE}|['’′])")
# EN 13501-2 and DIN 4102, and the French, Belgian, Dutch, Spanish and British classes.
_CLASS = re.compile(
    r"(?<![a-z])(?:r?ei?w?|rf?|[fgtw]|[cspe]f|f[rd]|fr[lr]|wbdbo|wbd|bw)"
    rf"(?:[ -]?m)?[ :=_(-]*({_SERIES})"
)
# The index of EI1 and EI2 is no part of the time, but EI120 has no index.
_INDEXED = re.compile(
    r"(?<![a-z])(r?ei(?=\S)|ei (?=\(?[12]\D))(?!120)\(?[12]\)?[ _-]*(?=(?:15|20|30|45|60|90|120|180|240)(?!\d))"
)
_STANDARD = re.compile(r"(?<![a-z])(?:din|en|nen|bs|iso|astm|ul|nf|une|as) ?[a-z]? ?\d{3,}(?:[-.:]\d+)*")
_BARE = re.compile(rf"[+-]?{_NUMBER}")
_LEVELS = re.compile(r"(?:fr[lr] ?:? ?)?(?:\d+|-+)(?: ?/ ?(?:\d+|-+)){1,2}(?: ?sm)?")
_LEVELS_IN_HOURS = re.compile(rf"(\d/\d/\d) ?{_HOUR}")
_LONGEST_TEXT = 500
# "2 or 1 hours" writes its unit once.
_HOURS_LISTED = re.compile(rf"(?<![\d./])([1-6](?:\.5)?) ?(?:or|oder|ou|of|o|,|/(?= ?1)) ?(?=\d(?:\.5)? ?{_HOUR})")
_PERIODS = "|".join(map(str, _CLASS_PERIODS))
_FURTHER_PERIOD = re.compile(rf"(?<![a-z\d.])(?:{_PERIODS}){_NO_LENGTH}(?! ?(?:k[gnw]|m2|ga|%|x ?\d))")
_PLAIN_RATING = re.compile(
    rf"(?<![a-z])(?:r ?e ?i?|e ?i ?[12]?|ew|rf?|f(?! ?[12][05])|[cs]f|fr[lr])(?: ?m)? ?(?:{_PERIODS}){_NO_LENGTH}"
    rf"|\d ?(?:{_HOUR}|{_MINUTE})|(?:feuer|brand)(?:hemmend|bestae?ndig)|brandwand|komplextrennwand"
)
_FIRE_WALL = re.compile(
    r"brand(?:schutz)?(?:wand|mauer|muur)|komplextrennwand|fire ?wall|compartment wall|mur coupe feu|muro cortafuegos?"
)
_NEGATED = re.compile(any_word("no|not|non|keine?|nicht|pas|geen") + r"(?: (?:an?|de|un))? [a-z]+(?: wall)?")


def parse_rating(value: str | float) -> int | None:
    """Minutes of fire resistance, or None for a placeholder. Of several times in one text, the longest."""
    if isinstance(value, bool):
        value = str(value)
    if not isinstance(value, str):
        return _credible(_bare_minutes(value), value)
    if len(value) > _LONGEST_TEXT:
        raise UnreadableRatingError(f"{value[:40]!r}... is too long for a fire rating")
    text = re.sub(r"(?<=\d),(?=\d{1,2}(?!\d))(?<!\d[05],)", ".", fold(value))
    if is_placeholder(value):
        return None
    times = _times(text)
    if not times:
        raise UnreadableRatingError(f"{value!r} is not a fire rating; write it like R60, REI 120 or 90 min")
    return max(_credible(minutes, value) for minutes in times)


def holds_rating(text: str) -> bool:
    """Whether a text that may be about anything holds what can only be a rating, such as `REI 90 tragend`."""
    return bool(_PLAIN_RATING.search(_NEGATED.sub(" ", words(text))))


def is_usual_period(value: str | float) -> bool:
    """Whether a value is just the number of a class, such as 90."""
    return value in _CLASS_PERIODS or str(value) in map(str, _CLASS_PERIODS)


def names_fire_wall(text: str) -> bool:
    return bool(_FIRE_WALL.search(_NEGATED.sub(" ", words(text))))


def is_placeholder(text: str) -> bool:
    """Whether a text only says that there is nothing to say: `None`, `n/a`, `-`. A question mark says more."""
    text = fold(text)
    return bool(_NO_RATING.fullmatch(words(text))) and text.isascii() and "?" not in text


def _times(text: str) -> list[float]:
    if _BARE.fullmatch(text):
        return [_bare_minutes(float(text))]
    if re.match(r"-\.?\d", text):
        return [-1]
    if fraction := re.fullmatch(r"(?:\d[ -])?[1-3]/[2-4]", text):
        return _times(f"{fraction[0]} h")
    if _LEVELS.fullmatch(text):
        return _class_times(text)
    if hours := _LEVELS_IN_HOURS.fullmatch(text):
        return [60 * int(digit) for digit in hours[1].split("/")]
    text = _INDEXED.sub(r"\1 ", _STANDARD.sub(" ", text))
    for spelled, number in _SPELLED.items():
        text = re.sub(rf"\b(?:{spelled})(?=[ -]{_HOUR})", number, text)
    text = _HOURS_LISTED.sub(r"\1 h ; ", _CLOCK.sub(r"\1h\2", text))
    text = re.sub(r"^pt(\d+)m$", r"\1 min", text)  # ISO 8601, as in an IfcDuration
    times = [_hours_in_minutes(match) for match in _HOURS.finditer(text)]
    text = _HOURS.sub(" ; ", text)
    times += [float(number) for series in _MINUTES.findall(text) for number in re.findall(_NUMBER, series)]
    times += [time for series in _CLASS.findall(text) for time in _class_times(series)]
    times += [minutes for term, minutes in _TERMS.items() if re.search(any_word(term), text)]
    if not times:
        return _loose_times(text)
    # Beside a rating, a usual period needs no letters of its own: "EI 60 (120 from inside)".
    return times + [float(period) for period in _FURTHER_PERIOD.findall(text)]


def _hours_in_minutes(match: re.Match[str]) -> float:
    hours = float(match["hours"] or int(match["whole"] or 0) + int(match["over"]) / int(match["under"]))
    return 60 * hours + (30 if match["half"] else int(match["minutes"] or 0))


def _class_times(series: str) -> list[float]:
    """`R2` could be a mark or two hours, and `W12` is a mark: neither gives a time."""
    times = [float(number) for number in re.findall(_NUMBER, series)]
    return [time for time in times if time == 0 or (time >= _SHORTEST_CLASS and time % 5 == 0)]


def _loose_times(text: str) -> list[float]:
    """Text around nothing but usual periods, such as `60 brandwerend`, or the name of a kind of wall."""
    numbers = re.findall(rf"({_NUMBER})( ?[mc]m\b)?", text)
    if numbers and all(float(number) in _CLASS_PERIODS and not unit for number, unit in numbers):
        return [float(number) for number, _ in numbers]
    return [minutes for wall, minutes in _WALLS.items() if wall in text]


def _bare_minutes(number: float) -> float:
    return number * 60 if number < _SHORTEST_CLASS else number


def _credible(minutes: float, value: str | float) -> int:
    if not 0 <= minutes <= MAX_MINUTES:
        raise UnreadableRatingError(f"{value!r} is not a fire rating between 0 and {MAX_MINUTES} minutes")
    if 0 < minutes < _SHORTEST_CLASS:
        raise UnreadableRatingError(f"{value!r} is too short for a fire rating")
    return math.ceil(round(minutes, 6))
