"""Expected values are worked by hand from the books' data."""

import pytest
from hypothesis import given
from hypothesis import strategies as st

from soilmech.errors import InputError
from soilmech.homework import feedback_html, mark_problem
from soilmech.problems import find_problem
from soilmech.problems.examples import example_names, load_example
from support.verdicts import told

# e = 26.8/20 · 1.24 − 1 = 0.6616; S_r = 0.24 · 26.8/6.616 = 0.9722
STATE = ("clay-state", {"gamma_s": 26.8, "gamma": 20.0, "w": 0.24})
# I_p = 0.10, a loam; I_L = 0.5, on the bound and still stiff-plastic
NAME = ("clay-name", {"w": 0.23, "w_L": 0.28, "w_p": 0.18})


def verdicts(problem, **answers):
    marks = mark_problem(*problem, answers).answers.values()
    return [told(mark) for mark in marks]


@pytest.mark.parametrize(
    ("e", "S_r"), [(0.6616, 0.97219), (0.662, 0.972), (0.66, 0.975), (0.66, 0.97), (0.661, 0.973), ("0,662", "97 %")]
)
def test_honest_rounding_is_correct(e, S_r):
    assert verdicts(STATE, e=e, S_r=S_r) == ["correct", "correct"]


def test_rounding_of_a_step_that_is_not_reported_is_allowed_for():
    assert verdicts(STATE, S_r=0.975) == ["correct"]


@pytest.mark.parametrize("answer", [{"e": 0.668}, {"e": 0.7}, {"e": 0.67}, {"S_r": 0.96}, {"S_r": 1}])
def test_a_near_miss_is_wrong(answer):
    assert verdicts(STATE, **answer) == ["wrong"]


def test_an_error_is_charged_once():
    # 0.24 · 26.8/8.5 = 0.757, which would call for the check
    marks = mark_problem(*STATE, {"e": 0.85, "S_r": 0.757, "needs_collapse_check": True})
    assert [mark.verdict for mark in marks.answers.values()] == ["wrong", "carried", "carried"]
    assert marks.score == pytest.approx(2 / 3)
    assert "not charged again" in marks.answers["S_r"].reason.en


def test_an_error_carries_through_a_step_that_is_not_reported():
    assert verdicts(STATE, e=0.85, needs_collapse_check=True) == ["wrong", "carried"]


def test_a_second_error_is_charged_too():
    assert verdicts(STATE, e=0.85, S_r=0.7) == ["wrong", "wrong"]


def test_a_slip_of_the_pen_does_not_spoil_right_answers_after_it():
    assert verdicts(STATE, e=0.85, S_r=0.972) == ["wrong", "correct"]


def test_a_wrong_class_carries():
    assert verdicts(NAME, soil="супесь", consistency="пластичная") == ["wrong", "carried"]


@pytest.mark.parametrize("e", [-0.5, 0.001, 12, 1e6])
def test_an_absurd_value_does_not_carry(e):
    assert verdicts(STATE, e=e, S_r=0.6432 / e)[1] not in ("correct", "carried")


def test_a_class_follows_the_students_own_fair_rounding():
    # I_L = 0.0503/0.1 = 0.503 is soft-plastic, but 0.50 is not.
    problem = ("clay-name", {"w": 0.2303, "w_L": 0.28, "w_p": 0.18})
    assert verdicts(problem, I_L=0.5, consistency="stiff_plastic") == ["correct", "correct"]
    assert verdicts(NAME, I_L=0.5, consistency="soft_plastic") == ["correct", "wrong"]


@pytest.mark.parametrize(
    ("problem", "answer", "mistake"),
    [
        (STATE, {"e": 0.34}, "void-ratio-without-w"),
        (STATE, {"e": 32.5}, "water-content-in-percent"),
        (STATE, {"e": 0.398}, "porosity-for-void-ratio"),
        (STATE, {"e": 1.662}, "one-not-subtracted"),
        (STATE, {"S_r": 0.725}, "gamma-for-gamma-s"),
        (STATE, {"S_r": 97.2}, "percent-for-fraction"),
        (STATE, {"S_r": 1.892}, "void-ratio-without-w"),
        (NAME, {"I_p": 10}, "percent-for-fraction"),
        (NAME, {"I_L": -0.5}, "sign"),
        (("buoyant-weight", {"gamma_s": 26.5, "e": 0.68}), {"gamma_sb": 15.8}, "solids-not-buoyed"),
    ],
)
def test_typical_mistakes_are_named(problem, answer, mistake):
    assert verdicts(problem, **answer) == [mistake]


