"""Cells as beginners type them, run by IPython's own shell."""

import ast
import builtins
import inspect
import json
import statistics
import sys
import textwrap

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from IPython.core.interactiveshell import InteractiveShell
from traitlets.config import Config

from soilmech.homework import collect
from soilmech.workbook import Workbook, attach, typing_slips
from soilmech.workbook.cell_slips import mend_cell
from soilmech.workbook.slip import GUARD

KEYS = ["a", "z", "e", "I_L", "gamma_c2", "soil", "ok", "bottom2.alpha", "EGE-1.e", "EGE-1.soil"]
TASK = {"given": {"w": 0.25, "c": 12}, "keys": KEYS, "names": ["soil", "ok", "EGE-1.soil"], "statement": ""}
CODING = {"given": {}, "keys": ["f"], "statement": "", "probing": {"parameters": ["x"], "probes": [[1.5], [2.0]]}}


class Notebook:
    def __init__(self, lang):
        self.shell = InteractiveShell(config=Config(HistoryManager={"enabled": False}))
        self.events, self.slips = [], []
        payload = {"format": 1, "lang": lang, "tasks": {"task5": TASK, "task6": CODING}}
        attach(payload, self.events.append, self.shell)
        typing_slips.install(self.shell, lang, self.slips.append)

    def run(self, cell):
        return self.shell.run_cell(cell)

    def answers(self, task="task5"):
        return collect(self.events).answers.get(task, {})


@pytest.fixture
def opened(monkeypatch):
    monkeypatch.setattr(Workbook, "_graded", None)
    monkeypatch.setattr(builtins, GUARD, None, raising=False)
    monkeypatch.setitem(sys.modules, "__main__", sys.modules["__main__"])  # a new shell replaces it
    return Notebook


def between_two_answers(lines):
    return f"task5.a = 1  # первый\n{lines}\ntask5.z = 2  # it's the last\n"


@pytest.mark.parametrize(
    ("typed", "key", "meant"),
    [
        ("task5.I_L = I_L = -0,25", "I_L", -0.25),
        ("I_L = task5.I_L = -0,05", "I_L", -0.05),
        ("I_L = -0, 25\ntask5.I_L = I_L", "I_L", -0.25),
        ("if True: task5.I_L = -0,25", "I_L", -0.25),
        ("x = 1; task5.I_L = -0,25", "I_L", -0.25),
        ("task5.e = task5.given.w * 0,5 + max(1,2)", "e", 2.125),
        ("task5.e = (0,5 +\n    0,25)", "e", 0.75),
        ("task5.I_L = −0.25", "I_L", -0.25),
        ("task5.I_L = –0,25  # показатель — текучести", "I_L", -0.25),
        ("task5.e = 3² × 2", "e", 18),
        ("task5.e\N{NO-BREAK SPACE}= 3", "e", 3),
        ("task5.e = ...0.69", "e", 0.69),
        ("task5.e = 16°24'", "e", "16°24'"),
        ("task5.e = >9", "e", ">9"),
        ("task5.e = −9,8 кН/м³", "e", "−9,8 кН/м³"),
        ("  task5.e = 3", "e", 3),
        ("task 5.e = 3", "e", 3),
        ("tаsk5.e = 3", "e", 3),
        ("task5.gamma_с2 = 1.1", "gamma_c2", 1.1),
        ("gamma_с2 = 1.1\ntask5.gamma_c2 = gamma_c2", "gamma_c2", 1.1),
        ("task5.e = task5.given.с", "e", 12),
        ("task5.bottom2.alpha = 0.3", "bottom2.alpha", 0.3),
        ("task5.bottom2.alpha = 0,3\ntask5.e = 2 * task5['bottom2'].alpha", "e", 0.6),
        ("task5.EGE-1.e = 0,7", "EGE-1.e", 0.7),
        ('task5["ИГЭ-1.e"] = 0.7', "EGE-1.e", 0.7),
        ('task5.soil = "суглинок  # название', "soil", "суглинок"),
        ('task5.soil = суглинок"', "soil", "суглинок"),
        ("task5.soil = \"sandy loam'", "soil", "sandy loam"),
        ("task5.soil = «супесь» if 1 > 2 else «глина»", "soil", "глина"),
        ("task5.soil = суглинок", "soil", "суглинок"),
        ('task5["EGE-1.soil"] = sandy loam', "EGE-1.soil", "sandy loam"),
        ("task5.soil = semi-hard", "soil", "semi-hard"),
        ("task5.ok = not needed", "ok", "not needed"),
        ("loam = 'clay'\ntask5.soil = loam", "soil", "clay"),
        ("if 1 > 2\n    task5.e = 1\nelse\n    task5.e = 3", "e", 3),
        ("if 1 > 2:\n    task5.e = 1 +\nelse:\n    task5.e = 3", "e", 3),
        ("if 2 > 1:\n    task5.I_L = oops\n    task5.e = 3", "e", 3),
        ("%time x = 3\n!echo it's\ntask5.e = x\ny = (", "e", 3),
    ],
)
def test_a_slip_with_one_meaning_costs_nothing(opened, typed, key, meant):
    notebook = opened("ru")
    assert notebook.run(between_two_answers(typed)).success
    assert [notebook.answers().get(one) for one in ("a", key, "z")] == [1, meant, 2]


