"""The share of planted bugs that tests notice: `python -m benchmarks.mutation CODE... --tests TESTS...`.

cosmic-ray (`pip install cosmic-ray`) makes the mutants, in a scratch copy of the checkout. One mutant is drawn for each
of a seeded sample of places, since an operator has up to eleven that mostly fare alike. Needs `fork`, so not Windows.
"""

import argparse
import ast
import difflib
import importlib
import json
import os
import random
import resource
import shutil
import sys
import tempfile
from collections import defaultdict
from contextlib import chdir
from dataclasses import asdict, dataclass
from pathlib import Path

import pytest
from cosmic_ray.ast import ast_nodes, get_ast
from cosmic_ray.mutating import mutate_code
from cosmic_ray.plugins import get_operator, operator_names

ROOT = Path(__file__).resolve().parents[1]
SOURCES = ("course", "autograder")
# Loaded once, before the forks. None of them imports the code under test.
LIBRARIES = ("sympy", "sympy.parsing.sympy_parser", "hypothesis.strategies", "matplotlib.figure", "IPython.display")


@dataclass(frozen=True)
class Mutant:
    file: str
    line: int
    operator: str
    occurrence: int

    def applied_to(self, source: str) -> str:
        return str(mutate_code(source, get_operator(self.operator)(), self.occurrence))


def places_in(file: Path) -> list[list[Mutant]]:
    """The mutants of each place outside type annotations."""
    source = file.read_text(encoding="utf-8")
    nodes, annotations = list(ast_nodes(get_ast(source))), _annotations(source)
    places = defaultdict(list)
    for name in sorted(name for name in operator_names() if not get_operator(name).arguments()):
        operator = get_operator(name)()
        starts = (start for node in nodes for start, _ in operator.mutation_positions(node))
        for occurrence, start in enumerate(starts):
            if not any(first <= start < last for first, last in annotations):
                places[start].append(Mutant(file.relative_to(ROOT).as_posix(), start[0], name, occurrence))
    return [places[start] for start in sorted(places)]


def _annotations(source: str) -> list[tuple[tuple[int, int], tuple[int, int]]]:
    lines = source.encode().split(b"\n")

    def place(line: int, byte: int) -> tuple[int, int]:
        return line, len(lines[line - 1][:byte].decode())

    found = (getattr(node, field, None) for node in ast.walk(ast.parse(source)) for field in ("annotation", "returns"))
    return [(place(one.lineno, one.col_offset), place(one.end_lineno, one.end_col_offset)) for one in found if one]


def run_tests(copy: Path, arguments: list[str], cpu_seconds: int, *, quiet: bool = True) -> tuple[bool, float]:
    """Whether the tests pass in the copy, and their CPU time."""
    sys.stdout.flush()
    if not (child := os.fork()):
        resource.setrlimit(resource.RLIMIT_CORE, (0, 0))
        resource.setrlimit(resource.RLIMIT_CPU, (cpu_seconds, cpu_seconds))
        resource.setrlimit(resource.RLIMIT_DATA, (4 << 30, 4 << 30))
        sys.path[:0] = folders = [str(copy / name) for name in SOURCES]
        os.environ["PYTHONPATH"] = os.pathsep.join(folders)
        for stream in (1, 2) if quiet else ():
            os.dup2(os.open(os.devnull, os.O_WRONLY), stream)
        status = 1
        try:
            with chdir(copy):
                status = pytest.main(["-x", "-q", "--tb=" + ("no" if quiet else "short"), *arguments])
        finally:
            sys.stdout.flush()
            os._exit(status)
    _, status, usage = os.wait4(child, 0)
    return status == 0, usage.ru_utime + usage.ru_stime


def survives(mutant: Mutant, copy: Path, tests: list[str], cpu_seconds: int) -> bool:
    file = copy / mutant.file
    source = file.read_text(encoding="utf-8")
    mutated = mutant.applied_to(source)
    try:
        _rewrite(file, mutated)
        # pytest imports every test file before it runs one, so a quick file goes first on its own.
        passed = all(run_tests(copy, stage, cpu_seconds)[0] for stage in (tests[:1], tests[1:]) if stage)
    finally:
        _rewrite(file, source)
    if passed:
        changes = difflib.unified_diff(source.splitlines(), mutated.splitlines(), n=0)
        print(f"{mutant.file}:{mutant.line}", *list(changes)[3:], sep="\n  ")
    return passed


def _rewrite(file: Path, source: str) -> None:
    """Python would take a change of the same size, in the same second, for no change."""
    file.write_text(source, encoding="utf-8")
    for cached in (file.parent / "__pycache__").glob(f"{file.stem}.*.pyc"):
        cached.unlink()


def sample(code: list[Path], count: int, seed: int) -> list[Mutant]:
    files = sorted(file for path in code for file in (path.rglob("*.py") if path.is_dir() else [path]))
    places = [place for file in files for place in places_in(file.resolve())]
    print(f"{sum(map(len, places))} mutants at {len(places)} places in {len(files)} files")
    draw = random.Random(seed)
    return [draw.choice(place) for place in draw.sample(places, min(count, len(places)))]


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("code", nargs="*", type=Path, help="folders or files to mutate")
    parser.add_argument("--tests", nargs="+", required=True, help="test files or folders, the quickest first")
    parser.add_argument("-k", default="", help="pytest's filter")
    parser.add_argument("--sample", type=int, default=100, help="how many places")
    parser.add_argument("--seed", type=int, default=1)
    parser.add_argument("--survivors", type=Path, help="write the survivors to this JSON file")
    parser.add_argument("--only", type=Path, help="try only the mutants of such a file; the code must be unchanged")
    arguments = parser.parse_args()
    if arguments.only:
        mutants = [Mutant(**stored) for stored in json.loads(arguments.only.read_bytes())]
    else:
        mutants = sample(arguments.code, arguments.sample, arguments.seed)
    if not mutants:
        parser.error("there is nothing to mutate")
    for library in LIBRARIES:
        importlib.import_module(library)
    os.environ["PYTEST_ADDOPTS"] = f"-p no:cacheprovider --disable-warnings -k {json.dumps(arguments.k)}"
    with tempfile.TemporaryDirectory() as scratch:
        copy = shutil.copytree(ROOT, Path(scratch) / "copy", ignore=shutil.ignore_patterns(".*", "__pycache__"))
        passed, seconds = run_tests(copy, arguments.tests, 3600, quiet=False)
        if not passed:
            parser.error("the tests fail without any mutant")
        survivors = [mutant for mutant in mutants if survives(mutant, copy, arguments.tests, int(3 * seconds) + 5)]
    if arguments.survivors:
        arguments.survivors.write_text(json.dumps([*map(asdict, survivors)], indent=1), encoding="utf-8")
    killed = len(mutants) - len(survivors)
    print(f"killed {killed} of {len(mutants)} ({100 * killed / len(mutants):.0f} %)")
    return 0


if __name__ == "__main__":
    sys.exit(main())
