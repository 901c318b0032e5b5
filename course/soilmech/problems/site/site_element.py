"""One engineering-geological element of a site: its name, screening, R_0, E and rating."""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from functools import partial
from typing import Any

from soilmech.norms import quantities as q
from soilmech.norms.site import rating
from soilmech.problems.identification.classification import name_soil, pass_over_derived
from soilmech.problems.inputs import recorded
from soilmech.problems.layers import element_title
from soilmech.problems.properties.element_values import (
    if_possible,
    record_modulus,
    record_resistance,
    weigh_under_water,
)
from soilmech.problems.wetting.screening import screen_element
from soilmech.steps import Calculation, Given, compare
from soilmech.steps.records import Note
from soilmech.text import Text

# By the class that a test gives: the screening it replaces, and the adjective without its Russian ending.
_SCREENED = {
    "collapsibility": ("may_collapse", Text("просадочн", "collapsible")),
    "swelling": ("may_swell", Text("набухающ", "swelling")),
}


@dataclass(frozen=True)
class Element:
    key: str
    name: Text
    values: Mapping[str, Any]
    """Its steps' values and given numbers, by key."""

    @property
    def title(self) -> Text:
        return element_title(self.key)

    @property
    def fears_water(self) -> bool:
        """Whether it collapses or swells by a test, or may do so and has not been tested."""
        return any(
            self.values[test] != "none" if test in self.values else self.values.get(suspicion, False)
            for test, (suspicion, _) in _SCREENED.items()
        )


def assess_element(site_calc: Calculation, given: Given, key: str, book: str, *, is_under_water: bool) -> Element:
    calc = site_calc.part(key, element_title(key))
    start = len(calc.records)
    with given.located():
        name = name_soil(calc, given)
        screen_element(calc, given)
        weigh_under_water(calc, given, is_under_water)
        with if_possible(calc, q.R_0):
            record_resistance(calc, book)
        record_modulus(calc, given)
        rate(calc, recorded(calc))
        pass_over_derived(calc, given)
        stated = {quantity.key: given.optional(quantity) for quantity in (q.c, q.phi)}
    _sign_warnings(calc, start, element_title(key))
    measured = {name: getattr(entry, "value", None) for name, entry in given.entries.items()}
    values = measured | stated | recorded(calc)
    element = Element(key, Text.join(", ", [name, *_screened_adjectives(values)]), values)
    calc.part("full_name").note(Text.same("{title} — {name}.").format(title=element.title, name=element.name))
    return element


def rate(calc: Calculation, codes: Mapping[str, Any]) -> str:
    """How well an element with these classes, R_0 and E suits a foundation."""
    decide = partial(calc.decide, rating.RATING, source=rating.RATING_SOURCE)
    if codes.get("density", codes.get("consistency")) in rating.WEAK_STATES:
        return decide("weak", reason=Text("по состоянию грунта", "by the state of the soil"))
    stiff = [compare(q.E.of(codes["E"]), ">", rating.WEAK_MODULUS)] if "E" in codes else []
    firm = [compare(q.R_0.of(codes["R_0"]), ">=", rating.WEAK_RESISTANCE)] if "R_0" in codes else []
    if failed := [comparison for comparison in firm + stiff if not comparison]:
        return decide("weak", *failed)
    if not firm:
        return decide("unknown", reason=Text("нет R_0", "there is no R_0"))
    strong = compare(q.R_0.of(codes["R_0"]), ">=", rating.STRONG_RESISTANCE)
    evidence = [strong, *stiff] if strong else [*firm, strong, *stiff]
    reason = None if stiff else Text("только по R_0, без модуля", "by R_0 alone, with no modulus")
    return decide("strong" if strong else "intermediate", *evidence, reason=reason)


def _screened_adjectives(values: Mapping[str, Any]) -> list[Text]:
    """What the screening adds to the name. A tested property is in the name already."""
    adjectives = []
    for test, (suspicion, stem) in _SCREENED.items():
        if suspicion in values and test not in values:
            ending = "ая" if values["soil"] != "loam" else "ий" if stem.ru.endswith("щ") else "ый"
            start = Text("возможно ", "possibly ") if values[suspicion] else Text("не", "non-")
            adjectives.append(start + stem + Text(ending, ""))
    return adjectives


def _sign_warnings(calc: Calculation, start: int, title: Text) -> None:
    """Warnings are also listed away from their part, so each must say which element it is about."""
    for index, record in enumerate(calc.records[start:], start):
        if isinstance(record, Note) and record.is_warning:
            calc.records[index] = replace(record, text=Text.join(". ", (title, record.text)))
