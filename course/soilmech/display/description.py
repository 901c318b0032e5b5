"""What a problem takes and gives: as plain data, as text, and as tables for a notebook or a page."""

import textwrap
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import asdict, dataclass
from functools import cache
from html import escape
from typing import Any, NamedTuple

from soilmech.display.html import text_html
from soilmech.problems import Problem, find_problem
from soilmech.problems.examples import example_names, load_example
from soilmech.steps import Category, Interval, Quantity, Subject
from soilmech.steps.outline import Input, outline_of
from soilmech.text import Lang, Text, default_language, format_number

_INPUTS, _RESULTS = Text("Исходные данные", "Inputs"), Text("Результаты", "Results")
_COLUMNS = (
    Text("Ключ", "Key"),
    Text("Что это", "Meaning"),
    Text("Единица", "Unit"),
    Text("Значения", "Values"),
    Text("Нужен ли", "Needed"),
)
_NEEDS = {
    "always": Text("обязателен", "required"),
    "sometimes": Text("в некоторых случаях", "in some cases"),
    "optional": Text("необязателен", "optional"),
}
_BY_DEFAULT = Text("по умолчанию {value}", "default {value}")
_KINDS = {
    "numbers": Text("список чисел", "a list of numbers"),
    "text": Text("текст", "text"),
    "records": Text("список записей", "a list of records"),
}
_FRACTION = Text("д. е.", "fraction")
_OR, _VARIES = Text(" или ", " or "), Text("по выбору в данных", "as the data choose")
_MOST_READINGS = 3
_EXAMPLES = Text("Примеры с данными: {names}.", "Worked examples: {names}.")
LEGEND = Text(
    "Необязательные ключи бывают взаимозаменяемы, и тогда один из них нужен: решение назовёт недостающий. "
    "Пределы — это физически возможные значения; таблицы норм охватывают не всё. Какие из результатов получатся, "
    "зависит от данных. Знак * в ключе заменяет номер или имя.",
    "Some optional keys stand in for one another, and then one of them is needed: solving names what is missing. "
    "Ranges are the physically possible values; a norm's table may be narrower. Which results appear depends on the "
    "data. A * in a key stands for a number or a name.",
)
_INCOMPLETE = Text(
    "Часть кода этой задачи проследить не удалось, поэтому ключей может быть больше.",
    "Part of this problem's code could not be followed, so there may be more keys.",
)
_TEXT_WIDTH, _WIDEST_KEY = 110, 24
_TABLE = '<table style="border-collapse:collapse;table-layout:auto"><col><col style="width:36%">'
_CELL = "padding:2px 10px;border-bottom:1px solid #c5cbd3;text-align:left;vertical-align:top"

_outline = cache(outline_of)


class Section(NamedTuple):
    title: str
    header: Sequence[str]
    rows: Sequence[Sequence[str]]
    """Each starts with a key."""


@dataclass(frozen=True, repr=False)
class Description:
    """`inputs` and `results` map each key to plain data: docs/problems/README.md lists the fields."""

    problem: str
    title: str
    inputs: dict[str, dict[str, Any]]
    results: dict[str, dict[str, Any]]
    examples: list[str]
    is_complete: bool
    lang: Lang

    def as_json(self) -> dict[str, Any]:
        return asdict(self)

    def sections(self) -> list[Section]:
        header = [column(self.lang) for column in _COLUMNS]
        results = [self._row(key, result)[:-1] for key, result in self.results.items()]
        return [
            Section(_INPUTS(self.lang), header, list(self._input_rows(self.inputs))),
            Section(_RESULTS(self.lang), header[:-1], results),
        ]

    def remarks(self) -> list[str]:
        examples = [_EXAMPLES.format(names=", ".join(self.examples))] * bool(self.examples)
        return [remark(self.lang) for remark in examples + [_INCOMPLETE] * (not self.is_complete)]

    def __repr__(self) -> str:
        lines = [f"{self.problem}: {self.title}"]
        for title, _, rows in self.sections():
            width = min(max((len(row[0]) for row in rows), default=0), _WIDEST_KEY) + 1
            lines += ["", title]
            for key, meaning, unit, *rest in rows:
                words = " · ".join(filter(None, [f"{meaning}, {unit}" if unit else meaning, *rest]))
                lines.append(_wrapped(f"  {key:{width}} {words}", width + 3))
        return "\n".join([*lines, "", *map(_wrapped, [*self.remarks(), LEGEND(self.lang)])])

    def _repr_html_(self) -> str:
        parts = [f"<p><b><code>{escape(self.problem)}</code>: {text_html(self.title)}</b></p>"]
        for title, header, rows in self.sections():
            body = [_html_row("td", [f"<code>{escape(key)}</code>", *map(text_html, rest)]) for key, *rest in rows]
            parts.append(f"<p><b>{title}</b></p>{_TABLE}{_html_row('th', header)}{''.join(body)}</table>")
        return "".join([*parts, *(f"<p>{escape(words)}</p>" for words in [*self.remarks(), LEGEND(self.lang)])])

    def _input_rows(self, inputs: Mapping[str, Mapping[str, Any]], within: str = "") -> Iterator[list[str]]:
        for key, facts in inputs.items():
            yield self._row(within + key, facts)
            yield from self._input_rows(facts.get("fields", {}), f"{within}{key}[].")

    def _row(self, key: str, facts: Mapping[str, Any]) -> list[str]:
        lang, symbol = self.lang, facts.get("symbol", "")
        values = [_KINDS[facts["kind"]](lang)] if facts["kind"] in _KINDS else []
        if "range" in facts and "need" in facts:
            values.append(Interval.parse(facts["range"]).describe(symbol)(lang))
        values += [_coded(code, term) for code, term in facts.get("codes", {}).items()]
        need = _NEEDS[facts["need"]](lang) if "need" in facts else ""
        if "default" in facts:
            default = facts["default"]
            written = _written(default) if isinstance(default, str | bool) else format_number(default, lang)
            need = _BY_DEFAULT.format(value=written)(lang)
        name = facts["name"]
        meaning = name if symbol in ("", key.rpartition(".")[2], *name.split()) else f"{name} {symbol}"
        return [key, meaning, facts.get("unit", ""), "; ".join(values), need]


