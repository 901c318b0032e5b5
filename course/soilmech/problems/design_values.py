"""Normative and design values from repeated tests: of one property, and of c and φ together."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace

from soilmech.errors import InputError
from soilmech.norms import quantities as q
from soilmech.norms import shear
from soilmech.norms import statistics as norm
from soilmech.problems.registry import problem
from soilmech.steps import Calculation, Given, Quantity, Table, compare, exact
from soilmech.steps.records import Cell
from soilmech.text import Text

_LEAST_FREEDOM = int(norm.STUDENT.rows.points[0])
_FEW = Text(
    "Определений {n}, а для статистической обработки нужно не меньше {least}: результат ориентировочный.",
    "There are {n} results, and statistical treatment takes at least {least}: the outcome is only a guide.",
)
_TOO_FEW = Text(
    "После исключения грубых ошибок осталось определений: {n}. Этого мало; проведите ещё опыты.",
    "Only {n} results are left once the outliers are rejected. That is too few; make more tests.",
)
_REJECTED = Text("Исключено определение № {number}: {value}.", "Result {number} is rejected: {value}.")
_LAST_ROW = Text(
    "Таблица «{title}» кончается раньше: взята её последняя строка.",
    "The table '{title}' ends sooner: its last row is taken.",
)
_LOST_IN_SCATTER = Text(
    "Разброс так велик, что ρ_α ≥ 1: расчётное значение {symbol} принято равным нулю. Нужны ещё опыты.",
    "The scatter is so wide that ρ_α ≥ 1: the design value {symbol} is taken as zero. More tests are needed.",
)


@dataclass(frozen=True)
class Results:
    quantity: Quantity
    values: tuple[float, ...]
    kept: tuple[int, ...]
    """The indices of the values that are not outliers."""


Residuals = Callable[[Sequence[int]], tuple[list[float], float]]
"""For these results: how far each lies from their mean or line, and the standard deviation."""


@problem(
    "design-value", Text("Нормативное и расчётные значения характеристики", "Normative and design values of a property")
)
def design_value(calc: Calculation, given: Given) -> None:
    quantity = norm.PROPERTIES[given.choice(norm.PROPERTY)]
    values = given.series(quantity.named("values"), at_least=_LEAST_FREEDOM + 1)
    side = given.choice(norm.SIDE, "lower")

    def residuals(indices: Sequence[int]) -> tuple[list[float], float]:
        chosen = [values[index] for index in indices]
        mean = norm.MEAN(X_i=chosen, n=len(chosen))
        return [value - mean for value in chosen], norm.DEVIATION(X_i=chosen, X_n=mean, n=len(chosen))

    kept = [values[index] for index in _reject_outliers(calc, quantity, values, residuals, _LEAST_FREEDOM + 1)]
    calc = calc.part(title=Text("Нормативное значение", "The normative value"))
    n = calc.take(norm.n, len(kept), Text("без грубых ошибок", "without the outliers"))
    X_n = calc.formula(norm.MEAN, _in_units(norm.X_n, quantity), X_i=kept, n=n)
    S = calc.formula(norm.DEVIATION, _in_units(norm.S, quantity, 2), X_i=kept, X_n=X_n, n=n)
    V = _variation(calc, S, X_n)
    for state in norm.LIMIT_STATES:
        part, result = calc.part(state.key, state.title), _design(_in_units(norm.X, quantity), state)
        if quantity.key in norm.UNFACTORED:
            reason = Text("для этой физической характеристики", "for this physical property")
            part.formula(
                norm.DESIGN_VALUE, result, X_n=X_n, gamma_g=part.take(norm.gamma_g, 1, reason, source=norm.SECTION)
            )
        else:
            t = _read(part, norm.STUDENT, n - 1, state.confidence)
            _factor(part, result, X_n, part.formula(norm.ACCURACY_OF_MEAN, t=t, V=V, n=n), side)


@problem("design-strength", Text("Нормативные и расчётные значения c и φ", "Normative and design values of c and φ"))
def design_strength(calc: Calculation, given: Given) -> None:
    all_sigmas = given.series(shear.sigma, at_least=_LEAST_FREEDOM + 2)
    all_taus = given.series(shear.tau, length=len(all_sigmas))

    def residuals(indices: Sequence[int]) -> tuple[list[float], float]:
        sigmas, taus = [all_sigmas[index] for index in indices], [all_taus[index] for index in indices]
        f, c = shear.record_strength(Calculation(), sigmas, taus)
        scatter = norm.SCATTER(sigma=sigmas, tan_phi=f, c=c, tau=taus, K=_freedom(len(indices), c))
        return [tau - sigma * f - c for sigma, tau in zip(sigmas, taus, strict=True)], scatter

    kept = _reject_outliers(calc, shear.tau, all_taus, residuals, _LEAST_FREEDOM + 2)
    sigmas, taus = [all_sigmas[index] for index in kept], [all_taus[index] for index in kept]
    fit = calc.part(title=Text("Нормативные значения", "The normative values"))
    n = fit.take(norm.n, len(kept), Text("без грубых ошибок", "without the outliers"))
    f, c = shear.record_strength(fit, sigmas, taus)
    K = fit.take(norm.K, _freedom(n, c), Text("n минус число параметров прямой", "n less the line's parameters"))
    V_f, V_c = _strength_variations(fit, sigmas, taus, (f, c), K)
    rows: list[list[Cell]] = [[Text("Нормативные", "Normative"), c, f, shear.FRICTION_ANGLE(tan_phi=f)]]
    for state in norm.LIMIT_STATES:
        rows.append([state.title, *_design_strength(calc.part(state.key, state.title), state, K, (f, V_f), (c, V_c))])
    columns: list[Quantity | Text] = [Text("значения", "values"), q.c, shear.tan_phi, q.phi]
    calc.table("summary", Text("Прочностные характеристики", "Strength parameters"), columns, rows)


def _reject_outliers(
    calc: Calculation, quantity: Quantity, values: Sequence[float], residuals: Residuals, least: int
) -> list[int]:
    """One at a time: an outlier inflates the deviation that the others are judged by."""
    kept = list(range(len(values)))
    for number in range(1, len(values)):
        title = Text("Поиск грубых ошибок, проход {number}", "Looking for outliers, pass {number}").format(
            number=number
        )
        part = calc.part(f"pass{number}", title)
        gaps, deviation = residuals(kept)
        largest, index = max(zip(map(abs, gaps), kept, strict=True))
        S = part.take(_in_units(norm.S, quantity, 2), deviation, Text("n = {n}", "n = {n}").format(n=len(kept)))
        allowed, gap = _in_units(norm.gap_limit, quantity), _in_units(norm.gap, quantity)
        limit = part.formula(norm.ALLOWED_GAP, allowed, v=_read(part, norm.OUTLIER_CRITERION, len(kept)), S=S)
        if not part.check(norm.IS_OUTLIER, compare(gap.of(largest), ">", allowed.of(limit))):
            break
        part.note(_REJECTED.format(number=index + 1, value=quantity.write(values[index])))
        kept.remove(index)
        if len(kept) < least:
            raise InputError(_TOO_FEW.format(n=len(kept)))
    if len(kept) < norm.LEAST_COUNT:
        calc.warn(_FEW.format(n=len(kept), least=norm.LEAST_COUNT))
    calc.keep(Results(quantity, tuple(values), tuple(kept)))
    return kept


def _freedom(n: float, c: float) -> float:
    """A line through the origin has one parameter."""
    return n - 2 if exact(c) else n - 1


def _strength_variations(
    calc: Calculation, sigmas: list[float], taus: list[float], line: tuple[float, float], K: float
) -> tuple[float, float]:
    f, c = line
    S_tau = calc.formula(norm.SCATTER, sigma=sigmas, tan_phi=f, c=c, tau=taus, K=K)
    friction, cohesion = calc.part("friction"), calc.part("cohesion")
    if not exact(c):
        return _variation(
            friction, friction.formula(norm.FRICTION_ERROR_THROUGH_ORIGIN, S_tau=S_tau, sigma=sigmas), f
        ), 0
    spread = calc.formula(norm.SPREAD, n=len(sigmas), sigma=sigmas)
    V_f = _variation(friction, friction.formula(norm.FRICTION_ERROR, S_tau=S_tau, n=len(sigmas), spread=spread), f)
    return V_f, _variation(cohesion, cohesion.formula(norm.COHESION_ERROR, S_tau=S_tau, sigma=sigmas, spread=spread), c)


def _design_strength(
    calc: Calculation, state: norm.LimitState, K: float, friction: tuple[float, float], cohesion: tuple[float, float]
) -> list[float]:
    """c, tan φ and φ, from each parameter's normative value and variation."""
    t = _read(calc, norm.STUDENT, K, state.confidence)
    found = []
    for key, quantity, (X_n, V) in (("cohesion", q.c, cohesion), ("friction", shear.tan_phi, friction)):
        part = calc.part(key)
        accuracy = part.formula(norm.ACCURACY_OF_FIT, t=t, V=V)
        found.append(_factor(part, _design(quantity, state), X_n, accuracy, "lower", into=calc))
    return [*found, calc.formula(shear.FRICTION_ANGLE, _design(q.phi, state), tan_phi=found[-1])]


