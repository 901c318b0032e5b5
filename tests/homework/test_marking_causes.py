"""Slips that nobody declared. The students' answers are worked by hand, in the comments or in plain arithmetic."""

import pytest

from soilmech.errors import InputError
from soilmech.homework import feedback_html, find_homework, mark_problem, variant
from soilmech.homework.marking.chance import is_plausible
from soilmech.norms import quantities as q
from soilmech.problems.examples import load_example
from support.verdicts import told

OEDOMETER = {"soil": "clay", "p_MPa": [0, 0.05, 0.1, 0.2, 0.3], "e": [0.832, 0.807, 0.787, 0.753, 0.728]}
STATE = {"gamma_s": 26.8, "gamma": 20.0, "w": 0.24}


def charged(marks):
    return [key for key, mark in marks.answers.items() if not mark.is_credited]


def example(name, answers, **changes):
    found = load_example(name)
    given = {key: value for key, value in (found.given | changes).items() if value is not None}
    return mark_problem(found.problem, given, answers)


def state_answers(gamma_s=26.8, gamma=20.0, w=0.24):
    e = gamma_s / gamma * (1 + w) - 1
    return {"e": round(e, 3), "S_r": round(w * gamma_s / (10 * e), 3)}


@pytest.mark.parametrize(("datum", "value", "shown"), [("w", 0.42, "0.42"), ("gamma_s", 28.6, "28.6")])
def test_a_misread_datum_is_charged_once_and_located(datum, value, shown):
    marks = mark_problem("clay-state", STATE, state_answers(**{datum: value}))
    assert [told(mark) for mark in marks.answers.values()] == ["wrong", "carried"]
    assert marks.answers["e"].cause.places[0] == f"given.{datum}"
    assert f"≈ {shown}" in marks.answers["e"].reason.en
    assert marks.as_json()["answers"]["e"]["check"][0] == f"given.{datum}"


def test_one_reading_of_a_series_is_found():
    # 0.778 for 0.787: m_0 = 0.025/0.1, and m_v = 0.25/1.778.
    marks = mark_problem("oedometer-modulus", OEDOMETER, {"m_0": 0.25, "m_v": 0.1406, "E_k": 3.06})
    assert charged(marks) == ["m_0"]
    assert marks.answers["m_0"].cause.places[0] == "given.e.2"


def test_a_step_that_was_not_asked_for_is_found():
    # Example 15 takes V = 7.8 m³ where its geometry gives 6.36.
    marks = example("practice-15", {"N_footing": 179.4, "N_fill": 344.7})
    assert charged(marks) == ["N_footing"]
    assert "V" in marks.answers["N_footing"].cause.places


def test_a_wrong_line_of_several_tables_is_one_slip():
    # At e = 0.65 a fine sand has c = 2, φ = 32 and E = 28; a silty one has 4, 30 and 18.
    marks = mark_problem("tabulated-strength", {"sand": "silty", "e": 0.65}, {"c": 2, "phi": 32, "E": 28})
    assert charged(marks) == ["c"]


def test_interpolation_from_the_wrong_end_is_one_slip():
    # A fine sand at e = 0.57 is a fifth of the way from (4, 36, 38) to (2, 32, 28), not four fifths.
    marks = mark_problem("tabulated-strength", {"sand": "fine", "e": 0.57}, {"c": 2.4, "phi": 32.8, "E": 30})
    assert charged(marks) == ["c"]


def test_a_slip_repeated_in_every_run_is_charged_once():
    given = {"T_w": 20, "runs": [{"gradient": i, "V_cm3": 10, "t_s": [t, t, t]} for i, t in ((1, 40), (0.5, 78))]}
    # T = 0.03 · 20 in place of 0.7 + 0.03 · 20.
    first, second = 8640 / (40 * 25 * 0.6), 8640 / (78 * 25 * 0.6 * 0.5)
    answers = {"run_1.K_10": round(first, 2), "run_2.K_10": round(second, 2), "K_10": round((first + second) / 2, 2)}
    marks = mark_problem("permeability", given, answers)
    assert charged(marks) == ["run_1.K_10"]
    assert "T" in marks.answers["run_1.K_10"].cause.places


