"""Sliders, menus and fields for the given data of a solution."""

import copy
import math
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from functools import partial
from html import escape
from typing import Any, TypeAlias

import ipywidgets

from soilmech.display.grids import entry_text, heading
from soilmech.display.html import text_html
from soilmech.errors import InputError
from soilmech.steps import Category, Quantity, Solution, Subject, exact
from soilmech.steps.given import Datum, Entry, Group, Series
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
Controls: TypeAlias = Mapping[Any, Control]
"""By path, or by a pair of paths that share a slider."""
Prepare: TypeAlias = Callable[..., Mapping[str, Any]]

_NOT_A_NUMBER = Text("«{typed}» — не число.", "'{typed}' is not a number.")
_OUT_OF_RANGE = Text(
    "{typed} не принято: здесь можно задать от {low} до {high}.", "{typed} was not taken: the range is {low} to {high}."
)


class Number:
    """A value with its readout. A browser's own readout would take `1,5` for 1, and a slider rounds to its step."""

    def __init__(self, spec: Slider, lang: Lang, *, bounded: bool = True) -> None:
        # The range stretches to the starting value, which a slider would otherwise clamp without a word.
        self.min, self.max = min(spec.low, spec.start), max(spec.high, spec.start)
        self.step, self.start, self._value = spec.step, spec.start, spec.start
        self.listeners: list[Callable[[], None]] = []
        self.on_refusal: Callable[[Text], None] = lambda _reason: None
        self.bounds: Callable[[], tuple[float, float]] = lambda: (
            (self.min, self.max) if bounded else (-math.inf, math.inf)
        )
        self.handle: Callable[[], float] = lambda: self._value
        """Where its slider stands, which for a typed value is the nearest step."""
        self._lang = lang
        self.readout = styled(ipywidgets.Text(self.written(self._value), continuous_update=False), "soilmech-readout")
        self.readout.observe(self._read, "value")

    @property
    def value(self) -> float:
        return self._value

    @value.setter
    def value(self, value: float) -> None:
        changed, self._value = exact(value) != self._value, exact(value)
        for listener in self.listeners if changed else ():
            listener()
        self.readout.value = self.written(self._value)

    def positions(self) -> list[float]:
        return [
            exact(self.min + index * self.step) for index in range(int(exact((self.max - self.min) / self.step)) + 1)
        ]

    def written(self, value: float) -> str:
        return format_number(value, self._lang, max(decimals_of(self.step), decimals_of(value)))

    def _read(self, change: Any) -> None:
        if change.new == self.written(self._value):
            return
        try:
            typed = float("".join(change.new.split()).replace(",", ".").replace("−", "-"))
        except ValueError:
            typed = math.nan
        low, high = self.bounds()
        if math.isfinite(typed) and low <= typed <= high:
            self.value = typed
        else:
            self.readout.value = self.written(self._value)
            reason = _OUT_OF_RANGE if math.isfinite(typed) else _NOT_A_NUMBER
            self.on_refusal(reason.format(typed=change.new[:30], low=float(low), high=float(high)))


def styled(widget: Any, name: str) -> Any:
    return widget.add_class(name)


def build_control(solution: Solution, key: Any, control: Control, lang: Lang) -> tuple[Any, dict[str, Any]]:
    """A control under its label, and what holds the value of each of its paths."""
    paths: Sequence[str] = key if isinstance(key, tuple) else [key]
    if isinstance(control, Slider):
        name, symbol, numbers = control.label, "", [Number(control, lang)]
    else:
        found = [locate(solution, path, lang) for path in paths]
        subject, start, place = found[0]
        name = place + " — ".join(each.name.capitalised()(lang) for each, _, _ in found)
        symbol = " – ".join(each.symbol for each, _, _ in found[:-1] if isinstance(each, Quantity))
        if isinstance(subject, Quantity):
            symbol = " – ".join(filter(None, (symbol, heading(found[-1][0], lang))))
        if isinstance(control, list):
            options = [(_option(subject, value, lang), value) for value in dict.fromkeys([*control, start])]
            menu = ipywidgets.Dropdown(options=options, value=start)
            return _labelled(name, symbol, [menu]), {key: menu}
        numbers = [Number(Slider(name, *control, value), lang) for _, value, _ in found]
    first, *others = (number.readout for number in numbers)
    row = [first, _slider(numbers), *others] if others else [_slider(numbers), first]
    return _labelled(name, symbol, row, wide=bool(others)), dict(zip(paths, numbers, strict=True))


def _labelled(name: str, symbol: str, row: Sequence[Any], *, wide: bool = False) -> Any:
    words = f'<div title="{escape(name)}">{text_html(name)} <b>{text_html(symbol)}</b></div>'
    box = styled(ipywidgets.VBox([ipywidgets.HTML(words), ipywidgets.HBox(row)]), "soilmech-control")
    return styled(box, "soilmech-pair") if wide else box


def _slider(numbers: Sequence[Number]) -> Any:
    """One handle for each number. The handle goes to the nearest step; the number keeps its exact value."""
    low, high, step = min(each.min for each in numbers), max(each.max for each in numbers), numbers[0].step

    def handles() -> tuple[float, ...]:
        return tuple(sorted(min(exact(low + round((each.value - low) / step) * step), high) for each in numbers))

    def handle(index: int) -> float:
        return float(slider.value[index] if is_pair else slider.value)

    def follow_numbers() -> None:
        # The browser's binary noise is not worth a message ahead of the picture.
        if any(abs(handle(index) - wanted) > step / 2 for index, wanted in enumerate(handles())):
            slider.value = handles() if is_pair else handles()[0]

    def follow_handles(change: Any) -> None:
        for number, was, now in zip(numbers, handles(), change.new if is_pair else [change.new], strict=True):
            if abs(now - was) > step / 2:
                number.value = now

    if is_pair := len(numbers) == 2:
        lower, upper = numbers
        if lower.value > upper.value:
            raise InputError(Text("В паре сначала идёт меньшая величина.", "A pair names its smaller value first."))
        lower.min, lower.max = upper.min, upper.max = low, high
        lower.bounds, upper.bounds = lambda: (low, upper.value), lambda: (lower.value, high)
    kind = ipywidgets.FloatRangeSlider if is_pair else ipywidgets.FloatSlider
    slider = kind(value=handles() if is_pair else handles()[0], min=low, max=high, step=step, readout=False)
    slider.observe(follow_handles, "value")
    for index, number in enumerate(numbers):
        number.handle = partial(handle, index)
        number.listeners.append(follow_numbers)
    return slider


def _option(subject: Subject, value: Any, lang: Lang) -> str:
    return subject.write(value)(lang) if isinstance(subject, Category) else format_number(value, lang)


def with_values(given: Mapping[str, Any], values: Mapping[str, Any]) -> dict[str, Any]:
    """A copy of the data with the value at each path replaced."""
    changed = copy.deepcopy(dict(given))
    for path, value in values.items():
        *parents, last = (int(part) if part.isdigit() else part for part in path.split("."))
        owner: Any = changed
        for parent in parents:
            owner = owner[parent]
        owner[last] = value
    return changed


def locate(solution: Solution, path: str, lang: Lang) -> tuple[Subject, Any, str]:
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
