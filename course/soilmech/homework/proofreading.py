"""Find the typos in an author's homework that raise no error: names that refer to nothing, and rules that never run."""

import ast
from collections import Counter
from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace
from fnmatch import fnmatchcase
from pathlib import Path
from typing import Any

from soilmech.errors import InputError
from soilmech.homework.author_errors import at, described, line_of
from soilmech.homework.catalogue import Homework, homeworks
from soilmech.homework.marking.additions import deviations_of
from soilmech.homework.tasks.base import Task
from soilmech.homework.tasks.direct import Direct
from soilmech.homework.tasks.problem_task import ProblemCase
from soilmech.homework.tasks.review import Review
from soilmech.homework.variants.cases import find_case
from soilmech.problems.deviations import Deviation
from soilmech.problems.registry import problem_names
from soilmech.resources import lessons_folder
from soilmech.steps import Quantity, Step, StepContext
from soilmech.text import Text

_CASES_TRIED = 20
# A missing key or a value off a table can mean that a rule does not apply to these data. These never do.
_NEVER_MEANT = (NameError, AttributeError)

_NOT_ASKED = Text("в weights есть «{name}», а в ask — нет.", "`weights` has “{name}”, which is not in `ask`.")
_NO_MISTAKE = Text("в faint есть «{name}», но такой ошибки нет.", "`faint` has “{name}”, but no mistake has that id.")
_NO_LINE = Text("в lines есть «{name}», но такого шага нет.", "`lines` has “{name}”, but there is no such step.")
_NO_LESSON = Text("нет урока, чьё имя начинается с «{name}».", "no lesson's name begins with “{name}”.")
_NO_PROBLEM = Text("нет задачи «{name}».", "there is no problem “{name}”.")
_TWICE = Text("задача «{name}» объявлена второй раз.", "the problem “{name}” is declared a second time.")
_NO_STEP = Text(
    "в задачах этого файла нет шага «{name}». Если правило для других задач, перечислите их в problems.",
    "this file's tasks have no step “{name}”. If the rule is for other problems, list them in `problems`.",
)
_NO_DATUM = Text("задача не читает значение «{name}».", "the problem reads no datum “{name}”.")
_NEVER_RUNS = Text(" — правило «{id}» не работает.", " — the rule of “{id}” does not work.")


def typos(homework: Homework) -> list[Text]:
    """Each names the file and the line."""
    source = homework.source or Path(homework.folder or "", "tasks.py")
    found = [
        at(source, line_of(source, task.id, name), Text.same(f"{task.id}: ") + message.format(name=name))
        for task in homework.tasks
        for message, name in _unknown_names(task, _cases(homework, task), source.parent)
    ]
    if homework.source:
        siblings = dict.fromkeys([homework, *(other for other in homeworks().values() if other.source == source)])
        cases = [case for sibling in siblings for task in sibling.tasks for case in _cases(sibling, task)]
        declared = dict.fromkeys(one for case in cases for one in deviations_of(case.reference.problem))
        found += _problem_names(source)
        found += [typo for one in declared if _is_from(one, source) for typo in _faulty_rules(one, cases, source)]
    return list(dict.fromkeys(found))


def _cases(homework: Homework, task: Task) -> list[ProblemCase]:
    try:
        cases = [find_case(homework, task, number) for number in range(_CASES_TRIED)]
    except InputError:  # The fairness check reports a task that has no cases.
        return []
    return [case for case in cases if isinstance(case, ProblemCase)]


def _unknown_names(task: Task, cases: Sequence[ProblemCase], folder: Path) -> Iterator[tuple[Text, str]]:
    lessons = [*lessons_folder("ru").glob("*.ipynb"), *folder.glob("*.ipynb"), *folder.glob("course/*/*.ipynb")]
    if task.lesson and not any(lesson.name.startswith(task.lesson) for lesson in lessons):
        yield _NO_LESSON, task.lesson
    if isinstance(task, Direct):
        yield from ((_NOT_ASKED, key) for key in task.weights if key not in task.ask)
    if isinstance(task, Direct) and cases:
        reference = cases[0].reference
        known = {one.id for one in (*deviations_of(reference.problem), *reference.mistakes)}
        yield from ((_NO_MISTAKE, id) for id in task.faint if id not in known)
    if isinstance(task, Review) and cases:
        keys = {key for case in cases for key in case.solution.steps}
        yield from ((_NO_LINE, line) for line in task.lines if not any(fnmatchcase(key, line) for key in keys))


def _problem_names(source: Path) -> Iterator[Text]:
    """Names of problems as the file writes them: a declaration for a misspelt one would apply to nothing."""
    declared: Counter[object] = Counter()
    for call in (node for node in ast.walk(ast.parse(source.read_bytes())) if isinstance(node, ast.Call)):
        function = ast.unparse(call.func).rpartition(".")[2]
        named = call.args[:1] if function in ("problem", "free_choice") else []
        named += [part for word in call.keywords if word.arg == "problems" for part in ast.walk(word.value)]  # type: ignore[misc]
        for name in (node for node in named if isinstance(node, ast.Constant)):
            declared[name.value] += function == "problem"
            if name.value not in problem_names():
                yield at(source, name.lineno, _NO_PROBLEM.format(name=name.value))
            elif function == "problem" and declared[name.value] > 1:
                yield at(source, name.lineno, _TWICE.format(name=name.value))


def _is_from(deviation: Deviation, source: Path) -> bool:
    codes = (getattr(rule, "__code__", None) for rule in (*deviation.steps.values(), deviation.given))
    return any(code and code.co_filename == str(source) for code in codes)


def _faulty_rules(deviation: Deviation, cases: Sequence[ProblemCase], source: Path) -> Iterator[Text]:
    cases = [case for case in cases if not deviation.problems or case.reference.problem.name in deviation.problems]
    for target, rule in deviation.steps.items():
        alone = replace(deviation, steps={target: rule})
        steps = [context for case in cases for context in _contexts(case) if alone.rule_for(context.step)]
        if cases and not steps and isinstance(target, str):
            yield at(source, line_of(source, deviation.id, target), _NO_STEP.format(name=target))
        yield from _failure(deviation, lambda context, rule=rule: _checked(rule(context), context.step), steps, source)  # type: ignore[misc]
    if change := deviation.given:
        yield from _failure(deviation, lambda case: _check_read(case, change(case.solution.given)), cases, source)


def _contexts(case: ProblemCase) -> Iterator[StepContext]:
    earlier: dict[str, Step] = {}
    for key, step in case.solution.steps.items():
        yield StepContext(step, dict(earlier), case.solution.given)
        earlier[key] = step


def _checked(value: Any, step: Step) -> object:
    return float(value) if isinstance(step.subject, Quantity) else step.subject.validate(value)


def _check_read(case: ProblemCase, changed: Any) -> None:
    from soilmech.problems import solve

    added = changed.keys() - case.solution.given.keys()
    if added and (unused := added & {*solve(case.reference.problem, case.solution.given | changed).data.unused()}):
        raise InputError(_NO_DATUM.format(name=min(unused)))


def _failure(deviation: Deviation, run: Callable[[Any], object], tries: Sequence[Any], source: Path) -> Iterator[Text]:
    errors = []
    for one in tries:
        try:
            run(one)
        except Exception as error:
            errors.append(error)
    if len(errors) < len(tries):
        errors = [error for error in errors if isinstance(error, _NEVER_MEANT)]
    if errors:
        yield described(errors[0], source, deviation.id) + _NEVER_RUNS.format(id=deviation.id)
