"""What an author's homework shows to given students, as plain data, so that two versions of a module can be compared.

Run as a program, it takes the snapshot as a student's computer would: from the handed-out files alone.
"""

import hashlib
import json
import subprocess
import sys
from collections.abc import Sequence
from pathlib import Path
from typing import Any

from soilmech.errors import InputError
from soilmech.homework.catalogue import Homework, find_homework, load_module
from soilmech.homework.notebooks.master import master
from soilmech.homework.tasks.base import Case
from soilmech.homework.tasks.coding import CodingCase
from soilmech.homework.tasks.review import ReviewCase
from soilmech.homework.variants.personal import variant
from soilmech.text import Lang, Text

Snapshot = dict[str, Any]
"""`numbers` and `keys` by task, and the `cells` of the master by id."""


def snapshot(homework: Homework, lang: Lang, students: Sequence[Sequence[str]]) -> Snapshot:
    """Each of `students` is a seed and an id."""
    variants = [variant(homework, seed, student) for seed, student in students]
    cases = {task.id: [own.cases[task.id] for own in variants] for task in homework.tasks}
    return {
        "numbers": {task: _digest([*map(_numbers, drawn)]) for task, drawn in cases.items()},
        "keys": {task: sorted({q.key for case in drawn for q in case.questions}) for task, drawn in cases.items()},
        "cells": {cell["id"]: cell for cell in master(homework, lang)["cells"]},
    }


def snapshot_of_file(module: Path, homework: str, lang: Lang, students: Sequence[Sequence[str]]) -> Snapshot:
    """In a process of its own: two versions of a module cannot be loaded into one."""
    request = json.dumps([str(module), homework, lang, students])
    command = [sys.executable, "-B", "-P", "-m", __name__]
    done = subprocess.run(command, input=request.encode("ascii"), capture_output=True, cwd=module.parent, check=False)
    if done.returncode:
        raise InputError(Text.same(f"{module}: {done.stderr.decode('utf-8', 'replace').strip()[-300:]}"))
    reply: Snapshot = json.loads(done.stdout.splitlines()[-1])
    if "error" in reply:
        raise InputError(Text(**reply["error"]))
    return reply


def _numbers(case: Case) -> object:
    if isinstance(case, CodingCase):
        return case.data, case.names
    return case.data, case.given, [step.value for step in case.lines] if isinstance(case, ReviewCase) else None


def _digest(numbers: object) -> str:
    return hashlib.sha256(json.dumps(numbers, sort_keys=True).encode("ascii")).hexdigest()


if __name__ == "__main__":
    path, name, language, people = json.loads(sys.stdin.buffer.read())
    try:
        load_module(path)
        answer = snapshot(find_homework(name), language, people)
    except InputError as fault:
        answer = {"error": vars(fault.text)}
    print("\n" + json.dumps(answer))
