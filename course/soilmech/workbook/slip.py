"""A typing slip, and what the student is told about it."""

import builtins
import difflib
import re
import sys
from collections.abc import Iterable
from dataclasses import dataclass
from typing import Literal

from soilmech.errors import InputError
from soilmech.text import Lang, Text
from soilmech.workbook.logical_lines import ANSWER, masked
from soilmech.workbook.spelling import cyrillic_letters, in_latin

Outcome = Literal["mended", "noted", "failed", "skipped"]
GUARD = "__soilmech__"
"""The built-in name by which a rewritten cell reaches its guard."""
_LONGEST_QUOTED = 120

_HEADINGS: dict[Outcome, Text] = {
    "mended": Text("Строка {line} понята так: {source}", "Line {line} was read as: {source}"),
    "noted": Text("Проверьте строку {line}: {source}", "Check line {line}: {source}"),
    "failed": Text("Строка {line} не выполнена: {source}", "Line {line} was not run: {source}"),
    "skipped": Text("Строка {line} пропущена: {source}", "Line {line} was skipped: {source}"),
}
POWER = Text(
    "Степень в Python пишут двумя звёздочками: x**2. Знак ^ означает другое.",
    "A power is written with two stars in Python: x**2. The sign ^ means something else.",
)
QUOTES = Text(
    'Название или число с единицей заключают в прямые кавычки с обеих сторон: "так".',
    'A name, or a number with its unit, needs straight quotes on both sides: "like this".',
)
DECIMAL_POINT = Text(
    "Дробную часть отделяют точкой (0.25), а тысячи не отделяют (1250).",
    "The decimal mark is a point (0.25), and thousands take no comma (1250).",
)
ONE_EQUALS_SIGN = Text(
    "Ответ записывают с одним знаком равенства: task1.e = 0.5.", "An answer takes one equals sign: task1.e = 0.5."
)
COLON = Text(
    "Строка с if, else, for или def кончается двоеточием; равенство в условии пишут как ==.",
    "A line with if, else, for or def ends in a colon; equality in a condition is written ==.",
)
INDENT = Text(
    "Проверьте отступы: строки после двоеточия сдвигают на четыре пробела, остальные не сдвигают.",
    "Check the indentation: lines after a colon move right by four spaces, and other lines do not.",
)
_BRACKETS = Text("Открывающих и закрывающих скобок должно быть поровну.", "Every bracket needs its pair.")
_OPERATORS = Text(
    "Проверьте, не пропущен ли знак или число: умножение пишут явно, 2 * b и a * (b + c). Пояснения пишут после #.",
    "Look for a missing sign or number: multiplication is written out, 2 * b and a * (b + c). Remarks go after #.",
)
_UNKNOWN_NAME = Text("Имя «{name}» не определено.", "The name “{name}” is not defined.")
_DEFINE_OR_QUOTE = Text(
    ' Если это величина, задайте её выше; если слово, возьмите его в кавычки: "{name}".',
    ' If it is a quantity, give it a value above; if it is a word, put it in quotes: "{name}".',
)
_DID_YOU_MEAN = Text(" Похожее имя: {name}.", " A similar name: {name}.")
_IMPORT_IT = Text(" Добавьте выше строку: from math import {name}", " Add this line above: from math import {name}")
_FROM_MATH = ("sqrt", "sin", "cos", "tan", "atan", "radians", "degrees", "pi", "log", "log10", "exp", "ceil", "floor")
_CYRILLIC = Text(
    "В имени «{name}» есть русские буквы, похожие на латинские: {letters}. Наберите его в одной раскладке.",
    "The name “{name}” has Cyrillic letters that look like Latin ones: {letters}. Retype it in one alphabet.",
)
_TEXT_IN_ARITHMETIC = Text(
    "С текстом в кавычках считать нельзя: число для расчёта пишут без кавычек и единиц.",
    "Text in quotes cannot be calculated with: write the number without quotes or a unit.",
)
_ROUND_BRACKETS = Text(
    "В вычислениях все скобки круглые: квадратные и фигурные замените на ( ).",
    "Arithmetic takes round brackets only: replace square and curly ones with ( ).",
)
_DOTS_LEFT = Text("Замените многоточие ... значением.", "Replace the dots ... with a value.")
_NO_VALUE = Text(
    "Здесь нет значения. Функция отдаёт результат через return, а print только печатает его.",
    "There is no value here. A function hands its result back with return; print only shows it.",
)
_ZERO = Text(
    "Деление на ноль: проверьте знаменатель и скобки.", "Division by zero: check the divisor and the brackets."
)
_BY_MESSAGE = (
    (r"for \^", POWER),
    (r"'ellipsis'", _DOTS_LEFT),
    (r"'NoneType'", _NO_VALUE),
    (r"'tuple'|takes exactly one argument|round\(\) takes", DECIMAL_POINT),
    (r"'(?:int|float)' object is not callable", _OPERATORS),
    (r"TypeError.*(?:'str'|concatenate str)", _TEXT_IN_ARITHMETIC),
    (r"TypeError.*(?:'list'|'set'|concatenate list)", _ROUND_BRACKETS),
    (r"TypeError.*multiply sequence", _ROUND_BRACKETS + Text.same(" ") + _TEXT_IN_ARITHMETIC),
    (r"^ZeroDivisionError", _ZERO),
)


