"""The cells of one sample in the units of problem files."""

import math
import re
from collections import Counter
from collections.abc import Sequence
from itertools import pairwise

from soilmech.errors import InputError
from soilmech.files.cells import Cell, parse_number
from soilmech.files.heading_units import MEASURES
from soilmech.files.heading_words import squash
from soilmech.files.headings import Measured
from soilmech.files.sieve_headings import Sieved
from soilmech.text import Text

_PERCENT, _FRACTION = "%", "fraction"
_UNITS_THAT_VARY = ("stress", "compressibility", "permeability")
_UNIT_NAMES = {
    _PERCENT: Text("в процентах", "as percent"),
    _FRACTION: Text("в долях единицы", "as fractions"),
    "kPa": Text("в кПа", "in kPa"),
    "MPa": Text("в МПа", "in MPa"),
    "1/MPa": Text("в 1/МПа", "in 1/MPa"),
    "m/day": Text("в м/сут", "in m/day"),
}
_LIMITS = ("w_L", "w_p")
_NOT_PLASTIC = ("np", "n.p.", "нп", "н/п")
_BOUND = re.compile(
    r"(?:(?P<below><=?|≤|менее|меньше|до|below|under)|>=?|≥|более|больше|свыше|св\.|above|over) ?"
    r"(?P<number>[-−]?[\d.,]+(?:[eе]-?\d+)?) ?%?"
)
_TRACES = ("следы", "сл", "сл.", "trace", "traces")
_GREATEST_TRACE_PERCENT = 1
_SUM_OF_FRACTIONS = (0.95, 1.05)

_AMBIGUOUS = Text(
    "Ячейка {address}: неясно, «{text}» — проценты или доли единицы. Укажите в заголовке «%» или «д. е.» и запишите "
    "все значения в этих единицах.",
    "Cell {address}: it is not clear whether “{text}” is percent or a fraction. Put “%” or “fraction” in the heading "
    "and write every value in that unit.",
)
_NOT_AS_HEADED = Text(
    "Ячейка {address}: «{text}» не похоже на значение {unit}, как сказано в заголовке. Проценты это или доли единицы?",
    "Cell {address}: “{text}” does not seem to be given {unit}, as the heading says. Is it percent or a fraction?",
)
_NOT_A_SHARE = Text(
    "Ячейка {address}: «{text}» — эта величина в процентах не измеряется.",
    "Cell {address}: “{text}” is a quantity that is not measured in percent.",
)
_NOT_A_CHOICE = Text(
    "Ячейка {address}: значение «{text}» не подходит. Допустимы: {choices}.",
    "Cell {address}: “{text}” is not an option. Choose from: {choices}.",
)
_NOT_CUMULATIVE = Text(
    "Ячейка {inner}: эта фракция — часть фракции из ячейки {outer}, а её содержание больше.",
    "Cell {inner}: this fraction is part of the one in cell {outer}, yet its share is larger.",
)
_NOT_A_PERCENTAGE = Text(
    "Ячейка {address}: содержание фракции «{text}» должно быть от 0 до 100 %.",
    "Cell {address}: the fraction's share “{text}” must be from 0 to 100 %.",
)


class ValueReader:
    """Reads one property. Where the heading does not say percent or fraction, the property's other cells do."""

    def __init__(self, heading: Measured, cells: Sequence[Cell]) -> None:
        self.what, self._stated = heading.what, heading.unit
        self._votes: Counter[str | None] = Counter()
        if self.what.doubtful and not self._stated:
            numbers = (parse_number(cell.raw) for cell in cells)
            self._votes.update(self._evident_unit(number) for number in numbers if number)

    @property
    def assumed_unit(self) -> Text | None:
        """The unit taken for a heading that needs one and has none."""
        if self._stated:
            return None
        unit = self.what.own_unit if self.what.measure in _UNITS_THAT_VARY else self._usual_unit
        return _UNIT_NAMES[unit] if unit else None

    def read(self, cell: Cell, *, suits_fraction: bool = False) -> float | str | bool | None:
        """`suits_fraction`: the sample's other data settle a doubtful value as a fraction."""
        if self.what.choices:
            return self._choice(cell)
        is_limit = self.what.key in _LIMITS
        if is_limit and cell.text.casefold() in _NOT_PLASTIC:
            return None
        number = cell.number()
        if number is None or (is_limit and not number):  # Laboratories write 0 for the limits of a sand.
            return None
        return self.what.convert(number, self._unit(cell, number, suits_fraction))

    def doubt(self, cell: Cell) -> Text | None:
        """A caution about a percentage so small that it may be a fraction."""
        if self._stated == _PERCENT and self.what.key == "w" and 0 < (cell.number() or 0) < self.what.doubtful[0]:
            return self._not_as_headed(cell)
        return None

    @property
    def _usual_unit(self) -> str | None:
        percent, fraction = self._votes[_PERCENT], self._votes[_FRACTION]
        return None if percent == fraction else _PERCENT if percent > fraction else _FRACTION

    def _evident_unit(self, number: float) -> str | None:
        low, high = self.what.doubtful
        return _FRACTION if abs(number) < low else _PERCENT if abs(number) > high else None

    def _unit(self, cell: Cell, number: float, suits_fraction: bool) -> str:
        if cell.is_percent:
            if _PERCENT not in MEASURES[self.what.measure]:
                raise InputError(_NOT_A_SHARE.format(address=cell.address, text=cell.text))
            return _PERCENT
        if not self.what.doubtful or not number:
            return self._stated or self.what.own_unit
        evident, is_limit = self._evident_unit(number), self.what.key in _LIMITS
        if self._stated:
            if is_limit and evident not in (None, self._stated):
                raise InputError(self._not_as_headed(cell))
            return self._stated
        if is_limit and evident:
            return evident
        # A doubtful 3 among percentages is a dry sand; among fractions it may be a peat or a slip.
        if self._usual_unit and self._usual_unit == (evident or _PERCENT):
            return self._usual_unit
        if suits_fraction and not evident:
            return _FRACTION
        raise InputError(_AMBIGUOUS.format(address=cell.address, text=cell.text))

    def _not_as_headed(self, cell: Cell) -> Text:
        return _NOT_AS_HEADED.format(address=cell.address, text=cell.text, unit=_UNIT_NAMES[str(self._stated)])

    def _choice(self, cell: Cell) -> str | bool | None:
        written = squash(cell.text).removeprefix(squash("песок")).removesuffix("sand")
        for code, words in self.what.choices.items():
            if written in map(squash, [code, *words]):
                return {"true": True, "false": False}.get(code, code)
        if cell.is_missing:
            return None
        choices = Text(", ".join(words[0] for words in self.what.choices.values()), ", ".join(self.what.choices))
        raise InputError(_NOT_A_CHOICE.format(address=cell.address, text=cell.text, choices=choices))


