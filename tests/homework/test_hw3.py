import pytest

import soilmech as sm
from soilmech.homework import Draw, mark_problem
from soilmech.homework.content.hw3 import routines
from soilmech.problems.examples import load_example
from support.verdicts import told


def mark(name, answers):
    return mark_problem("founding-depth", sm.example(name), answers)


@pytest.mark.parametrize(
    ("name", "answers"),
    [
        ("practice-12", load_example("practice-12").printed),
        ("practice-13", load_example("practice-13").printed),
        ("practice-12", {"d_f": 1.0, "d_frost": 1.0, "d": 1.0}),
        ("practice-13", {"k_h": 0.65, "d_f": 1.1, "d_frost": 0.6, "d": 0.95}),
        ("practice-13", {"d_frost": 0.55, "d": 1.0}),
    ],
)
def test_the_books_rounding_is_correct(name, answers):
    assert {found.verdict for found in mark(name, answers).answers.values()} == {"correct"}


@pytest.mark.parametrize(("key", "value"), [("d_f", 1.2), ("d_frost", 0.7), ("d", 0.8)])
def test_other_round_numbers_are_not(key, value):
    assert mark("practice-13", {key: value}).score == 0


@pytest.mark.parametrize(
    ("name", "key", "value", "mistake"),
    [
        ("practice-13", "a_f", 1.92, "projection-not-halved"),
        ("practice-13", "k_h", 0.6, "projection-ignored"),
        ("practice-13", "d_f", 1.65, "d-fn-for-d-f"),
        ("practice-13", "water", "near", "water-limit-from-d-fn?"),
        ("practice-13", "d", 1.48, "depths-added"),
        ("practice-12", "d_frost", 0.48, "frost-depth-halved"),
    ],
)
def test_typical_mistakes_are_named(name, key, value, mistake):
    assert told(mark(name, {key: value}).answers[key]) == mistake


@pytest.mark.parametrize("seed", range(20))
def test_the_model_functions_agree_with_the_solver(seed):
    draw = Draw("routines", seed)
    d_fn, b, I_L = draw.number(0.8, 2.4, 0.1), draw.number(0.8, 4.8, 0.2), draw.number(-0.3, 0.5, 0.05)
    d_w, d_str = draw.number(2.005, 5, 0.1), draw.number(0.5, 1.5, 0.1)
    site = {"d_fn": d_fn, "footing_width": b, "I_L": I_L, "water_depth": d_w, "structural_heights": [d_str]}

    def solve(**changes):
        return sm.solve("founding-depth", sm.example("practice-12") | site | changes)

    loam = solve()
    assert routines.thermal_factor(0.6, b, 0.51) == pytest.approx(loam["k_h"])
    assert routines.design_frost_depth(d_fn, 0.6, loam["a_f"]) == pytest.approx(loam["d_f"])
    assert routines.depth_in_loam(loam["d_f"], I_L, d_w) == pytest.approx(loam["d_frost"])
    assert routines.depth_in_sandy_loam(loam["d_f"], I_L, d_w, d_str) == pytest.approx(solve(soil="sandy_loam")["d"])
    store = solve(soil="fine_sand", floor="unheated")
    assert routines.depth_under_a_cold_store(d_fn, d_w, d_str) == pytest.approx(store["d"])
