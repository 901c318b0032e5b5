"""What nbgrader's gradebook holds after settling, and that no mark changes without a word."""

from datetime import datetime, timedelta

import pytest

from soilgrade.actions import grading, marking
from soilgrade.actions.settings import change_setting, set_deadline, set_extension
from soilgrade.grading.record import Record
from soilgrade.grading.results import Status
from soilmech.errors import InputError
from soilmech.text import Text
from support.classes import add_settings, gradebook
from support.marks import award, concerns, opened, points, results, told


def refreshed(root):
    return told(grading.refresh(opened(root)))


def in_gradebook(root):
    with gradebook(root) as book:
        works = book.assignment_submissions("hw1")
        return {one.student_id: round(one.score - (one.late_submission_penalty or 0), 3) for one in works}


def in_formgrader(root, key, cell, **values):
    with gradebook(root) as book:
        grade = book.find_grade(cell, "hw1", "hw1", key)
        for name, value in {"needs_manual_grade": False, **values}.items():
            setattr(grade, name, value)
        book.db.commit()


def test_the_penalty_covers_what_was_marked_in_formgrader(root):
    award(root, "0012", {"task1": 1.5}, "2027-03-03 00:01")
    award(root, "0015", time="2027-03-01 23:59")
    assert points(root) == {"0012": 13.2, "0015": 18}  # 16.5 less 20 %.
    in_formgrader(root, "0012", "conclusion", manual_score=2, extra_credit=0.5)
    in_formgrader(root, "0012", "task2", manual_score=1)
    assert refreshed(root) == ""  # The instructor's own marks are no news.
    assert points(root) == in_gradebook(root) == {"0012": 14.4, "0015": 18}  # 16.5 − 1 + 2.5 = 18, less 20 %.
    assert (results(root)["0012"].entry.days_late, results(root)["0012"].status) == (2, Status.GRADED)


def test_deadlines_of_groups_and_extensions_come_and_go_and_each_change_is_listed(root):
    for key in ("0012", "0015", "0016"):
        award(root, key, time="2027-03-03 12:00")
    assert set(points(root).values()) == {14.4}
    set_deadline(opened(root), "hw1", "02.03.2027", "ce-32")
    set_extension(opened(root), "hw1", "0016", "2027-03-03 12:00")
    listed = refreshed(root)
    assert "Madeup Oleg (0015): was 14.4, now 16.2 (the late penalty changed)" in listed
    assert "(0016): was 14.4, now 18" in listed and "0012" not in listed
    assert refreshed(root) == ""
    with gradebook(root) as book:
        assert book.find_submission("hw1", "0016").duedate == datetime(2027, 3, 3, 12)
    set_extension(set_deadline(opened(root), "hw1", None, "CE-32"), "hw1", "0016", None)
    assert "(0016): was 18, now 14.4" in refreshed(root)
    assert set(in_gradebook(root).values()) == {14.4}
    set_deadline(opened(root), "hw1", "")
    assert set(points(root).values()) == {18}
    assert len(marking.history(opened(root), "hw1")) == 7


def test_work_without_a_readable_time_is_not_late(root):
    award(root, "0012", time="last night")
    assert points(root) == {"0012": 18}


def test_an_extension_granted_through_nbgrader_holds(root):
    award(root, "0012", time="2027-03-03 12:00")
    points(root)
    with gradebook(root) as book:
        book.find_submission("hw1", "0012").extension = timedelta(days=1)
        book.db.commit()
    assert points(root) == points(root) == {"0012": 16.2}


@pytest.mark.parametrize(("typed", "shown"), [(datetime(2027, 3, 9), "2027-03-09 00:00"), (None, "—")])
def test_a_due_date_edited_in_formgrader_is_put_back_aloud(root, typed, shown):
    with gradebook(root) as book:
        book.update_or_create_assignment("hw1", duedate=typed)
    assert f"Formgrader had the due date {shown}. It is put back to 2027-03-01 23:59" in concerns(root)
    assert "is put back" in refreshed(root)
    assert refreshed(root) == ""


def test_formgraders_due_date_holds_where_the_settings_have_none(root):
    award(root, "0012", time="2027-03-03 12:00")
    grading.refresh(set_deadline(opened(root), "hw1", None))
    with gradebook(root) as book:
        book.update_or_create_assignment("hw1", duedate=datetime(2027, 3, 3))
    assert "was 18, now 16.2" in refreshed(root)
    assert points(root) == {"0012": 16.2}