def describe(problem: str | Problem, lang: Lang | None = None) -> Description:
    """A problem's inputs, with their units, ranges and defaults, and its results.

    It displays in a notebook and prints as text. `inputs` and `results` hold the same as dictionaries by key.
    """
    found, lang = problem if isinstance(problem, Problem) else find_problem(problem), lang or default_language()
    outline = _outline(found.solver)
    parts = list(dict.fromkeys(["", *(key.rpartition(".")[0] for key in outline.results)]))
    by_part = sorted(outline.results, key=lambda key: parts.index(key.rpartition(".")[0]))
    results = {key: _facts(outline.results[key], lang) for key in by_part}
    examples = [name for name in example_names() if load_example(name).problem == found.name]
    inputs = _inputs(outline.inputs, lang)
    return Description(found.name, found.title(lang), inputs, results, examples, outline.is_complete, lang)


def _inputs(inputs: Mapping[str, Input], lang: Lang) -> dict[str, dict[str, Any]]:
    described = {}
    for key, one in sorted(inputs.items(), key=lambda item: item[1].need != "always"):
        facts = described[key] = _facts(one.subjects, lang) | {"kind": one.kind, "need": one.need}
        if len(one.defaults) == 1 and one.need != "always" and one.kind != "text":
            facts["default"] = one.defaults[0]
        if one.kind == "records":
            facts["fields"] = _inputs(one.fields, lang)
    return described


def _facts(subjects: Sequence[Subject | Text], lang: Lang) -> dict[str, Any]:
    """One account of a key, though branches may read it as different quantities."""
    quantities = [one for one in subjects if isinstance(one, Quantity)]
    names = (one if isinstance(one, Text) else one.name for one in subjects)
    facts: dict[str, Any] = {"name": _any_of((name(lang) for name in names if isinstance(name, Text)), lang)}
    if quantities:
        units = (_FRACTION if one.unit.is_fraction else one.unit.label for one in quantities)
        symbols = {one.symbol for one in quantities}
        facts |= {"kind": "number", "symbol": symbols.pop() if len(symbols) == 1 else quantities[0].key}
        facts["unit"] = _any_of((unit(lang) for unit in units), lang)
        return facts | _widest_range([one.valid for one in quantities])
    terms = (one.terms for one in subjects if isinstance(one, Category) and isinstance(one.terms, Mapping))
    codes = {code: term(lang) for each in terms for code, term in each.items()}
    return facts | ({"kind": "code", "codes": codes} if codes else {"kind": "text"})


def _widest_range(ranges: Sequence[Interval]) -> dict[str, str]:
    low, is_open_below = min((one.low, not one.low_closed) for one in ranges)
    high, is_closed_above = max((one.high, one.high_closed) for one in ranges)
    written = f"{'(' if is_open_below else '['}{low:.10g}, {high:.10g}{']' if is_closed_above else ')'}"
    return {} if written == "(-inf, inf)" else {"range": written}


def _any_of(words: Iterable[str], lang: Lang) -> str:
    different = dict.fromkeys(filter(None, words))
    return _OR(lang).join(different) if len(different) <= _MOST_READINGS else _VARIES(lang)


def _written(code: object) -> str:
    return str(code).lower() if isinstance(code, bool) else str(code)


def _coded(code: object, term: str) -> str:
    return _written(code) if term == _written(code).replace("_", " ") else f"{_written(code)} ({term})"


def _wrapped(words: str, indent: int = 0) -> str:
    return textwrap.fill(words, _TEXT_WIDTH, subsequent_indent=" " * indent, break_on_hyphens=False)


def _html_row(tag: str, cells: Iterable[str]) -> str:
    return "<tr>" + "".join(f'<{tag} style="{_CELL}">{cell}</{tag}>' for cell in cells) + "</tr>"
