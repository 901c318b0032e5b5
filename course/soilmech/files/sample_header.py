"""What each column of a header means, when the header has several lines and groups of columns."""

import statistics
from collections.abc import Sequence
from dataclasses import dataclass, replace

from soilmech.errors import InputError
from soilmech.files.cells import Cell, parse_number
from soilmech.files.heading_units import MEASURES, split_unit
from soilmech.files.heading_words import (
    only_gathers,
    plain,
    split_state,
    squash,
    tells_of_another_state,
    tells_of_grading,
    tells_of_mechanics,
    words_of,
)
from soilmech.files.headings import Measured, is_of_known_words, is_symbol, is_unit, read_heading, read_property
from soilmech.files.sieve_headings import Sieved
from soilmech.files.tables import Row, Table
from soilmech.text import Text

NAMING_KEYS = ("name", "element", "borehole", "depth", "number", "description")
_LONGEST_SYMBOL = 4
# No density in g/cm³ is this high and no unit weight in kN/m³ this low; likewise a void ratio and a modulus in MPa.
_BETWEEN_DENSITY_AND_WEIGHT, _BETWEEN_VOIDS_AND_MODULUS = 4, 3

UNKNOWN = Text("Не распознаны и пропущены: {labels}.", "Not recognised, and skipped: {labels}.")
_CONTRADICTED = Text(
    "Пропущены, потому что название не отвечает обозначению: {labels}. Если это одна величина, оставьте только "
    "обозначение.",
    "Skipped, because the name does not go with the symbol: {labels}. If they are one quantity, keep the symbol alone.",
)
_OTHER_STATE = Text(
    "Пропущены, потому что относятся к другому состоянию грунта или к другому опыту: {labels}.",
    "Skipped, because they belong to another state of the soil or to another test: {labels}.",
)
_FIRST_LIMIT_STATE = Text(
    "Пропущены расчётные значения по несущей способности: {labels}.",
    "Design values for bearing capacity are skipped: {labels}.",
)
_OUTRANKED = Text(
    "Пропущены, потому что та же величина прочитана из другого столбца: {labels}.",
    "Skipped, because the same quantity is read from another column: {labels}.",
)
_RIVALS = Text(
    "Пропущены, потому что величина дана несколько раз и неясно, какую брать: {labels}.",
    "Skipped, because the quantity is given more than once and it is not clear which to take: {labels}.",
)
_UNKNOWN_GROUP = Text(
    "Прочитаны как свойства грунта в природном состоянии, хотя заголовок группы не распознан: {labels}.",
    "Read as properties of the soil as sampled, although the group's heading is not recognised: {labels}.",
)
_DESIGN_VALUES = Text(
    "Прочитаны расчётные значения по деформациям: {labels}.", "Design values for deformations are read: {labels}."
)
_BY_VALUES = Text(
    "Единица не указана; величина определена по самим числам: {labels}.",
    "No unit is stated; the quantity is told from the numbers: {labels}.",
)
_TWICE = Text(
    "В таблице «{name}» заголовки {first} и {second} означают одно и то же. Оставьте один.",
    "In the table “{name}” the headings {first} and {second} mean the same. Keep one.",
)


@dataclass(frozen=True)
class Column:
    """A line of the table that holds one property; it is a row if the samples are columns."""

    index: int
    heading: Cell
    meaning: Measured | Sieved | None
    groups: tuple[Cell, ...] = ()
    words: str = ""
    """The whole heading, from its group down."""
    remark: Text | None = None
    """Why it is skipped, or what is assumed in reading it. It has a place for `{labels}`."""

    @property
    def key(self) -> str | None:
        return self.meaning.what.key if isinstance(self.meaning, Measured) else None

    @property
    def holds_data(self) -> bool:
        return self.meaning is not None and self.key not in NAMING_KEYS

    @property
    def label(self) -> Text:
        return Text("«{text}» ({address})", "“{text}” ({address})").format(
            text=self.words, address=self.heading.address
        )


def read_header(table: Table, band: Sequence[Row], records: Sequence[Row]) -> list[Column]:
    """`band` is the header's lines."""
    spans = _merged_spans(table, band) or _likely_spans(band)
    columns = []
    for index, cells in enumerate(zip(*band, strict=True)):
        above = [cell for cell, span in spans.items() if index in span]
        own = [cell for cell in cells if not cell.is_missing and cell not in spans]
        if not own:
            own, above = [cell for cell in above if cell in cells], []
        column = _column(index, above, own, cells, is_exact=bool(table.merged))
        columns.append(_told_by_values(column, records))
    return _without_repeats(table, columns)