def test_a_wrong_column_of_alpha_costs_one_answer_and_gets_no_name():
    # η = 1.8, read from the column 1.4 in every row.
    answers = {"layer3.gamma_sb": 10.52, "sigma_zg0": 33.5, "p_0": 181.5, "bottom2.sigma_zg": 71.7}
    answers |= {"bottom2.alpha": 0.633, "bottom2.sigma_zp": 114.9, "H_c": 6.25, "layer2.s_cm": 1.83, "s_cm": 3.02}
    marks = variant(find_homework("hw5"), "studenta", "kuzmin").cases["task1"].mark(answers | {"ok": True})
    assert [told(marks.answers[key]) for key in charged(marks)] == ["wrong"]
    assert {"eta", "*.alpha"} & set(marks.answers["bottom2.alpha"].cause.places)


def test_a_second_slip_is_charged_too():
    # As above, and then E_k is miscalculated: 0.43/0.1406 is 3.06.
    marks = mark_problem("oedometer-modulus", OEDOMETER, {"m_0": 0.25, "m_v": 0.1406, "E_k": 3.9})
    assert charged(marks) == ["m_0", "E_k"]


def test_unrelated_wrong_answers_are_not_given_a_common_cause():
    assert charged(mark_problem("clay-state", STATE, {"e": 0.74, "S_r": 0.55})) == ["e", "S_r"]


def test_a_lone_wrong_answer_is_told_no_number():
    """Two trial answers and their fitted values would give the right one by interpolation."""
    for value in (150, 160.3, 175, 190.2):
        reason = example("practice-14", {"R": value}).answers["R"].reason.en
        assert "≈" not in reason
        assert "168" not in reason


def test_a_name_needs_the_other_answers_to_agree():
    # e = 26.8/20 − 1 leaves out w, and S_r = 6.432/3.4 follows from it; 0.972 does not.
    assert told(mark_problem("clay-state", STATE, {"e": 0.34, "S_r": 1.892}).answers["e"]) == "void-ratio-without-w"
    doubted = mark_problem("clay-state", STATE, {"e": 0.34, "S_r": 0.972}).answers["e"]
    assert (doubted.verdict, told(doubted)) == ("wrong", "void-ratio-without-w?")
    assert "Возможно, вы не учли влажность" in doubted.reason.ru


def test_few_arbitrary_settlements_get_a_name():
    values = [round(2.13 * factor / 100, 2) for factor in (*range(45, 92, 3), *range(109, 160, 3))]
    named = [value for value in values if told(example("practice-19", {"s_cm": value}).answers["s_cm"]) != "wrong"]
    assert len(named) <= 0.1 * len(values)


def test_a_verdict_that_follows_from_an_answer_in_another_unit_carries():
    # 21.3 is the settlement in millimetres, and it exceeds the limit of 8.
    assert charged(example("practice-19", {"s_cm": 21.3, "ok": False})) == ["s_cm"]


def test_a_class_that_follows_from_a_number_in_per_cent_carries():
    marks = mark_problem("clay-name", {"w": 0.23, "w_L": 0.28, "w_p": 0.18}, {"I_p": 10, "soil": "clay"})
    assert [told(mark) for mark in marks.answers.values()] == ["percent-for-fraction", "carried"]


def test_a_verdict_that_follows_from_an_absurd_number_is_told_so():
    mark = example("practice-19", {"s_cm": 77.7, "ok": False}).answers["ok"]
    assert mark.verdict == "wrong"
    assert mark.reason.en.startswith("This follows from your value of s,")


def test_a_table_reading_is_sent_to_the_table():
    reason = mark_problem("tabulated-strength", {"sand": "fine", "e": 0.57}, {"phi": 21.7}).answers["phi"].reason.en
    assert "table" in reason
    assert "formula" not in reason


def test_a_failing_size_is_told_its_condition():
    assert "p ≤ R" in example("practice-14", {"b": 1.2}, b=None).answers["b"].reason.en


