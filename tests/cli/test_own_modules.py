"""The commands with an author's module. A loaded module stays loaded, hence the subprocesses."""

import json
import re
import subprocess
import sys
from pathlib import Path

import pytest

import soilgrade.cli

GUIDE = (Path(__file__).parents[2] / "docs" / "authoring.md").read_text(encoding="utf-8")
MODULE = re.search(r"```python\n(.*?)```", GUIDE, re.DOTALL)[1]
SEEPAGE = {"problem": "seepage", "given": {"H": 3, "L": 6, "k": 4, "n": 0.4}, "answers": {"i": 0.5, "u": 5}}


@pytest.fixture
def run(tmp_path):
    def command(words, module=MODULE):
        (tmp_path / "own.py").write_text(module, encoding="utf-8")
        (tmp_path / "own.json").write_text(json.dumps(SEEPAGE), encoding="utf-8")
        arguments = [sys.executable, "-m", *words.split(), "--lang", "en"]
        return subprocess.run(arguments, cwd=tmp_path, capture_output=True, encoding="utf-8")

    return command


def test_solve_describe_and_mark_load_a_module(run):
    assert json.loads(run("soilmech solve own.json --module own.py --json").stdout)["results"]["u"] == pytest.approx(5)
    assert json.loads(run("soilgrade mark own.json --module own.py --json").stdout)["score"] == 1
    described = json.loads(run("soilmech describe seepage --module own.py --json").stdout)
    assert (list(described["inputs"]), list(described["results"])) == (["H", "L", "k", "n"], ["i", "v", "u", "safe"])


@pytest.mark.parametrize("command", ["soilmech solve", "soilgrade mark"])
def test_a_slip_in_the_solver_is_one_message_and_the_next_file_is_done(run, command):
    done = run(f"{command} own.json own.json --module own.py --json", MODULE.replace("i=gradient", "i=gradeint"))
    assert (done.returncode, len(done.stdout.splitlines())) == (2, 2)
    assert "own.py, line" in done.stderr
    assert "Traceback" not in done.stderr


def test_check_fails_on_a_taken_name(run):
    done = run("soilgrade check own.py --variants 2 --pin", MODULE.replace('"seepage"', '"permeability"'))
    assert done.returncode == 1
    assert "'permeability' is taken" in done.stdout


def test_check_gives_details(run):
    done = run("soilgrade check own.py --variants 20 --details")
    assert (done.returncode, "gradient-upside-down" in done.stdout) == (0, True)


def test_mark_goes_on_past_a_bad_file(tmp_path, capsys):
    good = {"problem": "buoyant-weight", "given": {"gamma_s": 27, "e": 0.7}, "answers": {"gamma_sb": 10}}
    (tmp_path / "good.json").write_text(json.dumps(good), encoding="utf-8")
    assert soilgrade.cli.main(["mark", str(tmp_path / "absent.json"), str(tmp_path / "good.json"), "--json"]) == 2
    bad, marked = map(json.loads, capsys.readouterr().out.splitlines())
    assert (list(bad), marked["score"]) == (["error"], 1)
