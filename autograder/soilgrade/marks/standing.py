"""One homework's marks as they last stood: a small file from which a class can be shown without nbgrader."""

from dataclasses import asdict, dataclass, field
from datetime import datetime, timedelta
from pathlib import Path
from typing import Any

from soilgrade.classroom.folder import ClassFolder
from soilgrade.grading.results import Result, StageMark, Status
from soilmech.storage import read_stored, write_json
from soilmech.text import Text

FORMAT = 1
_DAMAGED = Text(
    "Файл «{path}» повреждён. Удалите его: он будет создан заново.",
    "The file “{path}” is damaged. Delete it: it will be made again.",
)


@dataclass(frozen=True)
class StageLine:
    """`points` is None while nothing counts for the stage."""

    mark: StageMark
    most: float
    points: float | None
    due: datetime | None


@dataclass(frozen=True)
class Line:
    status: Status = Status.NOT_SUBMITTED
    points: float | None = None
    late_share: float | None = None
    due: datetime | None = None
    needs_grading: bool = False
    is_closed: bool = False
    awaits_comparison: bool = False
    stages: dict[int, StageLine] = field(default_factory=dict)


@dataclass(frozen=True)
class Standing:
    """`deadline` and `extensions` are the dates that went into the gradebook from the settings and the LMS."""

    title: Text
    most: float
    edition: str
    lines: dict[str, Line]
    deadline: datetime | None = None
    extensions: dict[str, timedelta] = field(default_factory=dict)
    stages: list[int] = field(default_factory=list)

    @staticmethod
    def load(folder: ClassFolder, homework: str) -> "Standing | None":
        return read_stored(_path(folder, homework), FORMAT, _parse, _DAMAGED)

    def save(self, folder: ClassFolder, homework: str) -> None:
        lines = {key: _stored(line) for key, line in self.lines.items()}
        stored = {
            "title": vars(self.title),
            "lines": lines,
            "deadline": self.deadline and self.deadline.isoformat(),
            "extensions": {key: span.total_seconds() for key, span in self.extensions.items()},
        }
        write_json(_path(folder, homework), {"format": FORMAT} | vars(self) | stored)

    def line(self, key: str) -> Line:
        return self.lines.get(key) or Line(due=self.deadline)


def line_of(result: Result, earlier: Line | None) -> Line:
    """While work waits for grading, the gradebook keeps its earlier mark, and the line keeps that mark's late share."""
    share = result.entry.late_share if result.entry else earlier.late_share if earlier else None
    flags = (result.needs_grading, bool(result.assignment.closed), result.awaits_comparison)
    if not result.assignment.stages:
        return Line(result.status, result.points, share, result.due, *flags)
    stages = earlier.stages if earlier and result.is_pending else _stage_lines(result)
    return Line(result.status, result.points, None, result.due, *flags, stages)


def _stage_lines(result: Result) -> dict[int, StageLine]:
    entry, most = result.entry, result.assignment.points
    marks = entry.stages if entry else [StageMark(*stage) for stage in result.assignment.stages.items()]
    return {
        mark.number: StageLine(
            mark,
            sum(most[cell] for cell in mark.cells),
            entry.points_in(mark) if entry else None,
            result.stage_dues.get(mark.number),
        )
        for mark in marks
    }


def _stored(line: Line) -> dict[str, Any]:
    stages = [asdict(stage) | {"due": stage.due and stage.due.isoformat()} for stage in line.stages.values()]
    return vars(line) | {"status": line.status.name, "due": line.due and line.due.isoformat(), "stages": stages}


def _line(stored: dict[str, Any]) -> Line:
    listed = stored.get("stages", ())
    stages = (StageLine(**one | {"mark": StageMark(**one["mark"]), "due": _moment(one["due"])}) for one in listed)
    read: dict[str, Any] = {"status": Status[stored["status"]], "due": _moment(stored["due"])}
    read["stages"] = {stage.mark.number: stage for stage in stages}
    return Line(**stored | read)


def _parse(stored: dict[str, Any]) -> Standing:
    lines = {key: _line(line) for key, line in stored["lines"].items()}
    extensions = {key: timedelta(seconds=seconds) for key, seconds in stored["extensions"].items()}
    title, deadline = Text(**stored["title"]), _moment(stored["deadline"])
    return Standing(title, stored["most"], stored["edition"], lines, deadline, extensions, stored.get("stages", []))


def _moment(written: str | None) -> datetime | None:
    return datetime.fromisoformat(written) if written else None


def _path(folder: ClassFolder, homework: str) -> Path:
    return folder.marks(homework) / "standing.json"
