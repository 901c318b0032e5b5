"""Whatever is done to its data, a problem is solved and shown, or refused with the cause."""

import copy
import json
import math
import random
import re

import pytest

import soilmech as sm
from soilmech.display.drawing import drawings_of, paint
from soilmech.display.terminal import blocks_text
from soilmech.display.working import document_blocks
from soilmech.problems import problem_names
from soilmech.problems.examples import example_names, load_example

DELETE = object()
WRONG = [DELETE, None, 0, -1, 1e300, 1e-300, 1e-7, math.nan, math.inf, "x", "", True, [], {}, [1]]
SCALES = [-1, 0.001, 0.01, 0.1, 0.5, 2, 10, 100, 1000]
NOT_FINITE = re.compile(r"\b(nan|inf|NaN|Infinity)\b")

GROUND = {"phi": 20, "c": 13, "gamma_below": 18, "gamma_above": 17}
SWELLING = {"p_test": [0, 100, 200], "h_n": [20, 20, 20], "h_sat": [22.6, 20.6, 19.8]}
SOFT = {"h": 4, "gamma": 18, "gamma_s": 27, "w": 0.3, "E": 6, "E_e": 20}
BOREHOLES = [{"h": [2, 5], "fill": 0.5, "water_depth": 3, "level": 100, "distance": x} for x in (0, 20)]
FACTORS = {"gamma_c1": 1.2, "gamma_c2": 1, "k": 1}
LAYERED = FACTORS | {"d": 2, "layers": [{"h": 3, "gamma": 19, "phi": 24, "c": 20}, SOFT | {"phi": 14, "c": 12}]}
FOOTING = {"b": 2, "l": 3, "p": 200}
AQUIFERS = {"water_depth": 1, "layers": [SOFT, SOFT | {"h": 1, "aquiclude": True}, SOFT | {"h": 12, "water_depth": 3}]}
# The problems with no worked example, and the branches that the examples do not take.
OTHER_DATA = [
    ("design-resistance", GROUND | {"b": 2, "d_1": 1, "d_b": 1.5, "gamma_c1": 1.2, "gamma_c2": 1, "k": 1.1}),
    (
        "design-resistance",
        GROUND
        | {"b": 12, "d": 3, "basement_depth": 2.4, "floor_thickness": 0.1, "I_L": 0.3, "length_to_height": 2, "k": 1},
    ),
    ("strip-footing", sm.example("practice-14") | {"b": None, "M": 20, "size_step": 0.1}),
    ("pad-footing", sm.example("practice-15") | {"b": None, "basement_depth": 1.5}),
    ("eccentric-footing", sm.example("practice-17") | {"b": None, "l": None, "side_ratio": 0.7}),
    ("founding-depth", sm.example("practice-12") | {"d_fn": None, "monthly_temperatures": [-9, -8, -3]}),
    ("tabulated-strength", {"sand": "fine", "e": 0.6}),
    ("tabulated-resistance", {"collapsible": True, "soil": "loam", "rho_d": 1.4, "S_r": 0.6}),
    (
        "settlement",
        {"norm": "SP-2016", "b": 2, "l": 3, "d": 2, "p": 250, "water_depth": 1, "pit_b": 5, "pit_l": 6, "sublayer": 0.8}
        | {"layers": [SOFT, {"h": 9, "gamma": 20, "E": 20, "aquiclude": True}]},
    ),
    ("site-assessment", sm.example("textbook-4.2") | {"boreholes": BOREHOLES, "d": 1.5}),
    ("collapse-settlement", sm.example("textbook-4.3") | {"start_depth": None, "k_sl": None}),
    ("collapse-type", sm.example("textbook-4.4") | {"start_depth": None, "step": 1}),
    ("classification", {"w": 0.2, "w_L": 0.3, "w_p": 0.18, "rho": 1.9, "rho_s": 2.7, "I_r": 0.05, "T": -2}),
    ("classification", sm.example("practice-01") | {"gamma": 19, "gamma_s": 26.6, "w": 0.1, "D_sal": 1}),
    ("plasticity-chart", {"LL": 45, "PL": 20}),
    ("swelling-test", SWELLING),
    ("heave", SWELLING | {"b": 1.2, "d": 1.5, "p": 180, "gamma": 19, "h": 8, "B_w": 6, "L_w": 12, "limit_cm": 3}),
    ("covered-heave", {"d": 1, "layers": [{"h": 2, "w": 0.2, "w_eq": 0.25, "e_0": 0.8, "sigma_tot": 90}]}),
    ("shrinkage", {"H_sh": 4, "layers": [{"h": 2, "eps_sh": 0.02}, {"h": 3, "h_moist": 20, "h_dry": 19.7}]}),
    ("design-value", {"property": "c", "values": [18, 17, 18, 20, 21, 20, 19]}),
    ("design-strength", {"sigma": [100, 100, 200, 200, 300, 300], "tau": [58, 62, 98, 102, 138, 142]}),
    ("remoulded-clay", {"e_0": 1.0, "sigma_str": 100, "C_c": 0.2, "p": 300, "e_fill": 0.9, "nu": 0.3}),
    ("uneven-base", {"p": 200, "b": 2, "H_c": 4, "E_natural": 10, "E_fill": 4, "x": [0, 10, 30], "h_fill": [0, 1, 9]}),
    ("eccentric-footing", sm.example("practice-17") | {"Q": 60, "M_b": 700, "Q_b": 20, "partial_contact": True}),
    ("pad-footing", LAYERED | {"N": 700, "basement_depth": 1, "inside_basement": True, "water_depth": 3}),
    ("weak-layer", sm.example("practice-16") | {"N": None, "basement_depth": 1.5, "floor_thickness": 0.1}),
    ("sand-cushion", GROUND | FACTORS | {"p": 330, "b": 2, "l": 3, "d": 1.5, "gamma_cushion": 18, "R_0": 400}),
    ("point-stress", {"x": 1, "y": 2, "z": 2, "areas": [FOOTING, {"y": 5, "b": 1, "p": 100}]}),
    ("settlement", FOOTING | {"d": 1, "M": 90, "M_b": 40, "nu": 0.3, "neighbours": [FOOTING | {"x": 4}]} | AQUIFERS),
    ("uneven-settlement", {"d": 1, "structure": "steel_frame", "footings": [FOOTING, FOOTING | {"x": 5}]} | AQUIFERS),
    ("collapse-type", sm.example("textbook-4.4") | {"b": 2, "l": 3, "d": 2, "p_base": 200}),
    ("collapse-test", {"p": [100, 200, 300], "h_natural": [25, 24.8, 24.6], "h_wetted": [24.9, 24, 23.4], "h_0": 25}),
    ("shrinkage-test", {"h_moist": 20, "h_dry": 19, "d_moist": 70, "d_dry": 67, "V_dry": 67}),
    ("base-variability", {"q_c": [1.2, 2, 3], "cone_factor": 7}),
    ("design-strength", {"sigma": [100, 300] * 4, "tau": [58, 138, 62, 142, 61, 137, 60, 143], "method": "per_point"}),
    ("classification", {"sand": "fine", "T": -3, "w": 0.3, "w_m": 0.2, "w_w": 0.02, "rho": 1.8, "rho_s": 2.7}),
    ("sand-summary", sm.example("lab-1") | sm.example("lab-2") | sm.example("lab-3")),
    ("clay-summary", sm.example("lab-5") | sm.example("lab-6") | sm.example("lab-7")),
]
CASES = [(example.problem, example.given) for example in map(load_example, example_names())] + OTHER_DATA


