"""Answers in people's own words. A line of the table is `key | code | phrase; phrase`, and `?` is no code."""

from pathlib import Path

import pytest

from soilmech.homework import DEFAULT_SEED, find_homework, homeworks, variant
from soilmech.homework.reading.answers import Context, read_answer
from soilmech.homework.reading.unreadable import Unreadable
from soilmech.norms import quantities as q
from soilmech.norms import units
from soilmech.norms.identification import clay, sand
from soilmech.norms.identification.varieties import VARIETIES
from soilmech.problems import solve
from soilmech.steps import Category, Quantity
from soilmech.text import LANGUAGES, Text

ASKED = {
    question.subject.key: question.subject
    for homework in reversed(list(homeworks()))
    for case in variant(find_homework(homework), DEFAULT_SEED, "example").cases.values()
    for question in case.questions
    if isinstance(question.subject, Category)
}
PHRASES = (Path(__file__).parents[1] / "data" / "answer_phrases.txt").read_text(encoding="utf-8")
ROWS = [[part.strip() for part in line.split("|")] for line in PHRASES.strip().splitlines()]


def read(typed, subject, context=None):
    try:
        return read_answer(typed, subject, context)
    except Unreadable:
        return "?"


@pytest.mark.parametrize(("key", "code", "phrases"), ROWS, ids=[f"{key}-{code}" for key, code, _ in ROWS])
def test_a_phrase_is_read_as_meant_or_not_at_all(key, code, phrases):
    typed = phrases.split("; ")
    assert {phrase: str(read(phrase, ASKED[key])) for phrase in typed} == dict.fromkeys(typed, code)


@pytest.mark.parametrize("lang", LANGUAGES)
def test_every_term_is_itself_and_never_its_own_negation(lang):
    for category in (*ASKED.values(), *(variety.category for variety in VARIETIES.values())):
        for code, term in category.terms.items():
            assert read(term(lang), category) == code
            assert read(f"{term(lang).upper()}.", category) == code
            assert read(("не " if lang == "ru" else "not ") + term(lang), category) != code


LOAD = Quantity("N", "N", Text.same("N"), units.KN)
LINE_LOAD = Quantity("N", "N", Text.same("N"), units.Unit("kN/m", Text("кН/м", "kN/m")))
LINE_MOMENT = Quantity("M", "M", Text.same("M"), units.Unit("kN*m/m", Text("кН·м/м", "kN·m/m")))


@pytest.mark.parametrize(
    ("quantity", "meant", "phrases"),
    [
        (q.phi, 16.4, "16°24'; 16° 24′; 16 град 24 мин; 16°24'00\"; φ = 16°24’"),
        (q.rho_d, 1.68, "1.68 Mg/m3; 1,68 г/куб.см; 1,68 г/см.куб.; 1680 kg per cubic metre; 1,68 грамма на куб. см"),
        (q.rho_d, 1.68, "1,680 г/см³; 1,680 g/cm3; 1,680; ρ_d = 1,68.; около 1,68"),
        (q.E, 10.1, "10,100 kPa; 10 100 кПа; 10,100,000 Pa; 10,100.0 kPa; 10,1 мегапаскалей"),
        (q.R_0, 245, "245 кН/кв.м; 245 kN/sq m; R_0 = 245 килоньютонов на квадратный метр"),
        (LOAD, 51.5, "51,5 кН/м; 51,5 кН/п.м; 51.5 kN per metre"),
        (LINE_LOAD, 51.5, "51,5 кН; 0.0515 MN; 51,5 кН/пог. м"),
        (LINE_MOMENT, 10.7, "10,7 кН·м; 10.7 kNm; 10,7 кН·м/м"),
        (q.phi, "?", "16°74'; 16,5°24'; <16"),
        (q.R_0, "?", "> 245; R_0 ≥ 245; R != 245; 245 кН/м; 245°24'; не 245"),
        (q.rho_d, "?", "1.68 mg/m3"),
    ],
)
def test_numbers_with_units_in_words_and_minutes(quantity, meant, phrases):
    typed = phrases.split("; ")
    assert {phrase: read(phrase, quantity) for phrase in typed} == dict.fromkeys(
        typed, meant if meant == "?" else pytest.approx(meant)
    )


def test_the_size_of_the_answer_tells_a_decimal_comma_from_one_that_groups_thousands():
    solution = solve("design-resistance", variant(find_homework("hw4"), DEFAULT_SEED, "a").cases["task1"].given)
    R = solution.steps["R"].subject
    assert read("1,250", R, Context(solution, "R", {})) == 1250
    assert read("1,250 MPa", R, Context(solution, "R", {})) == 1250
    assert read("1,250 кПа", R, Context(solution, "R", {})) == 1.25


def test_a_further_attribute_must_be_true_or_follow_from_the_students_other_answers():
    problem = find_homework("hw1").tasks[3].problem
    loam = solve(problem, {"w": 0.24, "w_L": 0.32, "w_p": 0.2})  # I_p = 0.12 and I_L = 0.33

    def soil(typed, **answers):
        return read(
            typed,
            clay.SOIL,
            Context(loam, "soil", answers, lambda own: solve(problem, loam.given, overrides=own).results),
        )

    assert soil("суглинок тугопластичный") == soil("суглинок пылеватый") == "loam"
    assert soil("суглинок текучий") == soil("суглинок рыхлый") == "?"
    assert soil("суглинок текучий", consistency="текучая") == soil("суглинок текучий", I_L=1.2) == "loam"
    assert read("глина тугопластичная", clay.CONSISTENCY, Context(loam, "consistency", {})) == "?"


def test_a_further_attribute_is_checked_against_the_data_too():
    case = variant(find_homework("hw1"), DEFAULT_SEED, "example").cases["task2"]
    assert case.given["sand"] == "fine"
    typed = ("песок мелкий, рыхлый", "песок крупный, рыхлый", "loose silty sand", "суглинок рыхлый")
    assert [read(one, sand.DENSITY, Context(case.solution, "density", {})) for one in typed] == ["loose", "?", "?", "?"]


@pytest.mark.parametrize("typed", ["строка {}", "{}-я строка", "в строке №{}", "Line {}", "{}."])
def test_a_line_of_a_review_may_be_named_in_words(typed):
    case = variant(find_homework("hw1"), DEFAULT_SEED, "example").cases["task8"]
    assert case.mark({"step": typed.format(case.line)}).answers["step"].verdict == "correct"
