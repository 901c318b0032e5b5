"""Strength and stiffness from the norm's tables (practice example 10)."""

from collections.abc import Callable

from soilmech.errors import InputError
from soilmech.norms import quantities as q
from soilmech.norms.identification import sand
from soilmech.norms.properties import tabulated_strength as strength
from soilmech.problems.deviations import declared_in
from soilmech.problems.identification import mistakes as identification_mistakes
from soilmech.problems.properties import mistakes
from soilmech.problems.properties.table_arguments import is_sand, read_clay_state
from soilmech.problems.registry import problem
from soilmech.steps import Calculation, Given
from soilmech.text import Text


@problem(
    "tabulated-strength",
    Text("Табличные значения c, φ и E", "Tabulated c, φ and E"),
    deviations=declared_in(identification_mistakes, mistakes),
)
def tabulated_strength(calc: Calculation, given: Given) -> None:
    if is_sand(given):
        kind, e = given.choice(sand.SAND), given.number(q.e)
        for key in strength.SAND_TABLES:
            strength.record_sand_property(calc, key, kind, e)
        return
    origin = given.choice(strength.ORIGIN, "alluvial")
    (soil, I_L), e = read_clay_state(calc, given), given.number(q.e)
    if origin == "jurassic":
        strength.record_clay_modulus(calc, origin, soil, I_L, e)
        calc.warn(
            Text(
                "Таблица c и φ составлена для четвертичных грунтов; у юрских глин их определяют испытанием.",
                "The table of c and φ is for Quaternary soils; those of a Jurassic clay must be measured.",
            )
        )
        return
    _read_what_there_is(
        calc,
        lambda: strength.record_clay_strength(calc, soil, I_L, e),
        lambda: strength.record_clay_modulus(calc, origin, soil, I_L, e),
    )


def _read_what_there_is(calc: Calculation, *readings: Callable[[], object]) -> None:
    """The tables cover different ranges. A soil that is off one gets a warning; off them all, an error."""
    refusals = []
    for read in readings:
        try:
            read()
        except InputError as error:
            refusals.append(error.text + Text(" Для такого грунта нужно испытание.", " Such a soil must be tested."))
    if len(refusals) == len(readings):
        raise InputError(refusals[0])
    for refusal in refusals:
        calc.warn(refusal)
