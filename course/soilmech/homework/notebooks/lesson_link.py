"""Links from a homework to the lessons, wherever in the course folder the student has put the notebook."""

import contextlib
import json
import re
from collections.abc import Iterator
from html import escape
from pathlib import Path
from urllib.parse import quote

from soilmech.display.html import text_html
from soilmech.resources import lessons_folder
from soilmech.steps import Step
from soilmech.text import Lang, Text

_OPEN = Text("Открыть урок с разобранным примером", "Open the lesson with a worked example")
_LESSON = Text("Урок «{lesson}»", "The lesson “{lesson}”")
_SECTION = Text(", раздел «{section}»", ", under “{section}”")
_STEP = Text(", шаг «{step}»", ", the step “{step}”")
_NO_LESSON = Text("Урок к этой задаче не указан.", "This task names no lesson.")
_SOURCE = Text(" Источник: {source}.", " Source: {source}.")
_HEADING = re.compile(r"^#{1,3} +(.+)$", re.MULTILINE)


def lesson_link(lesson: str, lang: Lang, folder: Path) -> str:
    """HTML for a notebook in `folder`; empty if no folder from there up holds the course."""
    for height, root in enumerate([folder, *folder.parents] if lesson else []):
        if found := min(root.glob(f"course/{lang}/{lesson}*.ipynb"), default=None):
            address = "../" * height + quote(found.relative_to(root).as_posix())
            return f'<p><a href="{address}">{escape(_OPEN(lang))} →</a></p>'
    return ""


def place_in_lessons(lesson: str, step: Step | None, lang: Lang, folder: Path) -> str:
    """HTML that names where a step is worked: in the task's own lesson, else in the first that has it."""
    courses = (*(root / "course" / lang for root in (folder, *folder.parents)), lessons_folder(lang))
    lessons = next((found for course in courses if (found := sorted(course.glob("*-*.ipynb")))), [])
    own = [path for path in lessons if lesson and path.name.startswith(lesson)]
    for path in [*own, *sorted(lessons, key=lambda path: not path.name.startswith("practice"))] if step else []:
        assert step is not None
        for headings, shown in _cells(path):
            if headings and text_html(step.title(lang)) + "</b>" in shown:
                told = _LESSON.format(lesson=headings[0])
                told += _SECTION.format(section=headings[-1]) if len(headings) > 1 else Text.same("")
                told += _STEP.format(step=step.title) + Text.same(".")
                return f"<p>{text_html(told(lang))}</p>{lesson_link(path.stem, lang, folder)}"
    title = next((headings[0] for path in own for headings, _ in _cells(path) if headings), lesson)
    told = _LESSON.format(lesson=title) + Text.same(".") if lesson else _NO_LESSON
    source = _SOURCE.format(source=step.source.citation)(lang) if step and step.source else ""
    return f"<p>{text_html(told(lang) + source)}</p>{lesson_link(lesson, lang, folder)}"


def _cells(path: Path) -> Iterator[tuple[list[str], str]]:
    """For each cell, the headings down to it and the HTML that it shows. The student's copy may be damaged."""
    headings: list[str] = []
    with contextlib.suppress(OSError, ValueError, LookupError, TypeError, AttributeError):
        for cell in json.loads(path.read_bytes())["cells"]:
            if cell["cell_type"] == "markdown":
                headings += _HEADING.findall("".join(cell["source"]))
            yield (
                headings,
                "".join("".join(one.get("data", {}).get("text/html", "")) for one in cell.get("outputs", ())),
            )
