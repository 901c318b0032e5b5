"""The samples on one sheet of a laboratory table, and what was skipped or assumed in reading them."""

import re
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any

from soilmech.errors import InputError
from soilmech.files.cells import Cell, column_letters
from soilmech.files.headings import Measured
from soilmech.files.sample_header import NAMING_KEYS, Column
from soilmech.files.sample_layout import Layout
from soilmech.files.sample_values import ValueReader, is_bound, read_fractions
from soilmech.files.sieve_headings import Sieved
from soilmech.files.tables import Row
from soilmech.steps import Step
from soilmech.text import Text

ORIGIN_KEYS = ("borehole", "depth", "element", "description")
_BASIC_PROPERTIES = ("w", "rho", "rho_s", "gamma", "gamma_s")
_MINERAL_PROPERTIES = ("w_p", "I_p", "sand", "grading")
_MEAN_ROW = re.compile(
    r"(?:средн[еи]е(?! (?!знач|по|ариф))|ср\. ?знач\w*|норматив\w+|норм\. ?знач\w*|[xх] ?[nн]|mean|average)\b.*",
    re.IGNORECASE,
)
_STATISTICS_ROW = re.compile(
    r"(?:итого|всего|сумма|(?:мини|макси)м(?:ум|альн\w+)|количество|кол-во|число (?:опр|знач|проб|обр)\w+|расч[её]тн\w+"
    r"|(?:коэф\w*|к-т)\.? ?(?:вариац|над[её]жн|безопасн)\w+|ср\w*\.? ?кв\w*|стандартное|дисперсия|показатель точности"
    r"|count|number of|standard dev\w*|coefficient of variation|design value|minimum|maximum)\b.*"
    r"|(?:total|sum|min|max|мин|макс)(?:\.? (?:значение|value))?[.:]?",
    re.IGNORECASE,
)
_WORD_OR_BLANK = re.compile(r"[^\W\d]{3}|__")
_FRAGMENT_WORDS = {
    "angular": re.compile(r"щеб[её]?н|дресв|глыб|неокатан|angular|rubbl|grus", re.IGNORECASE),
    "rounded": re.compile(r"гал[еь][чк]|грави[ейя]|валун|(?<!не)окатан|rounded|pebbl|boulder", re.IGNORECASE),
}

_GAP = Text(
    "В ячейке {address} нет значения {key}; то, что от него зависит, не вычислено.",
    "Cell {address} has no value of {key}; whatever depends on it is not computed.",
)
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
_BOUND = Text(
    "В ячейке {address} только граница «{text}», а не значение {key}; то, что от него зависит, не вычислено.",
    "Cell {address} holds only the bound “{text}”, not a value of {key}; whatever depends on it is not computed.",
)
_LEFT_OUT = Text(" Значение {key} пропущено.", " The value of {key} is left out.")
_TRACES = Text("Следы фракции приняты за 0: {cells}.", "Traces of a fraction count as 0: {cells}.")


@dataclass(frozen=True)
class Sample:
    name: str
    place: Text
    given: dict[str, Any] = field(default_factory=dict)
    cautions: Sequence[Text] = ()
    """About its cells."""
    warnings: Sequence[Text] = ()
    """The cautions, then whatever the calculation warns about."""
    notes: Sequence[Text] = ()
    """The other edition's R_0, where it differs."""
    error: Text | None = None
    steps: Mapping[str, Step] = field(default_factory=dict)
    soil_name: Text | None = None
    origin: Mapping[str, str] = field(default_factory=dict)
    """Its `borehole`, `depth`, `element` and the laboratory's `description`, as far as the table has them."""

    def about(self, text: Text) -> Text:
        is_unnamed = self.name == _unnamed(self.place)
        where = self.place if is_unnamed else Text.same("{name} ({place})").format(name=self.name, place=self.place)
        return Text.join(": ", (where, text))


def _unnamed(place: Text) -> str:
    """A sample without a name goes by its row's number or its column's letter, the same in both languages."""
    return place.en.rpartition(" ")[2]


