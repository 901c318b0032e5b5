import json
import subprocess
import sys

import nbformat
import pytest
from nbclient import NotebookClient

from soilmech.errors import InputError
from soilmech.homework import DEFAULT_SEED, collect, find_homework, practice, variant
from soilmech.homework.notebooks import self_check
from soilmech.resources import assignments_folder
from soilmech.workbook import Workbook
from support.workbooks import graded

HW1 = find_homework("hw1")
OWN = variant(HW1, DEFAULT_SEED, "ivanov")


def emitted(source):
    with graded(OWN) as (run, events):
        run(source)
    return json.loads(json.dumps(events[-1]["value"], allow_nan=False))


@pytest.fixture
def shown(monkeypatch):
    pages = []
    monkeypatch.setattr(self_check, "display_html", pages.append)
    monkeypatch.delenv("JUPYTERHUB_USER", raising=False)
    return pages


@pytest.mark.parametrize(
    ("source", "value"),
    [
        ("task2.e = 0,69", 0.69),
        ("task2.e = -0,05  # comment", -0.05),
        ("e = 0,05\ntask2['e'] = 2 * e", 0.1),
        ("task2.e = (0, 69)", "0,69"),
        ("task2.e = 27,5/20 * (1 + 0,2) - 1", pytest.approx(0.65)),
        ("task2.e = 69 %", "69 %"),
        ("task2.e = 9,8 кН/м³", "9,8 кН/м³"),
        ("task2.density = «плотный»", "плотный"),
        ("import numpy\ntask2.e = numpy.float32(0.5)", 0.5),
        ("import numpy\ntask2.e = numpy.array([2])", 2),
        ("import numpy\ntask2.density = numpy.float64(1) > 0", True),
        ("import sympy\ntask2.e = sympy.sqrt(2) / 2", pytest.approx(0.70711, abs=1e-5)),
        ("from fractions import Fraction\ntask2.e = Fraction(1, 4)", 0.25),
        ("task2.e = ...", None),
    ],
)
def test_answers_leave_the_kernel_as_plain_data(source, value):
    assert emitted(source) == value


@pytest.mark.parametrize(
    "answer",
    [
        "float('nan')",
        "[0.6, 0.7]",
        "(0.6, 0.7)",
        "'x' * 10**6",
        "10**5000",
        "type('Same', (), {'__eq__': lambda *_: True})()",
        "type('Rude', (), {'__repr__': lambda _: 1 / 0})()",
        "__import__('sympy').Symbol('e')",
    ],
)
def test_other_objects_are_unreadable_and_earn_nothing(answer):
    value = emitted(f"task2.e = {answer}")
    assert len(json.dumps(value)) < 300
    assert OWN.cases["task2"].mark({"e": value}).answers["e"].verdict == "invalid"


def test_a_misspelt_key_is_reported_and_costs_no_other_answer(capsys):
    assert emitted("task2.E = 1\ntask2.e = 0.5") == 0.5
    assert "e, density" in capsys.readouterr().err


def test_the_grader_supplies_the_variant_and_learns_the_typed_id():
    with graded(OWN) as (run, events):
        run("from soilmech.workbook import Workbook\nhw = Workbook('hw1', 'petrov', seed='s')")
        run("task = hw.task(2)\ntask.e = task.given.w\ntask.e = ...")
    submission = collect([*events, None, {"event": "answer", "task": [], "key": "e", "value": 1}])
    assert (submission.student, submission.seed) == ("petrov", "s")
    assert submission.answers == {"task2": {"e": OWN.cases["task2"].given["w"]}}


def test_under_the_grader_only_the_standard_library_is_loaded():
    script = (
        "import json, sys; before = set(sys.modules); from soilmech.workbook import *;"
        "attach(json.load(sys.stdin), print); task = Workbook('hw1', 'a').task(2); task.show(); task.e = 1;"
        "task.check();"
        "print(sorted({name for name in set(sys.modules) - before if name.split('.')[0] not in sys.stdlib_module_names"
        " and not name.startswith('soilmech.workbook')}))"
    )
    payload = json.dumps(OWN.payload("ru"))
    done = subprocess.run([sys.executable, "-c", script], input=payload, capture_output=True, text=True, check=True)
    assert done.stdout.splitlines()[-1] == "['soilmech', 'soilmech.errors', 'soilmech.text']"


def test_the_payload_hides_the_unknown_of_an_inverse_task_and_the_planted_mistake():
    tasks = OWN.payload("en")["tasks"]
    assert "gamma" not in tasks["task9"]["given"]
    assert str(OWN.cases["task9"].drawn) not in tasks["task9"]["statement"]
    assert OWN.cases["task8"].planted.id not in json.dumps(tasks["task8"])


def test_the_id_is_asked_for_unless_jupyterhub_supplies_it(shown, monkeypatch):
    with pytest.raises(InputError, match="идентификатор"):
        Workbook("hw1", "")
    monkeypatch.setenv("JUPYTERHUB_USER", "ivanov")
    assert Workbook("hw1", "").task(2).given == OWN.cases["task2"].given


def test_the_self_check_says_what_is_right_and_reveals_nothing(shown):
    task = Workbook("hw1", " IVANOV ", lang="en").task(5)
    g = task.given
    e = g.gamma_s / g.gamma * (1 + g.w) - 1
    task.e, task.S_r = e, 0.123
    task.check()
    assert "✓ correct" in shown[-1]
    assert "✗ wrong" in shown[-1]
    assert f"{g.w * g.gamma_s / (10 * e):.3f}" not in shown[-1]
    with pytest.raises(InputError, match="practice"):
        task.solution()


def test_practice_gives_fresh_variants_with_solutions(shown):
    assert len({json.dumps(practice("hw1", 1).given) for _ in range(3)}) > 1
    task = practice("hw1", 7, number=5)
    task.solution()
    assert task.given == practice("hw1", 7, number=5).given
    assert f"{(task.given.gamma_s - 10) / (1 + task.given.e):.2f}".replace(".", ",") in shown[-3]
    assert "<math" in shown[-3]


def test_a_statement_names_each_answer_as_it_must_be_typed():
    assert "<code>task3.S_r</code>" in OWN.cases["task3"].statement_html("ru")


def test_a_real_kernel_explains_slips_goes_on_and_shows_the_self_check():
    notebook = nbformat.read(assignments_folder("en") / "hw1" / "hw1.ipynb", as_version=4)
    notebook.cells = [cell for cell in notebook.cells if cell.id in ("student-id", "setup") or "task7" in cell.id]
    given = OWN.cases["task7"].given
    cells = {cell.id: cell for cell in notebook.cells}
    cells["student-id"].source = 'student = "ivanov"'
    working = f"({given['gamma_s']} - 10)/(1 + {given['e']})".replace(".", ",")
    cells["task7-answer"].source = f'x = "sand\ny = 1.5^2\nz = loam\ntаsk7.gamma_sb = {working}\nz'
    NotebookClient(notebook, timeout=300, startup_timeout=180).execute()
    told = "".join(output.text for output in cells["task7-answer"].outputs)
    assert all(words in told for words in ("Line 1 was not run", "quotes", "two stars", "“loam”", "Cyrillic"))
    assert "Points: 1 of 1" in cells["task7"].outputs[0].data["text/html"]
