"""Run notebook cells in a plain namespace, as a kernel would."""

from contextlib import contextmanager
from types import SimpleNamespace

from soilmech.workbook import Workbook, attach


@contextmanager
def graded(variant, lang="ru"):
    """Yields a function that runs a cell under the grader, and the list of events."""
    shell, events = SimpleNamespace(user_ns={}, input_transformers_cleanup=[]), []

    def run(source):
        lines = source.splitlines(keepends=True)
        for transform in shell.input_transformers_cleanup:
            lines = transform(lines)
        exec("".join(lines), shell.user_ns)

    attach(variant.payload(lang), events.append, shell)
    try:
        yield run, events
    finally:
        Workbook._graded = None
