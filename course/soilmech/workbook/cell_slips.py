"""Make a cell compile: mend its lines, and put a stub that fails in place of each one beyond mending."""

import ast
import re
import warnings
from collections.abc import Mapping

from soilmech.text import Lang, Text
from soilmech.workbook.line_slips import Surroundings, is_python, mend_line
from soilmech.workbook.logical_lines import Line, logical_lines
from soilmech.workbook.slip import DECIMAL_POINT, GUARD, INDENT, Slip, syntax_advice

_LONGEST_MENDED = 1000
_MOST_LAYOUT_SLIPS = 50
_BOUND = re.compile(r"(?:^\s*|[=;]\s*)((?:[^\W\d]\w*\s*,\s*)*[^\W\d]\w*)\s*(?=[-+*/]?=(?!=))|^\s*def\s+([^\W\d]\w*)")
_THOUSANDS = re.compile(r"(?<![\w.,])[1-9]\d{0,2},\d{3}(?!\d)")


def mend_cell(source: str, names: Mapping[str, object], lang: Lang) -> tuple[str, list[Slip]]:
    """The cell, line for line, and its slips. `names` are the notebook's."""
    with warnings.catch_warnings():
        warnings.simplefilter("ignore")  # the shell gives them when it compiles the cell
        cell = _Cell(source)
        cell.mend_lines(Surroundings(source, names), lang)
        cell.mend_layout()
    return "\n".join(line.text for line in cell.lines), sorted(cell.slips, key=lambda slip: slip.line)


class _Cell:
    def __init__(self, source: str) -> None:
        self.lines = logical_lines(source)
        self.slips: list[Slip] = []

    def mend_lines(self, around: Surroundings, lang: Lang) -> None:
        is_valid = self._error() is None
        for index in range(len(self.lines)):
            line = self.lines[index]
            if line.is_blank or line.is_magic or (is_valid and not re.search(r"=|return", line.text)):
                continue
            mended: tuple[str, Text | None] | None
            if len(line.text) > _LONGEST_MENDED:
                mended = (line.text, None) if is_python(line.text) else None
            else:
                mended = mend_line(line.text, around)
            if mended:
                text, advice = mended
                if lang == "en" and _THOUSANDS.search(line.code) and not _THOUSANDS.search(text):
                    advice = advice or DECIMAL_POINT
                self._mend(index, text, advice)
            elif not is_valid:
                self._drop(index, syntax_advice(line.text))

    def mend_layout(self) -> None:
        """What is wrong only in its place: an indent, an `else` without its `if`, a `return` outside a function."""
        for _ in range(_MOST_LAYOUT_SLIPS):
            if (error := self._error()) is None:
                return
            written = [at for at, line in enumerate(self.lines) if not line.is_blank]
            above = [at for at in written if self.lines[at].number <= (error.lineno or 1)] or written[:1]
            index, line = above[-1], self.lines[above[-1]]
            if error.msg.startswith("expected an indented block"):
                header = re.search(r"on line (\d+)", error.msg)
                self._drop(next(at for at in above if not header or self.lines[at].number >= int(header[1])), INDENT)
            elif error.msg.startswith("expected 'except'"):
                tries = (at for at in reversed(above) if re.match(r"\s*try\b", self.lines[at].code))
                self._drop(next(tries, index), INDENT)
            elif len(above) > 1 and self.lines[above[-2]].code.lstrip().startswith("@"):
                self._drop(above[-2], INDENT)
            elif error.msg == "unexpected indent":
                indent = self.lines[above[-2]].indent if len(above) > 1 else ""
                self._mend(index, indent + line.text.lstrip(), INDENT)
            elif isinstance(error, IndentationError) and line.indent:
                if all(map(self._starts_statement, written[len(above) :][:1])):  # the last line of its block
                    self.lines[index] = Line(line.number, line.text.lstrip())
                else:
                    index = next((at for at in reversed(above) if self._starts_statement(at)), index)
                self._drop(index, INDENT, whole=True)
            else:
                self._drop(index, INDENT, whole=True)

    def _error(self) -> SyntaxError | None:
        source = "\n".join((line.replaced("pass") if line.is_magic else line).text for line in self.lines)
        try:
            compile(source, "<cell>", "exec", ast.PyCF_ALLOW_TOP_LEVEL_AWAIT, dont_inherit=True)
        except SyntaxError as error:
            return error
        return None

    def _mend(self, index: int, text: str, advice: Text | None) -> None:
        self.lines[index] = line = Line(self.lines[index].number, text)
        if advice:
            self.slips.append(Slip(line.number, text, "mended", advice))

    def _drop(self, index: int, advice: Text, *, whole: bool = False) -> None:
        """The stub assigns the names that the lines would have, so that what depends on them is known."""
        line = self.lines[index]
        self.slips.append(Slip(line.number, line.text, "failed", advice, SyntaxError(advice.en)))
        stub, end = f"{GUARD}.unread({line.number})", self._end_of_block(index)
        branch = re.match(r"\s*(if|elif|else)\b", line.code)
        if branch and not whole and self._has_body(index):
            self.lines[index] = line.replaced(f"{'if' if branch[1] == 'if' else 'elif'} {stub}:")
            return
        dropped = self.lines[index : index + 1 if line.code.lstrip().startswith("def ") else end]
        bound = [
            name
            for one in dropped
            for found in _BOUND.findall(one.code)
            for name in re.findall(r"\w+", " ".join(found))
        ]
        self.lines[index:end] = [one.replaced("") for one in self.lines[index:end]]
        self.lines[index] = line.replaced("".join(f"{name} = " for name in bound if is_python(f"{name} = 0")) + stub)

    def _end_of_block(self, index: int) -> int:
        """A header takes its body and its other branches with it, even those that lack their indent."""
        first = self.lines[index]
        if not re.match(r"\s*(?:if|elif|else|for|while|def|class|with|try|except|finally|match|case)\b", first.code):
            return index + 1
        end, awaits_body = index + 1, first.code.rstrip().endswith(":")
        for at, line in enumerate(self.lines[end:], end):
            if line.is_blank:
                continue
            is_branch = line.indent == first.indent and _is_branch(line)
            if not (len(line.indent) > len(first.indent) or is_branch or (awaits_body and line.indent == first.indent)):
                break
            end, awaits_body = at + 1, line.code.rstrip().endswith(":")
        return end

    def _has_body(self, index: int) -> bool:
        following = next((line for line in self.lines[index + 1 :] if not line.is_blank), None)
        return following is not None and len(following.indent) > len(self.lines[index].indent)

    def _starts_statement(self, index: int) -> bool:
        line = self.lines[index]
        return not line.indent and not _is_branch(line)


def _is_branch(line: Line) -> bool:
    return bool(re.match(r"\s*(?:elif|else|except|finally)\b", line.code))
