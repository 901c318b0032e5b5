import json

import pytest

from soilmech import course_folder
from soilmech.cli import main


def notebook(source, **cell):
    return json.dumps({"cells": [{"cell_type": "code", "source": source, **cell}]})


@pytest.fixture
def release(tmp_path, monkeypatch):
    """A one-lesson course that a test can update."""
    lesson = tmp_path / "release" / "lesson.ipynb"
    lesson.parent.mkdir()
    lesson.write_text(notebook("first"), encoding="utf-8")
    monkeypatch.setattr(course_folder, "lessons_folder", lambda lang: lesson.parent)
    return lesson


def start(folder, *options):
    assert main(["start", str(folder), "--copy-only", *options]) == 0
    return folder / "course/ru/lesson.ipynb"


def test_the_whole_course_is_copied_and_its_language_remembered(tmp_path, capsys):
    folder = tmp_path / "Мой курс"
    start(folder, "--lang", "en")
    start(folder)
    assert (folder / "course/en/index.ipynb").is_file()
    assert (folder / "assignments/en/hw1/hw1.ipynb").is_file()
    assert not (folder / "course/ru").exists()
    assert capsys.readouterr().out.count("The course is in") == 2


def test_an_update_replaces_a_lesson_that_was_only_run(tmp_path, release):
    copy = start(tmp_path / "mine")
    copy.write_text(notebook(["fir", "st"], execution_count=1), encoding="utf-8")
    release.write_text(notebook("second"), encoding="utf-8")
    assert "second" in start(tmp_path / "mine").read_text(encoding="utf-8")


@pytest.mark.parametrize("manifest_lost", [False, True])
def test_an_update_goes_beside_an_edited_lesson(tmp_path, release, manifest_lost):
    folder = tmp_path / "mine"
    copy = start(folder)
    copy.write_text(notebook("my work"), encoding="utf-8")
    release.write_text(notebook("second"), encoding="utf-8")
    if manifest_lost:
        (folder / ".soilmech/copied.json").write_bytes(b"\0")
    for _ in range(2):
        start(folder)
    assert copy.read_text(encoding="utf-8") == notebook("my work")
    (fresh,) = copy.parent.glob("lesson-new-*.ipynb")
    assert fresh.read_text(encoding="utf-8") == notebook("second")


def test_a_file_in_place_of_the_folder_is_one_message(tmp_path, capsys):
    (tmp_path / "taken").touch()
    assert main(["start", str(tmp_path / "taken"), "--copy-only"]) == 2
    assert "taken" in capsys.readouterr().err
