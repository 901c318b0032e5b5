"""Which of a student's answers to ask about."""

from collections import Counter
from collections.abc import Mapping

from soilmech.homework.defence.questions import Asked, Examiner, Work
from soilmech.homework.marking.marks import Question
from soilmech.homework.tasks.coding import CodingCase
from soilmech.homework.tasks.direct import DirectCase
from soilmech.homework.variants.draw import Draw
from soilmech.homework.variants.personal import Variant
from soilmech.steps import Category
from soilmech.text import Text

QUESTIONS = 3
# What went wrong comes first, then what was left out, then what followed from an error.
_URGENCY = {"mistake": 0, "wrong": 0, "invalid": 1, "missing": 1, "carried": 2}
_SOUND = 3


def defence_of(variant: Variant, works: Mapping[str, Work]) -> list[Asked]:
    """Questions on the tasks in `works`, in the homework's order: the same for the same work.

    There are fewer than three only if the tasks ask for less.
    """
    name = ("defence", variant.seed, variant.student, variant.homework.id)
    examiners = [Examiner(variant.cases[task], work, Draw(*name, task)) for task, work in works.items()]
    left = Draw(*name).shuffled([(examiner, about) for examiner in examiners for about in _topics(examiner)])
    asked: list[Asked] = []
    while left and len(asked) < QUESTIONS:
        examiner, about = left.pop(min(range(len(left)), key=lambda index: _rank(*left[index], asked)))
        asked.append(examiner.ask(about, [one.effect.number.quantity.symbol for one in asked if one.effect]))
    tasks = list(variant.cases)
    return sorted(asked, key=lambda one: (tasks.index(one.case.task.id), one.case.questions.index(one.about)))


def _topics(examiner: Examiner) -> list[Question]:
    """Any task but a direct one has one thing to talk about."""
    questions = list(examiner.case.questions)
    if isinstance(examiner.case, DirectCase):
        return questions
    return [min(questions, key=lambda about: _urgency(examiner, about))]


def _urgency(examiner: Examiner, about: Question) -> int:
    return _URGENCY.get(examiner.work.verdicts.get(about.key, ""), _SOUND)


def _rank(examiner: Examiner, about: Question, asked: list[Asked]) -> tuple[float, ...]:
    """Errors are taken from the first in each task; other answers from the weightier, one of them a class."""
    case, urgency = examiner.case, _urgency(examiner, about)
    is_repeat = any(_name(one.about) == _name(about) for one in asked)
    in_task = Counter(one.case for one in asked)[case]
    if urgency == 0:
        earlier = case.questions[: case.questions.index(about)]
        return (
            is_repeat,
            urgency,
            in_task,
            isinstance(case, CodingCase),
            sum(_urgency(examiner, one) == 0 for one in earlier),
        )
    wants_class = len(asked) == QUESTIONS - 1 and not any(isinstance(one.about.subject, Category) for one in asked)
    is_off_kind = isinstance(about.subject, Category) != wants_class
    is_minor = 2 * about.weight < max(one.weight for one in case.questions) and not isinstance(about.subject, Category)
    return is_repeat, urgency, in_task, not isinstance(case, DirectCase), is_off_kind, is_minor


def _name(about: Question) -> Text:
    return about.subject if isinstance(about.subject, Text) else about.subject.name
