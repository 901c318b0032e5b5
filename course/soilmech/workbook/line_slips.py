"""Mend one line that people write by habit and Python rejects or misreads, such as `e = 0,05`."""

import ast
import builtins
import keyword
import re
from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass

from soilmech.text import Text
from soilmech.workbook.logical_lines import ANSWER, masked
from soilmech.workbook.sheet import asks_for_name
from soilmech.workbook.slip import COLON, DECIMAL_POINT, QUOTES

_TARGET = r"[^\W\d]\w*(?:\.\w+|\[[^\]\n]*\])*"
_ASSIGNMENT = re.compile(
    rf"(?:^(?:\s*(?:if|elif|else)\b[^:\n]*:)?|;)\s*(?P<targets>(?:{_TARGET}\s*=(?!=)\s*)+|return\b)(?P<value>[^;]*)"
)
_ONE_ANSWER = re.compile(
    r"(?P<start>\s*(?P<task>[^\W\d]\w*)(?P<key>[.\[][^=#\n]*?)\s*=(?!=)\s*)(?P<value>[^#\n]*)(?:#.*)?"
)
_LOOSE_KEY = re.compile(r"^(\s*task\w*)\.(\w[\w.]*(?: ?[-−–] ?\w[\w.]*)+|\d[\w.]*)(?=\s*=(?!=))")
_COMMA = re.compile(r"(?<![\w.,])\d+,(?=\d+(?:[eE][-+]?\d+)?(?![\w.,]))")
_SPACED_COMMA = re.compile(r"[\s(]*(?P<whole>[-+]?\d+)(?P<comma>, +)\d+[\s)]*")
_QUOTE_MARKS = "\"'«»“”„‘’`"
_WORDS = re.compile(r"(?=.*[^\W\d])\w[\w\s,.()-]*")
_MEASURE = re.compile(
    r"(?:[<>≤≥≈]=?\s*)?[-+−–]?\d+(?:[.,]\d+)?"
    r"(?:\s*%|\s*[°º][\d\s.,'′’\"″]*|\s+(?!(?:if|and|or|in|is|not|for)\b)(?:1/)?[^\W\d_][\w/·*^.⁻-]*|[а-яА-Я][\w/·^.]*)?"
)
_SIGNS = str.maketrans(
    dict.fromkeys("−–—‐‑", "-")
    | dict.fromkeys("×⋅∙·", "*")
    | dict.fromkeys("«»“”„‘’", '"')
    | dict.fromkeys("\N{NO-BREAK SPACE}\N{NARROW NO-BREAK SPACE}\N{THIN SPACE}", " ")
    | dict.fromkeys("\N{ZERO WIDTH SPACE}\N{ZERO WIDTH NO-BREAK SPACE}\N{SOFT HYPHEN}", "")
    | {"÷": "/", "≤": "<=", "≥": ">=", "≠": "!=", "²": "**2", "³": "**3", "…": "..."}
)
_KEYBOARD_SIGNS = Text(
    'Python понимает только знаки с клавиатуры: - * / ** " и обычный пробел.',
    'Python knows only the signs on the keyboard: - * / ** " and the ordinary space.',
)
_KEY_IN_BRACKETS = Text(
    "Имя ответа с дефисом пишут в квадратных скобках и кавычках, как в условии.",
    "An answer's name with a hyphen goes in square brackets and quotes, as in the statement.",
)
_DOTS = Text("Многоточие нужно стереть.", "Delete the dots.")
_ONE_WORD = Text("Имя задачи пишут слитно.", "A task's name has no space in it.")


@dataclass(frozen=True)
class Surroundings:
    """The rest of the cell and the notebook's names, which tell a word from a variable."""

    cell: str
    names: Mapping[str, object]

    def is_defined(self, name: str, line: str) -> bool:
        elsewhere = masked(self.cell.replace(line, ""))
        is_bound = re.search(
            rf"(?<![\w.]){name}\b[\w\s,]*(?:=(?!=)|\bin\b)|\b(?:def|import|as)\b.*\b{name}\b", elsewhere
        )
        return name in self.names or hasattr(builtins, name) or bool(is_bound)

    def is_sequence(self, name: str) -> bool:
        uses = (
            rf"\b{name}\[|(?:\bin\s+|[(,]\s*\*|\b(?:len|sum|m(?:in|ax)|zip|list|sorted)\(|\w\s*,\s*\w+\s*=\s*){name}\b"
        )
        return bool(re.search(rf"(?:{uses})(?!\s*[-+*/,])", masked(self.cell)))


def mend_line(line: str, around: Surroundings) -> tuple[str, Text | None] | None:
    """The line as it was meant, with advice unless it was written in an accepted way; None if it is beyond mending."""
    advice = None
    for mended, reason in _readings(line, around):
        advice = reason or advice
        if is_python(mended):
            return mended, advice
    return None


def is_python(line: str) -> bool:
    """Whether a logical line is valid in some place."""
    code, text = masked(line).strip(), line.strip(" \t")
    word = re.split(r"\W", code)[0]
    before = {"elif": "if 0: 0\n", "else": "if 0: 0\n", "except": "try: 0\n", "finally": "try: 0\n"}.get(word, "")
    after = "\n  0" * code.endswith(":") + "\nfinally: 0" * (word == "try") + "\ndef f(): 0" * code.startswith("@")
    shapes = [before + text + after]
    if word in ("match", "case"):
        shapes += [f"{text}\n case _: 0", f"match 0:\n {text}{after}"]
    return any(map(_parses, shapes))


def _parses(source: str) -> bool:
    try:
        ast.parse(source)
    except SyntaxError:
        return False
    return True


