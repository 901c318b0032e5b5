"""What the grader and a kernel share: the limits, and the folder through which they talk."""

import contextlib
import errno
import os
import time
from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path
from typing import Any

Send = Callable[[dict[str, Any]], None]
MEGABYTE = 2**20
MAX_FILE_BYTES = 16 * MEGABYTE
MAX_FOLDER_BYTES = 64 * MEGABYTE
MAX_FILES = 1000
MAX_OUTPUT_CHARACTERS = 10_000
MAX_ERROR_CHARACTERS = 500
MAX_FIGURES = 10
MAX_IMAGE_CHARACTERS = 1_000_000
# A busy machine must not cost a student marks, so a cell's limit is on processor time; the clock gets this much more.
CLOCK_ALLOWANCE = 3
STAND_IN = "<not installed>"
_WATCH_INTERVAL = 0.2
# A kernel's exit status when its disk fails it. It cannot say so in its report, which is on that disk.
DISK_FAILED = 74
MACHINE_STALLED = 75
_STALL_SECONDS = 15
_DISK_ERRORS = (errno.ENOSPC, errno.EDQUOT, errno.EIO)


def leave_if_machine_failed(error: BaseException | None) -> None:
    if isinstance(error, OSError) and error.errno in _DISK_ERRORS:
        os._exit(DISK_FAILED)


@dataclass(frozen=True)
class Limits:
    cell_seconds: float = 10
    notebook_seconds: float = 120
    memory_mb: int = 512


@dataclass(frozen=True)
class JobFolder:
    """The kernel reads `task`, appends to `events`, and may keep files in `scratch`."""

    path: Path

    @property
    def task(self) -> Path:
        return self.path / "task.json"

    @property
    def events(self) -> Path:
        return self.path / "events.jsonl"

    @property
    def scratch(self) -> Path:
        return self.path / "scratch"

    def watch(self, has_ended: Callable[[float], bool], seconds: float) -> int | None:
        """Return None when the kernel ends by itself, and 0 when its time is up or it has filled its folder.

        `MACHINE_STALLED` replaces either if the watcher itself lost time, as when a laptop sleeps.
        """
        started = looked = time.monotonic()
        while True:
            is_over, before, looked = has_ended(_WATCH_INTERVAL), looked, time.monotonic()
            if looked - before > _STALL_SECONDS:
                return MACHINE_STALLED
            if is_over:
                return None
            if looked - started > seconds or self._is_overfull():
                return 0

    def _is_overfull(self) -> bool:
        size = count = 0
        unreadable: list[OSError] = []
        for folder, folders, files in os.walk(self.scratch, onerror=unreadable.append):
            count += len(folders) + len(files)
            for name in files:
                with contextlib.suppress(OSError):
                    size += Path(folder, name).lstat().st_size
        hidden = any(isinstance(error, PermissionError) for error in unreadable)
        return hidden or size > MAX_FOLDER_BYTES or count > MAX_FILES
