"""Break a long formula into rows that fit a page, which neither browsers nor LibreOffice do by themselves."""

import re
from collections.abc import Iterator, Sequence
from xml.etree import ElementTree
from xml.etree.ElementTree import Element

from soilmech.display.html import mathml

Row = list[Element]

BRACKETS = "()[]|"
RELATIONS = "=<>≤≥"
_BREAK_BEFORE = RELATIONS + "+−"
_GROUPS = ("math", "mrow", "mstyle")
# Widths are counted in digits.
_WIDTH_OF = {"·": 1.5, "⋅": 1.5} | dict.fromkeys(_BREAK_BEFORE, 2.5) | dict.fromkeys(",.;()[]|", 0.7)
_LETTER_WIDTH, _SCRIPT_SCALE = 1.2, 0.75


def broken(latex: str, room: float) -> list[Row]:
    """MathML nodes in rows no wider than `room` digits. A row breaks at `=` if it can, else at `+` or `−`."""
    markup = re.sub(r' xmlns="[^"]*"', "", mathml(latex), count=1)
    nodes = list(_unfolded(ElementTree.fromstring(markup), room - 2 * _WIDTH_OF["="]))
    rows: list[Row] = [[]]
    for stage in _split(nodes, RELATIONS):
        for part in [stage] if _width(stage) <= room else _split(stage, _BREAK_BEFORE):
            if rows[-1] and _width(rows[-1] + part) > room and _width(rows[-1]) > room / 8:
                rows.append([])
            rows[-1] += part
    return rows


def breakable_mathml(latex: str, room: float) -> str:
    rows = ("".join(ElementTree.tostring(node, "unicode") for node in row) for row in broken(latex, room))
    # The empty identifier gives a leading + or = its usual spacing.
    return " ".join(f'<math displaystyle="true"><mi></mi>{row}</math>' for row in rows)


def is_fenced(node: Element) -> bool:
    return node.tag == "mrow" and len(node) > 1 and all(end.get("fence") == "true" for end in (node[0], node[-1]))


def _unfolded(node: Element, room: float) -> Iterator[Element]:
    """Brackets and fractions too wide for a row are opened up, so that a break can fall inside them."""
    is_too_wide = _width([node]) > room
    if is_fenced(node) and is_too_wide:
        yield _sign(node[0].text)
        for child in node[1:-1]:
            yield from _unfolded(child, room)
        yield _sign(node[-1].text)
    elif node.tag in _GROUPS and not is_fenced(node):
        for child in node:
            yield from _unfolded(child, room)
    elif node.tag == "mfrac" and is_too_wide:
        yield from (_sign("("), *_unfolded(node[0], room), _sign(")"), _sign("/"))
        yield from (_sign("("), *_unfolded(node[1], room), _sign(")"))
    else:
        yield node


def _sign(text: str | None) -> Element:
    sign = Element("mo", stretchy="false")
    sign.text = text
    return sign


def _split(nodes: Sequence[Element], signs: str) -> list[Row]:
    parts: list[Row] = [[]]
    for node in nodes:
        follows_operand = bool(parts[-1]) and not _is_one_of(parts[-1][-1], _BREAK_BEFORE + "([")
        if follows_operand and _is_one_of(node, signs):
            parts.append([])
        parts[-1].append(node)
    return parts


def _is_one_of(node: Element, signs: str) -> bool:
    return node.tag == "mo" and node.text in set(signs)


def _width(nodes: Sequence[Element]) -> float:
    return sum(map(_node_width, nodes))


def _node_width(node: Element) -> float:
    if node.tag == "mfrac":
        return max(map(_node_width, node)) + 1
    if node.tag in ("msub", "msup", "msubsup"):
        return _node_width(node[0]) + _SCRIPT_SCALE * max(map(_node_width, node[1:]))
    letters = sum(_WIDTH_OF.get(letter, 1 if letter.isdigit() else _LETTER_WIDTH) for letter in node.text or "")
    return letters + _width(list(node)) + {"msqrt": 2, "mspace": 0.4}.get(node.tag, 0)
