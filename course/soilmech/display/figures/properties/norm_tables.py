"""Norm tables as figures, with the cells that a solution used highlighted."""

from collections.abc import Sequence
from dataclasses import dataclass

from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.patches import Rectangle

from soilmech.display.drawing import BLUE, GREY, HIGHLIGHT, INK, RED, axis_label, drawing, label, value_label
from soilmech.display.grids import DASH, heading
from soilmech.norms import quantities as q
from soilmech.norms.identification import clay
from soilmech.norms.properties import tabulated_resistance as resistance
from soilmech.steps import Axis, Quantity, Solution, Step, Table
from soilmech.steps.records import Lookup
from soilmech.text import Lang, Text, format_number

_HEAD = "#eef1f4"


@dataclass(frozen=True)
class _Sheet:
    """The first row and the first column of `cells` are headings."""

    title: str
    cells: list[list[str]]
    used: set[tuple[int, int]]


def _lookup(step: Step) -> Lookup:
    assert isinstance(step.method, Lookup)
    return step.method


def _columns(table: Table) -> Axis:
    assert table.columns is not None
    return table.columns


def _written(cell: float | None, lang: Lang) -> str:
    return DASH if cell is None else format_number(cell, lang)


def _draw_sheet(axes: Axes, sheet: _Sheet, stub: float, lang: Lang) -> None:
    """`stub` is the share of the width that the row headings take."""
    rows, columns = len(sheet.cells), len(sheet.cells[0])
    width = (1 - stub) / (columns - 1)
    edges = [0, *(stub + width * index for index in range(columns))]
    axes.set(xlim=(0, 1), ylim=(rows, 0))
    axes.set_axis_off()
    axes.add_artist(Rectangle((0, 0), 1, 1, color=_HEAD))
    for row, column in sheet.used:
        axes.add_artist(
            Rectangle((edges[column], row), width, 1, fc=HIGHLIGHT, ec=RED, lw=2, zorder=2.5, clip_on=False)
        )
    axes.hlines(range(rows + 1), 0, 1, color=GREY, lw=0.8, clip_on=False)
    axes.vlines(edges, 0, rows, color=GREY, lw=0.8, clip_on=False)
    used_rows = {row for row, _ in sheet.used}
    for row, (name, *cells) in enumerate(sheet.cells):
        axes.text(0.012, row + 0.54, label(name, lang), va="center", size=11, color=RED if row in used_rows else INK)
        for column, cell in enumerate(cells, start=1):
            weight = "bold" if (row, column) in sheet.used else "normal"
            middle = edges[column] + width / 2
            if cell != DASH:
                axes.text(middle, row + 0.54, label(cell, lang), ha="center", va="center", size=11, weight=weight)
    axes.text(0, -0.2, sheet.title, va="bottom")


def _properties_sheet(steps: Sequence[Step], lang: Lang) -> _Sheet:
    """Tables of one layout in one grid, as `c / φ`."""
    tables, reading = [_lookup(step).table for step in steps], _lookup(steps[0]).reading
    rows, columns = tables[0].rows, _columns(tables[0])
    corner = Text("{what} при e =", "{what} at e =")(lang).format(
        what=" / ".join(heading(table.result, lang) for table in tables).replace("φ, °", "φ°")
    )
    cells = [[corner, *(format_number(point, lang) for point in columns.points)]]
    for index, code in enumerate(rows.points):
        together = zip(*(table.cells[index] for table in tables), strict=True)
        values = [DASH if None in group else " / ".join(_written(cell, lang) for cell in group) for group in together]
        cells.append([rows.label(code)(lang), *values])
    found = (value_label(table.result, float(step.value), lang) for table, step in zip(tables, steps, strict=True))
    used = {(row + 1, column + 1) for row in reading.rows for column in reading.columns}
    return _Sheet(f"{value_label(q.e, steps[0].inputs['e'], lang)}:  " + ";  ".join(found), cells, used)


