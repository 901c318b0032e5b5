"""What must hold for each homework, whenever it was added."""

import json

import nbformat
import pytest

from soilmech.homework import DEFAULT_SEED, Coding, Inverse, Review, collect, fairness, homeworks, pins, variant
from soilmech.homework.simulation.student import PROFILES, simulate
from soilmech.homework.variants.cases import read_pins
from soilmech.problems import find_problem, problem_names
from soilmech.problems.deviations import Mistake
from soilmech.resources import lessons_folder
from soilmech.text import LANGUAGES
from support.workbooks import graded
from tools.homework import build_assignment, build_master, built_path

SHIPPED = {id: homework for id, homework in homeworks().items() if homework.source is None}
QUICK = 12


@pytest.fixture(params=SHIPPED)
def homework(request):
    return SHIPPED[request.param]


@pytest.fixture(params=[id for id, homework in SHIPPED.items() if not homework.drawn_by])
def exercises(request):
    """Homework of separate tasks. A design takes seconds to mark, and has tests of its own."""
    return SHIPPED[request.param]


def scores(own, events):
    answers = collect(json.loads(json.dumps(events, allow_nan=False))).answers
    return {id: case.mark(case.answers_in(answers)).score for id, case in own.cases.items()}


def test_marking_is_fair_on_the_first_variants(exercises):
    report = fairness.check(exercises, QUICK, slips=0)
    assert report.passed, report.text("en")


def test_undeclared_slips_are_charged_once_and_located(exercises):
    """One variant is a small sample, so the bounds are wider than the benchmark's goals."""
    figures = fairness.check(exercises, 1, slips=16).undeclared
    assert figures.charged("single") >= 20
    assert figures.share("single", "overcharged") <= 0.1
    assert figures.share("single", "unlocated") <= 0.3
    assert figures.share("single", "named") <= 0.06


def test_issued_variants_keep_their_numbers(homework):
    """The golden test: each pin holds a digest of the data of all the task's variants."""
    assert list(read_pins(homework)) == [task.id for task in homework.drawing_tasks], (
        "run: python -m tools.homework --pin"
    )
    assert [task.id for task in homework.tasks if pins.has_moved(homework, task)] == []


def test_it_has_a_task_that_no_widget_answers(exercises):
    assert any(isinstance(task, Review | Inverse) for task in exercises.tasks)


def test_its_lessons_exist(homework):
    assert [task.lesson for task in homework.tasks if not any(lessons_folder("ru").glob(f"{task.lesson}*"))] == []


def test_the_course_has_programming_tasks_and_names_thirty_mistakes():
    assert sum(any(isinstance(task, Coding) for task in homework.tasks) for homework in SHIPPED.values()) >= 3
    owned = {one for name in problem_names() for one in find_problem(name).deviations if isinstance(one, Mistake)}
    assert len({mistake.id for mistake in owned}) == len(owned) >= 30


@pytest.mark.parametrize("lang", LANGUAGES)
def test_built_notebooks_are_up_to_date(homework, lang):
    source = build_master(homework, lang)
    for kind, notebook in (("solutions", source), ("assignments", build_assignment(source, lang))):
        stored = built_path(kind, homework, lang).read_text(encoding="utf-8")
        assert stored == nbformat.writes(notebook) + "\n", f"run: python -m tools.homework {homework.id}"
    assert "SOLUTION" not in stored


@pytest.mark.parametrize("lang", LANGUAGES)
def test_the_master_earns_full_marks_on_any_variant(homework, lang):
    cells = [cell.source for cell in build_master(homework, lang).cells if cell.cell_type == "code"]
    for student in range(8):
        namespace = {}
        exec("\n".join(cells).replace('student = "example"', f'student = "{lang}{student}"'), namespace)
        home = namespace["hw"]._checker
        assert {id: home.marks(id).score for id in home.payload["tasks"]} == {task.id: 1 for task in homework.tasks}


@pytest.mark.parametrize("lang", LANGUAGES)
def test_the_untouched_notebook_runs_and_earns_nothing(homework, lang):
    own = variant(homework, DEFAULT_SEED, "idle")
    with graded(own, lang) as (run, events):
        for cell in nbformat.read(built_path("assignments", homework, lang), as_version=4).cells:
            if cell.cell_type == "code":
                run(cell.source)
    answered = {(event["task"], event["key"]) for event in events if event["event"] == "answer"}
    assert answered == {(id, question.key) for id, case in own.cases.items() for question in case.questions}
    assert set(scores(own, events).values()) == {0}


@pytest.mark.parametrize("profile", PROFILES)
def test_simulated_students_get_what_their_errors_call_for(homework, profile):
    for lang in LANGUAGES:
        own = variant(homework, "class", f"{profile} {lang}")
        student = simulate(own, profile, lang)
        with graded(own, lang) as (run, events):
            for id, source in student.cells.items():
                if id != "conclusion":
                    run(source)
        assert scores(own, events) == pytest.approx(student.scores), student.planted


@pytest.mark.parametrize("lang", LANGUAGES)
def test_pages_need_no_script_to_show_formulas(homework, lang):
    for case in variant(homework, DEFAULT_SEED, "reader").cases.values():
        for page in (case.statement_html(lang), case.key_html(lang), case.solution_html(lang)):
            assert page
            assert not any(leftover in page for leftover in ("$", "\\", "`", "<script")), case.task.id


@pytest.mark.parametrize("guess", [0, 1, "да", [0, 1]], ids=str)
def test_one_guess_for_every_answer_earns_next_to_nothing(exercises, guess):
    earned = [
        case.task.points * case.mark({question.key: guess for question in case.questions}).score
        for student in range(4)
        for case in variant(exercises, "guessers", str(student)).cases.values()
    ]
    assert sum(earned) / 4 < 0.15 * exercises.task_points