def _merged_spans(table: Table, band: Sequence[Row]) -> dict[Cell, range]:
    """Each heading that stands over several columns, from the top line down."""
    spans = {}
    for line in band:
        for index, cell in enumerate(line):
            covered = [at for at in range(index, len(line)) if table.origin(line[at]) is cell] if cell.text else []
            if len(covered) > 1:
                spans[cell] = range(index, covered[-1] + 1)
    return spans


def _likely_spans(band: Sequence[Row]) -> dict[Cell, range]:
    """CSV keeps a merged cell's text in its first column: it reaches over the headed columns up to the next text."""
    spans = {}
    for depth, line in enumerate(band):
        for index, cell in enumerate(line):
            # “Water content” may head its own column and, with no text under it there, the limits beside it.
            end = index + (
                isinstance(meaning := read_heading(cell.text), Measured) and meaning.what.key not in NAMING_KEYS
            )
            while (
                not cell.is_missing and end < len(line) and any(_has_words(lower[end]) for lower in band[depth + 1 :])
            ):
                if end > index and not all(upper[end].is_missing for upper in band[: depth + 1]):
                    break
                end += 1
            if end > index + 1:
                spans[cell] = range(index, end)
    return spans


def _has_words(cell: Cell) -> bool:
    return not cell.is_missing and not is_unit(cell.text)


def _column(index: int, groups: Sequence[Cell], own: Sequence[Cell], cells: Sequence[Cell], is_exact: bool) -> Column:
    worded = [cell for cell in own if _has_words(cell)] or own
    if not worded:
        return Column(index, cells[-1], None)
    words = " / ".join(cell.text for cell in [*groups[-1:], *worded])
    column = Column(index, worded[-1], None, tuple(groups), words, UNKNOWN)
    lowest = read_heading(worded[-1].text)
    if isinstance(lowest, Sieved):
        above = [cell.text for cell in [*groups, *worded[:-1]]]
        return replace(column, meaning=lowest, remark=None) if _are_sieves(above) else column
    # A cell that is not known to be merged may be just the name of the column that it stands in.
    is_named_above = bool(groups) and groups[-1] in cells and not is_exact and is_symbol(worded[0].text)
    texts, depth = [cell.text for cell in [*groups, *own]], len(groups)
    is_group_of_one = len(worded) > 1 and only_gathers(texts[depth]) and not read_heading(texts[depth])
    meaning, left = _read_under(texts[: depth + is_group_of_one], texts[depth + is_group_of_one :])
    if (named := meaning or lowest) and named.what.key in NAMING_KEYS and (meaning or not is_symbol(worded[-1].text)):
        return replace(column, meaning=named, remark=None)
    unknown = [text for text in left if not (only_gathers(text) or is_of_known_words(text) or read_heading(text))]
    if meaning and _is_of_another_test(meaning, left):
        return replace(column, remark=_OTHER_STATE)
    if meaning is None or (unknown and meaning.what.choices):
        return replace(column, remark=_CONTRADICTED if lowest and is_symbol(worded[-1].text) else UNKNOWN)
    if is_named_above and groups[-1].text in left and not only_gathers(groups[-1].text) and _has_own_words(groups[-1]):
        return replace(column, remark=_CONTRADICTED)
    if meaning.level == "I":
        return replace(column, remark=_FIRST_LIMIT_STATE)
    return replace(
        column, meaning=meaning, remark=_UNKNOWN_GROUP if unknown else _DESIGN_VALUES if meaning.level else None
    )


def _is_of_another_test(meaning: Measured, groups: Sequence[str]) -> bool:
    is_misplaced = not meaning.what.is_mechanical and any(map(tells_of_mechanics, groups))
    return is_misplaced or any(map(tells_of_another_state, groups))


def _has_own_words(cell: Cell) -> bool:
    return bool(words_of(split_state(split_unit(plain(cell.text))[0])[0]))


