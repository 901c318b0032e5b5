"""What grading one submission found. Gradebook rows, pages, exports and the report are all derived from records."""

import contextlib
import json
import math
from dataclasses import dataclass, field, is_dataclass
from pathlib import Path
from types import UnionType
from typing import Any, get_args, get_origin

from soilgrade.classroom.folder import ClassFolder
from soilmech.storage import check_format, write_whole
from soilmech.text import Text

FORMAT = 2
_FRAGMENTS_FORMAT = 1
_NOT_YET = Text("Работа новая или изменилась и ждёт проверки.", "The work is new or has changed, and awaits grading.")


@dataclass(frozen=True)
class Difference:
    """An answer as the grader's run gave it and as the self-check saved it, in the student's words; "" for none."""

    task: str
    key: str
    name: Text
    graded: str
    saved: str


@dataclass(frozen=True)
class SavedAnswers:
    """The points for the tasks by the grader's run, and the higher ones with the saved answers."""

    graded: float
    saved: float
    differences: list[Difference]
    accepted: bool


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
    saved: SavedAnswers | None = None

    @staticmethod
    def pending() -> "Record":
        return Record("", "", not_graded=_NOT_YET)

    def save(self, folder: ClassFolder, homework: str, key: str) -> None:
        text = json.dumps({"format": FORMAT} | vars(self), ensure_ascii=False, default=vars)
        write_whole(_path(folder, homework, key), text)

    @staticmethod
    def load(folder: ClassFolder, homework: str, key: str) -> "Record | None":
        """None if there is no sound record: grading makes it again. One from a later version is refused."""
        path = _path(folder, homework, key)
        try:
            stored = json.loads(path.read_bytes())
        except (FileNotFoundError, ValueError, RecursionError):
            return None
        match stored:
            case {"format": int(found)} if found > FORMAT:
                check_format(stored, FORMAT, path)
            case {"format": 1 | 2 as found, **fields}:
                with contextlib.suppress(TypeError):
                    record: Record = _built(Record, {"saved": None} | fields if found == 1 else fields)
                    return record if record.not_graded or _has_marks(record) else None
        return None


def _has_marks(record: Record) -> bool:
    for facts in record.tasks.values():
        _built(dict[str, Any], facts.get("answers"))
        _built(dict[str, str], facts.get("verdicts"))
        for titles in (facts.get("mistakes"), facts.get("suspected", {}), facts.get("causes", {})):
            _built(dict[str, Text], titles)
    return bool(record.tasks) and all(record.scores.get(task) is not None for task in record.tasks)


def _built(kind: Any, stored: Any) -> Any:
    """JSON data as the annotation `kind` describes it, or a TypeError."""
    origin, parts = get_origin(kind) or kind, get_args(kind)
    if kind is Any or (type(stored) is kind and kind in (str, bool)):
        return stored
    if origin is UnionType:
        return None if stored is None else _built(parts[0], stored)
    if kind is float and type(stored) in (int, float) and 0 <= stored < math.inf:
        return stored
    if origin is list and type(stored) is list:
        return [_built(parts[0], item) for item in stored]
    if origin is dict and type(stored) is dict:
        return {key: _built(parts[1], item) for key, item in stored.items()}
    if is_dataclass(kind) and type(stored) is dict and stored.keys() == kind.__annotations__.keys():
        return origin(**{name: _built(part, stored[name]) for name, part in kind.__annotations__.items()})
    raise TypeError(kind)


def load_records(folder: ClassFolder, homework: str) -> dict[str, Record]:
    keys = sorted(path.name for path in folder.records(homework).glob("*") if path.is_dir())
    return {key: record for key in keys if (record := Record.load(folder, homework, key))}


def fragments_path(folder: ClassFolder, homework: str, key: str) -> Path:
    """The parts of the feedback page that do not depend on the instructor's own marks."""
    return folder.records(homework) / key / "feedback.json"


def save_fragments(folder: ClassFolder, homework: str, key: str, cells: dict[str, dict[str, Any]]) -> None:
    stored = json.dumps({"format": _FRAGMENTS_FORMAT, "cells": cells}, ensure_ascii=False)
    write_whole(fragments_path(folder, homework, key), stored)


def load_fragments(folder: ClassFolder, homework: str, key: str) -> dict[str, dict[str, Any]]:
    """By graded cell; empty if the file is lost or damaged."""
    try:
        cells: dict[str, dict[str, Any]] = json.loads(fragments_path(folder, homework, key).read_bytes())["cells"]
        for parts in cells.values():
            _built(list[dict[str, Any]], parts["written"])
    except (FileNotFoundError, ValueError, LookupError, TypeError, AttributeError, RecursionError):
        return {}
    return cells


def written_answer(folder: ClassFolder, homework: str, key: str, cell: str = "conclusion") -> list[dict[str, Any]]:
    """What the student wrote: each `source` is plain text, and its `pictures` are data URLs that are safe to show."""
    written = load_fragments(folder, homework, key).get(cell, {}).get("written", [])
    return [{"pictures": []} | part for part in written]


def withdrawal_path(folder: ClassFolder, homework: str, key: str) -> Path:
    """While there is no record, this empty file says that the student's marks were for someone else's work."""
    return folder.records(homework) / key / "withdrawn"


def _path(folder: ClassFolder, homework: str, key: str) -> Path:
    return folder.records(homework) / key / "record.json"
