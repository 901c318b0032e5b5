"""One question on one of a student's answers. It quotes only their data and their own words; the rest is in the key."""

import contextlib
from collections.abc import Collection, Iterator, Mapping
from dataclasses import dataclass, field, replace
from fnmatch import fnmatchcase
from functools import cached_property
from itertools import islice, takewhile

from soilmech.homework.defence import wording
from soilmech.homework.defence.changes import Number, leaves, numbers_of
from soilmech.homework.defence.effects import Effect, Trials
from soilmech.homework.marking.marker import chosen_keys, own_reference
from soilmech.homework.marking.marks import Question, write
from soilmech.homework.marking.naming import name_of_step, short_name
from soilmech.homework.reading.answers import as_written, is_blank, read_answer
from soilmech.homework.reading.unreadable import Unreadable
from soilmech.homework.tasks.base import Case
from soilmech.homework.tasks.coding import CodingCase, written_inputs
from soilmech.homework.tasks.inverse import InverseCase
from soilmech.homework.tasks.problem_task import ProblemCase
from soilmech.homework.tasks.review import ReviewCase
from soilmech.homework.variants.draw import Draw
from soilmech.steps import Quantity, Solution, Subject, Value
from soilmech.text import Text

_COMPARED, _MARKED = 4, 0.05
_YOURS = Text("Ваш ответ: {name} = {value}. ", "Your answer: {name} = {value}. ")
_YOUR_CLASS = Text("Ваш ответ: {name} — «{value}». ", "Your answer: {name}, “{value}”. ")
_FROM_TO = Text("{datum} {moves} с {old} до {new}", "the {datum} {moves} from {old} to {new}")
_BY = Text("{datum} {moves} на {amount}", "the {datum} {moves} by {amount}")
_GOES = {True: Text("увеличится", "rises"), False: Text("уменьшится", "falls")}
_WHAT_IF = Text(
    "Пусть {change}, а остальные данные останутся прежними. Как изменится {target}: в какую сторону, примерно "
    "насколько и почему?",
    "Suppose {change}, and the other data stay as they are. What happens to {target}: which way does it go, roughly "
    "how far, and why?",
)
_MOVES = Text("{goes}: {target} {change}{share}.", "It {goes}: {target} {change}{share}.")
_THE = Text("{name}", "the {name}")
_WHY = Text("Из чего это следует?", "What does that follow from?")
_WHICH = Text(
    "Каков в вашем варианте ответ на пункт «{name}»? Из чего он следует?",
    "What is the answer to “{name}” in your variant? What decides it?",
)
_WHAT_FLIPS = Text(
    " Сейчас {datum} = {old}. В какую сторону и примерно насколько нужно изменить {symbol}, чтобы вывод стал другим?",
    " Now the {datum} = {old}. Which way, and roughly how far, must {symbol} move for the outcome to change?",
)
_WHAT_ELSE = Text(" При каком условии вывод был бы другим?", " Under what condition would the outcome be different?")
_RIGHT = Text("Правильный ответ: {value}. {grounds}", "The right answer: {value}. {grounds}")
_FLIPS = Text(
    "Например, при {datum} = {new} будет «{outcome}». {grounds}",
    "At {datum} = {new}, say, it is “{outcome}”. {grounds}",
)
_HOW = Text(
    "Объясните на своих числах, откуда берётся {target} и от чего зависит эта величина.",
    "Explain with your own numbers where {target} comes from and what it depends on.",
)
_JUSTIFY = Text(
    "Обоснуйте выбор: какие условия вы проверили и какое из них решающее?",
    "Justify the choice: which conditions did you check, and which one governs?",
)
_HOW_TO_CHOOSE = Text(
    "Как выбирается {name}? Какие условия нужно проверить и какое из них в вашем варианте решающее?",
    "How is the {name} chosen? Which conditions must be checked, and which one governs in your variant?",
)
_SOLVERS_CHOICE = Text("Решатель выбрал бы {value}.", "The solver would choose {value}.")
_SOLVERS_INSTEAD = Text(
    "При выборе студента этого шага нет; ниже — выбор решателя.",
    "The student's choice has no such step; this is the solver's.",
)
_BORROWED = Text(
    "У студента нет годного выбора, поэтому принято: {values}.",
    "The student has no usable choice, so the key takes: {values}.",
)
_FOR_THEIRS = Text("Проверки при выборе студента:", "The checks for the student's choice:")
_NO_SOLUTION = Text("Выбор студента непригоден для расчёта.", "The student's choice is unusable.")
_FROM_FOUND = Text(
    "Правильный ответ: {name} = {old}; станет {new}.", "The right answer: {name} = {old}; it becomes {new}."
)
_YOUR_LINE = Text("Вы указали строку {line}. ", "You named line {line}. ")
_WHICH_MISTAKE = Text(
    "Какую именно ошибку сделал автор расчёта, как её заметить и как она сказалась на последней строке?",
    "What exactly did the author of the calculation get wrong, how can one tell, and what did it do to the last line?",
)
_PLANTED = Text("Строка {line}, {name}: {wrong} вместо {right}.", "Line {line}, {name}: {wrong} in place of {right}.")
_AS_TOLD = Text("Автору сказали бы так: «{title}. {advice}»", "Its author would be told: “{title}. {advice}”")
_LAST_LINE = Text(
    "Последняя строка, {name}: {wrong} вместо {right}.", "The last line, {name}: {wrong} in place of {right}."
)
_SAME_END = Text("Последняя строка, {name}, не изменилась: {right}.", "The last line, {name}, is unchanged: {right}.")
_TRACE = Text(
    "Условие было таким: «{statement}» Не запуская код, найдите, что должно получиться при `{inputs}`, "
    "и объясните каждое действие.",
    "The task was: “{statement}” Without running any code, work out the result for `{inputs}`, and explain each step.",
)


