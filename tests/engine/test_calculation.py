import pytest

from soilmech import InputError, solve
from soilmech.display.terminal import blocks_text
from soilmech.display.working import solution_blocks, step_block
from soilmech.norms import quantities as q
from soilmech.norms.identification.phases import VOID_RATIO
from soilmech.norms.sources import DEFINITION
from soilmech.steps import Axis, Calculation, Table, compare
from soilmech.text import Text

LOAM = {"gamma_s": 26.8, "gamma": 20.0, "w": 0.24}
TABLE = Table(
    q.R_0,
    Text.same("R0"),
    DEFINITION,
    Axis(q.e, (0.5, 0.7, 1.0)),
    Axis(q.I_L, (0.0, 1.0)),
    ((300, 250), (250, 180), (200, None)),
)


def shown(calc, key):
    return blocks_text([step_block(calc.steps[key], "en")])


def test_later_steps_follow_an_overridden_value():
    solution = solve("clay-state", LOAM, overrides={"e": 0.9})
    assert solution["S_r"] == pytest.approx(0.24 * 26.8 / 9)
    assert solution["needs_collapse_check"] is True
    assert solution.steps["e"].computed == pytest.approx(0.6616)
    assert "taken from here on: 0.900" in blocks_text(solution_blocks(solution, "en"))


def test_a_rule_sees_the_inputs_the_earlier_steps_and_the_given_data():
    wrong = {"S_r": lambda step: step["w"] * step["gamma"] / (step["e"] * step["gamma_w"])}
    assert solve("clay-state", LOAM, overrides=wrong)["S_r"] == pytest.approx(4.8 / 6.616)


def test_adjust_rounds_every_step():
    def two_decimals(step):
        return round(step.computed, 2) if isinstance(step.computed, float) else step.computed

    assert solve("clay-state", LOAM, adjust=two_decimals).results == {
        "e": 0.66,
        "S_r": 0.97,
        "needs_collapse_check": False,
    }


def test_an_overridden_class_chooses_the_next_scale():
    solution = solve("clay-name", {"w": 0.23, "w_L": 0.28, "w_p": 0.18}, overrides={"soil": "sandy_loam"})
    assert solution["consistency"] == "plastic"


def test_an_impossible_override_is_refused():
    with pytest.raises(InputError, match="пористости"):
        solve("clay-state", LOAM, overrides={"e": -1.0})


def test_parts_prefix_keys_so_that_a_step_can_repeat():
    calc = Calculation(overrides={"second.e": 1.0})
    values = [calc.part(key).formula(VOID_RATIO, **LOAM) for key in ("first", "second")]
    assert values == [pytest.approx(0.6616), 1.0]
    with pytest.raises(TypeError, match=r"first\.e"):
        calc.part("first").formula(VOID_RATIO, **LOAM)


def test_a_table_reading_shows_its_cells_and_both_interpolations():
    calc = Calculation()
    assert calc.read(TABLE, 0.55, 0.2) == pytest.approx(290 + 0.25 * (236 - 290))
    text = shown(calc, "R_0")
    assert "300 + (0.2 − 0)/(1 − 0)·(250 − 300) = 290" in text
    assert "290 + (0.55 − 0.5)/(0.7 − 0.5)·(236 − 290) = 277" in text


def test_a_cell_beside_a_dash_can_be_read():
    assert TABLE.read(0.7 + 0.3, 0).value == 200


@pytest.mark.parametrize(("row", "column", "words"), [(1.2, 0, "e from 0.5 to 1"), (0.8, 0.5, "has no value")])
def test_off_the_table_is_an_error(row, column, words):
    with pytest.raises(InputError) as raised:
        TABLE.read(row, column)
    assert words in raised.value.text.en


def test_an_inequality_is_printed_with_the_digits_that_make_it_true():
    calc = Calculation()
    assert calc.check(q.ok, compare(q.S_r.of(0.80004), "<=", 0.8)) is False
    assert "S_r = 0.80004 > 0.8" in shown(calc, "ok")
