"""The three rungs of a hint: the place in a lesson, the method, and the same work on other numbers."""

from collections.abc import Callable, Iterable, Sequence
from pathlib import Path
from typing import Any, TypeVar

from soilmech.display.blocks import Block, Grid, Paragraph, Title, Worked
from soilmech.display.html import mathjax
from soilmech.display.working import step_block
from soilmech.homework.hints.method import formula_line, method_blocks, way_of
from soilmech.homework.hints.others import betrays, distance, numbers_in, others
from soilmech.homework.marking.marks import write
from soilmech.homework.marking.naming import name_of_step
from soilmech.homework.notebooks.lesson_link import place_in_lessons
from soilmech.homework.notebooks.pages import page
from soilmech.homework.tasks.base import Case
from soilmech.homework.tasks.coding import CodingCase
from soilmech.homework.tasks.inverse import InverseCase
from soilmech.homework.tasks.problem_task import ProblemCase
from soilmech.homework.tasks.review import ReviewCase
from soilmech.homework.variants.draw import Draw
from soilmech.steps import Formula, Quantity, Solution, Step
from soilmech.text import Lang, Text

Item = TypeVar("Item")

RUNGS = (
    Text("1. Где это в уроке", "1. Where the lesson has it"),
    Text("2. Как это находят", "2. How it is found"),
    Text("3. То же на других числах", "3. The same on other numbers"),
)
# An example's result is this far from the student's if one can be found, and never nearer than the second.
_FAR, _FAR_ENOUGH = 0.15, 0.04
_CODE_EXAMPLES = 3

_NO_EXAMPLE = Text(
    "Примера, который не выдал бы ваш ответ, здесь нет. Посмотрите этот шаг в уроке.",
    "There is no example that would not give your answer away. See this step in the lesson.",
)
_ON_THE_WAY = Text(
    'По пути понадобится: {names}. Подсказка к такому шагу: `{task}.hint("{key}")`.',
    'On the way you need: {names}. For a hint on such a step: `{task}.hint("{key}")`.',
)
_CHECK_IT = Text(
    ' Проверка своего числа: `{task}.check("{key}", ...)`.', ' To check yours: `{task}.check("{key}", ...)`.'
)
_BACKWARDS = Text(
    "Запишите прямой расчёт величины {target}, считая {unknown} неизвестным, и выразите {unknown}. Если выразить "
    "не удаётся, подбирайте: сделайте прямой расчёт при двух пробных значениях и интерполируйте между ними.",
    "Write out the forward calculation of {target} with {unknown} as the unknown, and solve for {unknown}. If it "
    "cannot be isolated, search: calculate forwards for two trial values and interpolate between them.",
)
_LINE_BY_LINE = Text(
    "Пересчитайте строки по порядку, каждую по условию и числам из строк выше. Нужна первая, которая не сойдётся.",
    "Redo the lines in order, each from the data and the lines above it. You want the first that disagrees.",
)
_OTHER_SHEET = Text(
    "В другом расчёте стояло: {name} — {value}. {advice}", "Another sheet had: {name}: {value}. {advice}"
)
_FUNCTION = Text(
    "Сначала решите пример из условия на бумаге. Затем запишите те же действия по одному в строке после "
    "`def f({names}):`, с отступом, а результат верните через `return`. Сравните свою функцию с примером, вызвав её.",
    "First work the statement's example on paper. Then write the same operations, one a line and indented, after "
    "`def f({names}):`, and hand the result back with `return`. Call your function to compare it with the example.",
)
_FORMULA = Text(
    'Сначала решите пример из условия на бумаге. Затем создайте символы, `{names} = sympy.symbols("{names}")`, и '
    "запишите те же действия с ними вместо чисел. Числа в формулу подставляет `subs`.",
    'First work the statement\'s example on paper. Then make the symbols, `{names} = sympy.symbols("{names}")`, and '
    "write the same operations with them in place of the numbers. `subs` puts numbers into a formula.",
)


