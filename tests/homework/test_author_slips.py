"""Each slip is made in the authoring guide's example, and must be reported at its own line."""

import pytest

from soilmech import solve
from soilmech.errors import InputError
from soilmech.homework import fairness, homeworks, load_module, variant
from soilmech.homework.proofreading import typos
from support.authors import MODULE, TABLES, modules_forgotten


@pytest.fixture
def edited(tmp_path):
    """Loads the example with one edit; returns the homework and where the message must point."""

    def load(old, new, blamed=None):
        assert old in MODULE
        text, path = MODULE.replace(old, new, 1), tmp_path / "mine.py"
        path.write_text(text, encoding="utf-8")
        line = text.count("\n", 0, text.index(blamed or new)) + 1
        return load_module(path)[0], f"{path}, line {line}: "

    with modules_forgotten():
        yield load


@pytest.mark.parametrize(
    ("old", "new", "blamed", "cause"),
    [
        ("draw.number(5.5, 9.0, 0.1)", "draw.numbr(5.5, 9.0, 0.1)", None, "numbr"),
        ("draw.number(5.5, 9.0, 0.1)", "draw.number(9.0, 5.5, 0.1)", None, "empty range"),
        ("draw.number(5.5, 9.0, 0.1)", "{5.5}", 'id="task1"', "set"),
        ('"H/L"', '"H/l"', None, "inputs"),
        ('"H/L"', '"H/(L"', None, "Error"),
        ('"H/L"', '"tg(H)/L"', None, "tg"),
        ("k=given.number(k), i=gradient", "k=given.number(k), j=gradient", None, "'j'"),
        ('unknown="k"', 'unknown="kk"', 'id="task3"', "kk"),
        ('ask=["i", "v"', 'ask=["ii", "v"', 'id="task1"', "ii"),
    ],
)
def test_a_slip_in_a_generator_or_formula_is_one_message(edited, old, new, blamed, cause):
    homework, place = edited(old, new, blamed)
    with pytest.raises(InputError) as raised:
        variant(homework, "seed", "student")
    assert raised.value.text.en.startswith(place)
    assert cause in raised.value.text.en


SPARE = 'mistake("spare", Text.same("a"), Text.same("b"), {})\n\n\ndef pit'


@pytest.mark.parametrize(
    ("old", "new", "cause"),
    [
        ('step["L"] / step["H"]', 'step["l"] / step["H"]', "KeyError: 'l'"),
        ('step["v"] * step["n"]', 'stp["v"] * step["n"]', "stp"),
        ('redo(step, i=step["H"])', 'redo(step, j=step["H"])', "head-for-gradient"),
        ("def pit", SPARE.format('{"uu": lambda step: 1.0}'), "no step “uu”"),
        ("def pit", SPARE.format('{"u": lambda step: None}'), "spare"),
        ("def pit", SPARE.format('{"u": lambda step: 1.0}, problems=["sepage"]'), "no problem “sepage”"),
        ("def pit", SPARE.format('given=lambda given: {"L": given["l"]}, problems=["seepage"]'), "'l'"),
        ("def pit", SPARE.format('given=lambda given: {"z": given["L"]}, problems=["seepage"]'), "“z”"),
        ("points=3,", 'points=3, weights={"uu": 2},', "“uu”"),
        ("points=3,", 'points=3, faint=["time-porosity"],', "“time-porosity”"),
        ("points=3,", 'points=3, lesson="practise-02",', "“practise-02”"),
        ("mistakes=[UP", 'lines=["i", "v", "u", "save"], mistakes=[UP', "“save”"),
        ("def pit", 'problem("seepage", Text.same("again"))(seepage)\n\n\ndef pit', "second time"),
    ],
)
def test_a_typo_that_raises_nothing_is_found(edited, old, new, cause):
    homework, place = edited(old, new)
    (typo,) = typos(homework)
    assert typo.en.startswith(place)
    assert cause in typo.en


def test_right_names_pass_and_an_edited_module_is_loaded_again(edited):
    assert typos(edited("points=3,", 'points=3, weights={"uu": 2},')[0])
    right = 'points=3, weights={"u": 2}, faint=["times-porosity"], lesson="practice-02",'
    assert typos(edited("points=3,", right)[0]) == []


def test_the_courses_own_homework_has_no_typos(monkeypatch):
    monkeypatch.setattr("soilmech.homework.proofreading._CASES_TRIED", 3)
    assert [typo.en for homework in homeworks().values() for typo in typos(homework)] == []


def test_the_guides_tables_are_read(tmp_path):
    (tmp_path / "slopes.py").write_text(TABLES, encoding="utf-8")
    with modules_forgotten():
        load_module(tmp_path / "slopes.py")
        assert solve("pit-slope", {"phi": 25}).results == {"m": 1.25, "kind": "flat", "M_q": 4.11}


def test_the_check_fails_on_a_typo(edited):
    homework, place = edited("points=3,", 'points=3, weights={"uu": 2},')
    report = fairness.check(homework, variants=2)
    assert not report.passed
    assert f"✗ {place}" in report.text("en")