@pytest.mark.parametrize("lang", ["ru", "en"])
@pytest.mark.parametrize(
    ("typed", "in_russian", "in_english"),
    [
        ("task5.e = 1.5^2", "звёздочками", "two stars"),
        ("task5.e = (1 + 2", "скобок", "bracket"),
        ("task5.e = (1 +\n         2 * (3", "скобок", "bracket"),
        ("task5.e = 1 + 2)", "скобок", "bracket"),
        ("task5.e = 2(1 + 2)", "умножение", "multiplication"),
        ("task5.e = 1 +", "пропущен", "missing"),
        ("task5.e =", "значением", "with a value"),
        ("task5.e = gama", "не определено", "not defined"),
        ("task5.e = sqrt(2)", "from math import sqrt", "from math import sqrt"),
        ("task5.e = task5.given.W", "В условии нет", "not given"),
        ("task5.e = 1 / 0", "на ноль", "by zero"),
        ("task5.e = round(0,693, 2)", "точкой", "a point"),
        ("task5.e = print(0.5)", "без print", "without print"),
        ("task5.e == 0.5", "одним знаком", "one equals sign"),
        ("task5.e: 0.5", "одним знаком", "one equals sign"),
        ("task5.bottom3.alpha = 1", "нет ответа", "no answer"),
        ("ответ получился такой", "после #", "after #"),
        ('x = "суглинок\ntask5.soil = x', "кавычки", "quotes"),
        ("if 1 = 1:\n    task5.e = 1\nelse:\n    task5.e = 2", "==", "=="),
        ("if 1 > 2:\ntask5.e = 1\nelse:\ntask5.e = 2", "отступы", "indentation"),
        ("if 1 > 2:\n    x = 1\n  task5.e = 1", "отступы", "indentation"),
        ("else:\n    task5.e = 1", "отступы", "indentation"),
        ("Ответ:", "после #", "after #"),
        ("return 5", "отступы", "indentation"),
        ("for x in range(3:\n    task5.e = x", "скобок", "bracket"),
        ("def f(x):\n    return x +\ntask5.e = f(1)", "В функции f", "In the function f"),
    ],
)
def test_any_other_slip_costs_its_own_line_and_is_explained(opened, capsys, lang, typed, in_russian, in_english):
    notebook = opened(lang)
    assert notebook.run(between_two_answers(typed)).success
    assert notebook.answers() == {"a": 1, "z": 2}
    assert (in_russian if lang == "ru" else in_english) in capsys.readouterr().err


