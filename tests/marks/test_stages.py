"""A homework handed in by stages: hw1 cut into three, of 5, 6 and 7 + 2 points, due on 1, 10 and 20 March."""

import csv
import io
import json
import zipfile
from dataclasses import replace
from datetime import datetime

import pytest

from soilgrade.actions import collecting, conclusions, grading, marking, returning
from soilgrade.actions.overview import overview
from soilgrade.actions.settings import change_setting, set_deadline, set_extension
from soilgrade.desk.page import Desk
from soilgrade.grading.assignment import Assignment
from soilgrade.grading.record import Record, save_fragments
from soilgrade.grading.results import Status
from soilmech.errors import InputError
from soilmech.homework import find_homework
from soilmech.text import Text
from support.classes import add_settings, as_bytes, cell_of, feedback, gradebook, soilgrade, work_of
from support.marks import concerns, opened, points, results, told
from support.moodle import Moodle
from support.widgets import field, press, shown

STAGES = {f"task{number}": 1 if number < 4 else 2 if number < 7 else 3 for number in range(1, 11)}


@pytest.fixture
def today(monkeypatch):
    def set_day(day):
        monkeypatch.setattr("soilgrade.grading.results.utc_now", lambda: datetime(2027, 3, day, 13))

    set_day(2)
    return set_day


@pytest.fixture
def staged(root, today, monkeypatch):
    for task in find_homework("hw1").tasks:
        monkeypatch.setitem(vars(task), "stage", STAGES[task.id])
    change_setting(opened(root), ("homework", "hw1", "deadline"), datetime(2027, 3, 20).date())
    for stage, day in ((1, "01"), (2, "10")):
        set_deadline(opened(root), "hw1", f"2027-03-{day}", stage=stage)
    return root


@pytest.fixture
def quick(staged, monkeypatch):
    """Grading reads the marks from the file in place of running it."""

    def assess(folder, work, jobs, step):
        for name, key in work:
            assignment = Assignment.open(folder, name)
            done = json.loads((folder.submitted(name, key) / "hw1.ipynb").read_bytes())
            record, shares = Record(*assignment.digests(key)), done.get("shares")
            if shares is None:
                replace(record, not_graded=Text.same("Damaged.")).save(folder, name, key)
                continue
            scores = {task: assignment.points[task] * shares.get(task, 0) for task in STAGES}
            verdicts = {task: "correct" if task in shares else "missing" for task in STAGES}
            tasks = {
                task: {"answers": {"x": shares.get(task)}, "verdicts": {"x": verdict}, "mistakes": {}}
                for task, verdict in verdicts.items()
            }
            written = [{"source": done["text"], "troubles": []}] * bool(done["text"])
            parts = {task: {"written": [], "statement": "", "solution": ""} for task in STAGES}
            parts = {task: part | {"verdicts": f"[{task} {shares.get(task)}]"} for task, part in parts.items()}
            save_fragments(folder, name, key, parts | {"conclusion": {"written": written}})
            scores["conclusion"] = None if written else 0.0
            replace(record, scores=scores, tasks=tasks).save(folder, name, key)

    monkeypatch.setattr(grading, "_assess", assess)
    return staged


def work(upto, text="", **shares):
    """All right up to a stage, except for these shares."""
    done = {task: 1 for task, stage in STAGES.items() if stage <= upto} | shares
    return json.dumps({"shares": done, "text": text}).encode()


def hand_in(root, content, day, stage=0, student="0012"):
    path = root.parent / f"{student}.ipynb"
    path.write_bytes(content)
    collecting.collect_work(opened(root), "hw1", path, submitted_at=datetime(2027, 3, day, 12), stage=stage)
    return told(grading.grade(opened(root), jobs=1))


def by_stage(root, key="0012"):
    entry = results(root)[key].entry
    return [entry.points_in(stage) for stage in entry.stages]


def semester(root, key="0012"):
    row = next(row for row in overview(opened(root)).semester if row.student.key == key)
    return row.passed, "; ".join(remark.en for remark in row.remarks)


def rows(path):
    return {row["Student id"]: row for row in csv.DictReader(io.StringIO(path.read_text(encoding="utf-8-sig")))}


