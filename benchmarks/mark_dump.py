"""Mark the submissions that `benchmarks.lower_marks` dumps: `python mark_dump.py DUMP MARKS`.

Any release can run this, since it uses public names only.
"""

import json
import sys
from functools import lru_cache
from pathlib import Path

import soilmech
from soilmech.homework import find_homework, mark_problem, variant

FORMAT = 1


@lru_cache(maxsize=4)
def cases_of(homework, seed, student):
    return variant(find_homework(homework), seed, student).cases


def mark(sitting, answers):
    if "problem" in sitting:
        return mark_problem(sitting["problem"], sitting["given"], answers)
    case = cases_of(sitting["group"], sitting["seed"], sitting["student"])[sitting["task"]]
    if json.loads(json.dumps(case.data)) != sitting["data"]:
        raise SystemExit(f"{sitting['group']} {sitting['task']}: {sitting['student']} has other numbers here")
    return case.mark(answers)


def main(dump_path, marks_path):
    dump = json.loads(Path(dump_path).read_text(encoding="utf-8"))
    if dump["format"] != FORMAT:
        raise SystemExit(f"{dump_path} has format {dump['format']}, not {FORMAT}")
    marks = [mark(sitting, one["answers"]).as_json() for sitting in dump["sittings"] for one in sitting["submissions"]]
    marked = {"format": FORMAT, "package": str(Path(soilmech.__file__).parent), "marks": marks}
    Path(marks_path).write_text(json.dumps(marked), encoding="utf-8")


if __name__ == "__main__":
    main(*sys.argv[1:])