def ladder_html(case: Case, key: str, height: int, variable: str, lang: Lang, *, offers_checks: bool) -> str:
    """The lowest `height` rungs for an answer or another step. They do not depend on what the student has answered."""
    step = _step_of(case, key)
    # An untrusted notebook would flatten MathML into another formula.
    rungs: tuple[Callable[[], str], ...] = (
        lambda: place_in_lessons(case.task.lesson, step, lang, Path.cwd()),
        lambda: page(_method(case, key, lang) + _needs(case, step, variable, lang, offers_checks), mathjax),
        lambda: page(_example(case, key, lang) or [Paragraph(_NO_EXAMPLE(lang))], mathjax),
    )
    return "".join(page([Title(title(lang), 3)]) + rung() for title, rung in zip(RUNGS[:height], rungs, strict=False))


def _step_of(case: Case, key: str) -> Step | None:
    if isinstance(case, ReviewCase) or not isinstance(case, ProblemCase):
        return None
    return _steps(case, case.task.target if isinstance(case, InverseCase) and key == case.name else key)[0]


def _steps(case: ProblemCase, key: str) -> list[Step]:
    return [one.solution.steps[key] for one in (*others(case), case) if key in one.solution.steps]


def _method(case: Case, key: str, lang: Lang) -> list[Block]:
    def ways(key: str) -> list[Block]:
        assert isinstance(case, ProblemCase)
        return method_blocks(_steps(case, key), lang, with_tables=not case.task.tables)

    if key in case.task.advice:
        return [Paragraph(case.task.advice[key](lang))]
    match case:
        case CodingCase():
            advice = _FORMULA if isinstance(case.routine.model, str) else _FUNCTION
            return [Paragraph(advice.format(names=", ".join(case.names))(lang))]
        case ReviewCase():
            blocks: list[Block] = [Paragraph(_LINE_BY_LINE(lang))]
            for number, line in enumerate(case.lines, 1):
                title = Text("Строка {number}", "Line {number}").format(number=number)
                # A line that only the mistake brought about is in no sound solution.
                found = _steps(case, line.key) or [line]
                blocks += [Title(title(lang), 3), *method_blocks(found, lang, with_tables=False)]
            return blocks
        case InverseCase() if key == case.name:
            advice = _BACKWARDS.format(target=case.goal.symbol, unknown=case.quantity.symbol)
            return [Paragraph(advice(lang)), *ways(case.task.target)]
        case ProblemCase():
            return ways(key)
    return []


def _needs(case: Case, step: Step | None, variable: str, lang: Lang, offers_checks: bool) -> list[Block]:
    """The inputs that are worked out on the way and not asked for."""
    if step is None or not isinstance(case, ProblemCase):
        return []
    key, asked = step.key, {question.key for question in case.questions}
    needs = {
        source: name_of_step(one.solution, source)
        for one in (*others(case), case)
        if key in one.solution.steps
        for source in _sources(one.solution, key)
        if source not in asked
    }
    if not needs:
        return []
    names = Text.join(
        ", ", (name + Text.same(f" (`{source}`)" * (name.en != source)) for source, name in needs.items())
    )
    first = next(iter(needs))
    told = _ON_THE_WAY.format(names=names, task=variable, key=first)
    told += _CHECK_IT.format(task=variable, key=first) if offers_checks else Text.same("")
    return [Paragraph(told(lang))]


def _sources(solution: Solution, key: str) -> Iterable[str]:
    """The earlier steps that a step's inputs are, in its own or an enclosing part."""
    step, parts, keys = solution.steps[key], key.split(".")[:-1], list(solution.steps)
    earlier = keys[: keys.index(key)]
    for name, value in step.inputs.items():
        places = (".".join([*parts[:depth], name]) for depth in range(len(parts), -1, -1))
        yield from [place for place in places if place in earlier and solution[place] == value][:1]


