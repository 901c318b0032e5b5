"""Grade what is new or changed, in parallel. Every stage can be killed and run again."""

import multiprocessing
import os
import signal
import sys
import threading
from collections.abc import Iterator
from concurrent.futures import ProcessPoolExecutor, as_completed
from concurrent.futures.process import BrokenProcessPool
from contextlib import contextmanager
from functools import cache
from multiprocessing.util import Finalize
from pathlib import Path

from soilgrade.classroom.folder import ClassFolder
from soilgrade.features import is_offered
from soilgrade.grading.assess import assess
from soilgrade.grading.assignment import Assignment
from soilgrade.grading.record import Record, load_fragments
from soilgrade.grading.saved import follows_decision, set_accepted
from soilgrade.kernel.runner import Runner
from soilmech.errors import InputError
from soilmech.text import Text

# Each worker may have a kernel at its memory limit, so more than this are started only on request.
_USUAL_MOST_WORKERS = 4
_MOST_WORKERS = 61  # Windows cannot wait on more.
_WORKER_DIED = Text(
    "Процесс проверки прерван системой. Сделанное сохранено: запустите команду ещё раз.",
    "The system ended a grading process. What was done is saved: run the command again.",
)
_GRADE_FIRST = Text(
    "{student}: работа не сдана или ещё не проверена. Запустите soilgrade grade.",
    "{student}: the work is missing or not graded yet. Run soilgrade grade.",
)
_NOTHING_TO_ACCEPT = Text(
    "{student}: в блокноте нет сохранённых ответов, которые дали бы больше баллов.",
    "{student}: the notebook has no saved answers that would earn more.",
)


def ungraded(assignment: Assignment, force: bool = False) -> list[str]:
    folder, name = assignment.folder, assignment.name

    def is_done(key: str) -> bool:
        record = Record.load(folder, name, key)
        if record is None or not assignment.is_current(key, record):
            return False
        if record.not_graded:
            return True
        is_whole = record.scores.keys() == assignment.points.keys() == load_fragments(folder, name, key).keys()
        return is_whole and folder.autograded(name, key).exists() and follows_decision(assignment, key, record)

    submitters = [] if assignment.closed else folder.submitters(name)
    return [key for key in submitters if force or not is_done(key)]


@contextmanager
def assessing(root: Path, work: list[tuple[str, str]], workers: int | None) -> Iterator[Iterator[object]]:
    """Start grading these (homework, student) pairs. The iterator yields once as each is done."""
    if not work:
        yield iter(())
        return
    cores = len(os.sched_getaffinity(0)) if sys.platform == "linux" else os.cpu_count() or 1
    count = min(workers or min(cores, _USUAL_MOST_WORKERS), len(work), _MOST_WORKERS)
    context = multiprocessing.get_context("fork" if is_offered("fork") else "spawn")
    pool = ProcessPoolExecutor(count, context, initializer=_become_worker)
    try:
        futures = [pool.submit(_assess_one, root, homework, key) for homework, key in work]
        yield (future.result() for future in as_completed(futures))
    except BrokenProcessPool:
        raise InputError(_WORKER_DIED) from None
    finally:
        pool.shutdown(cancel_futures=True)


def record_to_decide_on(assignment: Assignment, key: str) -> Record:
    """The record in force if it has saved answers, or an InputError that says why there is nothing to decide."""
    folder = assignment.folder
    folder.require_open(assignment.name)
    record, student = Record.load(folder, assignment.name, key), folder.student(key).label
    is_there = folder.submitted(assignment.name, key).is_dir()
    if record is None or not is_there or not assignment.is_current(key, record):
        raise InputError(_GRADE_FIRST.format(student=student))
    if record.saved is None:
        raise InputError(_NOTHING_TO_ACCEPT.format(student=student))
    return record


def accept_saved(assignment: Assignment, key: str, accepted: bool = True) -> Record:
    """Make the saved answers of this version of the work count, or cease to, and grade it again."""
    folder = assignment.folder
    set_accepted(assignment, key, record_to_decide_on(assignment, key).work, accepted)
    record = assess(assignment, key, runner_for(folder.root, tuple(folder.modules)))
    if record.not_graded:
        raise InputError(record.not_graded)
    return record


@cache
def runner_for(root: Path, modules: tuple[Path, ...]) -> Runner:
    runner = Runner([root, *modules])
    Finalize(None, runner.close, exitpriority=0)  # A worker process does not run atexit handlers.
    return runner


def _become_worker() -> None:
    def leave_with_parent() -> None:
        parent = multiprocessing.parent_process()
        assert parent is not None
        parent.join()
        os._exit(1)

    runner_for.cache_clear()  # A forked worker must not share its parent's kernel server.
    signal.signal(signal.SIGINT, signal.SIG_DFL)
    threading.Thread(target=leave_with_parent, daemon=True).start()


@cache
def _assignment(root: Path, homework: str) -> Assignment:
    return Assignment.open(ClassFolder.open(root), homework)


def _assess_one(root: Path, homework: str, key: str) -> None:
    assignment = _assignment(root, homework)
    assess(assignment, key, runner_for(root, tuple(assignment.folder.modules)))
