"""Split a cell into logical lines even where it is not valid Python, which the tokenizer cannot do."""

import re
from dataclasses import dataclass

ANSWER = r"""task\w*(?:\.\w+|\[[^\]\n]*\])+"""
_STRING_OR_COMMENT = re.compile(
    r'''"""(?:\\.|[^\\])*?"""|\'\'\'(?:\\.|[^\\])*?\'\'\'|"(?:\\.|[^"\\\n])*"|'(?:\\.|[^'\\\n])*'|["'#][^\n]*''',
    re.DOTALL,
)
_NEVER_IN_BRACKETS = re.compile(rf"\s*(?:{ANSWER}\s*=(?!=)|(?:def|return|import|elif|while)\b)")
_MAGIC = re.compile(r"\s*(?:[%!?]|[\w.,\s]+=\s*[%!]|[^=]*\?\s*$)")


@dataclass(frozen=True)
class Line:
    """`number` is that of its first physical line. `text` has no final line break."""

    number: int
    text: str

    @property
    def code(self) -> str:
        return masked(self.text)

    @property
    def indent(self) -> str:
        return self.text[: len(self.text) - len(self.text.lstrip(" \t"))]

    @property
    def is_blank(self) -> bool:
        return not self.code.strip(" \t\r\f")

    @property
    def is_magic(self) -> bool:
        """IPython's own syntax, which it turns into Python later."""
        return bool(_MAGIC.match(self.code))

    def replaced(self, statement: str) -> "Line":
        """Another statement on as many physical lines."""
        return Line(self.number, self.indent + statement + "\n" * self.text.count("\n"))


def masked(source: str) -> str:
    """The source at its own length, with quotes for every character of a string and spaces for a comment."""
    return _STRING_OR_COMMENT.sub(lambda found: (" " if found[0][0] == "#" else '"') * len(found[0]), source)


def logical_lines(source: str) -> list[Line]:
    rows = masked(source).split("\n")
    lines, row, offset, number = [], 0, 0, 1
    while row < len(rows):
        end = _end_of_statement(rows, row)
        text = source[offset : offset + len("\n".join(rows[row:end]))]
        lines.append(Line(number, text))
        row, offset, number = end, offset + len(text) + 1, number + text.count("\n") + 1
    return lines


def _end_of_statement(rows: list[str], first: int) -> int:
    depth = 0
    for row in range(first, len(rows)):
        if row > first and _NEVER_IN_BRACKETS.match(rows[row]):
            break
        depth += sum(map(rows[row].count, "([{")) - sum(map(rows[row].count, ")]}"))
        if depth <= 0 and not rows[row].endswith("\\"):
            return row + 1
    # A bracket is never closed, so only the layout tells where the statement ends.
    end = first + 1
    if rows[first].rstrip().endswith(":"):
        return end
    while end < row + 1 and _depth(rows[end]) > _depth(rows[first]) and not _NEVER_IN_BRACKETS.match(rows[end]):
        end += 1
    return end


def _depth(row: str) -> int:
    return len(row) - len(row.lstrip())
