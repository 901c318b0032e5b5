"""Write each problem's table of keys from `soilmech.describe`: `python -m tools.problem_keys [en FOLDER]`."""

import sys
from itertools import groupby
from pathlib import Path

from soilmech.display.description import LEGEND, Description, describe
from soilmech.problems.registry import course_problem, names_of_the_course
from soilmech.storage import write_whole
from soilmech.text import Lang, Text
from tools.bilingual import ROOT
from tools.reference import _escaped as escaped
from tools.reference import _markdown as table

FOLDER = ROOT / "docs" / "ru" / "problems" / "keys"
_INDEX = "README.md"
_TITLE = Text("Ключи задач", "The keys of the problems")
_GENERATED = Text(
    "Эти страницы составляет команда `python -m tools.problem_keys`. То же показывают `soilmech describe ЗАДАЧА` "
    "и, в блокноте, `soilmech.describe(имя)`. Правила и ограничения задач — в разделе [«Файлы задач»](../README.md).",
    "`python -m tools.problem_keys` writes these pages. `soilmech describe PROBLEM` shows the same, and so does "
    "`soilmech.describe(name)` in a notebook.",
)
_TOPICS = {
    "identification": Text("Наименование и состояние грунта", "Naming a soil and its state"),
    "properties": Text("Характеристики грунтов", "Soil properties"),
    "footings": Text("Фундаменты", "Footings"),
    "settlement": Text("Напряжения и осадки", "Stresses and settlement"),
    "wetting": Text("Просадка, набухание и усадка", "Collapse, swelling and shrinkage"),
    "site": Text("Площадка строительства", "The site"),
    "laboratory": Text("Лабораторные работы", "Laboratory works"),
}


def pages(lang: Lang = "ru", folder: Path = FOLDER) -> dict[Path, str]:
    """An index, and a page for each topic."""
    written, index = {}, [f"# {_TITLE(lang)}", _GENERATED(lang)]
    for topic, names in groupby(
        sorted(names_of_the_course(), key=lambda name: list(_TOPICS).index(_topic(name))), _topic
    ):
        described, title = [describe(course_problem(name), lang) for name in names], _TOPICS[topic](lang)
        head = [f"# {title}", f"[{_TITLE(lang)}]({_INDEX}). {escaped(LEGEND(lang))}"]
        written[folder / f"{topic}.md"] = "\n\n".join([*head, *map(_problem, described)]) + "\n"
        links = (f"- [`{one.problem}`]({topic}.md#{one.problem}) — {escaped(one.title)}" for one in described)
        index += [f"## {title}", "\n".join(links)]
    return written | {folder / _INDEX: "\n\n".join(index) + "\n"}


def _topic(name: str) -> str:
    return course_problem(name).solver.__module__.split(".")[-2]


def _problem(description: Description) -> str:
    parts = [f"## {description.problem}", escaped(" ".join([f"{description.title}.", *description.remarks()]))]
    for title, header, rows in description.sections():
        parts += [f"**{title}**", table(list(header), [(f"`{key}`", *map(escaped, rest)) for key, *rest in rows])]
    return "\n\n".join(parts)


if __name__ == "__main__":
    chosen = pages("en" if sys.argv[1] == "en" else "ru", Path(sys.argv[2])) if sys.argv[2:] else pages()
    for path, text in chosen.items():
        path.parent.mkdir(parents=True, exist_ok=True)
        write_whole(path, text)
        print(path)
