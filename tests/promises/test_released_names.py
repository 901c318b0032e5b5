"""Programs and scripts written for the release still find every name, parameter, command and flag."""

import importlib
import inspect

import pytest

import soilgrade.cli
import soilmech.cli
from promises import surface
from promises.stored import stored
from soilmech.norms import units

NAMES = stored("names")
MAINS = {"soilmech": soilmech.cli.main, "soilgrade": soilgrade.cli.main}


def public(module, name):
    """As `from module import name` finds it."""
    return getattr(__import__(module, fromlist=[name]), name)


def faults_of(path, released):
    module, _, dotted = path.partition(":")
    name, _, member = dotted.partition(".")
    found = public(module, name)
    if member and member not in surface.members(found):
        return ["it is gone"]
    if released is None:
        return []
    return surface.broken_calls(released, surface.parameters(getattr(found, member) if member else found))


@pytest.mark.parametrize("name", [name for name in NAMES if "." not in name.partition(":")[2]])
def test_a_name_keeps_its_members_and_parameters(name):
    paths = [path for path in NAMES if path == name or path.startswith(f"{name}.")]
    assert {path: faults for path in paths if (faults := faults_of(path, NAMES[path]))} == {}


@pytest.mark.parametrize("module", ["soilmech", "soilmech.steps", "soilmech.homework", "soilmech.problems"])
def test_a_star_import_gives_what_it_gave(module):
    released = {path.partition(":")[2].partition(".")[0] for path in NAMES if path.startswith(f"{module}:")}
    assert released - set(importlib.import_module(module).__all__) == set()


def test_the_authoring_modules_import_from_their_package():
    assert all(inspect.ismodule(public("soilmech.homework", name)) for name in ("fairness", "pins"))


def test_the_call_for_the_note_keeps_its_parameters():
    """It is later than the stored names, and students' notebooks hold it."""

    def promised(
        self,
        file=None,
        *,
        author="",
        group="",
        teacher="",
        university="",
        department="",
        city="",
        conclusion=None,
        text=None,
        values=None,
    ): ...

    assert faults_of("soilmech.workbook:Workbook.note", surface.parameters(promised)) == []


def test_units_keep_their_meaning():
    released = stored("units")
    now = {name: getattr(units, name) for name in released}
    assert {name: [unit.code, unit.label.ru, unit.label.en, unit.is_fraction] for name, unit in now.items()} == released


@pytest.mark.parametrize(("command", "uses"), stored("commands").items(), ids=list(stored("commands")))
def test_a_command_takes_its_arguments_and_flags(command, uses):
    program, verb = command.split()
    parser = surface.verbs(MAINS[program])[verb]
    for words in uses:
        assert parser.parse_known_args(words)[1] == [], words
        assert {word for word in words if word.startswith("--")} <= parser._option_string_actions.keys()


@pytest.mark.parametrize(
    ("later", "is_compatible"),
    [
        (lambda a, b=1, *, c=None: 0, True),
        (lambda a, b=1, d=2, *, c=None, e=3: 0, True),
        (lambda a=0, b=1, c=None: 0, True),
        (lambda a, *, c=None: 0, False),
        (lambda x, b=1, *, c=None: 0, False),
        (lambda a, d=2, b=1, *, c=None: 0, False),
        (lambda a, *, b=1, c=None: 0, False),
        (lambda a, /, b=1, *, c=None: 0, False),
        (lambda a, b, *, c=None: 0, False),
        (lambda a, b=2, *, c=None: 0, False),
        (lambda a, b=1, *, c=None, d: 0, False),
    ],
)
def test_the_comparison_of_signatures_tells_a_break_from_an_addition(later, is_compatible):
    released = surface.parameters(lambda a, b=1, *, c=None: 0)
    assert (surface.broken_calls(released, surface.parameters(later)) == []) == is_compatible
