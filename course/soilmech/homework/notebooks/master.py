"""The master notebook of a homework, as plain data in nbgrader's format."""

import re
from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Any

from soilmech.homework.catalogue import Homework
from soilmech.homework.notebooks.pages import answer_target, step_name
from soilmech.homework.tasks.base import Task
from soilmech.homework.tasks.coding import Coding
from soilmech.homework.variants.cases import find_case
from soilmech.text import Lang, Text
from soilmech.workbook.protocol import Disclosure
from soilmech.workbook.workbook import DEFAULT_SEED

FORMAT = 1
Cell = dict[str, Any]
_SEED = r"""seed=(?:"(?:[^"\\]|\\.)*"|'(?:[^'\\]|\\.)*')"""

CODE_STUB = Text("# Заполните и нажмите Shift + Enter", "# Fill this in and press Shift + Enter")
TEXT_STUB = Text("Ваш вывод (дважды щёлкните, чтобы написать).", "Your conclusion (double-click to write it).")

_HOW_TO = Text(
    """1. Впишите свой идентификатор в первую ячейку с кодом и выполните ячейки по порядку (**Shift + Enter**). \
У каждого студента свои числа.
2. В ячейке ответов замените `...` числом, выражением или названием в кавычках: `0.693`, `26.6 / 19.8`, `"245 кПа"`, \
`"суглинок"`. Считать можно и на калькуляторе, и прямо в ячейке: исходные данные лежат в `task1.given` \
(выполните эту строку в новой ячейке, чтобы увидеть их имена).
3. Ячейка `check()` проверит ответы; насколько подробно, решает преподаватель. Проверять можно сколько угодно раз. \
Если не выходит, выполните в новой ячейке `task1.hint()`: каждый запуск подсказывает больше. Баллов это не отнимает.
4. Перед сдачей выберите **Выполнить → Перезапустить ядро и Запустить все ячейки** и сохраните файл.

Округление промежуточных значений баллов не отнимает. Ошибка учитывается один раз: верные действия после неё \
засчитываются. Готовые решатели из уроков (`solve` и другие) при проверке работы недоступны: считайте сами. \
Потренироваться на других числах, с разбором решения, можно в конце блокнота.""",
    """1. Type your student id in the first code cell and run the cells in order (**Shift + Enter**). \
Every student has their own numbers.
2. In an answer cell, replace `...` with a number, an expression or a name in quotes: `0.693`, `26.6 / 19.8`, \
`"245 kPa"`, `"loam"`. Use a calculator, or calculate in the cell: the data are in `task1.given` (run that \
in a new cell to see their names).
3. The `check()` cell checks your answers, in as much detail as your instructor has set. Check as often as you like. \
If you are stuck, run `task1.hint()` in a new cell: each run tells more. It costs no points.
4. Before you submit, choose **Run → Restart Kernel and Run All Cells** and save the file.

Rounding intermediate values costs nothing. An error is charged once: right working after it gets credit. \
The lessons' ready-made solvers (`solve` and the like) are not available when your work is graded: calculate yourself. \
To practise on other numbers, with a worked solution, see the end of the notebook.""",
)
_ID_COMMENT = Text("идентификатор от преподавателя; в JupyterHub не нужен", "your student id; not needed on JupyterHub")
_HEADING = Text("## Задача {number}. {title}\n\n*Баллы: {points}*", "## Task {number}. {title}\n\n*Points: {points}*")
_STAGE_HEADING = Text(
    "## Этап {number}. {title}\n\n*Баллы: {points}*", "## Stage {number}. {title}\n\n*Points: {points}*"
)
_LESSON = Text(" · *урок* `{lesson}`", " · *lesson* `{lesson}`")
_CONCLUSION = Text(
    "## Вывод\n\n*Баллы: {points}; проверяет преподаватель*\n\n{question}",
    "## Conclusion\n\n*Points: {points}; graded by your instructor*\n\n{question}",
)
_ANY_CONCLUSION = Text("Оценивается по существу.", "Graded on its merits.")
_SUMMARY = Text("## Итог самопроверки", "## Self-check summary")
_NOTE = Text(
    """## Пояснительная записка

Сохраните блокнот (**Ctrl + S**), скопируйте эти строки в новую ячейку, заполните и выполните:

```python
hw.note(
    author="Фамилия И. О.", group="", teacher="",
    university="", department="", city="",
)
```

Получится документ Word с заданием, таблицами, разрезом, формулами, вашими ответами и вашим выводом. Записка ничего не \
считает и не проверяет: где нет ответа, останется пропуск. Прежние файлы не затираются. Свои пояснения к этапу 2 \
добавляет аргумент `text={2: "..."}`.""",
    """## The explanatory note

Save the notebook (**Ctrl + S**), copy these lines into a new cell, fill them in and run it:

```python
hw.note(
    author="Your name", group="", teacher="",
    university="", department="", city="",
)
```

You get a Word document with the assignment, tables, the section, formulas, your answers and your conclusion. The note \
calculates and checks nothing: a missing answer stays a blank. Earlier files are never overwritten. The argument \
`text={2: "..."}` adds your own words to stage 2.""",
)
_PRACTICE = Text(
    "## Тренировка\n\nСкопируйте эти строки в новую ячейку: появится свежий вариант задачи 1. "
    "Для другой задачи замените единицу её номером. На оценку тренировка не влияет.\n\n{code}\n\n"
    "Отвечайте так же, как выше, затем вызовите `task.check()` или `task.solution()`.",
    "## Practice\n\nCopy these lines into a new cell for a fresh variant of task 1. "
    "For another task, put its number in place of the 1. Practice does not affect your mark.\n\n{code}\n\n"
    "Answer as above, then call `task.check()` or `task.solution()`.",
)
_FUNCTION_TEMPLATE = Text(
    "# Напишите то, что просят в условии, и поставьте это вместо многоточия",
    "# Write what the statement asks for, and put it in place of the dots",
)


