"""Write a small function or a SymPy formula, which is tried on inputs that the student has not seen."""

import functools
import inspect
import statistics
import textwrap
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, replace
from html import escape
from typing import Any

from soilmech.display.blocks import Block, Paragraph
from soilmech.homework.marking.marker import unread
from soilmech.homework.marking.marks import Mark, Marks, Question
from soilmech.homework.marking.rounding import stands_for
from soilmech.homework.reading.answers import as_written, read_answer
from soilmech.homework.reading.names import options
from soilmech.homework.tasks.base import Case, Data, Task
from soilmech.homework.variants.draw import Draw
from soilmech.steps import Quantity, Subject, Value
from soilmech.steps.arithmetic import Inputs, function_of
from soilmech.text import Lang, Text
from soilmech.workbook.slip import message_advice

_PROBES = 40
# What passed the self-check may miss a rare case among the unseen inputs. A table of outputs misses most of them.
_LEAST_RIGHT_IF_SELF_CHECKED = 0.75
_FUNCTION = Text("функция `f({names})`", "the function `f({names})`")
_FORMULA = Text("формула SymPy из символов `{names}`", "a SymPy formula in the symbols `{names}`")
_EXAMPLE = Text("Например, при `{inputs}` получается {output}.", "For example, `{inputs}` gives {output}.")
_RETURNS = Text("Возможные ответы: {options}.", "The possible results: {options}.")
_FAILED = Text("При вычислении возникла ошибка: {error}", "Evaluating it raised an error: {error}")
_FAILED_AT = Text("При `{inputs}` возникла ошибка: {error}", "`{inputs}` raised an error: {error}")
_PRINTS = Text(
    "Функция печатает результат, но не возвращает его: замените `print(...)` на `return ...`.",
    "The function prints its result and does not hand it back: write `return ...` in place of `print(...)`.",
)
_RETURNS_NOTHING = Text(
    "При `{inputs}` функция ничего не возвращает: каждая её ветвь должна кончаться строкой с `return`.",
    "The function returns nothing for `{inputs}`: each of its branches must end in a line with `return`.",
)
_NOT_CODE = Text("Нужна {what}, а не её значение.", "The answer must be {what}, not its value.")
_MISSES = Text(
    "Верных результатов {right} из {count}. Одна из ошибок — при `{inputs}`: посчитайте этот случай вручную.",
    "{right} of {count} results are right. One wrong result is for `{inputs}`: work that case out by hand.",
)


@dataclass(frozen=True, eq=False)
class Routine:
    """One thing to program. `model` is a self-contained function, which may use `math`, or a SymPy expression."""

    text: Text
    result: Subject
    model: Callable[..., Value] | str
    sample: Callable[[Draw], Mapping[str, float]]
    """Inputs by name, in the order of the function's parameters."""
    edges: Sequence[Mapping[str, float]] = ()
    """Inputs that are always tried, such as class bounds."""
    tolerance: float = 0.005
    """The share by which rounding the steps may move the result."""

    def __call__(self, inputs: Mapping[str, float]) -> Value:
        if isinstance(self.model, str):
            return float(_compiled(self.model, tuple(inputs))(inputs))
        return self.model(**inputs)

    def source(self, names: Sequence[str], answer: str) -> str:
        """A notebook cell that solves the task."""
        if isinstance(self.model, str):
            symbols = f'{", ".join(names)} = symbols("{" ".join(names)}")'
            return f"from sympy import *\n\n{symbols}\n{answer} = {self.model}"
        code = textwrap.dedent(inspect.getsource(self.model))
        return "import math\n\n" * ("math." in code) + f"{code}\n{answer} = {self.model.__name__}"


@dataclass(frozen=True, eq=False, kw_only=True)
class Coding(Task):
    routines: Sequence[Routine]
    """Each student gets one. With four or more, a classmate's code is of little use."""

    def draw(self, draw: Draw) -> Data:
        return {"routine": draw.integer(0, len(self.routines) - 1)}

    def case(self, data: Data, number: int) -> "CodingCase":
        return CodingCase(self, data, number)


