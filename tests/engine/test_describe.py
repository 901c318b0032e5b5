"""`describe` reads a solver's source. It is held here to what solvers do when they run, and to the problem pages."""

import copy
import json
import re
from fnmatch import fnmatchcase
from functools import cache
from pathlib import Path

import pytest

import soilmech as sm
from promises.stored import stored
from soilmech.cli import main
from soilmech.norms import quantities as q
from soilmech.problems import Problem
from soilmech.problems.examples import example_names, load_example
from soilmech.problems.registry import course_problem, names_of_the_course
from soilmech.steps import Category, Given, Interval, Quantity
from soilmech.steps.given import Datum, Group
from soilmech.text import Text
from tools import problem_keys

PAGES = Path(__file__).parents[2] / "docs" / "problems"
CASES = [(case["problem"], case["given"]) for case in stored("problems").values()]
CASES += [(example.problem, example.given) for example in map(load_example, example_names())]


@cache
def described(name):
    return sm.describe(course_problem(name), "en")


def solved(name):
    for problem, given in CASES:
        if problem == name:
            try:
                yield sm.solve(course_problem(name), given)
            except sm.InputError:
                continue


def undescribed(given: Given, inputs):
    for key, entry in given.entries.items():
        facts = inputs.get(key)
        if facts is None:
            yield key
        elif isinstance(entry, Group):
            yield from (f"{key}.{inner}" for item in entry.items for inner in undescribed(item, facts["fields"]))
        elif isinstance(entry, Datum) and facts["kind"] != "text":
            fits = entry.value in (facts.get("codes") or Interval.parse(facts.get("range", "(-inf, inf)")))
            if not fits or (entry.is_default and facts.get("default", entry.value) != entry.value):
                yield f"{key} = {entry.value}"


@pytest.mark.parametrize("name", names_of_the_course())
def test_whatever_a_solver_reads_and_gives_is_described(name):
    description = described(name)
    assert description.is_complete, "the solver hands its data or a quantity to code that steps/outline cannot follow"
    assert description.inputs
    for solution in solved(name):
        assert list(undescribed(solution.data, description.inputs)) == []
        assert [key for key in solution.results if not any(fnmatchcase(key, x) for x in description.results)] == []


@pytest.mark.parametrize("name", names_of_the_course())
def test_a_required_key_cannot_be_left_out(name):
    def without_each(record, inputs):
        for key, facts in inputs.items():
            if facts["need"] == "always":
                value = record.pop(key)
                yield key
                record[key] = value
            for item in (record.get(key) or [])[:1] if "fields" in facts else ():
                yield from without_each(item, facts["fields"])

    for solution in list(solved(name))[:2]:
        given = copy.deepcopy(solution.given)
        for _ in without_each(given, described(name).inputs):
            with pytest.raises(sm.InputError):
                sm.solve(course_problem(name), given)


def words_of(keys):
    for key, facts in keys.items():
        yield from (key, *key.split("."), *(str(code).lower() for code in facts.get("codes", ())))
        yield from words_of(facts.get("fields", {}))


def test_every_key_in_a_table_of_the_problem_pages_is_described():
    index = (PAGES / "README.md").read_text(encoding="utf-8")
    missing, count = [], 0
    for page, names in re.findall(r"^\| \[.*?\]\((\S+\.md)\) \|(.*?)\|", index, re.M):
        descriptions = [described(name) for name in re.findall(r"`(.+?)`", names)]
        known = {word for one in descriptions for keys in (one.inputs, one.results) for word in words_of(keys)}
        text = (PAGES / page).read_text(encoding="utf-8")
        for rows in re.findall(r"^\| (?:Key|Result)s? \|.*\n((?:\|.*\n)+)", text, re.M):
            keys = [key for row in rows.splitlines() for key in re.findall(r"`(\w+)`", row.split("|")[1])]
            missing += [(page, key) for key in keys if not any(fnmatchcase(key, word) for word in known - {"*"})]
            count += len(keys)
    assert missing == []
    assert count > 60


