"""The grader's own trouble is never the student's."""

import itertools
import json
import os
import signal
import sys
import threading
import time
from pathlib import Path
from types import SimpleNamespace

import psutil
import pytest

from soilgrade.classroom.folder import ClassFolder
from soilgrade.grading.assess import assess
from soilgrade.grading.assignment import Assignment
from soilgrade.grading.batch import ungraded
from soilgrade.grading.record import Record
from soilgrade.kernel import job
from soilgrade.kernel.runner import Runner
from soilmech.errors import InputError
from support.classes import cell_of, submit, work_of
from support.needs import need


@pytest.fixture
def assignment(graded):
    return Assignment.open(ClassFolder.open(graded), "hw1")


@pytest.fixture
def runner():
    runner = Runner([])
    yield runner
    runner.close()


def add_line(root, line):
    notebook = work_of(root, "sim01")[0]
    cell_of(notebook, "task5-answer")["source"] += f"\n{line}"
    submit(root, "sim01", notebook)


def assert_to_be_retried(assignment, record, cause):
    assert "no fault of the student" in record.not_graded.en and cause in record.not_graded.en
    assert (record.scores, ungraded(assignment)) == ({}, ["sim01"])


def test_a_disk_that_fills_under_the_kernels_report(graded, assignment, runner):
    need(Path("/dev/full").exists(), "no /dev/full")
    runner.confined = False
    report = "next(int(n) for n in os.listdir(fds) if os.readlink(fds + n).endswith('events.jsonl'))"
    add_line(graded, f"import os\nfds = '/proc/self/fd/'\nos.dup2(os.open('/dev/full', os.O_WRONLY), {report})")
    assert_to_be_retried(assignment, assess(assignment, "sim01", runner), "is full")


def test_a_disk_that_fills_under_the_students_own_file(graded, assignment, runner):
    add_line(
        graded,
        "import os; os.stat(type('Full', (), {'__fspath__': lambda _: (_ for _ in ()).throw(OSError(28, ''))})())",
    )
    assert_to_be_retried(assignment, assess(assignment, "sim01", runner), "is full")


def test_a_kernel_that_the_system_ends(graded, assignment, runner):
    need(sys.platform == "linux", "kernels are not forked")
    add_line(graded, "import time\nopen('asleep', 'w').close()\ntime.sleep(20)")
    server = psutil.Process(runner._server().pid)

    def end_it():
        deadline = time.monotonic() + 120
        while not list(runner._folder.glob("*/scratch/asleep")) and time.monotonic() < deadline:
            time.sleep(0.05)
        os.kill(server.children()[0].pid, signal.SIGKILL)

    threading.Thread(target=end_it, daemon=True).start()
    assert_to_be_retried(assignment, assess(assignment, "sim01", runner), "the system ended")


def test_time_that_the_computer_slept_through_is_not_the_students(tmp_path, monkeypatch):
    def verdict(tick):
        clock = itertools.count(0, tick)
        monkeypatch.setattr(job, "time", SimpleNamespace(monotonic=lambda: next(clock)))
        return job.JobFolder(tmp_path).watch(lambda wait: False, 120)

    assert (verdict(0.2), verdict(600)) == (0, job.MACHINE_STALLED)


def test_no_temporary_folder(graded, assignment, monkeypatch):
    monkeypatch.setattr("tempfile.tempdir", str(graded / "absent"))
    runner = Runner([])
    assert_to_be_retried(assignment, assess(assignment, "sim01", runner), "absent")
    monkeypatch.undo()
    assert assess(assignment, "sim01", runner).not_graded is None
    runner.close()


def test_a_record_of_the_wrong_shape_is_made_again(graded, assignment):
    path = graded / "records/hw1/sim01/record.json"
    sound = json.loads(path.read_bytes())
    changes = [{"scores": {}}, {"scores": sound["scores"] | {"task1": "2"}}, {"tasks": {"task1": {}}}, {"extra": 1}]
    changes += [{"notes": ["text"]}, {"scores": sound["scores"] | {"task1": float("nan")}}]
    changes += [{key: wrong} for key in sound for wrong in ([1], -7)]
    lacking = [{key: value for key, value in sound.items() if key != lost} for lost in sound]
    for stored in [[], None, 5, {}, *lacking, *(sound | change for change in changes)]:
        path.write_text(json.dumps(stored), encoding="utf-8")
        assert (Record.load(assignment.folder, "hw1", "sim01"), ungraded(assignment)) == (None, ["sim01"]), stored
    path.write_text(json.dumps(sound | {"format": 99}), encoding="utf-8")
    with pytest.raises(InputError, match="99"):
        ungraded(assignment)
    del sound["saved"]
    path.write_text(json.dumps(sound | {"format": 1}), encoding="utf-8")
    assert ungraded(assignment) == []
    path.with_name("feedback.json").write_text("[]", encoding="utf-8")
    assert ungraded(assignment) == ["sim01"]
