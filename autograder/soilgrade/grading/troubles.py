"""Which statements failed or were skipped, and which tasks could have lost points by that."""

import re
import sys
from collections.abc import Iterator
from dataclasses import dataclass

from soilgrade.grading.answers import Outcome
from soilgrade.grading.assignment import Assignment
from soilgrade.grading.submission import Submission
from soilgrade.kernel.transcript import CellRun
from soilmech.text import Text

_LONGEST_QUOTE = 120
_WORD = re.compile(r"(?<![\w.])[^\W\d]\w*")
_COMMENT = re.compile(r"^([^\"'#\n]*)#.*", re.MULTILINE)
# By text, since a troubled cell may not parse: targets of `=`, `name.method(...)`, definitions, imports and loops.
_CHANGED = re.compile(
    r"(?:^|[;:])([^=\n;:\"'(]*|[ \t]*\([\w, ]*\) *|[ \t]*\w+(?=\[)[^=\n]*)=(?!=)|^[ \t]*(\w+)\.\w+\("
    r"|\b(?:def|class|as) +(\w+)|\bimport +([\w, .]+)|\bfor +([\w, ()]+?) in\b",
    re.MULTILINE,
)
_LONGEST_LINE = 500
_LAST_VALUE = re.compile(r"_+\d*|Out")
_NOT_DATA = {"hw", "student", "Workbook", "as"}
_FROM_HOME = re.compile(r"EOFError|FileNotFoundError|PermissionError|ImportError|ModuleNotFoundError")

_LINE = Text("строка {line}: {error}", "line {line}: {error}")
_NOT_RUN = Text("не выполнялась", "not run")
_STOPS = {
    "timeout": Text(
        "Ячейка остановлена: вышло время. Ответы, данные до этого места, учтены.",
        "The cell ran out of time and was stopped. Answers given before that point count.",
    ),
    "killed": Text(
        "Ячейка зависла или обрушила Python и была остановлена. Ответы, данные до этого места, учтены.",
        "The cell hung or crashed Python and was stopped. Answers given before that point count.",
    ),
    "not-reached": Text(
        "Ячейка не выполнялась: время, отведённое на блокнот, вышло раньше.",
        "The cell was not run: the notebook's time ran out before it.",
    ),
}
_SKIPPED = Text("Команда {command} при проверке не выполняется.", "The command {command} is not run during grading.")
_LOST = Text(
    "Баллы потеряны там, где строка кода дала ошибку или не выполнилась. {where}",
    "Points were lost where a statement failed or was skipped. {where}",
)
_TASKS = (Text("Задача {numbers}", "Task {numbers}"), Text("Задачи {numbers}", "Tasks {numbers}"))
_ELSEWHERE = Text(", из-за другой ячейки", ", through another cell")
_NEEDS_HOME = Text(
    " Блокнот ждёт ввода с клавиатуры (input), файла или библиотеки, которых при проверке нет.",
    " The notebook wants keyboard input, a file or a library that is not there during grading.",
)
_NEWER_PYTHON = Text(
    " Блокнот написан для Python {theirs}, а проверен в Python {ours}: у студента эта запись могла работать.",
    " The notebook was written for Python {theirs} and graded with Python {ours}: that syntax may have worked at home.",
)


@dataclass(frozen=True)
class _Trouble:
    text: Text
    is_elsewhere: bool = False


def troubles(run: CellRun) -> list[Text]:
    """Errors first, since a skipped line usually follows from one."""
    found = [(line, Text.same(error)) for line, error in run.errors]
    found += [(line, _SKIPPED.format(command=command) if command else _NOT_RUN) for line, command in run.skipped]
    lines = [_LINE.format(line=line, error=text) if line else text for line, text in found]
    return lines + ([_STOPS[run.stop]] if run.stop else [])


def note_on_losses(assignment: Assignment, submission: Submission, outcome: Outcome) -> Text | None:
    """Names every task that lost points and has a failed or skipped statement in it or behind it."""
    first: dict[str, _Trouble] = {}
    causes: list[str] = []
    for task, trouble, all_causes in _by_task(assignment, submission, outcome):
        if outcome.tasks[task].marks.score < 1:
            causes += all_causes
            if task not in first or (first[task].is_elsewhere and _is_own_cause(trouble)):
                first[task] = trouble
    if not first:
        return None
    groups: dict[_Trouble, list[Text]] = {}
    for task in (task for task in outcome.tasks if task in first):
        groups.setdefault(first[task], []).append(assignment.short_heading_of(task))
    note = _LOST.format(where=Text.join(" ", (_sentence(trouble, numbers) for trouble, numbers in groups.items())))
    if any(map(_FROM_HOME.match, causes)):
        note += _NEEDS_HOME
    theirs, ours = submission.notebook.python, sys.version_info[:2]
    if theirs and theirs > ours and any(cause.startswith("SyntaxError") for cause in causes):
        note += _NEWER_PYTHON.format(theirs="{}.{}".format(*theirs), ours="{}.{}".format(*ours))
    return note


def _is_own_cause(trouble: _Trouble) -> bool:
    return not trouble.is_elsewhere and "NameError" not in trouble.text.en


def _sentence(trouble: _Trouble, numbers: list[Text]) -> Text:
    tasks = _TASKS[len(numbers) > 1].format(numbers=Text.join(", ", numbers))
    ru, en = _quoted(trouble.text.ru), _quoted(trouble.text.en)
    return (tasks + _ELSEWHERE if trouble.is_elsewhere else tasks) + Text(f" — {ru}.", f" — {en}.")


def _quoted(text: str) -> str:
    """An error's words are the student's, and go on into terminals and spreadsheets."""
    first, _, advice = text.partition("\n")
    if advice and (in_english := re.search(r"\b(?:Name|Syntax)Error: ", first)):
        first = first[: in_english.start()] + advice.partition(". ")[0]
    line = "".join(filter(str.isprintable, first))
    return line.rstrip(".") if len(line) <= _LONGEST_QUOTE else line[:_LONGEST_QUOTE].rstrip() + "…"


def _by_task(
    assignment: Assignment, submission: Submission, outcome: Outcome
) -> Iterator[tuple[str, _Trouble, list[str]]]:
    """A trouble touches the tasks that its cell stands in or names, and goes on with the variables that it may set."""
    homes = {cell.origin: assignment.graded_cell_of(cell.place.name) for cell in submission.cells}
    spoilt: dict[str, CellRun] = {}
    for index, (cell, run) in enumerate(zip(submission.notebook.cells, outcome.transcript.cells, strict=True)):
        if cell.kind != "code" or not (spoilt or run.is_troubled):
            continue
        code = _COMMENT.sub(r"\1", "\n".join(line[:_LONGEST_LINE] for line in cell.source.splitlines()))
        words = dict.fromkeys("_" if _LAST_VALUE.fullmatch(word) else word for word in _WORD.findall(code))
        origins = [spoilt[word] for word in words if word in spoilt][:1] + [run] * run.is_troubled
        for task in outcome.tasks:
            if task in words or task == homes.get(index):
                for origin in origins:
                    yield task, _Trouble(troubles(origin)[0], origin is not run), [text for _, text in origin.errors]
        if origins:
            changed = {name for found in _CHANGED.findall(code) for name in _WORD.findall(" ".join(found))}
            spoilt |= dict.fromkeys({"_", *changed} - outcome.tasks.keys() - _NOT_DATA, origins[0])
    for task, marked in outcome.tasks.items():
        for answer in marked.answers.values():
            if isinstance(answer, dict) and isinstance(error := answer.get("failed"), str):
                yield task, _Trouble(Text.same(error)), [error]
