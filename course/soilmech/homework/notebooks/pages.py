"""The tables that a student or an instructor reads: what to answer, the answer key, and the verdicts."""

import keyword
import re
from collections.abc import Sequence
from functools import lru_cache
from html import escape

from soilmech.display.blocks import Block, Grid
from soilmech.display.html import Typeset, blocks_html, data_address, mathml, text_html
from soilmech.homework.marking.marks import Mark, Marks, Question, Verdict
from soilmech.homework.reading.names import options
from soilmech.steps import Quantity, Subject
from soilmech.text import Lang, Text
from soilmech.workbook.sheet import Sheet

_TO_FIND = Text("Что записать в ответ", "What to answer")
_QUANTITY = Text("Величина", "Quantity")
_QUESTIONS = (_QUANTITY, Text("Куда записать", "Where"), Text("Как записать", "How"))
_KEY = (_QUANTITY, Text("Ответ", "Answer"))
_FEEDBACK = (_QUANTITY, Text("Ваш ответ", "Your answer"), Text("Итог", "Verdict"), Text("Почему", "Why"))
_READ = Text("прочитан", "readable")
_SCHEME = Text("Схема к задаче", "Scheme of the task")
_OPEN_IN_PRINT = "<style>@media print{.soilmech-table::details-content{content-visibility:visible}}</style>"
_CELL = "padding:3px 10px;border-bottom:1px solid #c5cbd3;text-align:left;vertical-align:top"
# A sign as well as a colour, for print and for colour-blind readers.
_LOOKS: dict[Verdict, tuple[str, str]] = {
    "correct": ("✓", "#d7f0dc"),
    "carried": ("↪", "#e1ecfa"),
    "mistake": ("✗", "#fbdcd9"),
    "wrong": ("✗", "#fbdcd9"),
    "missing": ("○", "#e9ebee"),
    "invalid": ("?", "#fff3cd"),
}


def page(blocks: Sequence[Block], typeset: Typeset = mathml) -> str:
    """HTML, by default such as needs no script. Words between backticks are code, and keep their underscores."""
    return _with_code(blocks_html(blocks, typeset))


@lru_cache(maxsize=256)
def folded(title: str, html: str) -> str:
    summary = f'<summary style="cursor:pointer;display:list-item">{_with_code(text_html(title))}</summary>'
    return f'<details class="soilmech-table" style="margin:4px 0">{summary}{html}</details>{_OPEN_IN_PRINT}'


@lru_cache(maxsize=256)
def scheme_html(svg: str, lang: Lang) -> str:
    """An image: an untrusted notebook drops inline SVG, and no script runs in an image."""
    source = data_address("image/svg+xml", svg.encode("utf-8"))
    return f'<div><img class="soilmech-scheme" src="{source}" alt="{_SCHEME(lang)}" style="max-width:100%"></div>'


def answer_target(variable: str, key: str) -> str:
    """The left-hand side of the assignment that gives an answer."""
    is_attribute = key.isidentifier() and not keyword.iskeyword(key) and not hasattr(Sheet, key)
    return f"{variable}.{key}" if is_attribute else f'{variable}["{key}"]'


def step_name(subject: Subject | Text, part: Text | None = None) -> Text:
    name = subject if isinstance(subject, Text) else subject.name
    if isinstance(subject, Quantity) and subject.symbol and not re.search(r"\d", name.en):
        name += Text.same(f" {subject.symbol}")
    return part + Text.same(": ") + name if part else name.capitalised()


def questions_grid(variable: str, questions: Sequence[Question], lang: Lang) -> Grid:
    rows = [
        [_name(question, lang), f"`{answer_target(variable, question.key)}`", _how(question.subject)(lang)]
        for question in questions
    ]
    columns = len(_QUESTIONS) - all(not row[-1] for row in rows)
    return Grid(_TO_FIND(lang), [text(lang) for text in _QUESTIONS[:columns]], [row[:columns] for row in rows])


def key_grid(questions: Sequence[Question], lang: Lang) -> Grid:
    rows = [[_name(question, lang), question.expected(lang)] for question in questions]
    return Grid("", [text(lang) for text in _KEY], rows)


def feedback_html(marks: Marks, lang: Lang) -> str:
    """Step by step: the student's value, the verdict and the reason. It shows no right value."""
    return verdicts_html(list(marks.answers.values()), lang)


def verdicts_html(marks: Sequence[Mark | tuple[Question, str]], lang: Lang) -> str:
    """A question with the student's words stands for an answer that was read and not judged."""
    columns = len(_FEEDBACK) - all(not mark.reason(lang) for mark in marks if isinstance(mark, Mark))
    header = "".join(f'<th style="{_CELL}">{text(lang)}</th>' for text in _FEEDBACK[:columns])
    rows = "".join(_feedback_row(mark, lang, columns) for mark in marks)
    style = "border-collapse:collapse;margin:6px 0;font-size:1em;table-layout:auto"
    return f'<table style="{style}"><thead><tr>{header}</tr></thead><tbody>{rows}</tbody></table>'


def _feedback_row(mark: Mark | tuple[Question, str], lang: Lang, columns: int) -> str:
    if isinstance(mark, Mark):
        question, written, label, reason = mark.question, mark.written, mark.label(lang), mark.reason(lang)
        sign, colour = _LOOKS[mark.verdict]
    else:
        (question, written), label, reason, (sign, colour) = mark, _READ(lang), "", ("•", "#e1ecfa")
    cells = (
        (_with_code(text_html(_name(question, lang))), ""),
        (escape(written).replace("$", "<span>$</span>"), ""),
        (f"{sign} {label}", f";background-color:{colour};color:#000;white-space:nowrap"),
        (_with_code(text_html(reason)), ""),
    )[:columns]
    return "<tr>" + "".join(f'<td style="{_CELL}{style}">{content}</td>' for content, style in cells) + "</tr>"


def _with_code(html: str) -> str:
    def code(quoted: re.Match[str]) -> str:
        return "<code>" + re.sub(r"</?i>|</sub>", "", quoted[1]).replace("<sub>", "_") + "</code>"

    return re.sub(r"`((?:[^`<]|</?(?:i|sub)>)+)`", code, html)


def _name(question: Question, lang: Lang) -> str:
    return step_name(question.subject, question.part)(lang)


def _how(subject: Subject | Text) -> Text:
    if isinstance(subject, Text):
        return Text.same("")
    if not isinstance(subject, Quantity):
        return Text("в кавычках: ", "in quotes: ") + options(subject)
    unit = Text("в долях единицы", "as a fraction") if subject.unit.is_fraction else subject.unit.label
    precision = Text("с точностью до {unit}", "to the nearest {unit}").format(unit=Text.number(10.0**-subject.digits))
    parts = [unit, precision if subject.digits else Text("целым числом", "a whole number")]
    return Text.join(", ", (part for part in parts if part.en))
