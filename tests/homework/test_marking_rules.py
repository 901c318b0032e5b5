"""The marker's small rules, each at its bound. Expected values follow from docs/marking.md."""

import copy

import pytest

from soilmech.errors import InputError
from soilmech.homework import load_module
from soilmech.homework.marking import additions
from soilmech.homework.marking.chance import chance_of_hitting, is_plausible
from soilmech.homework.marking.reference import Reference
from soilmech.homework.marking.rounding import as_in_the_books, coarser_roundings, stands_for, worst_rounding
from soilmech.homework.marking.search.miswritten import miscopied, misread, misremembered
from soilmech.norms import units
from soilmech.steps import Axis, Formula, Quantity, Source, Table
from soilmech.text import Text

WORD = Text.same("x")
SOURCE = Source(WORD)


def quantity(key="x", unit=units.KPA, digits=1, range="(0, inf)", **more):
    return Quantity(key, key, WORD, unit, digits, range, **more)


RATIO = quantity(unit=units.ONE, digits=3)


@pytest.mark.parametrize(
    ("written", "right", "kind", "is_fair"),
    [
        (0.662, 0.6616, RATIO, True),
        (0.661, 0.6616, RATIO, True),  # cut short
        (0.663, 0.6616, RATIO, False),
        (0.660, 0.6616, RATIO, True),  # one decimal fewer
        (0.659, 0.6616, RATIO, False),
        (0.662, 0.6612, RATIO, False),  # rounded away from zero
        (0.11, 0.1120, RATIO, True),  # 1.8 % is lost
        (0.11, 0.1125, RATIO, False),  # 2.2 % is lost
        (0.09, 0.0912, RATIO, False),  # one significant digit is left
        (1230, 1234.5, quantity(), True),  # three significant digits
        (1200, 1234.5, quantity(), False),
        (152, 152.35, quantity(unit=units.M, digits=2), False),  # a level keeps its decimals
        (1.8, 1.78, quantity(unit=units.G_CM3, digits=2), False),
        (1.8, 1.78, quantity(digits=2), True),
        (0.04, 0.044, quantity(digits=3, book_digits=2), True),
        (-0.661, -0.6616, quantity(digits=3, range="(-inf, inf)"), True),
    ],
)
def test_which_written_numbers_stand_for_a_value(written, right, kind, is_fair):
    assert stands_for(written, right, right, kind) is is_fair


def test_the_most_that_rounding_loses():
    assert worst_rounding(12.34, quantity()) == pytest.approx(0.05)
    assert worst_rounding(1234, quantity()) == pytest.approx(5)
    assert worst_rounding(1234, quantity(unit=units.M)) == pytest.approx(0.05)
    assert coarser_roundings(1234.56, quantity()) == [1230, 1235]
    assert as_in_the_books(1234.56, quantity()) == 1230
    assert as_in_the_books(0.66164, RATIO) == 0.662


@pytest.mark.parametrize(
    ("value", "right", "range", "is_believed"),
    [
        (3.05, 0.1, "[0, inf)", True),  # 30 units of the last digit
        (3.15, 0.1, "[0, inf)", False),
        (0, 0.3, "[0, inf)", False),
        (3.05, 0.1, "(0, inf)", False),
        (-19.8, 0.1, "(-inf, inf)", True),  # 200 units
        (-20.0, 0.1, "(-inf, inf)", False),
        (1.2, 0.9, "(0, 1]", False),
    ],
)
def test_a_value_near_zero_is_judged_by_its_last_digits(value, right, range, is_believed):
    assert is_plausible(value, right, quantity(range=range)) is is_believed


def test_slips_of_every_size_are_equally_common():
    # From 2 % to 300 % either way: 2 · ln 150 = 10.02 on a log scale.
    assert chance_of_hitting(109.5, 110.5, 100) == pytest.approx(0.1 / 10.02, rel=1e-3)
    assert chance_of_hitting(79, 81, 100) == pytest.approx(0.1 / 10.02, rel=1e-3)


def test_a_number_is_miscopied_by_a_digit_or_two_swapped():
    wrong = miscopied(0.787)
    assert wrong[0.778] > wrong[0.887] > wrong[0.387] > 0
    assert {7.87, 0.0787, -0.787} <= wrong.keys()
    assert not {0.787, 0.888} & wrong.keys()


def test_a_formula_is_misremembered_in_one_place():
    a, b, c = map(quantity, "abc")
    found = {
        wrong({"a": 12, "b": 2, "c": 1}) for wrong in misremembered(Formula(RATIO, "a/(b + c)", (a, b, c), SOURCE))
    }
    # a, b + c, a·(b + c), (b + c)/a, a/b + c, a/b, and a/c, which is also a/(b − c).
    assert found == {12, 3, 36, 0.25, 7, 6}


def test_a_sum_may_lose_a_row():
    h = quantity("h")
    assert {wrong({"h": [1, 2, 4]}) for wrong in misremembered(Formula(RATIO, "total(h)", (h,), SOURCE))} == {3, 5, 6}


def test_a_table_is_misread_by_a_line_or_from_the_wrong_end():
    table = Table(RATIO, WORD, SOURCE, Axis(quantity("e"), (0, 1, 2, 3)), None, ((0,), (10,), (30,), (70,)))
    found = {move: read({"e": 1.25}) for (_, move), read in misread(table).items()}
    assert found == {"before": 2.5, "after": 40, "from the wrong end": 25, "lower": 10, "upper": 30}


def test_an_unrounded_answer_may_be_off_by_half_a_unit_or_half_a_per_cent():
    assert stands_for(0.66195123, 0.6616, 0.6616, RATIO)
    assert not stands_for(0.66225123, 0.6616, 0.6616, RATIO)
    assert not stands_for(0.01021234, 0.0100, 0.0100, RATIO)


def test_rounding_adds_up_over_the_earlier_steps():
    # e = 0.6616 may be written 0.662 or 0.66, which moves S_r = 0.9722 by −0.0007 or +0.0024; 0.3 % is lost inside it.
    reference = Reference("clay-state", {"gamma_s": 26.8, "gamma": 20.0, "w": 0.24})
    assert reference.envelope.below["S_r"] == pytest.approx(0.0007 + 0.0029, abs=1e-4)
    assert reference.envelope.above["S_r"] == pytest.approx(0.0024 + 0.0029, abs=1e-4)
    assert [reference.is_honest("S_r", value) for value in (0.967, 0.969, 0.977, 0.979)] == [False, True, True, False]


@pytest.mark.parametrize(("w", "close"), [(0.23, ["consistency"]), (0.2305, ["consistency"]), (0.24, [])])
def test_a_class_on_or_near_its_bound_is_a_close_call(w, close):
    # I_L = (w − 0.18)/0.10, and the bound is 0.5.
    assert Reference("clay-name", {"w": w, "w_L": 0.28, "w_p": 0.18}).envelope.close_calls() == close


def test_each_module_has_ids_of_its_own(monkeypatch, tmp_path):
    monkeypatch.setattr(additions, "_MODULES", copy.copy(additions._MODULES))
    declaration = 'mistake("d-b-not-limited", Text("а", "a"), Text("б", "b"), {"no-such-step": lambda step: 0})\n'
    head = "from soilmech.homework import mistake\nfrom soilmech.text import Text\n"
    for name, count in (("one", 1), ("other", 1), ("twice", 2)):
        (tmp_path / f"{name}.py").write_text(head + declaration * count, encoding="utf-8")
    assert load_module(tmp_path / "one.py") == load_module(tmp_path / "other.py") == []
    with pytest.raises(InputError, match="two mistakes"):
        load_module(tmp_path / "twice.py")
