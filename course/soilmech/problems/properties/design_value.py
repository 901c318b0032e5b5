"""The normative and design values of one property, from repeated tests."""

from soilmech.norms.properties import statistics as norm
from soilmech.problems.properties.repeated_tests import (
    LEAST_FREEDOM,
    Results,
    design_quantity,
    in_units,
    read_statistic,
    record_reliability_factor,
    record_variation,
    reject_outliers,
    spread_about_mean,
)
from soilmech.problems.registry import problem
from soilmech.steps import Calculation, Given
from soilmech.text import Text


@problem(
    "design-value", Text("Нормативное и расчётные значения характеристики", "Normative and design values of a property")
)
def design_value(calc: Calculation, given: Given) -> None:
    quantity = norm.PROPERTIES[given.choice(norm.PROPERTY)]
    values = given.series(quantity.named("values"), at_least=LEAST_FREEDOM + 1)
    side = given.choice(norm.SIDE, "lower")
    indices = reject_outliers(calc, quantity, values, spread_about_mean(values), LEAST_FREEDOM + 1)
    calc.keep(Results(quantity, tuple(values), tuple(indices)))
    kept = [values[index] for index in indices]
    calc = calc.part(title=Text("Нормативное значение", "The normative value"))
    n = calc.take(norm.n, len(kept), Text("без грубых ошибок", "without the outliers"))
    X_n = calc.formula(norm.MEAN, in_units(norm.X_n, quantity), X_i=kept, n=n)
    S = calc.formula(norm.DEVIATION, in_units(norm.S, quantity, 2), X_i=kept, X_n=X_n, n=n)
    V = record_variation(calc, S, X_n)
    for state in norm.LIMIT_STATES:
        part, result = calc.part(state.key, state.title), design_quantity(in_units(norm.X, quantity), state)
        if quantity.key in norm.UNFACTORED:
            reason = Text("для этой физической характеристики", "for this physical property")
            part.formula(
                norm.DESIGN_VALUE, result, X_n=X_n, gamma_g=part.take(norm.gamma_g, 1, reason, source=norm.SECTION)
            )
        else:
            t = read_statistic(part, norm.STUDENT, n - 1, state.confidence)
            record_reliability_factor(part, result, X_n, part.formula(norm.ACCURACY_OF_MEAN, t=t, V=V, n=n), side)