def in_gradebook(root):
    with gradebook(root) as book:
        work = book.find_submission("hw1", "0012")
        return round(work.score - work.late_submission_penalty, 2)


@pytest.mark.parametrize(("rule", "is_declared"), [("best", True), ("last", False), ("first", True)])
def test_each_stage_has_its_own_attempt_and_penalty(quick, rule, is_declared):
    change_setting(opened(quick), ("attempt",), rule)
    hand_in(quick, work(1), 1, 1 * is_declared)
    said = hand_in(quick, work(2), 12, 2 * is_declared)  # Two days late.
    assert "has changed" not in said and "does not count" not in said
    said = hand_in(quick, work(3, "Sound.", task1=0), 20, 3 * is_declared)
    marking.save_score(opened(quick), "hw1", "0012", "conclusion", 2)
    assert by_stage(quick) == [5, 4.8, 9]
    assert "they would give less: 3 in place of 5" in said and "charged nowhere" in said
    assert "Stage 2. Days late: 2; points deducted: 1.2." in concerns(quick)
    returning.export(opened(quick), "hw1")
    assert float(rows(quick / "export/hw1-marks.csv")["0012"]["Points"]) == in_gradebook(quick) == 18.8
    page = feedback(quick, "0012")
    assert "[task1 1]" in page and "Sound." in page and "charged nowhere" not in page and "grade 5" in page


def test_a_later_notebook_raises_an_earlier_stage_only_net_of_its_penalty(quick):
    hand_in(quick, work(1, task1=0), 1, 1)
    marking.change_mark(opened(quick), "hw1", "0012", "3", 0.5, "No units.")
    said = hand_in(quick, work(2), 9, 2)
    assert by_stage(quick) == [2.5, 6, None] and "it would give 2.25 after the late penalty" in said
    assert results(quick)["0012"].status is Status.IN_PROGRESS  # The appeal's attempt still counts: nothing to recheck.
    set_extension(opened(quick), "hw1", "0012", "2027-03-09", stage=1)
    assert "was 2.5, now 4.5 (stage 1: another version" in told(grading.refresh(opened(quick)))
    assert "look at it again" in concerns(quick)
    soilgrade("count", quick, "hw1", 1, "--stage", 1)
    assert by_stage(quick) == [2.5, 6, None]


def test_a_stage_that_is_to_come_is_not_failed(quick, today):
    hand_in(quick, work(1, task4=0), 1, 1)  # With a start on stage 2.
    result, page = results(quick)["0012"], feedback(quick, "0012")
    assert (result.points, result.grade, result.status) == (5, None, Status.IN_PROGRESS)
    assert "5 out of 5" in page and "still to come, due 2027-03-10" in page and "task4" not in page
    assert semester(quick) == (None, "hw1: stages 2, 3 not yet due")
    assert semester(quick, "0015") == (None, "hw1: stage 1 not submitted, stages 2, 3 not yet due")
    with pytest.raises(InputError, match="1"):
        marking.close_homework(opened(quick), "hw1")
    today(11)
    assert semester(quick)[0] is None and semester(quick, "0015")[0] is False  # 14 and 9 of 20 at best.
    today(21)
    assert semester(quick) == (False, "hw1: stages 2, 3 not submitted; the total is below 50 %")
    assert results(quick)["0012"].grade == 2


def test_a_draft_in_a_notebook_with_no_stage_named_counts_but_stays_open(quick):
    hand_in(quick, work(1, task4=0.5), 1)
    assert by_stage(quick) == [5, 1, None] and results(quick)["0012"].open_stages == [2, 3]
    assert "begun, and can still be finished" in feedback(quick, "0012")


def test_dates_of_groups_and_extensions(quick):
    set_deadline(opened(quick), "hw1", "2027-03-04", "CE-32", 1)
    set_deadline(opened(quick), "hw1", "2027-03-15", stage=3)
    set_deadline(opened(quick), "hw1", None, stage=2)
    set_extension(opened(quick), "hw1", "0016", "2027-03-06", 1)
    set_extension(opened(quick), "hw1", "0015", "2027-03-25")
    days = {key: [due.day for due in one.stage_dues.values()] for key, one in results(quick).items()}
    assert days == {"0012": [1, 20, 15], "21-345": [1, 20, 15], "0015": [4, 25, 25], "0016": [6, 20, 15]}


