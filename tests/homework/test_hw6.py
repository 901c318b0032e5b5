import pytest

import soilmech as sm
from soilmech.homework import Draw, mark_problem
from soilmech.homework.content.hw6.routines import ROUTINES
from soilmech.problems.examples import load_example
from support.verdicts import told


def mark(name, answers):
    example = load_example(name)
    return mark_problem(example.problem, example.given, answers).answers


@pytest.mark.parametrize(
    ("name", "slips"),
    [
        ("textbook-4.1", "1.may_collapse 1.m_k 2.R_0 3.I_p 3.consistency 4.R_0 4.E_k"),
        ("textbook-4.2", "1.m_k 2.m_k"),
    ],
)
def test_the_book_is_charged_for_its_slips_and_not_for_its_rounding(name, slips):
    marks = mark(name, load_example(name).printed)
    assert {key for key, found in marks.items() if not found.is_credited} == {f"EGE-{key}" for key in slips.split()}


@pytest.mark.parametrize(
    ("key", "value", "mistake"),
    [
        ("EGE-1.rho_d", 1.64, "dry-density-by-one-minus-w?"),  # 1.93·0.85
        ("EGE-1.e", 0.369, "site-porosity-for-void-ratio"),  # 1 − 1.678/2.66
        ("EGE-2.S_r", 0.465, "saturation-over-dry-density"),  # 0.830/1.784
        ("EGE-1.may_collapse", False, "collapse-criterion-reversed?"),
        ("EGE-4.may_swell", "набухающая", "swelling-criterion-reversed?"),
        ("EGE-4.R_0", 478, "site-r0-without-liquidity"),  # 500 − 200·0.111
        ("EGE-4.R_0", 467, "r0-without-void-ratio"),  # 500 − 200·0.167
        ("EGE-1.E_k", 8.34, "site-modulus-without-beta"),  # 1.585/0.19
        ("EGE-1.E_k", 3.26, "m-0-for-m-v"),  # 0.62/0.19
        ("EGE-1.E", 5.2, "site-oedometer-without-m-k"),
        ("bearing_layer", "ИГЭ-4", "strongest-for-highest-layer?"),
    ],
)
def test_typical_mistakes_are_named(key, value, mistake):
    assert told(mark("textbook-4.1", {key: value})[key]) == mistake


def test_a_whole_name_answers_for_its_parts():
    answers = dict.fromkeys(
        ("EGE-1.soil", "EGE-1.texture", "EGE-1.consistency"), "суглинок лёгкий пылеватый, полутвёрдый"
    )
    assert {found.verdict for found in mark("textbook-4.1", answers).values()} == {"correct"}


@pytest.mark.parametrize(("routine", "I_p"), list(zip(ROUTINES, [0.05, 0.12, 0.2] * 2, strict=True)))
def test_the_model_functions_agree_with_the_tables(routine, I_p):
    draw = Draw("test", "hw6", 0)
    for inputs in (routine.sample(draw) for _ in range(30)):
        solution = sm.solve("site-assessment", {"elements": [{"I_p": I_p, "I_L": 0.3, **inputs}]})
        assert routine(inputs) == pytest.approx(solution[f"EGE-1.{routine.result.key}"])
