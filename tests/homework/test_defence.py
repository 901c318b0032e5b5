"""The questions of an oral defence, and their key."""

import re

import pytest

from soilmech.homework import Direct, Draw, Homework, find_homework, variant
from soilmech.homework.defence.changes import numbers_of
from soilmech.homework.defence.questions import Examiner, Work
from soilmech.homework.defence.selection import defence_of
from soilmech.homework.marking.marks import write
from soilmech.homework.simulation.honest import BY_HAND, honest_answers
from soilmech.problems import Problem
from soilmech.steps import Formula, Quantity, Source, compare, verdict
from soilmech.text import Text


def quantity(key, symbol, name):
    return Quantity(key, symbol, Text.same(name), digits=1, range="(0, inf)")


LOAD, SIDE = quantity("the_load", "N", "load"), quantity("the_side", "b", "side")
AREA, PRESSURE = quantity("the_area", "A", "area"), quantity("the_pressure", "p", "pressure")
SAFE = verdict("is_safe", Text.same("check"), Text.same("safe"), Text.same("unsafe"))
SOURCE = Source(Text.same("statics"))
SQUARE = Formula(AREA, "the_side**2", [SIDE], SOURCE)
MEAN = Formula(PRESSURE, "the_load/the_area", [LOAD, AREA], SOURCE)


def pad(calc, given):
    area = calc.formula(SQUARE, the_side=given.number(SIDE))
    pressure = calc.formula(MEAN, the_load=given.number(LOAD), the_area=area)
    calc.check(SAFE, compare(PRESSURE.of(pressure), "<=", 300))


PAD = Direct(
    id="task1",
    title=Text.same("A pad"),
    statement=Text.same(""),
    problem=Problem("pad", Text.same("pad"), pad),
    generate=lambda draw: {"the_load": 1000, "the_side": draw.number(1.5, 3, 0.1)},
    ask=["the_area", "the_pressure", "is_safe"],
)


def ask(case, key, work=None):
    about = next(question for question in case.questions if question.key == key)
    asked = Examiner(case, work or Work(), Draw("test")).ask(about, [])
    return asked.text.en, " ".join(line.en for line in asked.key)


def test_an_authors_task_gets_a_what_if_with_the_way_it_acts():
    text, key = ask(PAD.case({"the_load": 1000, "the_side": 1.6}, 0), "the_pressure", Work({"the_pressure": "625"}))
    assert text.startswith("Your answer: pressure p = 625. Suppose the side b rises from 1.6 to 2.1, and")
    # 1000 / 1.6² = 390.6 and 1000 / 2.1² = 226.8.
    assert key == "It falls: p 390.6 → 226.8 (−42\xa0%). On the way: A 2.6 → 4.4. The formula: p = N/A."
    assert "390" not in text


def test_a_verdict_is_explained_and_flipped():
    text, key = ask(PAD.case({"the_load": 1000, "the_side": 2}, 0), "is_safe")
    assert "side b = 2." in text and "safe" not in text
    # It flips at √(1000 / 300) = 1.83, and 1000 / 1.8² = 308.6.
    assert "safe. p = 250.0 ≤ 300. At b = 1.8, say, it is “unsafe”. p = 308.6 > 300." in key


def test_the_key_is_for_the_size_that_the_student_chose():
    case = variant(find_homework("hw4"), "spring", "0012").cases["task3"]
    side = round(case.solution["b"] + 0.6, 1)
    given = case.given
    text, key = ask(case, "b", Work({"b": side}))
    own = case.as_chosen({"b": f"{side} m"})
    assert own["p"] == pytest.approx((given["N"] + own["N_footing"] + own["N_fill"]) / side**2)
    assert f"b = {side:g}" in text and f"p = {own['p']:.1f}" in key.replace("\xa0", " ")
    assert f"p {own['p']:.1f} →" in ask(case, "p", Work({"b": side}))[1]
    assert "unusable" in ask(case, "b", Work({"b": 0.01}))[1]
    assert "no usable choice" in ask(case, "p")[1] and "no usable choice" not in ask(case, "p", Work({"b": side}))[1]
    assert str(case.solution["b"]) not in ask(case, "b")[0]


def test_a_stage_is_asked_about_for_the_choices_of_the_earlier_ones():
    case = variant(find_homework("project"), "spring", "0012").cases["task3"]
    own = {key: case.solution[key] for key in ("bearing_layer", "b_wall")} | {"d": round(case.solution["d"] + 0.3, 1)}
    resistance = case.as_chosen(own)["wall.R"]
    assert resistance != case.solution["wall.R"] and f"R {resistance:.1f} →" in ask(case, "wall.R", Work(own))[1]
    checks = ask(case, "b_wall", Work(own))[1]
    assert f"R = {resistance:.1f}" in checks and "(wall)" in checks and "(column)" not in checks


def test_questions_go_to_the_errors_and_through_their_cause():
    student = variant(find_homework("hw4"), "spring", "0012")
    works = {task: Work({}, {one.key: "correct" for one in case.questions}) for task, case in student.cases.items()}
    works["task1"] = Work({}, {"R": "wrong"}, places=["given.gamma_above"])
    works["task4"] = Work({}, {"alpha": "mistake", "sigma_zp": "carried"})
    works["task7"] = Work({"step": 2}, {"step": "correct", "value": "missing"})
    asked = defence_of(student, works)
    assert [(one.case.task.id, one.about.key) for one in asked] == [
        ("task1", "R"),
        ("task4", "alpha"),
        ("task7", "value"),
    ]
    assert asked[0].effect.number.path == ("gamma_above",)


def test_one_share_of_a_grading_is_never_changed_alone():
    case = variant(find_homework("hw1"), "spring", "0012").cases["task1"]
    assert [one.path for one in numbers_of(case.task, case.solution) if one.quantity.unit.code == "percent"] == []


def test_a_homework_that_asks_less_gets_fewer_questions():
    short = Direct(**vars(PAD) | {"ask": ["the_area"]})
    homework = Homework(id="short", title=Text.same(""), tasks=[short], conclusion=Text.same(""))
    assert len(defence_of(variant(homework, "spring", "0012"), {"task1": Work()})) == 1


@pytest.mark.parametrize("name", ["hw1", "hw4", "project"])
def test_three_different_questions_that_give_nothing_away(name):
    student = variant(find_homework(name), "spring", "0012")
    blank = dict.fromkeys(student.cases, Work())
    done = {task: Work(honest_answers(case, BY_HAND) if case.given else {}) for task, case in student.cases.items()}
    for works in (blank, done):
        asked = defence_of(student, works)
        assert [one.text for one in asked] == [one.text for one in defence_of(student, works)]
        assert len({one.text for one in asked}) == 3 and all(one.key for one in asked)
        for one in asked:
            assert not re.search(r"[a-z]{3,}_|EGE|[{}]|None", re.sub(r"`.*?`", "", one.text.ru)), one.text.ru
            if effect := one.effect:
                assert f" {write(effect.after.steps[effect.key]).en}" not in one.text.en.rpartition("”")[2]
                assert works is done or one.about.expected.en not in one.text.en
