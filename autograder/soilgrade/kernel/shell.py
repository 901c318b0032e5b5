"""An IPython shell that reports to a file. It needs no sockets, so a kernel can be denied them all.

Cells go through IPython's own `run_cell`. Only what reaches outside the process is replaced.
"""

import asyncio
import base64
import contextlib
import io
import re
import sys
import time
import traceback
from collections.abc import Coroutine
from fnmatch import fnmatchcase
from types import SimpleNamespace
from typing import Any

from IPython.core.displayhook import DisplayHook
from IPython.core.displaypub import DisplayPublisher
from IPython.core.history import HistoryManager
from IPython.core.interactiveshell import InteractiveShell
from traitlets.config import Config

from soilgrade.kernel.job import MAX_ERROR_CHARACTERS, MAX_FIGURES, MAX_OUTPUT_CHARACTERS, Send, leave_if_machine_failed
from soilmech.errors import InputError
from soilmech.workbook import Workbook
from soilmech.workbook.sheet import Sheet
from soilmech.workbook.slip import described

_FIGURE_DPI = 60
# Jupyter adds these to IPython. None of them calculates anything.
_FRONT_END_MAGICS = ("autosave", "clear", "cls", "connect_info", "less", "man", "more", "qtconsole", "store")
_SHELL_CELLS = ("bash", "sh", "script")
_ROUTINE = re.compile(r'(?P<checked>\w+)\.check\(\)|(?P<opened>\w+) = hw\.task\("\2"\)\n\2\.show\(\)')


class QuietShell(InteractiveShell):
    send: Send
    lacked: set[str]
    """The names that the running cell wanted and did not find."""
    _statement = 0
    _is_routine = False
    _stop_before: int | None = None

    def run_statements(self, cell: str, stop_before: int | None) -> None:
        """Run a cell as Jupyter does, up to the statement that hung or killed an earlier kernel."""
        self._statement, self._stop_before, self.lacked = 0, stop_before, set()
        self._is_routine = self._cannot_fail(cell)
        self.run_cell("pass" if stop_before == 0 else cell, store_history=True)  # type: ignore[no-untyped-call]

    def _cannot_fail(self, cell: str) -> bool:
        """Most cells only open or check a task. Rewriting them would change nothing, and takes longer than running."""
        found = _ROUTINE.fullmatch(cell)
        if found is None:
            return False
        if found["checked"]:
            return type(self.user_ns.get(found["checked"])) is Sheet
        workbook = self.user_ns.get("hw")
        return type(workbook) is Workbook and found["opened"] in workbook._sheets

    def transform_cell(self, raw_cell: str) -> Any:
        return raw_cell if self._is_routine else super().transform_cell(raw_cell)  # type: ignore[no-untyped-call]

    def transform_ast(self, node: Any) -> Any:
        return node if self._is_routine else super().transform_ast(node)  # type: ignore[no-untyped-call]

    async def run_code(self, code_obj: Any, result: Any = None, *, async_: bool = False) -> bool:
        if self._stop_before is not None and self._statement >= self._stop_before:
            return True
        self.send({"kernel": "statement", "number": self._statement})
        self._statement += 1
        return bool(await super().run_code(code_obj, result, async_=async_))  # type: ignore[no-untyped-call]

    def report(self, error: BaseException | None, line: int | None, advice: str = "", ends_cell: bool = False) -> None:
        """The text has Python's own words in its first line, and the workbook's advice below."""
        if isinstance(error, KeyboardInterrupt):
            self.send({"kernel": "timeout"})
            return
        leave_if_machine_failed(error)
        if isinstance(error, NameError) and error.name:
            self.lacked.add(error.name)
        if error is None or isinstance(error, InputError):
            text = advice or str(error)
        else:
            words = f"{type(error).__name__}: {error.msg}" if isinstance(error, SyntaxError) else described(error)
            text = f"{words}\n{advice.removesuffix(f'({words})')}".strip()
        self.send({"kernel": "error", "text": text[:MAX_ERROR_CHARACTERS], "line": line, "ends_cell": ends_cell})

    def skip(self, statement: str, line: int | None = None) -> None:
        self.send({"kernel": "skipped", "text": statement[:MAX_ERROR_CHARACTERS], "line": line})

    def showtraceback(self, exc_tuple: Any = None, *_: Any, **__: Any) -> None:
        if error := (exc_tuple or sys.exc_info())[1]:
            frames = traceback.walk_tb(error.__traceback__)
            lines = (line for frame, line in frames if frame.f_globals is self.user_global_ns)
            self.report(error, next(lines, getattr(error, "lineno", None)), ends_cell=True)

    def showsyntaxerror(self, *_: Any, **__: Any) -> None:
        self.showtraceback()

    showindentationerror = showsyntaxerror

    def system(self, command: str) -> None:
        """Lines that set up a student's own computer, such as `!pip install`, do nothing here."""
        self.skip("!" + command.replace(sys.executable, "python"))

    def getoutput(self, cmd: str, split: bool = True, depth: int = 0) -> list[str]:
        self.system(cmd)
        return []

    def init_history(self) -> None:
        self.history_manager = _HistoryInMemory(shell=self, parent=self)

    def ask_exit(self) -> None:
        """`exit()` lets its cell finish, as in Jupyter."""

    def enable_matplotlib(self, gui: str | None = None) -> tuple[str | None, str]:
        return gui, "agg"

    def enable_gui(self, gui: str | None = None) -> None:
        """There are no windows."""

    def should_run_async(self, raw_cell: str, **options: Any) -> bool:
        """Finding out takes a compilation, which most cells can be spared."""
        return ("await" in raw_cell or "async" in raw_cell) and bool(super().should_run_async(raw_cell, **options))

    def _tee(self, channel: str) -> Any:  # IPython would keep all that is printed, without a limit.
        return contextlib.nullcontext()

    def _format_exception_for_storage(self, *_: Any, **__: Any) -> dict[str, Any]:  # Slow, and nothing reads it.
        return {}