@pytest.mark.parametrize(
    ("section", "cause"),
    [
        ("4]\ndeadline = 2027-03-01", "“4” is not in this homework"),
        ("one]", "number of a stage"),
        ("3]\npoints = { task7 = 1 }", "unknown setting homework.hw1.stages.3.points"),
        ("3]\nextensions = { nobody = 2027-03-01 }", "stages.3.extensions: “nobody” is not in the roster"),
    ],
)
def test_a_wrong_stage_setting_is_named(staged, section, cause):
    add_settings(staged, f"[homework.hw1.stages.{section}")
    with pytest.raises(InputError) as refusal:
        results(staged)
    assert cause in refusal.value.text.en


def test_a_homework_without_stages_refuses_one(root):
    with pytest.raises(InputError) as refusal:
        returning.export(opened(root), "hw1", stage=1)
    assert "hw1 has no stages" in refusal.value.text.en


@pytest.mark.parametrize("is_declared", [True, False])
def test_one_moodle_assignment_a_stage(quick, tmp_path, is_declared):
    first, second = (Moodle(opened(quick), tmp_path, number) for number in (71, 91))
    first.submit("0012", work(1, task3=0), "2027-03-01 10:00")
    first.submit("0015", work(2), "2027-03-01 10:00")  # Ahead of time, and hands in nothing more.
    second.submit("0012", work(2, task3=0), "2027-03-12 10:00")
    second.submit("0016", work(2), "2027-03-12 10:00")
    second.people["0016"].extension = datetime(2027, 3, 13)
    for stage, moodle in enumerate((first, second), 1):
        collecting.collect_work(
            opened(quick), "hw1", moodle.submissions(), moodle.worksheet(), stage=stage * is_declared
        )
    grading.grade(opened(quick), jobs=1)
    assert collecting.strays(opened(quick), "hw1") == []
    for stage, moodle in ((2, second), (1, first)):
        sheet, pages, *_ = returning.export(opened(quick), "hw1", moodle.worksheet(), stage=stage).files
        moodle.upload(sheet)
    assert [one.grade for one in first.people.values()] == [80, None, 100, 50]
    assert [one.grade for one in second.people.values()] == [80, None, 100, 100]
    assert second.people["0012"].comment == "Points: 4.8 out of 6. Deducted for lateness: 1.2."
    with zipfile.ZipFile(pages.with_name("hw1-stage2-feedback.zip")) as returned:
        page = returned.read("Oleg Madeup_93_assignsubmission_file_/hw1-stage2-feedback.html").decode()
    assert "6 out of 6" in page and "[task4 1]" in page and "task1" not in page
    assert rows(quick / "export/hw1-stage2-marks.csv")["21/345"]["Status"] == "not submitted"
    for stage in (0, 2) if is_declared else ():
        with pytest.raises(InputError) as refusal:
            returning.export(opened(quick), "hw1", first.worksheet(), stage=stage)
        assert "from which stage 1 was collected" in refusal.value.text.en


def test_canvas_has_a_column_a_stage(quick, tmp_path):
    hand_in(quick, work(1, task3=0), 1, 1)
    book = tmp_path / "canvas.csv"
    book.write_text(
        "Student,ID,SIS User ID,Section,hw1 stage 1 (501),hw1 stage 2 (502),hw1 (503)\nPoints Possible,,,,10,10,10\n"
        '"Sample, John",551,0012,CE-31,,,\n',
        encoding="utf-8",
    )
    filled = [returning.export(opened(quick), "hw1", book, stage=stage).files[0] for stage in (1, 2, 0)]
    lines = [path.read_text(encoding="utf-8").splitlines() for path in filled]
    assert [one[0].rpartition(",")[2] for one in lines] == ["hw1 stage 1 (501)", "hw1 stage 2 (502)", "hw1 (503)"]
    assert [one[2:] for one in lines] == [['"Sample, John",551,0012,CE-31,8.00'], [], []]


