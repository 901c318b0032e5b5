"""`soilmech describe`: the problems, and the keys of each."""

import argparse
import json

from soilmech.cli import modules
from soilmech.console import Program
from soilmech.text import Text


def register(program: Program) -> None:
    summary = Text(
        "Показать исходные данные и результаты задачи: ключи, единицы, пределы.",
        "Show a problem's inputs and results: keys, units and ranges.",
    )
    parser = program.verb("describe", summary, "soilmech describe strip-footing --lang en", run)
    problem = Text("название задачи; без него — список задач", "a problem's name; without it, the list of problems")
    parser.add_argument("problem", nargs="?", metavar="PROBLEM", help=problem(program.lang))
    as_json = Text("по строке JSON на задачу", "one line of JSON a problem")
    parser.add_argument("--json", action="store_true", help=as_json(program.lang))
    modules.add_option(parser, program.lang)


def run(arguments: argparse.Namespace) -> int:
    from soilmech.display.description import describe
    from soilmech.problems import find_problem, problem_names

    modules.load(arguments)
    names = [arguments.problem] if arguments.problem else problem_names()
    for name in names:
        if arguments.json:
            print(json.dumps(describe(name, arguments.lang).as_json()))
        elif arguments.problem:
            print(describe(name, arguments.lang))
        else:
            print(f"{name:{max(map(len, names))}}  {find_problem(name).title(arguments.lang)}")
    return 0
