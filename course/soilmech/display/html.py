"""Blocks as HTML. All text is escaped, and the styles are inline, which is all that an untrusted notebook keeps."""

import base64
import re
from collections.abc import Callable, Iterable
from functools import lru_cache
from html import escape
from typing import TypeAlias

from soilmech.display.blocks import Block, Grid, Line, Paragraph, Title, Worked
from soilmech.display.notation import SUBSCRIPTED
from soilmech.steps import Status
from soilmech.text import Lang

Typeset: TypeAlias = Callable[[str], str]

CAUTIONS = {Status.ONE_SOURCE: "*", Status.UNCONFIRMED: "**"}
_MUTED = "color:#6b7480"
_CELL = "padding:2px 10px;border-bottom:1px solid #c5cbd3"
_LONG_CELL = 12
# A browser lays out fractions well only with a mathematical font, and leaves no gap between wrapped lines.
MATH_STYLE = "font-family:'Cambria Math','STIX Two Math','Latin Modern Math','DejaVu Math TeX Gyre',math;margin:4px 0"


def mathjax(latex: str) -> str:
    """Left for JupyterLab to typeset."""
    return rf"$\displaystyle {escape(latex, quote=False)}$"


@lru_cache(maxsize=4096)
def mathml(latex: str) -> str:
    """Typeset by the browser itself, so a page needs no script and no network."""
    from latex2mathml.converter import convert

    # The converter would space a decimal comma like a list's, so it sees a point, and the comma is put back.
    with_points, commas = re.subn(r"(?<=\d)\{,\}(?=\d)", ".", latex)
    markup = convert(with_points.replace(r"\lt", "<").replace(r"\gt", ">"))
    if commas:
        markup = re.sub(r"(<mn>\d+)\.", r"\1,", markup)
    return markup.replace('display="inline"', f'display="inline" displaystyle="true" style="{MATH_STYLE}"', 1)


def data_address(kind: str, content: bytes) -> str:
    """A file inside the page itself; `kind` is its media type."""
    return f"data:{kind};base64,{base64.b64encode(content).decode('ascii')}"


def text_html(text: str) -> str:
    """Escaped text with its subscripts lowered. A user's dollar sign must not open a formula."""
    lowered = SUBSCRIPTED.sub(r"\1<sub>\2</sub>", escape(text))
    return lowered.replace("$", "<span>$</span>").replace("\\", "<span>\\</span>")


def blocks_html(blocks: Iterable[Block], typeset: Typeset = mathjax) -> str:
    return "\n".join(_block(block, typeset) for block in blocks)


def grid_html(grid: Grid) -> str:
    def cell(tag: str, text: str, column: int, marked: bool = False) -> str:
        wordy = column == 0 or any(len(row[column]) > _LONG_CELL for row in grid.rows)
        style = f"{_CELL};text-align:{'left' if wordy else 'right'}"
        style += ";background-color:#ffe9a8;color:#000;font-weight:bold" * marked
        return f'<{tag} style="{style}">{text_html(text)}</{tag}>'

    header = "".join(cell("th", text, j) for j, text in enumerate(grid.header))
    rows = "".join(
        "<tr>" + "".join(cell("td", text, j, (i, j) in grid.marked) for j, text in enumerate(row)) + "</tr>"
        for i, row in enumerate(grid.rows)
    )
    caption = f"<div>{text_html(grid.caption)}</div>" if grid.caption else ""
    return (
        f'<div style="margin:6px 0;overflow-x:auto">{caption}'
        '<table style="border-collapse:collapse;margin:2px 0;font-size:1em;table-layout:auto">'
        f"<thead><tr>{header}</tr></thead><tbody>{rows}</tbody></table></div>"
    )


def starred(html: str, lang: Lang) -> tuple[str, str]:
    """Cautions about sources become stars, which name the caution when pointed at. Returns the footnote too."""
    notes = []
    for status, stars in CAUTIONS.items():
        words = escape(status.value(lang))
        if f" ({words})" in html:
            html = html.replace(f" ({words})", f'<sup title="{words}">{stars}</sup>')
            notes.append(f"{stars} {words}")
    return html, f'<div style="{_MUTED};font-size:0.85em">{"; ".join(notes)}.</div>' if notes else ""


def _block(block: Block, typeset: Typeset) -> str:
    match block:
        case Title(text, level):
            size = 1.3 if level == 1 else 1.12 if level == 2 else 1
            return f'<div style="font-weight:bold;font-size:{size}em;margin:14px 0 4px">{text_html(text)}</div>'
        case Paragraph(text, True):
            style = "margin:8px 0;padding:6px 10px;background-color:#fff3cd;color:#4d3b00;border-left:3px solid #d99a00"
            return f'<div style="{style}">{text_html(text)}</div>'
        case Paragraph(text):
            return f'<div style="margin:8px 0">{text_html(text)}</div>'
        case Grid():
            return grid_html(block)
        case _:
            return _worked(block, typeset)


def _worked(step: Worked, typeset: Typeset) -> str:
    parts = [f"<b>{text_html(step.title)}</b>"]
    if step.excerpt:
        parts.append(grid_html(step.excerpt))
    parts += [_line(line, typeset) for line in step.lines]
    if step.conclusion:
        parts.append(f'<div style="margin:4px 0">⇒ <b>{text_html(step.conclusion)}</b></div>')
    if step.source:
        parts.append(f'<div style="{_MUTED};font-size:0.85em">{text_html(step.source)}</div>')
    return f'<div style="margin:10px 0;padding-left:10px;border-left:3px solid #7aa6cf">{"".join(parts)}</div>'


def _line(line: Line, typeset: Typeset) -> str:
    # The empty group makes a leading + or = take its usual spacing, and the line may break between pieces.
    pieces = "\N{ZERO WIDTH SPACE}".join(
        typeset("{}" * (index > 0) + piece.latex) for index, piece in enumerate(line.pieces)
    )
    label = f' <span style="{_MUTED}">— {text_html(line.label)}</span>' if line.label else ""
    return f'<div style="padding:4px 0;line-height:2;overflow-x:auto;overflow-y:hidden">{pieces}{label}</div>'