def test_feedback_names_symbols_and_never_keys():
    marks = example("textbook-4.1", {"EGE-3.e": 0.466, "EGE-3.S_r": 1.226})
    assert "e (ИГЭ-3" in marks.answers["EGE-3.S_r"].reason.ru
    assert "EGE" not in marks.answers["EGE-3.S_r"].reason.ru + marks.answers["EGE-3.e"].reason.ru
    assert "given." not in feedback_html(marks, "ru")


@pytest.mark.parametrize(("value", "carries"), [(800, True), (801, False), (50, True), (49.9, False)])
def test_a_value_is_absurd_beyond_a_factor_of_four(value, carries):
    assert is_plausible(value, 200, q.R_0) is carries
    assert is_plausible(value, 200, None) is carries


def test_an_absurd_value_from_a_misremembered_formula_carries():
    # e = 26.8/20 · 1.24 + 1, and S_r = 6.432/26.62.
    assert charged(mark_problem("clay-state", STATE, {"e": 2.662, "S_r": 0.242})) == ["e"]


def test_one_datum_misread_in_every_run_is_charged_once():
    given = {"T_w": 10, "runs": [{"gradient": i, "V_cm3": 10, "t_s": [t, t, t]} for i, t in ((1, 40), (0.5, 60))]}
    # 13 cm³ for 10: 864 · 13/(40 · 25) and 864 · 13/(60 · 25 · 0.5).
    marks = mark_problem("permeability", given, {"T": 1, "run_1.t_m": 40, "run_1.K_10": 11.23, "run_2.K_10": 14.98})
    assert charged(marks) == ["run_1.K_10"]


def test_a_classmates_numbers_are_not_fitted_piecemeal():
    # ρ_s = 2.86 for 2.66 explains e and S_r, but only while little else is wrong.
    element = {"name": "EGE-1", "rho": 1.93, "rho_s": 2.66, "w": 0.15}
    found = load_example("textbook-4.1")
    given = found.given | {"elements": [found.given["elements"][0] | element, *found.given["elements"][1:]]}
    # ρ_d = 1.93/1.15 = 1.678; with ρ_s = 2.86, e = 0.704 and S_r = 0.609.
    slipped = {"EGE-1.e": 0.704, "EGE-1.S_r": 0.609}
    assert charged(mark_problem(found.problem, given, slipped)) == ["EGE-1.e"]
    others = {"EGE-3.e": 0.8, "EGE-4.e": 0.41}
    assert charged(mark_problem(found.problem, given, slipped | others)) == [*slipped, *others]


@pytest.mark.parametrize("factor", [100, 1000])
def test_metres_written_as_smaller_units_are_named(factor):
    # d_f = 0.6 · 1.6 m in example 12.
    assert told(example("practice-12", {"d_f": 0.96 * factor}).answers["d_f"]) == "length-unit"


def test_a_length_that_the_problem_lacks_is_bad_input():
    with pytest.raises(InputError, match="«l»"):
        example("practice-14", {"l": 2}, b=None)


def test_a_wrong_factor_in_both_edge_pressures_is_charged_once():
    # p = 203.4 and e = 0.221 in example 17; 3e/l for 6e/l gives p · (1 ± 0.166).
    given = {"M": 450}
    marks = example("practice-17", {"eccentricity": 0.221, "p_max": 237.1, "p_min": 169.7}, **given)
    assert charged(marks) == ["p_max"]


def test_a_carried_answer_blames_only_the_answer_that_was_charged():
    marks = mark_problem("oedometer-modulus", OEDOMETER, {"m_0": 0.25, "m_v": 0.1406, "E_k": 3.06})
    assert "error above in m_0." in marks.answers["E_k"].reason.en


def test_a_mistake_is_not_a_fact_if_a_mixed_up_datum_gives_the_same():
    # tan²(45 − 26/2) in radians is 0.437, and tan²(45° − 23°/2) is 0.438; γ′·L is 18.65 · 4.
    marks = example("practice-18", {"p_earth": 32.65}, phi=23, phi_backfill=26)
    assert told(marks.answers["p_earth"]) == "radians?"
