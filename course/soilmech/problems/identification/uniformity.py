"""The grading curve, and the uniformity of a sand read off it."""

import math
from dataclasses import dataclass
from itertools import pairwise

from soilmech.norms.identification.varieties import VARIETIES
from soilmech.norms.laboratory import sieving
from soilmech.problems.identification.grain_size import GrainSizes
from soilmech.steps import Calculation, compare, exact
from soilmech.text import Text

_UNIFORMITY = VARIETIES["uniformity"].scale
_BELOW_THE_SIEVES = Text(
    "{symbol} лежит ниже самого мелкого сита: сквозь {size} мм прошло {finer}. "
    "Известно только, что {symbol} < {size} мм; для самого значения нужны более мелкие сита или ареометр.",
    "{symbol} lies below the finest sieve: {finer} passed {size} mm. All that is known is {symbol} < {size} mm; "
    "the value itself takes finer sieves or a hydrometer.",
)
_ABOVE_THE_SIEVES = Text(
    "{symbol} лежит выше самого крупного сита: сквозь {size} мм прошло только {finer}. Нужны более крупные сита.",
    "{symbol} lies above the coarsest sieve: only {finer} passed {size} mm. Coarser sieves are needed.",
)


@dataclass(frozen=True)
class Point:
    size_mm: float
    finer: float


def curve_of(grain_sizes: GrainSizes) -> list[Point]:
    """The share finer than each size at which it is known, from the smallest size up."""
    finer: dict[float, float] = {}
    passed = 0.0
    for fraction in reversed(grain_sizes.fractions):
        finer[fraction.from_mm] = passed
        finer[fraction.to_mm] = passed = passed + fraction.percent
    return [Point(size, share) for size, share in finer.items() if 0 < size < math.inf]


def record_uniformity(calc: Calculation, grain_sizes: GrainSizes) -> None:
    """Record d_10, d_60, C_u and its class as far as the sieves show them. The curve is never extended by guess."""
    curve = curve_of(grain_sizes)
    if not curve:
        return
    d_10, d_60 = _size(calc, curve, 10), _size(calc, curve, 60)
    if d_10 and d_60:
        calc.classify(_UNIFORMITY, calc.formula(sieving.UNIFORMITY, d_60=d_60, d_10=d_10))
    elif exact(curve[0].finer) <= 60 and exact(curve[-1].finer) >= 10:
        # The end sieve bounds the missing size, and so bounds C_u from below.
        least = calc.formula(sieving.LEAST_UNIFORMITY, d_60=d_60 or curve[-1].size_mm, d_10=d_10 or curve[0].size_mm)
        if beyond := compare(sieving.C_u_min.of(least), ">", _UNIFORMITY.bands["uniform"].high):
            calc.decide(_UNIFORMITY.category, "non_uniform", beyond, source=_UNIFORMITY.source)


def _size(calc: Calculation, curve: list[Point], share: int) -> float | None:
    formula = sieving.SIZES[share]
    for lower, upper in pairwise(curve):
        if exact(lower.finer) <= share <= exact(upper.finer) and exact(lower.finer) < exact(upper.finer):
            return calc.formula(formula, d_1=lower.size_mm, d_2=upper.size_mm, F_1=lower.finer, F_2=upper.finer)
    end, message = (curve[0], _BELOW_THE_SIEVES) if exact(curve[0].finer) >= share else (curve[-1], _ABOVE_THE_SIEVES)
    if exact(end.finer) == share:
        return calc.take(formula.result, end.size_mm, Text("точно на сите", "exactly at a sieve"))
    remark = message.format(symbol=formula.result.symbol, size=end.size_mm, finer=sieving.finer.write(end.finer))
    calc.part(formula.result.key).warn(remark)
    return None
