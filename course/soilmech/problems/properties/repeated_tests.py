"""What design values share: outliers, the variation and the reliability factor."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace

from soilmech.errors import InputError
from soilmech.norms.properties import statistics as norm
from soilmech.steps import Calculation, Quantity, Table, compare, exact
from soilmech.text import Text

LEAST_FREEDOM = int(norm.STUDENT.rows.points[0])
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


def spread_about_mean(values: Sequence[float]) -> Residuals:
    def residuals(indices: Sequence[int]) -> tuple[list[float], float]:
        chosen = [values[index] for index in indices]
        mean = norm.MEAN(X_i=chosen, n=len(chosen))
        return [value - mean for value in chosen], norm.DEVIATION(X_i=chosen, X_n=mean, n=len(chosen))

    return residuals


def reject_outliers(
    calc: Calculation,
    quantity: Quantity,
    values: Sequence[float],
    residuals: Residuals,
    least: int,
    *,
    review: bool = True,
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
        S = part.take(in_units(norm.S, quantity, 2), deviation, Text("n = {n}", "n = {n}").format(n=len(kept)))
        allowed, gap = in_units(norm.gap_limit, quantity), in_units(norm.gap, quantity)
        limit = part.formula(norm.ALLOWED_GAP, allowed, v=read_statistic(part, norm.OUTLIER_CRITERION, len(kept)), S=S)
        if not part.check(norm.IS_OUTLIER, compare(gap.of(largest), ">", allowed.of(limit))):
            break
        part.note(_REJECTED.format(number=index + 1, value=quantity.write(values[index])))
        kept.remove(index)
        if len(kept) < least:
            raise InputError(_TOO_FEW.format(n=len(kept)))
    if review and len(kept) < norm.LEAST_COUNT:
        calc.warn(_FEW.format(n=len(kept), least=norm.LEAST_COUNT))
    return kept


def record_variation(calc: Calculation, S: float, X_n: float) -> float:
    if exact(X_n):
        return calc.formula(norm.VARIATION, S=S, X_n=X_n)
    return calc.take(norm.V, 0, Text("нормативное значение равно нулю", "the normative value is zero"))


def record_reliability_factor(
    calc: Calculation, result: Quantity, X_n: float, accuracy: float, side: str, into: Calculation | None = None
) -> float:
    into = into or calc
    if side == "lower" and (hopeless := compare(norm.accuracy.of(accuracy), ">=", 1)):
        calc.warn(_LOST_IN_SCATTER.format(symbol=result.symbol))
        return into.take(result, 0, Text("значение не отличимо от нуля", "it cannot be told from zero"), hopeless)
    return into.formula(
        norm.DESIGN_VALUE, result, X_n=X_n, gamma_g=calc.formula(norm.RELIABILITY[side], accuracy=accuracy)
    )


def read_statistic(calc: Calculation, table: Table, row: float, column: float | None = None) -> float:
    """Both tables have all but levelled out by their last rows."""
    last = table.rows.points[-1]
    if row > last:
        calc.warn(_LAST_ROW.format(title=table.title))
    return calc.read(table, min(row, last), column)


def in_units(role: Quantity, quantity: Quantity, more_digits: int = 1) -> Quantity:
    return replace(role, unit=quantity.unit, digits=quantity.digits + more_digits)


def design_quantity(quantity: Quantity, state: norm.LimitState) -> Quantity:
    return replace(quantity, symbol=f"{quantity.symbol}_{state.key}")
