"""Does the grader give the mark that Jupyter gives? Linux or macOS.

python -m benchmarks.differential                        # 500 simulated notebooks
python -m benchmarks.differential --first 17 --count 1 --keep DIR   # one of them, left in a class folder
"""

import argparse
import sys
import tempfile
from pathlib import Path

from benchmarks.differential.trial import trials
from soilmech.homework import homeworks


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("--count", type=int, default=500)
    parser.add_argument("--first", type=int, default=0, metavar="SEED")
    parser.add_argument("--homework", nargs="+", default=list(homeworks()))
    parser.add_argument("--keep", type=Path, metavar="DIR")
    options = parser.parse_args()
    done = []
    with tempfile.TemporaryDirectory() as scratch:
        seeds = range(options.first, options.first + options.count)
        for trial in trials(options.keep or Path(scratch, "class"), options.homework, seeds):
            done.append(trial)
            if len(done) % 25 == 0:
                print(f"{len(done)} done", file=sys.stderr, flush=True)
            if not trial.is_sound:
                print(trial, flush=True)
    lower = [trial for trial in done if trial.lower]
    counts = {
        "notebooks": len(done),
        "with points at home": sum(trial.home > 0 for trial in done),
        "marked higher than at home": sum(trial.graded > trial.home + 0.06 for trial in done),
        "with an answer from the keyboard, a file, a library or the shell": sum(trial.needs_home for trial in done),
        "marked lower than at home in some task": len(lower),
        "  with no such answer": sum(not trial.needs_home for trial in lower),
        "  and the task not named to the instructor": sum(bool(trial.unreported) for trial in lower),
        "  and the home mark not offered from the saved answers": sum(not trial.is_witnessed for trial in lower),
    }
    for label, count in counts.items():
        print(f"{count:5} {label}")
    return 0 if all(trial.is_sound for trial in done) else 1


if __name__ == "__main__":
    sys.exit(main())
