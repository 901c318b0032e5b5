"""All that one row of a laboratory table tells: the soil's name and, as far as the data go, its R_0 and E."""

from soilmech.errors import InputError
from soilmech.norms import quantities as q
from soilmech.norms.properties import moduli
from soilmech.problems.identification.classification import _voids, name_sample
from soilmech.problems.inputs import adopt, recorded
from soilmech.problems.properties.element_values import (
    if_possible,
    is_special,
    read_book,
    record_modulus,
    record_resistance,
    weigh_under_water,
)
from soilmech.problems.wetting.screening import screen_element
from soilmech.steps import Calculation, Given
from soilmech.text import Text

_ANY_LIMITS = {"w_L": 0.3, "w_p": 0.2}
_ROUNDED = Text(
    "Форма обломков не указана, и они приняты окатанными. Для щебня и дресвы добавьте столбец «Обломки» со словом "
    "«неокатанные».",
    "The shape of the fragments is not given, so they are taken as rounded. For rubble and grus, add a column "
    "“fragments” with the word “angular”.",
)


def appraise_sample(calc: Calculation, given: Given) -> Text | None:
    """Record the steps and give the name. Unlike a site's element, a sample need not have densities or an m_0.

    Without its limits a soil has no name, but its voids are still worked out.
    """
    try:
        name = name_sample(calc, given)
    except InputError as error:
        if not _lacks_only_limits(given) or _voids(calc, given, is_organic=False, is_frozen=given.has("T"))[0] is None:
            raise
        calc.warn(error.text)
        adopt(calc, given, q.E)
        return None
    codes = recorded(calc)
    if codes.keys() & {"included", "coarse_soil"} and not given.has("fragments"):
        calc.warn(_ROUNDED)
    if "e" in codes:
        screen_element(calc, given)
        weigh_under_water(calc, given, is_under_water=False)
    if ("e" in codes or "coarse_soil" in codes) and not is_special(codes):
        with if_possible(calc, q.R_0):
            record_resistance(calc, read_book(given))
    if given.has(moduli.m_0) or given.has(q.E):
        record_modulus(calc, given)
    return name


def _lacks_only_limits(given: Given) -> bool:
    if given.has(q.w_L) and given.has(q.w_p):
        return False
    try:
        name_sample(Calculation(), Given({**given.raw, **_ANY_LIMITS}))
    except InputError:
        return False
    return True