@pytest.mark.parametrize("slip", ["e = 0.5 +", "e = oops", "if oops:\n    e = 1", "e = task5.I_L = (1"])
def test_a_value_left_from_an_earlier_task_is_not_used_after_a_slip(opened, slip):
    notebook = opened("en")
    notebook.run("e = 9")
    notebook.run(f"{slip}\nx = 2 * e\ntask5.e = x\ntask5.a = sum(e for e in [1])\ne = 3\ntask5.z = e")
    assert notebook.answers() == {"a": 1, "z": 3}
    assert [slip.outcome for slip in notebook.slips] == ["failed", "skipped", "skipped"]
    assert [slip.line for slip in notebook.slips][:1] == [1]


def test_a_misspelt_key_never_replaces_an_answer(opened):
    notebook = opened("en")
    notebook.run("task5.I_L = 0.3\ntask5.IL = 30")
    assert notebook.answers() == {"I_L": 0.3}


def test_a_whole_power_keeps_its_meaning_and_gets_a_warning(opened, capsys):
    notebook = opened("en")
    notebook.run("task5.e = 2^3")
    assert notebook.answers() == {"e": 1}
    assert "x**2" in capsys.readouterr().err


def test_a_function_that_prints_is_told_from_one_not_yet_written(opened, capsys):
    notebook = opened("en")
    notebook.run("def f(x):\n    ...\ntask6.f = f")
    assert notebook.answers("task6") == {}
    notebook.run("def f(x):\n    print(x)\ntask6.f = f")
    assert notebook.answers("task6") == {"f": {"prints": True}}
    notebook.run("def f(x):\n    print(x)\n    return x\ntask6.f = f")
    assert notebook.answers("task6") == {"f": {"outputs": [1.5, 2.0]}}
    assert not capsys.readouterr().out


def test_a_cell_keeps_its_value_and_its_deliberate_stops(opened):
    notebook = opened("en")
    assert notebook.run("x = 2\nx + 1").result == 3
    assert notebook.run("oops").result is None
    assert notebook.run("%reset -f\n1 + 1").result == 2
    assert notebook.run("pwd").result
    for stop in ("assert 1 > 2", "raise ValueError", "def f(): raise KeyError\nf()"):
        assert not notebook.run(f"{stop}\nwent_on = 1").success
    assert notebook.run("try:\n    oops\nexcept NameError:\n    y = 5\ny").result == 5
    assert "went_on" not in notebook.shell.user_ns


@pytest.mark.parametrize(
    "cell",
    [
        *("a, b = 1,2", "x = [1,2]", "x = 1,2,3", "x = 0.6,0.7", "x = max(1,2)", "x = (1,2)", "x = 1, 2"),
        *("task1.e = 2 if a else 3", "task1.e = 7 % 2", "task1.e = 1e-3", "task1.ok = x in (1,2)", "x: tuple = 1,2"),
        *("task1.e = round(x*2,3)", "task1.e = (1,2)[i]", "task1.e = t[1,2]", "task1.e = sum((1,2))"),
        *('s = """\ne = 0,5\n"""', "sizes = 2,5\nfor size in sizes: pass", "def f():\n    return 1,2", "s = '−5 × 2'"),
        *("d = dict(\n    a=1,\n    b=2,\n)", "%matplotlib inline\nx = !ls\nlen?", "x = 1 + \\\n    2"),
        *(textwrap.dedent(inspect.getsource(module)) for module in (statistics, json.decoder, textwrap)),
    ],
    ids=lambda cell: cell[:30],
)
def test_correct_python_is_left_as_it_is(cell):
    assert mend_cell(cell, {}, "ru") == (cell, [])


PIECES = [
    *"()[]\"':=,#\\−^ \t",
    "\n",
    "\n    ",
    "if ",
    "else",
    "def f",
    "return ",
    "task5.e",
    " = ",
    "0,05",
    "x",
    "try",
]


@settings(max_examples=300, derandomize=True, deadline=None)
@given(st.lists(st.sampled_from(PIECES), max_size=14))
def test_any_cell_is_made_to_compile_line_for_line(pieces):
    cell = "task5.a = 1\n" + "".join(pieces) + "\n"
    mended, _ = mend_cell(cell, {}, "ru")
    assert mended.count("\n") == cell.count("\n")
    assert ast.unparse(ast.parse(mended).body[0]) == "task5.a = 1"