def is_bound(cell: Cell) -> bool:
    """Such as “<0,001”: what a laboratory writes for a value beyond its instrument's reach."""
    return not cell.raw[:1].isdigit() and (
        cell.text.casefold() in _TRACES or bool(_BOUND.fullmatch(cell.text.casefold()))
    )


def _is_trace(cell: Cell) -> bool:
    bound = _BOUND.fullmatch(cell.text.casefold())
    return not bound or (bool(bound["below"]) and 0 < (parse_number(bound["number"]) or 0) <= _GREATEST_TRACE_PERCENT)


Share = tuple[float, Cell]


def read_fractions(cells: Sequence[tuple[Sieved, Cell]]) -> list[dict[str, float]]:
    """The `grading` of a problem file; empty if the sample was not sieved. A dash or a trace counts as nothing."""
    shares = {(size.from_mm, size.to_mm): (share, cell) for size, cell in cells if (share := _share(cell)) is not None}
    if not any(share for share, _ in shares.values()):
        return []
    is_cumulative = len(cells) > 1 and (
        all(size.from_mm == 0 for size, _ in cells) or all(math.isinf(size.to_mm) for size, _ in cells)
    )
    total = math.fsum(share for share, _ in shares.values())
    scale = 100 if _SUM_OF_FRACTIONS[0] <= total <= _SUM_OF_FRACTIONS[1] and not is_cumulative else 1
    if is_cumulative and (greatest := max(shares.values(), key=lambda share: share[0]))[0] <= 1:
        raise InputError(_AMBIGUOUS.format(address=greatest[1].address, text=greatest[1].text))
    return [
        {"from_mm": low, "percent": round(share * scale, 10)} | ({"to_mm": high} if math.isfinite(high) else {})
        for (low, high), share in sorted(_separate(shares, is_cumulative).items())
    ]


def _share(cell: Cell) -> float | None:
    share = 0.0 if is_bound(cell) and _is_trace(cell) else cell.number()
    if share is not None and not 0 <= share <= 100:
        raise InputError(_NOT_A_PERCENTAGE.format(address=cell.address, text=cell.text))
    return share


def _separate(shares: dict[tuple[float, float], Share], is_cumulative: bool) -> dict[tuple[float, float], float]:
    """Nested fractions, such as "<0.005" with "<0.002" or a whole cumulative curve, as differences."""
    between = {sizes: share for sizes, (share, _) in shares.items() if sizes[0] > 0 and math.isfinite(sizes[1])}
    # A zero that spans other fractions says nothing; the textbook's tables end with one, "менее 5,0".
    finer = sorted(
        (low, high)
        for low, high in shares
        if low == 0 and (shares[low, high][0] or all(other >= high for other, _ in between))
    )
    coarser = sorted((sizes for sizes in shares if math.isinf(sizes[1])), reverse=True)
    separate = between | {chain[0]: shares[chain[0]][0] for chain in (finer, coarser) if chain}
    for chain, end in ((finer, 1), (coarser, 0)):
        for inner, outer in pairwise(chain):
            (part, part_cell), (whole, whole_cell) = shares[inner], shares[outer]
            if part > whole:
                raise InputError(_NOT_CUMULATIVE.format(inner=part_cell.address, outer=whole_cell.address))
            separate[min(inner[end], outer[end]), max(inner[end], outer[end])] = whole - part
    if is_cumulative and finer:
        separate[finer[-1][1], math.inf] = 100 - shares[finer[-1]][0]
    elif is_cumulative:
        separate[0, coarser[-1][0]] = 100 - shares[coarser[-1]][0]
    return separate
