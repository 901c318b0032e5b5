import pytest
from hypothesis import given
from hypothesis import strategies as st

from soilmech.display import printer
from soilmech.display.html import mathml, text_html
from soilmech.errors import InputError
from soilmech.norms import quantities as q
from soilmech.norms.sources import DEFINITION
from soilmech.steps import Formula, Quantity
from soilmech.text import Text, format_number
from support.arithmetic import evaluate_latex, evaluate_plain

a, b, c, y = (Quantity(key, key, Text.same(key), digits=2) for key in "abcy")


def formula(expression):
    return Formula(
        y, expression, [quantity for quantity in (a, b, c) if quantity.key in _names(expression)], DEFINITION
    )


def _names(expression):
    return "".join(letter if letter.isalpha() else " " for letter in expression).split()


def plain(declared, lang="en", **inputs):
    return " ".join(piece.plain for piece in printer.equation(declared, declared.result, inputs, lang))


def test_terms_keep_the_order_written():
    assert (
        plain(formula("c/b*(1 + a) - 1"), a=0.26, b=19.8, c=26.6)
        == "y = c/b·(1 + a) − 1 = 26.6/19.8·(1 + 0.26) − 1 = 0.69"
    )


def test_negative_numbers_get_brackets():
    assert plain(formula("a - b*c"), a=1, b=-2, c=3) == "y = a − b·c = 1 − (−2)·3 = 7.00"


def test_russian_has_the_decimal_comma_tg_and_degrees():
    earth = Formula(y, "a*tand(45 - phi/2)**2", (a, q.phi), DEFINITION)
    assert plain(earth, "ru", a=1.5, phi=30) == "y = a·tg²(45° − φ/2) = 1,5·tg²(45° − 30°/2) = 0,50"
    assert "tan²" in plain(earth, "en", a=1.5, phi=30)


def test_a_sum_over_layers_is_written_out():
    mean = formula("total(a*b)/total(b)")
    assert plain(mean, a=[18, 19], b=[1.2, 2.2]) == "y = Σ(a_i·b_i)/Σ(b_i) = (18·1.2 + 19·2.2)/(1.2 + 2.2) = 18.65"


def test_a_substitution_gains_digits_when_the_result_needs_them():
    assert plain(formula("1000*a"), a=2 / 3) == "y = 1000·a = 1000·0.66667 = 666.67"


SHAPES = (
    "a - (b - c)",
    "a - (b + c)*2",
    "a/(b/c)",
    "a/b/c",
    "a/(b*c)",
    "-a*b + c",
    "-(a + b)/c",
    "(a + b)**2 - c**3",
    "a**2/(1 - b**2*c)",
    "sqrt(a**2 + b**2) - c",
    "Abs(a - b)*c",
    "least(a, b) + greatest(b, c/2)",
    "a*pi/4 - 1/b + c",
    "atand(a/b)*sind(c)",
    "a - b/c*(1 - a)",
    "10**(-a/9)*b*c",
)
numbers = st.floats(-9, 9).filter(lambda x: abs(x) > 0.2)


@pytest.mark.parametrize("expression", SHAPES)
@given(values=st.tuples(numbers, numbers, numbers))
def test_the_printed_substitution_evaluates_to_the_printed_result(expression, values):
    declared, inputs = formula(expression), dict(zip("abc", values, strict=True))
    try:
        value = declared(**inputs)
    except InputError:
        return  # A zero denominator.
    pieces = printer.substituted(declared, inputs, 2, "ru")
    printed = evaluate_plain(format_number(value, "ru", 2))
    assert evaluate_plain(" ".join(piece.plain for piece in pieces)) == pytest.approx(printed, abs=0.00501, rel=1e-6)
    assert evaluate_latex(" ".join(piece.latex for piece in pieces)) == pytest.approx(printed, abs=0.00501, rel=1e-6)


@pytest.mark.parametrize("expression", ["a/b", "sqrt(b - a)", "(b - a)**0.3", "log(b)*a"])
def test_an_undefined_formula_is_an_error_not_nan(expression):
    with pytest.raises(InputError) as raised:
        formula(expression)(a=1, b=0)
    assert "b = 0" in raised.value.text.en


def test_people_round_halves_up():
    assert [format_number(x, "ru", 2) for x in (0.125, 2.675, -0.001, -1.5)] == ["0,13", "2,68", "0,00", "−1,50"]


def test_mathml_keeps_a_decimal_comma_inside_the_number():
    assert "<mn>0,26</mn>" in mathml(r"w = 0{,}26 \lt 1")


def test_text_stays_text():
    assert text_html("<b>$x$ γ_s") == "&lt;b&gt;<span>$</span>x<span>$</span> γ<sub>s</sub>"
