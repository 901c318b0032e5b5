"""Right answers, worked in the ways that honest people work."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from decimal import ROUND_HALF_UP, Decimal
from typing import Any

from soilmech.homework.marking.additions import book_digits_of
from soilmech.homework.marking.runs import Run, run
from soilmech.homework.simulation.exercise import Exercise
from soilmech.homework.tasks.base import Case
from soilmech.homework.tasks.coding import CodingCase
from soilmech.homework.tasks.direct import DirectCase
from soilmech.homework.tasks.inverse import InverseCase
from soilmech.homework.tasks.review import ReviewCase
from soilmech.problems.deviations import Deviation
from soilmech.steps import Quantity, StepContext, Value

Rounding = Callable[[float, Quantity], float]


def unrounded(value: float, quantity: Quantity) -> float:
    return value


def as_asked(value: float, quantity: Quantity) -> float:
    return _to_decimals(value, quantity.digits)


def as_the_books(value: float, quantity: Quantity) -> float:
    """Three significant digits, or fewer decimals where the task or the books keep fewer. Lengths keep theirs."""
    three_significant = 2 - Decimal(value).adjusted() if value and quantity.unit.code != "m" else quantity.digits
    in_books = book_digits_of(quantity)
    return _to_decimals(value, min(three_significant, quantity.digits if in_books is None else in_books))


@dataclass(frozen=True)
class Style:
    """`along` rounds a value before it is used further, and `written` before it is given as an answer."""

    name: str
    along: Rounding
    written: Rounding
    takes_alternatives: bool = False
    oversizes: bool = False


BY_HAND = Style("rounds every step as the task asks", as_asked, as_asked)
STYLES = (
    Style("never rounds", unrounded, unrounded),
    Style("rounds only what is written down", unrounded, as_asked),
    BY_HAND,
    Style("rounds every step as the books do", as_the_books, as_the_books),
    Style("uses closed forms and the books' shortcuts", unrounded, as_asked, takes_alternatives=True),
    Style("takes a larger footing, with the shortcuts", as_asked, as_asked, takes_alternatives=True, oversizes=True),
)


def honest_answers(case: Case, style: Style) -> dict[str, Any]:
    """What this student assigns: numbers, codes, or a function."""
    match case:
        case DirectCase():
            return worked_answers(Exercise.of(case), style)
        case InverseCase():
            return {case.name: style.written(_by_trial_and_error(case, style), case.quantity)}
        case ReviewCase():
            right, subject = case.wrong.computed, case.wrong.subject
            value = style.written(float(right), subject) if isinstance(subject, Quantity) else right
            return {"step": case.line, "value": value}
        case CodingCase():
            return dict(case.key())
    raise TypeError(f"no simulated student can solve a {type(case).__name__}")


def worked_answers(
    exercise: Exercise,
    style: Style,
    mistakes: Sequence[Deviation] = (),
    slips: Mapping[str, Value] | None = None,
    size: Mapping[str, Value] | None = None,
) -> dict[str, Any]:
    """The asked values, as far as the working gets. `slips` are values miscalculated on the way."""
    size = _size(exercise, style) if size is None else size
    final = work(exercise, size, style, mistakes, slips)
    found = final.values
    if final.is_finished and size and not found.keys() >= set(exercise.keys):
        found = work(exercise, {}, style, mistakes, slips).values | found  # The steps that led to the size.
    subjects = {key: exercise.steps[key].subject for key in exercise.keys if key in found}
    return {
        key: style.written(float(found[key]), subject) if isinstance(subject, Quantity) else found[key]
        for key, subject in subjects.items()
    }


def _size(exercise: Exercise, style: Style) -> dict[str, Value]:
    """The solver's free choice, or one 0.2 m larger if that meets the conditions too."""
    size = {key: exercise.solution[key] for key in exercise.free}
    larger = size | exercise.changed([key for key in size if isinstance(size[key], float)], 0.2)
    return larger if size and style.oversizes and exercise.allows(work(exercise, larger, style)) else size


def work(
    exercise: Exercise,
    chosen: Mapping[str, Any],
    style: Style,
    mistakes: Sequence[Deviation] = (),
    slips: Mapping[str, Value] | None = None,
) -> Run:
    """The whole working, with `chosen` added to the data."""
    habits = [*mistakes, *(exercise.alternatives if style.takes_alternatives else ())]

    def revise(context: StepContext) -> Value:
        step = context.step
        rules = [rule for habit in habits if (rule := habit.rule_for(step))]
        value = (slips or {}).get(step.key, rules[0](context) if rules else step.computed)
        return style.along(float(value), step.subject) if isinstance(step.subject, Quantity) else value

    given: Mapping[str, Any] = {**exercise.given, **chosen}
    for mistake in mistakes:
        given = mistake.misread(given)
    done = run(exercise.problem, given, revise)
    done.values |= {key: chosen[key] for key in exercise.free if key in chosen}
    return done


def _by_trial_and_error(case: InverseCase, style: Style) -> float:
    """Bisect on the forward calculation, rounded in this style, until it meets the required value."""
    exercise = Exercise.of(case)

    def excess(value: float) -> float:
        """The unrounded last step is compared, as someone solving the equation would do."""
        steps = work(exercise, case.with_unknown(value), style).steps
        return float(steps[case.task.target].computed) - case.required if case.task.target in steps else 0.0

    for reach in (0.005, 0.01, 0.02, 0.04, 0.08):
        low, high = case.drawn * (1 - reach), case.drawn * (1 + reach)
        if (at_low := excess(low)) * excess(high) < 0:
            break
    for _ in range(10):
        middle = (low + high) / 2
        low, high = (middle, high) if excess(middle) * at_low > 0 else (low, middle)
    return (low + high) / 2


def _to_decimals(value: float, decimals: int) -> float:
    return float(Decimal(f"{value:.12g}").quantize(Decimal(f"1e{-decimals}"), ROUND_HALF_UP))