class SampleSheet:
    def __init__(self, layout: Layout, is_one_of_several: bool) -> None:
        self._layout, columns = layout, layout.columns
        sheet = Text("лист «{title}», ", "sheet “{title}”, ").format(title=layout.table.sheet)
        self._prefix = sheet if is_one_of_several else Text.same("")
        self._sieves = [(column.meaning, column.index) for column in columns if isinstance(column.meaning, Sieved)]
        self._data = [column for column in columns if column.holds_data]
        self._records = self._records_of_samples()
        readers = {
            column: ValueReader(column.meaning, [record[column.index] for record in self._records])
            for column in self._data
            if isinstance(column.meaning, Measured) and column.key != "LL"
        }
        # Measured properties come first: they decide whether a derived one is needed, and how I_r is written.
        self._readers = sorted(
            readers.items(), key=lambda item: (item[0].key == "I_r", bool(item[1].what.derived_from))
        )
        self._headed = {key: [one for one in columns if one.key == key and self._filled(one)] for key in NAMING_KEYS}
        self._naming = self._naming_columns()
        self._width = max(column.index for column in columns if column.heading.text) + 1

    def samples(self) -> Iterator[Sample]:
        for record in self._records:
            place = self._prefix + self._place(record)
            name = " / ".join(filter(None, (self._joined(record, part) for part in self._naming))) or _unnamed(place)
            origin = {key: text for key in ORIGIN_KEYS if (text := self._joined(record, self._headed[key]))}
            try:
                given, cautions = self._read(record)
            except InputError as error:
                yield Sample(name, place, error=error.text, origin=origin)
            else:
                given = {"name": name} | _fragments_in(origin.get("description", ""), given) | given
                yield Sample(name, place, given, cautions, origin=origin)

    def notices(self) -> list[Text]:
        columns, notices = self._layout.columns, []
        naming = [column for part in self._naming for column in part]
        remarked = [column for column in columns if column.remark and column not in naming and self._filled(column)]
        for remark in dict.fromkeys(column.remark for column in remarked if column.remark):
            labels = [column.label for column in remarked if column.remark is remark]
            notices.append(remark.format(labels=Text.join(", ", labels)))
        assumed = [(reader.assumed_unit, column.label) for column, reader in self._readers]
        for unit in dict.fromkeys(unit for unit, _ in assumed if unit):
            labels = [label for its_unit, label in assumed if its_unit == unit]
            notices.append(_ASSUMED.format(unit=unit, labels=Text.join(", ", labels)))
        for column in columns:
            if isinstance(size := column.meaning, Sieved) and size.was_date:
                notices.append(_WAS_DATE.format(label=column.label, low=size.from_mm, high=size.to_mm))
            elif column.key == "LL":
                notices.append(_CASAGRANDE.format(label=column.label))
        read = set(map(id, self._records))
        if skipped := [self._place(record) for record in self._layout.records if id(record) not in read]:
            notices.append(_NO_DATA.format(places=Text.join(", ", skipped)))
        sheet = Text("Лист «{title}». ", "Sheet “{title}”. ").format(title=self._layout.table.sheet)
        return [sheet + notice for notice in notices] if self._prefix.en else notices

    def _read(self, record: Row) -> tuple[dict[str, Any], list[Text]]:
        if self._layout.table.delimiter == "," and not self._layout.is_transposed:
            for cell in record[self._width :]:
                if cell.text:
                    raise InputError(_SPILLED.format(address=cell.address))
        given: dict[str, Any] = {}
        cautions: list[Text] = []
        if grading := read_fractions([(size, record[index]) for size, index in self._sieves]):
            given["grading"] = grading
            if traces := [record[index].address for _, index in self._sieves if is_bound(record[index])]:
                cautions.append(_TRACES.format(cells=", ".join(traces)))
        doubts: list[Text] = []
        for column, reader in self._readers:
            what, cell = reader.what, record[column.index]
            if not what.derived_from or not all(key in given for key in what.derived_from):
                cautions += _read_cell(reader, cell, given)
                doubts += filter(None, [reader.doubt(cell) if what.key in given else None])
        if doubts and "w_p" in given:
            raise InputError(doubts[0])  # No plastic soil is that dry.
        return given, doubts + cautions

    def _records_of_samples(self) -> list[Row]:
        """Statistics under the samples are not samples, but a table may hold nothing except the elements' means."""

        def is_headed(record: Row, pattern: re.Pattern[str]) -> bool:
            return any(pattern.fullmatch(cell.text) for cell in record[: self._data[0].index])

        records = [
            record
            for record in self._layout.records
            if not all(record[column.index].is_missing for column in self._data)
            and not is_headed(record, _STATISTICS_ROW)
            and not self._is_caption(record)
        ]
        return [record for record in records if not is_headed(record, _MEAN_ROW)] or records

    def _is_caption(self, record: Row) -> bool:
        """An element's title or a signature: a few words, wherever they stand, and no number."""
        if not all(_WORD_OR_BLANK.search(cell.raw) for cell in record if cell.raw.strip()):
            return False
        texts = [cell.text for cell in record]
        names = [record[column.index].text for column in self._layout.columns if column.key in NAMING_KEYS]
        return bool(names and not any(names)) or any(text.endswith(":") or "__" in text for text in texts)

    def _filled(self, column: Column) -> set[str]:
        return {record[column.index].text for record in self._records} - {""}

    def _joined(self, record: Row, columns: Sequence[Column]) -> str:
        """A borehole may be merged down over its samples, and a depth may be given from and to."""
        texts = [text for column in columns if (text := self._layout.table.origin(record[column.index]).text)]
        return "–".join(texts) if columns and columns[0].key == "depth" else " ".join(texts)

    def _place(self, record: Row) -> Text:
        if self._layout.is_transposed:
            return Text("столбец ", "column ") + Text.same(column_letters(record[0].column))
        return Text(f"строка {record[0].row}", f"row {record[0].row}")

    def _naming_columns(self) -> list[Sequence[Column]]:
        """The best of the headed names, else the most telling unknown line before the data."""
        headed = self._headed
        for parts in ([headed["name"][:1]], [headed["element"][:1]], [headed["borehole"], headed["depth"]]):
            if any(parts):
                return list(parts)
        before = [column for column in self._layout.columns if column.index < self._data[0].index]
        candidates = [column for column in before if column.key in (None, "description")] or before
        best = max(candidates[::-1], key=lambda column: len(self._filled(column)), default=None)
        return [[best] if best and self._filled(best) else headed["number"][:1]]


