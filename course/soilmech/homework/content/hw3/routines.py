"""Rules of the founding depth, for a student to program. Each has a branch that one example does not reveal."""

import math
from collections.abc import Callable

from soilmech.homework import Draw, Routine
from soilmech.norms import quantities as q
from soilmech.norms.footings import frost
from soilmech.text import Text

_ROUNDED_K_H = 0.0125  # the books keep two decimals of a factor as small as 0.4


def design_frost_depth(d_fn: float, k_h0: float, a_f: float) -> float:
    addition = 0.1 * min(max(a_f - 0.5, 0), 1)
    return min(k_h0 + addition, 1) * d_fn


def depth_in_loam(d_f: float, I_L: float, d_w: float) -> float:
    if I_L < 0.25 and d_w > d_f + 2:
        return 0.5 * d_f
    return d_f


def depth_in_sandy_loam(d_f: float, I_L: float, d_w: float, d_str: float) -> float:
    if I_L < 0 and d_w > d_f + 2:
        return d_str
    return max(d_f, d_str)


def depth_under_a_cold_store(d_fn: float, d_w: float, d_str: float) -> float:
    d_f = 1.1 * d_fn
    if d_w > d_f + 2:
        return d_str
    return max(d_f, d_str)


def frost_depth_in_clay(t1: float, t2: float, t3: float, t11: float, t12: float) -> float:
    M_t = sum(-t for t in (t1, t2, t3, t11, t12) if t < 0)
    return 0.23 * math.sqrt(M_t)


def thermal_factor(k_h0: float, b: float, b_w: float) -> float:
    a_f = (b - b_w) / 2
    return min(k_h0 + 0.1 * min(max(a_f - 0.5, 0), 1), 1)


def _depths(draw: Draw) -> dict[str, float]:
    # The grids of d_w and d_f never meet, so no result hangs on how d_f + 2 rounds in binary.
    return {
        "d_fn": draw.number(0.8, 2.2, 0.2),
        "d_f": draw.number(0.6, 2, 0.1),
        "d_w": draw.number(2.05, 5.55, 0.1),
        "d_str": draw.number(0.5, 1.5, 0.05),
        "I_L": draw.number(-0.35, 0.55, 0.02),
        "k_h0": draw.number(0.4, 1, 0.1),
        "a_f": draw.number(0.1, 2, 0.05),
        "b": draw.number(1, 4.6, 0.2),
        "b_w": draw.number(0.3, 0.9, 0.1),
        **{month: draw.number(-15, -4, 0.1) for month in ("t1", "t2", "t12")},
        **{month: draw.number(-4, 4, 0.1) for month in ("t3", "t11")},
    }


def _inputs(*names: str) -> Callable[[Draw], dict[str, float]]:
    def sample(draw: Draw) -> dict[str, float]:
        drawn = _depths(draw)
        return {name: drawn[name] for name in names}

    return sample


ROUTINES = (
    Routine(
        Text(
            "Функция возвращает расчётную глубину промерзания у отапливаемого здания по нормативной глубине `d_fn`, "
            "табличному коэффициенту `k_h0` и вылету подошвы `a_f`.",
            "The function returns the design frost depth at a heated building from the characteristic depth `d_fn`, "
            "the tabulated factor `k_h0` and the projection of the base `a_f`.",
        ),
        frost.d_f,
        design_frost_depth,
        _inputs("d_fn", "k_h0", "a_f"),
        [{"d_fn": 2, "k_h0": k_h0, "a_f": a_f} for k_h0, a_f in ((1, 1.2), (0.6, 0.1), (0.6, 2))],
        tolerance=_ROUNDED_K_H,
    ),
    Routine(
        Text(
            "Функция возвращает глубину заложения по промерзанию в суглинке по расчётной глубине промерзания `d_f`, "
            "показателю текучести `I_L` и глубине воды `d_w`.",
            "The function returns the founding depth set by frost in a loam from the design frost depth `d_f`, the "
            "liquidity index `I_L` and the water depth `d_w`.",
        ),
        frost.d_frost,
        depth_in_loam,
        _inputs("d_f", "I_L", "d_w"),
        [{"d_f": 1.5, "I_L": I_L, "d_w": d_w} for I_L, d_w in ((0.25, 5), (0.1, 3.5), (0.1, 5))],
    ),
    Routine(
        Text(
            "Функция возвращает окончательную глубину заложения в супеси по расчётной глубине промерзания `d_f`, "
            "показателю текучести `I_L`, глубине воды `d_w` и конструктивной глубине `d_str`.",
            "The function returns the final founding depth in a sandy loam from the design frost depth `d_f`, the "
            "liquidity index `I_L`, the water depth `d_w` and the structural depth `d_str`.",
        ),
        q.d,
        depth_in_sandy_loam,
        _inputs("d_f", "I_L", "d_w", "d_str"),
        [{"d_f": 1.5, "I_L": I_L, "d_w": d_w, "d_str": 0.8} for I_L, d_w in ((0, 5), (-0.1, 3.5), (-0.1, 5))],
    ),
    Routine(
        Text(
            "Функция возвращает окончательную глубину заложения неотапливаемого склада на мелком песке по нормативной "
            "глубине промерзания `d_fn`, глубине воды `d_w` и конструктивной глубине `d_str`.",
            "The function returns the final founding depth of an unheated store on fine sand from the characteristic "
            "frost depth `d_fn`, the water depth `d_w` and the structural depth `d_str`.",
        ),
        q.d,
        depth_under_a_cold_store,
        _inputs("d_fn", "d_w", "d_str"),
        [{"d_fn": 2, "d_w": 4.1, "d_str": 0.8}, {"d_fn": 0.8, "d_w": 2.5, "d_str": 1.4}],
    ),
    Routine(
        Text(
            "Функция возвращает нормативную глубину промерзания глины по средним температурам января, февраля, марта, "
            "ноября и декабря, °C. Некоторые из них могут быть выше нуля; остальные месяцы тёплые.",
            "The function returns the characteristic frost depth of a clay from the mean temperatures of January, "
            "February, March, November and December, in °C. Some may be above zero; the other months are warm.",
        ),
        frost.d_fn,
        frost_depth_in_clay,
        _inputs("t1", "t2", "t3", "t11", "t12"),
        [{"t1": -4, "t2": -3, "t3": 2.5, "t11": 3.5, "t12": 0.8}],
    ),
    Routine(
        Text(
            "Функция возвращает коэффициент k_h отапливаемого здания по его табличному значению `k_h0`, ширине "
            "подошвы `b` и толщине стены `b_w`.",
            "The function returns the factor k_h of a heated building from its tabulated value `k_h0`, the width of "
            "the base `b` and the thickness of the wall `b_w`.",
        ),
        frost.k_h,
        thermal_factor,
        _inputs("k_h0", "b", "b_w"),
        [{"k_h0": k_h0, "b": b, "b_w": 0.6} for k_h0, b in ((1, 3), (0.6, 0.8), (0.6, 4.6))],
        tolerance=_ROUNDED_K_H,
    ),
)
