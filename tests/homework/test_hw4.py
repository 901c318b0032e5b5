"""Marking of footings: mistakes worked by hand, the book's own answers, and the free choice of a size."""

import pytest

from soilmech.homework import find_homework, mark_problem
from soilmech.problems.examples import load_example
from support.verdicts import told


def verdicts(number, answers, **changes):
    example = load_example(f"practice-{number}")
    marks = mark_problem(example.problem, example.given | changes, answers or example.printed)
    return {key: told(mark) for key, mark in marks.answers.items()}


@pytest.mark.parametrize(
    ("number", "changes", "key", "value", "mistake"),
    [
        (14, {}, "b_0", 0.89, "estimate-without-own-weight"),
        (14, {}, "R", 152.8, "service-factors-left-out"),
        (14, {}, "N_fill", 63.4, "fill-over-whole-volume"),
        (14, {}, "p", 121.9, "own-weight-forgotten"),
        (14, {"phi": 20.4}, "M_q", 3.06, "no-interpolation"),
        (16, {}, "alpha", 0.88, "z-for-2z-b"),
        (16, {}, "sigma_zp", 102.6, "gross-pressure"),
        (16, {}, "sigma_zg", 37.8, "weak-layer-overburden-from-base"),
        (16, {}, "R_z", 143.1, "equivalent-footing-at-d"),
        (16, {"l": 6.3}, "b_z", 4.08, "equivalent-footing-square"),
        (17, {}, "p_max", 311.4, "edge-pressure-by-other-side"),
        (17, {"M": 2034}, "p_min", -101.7, "tension-under-base"),
        (18, {}, "R", 251.0, "d-b-not-limited"),
        (18, {}, "R", 258.3, "basement-term-with-m-q"),
        (18, {}, "R", 393.0, "d-for-d-1"),
        (18, {"basement_width": 24}, "R", 217.2, "wide-basement-counted"),
        (18, {}, "p_earth", 223.8, "passive-for-active"),
        (18, {}, "p_earth", 3060.3, "radians"),
        (18, {}, "p_earth", 21.1, "wall-surcharge-forgotten"),
        (18, {}, "M", 40.1, "fill-moment-added"),
    ],
)
def test_typical_mistakes_are_named(number, changes, key, value, mistake):
    assert verdicts(number, {key: value}, **changes) == {key: mistake}


@pytest.mark.parametrize(
    ("number", "charged"),
    [(14, {"R"}), (15, {"N_footing"}), (16, {"R_z"}), (17, {"R"}), (18, {"d_b", "R", "N_fill"})],
)
def test_the_book_is_charged_for_its_own_slips_alone(number, charged):
    assert {key for key, found in verdicts(number, None).items() if found not in ("correct", "carried")} == charged


def test_an_unlimited_basement_depth_is_charged_once():
    found = verdicts(18, {"d_b": 2.8, "R": 251.0, "ok": True})
    assert found == {"d_b": "d-b-not-limited", "R": "carried", "ok": "carried"}


def test_closed_forms_earn_full_marks():
    assert set(verdicts(14, {"M_gamma": 0.5148, "M_q": 3.0591, "M_c": 5.6572, "R": 168.2}).values()) == {"correct"}


@pytest.mark.parametrize(
    ("number", "answers", "size"),
    [
        (14, {"b": 2.0, "R": 172.2, "p": 141.4}, "correct"),
        (14, {"b": 1.4, "R": 166.1, "p": 184.1}, "wrong"),
        (15, {"b": 3.5, "R": 187.3, "p": 168.7}, "correct"),
        (17, {"b": 2.5, "l": 4.0, "R": 239.5, "p_max": 270.9}, "correct"),
        (18, {"b": 1.4, "R": 217.2, "p": 228.6}, "wrong"),
    ],
)
def test_later_answers_are_judged_for_the_size_chosen(number, answers, size):
    found = verdicts(number, answers, b=None, l=None)
    assert found == {key: size if key in ("b", "l") else "correct" for key in answers}


@pytest.mark.parametrize(("b", "verdict"), [(1.6, "correct"), (2.0, "correct"), (1.7, "wrong"), (2.4, "wrong")])
def test_the_task_wants_a_listed_slab_that_is_not_wasteful(b, verdict):
    case = find_homework("hw4").tasks[1].case(load_example("practice-14").given | {"b": None}, 0)
    assert case.mark({"b": b}).answers["b"].verdict == verdict
