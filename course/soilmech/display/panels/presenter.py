"""A solution presented a step at a time, with fields for fresh numbers."""

import random
from collections.abc import Mapping, Sequence

import ipywidgets

from soilmech.display.blocks import Paragraph
from soilmech.display.drawing import drawings_of, render_png
from soilmech.display.grids import heading
from soilmech.display.html import blocks_html, starred, text_html
from soilmech.display.panels.controls import Number, Slider, locate, styled, with_values
from soilmech.display.panels.lines import asset
from soilmech.display.panels.slides import slides_html
from soilmech.display.schemes.sketch import schemes
from soilmech.display.working import present_keys, select
from soilmech.errors import InputError
from soilmech.problems import solve
from soilmech.steps import Solution
from soilmech.text import Lang, Text

_MOST_DRAWS = 1000
_FRESH = Text("Новые числа", "Fresh numbers")
_NO_FRESH = Text(
    "В этих пределах не нашлось других возможных данных.", "No other possible data were found within these ranges."
)


def _with_numbers(solution: Solution, numbers: Mapping[str, float], lang: Lang) -> Solution:
    """A key may be one that the data left out, such as `b`. A path or a key that means nothing is an error."""
    for path in (path for path in numbers if "." in path):
        locate(solution, path, lang)
    changed = solve(solution.problem, with_values(solution.given, numbers))
    for key in numbers.keys() & set(changed.ignored):
        locate(changed, key, lang)
    return changed


class Presenter:
    """`numbers` holds, by path, a value to put in, or the range that fresh numbers are drawn from."""

    def __init__(
        self,
        solution: Solution,
        numbers: Mapping[str, float | tuple[float, float, float]],
        lang: Lang,
        *,
        figure: str | None = None,
        steps: Sequence[str] = (),
    ) -> None:
        self._lang, self._figure, self._steps = lang, figure, steps
        if fixed := {path: value for path, value in numbers.items() if not isinstance(value, tuple)}:
            solution = _with_numbers(solution, fixed, lang)
        if steps:
            select(solution, steps)
        self._start = self.solution = solution
        self._is_drawing = False
        self.inputs: dict[str, Number] = {}
        fields = [part for path, span in numbers.items() if isinstance(span, tuple) for part in self._field(path, span)]
        fresh = ipywidgets.Button(description=_FRESH(lang), icon="random")
        fresh.on_click(lambda _button: self.draw_fresh_numbers())
        style = ipywidgets.HTML(f"<style>{asset('panels.css')}</style>")
        self.message, self.slides = ipywidgets.HTML(), styled(ipywidgets.HTML(), "soilmech-screen")
        bar = styled(ipywidgets.HBox([fresh, *fields, style] if fields else [style]), "soilmech-bar")
        self.widget = styled(ipywidgets.VBox([bar, self.message, self.slides]), "soilmech-panel")
        self._show(solution)

    def draw_fresh_numbers(self) -> None:
        """Data that the solver refuses, or has a new warning about, are drawn again."""
        positions = {path: number.positions() for path, number in self.inputs.items()}
        for _ in range(_MOST_DRAWS):
            values = {path: random.choice(choices) for path, choices in positions.items()}
            try:
                solution = solve(self._start.problem, with_values(self._start.given, values))
            except InputError:
                continue
            if solution.given != self.solution.given and len(solution.warnings) <= len(self._start.warnings):
                self._is_drawing = True
                for path, value in values.items():
                    self.inputs[path].value = value
                self._is_drawing = False
                self._show(solution)
                return
        self._say(_NO_FRESH)

    def _field(self, path: str, span: tuple[float, float, float]) -> list[object]:
        subject, value, place = locate(self._start, path, self._lang)
        number = self.inputs[path] = Number(Slider(path, *span, value), self._lang, bounded=False)
        number.listeners.append(self._take_typed_numbers)
        number.on_refusal = self._say
        return [ipywidgets.HTML(text_html(place + heading(subject, self._lang))), number.readout]

    def _take_typed_numbers(self) -> None:
        if not self._is_drawing:
            values = {path: number.value for path, number in self.inputs.items()}
            try:
                self._show(solve(self._start.problem, with_values(self._start.given, values)))
            except InputError as error:
                self._say(error.text)
                self.slides.layout.visibility = "hidden"

    def _show(self, solution: Solution) -> None:
        lang, scheme = self._lang, schemes().get(solution.problem)
        result = render_png(solution, lang, self._figure) if drawings_of(solution.problem) else None
        html = slides_html(
            solution, lang, present_keys(solution, self._steps), scheme.png(lang) if scheme else None, result
        )
        self.solution, self.slides.value = solution, starred(html, lang)[0]
        self.message.value, self.slides.layout.visibility = "", None

    def _say(self, words: Text) -> None:
        self.message.value = blocks_html([Paragraph(words(self._lang), is_warning=True)])
