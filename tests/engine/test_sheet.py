"""A small problem of the tests' own: how its data are read, and what its steps leave behind."""

import numpy as np
import pytest

from soilmech import InputError, solve
from soilmech.problems import Problem
from soilmech.steps import (
    Axis,
    Calculation,
    Category,
    Formula,
    Given,
    Interval,
    Quantity,
    Scale,
    Source,
    Table,
    compare,
    verdict,
)
from soilmech.text import Text

WORDS = Text.same("words")
BOOK = Source(WORDS)
X, Y, WIDTH = (Quantity(key, key, Text.same(key), range="[-9, 99]") for key in ("x", "y", "mean_width"))
OK = verdict("ok", WORDS, Text("да", "yes"), Text("нет", "no"))
SIZE = Category("size", WORDS, {"small": Text.same("S"), "large": Text.same("L")})
SCALE = Scale(SIZE, X, {"small": Interval.parse("[0, 2]"), "large": Interval.parse("(2, 9]")}, BOOK, WORDS)
DOUBLE = Formula(Y, "2*x", (X,), BOOK)


def refusal(data, read):
    with pytest.raises(InputError) as raised:
        read(Given(data))
    return raised.value.text.en


def solved(solver, given, **options):
    return solve(Problem("trial", WORDS, solver), given, **options)


@pytest.mark.parametrize(("written", "value"), [(2, 2), ("0,5", 0.5), ("−1.5", -1.5), (0, 0)])
def test_a_number_may_be_written_as_people_do(written, value):
    given = Given({"x": written})
    assert (given.number(X), given.number(X, 7), given.optional(X)) == (value, value, value)
    assert not given.entries["x"].is_default


@pytest.mark.parametrize("written", [True, "2 m", "nan", "inf", [1], 10**400])
def test_what_is_not_a_number_is_refused(written):
    assert "is not a number" in refusal({"x": written}, lambda given: given.number(X))


@pytest.mark.parametrize("data", [{}, dict.fromkeys(["x", "size", "ok", "name"])])
def test_an_absent_value_takes_its_default_and_is_shown_as_one(data):
    given = Given(data)
    assert (given.optional(X), given.flag(OK), given.entries) == (None, False, {})
    assert (given.number(X, 0), given.choice(SIZE, "large"), given.text("name", WORDS, "")) == (0, "large", "")
    assert given.entries["x"].is_default and given.entries["size"].is_default
    for read in (lambda one: one.number(X), lambda one: one.choice(SIZE), lambda one: one.text("name", WORDS)):
        assert "Missing" in refusal(data, read)


def test_a_given_code_or_text_beats_the_default():
    given = Given({"size": "S", "name": " top ", "ok": "yes"})
    assert (given.choice(SIZE, "large"), given.text("name", WORDS, "none"), given.flag(OK)) == ("small", "top", True)
    assert Given({"ok": False}).flag(OK) is False


def test_a_series_has_its_length():
    assert Given({"x": np.array([1, 2])}).series(X, at_least=2, length=2) == [1, 2]
    assert Given({"x": (3,)}).series(X) == [3]
    for listed, limits in (([], {}), (1, {}), ("12", {}), ([1], {"at_least": 2})):
        assert "must be a list" in refusal({"x": listed}, lambda given, limits=limits: given.series(X, **limits))
    for length in (1, 3):
        assert "has 2 values" in refusal({"x": [1, 2]}, lambda given, length=length: given.series(X, length=length))


def test_an_error_says_once_which_record_it_is_in():
    def read(given):
        for layer in given.records("layers", WORDS):
            for sample in layer.records("samples", WORDS):
                with sample.located():
                    sample.number(X)

    data = {"layers": [{"samples": [{"x": 1}]}, {"samples": [{"x": 100}]}]}
    assert refusal(data, read).startswith("layers, item 2, samples, item 1: X x = 100")
    assert refusal({"layers": [5]}, read).startswith("layers, item 1: Data must be")
    assert "must be a list" in refusal({"layers": []}, read)


def test_unread_keys_are_listed_once_and_a_misspelt_one_is_refused():
    def read(given):
        given.optional(WIDTH)
        for layer in given.records("layers", WORDS):
            layer.optional(X)
        return given.unused()

    layers = {"layers": [{"x": 1, "colour": 2}, {"colour": 3, "age": None}]}
    assert read(Given(layers | {"note": 1})) == ["note", "colour"]
    assert "mean_width?" in refusal(layers | {"Mean widh": 1}, read)
    assert "'х'" in refusal({"х": 1}, lambda given: given.number(X))
    assert "'mean_widh'" in refusal({"mean_widh": 1}, lambda given: given.number(WIDTH))
    assert "spelling" not in refusal({"x": None, "a": 1, "z": 1}, lambda given: given.number(X))


