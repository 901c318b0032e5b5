"""Mend the assignments that people write by habit and Python rejects or misreads, such as `e = 0,05`."""

import re
from typing import Any

_END = r"(?P<end>\s*(?:#.*)?\s*)$"
_ANSWER = r"""^(?P<start>\s*task\w*(?:\.\w+|\[["'][^\]]*\])\s*=\s*)"""
_ANY_NAME = r"""^(?P<start>\s*[\w.]+(?:\[["'][^\]]*\])?\s*=\s*)"""
_KEYWORD = r"(?:if|and|or|in|is|not|for)\b"
_UNIT = rf"\s*[%°]|\s+(?!{_KEYWORD})[^\W\d_][\w/·^.]*|[а-яА-Я][\w/·^.]*"

_NUMBER = r"\d+(?:[.,]\d+)?"
_ARITHMETIC = re.compile(rf"{_ANY_NAME}(?P<sum>[-+( ]*{_NUMBER}(?:[ )]*[-+*/][-+*( ]*{_NUMBER})*(?: *\))*){_END}")
_WITH_UNIT = re.compile(rf"{_ANSWER}(?P<text>[-+]?{_NUMBER}(?:{_UNIT})){_END}")
_TYPOGRAPHIC_QUOTES = re.compile(rf"{_ANY_NAME}[«“„‘](?P<text>[^\"\\]*)[»”“’]{_END}")


def mend(lines: list[str]) -> list[str]:
    """An IPython input transformer. It touches only whole lines that assign a literal or bare arithmetic."""
    return [_mend_line(line) for line in lines]


def install(shell: Any) -> None:
    if shell is not None and mend not in shell.input_transformers_cleanup:
        shell.input_transformers_cleanup.append(mend)


def _mend_line(line: str) -> str:
    if len(line) > 300:
        return line
    line = _ARITHMETIC.sub(lambda found: found["start"] + found["sum"].replace(",", ".") + found["end"], line)
    for needs_quotes in (_WITH_UNIT, _TYPOGRAPHIC_QUOTES):
        line = needs_quotes.sub(r'\g<start>"\g<text>"\g<end>', line)
    return line
