"""The thousand numbered cases of a task.

Case n is the first draw of stream n that raises no objection. That search depends on the solver and the tolerances,
so its outcome is pinned in a file: a pinned case is drawn directly, and keeps its numbers whatever is improved later.
"""

import json
from collections import Counter
from functools import cache, lru_cache
from pathlib import Path

from soilmech.errors import InputError
from soilmech.homework.catalogue import Homework
from soilmech.homework.tasks.base import Case, Task
from soilmech.homework.variants.draw import Draw
from soilmech.text import Text

CASES = 1000
PINS_FORMAT = 1
_MOST_ATTEMPTS = 400

_NO_FAIR_CASE = Text(
    "{homework}, {task}: за {attempts} попыток не нашлось годного варианта. Чаще всего: {reasons}.",
    "{homework}, {task}: no fair variant in {attempts} attempts. Most often: {reasons}.",
)
_STALE = Text(
    "{homework}, {task}: генератор изменён после того, как варианты закреплены в {path}.",
    "{homework}, {task}: the generator has changed since its variants were pinned in {path}.",
)
_BAD_PINS = Text("{path}: файл повреждён или записан другой версией.", "{path} is damaged or from another version.")


@lru_cache(maxsize=512)
def find_case(homework: Homework, task: Task, number: int) -> Case:
    """Numbers from `CASES` up are never issued, and serve for practice."""
    pin = read_pins(homework).get(task.id)
    if pin is None or number >= CASES:
        return search(homework, task, number)[1]
    data = task.draw(stream(homework, task, number, pin[0][number]))
    if data is None:
        raise InputError(_STALE.format(homework=homework.id, task=task.id, path=pins_path(homework)))
    return task.case(data, number)


def search(homework: Homework, task: Task, number: int, objections: Counter[str] | None = None) -> tuple[int, Case]:
    """The first fair case with its attempt. `objections` counts why the others were passed over."""
    objections = Counter() if objections is None else objections
    for attempt in range(_MOST_ATTEMPTS):
        try:
            data = task.draw(stream(homework, task, number, attempt))
            case = None if data is None else task.case(data, number)
            objection = (case.objection() or case.blind_spot()) if case else "passed over by the generator"
        except InputError as error:
            case, objection = None, error.text.en
        if case and objection is None:
            return attempt, case
        objections[str(objection)] += 1
    reasons = "; ".join(f"{reason} ({count})" for reason, count in objections.most_common(3))
    raise InputError(_NO_FAIR_CASE.format(homework=homework.id, task=task.id, attempts=_MOST_ATTEMPTS, reasons=reasons))


def stream(homework: Homework, task: Task, number: int, attempt: int) -> Draw:
    return Draw("case", homework.id, task.id, number, attempt)


def pins_path(homework: Homework) -> Path:
    return (homework.folder or Path()) / f"{homework.id}.pins.json"


@cache
def read_pins(homework: Homework) -> dict[str, tuple[list[int], str]]:
    """By task: the attempt that gives each case, and a digest of all the cases' data."""
    path = pins_path(homework)
    if homework.folder is None or not path.exists():
        return {}
    try:
        stored = json.loads(path.read_text(encoding="utf-8-sig"))
        pins = {task: ([*map(int, pin["attempts"].split())], pin["sha256"]) for task, pin in stored["tasks"].items()}
        if stored["format"] == PINS_FORMAT and all(len(attempts) == CASES for attempts, _ in pins.values()):
            return pins
    except (ValueError, LookupError, TypeError, AttributeError):
        pass
    raise InputError(_BAD_PINS.format(path=path))
