"""What people type before they have read the guide."""

import pytest

from soilmech import InputError, example, solve
from soilmech.homework import mark_problem
from soilmech.workbook.slip import error_advice


@pytest.mark.parametrize(
    ("answer", "verdict"), [("усл. выполнено", "correct"), ("усл. вып.", "correct"), ("усл. не вып.", "wrong")]
)
def test_an_idle_word_may_be_shortened(answer, verdict):
    assert mark_problem("strip-footing", example("practice-14"), {"ok": answer}).answers["ok"].verdict == verdict


@pytest.mark.parametrize("line", ["1.25 * [2 + 3]", "[2 + 3] / 2", "2 * {3}"])
def test_square_brackets_in_arithmetic_are_explained(line):
    with pytest.raises(TypeError) as raised:
        eval(line)
    assert error_advice(raised.value).en.startswith("Arithmetic takes round brackets")


@pytest.mark.parametrize("key", ["\N{CYRILLIC CAPITAL LETTER EM}", "moment"])
def test_a_moment_under_another_key_is_refused(key):
    with pytest.raises(InputError, match=key):
        solve("pad-footing", example("practice-15") | {key: 210})
