"""All that one row of a laboratory table tells: the soil's name and, as far as the data go, its R_0 and E."""

from soilmech.norms import quantities as q
from soilmech.norms.properties import moduli
from soilmech.problems.identification.classification import name_sample
from soilmech.problems.inputs import recorded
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


def appraise_sample(calc: Calculation, given: Given) -> Text:
    """Record the steps and give the name. Unlike a site's element, a sample need not have densities or an m_0."""
    name = name_sample(calc, given)
    codes, book = recorded(calc), read_book(given)
    if "e" in codes:
        screen_element(calc, given)
        weigh_under_water(calc, given, is_under_water=False)
    if ("e" in codes or "coarse_soil" in codes) and not is_special(codes):
        with if_possible(calc, q.R_0):
            record_resistance(calc, book)
    if given.has(moduli.m_0):
        record_modulus(calc, given)
    return name
