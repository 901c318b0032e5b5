"""Points, penalties, grades, deadlines and the semester's verdict, each against a hand calculation."""

from datetime import datetime
from pathlib import Path
from types import SimpleNamespace

import pytest

from soilgrade.classroom.deadlines import Deadlines, seconds_late, submitted_at
from soilgrade.classroom.folder import ClassFolder
from soilgrade.classroom.roster import Student
from soilgrade.classroom.settings import days_late, parse_settings
from soilgrade.grading.results import CellGrade, Entry, OtherAttempt, Result, Status, status_counts
from soilgrade.marks.semester import semester_rows
from soilgrade.marks.standing import Line, Standing
from soilmech.text import Text

DAY = 86_400
GRADED, AWAITING, NOT_GRADED, MISSING = Status.GRADED, Status.AWAITING, Status.NOT_GRADED, Status.NOT_SUBMITTED


def settings(text=""):
    return parse_settings(f'language = "en"\nseed = "s"\n{text}', Path("class.toml"))


def cell(auto, manual=None, extra=0.0, most=10, awaits=False):
    return CellGrade(most, auto, manual, extra, awaits)


def result(*cells, share=0.0, record=None, rule="best", **more):
    grades = {f"task{number}": one for number, one in enumerate(cells, 1)}
    most = {name: one.most for name, one in grades.items()}
    folder = SimpleNamespace(settings=settings(f'attempt = "{rule}"'))
    assignment = SimpleNamespace(name="hw1", folder=folder, points=most, grade_for=folder.settings.five_point_grade)
    return Result(assignment, "1", record, Entry(grades, {}, 0, share, False) if cells else None, **more)


@pytest.mark.parametrize(
    ("grade", "points"),
    [
        (cell(7), 7),
        (cell(7, manual=3), 3),
        (cell(7, manual=0), 0),
        (cell(7, extra=1.5), 8.5),
        (cell(7, manual=3, extra=1.5), 4.5),
        (cell(None, manual=2, extra=0.5), 2.5),
        (cell(None, extra=1), 0),
    ],
)
def test_a_manual_grade_replaces_and_extra_credit_adds(grade, points):
    assert grade.points == points


def test_the_penalty_is_taken_from_manual_points_and_extra_credit_too():
    # 7 + 3 + (1.5 + 0.75) = 12.25; 30 % of it is 3.675, which leaves 8.575, or 8.58 of 24: 35.75 %.
    late = result(cell(7), cell(9, manual=3), cell(None, 1.5, 0.75, most=4), share=0.3)
    assert (late.entry.earned, late.entry.penalty, late.points, late.most) == (12.25, 3.675, 8.58, 24)
    assert (late.percent, late.grade) == (pytest.approx(35.75), 2)
    assert [late.points_for(name) for name in late.entry.grades] == [7, 3, 2.25]


def test_the_penalty_keeps_four_decimals():
    assert result(cell(1.23456), share=0.1).entry.penalty == 0.1235


def test_extra_credit_may_pass_the_maximum():
    more = result(cell(10, extra=1))
    assert (more.points, more.percent, more.grade) == (11, 110, 5)


def test_missing_work_has_no_mark_and_an_unmarked_cell_no_points():
    assert (result().points, result().percent, result().grade, result().points_for("task1")) == (None,) * 4
    assert result(cell(None), cell(0)).points_for("task1") is None
    assert result(cell(None), cell(0)).points_for("task2") == 0
    assert result(cell(0, most=0)).percent is None


def test_statuses_and_what_goes_back():
    broken, pending = SimpleNamespace(fingerprint="f"), SimpleNamespace(fingerprint="")
    cases = [result(cell(1)), result(cell(1), cell(None, awaits=True)), result(record=broken), result(record=pending)]
    cases.append(result())
    assert [one.status for one in cases] == [GRADED, AWAITING, NOT_GRADED, NOT_GRADED, MISSING]
    assert [one.is_returnable for one in cases] == [True, True, True, False, False]
    assert [one.needs_grading for one in cases] == [False, False, False, True, False]
    assert result(cell(1), outdated=True).needs_grading
    assert result(cell(1), other_attempts=(OtherAttempt(2, None),)).needs_grading
    assert status_counts([NOT_GRADED, GRADED, NOT_GRADED]) == [(GRADED, 1), (NOT_GRADED, 2)]


