"""Frames drawn before they are asked for and kept in the page, so that a handle need not wait for the kernel."""

import asyncio
import contextlib
import json
import threading
from collections.abc import Callable, Iterable, Iterator, Mapping
from dataclasses import dataclass
from html import escape
from typing import Any, TypeAlias

import ipywidgets

from soilmech.display.html import data_address
from soilmech.display.panels.controls import Number, styled
from soilmech.display.panels.lines import asset
from soilmech.steps import Solution, exact

Values: TypeAlias = Mapping[str, Any]
"""What each control holds, by path."""
DRAWING = threading.RLock()
"""JupyterLab answers controls in a thread of their own, and a panel's first frames are drawn in the cell's."""
_PAGE_STEPS = 5
"""How far Page Up moves a handle."""
_PAUSE_FOR_SENDING_S, _PAUSE_BETWEEN_FRAMES_S, _REST_S = 0.08, 0.005, 1.0


@dataclass(frozen=True)
class Frame:
    lines: str
    solution: Solution | None = None
    png: bytes = b""


@dataclass(frozen=True)
class _Move:
    path: str
    value: float
    others: tuple[Any, ...]
    """A frame is good only while every other control stays as it is."""


class FramesAhead:
    """The kernel's half: `widget` holds the frames, each marked with its handles. `ahead.js` shows them."""

    def __init__(self, inputs: Mapping[str, Any], draw: Callable[[Values], Frame]) -> None:
        self._numbers = {path: holder for path, holder in inputs.items() if isinstance(holder, Number)}
        self._draw = draw
        self._shown: Values = {}
        self._stocked: dict[_Move, Any] = {}
        self._spare: list[Any] = []
        self._marker = ipywidgets.HTML()
        script = ipywidgets.HTML(f'<style onload="{escape(asset("ahead.js"))}"></style>')
        self.widget = styled(ipywidgets.Box([script, self._marker]), "soilmech-ahead")

    def follow(self, shown: Values) -> None:
        """Call when the frame for `shown` has been sent."""
        before, self._shown = self._shown or shown, shown
        self._marker.value = f'<i data-answered="{self._handles()}"></i>'
        moved = [path for path in self._numbers if shown[path] != before[path]][:1]
        soon = [move for path in moved for move in self._within_reach(path, before[path])]
        later = [move for path in self._numbers for move in self._nearest(path, 3) if move.value != shown[path]]
        self.discard(keep=soon + later)
        self._draw_when_idle(shown, iter(soon), _PAUSE_FOR_SENDING_S)
        self._draw_when_idle(shown, iter(later), _REST_S)

    def discard(self, keep: Iterable[_Move] = ()) -> None:
        for move in self._stocked.keys() - keep:
            self._spare.append(self._stocked.pop(move))
            self._spare[-1].value = ""

    def _within_reach(self, path: str, before: float) -> list[_Move]:
        """Where the handle that has just moved may go next, likeliest first: the same move again, nearby, the ends."""
        moves, now = self._moves(path), self._shown[path]
        again = [move for move in moves if move.value == exact(2 * now - before)]
        return [*again, *self._nearest(path, 2 * _PAGE_STEPS + 1, (now - before) * 1e-6), *moves[:1], *moves[-1:]]

    def _nearest(self, path: str, count: int, lean: float = 0) -> list[_Move]:
        return sorted(self._moves(path), key=lambda move: abs(move.value - self._shown[path] - lean))[:count]

    def _moves(self, path: str) -> list[_Move]:
        number, others = self._numbers[path], tuple(value for other, value in self._shown.items() if other != path)
        low, high = number.bounds()
        return [_Move(path, value, others) for value in number.positions() if low <= value <= high]

    def _draw_when_idle(self, shown: Values, waiting: Iterator[_Move], pause: float) -> None:
        """A frame at a time, so that a move waits for one frame at most, and ends the run."""

        def draw_one() -> None:
            with DRAWING:
                missing = (move for move in waiting if move not in self._stocked)
                if self._shown is shown and (move := next(missing, None)):
                    self._stock(move)
                    self._draw_when_idle(shown, waiting, _PAUSE_BETWEEN_FRAMES_S)

        with contextlib.suppress(RuntimeError):  # A script has no event loop, and no idle time.
            asyncio.get_running_loop().call_later(pause, draw_one)

    def _stock(self, move: _Move) -> None:
        values = {**self._shown, move.path: move.value}
        frame = self._draw(values)
        if not self._spare:
            self._spare.append(ipywidgets.HTML(layout=self._marker.layout, style=self._marker.style))
            self.widget.children += (self._spare[-1],)
        picture = f'<img alt="" src="{data_address("image/png", frame.png)}">' if frame.png else ""
        readouts = json.dumps([number.written(values[path]) for path, number in self._numbers.items()])
        marks = f'data-handles="{self._handles(move)}" data-readouts="{escape(readouts)}"'
        self._stocked[move] = self._spare.pop()
        self._stocked[move].value = f"<div {marks}>{picture}<div>{frame.lines}</div></div>"

    def _handles(self, move: _Move | None = None) -> str:
        numbers = self._numbers.items()
        return json.dumps([move.value if move and path == move.path else number.handle() for path, number in numbers])
