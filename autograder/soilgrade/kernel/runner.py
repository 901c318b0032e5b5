"""The grader's handle on kernels: each run gets a new process, forked from a warm server where that is possible."""

import contextlib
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
from dataclasses import asdict, dataclass, field
from pathlib import Path
from typing import Any

from soilgrade.features import is_offered
from soilgrade.kernel.confinement import why_unconfined
from soilgrade.kernel.job import DISK_FAILED, MACHINE_STALLED, MAX_FILE_BYTES, JobFolder, Limits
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
_ENDED_FROM_OUTSIDE = (-1, -9, -15)  # SIGHUP, SIGKILL and SIGTERM; Windows names only the last.
_START_SECONDS = 60
_MAX_KERNELS_A_NOTEBOOK = 20


class KernelError(RuntimeError):
    """No kernel could be started, or the machine let one down. That is not the student's fault."""


@dataclass
class Allowance:
    """What the runs of one notebook share: its time, and by cell the statement that hung or killed a kernel."""

    limits: Limits
    seconds_used: float = 0
    fatal: dict[str, tuple[int, Stop]] = field(default_factory=dict)

    @property
    def seconds_left(self) -> float:
        return self.limits.notebook_seconds - self.seconds_used


class Runner:
    def __init__(self, secrets: Iterable[Path]) -> None:
        """`secrets` are closed to kernels even if they lie among Python's libraries."""
        self.confined = why_unconfined() is None
        self._command = [sys.executable, "-P", "-m", "soilgrade.kernel", json.dumps([str(path) for path in secrets])]
        self._servers: list[subprocess.Popen[bytes]] = []
        self._folders: list[Path] = []
        self.close = weakref.finalize(self, _clean_up, self._servers, self._folders)
        if is_offered("fork"):
            with contextlib.suppress(OSError):  # The first run will meet the same trouble, and report it.
                self._server()

    def run(
        self,
        cells: list[str],
        variant: dict[str, Any],
        limits: Limits | Allowance,
        answer_cells: dict[int, str] | None = None,
        stand_ins: bool = False,
    ) -> Transcript:
        """Run the cells as Jupyter would, one after another whatever fails.

        `answer_cells` makes the run a repair: the tasks' names are there from the start, in each of these cells the
        named task is the real one, and a cell that lacked a name is run again once that is defined.
        With `stand_ins`, importing a missing library succeeds.
        """
        task = {"variant": variant, "answer_cells": answer_cells, "stand_ins": stand_ins}
        preload = [name for name, mention in _PRELOADED.items() if any(map(mention.search, cells))]
        return self._see_through(cells, task, preload, limits if isinstance(limits, Allowance) else Allowance(limits))

    def redraw(self, pictures: list[str], limits: Limits) -> list[str | None]:
        """Each picture as a new PNG or JPEG, in base64, or None if it is no picture."""
        if not pictures:
            return []
        transcript = self._see_through(pictures, {}, ["soilgrade.kernel.pictures"], Allowance(limits))
        return [next(iter(cell.figures), None) for cell in transcript.cells]

    def _see_through(
        self, cells: list[str], task: dict[str, Any], preload: list[str], allowance: Allowance
    ) -> Transcript:
        """If a cell kills the kernel, start again and stop that cell short of the fatal statement."""
        task = task | {"cells": cells, "limits": asdict(allowance.limits), "confined": self.confined}
        stops = {index: allowance.fatal[cell] for index, cell in enumerate(cells) if cell in allowance.fatal}
        for _ in range(_MAX_KERNELS_A_NOTEBOOK):
            stop_before, started = {index: statement for index, (statement, _) in stops.items()}, time.monotonic()
            transcript = self._run_once(task | {"stop_before": stop_before}, preload, allowance.seconds_left)
            allowance.seconds_used += time.monotonic() - started
            if not transcript.finished:
                transcript.cells[transcript.last_cell].stop = "killed"
            for index, cell in enumerate(transcript.cells):
                if cell.stop in ("timeout", "killed"):
                    stops[index] = allowance.fatal[cells[index]] = cell.statement, cell.stop
            if transcript.finished or allowance.seconds_left < 0:
                break
        for index, cell in enumerate(transcript.cells):
            if index in stops:
                cell.stop = stops[index][1]
            elif transcript.finished or not cells[index].strip():
                cell.stop = None
        return transcript

    def _run_once(self, task: dict[str, Any], preload: list[str], seconds: float) -> Transcript:
        folder = JobFolder(Path(tempfile.mkdtemp(dir=self._folder)))
        try:
            folder.scratch.mkdir()
            folder.task.write_text(json.dumps(task), encoding="ascii")
            folder.events.touch()
            request = json.dumps({"folder": str(folder.path), "preload": preload, "seconds": max(seconds, 5)})
            if is_offered("fork"):
                status = self._ask_server(request)
            else:
                status = self._start_afresh(request, folder, seconds + _START_SECONDS)
            with folder.events.open("rb") as events:
                transcript = Transcript.parse(events.read(MAX_FILE_BYTES), len(task["cells"]))
        finally:
            shutil.rmtree(folder.path, ignore_errors=True)
        if status == DISK_FAILED:
            raise KernelError(f"the disk of {self._folder.parent} is full or failing")
        if status in _ENDED_FROM_OUTSIDE and not transcript.finished:
            raise KernelError("the system ended the kernel; it may be short of memory")
        if status == MACHINE_STALLED and not transcript.finished:
            raise KernelError("the computer stalled or went to sleep")
        if not transcript.started:
            raise KernelError(self._last_complaint())
        return transcript

    @property
    def _folder(self) -> Path:
        """Made again if the system has cleared its temporary files under a long-lived grader."""
        if not self._folders or not self._folders[-1].is_dir():
            self._folders.append(Path(tempfile.mkdtemp(prefix="soilgrade-")))
        return self._folders[-1]

    def _ask_server(self, request: str) -> int:
        server = self._server()
        assert server.stdin is not None and server.stdout is not None
        server.stdin.write(request.encode("ascii") + b"\n")
        if not (status := server.stdout.readline()):
            server.wait()
            raise KernelError(self._last_complaint())
        return int(status)

    def _server(self) -> "subprocess.Popen[bytes]":
        if not self._servers or self._servers[-1].poll() is not None:
            self._servers.append(self._launch([], subprocess.PIPE))
        return self._servers[-1]

    def _start_afresh(self, request: str, folder: JobFolder, seconds: float) -> int:
        def has_ended(wait: float) -> bool:
            try:
                kernel.wait(wait)
            except subprocess.TimeoutExpired:
                return False
            return True

        with self._launch([request], subprocess.DEVNULL) as kernel:
            try:
                verdict = folder.watch(has_ended, seconds)
                return kernel.returncode if verdict is None else verdict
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


def _clean_up(servers: "list[subprocess.Popen[bytes]]", folders: list[Path]) -> None:
    for server in servers:
        with server:  # Closes its standard input, which ends it and its kernel.
            pass
    for folder in folders:
        shutil.rmtree(folder, ignore_errors=True)
