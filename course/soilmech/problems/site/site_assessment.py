"""The ground conditions of a building site (textbook examples 4.1 and 4.2)."""

from collections.abc import Sequence

from soilmech.norms import quantities as q
from soilmech.norms.properties import moduli
from soilmech.norms.site import rating
from soilmech.norms.wetting import screening
from soilmech.problems.deviations import declared_in
from soilmech.problems.identification import mistakes as identification_mistakes
from soilmech.problems.layers import state_element_name
from soilmech.problems.properties import mistakes as properties_mistakes
from soilmech.problems.properties.element_values import read_book
from soilmech.problems.registry import problem
from soilmech.problems.site import mistakes
from soilmech.problems.site.bearing_layer import NONE, choose_bearing_layer, span_text
from soilmech.problems.site.site_element import Element, assess_element
from soilmech.problems.site.site_logs import Logs, read_logs
from soilmech.steps import Calculation, Given
from soilmech.steps.records import Cell
from soilmech.text import Text

_ELEMENT = Text("элемент", "element")
_PROPERTIES = (
    *(q.rho, q.rho_s, q.rho_d, q.rho_sb, q.gamma, q.gamma_s, q.gamma_sb, q.w, q.e, q.S_r, q.I_p, q.I_L, screening.I_ss),
    *(q.c, q.phi, q.R_0, moduli.E_k, q.E, rating.E_table),
)
_MOST_COLUMNS = 10
_RENAMED = Text(
    "Имя «{name}» уже занято, поэтому элемент № {number} назван «{key}».",
    "The name '{name}' is taken, so element {number} is called '{key}'.",
)


@problem(
    "site-assessment",
    Text("Оценка грунтовых условий площадки", "Assessing the ground conditions of a site"),
    deviations=declared_in(identification_mistakes, properties_mistakes, mistakes),
)
def site_assessment(calc: Calculation, given: Given) -> None:
    items = given.records("elements", Text("элементы сверху вниз", "elements, from the top down"))
    keys = _keys(calc, items)
    logs = read_logs(given, items)
    book = read_book(given)
    elements = [
        assess_element(calc, item, key, book, is_under_water=logs.is_under_water(index))
        for index, (key, item) in enumerate(zip(keys, items, strict=True))
    ]
    for detail in (logs, *elements):
        calc.keep(detail)
    whole = calc.part(title=Text("Площадка в целом", "The site as a whole"))
    _summarise(whole, elements, logs)
    choose_bearing_layer(whole, elements, logs, given.optional(q.d))


def _keys(calc: Calculation, items: Sequence[Given]) -> list[str]:
    """A laboratory table may have several samples of one name."""
    keys = [NONE]
    for number, item in enumerate(items, start=1):
        key = name = item.text("name", _ELEMENT, f"EGE-{number}") or f"EGE-{number}"
        while key in keys:
            key += f" ({number})"
        if key != name:
            calc.warn(_RENAMED.format(name=name, number=number, key=key))
        keys.append(key)
        state_element_name(item, key, _ELEMENT)
    return keys[1:]


def _summarise(calc: Calculation, elements: Sequence[Element], logs: Logs) -> None:
    columns = [_ELEMENT, Text("наименование", "name"), Text("мощность", "thickness")][: 3 if logs.boreholes else 2]
    rows: list[list[Cell]] = []
    for index, element in enumerate(elements):
        thicknesses = [bottom - top for top, bottom in logs.spans(index)]
        thickness = [span_text(q.h, thicknesses)] if thicknesses else []
        rows.append([element.title, element.name, *thickness, element.values["rating"]])
    calc.table("names", Text("Грунты площадки", "The soils of the site"), [*columns, rating.RATING], rows)
    known = [quantity for quantity in _PROPERTIES if any(e.values.get(quantity.key) is not None for e in elements)]
    calc.table(
        "summary",
        Text("Сводная таблица характеристик", "Summary of the properties"),
        [_ELEMENT, *known],
        [[element.title, *(element.values.get(quantity.key) for quantity in known)] for element in elements],
        transposed=len(elements) <= _MOST_COLUMNS,
    )
