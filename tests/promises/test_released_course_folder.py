"""A student's folder from the release is updated without loss, and its lessons still run."""

import tarfile
from pathlib import PurePosixPath

import pytest
from matplotlib import pyplot

from promises.stored import RELEASED, cells, code_of, contents, unpack
from soilmech.cli import main

EDITED = ("assignments/en/hw1/hw1.ipynb", "course/en/practice-07-buoyant-weight.ipynb")
with tarfile.open(RELEASED / "course-folder.tar.xz") as archive:
    LESSONS = [path.stem for path in map(PurePosixPath, archive.getnames()) if path.match("course/en/*.ipynb")]


def test_an_update_keeps_the_students_work_and_renews_the_rest(tmp_path):
    folder, fresh = unpack("course-folder", tmp_path), tmp_path / "fresh"
    before = contents(folder)
    assert main(["start", str(folder), "--copy-only"]) == 0
    assert main(["start", str(fresh), "--copy-only", "--lang", "en"]) == 0
    after = contents(folder)
    assert [name for name in EDITED if after[name] != before[name]] == []
    assert not (folder / "course/ru").exists()
    untouched = [name for name in contents(fresh) if name.endswith(".ipynb") and name not in EDITED]
    assert len(untouched) > 40
    assert [name for name in untouched if cells(folder / name) != cells(fresh / name)] == []


@pytest.fixture(scope="module")
def lessons(tmp_path_factory):
    return unpack("course-folder", tmp_path_factory.mktemp("released")) / "course/en"


@pytest.mark.parametrize("lesson", LESSONS)
def test_a_released_lesson_runs(lesson, lessons, monkeypatch, capsys):
    monkeypatch.chdir(lessons)
    monkeypatch.setattr(pyplot, "show", lambda: pyplot.close("all"))
    names, sources = {}, code_of(lessons / f"{lesson}.ipynb")
    for source in sources:
        exec(source, names)
    assert capsys.readouterr().out or not sources