def test_each_kind_of_step_records_its_inputs_under_its_key():
    calc, other = Calculation(), Y.named("other")
    line = Table(Y, WORDS, BOOK, Axis(X, (0, 2)), None, ((10,), (30,)))
    grid = Table(Y, WORDS, BOOK, Axis(X, (0,)), Axis(SIZE, ("small", "large")), ((1, 2),))
    assert (calc.formula(DOUBLE, x=3), calc.formula(DOUBLE, other, x=4)) == (6, 8)
    assert (calc.part("line").read(line, 1), calc.part("grid").read(grid, 0, "large", result=other)) == (20, 2)
    assert (calc.classify(SCALE, 2), calc.classify(SCALE, 3, result=SIZE.named("next"))) == ("small", "large")
    assert calc.take(X, 5, WORDS, compare(Y.of(1), "<", 2)) == 5
    assert calc.check(OK, compare(X.of(1), "<", Y.of(2)), compare(X.of(1), ">", 3)) is False
    assert {key: step.inputs for key, step in calc.steps.items()} == {
        "y": {"x": 3},
        "other": {"x": 4},
        "line.y": {"x": 1},
        "grid.other": {"x": 0, "size": "large"},
        "size": {"x": 2},
        "next": {"x": 3},
        "x": {"y": 1},
        "ok": {"x": 1, "y": 2},
    }


def test_only_a_titled_part_has_a_heading_and_goes_a_level_down():
    calc = Calculation()
    calc.part("a", WORDS).part("b").part(None, WORDS, hidden=True).part("c", WORDS)
    headings = [(heading.key, heading.level, heading.hidden) for heading in calc.records]
    assert headings == [("a.", 1, False), ("a.b.", 2, True), ("a.b.c.", 3, True)]


def test_a_hidden_part_hides_all_but_its_warnings():
    def solver(calc, given):
        calc.formula(DOUBLE, x=given.number(X))
        calc.table("rows", WORDS, [X], [[1]])
        part = calc.part("trial", hidden=True)
        part.formula(DOUBLE, x=sum(given.series(WIDTH)))
        part.note(Text.same("aside"))
        part.warn(WORDS)
        part.table("rows", WORDS, [X], [[1]], transposed=True)
        calc.keep(1), calc.keep("kept")

    solution = solved(solver, {"x": "1,5", "mean_width": (1, 4)})
    assert solution.given == {"x": "1,5", "mean_width": (1, 4)}
    assert (solution.results, solution.warnings, solution.kept(str)) == ({"y": 3}, [WORDS], ["kept"])
    assert [record.hidden for record in solution.records] == [False, False, True, True, False, True]
    assert [(solution.records[at].key, solution.records[at].transposed) for at in (1, -1)] == [
        ("rows", False),
        ("trial.rows", True),
    ]
    assert [solution[key] for key in ("trial.y", "x", "mean_width")] == [10, 1.5, [1, 4]]
    assert [key in solution for key in ("trial.y", "x", "mean_width", "z")] == [True, True, True, False]
    with pytest.raises(KeyError, match="mean_width"):
        solution["z"]


def test_a_rule_finds_the_nearest_value_of_a_key():
    def solver(calc, given):
        for key in ("x", "z"):
            given.has(key)
        for sheet, keys, value in ((calc, "xuvw", 1), (calc.part("a"), "xuv", 2), (calc.part("a").part("b"), "xu", 3)):
            for key in keys:
                sheet.take(X.named(key), value, WORDS)
        calc.part("a").part("b").formula(DOUBLE, x=4)

    seen = []
    solved(solver, {"x": 5, "z": 5}, overrides={"a.b.y": lambda step: seen.extend(step[key] for key in "xuvwz") or 0})
    assert seen == [4, 3, 2, 1, 5]


def test_an_override_beats_the_adjustment_and_may_name_a_class_by_its_term():
    def solver(calc, given):
        calc.classify(SCALE, calc.formula(DOUBLE, x=calc.take(X, 1, WORDS)))

    solution = solved(solver, {}, overrides={"x": 3, "size": "S"}, adjust=lambda step: step.computed + 1)
    assert solution.results == {"x": 3, "y": 7, "size": "small"}
    assert [step.computed for step in solution.steps.values()] == [1, 6, "large"]


def test_a_reservation_goes_with_each_check_and_the_last_class_only():
    calc = Calculation()
    calc.check(OK, compare(X.of(1), "<", 2))
    for key in ("first", "last"):
        calc.part(key).classify(SCALE, 1)
    calc.part("trial", hidden=True).classify(SCALE, 1)
    calc.qualify_verdicts(Text.same("perhaps"))
    assert [key for key, step in calc.steps.items() if "perhaps" in step.subject.write(step.value).en] == [
        "ok",
        "last.size",
    ]
