"""What a kernel reported. A submission can write anything into that report, so nothing in it is trusted."""

import base64
import binascii
import json
from dataclasses import dataclass, field
from typing import Any, Literal

from soilgrade.kernel.job import MAX_ERROR_CHARACTERS, MAX_FIGURES, MAX_IMAGE_CHARACTERS, MAX_OUTPUT_CHARACTERS

Stop = Literal["timeout", "killed", "not-reached"]
_SIGNATURES = {"image/png": b"\x89PNG\r\n\x1a\n", "image/jpeg": b"\xff\xd8\xff"}
_MAX_ERRORS = 5
_MAX_EVENTS = 100_000


@dataclass
class CellRun:
    """`errors` and `skipped` have a line and a text. `ends_run` marks an error at which Jupyter's Run All stops."""

    text: str = ""
    figures: list[str] = field(default_factory=list)
    errors: list[tuple[int | None, str]] = field(default_factory=list)
    skipped: list[tuple[int | None, str]] = field(default_factory=list)
    events: list[dict[str, Any]] = field(default_factory=list)
    earlier_events: list[dict[str, Any]] = field(default_factory=list)
    statement: int = 0
    wanted_solver: bool = False
    ends_run: bool = False
    stop: Stop | None = None

    @property
    def is_troubled(self) -> bool:
        return bool(self.errors or self.skipped or self.stop)


@dataclass
class Transcript:
    cells: list[CellRun]
    started: bool = False
    finished: bool = False
    last_cell: int = 0

    @property
    def workbook_events(self) -> list[dict[str, Any]]:
        """In the notebook's order, so that the lowest answer counts even if a cell above ran last.

        A cell that is run again adds to its answers, and replaces none: by then its variables may be another task's.
        """
        return [event for cell in self.cells for event in (*cell.events, *cell.earlier_events)]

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
                earlier = self.cells[index].events + self.cells[index].earlier_events
                self.last_cell, self.cells[index] = index, CellRun(earlier_events=earlier)
            case {"kernel": "text", "text": str(text)}:
                cell.text = (cell.text + text)[:MAX_OUTPUT_CHARACTERS]
            case {"kernel": "error" | "skipped" as kind, "text": str(text), "line": int() | None as line}:
                troubles = cell.errors if kind == "error" else cell.skipped
                troubles += [(line, text[:MAX_ERROR_CHARACTERS])] * (len(troubles) < _MAX_ERRORS)
                cell.ends_run |= event.get("ends_cell") is True
            case {"kernel": "figure", "image": str(image)} if image_type(image) and self._has_room_for_figure():
                cell.figures.append(image)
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


def image_type(encoded: str) -> str | None:
    """The media type of a PNG or JPEG in base64 that is small enough to keep."""
    try:
        content = base64.b64decode(encoded, validate=True) if len(encoded) < MAX_IMAGE_CHARACTERS else b""
    except (binascii.Error, ValueError):
        return None
    return next((kind for kind, signature in _SIGNATURES.items() if content.startswith(signature)), None)
