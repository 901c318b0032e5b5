"""A reader of printed substitutions that shares no code with the printer: a student with a calculator."""

import math
import re

from soilmech.display.working import step_block
from soilmech.text import LANGUAGES

_DEGREES = {"sin": math.sin, "cos": math.cos, "tg": math.tan, "tan": math.tan}
_NAMES = {name: (lambda x, f=f: f(math.radians(x))) for name, f in _DEGREES.items()}
_NAMES |= dict.fromkeys(("ctg", "cot"), lambda x: 1 / math.tan(math.radians(x)))
_NAMES |= dict.fromkeys(("arctg", "arctan"), lambda x: math.degrees(math.atan(x)))
_NAMES |= {"sqrt": math.sqrt, "pi": math.pi, "ln": math.log, "lg": math.log10, "exp": math.exp}
_NAMES |= {"min": min, "max": max, "abs": abs, "squared": lambda f: lambda x: f(x) ** 2}
_LATEX = (
    ("{,}", "."),
    (r"^{\circ}", ""),
    (r"\left|", "abs("),
    (r"\right|", ")"),
    (r"\left", ""),
    (r"\right", ""),
    (r"\cdot", "*"),
    (r"\pi", "pi"),
    (r"\sqrt", "sqrt"),
    (r"\log_{10}", "lg"),
    (r";\ ", ","),
)
_PLAIN = ((",", "."), ("°", ""), ("·", "*"), ("−", "-"), ("π", "pi"), ("√", "sqrt"), ("log₁₀", "lg"), (";", ","))


def evaluate_latex(latex):
    for old, new in _LATEX:
        latex = latex.replace(old, new)
    latex = re.sub(r"\\operatorname\{(\w+)\}", r"\1", latex)
    latex = re.sub(r"([a-z]+)\^\{2\}", r"squared(\1)", latex)
    while "{" in latex:
        latex = re.sub(r"\\frac\{([^{}]*)\}\{([^{}]*)\}", r"((\1)/(\2))", latex)
        latex = re.sub(r"(?<!\\frac)(?<!\})\{([^{}]*)\}", r"(\1)", latex)
    return eval(latex.replace("^", "**"), {"__builtins__": {}}, _NAMES)


def evaluate_plain(text):
    for old, new in _PLAIN:
        text = text.replace(old, new)
    text = re.sub(r"([a-z]+)²", r"squared(\1)", re.sub(r"\|([^|]*)\|", r"abs(\1)", text))
    return eval(text.replace("²", "**2").replace("³", "**3").replace("^", "**"), {"__builtins__": {}}, _NAMES)


def assert_substitutions_give_results(solution):
    """Returns how many printed lines were checked."""
    checked = 0
    for step in solution.steps.values():
        for lang in LANGUAGES:
            for line in step_block(step, lang).lines:
                *_, substitution, result = [None, *" ".join(piece.plain for piece in line.pieces).split(" = ")]
                if len(line.pieces) < 3 or re.search(r"[A-Za-zα-ωΣ]_|Σ|^\D*$", substitution):
                    continue
                latex = " ".join(piece.latex for piece in line.pieces).split(" = ")[-2]
                printed = re.match(r"−?\d+(?:[.,](\d+))?", result)
                half_unit = 0.5 * 10 ** -len(printed[1] or "") * (1 + 1e-6)
                for value in (evaluate_plain(substitution), evaluate_latex(latex)):
                    assert abs(value - evaluate_plain(printed[0])) <= half_unit, (step.key, substitution, result)
                checked += 1
    return checked
