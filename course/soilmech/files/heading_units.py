"""The units that a heading may state, and the factors between them."""

import re

_KGF_CM2 = 98.0665
# How each unit is written; the first pattern that fits wins, so compound units come first.
_UNIT_SPELLINGS = {
    "1/MPa": r"1 ?/ ?(?:мпа|mpa)|(?:мпа|mpa) ?\^?\(?-1\)?",
    "1/kPa": r"1 ?/ ?(?:кпа|kpa)|(?:кпа|kpa) ?\^?\(?-1\)?",
    "cm2/kgf": r"см2/кгс?|cm2/kgf?",
    "kg/m3": r"(?:кг ?/ ?м|kg ?/ ?m) ?\^?[3?]",
    "g/cm3": r"(?:г[рс]? ?/ ?см|тс? ?/ ?м|g ?/ ?cm|(?:t|mg) ?/ ?m) ?\^?[3?]|г/куб\.? ?см|g/cc",
    "kN/m3": r"(?:кн ?/ ?м|kn ?/ ?m) ?\^?[3?]",
    "kgf/cm2": r"кгс? ?/ ?см ?\^?2|kgf? ?/ ?cm ?\^?2",
    "tf/m2": r"тс? ?/ ?м ?\^?2",
    "kPa": r"кпа|kpa|кн/м2|kn/m2",
    "MPa": r"мпа|mpa",
    "m/day": r"м ?/ ?сут(?:ки)?|m ?/ ?d(?:ay)?",
    "cm/s": r"см ?/ ?с(?:ек)?|cm ?/ ?s",
    "m/s": r"м ?/ ?с(?:ек)?|m ?/ ?s",
    "g/l": r"г ?/ ?л|g ?/ ?l",
    "fraction": r"д\.? ?ед?\.?|дол(?:и|ях) ед(?:\.|иницы)?|доли|дол\. ?ед\.?|отн\. ?ед\.?|б/р|fraction",
    "%": r"%|percent|проц(?:\.|ентах|енты)",
    "°C": r"[°o0] ?[cс]",
    "°": r"°|град(?:\.|ус[ыа]?х?)?|deg(?:rees?)?",
    "mm": r"мм|mm",
    "m": r"м|m",
}
_UNITS = {
    unit: re.compile(rf"(?:\b(?:в|in) )?(?:(?<![\w/])|(?=[%°]))(?:{spelling})(?![\w/])", re.IGNORECASE)
    for unit, spelling in _UNIT_SPELLINGS.items()
}
MEASURES: dict[str, dict[str, float]] = {
    "words": {},
    "length": {"m": 1},
    "size": {"mm": 1},
    "ratio": {"fraction": 1},
    "share": {"fraction": 1, "%": 0.01},
    "percent": {"%": 1, "fraction": 100},
    "density": {"g/cm3": 1, "kg/m3": 0.001},
    "unit_weight": {"kN/m3": 1},
    "stress": {"kPa": 1, "MPa": 1000, "kgf/cm2": _KGF_CM2, "tf/m2": _KGF_CM2 / 10},
    "compressibility": {"1/MPa": 1, "1/kPa": 1000, "cm2/kgf": 1000 / _KGF_CM2},
    "angle": {"°": 1},
    "temperature": {"°C": 1, "°": 1},
    "permeability": {"m/day": 1, "cm/s": 864, "m/s": 86400},
    "solubility": {"g/l": 1},
}


def split_unit(text: str) -> tuple[str, str | None]:
    for unit, pattern in _UNITS.items():
        if found := pattern.search(text):
            return f"{text[: found.start()]} {text[found.end() :]}", unit
    return text, None
