"""Names and figures as every report writes them."""

import math

NONE = "–"
MAX_NAME = 120


def shorten(text: str, limit: int = MAX_NAME) -> str:
    """Cuts the middle out of a long text: exporters put the telling number at the end of a name."""
    if len(text) <= limit:
        return text
    tail = limit // 3
    return f"{text[: limit - tail - 1]}…{text[-tail:]}"


def number(value: float | None, decimals: int = 0) -> str:
    if value is None or not math.isfinite(value):
        return NONE
    return f"{value:z.{decimals}f}"


def rounded_down(value: float | None, decimals: int = 0) -> str:
    """For a resistance: 59.7 minutes are not 60."""
    return NONE if value is None else number(math.floor(value * 10**decimals + 1e-9) / 10**decimals, decimals)


def counted(count: int, noun: str, plural: str | None = None) -> str:
    return f"{count:,} {noun if count == 1 else plural or noun + 's'}"
