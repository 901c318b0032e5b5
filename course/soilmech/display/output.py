"""Show something under a notebook's cell, or print its text where there is no notebook."""

import sys
import unicodedata
from collections.abc import Mapping, Sequence
from typing import Any

from soilmech.display.blocks import Block
from soilmech.display.html import blocks_html, starred
from soilmech.display.terminal import blocks_text
from soilmech.text import default_language

_SPELT = {"−": "-", "≤": "<=", "≥": ">=", "⇒": "=>", "√": "sqrt", "′": "'", "·": "*", "×": "x", "²": "^2", "³": "^3"}


def show_blocks(blocks: Sequence[Block], *, footnote: bool = True) -> None:
    """A part of a solution goes without the footnote on its sources: a lesson has one at its end."""
    html, note = starred(blocks_html(blocks), default_language())
    display({"text/html": html + note * footnote, "text/plain": blocks_text(blocks)})


def display(bundle: Mapping[str, Any], metadata: Mapping[str, Any] | None = None) -> None:
    """`bundle` holds the same thing by MIME type, `text/plain` among them."""
    ipython = sys.modules.get("IPython")
    if ipython and ipython.get_ipython():
        from IPython.display import display as display_in_cell

        display_in_cell(bundle, metadata=metadata, raw=True)
    else:
        encoding = getattr(sys.stdout, "encoding", None) or "utf-8"
        print("".join(_printable(letter, encoding) for letter in bundle["text/plain"]))


def _printable(letter: str, encoding: str) -> str:
    """A script's redirected output on Windows is in a code page that has no Greek letters, so they are spelt out."""
    if letter.encode(encoding, "ignore"):
        return letter
    name = unicodedata.name(letter, "")
    if name.startswith("GREEK"):
        word = name.split()[-1]
        return word.capitalize() if letter.isupper() else word.lower()
    return _SPELT.get(letter) or unicodedata.normalize("NFKC", letter).encode(encoding, "replace").decode(encoding)
