"""The `--module` option: an author's own problems."""

import argparse
from contextlib import AbstractContextManager, nullcontext
from pathlib import Path

from soilmech.text import Lang, Text


def add_option(parser: argparse.ArgumentParser, lang: Lang) -> None:
    summary = Text("ваш файл .py с задачами; можно повторять", "your .py file with problems; may be repeated")
    parser.add_argument(
        "--module", type=Path, action="append", default=[], dest="modules", metavar="FILE", help=summary(lang)
    )


def load(arguments: argparse.Namespace) -> None:
    for path in arguments.modules:
        from soilmech.homework import load_module

        load_module(path)


def guarded(arguments: argparse.Namespace) -> AbstractContextManager[None]:
    """Inside it, a slip in an author's code is one message with its file and line."""
    if not arguments.modules:
        return nullcontext()
    from soilmech.homework.author_errors import authors_errors

    return authors_errors()
