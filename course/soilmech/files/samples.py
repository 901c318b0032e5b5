"""The samples of a laboratory table, as the data of problems. A bad sample does not stop the others."""

import logging
import os
from collections.abc import Iterator, Sequence
from dataclasses import replace
from typing import Any

from soilmech.errors import InputError
from soilmech.files.sample_layout import find_layouts
from soilmech.files.sample_sheet import Sample, SampleSheet
from soilmech.files.tables import Table, read_tables
from soilmech.problems.site.sample import appraise_sample
from soilmech.steps import Calculation, Given
from soilmech.steps.records import Note, warnings_in
from soilmech.steps.spelling import suggestion
from soilmech.text import Text, default_language

_NOTHING_USABLE = Text("В таблице «{name}» нет пригодных образцов.", "The table “{name}” has no usable sample.")
_NO_SHEET = Text(
    "В книге «{name}» нет листа «{sheet}» с данными.{hint} Есть: {titles}.",
    "The workbook “{name}” has no sheet “{sheet}” with data.{hint} It has: {titles}.",
)
_NO_SHEETS = Text("В файле «{name}» нет листов: это CSV.", "The file “{name}” has no sheets: it is CSV.")
_OTHER_SHEETS = Text("Листы без образцов пропущены: {titles}.", "Sheets without samples are skipped: {titles}.")
_UNNAMED = Text("образец не назван и потому пропущен. ", "the sample has no soil name, so it is left out. ")


class SampleTable:
    """Every sheet of a file that holds samples, or the one chosen. `notices` say what was skipped or assumed."""

    def __init__(self, path: str | os.PathLike[str], sheet: str | int | None = None) -> None:
        tables = read_tables(path)
        tables = tables if sheet is None else [_chosen(tables, str(sheet))]
        layouts = find_layouts(tables)
        self._sheets = [SampleSheet(layout, is_one_of_several=len(layouts) > 1) for layout in layouts]
        self.notices = [notice for sheet in self._sheets for notice in sheet.notices()]
        read = {layout.table.sheet for layout in layouts}
        if others := [str(table.sheet) for table in tables if table.sheet not in read]:
            self.notices.append(_OTHER_SHEETS.format(titles=", ".join(others)))

    def classified(self, norm: str | None = None) -> Iterator[Sample]:
        """Each sample with its `steps` and, if it can be named, its `soil_name`; or its `error`."""
        for sheet in self._sheets:
            for sample in sheet.samples():
                yield sample if sample.error else _classify(sample, norm)


def read_samples(path: str | os.PathLike[str], sheet: str | int | None = None) -> list[dict[str, Any]]:
    """The samples of a laboratory table in CSV or xlsx; `sheet` is a title or a number from 1.

    Each is the data of the problem `classification`, and the list is the `elements` of `site-assessment`.
    A bad sample, or one with nothing to be named by, is reported and left out.
    """
    table = SampleTable(path, sheet)
    messages, usable = list(table.notices), []
    for sample in table.classified():
        if sample.error or not sample.soil_name:
            messages.append(sample.about(sample.error or _UNNAMED + Text.join(" ", sample.warnings)))
        else:
            messages += map(sample.about, sample.cautions)
            usable.append(sample.given)
    for message in messages:
        logging.getLogger("soilmech").warning(message(default_language()))
    if not usable:
        raise InputError(_NOTHING_USABLE.format(name=os.fspath(path)))
    return usable


def _chosen(tables: Sequence[Table], sheet: str) -> Table:
    """By its title, else by its place among the visible sheets that hold anything."""
    if tables[0].sheet is None:
        raise InputError(_NO_SHEETS.format(name=tables[0].name))
    titles = {str(table.sheet): table for table in tables}
    known = {str(number): table for number, table in enumerate(tables, start=1)}
    known |= {title.strip().casefold(): table for title, table in titles.items()}
    if found := known.get(sheet.strip().casefold()):
        return found
    hint = suggestion(sheet, titles)
    raise InputError(_NO_SHEET.format(name=tables[0].name, sheet=sheet, hint=hint, titles=", ".join(titles)))


def _classify(sample: Sample, norm: str | None) -> Sample:
    given = sample.given | {"norm": norm}
    calc = Calculation(given)
    try:
        soil_name = appraise_sample(calc, Given(given))
    except InputError as error:
        return replace(sample, error=Text.join(" ", [error.text, *sample.cautions]))
    warnings = [*sample.cautions, *warnings_in(calc.records)]
    notes = [record.text for record in calc.records if isinstance(record, Note) and record.key == "R_0."]
    return replace(sample, steps=calc.steps, soil_name=soil_name, warnings=warnings, notes=notes)
