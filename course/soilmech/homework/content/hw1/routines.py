"""Relations between the phases, for a student to derive and program."""

from collections.abc import Callable

from soilmech.homework import Draw, Routine
from soilmech.homework.content.hw1.generators import sand
from soilmech.norms import quantities as q
from soilmech.text import Text


def porosity(gamma_s: float, gamma: float, w: float) -> float:
    return 1 - gamma / (gamma_s * (1 + w))


def saturated_weight(gamma_s: float, gamma: float, w: float) -> float:
    e = gamma_s / gamma * (1 + w) - 1
    return (gamma_s + 10 * e) / (1 + e)


def saturated_water_content(gamma_s: float, gamma: float, w: float) -> float:
    e = gamma_s / gamma * (1 + w) - 1
    return e * 10 / gamma_s


def buoyant_weight(gamma_s: float, gamma: float, w: float) -> float:
    e = gamma_s / gamma * (1 + w) - 1
    return (gamma_s - 10) / (1 + e)


def air_content(gamma_s: float, gamma: float, w: float) -> float:
    dry = gamma / (1 + w)
    return 1 - dry / gamma_s - dry * w / 10


def saturation(gamma_s: float, gamma: float, w: float) -> float:
    e = gamma_s / gamma * (1 + w) - 1
    return w * gamma_s / (e * 10)


def _measured(draw: Draw) -> dict[str, float]:
    soil = sand(draw)
    return {key: soil[key] for key in ("gamma_s", "gamma", "w")}


def _routine(model: Callable[..., float], ru: str, en: str) -> Routine:
    result = q.gamma_sb if model in (saturated_weight, buoyant_weight) else q.S_r
    text = Text(f"Ваша функция возвращает {ru}.", f"Your function returns {en}.")
    # The share of air is a small difference of rounded shares.
    return Routine(text, result, model, _measured, tolerance=0.015 if model is air_content else 0.005)


ROUTINES = (
    _routine(porosity, "пористость n — долю пор в объёме грунта", "the porosity n, the voids' share of the volume"),
    _routine(
        saturated_weight,
        "удельный вес этого грунта, кН/м³, если все поры заполнит вода",
        "the unit weight of this soil, in kN/m³, once water fills all its voids",
    ),
    _routine(
        saturated_water_content,
        "влажность этого грунта, в долях единицы, если все поры заполнит вода",
        "the water content of this soil, as a fraction, once water fills all its voids",
    ),
    _routine(
        buoyant_weight,
        "удельный вес этого грунта во взвешенном состоянии, кН/м³",
        "the buoyant unit weight of this soil, in kN/m³",
    ),
    _routine(air_content, "долю воздуха во всём объёме грунта", "the share of air in the whole volume of the soil"),
    _routine(saturation, "коэффициент водонасыщения S_r", "the degree of saturation S_r"),
)
