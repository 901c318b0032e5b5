"""The thousand numbered cases of a task.

Case n is the first draw of stream n that raises no objection. That search depends on the solver and the tolerances,
so its outcome is pinned in a file: a pinned case is drawn directly, and keeps its numbers whatever is improved later.
"""

import hashlib
import json
from collections import Counter
from collections.abc import Sequence
from functools import cache, lru_cache
from pathlib import Path

from soilmech.errors import InputError
from soilmech.homework.author_errors import AuthorsError, at, authors_errors, line_of
from soilmech.homework.catalogue import Homework
from soilmech.homework.tasks.base import Case, Data, Task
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
    "{homework}, {task}: генератор изменён после того, как варианты закреплены в {path}. Верните прежний "
    "генератор, а для новых чисел дайте задаче новый id. Если задание ещё не выдавалось, просто удалите этот файл.",
    "{homework}, {task}: the generator has changed since its variants were pinned in {path}. Put the old generator "
    "back; for new numbers, give the task a new id. If the homework was never issued, just delete that file.",
)
_BAD_PINS = Text("{path}: файл повреждён или записан другой версией.", "{path} is damaged or from another version.")


@lru_cache(maxsize=512)
def find_case(homework: Homework, task: Task, number: int) -> Case:
    """Numbers from `CASES` up are never issued, and serve for practice."""
    if homework.drawn_by not in ("", task.id):
        return task.case(find_case(homework, homework.drawing_tasks[0], number).data, number)
    pin = read_pins(homework).get(task.id)
    if pin is None or number >= CASES:
        return search(homework, task, number)[1]
    data = _draw(homework, task, number, pin[0][number])
    # The course's own generators are held by its tests.
    if data is None or (homework.source and has_moved(homework, task)):
        raise InputError(_STALE.format(homework=homework.id, task=task.id, path=pins_path(homework)))
    with authors_errors(homework.source, task.id):
        return task.case(data, number)


def search(homework: Homework, task: Task, number: int, objections: Counter[str] | None = None) -> tuple[int, Case]:
    """The first fair case with its attempt. `objections` counts why the others were passed over."""
    objections = Counter() if objections is None else objections
    for attempt in range(_MOST_ATTEMPTS):
        try:
            data = _draw(homework, task, number, attempt)
            with authors_errors(homework.source, task.id):
                case = None if data is None else task.case(data, number)
                objection = (case.objection() or case.blind_spot()) if case else "passed over by the generator"
        except AuthorsError:
            raise
        except InputError as error:
            case, objection = None, error.text.en
        if case and objection is None:
            return attempt, case
        objections[str(objection)] += 1
    reasons = "; ".join(f"{reason} ({count})" for reason, count in objections.most_common(3))
    failure = _NO_FAIR_CASE.format(homework=homework.id, task=task.id, attempts=_MOST_ATTEMPTS, reasons=reasons)
    raise InputError(at(homework.source, line_of(homework.source, task.id), failure) if homework.source else failure)


@cache
def has_moved(homework: Homework, task: Task) -> bool:
    """Whether a pinned task now draws other data than it did."""
    pin = read_pins(homework).get(task.id)
    return pin is not None and digest(homework, task, pin[0]) != pin[1]


def digest(homework: Homework, task: Task, attempts: Sequence[int]) -> str:
    data = [_draw(homework, task, number, attempt) for number, attempt in enumerate(attempts)]
    return hashlib.sha256(json.dumps(data, sort_keys=True).encode("ascii")).hexdigest()


def forget_pins() -> None:
    """After a file of pins has changed."""
    for remembered in (read_pins, has_moved, find_case):
        remembered.cache_clear()


def _draw(homework: Homework, task: Task, number: int, attempt: int) -> Data | None:
    with authors_errors(homework.source, task.id):
        data = task.draw(stream(homework, task, number, attempt))
        if homework.source and not json.dumps(data).startswith(("{", "null")):
            raise TypeError(f"a generator returns a dict of given data or None, not {data!r}")
        return data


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
