"""A heading that names a sieve fraction."""

import math
import re
from dataclasses import dataclass

_SIZE = r"(\d+(?:[.,]\d+)?)"
_AROUND_SIZES = re.compile(
    r"(?:фракци[яи]|содержание|частиц[ыа]?|размер(?:ом)?|fraction|particles|size|мм|mm|\bd\b|[()\[\]%:'])|,(?!\d)"
)
_BETWEEN = re.compile(rf"(?:от |from )?{_SIZE} ?(?:-+|\.{{2,3}}|до|to) ?{_SIZE}")
_ABOVE = re.compile(rf"(?:>=?|≥|более|больше|свыше|св\.?|крупнее|over|above) ?{_SIZE}")
_BELOW = re.compile(rf"(?:<=?|≤|менее|меньше|мельче|under|below) ?{_SIZE}")
# Excel turns the headings 2-1, 5-2 and 10-5 into dates. Day and month give the two sieves back, in either order.
_MONTHS = {"янв": 1, "jan": 1, "фев": 2, "feb": 2, "май": 5, "мая": 5, "may": 5, "окт": 10, "oct": 10}
_DATE = re.compile(r"\d{4}-(\d\d)-(\d\d)|(\d\d)[./](\d\d)[./]\d{4}|(\d\d?)[-. ]([a-zа-я]{3})\.?")
_SIEVES_LIKE_DATES = ([1, 2], [2, 5], [5, 10], [2, 10])
_SIEVES = {0, 0.001, 0.002, 0.005, 0.01, 0.05, 0.1, 0.25, 0.5, 1, 2, 5, 10, 20, 40, 60, 100, 200, math.inf}


@dataclass(frozen=True)
class Sieved:
    from_mm: float
    to_mm: float
    was_date: bool = False

    @property
    def is_standard(self) -> bool:
        return {self.from_mm, self.to_mm} <= _SIEVES


def read_fraction(text: str) -> Sieved | None:
    if date := _DATE.fullmatch(text):
        pair = sorted(int(part) if part.isdigit() else _MONTHS.get(part, 0) for part in date.groups() if part)
        return Sieved(float(pair[0]), float(pair[1]), was_date=True) if pair in _SIEVES_LIKE_DATES else None
    sizes = " ".join(_AROUND_SIZES.sub(" ", text).split())
    for pattern, other_end in ((_BETWEEN, []), (_ABOVE, [math.inf]), (_BELOW, [0.0])):
        if found := pattern.fullmatch(sizes):
            low, high = sorted([float(size.replace(",", ".")) for size in found.groups()] + other_end)
            return Sieved(low, high) if low < high else None
    return None
