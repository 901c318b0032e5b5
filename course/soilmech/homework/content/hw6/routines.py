"""Table readings for a student to program. Each model stands alone, because it is shown as the solution."""

from collections.abc import Callable

from soilmech.homework import Routine
from soilmech.norms import quantities as q
from soilmech.norms.identification import clay
from soilmech.steps import Quantity
from soilmech.text import Text


def sandy_loam_resistance(e: float, I_L: float) -> float:
    dense, loose = 300, 250 - 50 * I_L
    return dense + (e - 0.5) / 0.2 * (loose - dense)


def loam_resistance(e: float, I_L: float) -> float:
    at_05, at_07, at_10 = 300 - 50 * I_L, 250 - 70 * I_L, 200 - 100 * I_L
    return at_05 + (e - 0.5) / 0.2 * (at_07 - at_05) if e <= 0.7 else at_07 + (e - 0.7) / 0.3 * (at_10 - at_07)


def clay_resistance(e: float, I_L: float) -> float:
    at_06, at_08, at_11 = 500 - 200 * I_L, 300 - 100 * I_L, 250 - 150 * I_L
    return at_06 + (e - 0.6) / 0.2 * (at_08 - at_06) if e <= 0.8 else at_08 + (e - 0.8) / 0.3 * (at_11 - at_08)


def sandy_loam_modulus(e: float, m_0: float) -> float:
    m_k = 4 if e <= 0.55 else 4 - 5 * (e - 0.55)
    return m_k * 0.74 * (1 + e) / m_0


def loam_modulus(e: float, m_0: float) -> float:
    m_k = 5 if e <= 0.55 else 5 - 5 * (e - 0.55)
    return m_k * 0.62 * (1 + e) / m_0


def clay_modulus(e: float, m_0: float) -> float:
    m_k = 6 if e <= 0.75 else 6 - 5 * (e - 0.75)
    return m_k * 0.4 * (1 + e) / m_0


def _routine(model: Callable[..., float], result: Quantity, soil: str, low: float, high: float) -> Routine:
    text = Text(
        "Ваш грунт — {soil}, e от {low} до {high}. Функция возвращает {name} {symbol}, {unit}.",
        "Your soil is a {soil} with e from {low} to {high}. The function returns the {name} {symbol} in {unit}.",
    ).format(
        soil=clay.SOIL.write(soil), low=low, high=high, name=result.name, symbol=result.symbol, unit=result.unit.label
    )
    second, span = ("I_L", (0, 1, 0.01)) if result is q.R_0 else ("m_0", (0.1, 0.4, 0.01))
    return Routine(text, result, model, lambda draw: {"e": draw.number(low, high, 0.01), second: draw.number(*span)})


ROUTINES = (
    _routine(sandy_loam_resistance, q.R_0, "sandy_loam", 0.5, 0.7),
    _routine(loam_resistance, q.R_0, "loam", 0.5, 1.0),
    _routine(clay_resistance, q.R_0, "clay", 0.6, 1.1),
    _routine(sandy_loam_modulus, q.E, "sandy_loam", 0.45, 0.75),
    _routine(loam_modulus, q.E, "loam", 0.45, 0.75),
    _routine(clay_modulus, q.E, "clay", 0.65, 1.05),
)
