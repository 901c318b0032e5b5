"""What grading one submission found. Gradebook rows, pages, exports and the report are all derived from records."""

import json
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

from soilgrade.classroom.folder import ClassFolder
from soilmech.storage import check_format, write_whole
from soilmech.text import Text

FORMAT = 1


@dataclass(frozen=True)
class Record:
    """`fingerprint` covers all that the result depends on, and `work` only the student's files.

    `scores` has the points of each graded cell, or None where a person must decide. `tasks` has each task's answers
    and verdicts. `revised` is set while the gradebook has yet to learn that the work was replaced.
    """

    fingerprint: str
    work: str
    not_graded: Text | None = None
    scores: dict[str, float | None] = field(default_factory=dict)
    tasks: dict[str, dict[str, Any]] = field(default_factory=dict)
    notes: list[Text] = field(default_factory=list)
    typed_variant: dict[str, str] = field(default_factory=dict)
    confined: bool = True
    revised: bool = False

    def save(self, folder: ClassFolder, homework: str, key: str) -> None:
        text = json.dumps({"format": FORMAT} | vars(self), ensure_ascii=False, default=vars)
        write_whole(_path(folder, homework, key), text)

    @staticmethod
    def load(folder: ClassFolder, homework: str, key: str) -> "Record | None":
        """None if there is no readable record: grading makes it again."""
        path = _path(folder, homework, key)
        try:
            stored = json.loads(path.read_bytes())
        except (FileNotFoundError, ValueError):
            return None
        check_format(stored, FORMAT, path)
        del stored["format"]
        reason = stored["not_graded"]
        texts = {"not_graded": reason and Text(**reason), "notes": [Text(**note) for note in stored["notes"]]}
        return Record(**stored | texts)


def load_records(folder: ClassFolder, homework: str) -> dict[str, Record]:
    keys = sorted(path.name for path in folder.records(homework).glob("*") if path.is_dir())
    return {key: record for key in keys if (record := Record.load(folder, homework, key))}


def fragments_path(folder: ClassFolder, homework: str, key: str) -> Path:
    """The parts of the feedback page that do not depend on the instructor's own marks."""
    return folder.records(homework) / key / "feedback.json"


def withdrawal_path(folder: ClassFolder, homework: str, key: str) -> Path:
    """While there is no record, this empty file says that the student's marks were for someone else's work."""
    return folder.records(homework) / key / "withdrawn"


def _path(folder: ClassFolder, homework: str, key: str) -> Path:
    return folder.records(homework) / key / "record.json"
