"""The questions of the self-tests, written out as Markdown that works with no kernel.

A source asks for them with `<!-- questions: NAME -->`, and `course/lessons/questions/NAME.toml` holds them. Each text
there is `русский ‖ English`, and a choice is `choice → reason`. The first choice is the right one.
"""

import random
import re
import tomllib
from typing import Any

from soilmech.display.html import text_html
from soilmech.text import LANGUAGES, Lang, Text
from tools.bilingual import ROOT

QUESTIONS = ROOT / "course" / "lessons" / "questions"
_LETTERS = Text("абвг", "abcd")
_RIGHT, _WRONG, _SEE = Text("✓ Верно.", "✓ Right."), Text("✗ Нет.", "✗ No."), Text("Подробнее", "More")
_COVERS = Text("В учебнике: вопрос {numbers}", "In the textbook: question {numbers}")


def questions(name: str) -> list[dict[str, Any]]:
    found: list[dict[str, Any]] = tomllib.loads((QUESTIONS / f"{name}.toml").read_text(encoding="utf-8"))["question"]
    return found


def with_questions(source: str, lang: Lang) -> str:
    def written(request: re.Match[str]) -> str:
        return "\n\n".join(_question(number, each, lang) for number, each in enumerate(questions(request[1]), start=1))

    return re.sub(r"<!-- questions: ([\w-]+) -->", written, source)


def _question(number: int, question: dict[str, Any], lang: Lang) -> str:
    choices = list(enumerate(question["choices"]))
    random.Random(question["ask"]).shuffle(choices)
    lines = [f"<p><b>{number}. {text_html(_side(question['ask'], lang))}</b></p>"]
    for letter, (index, both) in zip(_LETTERS(lang), choices, strict=False):
        choice, reason = map(text_html, _side(both, lang).split(" → "))
        verdict = f"<b>{(_WRONG if index else _RIGHT)(lang)}</b>"
        lines.append(
            f"<details><summary>{letter}) {choice}</summary><blockquote>{verdict} {reason}</blockquote></details>"
        )
    links = " · ".join(f"[{_title(lesson, lang)}]({lesson}.ipynb)" for lesson in question["lessons"])
    covers = _COVERS.format(numbers=", ".join(map(str, question["covers"])))(lang)
    return "\n".join(lines) + f"\n\n<small>{_SEE(lang)}: {links}. {covers}.</small>"


def _side(both: str, lang: Lang) -> str:
    return dict(zip(LANGUAGES, both.split("‖"), strict=True))[lang].strip()


def _title(lesson: str, lang: Lang) -> str:
    source = (QUESTIONS.parent / f"{lesson}.md").read_text(encoding="utf-8")
    return dict(zip(LANGUAGES, re.findall(r"^# (.+)", source, re.MULTILINE), strict=True))[lang]
