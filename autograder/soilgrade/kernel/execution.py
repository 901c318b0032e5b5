"""A kernel's life: read one job, confine itself, run the cells."""

import _thread
import faulthandler
import json
import os
import random
import sys
import tempfile
import threading
import time
import traceback
import warnings
from collections.abc import Callable
from functools import partial
from pathlib import Path
from typing import Any, NoReturn

from soilgrade.kernel import confinement
from soilgrade.kernel.imports import SolverGuard, StandIns
from soilgrade.kernel.job import CLOCK_ALLOWANCE, JobFolder, Limits, Send, leave_if_machine_failed
from soilgrade.kernel.shell import NoKeyboard, Output, QuietShell
from soilmech.workbook.slip import Slip
from soilmech.workbook.workbook import Grader

_GRACE_SECONDS = 1
_MAX_SECOND_TRIES = 5
_TICK_SECONDS = 0.1


def run_job(folder: JobFolder, shell: QuietShell, secrets: tuple[str, ...]) -> NoReturn:
    """Never returns, so that a forked kernel cannot fall back into the server's loop."""
    try:
        task = json.loads(folder.task.read_bytes())
        shell.send = _event_writer(folder.events)
        limits = Limits(**task["limits"])
        _move_into(folder.scratch)
        if sys.platform == "linux":
            confinement.limit_resources(limits)
        if task["confined"]:
            confinement.confine(folder.scratch, secrets)
        kernel = _Kernel(shell, limits, task)
        if "variant" in task:
            kernel.run_notebook()
        else:
            kernel.redraw_pictures()
        shell.send({"kernel": "done"})
    except BaseException as error:
        leave_if_machine_failed(error)
        traceback.print_exc(file=sys.__stderr__)
    finally:
        os._exit(0)


def _event_writer(path: Path) -> Send:
    """Unbuffered, so that an answer outlives a crash on the next line. A kernel that cannot report does not go on."""
    encode, write = json.JSONEncoder().encode, path.open("ab", buffering=0).write

    def send(event: dict[str, Any]) -> None:
        line = encode(event).encode("ascii") + b"\n"
        try:
            while line:
                line = line[write(line) :]
        except OSError as error:
            leave_if_machine_failed(error)
            os._exit(1)

    return send


def _move_into(scratch: Path) -> None:
    os.chdir(scratch)
    tempfile.tempdir = os.environ["HOME"] = str(scratch)
    sys.path.append(str(scratch))  # For a module that the notebook writes itself.
    random.seed(0)
    if "numpy" in sys.modules:
        sys.modules["numpy"].random.seed(0)
    warnings.filterwarnings("ignore", message=".*non-interactive.*|To exit: use")


class _Kernel:
    def __init__(self, shell: QuietShell, limits: Limits, task: dict[str, Any]) -> None:
        """The task's `stop_before` gives, by cell, the statement that hung or killed an earlier kernel."""
        self._shell, self._send, self._limits, self._task = shell, shell.send, limits, task
        self._output = Output(self._send)
        self._deadline = float("inf")
        self._nowhere = os.open(os.devnull, os.O_RDWR)

    def run_notebook(self) -> None:
        shell, cells, answer_cells = self._shell, self._task["cells"], self._task["answer_cells"]
        is_repair = answer_cells is not None
        grader = Grader(self._task["variant"], self._send, self._on_slip)
        grader.attach(shell if is_repair else None)
        SolverGuard(self._send).install(grader.practice)
        if self._task["stand_ins"]:
            sys.meta_path.append(StandIns(shell.user_global_ns, cells))

        def run(index: int) -> set[str]:
            if is_repair and (name := answer_cells.get(str(index))) in grader.sheets:
                shell.user_ns[name] = grader.sheets[name]
            self._within_limits(index, partial(shell.run_statements, cells[index]))
            return shell.lacked

        self._begin()
        lacked = {index: run(index) for index, cell in enumerate(cells) if cell.strip()}
        # A name may be defined further down, by a cell that the student ran first or moved.
        for _ in range(_MAX_SECOND_TRIES if is_repair else 0):
            for index, names in lacked.items():
                if not names.isdisjoint(shell.user_ns):
                    lacked[index] = run(index)

    def redraw_pictures(self) -> None:
        redrawn = sys.modules["soilgrade.kernel.pictures"].redrawn  # Preloaded: by now its file is out of reach.

        def redraw(picture: str, stop_before: int | None) -> None:
            if stop_before is None:
                self._send({"kernel": "figure", "image": redrawn(picture)})

        self._begin()
        for index, picture in enumerate(self._task["cells"]):
            self._within_limits(index, partial(redraw, picture))

    def _begin(self) -> None:
        threading.Thread(target=self._interrupt_when_overdue, daemon=True).start()
        for descriptor in range(3):
            os.dup2(self._nowhere, descriptor)
        sys.stdin = NoKeyboard(self._shell)
        self._send({"kernel": "ready"})

    def _within_limits(self, index: int, work: Callable[[int | None], None]) -> None:
        self._send({"kernel": "cell", "index": index})
        sys.stdout = sys.stderr = self._output
        # A loop inside C code, or one that swallows the interrupt, is ended together with the process.
        hard_limit = self._limits.cell_seconds * CLOCK_ALLOWANCE + _GRACE_SECONDS
        faulthandler.dump_traceback_later(hard_limit, exit=True, file=self._nowhere)
        self._deadline = time.process_time() + self._limits.cell_seconds
        try:
            work(self._task["stop_before"].get(str(index)))
            self._output.report_figures()
        except BaseException as error:
            self._shell.report(error, None)
        finally:
            self._deadline = float("inf")
            self._output.report()

    def _on_slip(self, slip: Slip) -> None:
        if slip.outcome == "failed":
            self._shell.report(slip.error, slip.line, slip.advice(self._task["variant"]["lang"]))
        elif slip.outcome == "skipped":
            self._shell.skip("", slip.line)

    def _interrupt_when_overdue(self) -> None:
        while True:
            time.sleep(_TICK_SECONDS)
            if time.process_time() > self._deadline:
                self._deadline = float("inf")
                _thread.interrupt_main()
