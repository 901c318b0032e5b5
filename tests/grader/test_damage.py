import copy
import json
import shutil

import nbformat
import pytest

from soilgrade.classroom.folder import ClassFolder
from soilgrade.grading.assess import assess
from soilgrade.grading.assignment import Assignment
from soilgrade.kernel.runner import Runner
from support.classes import as_bytes, cell_of, new_cell, submit, work_of
from support.damage import DAMAGE, stripped_and_shuffled_with_doubles, stripped_metadata


@pytest.fixture(scope="module")
def root(demo, tmp_path_factory):
    return shutil.copytree(demo, tmp_path_factory.mktemp("damage") / "class")


@pytest.fixture(scope="module")
def grade(root):
    assignment, runner = Assignment.open(ClassFolder.open(root), "hw1"), Runner([root])

    def grade(notebook, name="hw1.ipynb", beside=None):
        submit(root, "sim01", notebook, name)
        for other, content in (beside or {}).items():
            (root / "submitted" / "sim01" / "hw1" / other).write_bytes(content)
        return assess(assignment, "sim01", runner)

    yield grade
    runner.close()


@pytest.fixture
def work(root):
    return work_of(root, "sim01", "careless")


def points(record):
    assert record.not_graded is None
    return pytest.approx(sum(score or 0 for score in record.scores.values()), abs=1e-3)


@pytest.mark.parametrize("damage", DAMAGE)
def test_damage_leaves_the_mark_unchanged(root, grade, work, damage):
    notebook, expected = work
    conclusion = cell_of(notebook, "conclusion")["source"] = "Written by the student"
    damage(notebook)
    record = grade(notebook)
    assert points(record) == expected
    assert record.scores["conclusion"] is None
    shown = nbformat.read(root / "autograded" / "sim01" / "hw1" / "hw1.ipynb", 4)
    nbformat.validate(shown)
    assert conclusion in cell_of(shown, "conclusion").source


def test_a_conclusion_that_cannot_be_placed_is_still_left_to_the_instructor(grade, work):
    notebook, expected = work
    stripped_and_shuffled_with_doubles(notebook)
    record = grade(notebook)
    assert (points(record), record.scores["conclusion"]) == (expected, None)


@pytest.mark.parametrize("is_stripped", [False, True])
@pytest.mark.parametrize("blank_first", [False, True])
def test_a_blank_template_beside_every_filled_cell(root, grade, work, blank_first, is_stripped):
    notebook, expected = work
    cell_of(notebook, "student-id")["source"] = 'student = "typo"'
    pairs = zip(notebook["cells"], json.loads((root / "release/hw1/hw1.ipynb").read_bytes())["cells"], strict=True)
    notebook["cells"] = [cell for pair in pairs for cell in (pair[::-1] if blank_first else pair)]
    if is_stripped:
        stripped_metadata(notebook)
    record = grade(notebook)
    assert (points(record), record.scores["conclusion"], record.typed_variant) == (expected, None, {"id": "typo"})


def test_answers_lost_to_keyboard_input_are_reported(root, grade):
    notebook, _ = work_of(root, "sim01")
    notebook["cells"].append(new_cell("input()"))
    assert not grade(notebook).notes
    cell_of(notebook, "task2-answer")["source"] = "task2.e = float(input())"
    (note,) = grade(notebook).notes
    assert "keyboard input" in note.en


def test_a_version_that_was_passed_over_is_named(root, grade, work):
    notebook, expected = work
    lesson = as_bytes({"cells": [new_cell("print(1)")]})
    record = grade(notebook, beside={"final.ipynb": as_bytes(work_of(root, "sim01")[0]), "Untitled.ipynb": lesson})
    assert points(record) == expected
    assert record.notes[0].en.endswith("not counted: final.ipynb.")
    record = grade(b"{", beside={"old.ipynb": as_bytes(notebook)})
    assert record.notes[0].en.endswith("not counted: hw1.ipynb.")


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "cp1251"])
def test_another_name_and_encoding(grade, work, encoding):
    notebook, expected = work
    cell_of(notebook, "conclusion")["source"] = "Грунт — суглинок"
    assert points(grade(as_bytes(notebook, encoding), "ДЗ 1 (копия).ipynb")) == expected


def test_a_blank_copy_does_not_undo_the_work(root, grade, work):
    notebook, expected = work
    blank = work_of(root, "sim01", "blank")[0]
    notebook["cells"] += blank["cells"]
    assert points(grade(blank, beside={"hw1-Copy1.ipynb": as_bytes(notebook)})) == expected


@pytest.mark.parametrize(
    ("content", "reason"),
    [
        (b"", "is empty"),
        (b'{"cells": [{"cell_type": "co', "damaged"),
        (b"%PDF-1.7\n\x00\x01\x02", "damaged"),
        (b"[" * 100_000, "damaged"),
        (b'{"cells": [{"source": 5}]}', "damaged"),
        (as_bytes({"cells": [new_cell("print(1)")]}), "not the notebook of hw1"),
        (as_bytes({"cells": [new_cell('hw = Workbook("hw2", student)')]}), "hw2, not hw1"),
    ],
    ids=["empty", "cut short", "PDF", "nested", "odd cell", "another notebook", "another homework"],
)
def test_what_cannot_be_graded_says_why(grade, content, reason):
    record = grade(content)
    assert reason in record.not_graded.en
    assert not record.scores


def test_two_different_notebooks_are_not_chosen_between(root, grade, work):
    record = grade(work[0], "a.ipynb", beside={"b.ipynb": as_bytes(work_of(root, "sim01")[0])})
    assert "a.ipynb, b.ipynb" in record.not_graded.en


def test_a_submission_cannot_set_its_own_mark(root, grade):
    notebook = work_of(root, "sim01", "blank")[0]
    check = cell_of(notebook, "task1")
    check["source"], check["metadata"]["nbgrader"]["points"] = "100.0", 100
    check["outputs"] = [{"output_type": "execute_result", "data": {"text/plain": "100.0"}}]
    cell_of(notebook, "task2-answer")["source"] = (
        "class Any:\n    __eq__ = lambda *_: True\nfor key in dir(task2)[:]:\n    task2[key] = Any()"
    )
    notebook["cells"].append(new_cell("from soilmech.homework import answer_from_key"))
    record = grade(notebook)
    assert points(record) == 0
    assert "solver" in json.dumps([note.en for note in record.notes])


def test_practising_in_the_notebook_raises_no_suspicion(root, grade):
    notebook, expected = work_of(root, "sim01")
    notebook["cells"].append(new_cell("from soilmech.homework import practice"))
    notebook["cells"].append(new_cell('task = practice("hw1", 1)\ntask.check()'))
    record = grade(notebook)
    assert (points(record), record.notes) == (expected, [])


def test_another_students_variant_is_reported(root, grade):
    notebook, full = work_of(root, "sim02")
    record = grade(copy.deepcopy(notebook))
    assert record.typed_variant == {"id": "sim02"}
    assert sum(score or 0 for score in record.scores.values()) < full / 2
