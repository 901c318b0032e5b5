"""Pin a homework's variants for good, and tell whether they have moved."""

from collections.abc import Callable, Collection
from pathlib import Path

from soilmech.homework.catalogue import Homework
from soilmech.homework.variants.cases import (
    CASES,
    PINS_FORMAT,
    digest,
    forget_pins,
    has_moved,
    pins_path,
    read_pins,
    search,
)
from soilmech.storage import write_json

__all__ = ["has_moved", "write"]


def write(homework: Homework, again: Collection[str] = (), progress: Callable[[], object] | None = None) -> Path:
    """Pin the tasks that have no pin yet, and those in `again`, which changes what was issued from them."""
    pins = {task: pin for task, pin in read_pins(homework).items() if task not in again}
    for task in homework.drawing_tasks:
        if task.id not in pins:
            attempts = []
            for number in range(CASES):
                attempts.append(search(homework, task, number)[0])
                if progress:
                    progress()
            pins[task.id] = attempts, digest(homework, task, attempts)
    tasks = {
        task.id: {"sha256": pins[task.id][1], "attempts": " ".join(map(str, pins[task.id][0]))}
        for task in homework.drawing_tasks
    }
    path = pins_path(homework)
    write_json(path, {"format": PINS_FORMAT, "tasks": tasks})
    forget_pins()
    return path
