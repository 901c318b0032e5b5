import json
import subprocess
import sys

import pytest

from soilgrade.cli import main
from support.classes import soilgrade

VERBS = ["demo", "init", "enrol", "issue", "collect", "assign", "grade", "open", "export", "report", "mark", "check"]
VERBS += ["appeal", "count", "close", "history", "semester", "defence"]


def test_help_loads_neither_nbgrader_nor_the_solver():
    script = (
        "import sys, soilgrade.cli\ntry: soilgrade.cli.main(['--help'])\n"
        "except SystemExit: print([name for name in ('nbgrader', 'sympy') if name in sys.modules])"
    )
    assert subprocess.check_output([sys.executable, "-c", script], encoding="utf-8").endswith("[]\n")


@pytest.mark.parametrize("verb", VERBS)
def test_every_verb_has_an_example(verb, capsys):
    with pytest.raises(SystemExit):
        main([verb, "--help", "--lang", "en"])
    assert f"example:\n  soilgrade {verb} " in capsys.readouterr().out


@pytest.mark.parametrize(
    ("command", "cause"),
    [
        ("grade nowhere", "not a class folder"),
        ("grade {} --homework hw99", "has not been issued"),
        ("issue {} hw99", "no homework"),
        ("demo new --homework hw99", "no homework"),
        ("init new missing.csv", "not found"),
        ("init {} {}/roster.csv", "already holds"),
        ("collect {} hw1", "where to collect"),
        ("collect {} hw1 missing.zip", "no such file"),
        ("assign {} hw1 1=nobody", "no student"),
        ("assign {} hw1 9=sim01", "no submission number 9"),
        ("export {} --worksheet {}/roster.csv", "not a Moodle grading worksheet"),
        ("open {} --root {}/source", "must lie inside"),
        ("mark missing.json", "not found"),
    ],
)
def test_bad_input_gets_one_message(demo, tmp_path, monkeypatch, capsys, command, cause):
    monkeypatch.chdir(tmp_path)
    assert main([word.format(demo) for word in command.split()] + ["--lang", "en"]) == 2
    (message,) = capsys.readouterr().err.splitlines()
    assert cause in message
    assert not list(tmp_path.iterdir())


def test_mark(tmp_path, capsys):
    # Practice example 2: e = 26.6 / 19.8 × 1.26 − 1 = 0.693, a medium sand of medium density.
    problem = {"problem": "sand-density", "given": {"sand": "medium", "gamma_s": 26.6, "gamma": 19.8, "w": 0.26}}
    answers = [{"e": "0,693", "density": "средней плотности"}, {"e": 0.8, "density": "loose"}, {"e": float("nan")}]
    for number, given in enumerate(answers):
        (tmp_path / f"{number}.json").write_text(json.dumps(problem | {"answers": given}), encoding="utf-8")
    soilgrade("mark", *sorted(tmp_path.iterdir()), "--json")
    right, carried, unreadable = map(json.loads, capsys.readouterr().out.splitlines())
    assert (right["score"], carried["score"], unreadable["score"]) == (1, 0.5, 0)
    assert carried["answers"]["density"]["verdict"] == "carried"
    assert unreadable["answers"]["e"]["verdict"] == "invalid"
    soilgrade("mark", tmp_path / "1.json", "--lang", "en")
    assert "50 % of the points" in capsys.readouterr().out
