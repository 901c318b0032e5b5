"""The mean pressure under a base, from the pressure, the load or both."""

from soilmech.norms import quantities as q
from soilmech.norms.settlement import stress
from soilmech.steps import Calculation, Given, Quantity, exact
from soilmech.text import Text

# A load may be given without the footing and its fill, which weigh no more than concrete does.
_HEAVIEST_FILL = 25.0
_ROUNDING = 0.05
# With this much more load than the pressure accounts for, any result would be far on the unsafe side.
_GREATEST_EXCESS = 1.5
_MISMATCH = Text(
    "Нагрузка и давление противоречат друг другу: N = {N}, а p·A = {whole}. Согласуйте их или задайте что-то одно.",
    "The load and the pressure contradict each other: N = {N}, but p·A = {whole}. Reconcile them, or give only one.",
)
_NO_LENGTH = Text(
    " Длина l не задана, поэтому фундамент считается ленточным.", " With no length l the base is a strip."
)


def read_pressure(calc: Calculation, given: Given, load: Quantity, area: float, d: float | None = None) -> float:
    """p as given, else from the load at the base."""
    N = given.optional(load)
    if N is not None and not given.has(q.p):
        reason = Text(
            "В нагрузку N должен входить вес фундамента с грунтом.", "N must include the footing and its fill."
        )
        calc.note(reason)
        return calc.formula(stress.MEAN_PRESSURE, N=N, A=area)
    p = given.number(q.p)
    if N is not None:
        own_weight = _HEAVIEST_FILL * (given.number(q.d) if d is None else d) * area
        if not exact((1 - _ROUNDING) * p * area - own_weight) <= N <= exact((1 + _ROUNDING) * p * area):
            message = _MISMATCH.format(N=load.write(N), whole=load.write(p * area))
            message += _NO_LENGTH if load is stress.N_strip else Text.same("")
            if exact(N - _GREATEST_EXCESS * p * area) > 0:
                raise given.error(message)
            calc.warn(message)
    return p
