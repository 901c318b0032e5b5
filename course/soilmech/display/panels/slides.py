"""A solution as slides in one piece of HTML. The browser turns them by itself, so a key press never waits."""

from collections.abc import Iterator, Sequence
from html import escape

from soilmech.display import notation
from soilmech.display.blocks import Line, Worked
from soilmech.display.grids import entry_text, given_blocks, heading
from soilmech.display.html import blocks_html, data_address, grid_html, text_html
from soilmech.display.line_breaks import breakable_mathml
from soilmech.display.panels.lines import asset, stages
from soilmech.display.working import placed_blocks
from soilmech.steps import Quantity, Solution
from soilmech.steps.given import Datum
from soilmech.text import Lang, Text, format_number

_DIGITS_IN_A_ROW = 72
_GIVEN, _FOUND = Text("Дано", "Given"), Text("Найдено", "Found")
_BUTTONS = {
    "back": Text("← Назад", "← Back"),
    "next": Text("Дальше →", "Next →"),
    "figure": Text("Схема / результат", "Scheme / result"),
    "screen": Text("Во весь экран", "Full screen"),
}
_HINT = Text("или стрелки ← →", "or the arrow keys ← →")


def slides_html(
    solution: Solution, lang: Lang, steps: Sequence[str], scheme: bytes | None, result: bytes | None
) -> str:
    """The figure of the result would give the answers away, so the scheme stands in for it until the last slide."""
    blocks = placed_blocks(solution, lang, steps)
    given = "".join(f"<span>{text_html(words)}</span>" for words in _single_values(solution, lang))
    # Single values stand beside the figure all the time; the first slide has the lists and records.
    lists = given_blocks(solution.data, lang)[bool(given) :]
    slides, found = (
        [f'<section class="current"><h4>{text_html(solution.title(lang))}</h4>{blocks_html(lists)}</section>'],
        [],
    )
    for block in blocks:
        if isinstance(block, Worked):
            found.append(f'<span data-slide="{len(slides)}">{text_html(_outcome(block))}</span>')
            slides.append(f"<section>{_worked(block)}</section>")
        else:
            slides.append(f"<section>{blocks_html([block])}</section>")
    pictures = "".join(
        f'<img class="{kind}" alt="" src="{data_address("image/png", png)}">'
        for kind, png in (("scheme", scheme), ("result", result))
        if png
    )
    known = f"<p><b>{_GIVEN(lang)}:</b> {given}</p>" * bool(given) + f"<p><b>{_FOUND(lang)}:</b> {''.join(found)}</p>"
    names = [name for name in _BUTTONS if name != "figure" or (scheme and result)]
    buttons = "".join(f'<button type="button" name="{name}">{_BUTTONS[name](lang)}</button>' for name in names)
    script = escape(asset("slides.js"))
    return (
        '<div class="soilmech-slides" tabindex="0" data-lm-suppress-shortcuts="true" '
        f'onclick="{script}" onkeydown="this.onclick(event)" onfullscreenchange="this.onclick(event)">'
        f"<header><figure>{pictures}</figure><aside>{known}</aside></header>"
        f"<main>{''.join(slides)}</main>"
        f"<nav>{buttons}<span>{_HINT(lang)}</span><output>1 / {len(slides)}</output></nav></div>"
    )


def _single_values(solution: Solution, lang: Lang) -> Iterator[str]:
    for entry in solution.data.entries.values():
        match entry:
            case Datum(subject=Quantity() as quantity, value=value):
                number = Text.same(format_number(float(value), lang))
                yield f"{quantity.symbol} = {quantity.with_unit(number)(lang)}"
            case Datum():
                yield f"{heading(entry.subject, lang).lower()}: {entry_text(entry, lang)}"


def _outcome(step: Worked) -> str:
    if step.conclusion:
        return step.conclusion.partition(": ")[0]
    parts = stages(step.lines[-1])
    return " ".join(part.plain for part in (parts[:1] + parts[1:][-1:]))


def _worked(step: Worked) -> str:
    """Everything after the purpose waits for its turn."""
    turns = [grid_html(step.excerpt)] if step.excerpt else []
    for line in step.lines:
        turns += _turns(line)
    if step.conclusion:
        turns.append(f"⇒ <b>{text_html(step.conclusion)}</b>")
    title = f"<h4>{text_html(step.title)} <small>{text_html(step.source)}</small></h4>"
    return title + "".join(f'<div class="turn">{turn}</div>' for turn in turns)


def _turns(line: Line) -> list[str]:
    symbol, *rest = stages(line)
    turns = [_typeset(symbol + notation.SPACE + stage) for stage in rest] or [_typeset(symbol)]
    if line.label:
        turns[0] += f" <small>{text_html(line.label)}</small>"
    return turns


def _typeset(math: notation.Math) -> str:
    return breakable_mathml(math.latex, _DIGITS_IN_A_ROW)