def test_the_score_is_over_the_answers_present():
    marks = mark_problem(*NAME, {"I_p": 0.1, "soil": None, "I_L": [0.4, 0.5], "consistency": "тугопластичный"})
    assert marks.as_json() == {
        "score": 0.5,
        "answers": {
            "I_p": {"verdict": "correct"},
            "soil": {"verdict": "missing"},
            "I_L": {"verdict": "invalid"},
            "consistency": {"verdict": "correct"},
        },
    }


@pytest.mark.parametrize(("answers", "complaint"), [({}, "Нет ответов"), ([1], "Нет ответов"), ({"Ip": 0.1}, "«Ip»")])
def test_answers_that_fit_no_result_are_bad_input(answers, complaint):
    with pytest.raises(InputError, match=complaint):
        mark_problem(*NAME, answers)


def test_feedback_keeps_a_students_text_as_text_and_reveals_no_value():
    page = feedback_html(mark_problem(*STATE, {"e": "<script>$x$</script>", "S_r": 0.5}), "en")
    assert "<script" not in page
    assert "$x$" not in page
    assert "0.66" not in page
    assert "0.97" not in page


JSON = st.recursive(
    st.none() | st.booleans() | st.integers() | st.floats() | st.text(),
    lambda inner: st.lists(inner) | st.dictionaries(st.text(), inner),
    max_leaves=4,
)


@given(st.fixed_dictionaries({"e": JSON, "S_r": JSON, "needs_collapse_check": JSON}))
def test_any_data_gets_a_verdict(answers):
    marks = mark_problem(*STATE, answers)
    assert 0 <= marks.score <= 1
    assert feedback_html(marks, "ru").encode("utf-8")


@pytest.fixture(params=example_names())
def example(request):
    return load_example(request.param)


def test_what_a_book_printed_is_correct_unless_it_is_an_erratum(example):
    solution = example.solve()
    errata = {key for erratum in example.errata for key in erratum.keys}
    sound = {key: value for key, value in example.printed.items() if key not in errata and key in solution.steps}
    for key, value in sound.items():
        assert mark_problem(example.problem, example.given, {key: value}).score == 1, key


def test_results_to_three_significant_digits_get_full_marks(example):
    results = example.solve().results
    answers = {key: float(f"{value:.3g}") if isinstance(value, float) else value for key, value in results.items()}
    marks = mark_problem(example.problem, example.given, answers)
    assert [key for key, mark in marks.answers.items() if mark.verdict != "correct"] == []


def test_a_result_a_fifth_off_gets_nothing(example):
    solution = example.solve()
    free = choice.keys if (choice := find_problem(example.problem).choice) else ()
    for key in example.printed.keys() & solution.results.keys() - set(free):
        step = solution.steps[key]
        if isinstance(step.value, float) and abs(step.value) > 30 * 10.0**-step.subject.digits:
            assert mark_problem(example.problem, example.given, {key: 1.2 * step.value}).score == 0, key


def unsized_strip():
    """Example 14 without its width. R = 1.1 · (0.51 · 18 b + 3.06 · 2.2 · 18 + 5.66 · 3) = 10.098 b + 151.97."""
    example = load_example("practice-14")
    return example.problem, {key: value for key, value in example.given.items() if key != "b"}


@pytest.mark.parametrize(("b", "R"), [(1.6, 168.1), (1.75, 169.6), ("200 см", 172.2)])
def test_any_footing_that_passes_is_right_and_later_answers_are_for_it(b, R):
    assert verdicts(unsized_strip(), b=b, R=R, ok=True) == ["correct"] * 3


def test_a_footing_that_fails_is_charged_once():
    assert verdicts(unsized_strip(), b=1.2, R=164.1, ok=False) == ["wrong", "correct", "correct"]


def test_a_footing_sized_for_a_wrong_resistance_is_carried():
    assert verdicts(unsized_strip(), b=1.2, R=230, ok=True) == ["carried", "wrong", "carried"]


@pytest.mark.parametrize("b", [-1, 0.1, 50, 1e9])
def test_an_absurd_footing_is_wrong(b):
    assert verdicts(unsized_strip(), b=b, R=168.1)[1:] == ["correct"]
    assert mark_problem(*unsized_strip(), {"b": b}).score == 0