def test_only_an_ungraded_attempt_that_could_count_keeps_a_mark_open():
    waiting, graded = (OtherAttempt(2, None),), (OtherAttempt(2, Text.same("")),)
    cases = ((waiting, "best"), (waiting, "first"), (waiting, "last"), (graded, "best"))
    found = [result(cell(1), other_attempts=others, rule=rule).awaits_comparison for others, rule in cases]
    assert found == [True, True, False, False]


def test_remarks_and_blank_work():
    def record(verdict, not_graded=None):
        return SimpleNamespace(not_graded=not_graded, notes=["note"], tasks={"task1": {"verdicts": {"e": verdict}}})

    assert [result(record=one).remarks for one in (None, record(""), record("", "why"))] == [[], ["note"], ["why"]]
    assert [result(record=record(verdict)).is_blank for verdict in ("missing", "wrong")] == [True, False]


@pytest.mark.parametrize(
    ("earned", "grade"), [(0, 2), (11.99, 2), (12, 3), (16.79, 3), (16.8, 4), (20.39, 4), (20.4, 5), (24, 5)]
)
def test_every_bound_of_the_scale_at_the_bound(earned, grade):
    # 50, 70 and 85 % of 24 are 12, 16.8 and 20.4. In binary, 100 × 20.4 / 24 falls short of 85.
    assert result(cell(earned, most=24)).grade == grade


def test_a_scale_of_ones_own():
    own = settings("[scale]\n5 = 91\n4 = 74.5\n3 = 61")
    percents = (60.9999, 61, 74.4999, 74.5, 90.9999, 91)
    assert [own.five_point_grade(percent) for percent in percents] == [2, 3, 3, 4, 4, 5]


@pytest.mark.parametrize(
    ("seconds", "days", "share"),
    [
        (-DAY, 0, 0),
        (0, 0, 0),
        (1, 1, 0.15),
        (DAY, 1, 0.15),
        (DAY + 1, 2, 0.3),
        (2 * DAY, 2, 0.3),
        (2 * DAY + 1, 3, 0.4),
    ],
)
def test_every_day_begun_counts_up_to_the_cap(seconds, days, share):
    late = settings("[late]\npercent_a_day = 15\npercent_at_most = 40")
    assert (days_late(seconds), late.late_share(seconds)) == (days, share)


def test_by_default_lateness_is_free_and_has_no_cap():
    assert settings().late_share(5 * DAY) == 0
    assert settings("[late]\npercent_a_day = 30").late_share(4 * DAY) == 1


def march(day):
    return day and datetime(2027, 3, day, 12)


def test_lateness_needs_both_times():
    pairs = ((3, 1), (1, 2), (None, 1), (3, None))
    assert [seconds_late(march(came), march(due)) for came, due in pairs] == [2 * DAY, -DAY, 0, 0]


@pytest.mark.parametrize(
    ("student", "granted", "common", "due"),
    [
        (Student("1"), None, 5, None),
        (Student("1", group="A"), None, 5, 3),
        (Student("1", group="A, B"), None, 5, 7),
        (Student("1", group="A"), None, None, 3),
        (Student("1"), 6, 5, 6),
        (Student("1"), 5, 5, None),
        (Student("1"), 4, 5, None),
        (Student("1"), 6, None, None),
        (Student("1", group="A"), 4, 5, 4),
        (Student("1", group="B"), 6, 5, 7),
        (Student("2/1", group="B"), 20, 5, 9),
    ],
)
def test_whose_deadline_holds(student, granted, common, due):
    text = "group_deadlines = { A = 2027-03-03 12:00:00, B = 2027-03-07 12:00:00 }"
    listed = settings(f'[homework.hw1]\n{text}\nextensions = {{ "2/1" = 2027-03-09 12:00:00 }}').of("hw1")
    deadlines = Deadlines(listed, {student.key: march(granted)} if granted else {}, Path())
    assert deadlines.personal(student, march(common)) == march(due)