class _HistoryInMemory(HistoryManager):
    """IPython looks in its database for the cell that `%rerun` or `%recall` means, and a kernel has none."""

    def get_tail(self, n: int | None = 10, raw: bool = True, output: bool = False, include_latest: bool = False) -> Any:
        cells = list(self.get_range(stop=None if include_latest else -1, raw=raw, output=output))
        return cells[max(len(cells) - (10 if n is None else n), 0) :]

    def search(self, pattern: str = "*", raw: bool = True, *_: Any, output: bool = False, **__: Any) -> Any:
        cells = self.get_range(raw=raw, output=output)
        return [cell for cell in cells if fnmatchcase(self.input_hist_raw[cell[1]], pattern)]


class _TextPublisher(DisplayPublisher):
    def publish(self, data: Any, *_: Any, **__: Any) -> None:
        print(data.get("text/plain", ""))

    def clear_output(self, wait: bool = False) -> None:
        """What was printed stays, for the instructor to read."""


class _PlainDisplayHook(DisplayHook):
    def write_output_prompt(self) -> None:
        """The value alone is printed."""


class _LoopWithoutSockets(asyncio.BaseEventLoop):
    """For a cell with `await`. The usual loop wakes itself through a pair of sockets."""

    _selector = SimpleNamespace(select=lambda seconds: time.sleep(0.01 if seconds is None else seconds))

    def _process_events(self, events: object) -> None:
        """Only timers can be waited for."""

    def _write_to_self(self) -> None:
        """It polls instead."""


def _run_awaiting(cell: Coroutine[Any, Any, Any]) -> Any:
    return _LoopWithoutSockets().run_until_complete(cell)


def make_shell() -> QuietShell:
    config = Config()
    config.HistoryManager.enabled = False
    config.InteractiveShell.colors = "nocolor"
    config.InteractiveShell.separate_in = ""
    config.DisplayFormatter.active_types = ["text/plain"]
    shell: QuietShell = QuietShell.instance(
        config=config, display_pub_class=_TextPublisher, displayhook_class=_PlainDisplayHook, loop_runner=_run_awaiting
    )
    for name in _FRONT_END_MAGICS:
        shell.register_magic_function(lambda line, name=name: shell.skip(f"%{name} {line}"), "line", name)
    for name in _SHELL_CELLS:
        shell.register_magic_function(lambda line, _, name=name: shell.skip(f"%%{name} {line}".strip()), "cell", name)
    _time_only_once(shell)
    shell.db = {}  # `%cd` keeps its history there, by default in a shared folder.
    return shell


def _time_only_once(shell: Any) -> None:
    """Left to itself, `%timeit` repeats for longer than a cell may run."""
    timeit = shell.find_line_magic("timeit")

    def once(line: str, cell: str | None = None) -> Any:
        counts = [f"-{flag} 1" for flag in "nr" if not re.search(rf"(^|\s)-{flag}\s*\d", line)]
        return timeit(" ".join([*counts, line]), cell, local_ns=shell.user_ns)

    once._ipython_magic_no_var_expand = True  # type: ignore[attr-defined]
    shell.register_magic_function(once, "line_cell", "timeit")


class NoKeyboard(io.StringIO):
    """Stands in for stdin. A request for input is reported even if the notebook catches the error."""

    def __init__(self, shell: QuietShell) -> None:
        super().__init__()
        self._shell = shell

    def readline(self, size: int = -1, /) -> str:  # type: ignore[override]
        self._shell.skip("input()")
        return ""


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
                self._send({"kernel": "figure", "image": base64.b64encode(image.getvalue()).decode()})
