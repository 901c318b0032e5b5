"""The pages of an oral defence: one for each student, and the instructor's key."""

from collections.abc import Callable
from dataclasses import dataclass

from markupsafe import Markup

from soilgrade.grading.record import Record
from soilgrade.grading.results import Result
from soilgrade.output.pages import render
from soilmech.display.blocks import Paragraph
from soilmech.homework import Variant
from soilmech.homework.defence.questions import Asked, Work
from soilmech.homework.defence.selection import defence_of
from soilmech.homework.notebooks.pages import page
from soilmech.text import Text

_WHY_ASKED = {
    "correct": Text("В работе этот ответ верен.", "In the work, this answer is right."),
    "carried": Text(
        "Этот ответ зачтён как следствие более ранней ошибки; в ключе — верные числа.",
        "This answer follows from an earlier error and was credited; the key has the right numbers.",
    ),
    "mistake": Text("В работе этот ответ неверен.", "In the work, this answer is wrong."),
    "wrong": Text("В работе этот ответ неверен.", "In the work, this answer is wrong."),
    "missing": Text("Этого ответа в работе нет.", "The work lacks this answer."),
    "invalid": Text("Этот ответ не удалось прочитать.", "This answer could not be read."),
}
_QUOTED = Text("«{name}»", "“{name}”")
_FINDINGS = {
    "mistakes": Text("Ошибки в задаче: {names}.", "Mistakes in the task: {names}."),
    "suspected": Text("Возможная ошибка в задаче: {names}.", "A possible mistake in the task: {names}."),
    "causes": Text("Вероятное место ошибки в задаче: {names}.", "Where the task probably went wrong: {names}."),
}


@dataclass(frozen=True)
class _Item:
    task: str
    text: Markup
    why: Text
    key: list[Markup]


def defence_pages(results: list[Result], progress: Callable[[], object]) -> tuple[str, str]:
    """The students' pages and the key."""
    assignment, sheets = results[0].assignment, []
    for result in results:
        variant = assignment.folder.variant(assignment.homework, result.student)
        sheets.append((result, [_item(result, asked) for asked in defence_of(variant, _works(result, variant))]))
        progress()
    lang = assignment.folder.settings.lang
    questions, key = (render(name, lang, assignment=assignment, sheets=sheets) for name in ("defence", "defence-key"))
    return questions, key


def _works(result: Result, variant: Variant) -> dict[str, Work]:
    """The tasks handed in, or all if there is no answer. A stage stands on the choices in its own notebook."""
    assignment, works = result.assignment, {}
    for task, case in variant.cases.items():
        if result.entry and not result.is_blank and (facts := result.task_facts(task)):
            own = Record.load(assignment.folder, assignment.name, result.source_of(task)) if case.task.stage else None
            by_task = {name: one["answers"] for name, one in (own.tasks if own else {task: facts}).items()}
            mistakes = [*facts["mistakes"], *facts.get("suspected", {})]
            works[task] = Work(case.answers_in(by_task), facts["verdicts"], mistakes, list(facts.get("causes", {})))
    return works or dict.fromkeys(variant.cases, Work())


def _item(result: Result, asked: Asked) -> _Item:
    lang, task = result.assignment.folder.settings.lang, asked.case.task.id
    facts = result.task_facts(task) if result.entry else {}
    verdict = facts.get("verdicts", {}).get(asked.about.key)
    why = [_WHY_ASKED[verdict]] if verdict else []
    for kind, finding in _FINDINGS.items() if verdict != "correct" else ():
        if names := [_QUOTED.format(name=Text(**name)) for name in facts.get(kind, {}).values()]:
            why.append(finding.format(names=Text.join("; ", names)))
    text, *key = (Markup(page([Paragraph(line(lang))])) for line in (asked.text, *asked.key))
    return _Item(task, text, Text.join(" ", why), key)
