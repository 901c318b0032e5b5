"""What the builder refuses, and what it does without a browser."""

import json

import pytest

from soilgrade.actions import publishing
from soilgrade.actions.create import create_class, issue
from soilgrade.actions.publishing import build_site
from soilgrade.classroom.roster import Student
from soilgrade.site import downloads, notebooks, python
from soilgrade.site.home import home_page
from soilgrade.site.lite import kernel_extension
from soilgrade.site.output_folder import replace_site
from soilmech.errors import InputError
from soilmech.homework import find_homework
from soilmech.text import LANGUAGES


def folder_of(path, **files):
    path.mkdir()
    for name, text in files.items():
        (path / name).write_text(text, encoding="utf-8")
    return path


def refusal(call, *arguments):
    with pytest.raises(InputError) as refused:
        call(*arguments)
    return refused.value.text.en


def test_refusals_leave_everything_as_it_was(tmp_path, monkeypatch):
    folder = create_class(tmp_path / "class", [Student("a")], "en")
    assert "No homework has been issued" in refusal(build_site, folder, tmp_path / "site")
    issue(folder, "hw3")
    for taken in (folder.root, tmp_path, folder.root / "roster.csv"):
        assert "new or an empty folder" in refusal(build_site, folder, taken)
    assert "not an unpacked full distribution" in refusal(build_site, folder, tmp_path / "site", tmp_path)
    monkeypatch.setattr(publishing, "find_spec", lambda name: None)
    assert "soilmech[site]" in refusal(build_site, folder, tmp_path / "site")
    assert [path.name for path in tmp_path.iterdir()] == ["class"]


def test_a_rebuild_deletes_only_the_earlier_sites_files(tmp_path):
    out = folder_of(tmp_path / "out", CNAME="example")
    replace_site(out, folder_of(tmp_path / "first", page="1", gone="1"))
    (out / "notes").write_text("mine", encoding="utf-8")
    replace_site(out, folder_of(tmp_path / "second", page="2"))
    assert {path.name for path in out.iterdir()} == {"CNAME", "notes", "page", "soilgrade-site.json"}
    assert (out / "page").read_bytes() == b"2"


def test_a_failed_download_is_named_and_not_cached(tmp_path, monkeypatch):
    monkeypatch.setenv("SOILGRADE_CACHE", str(tmp_path))
    monkeypatch.setenv("PIP_NO_INDEX", "1")
    monkeypatch.setenv("PIP_FIND_LINKS", str(tmp_path))
    assert "needs the internet. pip says" in refusal(downloads.wheels, {"sympy": "1.14.0"}, "3.14")
    assert list((tmp_path / "wheels").iterdir()) == []


def test_a_module_that_the_browser_cannot_load_stops_the_build(tmp_path):
    files = {"site.json": json.dumps({"modules": {"own": "own.py"}}).encode(), "own.py": b"import numpy\n"}
    said = refusal(python.write_python, tmp_path, files, kernel_extension(), None)
    assert "own does not work in the browser" in said and "own.py" in said and "numpy" in said


def test_only_matplotlib_and_its_needs_are_taken_from_a_distribution(tmp_path):
    """A stand-in: it shows which files are chosen, not that sliders work."""
    needs = {"matplotlib": ["Pillow", "numpy"], "pillow": [], "numpy": [], "scipy": ["numpy"]}
    packages = {name: {"file_name": name, "depends": depends} for name, depends in needs.items()}
    lock = {"info": downloads.read_lock(downloads.interpreter())["info"], "packages": packages}
    full = folder_of(tmp_path / "full", **dict.fromkeys(needs, ""), **{downloads.LOCK: json.dumps(lock)})
    assert set(python.plotting_packages(full)) == {"matplotlib", "pillow", "numpy"}
    (full / "numpy").unlink()
    assert "not an unpacked full distribution" in refusal(python.plotting_packages, full)


@pytest.mark.parametrize("lang", LANGUAGES)
def test_every_lesson_is_listed_and_keeps_every_figure(lang):
    home = home_page([find_homework("hw2")], lang)
    assert home.count("path=assignments") == 1 and "../" not in home and "$" not in home
    for path, content in notebooks.lesson_files(lang).items():
        if path.endswith(".ipynb"):
            assert f"path={path}" in home
            outputs = [one for cell in json.loads(content)["cells"] for one in cell.get("outputs", ())]
            lesson = json.dumps(notebooks.lesson(content, lang, has_sliders=False))
            assert lesson.count("(data:image/png") == sum("image/png" in one.get("data", ()) for one in outputs)
            assert "text/markdown" not in lesson and "(index.ipynb" not in lesson
