"""The page that the link opens: homework, practice and the lessons' contents. It loads no Python."""

import json
import re
from html import unescape
from urllib.parse import quote

import mistune
from markupsafe import Markup

from soilgrade.grading.notebooks import source_of
from soilgrade.output.pages import render
from soilgrade.site.notebooks import PRACTICE, homework_path
from soilmech.display.html import mathml
from soilmech.homework import Homework
from soilmech.resources import lessons_folder
from soilmech.text import Lang


def home_page(issued: list[Homework], lang: Lang) -> str:
    return render(
        "site",
        lang,
        homework=[(_link(homework_path(homework.id, lang)), homework) for homework in issued],
        practice=_link(PRACTICE),
        primer=_link(f"course/{lang}/python-primer.ipynb"),
        lessons=_contents(lang),
    )


def _link(path: str) -> str:
    return f"notebooks/index.html?path={quote(path)}"


def _contents(lang: Lang) -> Markup:
    """The course's index without its opening and its self-study homework, which has other numbers."""
    cells = json.loads((lessons_folder(lang) / "index.ipynb").read_bytes())["cells"][1:]
    text = re.sub(r"(?m)^.*\]\(\.\./\.\./assignments/.*\n?", "", "\n\n".join(map(source_of, cells)))
    text = re.sub(r"\]\(([\w.-]+\.ipynb)\)", lambda link: f"]({_link(f'course/{lang}/{link[1]}')})", text)
    html = str(mistune.create_markdown(escape=False)(text))
    return Markup(re.sub(r"\$([^$\n]+)\$", lambda formula: mathml(unescape(formula[1])), html))
