"""When each student's work was due and when it came. Moments are in UTC without a zone."""

from collections.abc import Iterable
from dataclasses import dataclass
from datetime import datetime, tzinfo
from pathlib import Path
from typing import Any

from soilgrade.classroom.folder import TIMESTAMP_FILE, ClassFolder, of_stage
from soilgrade.classroom.roster import Student
from soilgrade.classroom.settings import HomeworkSettings, as_utc
from soilmech.storage import read_stored, write_json

FORMAT = 1


@dataclass(frozen=True)
class Deadlines:
    """`granted` holds, by student key, the extensions that were read from the LMS."""

    settings: HomeworkSettings
    granted: dict[str, datetime]
    path: Path

    @staticmethod
    def open(folder: ClassFolder, homework: str, stage: int = 0) -> "Deadlines":
        def parse(stored: dict[str, Any]) -> dict[str, datetime]:
            return {key: datetime.fromisoformat(moment) for key, moment in stored["extensions"].items()}

        path = folder.originals(homework) / f"{of_stage('extensions', stage)}.json"
        return Deadlines(folder.settings.of(homework).of_stage(stage), read_stored(path, FORMAT, parse) or {}, path)

    def save(self) -> None:
        granted = {key: moment.isoformat() for key, moment in self.granted.items()}
        write_json(self.path, {"format": FORMAT, "extensions": granted})

    def of_group(self, student: Student) -> datetime | None:
        """A student in several groups has the latest of their deadlines."""
        listed = self.settings.group_deadlines
        return max((listed[group] for group in student.groups if group in listed), default=None)

    def personal(self, student: Student, common: datetime | None) -> datetime | None:
        """What replaces the `common` deadline. The settings have the last word, and the LMS can only put it later."""
        of_group = self.of_group(student)
        usual = of_group or common
        if usual is None:
            return None
        granted = self.granted.get(student.key)
        return self.settings.extensions.get(student.id) or (granted if granted and granted > usual else of_group)


class StageDeadlines:
    """A stage with no date of its own has the homework's. The homework's extension also holds for its last stage."""

    def __init__(self, folder: ClassFolder, homework: str, stages: Iterable[int]) -> None:
        self._whole = Deadlines.open(folder, homework)
        self._stages = {stage: Deadlines.open(folder, homework, stage) for stage in stages}

    def of(self, student: Student, homework_due: datetime | None) -> dict[int, datetime | None]:
        dues = {}
        extended = self._whole.settings.extensions.get(student.id) or self._whole.granted.get(student.key)
        for stage, own in self._stages.items():
            common = own.settings.deadline or homework_due
            due = own.personal(student, common) or common
            is_extended = stage == max(self._stages) and student.id not in own.settings.extensions
            dues[stage] = max(due, extended) if due and extended and is_extended else due
        return dues


def submitted_at(folder: ClassFolder, homework: str, key: str) -> datetime | None:
    try:
        written = (folder.submitted(homework, key) / TIMESTAMP_FILE).read_text(encoding="utf-8")
    except (OSError, ValueError):
        return None
    return read_timestamp(written)


def timestamp(local: datetime, zone: tzinfo) -> str:
    return f"{as_utc(local, zone):%Y-%m-%d %H:%M:%S.%f} UTC"


def read_timestamp(written: str) -> datetime | None:
    """nbgrader's notation, such as “2027-03-01 10:00:00.000000 UTC”."""
    from nbgrader.utils import parse_utc

    try:
        moment: datetime = parse_utc(written.strip())
    except (ValueError, OverflowError):
        return None
    return moment


def seconds_late(moment: datetime | None, due: datetime | None) -> float:
    """Work without a known time is never late."""
    return (moment - due).total_seconds() if moment and due else 0
