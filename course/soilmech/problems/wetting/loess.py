"""A layer of collapsible ground with its curve of collapse strain."""

from dataclasses import dataclass
from itertools import pairwise

from soilmech.errors import InputError
from soilmech.norms import quantities as q
from soilmech.norms.wetting import collapse as norm
from soilmech.steps import Calculation, Table, exact
from soilmech.text import Text

# A curve flattens at its end, so its last value is a fair reading a little beyond the test; further on it is a guess.
_REACH_BEYOND_TEST = 1.1


@dataclass(frozen=True)
class Loess:
    """A layer with no curve only weighs on those below; one with no p_sl never reaches the threshold strain."""

    number: int
    top: float
    bottom: float
    gamma: float
    sigma_top: float
    curve: Table | None
    p_sl: float | None

    @property
    def tested(self) -> float:
        """The greatest pressure of the test."""
        return float(self.curve.rows.points[-1]) if self.curve else 0.0

    def stress_at(self, depth: float) -> float:
        return self.sigma_top + self.gamma * (depth - self.top)


def record_initial_pressure(calc: Calculation, points: list[tuple[float, float]]) -> float | None:
    if points[0][1] >= norm.THRESHOLD:
        message = Text(
            "По eps_sl грунт проседает уже при нулевом давлении. Проверьте p и eps_sl.",
            "By eps_sl the soil collapses even at zero pressure. Check p and eps_sl.",
        )
        raise InputError(message)
    for (p_1, eps_1), (p_2, eps_2) in pairwise(points):
        if eps_2 >= norm.THRESHOLD:
            return calc.formula(norm.INITIAL_PRESSURE, p_1=p_1, p_2=p_2, eps_1=eps_1, eps_2=eps_2)
    return None


def weights_above(layers: list[Loess], depth: float) -> dict[str, list[float]]:
    above = [layer for layer in layers if layer.top < exact(depth)] or layers[:1]
    return {"gamma": [x.gamma for x in above], "h": [min(x.bottom, depth) - x.top for x in above]}


def record_strain(calc: Calculation, layer: Loess, sigma_zg: float) -> float:
    assert layer.curve is not None
    if exact(sigma_zg) <= layer.tested:
        return calc.read(layer.curve, sigma_zg)
    if sigma_zg > _REACH_BEYOND_TEST * layer.tested:
        advice = Text("Нужны p и eps_sl при больших давлениях.", "Give p and eps_sl for higher pressures.")
        raise InputError(_untested(layer, sigma_zg) + advice)
    reason = Text("последняя точка кривой", "the last point of the curve")
    return calc.take(norm.eps_sl, layer.curve.read(layer.tested).value, reason)


def _untested(layer: Loess, sigma_zg: float) -> Text:
    return Text(
        "В слое {n} напряжение достигает {sigma}, а грунт испытан только до {tested}. ",
        "In layer {n} the stress reaches {sigma}, but the soil was tested only up to {tested}. ",
    ).format(n=layer.number, sigma=q.sigma_zg.write(sigma_zg), tested=q.sigma_zg.write(layer.tested))


def review_reach(calc: Calculation, greatest: dict[Loess, float]) -> None:
    """Warn of each layer whose greatest stress lies beyond its test."""
    for layer, sigma in greatest.items():
        if layer.curve and exact(sigma) > layer.tested:
            calc.warn(_untested(layer, sigma) + Text("Взято последнее ε_sl.", "The last value of ε_sl is used."))
