"""What the two commands share: help and usage errors in the user's language, and status 2 for bad input."""

import argparse
import io
import os
import re
import sys
from collections.abc import Callable, Iterable, Iterator, Sequence
from typing import Any, NoReturn, TypeVar

from soilmech.errors import InputError
from soilmech.text import LANGUAGES, Lang, Text, default_language

BAD_INPUT = 2
INTERRUPTED = 130
Handler = Callable[[argparse.Namespace], int]

FileT = TypeVar("FileT")
OutcomeT = TypeVar("OutcomeT")

# argparse ships no translations, so its sentences are matched as it writes them.
_USAGE_ERRORS_IN_RUSSIAN = {
    r"^argument (\S+): ": r"аргумент \1: ",
    r"the following arguments are required: ": "не хватает обязательных аргументов: ",
    r"one of the arguments (.+) is required": r"нужен один из аргументов: \1",
    r"unrecognized arguments: ": "лишние или неизвестные аргументы: ",
    r"invalid choice: (.+?)(?:, maybe you meant .+)? \(choose from (.+)\)": r"значение \1 не подходит; допустимы: \2",
    r"invalid \S+ value: (.+)": r"значение \1 не подходит",
    r"expected one argument": "после него нужно одно значение",
    r"expected at most one argument": "после него может стоять только одно значение",
    r"expected at least one argument": "после него нужно хотя бы одно значение",
    r"expected (\d+) arguments?": r"после него нужно значений: \1",
    r"ambiguous option: (.+) could match (.+)": r"сокращение \1 неоднозначно: подходят \2",
    r"not allowed with argument ": "несовместим с ",
    r"ignored explicit argument (.+)": r"пишется без значения, а указано \1",
}
_HEADINGS_IN_RUSSIAN = {"positional arguments": "аргументы", "options": "параметры"}


class _Parser(argparse.ArgumentParser):
    def __init__(self, prog: str, *, lang: Lang, add_help: bool = True, **options: Any) -> None:
        formatter = _RussianFormatter if lang == "ru" else argparse.RawDescriptionHelpFormatter
        super().__init__(prog, add_help=False, formatter_class=formatter, **options)
        self._lang = lang
        self.more_help: Callable[[Lang], str] | None = None
        if add_help:
            summary = Text("показать эту справку", "show this help message and exit")
            self.add_argument("-h", "--help", action="help", help=summary(lang))

    def format_help(self) -> str:
        return super().format_help() + (f"\n{self.more_help(self._lang)}\n" if self.more_help else "")

    def error(self, message: str) -> NoReturn:
        if self._lang == "ru":
            for english, russian in _USAGE_ERRORS_IN_RUSSIAN.items():
                message = re.sub(english, russian, message, count=1)
        self.print_usage(sys.stderr)
        self.exit(BAD_INPUT, f"{self.prog}: {Text('ошибка', 'error')(self._lang)}: {message}\n")


class _RussianFormatter(argparse.RawDescriptionHelpFormatter):
    def add_usage(self, usage: str | None, actions: Any, groups: Any, prefix: str | None = None) -> None:
        super().add_usage(usage, actions, groups, "вызов: " if prefix is None else prefix)

    def start_section(self, heading: str | None) -> None:
        super().start_section(_HEADINGS_IN_RUSSIAN.get(heading or "", heading))


class Program:
    """A command with verbs. Its help is in the language of `--lang`, wherever that flag stands."""

    def __init__(self, name: str, summary: Text, example: str, argv: Sequence[str] | None) -> None:
        self._argv = list(sys.argv[1:] if argv is None else argv)
        _write_utf8()
        early = _Parser(name, lang=default_language(), add_help=False, allow_abbrev=False)
        early.add_argument("--lang", choices=LANGUAGES)
        self._chosen: Lang | None = early.parse_known_args(self._argv)[0].lang
        self.lang: Lang = self._chosen or default_language()
        self.parser = _Parser(name, lang=self.lang)
        self._describe(self.parser, summary, example)
        self._verbs = self.parser.add_subparsers(required=True, metavar="COMMAND")

    def verb(
        self, name: str, summary: Text, example: str, handler: Handler, more_help: Callable[[Lang], str] | None = None
    ) -> argparse.ArgumentParser:
        """Add a verb. Its handler finds `lang`, and `chosen_lang`, which is None unless the user gave the flag.

        `more_help` ends the verb's help, and is called only when that is shown.
        """
        parser = self._verbs.add_parser(name, help=summary(self.lang), lang=self.lang)
        parser.more_help = more_help
        self._describe(parser, summary, example)
        parser.set_defaults(handler=handler)
        return parser

    def run(self) -> int:
        arguments = self.parser.parse_args(self._argv)
        arguments.lang, arguments.chosen_lang, arguments.complain = self.lang, self._chosen, self._complain
        try:
            return int(arguments.handler(arguments))
        except InputError as error:
            self._complain(error.text(arguments.lang))
        except BrokenPipeError:
            # The reader, such as `head`, has had enough; keep Python's final flush quiet.
            os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
            return 0
        except OSError as error:
            self._complain(f"{error.filename}: {error.strerror}" if error.filename else str(error))
        except KeyboardInterrupt:
            return INTERRUPTED
        return BAD_INPUT

    def _describe(self, parser: argparse.ArgumentParser, summary: Text, example: str) -> None:
        parser.description = summary(self.lang)
        parser.epilog = Text("пример:\n  ", "example:\n  ")(self.lang) + example
        parser.add_argument("--lang", choices=LANGUAGES, help=Text("язык сообщений", "language of messages")(self.lang))

    def _complain(self, message: str) -> None:
        print(f"{self.parser.prog}: {message}", file=sys.stderr)


def each_file(
    arguments: argparse.Namespace, files: Iterable[FileT], work: Callable[[FileT], OutcomeT]
) -> Iterator[tuple[FileT, OutcomeT | InputError]]:
    """Each file with its outcome. A bad one is reported, and does not stop the others."""
    for file in files:
        try:
            yield file, work(file)
        except InputError as error:
            arguments.complain(error.text(arguments.lang))
            yield file, error


def _write_utf8() -> None:
    """A redirected stream on Windows uses a legacy code page, which has no Greek letters."""
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(encoding="utf-8", errors="backslashreplace")
