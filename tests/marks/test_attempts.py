"""Which of a student's attempts counts, and what an upgrade does to marks already given."""

import zipfile
from datetime import datetime

import pytest

from soilgrade import edition
from soilgrade.actions import collecting, grading, marking, returning
from soilgrade.actions.overview import overview
from soilgrade.actions.settings import change_setting, set_extension
from soilgrade.grading.results import Status
from soilgrade.intake import sources
from soilmech.errors import InputError
from support.classes import as_bytes, cell_of, feedback, soilgrade, submit, work_of
from support.marks import award, concerns, opened, points, results, told
from support.moodle import Moodle


def notebook(root, conclusion="The sand is dense."):
    work, _ = work_of(root, "0012")
    cell_of(work, "conclusion")["source"] = conclusion
    return as_bytes(work)


def hand_in(root, content, day):
    (root.parent / "0012.ipynb").write_bytes(content)
    moment = datetime(2027, 3, day, 12)
    return told(collecting.collect_work(opened(root), "hw1", root.parent / "0012.ipynb", submitted_at=moment))


def graded(root):
    return told(grading.grade(opened(root), jobs=1))


def test_a_late_resubmission_of_the_conclusion_costs_nothing_unless_the_last_counts(root, capsys):
    hand_in(root, notebook(root), 1)
    graded(root)
    marking.save_score(opened(root), "hw1", "0012", "conclusion", 1)
    hand_in(root, notebook(root, "The sand is very dense."), 9)
    assert points(root) == {"0012": 19} and overview(opened(root)).homework[0].ungraded == 1
    with pytest.raises(InputError):
        marking.close_homework(opened(root), "hw1")
    other = "Attempt 2 of 2 (2027-03-09 12:00) does not count: it would give 9.5 after the late penalty."
    said = graded(root)
    assert other in said and "has changed" not in said and other in feedback(root, "0012")
    assert (results(root)["0012"].points, results(root)["0012"].status) == (19, Status.GRADED)

    change_setting(opened(root), ("attempt",), None)  # As in a class made by 0.1.0.
    said = graded(root)
    assert "was 19, now 9.5 (another version of the work counts)" in said
    assert "it would give 19. It may earn more" in said and "very dense" in feedback(root, "0012")
    soilgrade("count", root, "hw1", 1)
    assert "was 9.5, now 19" in capsys.readouterr().out


def test_work_put_in_by_hand_outlives_a_broken_and_an_oversize_resubmission(root, monkeypatch):
    submit(root, "0012", notebook(root))
    award(root, "0012", time="2027-03-01 10:00")
    hand_in(root, b"{", 2)
    monkeypatch.setattr(sources, "MAX_FILE_MB", 1)
    hand_in(root, bytes(2**20 + 1), 3)
    said = graded(root)
    assert points(root) == {"0012": 18}
    assert "is damaged" in said and "Attempt 3 of 3 (2027-03-03 12:00) does not count: it could not" in said
    assert "exceeds 1 MB" in said and "empty" not in said


def compared(root, *attempts):
    """Each attempt is (day, points lost). Return the number of the one that counts."""
    for number, (day, _) in enumerate(attempts, 1):
        hand_in(root, str(number).encode(), day)
    return recompared(root, *attempts)


def recompared(root, *attempts):
    from soilgrade.grading.assignment import Assignment
    from soilgrade.marks.attempts import choose, prepare

    assignment = Assignment.open(opened(root), "hw1")
    prepare(assignment, False)
    for number, (_, lost) in enumerate(attempts, 1):
        award(root, f"0012+{number}", {"task1": lost})
    choose(assignment, list(results(root).values()))
    number = int((root / "submitted/0012/hw1/hw1.ipynb").read_bytes())
    award(root, "0012", {"task1": attempts[number - 1][1]})
    return number


@pytest.mark.parametrize(
    ("rule", "attempts", "counted"),
    [
        ("best", [(1, 1.81), (2, 0)], 2),  # 16.19 against 18 less 10 %, or 16.2.
        ("best", [(1, 1.79), (2, 0)], 1),
        ("best", [(2, 1), (2, 0), (2, 0), (2, 2)], 3),
        ("first", [(1, 2), (2, 0)], 1),
        ("last", [(1, 0), (2, 2)], 2),
    ],
)
def test_the_rule(root, rule, attempts, counted):
    change_setting(opened(root), ("homework", "hw1", "attempt"), rule)
    assert compared(root, *attempts) == counted


