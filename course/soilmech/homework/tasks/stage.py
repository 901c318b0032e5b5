"""One stage of a design in which each choice feeds the next.

A stage's problem is the whole calculation up to that stage. It is marked with all the answers so far, so an earlier
error is carried and not charged again, and only its own marks are kept. No later answer can change them.
"""

import copy
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property

from soilmech.display.blocks import Block, Grid, Paragraph
from soilmech.display.grids import given_blocks
from soilmech.display.working import solution_blocks
from soilmech.homework.marking.marker import chosen_keys, count_errors, mark_answers, own_reference, unread
from soilmech.homework.marking.marks import Mark, Marks, Question, write
from soilmech.homework.marking.reference import Reference
from soilmech.homework.notebooks.pages import page
from soilmech.homework.reading.answers import read_answer
from soilmech.homework.tasks.base import Data
from soilmech.homework.tasks.direct import Direct, DirectCase
from soilmech.steps import Given, Quantity, Solution, Value
from soilmech.text import Lang, Text

_ENOUGH_NUMBERS, _LEAST_RIGHT, _MANY_ERRORS = 12, 0.35, 8
_ANOTHER_SITE = Text(
    "Из ваших исходных данных это не получается, как и большинство чисел этапа 1, поэтому ошибки дальше не "
    "переносятся. Проверьте идентификатор в первой ячейке.",
    "This does not follow from your data. Nor do most numbers of stage 1, so errors are not carried forward. "
    "Check the id in the first cell.",
)
_ONE_DESIGN = Text(
    "Это одно из верных решений. При другом выборе слоя, глубины или размеров числа будут другими.",
    "This is one sound design. Another layer, depth or size gives other numbers.",
)
_NOT_CHOSEN = Text(
    "У вас нет годного значения {keys}, поэтому ответы этапа сверялись с решением, где выбор сделан за вас.",
    "You have no usable choice of {keys}, so this stage was compared with a solution that chooses for you.",
)
_NOT_BY_OWN_NUMBERS = Text(
    "По вашим же числам условие не выполнено. Сравните их с пределами ещё раз.",
    "By your own numbers a condition is not met. Compare them with the limits again.",
)
_JUDGED_FOR = Text("Этап проверен для вашего выбора: {choices}.", "This stage is judged for your choices: {choices}.")


@dataclass(frozen=True, eq=False, kw_only=True)
class Stage(Direct):
    after: "Stage | None" = None
    reads: Sequence[str]
    """The keys of the drawn data that this stage is the first to use."""
    layouts: Mapping[str, Callable[[Data, Lang], Grid]] = field(default_factory=dict)
    """By key, the data that are printed as a table of their own making."""
    required: Mapping[str, Text] = field(default_factory=dict)
    """Verdicts that a sound design meets, with what to tell a student who rightly finds that theirs does not."""
    remarks: Callable[[Solution, Data], Mapping[str, Text]] = lambda solution, data: {}
    """By answer, what to say of a sound choice, given the solution for it and all the drawn data."""

    @property
    def so_far(self) -> list["Stage"]:
        return [*(self.after.so_far if self.after else ()), self]

    def case(self, data: Data, number: int) -> "StageCase":
        return StageCase(self, data, number)


