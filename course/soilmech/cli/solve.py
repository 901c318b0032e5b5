"""`soilmech solve`: the worked solution of problem files."""

import argparse
import json
import textwrap
from pathlib import Path
from typing import TYPE_CHECKING

from soilmech.cli import modules, reports
from soilmech.console import BAD_INPUT, Program, each_file
from soilmech.errors import InputError
from soilmech.text import Lang, Text

if TYPE_CHECKING:
    from soilmech.steps import Solution

_ABOUT_PROBLEMS = Text(
    "В файле стоят название задачи (problem) и её исходные данные (given).\n"
    "Ключи задачи, их единицы и пределы покажет команда\n  soilmech describe ЗАДАЧА\n\nзадачи:\n",
    "A file names a problem (problem) and gives its data (given).\n"
    "For a problem's keys, with their units and ranges, run\n  soilmech describe PROBLEM\n\nproblems:\n",
)
_NOT_A_FILE = Text(
    "«{name}» — название задачи, а нужен файл с её данными. Какие данные нужны, покажет soilmech describe {name}",
    "“{name}” is a problem's name; give a file with its data. To see which data, run soilmech describe {name}",
)


def register(program: Program) -> None:
    summary = Text("Решить задачи из файлов JSON или TOML.", "Solve problem files, JSON or TOML.")
    parser = program.verb("solve", summary, "soilmech solve loam.toml --lang en --docx loam.docx", run, _problems)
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
    modules.add_option(parser, program.lang)
    reports.add_options(parser, program.lang)


def run(arguments: argparse.Namespace) -> int:
    modules.load(arguments)
    outcomes = [outcome for _, outcome in each_file(arguments, arguments.files, lambda path: _solve(path, arguments))]
    solutions = [outcome for outcome in outcomes if not isinstance(outcome, InputError)]
    written = reports.write_reports(solutions, arguments) if solutions else []
    if arguments.json:
        print("\n".join(_as_json(outcome, arguments.lang) for outcome in outcomes))
    elif written:
        for path in written:
            print(Text("Отчёт записан: {path}", "Report written: {path}").format(path=path)(arguments.lang))
    elif solutions:
        print("\n\n\n".join(_as_text(solution, arguments.lang) for solution in solutions))
    return 0 if len(solutions) == len(outcomes) else BAD_INPUT


def _problems(lang: Lang) -> str:
    from soilmech.problems import problem_names

    names = ", ".join(problem_names())
    return _ABOUT_PROBLEMS(lang) + textwrap.indent(textwrap.fill(names, 76, break_on_hyphens=False), "  ")


def _solve(path: Path, arguments: argparse.Namespace) -> "Solution":
    from soilmech.files.problem_file import about, read_problem_file
    from soilmech.problems import problem_names, solve
    from soilmech.problems.examples import example_names, load_example
    from soilmech.steps.spelling import closest

    if not Path(path).exists():
        if str(path) in problem_names():
            raise InputError(_NOT_A_FILE.format(name=path))
        if not path.suffix[1:].isalpha() and closest(str(path), example_names()):
            return load_example(str(path)).solve()
    stated = read_problem_file(path)
    try:
        with modules.guarded(arguments):
            return solve(stated.problem, stated.given)
    except InputError as error:
        raise about(path, error.text) from error


def _as_json(solution: "Solution | InputError", lang: Lang) -> str:
    if isinstance(solution, InputError):
        return json.dumps({"error": solution.text(lang)})
    line: dict[str, object] = {"results": solution.results}
    if solution.warnings:
        line["warnings"] = [warning(lang) for warning in solution.warnings]
    if solution.ignored:
        line["ignored"] = solution.ignored
    return json.dumps(line, allow_nan=False)


def _as_text(solution: "Solution", lang: Lang) -> str:
    from soilmech.display.terminal import blocks_text
    from soilmech.display.working import document_blocks

    return blocks_text(document_blocks(solution, lang))
