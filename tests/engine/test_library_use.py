"""The library as a person meets it in a script or a notebook."""

import copy
import io
import json
import math
import pickle
import sys
import tomllib
from pathlib import Path

import pytest
import sympy
from IPython.core.interactiveshell import InteractiveShell
from IPython.utils.capture import capture_output

import soilmech as sm
from soilmech.norms import quantities as q
from soilmech.problems.examples import example_names, load_example
from soilmech.steps import Calculation, Formula
from soilmech.text import Text

SAND = {"gamma_s": 27, "e": 0.7}


@pytest.fixture(autouse=True)
def english(monkeypatch):
    monkeypatch.setenv("SOILMECH_LANG", "en")


@pytest.fixture
def script(monkeypatch):
    monkeypatch.setattr("IPython.get_ipython", lambda: None)


def test_the_version_is_the_distribution_s():
    project = tomllib.loads((Path(__file__).parents[2] / "pyproject.toml").read_text(encoding="utf-8"))
    assert sm.__version__ == project["project"]["version"]
    assert isinstance(sm.solve("buoyant-weight", SAND), sm.Solution)
    assert "weak-layer" in sm.problem_names()


def test_a_warning_is_words_and_still_has_both_languages():
    (warning,) = warnings = sm.solve("buoyant-weight", SAND | {"colour": 1}).warnings
    words = "Not used in the calculation: colour."
    assert (str(warning), f"{warning}", "".join(warnings), warning("en"), warning.en) == (words,) * 5
    assert (repr(warnings), json.dumps(warnings)) == (repr([words]), json.dumps([words]))
    assert warning("ru") == "В расчёте не использованы: colour."
    assert Text(warning.ru, words) in {warning}
    assert "colour" in warning
    assert pickle.loads(pickle.dumps(warning))("ru") == copy.deepcopy(warning)("ru") == warning.ru


def test_show_prints_text_in_a_script(script, capsys):
    sm.show(sm.solve("buoyant-weight", SAND))
    printed = capsys.readouterr().out
    assert "γ_sb = " in printed
    assert "text/html" not in printed


def test_show_spells_out_what_a_windows_code_page_lacks(script, monkeypatch):
    monkeypatch.setattr(sys, "stdout", io.TextIOWrapper(io.BytesIO(), encoding="cp1251"))
    sm.show(sm.solve("buoyant-weight", SAND))
    sys.stdout.seek(0)
    assert "gamma_sb = (gamma_s - gamma_w)/(1 + e)" in sys.stdout.read()


def test_a_solution_displays_in_a_notebook():
    shell = InteractiveShell.instance()
    try:
        with capture_output() as captured:
            shell.display_formatter.ipython_display_formatter.enabled = True
            shell.display_formatter.format(sm.solve("buoyant-weight", SAND))
    finally:
        InteractiveShell.clear_instance()
    assert r"\gamma" in captured.outputs[0].data["text/html"]


def test_a_verdict_says_which_keys_it_ignores(script, capsys):
    given = sm.example("practice-14")
    sm.show(sm.solve("strip-footing", given), "ok")
    assert "ignoring" not in capsys.readouterr().out
    solution = sm.solve("strip-footing", given | {"wind": 40})
    sm.show(solution, "ok")
    assert "(ignoring the given wind)" in capsys.readouterr().out
    assert solution["ok"] is True


@pytest.mark.parametrize(
    ("call", "hint"),
    [
        (lambda: sm.solve("strip_foting", {}), "Did you mean strip-footing?"),
        (lambda: sm.example("practise-14"), "Did you mean practice-14?"),
        (lambda: sm.solve("buoyant-weight", {"gama_s": 27, "e": 0.7}), "spelling of the key 'gama_s'"),
        (lambda: sm.show(sm.solve("buoyant-weight", SAND), "gama_sb"), "Did you mean gamma_sb?"),
    ],
)
def test_a_misspelt_name_gets_a_suggestion(call, hint):
    with pytest.raises(sm.InputError) as refusal:
        call()
    assert hint in str(refusal.value)


def test_an_unused_key_that_resembles_an_optional_one_gets_a_suggestion():
    (warning,) = sm.solve("buoyant-weight", SAND | {"gamma_water": 9.81}).warnings
    assert "Is gamma_water meant to be gamma_w?" in warning


@pytest.mark.parametrize(("key", "hint"), [("gama_sb", "Did you mean gamma_sb"), ("gamma_s", "change it in the data")])
def test_an_override_of_no_step_is_reported(key, hint):
    with pytest.warns(UserWarning, match=hint):
        solution = sm.solve("buoyant-weight", SAND, overrides={key: 9})
    assert hint in solution.warnings[0]
    assert solution["gamma_sb"] == pytest.approx(10)


def test_a_formula_takes_the_reader_s_own_symbols():
    expr = sm.formula(sm.solve("buoyant-weight", SAND), "gamma_sb")
    assert expr.subs("gamma_s", 27).subs(sympy.Symbol("gamma_w"), 10).subs({"e": 0.7}) == pytest.approx(10)


def test_a_formula_is_typeset_with_the_lesson_s_symbols():
    typeset = sympy.latex(sm.formula(load_example("practice-14").solve(), "R") ** 2)
    assert r"\gamma ^{\prime}_{\mathrm{II}}" in typeset
    assert "above" not in typeset


def test_every_formula_of_the_examples_evaluates_to_its_step():
    seen = set()
    for solution in (load_example(name).solve() for name in example_names()):
        for key, step in solution.steps.items():
            if not isinstance(step.method, Formula) or step.method in seen:
                continue
            seen.add(step.method)
            values = {}
            for name, value in step.inputs.items():
                is_series = isinstance(value, list | tuple)
                values |= {f"{name}_{i}": x for i, x in enumerate(value, 1)} if is_series else {name: value}
            found = sm.formula(solution, key).xreplace({sympy.Symbol(k): sympy.Float(v) for k, v in values.items()})
            assert math.isclose(float(found), step.computed, rel_tol=1e-9, abs_tol=1e-12), key
    assert any("tand" in formula.expression for formula in seen)


def test_a_sheet_can_go_on_from_an_impossible_value():
    reason = Text.same("")
    assert Calculation(checks_ranges=False).part("layer").take(q.e, -1, reason) == -1
    for sheet, value in ((Calculation(), -1), (Calculation(checks_ranges=False), math.inf)):
        with pytest.raises(sm.InputError):
            sheet.take(q.e, value, reason)
