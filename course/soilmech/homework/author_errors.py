"""A slip in an author's module is one message with the file and the line, never a traceback."""

import re
import traceback
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from soilmech.errors import InputError
from soilmech.steps import Formula
from soilmech.steps.arithmetic import FILE_NAME
from soilmech.text import Text

MODULE_PREFIX = "soilmech_added_"
_AT = Text("{path}, строка {line}: {what}", "{path}, line {line}: {what}")


class AuthorsError(InputError):
    """The module is at fault, not the data: drawing again will not help."""


@contextmanager
def authors_errors(source: Path | None = None, *near: str) -> Iterator[None]:
    """Report an exception at the author's last line that it passed through.

    One that passed through none is blamed on `source`, if given, where the quoted words `near` stand.
    """
    try:
        yield
    except (InputError, OSError) as error:
        if isinstance(error, InputError) or not _place(error):
            raise
        raise AuthorsError(described(error)) from error
    except Exception as error:
        if source is None and not _place(error):
            raise
        raise AuthorsError(described(error, source, *near)) from error


def described(error: Exception, source: Path | None = None, *near: str) -> Text:
    path, line = _place(error) or (source or Path(), line_of(source, *near))
    if isinstance(error, SyntaxError) and error.filename == str(path):
        line = error.lineno or line
    what = error.text if isinstance(error, InputError) else Text.same(f"{type(error).__name__}: {error}")
    return at(path, line, what)


def at(path: Path, line: int, what: Text) -> Text:
    return _AT.format(path=path, line=line, what=what)


def line_of(path: Path | None, *words: str) -> int:
    """The line of the last of these quoted words that is found, each looked for after the one before. Else 1."""
    text = path.read_text(encoding="utf-8", errors="replace") if path and path.is_file() else ""
    position = 0
    for word in words:
        if found := re.compile(f"[\"']{re.escape(word)}[\"']").search(text, position):
            position = found.start()
    return text.count("\n", 0, position) + 1


def _place(error: BaseException) -> tuple[Path, int] | None:
    """A formula is parsed at its first use, so its own line tells more than the line that used it."""
    place = None
    for frame, line in traceback.walk_tb(error.__traceback__):
        if str(frame.f_globals.get("__name__")).startswith(MODULE_PREFIX):
            place = Path(frame.f_code.co_filename), line
        elif place and (frame.f_code.co_name in ("expr", "_compiled") or frame.f_code.co_filename == FILE_NAME):
            formula = frame.f_locals.get("self") or (frame.f_back and frame.f_back.f_locals.get("self"))
            if isinstance(formula, Formula) and (declared := line_of(place[0], formula.expression)) > 1:
                return place[0], declared
    return place
