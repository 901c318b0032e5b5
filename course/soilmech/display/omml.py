"""MathML as Office Math, the equations that Word edits.

Only what the formula printer writes is covered. The mathml2omml package is not used: it leaves the degree out of a
square root, which garbles the rest of the equation.
"""

from collections.abc import Iterable
from xml.etree.ElementTree import Element
from xml.sax.saxutils import escape, quoteattr

from docx.oxml.ns import nsdecls

from soilmech.display.line_breaks import BRACKETS, Row, is_fenced

_SCRIPTS = {"msub": ("sSub", "sub"), "msup": ("sSup", "sup"), "msubsup": ("sSubSup", "sub", "sup")}
_FONT = '<w:rPr><w:rFonts w:ascii="Cambria Math" w:hAnsi="Cambria Math"/></w:rPr>'
_SIGNS = str.maketrans({"⋅": "·"})
_RAISED_ALREADY = {"∘": "°", "′": "′"}


def equation_xml(row: Row) -> str:
    """A display equation, set flush left."""
    # LibreOffice takes a sign with nothing before it for a syntax error, unless the sign is plain text.
    body = _run(f"{row[0].text} ", "text") + _nodes(row[1:]) if row[0].tag == "mo" else _nodes(row)
    flush_left = '<m:oMathParaPr><m:jc m:val="left"/></m:oMathParaPr>'
    return f"<m:oMathPara {nsdecls('m', 'w')}>{flush_left}<m:oMath>{body}</m:oMath></m:oMathPara>"


def _nodes(nodes: Iterable[Element]) -> str:
    return "".join(map(_node, nodes))


def _node(node: Element) -> str:
    if is_fenced(node):
        ends = f"<m:begChr m:val={quoteattr(node[0].text or '')}/><m:endChr m:val={quoteattr(node[-1].text or '')}/>"
        return _tag("d", _tag("dPr", ends) + _tag("e", _nodes(node[1:-1])))
    if node.tag in _SCRIPTS:
        return _scripted(node)
    match node.tag:
        case "mfrac":
            return _tag("f", _tag("num", _centred(node[0])) + _tag("den", _centred(node[1])))
        case "msqrt":
            return _tag("rad", _tag("radPr", '<m:degHide m:val="1"/>') + "<m:deg/>" + _tag("e", _nodes(node)))
        case "mrow" | "mstyle":
            is_word = len(node) > 1 and all(letter.get("mathvariant") == "normal" for letter in node)
            return _run("".join(node.itertext()), "text") if is_word else _nodes(node)
        case "mspace":
            return ""  # Editors space symbols by themselves.
        case "mi" | "mn" | "mo" | "mtext":
            return _token(node)
    raise TypeError(f"no Office Math for <{node.tag}>")


def _centred(node: Element) -> str:
    """LibreOffice sets a numerator or denominator flush left if it begins with plain text, as a decimal number does."""
    xml = _node(node)
    return _run("\N{ZERO WIDTH SPACE}", "upright") + xml if xml.startswith("<m:r><m:rPr><m:nor/>") else xml


def _scripted(node: Element) -> str:
    name, *places = _SCRIPTS[node.tag]
    base, scripts = _node(node[0]), dict(zip(places, node[1:], strict=True))
    raised = "".join(scripts["sup"].itertext()) if "sup" in scripts else ""
    if node.tag == "msup" and raised in _RAISED_ALREADY:
        return base + _run(_RAISED_ALREADY[raised], "text")
    return _tag(name, _tag("e", base) + "".join(_tag(place, _node(script)) for place, script in scripts.items()))


def _token(node: Element) -> str:
    text = (node.text or "").translate(_SIGNS)
    if node.tag == "mi" and len(text) == 1 and text.isalpha() and node.get("mathvariant") != "normal":
        return _run(text, "italic")
    # As mathematics, a decimal comma would be spaced like a list's, and a lone bracket would need its pair.
    is_operator = node.tag == "mo" and len(text) == 1 and text not in BRACKETS + ",;%∑"
    return _run(text, "upright" if is_operator or text.isdigit() else "text")


def _run(text: str, style: str) -> str:
    properties = {"italic": "", "upright": _tag("rPr", '<m:sty m:val="p"/>'), "text": _tag("rPr", "<m:nor/>")}[style]
    return _tag("r", f'{properties}{_FONT}<m:t xml:space="preserve">{escape(text)}</m:t>')


def _tag(name: str, content: str) -> str:
    return f"<m:{name}>{content}</m:{name}>"