def test_a_strip_footing_by_hand():
    inputs, results = described("strip-footing").inputs, described("strip-footing").results
    assert [inputs[key]["need"] for key in ("N", "d", "b", "M", "R_0")] == ["always"] * 2 + ["optional"] * 3
    assert (inputs["gamma_concrete"]["default"], inputs["gamma_concrete"]["unit"]) == (23, "kN/m³")
    assert "tables" in inputs["strength_from"]["codes"]
    assert "wall_width" in inputs
    assert "pedestal_width" not in inputs
    assert results["R"]["unit"] == "kPa"


def test_each_list_of_a_journal_has_its_own_keys():
    inputs = described("density-water-content").inputs
    assert {key: facts["need"] for key, facts in inputs["tins"]["fields"].items()} == dict.fromkeys(
        ["tin", "wet", "dry"], "always"
    )
    assert inputs["rings"]["fields"].keys() == {"V_cm3", "ring", "full", "plates"}


RAN = []


class Wall:
    def __init__(self, given):
        self.given = given

    @property
    def height(self):
        return self.given.number(q.h)


def authors_solver(calc, given):
    RAN.append(True)
    side = Category("side", Text("сторона", "side"), {"in": Text.same("in"), "out": Text.same("out")})
    if given.choice(side, "in") == "out":
        given.number(Quantity("wind", "w", Text("ветер", "wind"), range="[0, 3]"))
    readers = {"b": lambda: given.number(q.b, 1.5)}
    for read in readers.values():
        read()
    for number, item in enumerate(given.records("walls", Text("стены", "walls"))):
        calc.part(f"wall{number}").take(q.h, Wall(item).height, Text.same(""))
    calc.part("draft", hidden=True).take(q.d, 1, Text.same(""))
    try:
        given.number(q.l)
    except sm.InputError:
        calc.take(q.l, 1, Text.same(""))


def test_an_author_s_problem_is_described_without_being_run():
    description = sm.describe(Problem("walls", Text("Стены", "Walls"), authors_solver), "en")
    inputs = description.inputs
    needs = {"walls": "always", "side": "optional", "wind": "sometimes", "b": "optional", "l": "sometimes"}
    assert {key: facts["need"] for key, facts in inputs.items()} == needs
    assert (inputs["side"]["default"], inputs["b"]["default"], inputs["wind"]["range"]) == ("in", 1.5, "[0, 3]")
    assert (list(inputs["side"]["codes"]), inputs["walls"]["fields"]["h"]["need"]) == (["in", "out"], "always")
    assert (list(description.results), description.is_complete, RAN) == (["l", "wall*.h"], True, [])


def test_code_that_cannot_be_followed_is_owned_up_to():
    namespace = {"q": q, "__name__": "typed"}
    exec("def typed(calc, given): given.number(q.b)", namespace)
    for solver in (namespace["typed"], lambda calc, given: copy.copy(given).number(q.b)):
        assert "there may be more keys" in str(sm.describe(Problem("x", Text.same("x"), solver), "en"))


def test_it_prints_and_displays_in_both_languages():
    assert re.search(r"layers\[\]\.E +модуль деформации, МПа · E > 0", str(sm.describe("settlement", "ru")))
    assert "<code>gamma_w</code>" in sm.describe("settlement", "en")._repr_html_()


def test_the_command_gives_the_same(capsys):
    assert main(["describe", "buoyant-weight", "--json", "--lang", "en"]) == 0
    assert json.loads(capsys.readouterr().out)["inputs"] == described("buoyant-weight").inputs
    with pytest.raises(SystemExit):
        main(["solve", "--help"])
    assert {"describe", "weak-layer"} <= set(re.findall(r"[\w-]+", capsys.readouterr().out))


def test_the_russian_key_tables_are_fresh():
    stale = [path.name for path, text in problem_keys.pages().items() if path.read_text(encoding="utf-8") != text]
    assert stale == [], "run `python -m tools.problem_keys`"
