"""What the two summary tables share."""

from collections.abc import Sequence

from soilmech.steps import Calculation, Given, Quantity
from soilmech.steps.given import Datum
from soilmech.text import Text

Row = tuple[Text, str | None, Text | None]

_COLUMNS = (Text("характеристика", "property"), Text("символ", "symbol"), Text("значение", "value"))


def work_part(calc: Calculation, number: str) -> Calculation:
    return calc.part(None, Text(f"Работа {number}", f"Work {number}"))


def property_rows(calc: Calculation, given: Given, quantities: Sequence[Quantity]) -> list[Row]:
    """A row for each property, computed or given; one that was not determined gets a dash."""
    known = {key: entry.value for key, entry in given.entries.items() if isinstance(entry, Datum)}
    known |= {key: step.value for key, step in calc.steps.items()}
    return [
        (each.name.capitalised(), each.symbol, each.write(float(known[each.key])) if each.key in known else None)
        for each in quantities
    ]


def summarise(calc: Calculation, rows: list[Row], name: Text | None) -> None:
    named = (Text("Наименование по ГОСТ 25100-2011", "Name by GOST 25100-2011"), "", name)
    calc.table("summary", Text("Сводная таблица", "Summary table"), _COLUMNS, [named, *rows])
