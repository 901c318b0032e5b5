"""Mark the answers in a problem file."""

from collections.abc import Mapping
from typing import Any

from soilmech.errors import InputError
from soilmech.homework.marking.marker import chosen_keys, mark_answers, question_for
from soilmech.homework.marking.marks import Marks, Question, write
from soilmech.homework.marking.reference import Reference
from soilmech.norms import quantities as q
from soilmech.text import Text

_NO_ANSWERS = Text(
    "Нет ответов: в answers нужны пары «ключ результата: значение». Ключи: {keys}.",
    "There are no answers: `answers` must hold result key: value pairs. The keys are: {keys}.",
)
_UNKNOWN_KEY = Text(
    "В answers есть ключ «{key}», но такого результата у задачи нет. Есть: {keys}.",
    "`answers` has the key '{key}', which is not a result of this problem. There are: {keys}.",
)


def mark_problem(problem: str, given: Mapping[str, Any], answers: Mapping[str, object]) -> Marks:
    """Mark answers to any results of any problem. Each weighs the same."""
    reference = Reference(problem, given)
    steps, keys = reference.solution.steps, ", ".join(reference.solution.results)
    questions = {key: question_for(step) for key, step in steps.items()}
    if "l" in chosen_keys(reference) and "b" in steps:  # the solver's square base has no step for its length
        questions.setdefault("l", Question("l", q.l, write(steps["b"])))
    if not isinstance(answers, Mapping) or not answers:
        raise InputError(_NO_ANSWERS.format(keys=keys))
    for key in answers:
        if key not in questions:
            raise InputError(_UNKNOWN_KEY.format(key=str(key)[:60], keys=keys))
    return mark_answers(reference, [questions[key] for key in answers], answers)
