"""The grader's handle on kernels: each run gets a new process, forked from a warm server where that is possible."""

import json
import os
import re
import shutil
import subprocess
import sys
import tempfile
import time
import weakref
from collections.abc import Iterable
from dataclasses import asdict
from pathlib import Path
from typing import Any

from soilgrade.features import is_offered
from soilgrade.kernel.confinement import why_unconfined
from soilgrade.kernel.job import MAX_FILE_BYTES, JobFolder, Limits
from soilgrade.kernel.transcript import Stop, Transcript

# Slow imports are done before the clock starts, and once for all forked kernels. matplotlib also needs its font cache.
_PRELOADED = {
    "numpy": re.compile(r"\bnumpy\b"),
    "sympy": re.compile(r"\bsympy\b"),
    "matplotlib.pyplot": re.compile(r"\b(matplotlib|pylab)\b|\bplot\w*\("),
    "matplotlib.backends.backend_agg": re.compile(r"\b(matplotlib|pylab)\b|\bplot\w*\("),
    "ipywidgets": re.compile(r"\bipywidgets\b"),
}
# Only what Python needs in order to start: the instructor's environment may hold tokens and passwords.
_INHERITED = re.compile(
    r"PATH|HOME|PYTHON(PATH|HOME|USERBASE)|LD_LIBRARY_PATH|MPLCONFIGDIR|XDG_CACHE_HOME|SOILGRADE_DISABLE"
    r"|SYSTEMROOT|WINDIR|USERPROFILE|(LOCAL)?APPDATA|TEMP|TMP"
)
_FIXED = {
    "PYTHONHASHSEED": "0",
    "PYTHONUTF8": "1",
    "MPLBACKEND": "agg",
    "OPENBLAS_NUM_THREADS": "1",
    "OMP_NUM_THREADS": "1",
    "MKL_NUM_THREADS": "1",
    "NBGRADER_EXECUTION": "autograde",
}
_START_SECONDS = 60
_MAX_KERNELS_A_NOTEBOOK = 20


class KernelError(RuntimeError):
    """No kernel could be started. That is the machine's fault, not the student's."""


class Runner:
    def __init__(self, secrets: Iterable[Path]) -> None:
        """`secrets` are closed to kernels even if they lie among Python's libraries."""
        self.confined = why_unconfined() is None
        self._folder = Path(tempfile.mkdtemp(prefix="soilgrade-"))
        self._command = [sys.executable, "-P", "-m", "soilgrade.kernel", json.dumps([str(path) for path in secrets])]
        self._servers: list[subprocess.Popen[bytes]] = []
        self.close = weakref.finalize(self, _clean_up, self._servers, self._folder)
        if is_offered("fork"):
            self._server()

    def run(
        self, cells: list[str], variant: dict[str, Any], limits: Limits, answer_cells: dict[int, str] | None = None
    ) -> Transcript:
        """Run the cells. If one kills the kernel, start again and stop that cell short of the fatal statement.

        In each of `answer_cells` the named task is the real one, whatever the student bound to its name above.
        """
        task = {"cells": cells, "variant": variant, "limits": asdict(limits), "confined": self.confined}
        task["answer_cells"] = answer_cells or {}
        preload = [name for name, mention in _PRELOADED.items() if any(map(mention.search, cells))]
        deadline = time.monotonic() + limits.notebook_seconds
        stop_before: dict[int, int] = {}
        stops: dict[int, Stop] = {}
        for _ in range(_MAX_KERNELS_A_NOTEBOOK):
            transcript = self._run_once(task | {"stop_before": stop_before}, preload, deadline - time.monotonic())
            if not transcript.finished:
                transcript.cells[transcript.last_cell].stop = "killed"
            for index, cell in enumerate(transcript.cells):
                if cell.stop in ("timeout", "killed"):
                    stop_before[index], stops[index] = cell.statement, cell.stop
            if transcript.finished or time.monotonic() > deadline:
                break
        for index, stop in stops.items():
            transcript.cells[index].stop = stop
        return transcript

    def _run_once(self, task: dict[str, Any], preload: list[str], seconds: float) -> Transcript:
        folder = JobFolder(Path(tempfile.mkdtemp(dir=self._folder)))
        try:
            folder.scratch.mkdir()
            folder.task.write_text(json.dumps(task), encoding="ascii")
            folder.events.touch()
            request = json.dumps({"folder": str(folder.path), "preload": preload, "seconds": max(seconds, 5)})
            if is_offered("fork"):
                self._ask_server(request)
            else:
                self._start_afresh(request, folder, seconds + _START_SECONDS)
            with folder.events.open("rb") as events:
                transcript = Transcript.parse(events.read(MAX_FILE_BYTES), len(task["cells"]))
        finally:
            shutil.rmtree(folder.path, ignore_errors=True)
        if not transcript.started:
            raise KernelError(self._last_complaint())
        return transcript

    def _ask_server(self, request: str) -> None:
        server = self._server()
        assert server.stdin is not None and server.stdout is not None
        server.stdin.write(request.encode("ascii") + b"\n")
        if not server.stdout.read(1):
            server.wait()
            raise KernelError(self._last_complaint())

    def _server(self) -> "subprocess.Popen[bytes]":
        if not self._servers or self._servers[-1].poll() is not None:
            self._servers.append(self._launch([], subprocess.PIPE))
        return self._servers[-1]

    def _start_afresh(self, request: str, folder: JobFolder, seconds: float) -> None:
        def has_ended(wait: float) -> bool:
            try:
                kernel.wait(wait)
            except subprocess.TimeoutExpired:
                return False
            return True

        with self._launch([request], subprocess.DEVNULL) as kernel:
            try:
                folder.watch(has_ended, seconds)
            finally:
                kernel.kill()

    def _launch(self, arguments: list[str], channel: int) -> "subprocess.Popen[bytes]":
        inherited = {name: value for name, value in os.environ.items() if _INHERITED.fullmatch(name)}
        environment = inherited | _FIXED | {"IPYTHONDIR": str(self._folder)}
        with (self._folder / "log").open("wb") as log:
            return subprocess.Popen(
                [*self._command, *arguments],
                bufsize=0,
                stdin=channel,
                stdout=channel,
                stderr=log,
                cwd=self._folder,
                env=environment,
                start_new_session=True,
            )

    def _last_complaint(self) -> str:
        lines = (self._folder / "log").read_text(encoding="utf-8", errors="replace").splitlines()
        return lines[-1] if lines else "the kernel did not start"


def _clean_up(servers: "list[subprocess.Popen[bytes]]", folder: Path) -> None:
    for server in servers:
        with server:  # Closes its standard input, which ends it and its kernel.
            pass
    shutil.rmtree(folder, ignore_errors=True)