def test_a_broken_stage_and_a_wrongly_named_one_lose_nothing(quick):
    hand_in(quick, work(1), 1, 2)
    assert by_stage(quick) == [5, 0, None]
    assert "was 0, now no mark (stage 2: no submission stands" in told(
        collecting.collect_work(opened(quick), "hw1", quick.parent / "0012.ipynb", stage=1)
    )
    hand_in(quick, b"{}", 9, 2)
    assert by_stage(quick) == [5, None, None] and "stage 2 not graded" in semester(quick)[1]
    soilgrade("export", quick, "--homework", "hw1", "--stage", 2)
    assert rows(quick / "export/hw1-stage2-marks.csv")["0012"]["Status"] == "not graded"


def test_a_lost_record_of_an_earlier_attempt_does_not_make_its_stage_late(quick):
    hand_in(quick, work(1), 1, 1)
    hand_in(quick, work(2), 9, 2)
    (quick / "records/hw1/0012+1/record.json").unlink()
    assert results(quick)["0012"].is_pending and in_gradebook(quick) == 11
    assert "has changed" not in told(grading.grade(opened(quick))) and points(quick) == {"0012": 11}


def test_a_closed_homework_keeps_its_stages(quick):
    hand_in(quick, work(1), 2, 1)
    hand_in(quick, work(2), 9, 2)
    marking.close_homework(opened(quick), "hw1", force=True)
    assert "still to come" not in feedback(quick, "0012")
    changed = change_setting(opened(quick), ("homework", "hw1", "stages", "1", "deadline"), None)
    marking.change_mark(changed, "hw1", "0012", "1", 1, "Half.")
    assert by_stage(quick) == [3.6, 6, None] and in_gradebook(quick) == 9.6
    soilgrade("export", quick, "--homework", "hw1", "--stage", 1)
    assert rows(quick / "export/hw1-stage1-marks.csv")["0012"]["Points"] == "3.6"
    assert "was 3.6, now 4 (stage 1: edits made since closing" in told(marking.reopen_homework(opened(quick), "hw1"))


def test_the_desk_sets_a_stages_dates_and_returns_it(quick):
    hand_in(quick, work(1), 3, 1)
    desk = Desk(quick, quick.parent)
    desk.go("deadlines", "hw1")
    field(desk, "Stage 1").value = "2027-03-02"
    press(desk, "Save deadlines")
    assert "was 4, now 4.5 (stage 1: the late penalty changed)" in shown(desk)
    field(desk, "Student").value, field(desk, ">Stage<").value, field(desk, "New deadline").value = (
        "0012",
        1,
        "2027-03-03",
    )
    press(desk, "Extend")
    assert by_stage(quick) == [5, None, None]
    desk.go("conclusions")
    assert "nothing to mark yet" in shown(desk)
    desk.go("returning")
    field(desk, ">Stage<").value = 1
    press(desk, "Prepare the files")
    assert "hw1-stage1-feedback.zip" in shown(desk)
    press(desk, "Make the questions")
    assert "hw1-defence-key.html" in shown(desk)


def test_real_notebooks_from_the_first_stage_to_the_defence(staged):
    whole, _ = work_of(staged, "0012")
    begun = json.loads(as_bytes(whole))
    blank = json.loads(opened(staged).release("hw1").read_bytes())
    for name in ["conclusion", *(f"{task}-answer" for task, stage in STAGES.items() if stage > 1)]:
        cell_of(begun, name)["source"] = cell_of(blank, name)["source"]
    hand_in(staged, as_bytes(begun), 1)
    assert by_stage(staged) == [5, None, None]
    page = returning.defence(opened(staged), "hw1", "CE-31").files[0].read_text(encoding="utf-8").split("<section")[1]
    assert [f"On task {number}." in page for number in range(1, 11)] == [True] * 3 + [False] * 7
    hand_in(staged, as_bytes(whole), 11)
    result = results(staged)["0012"]
    assert by_stage(staged) == [5, 5.4, 7] and result.status is Status.AWAITING
    assert "simulated student's conclusion" in conclusions.conclusion_of(result, "conclusion").written[0]["source"]
