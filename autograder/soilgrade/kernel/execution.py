"""A kernel's life: read one job, confine itself, run the cells statement by statement."""

import _thread
import ast
import faulthandler
import json
import linecache
import os
import random
import sys
import tempfile
import threading
import time
import traceback
import warnings
from pathlib import Path
from typing import Any, NoReturn

from IPython.core.error import UsageError
from IPython.core.interactiveshell import InteractiveShell

from soilgrade.kernel import confinement
from soilgrade.kernel.job import CLOCK_ALLOWANCE, JobFolder, Limits
from soilgrade.kernel.shell import Output, Send, SolverGuard, event_writer
from soilmech import workbook

# These come from the grader's machine differing from the student's, so the rest of the cell still runs.
_NOT_THE_STUDENTS_FAULT = (ImportError, OSError, EOFError, UsageError)
_GRACE_SECONDS = 1
_MAX_SECOND_TRIES = 5
_TICK_SECONDS = 0.1


def run_job(folder: JobFolder, shell: InteractiveShell, secrets: tuple[str, ...]) -> NoReturn:
    """Never returns, so that a forked kernel cannot fall back into the server's loop."""
    try:
        task = json.loads(folder.task.read_bytes())
        send = event_writer(folder.events.open("ab", buffering=0))
        limits = Limits(**task["limits"])
        _move_into(folder.scratch)
        if sys.platform == "linux":
            confinement.limit_resources(limits)
        if task["confined"]:
            confinement.confine(folder.scratch, secrets)
        sys.meta_path.insert(0, SolverGuard(send))
        workbook.attach(task["variant"], send, shell)
        _Cells(shell, send, limits, task).run_all()
    except BaseException:
        traceback.print_exc(file=sys.__stderr__)
    finally:
        os._exit(0)


def _move_into(scratch: Path) -> None:
    os.chdir(scratch)
    tempfile.tempdir = os.environ["HOME"] = str(scratch)
    random.seed(0)
    if "numpy" in sys.modules:
        sys.modules["numpy"].random.seed(0)
    warnings.filterwarnings("ignore", message=".*non-interactive.*")


class _Cells:
    def __init__(self, shell: InteractiveShell, send: Send, limits: Limits, task: dict[str, Any]) -> None:
        """The task's `stop_before` gives, by cell, the statement that hung or killed an earlier kernel."""
        self._shell, self._send, self._limits = shell, send, limits
        self._cells, self._stop_before = task["cells"], task["stop_before"]
        self._own_names = {
            int(index): {name: shell.user_ns[name]}
            for index, name in task["answer_cells"].items()
            if name in task["variant"]["tasks"]
        }
        self._output = Output(send)
        self._deadline = float("inf")
        self._nowhere = os.open(os.devnull, os.O_RDWR)

    def run_all(self) -> None:
        threading.Thread(target=self._interrupt_when_overdue, daemon=True).start()
        for descriptor in range(3):
            os.dup2(self._nowhere, descriptor)
        sys.stdin = os.fdopen(os.dup(self._nowhere), encoding="utf-8")
        self._send({"kernel": "ready"})
        lacked = {index: self._run(index) for index in range(len(self._cells))}
        # A name may be defined further down, by a cell that the student ran first or moved.
        for _ in range(_MAX_SECOND_TRIES):
            for index, name in lacked.items():
                if name in self._shell.user_ns:
                    lacked[index] = self._run(index)
        self._send({"kernel": "done"})

    def _run(self, index: int) -> str | None:
        """Run a cell; return the name that it lacked, if that is what stopped it."""
        self._send({"kernel": "cell", "index": index})
        sys.stdout = sys.stderr = self._output
        self._shell.user_ns.update(self._own_names.get(index, {}))
        file = f"<cell {index}>"
        # A loop inside C code, or one that swallows the interrupt, is ended together with the process.
        hard_limit = self._limits.cell_seconds * CLOCK_ALLOWANCE + _GRACE_SECONDS
        faulthandler.dump_traceback_later(hard_limit, exit=True, file=self._nowhere)
        self._deadline = time.process_time() + self._limits.cell_seconds
        try:
            code = self._shell.transform_cell(self._cells[index])
            self._run_statements(code, file, self._stop_before.get(str(index)))
            self._output.report_figures()
        except KeyboardInterrupt:
            self._send({"kernel": "timeout"})
        except BaseException as error:
            self._report(error, file)
            return error.name if isinstance(error, NameError) else None
        finally:
            self._deadline = float("inf")
            self._output.report()
        return None

    def _run_statements(self, code: str, file: str, stop_before: int | None) -> None:
        linecache.cache[file] = (len(code), None, code.splitlines(keepends=True), file)
        statements = self._shell.transform_ast(ast.parse(code, file)).body
        for number, statement in enumerate(statements[:stop_before]):
            self._send({"kernel": "statement", "number": number})
            try:
                if statement is statements[-1] and isinstance(statement, ast.Expr):
                    self._show(eval(compile(ast.Expression(statement.value), file, "eval"), self._shell.user_ns))
                else:
                    exec(compile(ast.Module([statement], []), file, "exec"), self._shell.user_ns)
            except _NOT_THE_STUDENTS_FAULT as error:
                self._report(error, file)

    def _show(self, value: object) -> None:
        if value is not None:
            print(repr(value))

    def _report(self, error: BaseException, file: str) -> None:
        lines = [line for frame, line in traceback.walk_tb(error.__traceback__) if frame.f_code.co_filename == file]
        line = lines[-1] if lines else getattr(error, "lineno", None)
        message = error.msg if isinstance(error, SyntaxError) else str(error)
        self._send({"kernel": "error", "text": f"{type(error).__name__}: {message[:300]}", "line": line})

    def _interrupt_when_overdue(self) -> None:
        while True:
            time.sleep(_TICK_SECONDS)
            if time.process_time() > self._deadline:
                self._deadline = float("inf")
                _thread.interrupt_main()
