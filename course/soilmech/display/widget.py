"""Sliders that rework a solution and its figure."""

import copy
import gc
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from functools import cache
from typing import Any, TypeAlias

import ipywidgets

from soilmech.display.blocks import Paragraph
from soilmech.display.drawing import drawings_of, render_png
from soilmech.display.grids import entry_text, heading
from soilmech.display.html import blocks_html, text_html
from soilmech.display.working import select, solution_blocks
from soilmech.errors import InputError
from soilmech.problems import solve
from soilmech.steps import Category, Quantity, Solution, Subject
from soilmech.steps.given import Datum, Entry, Group, Series
from soilmech.steps.records import Note
from soilmech.text import Lang, Text, decimals_of, format_number


@dataclass(frozen=True)
class Slider:
    """A slider for something that is not a given value. Its value goes to the `prepare` function."""

    label: str
    low: float
    high: float
    step: float
    start: float


Control: TypeAlias = tuple[float, float, float] | list[Any] | Slider
Prepare: TypeAlias = Callable[..., Mapping[str, Any]]


class Explorer:
    """One image and one text are updated in place, so nothing piles up."""

    def __init__(
        self,
        solution: Solution,
        controls: Mapping[str, Control],
        lang: Lang,
        *,
        figure: str | None = None,
        steps: Sequence[str] = (),
        prepare: Prepare | None = None,
    ) -> None:
        self._start, self._lang, self._figure, self._steps, self._prepare = solution, lang, figure, steps, prepare
        self._extra = {key for key, control in controls.items() if isinstance(control, Slider)}
        self.inputs: dict[str, Any] = {}
        if steps:
            select(solution, steps)  # A misspelt key is an error now, rather than a step that never shows.
        panels = [self._panel(key, control) for key, control in controls.items()]
        self.image = ipywidgets.Image(format="png", layout={"max_width": "100%", "object_fit": "contain"})
        self.text = ipywidgets.HTMLMath(layout={"flex": "1 1 380px", "min_width": "0"})
        self.text.add_class("soilmech-steps")
        picture = ipywidgets.Box([self.image], layout={"flex": "0 1 auto", "align_items": "flex-start"})
        self._has_figure = bool(drawings_of(solution.problem))
        wrapping = {"flex_flow": "row wrap", "align_items": "flex-start"}
        self.widget = ipywidgets.VBox(
            [
                ipywidgets.Box(panels, layout=wrapping),
                ipywidgets.Box([picture, self.text] if self._has_figure else [self.text], layout=wrapping),
            ]
        )
        self.update()
        _spare_libraries_from_collection()
        for widget in self.inputs.values():
            widget.observe(lambda _change: self.update(), "value")

    def update(self) -> None:
        try:
            solution = solve(self._start.problem, self._given())
            html = blocks_html(self._blocks(solution))
            if self._has_figure:
                self.image.value = render_png(solution, self._lang, self._figure)
        except InputError as error:
            html = blocks_html([Paragraph(error.text(self._lang), is_warning=True)])
            self.image.layout.display = "none"  # The last figure belongs to other data.
        else:
            self.image.layout.display = None
        self.text.value = f'<div style="line-height:1.4;font-size:var(--jp-content-font-size1)">{html}</div>'

    def _blocks(self, solution: Solution) -> list[Any]:
        if not self._steps:
            return solution_blocks(solution, self._lang)
        present = [key for key in self._steps if _has(solution, key)]
        shown = {record.text for record in select(solution, present) if isinstance(record, Note)}
        warnings = [Paragraph(text(self._lang), is_warning=True) for text in solution.warnings if text not in shown]
        return [*warnings, *(solution_blocks(solution, self._lang, present) if present else [])]

    def _given(self) -> Mapping[str, Any]:
        given = copy.deepcopy(dict(self._start.given))
        for path, widget in self.inputs.items():
            if path not in self._extra:
                *parents, last = (int(part) if part.isdigit() else part for part in path.split("."))
                owner: Any = given
                for parent in parents:
                    owner = owner[parent]
                owner[last] = widget.value
        if self._prepare is None:
            return given
        return self._prepare(given, **{key: self.inputs[key].value for key in self._extra})

    def _panel(self, path: str, control: Control) -> Any:
        """A control under its label."""
        if isinstance(control, Slider):
            name, widget = control.label, _slider(control)
        else:
            subject, start, place = _locate(self._start, path, self._lang)
            name = place + subject.name.capitalised()(self._lang)
            if isinstance(subject, Quantity):
                name += " " + heading(subject, self._lang)
            if isinstance(control, tuple):
                widget = _slider(Slider(name, *control, start))
            else:
                options = [(self._option(subject, value), value) for value in dict.fromkeys([*control, start])]
                widget = ipywidgets.Dropdown(options=options, value=start)
        self.inputs[path] = widget
        caption = ipywidgets.HTML(f'<div style="line-height:1.3">{text_html(name)}</div>')
        return ipywidgets.VBox([caption, widget], layout={"width": "312px", "margin": "0 10px 6px 0"})

    def _option(self, subject: Subject, value: Any) -> str:
        return subject.write(value)(self._lang) if isinstance(subject, Category) else format_number(value, self._lang)


@cache
def _spare_libraries_from_collection() -> None:
    """Discarded figures set off the garbage collector, and its walk through SymPy would stall a slider."""
    gc.collect()
    gc.freeze()


def _slider(spec: Slider) -> Any:
    decimals = max(decimals_of(spec.step), decimals_of(spec.start))
    # The range stretches to the starting value, which a slider would otherwise clamp without a word.
    low, high = min(spec.low, spec.start), max(spec.high, spec.start)
    return ipywidgets.FloatSlider(spec.start, min=low, max=high, step=spec.step, readout_format=f".{decimals}f")


def _has(solution: Solution, key: str) -> bool:
    """Other data may take another path through the solution, without this step."""
    try:
        return bool(select(solution, [key]))
    except InputError:
        return False


def _locate(solution: Solution, path: str, lang: Lang) -> tuple[Subject, Any, str]:
    """The subject, value and record label of a given value such as `w`, `layers.1.E` or `s_mm.3`."""
    entries, place = solution.data.entries, ""
    parts = path.split(".")
    while parts:
        entry: Entry | None = entries.get(parts.pop(0))
        if isinstance(entry, Datum) and not isinstance(entry.subject, Text) and not parts:
            return entry.subject, entry.value, place
        if not (parts and parts[0].isdigit()):
            break
        index = int(parts.pop(0))
        if isinstance(entry, Series) and index < len(entry.values):
            return entry.subject, entry.values[index], f"{place}№ {index + 1}: "
        if not isinstance(entry, Group) or index >= len(entry.items):
            break
        entries = entry.items[index].entries
        name = entries.get("name")
        place = f"{entry_text(name, lang)}: " if isinstance(name, Datum) else f"№ {index + 1}: "
    message = Text("В исходных данных нет величины «{path}».", "The given data have no value '{path}'.")
    raise InputError(message.format(path=path))
