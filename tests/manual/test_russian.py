"""Each page for users has a Russian twin that keeps up with it, and Russian pages lead to Russian pages."""

import re
from pathlib import Path

import pytest

ROOT = Path(__file__).parents[2]
ENGLISH, RUSSIAN = ROOT / "docs", ROOT / "docs" / "ru"
FOR_DEVELOPERS = {"architecture.md", "benchmarks.md", "measurements.md", "testing.md"}
PAGES = sorted(
    name
    for page in ENGLISH.rglob("*.md")
    if not page.is_relative_to(RUSSIAN) and (name := page.relative_to(ENGLISH).as_posix()) not in FOR_DEVELOPERS
)
PLACEHOLDERS = {"DIR", "FILE", "NAME", "OUT"}
# Measured figures and the long examples stand once, in English; the Russian pages link to these sections.
ONLY_IN_ENGLISH = re.compile(r"measured.*|a-complete-example|tables-and-scales")


def read(page):
    return page.read_text(encoding="utf-8")


def prose(page):
    return re.sub(r"\$`.*?`\$|```.*?```|^#+ Measured.*?(?=^#|\Z)", "", read(page), flags=re.S | re.M)


def names_in_code(page):
    """Keys, flags and commands. The files of examples may differ with the language."""
    names = set()
    for span in re.findall(r"`([^`]+)`", prose(page)):
        if command := re.match(r"soil(?:mech|grade) [a-z]+", span):
            names.add(command[0])
        names.update(re.findall(r"(?<!\S)--[a-z-]+", span))
        if key := re.fullmatch(r"([a-zA-Z][\w.-]*)(?:\(.*\)| = .*)?", span, re.ASCII):
            names.add(key[1])
    return {name for name in names if name not in PLACEHOLDERS and not name.endswith((".toml", ".csv"))}


def absent(names, page):
    text = read(page)
    return sorted(name for name in names if not re.search(rf"(?<![\w-]){re.escape(name)}(?!\w)", text))


@pytest.mark.parametrize("name", PAGES)
def test_twins_name_the_same_keys_flags_and_commands(name):
    english, russian = ENGLISH / name, RUSSIAN / name
    assert absent(names_in_code(english), russian) == [], "missing in Russian"
    assert absent(names_in_code(russian), english) == [], "missing in English"


@pytest.mark.parametrize("name", PAGES)
def test_twins_have_as_many_sections(name):
    def count(page):
        return len(re.findall(r"^#+ ", re.sub(r"```.*?```", "", read(page), flags=re.S), re.M))

    assert count(RUSSIAN / name) == count(ENGLISH / name)


def test_russian_pages_lead_to_russian_pages():
    english = {ENGLISH / name for name in PAGES}
    strays = [
        (page.name, file)
        for page in (ROOT / "README.ru.md", *RUSSIAN.rglob("*.md"))
        for text, file, anchor in re.findall(r"\[([^]]*)\]\(([^)#]+\.md)#?([^)]*)\)", read(page))
        if (page.parent / file).resolve() in english and text != "In English" and not ONLY_IN_ENGLISH.fullmatch(anchor)
    ]
    assert strays == []