class StageCase(DirectCase):
    task: Stage

    def __init__(self, task: Stage, data: Data, number: int, chosen: Mapping[str, object] | None = None) -> None:
        """`chosen` are choices that are fixed as data, and so not asked."""
        known = {key for stage in task.so_far for key in stage.reads}
        asked = replace(task, ask=[key for key in task.ask if key not in chosen]) if chosen else task
        super().__init__(asked, {key: data[key] for key in data if key in known} | dict(chosen or {}), number)
        self.task, self.data, self._remarks = task, data, dict[Reference, Mapping[str, Text]]()
        self._chosen, self._is_alone = dict(chosen or {}), False

    @property
    def questions_so_far(self) -> Sequence[Question]:
        return self.questions if self._is_alone else self._all_questions

    @cached_property
    def _all_questions(self) -> list[Question]:
        return [question for stage in self.task.so_far for question in self.questions_of(stage)]

    def answers_in(self, by_task: Mapping[str, Mapping[str, object]]) -> dict[str, object]:
        stages = ((stage, by_task.get(stage.id, {})) for stage in self.task.so_far)
        return {key: given[key] for stage, given in stages for key in stage.ask if key in given}

    def mark(self, answers: Mapping[str, object]) -> Marks:
        if self._is_of_another_site(answers):
            return Marks({one.key: self._marked_alone(one, answers) for one in self.questions})
        marks = mark_answers(self.reference, self.questions_so_far, answers, judged=self.task.ask).answers
        own, lacking = own_reference(self.reference, answers)[0], self.unchosen(answers)
        told = {one.key: self._told(marks[one.key], own, lacking) for one in self.questions}
        told |= self._unmet(told, own)
        return Marks(told | self._basis_told(told, own, lacking))

    def unchosen(self, answers: Mapping[str, object]) -> list[str]:
        """The choices so far that are blank, unreadable or impossible."""
        usable = own_reference(self.reference, answers)[1]
        return [key for key in chosen_keys(self.reference) if key not in usable]

    def as_designed(self, answers: Mapping[str, object]) -> "StageCase":
        """With the student's choices as its data."""
        own = self.as_chosen(answers)
        return self._with({key: own[key] for key in chosen_keys(self.reference)})

    def for_practice(self) -> "StageCase":
        case = self._with({key: self.solution[key] for key in chosen_keys(self.reference) if key not in self.task.ask})
        case._is_alone = True
        return case

    def fits(self, answers: Mapping[str, object]) -> float:
        """The numbers of later stages depend on choices, so they tell nothing of whose site it is."""
        return 0.0 if self.task.after else super().fits(answers)

    def objection(self) -> str | None:
        """Only what no choice can change must be clear of its bounds: a student's own sizes may be near any."""
        if not self.task.accept(self.solution):
            return "not accepted by the task"
        early = self.task.so_far[:2][-1].case(self.data, self.number).reference
        free = [step for steps in early.choice.checks.values() for step in steps] if early.choice else []
        close = [key for key in own_reference(early, {})[0].envelope.close_calls() if key not in free]
        return f"{close[0]} is too close to a bound" if close else None

    def blind_spot(self) -> str | None:
        return None

    def data_blocks(self, lang: Lang) -> list[Block]:
        new: Given = copy.copy(self.solution.data)
        if self.task.after and not self._is_alone:
            told = self.task.after.case(self.data, self.number).given
            new.entries = {key: entry for key, entry in new.entries.items() if key not in told}
        own = {key: grid for stage in self.task.so_far for key, grid in stage.layouts.items() if key in new.entries}
        new.entries = {key: entry for key, entry in new.entries.items() if key not in own}
        return [*(grid(self.given, lang) for grid in own.values()), *given_blocks(new, lang)]

    def key_html(self, lang: Lang) -> str:
        return page([Paragraph(_ONE_DESIGN(lang))]) + super().key_html(lang)

    def solution_blocks(self, lang: Lang) -> list[Block]:
        """Of this stage, and for one sound design of many."""
        done = len(self.task.after.case(self.data, self.number).solution.records) if self.task.after else 0
        own = replace(self.solution, records=self.solution.records[0 if self._is_alone else done :])
        return [Paragraph(_ONE_DESIGN(lang)), *solution_blocks(own, lang)]

    @cached_property
    def _first(self) -> "StageCase":
        return self.task.so_far[0].case(self.data, self.number) if self.task.after else self

    def _is_of_another_site(self, answers: Mapping[str, object]) -> bool:
        """A classmate's design agrees with itself throughout, so carrying its errors would pass half of it."""
        own = self._first.reference
        numbers = [
            (one.key, read_answer(answers[one.key], one.subject))
            for one in self._first.questions
            if isinstance(one.subject, Quantity) and not unread(one, answers.get(one.key))
        ]
        right = sum(own.is_honest(key, value) for key, value in numbers)
        return len(numbers) >= _ENOUGH_NUMBERS and right < _LEAST_RIGHT * len(numbers) and self._needs_many(answers)

    def _needs_many(self, answers: Mapping[str, object]) -> bool:
        """One mistake that is repeated in every element also leaves few numbers right."""
        first = self._first
        return count_errors(first.reference, first.questions, answers) >= _MANY_ERRORS

    def _marked_alone(self, question: Question, answers: Mapping[str, object]) -> Mark:
        if mark := unread(question, answer := answers.get(question.key)):
            return mark
        own = own_reference(self.reference, answers)[0]
        if question.key in chosen_keys(self.reference):
            choices = [one for one in self.questions_so_far if one.key in chosen_keys(self.reference)]
            return mark_answers(self.reference, choices, answers, judged=[question.key]).answers[question.key]
        step = own.solution.steps[question.key]
        mark = Mark(replace(question, expected=write(step)), "correct", answer)
        if own.is_honest(step.key, self._value(mark, own)):
            return self._told(mark, own, ())
        return replace(mark, verdict="wrong", reason=_ANOTHER_SITE)

    def _with(self, chosen: Mapping[str, object]) -> "StageCase":
        return StageCase(self.task, self.data, self.number, {**self._chosen, **chosen})

    def _told(self, mark: Mark, own: Reference, lacking: Sequence[str]) -> Mark:
        key = mark.question.key
        if mark.is_credited and key in self.task.required and self._value(mark, own) is False:
            return replace(mark, verdict="wrong", reason=self.task.required[key])
        if key in chosen_keys(self.reference) and mark.verdict == "correct" and not lacking:
            if own not in self._remarks:
                self._remarks[own] = self.task.remarks(own.solution, self.data)
            return replace(mark, reason=self._remarks[own].get(key, mark.reason))
        return mark

    def _unmet(self, marks: Mapping[str, Mark], own: Reference) -> dict[str, Mark]:
        """Some honest way of working may just pass a design that fails both exactly and by the student's numbers."""
        failed = [
            key for key in self.task.required if key in marks and marks[key].is_credited and not own.solution[key]
        ]
        if not failed:
            return {}
        written = {
            key: self._value(mark, own)
            for key, mark in marks.items()
            if isinstance(mark.question.subject, Quantity) and mark.verdict not in ("missing", "invalid")
        }
        by_own_numbers = own.rework((), written).values
        unmet = (key for key in failed if by_own_numbers.get(key) is False)
        return {key: replace(marks[key], verdict="wrong", reason=_NOT_BY_OWN_NUMBERS) for key in unmet}

    def _basis_told(self, marks: Mapping[str, Mark], own: Reference, lacking: Sequence[str]) -> dict[str, Mark]:
        """Says once which choices the numbers were judged for: a student may have changed one, or left it out."""
        free = chosen_keys(self.reference)
        judged = [mark for key, mark in marks.items() if key not in free and mark.verdict not in ("missing", "invalid")]
        first = next((mark for mark in judged if not mark.is_credited), judged[0] if judged and lacking else None)
        order = list(self.solution.steps)
        earlier = [key for key in free if judged and order.index(key) < order.index(judged[-1].question.key)]
        if first is None or not earlier or (first.is_credited and not set(lacking) & set(earlier)):
            return {}
        if unmade := [f"`{key}`" for key in earlier if key in lacking]:
            words = _NOT_CHOSEN.format(keys=", ".join(unmade))
        else:
            steps = (replace(self.solution.steps[key], value=own.solution[key]) for key in earlier)
            words = _JUDGED_FOR.format(choices=Text.join("; ", (Text.same(f"`{x.key}` = ") + write(x) for x in steps)))
        reason = Text.join(" ", (part for part in (first.reason, words) if part.en))
        return {first.question.key: replace(first, reason=reason)}

    def _value(self, mark: Mark, own: Reference) -> Value:
        return read_answer(mark.answer, own.solution.steps[mark.question.key].subject)
