"""A simulated student's notebook cells, with the marks that their planted errors call for."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

from soilmech.homework.notebooks.pages import answer_target
from soilmech.homework.simulation.errors import Planted, miscalculation, typical_mistakes, unit_slips
from soilmech.homework.simulation.honest import STYLES, honest_answers
from soilmech.homework.simulation.whole_design import as_simulated, parts_of
from soilmech.homework.tasks.base import Case
from soilmech.homework.tasks.coding import CodingCase
from soilmech.homework.variants.draw import Draw
from soilmech.homework.variants.personal import Variant
from soilmech.steps import Category, Quantity
from soilmech.text import Lang, Text

# Per cent of tasks with an error, and of tasks left out.
_HABITS = {"excellent": (0, 0), "good": (25, 0), "careless": (70, 10), "weak": (90, 45), "blank": (0, 100)}
PROFILES = tuple(_HABITS)
_CONCLUSION = Text("Это вывод смоделированного студента.", "This is a simulated student's conclusion.")


@dataclass(frozen=True)
class Simulated:
    cells: dict[str, str]
    """Sources by cell id, to replace those of the issued notebook."""
    scores: dict[str, float]
    points: float
    planted: dict[str, str]


def simulate(variant: Variant, profile: str, lang: Lang) -> Simulated:
    errs, skips = _HABITS[profile]
    cells, scores, planted = dict[str, str](), dict[str, float](), dict[str, str]()
    for task in variant.homework.drawing_tasks:
        case = as_simulated(variant.cases[task.id])
        draw = Draw("simulated", variant.seed, variant.student, variant.homework.id, task.id, profile)
        parts = parts_of(case)
        # Who leaves out a task does hand in the first stage of a design, and gives up later.
        done = parts if not draw.chance(skips) else parts[: 0 if profile == "blank" else len(parts) // 2]
        for part in parts[len(done) :]:
            scores[part.task.id], planted[part.task.id] = 0.0, "left out"
        if not done:
            continue
        error = _erring(case, draw) if draw.chance(errs) else None
        work = error or Planted("", honest_answers(case, draw.choice(STYLES)), 1.0)
        for part in done:
            id, weights = part.task.id, {question.key: question.weight for question in part.questions}
            score = (work.score or 0.0) if part is case else 1 - weights.get(work.key, 0) / sum(weights.values())
            scores[id], cells[f"{id}-answer"] = score, _source(part, work, draw, lang)
            planted |= {id: work.name} if error and score < 1 else {}
    if profile != "blank":
        cells |= {"student-id": f"student = {variant.student!r}", "conclusion": _CONCLUSION(lang)}
    points = sum(scores[id] * case.task.points for id, case in variant.cases.items())
    return Simulated(cells, scores, points, planted)


def _erring(case: Case, draw: Draw) -> Planted | None:
    if isinstance(case, CodingCase):
        return Planted("wrong function", {}, 0.0)
    typical = [error for error in (*typical_mistakes(case), *unit_slips(case)) if error.score is not None]
    return draw.choice(typical) if typical and draw.chance(70) else miscalculation(case, draw)


def _source(case: Case, work: Planted, draw: Draw, lang: Lang) -> str:
    if isinstance(case, CodingCase):
        target = f"{case.task.id}.f"
        return case.routine.source(case.names, target) if work.score else f"{target} = lambda *inputs: inputs[0]"
    answers: Mapping[str, Any] = work.answers
    return "\n".join(
        f"{answer_target(case.task.id, question.key)} = {_typed(answers[question.key], question.subject, draw, lang)}"
        for question in case.questions
        if question.key in answers
    )


def _typed(value: Any, subject: object, draw: Draw, lang: Lang) -> str:
    """A value as people type it: now and then with a decimal comma or a unit."""
    if isinstance(subject, Category):
        return repr(subject.write(value)(lang))
    if not isinstance(subject, Quantity) or "e" in repr(value):
        return repr(value)
    number = repr(value).replace(".", "," if lang == "ru" and draw.chance(30) else ".")
    return f'"{number} {subject.unit.label(lang)}"' if subject.unit.label(lang) and draw.chance(30) else number
