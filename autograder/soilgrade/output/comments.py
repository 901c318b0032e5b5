"""Our sentences in Moodle's feedback comment, which a teacher may have added to."""

import html
import re

from soilgrade.grading.results import Result, Status
from soilgrade.output.pages import points_text
from soilmech.files.cells import parse_number
from soilmech.text import LANGUAGES, Text

_POINTS = Text("Баллы: {points} из {most}.", "Points: {points} out of {most}.")
_PROVISIONAL = Text("Итог предварительный.", "The total is provisional.")
_LATE = Text("Снято за опоздание: {penalty}.", "Deducted for lateness: {penalty}.")
_NOT_GRADED = Text("Не проверено.", "Not graded.")
# Version 0.1.0 sent this to students.
_ONCE_SENT = Text(
    "Работа новая или изменилась: запустите soilgrade grade.", "The work is new or has changed: run soilgrade grade."
)
_SIGNS = {" ": r"\s*", "&": "(?:&amp;|&)", "<": "(?:&lt;|<)", ">": "(?:&gt;|>)"}


def our_comment(result: Result) -> str:
    lang = result.assignment.folder.settings.lang
    if result.entry is None:
        parts = [_NOT_GRADED]
    else:
        parts = [
            _POINTS.format(points=points_text(result.entry.points, lang), most=points_text(result.most_so_far, lang))
        ]
        parts += [_LATE.format(penalty=points_text(result.entry.penalty, lang))] * bool(result.entry.penalty)
        parts += [_PROVISIONAL] * (result.status is not Status.GRADED)
    return html.escape(Text.join(" ", [*parts, *result.remarks])(lang), quote=False)


def percent_told(comment: str) -> float | None:
    """The mark that our sentence in this comment gave."""
    found = re.search(_template(_POINTS), comment)
    points, most = [parse_number(number) for number in found.groups() if number] if found else (None, None)
    return 100 * points / most if points is not None and most else None


def renewed(comment: str, ours: str, remarks: list[str]) -> str:
    """`ours` in place of our earlier sentences. `remarks` are those that we wrote. The rest is a person's."""
    if not comment.strip():
        return ours
    known = [_literal(remark) for remark in sorted({*remarks, _ONCE_SENT.ru, _ONCE_SENT.en}, key=len, reverse=True)]
    opening = re.search(rf"{_template(_POINTS)}|{_template(_NOT_GRADED)}(?=\s*(?:{'|'.join(known)}))", comment)
    if opening is None:
        return comment
    rest = comment[opening.end() :]
    for sentence in (_template(_LATE), _template(_PROVISIONAL), *known):
        rest = re.sub(rf" ?{sentence}", "", rest, count=1)
    return comment[: opening.start()] + ours + " " * bool(rest[:1].strip()) + rest


def reads_the_same(first: str, second: str) -> bool:
    return html.unescape(first).split() == html.unescape(second).split()


def _template(text: Text) -> str:
    wordings = (r"(\d+(?:[.,]\d+)?)".join(map(_literal, re.split(r"\{\w+\}", text(lang)))) for lang in LANGUAGES)
    return f"(?:{'|'.join(wordings)})"


def _literal(words: str) -> str:
    """As Moodle may give them back: with or without HTML's escapes, and with other spacing."""
    return "".join(_SIGNS.get(sign) or re.escape(sign) for sign in re.sub(r"\s+", " ", words))
