"""Bring nbgrader's gradebook in line with the records, in one transaction. Manual grades and comments are only read."""

import re
from collections import defaultdict
from collections.abc import Iterable
from dataclasses import replace
from datetime import datetime
from typing import Any

from nbgrader import api
from nbgrader.utils import parse_utc
from sqlalchemy import delete, insert, select, update

from soilgrade.classroom.folder import TIMESTAMP_FILE
from soilgrade.classroom.roster import Student
from soilgrade.classroom.settings import days_late
from soilgrade.grading.assignment import Assignment
from soilgrade.grading.record import Record, withdrawal_path
from soilgrade.grading.results import CellGrade, Entry
from soilmech.errors import InputError
from soilmech.text import Text

_NOT_IN_GRADEBOOK = Text(
    "Задания {homework} нет в журнале оценок или оно там другое. Выполните soilgrade issue ещё раз.",
    "The gradebook lacks {homework}, or has another version of it. Run soilgrade issue again.",
)
_NAME_LENGTH = 128
Row = dict[str, Any]


def enrol(gradebook: Any, students: Iterable[Student], keys: Iterable[str] = ()) -> None:
    """Add or update `students`, and add those of `keys` who are missing."""
    known = {row.id: row for row in gradebook.db.query(api.Student)}
    listed = {student.key: student for student in students}
    for key in (listed.keys() | set(keys)) - known.keys():
        known[key] = api.Student(id=key)
        gradebook.db.add(known[key])
    for key, student in listed.items():
        # Formgrader puts names into its pages unescaped.
        last, _, first = re.sub(r"[<>&\"]", "", student.name)[:_NAME_LENGTH].partition(" ")
        row = known[key]
        row.last_name, row.first_name = last.rstrip(",") or None, first or None
        row.email = student.email[:_NAME_LENGTH] or row.email
        row.lms_user_id = student.lms_id[:_NAME_LENGTH] or row.lms_user_id
    gradebook.db.commit()


def synchronise(
    gradebook: Any, assignment: Assignment, records: dict[str, Record], only: str | None = None
) -> dict[str, Entry]:
    """Store what differs from the records, for everyone or for `only`, and return the marks as they then stand."""
    folder = assignment.folder
    enrol(gradebook, folder.roster.values() if only is None else [], records)
    sheet = _Sheet(gradebook, assignment, only)
    graded = {key: record for key, record in records.items() if not record.not_graded}
    entries = {key: sheet.store(key, record) for key, record in graded.items()}
    for key in sheet.submissions.keys() - graded.keys():
        if key in records or withdrawal_path(folder, assignment.name, key).exists():
            sheet.withdraw(key)
    sheet.commit()
    for key, record in graded.items():
        if record.revised:
            replace(record, revised=False).save(folder, assignment.name, key)
    return entries


