"""Whether what a name says besides the answer is false of the soil."""

from collections.abc import Mapping

from soilmech.homework.reading.names import Attribute
from soilmech.norms.identification import clay
from soilmech.steps import Solution, Value

_OF_SANDS, _OF_CLAYS = {"sand", "density", "uniformity"}, {"consistency", "texture", "heaviness"}


def is_false(attribute: Attribute, prefix: str, values: Mapping[str, Value], solution: Solution) -> bool:
    """No meaning of it is true or left open by the `values` of the part with this prefix, or by the data."""
    given = {key: solution[key] for key in solution.data.entries if key in solution and not prefix}
    facts = given | {key.removeprefix(prefix): value for key, value in values.items() if key.startswith(prefix)}
    if "sand" in facts or "density" in facts:
        facts.setdefault("soil", "sand")
    if "collapsibility" in facts:
        facts.setdefault("may_collapse", facts["collapsibility"] != "none")
    is_clayey = facts.get("soil") in clay.SOIL.terms
    foreign = _OF_SANDS if is_clayey else _OF_CLAYS if facts.get("soil") == "sand" else set()
    if not is_clayey and facts.get("soil") != "sand":  # another problem's list of soils
        facts.pop("soil", None)
    return all(key in foreign or facts.get(key, code) != code for key, code in attribute.meanings)
