"""The design resistance R: its tables, its rules and its trends."""

import math

import pytest
from hypothesis import given
from hypothesis import strategies as st

from soilmech import InputError, solve
from soilmech.norms.footings.resistance import FACTORS, exact_factors
from support.arithmetic import assert_substitutions_give_results
from support.figures import assert_figures_are_legible

SOIL = {"phi": 30, "c": 2, "b": 2, "d_1": 1.5, "d_b": 0, "gamma_below": 19, "gamma_above": 17}
FACTORED = SOIL | {"gamma_c1": 1.3, "gamma_c2": 1.1, "k": 1.1}


def resistance(base=FACTORED, **changes):
    return solve("design-resistance", base | changes)


@pytest.mark.parametrize("phi", range(46))
def test_every_cell_is_its_closed_form_rounded(phi):
    angle = math.radians(phi)
    if phi:
        psi = math.pi / (1 / math.tan(angle) + angle - math.pi / 2)
        closed = {"M_gamma": psi / 4, "M_q": 1 + psi, "M_c": psi / math.tan(angle)}
    else:
        closed = {"M_gamma": 0, "M_q": 1, "M_c": math.pi}
    assert {key: table.read(phi).value for key, table in FACTORS.items()} == {k: round(v, 2) for k, v in closed.items()}
    assert exact_factors(phi) == pytest.approx(closed)


@pytest.mark.parametrize(
    ("changes", "bracket"),
    [
        ({}, 43.7 + 142.545 + 15.9),
        ({"d_b": 1.2}, 43.7 + 142.545 + 4.59 * 1.2 * 17 + 15.9),
        ({"d_b": 3}, 43.7 + 142.545 + 4.59 * 2 * 17 + 15.9),
        ({"d_b": 3, "basement_width": 20}, 43.7 + 142.545 + 4.59 * 2 * 17 + 15.9),
        ({"d_b": 3, "basement_width": 21}, 43.7 + 142.545 + 15.9),
        ({"b": 10}, 218.5 + 142.545 + 15.9),
        ({"b": 20}, 1.15 * 0.6 * 20 * 19 + 142.545 + 15.9),
        ({"phi": 30.5}, 1.195 * 38 + 5.77 * 25.5 + 8.095 * 2),
        ({"phi": 0}, 25.5 + 6.28),
        ({"d_1": None, "d_b": None, "d": 1.5}, 43.7 + 142.545 + 15.9),
    ],
)
def test_resistance_by_hand(changes, bracket):
    solution = resistance(**changes)
    assert solution["R"] == pytest.approx(1.3 * bracket)
    assert not solution.warnings
    assert_substitutions_give_results(solution)


def test_the_floor_counts_by_its_weight():
    solution = resistance(d_1=None, d_b=None, d=3, basement_depth=2.4, floor_thickness=0.17, gamma_floor=23)
    assert solution["d_1"] == pytest.approx(0.43 + 0.23)


def test_a_floor_heavier_than_the_soil_outside_cancels_the_basement():
    solution = resistance(d_1=None, d_b=None, d=1, basement_depth=0.1, floor_thickness=0.85, gamma_floor=24)
    assert solution["R"] == pytest.approx(1.3 * (43.7 + 5.59 * 17 + 15.9))


@pytest.mark.parametrize(
    ("described", "gamma_c1", "gamma_c2"),
    [
        ({"sand": "gravelly", "length_to_height": 1}, 1.4, 1.4),
        ({"soil_group": "coarse", "length_to_height": 9}, 1.4, 1.2),
        ({"sand": "fine", "length_to_height": 2.75}, 1.3, 1.2),
        ({"sand": "silty", "saturation": "moist", "length_to_height": 1.5}, 1.25, 1.2),
        ({"sand": "silty", "saturation": "saturated", "length_to_height": 4}, 1.1, 1.0),
        ({"sand": "medium", "density": "loose", "length_to_height": 1.5}, 1.0, 1.0),
        ({"I_L": 0.25, "length_to_height": 1.5}, 1.25, 1.1),
        ({"I_L": 0.5, "length_to_height": 2}, 1.2, 1.08),
        ({"I_L": 0.51, "length_to_height": 1.5}, 1.1, 1.0),
        ({"sand": "coarse", "flexible": True}, 1.4, 1.0),
        ({"gamma_c1": 1.15, "I_L": -0.1, "length_to_height": 1.5}, 1.15, 1.1),
    ],
)
def test_service_factors_are_looked_up(described, gamma_c1, gamma_c2):
    solution = resistance(SOIL, strength_from="tables", **described)
    assert solution["R"] == pytest.approx(gamma_c1 * gamma_c2 / 1.1 * 202.145)
    assert not solution.warnings


@pytest.mark.parametrize(
    ("changes", "named"),
    [
        ({"phi": 46}, "from 0 to 45"),
        ({"k": None}, "strength_from"),
        ({"gamma_c2": None}, "length_to_height"),
        ({"gamma_c1": None}, "I_L"),
        ({"gamma_c1": None, "sand": "silty"}, "saturation"),
        ({"d": 2, "d_b": 2.5}, "below the base"),
        ({"d_1": None, "d": 2, "d_b": 1.9, "floor_thickness": 0.2}, "does not fit"),
        ({"gamma_below": 1.9}, "γ_II"),
    ],
)
def test_bad_data_are_named(changes, named):
    with pytest.raises(InputError) as refusal:
        resistance(**changes)
    assert named in refusal.value.text.en


@given(phi=st.floats(1, 44), c=st.floats(0, 80), b=st.floats(0.3, 30), d_b=st.floats(0, 4), more=st.floats(0.01, 1))
def test_resistance_grows_with_friction_cohesion_width_and_depth(phi, c, b, d_b, more):
    data = FACTORED | {"phi": phi, "c": c, "b": b, "d_b": d_b}
    for key in ("phi", "c", "b", "d_1"):
        assert resistance(data, **{key: data[key] + more})["R"] > resistance(data)["R"], key


@pytest.mark.parametrize("changes", [{"d_b": 2}, {"b": 40}, {"phi": 0, "c": 0, "d_1": 0}])
def test_the_figure_is_legible(changes):
    assert_figures_are_legible(resistance(**changes))
