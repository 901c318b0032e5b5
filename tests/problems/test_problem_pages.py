"""The index of docs/problems stays true."""

import json
import re
from pathlib import Path

from soilmech.cli import main
from soilmech.problems import problem_names

INDEX = (Path(__file__).parents[2] / "docs" / "problems" / "README.md").read_text(encoding="utf-8")


def test_every_problem_is_listed():
    assert [name for name in problem_names() if f"`{name}`" not in INDEX] == []


def test_the_sample_file_gives_the_sample_output(tmp_path, capsys):
    samples = dict(re.findall(r"```(\w+)\n(.*?)```", INDEX, re.S))
    (tmp_path / "sample.toml").write_text(samples["toml"], encoding="utf-8")
    assert main(["solve", str(tmp_path / "sample.toml"), "--json"]) == 0
    assert json.loads(capsys.readouterr().out) == json.loads(samples["json"])