def _are_sieves(above: Sequence[str]) -> bool:
    """“0,1-0,2” under “Modulus, MPa” is a range of pressure."""
    if any(map(tells_of_another_state, above)):
        return False
    if any(map(tells_of_grading, above)):
        return True
    units = {split_unit(plain(text))[1] for text in above}
    return units <= {None, "%", "mm", "fraction"} and not any(map(read_heading, above))


def _read_under(groups: Sequence[str], own: Sequence[str]) -> tuple[Measured | None, list[str]]:
    """The meaning, and the groups that had to be left out to get it. A group may be half of the name, as “Density”."""
    texts, units = zip(*(split_unit(plain(text)) for text in [*groups, *own]), strict=True)
    own_unit = next((unit for unit in reversed(units[len(groups) :]) if unit), None)
    group_unit = next((unit for unit in reversed(units[: len(groups)]) if unit), None)
    # A group's symbol is that of the family: “Water content W” over “at the liquid limit”.
    kept = [" ".join(word for word in text.split() if not is_symbol(word)) for text in texts[: len(groups)]]
    lines = texts[len(groups) :]
    for first in range(len(groups) + 1):
        for unit in dict.fromkeys([own_unit or group_unit, own_unit]):
            is_unit_dropped = unit != (own_unit or group_unit)
            meaning = _read_lines([*kept[first:], *lines], unit)
            if meaning and not (is_unit_dropped and first < len(groups) and len(MEASURES[meaning.what.measure]) > 1):
                level = next(filter(None, (split_state(text)[1] for text in texts)), "")
                return replace(meaning, level=meaning.level or level), list(groups[:first])
    return None, list(groups)


def _read_lines(lines: Sequence[str], unit: str | None) -> Measured | None:
    """A name may have a symbol of the laboratory's own under it, but not one that narrows it, as e_max does e."""
    lines = [line for line in lines if line.strip()]
    if meaning := read_property(" ".join(lines), unit):
        return meaning
    symbol = squash(lines[-1]) if len(lines) > 1 else ""
    if len(words_of(lines[-1] if symbol else "")) != 1 or len(words_of(lines[-1])[0]) > _LONGEST_SYMBOL:
        return None
    meaning = None if is_symbol(symbol) or symbol.isdigit() else read_property(" ".join(lines[:-1]), unit)
    is_narrowed = meaning and any(
        symbol.startswith(known) for known in meaning.what.strong_symbols | {squash(meaning.what.key)}
    )
    return None if is_narrowed or lines[-1].strip().endswith(".") else meaning


def _told_by_values(column: Column, records: Sequence[Row]) -> Column:
    """Without a unit, “Удельный вес” may be a density in the old terms, and “E” a modulus or a void ratio."""
    is_weight = isinstance(column.meaning, Measured) and column.key in ("gamma", "gamma_s") and not column.meaning.unit
    if not is_weight and column.words not in ("E", "Е"):
        return column
    numbers = [number for record in records if (number := parse_number(record[column.index].raw)) is not None]
    if not numbers:
        return column
    usual = statistics.median(numbers)
    if not (usual < _BETWEEN_DENSITY_AND_WEIGHT if is_weight else usual > _BETWEEN_VOIDS_AND_MODULUS):
        return column
    meaning = read_property(plain(column.words), "g/cm3" if is_weight else "MPa")
    return replace(column, meaning=meaning and replace(meaning, unit=None), remark=_BY_VALUES if meaning else UNKNOWN)


def _without_repeats(table: Table, columns: list[Column]) -> list[Column]:
    """Of several columns for one quantity, the plain one wins over a design value or one in an unknown group."""
    rivals: dict[object, list[Column]] = {}
    for column in columns:
        if column.holds_data:
            rivals.setdefault(column.key or column.meaning, []).append(column)
    for same in rivals.values():
        doubts = [(one.remark is _UNKNOWN_GROUP, one.remark is _DESIGN_VALUES) for one in same]
        first, *tied = best = [one for one, doubt in zip(same, doubts, strict=True) if doubt == min(doubts)]
        what = first.meaning.what if isinstance(first.meaning, Measured) else None
        is_essential = not (what and (what.is_secondary or what.derived_from))
        if tied and is_essential and tied[0].groups == first.groups:
            raise InputError(_TWICE.format(name=table.name, first=first.label, second=tied[0].label))
        for one in same:
            if tied or one not in best:
                columns[one.index] = replace(one, meaning=None, remark=_RIVALS if tied else _OUTRANKED)
    return columns
