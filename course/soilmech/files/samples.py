"""The samples of a laboratory table, as the data of problems. A bad sample does not stop the others."""

import logging
import os
import re
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from typing import Any

from soilmech.errors import InputError
from soilmech.files.cells import column_letters
from soilmech.files.headings import Measured, Sieved
from soilmech.files.sample_layout import NAMING_KEYS, Column, Layout, find_layouts
from soilmech.files.sample_values import ValueReader, read_fractions
from soilmech.files.tables import Row, read_tables
from soilmech.problems.site.sample import appraise_sample
from soilmech.steps import Calculation, Given, Step
from soilmech.steps.records import warnings_in
from soilmech.text import Text, default_language

_BASIC_PROPERTIES = ("w", "rho", "rho_s", "gamma", "gamma_s")
_SUMMARY_ROW = re.compile(
    r"(?:итого|всего|сумма|среднее|минимум|максимум|total|sum|mean|average|min|max)(?: значение| value)?[.:]?",
    re.IGNORECASE,
)

_GAP = Text(
    "В ячейке {address} нет значения {key}; то, что от него зависит, не вычислено.",
    "Cell {address} has no value of {key}; whatever depends on it is not computed.",
)
_IGNORED = Text("Не распознаны и пропущены: {labels}.", "Not recognised, and skipped: {labels}.")
_ASSUMED = Text("Единица не указана, прочитано {unit}: {labels}.", "No unit is stated; read {unit}: {labels}.")
_WAS_DATE = Text(
    "Excel превратил заголовок {label} в дату; он прочитан как фракция {low}–{high} мм.",
    "Excel has turned the heading {label} into a date; it is read as the fraction {low}–{high} mm.",
)
_CASAGRANDE = Text(
    "{label} пропущен: граница текучести по Казагранде не равна границе по конусу, на которой построен ГОСТ 25100. "
    "Если она определена конусом, назовите столбец wL.",
    "{label} is skipped: the Casagrande liquid limit is not the cone limit that GOST 25100 rests on. "
    "If it was found with the cone, head the column wL.",
)
_NO_DATA = Text(
    "Пропущены итоги и строки без измерений: {places}.", "Skipped as totals, or as having no measurements: {places}."
)
_SPILLED = Text(
    "Ячейка {address}: значений больше, чем заголовков. Не разделила ли десятичная запятая число на два?",
    "Cell {address}: there are more values than headings. Has a decimal comma split a number in two?",
)
_NOTHING_USABLE = Text("В таблице «{name}» нет пригодных образцов.", "The table “{name}” has no usable sample.")


@dataclass(frozen=True)
class Sample:
    name: str
    place: Text
    given: dict[str, Any] = field(default_factory=dict)
    cautions: Sequence[Text] = ()
    """About its cells."""
    warnings: Sequence[Text] = ()
    """The cautions, then whatever the calculation warns about."""
    error: Text | None = None
    steps: Mapping[str, Step] = field(default_factory=dict)
    soil_name: Text | None = None

    def about(self, text: Text) -> Text:
        is_unnamed = self.name == _unnamed(self.place)
        where = self.place if is_unnamed else Text.same("{name} ({place})").format(name=self.name, place=self.place)
        return Text.join(": ", (where, text))


class SampleTable:
    """Every sheet of a file that holds samples. `notices` say what was skipped or assumed."""

    def __init__(self, path: str | os.PathLike[str]) -> None:
        layouts = find_layouts(read_tables(path))
        self._sheets = [_Sheet(layout, is_one_of_several=len(layouts) > 1) for layout in layouts]
        self.notices = [notice for sheet in self._sheets for notice in sheet.notices()]

    def classified(self) -> Iterator[Sample]:
        """Each sample with its `steps` and `soil_name`, or its `error`."""
        for sheet in self._sheets:
            for sample in sheet.samples():
                yield sample if sample.error else _classify(sample)


def read_samples(path: str | os.PathLike[str]) -> list[dict[str, Any]]:
    """The samples of a laboratory table in CSV or xlsx.

    Each is the data of the problem `classification`, and the list is the `elements` of `site-assessment`.
    A bad sample is reported and left out.
    """
    table = SampleTable(path)
    messages, usable = list(table.notices), []
    for sample in table.classified():
        if sample.error:
            messages.append(sample.about(sample.error))
        else:
            messages += map(sample.about, sample.cautions)
            usable.append(sample.given)
    for message in messages:
        logging.getLogger("soilmech").warning(message(default_language()))
    if not usable:
        raise InputError(_NOTHING_USABLE.format(name=os.fspath(path)))
    return usable


def _classify(sample: Sample) -> Sample:
    calc = Calculation(sample.given)
    try:
        soil_name = appraise_sample(calc, Given(sample.given))
    except InputError as error:
        return replace(sample, error=error.text)
    warnings = warnings_in(calc.records)
    return replace(sample, steps=calc.steps, soil_name=soil_name, warnings=[*sample.cautions, *warnings])


