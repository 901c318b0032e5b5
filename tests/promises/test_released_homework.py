"""Issued variants keep their numbers, and notebooks and modules written for the release still run."""

import hashlib
import json
import re
import subprocess
import sys
from pathlib import Path

import pytest

import soilmech
from promises.stored import RELEASED, code_of, stored, unpack
from soilmech.homework import find_homework, practice, variant
from soilmech.workbook import Workbook

TASKS = stored("variants")
HOMEWORKS = sorted({name.split()[0] for name in TASKS})
SEED, STUDENT = "весна", "0012"


def tasks_of(homework):
    return {name.split()[1]: task for name, task in TASKS.items() if name.split()[0] == homework}


def run(notebook):
    names = {}
    for source in code_of(notebook):
        exec(source, names)
    return names


@pytest.mark.parametrize("homework", HOMEWORKS)
def test_pins_are_as_released(homework):
    """That the generators still draw what the pins' digests say is tested with each homework."""
    (path,) = Path(soilmech.__file__).parent.rglob(f"{homework}.pins.json")
    pins = json.loads(path.read_bytes())["tasks"]
    for name, task in tasks_of(homework).items():
        assert pins[name]["sha256"] == task["sha256"], name
        assert hashlib.sha256(pins[name]["attempts"].encode()).hexdigest() == task["attempts_sha256"], name


@pytest.mark.parametrize("homework", HOMEWORKS)
def test_a_student_keeps_their_variant(homework):
    workbook = Workbook(homework, STUDENT, seed=SEED, lang="ru")
    cases = variant(find_homework(homework), SEED, STUDENT).cases
    for name, task in tasks_of(homework).items():
        assert cases[name].number == task["case"], name
        given = json.loads(json.dumps(workbook.task(name).given))
        assert {key: given.get(key) for key in task["given"]} == task["given"], name
        assert set(task["asks"]) <= {question.key for question in cases[name].questions}, name


@pytest.mark.parametrize("homework", HOMEWORKS)
def test_a_stored_master_runs_and_is_right(homework, tmp_path):
    master = unpack("masters", tmp_path) / f"{homework}.ipynb"
    assert any("answer_from_key(" in source for source in code_of(master))
    names = run(master)
    cases = variant(find_homework(homework), "soilmech", names["student"]).cases
    for name, task in tasks_of(homework).items():
        answers = {key: names[name][key] for key in task["asks"]}
        if task["asks"] == ["f"]:
            assert answers["f"] is not Ellipsis
        else:
            marks = cases[name].mark(answers).as_json()["answers"]
            assert {key: marks[key]["verdict"] for key in answers} == dict.fromkeys(answers, "correct"), name


def test_a_half_done_issued_notebook_runs(tmp_path):
    names = run(unpack("course-folder", tmp_path) / "assignments/en/hw1/hw1.ipynb")
    case = variant(find_homework("hw1"), "soilmech", STUDENT).cases["task7"]
    assert case.mark({"gamma_sb": names["task7"].gamma_sb}).score == 1


def test_a_practice_task_has_the_methods_of_the_students_guide():
    task = practice("hw1", 2)
    task.e = task["e"] = task.given.gamma_s / task.given["gamma"] * (1 + task.given.w) - 1
    for method in (task.show, task.check, task.solution):
        method()
    assert task.e == task["e"] > 0


def test_the_authoring_example_is_fair_and_draws_the_same_variants(tmp_path):
    """In a process of its own, since a loaded module stays loaded."""
    text = (RELEASED / "authoring-example.md").read_text(encoding="utf-8")
    module, check = re.findall(r"```python\n(.*?)```", text, re.DOTALL)
    pins = (unpack("class", tmp_path) / "seepage.pins.json").read_bytes()
    (tmp_path / "seepage.py").write_text(module, encoding="utf-8")
    (tmp_path / "seepage.pins.json").write_bytes(pins)
    script = check.replace("variants=100", "variants=20") + "print(report.passed, report.moved, report.unpinned)"
    done = subprocess.run(
        [sys.executable, "-X", "utf8", "-c", script], cwd=tmp_path, capture_output=True, encoding="utf-8", check=False
    )
    assert done.stdout.splitlines()[-1:] == ["True [] []"], done.stdout + done.stderr
    assert json.loads((tmp_path / "seepage.pins.json").read_bytes())["tasks"] == json.loads(pins)["tasks"]
