"""The term project's marking, on the site that the lesson works through with the ordinary solvers."""

import pytest

from benchmarks.project import Designer, try_site
from soilmech.homework import DEFAULT_SEED, Draw, find_homework, variant
from soilmech.homework.hints.intermediate import check_values
from soilmech.homework.simulation.exercise import Exercise
from soilmech.homework.simulation.honest import BY_HAND, honest_answers, worked_answers
from soilmech.homework.simulation.slips import Slip
from soilmech.homework.simulation.whole_design import WholeDesign

PROJECT = find_homework("project")
SIZES = [10, 2, 0.5, 0.25, 0.1, 0.05, 0]
GRADING = [
    {"to_mm": high, "from_mm": low, "percent": share}
    for high, low, share in zip(SIZES, SIZES[1:], [4.0, 21.3, 35.6, 26.4, 8.4, 4.3], strict=False)
]
SITE = {
    "gamma_fill": 17.2,
    "boreholes": [
        {"distance": 0, "fill": 0.6, "h": [1.7, 2.1, 3.6, 8.0], "water_depth": 3.5},
        {"distance": 12, "fill": 0.6, "h": [1.6, 2.5, 3.4, 7.9], "water_depth": 3.5},
    ],
    "elements": [
        {"gamma": 19.3, "gamma_s": 27.1, "w": 0.276, "w_L": 0.322, "w_p": 0.218, "m_0": 0.231, "phi": 15, "c": 14},
        {"gamma": 20.0, "gamma_s": 26.8, "w": 0.134, "grading": GRADING, "phi": 35, "c": 1},
        {"gamma": 18.4, "gamma_s": 27.1, "w": 0.314, "w_L": 0.343, "w_p": 0.241, "m_0": 0.361, "phi": 10, "c": 11},
        {"gamma": 19.7, "gamma_s": 27.4, "w": 0.244, "w_L": 0.382, "w_p": 0.17, "m_0": 0.216, "phi": 16, "c": 41},
    ],
    **{"city": "rostov", "floor": "on_joists", "indoor_temperature": 15, "least_height": 1.2},
    **{"length_to_height": 1.7, "strength_from": "tests", "structure": "masonry_walls", "L": 12},
    **{"N_wall": 460, "M_wall": 21, "N_column": 2160, "M_column": 216, "Q_column": 26},
}
DESIGN = {"bearing_layer": "EGE-2", "d": 2.6, "b_wall": 2.6, "b_column": 2.7, "l_column": 3.3}
WHOLE = WholeDesign(PROJECT.tasks[-1].case(SITE, 0))


def worked(slip=None, case=WHOLE, **changes):
    return worked_answers(Exercise.of(case), BY_HAND, [slip.habit] if slip else [], size=DESIGN | changes)


def charged(answers, case=WHOLE):
    return {key: mark.reason.en for key, mark in case.mark(answers).answers.items() if not mark.is_credited}


def test_the_wall_by_hand():
    gamma_above = (17.2 * 0.6 + 19.3 * 1.7 + 20 * 0.3) / 2.6
    gamma_below = (20 * 0.9 + 16.8 / 1.5196 * 0.4) / 1.3
    p = 460 / 2.6 + 20 * 2.6
    by_hand = {
        "d_f": 0.8 * 0.23 * 8**0.5,
        "wall.gamma_above": gamma_above,
        "wall.R": 1.4 * 1.384 * (1.68 * 2.6 * gamma_below + 7.71 * 2.6 * gamma_above + 9.58),
        "wall.p_max": p + 6 * 21 / 2.6**2,
        "wall.weak.sigma_z": 77.1 + 0.703 * (p - 49.13),
        "wall.H_c": 8.0 - 2.6,
        "wall.s_cm": 3.26,  # As the lesson's `settlement` finds it.
        "column.p": 2160 / 2.7 / 3.3 + 52,
    }
    solution = WHOLE.as_chosen(DESIGN)
    assert {key: solution[key] for key in by_hand} == pytest.approx(by_hand, rel=0.003)


@pytest.mark.parametrize("changes", [{}, {"d": 2.7, "b_wall": 3.0, "b_column": 3.1, "l_column": 3.1}], ids=str)
def test_a_sound_design_gets_everything_and_no_remark(changes):
    marks = WHOLE.mark(worked(**changes)).answers
    assert {(mark.verdict, mark.reason.en) for mark in marks.values()} == {("correct", "")}
    assert len(marks) <= 80


@pytest.mark.parametrize(
    ("changes", "keys", "words"),
    [
        ({"b_wall": 2.2}, ["b_wall"], "σ_z ≤ R_z"),
        ({"b_column": 2.4, "l_column": 2.7}, ["b_column", "l_column"], "σ_z ≤ R_z"),
        ({"l_column": 6.3}, ["b_column", "l_column"], "l ≤ 6"),
        ({"b_column": 3.3, "l_column": 3.0}, ["b_column", "l_column"], "b ≤ l"),
        ({"d": 2.4}, ["d"], "d ≥ d_top"),
        ({"bearing_layer": "EGE-1"}, ["bearing_layer"], "ends too high"),
        ({"bearing_layer": "EGE-3"}, ["bearing_layer"], "weak"),
    ],
    ids=str,
)
def test_an_unsound_choice_alone_is_charged_and_told_what_it_fails(changes, keys, words):
    lost = charged(worked(**changes))
    assert list(lost) == keys
    assert words in lost[keys[0]]


