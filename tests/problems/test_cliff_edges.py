"""A small change in one datum makes a small change in the result, or the solution says which rule caused the jump."""

import copy
import random
import re
from itertools import pairwise

import pytest

import soilmech as sm
from soilmech.steps.records import Note, Rule
from support.refusals import warned

PAD = {"norm": "SP-2016", "b": 2, "l": 2, "d": 1.5, "p": 250}
GROUND = {"flexible": True, "strength_from": "tests"}
LOAM = GROUND | {"phi": 20, "c": 20, "gamma_below": 19, "gamma_above": 18, "I_L": 0.3}
JUMP, SWEEP, HALVINGS = 0.03, 8, 12


def layers(*rows):
    return [dict(zip(("h", "gamma", "E"), row, strict=True)) for row in rows]


def over_lens(E):
    return PAD | {"layers": layers((4.4, 19, 20), (0.3, 22, E), (5, 17, 3))}


def over_peat(h, **peat):
    return PAD | {
        "layers": [*layers((h, 19, 20)), {"h": 3, "gamma": 12, "soil": "peat", **peat}, *layers((10, 20, 30))]
    }


def random_profile(seed):
    draw = random.Random(seed)
    rows = [(draw.uniform(2, 4), 19, 15), *((draw.uniform(0.3, 2), 18, draw.choice([2, 6, 25, 120])) for _ in range(3))]
    return PAD | {"norm": draw.choice(["SP-2016", "SNiP-1983"]), "layers": layers(*rows, (30, 20, 30))}


LOESS = {"p": [100, 200, 400], "layers": [{"h": 9, "gamma": 18, "eps_sl": [0.008, 0.03, 0.05]}]}
STRATA = [{"h": 2.5, "gamma": 19, "phi": 22, "c": 20}, {"h": 9, "gamma": 18, "phi": 12, "c": 10}]
TWO_MOMENTS = LOAM | {"N": 600, "d": 1.8, "M": 200, "M_b": 120, "b": 2.1, "l": 2.7, "partial_contact": True}
NEIGHBOUR = {"neighbours": [{"x": 6, "b": 4, "l": 4, "p": 250}], "layers": layers((12, 19, 15))}
CASES = [
    ("settlement", over_lens(110), "s_cm"),
    ("settlement", over_peat(5.1, E=1), "s_cm"),
    ("settlement", PAD | NEIGHBOUR, "s_cm"),
    *(("settlement", random_profile(seed), "s_cm") for seed in range(4)),
    ("design-resistance", LOAM | {"b": 9, "d": 3, "basement_depth": 2, "basement_width": 18}, "R"),
    ("design-resistance", GROUND | {"I_L": 0.3, "b": 2, "d": 1.8, "layers": STRATA}, "R"),
    ("eccentric-footing", TWO_MOMENTS, "p_corner"),
    ("weak-layer", sm.example("practice-16") | {"N": None, "basement_depth": 1.5}, "R_z"),
    ("basement-footing", sm.example("practice-18"), "p_max"),
    ("founding-depth", sm.example("practice-12"), "d"),
    ("collapse-type", LOESS | {"b": 3, "d": 1.5, "p_base": 170}, "footing.s_sl_cm"),
    ("tabulated-strength", {"soil": "loam", "I_L": 0.3, "e": 0.6}, "c"),
    ("tabulated-resistance", {"soil": "sandy_loam", "I_L": 0.5, "e": 0.55}, "R_0"),
]


def places(data, path=()):
    for key, value in data.items() if isinstance(data, dict) else enumerate(data):
        if isinstance(value, dict) or (isinstance(value, list) and isinstance(value[0], dict)):
            yield from places(value, (*path, key))
        elif isinstance(value, int | float) and not isinstance(value, bool):
            yield (*path, key)