def _read_cell(reader: ValueReader, cell: Cell, given: dict[str, Any]) -> list[Text]:
    """Add the cell's value to `given`, or say why there is none."""
    key = reader.what.key
    if is_bound(cell):
        return [_BOUND.format(address=cell.address, text=cell.text, key=key)]
    try:
        value = reader.read(cell, suits_fraction=key == "I_r" and _may_be_organic(given, cell))
    except InputError as error:
        if not reader.what.is_secondary:
            raise
        return [error.text + _LEFT_OUT.format(key=key)]
    if value is not None:
        given[key] = value
    return [_GAP.format(address=cell.address, key=key)] if value is None and key in _BASIC_PROPERTIES else []


def _may_be_organic(given: Mapping[str, Any], share: Cell) -> bool:
    """Organic matter holds at least twice its weight of water, so in a drier loam 0,8 is more likely per cent."""
    if "w" in given:
        return bool(given["w"] >= 2 * (share.number() or 0))
    return not any(key in given for key in _MINERAL_PROPERTIES)


def _fragments_in(description: str, given: Mapping[str, Any]) -> dict[str, str]:
    """No sieve tells rubble from pebbles, but the laboratory's description does."""
    shapes = [shape for shape, words in _FRAGMENT_WORDS.items() if words.search(description)]
    has_fragments = any(part["from_mm"] >= 2 and part["percent"] for part in given.get("grading", ()))
    return {"fragments": shapes[0]} if len(shapes) == 1 and has_fragments else {}
