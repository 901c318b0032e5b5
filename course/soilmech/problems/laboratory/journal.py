"""What the laboratory works share: parallel determinations, plausible weighings and the conclusion."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from itertools import pairwise

from soilmech.norms.laboratory import parallel
from soilmech.norms.laboratory.parallel import Parallel
from soilmech.steps import Calculation, Given, Quantity, compare, exact
from soilmech.steps.comparison import within
from soilmech.text import Text

_ALONE = Text(
    "{name} {symbol}: определение только одно, а ГОСТ 5180 требует не меньше двух параллельных.",
    "{name} {symbol}: there is only one determination, and GOST 5180 asks for at least two in parallel.",
)
_APART = Text(
    "{name} {symbol}: определения расходятся на {spread} при допуске {tolerance}. Нужны дополнительные определения; "
    "пока среднее лишь ориентир.",
    "{name} {symbol}: the determinations differ by {spread} where {tolerance} is allowed. More are needed; "
    "until then the mean is only a guide.",
)
_OUT_OF_ORDER = Text(
    "{first} ({first_key} = {a}) должна быть меньше, чем {second} ({second_key} = {b}). Не перепутаны ли они?",
    "the {first} ({first_key} = {a}) must be less than the {second} ({second_key} = {b}). Are they swapped?",
)


@dataclass(frozen=True)
class Determinations:
    """Left for the figures."""

    rule: Parallel
    values: Sequence[float]
    mean: float
    tolerance: float


def each_of(
    calc: Calculation, items: Sequence[Given], key: str, title: Text, work: Callable[[Calculation, Given], float]
) -> list[float]:
    """Work up each record in a part of its own, `key_1`, `key_2`... `title` has a `{number}`."""
    values = []
    for number, item in enumerate(items, start=1):
        with item.located():
            values.append(work(calc.part(f"{key}_{number}", title.format(number=number)), item))
    return values


def average(calc: Calculation, rule: Parallel, values: Sequence[float]) -> float:
    """Record the mean, and check the spread against the tolerance."""
    quantity = rule.mean.result
    title = Text("Среднее значение {symbol}", "The mean of {symbol}").format(symbol=quantity.symbol)
    calc = calc.part(None, title)
    mean = calc.formula(rule.mean, **{rule.each.key: values}, n=len(values))
    band, permitted = next((band, r) for band, r in rule.tolerances.items() if mean in band)
    calc.keep(Determinations(rule, values, mean, permitted))
    subject = {"name": quantity.name.capitalised(), "symbol": quantity.symbol}
    if len(values) == 1:
        calc.warn(_ALONE.format(**subject))
        return mean
    spread = calc.formula(rule.spread, highest=max(values), lowest=min(values))
    evidence = [within(quantity.of(mean), band)] if len(rule.tolerances) > 1 else []
    reason = Text("по таблице допусков", "from the table of tolerances")
    tolerance = calc.take(rule.tolerance, permitted, reason, *evidence, source=parallel.SOURCE)
    if not calc.check(rule.outcome, compare(rule.spread.result.of(spread), "<=", rule.tolerance.of(tolerance))):
        # As many digits as it takes to tell the two apart.
        least = rule.tolerance.shown_digits(tolerance)
        digits = next((n for n in range(least, 10) if Text.number(spread, n) != Text.number(tolerance, n)), 10)
        written = (rule.tolerance.with_unit(Text.number(value, digits)) for value in (spread, tolerance))
        calc.warn(_APART.format(**subject, **dict(zip(("spread", "tolerance"), written, strict=True))))
    return mean


def require_rising(item: Given, *masses: Quantity) -> None:
    """Refuse weighings of which each should be heavier than the one before, and is not."""
    for first, second in pairwise(masses):
        a, b = item.number(first), item.number(second)
        if exact(a) >= exact(b):
            names = {"first": first.name, "second": second.name, "first_key": first.key, "second_key": second.key}
            raise item.error(_OUT_OF_ORDER.format(**names, a=a, b=b))


def stated(calc: Calculation, *keys: str) -> Text:
    """`symbol = value` of those of these steps that have been recorded."""
    steps = (calc.steps[key] for key in keys if key in calc.steps)
    return Text.join(
        "; ",
        (
            Text.same(f"{step.subject.symbol} = ") + step.subject.write(float(step.value))
            for step in steps
            if isinstance(step.subject, Quantity)
        ),
    )


def conclude(calc: Calculation, *sentences: Text) -> None:
    text = Text.join(" ", (sentence + Text.same(".") for sentence in sentences if sentence.en))
    calc.part("conclusion", Text("Вывод", "Conclusion")).note(text)
