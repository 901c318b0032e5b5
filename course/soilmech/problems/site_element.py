"""One engineering-geological element of a site: its name, screening, R_0, E and rating."""

import re
from collections.abc import Mapping
from dataclasses import dataclass, replace
from typing import Any

from soilmech.norms import phases, screening, site
from soilmech.norms import quantities as q
from soilmech.problems.classification import name_soil
from soilmech.problems.element_values import if_possible, is_special, record_modulus, record_resistance
from soilmech.problems.plasticity import screen_collapse
from soilmech.problems.soil_kind import recorded
from soilmech.steps import Calculation, Given, compare
from soilmech.steps.records import Note
from soilmech.text import Text

_COVERED_PLASTICITY = max(band.high for band in screening.INDEX_LIMITS)
_NOT_SCREENED = Text(
    "Просадочность и набухание не оценены: нужны w, w_L, rho и rho_s.",
    "Collapse and swelling are not screened: that takes w, w_L, rho and rho_s.",
)
_TOO_PLASTIC = Text("столь пластичных глин признак не касается", "the rule does not concern so plastic a clay")
_MAY_COLLAPSE = Text(
    "Грунт может быть просадочным: нужно испытание с замачиванием. До него R_0 и E — предварительные.",
    "The soil may collapse: it needs a wetting test. Until then R_0 and E are provisional.",
)
_MAY_SWELL = Text("Грунт может быть набухающим: нужно испытание.", "The soil may swell: it needs a swelling test.")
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


def element_title(key: str) -> Text:
    return Text(re.sub(r"^EGE(?=-\d+$)", "ИГЭ", key), key)


def assess_element(site_calc: Calculation, given: Given, key: str, book: str, *, is_under_water: bool) -> Element:
    calc = site_calc.part(key, element_title(key))
    start = len(calc.records)
    with given.located():
        name = name_soil(calc, given)
        screen(calc, given)
        weigh_under_water(calc, given, is_under_water)
        with if_possible(calc, q.R_0):
            record_resistance(calc, book)
        record_modulus(calc, given)
        _rate(calc)
        stated = {quantity.key: given.optional(quantity) for quantity in (q.c, q.phi)}
    _sign_warnings(calc, start, element_title(key))
    measured = {name: getattr(entry, "value", None) for name, entry in given.entries.items()}
    values = measured | stated | recorded(calc)
    element = Element(key, Text.join(", ", [name, *_screened_adjectives(values)]), values)
    calc.part("full_name").note(Text.same("{title} — {name}.").format(title=element.title, name=element.name))
    return element


def screen(calc: Calculation, given: Given) -> None:
    codes: dict[str, Any] = recorded(calc)
    if "soil" not in codes or is_special(codes):
        return
    if not ({"e", "S_r"} <= codes.keys() and given.has(q.w_L) and (given.has(q.rho_s) or given.has(q.gamma_s))):
        calc.warn(_NOT_SCREENED)
        return
    I_ss = calc.formula(screening.COLLAPSE_INDEX, e_L=_liquid_void_ratio(calc, given), e=codes["e"])
    room_for_water = compare(q.S_r.of(codes["S_r"]), "<=", screening.SATURATION_LIMIT)
    if covered := compare(q.I_p.of(codes["I_p"]), "<", _COVERED_PLASTICITY):
        may_collapse = screen_collapse(calc, I_ss, codes["I_p"], room_for_water)
    else:
        source = screening.LIMIT_SOURCE
        may_collapse = calc.decide(screening.MAY_COLLAPSE, False, covered, reason=_TOO_PLASTIC, source=source)
    if may_collapse and "collapsibility" not in codes:
        calc.warn(_MAY_COLLAPSE)
    high_index = compare(screening.I_ss.of(I_ss), ">=", site.SWELLING_INDEX_LIMIT)
    if calc.check(site.MAY_SWELL, high_index, source=site.SWELLING_SOURCE) and "swelling" not in codes:
        calc.warn(_MAY_SWELL)


def _liquid_void_ratio(calc: Calculation, given: Given) -> float:
    w_L = given.number(q.w_L)
    if given.has(q.rho_s):
        rho_s = given.number(q.rho_s)
        return calc.formula(screening.LIQUID_VOID_RATIO_BY_DENSITY, w_L=w_L, rho_s=rho_s, rho_w=phases.WATER_DENSITY)
    gamma_s = given.number(q.gamma_s)
    return calc.formula(screening.LIQUID_VOID_RATIO, w_L=w_L, gamma_s=gamma_s, gamma_w=phases.WATER_UNIT_WEIGHT)


def weigh_under_water(calc: Calculation, given: Given, is_under_water: bool) -> None:
    """Unless `submerged` says otherwise, water buoys whatever lies below its level except a clay, which seals it."""
    codes: dict[str, Any] = recorded(calc)
    by_the_logs = is_under_water and codes.get("soil") != "clay"
    if not (given.choice(site.SUBMERGED) if given.has(site.SUBMERGED) else by_the_logs) or "e" not in codes:
        return
    if given.has(q.rho_s):
        calc.formula(phases.BUOYANT_DENSITY, rho_s=given.number(q.rho_s), rho_w=phases.WATER_DENSITY, e=codes["e"])
    elif given.has(q.gamma_s):
        gamma_s = given.number(q.gamma_s)
        calc.formula(phases.BUOYANT_WEIGHT, gamma_s=gamma_s, gamma_w=phases.WATER_UNIT_WEIGHT, e=codes["e"])


def _rate(calc: Calculation) -> None:
    codes: dict[str, Any] = recorded(calc)
    source = site.RATING_SOURCE
    if codes.get("density", codes.get("consistency")) in site.WEAK_STATES:
        calc.decide(site.RATING, "weak", reason=Text("по состоянию грунта", "by the state of the soil"), source=source)
        return
    stiff = [compare(q.E.of(codes["E"]), ">", site.WEAK_MODULUS)] if "E" in codes else []
    firm = [compare(q.R_0.of(codes["R_0"]), ">=", site.WEAK_RESISTANCE)] if "R_0" in codes else []
    if failed := [comparison for comparison in firm + stiff if not comparison]:
        calc.decide(site.RATING, "weak", *failed, source=source)
    elif not firm:
        calc.decide(site.RATING, "unknown", reason=Text("нет R_0", "there is no R_0"), source=source)
    else:
        strong = compare(q.R_0.of(codes["R_0"]), ">=", site.STRONG_RESISTANCE)
        evidence = [strong, *stiff] if strong else [*firm, strong, *stiff]
        reason = None if stiff else Text("только по R_0, без модуля", "by R_0 alone, with no modulus")
        calc.decide(site.RATING, "strong" if strong else "intermediate", *evidence, reason=reason, source=source)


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
