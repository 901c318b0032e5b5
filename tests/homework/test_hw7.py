"""Marking of collapse and seismicity, with answers worked by hand on the textbook's data."""

import pytest

from soilmech.homework import mark_problem
from soilmech.problems.examples import load_example
from support.verdicts import told

LOG, CURVES, SITE = (load_example(f"textbook-4.{number}") for number in (3, 4, 5))
FOUND = {"start_depth": None, "k_sl": None}


def profile(second):
    return {"layers": [{"h": 1, "fill": True}, {"h": 3, **second}, {"h": 5, "category": 2}, {"h": 9, "category": 3}]}


FINE_SAND = profile({"sand": "fine", "density": "dense", "saturation": "moist"})


@pytest.mark.parametrize(
    ("example", "changes", "answers", "expected"),
    [
        (LOG, {}, LOG.printed, ["correct"]),
        (LOG, {}, {"s_sl_cm": 56.1}, ["strains-not-averaged"]),
        (LOG, FOUND, {"start_depth": 6, "s_sl_cm": 30.4}, ["collapse-starts-at-sample", "carried"]),
        (LOG, FOUND, {"k_sl": 1.15, "s_sl_cm": 27.7}, ["correct", "k-sl-left-out"]),
        (CURVES, {}, {"point3.sigma_zg": 151.2}, ["one-unit-weight-throughout"]),
        (CURVES, {}, {"point3.eps_sl": 0.042}, ["strain-from-upper-curve"]),
        (SITE, {}, SITE.printed, ["correct"] * 5),
        (SITE, {}, {"category_3_thickness": 6.1}, ["fill-counted-as-category-3"]),
        (SITE, FINE_SAND, {"EGE-2.category": 2}, ["moist-fine-sand-as-firm?"]),
        (SITE, FINE_SAND, {"category": 3, "intensity": 8}, ["worst-layer-decides?", "carried"]),
        (SITE, FINE_SAND, {"category_3_thickness": 12}, ["counted-below-ten-metres"]),
        (
            SITE,
            profile({"soil": "loam", "I_L": 0.2, "e": 0.95}),
            {"EGE-2.category": 2},
            ["seismic-void-ratio-ignored?"],
        ),
    ],
)
def test_verdicts(example, changes, answers, expected):
    marks = mark_problem(example.problem, example.given | changes, answers).answers
    assert [told(mark) for mark in marks.values()] == expected


def test_the_book_loses_only_its_sum():
    marks = mark_problem(CURVES.problem, CURVES.given, CURVES.printed).answers
    assert [key for key, mark in marks.items() if not mark.is_credited] == ["s_sl_cm"]
