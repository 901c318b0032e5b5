"""Fairness of the marking on simulated students: `python -m benchmarks.fairness [hw1 ... examples labs]`.

For each homework: honest students, declared mistakes and copying, and then slips that nobody declared, one of every
kind on each variant. `examples` and `labs` try `soilgrade mark` on the books' worked examples.
"""

import argparse
import sys
import time
from collections import defaultdict

from tqdm import tqdm

from benchmarks import undeclared
from soilmech.homework import find_homework, homeworks
from soilmech.homework.fairness import check, check_task
from soilmech.homework.simulation.slips import KINDS
from soilmech.homework.variants.cases import CASES

UNDECLARED_VARIANTS = 30


def read_arguments() -> argparse.Namespace:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("homework", nargs="*", help="all by default, with the examples")
    parser.add_argument(
        "--variants", type=int, help=f"of each task; by default {CASES}, and {UNDECLARED_VARIANTS} for undeclared slips"
    )
    parser.add_argument("--task", help="only this task or example")
    parser.add_argument("--only", choices=["declared", "undeclared"], help="only this part")
    parser.add_argument("--first", type=int, default=0, help="the first variant for undeclared slips")
    parser.add_argument("--kind", action="append", default=[], choices=KINDS, help="only undeclared slips of this kind")
    parser.add_argument("--details", action="store_true", help="the mistakes tried, and every slip marked amiss")
    parser.add_argument("--fault", action="append", choices=undeclared.FAULTS, help="list only the slips with this")
    return parser.parse_args()


def check_declared(id: str, arguments: argparse.Namespace) -> bool:
    homework, variants = find_homework(id), arguments.variants or CASES
    if arguments.task:
        task = next(task for task in homework.tasks if task.id == arguments.task)
        tally = check_task(homework, task, variants, slips=0)
        print(tally.row(task.id), *tally.details(), sep="\n    ")
        return True
    with tqdm(total=variants * len(homework.drawing_tasks), leave=False, disable=None) as bar:
        report = check(homework, variants, bar.update, slips=0)
    print(report.text("en", details=arguments.details))
    return report.passed


def main() -> int:
    arguments = read_arguments()
    faults = arguments.fault or (undeclared.FAULTS if arguments.details else ())
    passed, by_group, by_kind = True, {}, defaultdict(list)
    for group in arguments.homework or [*homeworks(), *undeclared.EXAMPLES]:
        started = time.process_time()
        if arguments.only != "undeclared" and group not in undeclared.EXAMPLES:
            passed &= check_declared(group, arguments)
        if arguments.only != "declared":
            variants = arguments.variants or UNDECLARED_VARIANTS
            sittings = list(undeclared.sittings(group, variants, arguments.task, arguments.first))
            is_met, by_group[group] = undeclared.measure(group, sittings, arguments.kind, faults)
            passed &= is_met
            for outcome in by_group[group]:
                by_kind[outcome.attempt.kind].append(outcome)
        print(f"CPU time: {time.process_time() - started:.0f} s\n", flush=True)
    if len(by_group) > 1:
        everything = [outcome for outcomes in by_group.values() for outcome in outcomes]
        undeclared.print_table("undeclared slips", by_group | undeclared.in_order(by_kind) | {"all": everything})
    return 0 if passed else 1


if __name__ == "__main__":
    sys.exit(main())
