"""Intervals, comparisons and scales, on their bounds."""

import pytest

from soilmech import InputError
from soilmech.steps import Category, Interval, Quantity, Scale, Source, compare, exact
from soilmech.steps.comparison import within
from soilmech.text import Text

X = Quantity("x", "x", Text.same("length"))
SIZE = Category("size", Text.same("size"), {code: Text.same(code) for code in ("small", "middling", "large")})
BANDS = {"middling": "(2, 3]", "large": "(3, 4)", "small": "[1, 2]"}
SCALE = Scale(SIZE, X, {code: Interval.parse(band) for code, band in BANDS.items()}, Source(X.name), SIZE.name)


def test_ten_decimals_count_and_binary_noise_does_not():
    assert exact(0.28 - 0.21) == 0.07
    assert exact(1 + 1e-10) > 1 == exact(1 + 1e-11)


@pytest.mark.parametrize(
    ("written", "holds", "words"),
    [
        ("[1, 3]", [1, 2, 3], "1 ≤ x ≤ 3"),
        ("(1, 3]", [2, 3], "1 < x ≤ 3"),
        ("[1, 3)", [1, 2], "1 ≤ x < 3"),
        ("(1, 3)", [2], "1 < x < 3"),
        ("[1, inf)", [1, 2, 3, 4], "x ≥ 1"),
        ("(1, inf)", [2, 3, 4], "x > 1"),
        ("(-inf, 3]", [0, 1, 2, 3], "x ≤ 3"),
        ("(-inf, 3)", [0, 1, 2], "x < 3"),
    ],
)
def test_an_interval_holds_what_it_says(written, holds, words):
    interval = Interval.parse(written)
    for noise in (-1e-13, 0, 1e-13):
        assert [value for value in range(5) if value + noise in interval] == holds
    assert interval.describe("x").en == words
    chain = within(X.of(2), interval)
    terms = ["x" if term.quantity else f"{term.value:g}" for term in chain.terms]
    printed = terms[0] + "".join(f" {sign} {term}" for sign, term in zip(chain.signs, terms[1:], strict=True))
    assert chain and printed == words.replace("≤", "<=").replace("≥", ">=")


@pytest.mark.parametrize(
    ("sign", "holds", "opposite"),
    [
        ("<", (True, False, False), ">="),
        ("<=", (True, True, False), ">"),
        (">", (False, False, True), "<="),
        (">=", (False, True, True), "<"),
    ],
)
@pytest.mark.parametrize("limit", [0.07, X.of(0.07)])
def test_a_comparison_records_the_inequality_that_is_true(sign, holds, opposite, limit):
    for value, expected in zip((0.0699, 0.28 - 0.21, 0.0701), holds, strict=True):
        comparison = compare(X.of(value), sign, limit)
        assert (bool(comparison), comparison.signs) == (expected, (sign if expected else opposite,))
        assert comparison.is_true_of([value, 0.07])


def test_a_chain_is_true_only_if_each_link_is():
    chain = within(X.of(2), Interval.parse("(1, 3]"))
    assert [value for value in range(5) if chain.is_true_of([1, value, 3])] == [2, 3]


def test_a_scale_gives_a_bound_to_the_band_that_owns_it():
    assert [SCALE.code_for(value) for value in (1, 2, 2.5, 3, 3.5)] == [
        "small",
        "small",
        "middling",
        "middling",
        "large",
    ]


@pytest.mark.parametrize("value", [0.999, 4])
def test_off_a_scale_is_an_error_that_gives_its_span(value):
    with pytest.raises(InputError) as raised:
        SCALE.code_for(value)
    assert "1 ≤ x < 4" in raised.value.text.en
