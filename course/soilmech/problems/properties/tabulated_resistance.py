"""The tabulated resistance R_0 (practice example 11)."""

from soilmech.norms import quantities as q
from soilmech.norms.identification import indices, sand
from soilmech.norms.properties import tabulated_resistance as resistance
from soilmech.norms.settlement.summation import NORM
from soilmech.problems.deviations import declared_in
from soilmech.problems.identification import mistakes as identification_mistakes
from soilmech.problems.identification.voids import review_saturation
from soilmech.problems.properties import mistakes
from soilmech.problems.properties.element_values import read_book
from soilmech.problems.properties.table_arguments import is_sand, read_clay_state, read_clay_type
from soilmech.problems.registry import problem
from soilmech.steps import Calculation, Category, Given
from soilmech.text import Text

_COLLAPSIBLE = q.yes_or_no("collapsible", Text("грунт просадочный", "the soil is collapsible"))
_WETTED = q.yes_or_no("wetted", Text("возможно замачивание", "the soil may be wetted"))
_COMPACTED = q.yes_or_no("compacted", Text("грунт уплотнён", "the soil is compacted"))
_FILLER = Category(
    "filler", Text("заполнитель", "filler"), {"sand": Text("песчаный", "sandy"), "clay": Text("глинистый", "clayey")}
)


@problem(
    "tabulated-resistance",
    Text("Табличное расчётное сопротивление R_0", "Tabulated design resistance R_0"),
    deviations=declared_in(identification_mistakes, mistakes),
)
def tabulated_resistance(calc: Calculation, given: Given) -> None:
    if given.has(NORM):
        given.choice(NORM)  # The course has one edition of the other tables, which serves for both.
    if given.has(indices.COARSE_SOIL):
        _coarse_resistance(calc, given)
    elif is_sand(given):
        _sand_resistance(calc, given)
    elif given.flag(_COLLAPSIBLE) | given.flag(_WETTED) | given.flag(_COMPACTED):
        _collapsible_resistance(calc, given)
    else:
        soil, I_L = read_clay_state(calc, given)
        book = read_book(given)
        resistance.record_clay_resistance(calc, soil, given.number(q.e), I_L, book)


def _coarse_resistance(calc: Calculation, given: Given) -> None:
    kind = given.choice(indices.COARSE_SOIL)
    filler = given.choice(_FILLER, "clay" if given.has(q.I_L) else None)
    resistance.record_coarse_resistance(calc, kind, given.number(q.I_L) if filler == "clay" else None)


def _sand_resistance(calc: Calculation, given: Given) -> None:
    kind = given.choice(sand.SAND)
    if given.has(sand.DENSITY):
        density = given.choice(sand.DENSITY)
    else:
        density = calc.classify(sand.DENSITY_SCALES[kind], given.number(q.e))
    saturation = None
    if given.has(sand.SATURATION):
        saturation = given.choice(sand.SATURATION)
    elif given.has(q.S_r) or resistance.needs_saturation(kind):
        saturation = calc.classify(sand.SATURATION_SCALE, _saturation(calc, given))
    resistance.record_sand_resistance(calc, kind, density, saturation)


def _collapsible_resistance(calc: Calculation, given: Given) -> None:
    soil, rho_d = read_clay_type(calc, given), given.number(q.rho_d)
    if given.flag(_COMPACTED):
        calc.read(resistance.COMPACTED_R0, soil, rho_d)
    elif given.flag(_WETTED):
        given.optional(q.S_r)
        calc.note(Text("Замоченному грунту отвечает столбец S_r ≥ 0,8.", "A wetted soil takes the column S_r ≥ 0.8."))
        resistance.record_collapsible_resistance(calc, soil, rho_d, resistance.WETTED)
    else:
        resistance.record_collapsible_resistance(calc, soil, rho_d, _saturation(calc, given))


def _saturation(calc: Calculation, given: Given) -> float:
    S_r = given.number(q.S_r)
    review_saturation(calc, S_r)
    return S_r
