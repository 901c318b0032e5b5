"""A calculation report: solutions with numbered tables and figures, and its form as one HTML file."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from html import escape
from itertools import count
from typing import TypeAlias

from soilmech.display.blocks import Block, Grid, Title
from soilmech.display.html import MATH_STYLE, blocks_html, data_address, text_html
from soilmech.display.line_breaks import breakable_mathml
from soilmech.display.working import document_blocks
from soilmech.steps import Solution
from soilmech.text import Lang, Text

_PRINT_DPI = 200
_DIGITS_IN_A_ROW = 72
TABLE = Text("Таблица {number} — {caption}", "Table {number}. {caption}")
FIGURE = Text("Рисунок {number} — {caption}", "Figure {number}. {caption}")
_STYLE = """
body { font: 16px/1.4 Cambria, "Times New Roman", serif; max-width: 46em; margin: 2em auto; padding: 0 1em }
h1 { font-size: 1.5em } h2 { font-size: 1.2em } h3, h4, h5, h6 { font-size: 1.05em }
h1, h2, h3, h4, h5, h6 { break-after: avoid }
figure { margin: 1.5em 0; text-align: center }
img { max-width: 100% }
figure, tr, body > div { break-inside: avoid }
.cover { display: flex; flex-direction: column; justify-content: space-between; height: 240mm; text-align: center }
.cover p { margin: 0.3em 0 } .cover .signed { margin-left: 50%; text-align: left } .cover .name { font-size: 1.3em }
@page { size: A4; margin: 20mm 15mm 20mm 25mm }
@media print { body { font-size: 11pt; margin: 0; padding: 0; max-width: none } * ~ h1 { break-before: page } }
"""


@dataclass(frozen=True)
class Picture:
    image: bytes
    caption: str
    width_inches: float
    media_type: str = "image/png"


@dataclass(frozen=True)
class Cover:
    """A title page: its four groups of lines, from the top down."""

    head: Sequence[str]
    name: Sequence[str]
    signed: Sequence[str]
    foot: str


@dataclass(frozen=True)
class Contents:
    """Lists the chapters and their sections."""

    title: str


Part: TypeAlias = Block | Picture | Cover | Contents


@dataclass(frozen=True)
class Report:
    title: str
    lang: Lang
    parts: Sequence[Part]

    @property
    def headings(self) -> list[Title]:
        return [part for part in self.parts if isinstance(part, Title) and part.level <= 2]


def compose_report(solutions: Sequence[Solution], lang: Lang) -> Report:
    """One chapter a solution. Tables and figures are numbered throughout."""
    from soilmech.display.drawing import render_png, telling_drawings  # A browser's Python has no matplotlib.

    tables, figures = count(1), count(1)

    def chapter(solution: Solution) -> Iterator[Block | Picture]:
        for block in document_blocks(solution, lang):
            if isinstance(block, Grid) and block.caption:
                yield replace(block, caption=TABLE.format(number=next(tables), caption=block.caption)(lang))
            else:
                yield block
        for drawing in telling_drawings(solution):
            caption = FIGURE.format(number=next(figures), caption=drawing.caption)(lang)
            yield Picture(render_png(solution, lang, drawing.name, _PRINT_DPI), caption, drawing.size[0])

    title = solutions[0].title if len(solutions) == 1 else Text("Расчёты", "Calculations")
    return Report(title(lang), lang, [part for solution in solutions for part in chapter(solution)])


def report_html(report: Report) -> bytes:
    """A page that needs no other file, no script and no network."""
    head = (
        '<meta charset="utf-8"><meta name="viewport" content="width=device-width, initial-scale=1">'
        f"<title>{escape(report.title)}</title><style>{_STYLE}math {{ {MATH_STYLE} }}</style>"
    )
    body = "\n".join(_part_html(part, report) for part in report.parts)
    page = f'<!DOCTYPE html>\n<html lang="{report.lang}"><head>{head}</head><body>\n{body}\n</body></html>\n'
    return page.encode("utf-8", "replace")


def _part_html(part: Part, report: Report) -> str:
    match part:
        case Title(text, level):
            return f"<h{min(level, 6)}>{text_html(text)}</h{min(level, 6)}>"
        case Cover(head, name, signed, foot):
            groups = {"head": head, "name": name, "signed": signed, "foot": [foot]}
            inside = "".join(f'<div class="{kind}">{_lines(lines)}</div>' for kind, lines in groups.items())
            return f'<div class="cover">{inside}</div>'
        case Contents(title):
            entries = ["\N{EM SPACE}" * (one.level - 1) + one.text for one in report.headings]
            return f"<h1>{escape(title)}</h1>{_lines(entries)}"
        case Picture(content, caption, _, kind):
            image = f'<img src="{data_address(kind, content)}" alt="{escape(caption)}">'
            return f"<figure>{image}<figcaption>{text_html(caption)}</figcaption></figure>"
        case _:
            return blocks_html([part], lambda latex: breakable_mathml(latex, _DIGITS_IN_A_ROW))


def _lines(lines: Sequence[str]) -> str:
    return "".join(f"<p>{escape(line)}</p>" for line in lines)
