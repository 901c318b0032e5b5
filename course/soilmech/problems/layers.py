"""How layers and elements are named in a statement and in a solution."""

import re

from soilmech.norms.properties import moduli
from soilmech.steps import Category, Given
from soilmech.steps.given import Datum
from soilmech.text import Text

LAYERS = Text("слои сверху вниз", "layers, from the top down")
LAYER_NAME = Text("слой", "layer")
LAYER_SOIL = Category(
    "soil",
    moduli.SOIL.name,
    {
        **moduli.SOIL.terms,
        "topsoil": Text("растительный слой", "topsoil"),
        "fill": Text("насыпной грунт", "fill"),
        "loess": Text("лёсс", "loess"),
        "peat": Text("торф", "peat"),
        "rock": Text("скальный грунт", "rock"),
    },
)


def layer_title(number: int) -> Text:
    return Text("Слой {n}", "Layer {n}").format(n=number)


def element_title(key: str) -> Text:
    return Text(re.sub(r"^EGE(?=-\d+$)", "ИГЭ", key), key)


def state_element_name(item: Given, key: str, label: Text) -> None:
    """Make the statement show the name as the solution does: ИГЭ-1 in Russian."""
    item.entries["name"] = Datum(Category("name", label, {key: element_title(key)}), key)
