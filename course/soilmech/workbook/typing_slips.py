"""A typing slip costs at most its own line. It works through IPython's hooks, so at home and under the grader alike."""

import ast
import builtins
import contextlib
import dis
import sys
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from types import TracebackType
from typing import Any

from soilmech.errors import InputError
from soilmech.text import Lang, Text, default_language
from soilmech.workbook.cell_slips import mend_cell
from soilmech.workbook.guarded_cell import doubts, guard_statements, mend_names
from soilmech.workbook.slip import GUARD, Outcome, Slip, error_advice

_DEPENDS = Text(
    "Ей нужно значение «{name}» из строки {line}: исправьте сначала ту строку.",
    "It needs “{name}” from line {line}: mend that line first.",
)
_UNREAD = Text(
    "В строке {line} ячейки с этой функцией опечатка: исправьте её.",
    "Line {line} of the cell with this function has a typing slip: mend it.",
)
_IN_FUNCTION = Text("В функции {name}, строка {line}. ", "In the function {name}, line {line}. ")
# What Python raises for a cell that is too long or too deep to be analysed, or that holds a null byte.
_BEYOND_ANALYSIS = (RecursionError, MemoryError, ValueError)


def install(shell: Any, lang: Lang | None = None, on_slip: Callable[[Slip], None] | None = None) -> None:
    """Guard every later cell of an IPython shell. Each slip is explained on stderr, and passed to `on_slip`."""
    if shell is None:
        return
    guard = next((hook for hook in shell.input_transformers_cleanup if isinstance(hook, _Guard)), None)
    if guard is None:
        guard = _Guard(shell)
        shell.input_transformers_cleanup.append(guard)
        getattr(shell, "ast_transformers", []).append(guard)
    guard.lang, guard.on_slip = lang or guard.lang, on_slip or guard.on_slip
    setattr(builtins, GUARD, guard)  # where `%reset` does not reach


class _Unread(InputError):
    """Raised in place of a line that is not Python."""


@dataclass(frozen=True)
class _Statement:
    line: int
    source: str
    binds: list[str]


class _Guard:
    has_side_effects = True
    """Keeps IPython from asking it whether a half-typed cell is complete."""

    def __init__(self, shell: Any) -> None:
        self.lang: Lang | None = None
        self.on_slip: Callable[[Slip], None] | None = None
        self._shell = shell
        self._rows: list[str] = []
        self._untold: list[Slip] = []
        self._lost: dict[str, int] = {}
        """Names that may hold a stale value, each with the line that failed to give it a new one."""
        self._admitted = _Statement(0, "", [])
        self._depth = 0
        self._value: object = None

    def __call__(self, lines: list[str]) -> list[str]:
        """The hook for a cell's text. IPython may call it more than once, so nothing is said yet."""
        source = "".join(lines)
        self._rows, self._untold = source.split("\n"), []
        if source.lstrip().startswith("%%") or self._is_bare_magic(source):
            return lines
        with contextlib.suppress(*_BEYOND_ANALYSIS):
            mended, self._untold = mend_cell(source, self._shell.user_ns, self.lang or default_language())
            return lines if mended == source else mended.splitlines(keepends=True)
        return lines

    def visit(self, cell: ast.Module) -> ast.Module:
        """The hook for a cell's syntax tree."""
        if self._depth:  # a magic such as %timeit is compiling a part of the running statement
            return cell
        names = self._shell.user_ns
        slips = [*self._untold, *mend_names(cell, self._rows, names), *doubts(cell, self._rows, names)]
        self._untold, self._lost = [], {}
        for slip in sorted(dict.fromkeys(slips), key=lambda slip: slip.line):
            self._tell(slip)
        cell.body = guard_statements(cell.body, self._rows)
        return cell

    def admits(self, line: int, source: str, reads: str, binds: str) -> bool:
        """Whether a statement can run: not on a value that a failed statement left from some earlier task."""
        self._admitted = _Statement(line, source, binds.split())
        stale = next((name for name in reads.split() if name in self._lost), None)
        if stale is not None:
            self._tell(Slip(line, source, "skipped", _DEPENDS.format(name=stale, line=self._lost[stale])))
            self._lost |= dict.fromkeys(binds.split(), self._lost[stale])
        return stale is None

    @contextlib.contextmanager
    def attempt(self, has_guarded_parts: bool) -> Iterator[None]:
        statement = self._admitted
        self._depth += 1
        try:
            yield
        except Exception as error:
            if _is_deliberate(error):
                raise
            self._lost |= dict.fromkeys(statement.binds, statement.line)
            if not isinstance(error, _Unread) or _place(error):
                advice = (_place(error) or Text.same("")) + error_advice(error, self._shell.user_ns)
                self._tell(Slip(statement.line, statement.source, "failed", advice, error))
        else:
            for name in () if has_guarded_parts else statement.binds:
                self._lost.pop(name, None)
        finally:
            self._depth -= 1

    def tell_of_running_line(self, outcome: Outcome, advice: Text) -> bool:
        if self._depth:
            self._tell(Slip(self._admitted.line, self._admitted.source, outcome, advice))
        return bool(self._depth)

    def unread(self, line: int) -> None:
        raise _Unread(_UNREAD.format(line=line))

    def keep(self, value: object) -> None:
        self._value = value

    def kept(self) -> object:
        value, self._value = self._value, None
        return value

    def _is_bare_magic(self, source: str) -> bool:
        """A cell of one line may leave out the %, as in `pip install pandas`."""
        first, _, rest = source.strip().partition(" ")
        find = getattr(self._shell, "find_line_magic", None)
        return bool(find and "\n" not in source.strip() and not rest.lstrip().startswith("=") and find(first))

    def _tell(self, slip: Slip) -> None:
        print(slip.text(self.lang or default_language()), file=sys.stderr)
        if self.on_slip:
            self.on_slip(slip)


def _is_deliberate(error: Exception) -> bool:
    """Whether the student's own `raise` or `assert` is stopping the cell."""
    last = _traces(error)[-1]
    return _is_students(last) and dis.opname[last.tb_frame.f_code.co_code[last.tb_lasti]] == "RAISE_VARARGS"


def _place(error: Exception) -> Text | None:
    """The innermost of the student's own functions that the error came through."""
    for trace in reversed(_traces(error)):
        if _is_students(trace) and not (name := trace.tb_frame.f_code.co_name).startswith("<"):
            return _IN_FUNCTION.format(name=name, line=trace.tb_lineno)
    return None


def _traces(error: Exception) -> list[TracebackType]:
    traces, trace = [], error.__traceback__
    while trace:
        traces.append(trace)
        trace = trace.tb_next
    return traces


def _is_students(trace: TracebackType) -> bool:
    return bool(trace.tb_frame.f_globals.get("__name__", "__main__") == "__main__")