def test_an_extension_makes_the_better_late_attempt_count(root):
    attempts = [(1, 1), (4, 0)]
    assert compared(root, *attempts) == 1
    assert "may earn more" not in concerns(root)
    set_extension(opened(root), "hw1", "0012", "2027-03-04")
    assert "it would give 18. It may earn more" in concerns(root)
    assert recompared(root, *attempts) == 2


def test_the_same_file_saved_again_in_moodle_after_the_deadline(root, tmp_path):
    moodle, content = Moodle(opened(root), tmp_path), notebook(root)
    for time in ("2027-03-01 12:00", "2027-03-09 12:00", "2027-03-09 12:00"):
        moodle.submit("0012", content, time)
        collecting.collect_work(opened(root), "hw1", moodle.submissions(), moodle.worksheet())
    assert "Attempt 2 of 2" in graded(root)
    assert points(root) == {"0012": 18}


@pytest.mark.parametrize("part", ["version", "_code_digest"])
def test_after_an_upgrade_the_marks_stand_and_grading_knows_to_redo_them(root, monkeypatch, part):
    award(root, "0012", {"task1": 1})
    assert not results(root)["0012"].outdated
    monkeypatch.setattr(edition, part, lambda *_: "another")
    assert overview(opened(root)).homework[0].ungraded == 1
    assert (results(root)["0012"].outdated, points(root)) == (True, {"0012": 17})
    change_setting(opened(root), ("homework", "hw1", "points", "task1"), 5)
    assert results(root)["0012"].is_pending


def test_an_upgrade_tells_students_nothing_and_replaces_no_mark_silently(root, tmp_path, monkeypatch):
    moodle = Moodle(opened(root), tmp_path)
    moodle.submit("0012", notebook(root), "2027-03-01 12:00")
    collecting.collect_work(opened(root), "hw1", moodle.submissions(), moodle.worksheet())
    graded(root)
    award(root, "0012", {"task1": 1})  # The old version was stricter.
    grading.refresh(opened(root))
    monkeypatch.setattr(edition, "version", lambda _: "99")
    moodle.submit("0015", b"{}", "2027-03-01 12:00")
    collecting.collect_work(opened(root), "hw1", moodle.submissions(), moodle.worksheet())
    exported = returning.export(opened(root), "hw1", moodle.worksheet())
    assert "another version or under other settings — 1" in told(exported) and "yet to be graded — 1" in told(exported)
    moodle.upload(exported.files[0])
    assert [(one.grade, one.comment[:21]) for one in moodle.people.values() if one.graded] == [
        (85, "Points: 17 out of 20.")
    ]
    with zipfile.ZipFile(exported.files[1]) as pages:
        assert pages.namelist() == ["John Sample_71_assignsubmission_file_/hw1-feedback.html"]
    assert not (root / "feedback/0015").exists()

    collecting.assign_files(opened(root), "hw1", {2: None})
    with pytest.raises(InputError) as refusal:
        marking.close_homework(opened(root), "hw1")
    assert "await hand grading — 1 (0012)" in refusal.value.text.en and not opened(root).closing("hw1").exists()
    soilgrade("close", root, "hw1", "--force")
    page = feedback(root, "0012")
    assert "Graded in this run: 0" in told(grading.grade(opened(root), force=True))
    assert (points(root), feedback(root, "0012")) == ({"0012": 17}, page)
    with pytest.raises(InputError):
        collecting.collect_work(opened(root), "hw1", moodle.submissions())
    soilgrade("close", root, "hw1", "--undo")
    assert "was 17, now 18 (the work was regraded)" in graded(root)
    soilgrade("appeal", root, "hw1", "0012", "3", "0,5", "--reason", "No <units>")
    assert "Changed on appeal (1 → 0.5): No &lt;units&gt;" in feedback(root, "0012")
