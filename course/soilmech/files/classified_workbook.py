"""The classified samples as an Excel workbook."""

import io
from collections.abc import Sequence
from typing import Any

import openpyxl
from openpyxl.cell.cell import ILLEGAL_CHARACTERS_RE
from openpyxl.styles import Alignment, Font
from openpyxl.utils import get_column_letter

from soilmech.files.sample_sheet import Sample
from soilmech.norms import quantities as q
from soilmech.steps import Quantity
from soilmech.text import Lang, Text

_ORIGIN = {
    "borehole": Text("Выработка", "Borehole"),
    "depth": Text("Глубина, м", "Depth, m"),
    "element": Text("ИГЭ", "Element"),
    "description": Text("Описание в исходной таблице", "Description in the source table"),
}
_SAMPLE, _NAME = Text("Образец", "Sample"), Text("Наименование по ГОСТ 25100-2011", "Name by GOST 25100-2011")
_ERROR, _WARNINGS = Text("Ошибка", "Error"), Text("Замечания", "Warnings")
_SAMPLES_SHEET, _NOTICES_SHEET = Text("Образцы", "Samples"), Text("Чтение таблицы", "Reading the table")
_FRACTION = Text("д. е.", "fraction")
_MEASURED = (q.w, q.w_L, q.w_p, q.rho, q.rho_s, q.gamma, q.gamma_s, q.c, q.phi)
_NUMBER_WIDTH, _WIDEST_TEXT, _HEADER_HEIGHT = 15, 60, 78


def classified_workbook(
    samples: Sequence[Sample], indices: Sequence[str], notices: Sequence[Text], lang: Lang
) -> bytes:
    """A row a sample: where it is from, its name, its measurements and these `indices`. Empty columns are left out."""
    found = {key: step.subject for sample in samples for key, step in sample.steps.items() if key in indices}
    quantities = [*_MEASURED, *(one for key in indices if isinstance(one := found.get(key), Quantity))]
    columns: list[tuple[Text, int | None, list[Any]]] = [
        (_SAMPLE, None, [sample.name for sample in samples]),
        *((title, None, [sample.origin.get(key) for sample in samples]) for key, title in _ORIGIN.items()),
        (_NAME, None, [sample.soil_name and sample.soil_name(lang) for sample in samples]),
        *((_heading(one), one.digits, [_value(sample, one.key) for sample in samples]) for one in quantities),
        (_ERROR, None, [sample.error and sample.about(sample.error)(lang) for sample in samples]),
        (_WARNINGS, None, [Text.join(" ", [*sample.warnings, *sample.notes])(lang) or None for sample in samples]),
    ]
    workbook: Any = openpyxl.Workbook()
    sheet = workbook.active
    sheet.title, sheet.freeze_panes = _SAMPLES_SHEET(lang), "B2"
    filled = [column for column in columns if any(value is not None for value in column[2])]
    for number, (title, digits, values) in enumerate(filled, start=1):
        _write_column(sheet, number, title(lang), digits, values)
    sheet.auto_filter.ref, sheet.row_dimensions[1].height = sheet.dimensions, _HEADER_HEIGHT
    if notices:
        notes = workbook.create_sheet(_NOTICES_SHEET(lang))
        notes.column_dimensions["A"].width = 2 * _WIDEST_TEXT
        for row, notice in enumerate(notices, start=1):
            _write_text(notes.cell(row, 1), notice(lang)).alignment = Alignment(wrap_text=True, vertical="top")
    stream = io.BytesIO()
    workbook.save(stream)
    return stream.getvalue()


def _heading(quantity: Quantity) -> Text:
    unit = _FRACTION if quantity.unit.is_fraction else quantity.unit.label
    return Text.join(", ", [quantity.name.capitalised() + Text.same(f" {quantity.symbol}"), *[unit] * bool(unit.en)])


def _value(sample: Sample, key: str) -> object:
    return sample.steps[key].value if key in sample.steps else sample.given.get(key)


def _write_column(sheet: Any, number: int, title: str, digits: int | None, values: Sequence[Any]) -> None:
    head = _write_text(sheet.cell(1, number), title)
    head.font, head.alignment = Font(bold=True), Alignment(wrap_text=True, vertical="top")
    for row, value in enumerate(values, start=2):
        if isinstance(value, str):
            _write_text(sheet.cell(row, number), value)
        elif value is not None:
            sheet.cell(row, number, value).number_format = f"{0:.{digits}f}"
    longest = max((len(value) + 2 for value in values if isinstance(value, str)), default=0)
    sheet.column_dimensions[get_column_letter(number)].width = min(max(longest, _NUMBER_WIDTH), _WIDEST_TEXT)


def _write_text(cell: Any, text: str) -> Any:
    """A sample's name that begins with = must not become a formula."""
    cell.value = ILLEGAL_CHARACTERS_RE.sub("", text)
    cell.data_type = "s"
    return cell
