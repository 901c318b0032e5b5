"""The desk's widgets, worked without a browser."""

import json
import os
import shutil

import ipywidgets as widgets
import pytest

from soilgrade.actions import conclusions
from soilgrade.classroom.folder import ClassFolder
from soilgrade.desk.launch import write_notebook
from soilgrade.desk.page import CLASS_VIEWS, HOMEWORK_VIEWS, Desk
from support.authors import MODULE, modules_forgotten
from support.classes import soilgrade, stored_points, submit, work_of
from support.widgets import field, press, shown, within

NAME = "<img src=x> & Co"


@pytest.fixture(scope="module")
def demo(tmp_path_factory):
    root = tmp_path_factory.mktemp("desk") / "demo"
    soilgrade("demo", root, "--students", 3, "--homework", "hw1", "--lang", "en", "--no-grade")
    roster = root / "roster.csv"
    roster.write_bytes(roster.read_bytes().replace(b"Student-02 Simulated", NAME.encode()))
    submit(root, "sim02", work_of(root, "sim01")[0])  # On a classmate's variant.
    soilgrade("grade", root)
    return root


@pytest.fixture
def desk(demo, tmp_path):
    return Desk(shutil.copytree(demo, tmp_path / "demo"), tmp_path)


def upload(desk, name, content):
    sent = {"name": name, "type": "", "size": len(content), "content": memoryview(content), "last_modified": 0}
    within(desk.widget, widgets.FileUpload)[0].set_state({"value": [sent]})


def test_every_view_opens_keeps_names_as_text_and_leaves_no_widgets_behind(desk):
    alive = len(widgets.widget._instances)
    for view in [*CLASS_VIEWS, "issuing", *HOMEWORK_VIEWS]:
        desk.student = "sim02"
        desk.go(view)
        assert 'class="error"' not in shown(desk), view
        assert "<img src=x>" not in shown(desk), view
        assert view not in ("semester", "students", "attention", "marks") or "&lt;img src=x&gt; &amp; Co" in shown(desk)
    desk.go("home")
    assert len(widgets.widget._instances) == alive


def test_the_solved_variant_is_graded_and_that_can_be_undone(desk):
    before = stored_points(desk.place)["sim02"]
    desk.student = "sim02"
    desk.go("marks")
    press(desk, "Grade the variant that was solved")
    assert before < stored_points(desk.place)["sim02"] == 18
    assert "now 18" in shown(desk)
    press(desk, "Go back to the student's own variant")
    assert stored_points(desk.place)["sim02"] == before


def test_a_score_that_comes_late_goes_to_its_own_student(desk):
    before = stored_points(desk.place)
    desk.go("conclusions")
    first = field(desk, "Score")
    press(desk, "↓")
    first.value = "0,5"
    assert stored_points(desk.place) == before | {"sim01": before["sim01"] + 0.5}


def test_comments_are_kept_once_and_can_be_dropped(desk):
    for comment in ("No numbers.", " No numbers. ", "", "Good."):
        conclusions.keep_comment(desk.folder, "hw1", comment)
    desk.go("conclusions")
    press(desk, "Alt+2 · Good.")
    press(desk, "✕")
    assert conclusions.stock_comments(desk.folder, "hw1") == ["Good."]
    assert "Good." in desk.folder.feedback("hw1", "sim01").read_text(encoding="utf-8")


def test_settings_change_together_or_not_at_all(desk):
    desk.go("rules")
    for grade, bound in ((5, "60"), (4, "50,5"), (3, "forty")):
        field(desk, f"Grade {grade}").value = bound
    press(desk, "Save the settings")
    assert "must be a number" in shown(desk)
    assert desk.folder.settings.scale == {5: 85, 4: 70, 3: 50}
    field(desk, "Grade 3").value = "40"
    press(desk, "Save the settings")
    assert desk.folder.settings.scale == {5: 60, 4: 50.5, 3: 40}


def test_a_task_is_given_other_points(desk):
    desk.go("deadlines")
    field(desk, ">1<").value = "3,5"
    next(one for one in within(desk.widget, widgets.Button) if one.description == "Save").click()
    desk.go("collecting")
    assert "To grade: 3" in shown(desk)
    press(desk, "Grade")
    assert stored_points(desk.place)["sim01"] == 18 - 2 + 3.5


