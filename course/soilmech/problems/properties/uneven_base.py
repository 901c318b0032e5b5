"""A wall that stands partly on natural and partly on remoulded clay."""

import math
from dataclasses import dataclass
from itertools import pairwise

from soilmech.norms import quantities as q
from soilmech.norms.properties import remoulded as norm
from soilmech.norms.settlement import stress
from soilmech.problems.inputs import rising
from soilmech.problems.properties.remoulded_clay import compare_moduli
from soilmech.problems.registry import problem
from soilmech.steps import Calculation, Given, Quantity
from soilmech.text import Text

_SUBLAYERS = 20


@dataclass(frozen=True)
class WallPoint:
    x: float
    h_fill: float
    s_cm: float
    stiffness: float


@problem("uneven-base", Text("Жёсткость неоднородного основания", "Stiffness of an uneven base"))
def uneven_base(calc: Calculation, given: Given) -> None:
    p, b, H_c = given.number(norm.pressure), given.number(q.b), given.number(norm.H_c)
    E_natural, E_fill = given.number(norm.E_natural), given.number(norm.E_fill)
    xs = rising(given, norm.x)
    fills = given.series(norm.h_fill, length=len(xs))
    points = []
    for number, (x, h_fill) in enumerate(zip(xs, fills, strict=True), start=1):
        part = calc.part(f"point{number}", hidden=True)
        s_cm = _settlement(part, p, b, [(0.0, min(h_fill, H_c), E_fill), (h_fill, H_c, E_natural)])
        points.append(WallPoint(x, h_fill, s_cm, part.formula(norm.STIFFNESS, p=p, s_cm=s_cm)))
        calc.keep(points[-1])
    columns: list[Quantity] = [norm.x, norm.h_fill, norm.s, norm.stiffness]
    rows = [list(vars(point).values()) for point in points]
    calc.table(
        "points", Text("Осадки и жёсткость вдоль стены", "Settlement and stiffness along the wall"), columns, rows
    )
    _summarise_wall(calc, p, points)
    compare_moduli(calc, [E for E, is_there in ((E_natural, min(fills) < H_c), (E_fill, max(fills) > 0)) if is_there])


def _settlement(calc: Calculation, p: float, b: float, layers: list[tuple[float, float, float]]) -> float:
    """Under a strip, for layers given as (top, bottom, E). Each enters with the mean stress of its thin slices."""
    stresses, heights, stiffnesses = [], [], []
    for top, bottom, E in layers:
        if (h := bottom - top) > 0:
            count = max(_SUBLAYERS, min(math.ceil(4 * h / b), 50 * _SUBLAYERS))
            middles = (top + h * (index + 0.5) / count for index in range(count))
            stresses.append(p * math.fsum(stress.exact_alpha(2 * z / b, stress.STRIP) for z in middles) / count)
            heights.append(h)
            stiffnesses.append(E)
    return calc.formula(norm.SETTLEMENT, sigma_zp=stresses, h=heights, E=stiffnesses)


def _summarise_wall(calc: Calculation, p: float, points: list[WallPoint]) -> None:
    spans = [right.x - left.x for left, right in pairwise(points)]
    settlements = [point.s_cm for point in points]
    s_mean = calc.formula(
        norm.MEAN_SETTLEMENT, span=spans, s_left=settlements[:-1], s_right=settlements[1:], length=math.fsum(spans)
    )
    calc.formula(norm.MEAN_STIFFNESS, p=p, s_mean_cm=s_mean)
    tilt = max(abs(right.s_cm - left.s_cm) / 100 / (right.x - left.x) for left, right in pairwise(points))
    calc.take(norm.tilt, tilt, Text("Δs/Δx между соседними точками", "Δs/Δx between neighbouring points"))
