"""The grader gives what Jupyter gives, recovers what is missing, and names the tasks where code failed."""

import copy
import re
import shutil
import sys

import pytest

from benchmarks.differential.trial import trials
from soilgrade.classroom.folder import ClassFolder
from soilgrade.grading.assess import assess
from soilgrade.grading.assignment import Assignment
from soilgrade.kernel.runner import Runner
from support.classes import cell_of, new_cell, submit, work_of
from support.needs import need

FULL = 18


@pytest.fixture(scope="module")
def root(demo, tmp_path_factory):
    return shutil.copytree(demo, tmp_path_factory.mktemp("home") / "class")


@pytest.fixture(scope="module")
def grade(root):
    assignment, runner = Assignment.open(ClassFolder.open(root), "hw1"), Runner([root])

    def grade(notebook):
        submit(root, "sim01", notebook)
        record = assess(assignment, "sim01", runner)
        assert record.not_graded is None
        return record, sum(points or 0 for points in record.scores.values()), " ".join(note.en for note in record.notes)

    yield grade
    runner.close()


@pytest.fixture
def notebook(root):
    return work_of(root, "sim01")[0]


def give_e(notebook, task, *sources):
    """Replace the task's line for e by these cells, of which the last is the answer cell. VALUE is the right e."""
    cell = cell_of(notebook, f"{task}-answer")
    line = re.search(rf"{task}\.e = (.*)", cell["source"])
    *above, own = (source.replace("VALUE", line[1]) for source in sources)
    cell["source"] = cell["source"].replace(line[0], own)
    index = notebook["cells"].index(cell)
    notebook["cells"][index:index] = map(new_cell, above)


def test_edited_notebooks_get_what_a_real_kernel_gives(tmp_path):
    need(sys.platform == "linux", "the real kernels are forked")
    done = list(trials(tmp_path / "class", ["hw1"], range(16)))
    assert [trial for trial in done if not trial.is_sound] == []
    assert sum(trial.home > 10 for trial in done) >= 10
    assert any(trial.lower for trial in done), "no notebook tried the report of a loss"


@pytest.mark.parametrize(
    "cells",
    [
        ("VALUE", "task2.e = _"),
        ("VALUE", "1;", "task2.e = Out[len(In) - 3]"),
        ("%%writefile mine.py\ne = VALUE", "from mine import e\ntask2.e = e"),
        ("%%capture\ne = VALUE", "%time task2.e = e"),
        ("%timeit sum(range(10))\n%store task2\ntask2.e = VALUE",),
        ("e = 0", "e += VALUE / 2", "%rerun", "task2.e = e"),
        ("e = 0", "e += VALUE / 2  # half", "1", "%rerun -g half", "task2.e = e"),
        ("import asyncio\ntask2.e = await asyncio.sleep(0.001, VALUE)",),
        ("import at_home as pd", "print(pd.DataFrame([task2.given]))\ntask2.e = VALUE"),
        ("import at_home.tables, math", "task2.e = VALUE if math.pi else 0"),
        ("from at_home import show", "for e in (0, VALUE):\n    show(e).style['a'] = 2 * show(e)", "task2.e = e"),
        ("try:\n    import at_home\n    e = 0\nexcept ImportError:\n    e = VALUE", "task2.e = e"),
        (
            "import at_home\ntry:\n    import nowhere\n    k = 0\nexcept ImportError:\n    k = 1",
            "for e in (0, VALUE):\n    at_home.show(e)\ntask2.e = e if k else 0",
        ),
        ("e = VALUE", "task2.e = e\nprint(S_r)\nS_r = e = 0.1"),
        ("task2.e = VALUE\nfriend = Workbook('hw1', 'sim02').task(2)\nfriend.e = 0.1",),
    ],
    ids=lambda cells: " / ".join(cells)[:40],
)
def test_a_roundabout_answer_earns_its_points(grade, notebook, cells):
    give_e(notebook, "task2", *cells)
    assert grade(notebook)[1] == FULL


