"""The second witness: answers that the self-check saved in the notebook."""

import html
import json

import pytest

from soilgrade.classroom.folder import ClassFolder
from soilgrade.cli import main
from soilgrade.grading.record import Record
from soilmech.homework.notebooks import self_check
from soilmech.workbook import Workbook
from soilmech.workbook.saved_answers import answers_html, read_answers
from support.classes import cell_of, soilgrade, stored_points, submit, work_of


def shown(text):
    return [{"output_type": "display_data", "metadata": {}, "data": {"text/html": text.splitlines(keepends=True)}}]


@pytest.fixture
def lost(graded, monkeypatch):
    """Full marks at home, after which the cells of tasks 7 (1 point) and 10 (2 points) were spoilt."""
    notebook, pages = work_of(graded, "sim01")[0], []
    monkeypatch.setattr(self_check, "display_html", pages.append)
    monkeypatch.setenv("SOILMECH_LANG", "en")
    workbook = Workbook("hw1", "sim01", lang="en")
    for task in ("task7", "task10"):
        exec(cell_of(notebook, f"{task}-answer")["source"], {task: workbook.task(task)})
        workbook.task(task).check()
        cell_of(notebook, task)["outputs"] = shown(pages[-1])
    cell_of(notebook, "task7-answer")["source"] = "task7.gamma_sb = 3"
    cell_of(notebook, "task10-answer")["source"] = ""
    submit(graded, "sim01", notebook)
    return notebook


def test_saved_answers_count_only_once_accepted_and_only_for_that_work(graded, lost, capsys):
    soilgrade("grade", graded)
    said = capsys.readouterr().out
    assert stored_points(graded)["sim01"] == 15
    assert "15 when the notebook is run from top to bottom, and 18 with the answers" in said
    differences = Record.load(ClassFolder.open(graded), "hw1", "sim01").saved.differences
    assert [(one.key, one.graded) for one in differences] == [("gamma_sb", "3"), ("f", "")]
    assert f"the run gave 3, saved {differences[0].saved}" in said

    soilgrade("accept", graded, "hw1", "sim01")
    assert "was 15, now 18 (the saved answers count)" in capsys.readouterr().out
    soilgrade("grade", graded, "--force")
    assert stored_points(graded)["sim01"] == 18
    soilgrade("accept", graded, "hw1", "sim01", "--undo")
    assert stored_points(graded)["sim01"] == 15

    soilgrade("accept", graded, "hw1", "sim01")
    cell_of(lost, "task7-answer")["source"] = "task7.gamma_sb = 4"
    submit(graded, "sim01", lost)
    soilgrade("grade", graded)
    assert stored_points(graded)["sim01"] == 15


def test_nothing_is_accepted_unless_every_name_has_something_to_accept(graded, lost, capsys):
    assert main(["accept", str(graded), "hw1", "sim01"]) == 2
    assert "not graded yet" in capsys.readouterr().err
    soilgrade("grade", graded)
    assert main(["accept", str(graded), "hw1", "sim01", "sim02"]) == 2
    assert "no saved answers that would earn more" in capsys.readouterr().err
    assert not (graded / "accepted").exists()


def test_the_latest_answer_counts_and_a_blank_erases_none():
    first, second = answers_html("hw1", {"task1": {"a": 1.0, "b": "<b>"}}), answers_html("hw1", {"task1": {"a": 2.0}})
    later = [answers_html("hw1", {"task1": {"a": None}}), answers_html("hw2", {"task1": {"a": 3.0}})]
    assert read_answers("hw1", [*later, second.replace("time&quot;: ", "time&quot;: 1"), first]) == {
        "task1": {"a": 2.0, "b": "<b>"}
    }


@pytest.mark.parametrize(
    "answer", [[1], {"outputs": [[1]]}, {"outputs": [0] * 5000}, "x" * 201, float("nan"), 10**400, {"score": 1}]
)
def test_forged_data_is_passed_over(answer):
    saved = {"format": 1, "homework": "hw1", "time": 1.0, "answers": {"task1": {"a": answer, "b": 1}, "task2": 5}}
    outputs = [f'<i data-soilmech-answers="{html.escape(text)}">' for text in (json.dumps(saved), "[" * 100_000, "7")]
    assert read_answers("hw1", outputs) == {"task1": {"b": 1}}
