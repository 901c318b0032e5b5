"""What the feedback says of an answer. It says only what was checked, and never gives a right value."""

from collections.abc import Iterable, Sequence

from soilmech.homework.marking.naming import name_of_step, short_name
from soilmech.homework.marking.runs import Run
from soilmech.homework.marking.search.causes import Cause, Lead
from soilmech.problems.deviations import Mistake
from soilmech.steps import Formula, Quantity, Solution, Step
from soilmech.steps.records import Lookup, Rule
from soilmech.text import Text, decimals_of

_SPACE = Text.same(" ")
_NOT_FROM_THE_DATA = Text("Из исходных данных это не получается.", "This does not follow from the given data.")
_CHECK_FORMULA = Text("Проверьте формулу, подстановку и единицы.", "Check the formula, the substitution and the units.")
_CHECK_TABLE = Text("Проверьте, те ли строка и столбец таблицы взяты.", "Check the row and the column of the table.")
_CHECK_INTERPOLATION = Text(
    "Проверьте строку и столбец таблицы и то, от какого конца вы интерполировали.",
    "Check the row and the column of the table, and the end from which you interpolated.",
)
_CHECK_RULE = Text("Проверьте, по какому правилу его выбирают.", "Check the rule by which it is chosen.")
_CHECK_BOUNDS = Text(
    "Проверьте числа, по которым это решают, и границы в таблице или в условии.",
    "Check the numbers that decide it, and the bounds in the table or the condition.",
)
_FROM_ABSURD = Text(
    "Это следует из вашего значения {names}, но оно неправдоподобно, поэтому ответ не зачтён.",
    "This follows from your value of {names}, but that value is implausible, so the answer earns nothing.",
)
_CARRIED = Text(
    "Верно с учётом ошибки выше, в {names}. За неё балл уже снят и второй раз не снимается.",
    "Right, given the error above in {names}. That has been charged, and is not charged again.",
)
_MOST_NAMES = 3
_CARRIED_SEVERAL = Text(
    "Верно с учётом ошибок выше ({names}). За них баллы уже сняты и второй раз не снимаются.",
    "Right, given the errors above in {names}. Those have been charged, and are not charged again.",
)
_SAME_CAUSE = Text(
    "Объясняется той же ошибкой, что и {name}. За неё балл уже снят и второй раз не снимается.",
    "Explained by the same slip as {name}. That has been charged, and is not charged again.",
)
_SAME_UNIT = Text(
    "Та же путаница в единицах, что и в {name}. За неё балл уже снят и второй раз не снимается.",
    "The same confusion of units as in {name}. It has been charged, and is not charged again.",
)
ABSURD = Text(
    " Значение неправдоподобно, поэтому следующие шаги сверяются с верным.",
    " The value is implausible, so later steps are compared with the right one.",
)
CHOICE_UNUSABLE = Text(
    "Такой выбор неправдоподобен, или задача с ним не решается.",
    "This choice is implausible, or the problem cannot be solved with it.",
)
_CHOICE_FAILS = Text(
    "При таком выборе {failure}. Следующие ответы проверены для вашего выбора.",
    "With this choice {failure}. The later answers are judged for your choice.",
)
_CHOICE_FAILS_IN_TRUTH = Text(" При верных числах {failure}.", " With the right numbers {failure}.")
_SOME_CONDITION = Text("не выполнено одно из условий задачи", "one of the stated conditions is not met")
_CONDITION = Text("не выполнено условие: {conditions}", "a condition is not met: {conditions}")
_OPPOSITES = {"<": "≥", "<=": ">", ">": "≤", ">=": "<"}

_AGREES_WITH = Text("Ваши ответы получаются при {name} ≈ {value}: ", "Your answers agree with {name} ≈ {value}: ")
_AGREE_WITH_A_SLIP = Text("Ваши ответы объясняет одна ошибка: ", "One slip explains your answers: ")
_CHECK_DATUM = Text("сверьте это значение с условием.", "compare that value with the statement.")
_CHECK_STEP = Text("проверьте этот шаг.", "check that step.")
_LOOK_AT = {
    "datum": Text("значение {name} по условию", "{name} against the statement"),
    "step": Text("шаг {name}", "the step {name}"),
    "table": Text("отсчёт {name} по таблице", "your reading of {name} from the table"),
    "use": Text("подстановку {name} в следующие формулы", "how you put {name} into the later formulas"),
    "class": Text("выбор по признаку {name}", "your choice of {name}"),
    "verdict": Text("условия, от которых зависит ответ {name}", "the conditions behind the answer {name}"),
    "rows": Text("строки расчётной таблицы ({name})", "the rows of your working table ({name})"),
    "repeated": Text("формулу для {name} везде, где она нужна", "your formula for {name}, wherever it is used"),
}
_CHECK = Text("проверьте {places}.", "check {places}.")
_OR_ELSE = Text(" Если дело не в этом, проверьте {places}.", " If that is not it, check {places}.")
_START_WITH = Text("Сначала проверьте {places}.", "First check {places}.")


