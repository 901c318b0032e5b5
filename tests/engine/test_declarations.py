"""Quantities, categories, sources, formulas and tables, each on its own."""

import dataclasses
import math

import pytest

from soilmech import InputError
from soilmech.norms import units
from soilmech.steps import Axis, Category, Formula, Interval, Quantity, Source, Status, Table, compare, verdict
from soilmech.text import Text

X, Y, Z = (Quantity(key, key, Text.same(f"the {key}")) for key in "xyz")
W = Quantity("w", "w", Text.same("water"), units.FRACTION, 2, "[0, 2]")
DEPTH = Quantity("d", "d", Text.same("depth"), units.M, 1, "(0, 2]")
SOIL = Category("soil", Text.same("soil"), {"loam": Text("суглинок", "a loam"), "hard": Text("твёрдый", "hard soil")})
BOOK = Source(Text("книга", "book"))
GRID = Table(Z, Z.name, BOOK, Axis(X, (1, 2, 4)), Axis(Y, (10, 20, 50)), ((1, 2, 8), (3, 6, 9.25), (7, 8, None)))
BY_SOIL = Table(Z, Z.name, BOOK, Axis(SOIL, ("loam", "hard")), None, ((5,), (None,)))


def refusal(attempt, *arguments, **named):
    with pytest.raises(InputError) as raised:
        attempt(*arguments, **named)
    return raised.value.text.en.replace("\N{NO-BREAK SPACE}", " ")


@pytest.mark.parametrize(
    ("digits", "value", "shown"),
    [(2, 12.3, 2), (2, 0.1, 2), (2, 0.099, 3), (2, -0.05, 3), (2, 0.005, 4), (2, 1e-6, 4), (2, 0, 2), (0, 0.05, 0)],
)
def test_a_small_value_gets_two_significant_digits_from_at_most_two_more_decimals(digits, value, shown):
    assert dataclasses.replace(X, digits=digits).shown_digits(value) == shown


def test_a_value_is_written_with_its_unit():
    angle = Quantity("phi", "φ", X.name, units.DEGREE, 0)
    assert [one.write(1.25)("ru") for one in (X, DEPTH, angle)] == ["1,25", "1,3\N{NO-BREAK SPACE}м", "1°"]


def test_a_renamed_quantity_keeps_what_is_not_replaced():
    assert DEPTH.named("e") == dataclasses.replace(DEPTH, key="e")
    assert DEPTH.named("e", "ε", X.name) == dataclasses.replace(DEPTH, key="e", symbol="ε", name=X.name)
    assert (SOIL.named("filler").name, SOIL.named("filler", X.name).name) == (SOIL.name, X.name)


def test_an_impossible_value_is_refused_with_the_range():
    assert DEPTH.validate(2) == 2
    assert "0 < d ≤ 2 m" in refusal(DEPTH.validate, 0)
    assert all(refusal(Quantity("x", "x", X.name, range="[0, inf]").validate, bad) for bad in (math.inf, math.nan))


def test_only_a_fraction_that_would_fit_is_suspected_of_being_percent():
    assert "fraction: 0.23." in refusal(W.validate, 23)
    assert "fraction: 2." in refusal(W.validate, 200)
    assert "percent" not in refusal(W.validate, 201) + refusal(DEPTH.validate, 23)


def test_a_category_takes_a_code_or_a_term():
    assert [SOIL.validate(word) for word in ("loam", " Суглинок ", "A LOAM", "твердый")] == ["loam"] * 3 + ["hard"]
    assert Category("n", X.name, {1: X.name, 2: Y.name}).validate(2.0) == 2
    assert "loam, hard" in refusal(SOIL.validate, "peat")
    assert verdict("ok", X.name, Y.name, Z.name).terms == {True: Y.name, False: Z.name}


def test_a_citation_cautions_only_where_the_source_is_weak():
    cautioned = {status for status in Status if BOOK.rated(status).citation != BOOK.title}
    assert cautioned == {Status.ONE_SOURCE, Status.UNCONFIRMED}
    assert BOOK.rated(Status.DERIVED).at("с. 5", "p. 5") == Source(Text("книга, с. 5", "book, p. 5"), Status.DERIVED)