def _example(case: Case, key: str, lang: Lang) -> list[Block]:
    match case:
        case CodingCase():
            return [_more_results(case, lang)]
        case ReviewCase():
            return _other_review(case, lang)
        case InverseCase() if key == case.name:
            for other in _farthest_first(others(case), [one.drawn for one in others(case)], case.drawn):
                if not betrays(numbers_in(other.working("en")), case.drawn, case.quantity):
                    return other.working(lang)
        case ProblemCase():
            return [step_block(step, lang) for step in _other_steps(case, key)]
    return []


def _other_steps(case: ProblemCase, key: str) -> list[Step]:
    """One example of each way to find a number. Of a class, one that cannot be told by elimination."""
    found = [one for one in others(case) if key in one.solution.steps]
    found.sort(key=lambda one: _shares_an_answer(case, one.solution, key))
    steps = [one.solution.steps[key] for one in found]
    own = case.solution.steps.get(key) or steps[0]
    if not isinstance(own.subject, Quantity):
        outcomes = {step.value: step for step in reversed(steps)}
        if len(outcomes) == 2:
            return sorted(outcomes.values(), key=lambda step: str(step.value))
        return [step for step in steps if step.value != own.value][:1] if len(outcomes) > 2 else []
    chosen: dict[object, Step] = {}
    for step in _farthest_first(steps, [float(step.value) for step in steps], float(own.value)):
        if way_of(step) not in chosen and not betrays(_numbers_of(step), float(own.value), own.subject):
            is_asked_of = key in case.solution.steps
            if not (is_asked_of and case.reference.is_honest(key, step.value)):
                chosen[way_of(step)] = step
    return [chosen[way] for way in dict.fromkeys(map(way_of, _steps(case, key))) if way in chosen]


def _shares_an_answer(case: ProblemCase, other: Solution, key: str) -> bool:
    asked = {question.key for question in case.questions} & case.solution.steps.keys()
    return any(other[source] == case.solution[source] for source in _sources(other, key) if source in asked)


def _numbers_of(step: Step) -> set[float]:
    """A formula's own constants are the same for everyone."""
    shown = numbers_in([step_block(step, "en")])
    if isinstance(step.method, Formula) and isinstance(step.subject, Quantity):
        shown -= numbers_in([Worked("", [formula_line(step.method, step.subject, "en")])])
    return shown | {abs(float(step.value))}


def _farthest_first(items: Sequence[Item], values: Sequence[float], own: float) -> list[Item]:
    ranked = sorted(zip(items, values, strict=True), key=lambda pair: -min(distance(pair[1], own), _FAR))
    return [item for item, value in ranked if distance(value, own) >= _FAR_ENOUGH]


def _other_review(case: ReviewCase, lang: Lang) -> list[Block]:
    """Another mistake in another line. With only two to choose from, that would tell the student's."""
    if len({other.wrong.key for other in others(case)}) <= 2:
        return []
    right = case.solution.steps[case.wrong.key]
    for other in others(case):
        step = other.solution.steps[other.wrong.key]
        if other.planted is case.planted or step.key == right.key:
            continue
        name = name_of_step(other.solution, step.key)
        told = _OTHER_SHEET.format(name=name, value=write(other.wrong), advice=other.planted.advice)
        shown = numbers_in([Paragraph(told.en), step_block(step, "en")])
        if not (isinstance(right.subject, Quantity) and betrays(shown, float(right.value), right.subject)):
            return [Paragraph(told(lang)), step_block(step, lang)]
    return []


def _more_results(case: CodingCase, lang: Lang) -> Grid:
    """The formula is the answer here, so the examples are bare results."""
    draw, result = Draw("hint", case.task.id), case.routine.result
    rows = []
    for inputs in (case.routine.sample(draw) for _ in range(_CODE_EXAMPLES)):
        output: Any = case.routine(inputs)
        rows.append([*(f"{inputs[name]:g}" for name in case.names), result.write(output)(lang)])
    return Grid("", [*(f"`{name}`" for name in case.names), result.name.capitalised()(lang)], rows)