def scaled(problem, given, path, factor):
    owner = given = copy.deepcopy(given)
    for key in path[:-1]:
        owner = owner[key]
    owner[path[-1]] *= factor
    try:
        return sm.solve(problem, given)
    except sm.InputError:
        return None


def rules(solution):
    """What the shown solution says in words, without its numbers."""
    steps = [step for step in solution.steps.values() if not step.hidden and isinstance(step.method, Rule)]
    words = [step.method.reason.en for step in steps if step.method.reason]
    words += [record.text.en for record in solution.records if isinstance(record, Note) and not record.hidden]
    codes = {(step.key, step.value) for step in steps if not isinstance(step.value, float) and step.key != "ok"}
    return {re.sub(r"[\d.]+", "", sentence) for sentence in words} | codes


def jumps(problem, given, path, key):
    """The solutions on both sides of each jump, as the datum goes from 0.7 to 1.4 of its value."""
    points = [(x, scaled(problem, given, path, x)) for x in (0.7 + 0.7 * i / SWEEP for i in range(SWEEP + 1))]
    for (low, below), (high, above) in pairwise(points):
        for _ in range(HALVINGS):
            if not (below and above) or abs(above[key] - below[key]) <= JUMP * max(above[key], below[key]):
                break
            middle = scaled(problem, given, path, (low + high) / 2)
            if middle and abs(middle[key] - below[key]) > abs(middle[key] - above[key]):
                high, above = (low + high) / 2, middle
            else:
                low, below = (low + high) / 2, middle
        else:
            yield below, above


@pytest.mark.parametrize(("problem", "given", "key"), CASES, ids=[case[0] for case in CASES])
def test_every_jump_comes_with_its_rule(problem, given, key):
    assert key in sm.solve(problem, given)
    for path in places(given):
        for below, above in jumps(problem, given, path, key):
            is_explained = rules(below) != rules(above) or warned(below, "rounds rather than interpolates")
            assert is_explained, (path, below.given, below[key], above[key])


def test_the_sweep_finds_a_jump_and_the_low_side_of_it_warns():
    ((above, below),) = jumps("settlement", over_peat(5.1, E=1), ("layers", 0, "h"), "s_cm")
    assert above["s_cm"] > 2 * below["s_cm"]
    assert warned(below, "would add about")


def test_a_stiff_lens_does_not_hide_soft_soil():
    stiff, softer = (sm.solve("settlement", over_lens(E))["s_cm"] for E in (150, 99))
    assert stiff == pytest.approx(2.4, abs=0.02)
    assert stiff == pytest.approx(softer, abs=0.01)


@pytest.mark.parametrize("peat", [{"E": 1}, {}])
def test_peat_below_the_zone_is_reported(peat):
    solution = sm.solve("settlement", over_peat(5.1, **peat))
    assert solution["s_cm"] == pytest.approx(1.50, abs=0.005)
    assert warned(solution, "Layer 2 is weak soil")
    assert not sm.solve("settlement", over_peat(25, **peat)).warnings


def test_soft_soil_under_a_slab_of_rock_or_a_second_weak_layer_is_reported():
    slab = layers((3, 19, 20), (2.5, 22, 500), (5, 17, 2))
    two = layers((4.4, 19, 20), (0.3, 17, 4), (0.3, 19, 20), (5, 17, 2))
    assert warned(sm.solve("settlement", PAD | {"layers": slab}), "Layer 3 is weak soil")
    assert warned(sm.solve("settlement", PAD | {"layers": two}), "Layer 4 is weak soil")


def test_a_profile_that_ends_in_a_lens_is_reported():
    assert warned(sm.solve("settlement", PAD | {"layers": layers((3, 19, 20), (0.3, 22, 150))}), "only a lens")


def test_a_collapsible_layer_between_two_readings_is_reported():
    thin = [LOESS["layers"][0] | {"h": h} for h in (6.5, 0.5, 4)]
    assert warned(sm.solve("collapse-type", LOESS | {"layers": thin}), "No reading falls in layer 2")
