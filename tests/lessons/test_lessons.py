"""Every lesson runs in a real kernel, and the committed notebook is what its source gives."""

import re

import nbformat
import pytest

from soilmech.display.html import CAUTIONS
from soilmech.text import LANGUAGES
from tools import lessons
from tools.self_tests import questions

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


@pytest.mark.parametrize("source", lessons.sources(), ids=lambda source: source.stem)
def test_runs_clean_and_is_not_stale(source):
    for lang, fresh in lessons.execute_in_turn(source, LANGUAGES).items():
        outputs = [output for cell in fresh.cells for output in cell.get("outputs", ())]
        assert [output.text for output in outputs if output.get("name") == "stderr"] == [], lang
        assert readable_part(committed(source, lang)) == readable_part(fresh), REBUILD


def cells_tagged(tag, source, lang="en"):
    return [cell for cell in committed(source, lang).cells if tag in cell.metadata.get("tags", ())]


@each_notebook
def test_each_derivation_and_hand_calculation_agrees_with_the_solver(source, lang):
    for cell in cells_tagged("derivation", source, lang) + cells_tagged("yourself", source, lang):
        last = cell.outputs[-1]
        assert (last.get("text") or last.data["text/plain"]).split()[-1] == "True", cell.source
        assert len(cell.source.splitlines()) <= 10


def test_sympy_derives_something_in_fifteen_lessons():
    def shows_a_formula(cell):
        return "from sympy" in cell.source and any("text/latex" in output.get("data", ()) for output in cell.outputs)

    assert sum(any(map(shows_a_formula, cells_tagged("derivation", source))) for source in lessons.sources()) >= 15


@pytest.mark.parametrize("source", lessons.sources(["practice", "textbook"]), ids=lambda source: source.stem)
def test_a_worked_example_starts_with_its_scheme_and_is_ready_for_class(source):
    text = source.read_text(encoding="utf-8")
    assert text.index("sm.scheme(") < text.index("## Дано")
    assert "sm.present(" in text
    assert len(cells_tagged("yourself", source)) == 1


@each_notebook
def test_a_caution_about_sources_stands_once_at_the_end(source, lang):
    cells = committed(source, lang).cells
    shown = "".join(output.get("data", {}).get("text/html", "") for cell in cells for output in cell.get("outputs", ()))
    for status, stars in CAUTIONS.items():
        assert f"({status.value(lang)})" not in shown
        assert (f">{stars}</sup>" in shown) == (f"&#42; {status.value(lang)}" in cells[-1].source)


@pytest.mark.parametrize(("chapter", "count"), [(1, 18), (2, 28), (3, 20), (4, 16)])
def test_a_self_test_covers_its_chapter_with_a_reason_for_every_choice(chapter, count):
    asked = questions(f"chapter-{chapter}")
    assert sorted(number for question in asked for number in question["covers"]) == list(range(1, count + 1))
    for lang in LANGUAGES:
        page = "".join(cell.source for cell in committed(lessons.SOURCES / f"self-test-{chapter}.md", lang).cells)
        assert page.count("✓") == len(asked)
        assert len(re.findall(r"</summary><blockquote><b>[^<]+</b> .{10}", page)) == 3 * len(asked)
        assert len(set(re.findall(r"<summary>(.)\)[^\n]*✓", page))) == 3, "the right choice keeps one place"


@each_notebook
def test_is_small_and_its_links_lead_somewhere(source, lang):
    path = lessons.built_path(source, lang)
    assert path.stat().st_size < 400_000
    prose = "\n".join(cell.source for cell in committed(source, lang).cells if cell.cell_type == "markdown")
    links = re.findall(r"\]\((?!https?:|#)([^)#\s]+\.[a-z]+)", prose)
    assert [link for link in links if not (path.parent / link).exists()] == []


def test_no_notebook_is_left_without_a_source():
    for lang in LANGUAGES:
        built = {path.stem for path in (lessons.ROOT / "course" / lang).glob("*.ipynb")}
        assert built == {source.stem for source in lessons.sources()}
