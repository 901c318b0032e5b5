"""Answers with one planted error, and the score that it calls for."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any

from soilmech.homework.marking import slips
from soilmech.homework.simulation.exercise import Exercise
from soilmech.homework.simulation.honest import BY_HAND, STYLES, as_asked, honest_answers, worked_answers
from soilmech.homework.tasks.base import Case
from soilmech.homework.tasks.direct import DirectCase
from soilmech.homework.tasks.inverse import InverseCase
from soilmech.homework.tasks.review import ReviewCase
from soilmech.homework.tasks.stage import StageCase
from soilmech.homework.variants.draw import Draw
from soilmech.problems.deviations import Mistake
from soilmech.steps import Quantity, Value

_UNIT_SLIPS = {
    "percent": (0.01, slips.PERCENT),
    "kPa": (0.001, slips.PRESSURE_UNIT),
    "MPa": (1000, slips.PRESSURE_UNIT),
    "1/MPa": (0.001, slips.PRESSURE_UNIT),
    "cm": (0.01, slips.LENGTH_UNIT),
}


@dataclass(frozen=True)
class Planted:
    name: str
    answers: dict[str, Any]
    score: float | None
    """None where it would take a marker to say: the error is faint, or too wild to carry."""
    mistake: Mistake | None = None
    key: str = ""
    """The answer that is charged."""


def planted_errors(case: Case) -> list[Planted]:
    slip = miscalculation(case, Draw("fairness", case.task.id, case.number))
    return [*typical_mistakes(case), *unit_slips(case), *([slip] if slip else [])]


def miscalculation(case: Case, draw: Draw) -> Planted | None:
    """One number off by a quarter or so, and everything after it worked rightly from that number."""
    honest = honest_answers(case, BY_HAND)
    if isinstance(case, ReviewCase):
        return Planted("wrong line", {"step": case.line % len(case.lines) + 1, "value": None}, 0.0)
    if isinstance(case, InverseCase):
        return Planted("miscalculation", {case.name: as_asked(case.drawn * 1.27, case.quantity)}, 0.0)
    if not isinstance(case, DirectCase):
        return None
    for key, quantity in draw.shuffled(_numbers(case)):
        for factor in draw.shuffled([0.73, 1.27]):
            wrong = as_asked(honest[key] * factor, quantity)
            answers = worked_answers(Exercise.of(case), BY_HAND, slips={key: wrong})
            if _is_clear(wrong, honest[key], quantity) and _would_hand_in(case, answers, honest):
                return Planted(f"miscalculated {key}", answers, _without(case, key), key=key)
    return None


def typical_mistakes(case: Case) -> Iterator[Planted]:
    """Every declared mistake that changes some answer of this case."""
    if not isinstance(case, DirectCase):
        return
    exercise = Exercise.of(case)
    right = worked_answers(exercise, STYLES[0])
    for mistake in exercise.mistakes:
        changed = worked_answers(exercise, STYLES[0], [mistake])
        first = next((key for key in changed if _is_changed(changed[key], right[key])), None)
        if first is not None and mistake.id not in case.task.faint:
            answers, step = worked_answers(exercise, BY_HAND, [mistake]), case.solution.steps[first]
            if isinstance(step.subject, Quantity):
                is_clear = _is_clear(changed[first], right[first], step.subject)
            else:
                is_clear = mistake.rule_for(step) is not None
            score = _without(case, first) if is_clear and _would_hand_in(case, answers, right) else None
            yield Planted(mistake.id, answers, score, mistake, first)


def unit_slips(case: Case) -> Iterator[Planted]:
    """One answer of each unit written in another unit, the working being right."""
    if not isinstance(case, DirectCase):
        return
    honest = honest_answers(case, BY_HAND)
    for unit, key in {quantity.unit: key for key, quantity in _numbers(case) if honest[key]}.items():
        factor, mistake = (100, slips.PERCENT) if unit.is_fraction else _UNIT_SLIPS.get(unit.code, (1, None))
        if mistake:
            answers = honest | {key: float(f"{honest[key] * factor:.10g}")}
            yield Planted(mistake.id, answers, _without(case, key), mistake, key)


def _would_hand_in(case: DirectCase, answers: dict[str, Any], honest: dict[str, Any]) -> bool:
    """Not if the working broke off, or found that the design fails."""
    required = case.task.required if isinstance(case, StageCase) else ()
    return answers.keys() == honest.keys() and all(answers[key] for key in required)


def _numbers(case: DirectCase) -> list[tuple[str, Quantity]]:
    return list(Exercise.of(case).numbers.items())


def _is_changed(one: Value, other: Value) -> bool:
    return abs(one - other) > 1e-9 if isinstance(one, float) and isinstance(other, float) else one != other


def _is_clear(wrong: float, right: float, quantity: Quantity) -> bool:
    """Far beyond any rounding, yet a believable value."""
    is_far = abs(wrong - right) >= max(0.15 * abs(right), 8 * 10.0**-quantity.digits)
    return is_far and right != 0 and 0.4 <= wrong / right <= 2.5 and wrong in quantity.valid


def _without(case: Case, key: str) -> float:
    weights = {question.key: question.weight for question in case.questions}
    return 1 - weights[key] / sum(weights.values())
