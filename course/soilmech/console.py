"""What the two commands share: the `--lang` flag, and one message with status 2 for bad input."""

import argparse
import io
import os
import sys
from collections.abc import Callable, Sequence

from soilmech.errors import InputError
from soilmech.text import LANGUAGES, Lang, Text, default_language

BAD_INPUT = 2
INTERRUPTED = 130
Handler = Callable[[argparse.Namespace], int]


class Program:
    """A command with verbs. Its help is in the language of `--lang`, wherever that flag stands."""

    def __init__(self, name: str, summary: Text, example: str, argv: Sequence[str] | None) -> None:
        self._argv = list(sys.argv[1:] if argv is None else argv)
        early = argparse.ArgumentParser(name, add_help=False, allow_abbrev=False)
        early.add_argument("--lang", choices=LANGUAGES)
        self._chosen: Lang | None = early.parse_known_args(self._argv)[0].lang
        self.lang: Lang = self._chosen or default_language()
        self.parser = argparse.ArgumentParser(name)
        self._describe(self.parser, summary, example)
        self._verbs = self.parser.add_subparsers(required=True, metavar="COMMAND")

    def verb(self, name: str, summary: Text, example: str, handler: Handler) -> argparse.ArgumentParser:
        """Add a verb. Its handler finds `lang`, and `chosen_lang`, which is None unless the user gave the flag."""
        parser = self._verbs.add_parser(name, help=summary(self.lang))
        self._describe(parser, summary, example)
        parser.set_defaults(handler=handler)
        return parser

    def run(self) -> int:
        _write_utf8()
        arguments = self.parser.parse_args(self._argv)
        arguments.lang, arguments.chosen_lang = self.lang, self._chosen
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
        parser.formatter_class = argparse.RawDescriptionHelpFormatter
        parser.add_argument("--lang", choices=LANGUAGES, help=Text("язык сообщений", "language of messages")(self.lang))

    def _complain(self, message: str) -> None:
        print(f"{self.parser.prog}: {message}", file=sys.stderr)


def _write_utf8() -> None:
    """A redirected stream on Windows uses a legacy code page, which has no Greek letters."""
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(encoding="utf-8", errors="backslashreplace")