@pytest.mark.parametrize("kind", ["raw", "markdown"])
@pytest.mark.parametrize("offset", [0, 1])
def test_a_draft_that_is_switched_off_is_not_run(grade, notebook, kind, offset):
    cell = cell_of(notebook, "task2-answer")
    draft = copy.deepcopy(cell) | {"cell_type": kind, "source": "task2.e = 0.5\ntask3.S_r = 0.5"}
    notebook["cells"].insert(notebook["cells"].index(cell) + offset, draft)
    notebook["cells"].remove(cell_of(notebook, "task3-answer"))
    record, points, notes = grade(notebook)
    assert (points, notes, record.tasks["task3"]["answers"]) == (FULL - 1, "", {})


def test_a_repair_fills_a_gap_and_replaces_nothing(grade, notebook):
    give_e(notebook, "task2", "e = VALUE", "task2.e = e")
    give_e(notebook, "task5", "e = VALUE", "task5.e = e")
    moved = notebook["cells"].pop(notebook["cells"].index(cell_of(notebook, "task5-answer")))
    notebook["cells"].insert(notebook["cells"].index(cell_of(notebook, "task2-answer")), moved)
    cell_of(notebook, "task2-answer")["source"] += "\nprint(defined_last)"
    notebook["cells"].append(new_cell("defined_last = 1"))
    assert grade(notebook)[1:] == (FULL, "")


def test_a_friends_variant_in_the_notebook_changes_nothing(grade, notebook):
    cell_of(notebook, "task7-answer")["source"] = "task7.gamma_sb = 3"
    notebook["cells"] += [new_cell("Workbook('hw1', 'sim02').task(7).gamma_sb = 4")] * 12
    record, points, notes = grade(notebook)
    assert (points, notes, record.tasks["task7"]["answers"]) == (FULL - 1, "", {"gamma_sb": 3})


def test_a_wrong_answer_below_the_right_one_counts_as_at_home(grade, notebook):
    notebook["cells"].append(new_cell("task7.gamma_sb = 3"))
    assert grade(notebook)[1:] == (FULL - 1, "")


@pytest.mark.parametrize(
    ("cells", "said"),
    [
        (("e = float(input())\ntask5.e = e",), "Task 5 — line 1: EOFError"),
        (("try:\n    e = float(input())\nexcept Exception:\n    e = 0\ntask5.e = e",), "input() is not run"),
        (("import at_home", "task5.e = at_home.e"), "No module named 'at_home'"),
        (("found = !type e.txt", "task5.e = found or 0.1"), "!type e.txt is not run"),
        (("%%bash --out e\necho VALUE", "task5.e = float(e)"), "%%bash --out e is not run"),
        (("task5.e = 1 / 0",), "Task 5 — line 1: ZeroDivisionError"),
        (("task5.voids = VALUE",), "Task 5 — line 1: This task has no answer “voids”"),
    ],
)
def test_a_task_that_failed_and_lost_points_is_named(grade, notebook, cells, said):
    give_e(notebook, "task2", "e = VALUE\ntask2.e = e")
    give_e(notebook, "task5", *cells)
    _, points, notes = grade(notebook)
    assert points < FULL
    assert said in notes


def test_a_failure_is_followed_through_variables_to_the_task_that_it_spoils(grade, notebook):
    give_e(notebook, "task2", "e = VALUE\ntask2.e = e")
    give_e(notebook, "task5", "task5.e = copied")
    index = notebook["cells"].index(cell_of(notebook, "task3"))
    notebook["cells"][index:index] = [new_cell("e = float(open('e.txt').read())"), new_cell("copied = e")]
    cell_of(notebook, "task7-answer")["source"] = "task7.gamma_sb = 3  # e"
    notes = grade(notebook)[2]
    assert "Task 5, through another cell — line 1: FileNotFoundError" in notes
    assert re.findall(r"Tasks? (\d+)", notes) == ["5"]


def test_a_function_that_needs_a_missing_library_is_reported(grade, notebook):
    source = "def f(*inputs):\n    import at_home\n    return at_home.f(*inputs)\ntask10.f = f"
    cell_of(notebook, "task10-answer")["source"] = source
    notes = grade(notebook)[2]
    assert "Task 10 — ModuleNotFoundError: No module named 'at_home'" in notes
    assert "a library that is not there" in notes


def test_syntax_of_a_newer_python_is_named_as_such(grade, notebook):
    notebook["metadata"]["language_info"] = {"version": "3.99.0"}
    give_e(notebook, "task2", "task2.e = task2?.given ?? VALUE")
    assert "written for Python 3.99" in grade(notebook)[2]