@dataclass(frozen=True)
class Slip:
    """`line` counts from 1 within the cell. `source` is that line, or what it was mended to."""

    line: int
    source: str
    outcome: Outcome
    advice: Text
    error: Exception | None = None

    @property
    def text(self) -> Text:
        source = self.source.strip().split("\n")[0].partition("  #")[0][:_LONGEST_QUOTED]
        return _HEADINGS[self.outcome].format(line=self.line, source=source) + Text.same("\n    ") + self.advice


def tell_of_running_line(outcome: Outcome, advice: Text, lang: Lang) -> None:
    """For a slip that raises nothing. Outside IPython there is no line to name."""
    guard = getattr(builtins, GUARD, None)
    if not (guard and guard.tell_of_running_line(outcome, advice)):
        print(advice(lang), file=sys.stderr)


def syntax_advice(source: str) -> Text:
    code = masked(source)
    if code.count('"') and (source.count('"') % 2 or source.count("'") % 2):
        return QUOTES
    if sum(map(code.count, "([{")) != sum(map(code.count, ")]}")):
        return _BRACKETS
    if re.match(r"\s*(?:if|elif|else|for|while|def)\b", code):
        return COLON
    if re.match(rf"\s*{ANSWER}\s*=\s*$", code):
        return _DOTS_LEFT
    return _OPERATORS


def error_advice(error: Exception, names: Iterable[str] = ()) -> Text:
    """How to mend what raised this. `names` are those that are defined."""
    if isinstance(error, InputError):
        return error.text
    if isinstance(error, NameError) and error.name:
        return _unknown_name(error.name, [name for name in names if not name.startswith("_")])
    message = described(error)
    return Text.join(" ", [*filter(None, [message_advice(message)]), Text.same(f"({message})")])


def message_advice(message: str) -> Text | None:
    """The same for an error of which only its description is left."""
    if unknown := re.match(r"NameError: name '(\w+)' is not defined", message):
        return _unknown_name(unknown[1], [])
    return next((advice for pattern, advice in _BY_MESSAGE if re.search(pattern, message)), None)


def alphabet_advice(*names: str) -> Text:
    name = max(names, key=lambda one: len(cyrillic_letters(one)))
    return _CYRILLIC.format(name=name, letters=", ".join(cyrillic_letters(name)))


def described(error: BaseException) -> str:
    try:
        return f"{type(error).__name__}: {error}"[:200]
    except Exception:  # a student's exception may raise anything
        return type(error).__name__[:200]


def _unknown_name(name: str, names: list[str]) -> Text:
    unknown = _UNKNOWN_NAME.format(name=name)
    if not name.isascii() and in_latin(name).isascii():
        return unknown + Text.same(" ") + alphabet_advice(name)
    if name in _FROM_MATH:
        return unknown + _IMPORT_IT.format(name=name)
    similar = difflib.get_close_matches(name, [*names, *dir(builtins)], 1, 0.75)
    return unknown + _DEFINE_OR_QUOTE.format(name=name) + Text.join("", (_DID_YOU_MEAN.format(name=n) for n in similar))