def _unnamed(place: Text) -> str:
    """A sample without a name goes by its row's number or its column's letter, the same in both languages."""
    return place.en.rpartition(" ")[2]


class _Sheet:
    def __init__(self, layout: Layout, is_one_of_several: bool) -> None:
        self._layout, columns = layout, layout.columns
        sheet = Text("лист «{title}», ", "sheet “{title}”, ").format(title=layout.table.sheet)
        self._prefix = sheet if is_one_of_several else Text.same("")
        self._sieves = [(column.meaning, column.index) for column in columns if isinstance(column.meaning, Sieved)]
        self._data = [column for column in columns if column.holds_data]
        self._records = [record for record in layout.records if self._has_data(record)]
        readers = {
            column: ValueReader(column.meaning, [record[column.index] for record in self._records])
            for column in self._data
            if isinstance(column.meaning, Measured) and column.key != "LL"
        }
        # Measured properties come first: they decide whether a derived one is needed.
        self._readers = sorted(readers.items(), key=lambda item: bool(item[1].what.derived_from))
        self._naming = self._naming_columns()
        self._width = max(column.index for column in columns if column.heading.text) + 1

    def samples(self) -> Iterator[Sample]:
        for record in self._records:
            place = self._place(record)
            parts = [record[column.index].text for column in self._naming]
            name = " / ".join(filter(None, parts)) or _unnamed(place)
            try:
                given, cautions = self._read(record)
            except InputError as error:
                yield Sample(name, place, error=error.text)
            else:
                yield Sample(name, place, {"name": name} | given, cautions)

    def notices(self) -> list[Text]:
        columns, notices = self._layout.columns, []
        unknown = [column for column in columns if not column.meaning and column not in self._naming]
        if labels := [column.label for column in unknown if column.heading.text and self._filled(column)]:
            notices.append(_IGNORED.format(labels=Text.join(", ", labels)))
        assumed = [(reader.assumed_unit, column.label) for column, reader in self._readers]
        for unit in dict.fromkeys(unit for unit, _ in assumed if unit):
            labels = [label for its_unit, label in assumed if its_unit == unit]
            notices.append(_ASSUMED.format(unit=unit, labels=Text.join(", ", labels)))
        for column in columns:
            if isinstance(size := column.meaning, Sieved) and size.was_date:
                notices.append(_WAS_DATE.format(label=column.label, low=size.from_mm, high=size.to_mm))
            elif column.key == "LL":
                notices.append(_CASAGRANDE.format(label=column.label))
        if empty := [self._place(record) for record in self._layout.records if not self._has_data(record)]:
            notices.append(_NO_DATA.format(places=Text.join(", ", empty)))
        return notices

    def _read(self, record: Row) -> tuple[dict[str, Any], list[Text]]:
        if self._layout.table.delimiter == "," and not self._layout.is_transposed:
            for cell in record[self._width :]:
                if cell.text:
                    raise InputError(_SPILLED.format(address=cell.address))
        given: dict[str, Any] = {}
        doubts: list[Text] = []
        gaps: list[Text] = []
        for column, reader in self._readers:
            what, cell = reader.what, record[column.index]
            is_needed = not what.derived_from or not all(key in given for key in what.derived_from)
            if is_needed and (value := reader.read(cell)) is not None:
                given[what.key] = value
                doubts += filter(None, [reader.doubt(cell)])
            elif what.key in _BASIC_PROPERTIES:
                gaps.append(_GAP.format(address=cell.address, key=what.key))
        if doubts and "w_p" in given:
            raise InputError(doubts[0])  # No plastic soil is that dry.
        if grading := read_fractions([(size, record[index]) for size, index in self._sieves]):
            given["grading"] = grading
        return given, doubts + gaps

    def _has_data(self, record: Row) -> bool:
        if any(_SUMMARY_ROW.fullmatch(cell.text) for cell in record[: self._data[0].index]):
            return False
        return not all(record[column.index].is_missing for column in self._data)

    def _filled(self, column: Column) -> set[str]:
        return {record[column.index].text for record in self._records} - {""}

    def _place(self, record: Row) -> Text:
        if self._layout.is_transposed:
            return self._prefix + Text("столбец ", "column ") + Text.same(column_letters(record[0].column))
        return self._prefix + Text(f"строка {record[0].row}", f"row {record[0].row}")

    def _naming_columns(self) -> list[Column]:
        """The best of the headed names, else the most telling unknown line before the data."""
        headed = {column.key: column for column in self._layout.columns[::-1] if column.key in NAMING_KEYS}
        for keys in (["name"], ["element"], ["borehole", "depth"]):
            if found := [headed[key] for key in keys if key in headed and self._filled(headed[key])]:
                return found
        before = [column for column in self._layout.columns if column.index < self._data[0].index]
        candidates = [column for column in before if not column.meaning] or before
        best = max(candidates[::-1], key=lambda column: len(self._filled(column)), default=None)
        if best and self._filled(best):
            return [best]
        return [headed["number"]] if "number" in headed else []
