"""An IPython shell that reports to a file. It needs no sockets, so a kernel can be denied them all."""

import base64
import io
import json
import sys
from collections.abc import Callable, Sequence
from importlib.machinery import ModuleSpec
from typing import Any

from IPython.core.displaypub import DisplayPublisher
from IPython.core.interactiveshell import InteractiveShell
from traitlets.config import Config

from soilgrade.kernel.confinement import STUDENT_MODULES
from soilgrade.kernel.job import MAX_FIGURES, MAX_OUTPUT_CHARACTERS

Send = Callable[[dict[str, Any]], None]
_FIGURE_DPI = 60


class QuietShell(InteractiveShell):
    """Lines that only set up a student's own computer, such as `!pip install`, do nothing here."""

    def system(self, command: str) -> None:
        print(f"[not run] !{command}")

    def getoutput(self, cmd: str, split: bool = True, depth: int = 0) -> list[str]:
        self.system(cmd)
        return []

    def enable_matplotlib(self, gui: str | None = None) -> tuple[str | None, str]:
        return gui, "agg"


class _TextPublisher(DisplayPublisher):
    def publish(self, data: Any, *_: Any, **__: Any) -> None:
        print(data.get("text/plain", ""))

    def clear_output(self, wait: bool = False) -> None:
        """What was printed stays, for the instructor to read."""


def make_shell() -> InteractiveShell:
    config = Config()
    config.HistoryManager.enabled = False
    config.InteractiveShell.colors = "nocolor"
    config.DisplayFormatter.active_types = ["text/plain"]
    shell: InteractiveShell = QuietShell.instance(config=config, display_pub_class=_TextPublisher)
    return shell


class Output(io.TextIOBase):
    """Stands in for stdout and stderr, and keeps the beginning of what a cell prints."""

    encoding = "utf-8"

    def __init__(self, send: Send) -> None:
        self._send = send
        self._printed = ""
        self._figures = 0

    def write(self, text: str) -> int:
        if len(self._printed) < MAX_OUTPUT_CHARACTERS:
            self._printed += text[: MAX_OUTPUT_CHARACTERS - len(self._printed)]
        return len(text)

    def close(self) -> None:
        """Later cells still need it."""

    def report(self) -> None:
        if self._printed:
            self._send({"kernel": "text", "text": self._printed})
        self._printed = ""

    def report_figures(self) -> None:
        pyplot = sys.modules.get("matplotlib.pyplot")
        for number in pyplot.get_fignums() if pyplot else ():
            assert pyplot is not None
            figure, image = pyplot.figure(number), io.BytesIO()
            pyplot.close(figure)
            self._figures += 1
            if self._figures <= MAX_FIGURES:
                figure.savefig(image, format="png", dpi=_FIGURE_DPI)
                self._send({"kernel": "figure", "png": base64.b64encode(image.getvalue()).decode()})


class SolverGuard:
    """Refuses the solver by name, so that marks are the same with and without confinement. It is not a barrier."""

    def __init__(self, send: Send) -> None:
        self._send = send

    def find_spec(self, name: str, path: Sequence[str] | None, target: object = None) -> ModuleSpec | None:
        package, _, rest = name.partition(".")
        if package == "soilgrade" or (package == "soilmech" and rest.partition(".")[0] not in STUDENT_MODULES):
            self._send({"kernel": "solver"})
            raise ModuleNotFoundError(f"{name} is not available during grading", name=name)
        return None


def event_writer(stream: io.RawIOBase) -> Send:
    """Unbuffered, so that an answer outlives a crash on the next line."""
    encode, write = json.JSONEncoder().encode, stream.write

    def send(event: dict[str, Any]) -> None:
        write(encode(event).encode("ascii") + b"\n")

    return send