def test_a_design_that_settles_too_unevenly_fails_whatever_the_verdict():
    case = WholeDesign(PROJECT.tasks[-1].case(SITE | {"structure": "panel_walls", "L": 9}, 0))
    answers = worked(case=case, b_column=6, l_column=6)
    assert answers["relative"] > 0.0016
    assert "Go back to stage 3" in charged(answers, case)["ok"]
    assert list(charged(answers | {"ok": True}, case)) == ["ok"]


def test_a_limit_that_is_narrowly_exceeded_cannot_be_called_met():
    """With the zone ended at the bottom of a sublayer, which is allowed, this design would just pass."""
    designer = Designer(21)
    answers = designer.answers(1, 2.5, designer.footing(1, 2.5, 2.8), designer.footing(1, 2.5, 6, 6))
    assert 0.0024 < answers["relative"] < 0.0027
    assert "By your own numbers" in designer.charged(answers | {"ok": True}, 4)["ok"]


@pytest.mark.parametrize("site", [0, 2, 523, 672])
def test_designs_worked_by_hand_pass_if_they_are_sound_and_only_then(site):
    counts, faults = try_site(site)
    assert faults == []
    assert counts["sound"] >= 3
    assert counts.total() >= 8


def test_a_wasteful_footing_gets_its_points_and_the_share_wasted():
    mark = WHOLE.mark(worked(b_wall=4.2)).answers["b_wall"]
    assert mark.verdict == "correct"
    assert "about 40 %" in mark.reason.en  # 1 − 2.6/4.2


def test_a_sound_size_counts_however_far_it_is_from_the_least():
    case = WholeDesign(PROJECT.tasks[-1].case(SITE | {"N_wall": 150, "M_wall": 5, "N_column": 900}, 0))
    assert case.solution["b_wall"] < 6 / 4
    assert charged(worked(case=case, b_wall=6), case) == {}


def test_a_misread_datum_is_charged_once_in_the_whole_project():
    answers = worked(Slip("", datum=(("elements", 1, "gamma"), 19.0)))
    marks = WHOLE.mark(answers).answers
    assert list(charged(answers)) == ["EGE-2.e"]
    assert [marks[key].verdict for key in ("EGE-2.E", "wall.weak.R_z")] == ["carried", "carried"]


def test_a_size_that_holds_only_by_a_wrong_number_is_said_to_be_unsafe():
    slip = Slip("", rules={"wall.weak.R_z": lambda step: 1.2 * step.step.computed})
    marks = WHOLE.mark(worked(slip, b_wall=1.8)).answers
    assert (marks["wall.weak.R_z"].verdict, marks["b_wall"].verdict) == ("wrong", "carried")
    assert "With the right numbers a condition is not met: σ_z ≤ R_z" in marks["b_wall"].reason.en


def test_a_stage_reads_earlier_answers_and_never_later_ones():
    by_task = {task.id: dict.fromkeys(task.ask, 1) | {"stray": 1} for task in PROJECT.tasks}
    assert set(WHOLE.stages[1].answers_in(by_task)) == {*PROJECT.tasks[0].ask, *PROJECT.tasks[1].ask}


def test_an_unusable_choice_keeps_the_others_and_is_mentioned():
    answers = worked(b_wall=3.2) | {"l_column": 330, "column.p": 250}
    lost = charged(answers)
    assert list(lost) == ["b_column", "l_column", "column.p"]
    assert "no usable choice of `b_column`, `l_column`" in lost["column.p"]


def test_a_classmates_project_earns_little():
    other = WholeDesign(variant(PROJECT, DEFAULT_SEED, "classmate").cases["task4"])
    marks = WHOLE.mark(honest_answers(other, BY_HAND))
    assert marks.score < 0.3
    assert "Check the id" in marks.answers["EGE-3.e"].reason.en


def test_an_intermediate_value_is_checked_for_the_students_own_sizes():
    answers, stage = worked(b_wall=3.0), WHOLE.stages[2]
    verdicts = [check_values(stage, {"wall.N_total": N}, answers)[0].verdict for N in (460 + 156, 460 + 135.2)]
    assert verdicts == ["correct", "wrong"]


def test_practice_of_a_later_stage_gives_the_earlier_choices():
    case = WHOLE.stages[3].for_practice()
    assert DESIGN.items() <= case.given.items()
    assert case.mark(case.key()).score == 1


def test_an_issued_students_own_loads_stay():
    """The pins hold the sites; this holds what is varied after them."""
    data = PROJECT.personalise(SITE, Draw("own", "seed", "student", "project"))
    assert [data[key] for key in ("N_wall", "M_wall", "N_column", "M_column", "Q_column")] == [450, 21, 1961, 196, 24]


def test_a_row_of_either_footings_table_can_be_checked():
    """α = 1 at the base, and at z = 0.4b the table has 0.881 for a strip and 0.827 for η = 1.22."""
    answers, stage = worked(), WHOLE.stages[3]
    rows = [{"z": 1.04, "alpha": 0.881}, {"z": 1.08, "alpha": 0.827}, {"z": 1.08, "alpha": 0.7}]
    assert [check_values(stage, row, answers)[0].verdict for row in rows] == ["correct", "correct", "wrong"]


def test_stale_numbers_are_told_which_choice_they_were_judged_for():
    marks = WHOLE.stages[2].mark(worked() | {"d": 2.9}).answers
    assert sum("`d` = 2.90" in mark.reason.en for mark in marks.values()) == 1


def test_a_blank_depth_is_not_assumed_in_silence():
    marks = WHOLE.stages[2].mark(worked() | {"d": None}).answers
    assert "no usable choice of `d`" in marks["gamma_c1"].reason.en
