"""The varieties of soils in appendix Б of GOST 25100-2011, from `data/varieties.toml`."""

import tomllib
from collections.abc import Mapping
from dataclasses import dataclass
from importlib import resources
from typing import Any

from soilmech.norms import quantities
from soilmech.norms.identification import indices
from soilmech.norms.sources import GOST_25100
from soilmech.steps import Category, Interval, Quantity, Scale, Source
from soilmech.text import Text

ONLY_COLUMN = ""


@dataclass(frozen=True)
class Variety:
    """One table of the appendix. It has a scale for each of its columns."""

    category: Category[str]
    quantity: Quantity
    source: Source
    scales: Mapping[str, Scale[str]]
    columns: Mapping[str, Text]
    unnamed: frozenset[str]
    """The classes that a soil's name leaves out."""

    @property
    def scale(self) -> Scale[str]:
        return self.scales[ONLY_COLUMN]


def _variety(key: str, stored: dict[str, Any]) -> Variety:
    category = Category(key, Text(*stored["name"]), {row[0]: Text(row[1], row[2]) for row in stored["classes"]})
    quantity = (vars(quantities) | vars(indices))[stored["quantity"]]
    if "table" in stored:
        source = GOST_25100.at(f"табл. {stored['table']}", f"table {stored['table']}")
    else:
        source = GOST_25100.at(f"п. {stored['clause']}", f"clause {stored['clause']}")
    columns = {column: Text(*title) for column, title in stored.get("columns", {}).items()}
    scales = {}
    for place, column in enumerate(columns or [ONLY_COLUMN], start=3):
        bands = {row[0]: Interval.parse(row[place]) for row in stored["classes"] if row[place]}
        title = Text.join(": ", [category.name.capitalised(), *([columns[column]] if columns else [])])
        scales[column] = Scale(category, quantity, bands, source, title)
    return Variety(category, quantity, source, scales, columns, frozenset(stored.get("unnamed", ())))


_FILE = resources.files("soilmech.norms") / "data" / "varieties.toml"
VARIETIES = {key: _variety(key, stored) for key, stored in tomllib.loads(_FILE.read_text(encoding="utf-8")).items()}