@pytest.mark.parametrize(
    ("expression", "x", "value"),
    [
        ("sind(x)", 30, 0.5),
        ("cosd(x)", 60, 0.5),
        ("tand(x)", 60, 3**0.5),
        ("cotd(x)", 30, 3**0.5),
        ("atand(x)", 1, 45),
        ("lg(x)", 1000, 3),
        ("least(x, 2) + 10*greatest(x, 2)", 3, 32),
        ("total(x**2)/total(x)", [1, 3], 2.5),
        ("Max(x, 2) + ceiling(x/2)*log(E)", 3, 5),
    ],
)
def test_a_formulas_functions(expression, x, value):
    assert Formula(Z, expression, (X,), BOOK)(x=x) == pytest.approx(value)


def test_in_a_sum_sequences_run_together_and_numbers_repeat():
    product = Formula(Z, "total(x*y)", (X, Y), BOOK)
    assert (product(x=[1, 2], y=[10, 100]), product(x=[1, 2], y=10)) == (210, 30)
    assert "x = 1 2; y = 10" in refusal(product, x=[1, 2], y=[10])


def test_a_formula_keeps_the_order_written():
    assert [str(term) for term in Formula(Z, "y + x + y", (X, Y), BOOK).expr.args] == ["y", "x", "y"]


@pytest.mark.parametrize(("expression", "x"), [("1/x", 0), ("sqrt(x)", -1), ("x**0.3", -1), ("1e308*x", 10.0)])
def test_a_formula_with_no_value_names_its_inputs(expression, x):
    assert "is undefined for x = " in refusal(Formula(Z, expression, (X,), BOOK), x=x)


@pytest.mark.parametrize(
    ("expression", "declared", "inputs"),
    [("x", (X, Y), "xy"), ("x + y", (X,), "x"), ("x + y", (X, Y), "x"), ("x", (X,), "xy")],
)
def test_a_formula_takes_exactly_its_inputs(expression, declared, inputs):
    with pytest.raises(TypeError, match="x"):
        Formula(Z, expression, declared, BOOK)(**dict.fromkeys(inputs, 1))


@pytest.mark.parametrize(
    ("x", "y", "value", "rows", "columns", "along"),
    [
        (1, 10, 1, (0,), (0,), []),
        (4 + 1e-13, 20, 8, (2,), (1,), []),
        (1, 50, 8, (0,), (2,), []),
        (1, 30, 4, (0,), (1, 2), [("y", None)]),
        (2.5, 10, 4, (1, 2), (0,), [("x", None)]),
        (1.25, 12, 1.2 + 0.25 * (3.6 - 1.2), (0, 1), (0, 1), [("y", 0), ("y", 1), ("x", None)]),
    ],
)
def test_a_table_is_read_along_its_rows_and_then_between_them(x, y, value, rows, columns, along):
    reading = GRID.read(x, y)
    assert (reading.value, reading.rows, reading.columns) == (pytest.approx(value), rows, columns)
    assert [(made.along.key, made.row) for made in reading.interpolations] == along


@pytest.mark.parametrize(
    ("table", "at", "words"),
    [
        (GRID, (0.999, 10), "x = 0.999 is outside the table 'the z', which covers only x from 1 to 4."),
        (GRID, (4.001, 10), "x from 1 to 4."),
        (GRID, (1, 50.01), "y from 10 to 50."),
        (GRID, (3, 21), "no value for: x = 3; y = 21. There it covers y from 10 to 20."),
        (BY_SOIL, ("hard",), "no value for: hard soil. There it covers a loam."),
        (dataclasses.replace(BY_SOIL, rows=Axis(SOIL, ("loam",))), ("hard",), "covers only a loam."),
    ],
)
def test_a_table_says_what_it_covers(table, at, words):
    assert refusal(table.read, *at).endswith(words)


def test_a_table_by_codes_and_the_decimals_of_its_cells():
    assert (BY_SOIL.read("loam").value, BY_SOIL.decimals, GRID.decimals) == (5, 0, 2)


@pytest.mark.parametrize(
    "declared",
    [
        X,
        units.M,
        SOIL,
        BOOK,
        GRID,
        GRID.rows,
        Formula(Z, "x", (X,), BOOK),
        Interval.parse("[0, 1]"),
        compare(X.of(1), "<", 2),
    ],
    ids=lambda declared: type(declared).__name__,
)
def test_what_calculations_share_cannot_be_changed_and_can_be_a_key(declared):
    assert {declared: 1}[declared] == 1
    with pytest.raises(dataclasses.FrozenInstanceError):
        setattr(declared, dataclasses.fields(declared)[0].name, None)
