"""Numbers as people and programs write them, with a decimal point or a decimal comma."""

import math
import re
from typing import Literal

Decimal = Literal[".", ","]

_SIGNS = str.maketrans("\u2212\u2013\u00a0\u2009\u202f\u2019", "--   '")
_NEGATIVE = re.compile(r"\((.+)\)|(.+)-|- +(.+)")
_PATTERNS = {
    decimal: re.compile(
        rf"[+-]?(?=[{decimal}]?\d)(?:[1-9]\d{{0,2}}(?:[{grouping} ']\d{{3}})+|\d*)(?:[{decimal}]\d*)?(?:[eE][+-]?\d+)?",
        re.ASCII,
    )
    for decimal, grouping in (".,", ",.")
}


def parse_number(text: str, decimal: Decimal) -> float | None:
    """None unless `text` is a finite number with this decimal mark. The other mark may group thousands."""
    text = text.translate(_SIGNS).strip()
    if negative := _NEGATIVE.fullmatch(text):
        text = "-" + (negative[1] or negative[2] or negative[3])
    if not _PATTERNS[decimal].fullmatch(text):
        return None
    value = float(re.sub(rf"[^\deE+\-{decimal}]", "", text).replace(",", "."))
    return value if math.isfinite(value) else None