def _variation(calc: Calculation, S: float, X_n: float) -> float:
    if exact(X_n):
        return calc.formula(norm.VARIATION, S=S, X_n=X_n)
    return calc.take(norm.V, 0, Text("нормативное значение равно нулю", "the normative value is zero"))


def _factor(
    calc: Calculation, result: Quantity, X_n: float, accuracy: float, side: str, into: Calculation | None = None
) -> float:
    into = into or calc
    if side == "lower" and (hopeless := compare(norm.accuracy.of(accuracy), ">=", 1)):
        calc.warn(_LOST_IN_SCATTER.format(symbol=result.symbol))
        return into.take(result, 0, Text("значение не отличимо от нуля", "it cannot be told from zero"), hopeless)
    return into.formula(
        norm.DESIGN_VALUE, result, X_n=X_n, gamma_g=calc.formula(norm.RELIABILITY[side], accuracy=accuracy)
    )


def _read(calc: Calculation, table: Table, row: float, column: float | None = None) -> float:
    """Both tables have all but levelled out by their last rows."""
    last = table.rows.points[-1]
    if row > last:
        calc.warn(_LAST_ROW.format(title=table.title))
    return calc.read(table, min(row, last), column)


def _in_units(role: Quantity, quantity: Quantity, more_digits: int = 1) -> Quantity:
    return replace(role, unit=quantity.unit, digits=quantity.digits + more_digits)


def _design(quantity: Quantity, state: norm.LimitState) -> Quantity:
    return replace(quantity, symbol=f"{quantity.symbol}_{state.key}")
