"""Marking of settlement, with answers worked by hand for a 2 m square, d = 1 m, p = 220 kPa, γ = 20, E = 10 MPa."""

import pytest

import soilmech as sm
from soilmech.homework import mark_problem
from support.verdicts import told

SOIL = {"h": 30, "gamma": 20, "E": 10}
DRY = {"b": 2, "l": 2, "d": 1, "p": 220, "layers": [SOIL]}
WET = DRY | {
    "water_depth": 1,
    "layers": [SOIL | {"h": 3, "gamma_s": 26.5, "e": 0.65}, SOIL | {"aquiclude": True}],
}


def judged(given, answers):
    marks = mark_problem("settlement", given, answers).answers
    return [told(mark) for mark in marks.values()]


@pytest.mark.parametrize(
    "answers",
    [
        {"H_c": 4.13, "s_cm": 2.89},
        {"H_c": 4.4, "s_cm": 2.93},  # the zone ends at the bottom of a sublayer
        {"H_c": 4.16, "s_cm": 2.91},  # sublayers of 0.4b
    ],
)
def test_honest_methods(answers):
    assert judged(DRY, answers) == ["correct", "correct"]


@pytest.mark.parametrize(
    ("given", "answers", "expected"),
    [
        (WET, {"layer1.gamma_sb": 6.06}, ["layer-gamma-for-gamma-s"]),
        (WET, {"layer1.gamma_sb": 10, "bottom1.sigma_zg": 60}, ["correct", "groundwater-ignored?"]),
        (WET, {"bottom1.sigma_zg": 40, "aquiclude.sigma_zg": 40}, ["correct", "water-column-forgotten"]),
        (DRY, {"p_0": 220, "point2.sigma_zp": 176}, ["gross-pressure", "carried"]),
        (DRY, {"point2.alpha": 0.96}, ["z-for-2z-b"]),
        (DRY, {"point2.sigma_zg": 16}, ["overburden-from-base"]),
        (DRY, {"H_c": 2.87}, ["ratio-of-other-norm"]),
        (DRY, {"s_cm": 3.61}, ["settlement-without-beta?"]),
        (DRY, {"s_cm": 2890}, ["modulus-left-in-mpa"]),
        (DRY | {"norm": "SP-2016"}, {"point2.sigma_zp": 160}, ["net-pressure-in-2016"]),
    ],
)
def test_mistakes_are_named(given, answers, expected):
    assert judged(given, answers) == expected


def test_the_book_loses_only_its_compressible_depth():
    printed = {"sigma_zg0": 27.2, "p_0": 100.8, "H_c": 4.86, "s_cm": 2.13, "ok": True}
    verdicts = judged(sm.example("practice-19"), printed)
    assert [key for key, verdict in zip(printed, verdicts, strict=True) if verdict != "correct"] == ["H_c"]