class _Sheet:
    """One assignment's rows, read in four queries and written in as few. The ORM's relationships take one a row."""

    def __init__(self, gradebook: Any, assignment: Assignment, only: str | None) -> None:
        self._db, self._assignment = gradebook.db, assignment
        self._new: dict[Any, list[Row]] = defaultdict(list)
        self._changed: dict[Any, list[Row]] = defaultdict(list)
        self._describe(gradebook)
        work, page = api.SubmittedAssignment, api.SubmittedNotebook
        wanted = [work.assignment_id == self._notebook.assignment_id, *([work.student_id == only] if only else [])]
        self.submissions = {row["student_id"]: row for row in self._rows(select(work.__table__).where(*wanted))}
        pages = select(page.__table__).join(work.__table__).where(*wanted)
        self._pages = {row["assignment_id"]: row for row in self._rows(pages)}
        self._marks: dict[tuple[Any, str], dict[str, Row]] = defaultdict(dict)
        for model in (api.Grade, api.Comment):
            for row in self._rows(select(model.__table__).join(page.__table__).join(work.__table__).where(*wanted)):
                self._marks[model, row["notebook_id"]][row["cell_id"]] = row

    def store(self, key: str, record: Record) -> Entry:
        work = self.submissions.get(key) or self._add(
            api.SubmittedAssignment,
            {"assignment_id": self._notebook.assignment_id, "student_id": key, "timestamp": None, "extension": None},
        )
        page = self._pages.get(work["id"]) or self._add(
            api.SubmittedNotebook,
            {"assignment_id": work["id"], "notebook_id": self._notebook.id, "late_submission_penalty": None},
        )
        grades = {name: self._store_grade(page["id"], name, record) for name in self._graded}
        comments = {}
        for name, cell in self._commented.items():
            row = self._marks[api.Comment, page["id"]].get(cell)
            if row is None:
                self._add(api.Comment, {"notebook_id": page["id"], "cell_id": cell})
            elif row["manual_comment"]:
                comments[name] = row["manual_comment"]
        seconds_late = self._store_times(key, work)
        earned = sum(grade.points for grade in grades.values())
        penalty = round(earned * self._assignment.folder.settings.late_share(seconds_late), 4)
        self._set(api.SubmittedNotebook, page, late_submission_penalty=penalty or None)
        return Entry(grades, comments, days_late(seconds_late), penalty, bool(page.get("flagged")))

    def withdraw(self, key: str) -> None:
        """Work that is not graded must not stand in the gradebook as a zero. What a person entered stays."""
        work = self.submissions[key]
        page = self._pages[work["id"]]["id"]
        grades, comments = (list(self._marks[model, page].values()) for model in (api.Grade, api.Comment))
        by_hand = [row["manual_score"] is not None or row["extra_credit"] for row in grades]
        if work["extension"] or any(by_hand) or any(row["manual_comment"] for row in comments):
            for row in grades:
                self._set(api.Grade, row, auto_score=None, needs_manual_grade=True)
            return
        for model, column, value in (
            (api.Grade, "notebook_id", page),
            (api.Comment, "notebook_id", page),
            (api.SubmittedNotebook, "id", page),
            (api.SubmittedAssignment, "id", work["id"]),
        ):
            self._db.execute(delete(model.__table__).where(model.__table__.c[column] == value))

    def commit(self) -> None:
        for model in (api.SubmittedAssignment, api.SubmittedNotebook, api.Grade, api.Comment):
            if self._new[model]:
                self._db.execute(insert(model), self._new[model])
            if self._changed[model]:
                self._db.execute(update(model), self._changed[model])
        self._db.commit()

    def _describe(self, gradebook: Any) -> None:
        """Put the settings' points and deadline into the gradebook."""
        assignment = self._assignment
        missing = InputError(_NOT_IN_GRADEBOOK.format(homework=assignment.name))
        try:
            self._notebook = notebook = gradebook.find_notebook(assignment.name, assignment.name)
        except api.MissingEntry:
            raise missing from None
        graded = {cell.name: cell for cell in (*notebook.grade_cells, *notebook.task_cells)}
        if graded.keys() != assignment.points.keys():
            raise missing
        for name, points in assignment.points.items():
            graded[name].max_score = points
        self._graded = {name: graded[name].id for name in assignment.points}
        self._commented = {cell.name: cell.id for cell in (*notebook.solution_cells, *notebook.task_cells)}
        self._deadline = notebook.assignment.duedate = assignment.settings.deadline or notebook.assignment.duedate

    def _store_grade(self, page: str, name: str, record: Record) -> CellGrade:
        cell, auto = self._graded[name], record.scores.get(name)
        row = self._marks[api.Grade, page].get(cell) or self._add(
            api.Grade,
            {"notebook_id": page, "cell_id": cell, "auto_score": auto, "needs_manual_grade": auto is None},
        )
        manual = row.get("manual_score")
        if record.revised or row["auto_score"] != auto or (auto is not None and manual is None):
            # As in nbgrader, a manual grade given to an earlier version stays, and is flagged for another look.
            self._set(api.Grade, row, auto_score=auto, needs_manual_grade=auto is None or manual is not None)
        most = self._assignment.points[name]
        return CellGrade(most, auto, manual, row.get("extra_credit") or 0.0, row["needs_manual_grade"])

    def _store_times(self, key: str, work: Row) -> float:
        """Return how many seconds late the work is."""
        folder = self._assignment.folder
        extended = self._assignment.settings.extensions.get(folder.student(key).id)
        extension = extended - self._deadline if extended and self._deadline else work["extension"]
        moment = self._submitted_at(key) or work["timestamp"]
        self._set(api.SubmittedAssignment, work, timestamp=moment, extension=extension)
        if moment is None or self._deadline is None:
            return 0
        return float((moment - (self._deadline + extension if extension else self._deadline)).total_seconds())

    def _submitted_at(self, key: str) -> datetime | None:
        path = self._assignment.folder.submitted(self._assignment.name, key) / TIMESTAMP_FILE
        try:
            moment: datetime = parse_utc(path.read_text(encoding="utf-8").strip())
        except (OSError, ValueError, OverflowError):
            return None
        return moment

    def _rows(self, query: Any) -> list[Row]:
        return [dict(row) for row in self._db.execute(query).mappings()]

    def _add(self, model: Any, values: Row) -> Row:
        row = values | {"id": api.new_uuid()}
        self._new[model].append(row)
        return row

    def _set(self, model: Any, row: Row, **values: object) -> None:
        if any(row[column] != value for column, value in values.items()):
            row.update(values)
            self._changed[model].append({"id": row["id"], **values})
