"""The manual's links lead somewhere, its commands work, and its generated pages are fresh.

The instructor's guide and the authoring guide are run by the grader's and the homework's tests.
"""

import re
import shlex
import shutil
from pathlib import Path

import pytest

import soilgrade.cli
import soilmech.cli
from soilmech.console import Program
from tools import reference

ROOT = Path(__file__).parents[2]
PAGES = sorted([*ROOT.glob("README*.md"), *(ROOT / "docs").rglob("*.md")])
MAINS = {"soilmech": soilmech.cli.main, "soilgrade": soilgrade.cli.main}


def each(pages):
    return pytest.mark.parametrize("page", pages, ids=lambda page: page.relative_to(ROOT).as_posix())


def read(page):
    return page.read_text(encoding="utf-8")


def fenced(page, language):
    return re.findall(rf"^```{language}\n(.*?)^```", read(page), re.M | re.S)


def anchors(page):
    titles = re.findall(r"^#+ (.*)", read(page), re.M)
    return {re.sub(r"[^\w -]", "", title.lower()).replace(" ", "-") for title in titles}


@each(PAGES)
def test_links_lead_somewhere(page):
    prose = re.sub(r"\$`.*?`\$|```.*?```", "", read(page), flags=re.S)
    broken = []
    for link in re.findall(r'(?:\]\(|src=")(?!https?:)([^)"\s]+)', prose):
        file, _, anchor = link.partition("#")
        target = page.parent / file if file else page
        if not target.exists() or (anchor and anchor not in anchors(target)):
            broken.append(link)
    assert broken == []


def test_every_quoted_command_is_understood(monkeypatch):
    """A command that is only named, without its arguments, must at least exist."""

    def parse_only(program):
        words = program._argv
        program.parser.parse_args(words if len(words) > 1 and not words[1].startswith("-") else [words[0], "--help"])
        raise SystemExit(0)

    monkeypatch.setattr(Program, "run", parse_only)
    text = "\n".join(map(read, PAGES))
    commands = set(re.findall(r"(?:^ *|`)(soil(?:mech|grade) [a-z]+[^`\n]*)(?:`|$)", text, re.M))
    assert len(commands) > 20
    for command in commands:
        name, *words = shlex.split(command)
        with pytest.raises(SystemExit) as stopped:
            MAINS[name](words)
        assert stopped.value.code == 0, command


@each(
    [ROOT / "README.md", ROOT / "README.ru.md"]
    + [ROOT / folder / name for folder in ("docs", "docs/ru") for name in ("student.md", "own-data.md")]
)
def test_the_examples_run(page, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    for place in ("data", "course/ru/data"):
        shutil.copytree(ROOT / "course/lessons/data", place)
    Path("footing.toml").write_text(fenced(ROOT / "docs/ru/student.md", "toml")[0], encoding="utf-8")
    shutil.copy(ROOT / "course/soilmech/examples/practice-19.json", "settlement.json")
    for line in "".join(fenced(page, "sh")).splitlines():
        name, *words = shlex.split(line)
        if name in MAINS:
            assert MAINS[name](words) == 0, line
    for code in fenced(page, "python"):
        namespace = {}
        exec(code, namespace)
        assert namespace.keys() & {"task", "samples"}


def test_generated_pages_are_fresh():
    stale = [path.name for path, text in reference.pages().items() if read(path) != text]
    assert stale == [], "run `python -m tools.reference`"