class CodingCase(Case):
    task: Coding

    def __init__(self, task: Coding, data: Data, number: int, *, is_self_check: bool = False) -> None:
        self.task, self.data, self.number, self.given = task, data, number, {}
        self.routine: Routine = task.routines[data["routine"]]
        self._at_home = self._drawn("self-check")
        self._unseen = [] if is_self_check else self._drawn("marking")
        self.probes = [*self._unseen, *self._at_home]
        self.names = list(self.probes[0])
        self.rows = [[probe[name] for name in self.names] for probe in self.probes]
        self.what = (_FORMULA if isinstance(self.routine.model, str) else _FUNCTION).format(names=", ".join(self.names))
        model = self.routine.model
        self.questions = [Question("f", self.what, Text.same(model if isinstance(model, str) else model.__name__))]

    def for_self_check(self) -> "CodingCase":
        return CodingCase(self.task, self.data, self.number, is_self_check=True)

    def payload(self, lang: Lang) -> Data:
        given = {"routine": self.data["routine"] + 1}
        return super().payload(lang) | {"given": given, "probing": {"parameters": self.names, "probes": self.rows}}

    def key(self) -> Mapping[str, object]:
        return {"f": lambda *inputs: self.routine(dict(zip(self.names, inputs, strict=True)))}

    def mark(self, answers: Mapping[str, object]) -> Marks:
        question = self.questions[0]
        match answers.get("f"):
            case None:
                mark = Mark(question, "missing")
            # Answers stored by version 0.1 hold the unseen inputs alone.
            case {"outputs": list(outputs)} if outputs and len(outputs) in (len(self.probes), len(self._unseen)):
                mark = self._judge(outputs)
            case {"failed": str(error)}:
                mark = Mark(question, "invalid", "f", _FAILED.format(error=_explained(error)))
            case {"prints": True}:
                mark = Mark(question, "invalid", "f", _PRINTS)
            case other:
                mark = Mark(question, "invalid", other, _NOT_CODE.format(what=self.what))
        return Marks({"f": mark})

    def unread(self, question: Question, answer: object) -> Mark | None:
        has_results = isinstance(answer, dict) and "outputs" in answer
        return None if has_results else self.mark({"f": answer}).answers["f"]

    def objection(self) -> str | None:
        return (
            None if len({self.routine(probe) for probe in self._unseen or self.probes}) > 1 else "a constant would pass"
        )

    def data_blocks(self, lang: Lang) -> list[Block]:
        inputs, result = self.routine.sample(Draw("example", self.task.id, self.number)), self.routine.result
        output: Any = self.routine(inputs)
        example = _EXAMPLE.format(inputs=written_inputs(inputs), output=result.write(output))
        if not isinstance(result, Quantity):
            example = _RETURNS.format(options=options(result)) + Text.same(" ") + example
        return [Paragraph(self.routine.text(lang)), Paragraph(example(lang))]

    def solution_html(self, lang: Lang) -> str:
        # At home only practice shows a solution. Its sheet is `task`: pasted in, it must not replace a graded answer.
        sheet = self.task.id if self._unseen else "task"
        return f"<pre>{escape(self.routine.source(self.names, f'{sheet}.f'))}</pre>"

    def key_html(self, lang: Lang) -> str:
        return self.solution_html(lang)

    def _drawn(self, purpose: str) -> list[Mapping[str, float]]:
        draw = Draw("probes", self.task.id, self.number, purpose)
        return [*(self.routine.sample(draw) for _ in range(_PROBES)), *self.routine.edges]

    def _judge(self, outputs: Sequence[object]) -> Mark:
        tried = list(zip(self.probes, outputs, strict=False))
        are_right = [self._is_right(probe, output) for probe, output in tried]
        if self._passes(are_right):
            return Mark(self.questions[0], "correct", "f")
        probe, output = tried[are_right.index(False)]
        match output:
            case {"failed": str(error)}:
                reason = _FAILED_AT.format(inputs=written_inputs(probe), error=_explained(error))
                return Mark(self.questions[0], "invalid", "f", reason)
            case None:
                reason = _RETURNS_NOTHING.format(inputs=written_inputs(probe))
            case _:
                reason = _MISSES.format(right=sum(are_right), count=len(tried), inputs=written_inputs(probe))
        return Mark(self.questions[0], "wrong", "f", reason)

    def _passes(self, are_right: Sequence[bool]) -> bool:
        """Right on all the unseen inputs; or on all those of the self-check, and not by having learnt them."""
        unseen, at_home = are_right[: len(self._unseen)], are_right[len(self._unseen) :]
        if unseen and all(unseen):
            return True
        new = [right for probe, right in zip(self._unseen, unseen, strict=True) if probe not in self._at_home]
        return bool(at_home) and all(at_home) and sum(new) >= _LEAST_RIGHT_IF_SELF_CHECKED * len(new)

    def _is_right(self, probe: Mapping[str, float], output: object) -> bool:
        result, expected = self.routine.result, self.routine(probe)
        if unread(replace(self.questions[0], subject=result), output):
            return False
        value = read_answer(output, result)
        if isinstance(result, Quantity):
            margin = self.routine.tolerance * max(abs(float(expected)), self._usual_size)
            return stands_for(float(value), float(expected) - margin, float(expected) + margin, result)
        return value == expected

    @functools.cached_property
    def _usual_size(self) -> float:
        """A result near zero is a small difference, which rounding moves as much as any other result."""
        return statistics.median(abs(float(self.routine(probe))) for probe in self._at_home)


def _explained(error: str) -> Text:
    return Text.join(". ", filter(None, (Text.same(as_written(error)), message_advice(error))))


def written_inputs(inputs: Mapping[str, float]) -> str:
    return ", ".join(f"{name} = {value:g}" for name, value in inputs.items())


@functools.cache
def _compiled(expression: str, names: tuple[str, ...]) -> Callable[[Inputs], float]:
    return function_of(expression.replace("^", "**"), names, functions={})
