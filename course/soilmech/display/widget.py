"""Sliders that rework a solution and its figure, on one screen."""

import contextlib
import gc
from collections.abc import Iterable, Iterator, Mapping, Sequence
from functools import cache
from typing import Any

import ipywidgets

from soilmech.display.blocks import Block, Paragraph
from soilmech.display.drawing import drawings_of, find_drawing
from soilmech.display.html import blocks_html, mathml, starred
from soilmech.display.panels.ahead import DRAWING, Frame, FramesAhead
from soilmech.display.panels.controls import Controls, Number, Prepare, Slider, build_control, styled, with_values
from soilmech.display.panels.lines import asset, cards_html
from soilmech.display.panels.stage import Stage
from soilmech.display.working import placed_blocks, present_keys, select, solution_blocks
from soilmech.errors import InputError
from soilmech.problems import solve
from soilmech.steps import Solution
from soilmech.text import Lang, Text

_LAST_STEPS = 3
_REMEMBERED_FRAMES = 128
_WHOLE = Text("Решение целиком", "The whole solution")
_RESET = Text("Вернуть исходные", "Reset")
_GHOST = Text("Серым пунктиром — исходное состояние", "Dashed grey: the starting state")


class Explorer:
    """Controls, a figure and the deciding lines, each in a place of fixed size; the rest of the working is folded."""

    def __init__(
        self,
        solution: Solution,
        controls: Controls,
        lang: Lang,
        *,
        figure: str | None = None,
        steps: Sequence[str] = (),
        prepare: Prepare | None = None,
    ) -> None:
        self._start, self._lang, self._steps, self._prepare = solution, lang, steps, prepare
        self._extra = {key for key, control in controls.items() if isinstance(control, Slider)}
        if steps:
            select(solution, steps)  # A misspelt key is an error now, rather than a step that never shows.
        built = [build_control(solution, key, control, lang) for key, control in controls.items()]
        self.inputs: dict[str, Any] = {path: holder for _, holders in built for path, holder in holders.items()}
        self._first = self._shown = self._values()
        self._frames: dict[tuple[Any, ...], Frame] = {}
        self.ahead = FramesAhead(self.inputs, self._frame)
        self._is_resetting = False
        self.solution: Solution | None = None
        """What the controls give now; None if their data are impossible."""
        self.stage: Stage | None = None
        start, extremes = self._solved(self._first) or solution, list(self._extremes())
        if drawings_of(solution.problem):
            self.stage = Stage(find_drawing(solution.problem, figure), start, extremes, lang)
        self.widget = self._lay_out([box for box, _ in built], {self._lines(each) for each in (start, *extremes)})
        self.update()
        _spare_libraries_from_collection()
        for holder in self.inputs.values():
            if isinstance(holder, Number):
                holder.listeners.append(self.update)
                holder.on_refusal = self._refuse
            else:
                holder.observe(lambda _change: self.update(), "value")

    def update(self) -> None:
        if self._is_resetting:
            return
        with DRAWING:
            self._shown = self._values()
            frame = self._frame(self._shown)
            self.solution = frame.solution
            if frame.png:
                self.image.value = frame.png
            # After an error the last figure belongs to other data, but its place is kept.
            self.image.layout.visibility = None if frame.png else "hidden"
            self.text.value = frame.lines
            self.ahead.follow(self._shown)
        self._unfold()

    def reset(self) -> None:
        self._is_resetting = True
        for path, value in self._first.items():
            self.inputs[path].value = value
        self._is_resetting = False
        self.update()

    def _lay_out(self, controls: Sequence[Any], possible_lines: Iterable[str]) -> Any:
        """Invisible copies of the possible lines prop up their place, so that the figure never has to give way."""
        prop = styled(ipywidgets.HTML("".join(f"<div>{lines}</div>" for lines in possible_lines)), "soilmech-prop")
        self.image = ipywidgets.Image(format="png")
        self.text = styled(ipywidgets.HTML(), "soilmech-steps")
        self.unfolded = ipywidgets.ToggleButton(description=_WHOLE(self._lang), icon="list")
        self.whole = styled(ipywidgets.HTML(), "soilmech-whole")
        self.unfolded.observe(lambda _change: self._unfold(), "value")
        reset = ipywidgets.Button(description=_RESET(self._lang), icon="undo")
        reset.on_click(lambda _button: self.reset())
        key = ipywidgets.HTML(f"<style>{asset('panels.css')}</style>" + _GHOST(self._lang) * bool(self.stage))
        parts = [
            styled(ipywidgets.Box(controls), "soilmech-controls"),
            *([styled(ipywidgets.Box([self.image, _early()]), "soilmech-figure")] if self.stage else []),
            styled(ipywidgets.Box([prop, self.text, _early()]), "soilmech-lines"),
            styled(ipywidgets.HBox([self.unfolded, reset, key]), "soilmech-bar"),
            self.ahead.widget,
        ]
        return ipywidgets.VBox([styled(ipywidgets.VBox(parts), "soilmech-panel"), self.whole])

    def _values(self) -> dict[str, Any]:
        return {path: holder.value for path, holder in self.inputs.items()}

    def _solve(self, values: Mapping[str, Any]) -> Solution:
        given = with_values(self._start.given, {path: values[path] for path in values if path not in self._extra})
        extra = {key: values[key] for key in self._extra}
        return solve(self._start.problem, self._prepare(given, **extra) if self._prepare else given)

    def _solved(self, values: Mapping[str, Any]) -> Solution | None:
        with contextlib.suppress(InputError):
            return self._solve(values)
        return None

    def _extremes(self) -> Iterator[Solution]:
        """Each menu's options, and each slider as far both ways as the data stay possible."""
        for path, holder in self.inputs.items():
            if isinstance(holder, Number):
                positions = holder.positions()
                searches = [positions, positions[::-1]]
            else:
                searches = [[value] for _, value in holder.options]
            for values in searches:
                if found := next(filter(None, (self._solved(self._first | {path: value}) for value in values)), None):
                    yield found

    def _frame(self, values: Mapping[str, Any]) -> Frame:
        key = tuple(values.values())
        if key not in self._frames:
            limits = self.stage and dict(self.stage.limits)
            try:
                solution = self._solve(values)
                frame = Frame(self._lines(solution), solution, self.stage.render(solution) if self.stage else b"")
            except InputError as error:
                frame = Frame(cards_html([Paragraph(error.text(self._lang), is_warning=True)]))
            if limits != (self.stage and self.stage.limits):
                self._frames.clear()
                self.ahead.discard()
            elif len(self._frames) >= _REMEMBERED_FRAMES:
                del self._frames[next(iter(self._frames))]
            self._frames[key] = frame
        return self._frames[key]

    def _lines(self, solution: Solution) -> str:
        """Warnings that the start had too are in the lesson above, and in the folded solution."""
        news = [text for text in solution.warnings if text not in self._start.warnings]
        blocks: list[Block] = [Paragraph(text(self._lang), is_warning=True) for text in news]
        if keys := present_keys(solution, self._steps or list(solution.results)[-_LAST_STEPS:]):
            blocks += [block for block in placed_blocks(solution, self._lang, keys) if block not in blocks]
        return cards_html(blocks)

    def _unfold(self) -> None:
        blocks = solution_blocks(self.solution, self._lang) if self.solution and self.unfolded.value else []
        self.whole.value = "".join(starred(blocks_html(blocks, mathml), self._lang))

    def _refuse(self, reason: Text) -> None:
        with DRAWING:
            lines = self._frame(self._shown).lines
        self.text.value = cards_html([Paragraph(reason(self._lang), is_warning=True)]) + lines


def _early() -> Any:
    """The place where `ahead.js` shows a frame."""
    return styled(ipywidgets.HTML(), "soilmech-early")


@cache
def _spare_libraries_from_collection() -> None:
    """Discarded artists set off the garbage collector, and its walk through SymPy would stall a slider."""
    gc.collect()
    gc.freeze()
