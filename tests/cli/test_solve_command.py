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
