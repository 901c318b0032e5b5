import json
import subprocess
import sys

import pytest

from soilmech.cli import main

TOML = '# Суглинок\nproblem = "clay-name"\n[given]\nw = 0.23\nw_L = 0.28\nw_p = 0.18\n'


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "cp1251"])
def test_json_has_one_line_a_file(tmp_path, capsys, encoding):
    path = tmp_path / "моя задача.toml"
    path.write_text(TOML, encoding=encoding)
    assert main(["solve", str(path), "practice-07", "--json"]) == 0
    first, second = map(json.loads, capsys.readouterr().out.splitlines())
    assert first["results"]["consistency"] == "stiff_plastic"
    assert second == {"results": {"gamma_sb": pytest.approx(16.5 / 1.68)}}


@pytest.mark.parametrize(("lang", "line"), [("ru", "(26,5 − 10)/(1 + 0,68) = 9,82 кН/м³"), ("en", "= 9.82 kN/m³")])
def test_the_worked_solution_is_in_the_chosen_language(capsys, lang, line):
    assert main(["solve", "practice-07", "--lang", lang]) == 0
    assert line in capsys.readouterr().out


@pytest.mark.parametrize(
    ("content", "words"),
    [
        (TOML.replace("0.23", "23"), "water content w = 23"),
        (TOML.replace("0.23", "0,23"), "line 4"),
        ('{"problem": "clay-name", "given": {"w": 0.2, "w": 0.3}}', "given twice"),
        ('{"problem": "clay-name"}', "needs the keys"),
        ('{"format": 2, "problem": "clay-name", "given": {}}', "format 2"),
    ],
)
def test_bad_input_gives_one_message_and_status_2(tmp_path, capsys, content, words):
    path = tmp_path / "task.txt"
    path.write_text(content, encoding="utf-8")
    assert main(["solve", str(path), "--lang", "en"]) == 2
    out, error = capsys.readouterr()
    assert (out, error.count("\n")) == ("", 1)
    assert words in error
    assert "task.txt" in error


def test_solving_imports_no_plots_widgets_or_grader():
    script = (
        "import sys; from soilmech.cli import main; main(['solve', 'practice-04']);"
        "sys.exit(bool({'matplotlib', 'ipywidgets', 'nbgrader'} & set(sys.modules)))"
    )
    assert subprocess.run([sys.executable, "-c", script], capture_output=True).returncode == 0


def test_a_bad_file_keeps_its_line_and_does_not_stop_the_others(tmp_path, capsys):
    (tmp_path / "bad.toml").write_text(TOML.replace("0.23", "23"), encoding="utf-8")
    files = ["practice-07", str(tmp_path / "bad.toml"), str(tmp_path / "absent.toml"), "practice-04"]
    assert main(["solve", *files, "--json", "--lang", "en"]) == 2
    out, error = capsys.readouterr()
    assert [list(json.loads(line)) for line in out.splitlines()] == [["results"], ["error"], ["error"], ["results"]]
    assert ["bad.toml" in line for line in error.splitlines()] == [True, False]
    assert main(["solve", *files, "--lang", "en"]) == 2
    assert capsys.readouterr().out.count("\nGiven\n") == 2


@pytest.mark.parametrize(("name", "words"), [("weak-layer", "soilmech describe weak-layer"), ("practice14", "mean")])
def test_a_name_that_is_no_file_is_explained(capsys, name, words):
    assert main(["solve", name, "--lang", "en"]) == 2
    assert words in capsys.readouterr().err


def test_a_profile_has_at_most_500_layers(tmp_path, capsys):
    for count, status in ((500, 0), (501, 2)):
        given = {"b": 1, "d": 1, "p": 100, "layers": [{"h": 1, "gamma": 20, "E": 10}] * count}
        (tmp_path / "p.json").write_text(json.dumps({"problem": "settlement", "given": given}), encoding="utf-8")
        assert main(["solve", str(tmp_path / "p.json"), "--json", "--lang", "en"]) == status
    assert "has 501 items, and the limit is 500" in capsys.readouterr().err
