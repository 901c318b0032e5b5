import pytest

import soilmech as sm
from soilmech.homework import mark_problem
from soilmech.problems.examples import load_example
from support.verdicts import told


def mark(name, answers, **changes):
    example = load_example(name)
    return mark_problem(example.problem, example.given | changes, answers).answers


@pytest.mark.parametrize("name", ["practice-08", "practice-11"])
def test_the_books_right_answers_get_full_marks(name):
    assert {found.verdict for found in mark(name, load_example(name).printed).values()} == {"correct"}


def test_the_early_rounding_of_example_9_is_charged_once():
    marks = mark("practice-09", load_example("practice-09").printed)
    charged = [found for found in marks.values() if not found.is_credited]
    assert [found.mistake.id for found in charged] == ["m-v-rounded-early"]


@pytest.mark.parametrize(
    ("name", "changes", "key", "value", "mistake"),
    [
        ("practice-08", {}, "E", 37.2, "poisson-not-squared"),  # 0.8·0.798·0.7·0.1/0.0012
        ("practice-08", {}, "E", 16.8, "other-plate"),
        ("practice-09", {}, "E", 129, "m-v-rounded-early"),
        ("practice-09", {}, "E", 24.0, "oedometer-without-m-k"),
        ("practice-09", {}, "m_v", 0.0446, "m-v-over-void-ratio"),
        ("practice-10", {}, "c", 470, "cohesion-tenfold"),
        ("practice-10", {"I_L": 0.4}, "c", 47, "first-row-of-the-soil"),
        ("practice-10", {"origin": "fluvioglacial"}, "E", 34, "origin-ignored"),
        ("practice-11", {"I_L": 0.4, "e": 0.8}, "R_0", 233, "r0-without-liquidity"),
    ],
)
def test_typical_mistakes_are_named(name, changes, key, value, mistake):
    assert told(mark(name, {key: value}, **changes)[key]) == mistake


def test_the_initial_void_ratio_is_an_honest_alternative():
    log = {"soil": "loam", "p_MPa": [0, 0.1, 0.2], "e": [0.9, 0.82, 0.78]}
    assert sm.solve("oedometer-modulus", log)["m_v"] == pytest.approx(0.4 / 1.82)
    assert mark_problem("oedometer-modulus", log, {"m_v": 0.2105}).score == 1  # 0.4/1.9


@pytest.mark.parametrize("words", ["средняя", "грунт средней сжимаемости", "Среднесжимаемый", "medium compressibility"])
def test_compressibility_is_read_as_people_write_it(words):
    assert mark("practice-08", {"compressibility": words})["compressibility"].verdict == "correct"
