"""Formulas of footing design for a student to derive and program."""

import math

from soilmech.homework import Draw, Routine, rounded
from soilmech.norms.footings import basement, weak_layer
from soilmech.norms.footings import pressures as f
from soilmech.norms.footings import resistance as r
from soilmech.text import Text


def surcharge_factor(phi: float) -> float:
    angle = math.radians(phi)
    return 1 + math.pi / (1 / math.tan(angle) + angle - math.pi / 2)


def greatest_pressure(N: float, M: float, b: float, l: float) -> float:
    e = M / N
    if e <= l / 6:
        return N / (b * l) * (1 + 6 * e / l)
    return 2 * N / (3 * b * (l / 2 - e))


def design_basement_depth(h_b: float, B: float) -> float:
    return 0 if B > 20 else min(h_b, 2)


def earth_pressure(gamma: float, d: float, q: float, phi: float) -> float:
    return (gamma * d + q) * math.tan(math.radians(45 - phi / 2)) ** 2


def _base(draw: Draw) -> dict[str, float]:
    return {"b": draw.number(1.5, 2.7, 0.3), "l": draw.number(2.7, 4.5, 0.3)}


def _loaded_base(draw: Draw) -> dict[str, float]:
    N = draw.number(800, 2500, 10)
    return {"N": N, "M": N * draw.integer(5, 95) // 100, **_base(draw)}


def _well_loaded_base(draw: Draw) -> dict[str, float]:
    """The mean pressure is high enough for the edge limit to come before lift-off."""
    base, R = _base(draw), draw.number(180, 350, 5)
    return {"N": rounded(R * base["b"] * base["l"] * draw.number(0.65, 0.95, 0.01), 0), **base, "R": R}


def _backfill(draw: Draw) -> dict[str, float]:
    soil = {"gamma": draw.number(16, 20, 0.1), "d": draw.number(2, 5, 0.1)}
    return soil | {"q": draw.number(0, 30, 5), "phi": draw.integer(15, 36)}


ROUTINES = (
    Routine(
        Text(
            "Напишите функцию, которая заменит столбец таблицы: M_q = 1 + π/(ctg φ + φ − π/2). В формуле угол в "
            "радианах, а функция получает `phi` в градусах.",
            "Write a function that replaces a column of the table: M_q = 1 + π/(cot φ + φ − π/2). The formula's angle "
            "is in radians, but the function receives `phi` in degrees.",
        ),
        r.M_q,
        surcharge_factor,
        lambda draw: {"phi": draw.number(5, 40, 0.5)},
    ),
    Routine(
        Text(
            "Напишите функцию, которая возвращает p_max, кПа, под подошвой b × l, м. Сила N, кН, и момент M, кН·м, "
            "заданы на уровне подошвы; момент действует вдоль l. Подошва может и отрываться.",
            "Write a function that returns p_max, in kPa, under a base of b × l metres. The force N (kN) "
            "and the moment "
            "M (kN·m) are given at the base, and the moment acts along l. The base may also lift off.",
        ),
        f.p_max,
        greatest_pressure,
        _loaded_base,
    ),
    Routine(
        Text(
            "Напишите функцию, которая возвращает расчётную глубину подвала d_b, м, по глубине его пола `h_b` и ширине "
            "`B` в метрах. Правило дано в задаче 1.",
            "Write a function that returns the design depth d_b of a basement, in m, from the depth `h_b` of its floor "
            "and its width `B`, in metres. The rule is given in task 1.",
        ),
        r.d_b,
        design_basement_depth,
        lambda draw: {"h_b": draw.number(0.8, 3.6, 0.1), "B": draw.integer(6, 26)},
        edges=[{"h_b": 2.5, "B": 20}, {"h_b": 1.5, "B": 21}, {"h_b": 2, "B": 12}],
    ),
    Routine(
        Text(
            "Напишите функцию, которая возвращает активное давление засыпки на стену, кПа, на глубине d, м. Даны "
            "удельный вес `gamma`, кН/м³, нагрузка на поверхности q, кПа, и угол трения `phi` в градусах.",
            "Write a function that returns the active pressure of a backfill on a wall, in kPa, at a depth "
            "of d metres. "
            "It receives the unit weight `gamma` (kN/m³), the surface load q (kPa) and the friction angle "
            "`phi` in degrees.",
        ),
        basement.p_earth,
        earth_pressure,
        _backfill,
    ),
    Routine(
        Text(
            "Условный фундамент имеет площадь A, м², и ту же разность сторон, что подошва b × l, м. Выведите формулу "
            "его длины (большей стороны) и запишите её в SymPy.",
            "An equivalent footing has an area of A m² and the same difference of sides as a base of b × l metres. "
            "Derive the formula of its length (the longer side) and write it in SymPy.",
        ),
        weak_layer.b_z,
        "sqrt(A + (l - b)**2/4) + (l - b)/2",
        lambda draw: {"A": draw.number(14, 40, 0.1), **_base(draw)},
    ),
    Routine(
        Text(
            "На подошву b × l, м, действуют сила N, кН, и момент вдоль l. Выведите формулу момента, кН·м, при котором "
            "p_max достигает 1,2R (R в кПа, отрыва нет), и запишите её в SymPy.",
            "A base of b × l metres carries a force N (kN) and a moment along l. Derive the formula of the moment, in "
            "kN·m, at which p_max reaches 1.2R (R in kPa, no lift-off), and write it in SymPy.",
        ),
        f.M,
        "(1.2*R - N/(b*l))*b*l**2/6",
        _well_loaded_base,
    ),
)
