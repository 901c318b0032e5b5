"""What a note's chapters are written on. It holds no solution and calculates nothing, so it can tell no answer."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from typing import Any, TypeAlias

from soilmech.display import notation
from soilmech.display.blocks import Grid, Line, Paragraph, Title, Worked
from soilmech.display.notation import EQUALS, Math
from soilmech.display.printer import filled_in, symbolic
from soilmech.display.report import FIGURE, TABLE, Part, Picture
from soilmech.errors import InputError
from soilmech.homework.reading.answers import is_blank, read_answer
from soilmech.homework.reading.unreadable import Unreadable
from soilmech.homework.schemes.sketch import Sketch
from soilmech.steps import Formula, Quantity, Subject, Value, exact
from soilmech.text import Lang, Text, decimals_of
from soilmech.workbook.answer_data import as_data

BLANK = "[\N{NO-BREAK SPACE}?\N{NO-BREAK SPACE}]"  # An underline would be lost on a fraction's bar.
Term: TypeAlias = float | Sequence[float] | str | None
"""For a formula: a datum or a printed constant, the key of a value of the student's, or None to keep the symbol."""
_BAD_VALUE = Text.same('values["{key}"]: {reason}')


@dataclass(frozen=True)
class Outline:
    chapters: Mapping[str, Callable[["Draft"], None]]
    """By task id."""
    sources: Sequence[Text]


@dataclass
class Draft:
    lang: Lang
    given: Mapping[str, Any]
    asked: Mapping[str, Subject]
    answers: Mapping[str, Value]
    """Those that are readable."""
    extras: Mapping[str, object]
    """Values on the way that the student has added for the note, as written."""
    picture: Callable[[Sketch, str], Picture]
    parts: list[Part] = field(default_factory=list)
    wanted: dict[str, tuple[Quantity, float | None]] = field(default_factory=dict)
    """The extras that the formulas so far could take."""
    _chapter: str = ""
    _sections: int = 0

    def chapter(self, title: Text, number: str = "") -> None:
        self._chapter, self._sections = number, 0
        self.parts.append(Title(f"{number} {title(self.lang)}".strip()))

    def section(self, title: Text) -> None:
        self._sections += 1
        self.parts.append(Title(f"{self._chapter}.{self._sections} {title(self.lang)}", 2))

    def say(self, text: Text) -> None:
        self.parts.append(Paragraph(text(self.lang)))

    def next_number(self, kind: type[Grid] | type[Picture]) -> int:
        return 1 + sum(isinstance(part, kind) for part in self.parts)

    def table(self, grid: Grid) -> None:
        caption = TABLE.format(number=self.next_number(Grid), caption=grid.caption)
        self.parts.append(replace(grid, caption=caption(self.lang)))

    def figure(self, sketch: Sketch, caption: Text) -> None:
        numbered = FIGURE.format(number=self.next_number(Picture), caption=caption)
        self.parts.append(self.picture(sketch, numbered(self.lang)))

    def answer(self, key: str) -> Text:
        """Without its unit; a blank if there is none."""
        subject = self.asked[key]
        if key not in self.answers:
            return Text.same(BLANK)
        value = self.answers[key]
        if isinstance(subject, Quantity):
            return Text.number(float(value), _digits(subject, float(value)))
        return subject.write(value)

    def stated(self, *keys: str) -> Text:
        """Answers in running text, each after its name."""

        def one(key: str, subject: Subject) -> Text:
            if isinstance(subject, Quantity):
                symbol = Text.same(f" {subject.symbol}\N{NO-BREAK SPACE}=\N{NO-BREAK SPACE}")
                return subject.name + symbol + subject.with_unit(self.answer(key))
            return subject.name + Text.same(" — ") + self.answer(key)

        return Text.join("; ", (one(key, self.asked[key]) for key in keys))

    def formula(self, key: str, formula: Formula, terms: Mapping[str, Term] | None = None) -> None:
        """Symbol = formula = substitution = the student's value under `key`. With no `terms`, nothing is put in."""
        result, lang = self.asked.get(key, formula.result), self.lang
        assert isinstance(result, Quantity)
        stages = [symbolic(formula, lang)]
        if terms is not None:
            written = {name: self._written(terms[name], quantity) for name, quantity in formula.quantities.items()}
            if any(one != notation.symbol(formula.quantities[name].symbol, lang) for name, one in written.items()):
                stages.append(filled_in(formula, written, lang))
        if value := self._own(key, result):
            stages.append([value + notation.unit(result, lang)])
        pieces = [piece for first, *rest in stages for piece in (EQUALS + first, *rest)]
        line = Line([notation.symbol(result.symbol, lang), *pieces])
        self.parts.append(Worked(result.name.capitalised()(lang), [line]))

    def _written(self, term: Term, quantity: Quantity) -> Math | Sequence[float]:
        if isinstance(term, int | float):
            written: Math | None = notation.number(term, self.lang)
        elif isinstance(term, str):
            written = self._own(term, quantity)
        else:
            return notation.symbol(quantity.symbol, self.lang) if term is None else term
        if written is None:
            return notation.symbol(quantity.symbol, self.lang)
        return written.bracketed() if written.latex.startswith("-") else written

    def _own(self, key: str, quantity: Quantity) -> Math | None:
        """A missing answer is a blank, and a missing extra is None."""
        subject = self.asked.get(key, quantity)
        value = self.answers.get(key) if key in self.asked else self._extra(key, quantity)
        if value is None:
            return Math(rf"\text{{{BLANK}}}", BLANK) if key in self.asked else None
        assert isinstance(subject, Quantity)
        return notation.number(float(value), self.lang, _digits(subject, float(value)))

    def _extra(self, key: str, quantity: Quantity) -> float | None:
        written = as_data(self.extras.get(key))
        try:
            value = None if is_blank(written) else float(read_answer(written, quantity))
        except Unreadable as error:
            raise InputError(_BAD_VALUE.format(key=key, reason=error.text)) from None
        self.wanted[key] = quantity, value
        return value


def _digits(quantity: Quantity, value: float) -> int | None:
    """A typed number stays as typed; one that a cell calculated is rounded as the statement asks."""
    is_typed = exact(value) == float(f"{value:.6g}") and decimals_of(value) < 10
    return None if is_typed else quantity.shown_digits(value)


def described(quantity: Quantity) -> Text:
    """The name, the symbol and the unit."""
    parts = (quantity.name + Text.same(f" {quantity.symbol}"), quantity.unit.label)
    return Text.join(", ", (part for part in parts if part.en))
