"""List the simulated submissions that are marked lower than by another checkout.

`python -m benchmarks.lower_marks --against PYTHON [hw1 ... examples labs]`, where PYTHON has that checkout installed.
"""

import argparse
import json
import subprocess
import sys
import tempfile
from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from itertools import pairwise
from pathlib import Path
from typing import Any

from benchmarks import mark_dump, undeclared
from soilmech.homework import DEFAULT_SEED, Case, find_homework, homeworks, variant
from soilmech.homework.fairness import as_submitted
from soilmech.homework.simulation.careless import Careless
from soilmech.homework.simulation.errors import planted_errors
from soilmech.homework.simulation.exercise import Exercise
from soilmech.homework.simulation.honest import BY_HAND, STYLES, honest_answers, worked_answers
from soilmech.homework.tasks.direct import DirectCase

Work = tuple[str, str, Mapping[str, Any]]
"""The kind of student, what they did, and their answers."""


def homework_sittings(id: str, students: int) -> Iterator[dict[str, Any]]:
    variants = [variant(find_homework(id), DEFAULT_SEED, f"student-{number}") for number in range(students + 1)]
    for own, neighbour in pairwise(variants):
        for task, case in own.cases.items():
            works = _works(case, neighbour.cases[task], f"{id} {task}")
            yield {
                "group": id,
                "task": task,
                "number": case.number,
                "seed": own.seed,
                "student": own.student,
                "data": case.data,
                "submissions": [_submission(kind, words, as_submitted(case, given)) for kind, words, given in works],
            }


def _works(case: Case, neighbour: Case, name: str) -> Iterator[Work]:
    yield from (("honest", style.name, honest_answers(case, style)) for style in STYLES)
    yield from (("declared", error.name, error.answers) for error in planted_errors(case))
    yield "copied", f"the answers of case {neighbour.number}", honest_answers(neighbour, BY_HAND)
    if isinstance(case, DirectCase):
        yield from _careless(Exercise.of(case), name, case.number)


def _careless(exercise: Exercise, name: str, number: int) -> Iterator[Work]:
    return ((attempt.group, attempt.words, attempt.answers) for attempt in Careless(exercise).attempts(name, number))


def example_sittings(group: str, count: int) -> Iterator[dict[str, Any]]:
    for sitting in undeclared.sittings(group, count):
        exercise = sitting.exercise
        works = list(_careless(exercise, f"{group} {sitting.task}", sitting.number))
        if sitting.number < undeclared.WAYS_TO_ANSWER:
            works += [("honest", style.name, worked_answers(exercise, style)) for style in STYLES]
            works += [("declared", mistake.id, answers) for mistake, answers in undeclared.declared_mistakes(exercise)]
        yield {
            "group": group,
            "task": sitting.task,
            "number": sitting.number,
            "problem": exercise.problem.name,
            "given": exercise.given,
            "submissions": [_submission(*work) for work in works],
        }


def _submission(kind: str, words: str, answers: Mapping[str, Any]) -> dict[str, Any]:
    return {"kind": kind, "words": words, "answers": answers}


def marked_by(python: str, dump: Path, folder: Path) -> dict[str, Any]:
    marks = folder / "marks.json"
    # Isolated, so that it cannot import this checkout, and leaving no bytecode in the other one.
    subprocess.run([python, "-I", "-B", mark_dump.__file__, dump, marks], check=True)
    return json.loads(marks.read_text(encoding="utf-8"))


def compare(sittings: Sequence[Mapping[str, Any]], before: Sequence[Any], now: Sequence[Any]) -> int:
    """Print the submissions that are marked lower now, and give their number."""
    counts: dict[str, Counter[str]] = {}
    submissions = [(sitting, one) for sitting in sittings for one in sitting["submissions"]]
    for (sitting, one), old, new in zip(submissions, before, now, strict=True):
        gain = round(new["score"] - old["score"], 9)
        for row in (sitting["group"], f" {one['kind']}"):
            counts.setdefault(row, Counter())["lower" if gain < 0 else "higher" if gain > 0 else "same"] += 1
        if gain < 0:
            print(f"{sitting['group']} {sitting['task']} #{sitting['number']} {one['kind']}: {one['words']}")
            print(f"    {json.dumps(one['answers'])}")
            for label, marks in (("before", old), ("now", new)):
                print(f"    {label} {marks['score']:.2f}: {_verdicts(marks)}")
    print(f"{'':<12}{'submissions':>12}{'lower':>8}{'higher':>8}")
    for row, count in sorted(counts.items(), key=lambda item: item[0].startswith(" ")):
        print(f"{row:<12}{count.total():>12}{count['lower']:>8}{count['higher']:>8}")
    return sum(count["lower"] for row, count in counts.items() if not row.startswith(" "))


def _verdicts(marks: Mapping[str, Any]) -> str:
    amiss = {key: mark for key, mark in marks["answers"].items() if mark["verdict"] not in ("correct", "missing")}
    return "; ".join(f"{key}: {mark['verdict']} {mark.get('mistake', '')}".strip() for key, mark in amiss.items())


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("homework", nargs="*", help="by default hw1 to hw8 and the examples")
    parser.add_argument("--against", metavar="PYTHON", required=True)
    parser.add_argument("--variants", type=int, default=10, help="of each task")
    parser.add_argument("--dump", type=Path, help="keep the submissions in this JSON file")
    arguments = parser.parse_args()
    sittings = [
        sitting
        for group in arguments.homework or [*(id for id in homeworks() if id.startswith("hw")), *undeclared.EXAMPLES]
        for sitting in (example_sittings if group in undeclared.EXAMPLES else homework_sittings)(
            group, arguments.variants
        )
    ]
    with tempfile.TemporaryDirectory() as folder:
        dump = arguments.dump or Path(folder) / "submissions.json"
        dump.write_text(json.dumps({"format": mark_dump.FORMAT, "sittings": sittings}), encoding="utf-8")
        before, now = (marked_by(python, dump, Path(folder)) for python in (arguments.against, sys.executable))
    if before["package"] == now["package"]:
        parser.error(f"{arguments.against} imports this checkout, {now['package']}")
    return 1 if compare(sittings, before["marks"], now["marks"]) else 0


if __name__ == "__main__":
    sys.exit(main())
