"""Help and usage errors are in the user's language."""

import re

import pytest

import soilgrade.cli
import soilmech.cli

MAINS = {"soilmech": soilmech.cli.main, "soilgrade": soilgrade.cli.main}
ENGLISH = re.compile(r"\b(usage|error|arguments?|options?|invalid|expected|required|ambiguous|show|choose)\b")


@pytest.mark.parametrize(
    ("command", "words"),
    [
        ("soilmech", "не хватает обязательных аргументов"),
        ("soilmech solv", "допустимы"),
        ("soilmech solve a --colour", "неизвестные аргументы: --colour"),
        ("soilmech solve a --html", "аргумент --html: после него нужно одно значение"),
        ("soilmech solve a --json=1", "пишется без значения"),
        ("soilmech solve a --h", "неоднозначно"),
        ("soilmech solve a --lang de", "не подходит"),
        ("soilmech solve --help", "параметры:"),
        ("soilgrade --help", "показать эту справку"),
        ("soilgrade mark", "не хватает обязательных аргументов: FILE"),
        ("soilgrade check hw1 --variants x", "аргумент --variants"),
    ],
)
def test_russian_mode_has_no_english(monkeypatch, capsys, command, words):
    monkeypatch.setenv("SOILMECH_LANG", "ru")
    program, *rest = command.split()
    with pytest.raises(SystemExit) as stopped:
        MAINS[program](rest)
    printed = "".join(capsys.readouterr())
    assert stopped.value.code == (0 if "--help" in rest else 2)
    assert words in printed
    assert ENGLISH.findall(printed) == []


def test_english_mode_is_argparse_s_own(capsys):
    with pytest.raises(SystemExit):
        soilmech.cli.main(["solve", "--lang", "en"])
    assert "soilmech solve: error: the following arguments are required: FILE" in capsys.readouterr().err
