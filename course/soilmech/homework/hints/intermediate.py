"""Check a value that carries no points. The verdict names no number, no direction and no mistake."""

import contextlib
from collections.abc import Iterator, Mapping, Sequence
from functools import partial

from soilmech.errors import InputError
from soilmech.homework.hints.others import others
from soilmech.homework.marking.marker import chosen_keys, mark_answers, question_for, unread
from soilmech.homework.marking.marks import Mark, Question
from soilmech.homework.marking.naming import part_title
from soilmech.homework.marking.rounding import half_unit
from soilmech.homework.reading.answers import as_written, read_answer
from soilmech.homework.tasks.base import Case
from soilmech.homework.tasks.direct import DirectCase
from soilmech.homework.tasks.problem_task import ProblemCase
from soilmech.homework.tasks.review import ReviewCase
from soilmech.homework.tasks.stage import StageCase
from soilmech.steps import Quantity, Solution, Step
from soilmech.steps.records import ResultTable
from soilmech.text import Text
from soilmech.workbook.spelling import bare_key

_NONE_HERE = Text(
    "В этой задаче промежуточные значения не проверяются. Поможет подсказка: hint().",
    "This task has no intermediate values to check. Try hint().",
)
_NO_SUCH_STEP = Text("В решении нет величины «{name}». Есть: {keys}.", "No step is called “{name}”. There are: {keys}.")
_ROWS = Text(" Строку таблицы проверяют так: check({row}).", " To check a row of the table: check({row}).")
_WHICH = Text("Величин «{name}» в решении несколько: {keys}.", "Several steps are called “{name}”: {keys}.")
_CHOOSE_FIRST = Text(
    "Сначала запишите в ответ {keys}: от вашего выбора зависят следующие значения.",
    "First assign {keys}: the later values depend on your choice.",
)
# One wording for a wrong value and for a step that this variant lacks: its absence may be an answer.
_UNCONFIRMED = Text(
    "В решении вашего варианта такого значения здесь нет.", "Your variant's solution has no such value here."
)
_OFF_THE_GRID = Text(
    " Либо оно неверно, либо такой строки в таблице нет.", " Either it is wrong, or the table has no such row."
)
_FOLLOWS = Text(
    "Следует из ваших чисел, но среди них есть неверное.", "This follows from your numbers, but one of them is wrong."
)


def check_values(case: Case, values: Mapping[str, object], answers: Mapping[str, object]) -> list[Mark]:
    """`values` go by key or symbol. With the first column of a result table among them, they are a row of it."""
    case = _with_steps(case)
    if isinstance(case, StageCase):
        if lacking := case.unchosen(answers):
            raise InputError(_CHOOSE_FIRST.format(keys=", ".join(lacking)))
        case = case.as_designed(answers)
    if is_row := bool(_row(case, values)):
        case = next((one for one in _gridded(case) if any(has for _, has, _ in _row(one, values))), case)
    asked = {question.key: question for question in case.questions_so_far} if isinstance(case, DirectCase) else {}
    found = _row(case, values) or [(*_step(case, name), value) for name, value in values.items()]
    checked = {question.key: (question, value) for question, is_own, value in found if is_own}
    order = [*case.solution.steps, *(key for one in others(case) for key in one.solution.steps)]
    given = {**answers, **{key: value for key, (_, value) in checked.items()}}
    free = [key for key in chosen_keys(case.reference) if key in asked and unread(asked[key], given.get(key))]
    later = list(dict.fromkeys(order))[min(map(order.index, free)) :] if free else []
    if any(question.key in later and question.key not in free for question, _, _ in found):
        raise InputError(_CHOOSE_FIRST.format(keys=", ".join(free)))
    questions = asked | {key: question for key, (question, _) in checked.items()}
    conditions = case.task.worded_conditions if isinstance(case, DirectCase) else None
    marks = mark_answers(case.reference, list(questions.values()), given, conditions).answers

    def verdict(question: Question, is_own: bool, value: object) -> Mark:
        if mark := unread(question, value):
            return mark
        if not (is_own and marks[question.key].is_credited):
            return Mark(question, "wrong", value, _UNCONFIRMED + _OFF_THE_GRID if is_row else _UNCONFIRMED)
        is_right = marks[question.key].verdict == "correct"
        return Mark(question, "correct", value) if is_right else Mark(question, "wrong", value, _FOLLOWS)

    return [verdict(*one) for one in found]


def find_step(case: Case, name: str) -> Question:
    return _step(_with_steps(case), name)[0]


def _with_steps(case: Case) -> ProblemCase:
    """Checking the lines of a review one by one would find the wrong one with no work."""
    if isinstance(case, ReviewCase) or not isinstance(case, ProblemCase):
        raise InputError(_NONE_HERE)
    return case


def _gridded(case: ProblemCase) -> Iterator[ProblemCase]:
    """The case itself, then as each honest alternative restates it: thinner sublayers give a table other rows."""
    yield case
    for way in case.reference.ways:
        if len(way) == 1 and way[0].given:
            with contextlib.suppress(InputError):
                yield _with_steps(case.task.case(dict(way[0].misread(case.data)), case.number))


