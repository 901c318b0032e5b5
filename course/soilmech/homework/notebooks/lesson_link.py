"""A link from a homework to the lesson it builds on, wherever in the course folder the student has put the notebook."""

from html import escape
from pathlib import Path
from urllib.parse import quote

from soilmech.text import Lang, Text

_OPEN = Text("Открыть урок с разобранным примером", "Open the lesson with a worked example")


def lesson_link(lesson: str, lang: Lang, folder: Path) -> str:
    """HTML for a notebook in `folder`; empty if no folder from there up holds the course."""
    for height, root in enumerate([folder, *folder.parents] if lesson else []):
        if found := min(root.glob(f"course/{lang}/{lesson}*.ipynb"), default=None):
            address = "../" * height + quote(found.relative_to(root).as_posix())
            return f'<p><a href="{address}">{escape(_OPEN(lang))} →</a></p>'
    return ""