def test_a_regraded_mark_is_listed_and_a_manual_one_is_flagged(root):
    award(root, "0012")
    marking.save_score(opened(root), "hw1", "0012", "conclusion", 2)
    marking.save_score(opened(root), "hw1", "0012", "task2", 1)
    assert results(root)["0012"].status is Status.GRADED
    award(root, "0012", {"task1": 0.5, "task2": 2})
    assert "was 19, now 18.5 (the work was regraded)" in refreshed(root)
    assert "look at it again" in concerns(root)


def test_work_that_cannot_be_graded_leaves_no_zero_and_the_graders_trouble_changes_nothing(root):
    for key in ("0012", "0015", "0016"):
        award(root, key)
    points(root)
    marking.save_score(opened(root), "hw1", "0016", "conclusion", 2)
    for key, is_ours in (("0012", False), ("0015", True), ("0016", False)):
        record = Record.load(opened(root), "hw1", key)
        broken = Record("" if is_ours else record.fingerprint, record.work, Text.same("Broken."))
        broken.save(opened(root), "hw1", key)
    listed = refreshed(root)
    assert "(0012): was 18, now no mark" in listed and "(0016): was 20, now no mark" in listed and "0015" not in listed
    assert in_gradebook(root) == {"0015": 18, "0016": 2}
    assert refreshed(root) == ""


def test_a_score_and_a_comment_go_straight_to_the_gradebook(root):
    award(root, "21-345", time="2027-03-02 12:00")
    saved = marking.save_score(opened(root), "hw1", "21/345", "conclusion", "0,5", "<b>Thin</b>")
    assert (saved.points, saved.status, in_gradebook(root)) == (16.65, Status.GRADED, {"21-345": 16.65})
    cleared = marking.save_score(opened(root), "hw1", "21-345", "conclusion", " ")
    assert (cleared.points, cleared.status) == (16.2, Status.AWAITING)
    with gradebook(root) as book:
        assert book.find_comment("conclusion", "hw1", "hw1", "21-345").manual_comment == "<b>Thin</b>"


@pytest.mark.parametrize(
    ("change", "cause"),
    [
        (("0012", "task1", "2.01", "why"), "from 0 to 2"),
        (("0012", "task1", -0.01, "why"), "from 0 to 2"),
        (("0012", "task1", "nan", "why"), "from 0 to 2"),
        (("0012", "task1", 1, " "), "reason"),
        (("0012", "task1", 2, "why"), "already has 2"),
        (("0012", "task11", 1, "why"), "no task"),
        (("0015", "task1", 1, "why"), "not submitted"),
        (("9", "task1", 1, "why"), "no student"),
    ],
)
def test_a_bad_appeal_changes_nothing(root, change, cause):
    award(root, "0012")
    with pytest.raises(InputError) as refusal:
        marking.change_mark(opened(root), "hw1", *change)
    assert cause in refusal.value.text.en
    assert points(root) == {"0012": 18}


def test_a_closed_homework_heeds_only_an_appeal(root):
    award(root, "0012", {"task1": 2}, "2027-03-02 12:00")
    marking.save_score(opened(root), "hw1", "0012", "conclusion", 2)
    marking.close_homework(opened(root), "hw1")
    in_formgrader(root, "0012", "task2", manual_score=0)
    for key, value in (
        (("late", "percent_a_day"), 50),
        (("scale", "4"), 84),
        (("homework", "hw1", "points"), {"task3": 9}),
    ):
        change_setting(opened(root), key, value)
    closed = results(root)["0012"]
    assert (closed.points, closed.most, closed.grade) == (16.2, 20, 4)
    assert "Formgrader has 14.2 points, but hw1 was closed with 16.2" in refreshed(root)
    with pytest.raises(InputError):
        marking.save_score(opened(root), "hw1", "0012", "conclusion", 0)
    appeal = marking.change_mark(opened(root), "hw1", "0012", "1", "1,5", "The table allows both names.")
    assert "was 16.2, now 17.55 (appeal; 1. " in told(appeal)  # 19.5 less 10 %.
    assert "(0 → 1.5): The table allows both names." in results(root)["0012"].entry.comments["task1-answer"]
    change_setting(opened(root), ("homework", "hw1", "points"), None)
    assert "was 17.55, now 8.75" in told(marking.reopen_homework(opened(root), "hw1"))  # 17.5 less 50 %.


def test_a_section_for_no_homework_is_reported(root):
    add_settings(root, "[homework.hw2]\ndeadline = 2027-04-01\n[homework.Wall]\ndeadline = 2027-04-01")
    assert "[homework.Wall] have no effect" in refreshed(root) and "hw2" not in refreshed(root)
    add_settings(root, "[homework.HW1]\ndeadline = 2027-04-01")
    with pytest.raises(InputError) as refusal:
        grading.grade(opened(root))
    assert "Correct the name to hw1" in refusal.value.text.en
