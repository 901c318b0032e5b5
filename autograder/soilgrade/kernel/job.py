"""What the grader and a kernel share: the limits, and the folder through which they talk."""

import contextlib
import os
import time
from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path

MEGABYTE = 2**20
MAX_FILE_BYTES = 16 * MEGABYTE
MAX_FOLDER_BYTES = 64 * MEGABYTE
MAX_FILES = 1000
MAX_OUTPUT_CHARACTERS = 10_000
MAX_FIGURES = 10
# A busy machine must not cost a student marks, so a cell's limit is on processor time; the clock gets this much more.
CLOCK_ALLOWANCE = 3
_WATCH_INTERVAL = 0.2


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

    def watch(self, has_ended: Callable[[float], bool], seconds: float) -> None:
        """Return when the kernel ends, its time is up, or it has filled its folder."""
        deadline = time.monotonic() + seconds
        while not has_ended(_WATCH_INTERVAL):
            if time.monotonic() > deadline or self._is_overfull():
                return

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
