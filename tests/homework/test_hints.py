import html
import re

import pytest

from soilmech.errors import InputError
from soilmech.homework import DEFAULT_SEED, Direct, find_homework, practice, variant
from soilmech.homework.hints.ladder import ladder_html
from soilmech.homework.notebooks import self_check
from soilmech.text import Text
from soilmech.workbook import Workbook
from support.workbooks import graded

STUDENT = "ivanov"


def cases(homework, student=STUDENT):
    return variant(find_homework(homework), DEFAULT_SEED, student).cases


def words(page):
    page = re.sub(r"<sub>(.*?)</sub>", r"_\1", page)
    return html.unescape(re.sub(r"<[^>]+>", " ", re.sub(r"<!--.*?-->", "", page)))


def numbers(page):
    return [float(number) for number in re.findall(r"(?<![\w.])\d+\.\d+|(?<![\w.])\d{3,}", words(page))]


@pytest.fixture
def shown(monkeypatch):
    pages = []
    monkeypatch.setattr(self_check, "display_html", pages.append)
    monkeypatch.setattr(self_check, "answers_html", lambda homework, answers: "")
    monkeypatch.setenv("SOILMECH_LANG", "en")
    return pages


def sheet(homework, task, tells="answers", **answers):
    opened = Workbook(homework, STUDENT, lang="en", self_check=tells).task(task)
    for key, value in answers.items():
        opened[key] = value
    return opened


def test_the_ladder_climbs_from_the_lesson_to_the_formula_to_other_numbers(shown):
    task = sheet("hw1", 2)
    for _ in range(3):
        task.hint()
    place, method, example = shown[-3:]
    assert "Example 2" in place
    assert "the step “Void ratio”" in place
    assert "displaystyle" not in place
    assert "unit weight of solids" in method
    assert numbers(method) == [2008]  # the year of the source
    assert len(numbers(example)) >= 4


def test_a_hint_is_about_the_first_answer_that_is_not_right(shown):
    key = cases("hw1")["task2"].key()
    task = sheet("hw1", 2, e=key["e"] * 1.3)
    task.hint()
    assert "Hint. Void ratio" in shown[-1]
    task.e = key["e"]
    task.hint()
    assert "Hint. Void ratio" not in shown[-1]
    assert "2. How" not in shown[-1]
    task.density = key["density"]
    task.hint()
    assert "Every answer" in shown[-1]


@pytest.mark.parametrize("homework", [f"hw{number}" for number in range(1, 9)])
def test_no_hint_holds_a_number_near_the_students_own(homework):
    for case in cases(homework).values():
        for key, own in case.key().items():
            second, third = (ladder_html(case, key, top, "task", "en", offers_checks=True) for top in (2, 3))
            assert len(third) > len(second)
            if isinstance(own, float):
                example = re.sub(r'<div style="color:#6b7480.*?</div>', "", third.removeprefix(second))
                near = [one for one in numbers(example) if abs(one - abs(own)) <= 0.015 * abs(own)]
                assert set(near) <= set(numbers(second)), (case.task.id, key, own)


def test_a_hint_on_a_verdict_or_a_branch_is_the_same_whatever_the_students_own():
    found = [cases("hw4", f"student{number}")["task5"] for number in range(12)]
    assert len({case.key()["ok"] for case in found}) == len({case.key()["p_min"] == 0 for case in found}) == 2
    assert len({ladder_html(case, "p_min", 2, "task", "ru", offers_checks=True) for case in found}) == 1
    for case in found:
        page = words(ladder_html(case, "ok", 3, "task", "en", offers_checks=True))
        assert page.count("satisfied") == 2
        assert page.count("not satisfied") == 1


def test_an_authors_task_gets_hints_with_its_table():
    task = Direct(
        id="task1",
        title=Text.same("Own"),
        statement=Text.same("Own"),
        problem="sand-density",
        ask=["e", "density"],
        generate=lambda draw: {"sand": "fine", "gamma": draw.number(16, 20, 0.1), "gamma_s": 26.5, "w": 0.1},
    )
    case = task.case({"sand": "fine", "gamma": 18.0, "gamma_s": 26.5, "w": 0.1}, 0)
    page = ladder_html(case, "e", 3, "task1", "en", offers_checks=True)
    assert "26.5" in page
    assert "0.619" not in page  # 26.5 / 18 · 1.1 − 1
    assert "<table" in ladder_html(case, "density", 2, "task1", "en", offers_checks=True)


def test_an_intermediate_value_is_judged_and_never_told(shown):
    task = sheet("hw4", 6)
    layers = task.given.backfill
    mean = sum(layer.h * layer.gamma for layer in layers) / sum(layer.h for layer in layers)
    task.check("γ'_II", round(mean, 1))
    assert "✓" in shown[-1]
    verdicts = set()
    for factor in (0.1, 0.9, 1.1, 1000):
        task.check(gamma_above=mean * factor)
        verdicts.add(shown[-1].replace(f"{mean * factor:.6g}", ""))
    assert len(verdicts) == 1
    assert "✗" in verdicts.pop()
    task.check(gamma_above="heavy")
    assert "unreadable" in shown[-1]
    task.check()
    assert "Points: 0 of" in shown[-1]
    with pytest.raises(InputError, match="gamma_above"):
        task.check(volume=1)


