"""The kind and state of soil with which the norm's tables are entered."""

from soilmech.errors import InputError
from soilmech.norms import quantities as q
from soilmech.norms.identification import clay, sand
from soilmech.problems.data_review import review_class
from soilmech.problems.identification.clay_name import name_clay
from soilmech.problems.inputs import AS_GIVEN
from soilmech.steps import Calculation, Given
from soilmech.text import Text


def is_sand(given: Given) -> bool:
    return bool(given.raw["soil"] == "sand") if given.has("soil") else given.has(sand.SAND)


def read_clay_type(calc: Calculation, given: Given) -> str:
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


def read_clay_state(calc: Calculation, given: Given) -> tuple[str, float]:
    """The type and I_L: as given, or from the water content and the two limits."""
    if not given.has(q.I_L) and given.has(q.w_L):
        found = name_clay(calc, given.number(q.w), given.number(q.w_L), given.number(q.w_p))
        if given.has(clay.SOIL):
            review_class(calc, clay.SOIL, given.choice(clay.SOIL), found.soil, "w_L, w_p", used=found.soil)
        return found.soil, found.I_L
    return read_clay_type(calc, given), given.number(q.I_L)
