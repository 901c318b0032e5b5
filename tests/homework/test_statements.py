"""What a statement must say, and must not, in either language."""

import re
from collections import Counter

import pytest

from soilmech.display.blocks import Grid
from soilmech.homework import DEFAULT_SEED, find_homework, homeworks, variant
from soilmech.homework.notebooks.pages import step_name
from soilmech.problems import solve
from soilmech.text import LANGUAGES
from tools.homework import read_wording

SHIPPED = [homework for homework in homeworks().values() if homework.source is None]
CASES = {
    f"{homework.id}.{id}": case
    for homework in SHIPPED
    for id, case in variant(homework, DEFAULT_SEED, "example").cases.items()
}


def words(name, lang):
    return re.sub(r"<[^>]+>", "", CASES[name].statement_html(lang).replace("<sub>", "_").replace("</td>", "|"))


@pytest.mark.parametrize("lang", LANGUAGES)
def test_no_symbol_of_the_data_has_two_meanings_and_no_two_answers_share_a_name(lang):
    for name, case in CASES.items():
        data = [block for block in case.data_blocks(lang) if isinstance(block, Grid) and not block.caption]
        symbols = [row[1] for grid in data[:1] if len(grid.header) == 3 for row in grid.rows if row[1]]
        labels = [step_name(question.subject, question.part)(lang) for question in case.questions]
        assert [one for one, count in Counter(symbols + labels).items() if count > 1] == [], name


@pytest.mark.parametrize("lang", LANGUAGES)
def test_a_graded_statement_casts_no_doubt_on_its_own_tables(lang):
    assert [
        name for name in CASES if re.search("пересказ|не подтвержд|transcription|unconfirmed", words(name, lang))
    ] == []


@pytest.mark.parametrize("lang", LANGUAGES)
def test_a_statement_gives_the_rules_that_its_answers_need_and_no_others(lang):
    assert "d_1 = d + z" in words("hw4.task4", lang)
    assert not re.search(r"d_1 = d (и|and)", words("hw4.task4", lang))
    assert "γ_w·h_w" in words("hw5.task2", lang)
    assert not re.search(r"9[.,]81", words("hw8.task4", lang) + words("hw8.task5", lang))
    assert not re.search("Природная|Natural", words("hw6.task6", lang))
    assert not re.search(r"Слой 2: [^|]*слоя 2|Layer 2: [^|]*layer 2", words("hw5.task1", lang))


@pytest.mark.parametrize("homework", SHIPPED, ids=lambda homework: homework.id)
def test_every_task_has_a_solution_written_by_hand(homework):
    solutions = read_wording(homework, "en").solutions
    assert set(solutions) == {task.id for task in homework.tasks}
    assert [task for task, code in solutions.items() if "soilmech" in code] == []


def test_a_modulus_found_with_the_lessons_thinner_sublayers_is_right():
    for student in map(str, range(6)):
        case = variant(find_homework("hw5"), DEFAULT_SEED, student).cases["task4"]
        at_10_MPa = solve("settlement", case.with_unknown(10) | {"sublayer": 0.2 * case.given["b"]})["s_cm"]
        assert case.mark({"E": round(10 * at_10_MPa / case.given["s_cm"], 1)}).score == 1