@dataclass(frozen=True)
class Wording:
    """What an author adds to the standard cells. Hints and solutions go by task id."""

    introduction: str = ""
    hints: Mapping[str, str] = field(default_factory=dict)
    solutions: Mapping[str, str] = field(default_factory=dict)
    conclusion: str = ""


def master(homework: Homework, lang: Lang, wording: Wording | None = None) -> dict[str, Any]:
    """A task without a written solution is filled in from the solver."""
    wording = wording or Wording()
    module = f", module={homework.source.name!r}" if homework.source else ""
    opening = f'hw = Workbook("{homework.id}", student, seed="{DEFAULT_SEED}", lang="{lang}"{module})'
    question = _CONCLUSION.format(points=float(homework.conclusion_points), question=homework.conclusion)
    practice = f'```python\nfrom soilmech.homework import practice\ntask = practice("{homework.id}", 1)\n```'
    cells = [
        _cell("markdown", "intro-1", _paragraphs(f"# {homework.title(lang)}", wording.introduction, _HOW_TO(lang))),
        _cell("code", "student-id", _identity(lang), solution=True),
        _cell("code", "setup", f"from soilmech.workbook import Workbook\n\n{opening}"),
        *(cell for task in homework.tasks for cell in _task_cells(homework, task, lang, wording)),
        _cell("markdown", "conclusion-text", question(lang)),
        _cell(
            "markdown",
            "conclusion",
            wording.conclusion or _ANY_CONCLUSION(lang),
            solution=True,
            points=homework.conclusion_points,
        ),
        _cell("markdown", "summary-text", _SUMMARY(lang)),
        _cell("code", "summary", "hw.summary()"),
        *([_cell("markdown", "note-text", _NOTE(lang))] if homework.note else []),
        _cell("markdown", "practice-text", _PRACTICE.format(code=practice)(lang)),
    ]
    metadata = {
        "kernelspec": {"display_name": "Python 3 (ipykernel)", "language": "python", "name": "python3"},
        "language_info": {"name": "python"},
        "soilmech": {"format": FORMAT, "homework": homework.id, "lang": lang},
    }
    return {"cells": cells, "metadata": metadata, "nbformat": 4, "nbformat_minor": 5}


def set_seed(notebook: Mapping[str, Any], seed: str) -> None:
    """Put a class's seed into the setup cell."""
    for cell in notebook["cells"]:
        if cell["metadata"].get("nbgrader", {}).get("grade_id") == "setup":
            cell["source"] = re.sub(_SEED, lambda _: f"seed={seed!r}", "".join(cell["source"]), count=1)


def set_self_check(notebook: Mapping[str, Any], tells: Disclosure) -> None:
    """Put into the setup cell how much the self-check tells. The default is left out, for any version to read."""
    argument = "" if tells == "answers" else f', self_check="{tells}"'
    for cell in notebook["cells"]:
        if cell["metadata"].get("nbgrader", {}).get("grade_id") == "setup":
            source = re.sub(r""", *self_check=["']\w*["']""", "", "".join(cell["source"]))
            cell["source"] = re.sub(_SEED, lambda seed: seed[0] + argument, source, count=1)


def _task_cells(homework: Homework, task: Task, lang: Lang, wording: Wording) -> list[Cell]:
    heading = (_STAGE_HEADING if task.stage else _HEADING).format(
        number=task.number, title=task.title, points=float(task.points)
    )
    if task.lesson:
        heading += _LESSON.format(lesson=task.lesson)
    solution = (
        wording.solutions.get(task.id) or f"from soilmech.homework import answer_from_key\n\nanswer_from_key({task.id})"
    )
    template = _template(homework, task, lang)
    return [
        _cell("markdown", f"{task.id}-text", _paragraphs(heading(lang), wording.hints.get(task.id, ""))),
        _cell("code", f"{task.id}-show", f'{task.id} = hw.task("{task.id}")\n{task.id}.show()'),
        _cell("code", f"{task.id}-answer", f"{template}\n{_hidden(solution)}", solution=True),
        _cell("code", task.id, f"{task.id}.check()", points=task.points),
    ]


def _template(homework: Homework, task: Task, lang: Lang) -> str:
    if isinstance(task, Coding):
        return f"{_FUNCTION_TEMPLATE(lang)}\n{task.id}.f = ..."
    questions = find_case(homework, task, 0).questions
    names = ((question.key, step_name(question.subject, task.places.get(question.key))(lang)) for question in questions)
    return "\n".join(f"{answer_target(task.id, key)} = ...  # {name[:1].lower()}{name[1:]}" for key, name in names)


def _identity(lang: Lang) -> str:
    sample = 'student = "example"'
    return f'student = ""  # {_ID_COMMENT(lang)}\n{_hidden(sample)}'


def _hidden(code: str) -> str:
    return f"### BEGIN SOLUTION\n{code}\n### END SOLUTION"


def _paragraphs(*parts: str) -> str:
    return "\n\n".join(part for part in parts if part)


def _cell(kind: str, id: str, source: str, *, solution: bool = False, points: float | None = None) -> Cell:
    nbgrader = {"grade": points is not None, "grade_id": id, "locked": not solution, "schema_version": 3}
    nbgrader |= {"solution": solution, "task": False} | ({} if points is None else {"points": points})
    cell = {"cell_type": kind, "id": id, "metadata": {"nbgrader": nbgrader}, "source": source}
    return cell | ({"execution_count": None, "outputs": []} if kind == "code" else {})
