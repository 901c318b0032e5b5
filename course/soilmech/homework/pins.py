"""Pin a homework's variants for good, and tell whether they have moved."""

import hashlib
import json
from collections.abc import Callable, Collection, Sequence
from pathlib import Path

from soilmech.homework.catalogue import Homework
from soilmech.homework.tasks.base import Task
from soilmech.homework.variants.cases import CASES, PINS_FORMAT, find_case, pins_path, read_pins, search, stream
from soilmech.storage import write_json


def write(homework: Homework, again: Collection[str] = (), progress: Callable[[], object] | None = None) -> Path:
    """Pin the tasks that have no pin yet, and those in `again`, which changes what was issued from them."""
    pins = {task: pin for task, pin in read_pins(homework).items() if task not in again}
    for task in homework.tasks:
        if task.id not in pins:
            attempts = []
            for number in range(CASES):
                attempts.append(search(homework, task, number)[0])
                if progress:
                    progress()
            pins[task.id] = attempts, _digest(homework, task, attempts)
    tasks = {
        task.id: {"sha256": pins[task.id][1], "attempts": " ".join(map(str, pins[task.id][0]))}
        for task in homework.tasks
    }
    path = pins_path(homework)
    write_json(path, {"format": PINS_FORMAT, "tasks": tasks})
    read_pins.cache_clear()
    find_case.cache_clear()
    return path


def has_moved(homework: Homework, task: Task) -> bool:
    """Whether a pinned task now draws other data than it did."""
    pin = read_pins(homework).get(task.id)
    return pin is not None and _digest(homework, task, pin[0]) != pin[1]


def _digest(homework: Homework, task: Task, attempts: Sequence[int]) -> str:
    data = [task.draw(stream(homework, task, number, attempt)) for number, attempt in enumerate(attempts)]
    return hashlib.sha256(json.dumps(data, sort_keys=True).encode("ascii")).hexdigest()