def test_extensions_from_the_lms_are_stored_and_an_unreadable_time_is_none(tmp_path):
    folder = ClassFolder(tmp_path, settings())
    deadlines = Deadlines.open(folder, "hw1")
    deadlines.granted["1"] = march(6)
    deadlines.save()
    assert Deadlines.open(folder, "hw1").granted == {"1": march(6)}
    folder.submitted("hw1", "1").mkdir(parents=True)
    (folder.submitted("hw1", "1") / "timestamp.txt").write_bytes(b"\xff")
    assert submitted_at(folder, "hw1", "1") is None


def semester(tmp_path, lines, rule=""):
    """Three homeworks, of 20, 10 and 10 points."""
    (tmp_path / "roster.csv").write_text("ID,Full name\n1,Sample Ann\n", encoding="utf-8")
    lines = [line if isinstance(line, Line) else Line(MISSING if line is None else GRADED, line) for line in lines]
    standings = {
        f"hw{number}": Standing(Text.same(""), most, "", {"1": line})
        for number, (most, line) in enumerate(zip((20, 10, 10), lines, strict=True), 1)
    }
    (row,) = semester_rows(ClassFolder(tmp_path, settings(f"[semester]\n{rule}")), standings)
    return row


@pytest.mark.parametrize(
    ("lines", "rule", "expected"),
    [
        ((12.5, 7.5, None), "", (20, 50, 3, True)),
        ((12.5, 7.49, None), "", (19.99, 49.975, 2, False)),
        ((20, 10, 4), "", (34, 85, 5, True)),
        ((20, 4, None), "pass_percent = 60", (24, 60, 3, True)),
        ((20, 3.99, None), "pass_percent = 60", (23.99, 59.975, 3, False)),
        ((20, 4, 4), "homework_percent = 40", (28, 70, 4, True)),
        ((20, 10, 3.99), "homework_percent = 40", (33.99, 84.975, 4, False)),
        ((20, 10, None), "homework_percent = 40\nmay_miss = 1", (30, 75, 4, True)),
        ((20, 3, None), "homework_percent = 40\nmay_miss = 1", (23, 57.5, 3, False)),
        # Work that is still open: 19 may become 21 and pass, 9 may become 19 at most, and 28 may become 30.
        ((Line(AWAITING, 18), 1, 0), "", (19, 47.5, None, None)),
        ((9, Line(NOT_GRADED), 0), "", (9, 22.5, 2, False)),
        ((Line(AWAITING, 18), 10, 0), "", (28, 70, 4, True)),
        ((Line(GRADED, 9, awaits_comparison=True), 5, 0), "", (14, 35, None, None)),
        ((20, 5, Line(due=datetime(2999, 1, 1))), "", (25, 62.5, None, True)),
        ((10, 5, Line(due=datetime(2999, 1, 1))), "", (15, 37.5, None, None)),
        ((10, 5, Line(due=datetime(2001, 1, 1))), "", (15, 37.5, 2, False)),
    ],
)
def test_the_semester(tmp_path, lines, rule, expected):
    row = semester(tmp_path, lines, rule)
    assert (row.total, round(row.percent, 6), row.grade, row.passed, row.most) == (*expected, 40)


def test_a_verdict_comes_with_its_reasons(tmp_path):
    row = semester(tmp_path, (10, 3, None), "homework_percent = 40")
    assert [remark.en for remark in row.remarks] == ["hw2: below 40 %", "hw3: not submitted", "the total is below 50 %"]
    assert (row.verdict.ru, row.points) == ("незачёт", {"hw1": 10, "hw2": 3, "hw3": None})
    assert [one.en for one in semester(tmp_path, (20, 10, 3), "homework_percent = 40").remarks] == ["hw3: below 40 %"]
    assert [one.en for one in semester(tmp_path, (10, 5, Line(NOT_GRADED))).remarks] == ["hw3: not graded"]


def test_nothing_is_open_in_a_closed_homework(tmp_path):
    (tmp_path / "marks/hw1").mkdir(parents=True)
    (tmp_path / "marks/hw1/closed.json").touch()
    assert semester(tmp_path, (Line(AWAITING, 18), 1, 0)).passed is False
