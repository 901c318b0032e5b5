"""Several footings that settle together: each under its own load and the others', and the differences between them."""

import math
from dataclasses import dataclass, replace
from itertools import combinations

from soilmech.norms import quantities as q
from soilmech.norms.settlement import summation as norm
from soilmech.norms.settlement import unevenness
from soilmech.norms.settlement.corner_points import STRIP_LENGTH
from soilmech.problems.data_review import refuse_dropped
from soilmech.problems.registry import problem
from soilmech.problems.settlement.loaded_area import Area, read_area, require_apart
from soilmech.problems.settlement.settlement import record_settlement
from soilmech.problems.settlement.settlement_limit import check_limits
from soilmech.steps import Calculation, Given
from soilmech.steps.records import Cell
from soilmech.text import Text

_MOST_FOOTINGS = 12
_TOO_MANY = Text(
    "Фундаментов больше {most}. Оставьте те, что стоят рядом: дальние друг на друга почти не влияют.",
    "There are more than {most} footings. Keep those that stand together: distant ones hardly affect each other.",
)


@dataclass(frozen=True)
class Settled:
    area: Area
    s: float


@problem("uneven-settlement", Text("Разность осадок соседних фундаментов", "Relative settlement of footings"))
def uneven_settlement(calc: Calculation, given: Given) -> None:
    code = given.choice(norm.NORM, norm.SNIP)
    items = given.records("footings", Text("фундаменты", "footings"), at_least=2)
    if len(items) > _MOST_FOOTINGS:
        raise given.error(_TOO_MANY.format(most=_MOST_FOOTINGS))
    areas = [_read_footing(given, item, number) for number, item in enumerate(items, start=1)]
    require_apart(areas)
    settled, tilts = [], []
    for number, (item, area) in enumerate(zip(items, areas, strict=True), start=1):
        others = [replace(other, x=other.x - area.x, y=other.y - area.y) for other in areas if other is not area]
        part, ground = calc.part(f"footing{number}", area.title), item if item.has("layers") else given
        s, tilt = record_settlement(part, item, ground, code, area.d, others)
        settled.append(Settled(area, s))
        tilts += [] if tilt is None else [tilt]
        calc.keep(settled[-1])
    whole = calc.part(None, Text("Разность осадок", "Relative settlement"))
    relative = _record_pairs(whole, settled)
    s = whole.take(norm.s, max(x.s for x in settled), Text("наибольшая из осадок", "the greatest of the settlements"))
    check_limits(whole, given, code, s, max(tilts, default=None), relative)
    refuse_dropped(given)


def _read_footing(given: Given, item: Given, number: int) -> Area:
    title = Text("Фундамент {n}", "Footing {n}").format(n=number)
    area = read_area(item, title, (item if item.has(q.d) else given).number(q.d))
    if item.flag(norm.CIRCULAR):  # It loads its neighbours as a square of the same area does.
        side = area.b * math.sqrt(math.pi) / 2
        return replace(area, b=side, l=side)
    return area


def _record_pairs(calc: Calculation, settled: list[Settled]) -> float:
    """Every pair in a table, and the worst one in steps."""

    def record(sheet: Calculation, one: Settled, other: Settled) -> tuple[float, float]:
        # A strip has no centre along its length.
        dx = 0.0 if STRIP_LENGTH in (one.area.l, other.area.l) else abs(one.area.x - other.area.x)
        L = sheet.formula(unevenness.SPAN, x=dx, y=abs(one.area.y - other.area.y))
        return L, sheet.formula(unevenness.RELATIVE, s_1=one.s, s_2=other.s, L=L)

    pairs = [(one, other, *record(Calculation(), one, other)) for one, other in combinations(settled, 2)]
    rows: list[list[Cell]] = [
        [Text.join(" — ", (one.area.title, other.area.title)), one.s, other.s, L, relative]
        for one, other, L, relative in pairs
    ]
    columns = [*unevenness.RELATIVE.inputs, unevenness.relative]
    calc.table("pairs", Text("Пары фундаментов", "Pairs of footings"), [Text("пара", "pair"), *columns], rows)
    one, other, _, _ = max(pairs, key=lambda pair: pair[-1])
    return record(calc, one, other)[1]
