"""Every lesson runs in a real kernel, and the committed notebook is what its source gives."""

import re

import nbformat
import pytest

from soilmech.text import LANGUAGES
from tools import lessons

REBUILD = "stale: run `python -m tools.lessons`"
each_notebook = pytest.mark.parametrize(
    ("source", "lang"),
    [pytest.param(source, lang, id=f"{source.stem}-{lang}") for source in lessons.sources() for lang in LANGUAGES],
)


def committed(source, lang):
    return nbformat.reads(lessons.built_path(source, lang).read_text(encoding="utf-8"), as_version=4)


def readable_part(notebook):
    """Pixels and the last digits of a bare float change with the platform, so they are left out."""

    def words(output):
        data = output.get("data", {})
        text = data.get("text/html") or data.get("text/latex") or data.get("text/plain") or output.get("text", "")
        return re.sub(r"(\d\.\d{9})\d+", r"\1", text)

    return [(cell.source, [words(output) for output in cell.get("outputs", ())]) for cell in notebook.cells]


@each_notebook
def test_runs_clean_and_is_not_stale(source, lang):
    fresh = lessons.execute(source, lang)
    outputs = [output for cell in fresh.cells for output in cell.get("outputs", ())]
    assert [output.text for output in outputs if output.get("name") == "stderr"] == []
    assert readable_part(committed(source, lang)) == readable_part(fresh), REBUILD


@each_notebook
def test_is_small_and_its_links_lead_somewhere(source, lang):
    path = lessons.built_path(source, lang)
    assert path.stat().st_size < 220_000
    prose = "\n".join(cell.source for cell in committed(source, lang).cells if cell.cell_type == "markdown")
    links = re.findall(r"\]\((?!https?:|#)([^)#\s]+\.[a-z]+)", prose)
    assert [link for link in links if not (path.parent / link).exists()] == []


def test_no_notebook_is_left_without_a_source():
    for lang in LANGUAGES:
        built = {path.stem for path in (lessons.ROOT / "course" / lang).glob("*.ipynb")}
        assert built == {source.stem for source in lessons.sources()}
