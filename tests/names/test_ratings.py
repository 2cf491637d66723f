import math

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from ifcfire.names.ratings import MAX_MINUTES, UnreadableRatingError, parse_rating

SPELLINGS = {
    0: ["R0", "0", "F0", "0 HR", 0, 0.0],
    15: ["R15", "EI 15", "CF 1/4 h"],
    20: ["20 MIN", "1/3 hr", "EW20"],
    30: ["30", "0.5h", "30 minutes fire resistant", "feuerhemmend", "T30-RS", "FD30S", "Rf 1/2h", "half hour", "EI230"],
    45: ["3/4 HR", "45 mins"],
    60: [
        "60",
        60,
        60.0,
        "1 HR",
        "1-hour",
        "1 HR 20 GA studs",
        "60 minute fire resistant and self closing",
        "EI2 60-C",
        "EI₂ 60-C5",
        "EI1-60",
        "EI 2 60",
        "EI260",
        "-/60/60",
        "FRL 60/-/-",
        "WBDBO 60",
        "60 brandwerend",
        "60 minuten",
        "hochfeuerhemmend",
        "R30/R60",
        "EI 30-60",
        "R30, R60",
        "30,60",
        "EI 60 - 120 mm",
        "60'",
        "one hour",
        "PT1H",
        "R_60",
        "\u00a0r 60\t",
    ],
    90: [
        "EI 90-M",
        "REI-M 90",
        "F 90-A",
        "F90-AB nach DIN 4102-2",
        "1,5 h",
        "CF 1h30",
        "SF 1 h 30",
        "CF 1 h 1/2",
        "1 1/2 hr",
        "1-1/2 HR",
        "1½ h",
        "1 hr 30 min",
        "1:30",
        "1.5",
        "1,5 uur",
        "feuerbeständig",
        "FEUERBESTAENDIG",
        "Brandwand",
        "PT90M",
        "PT1H30M",
        "R90/EI30",
        "R30,60,90",
        "R 90 E 60 I 30",
    ],
    120: [
        "REI 120",
        "rei120",
        "EI120",
        "R.E.I. 120",
        "2 HR",
        "2",
        2,
        "120/120/120",
        "90/120/60",
        "RF-120",
        "2 horas",
        "2 Std.",
        "deux heures",
        "REI 120 (EN 13501-2)",
        "2 HR UL U419",
        "Brandwand REI 120",
        "REI–120",
        "REI 60/120",
        "60/120 min",
        "1/2/2 hr",
        "EI60, 120",
        "REI 60 or 120",
        "EI 60 (120 from inside)",
        "2/1 HR",
        "2 or 1 hours",
    ],
    180: ["EI2 180", "3HR", "FW180"],
    240: ["REI 240", "4 hours", "R240"],
}


@pytest.mark.parametrize(("value", "minutes"), [(value, key) for key, values in SPELLINGS.items() for value in values])
def test_a_rating_is_read_in_minutes(value, minutes):
    assert parse_rating(value) == minutes


@pytest.mark.parametrize(
    "text",
    ["", " ", "-", "-/-/-", "None", "n/a", "N.A.", "Fire Rating", "FireRating", "Non-rated", "keine", "n.v.t.", False],
)
def test_a_placeholder_is_no_rating(text):
    assert parse_rating(text) is None


@pytest.mark.parametrize(
    "value",
    [
        *("see drawing", "TBD", "?", "A2-s1,d0", "R2", "Class 1", "60 mm", "防火", "REI", "yes", True, "nan", "1e2"),
        *("R9999", "R 361", "7", "12 HR", "-60", "-1 h", -30, 1e9, 10**400, math.nan, math.inf, "R60 " * 200),
        *("REI 1 20", "R6O", "R 12O", "R60.5.5", "EI 30 / REI 1200", 0.1, "0.1", "5 min"),
    ],
    ids=lambda value: str(value)[:20],
)
def test_what_gives_no_credible_time_is_refused(value):
    with pytest.raises(UnreadableRatingError, match="fire rating"):
        parse_rating(value)


@settings(derandomize=True, max_examples=300, deadline=None)
@given(st.lists(st.sampled_from([*"0123456789 /-.,:'h½٣", "REI", "min", "EI2", "60"]), max_size=10).map("".join))
def test_any_text_gives_a_credible_time_or_the_one_error(text):
    try:
        minutes = parse_rating(text)
    except UnreadableRatingError:
        return
    assert minutes is None or 0 <= minutes <= MAX_MINUTES