@drawing(
    "table",
    Text("Таблицы c, φ и E; использованные ячейки выделены", "The tables of c, φ and E, with the cells used"),
    "tabulated-strength",
    size=(9, 6.2),
    automatic_layout=False,
)
def strength_tables(figure: Figure, solution: Solution, lang: Lang) -> None:
    groups = [[solution.steps[key] for key in keys if key in solution.steps] for keys in (("c", "phi"), ("E",))]
    sheets = [_properties_sheet(steps, lang) for steps in groups if steps]
    title_rows = 1.4
    row_height = min(0.075, 0.98 / sum(len(sheet.cells) + title_rows for sheet in sheets))
    top = 1.0
    for sheet in sheets:
        top -= (len(sheet.cells) + title_rows) * row_height
        _draw_sheet(figure.add_axes((0.015, top, 0.97, len(sheet.cells) * row_height)), sheet, 0.32, lang)


def _family(table: Table) -> dict[str, Table]:
    """The tables, by soil, that the norm prints as one with this."""
    by_book = [{soil: resistance.CLAY_R0[book, soil] for soil in clay.SOIL.terms} for book in resistance.BOOK.terms]
    return next((family for family in (*by_book, resistance.COLLAPSIBLE_R0) if table in family.values()), {})


def _resistance_sheet(step: Step, lang: Lang) -> _Sheet:
    table, reading = _lookup(step).table, _lookup(step).reading
    columns = _columns(table)
    cells = [[heading(q.R_0, lang), *(columns.label(point)(lang) for point in columns.points)]]
    used: set[tuple[int, int]] = set()
    for soil, part in (_family(table) or {"": table}).items():
        if part is table:
            used = {(len(cells) + row, column + 1) for row in reading.rows for column in reading.columns}
        prefix = f"{clay.SOIL.write(soil)(lang)}, " if soil else ""
        for point, values in zip(part.rows.points, part.cells, strict=True):
            cells.append([prefix + part.rows.label(point)(lang), *(_written(cell, lang) for cell in values)])
    cells[0] = [name.replace(", ", ",\n") if index else name for index, name in enumerate(cells[0])]
    return _Sheet(value_label(q.R_0, float(step.value), lang), cells, used)


def _draw_interpolation(axes: Axes, step: Step, lang: Lang) -> None:
    """Each row of the table is a straight line; the soil lies on the vertical between two of them."""
    table, reading = _lookup(step).table, _lookup(step).reading
    columns = _columns(table)
    assert isinstance(columns.subject, Quantity)
    at = step.inputs[columns.subject.key]
    points = [table.rows.points[row] for row in reading.rows]
    for row, point, style in zip(reading.rows, points, ("o-", "s--"), strict=False):
        name = label(table.rows.label(point), lang)
        axes.plot(columns.points, table.cells[row], style, color=BLUE, clip_on=False, label=name)  # type: ignore[arg-type]
    axes.plot([at] * len(points), [table.read(point, at).value for point in points], "_-", color=INK, lw=1.2, ms=10)
    axes.plot(at, float(step.value), "o", color=RED, ms=10, clip_on=False, zorder=4)
    axes.set(xlabel=axis_label(columns.subject, lang), ylabel=label(heading(q.R_0, lang), lang))
    axes.margins(x=0, y=0.12)
    axes.locator_params(nbins=5)
    axes.grid()
    axes.legend(loc="lower center", bbox_to_anchor=(0.5, 1), frameon=False, borderaxespad=0)


@drawing(
    "table",
    Text("Таблица R_0; использованные ячейки выделены", "The table of R_0, with the cells used"),
    "tabulated-resistance",
    size=(9, 4.4),
    automatic_layout=False,
)
def resistance_table(figure: Figure, solution: Solution, lang: Lang) -> None:
    step = solution.steps["R_0"]
    sheet = _resistance_sheet(step, lang)
    height = min(0.86, 0.14 * len(sheet.cells))
    if _family(_lookup(step).table):
        _draw_sheet(figure.add_axes((0.015, 0.89 - height, 0.5, height)), sheet, 0.6, lang)
        _draw_interpolation(figure.add_axes((0.615, 0.14, 0.35, 0.72)), step, lang)
    else:
        _draw_sheet(figure.add_axes((0.015, 0.89 - height, 0.97, height)), sheet, 0.38, lang)
