"""Steps in the little room that a panel has, typeset by the browser itself, which takes no time."""

from collections.abc import Iterable, Sequence
from importlib import resources

from soilmech.display.blocks import Block, Line, Worked
from soilmech.display.html import blocks_html, mathml, text_html
from soilmech.display.notation import EQUALS, SPACE, Math

_LETTERS_WITH_FORMULA, _LETTERS_WITH_SUBSTITUTION = 48, 84


def asset(name: str) -> str:
    return (resources.files("soilmech.display.panels") / name).read_text(encoding="utf-8")


def stages(line: Line) -> list[Math]:
    """An equation as its symbol and each `= …` that follows; any other line whole."""
    parts: list[list[Math]] = []
    for piece in line.pieces:
        if not parts or piece.latex.startswith(EQUALS.latex):
            parts.append([])
        parts[-1].append(piece)
    return [SPACE.join(part) for part in parts]


def cards_html(blocks: Iterable[Block]) -> str:
    """Each step is a card with its purpose, as much of its working as is short, and its conclusion."""
    cards = []
    for block in blocks:
        if isinstance(block, Worked):
            working = " ".join(map(_shortened, block.lines[-1:] if block.excerpt else block.lines))
            conclusion = f" <b>{'⇒ ' * bool(working)}{text_html(block.conclusion)}</b>" * bool(block.conclusion)
            title = f"<small>{text_html(block.title)}</small>"
            cards.append(f'<div class="soilmech-card">{title}<div>{working}{conclusion}</div></div>')
        else:
            cards.append(f'<div class="soilmech-remark">{blocks_html([block])}</div>')
    return "".join(cards)


def _shortened(line: Line) -> str:
    """The formula is the first to go, then the substitution."""
    kept: Sequence[Math] = stages(line)
    for count, letters in ((4, _LETTERS_WITH_FORMULA), (3, _LETTERS_WITH_SUBSTITUTION)):
        if len(kept) == count and sum(len(stage.plain) for stage in kept) > letters:
            kept = [kept[0], *kept[2:]]
    return mathml(SPACE.join(kept).latex)
