"""Collapse under the load of a footing and the soil's own weight together (textbook formulas 3.2 and 3.3)."""

import math
from dataclasses import dataclass
from itertools import pairwise

from soilmech.errors import InputError
from soilmech.norms import quantities as q
from soilmech.norms.settlement import stress, summation
from soilmech.norms.wetting import collapse as norm
from soilmech.problems.inputs import width_and_length
from soilmech.problems.layers import layer_title
from soilmech.problems.wetting.loess import Loess, record_strain, review_reach, weights_above
from soilmech.steps import Calculation, Given, Quantity, exact
from soilmech.steps.records import Cell
from soilmech.text import Text

_MOST_SUBLAYERS = 2000
_BELOW_STRATUM = Text(
    "Подошва на глубине {d} лежит ниже описанных слоёв. Слои задают от поверхности земли.",
    "The base at a depth of {d} lies below the layers that are listed. List them from the surface.",
)
_WHOLE_DEPTH = Text(
    "Коэффициент по формуле (3.3) взят на всю глубину, в том числе там, где грунт проседает и без фундамента. "
    "Это идёт в запас.",
    "The factor of formula (3.3) is applied at every depth, even where the soil collapses with no footing on it. "
    "That is on the safe side.",
)


@dataclass(frozen=True)
class Slice:
    """The part of a sublayer in which σ_z exceeds p_sl. Depths are from the surface."""

    top: float
    bottom: float
    sigma_z: float
    s: float


@dataclass(frozen=True)
class LoadedStratum:
    """What the figure draws: (σ_z, depth) from the base down, and the slices that collapse."""

    stresses: list[tuple[float, float]]
    slices: list[Slice]


def record_footing_collapse(calc: Calculation, given: Given, layers: list[Loess], bottom: float) -> None:
    calc = calc.part("footing", Text("Просадка под фундаментом", "Collapse under the footing"))
    b, l = width_and_length(calc, given.number(q.b), given.optional(q.l))
    d, p = given.number(q.d), given.number(norm.p_base)
    if exact(d) >= layers[-1].bottom:
        raise InputError(_BELOW_STRATUM.format(d=q.d.write(d)))
    step = given.number(summation.sublayer, min(summation.THICKEST_SUBLAYER * b, norm.USUAL_STEP))
    stresses = _record_stresses(calc, layers, (b, l), d, p, _levels(layers, d, bottom, step))
    factors: dict[Loess, float] = {}
    greatest: dict[Loess, float] = {}
    slices: list[Slice] = []
    rows: list[list[Cell]] = []
    for upper, lower in pairwise(stresses):
        layer = next(layer for layer in layers if lower[1] <= layer.bottom)
        if layer.p_sl is None:
            greatest[layer] = max(greatest.get(layer, 0), upper[0], lower[0])
            continue
        if (ends := _overloaded(upper, lower, layer.p_sl)) is None:
            continue
        if layer not in factors:
            factors[layer] = _factor(calc.part(f"layer{layer.number}", layer_title(layer.number)), b, l, p, layer.p_sl)
        (sigma_1, top), (sigma_2, low) = ends
        title = Text("Элементарный слой {n}", "Sublayer {n}").format(n=len(slices) + 1)
        part = calc.part(f"slice{len(slices) + 1}", title, hidden=bool(slices))
        sigma_z = part.formula(norm.MEAN_TOTAL_STRESS, sigma_1=sigma_1, sigma_2=sigma_2)
        eps_sl = record_strain(part, layer, sigma_z)
        s = part.formula(norm.LOADED_SLICE, eps_sl=eps_sl, h=low - top, k_sl=factors[layer])
        greatest[layer] = max(greatest.get(layer, 0), sigma_z)
        slices.append(Slice(top, low, sigma_z, s))
        rows.append([top, low, layer.number, sigma_z, eps_sl, factors[layer], s])
    total = calc.part(None, Text("Итог под фундаментом", "Total under the footing"))
    review_reach(total, greatest)
    if slices:
        ends_of = [norm.depth.named(f"z_{i}", f"z_{i}") for i in (1, 2)]
        columns: list[Quantity | Text] = [
            *ends_of,
            Text("слой", "layer"),
            norm.sigma_z,
            norm.eps_tabulated,
            norm.k_sl,
            norm.s_i,
        ]
        total.table("slices", Text("Просадка по слоям", "Collapse slice by slice"), columns, rows)
        total.formula(norm.COLLAPSE, norm.s_loaded, s_i=[found.s for found in slices])
    else:
        total.take(
            norm.s_loaded, 0, Text("σ_z нигде не превышает p_sl", "σ_z nowhere exceeds p_sl"), source=norm.METHOD
        )
    if any(k > 1 and layer.stress_at(layer.bottom) > (layer.p_sl or 0) for layer, k in factors.items()):
        total.note(_WHOLE_DEPTH)
    calc.keep(LoadedStratum(stresses, slices))