def changes(value, path=()):
    """Each way to spoil one place in the data, as (path, new value)."""
    if path:
        yield from ((path, wrong) for wrong in WRONG)
    if isinstance(value, dict | list):
        for key in value if isinstance(value, dict) else range(len(value)):
            yield from changes(value[key], (*path, key))
    if isinstance(value, list):
        yield from ((path, other) for other in (value[::-1], value[:1], value[:1] * len(value), value * 2))
    elif isinstance(value, int | float):
        yield from ((path, value * scale) for scale in SCALES)


def spoilt(data, path, value):
    owner = data = copy.deepcopy(data)
    for key in path[:-1]:
        owner = owner[key]
    if value is DELETE:
        del owner[path[-1]]
    else:
        owner[path[-1]] = value
    return data


def solved_or_refused(problem, data):
    try:
        solution = sm.solve(problem, data)
    except sm.InputError as error:
        assert re.search("[а-я]", error.text.ru), data
        assert error.text.en != error.text.ru, data
        return None
    json.dumps(solution.results, allow_nan=False)
    text = blocks_text(document_blocks(solution, "en"))
    assert NOT_FINITE.search(str(data)) or not NOT_FINITE.search(text), data  # A layer may be named "nan".
    return solution


def test_every_problem_has_a_case():
    assert {problem for problem, _ in CASES} >= set(problem_names())


@pytest.mark.parametrize(("problem", "data"), CASES, ids=[problem for problem, _ in CASES])
def test_spoilt_data_are_solved_or_refused(problem, data):
    last = sm.solve(problem, data)
    every = list(changes(data))
    for path, value in random.Random(problem).sample(every, min(len(every), 30)):
        last = solved_or_refused(problem, spoilt(data, path, value)) or last
    for drawing in drawings_of(problem)[:1]:
        assert paint(last, "ru", drawing.name, dpi=30).axes
