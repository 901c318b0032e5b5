"""What both collapse problems share: the factor k_sl, the sum of slices and the type of ground."""

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import pairwise

from soilmech.errors import InputError
from soilmech.norms import quantities as q
from soilmech.norms.curves import read_or_take_end
from soilmech.norms.wetting import collapse as norm
from soilmech.steps import Calculation, Given, exact
from soilmech.text import Text


@dataclass(frozen=True)
class StrainAtDepth:
    depth: float
    sigma_zg: float
    eps_sl: float
    is_read: bool = True
    """False where the reading above is carried down."""


@dataclass(frozen=True)
class Stratum:
    """What the figures draw. Each line is a list of (value, depth); a zone is its readings from the top down."""

    overburden: list[tuple[float, float]]
    thresholds: list[list[tuple[float, float]]]
    zones: list[list[StrainAtDepth]]


def given_start(given: Given, bottom: float) -> float | None:
    start = given.optional(norm.start_depth)
    if start is not None and exact(start - bottom) > 0:
        message = Text(
            "Глубина начала просадки (start_depth) {start} ниже просадочной толщи, которая кончается на {bottom}.",
            "The start depth (start_depth) of {start} is below the collapsible stratum, which ends at {bottom}.",
        )
        raise InputError(message.format(start=norm.depth.write(start), bottom=norm.depth.write(bottom)))
    return start


def record_no_collapse(calc: Calculation, given: Given) -> None:
    given.optional(norm.k_sl)
    calc.take(norm.thickness, 0, Text("σ_zg нигде не превышает p_sl", "σ_zg nowhere exceeds p_sl"), source=norm.METHOD)
    calc.classify(norm.TYPE_SCALE, calc.take(norm.s_sl, 0, Text("зоны просадки нет", "there is no collapsing zone")))


def record_collapse(calc: Calculation, given: Given, zones: Sequence[Sequence[StrainAtDepth]], H_sl: float) -> None:
    calc = calc.part(None, Text("Суммирование", "Summation"))
    if len(zones) == 1:
        thickness = calc.formula(norm.THICKNESS, end_depth=zones[0][-1].depth, start_depth=zones[0][0].depth)
    else:
        thickness = calc.formula(norm.TOTAL_THICKNESS, h=[zone[-1].depth - zone[0].depth for zone in zones])
    k_sl = _working_factor(calc, given, H_sl)
    rows: list[list[float]] = []
    for top, bottom in (pair for zone in zones for pair in pairwise(zone)):
        h = bottom.depth - top.depth
        title = Text("Трапеция {n}", "Trapezoid {n}").format(n=len(rows) + 1)
        part = calc.part(f"slice{len(rows) + 1}", title, hidden=bool(rows))
        s = part.formula(norm.SLICE, k_sl=k_sl, h=h, eps_1=top.eps_sl, eps_2=bottom.eps_sl)
        rows.append([top.depth, bottom.depth, h, top.eps_sl, bottom.eps_sl, s])
    calc = calc.part(None, Text("Итог", "Total"))
    ends = [norm.depth.named(f"z_{i}", f"z_{i}") for i in (1, 2)]
    title = Text("Просадка по слоям", "Collapse slice by slice")
    calc.table("slices", title, [*ends, q.h, norm.eps_1, norm.eps_2, norm.s_i], rows)
    s_sl = calc.formula(norm.COLLAPSE, s_i=[row[-1] for row in rows])
    if calc.classify(norm.TYPE_SCALE, s_sl) == 1 and exact(thickness) > norm.THIN_ZONE:
        doubt = Text(
            "Тип назначен по просадке. Но зона просадки толще 2 м, и по более строгому правилу из § 4.2.1 учебника "
            "Полищука и Чернявского это тип II.",
            "The type follows from the collapse. But the zone is over 2 m thick, so the stricter rule in §4.2.1 of "
            "Polishchuk and Chernyavsky makes it type II.",
        )
        calc.warn(doubt)


def _working_factor(calc: Calculation, given: Given, H_sl: float) -> float:
    if (stated := given.optional(norm.k_sl)) is not None:
        return stated
    reason = Text("по глубине просадочной толщи", "by the depth of the collapsible stratum")
    return read_or_take_end(calc, norm.WORKING_FACTOR, H_sl, reason)
