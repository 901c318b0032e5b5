"""The `soilmech` command. Each verb imports what it needs only when it runs, which keeps `--help` quick."""

from collections.abc import Sequence

from soilmech.cli import classify, describe, solve, start
from soilmech.console import Program
from soilmech.text import Text


def main(argv: Sequence[str] | None = None) -> int:
    summary = Text("Курс механики грунтов, оснований и фундаментов.", "A course in soil mechanics and foundations.")
    program = Program("soilmech", summary, "soilmech start --lang ru", argv)
    for verb in (start, solve, describe, classify):
        verb.register(program)
    return program.run()
