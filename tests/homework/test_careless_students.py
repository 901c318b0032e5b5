"""The simulated students whose slips nobody declared, and the rules by which their marks are judged."""

import ast
from dataclasses import dataclass
from pathlib import Path
from types import SimpleNamespace

import pytest

from soilmech.homework import Direct, fairness, find_homework, simulation
from soilmech.homework.marking.marks import Mark, Marks, Question
from soilmech.homework.simulation import wrong_rules
from soilmech.homework.simulation.careless import Attempt, Careless
from soilmech.homework.simulation.exercise import Exercise
from soilmech.homework.simulation.honest import BY_HAND, worked_answers
from soilmech.homework.simulation.outcomes import Figures, Outcome, faults_of
from soilmech.homework.simulation.slips import KINDS, Slip, one_digit_off, transposed
from soilmech.homework.variants.cases import find_case
from soilmech.homework.variants.draw import Draw
from soilmech.norms.units import M
from soilmech.problems import find_problem, solve
from soilmech.problems.deviations import mistake
from soilmech.steps import Axis, Calculation, Formula, Quantity, Source, Status, Table
from soilmech.text import Text

WORDS = Text.same("words")
SOURCE = Source(WORDS, Status.DERIVED)
A, B, C, Y = (Quantity(key, key, WORDS) for key in "abcy")
# I_p = 0.35 − 0.20 = 0.15 and I_L = (0.26 − 0.20)/0.15 = 0.4.
CLAY = Exercise(
    find_problem("clay-name"), solve("clay-name", {"w": 0.26, "w_L": 0.35, "w_p": 0.2}), ["I_p", "I_L", "consistency"]
)
MISREAD = Slip("w_L", datum=(("w_L",), 0.32))


def exercise_of(id, task, number=0):
    homework = find_homework(id)
    return Exercise.of(find_case(homework, next(one for one in homework.tasks if one.id == task), number))


def values(rules, step):
    return sorted(round(rule.value_for(step), 9) for rule in rules(step))


def test_slips_of_the_pen():
    draws = [Draw(number) for number in range(60)]
    assert {transposed(0.0787, draw) for draw in draws} == {0.0877, 0.0778}
    assert {transposed(-120, draw) for draw in draws} == {-210, -102}
    assert {one_digit_off(0.4, draw) for draw in draws} == {0.3, 0.5}


def test_formulas_lose_a_term_or_change_an_operator():
    calc = Calculation()
    calc.formula(Formula(Y, "(a - b)/c", (A, B, C), SOURCE), a=10, b=4, c=2)
    assert values(wrong_rules.dropped_terms, calc.steps["y"]) == [5, 6]
    assert values(wrong_rules.wrong_operators, calc.steps["y"]) == [7, 12]


def test_a_sum_loses_an_item():
    calc = Calculation()
    calc.formula(Formula(Y, "total(a*b)", (A, B), SOURCE), a=[1, 2], b=[10, 20])
    assert values(wrong_rules.dropped_terms, calc.steps["y"]) == [3, 10, 30, 40]


def test_a_mean_loses_its_weights():
    calc = Calculation()
    calc.formula(Formula(Y, "total(a*h)/total(h)", (A, Quantity("h", "h", WORDS, M)), SOURCE), a=[16, 20], h=[1, 3])
    rules = {rule.words: rule for rule in wrong_rules.dropped_terms(calc.steps["y"])}
    assert (calc.steps["y"].value, rules["not weighted by h"].value_for(calc.steps["y"])) == (19, 18)


def test_tables_are_read_a_line_off_or_from_the_wrong_end():
    calc = Calculation()
    calc.read(Table(Y, WORDS, SOURCE, Axis(A, (0, 4, 12)), None, ((10,), (30,), (70,))), 1)
    assert calc.steps["y"].value == 15
    assert values(wrong_rules.neighbouring_lines, calc.steps["y"]) == [15, 40]  # There is no line above the first.
    assert values(wrong_rules.wrong_ends, calc.steps["y"]) == [25]


def test_a_student_works_on_from_a_misread_datum():
    assert worked_answers(CLAY, BY_HAND, [MISREAD.habit]) == {"I_p": 0.12, "I_L": 0.5, "consistency": "stiff_plastic"}
    assert Careless(CLAY).sites(MISREAD) == ["given.w_L", "I_p"]


@pytest.mark.parametrize(("I_L", "is_visible"), [(0.4, False), (0.42, False), (0.43, True)])
def test_a_slip_must_show(I_L, is_visible):
    assert Careless(CLAY).is_visible({"I_p": 0.15, "I_L": I_L}) is is_visible


def test_every_kind_of_slip_occurs_and_each_is_reproducible():
    exercises = [exercise_of("hw2", "task3"), exercise_of("hw4", "task1"), exercise_of("hw7", "task2")]
    made = [(exercise, attempt) for exercise in exercises for attempt in Careless(exercise).attempts("name")]
    assert {attempt.kind for _, attempt in made} >= {*KINDS, "pair", "alone", "among-honest"}
    for exercise, attempt in made[:5]:
        again = next(Careless(exercise).attempts("name", kinds=[attempt.kind]))
        assert (again.words, again.answers) == (attempt.words, attempt.answers)


