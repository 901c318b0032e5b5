"""`soilmech solve`: the worked solution of problem files."""

import argparse
import json
from pathlib import Path
from typing import TYPE_CHECKING

from soilmech.cli import reports
from soilmech.console import Program
from soilmech.errors import InputError
from soilmech.text import Lang, Text

if TYPE_CHECKING:
    from soilmech.steps import Solution


def register(program: Program) -> None:
    summary = Text("Решить задачи из файлов JSON или TOML.", "Solve problem files, JSON or TOML.")
    parser = program.verb("solve", summary, "soilmech solve loam.toml --lang en --docx loam.docx", run)
    parser.add_argument(
        "files",
        nargs="+",
        type=Path,
        metavar="FILE",
        help=Text(
            "файл задачи или имя примера из курса, например practice-14",
            "a problem file, or the name of a worked example such as practice-14",
        )(program.lang),
    )
    parser.add_argument(
        "--json", action="store_true", help=Text("по строке JSON на файл", "one line of JSON a file")(program.lang)
    )
    reports.add_options(parser, program.lang)


def run(arguments: argparse.Namespace) -> int:
    # Every file is solved before any is printed, so line n of the output always belongs to file n.
    solutions = [_solve(path) for path in arguments.files]
    written = reports.write_reports(solutions, arguments)
    if arguments.json:
        print("\n".join(_as_json(solution, arguments.lang) for solution in solutions))
    elif written:
        for path in written:
            print(Text("Отчёт записан: {path}", "Report written: {path}").format(path=path)(arguments.lang))
    else:
        print("\n\n\n".join(_as_text(solution, arguments.lang) for solution in solutions))
    return 0


def _solve(path: Path) -> "Solution":
    from soilmech.files.problem_file import about, read_problem_file
    from soilmech.problems import solve
    from soilmech.problems.examples import example_names, load_example

    if not path.exists() and str(path) in example_names():
        return load_example(str(path)).solve()
    stated = read_problem_file(path)
    try:
        return solve(stated.problem, stated.given)
    except InputError as error:
        raise about(path, error.text) from error


def _as_json(solution: "Solution", lang: Lang) -> str:
    line: dict[str, object] = {"results": solution.results}
    if solution.warnings:
        line["warnings"] = [warning(lang) for warning in solution.warnings]
    return json.dumps(line, allow_nan=False)


def _as_text(solution: "Solution", lang: Lang) -> str:
    from soilmech.display.terminal import blocks_text
    from soilmech.display.working import document_blocks

    return blocks_text(document_blocks(solution, lang))
