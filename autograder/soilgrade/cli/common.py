"""What the verbs share."""

import argparse
import re
import sys
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

from tqdm import tqdm

from soilgrade.actions.outcome import Outcome, Progress
from soilgrade.classroom.folder import ClassFolder
from soilmech.text import Text

_WRITTEN = Text("Записано: {path}", "Written: {path}")
_CONTROL = re.compile(r"[\x00-\x09\x0b-\x1f\x7f-\x9f]")


def open_class(arguments: argparse.Namespace) -> ClassFolder:
    """From here on, messages are in the class's language unless `--lang` was given."""
    folder = ClassFolder.open(arguments.folder)
    arguments.lang = arguments.chosen_lang or folder.settings.lang
    return folder


def say(arguments: argparse.Namespace, message: Text, warning: bool = False) -> None:
    """File names come from students, and must not steer the terminal."""
    print(_CONTROL.sub("?", message(arguments.lang)), file=sys.stderr if warning else sys.stdout)


def show(arguments: argparse.Namespace, outcome: Outcome) -> int:
    for notice in outcome.notices:
        say(arguments, notice)
    for warning in outcome.warnings:
        say(arguments, warning, warning=True)
    for path in outcome.files:
        say(arguments, _WRITTEN.format(path=path))
    return 0


@contextmanager
def showing_progress(arguments: argparse.Namespace, title: Text, is_counted: bool = True) -> Iterator[Progress]:
    with progress_bar(arguments, title, 1 if is_counted else None) as bar:

        def advance(done: int, total: int) -> None:
            bar.total = total or bar.total
            bar.update(done - bar.n)

        yield advance


def progress_bar(arguments: argparse.Namespace, title: Text, total: int | None) -> "tqdm[Any]":
    """Shown only on a terminal."""
    layout = "{desc}: {percentage:3.0f}%|{bar}| {n_fmt}/{total_fmt} [{elapsed}<{remaining}]"
    layout = layout if total else "{desc}: {n_fmt} [{elapsed}]"
    return tqdm(desc=title(arguments.lang), total=total, bar_format=layout, disable=None, leave=False)
