"""A soil's full name from its classes, with Russian adjectives agreeing with the noun."""

import re
from collections.abc import Iterator, Mapping
from typing import Any, TypeAlias

from soilmech.norms.identification import clay, indices, sand
from soilmech.norms.identification.varieties import VARIETIES
from soilmech.steps import Category
from soilmech.text import Text

Codes: TypeAlias = Mapping[str, Any]

FILLER = "filler"
"""The prefix of the classes of a very coarse soil's filler: `filler.soil`."""

_FEMININE_SOILS = ("sandy_loam", "clay")
_MASCULINE_ENDING = re.compile(r"[ыи]й\b")
_FILLERS = {
    "sand": Text("песчаным", "sand"),
    "sandy_loam": Text("супесчаным", "sandy loam"),
    "loam": Text("суглинистым", "loam"),
    "clay": Text("глинистым", "clay"),
}
_INCLUSIONS = {
    "pebble": {"some": Text("с галькой", "with pebbles"), "many": Text("галечниковый", "pebbly")},
    "rubble": {"some": Text("со щебнем", "with rubble"), "many": Text("щебенистый", "rubbly")},
    "gravel": {"some": Text("с гравием", "with gravel"), "many": Text("гравелистый", "gravelly")},
    "grus": {"some": Text("с дресвой", "with grus"), "many": Text("дресвяный", "rich in grus")},
    "shell": {"some": Text("с ракушкой", "with shell"), "many": Text("ракушечный", "shelly")},
}
_SOLID_WITH_FROST = ("frozen", "loose_frozen")
# In the order of the name: composition, state, then special properties.
_QUALIFIERS = (
    *("strength", "rock_density", "porosity", "weathering", "softening", "solubility"),
    *("uniformity", "density", "compaction", "saturation", "fragment_weathering", "fragment_strength"),
    *("decomposition", "organic", "peat_content", "permeability", "swelling", "collapsibility"),
    *("salinity", "frozen_salinity", "continental_salinity", "gypsum", "heaving"),
    *("thermal", "frozen_state", "rock_ice", "ice", "total_ice"),
)
_CATEGORIES: dict[str, Category[str]] = {key: variety.category for key, variety in VARIETIES.items()} | {
    category.key: category for category in (sand.DENSITY, sand.SATURATION, indices.THERMAL)
}
_UNNAMED = {(key, code) for key, variety in VARIETIES.items() for code in variety.unnamed} | {
    ("thermal", "unfrozen"),
    ("organic", "organic"),
    ("peat_content", "peat"),
}


def name_from(codes: Codes) -> Text:
    """`codes` maps a category's key to its code, as in a solution's results. Other keys are ignored."""
    noun, *attributes = dict.fromkeys([_noun(codes), *_clay_state(codes), *_qualifiers(codes)])
    name = Text.join(", ", [noun, *attributes])
    if attributes and " " not in noun.ru:  # No comma parts a bare noun from its first adjective.
        name = Text(name.ru.replace(",", "", 1), name.en)
    if codes.get("soil") in _FEMININE_SOILS:
        return Text(_MASCULINE_ENDING.sub("ая", name.ru), name.en)
    return name


def _noun(codes: Codes) -> Text:
    if "soil" in codes:
        noun = clay.SOIL.write(codes["soil"])
        subtypes = [_CATEGORIES[key].write(codes[key]) for key in ("heaviness", "texture") if key in codes]
        return Text(Text.join(" ", [noun, *subtypes]).ru, Text.join(" ", [*subtypes, noun]).en)
    if "sand" in codes:
        return sand.SAND.write(codes["sand"])
    if "coarse_soil" in codes:
        return indices.COARSE_SOIL.write(codes["coarse_soil"]) + _filler(codes)
    if codes.get("peat_content") == "peat":
        return _CATEGORIES["peat_content"].write("peat")
    if codes.get("organic") == "organic":
        return _CATEGORIES["organic"].write("organic")
    return _CATEGORIES["rock"].write(codes["rock"])


def _filler(codes: Codes) -> Text:
    if codes.get("filler") != "named":
        return Text.same("")
    kind = _FILLERS[codes.get(f"{FILLER}.soil", "sand")]
    if f"{FILLER}.consistency" in codes:
        state = _consistency(codes[f"{FILLER}.consistency"])
        kind = Text(f"{state.ru[:-1]}м {kind.ru}", f"{state.en} {kind.en}")
    return Text(" с {kind} заполнителем", " with a {kind} filler").format(kind=kind)


def _consistency(code: str) -> Text:
    """In the masculine, like every other term here."""
    return Text(clay.clay_name("loam", code).ru.split()[-1], clay.CONSISTENCY.write(code).en)


def _clay_state(codes: Codes) -> Iterator[Text]:
    if "included" in codes:
        yield _INCLUSIONS[codes["included"]][codes["inclusions"]]
    if "consistency" in codes:
        state = _consistency(codes["consistency"])
        is_frozen = codes.get("thermal") in _SOLID_WITH_FROST
        yield Text("при оттаивании {state}", "{state} when thawed").format(state=state) if is_frozen else state


def _qualifiers(codes: Codes) -> Iterator[Text]:
    for key in _QUALIFIERS:
        is_implied = key == "thermal" and "frozen_state" in codes
        if key in codes and (key, codes[key]) not in _UNNAMED and not is_implied:
            yield _CATEGORIES[key].write(codes[key])