def _levels(layers: list[Loess], d: float, bottom: float, step: float) -> list[float]:
    count = math.ceil(max(bottom - d, 0) / step)
    if count > _MOST_SUBLAYERS:
        raise InputError(Text("Слишком много слоёв: увеличьте sublayer.", "Too many sublayers: increase sublayer."))
    cuts = (*(exact(d + index * step) for index in range(count)), *(layer.bottom for layer in layers))
    return sorted({exact(d), *(cut for cut in cuts if exact(d) < cut <= bottom)})


def _record_stresses(
    calc: Calculation, layers: list[Loess], sides: tuple[float, float | None], d: float, p: float, levels: list[float]
) -> list[tuple[float, float]]:
    """The first point below the base is shown as a model."""
    sigma_zg0 = calc.formula(stress.OVERBURDEN, stress.sigma_zg0, **weights_above(layers, d))
    p_0, eta = calc.formula(stress.NET_PRESSURE, p=p, sigma_zg0=sigma_zg0), stress.record_aspect_ratio(calc, *sides)
    rows = []
    for index, depth in enumerate(levels):
        z = max(depth - d, 0.0)
        part = calc.part(f"point{index}", Text("Точка z = ", "Point z = ") + q.z.write(z), hidden=index != 1)
        sigma_zp = part.formula(stress.ADDED_STRESS, alpha=stress.record_alpha(part, z, sides[0], eta), p_0=p_0)
        sigma_zg = part.formula(stress.OVERBURDEN, **weights_above(layers, depth))
        rows.append([depth, sigma_zp, sigma_zg, part.formula(norm.TOTAL_STRESS, sigma_zp=sigma_zp, sigma_zg=sigma_zg)])
    columns = [norm.depth, stress.sigma_zp, q.sigma_zg, norm.sigma_z]
    calc.table("stresses", Text("Напряжения под центром подошвы", "Stresses under the centre"), columns, rows)
    return [(row[-1], row[0]) for row in rows]


def _overloaded(
    upper: tuple[float, float], lower: tuple[float, float], p_sl: float
) -> tuple[tuple[float, float], tuple[float, float]] | None:
    """The ends of the part of a sublayer in which σ_z > p_sl, so that the sum does not jump with the data."""
    (sigma_1, top), (sigma_2, bottom) = upper, lower
    if max(sigma_1, sigma_2) <= p_sl:
        return None
    if min(sigma_1, sigma_2) >= p_sl:
        return upper, lower
    crossing = (p_sl, top + (bottom - top) * (p_sl - sigma_1) / (sigma_2 - sigma_1))
    return (upper, crossing) if sigma_1 > p_sl else (crossing, lower)


def _factor(calc: Calculation, b: float, l: float | None, p: float, p_sl: float) -> float:
    if exact(b) >= norm.WIDE_FOOTING:
        reason = Text("ширина подошвы не меньше 12 м", "the base is at least 12 m wide")
        return calc.take(norm.k_sl, 1, reason, source=norm.FOOTING_SOURCE)
    narrow = norm.NARROW_STRIP if l is None or exact(l / b) >= stress.STRIP else norm.NARROW_PAD
    if exact(b) <= narrow:
        return calc.formula(norm.FOOTING_FACTOR, p=p, p_sl=p_sl)
    k_narrow = calc.formula(norm.FOOTING_FACTOR, norm.k_narrow, p=p, p_sl=p_sl)
    return calc.formula(norm.FACTOR_BETWEEN, k_narrow=k_narrow, b=b, b_narrow=narrow)