def _readings(line: str, around: Surroundings) -> Iterator[tuple[str, Text | None]]:
    """Ever bolder mends, each on top of the last. The first changes valid Python only where it cannot be meant."""
    mends: list[tuple[Callable[[str], str], Text | None]] = [
        (lambda text: _words_quoted(text, around), QUOTES),
        (lambda text: re.sub(r"^(\s*task) +(?=\d)", r"\1", text), _ONE_WORD),
        (lambda text: _LOOSE_KEY.sub(lambda key: f'{key[1]}["{key[2].translate(_SIGNS)}"]', text), _KEY_IN_BRACKETS),
        (lambda text: _in_code(text, r"(?<==)(\s*)\.\.\.(?=\s*[-\w\"(])|(?<=[\d\")]) *\.\.\.(?=\s*$)", r"\1"), _DOTS),
        (_measure_quoted, None),
        (lambda text: _words_quoted(text, around), QUOTES),
        (_signs_typed, _KEYBOARD_SIGNS),
        (_quotes_closed, QUOTES),
        (lambda text: _in_code(text, r"(?<![\w.])(\d+),(?=0\d)", r"\1."), DECIMAL_POINT),
        (lambda text: _in_code(text, r"^(\s*(?:if|elif|else|for|while|def)\b.*?)(?<![:\s])(?=\s*$)", r"\1:"), COLON),
    ]
    for index, (mend, advice) in enumerate(mends):
        mended = mend(line)
        if index == 0 or mended != line:
            yield _with_decimal_points(mended, around), advice if mended != line else None
        line = mended


def _in_code(line: str, pattern: str, replacement: str) -> str:
    """Substitute outside strings and comments. The replacement may refer to the first group."""
    for found in reversed(list(re.finditer(pattern, masked(line)))):
        group = line[found.start(1) : found.end(1)]
        line = line[: found.start()] + replacement.replace(r"\1", group) + line[found.end() :]
    return line


def _signs_typed(line: str) -> str:
    pairs = zip(line, masked(line), strict=True)
    return "".join(letter.translate(_SIGNS) if letter == code else letter for letter, code in pairs)


def _as_text(answer: re.Match[str], text: str) -> str:
    return answer["start"] + (repr(text) if '"' in text or "\\" in text else f'"{text}"')


def _measure_quoted(line: str) -> str:
    answer = _ONE_ANSWER.fullmatch(line) if re.match(rf"\s*{ANSWER}", line) else None
    if answer and _MEASURE.fullmatch(value := answer["value"].strip()) and re.search(r"[^-+−–\d.,]", value):
        return _as_text(answer, value)
    return line


def _quotes_closed(line: str) -> str:
    if answer := _ONE_ANSWER.fullmatch(line):
        value = answer["value"].strip()
        text = value.strip(_QUOTE_MARKS)
        if text not in ("", value) and not set(text) & set(_QUOTE_MARKS):
            return _as_text(answer, text)
    return line


def _words_quoted(line: str, around: Surroundings) -> str:
    """Words given for a class or a verdict are its name, unless they are Python that has a value."""
    answer = _ONE_ANSWER.fullmatch(line)
    if not answer or not _WORDS.fullmatch(value := answer["value"].strip()):
        return line
    key = re.sub(r"""[\["'\]]+""", ".", answer["key"]).strip(".")
    if not asks_for_name(around.names.get(answer["task"]), key):
        return line
    words = [word for word in re.findall(r"(?<![\w.])[^\W\d]\w*", value) if not keyword.iskeyword(word)]
    is_code = any(around.is_defined(word, line) or word in key.split(".") for word in words)
    if _parses(value):
        is_code |= not words or "import *" in around.cell or bool(re.search(r"\w[.(]\w", value))
    else:
        is_code &= bool(re.search(r"[_.(]|\b(?:if|else)\b", value))
    return line if is_code else _as_text(answer, value)


def _with_decimal_points(line: str, around: Surroundings) -> str:
    """An answer is never a pair, so a comma between its digits is a decimal one. So is that of `w = 0,25`."""
    for found in reversed(list(_ASSIGNMENT.finditer(masked(line)))):
        value, start = found["value"], found.start("value")
        names = [name.strip() for name in found["targets"].split("=")[:-1]]
        is_answer = any(re.fullmatch(ANSWER, name) for name in names)
        if spaced := _SPACED_COMMA.fullmatch(value):
            if spaced["whole"] == "-0" or (is_answer and "(" not in value):
                line = line[: start + spaced.start("comma")] + "." + line[start + spaced.end("comma") :]
            continue
        if is_answer:
            is_number = not re.search(r"%|\b(?:in|for|lambda)\b|\)\s*[\[.]", value)
        elif names:
            is_pair = re.fullmatch(r"\s*\(-?[1-9]\d*,\d+\)\s*", value) or any(map(around.is_sequence, names))
            is_number = not is_pair and bool(re.fullmatch(r"[-+*/()\d., ]*", value)) and not re.search(r", |,\)", value)
        else:
            is_number = bool(re.fullmatch(r"\s*-0,\d+\s*", value))
        for comma in _COMMA.finditer(value) if is_number else ():
            if _is_in_no_list(value[: comma.start()]):
                line = line[: start + comma.end() - 1] + "." + line[start + comma.end() :]
    return line


def _is_in_no_list(before: str) -> bool:
    """Whether all the brackets that are open here only group a sum."""
    is_grouping: list[bool] = []
    for at, sign in enumerate(before):
        if sign in "([{":
            is_grouping.append(sign == "(" and not re.search(r"[\w)\]]\s*$", before[:at]))
        elif sign in ")]}":
            del is_grouping[-1:]
    return all(is_grouping)
