"""What a kernel reported. A submission can write anything into that report, so nothing in it is trusted."""

import base64
import binascii
import json
from dataclasses import dataclass, field
from typing import Any, Literal

from soilgrade.kernel.job import MAX_FIGURES, MAX_OUTPUT_CHARACTERS

Stop = Literal["timeout", "killed", "not-reached"]
_PNG_SIGNATURE = b"\x89PNG\r\n\x1a\n"
_MAX_FIGURE_CHARACTERS = 500_000
_MAX_ERRORS = 5
_MAX_EVENTS = 100_000


@dataclass
class CellRun:
    text: str = ""
    figures: list[str] = field(default_factory=list)
    errors: list[tuple[int | None, str]] = field(default_factory=list)
    events: list[dict[str, Any]] = field(default_factory=list)
    statement: int = 0
    wanted_solver: bool = False
    stop: Stop | None = None


@dataclass
class Transcript:
    cells: list[CellRun]
    started: bool = False
    finished: bool = False
    last_cell: int = 0

    @property
    def workbook_events(self) -> list[dict[str, Any]]:
        """In the notebook's order, so that the lowest answer counts even if a cell above ran last.

        A blank left in a second copy of a cell does not undo an answer.
        """
        return [event for cell in self.cells for event in cell.events if event.get("value", "") is not None]

    @staticmethod
    def parse(report: bytes, cell_count: int) -> "Transcript":
        transcript = Transcript([CellRun(stop="not-reached") for _ in range(cell_count)])
        lines = report.splitlines()
        # A loop that keeps reassigning an answer floods the report; its beginning and its end are what matter.
        del lines[_MAX_EVENTS // 2 : max(len(lines), _MAX_EVENTS) - _MAX_EVENTS // 2]
        for line in lines:
            try:
                event = json.loads(line)
            except (ValueError, RecursionError):
                continue
            if isinstance(event, dict):
                transcript._take(event)
        return transcript

    def _take(self, event: dict[str, Any]) -> None:
        cell = self.cells[self.last_cell]
        match event:
            case {"kernel": "statement", "number": int(number)}:
                cell.statement = max(number, 0)
            case {"kernel": "cell", "index": int(index)} if 0 <= index < len(self.cells):
                self.last_cell, self.cells[index] = index, CellRun()
            case {"kernel": "text", "text": str(text)}:
                cell.text = (cell.text + text)[:MAX_OUTPUT_CHARACTERS]
            case {"kernel": "error", "text": str(text), "line": int() | None as line} if len(cell.errors) < _MAX_ERRORS:
                cell.errors.append((line, text[:400]))
            case {"kernel": "figure", "png": str(png)} if _is_png(png) and self._has_room_for_figure():
                cell.figures.append(png)
            case {"kernel": "timeout"}:
                cell.stop = "timeout"
            case {"kernel": "ready" | "done" | "solver" as kind}:
                self.started |= kind == "ready"
                self.finished |= kind == "done"
                cell.wanted_solver |= kind == "solver"
            case {"event": str()}:
                cell.events.append(event)

    def _has_room_for_figure(self) -> bool:
        return sum(len(cell.figures) for cell in self.cells) < MAX_FIGURES


def _is_png(encoded: str) -> bool:
    try:
        return len(encoded) < _MAX_FIGURE_CHARACTERS and base64.b64decode(encoded, validate=True)[:8] == _PNG_SIGNATURE
    except (binascii.Error, ValueError):
        return False
