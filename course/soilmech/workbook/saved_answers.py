"""The answers that a self-check saw, kept unseen in its output. The grader compares them with its own run.

They lie inside the HTML, which every notebook editor saves as it is.
"""

import html
import json
import re
import time
from collections.abc import Iterable, Mapping

from soilmech.workbook.answer_data import LONGEST_TEXT

FORMAT = 1
_ATTRIBUTE = re.compile(r'data-soilmech-answers="([^"]{1,200000})"')
_MOST_OUTPUTS = 1000
_LONGEST_LIST = 1000
Answers = dict[str, dict[str, object]]


def answers_html(homework: str, answers: Mapping[str, Mapping[str, object]]) -> str:
    saved = {"format": FORMAT, "homework": homework, "time": time.time(), "answers": answers}
    return f'<span hidden data-soilmech-answers="{html.escape(json.dumps(saved))}"></span>'


def read_answers(homework: str, outputs: Iterable[str]) -> Answers:
    """The latest answer to each key, by task. Outputs can be forged: what is not an answer's data is passed over."""
    checks: list[tuple[float, dict[str, object]]] = []
    for found in [found for output in outputs if (found := _ATTRIBUTE.search(output))][-_MOST_OUTPUTS:]:
        try:
            saved = json.loads(html.unescape(found[1]))
        except (ValueError, RecursionError):
            continue
        match saved:
            case {"format": 1, "homework": str(name), "time": float(moment), "answers": dict(tasks)} if (
                name == homework
            ):
                checks.append((moment, tasks))
    answers: Answers = {}
    for _, tasks in sorted(checks, key=lambda check: check[0]):
        for task, given in tasks.items():
            if isinstance(given, dict):
                answers.setdefault(task, {}).update({key: value for key, value in given.items() if _is_answer(value)})
    return answers


def _is_answer(value: object) -> bool:
    match value:
        case {"outputs": list(results)}:
            return len(results) <= _LONGEST_LIST and all(result is None or _is_plain(result) for result in results)
    return _is_plain(value)


def _is_plain(value: object) -> bool:
    match value:
        case str(text) | {"unreadable": str(text)} | {"failed": str(text)}:
            return len(text) <= LONGEST_TEXT
        case int(number) | float(number):
            return abs(number) < 1e300
    return False