def test_an_intermediate_value_follows_the_students_own_choice(shown):
    task = sheet("hw4", 3)
    with pytest.raises(InputError, match="First assign b"):
        task.check(V=3)
    given, b = task.given, cases("hw4")["task3"].key()["b"] + 0.1
    task.b = b
    task.check(V=b * b * given.slab_height + given.pedestal_width**2 * (given.d - given.slab_height))
    assert "✓" in shown[-1]


def test_a_row_of_the_stress_table_goes_by_its_depth(shown):
    task = sheet("hw5", 4)
    given = task.given
    z = 2 * given.sublayer
    task.check(z=z, sigma_zg=given.layers[0].gamma * (given.d + z), xi=2 * z / given.b, alpha=0.999)
    assert re.findall("[✓✗]", shown[-1]) == ["✓", "✓", "✗"]
    z = 0.2 * given.b  # The statement allows these thinner sublayers too.
    task.check(z=z, sigma_zg=given.layers[0].gamma * (given.d + z))
    assert "✓" in shown[-1]
    task.check(z=99, alpha=0.1)
    assert "no such value" in shown[-1]


def test_the_lines_of_a_review_cannot_be_checked_one_by_one(shown):
    with pytest.raises(InputError, match="no intermediate values"):
        sheet("hw4", 7).check(R=300)


def test_help_is_silent_under_the_grader(capsys):
    with graded(variant(find_homework("hw1"), DEFAULT_SEED, STUDENT)) as (run, events):
        before = len(events)
        run("task2.hint()\ntask2.hint('nothing')\ntask2.check(V=1)\ntask2.check('V', 1, 5)\ntask2.e = 0.5")
    assert [event["key"] for event in events[before:]] == ["e"]
    assert capsys.readouterr().out == ""


@pytest.mark.parametrize(
    ("homework", "number", "way"),
    [
        ("hw1", 9, "solve for γ"),
        ("hw2", 8, "Interpolate between"),
        ("hw4", 8, "solve for d_1"),
        ("hw5", 4, "inversely proportional"),
        ("hw6", 6, "Interpolate between"),
    ],
)
def test_practice_shows_how_to_solve_an_inverse_task_and_the_working_ends_right(shown, homework, number, way):
    practice(homework, number, 1).solution()
    assert way in words(shown[-1])
    for student in range(8):
        case = cases(homework, f"student{student}")[f"task{number}"]
        result = case.working("en")[-1].lines[0].pieces[-1].plain.split()[1]
        assert case.mark({case.name: result}).score == 1


def everything_shown(shown, homework, tells, wrong):
    """What a student sees who has the answers in `wrong` wrong, with their own words blanked out."""
    book, own = Workbook(homework, STUDENT, lang="en", self_check=tells), cases(homework)
    shown.clear()
    for id, case in own.items():
        task = book.task(id)
        for key, value in case.key().items():
            spoilt = (lambda *inputs: 1.0) if callable(value) else value + 1 if key == "step" else value
            task[key] = (value * 1.3 if isinstance(value, float) else spoilt) if wrong(key) else value
        task.check()
        task.check(V=1)
        for _ in range(3):
            task.hint()
    book.summary()
    return [re.sub(r'top">[^<]*</td><td([^>]*)>•', "", page) for page in shown]


def test_where_only_readability_is_told_right_and_wrong_answers_look_alike(shown):
    right = everything_shown(shown, "hw4", "readable", lambda key: False)
    assert right == everything_shown(shown, "hw4", "readable", lambda key: True)
    assert "Points" not in "".join(right)


def test_where_only_the_total_is_told_nothing_else_differs(shown):
    right = everything_shown(shown, "hw4", "total", lambda key: False)
    spoilt = everything_shown(shown, "hw4", "total", lambda key: key in ("R", "step"))
    assert right[0] != spoilt[0]
    assert [re.sub(r"Points: [\d.]+", "", page) for page in right[:-1]] == [
        re.sub(r"Points: [\d.]+", "", page) for page in spoilt[:-1]
    ]


def test_an_unreadable_answer_is_still_pointed_out(shown):
    task = sheet("hw4", 1, "readable", gamma_c1=9, gamma_c2="big")
    task.check()
    assert re.findall("[•?○]", shown[-1]) == ["•", "?", "○", "○", "○"]
    task.hint()
    assert "Service factor of the building" in shown[-1]


def test_an_unknown_level_of_self_check_is_refused():
    with pytest.raises(InputError, match="answers, total, readable"):
        Workbook("hw1", STUDENT, self_check="none")