def _step(case: ProblemCase, name: str) -> tuple[Question, bool]:
    """The step that a name means in any variant, and whether the student's has it."""
    solutions = [one.solution for one in (*others(case), case)]
    known = {key: solution for solution in solutions for key in solution.steps}
    steps = [solution.steps[key] for key, solution in known.items()]
    meant = (
        [step for step in steps if bare_key(step.key) == bare_key(name)]
        or [step for step in steps if "." not in step.key and _is_called(step.subject, name)]
        or [step for step in steps if _is_called(step.subject, name)]
    )
    if len(meant) == 1:
        key = meant[0].key
        return question_for(meant[0], part=part_title(known[key], key)), key in case.solution.steps
    # The student's own variant adds no name to the list.
    listed = {key: None for one in solutions[:-1] or solutions for key, step in one.steps.items() if not step.hidden}
    if isinstance(case, StageCase) and case.task.after:
        earlier = case.task.after.case(case.data, case.number).solution.steps
        listed = {key: None for key in listed if key not in earlier}
    choices = [step.key for step in meant if step.key in listed]
    message = (_WHICH if choices else _NO_SUCH_STEP).format(name=as_written(name), keys=", ".join(choices or listed))
    for table in _tables(solutions[0])[:1]:
        keys = [column.key for column in table.columns if isinstance(column, Quantity)]
        message += _ROWS.format(row=", ".join(f"{key}=..." for key in keys))
    raise InputError(message)


def _is_called(subject: object, name: str) -> bool:
    names = (getattr(subject, "key", ""), getattr(subject, "symbol", ""))
    return bare_key(name.replace("'", "′")) in (bare_key(one) for one in names if one)


def _tables(solution: Solution) -> list[ResultTable]:
    """Those whose rows go by a number that is no step, such as a depth, and hold steps."""
    tables = (record for record in solution.records if isinstance(record, ResultTable) and record.rows)
    return [
        table
        for table in tables
        if isinstance(table.columns[0], Quantity)
        and not any(map(partial(_is_index_of, table), solution.steps.values()))
        and any(_behind(solution, table, row) for row in table.rows)
    ]


def _is_index_of(table: ResultTable, step: Step) -> bool:
    """A part's table is not about the steps of its subsections."""
    part, key = table.key.rpartition(".")[0], getattr(table.columns[0], "key", "")
    return step.key == f"{part}.{key}" if part else step.subject.key == key


def _row(case: ProblemCase, values: Mapping[str, object]) -> list[tuple[Question, bool, object]]:
    """Of several tables with these columns, as two footings have, the one that the values fit best."""

    def fitting(row: list[tuple[Question, bool, object]]) -> tuple[int, int]:
        own = [(case.solution.steps[question.key], value) for question, has, value in row if has]
        return sum(_fits(case, step, value) for step, value in own), len(own)

    return max(_rows(case, values), key=fitting, default=[])


def _rows(case: ProblemCase, values: Mapping[str, object]) -> Iterator[list[tuple[Question, bool, object]]]:
    for table in _tables(case.solution):
        index = table.columns[0]
        at = next((name for name in values if _is_called(index, name)), None)
        columns = {name: next((one for one in table.columns if _is_called(one, name)), None) for name in values}
        if at is None or len(values) == 1 or not all(isinstance(one, Quantity) for one in columns.values()):
            continue
        assert isinstance(index, Quantity)
        if mark := unread(Question(index.key, index, Text.same("")), values[at]):
            raise InputError(Text.same(f"{at}: ") + (mark.reason if mark.reason.en else mark.label))
        place = float(read_answer(values[at], index))
        where = Text.same(f"{index.symbol} = ") + index.write(place)
        rows = [
            row
            for row in table.rows
            if isinstance(row[0], int | float) and abs(row[0] - place) <= 1.01 * half_unit(index)
        ]
        behind = [_behind(case.solution, table, row) for row in rows]
        found = []
        for name, column in columns.items():
            if name != at and isinstance(column, Quantity):
                # Two rows share a depth where a stress jumps.
                steps = [one[column.key] for one in behind if column.key in one]
                steps.sort(key=lambda step: not _fits(case, step, values[name]))
                question = Question(steps[0].key if steps else column.key, column, Text.same(""), part=where)
                found.append((question, bool(steps), values[name]))
        yield found


def _fits(case: ProblemCase, step: Step, value: object) -> bool:
    return not unread(question_for(step), value) and case.reference.is_honest(
        step.key, read_answer(value, step.subject)
    )


def _behind(solution: Solution, table: ResultTable, row: Sequence[object]) -> dict[str, Step]:
    """By column, the steps whose values a row shows."""
    return {
        column.key: step
        for column, cell in zip(table.columns, row, strict=True)
        if isinstance(column, Quantity)
        for step in reversed([*solution.steps.values()])
        if step.value == cell and isinstance(step.subject, Quantity) and step.subject.unit == column.unit
    }