@dataclass(frozen=True)
class Work:
    """What a student made of one task. `answers` include those of earlier stages; all is empty if there is no work.

    `mistakes` are the ids of the named and suspected ones, and `places` where a slip was traced to.
    """

    answers: Mapping[str, object] = field(default_factory=dict)
    verdicts: Mapping[str, str] = field(default_factory=dict)
    mistakes: Collection[str] = ()
    places: Collection[str] = ()


@dataclass(frozen=True)
class Asked:
    case: Case
    about: Question
    text: Text
    key: list[Text]
    effect: Effect | None = None


class Examiner:
    def __init__(self, case: Case, work: Work, draw: Draw) -> None:
        self.case, self.work, self._draw = case, work, draw

    def ask(self, about: Question, used: Collection[str]) -> Asked:
        """`used` are the symbols of the data that other questions have changed."""
        case = self.case
        match case:
            case CodingCase():
                return self._on_code(case, about)
            case ReviewCase():
                return self._on_review(case, about)
            case InverseCase():
                return self._on_inverse(case, about)
        assert isinstance(case, ProblemCase)
        if about.key not in (*self._solution.steps, *chosen_keys(case.reference)):
            return self._on_absent(case, about)
        asked = (
            self._on_choice(case, about)
            if about.key in chosen_keys(case.reference)
            else self._on_step(case, about, used)
        )
        return replace(asked, key=asked.key + self._borrowed(case, about))

    @cached_property
    def _usable(self) -> list[str]:
        assert isinstance(self.case, ProblemCase)
        return own_reference(self.case.reference, self.work.answers)[1]

    def _on_step(self, case: ProblemCase, about: Question, used: Collection[str]) -> Asked:
        numbers = [number for number in self._told_numbers if number.quantity.symbol not in used]
        effects = islice(self._effects(case, about.key, numbers), _COMPARED)
        effect = max(effects, key=self._merit, default=None)
        return self._on_number(about, effect) if isinstance(about.subject, Quantity) else self._on_class(about, effect)

    @cached_property
    def _solution(self) -> Solution:
        assert isinstance(self.case, ProblemCase)
        return self.case.as_chosen(self.work.answers)

    @cached_property
    def _told_numbers(self) -> list[Number]:
        """Those of the statement, and the sizes that the student chose. Any other would give an answer away."""
        stated = dict(leaves(self.case.given))

        def is_known(number: Number) -> bool:
            own = (_read(self.work.answers.get(str(number.path[-1])), number.quantity), stated.get(number.path))
            return number.value in own

        numbers = self._draw.shuffled(list(filter(is_known, numbers_of(self.case.task, self._solution))))
        return sorted(numbers, key=lambda number: not self._is_suspected(number.place))

    def _effects(self, case: ProblemCase, key: str, numbers: list[Number]) -> Iterator[Effect]:
        trials = Trials(case, self._solution, key)
        attempt = trials.nudged if isinstance(self._solution.steps[key].subject, Quantity) else trials.flipped
        return filter(None, (attempt(number, self._draw.shuffled((1, -1))) for number in numbers))

    def _merit(self, effect: Effect) -> tuple[bool, ...]:
        """Best is a change that meets the student's slip; next, one that is clear and takes thought."""
        assert isinstance(self.case, ProblemCase)
        made = [one for one in self.case.reference.mistakes if one.id in self.work.mistakes]
        steps = [effect.before.steps[key] for key in effect.path]
        meets_slip = any(self._is_suspected(step.key) or any(one.rule_for(step) for one in made) for step in steps)
        is_marked = not isinstance(effect.before[effect.key], float) or abs(effect.share) >= _MARKED
        is_traced = bool(steps) or effect.is_direct
        return self._is_suspected(effect.number.place), meets_slip, is_traced, is_marked, bool(steps)

    def _is_suspected(self, place: str) -> bool:
        return any(fnmatchcase(place, pattern) for pattern in self.work.places)

    def _own_answer(self, about: Question) -> Text:
        subject = about.subject
        value = None if isinstance(subject, Text) else _read(self.work.answers.get(about.key), subject)
        if value is None or isinstance(subject, Text):
            return Text.same("")
        name = wording.named(subject, about.part)
        if isinstance(subject, Quantity):
            return _YOURS.format(name=name, value=subject.with_unit(Text.number(float(value))))
        return _YOUR_CLASS.format(name=name, value=subject.write(value))

    def _on_number(self, about: Question, effect: Effect | None) -> Asked:
        assert isinstance(about.subject, Quantity)
        own, step = self._own_answer(about), self._solution.steps[about.key]
        target = (
            short_name(about.subject, None) if own.en else _THE.format(name=wording.named(about.subject, about.part))
        )
        if effect is None:
            key = _RIGHT.format(value=write(step), grounds=wording.grounds(step))
            return Asked(self.case, about, own + _HOW.format(target=target), [key])
        number = effect.number
        change = _FROM_TO.format(
            datum=wording.datum_name(number),
            moves=_GOES[effect.value > number.value],
            old=Text.number(number.value),
            new=number.written(effect.value),
        )
        return Asked(self.case, about, own + _WHAT_IF.format(change=change, target=target), _moved(effect), effect)

    def _on_class(self, about: Question, effect: Effect | None) -> Asked:
        own, step = self._own_answer(about), self._solution.steps[about.key]
        assert not isinstance(about.subject, Text)
        text = own + _WHY if own.en else _WHICH.format(name=wording.named(about.subject, about.part))
        key = [_RIGHT.format(value=write(step), grounds=wording.grounds(step))]
        if effect:
            number, new = effect.number, effect.after.steps[about.key]
            text += _WHAT_FLIPS.format(
                datum=wording.datum_name(number),
                old=number.written(number.value),
                symbol=short_name(number.quantity, None),
            )
            flips = _FLIPS.format(
                datum=short_name(number.quantity, None),
                new=number.written(effect.value),
                outcome=write(new),
                grounds=wording.grounds(new),
            )
            key += [flips, *wording.way(effect)]
        elif step.inputs:
            text += _WHAT_ELSE
        return Asked(self.case, about, text, key, effect)

    def _on_choice(self, case: ProblemCase, about: Question) -> Asked:
        assert not isinstance(about.subject, Text) and case.reference.choice is not None
        own, name, theirs = self._own_answer(about), wording.named(about.subject, about.part), self._solution
        text = own + _JUSTIFY if own.en else _HOW_TO_CHOOSE.format(name=name)
        choice = next(part for part in case.reference.choice.parts if about.key in part.keys)
        earlier = takewhile(lambda key: key not in choice.keys, case.reference.choice.keys)
        usual = case.as_chosen({key: self.work.answers.get(key) for key in earlier})[about.key]
        key = [_SOLVERS_CHOICE.format(value=about.subject.write(usual))]
        if about.key in self._usable:
            key.append(_FOR_THEIRS)
        elif own.en:
            return Asked(case, about, text, [*key, _NO_SOLUTION])
        declared = [step for steps in choice.checks.values() for step in steps]
        shown = (one for one, step in theirs.steps.items() if isinstance(step.value, bool) and not step.hidden)
        for step in map(theirs.steps.__getitem__, declared or shown):
            outcome = name_of_step(theirs, step.key) + Text.same(" — ") + write(step)
            key.append(outcome + Text.same(". ") + wording.grounds(step))
        return Asked(case, about, text, key)

    def _on_absent(self, case: ProblemCase, about: Question) -> Asked:
        """The student's own choice has left the solution without this step."""
        assert not isinstance(about.subject, Text)
        step, name = case.solution.steps[about.key], wording.named(about.subject, about.part)
        key = [_SOLVERS_INSTEAD, _RIGHT.format(value=write(step), grounds=wording.grounds(step))]
        return Asked(case, about, self._own_answer(about) + _HOW.format(target=_THE.format(name=name)), key)

    def _borrowed(self, case: ProblemCase, about: Question) -> list[Text]:
        """A line for the key if it rests on choices that the student has not made, or could not have."""
        steps = case.solution.steps
        before = takewhile(lambda key: key != about.key, steps)
        lacking = [key for key in before if key in chosen_keys(case.reference) and key not in self._usable]
        values = [
            wording.named(subject, None) + Text.same(" — ") + subject.write(self._solution[key])
            for key, subject in ((key, steps[key].subject) for key in lacking if key in self._solution)
        ]
        return [_BORROWED.format(values=Text.join("; ", values))] if values else []

    def _on_inverse(self, case: InverseCase, about: Question) -> Asked:
        """The unknown is changed by an amount, since its value is the answer."""
        assert isinstance(about.subject, Quantity)
        trials, own = Trials(case, case.solution, case.task.target), self._own_answer(about)
        unknown = (one for one in numbers_of(case.task, case.solution) if one.place == f"given.{case.task.unknown}")
        effect = next(filter(None, (trials.nudged(number, self._draw.shuffled((1, -1))) for number in unknown)), None)
        if effect is None:
            text = own + _HOW.format(target=_THE.format(name=wording.named(about.subject, None)))
            grounds = wording.grounds(case.solution.steps[case.task.target])
            return Asked(case, about, text, [_RIGHT.format(value=about.expected, grounds=grounds)])
        number = effect.number
        change = _BY.format(
            datum=wording.named(about.subject, number.where),
            moves=_GOES[effect.value > number.value],
            amount=number.written(abs(effect.value - number.value)),
        )
        text = own + _WHAT_IF.format(change=change, target=_THE.format(name=wording.named(case.goal, None)))
        found = _FROM_FOUND.format(name=about.subject.symbol, old=about.expected, new=number.written(effect.value))
        return Asked(case, about, text, [found, *_moved(effect)], effect)

    def _on_review(self, case: ReviewCase, about: Question) -> Asked:
        line = as_written(self.work.answers.get("step"))
        text = _YOUR_LINE.format(line=line) + _WHICH_MISTAKE if line.isdecimal() else _WHICH_MISTAKE
        right, last = case.solution.steps, case.lines[-1]
        planted = _PLANTED.format(
            line=case.line,
            name=name_of_step(case.solution, case.wrong.key),
            wrong=write(case.wrong),
            right=write(right[case.wrong.key]),
        )
        key = [planted, _AS_TOLD.format(title=case.planted.title, advice=case.planted.advice)]
        if last is not case.wrong and last.key in right:
            ends = {"wrong": write(last), "right": write(right[last.key])}
            ending = _SAME_END if ends["wrong"] == ends["right"] else _LAST_LINE
            key.append(ending.format(name=name_of_step(case.solution, last.key), **ends))
        return Asked(case, about, text, key)

    def _on_code(self, case: CodingCase, about: Question) -> Asked:
        inputs = case.routine.sample(self._draw)
        result = case.routine.result.write(case.routine(inputs))  # type: ignore[arg-type]
        text = _TRACE.format(statement=case.routine.text, inputs=written_inputs(inputs))
        return Asked(case, about, text, [_RIGHT.format(value=result, grounds="")])


def _moved(effect: Effect) -> list[Text]:
    old, new = effect.before.steps[effect.key], effect.after.steps[effect.key]
    percent = Text.number(100 * effect.share, 0)
    share = Text.same(" (" + "+" * (effect.share > 0)) + percent + Text.same("\N{NO-BREAK SPACE}%)")
    moves = _MOVES.format(
        goes=_GOES[float(new.value) > float(old.value)],
        target=short_name(old.subject, None),
        change=wording.change(old, new),
        share=share if float(old.value) > 0 and float(new.value) > 0 else "",
    )
    return [moves.capitalised(), *wording.way(effect)]


def _read(answer: object, subject: Subject) -> Value | None:
    with contextlib.suppress(Unreadable):
        return None if is_blank(answer) else read_answer(answer, subject)
    return None