def test_grading_does_not_pass_over_a_file_that_was_only_chosen(desk):
    desk.go("collecting")
    upload(desk, "moodle.zip", b"PK")
    press(desk, "Grade")
    assert "Press “Collect” first" in shown(desk)


def test_a_module_is_added_only_if_it_loads(desk):
    with modules_forgotten():
        desk.go("rules")
        upload(desk, "mine.py", b"x = 1\ny = z\n")
        press(desk, "Add")
        assert "mine.py, line 2: NameError" in shown(desk)
        assert (desk.folder.modules, list(desk.place.glob("modules/*"))) == ([], [])
        upload(desk, "mine.py", MODULE.encode())
        press(desk, "Add")
        desk.go("issuing")
        assert "Seepage" in shown(desk)


def test_another_class_is_created_beside_this_one(desk):
    picker = within(desk.widget, widgets.Dropdown)[0]
    picker.index = len(picker.options) - 1
    upload(desk, "list.csv", b"a,b\n1,2\n")
    field(desk, "Name of the class").value = "CE 3/1"
    press(desk, "Create the class")
    assert "The file “list.csv” has no header row" in shown(desk)
    upload(desk, "list.csv", b"id,name\n7,Ann Lee\n")
    field(desk, "Time zone").value = "Moscow"
    press(desk, "Create the class")
    assert "no time zone “Moscow”" in shown(desk)
    field(desk, "Time zone").value = "Asia/Omsk"
    press(desk, "Create the class")
    folder = ClassFolder.open(desk.root / "CE 3_1")
    assert (list(folder.roster), str(folder.settings.timezone), desk.place) == (["7"], "Asia/Omsk", folder.root)


@pytest.mark.skipif(os.name == "nt", reason="nbgrader has no exchange on Windows")
def test_on_a_hub_the_homework_goes_through_the_exchange(desk, monkeypatch):
    monkeypatch.setenv("JUPYTERHUB_SERVICE_URL", "set")
    desk.go("deadlines")
    press(desk, "Release on the server")
    assert list(desk.place.glob("exchange/*/outbound/hw1/hw1.ipynb"))
    desk.go("collecting")
    press(desk, "Collect from the server")
    assert "New or changed submissions: 0" in shown(desk)


def test_broken_settings_are_a_sentence_and_the_desk_recovers(desk):
    settings = desk.place / "class.toml"
    sound = settings.read_bytes()
    settings.write_bytes(b"language = ")
    desk.go("semester")
    assert "There is a mistake in" in shown(desk)
    assert "Traceback" not in shown(desk)
    settings.write_bytes(sound)
    press(desk, "Try again")
    assert "Student-01" in shown(desk)


def test_a_notebook_of_the_instructors_own_is_not_replaced(tmp_path):
    own = json.dumps({"cells": [], "metadata": {}})
    (tmp_path / "desk.ipynb").write_text(own, encoding="utf-8")
    assert write_notebook(tmp_path) == write_notebook(tmp_path) == tmp_path / "desk-2.ipynb"
    assert (tmp_path / "desk.ipynb").read_text(encoding="utf-8") == own


def test_the_self_check_is_set_for_the_class_and_for_a_homework_and_earlier_work_keeps_its_marks(desk):
    root = desk.folder.root
    before = stored_points(root)

    def issued():
        return (root / "handouts" / "hw1" / "hw1.ipynb").read_text(encoding="utf-8")

    def put(value):
        desk.go("deadlines", "hw1")
        field(desk, "What it tells").value = value
        press(desk, "Put it in the notebook")

    desk.go("rules")
    field(desk, "The self-check tells").value = "total"
    press(desk, "Save the settings")
    put("readable")
    assert issued().count("self_check") == issued().count(r"self_check=\"readable\"") == 1
    put("")
    assert issued().count("self_check") == issued().count(r"self_check=\"total\"") == 1
    notebook, points = work_of(root, "sim03")
    submit(root, "sim03", notebook)
    soilgrade("grade", root)
    assert stored_points(root) == before | {"sim03": points}
    put("answers")
    assert "self_check" not in issued()