def wrong(step: Step) -> Text:
    if not isinstance(step.subject, Quantity):
        advice = _CHECK_BOUNDS
    elif isinstance(step.method, Lookup):
        advice = _CHECK_INTERPOLATION if step.method.reading.interpolations else _CHECK_TABLE
    else:
        advice = _CHECK_FORMULA if isinstance(step.method, Formula) else _CHECK_RULE
    return _NOT_FROM_THE_DATA + _SPACE + advice


def certainly(mistake: Mistake) -> Text:
    return mistake.title + Text.same(". ") + mistake.advice


def possibly(mistake: Mistake, cause: Cause | None) -> Text:
    ru, en = mistake.title.ru, mistake.title.en
    guess = Text(
        f"Возможно, вы {ru[3:]}" if ru.startswith("Вы ") else f"Возможная причина: {ru}",
        f"Possibly you {en[4:]}" if en.startswith("You ") else f"A possible cause: {en}",
    )
    told = Text.join(" ", (_NOT_FROM_THE_DATA, guess + Text.same("."), mistake.advice))
    return told + _OR_ELSE.format(places=_places(cause.leads)) if cause else told


def carried(solution: Solution, keys: Iterable[str]) -> Text:
    first, *others = keys
    if not others:
        return _CARRIED.format(names=_names(solution, [first]))
    more = Text(" и др.", " and others") if others[_MOST_NAMES - 1 :] else Text.same("")
    return _CARRIED_SEVERAL.format(names=_names(solution, [first, *others][:_MOST_NAMES]) + more)


def same_cause(solution: Solution, key: str) -> Text:
    return _SAME_CAUSE.format(name=name_of_step(solution, key))


def same_unit(solution: Solution, key: str) -> Text:
    return _SAME_UNIT.format(name=name_of_step(solution, key))


def from_absurd(solution: Solution, keys: Iterable[str]) -> Text:
    return _FROM_ABSURD.format(names=_names(solution, keys))


def where_to_look(cause: Cause) -> Text:
    """A fitted value is told only if other answers bear it out. Else trial answers could betray the right one."""
    best, *rest = cause.leads
    if not cause.explains:
        return _NOT_FROM_THE_DATA + _SPACE + _START_WITH.format(places=_places(cause.leads))
    subject = best.suspect.subject
    if best.fit and isinstance(subject, Quantity) and best.suspect.kind not in ("rows", "use"):
        digits = subject.shown_digits(best.value)
        if best.suspect.kind == "datum":
            digits = max(decimals_of(best.suspect.right or 0), min(digits, decimals_of(best.value, 3)))
        told = _AGREES_WITH.format(name=best.suspect.name, value=subject.with_unit(Text.number(best.value, digits)))
        told += _CHECK_DATUM if best.suspect.kind == "datum" else _CHECK_STEP
    else:
        told = _AGREE_WITH_A_SLIP + _CHECK.format(places=_places([best]))
    return told + _OR_ELSE.format(places=_places(rest)) if rest else told


def choice_fails(run: Run, checks: Sequence[str], unmet: Sequence[Text]) -> Text:
    return _CHOICE_FAILS.format(failure=_failure(run, checks, unmet))


def choice_fails_in_truth(run: Run, checks: Sequence[str], unmet: Sequence[Text]) -> Text:
    return _CHOICE_FAILS_IN_TRUTH.format(failure=_failure(run, checks, unmet))


def _failure(run: Run, checks: Sequence[str], unmet: Sequence[Text]) -> Text:
    """Names the solver's `checks` that fail, else the task's own `unmet` conditions."""
    methods = (step.method for step in run.steps.values() if step.value is False and step.key in checks)
    rules = [method for method in methods if isinstance(method, Rule)]
    if worded := [rule.reason for rule in rules if rule.reason]:
        return Text.join("; ", worded)
    failed = [
        Text.join(
            f" {_OPPOSITES[one.signs[0]]} ",
            (short_name(term.quantity, None) if term.quantity else Text.number(term.value) for term in one.terms),
        )
        for rule in rules
        for one in rule.evidence
        if not one.holds
    ]
    named = failed or unmet
    return _CONDITION.format(conditions=Text.join("; ", named)) if named else _SOME_CONDITION


def _places(leads: Sequence[Lead]) -> Text:
    return Text.join("; ", (_LOOK_AT[lead.suspect.kind].format(name=lead.suspect.name) for lead in leads))


def _names(solution: Solution, keys: Iterable[str]) -> Text:
    return Text.join(", ", (name_of_step(solution, key) for key in keys))
