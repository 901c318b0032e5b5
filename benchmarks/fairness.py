"""Fairness of the marking over every variant that can be issued: `python -m benchmarks.fairness [hw1 ...]`."""

import argparse
import sys
import time

from tqdm import tqdm

from soilmech.homework import find_homework, homeworks
from soilmech.homework.fairness import check, check_task
from soilmech.homework.variants.cases import CASES


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("homework", nargs="*", help="all by default")
    parser.add_argument("--variants", type=int, default=CASES, help="of each task")
    parser.add_argument("--task", help="only this task, in detail and without a verdict")
    parser.add_argument("--details", action="store_true", help="the kinds of variant and the mistakes tried")
    arguments = parser.parse_args()
    passed = True
    for homework in map(find_homework, arguments.homework or homeworks()):
        started = time.process_time()
        if arguments.task:
            task = next(task for task in homework.tasks if task.id == arguments.task)
            tally = check_task(homework, task, arguments.variants)
            print(tally.row(task.id), *tally.details(), sep="\n    ")
        else:
            with tqdm(total=arguments.variants * len(homework.tasks), leave=False, disable=None) as bar:
                report = check(homework, arguments.variants, bar.update)
            print(report.text("en", details=arguments.details))
            passed &= report.passed
        print(f"CPU time: {time.process_time() - started:.0f} s\n", flush=True)
    return 0 if passed else 1


if __name__ == "__main__":
    sys.exit(main())
