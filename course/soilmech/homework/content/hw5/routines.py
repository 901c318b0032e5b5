"""Pieces of a settlement calculation, for a student to program."""

import math

from soilmech.homework import Draw, Routine, rounded
from soilmech.norms import quantities as q
from soilmech.norms.settlement import summation as norm
from soilmech.text import Text


def overburden(z: float, d_w: float, gamma: float, gamma_sb: float) -> float:
    return gamma * min(z, d_w) + gamma_sb * max(z - d_w, 0)


def overburden_with_aquiclude(z: float, h: float, gamma_sb: float, gamma: float) -> float:
    if z < h:
        return gamma_sb * z
    return (gamma_sb + 10) * h + gamma * (z - h)


def compression(sigma_zp: float, sigma_zgamma: float, h: float, E: float) -> float:
    reloading = min(sigma_zp, sigma_zgamma)
    return 100 * 0.8 * h * ((sigma_zp - reloading) / (1000 * E) + reloading / (5000 * E))


def circle_settlement(p_0: float, b: float, E: float, n: float) -> float:
    alpha = [1 - (0.4 * i / math.sqrt(1 + (0.4 * i) ** 2)) ** 3 for i in range(int(n) + 1)]
    area = sum((alpha[i] + alpha[i + 1]) / 2 * 0.2 * b for i in range(int(n)))
    return 100 * 0.8 * p_0 * area / (1000 * E)


def crossing(z_1: float, z_2: float, zp_1: float, zp_2: float, zg_1: float, zg_2: float) -> float:
    above, below = zp_1 - 0.2 * zg_1, zp_2 - 0.2 * zg_2
    return z_1 + (z_2 - z_1) * above / (above - below)


def _weights(draw: Draw) -> dict[str, float]:
    return {"gamma": draw.number(17, 20.5, 0.1), "gamma_sb": draw.number(8.5, 10.8, 0.1)}


def _over_aquiclude(draw: Draw) -> dict[str, float]:
    weights = _weights(draw)
    depths = {"z": draw.number(0.55, 9.55, 0.1), "h": draw.number(2, 7, 0.1)}
    return depths | {"gamma_sb": weights["gamma_sb"], "gamma": weights["gamma"]}


def _sublayer(draw: Draw) -> dict[str, float]:
    stresses = {"sigma_zp": draw.number(40, 240, 1), "sigma_zgamma": draw.number(30, 140, 1)}
    return stresses | {"h": draw.number(0.4, 1.2, 0.1), "E": draw.number(4, 16, 0.5)}


def _circle(draw: Draw) -> dict[str, float]:
    footing = {"p_0": draw.number(100, 300, 5), "b": draw.number(1.5, 6, 0.1)}
    return footing | {"E": draw.number(6, 30, 0.5), "n": draw.integer(4, 12)}


def _two_points(draw: Draw) -> dict[str, float]:
    z, h, zg = draw.number(2, 6, 0.1), draw.number(0.4, 1, 0.1), draw.number(80, 150, 1)
    deeper = rounded(zg + 19 * h, 1)
    zp = {
        "zp_1": rounded(0.2 * zg + draw.number(3, 7, 0.1), 1),
        "zp_2": rounded(0.2 * deeper - draw.number(2, 6, 0.1), 1),
    }
    return {"z_1": z, "z_2": rounded(z + h, 1), **zp, "zg_1": zg, "zg_2": deeper}


ROUTINES = [
    Routine(
        Text(
            "Найдите σ_zg (кПа) на глубине `z` от поверхности в однородном песке. Уровень воды лежит на глубине `d_w`: "
            "он может быть и выше точки, и ниже. Удельные веса — `gamma` и `gamma_sb`.",
            "Find σ_zg (kPa) at a depth `z` below the surface of a uniform sand. The water level is at the depth "
            "`d_w`, which may be above the point or below it. The unit weights are `gamma` and `gamma_sb`.",
        ),
        q.sigma_zg,
        overburden,
        lambda draw: {"z": draw.number(0.5, 9, 0.1), "d_w": draw.number(1, 7, 0.1), **_weights(draw)},
    ),
    Routine(
        Text(
            "Вода стоит вровень с поверхностью песка мощностью `h` (его удельный вес под водой `gamma_sb`). Ниже лежит "
            "водоупор с удельным весом `gamma`; на его кровле σ_zg возрастает на γ_w·h, где γ_w = 10 кН/м³. Найдите "
            "σ_zg (кПа) на глубине `z`: в песке или в водоупоре.",
            "Water stands level with the surface of a sand `h` thick (buoyant unit weight `gamma_sb`). Below is an "
            "aquiclude of unit weight `gamma`, at whose top σ_zg jumps by γ_w·h, with γ_w = 10 kN/m³. Find σ_zg (kPa) "
            "at a depth `z` in either soil.",
        ),
        q.sigma_zg,
        overburden_with_aquiclude,
        _over_aquiclude,
    ),
    Routine(
        Text(
            "Найдите сжатие (см) элементарного слоя толщиной `h` по СП 22.13330.2016 при E_e = 5E и β = 0,8. Средние "
            "напряжения — `sigma_zp` и `sigma_zgamma`. Если σ_zp меньше σ_zγ, всё нагружение повторное.",
            "Find the compression (cm) of a sublayer `h` thick by SP 22.13330.2016, with E_e = 5E and β = 0.8. The "
            "mean stresses are `sigma_zp` and `sigma_zgamma`. If σ_zp is less than σ_zγ, all of it is reloading.",
        ),
        norm.s_i,
        compression,
        _sublayer,
    ),
    Routine(
        Text(
            "Найдите осадку (см) круглого фундамента диаметром `b` на однородном грунте по СНиП 2.02.01-83: сложите "
            "`n` слоёв толщиной 0,2b. В каждом берите полусумму напряжений; α = 1 − (ξ/√(1 + ξ²))³, β = 0,8.",
            "Find the settlement (cm) of a circular footing of diameter `b` on uniform soil by SNiP 2.02.01-83: add "
            "`n` sublayers 0.2b thick. In each take the mean of its end stresses; α = 1 − (ξ/√(1 + ξ²))³, β = 0.8.",
        ),
        norm.s,
        circle_settlement,
        _circle,
    ),
    Routine(
        Text(
            "Граница сжимаемой толщи лежит между глубинами `z_1` и `z_2`. На них σ_zp равно `zp_1` и `zp_2`, а σ_zg — "
            "`zg_1` и `zg_2`. Считая обе эпюры прямыми, найдите глубину (м), где σ_zp = 0,2·σ_zg.",
            "The limit of the zone lies between the depths `z_1` and `z_2`. There σ_zp is `zp_1` and `zp_2`, and σ_zg "
            "is `zg_1` and `zg_2`. Taking both diagrams as straight, find the depth (m) at which σ_zp = 0.2·σ_zg.",
        ),
        norm.H_c,
        crossing,
        _two_points,
    ),
]
