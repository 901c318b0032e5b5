"""nbgrader's gradebook, kept in line with the records. Manual grades and comments change only on a person's word."""

import re
from collections import defaultdict
from collections.abc import Collection, Iterable
from dataclasses import dataclass, field, replace
from datetime import datetime, timedelta
from typing import Any

from nbgrader import api
from sqlalchemy import delete, insert, select, update

from soilgrade.classroom.deadlines import Deadlines, seconds_late, submitted_at
from soilgrade.classroom.roster import Student
from soilgrade.classroom.settings import days_late
from soilgrade.grading.assignment import Assignment
from soilgrade.grading.record import Record
from soilgrade.grading.results import CellGrade, Entry, StageMark
from soilmech.errors import InputError
from soilmech.text import Text

_NOT_IN_GRADEBOOK = Text(
    "Задания {homework} нет в журнале оценок или оно там другое. Выполните soilgrade issue ещё раз.",
    "The gradebook lacks {homework}, or has another version of it. Run soilgrade issue again.",
)
_PUT_BACK = Text(
    "Срок сдачи {found} из Formgrader заменён на {wanted}: действует срок из настроек группы, там его и меняйте.",
    "Formgrader had the due date {found}. It is put back to {wanted}: the class's settings decide, so change it there.",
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


@dataclass(frozen=True)
class Written:
    """The dates that we last put into the gradebook. Any other date there is a person's."""

    deadline: datetime | None = None
    extensions: dict[str, timedelta] = field(default_factory=dict)


class Sheet:
    """One assignment's rows, read in four queries and written in as few. The ORM's relationships take one a row."""

    def __init__(self, gradebook: Any, assignment: Assignment, only: str | None) -> None:
        self._db, self._assignment = gradebook.db, assignment
        self._new: dict[Any, list[Row]] = defaultdict(list)
        self._changed: dict[Any, list[Row]] = defaultdict(list)
        self._find(gradebook)
        work, page = api.SubmittedAssignment, api.SubmittedNotebook
        wanted = [work.assignment_id == self._notebook.assignment_id, *([work.student_id == only] if only else [])]
        self.submissions = {row["student_id"]: row for row in self._rows(select(work.__table__).where(*wanted))}
        pages = select(page.__table__).join(work.__table__).where(*wanted)
        self._pages = {row["assignment_id"]: row for row in self._rows(pages)}
        self._marks: dict[tuple[Any, str], dict[str, Row]] = defaultdict(dict)
        for model in (api.Grade, api.Comment):
            for row in self._rows(select(model.__table__).join(page.__table__).join(work.__table__).where(*wanted)):
                self._marks[model, row["notebook_id"]][row["cell_id"]] = row

    def take_settings(self, written: Written) -> Text | None:
        """Put in the settings' points and deadline. Return a notice if a person's due date had to give way."""
        assignment, row = self._assignment, self._notebook.assignment
        if self._cells.keys() != assignment.points.keys():
            raise InputError(_NOT_IN_GRADEBOOK.format(homework=assignment.name))
        for name, points in assignment.points.items():
            self._cells[name].max_score = points
        found, wanted = row.duedate, assignment.settings.deadline
        self._deadline = row.duedate = wanted or (None if found == written.deadline else found)
        self._deadlines = Deadlines.open(assignment.folder, assignment.name)
        self.written = Written(wanted, dict(written.extensions))
        if wanted is None or found in (wanted, written.deadline):
            return None
        shown = assignment.folder.settings.written
        return _PUT_BACK.format(found=shown(found) if found else "—", wanted=shown(wanted))

    def due(self, key: str) -> datetime | None:
        """An extension granted through nbgrader holds unless the settings or the LMS give another date."""
        granted = self._extension_by_hand(key)
        return self._personal(key) or (self._deadline + granted if self._deadline and granted else self._deadline)

    def stored(self, key: str) -> tuple[float, float] | None:
        """The points earned and the penalty, as the rows stand. None if there are none, or they were withdrawn."""
        page = self._pages.get(self.submissions[key]["id"]) if key in self.submissions else None
        rows = self._marks[api.Grade, page["id"]].values() if page else ()
        if page is None or all(row["auto_score"] is None for row in rows):
            return None
        return sum(_cell_grade(row, 0).points for row in rows), page["late_submission_penalty"] or 0.0

    def grades(self, key: str) -> dict[str, CellGrade]:
        """As the rows stand."""
        page = self._pages.get(self.submissions[key]["id"]) if key in self.submissions else None
        rows = self._marks[api.Grade, page["id"]] if page else {}
        points = self._assignment.points
        return {name: _cell_grade(rows[cell], points[name]) for name, cell in self._graded.items() if cell in rows}

    def store(
        self, key: str, record: Record, stages: tuple[StageMark, ...] = (), revised: Collection[str] = ()
    ) -> Entry:
        """With `stages`, only the `revised` cells are of other work than before."""
        revised = revised if stages else self._graded if record.revised else ()
        work = self.submissions.get(key) or self._add(
            api.SubmittedAssignment,
            {"assignment_id": self._notebook.assignment_id, "student_id": key, "timestamp": None, "extension": None},
        )
        page = self._pages.get(work["id"]) or self._add(
            api.SubmittedNotebook,
            {"assignment_id": work["id"], "notebook_id": self._notebook.id, "late_submission_penalty": None},
        )
        grades = {name: self._store_grade(page["id"], name, record, name in revised) for name in self._graded}
        comments = {}
        for name, cell in self._commented.items():
            row = self._marks[api.Comment, page["id"]].get(cell)
            if row is None:
                self._add(api.Comment, {"notebook_id": page["id"], "cell_id": cell})
            elif row["manual_comment"]:
                comments[name] = row["manual_comment"]
        late = self._store_times(key, work, record)
        share = self._assignment.folder.settings.late_share(late)
        entry = Entry(grades, comments, days_late(late), share, bool(page.get("flagged")))
        if stages:
            entry = replace(entry, days_late=max(one.days_late for one in stages), late_share=0, stages=stages)
        self._set(api.SubmittedNotebook, page, late_submission_penalty=entry.penalty or None)
        return entry

    def mark_by_hand(self, key: str, name: str, points: float | None, comment: str | None, penalty: float) -> None:
        """No points take the manual grade away. No comment leaves the old one."""
        if self.stored(key) is None or name not in self._graded:
            raise InputError(_NOT_IN_GRADEBOOK.format(homework=self._assignment.name))
        page = self._pages[self.submissions[key]["id"]]
        row = self._marks[api.Grade, page["id"]][self._graded[name]]
        self._set(api.Grade, row, manual_score=points, needs_manual_grade=points is None and row["auto_score"] is None)
        self._set(api.SubmittedNotebook, page, late_submission_penalty=penalty or None)
        if comment is not None:
            row = self._marks[api.Comment, page["id"]][self._commented[self._assignment.commented_in(name)]]
            self._set(api.Comment, row, manual_comment=comment or None)

    def withdraw(self, key: str) -> None:
        """Work that is not graded must not stand in the gradebook as a zero. What a person entered stays."""
        work = self.submissions[key]
        page = self._pages[work["id"]]["id"]
        grades, comments = (list(self._marks[model, page].values()) for model in (api.Grade, api.Comment))
        by_hand = [row["manual_score"] is not None or row["extra_credit"] for row in grades]
        if self._extension_by_hand(key) or any(by_hand) or any(row["manual_comment"] for row in comments):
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

    def _find(self, gradebook: Any) -> None:
        name = self._assignment.name
        try:
            self._notebook = notebook = gradebook.find_notebook(name, name)
        except api.MissingEntry:
            raise InputError(_NOT_IN_GRADEBOOK.format(homework=name)) from None
        self._cells = {cell.name: cell for cell in (*notebook.grade_cells, *notebook.task_cells)}
        self._graded = {name: self._cells[name].id for name in self._assignment.points if name in self._cells}
        self._commented = {cell.name: cell.id for cell in (*notebook.solution_cells, *notebook.task_cells)}

    def _store_grade(self, page: str, name: str, record: Record, is_revised: bool) -> CellGrade:
        cell, auto = self._graded[name], record.scores.get(name)
        row = self._marks[api.Grade, page].get(cell) or self._add(
            api.Grade,
            {"notebook_id": page, "cell_id": cell, "auto_score": auto, "needs_manual_grade": auto is None},
        )
        manual = row.get("manual_score")
        if is_revised or row["auto_score"] != auto or (auto is not None and manual is None):
            # As in nbgrader, a manual grade given to an earlier version stays, and is flagged for another look.
            self._set(api.Grade, row, auto_score=auto, needs_manual_grade=auto is None or manual is not None)
        return _cell_grade(row, self._assignment.points[name])

    def _store_times(self, key: str, work: Row, record: Record) -> float:
        """Return how many seconds late the work is. A new version does not inherit the time of the one before."""
        assignment, due, extension = self._assignment, self.due(key), self._extension_by_hand(key)
        self.written.extensions.pop(key, None)
        if self._deadline and (personal := self._personal(key)):
            extension = self.written.extensions[key] = personal - self._deadline
        moment = submitted_at(assignment.folder, assignment.name, key) or (
            None if record.revised else work["timestamp"]
        )
        self._set(api.SubmittedAssignment, work, timestamp=moment, extension=extension)
        return seconds_late(moment, due)

    def _personal(self, key: str) -> datetime | None:
        return self._deadlines.personal(self._assignment.folder.student(key), self._deadline)

    def _extension_by_hand(self, key: str) -> timedelta | None:
        found: timedelta | None = self.submissions.get(key, {}).get("extension")
        return None if found == self.written.extensions.get(key) else found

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


def _cell_grade(row: Row, most: float) -> CellGrade:
    manual, extra = row.get("manual_score"), row.get("extra_credit") or 0.0
    return CellGrade(most, row["auto_score"], manual, extra, row["needs_manual_grade"])
