"""Released problems take the same keys and give the same results, unless corrections.toml says why not."""

import json
import shutil
import tomllib

import pytest

import soilgrade.cli
import soilmech as sm
import soilmech.cli
from promises.stored import RELEASED, stored
from soilmech.problems import problem_names
from soilmech.steps import Quantity

CASES = stored("problems")
CORRECTIONS = tomllib.loads((RELEASED.parent / "corrections.toml").read_text(encoding="utf-8"))
EXAMPLES = [name for name in CASES if name.startswith(("lab-", "practice-", "textbook-"))]
MAINS = {"soilmech": soilmech.cli.main, "soilgrade": soilgrade.cli.main}
WORDING = ("reason", "warnings")


def differences(released, now, path=""):
    """Where `now` lacks or changes what was released. It may hold more, and may word its sentences anew."""
    if isinstance(released, dict) and isinstance(now, dict):
        kept = [key for key in released if key not in WORDING]
        return [found for key in kept for found in differences(released[key], now.get(key), f"{path}/{key}")]
    same = now == (pytest.approx(released, rel=1e-8, abs=1e-12) if isinstance(released, float) else released)
    return [] if same else [f"{path}: {released!r} became {now!r}"]


def test_every_problem_is_still_there():
    released = {case["problem"] for case in CASES.values()}
    assert len(released) == 42
    assert released - set(problem_names()) == set()


@pytest.mark.parametrize("name", CASES)
def test_a_problem_gives_its_results(name):
    case, correction = CASES[name], CORRECTIONS.get(name, {})
    if correction.get("refused"):
        with pytest.raises(sm.InputError):
            sm.solve(case["problem"], case["given"])
        return
    solution = sm.solve(case["problem"], case["given"])
    standing = {key: value for key, value in case["results"].items() if key not in correction.get("keys", ())}
    assert differences(standing, solution.results) == []
    assert [key for key in standing if solution[key] != solution.results[key]] == []
    assert solution.given == case["given"]
    assert [warning.en for warning in solution.warnings if "Not used" in warning("en")] == []


@pytest.mark.parametrize(("problem", "released"), stored("precision").items(), ids=list(stored("precision")))
def test_a_result_keeps_its_unit_and_the_decimals_that_answers_are_marked_to(problem, released):
    """Other decimals give another tolerance, and so other marks for work that was graded already."""
    cases = [
        name for name in CASES if CASES[name]["problem"] == problem and not CORRECTIONS.get(name, {}).get("refused")
    ]
    steps = [step for name in cases for step in sm.solve(problem, CASES[name]["given"]).steps.values()]
    quantities = [step.subject for step in steps if isinstance(step.subject, Quantity)]
    now = [[quantity.key, quantity.unit.code, quantity.digits] for quantity in quantities]
    corrected = {key.split(".")[-1] for name in cases for key in CORRECTIONS.get(name, {}).get("keys", ())}
    units = {key: unit for name in cases for key, unit in CORRECTIONS.get(name, {}).get("units", {}).items()}
    expected = [[key, units.get(key, unit), digits] for key, unit, digits in released if key not in corrected]
    assert [entry for entry in expected if entry not in now] == []


def test_each_correction_is_of_a_stored_case_and_says_why():
    assert [name for name, correction in CORRECTIONS.items() if name not in CASES or not correction.get("why")] == []


@pytest.mark.parametrize("name", EXAMPLES)
def test_an_example_keeps_its_data(name):
    assert differences(CASES[name]["given"], sm.example(name)) == []


@pytest.mark.parametrize(("command", "lines"), stored("outputs").items(), ids=list(stored("outputs")))
def test_stored_files_give_the_same_json(command, lines, tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(shutil.copytree(RELEASED / "files", tmp_path / "files"))
    program, *words = command.split()
    assert MAINS[program](words) == 0
    printed = [json.loads(line) for line in capsys.readouterr().out.splitlines()]
    assert [found for pair in zip(lines, printed, strict=True) for found in differences(*pair)] == []
