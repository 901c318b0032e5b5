import pytest

from soilmech.homework import mark_problem
from soilmech.homework.content.hw8 import routines
from soilmech.problems.examples import load_example
from support.verdicts import told

SIEVING = {"sample_g": 100, "sieves_mm": [2, 0.5, 0.25, 0.1], "retained_g": [5, 15, 54.2, 20], "pan_g": 5}
WAXED = {"waxed": [{"bare": 180, "coated": 189, "in_water": 79}]}


def mark(name, answers, given=None):
    example = load_example(name)
    return mark_problem(example.problem, given or example.given, answers).answers


@pytest.mark.parametrize("d_60", [0.968, 0.976])  # 0.5·2^(20/21) and 0.5 + 0.5·20/21
def test_either_scale_of_the_grading_curve_is_right(d_60):
    assert mark("lab-1", {"d_60": d_60})["d_60"].verdict == "correct"


@pytest.mark.parametrize(
    ("name", "charged"),
    [("lab-1", ["d_60"]), ("lab-4", ["ring_1.rho", "ring_2.rho"]), ("lab-5", ["plastic_2.w_p", "I_p"])],
)
def test_the_manual_s_errors_are_charged_and_what_follows_from_them_is_not(name, charged):
    marks = mark(name, load_example(name).printed)
    assert [key for key, found in marks.items() if not found.is_credited] == charged


@pytest.mark.parametrize(
    ("name", "given", "key", "value", "mistake"),
    [
        ("lab-1", None, "d_60", 0.48, "grading-one-sieve-out"),
        ("lab-1", SIEVING, "percent_0_25", 54.2, "sieving-loss-not-shared"),
        ("lab-2", {"heights_cm": [6, 6], "diameters_cm": [20, 20]}, "repose", 16.7, "cone-diameter-for-radius"),
        ("lab-3", None, "run_1.K_10", 8.23, "permeability-not-at-10-degrees"),  # 8640/(42·25)
        ("lab-3", None, "run_2.K_10", 3.87, "velocity-for-permeability"),  # 8640/(72·25·1.24)
        ("lab-4", None, "tin_1.w", 0.238, "water-over-wet-mass"),  # 5/21
        ("lab-4", None, "tin_1.w", 0.106, "tin-not-subtracted"),  # 5/47
        ("lab-4", None, "rho_d", 1.67, "dry-density-with-minus"),  # 1.187/0.712
        ("lab-4", WAXED, "rho", 1.64, "wax-volume-left-in"),  # 180/110
        ("lab-6", None, "tan_phi", 0.475, "shear-line-through-origin"),  # 66500/140000
        ("lab-6", None, "c", 60, "cohesion-as-first-strength"),
        ("lab-7", None, "e_2", 0.795, "strain-for-change-of-voids"),  # 0.83 − 0.88/25
        ("lab-7", None, "E_k", 10.2, "confined-modulus-for-e"),  # 0.2·25/0.49
        ("lab-7", None, "eps_sl", 0.074, "collapse-from-whole-compression"),  # 1.85/25
    ],
)
def test_typical_mistakes_are_named(name, given, key, value, mistake):
    assert told(mark(name, {key: value}, given)[key]) == mistake


def test_the_model_functions_agree_with_hand_calculations():
    # 100 cm³ with 162 g of solids, and 100 g of solids with 10 g of water.
    assert routines.mass_for_ring(100, 2.7, 2 / 3, 0.1) == pytest.approx(178.2)
    assert routines.water_to_add(110, 0.1, 0.25) == pytest.approx(15)
    assert routines.mass_after_drying(110, 0.1, 0.04) == pytest.approx(104)
    assert routines.dry_density(44, 40, 20, 1.8) == pytest.approx(1.5)
    assert routines.density_in_ring(0.8, 25, 2.5, 2.7) == pytest.approx(1.5 / 0.9)
