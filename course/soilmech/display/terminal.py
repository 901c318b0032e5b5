"""Blocks as plain text for a terminal."""

from collections.abc import Iterable
from textwrap import indent

from soilmech.display.blocks import Block, Grid, Paragraph, Title, Worked


def blocks_text(blocks: Iterable[Block]) -> str:
    return "\n\n".join(map(_block, blocks))


def _block(block: Block) -> str:
    match block:
        case Title(text, level):
            return f"{text}\n{('=' if level == 1 else '-') * len(text)}"
        case Paragraph(text, is_warning):
            return f"! {text}" if is_warning else text
        case Grid():
            return _grid(block)
        case _:
            return _worked(block)


def _worked(step: Worked) -> str:
    body = [_grid(step.excerpt)] if step.excerpt else []
    for line in step.lines:
        body.append(" ".join(piece.plain for piece in line.pieces) + (f"   ({line.label})" if line.label else ""))
    if step.conclusion:
        body.append(f"⇒ {step.conclusion}")
    if step.source:
        body.append(f"[{step.source}]")
    return step.title + "\n" + indent("\n".join(body), "    ")


def _grid(grid: Grid) -> str:
    rows = [grid.header, *grid.rows]
    widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
    lines = ["  ".join(cell.ljust(width) for cell, width in zip(row, widths, strict=True)).rstrip() for row in rows]
    lines.insert(1, "  ".join("-" * width for width in widths))
    return "\n".join(filter(None, [grid.caption, *lines]))
