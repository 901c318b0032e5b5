"""Mathematics written twice at once: as LaTeX, and as plain text for a terminal."""

import re
from collections.abc import Iterable
from dataclasses import dataclass

from soilmech.steps import Quantity
from soilmech.text import Lang, format_number

_GREEK = dict(
    zip(
        "αβγδεζηθλμνξπρστφχψωΔΣ",
        "alpha beta gamma delta varepsilon zeta eta theta lambda mu nu xi pi rho sigma tau varphi chi psi omega "  # noqa: SIM905
        "Delta Sigma".split(),
        strict=True,
    )
)
SUBSCRIPTED = re.compile(r"(?<![\w\\])(Δ?(?:[A-Za-zα-ω]|[ΣΔ])′?|\(Δs/L\))_([A-Za-z0-9α-ω]+(?:[,.][A-Za-z0-9]+)?)(?!\w)")
"""A symbol inside running text, such as `γ_s`, as its base and its subscript."""


@dataclass(frozen=True)
class Math:
    latex: str
    plain: str

    def __add__(self, other: "Math") -> "Math":
        return Math(self.latex + other.latex, self.plain + other.plain)

    def inside(self, latex: str, plain: str) -> "Math":
        """Put this in place of the `#` of each template."""
        return Math(latex.replace("#", self.latex), plain.replace("#", self.plain))

    def bracketed(self) -> "Math":
        return self.inside(r"\left(#\right)", "(#)")

    def join(self, parts: Iterable["Math"]) -> "Math":
        listed = list(parts)
        return Math(self.latex.join(part.latex for part in listed), self.plain.join(part.plain for part in listed))


NOTHING = Math("", "")
EQUALS = Math("= ", "= ")
SPACE = Math(" ", " ")
SIGNS = {
    "<": Math(r" \lt ", " < "),
    "<=": Math(r" \le ", " ≤ "),
    ">": Math(r" \gt ", " > "),
    ">=": Math(r" \ge ", " ≥ "),
}


def symbol(written: str, lang: Lang = "en") -> Math:
    if lang == "ru":
        written = written.replace(".", ",")
    base, _, subscript = written.partition("_")
    latex = _letters(base).replace("′", "'").replace("%", r"\%")
    if subscript:
        latex += f"_{{{_letters(subscript).replace(',', '{,}')}}}"
    return Math(latex, written)


def number(value: float, lang: Lang, digits: int | None = None) -> Math:
    written = format_number(value, lang, digits)
    latex = re.sub(r"e\+?(−?\d+)", r" \\cdot 10^{\1}", written)
    return Math(latex.replace("−", "-").replace(",", "{,}"), written)


def unit(quantity: Quantity, lang: Lang) -> Math:
    """The unit as it follows a number."""
    label = quantity.unit.label(lang)
    if not label:
        return NOTHING
    if label == "°":
        return Math(r"^{\circ}", label)
    if label == "%":
        return Math(r"\ \%", " %")
    latex = rf"\text{{{label}}}".replace("²", r"}^2\text{").replace("³", r"}^3\text{")
    latex = latex.replace("⁻¹", r"}^{-1}\text{").replace("·", r"}{\cdot}\text{").replace(r"\text{}", "")
    return Math(rf"\ {latex}", f" {label}")


def _letters(written: str) -> str:
    """Greek letters become commands; a word stands upright."""
    upright = re.sub(r"[A-Za-z]{3,}|II", lambda word: rf"\mathrm{{{word[0]}}}", written)
    upright = re.sub(r"[А-Яа-я]+", lambda word: rf"\text{{{word[0]}}}", upright)
    return "".join(rf"\{_GREEK[letter]} " if letter in _GREEK else letter for letter in upright).strip()
