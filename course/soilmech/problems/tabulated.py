"""Strength, stiffness and resistance from the norm's tables (practice examples 10 and 11)."""

from collections.abc import Callable

from soilmech.errors import InputError
from soilmech.norms import clay, indices, sand
from soilmech.norms import quantities as q
from soilmech.norms import tabulated_resistance as resistance
from soilmech.norms import tabulated_strength as strength
from soilmech.problems.inputs import AS_GIVEN
from soilmech.problems.plasticity import name_clay
from soilmech.problems.registry import problem
from soilmech.problems.state import review_saturation
from soilmech.steps import Calculation, Category, Given
from soilmech.text import Text

_COLLAPSIBLE = q.yes_or_no("collapsible", Text("грунт просадочный", "the soil is collapsible"))
_WETTED = q.yes_or_no("wetted", Text("возможно замачивание", "the soil may be wetted"))
_COMPACTED = q.yes_or_no("compacted", Text("грунт уплотнён", "the soil is compacted"))
_FILLER = Category(
    "filler", Text("заполнитель", "filler"), {"sand": Text("песчаный", "sandy"), "clay": Text("глинистый", "clayey")}
)


def _is_sand(given: Given) -> bool:
    return bool(given.raw["soil"] == "sand") if given.has("soil") else given.has(sand.SAND)


def _clay_type(calc: Calculation, given: Given) -> str:
    if given.has(q.I_p):
        soil = calc.classify(clay.SOIL_SCALE, given.number(q.I_p))
        if given.has(clay.SOIL) and given.choice(clay.SOIL) != clay.SOIL_SCALE.code_for(given.number(q.I_p)):
            message = Text(
                "Вид грунта (soil) противоречит числу пластичности: по I_p это {soil}. Оставьте что-то одно.",
                "The soil type (soil) contradicts the plasticity index: by I_p it is a {soil}. Keep one of the two.",
            )
            raise InputError(message.format(soil=clay.SOIL.write(soil)))
        return soil
    if not given.has(clay.SOIL):
        message = Text(
            "Не задан грунт: укажите число пластичности I_p или вид soil для глинистого грунта, sand для песка.",
            "The soil is missing: give the plasticity index I_p or the type soil for a clayey soil, sand for a sand.",
        )
        raise InputError(message)
    return calc.decide(clay.SOIL, given.choice(clay.SOIL), reason=AS_GIVEN)


def _clay_state(calc: Calculation, given: Given) -> tuple[str, float]:
    """The type and I_L: as given, or from the water content and the two limits."""
    if given.has(q.w_L) and not given.has(q.I_L):
        found = name_clay(calc, given.number(q.w), given.number(q.w_L), given.number(q.w_p))
        return found.soil, found.I_L
    return _clay_type(calc, given), given.number(q.I_L)


@problem("tabulated-strength", Text("Табличные значения c, φ и E", "Tabulated c, φ and E"))
def tabulated_strength(calc: Calculation, given: Given) -> None:
    if _is_sand(given):
        kind, e = given.choice(sand.SAND), given.number(q.e)
        for key in strength.SAND_TABLES:
            strength.record_sand_property(calc, key, kind, e)
        return
    origin = given.choice(strength.ORIGIN, "alluvial")
    (soil, I_L), e = _clay_state(calc, given), given.number(q.e)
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


@problem("tabulated-resistance", Text("Табличное расчётное сопротивление R_0", "Tabulated design resistance R_0"))
def tabulated_resistance(calc: Calculation, given: Given) -> None:
    if given.has(indices.COARSE_SOIL):
        _coarse_resistance(calc, given)
    elif _is_sand(given):
        _sand_resistance(calc, given)
    elif given.flag(_COLLAPSIBLE) | given.flag(_WETTED) | given.flag(_COMPACTED):
        _collapsible_resistance(calc, given)
    else:
        soil, I_L = _clay_state(calc, given)
        book = given.choice(resistance.BOOK) if given.has(resistance.BOOK) else "textbook"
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
    soil, rho_d = _clay_type(calc, given), given.number(q.rho_d)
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