def test_sizes_suit_the_students_own_numbers():
    exercise = exercise_of("hw4", "task3")
    attempts = [one for number in range(3) for one in Careless(exercise).attempts(number) if one.group == "single"]
    worked = [attempt.answers for attempt in attempts if not attempt.slips[0].written]
    assert len({answers["b"] for answers in worked}) > 1
    assert all(answers["p"] <= answers["R"] + 0.1 for answers in worked)


def test_a_verdict_follows_from_the_wrong_unit():
    exercise = exercise_of("hw5", "task1")
    assert exercise.solution["ok"] and exercise.solution["s_cm"] * 10 > exercise.given["s_u_cm"]
    attempt = Attempt("single", "", [Slip("mm", written={"s_cm": 10}, misleads=True)], BY_HAND, {})
    answers = Careless(exercise).exact(attempt)
    assert (answers["s_cm"], answers["ok"]) == (pytest.approx(10 * exercise.solution["s_cm"]), False)


@dataclass(frozen=True)
class Told(Mark):
    cause: object = None
    suspected: object = None


def told(key, verdict="wrong", places=(), **names):
    cause = SimpleNamespace(places=places) if places else None
    return Told(Question(key, WORDS, WORDS), verdict, cause=cause, **names)


SAME = mistake("same", WORDS, WORDS, {"I_p": lambda step: 0.12})
NEAR = mistake("near", WORDS, WORDS, {"I_p": lambda step: 0.1201})
UNIT = mistake("unit", WORDS, WORDS)
PERCENT = Slip("percent", written={"I_p": 100}, misleads=True)


@pytest.mark.parametrize(
    ("slip", "marks", "faults"),
    [
        (MISREAD, [told("I_p"), told("I_L", "carried")], ()),
        (MISREAD, [told("I_p", "correct"), told("I_L", "missing")], ("uncharged",)),
        (MISREAD, [told("I_p"), told("I_L")], ("overcharged",)),
        (MISREAD, [told("I_L")], ("unlocated",)),
        (MISREAD, [told("I_L", places=("given.w", "given.w_L"))], ()),
        (MISREAD, [told("I_p", places=("given.w_p",))], ("unlocated",)),
        (MISREAD, [told("I_p", places=("given.*",))], ("unlocated",)),
        (MISREAD, [told("I_p", places=("given.w", "given.w_p", "given.w_L", "I_L"))], ("unlocated",)),
        (MISREAD, [told("I_p", "mistake", mistake=SAME)], ()),
        (MISREAD, [told("I_p", "mistake", mistake=NEAR)], ("named", "unlocated")),
        (MISREAD, [told("I_p", suspected=NEAR)], ()),
        (MISREAD, [told("I_p", "mistake", mistake=UNIT)], ("named", "unlocated")),
        (PERCENT, [told("I_p", "mistake", mistake=UNIT)], ()),
    ],
)
def test_how_the_marks_for_a_slip_are_judged(slip, marks, faults):
    attempt = Attempt("single", "", [slip], BY_HAND, {})
    assert faults_of(Careless(CLAY), attempt, Marks({mark.question.key: mark for mark in marks})) == faults


def test_even_a_possibility_names_an_arbitrary_value():
    attempt = Attempt("arbitrary", "", [MISREAD], BY_HAND, {})
    assert faults_of(Careless(CLAY), attempt, Marks({"I_p": told("I_p", suspected=NEAR)})) == ("named",)


def test_uncharged_slips_are_counted_apart():
    attempt = Attempt("single", "", [MISREAD], BY_HAND, {})
    figures = Figures(Outcome(0, attempt, Marks({}), faults, 0) for faults in [(), ("overcharged",), ("uncharged",)])
    assert (figures.share("single", "overcharged"), figures.count("single", "uncharged")) == (0.5, 1)
    assert not figures.meets_goals


def test_the_report_shows_the_figures_without_failing_on_them(monkeypatch):
    monkeypatch.setattr("soilmech.homework.simulation.outcomes.faults_of", lambda *_: ("overcharged",))
    homework = find_homework("hw1")
    report = fairness.check(homework, 3, slips=1)
    assert report.passed
    slips = 3 * sum(isinstance(task, Direct) for task in homework.tasks)
    assert f"one slip costs one answer: 0.0 % / {slips} " in report.text("en")
    assert "один промах стоит одного ответа: 0.0 %" in report.text("ru")


@pytest.mark.parametrize("name", ["slips", "wrong_rules", "careless", "honest", "exercise"])
def test_the_students_take_nothing_from_the_marker(name):
    source = (Path(simulation.__file__).parent / f"{name}.py").read_text(encoding="utf-8")
    imported = {node.module for node in ast.walk(ast.parse(source)) if isinstance(node, ast.ImportFrom)}
    of_marking = {module.rpartition(".")[2] for module in imported if "marking" in module or "mistakes" in module}
    assert of_marking <= {"runs", "additions"}
