"""Sound and unsafe designs of the term project, as marked: `python -m benchmarks.project [--sites N]`.

The designs and all their numbers come from the master's hand solution, `solutions/src/project.md`, which has its own
tables and imports nothing from the solver. It also says which designs are unsafe: those that fail a condition by 3 %.
"""

import argparse
import sys
from collections import Counter
from collections.abc import Iterator
from concurrent.futures import ProcessPoolExecutor
from functools import cache
from itertools import islice
from types import SimpleNamespace

from tqdm import tqdm

from soilmech.homework import Draw, find_homework
from soilmech.homework.variants.cases import CASES, find_case
from soilmech.workbook.sheet import _with_attributes
from tools.bilingual import ROOT, read_source

PROJECT = find_homework("project")
CLEARLY = 1.03
LEAST_SOUND = 3
# A falsified number sets off the search for a cause, which takes three times as long as all else on a site.
FALSIFIED_EVERY = 5
LEAST_PRESSURE = 45


@cache
def by_hand() -> SimpleNamespace:
    """The master's tables and functions, without the cells that answer."""
    names: dict[str, object] = {}
    for cell in read_source(ROOT / "solutions" / "src" / "project.md", "en").cells:
        if cell.cell_type == "code" and "\ndef " in cell.source:
            exec(cell.source, names)
    return SimpleNamespace(**names)


class Designer:
    """Works out designs for one site with one student's loads."""

    def __init__(self, number: int) -> None:
        data = PROJECT.personalise(find_case(PROJECT, PROJECT.drawing_tasks[0], number).data, Draw("loads", number))
        self.falsifies = number % FALSIFIED_EVERY == 0
        self.stages = [task.case(data, number) for task in PROJECT.tasks]
        self.hand, self.given = by_hand(), _with_attributes(self.stages[-1].payload("en")["given"])
        self.soils = [*map(self.hand.describe, self.given.elements)]
        self.layers = self.hand.suitable_layers(self.given, self.soils)

    def depths(self, layer: int) -> tuple[float, float]:
        return self.hand.depth_range(self.given, self.soils, layer)

    def footing(self, layer, d, *sides):
        return self.hand.footing(self.given, self.soils, layer, d, *sides)

    def sizes(self, ratio):
        """Of strips and of pads. A base that adds less than a basement took away has no stresses to check."""
        strips, pads = self.hand.strip_sizes(), self.hand.pad_sizes(ratio)
        yield [(b, l) for b, l in strips if self.given.N_wall / b > LEAST_PRESSURE]
        yield [(b, l) for b, l in pads if self.given.N_column / (b * l) > LEAST_PRESSURE]

    def answers(self, layer, d, wall=None, column=None, step=0.4) -> dict[str, object]:
        found = self.hand.ground_answers(self.soils, layer) | self.hand.frost(self.given, self.soils, layer) | {"d": d}
        if wall:
            found |= self.hand.size_answers(self.given, self.soils, layer, wall, column)
            found |= self.hand.settlement_answers(self.given, wall, column, step)
        return found

    def sound(self, layer, d, ratio, spare=0, step=0.4) -> dict[str, object] | None:
        """`spare` sizes larger than the least, and then widened until the settlements are within their limits."""
        walls, columns = (
            islice(self.hand.sound_footings(self.given, self.soils, layer, d, sizes), spare, None)
            for sizes in self.sizes(ratio)
        )
        wall, column = next(walls, None), next(columns, None)
        while wall and column:
            answers = self.answers(layer, d, wall, column, step)
            if answers["ok"]:
                return answers
            if answers["wall.s_cm"] > answers["column.s_cm"]:
                wall = next(walls, None)
            else:
                column = next(columns, None)
        return None

    def sound_designs(self) -> Iterator[dict[str, object] | None]:
        upper, lower = self.layers[0], self.layers[-1]
        yield self.sound(upper, self.depths(upper)[0], 1.2)
        yield self.sound(lower, min(round(self.depths(lower)[0] + 0.2, 2), self.depths(lower)[1]), 1, step=0.2)
        yield self.sound(upper, self.depths(upper)[1], 1.5, spare=3)
        yield self.sound(lower, self.depths(lower)[0], 1.8, spare=12)

    def unsafe_designs(self) -> Iterator[tuple[str, int, str, dict[str, object]]]:
        """What is amiss; the stage and the answer that must be charged for it; and the answers."""
        layer = self.layers[0]
        least, deepest = self.depths(layer)
        for poor in {0, 2} - set(self.layers):
            yield "unsuitable layer", 1, "bearing_layer", self.hand.ground_answers(self.soils, poor)
        yield "too shallow", 2, "d", self.answers(layer, round(least - 0.2, 2))
        yield "too deep", 2, "d", self.answers(layer, round(deepest + 0.1, 2))
        walls, columns = ([self.footing(layer, least, *sides) for sides in sizes] for sizes in self.sizes(1.2))
        safe_walls, safe_columns = (
            [one for one in tried if max(one.shares.values()) <= 1] for tried in (walls, columns)
        )
        for key, tried in (("b_wall", walls), ("b_column", columns)):
            if base := next((one for one in reversed(tried) if max(one.shares.values()) > CLEARLY), None):
                pair = (safe_walls[0], base) if base.l else (base, safe_columns[0])
                sizes = self.hand.size_answers(self.given, self.soils, layer, *pair)
                answers, fails = self.answers(layer, least) | sizes, max(base.shares, key=base.shares.get)
                yield f"too small: {fails}", 3, key, answers
                if self.falsifies and (resistance := {"p": "R", "p_max": "R", "underlying": "weak.R_z"}.get(fails)):
                    cooked = f"{key.removeprefix('b_')}.{resistance}"
                    raised = answers[cooked] * base.shares[fails] * 1.01
                    yield "too small, with a resistance made to fit", 3, cooked, answers | {cooked: raised}
        for pair in ((safe_walls[0], safe_columns[-1]), (safe_walls[-1], safe_columns[0])):
            answers = self.answers(layer, least, *pair)
            if answers["relative"] > CLEARLY * self.hand.LIMITS[self.given.structure][1]:
                yield "uneven settlement", 4, "ok", answers
                if self.falsifies:
                    yield "uneven settlement, called acceptable", 4, "ok", answers | {"ok": True}

    def charged(self, answers, stage: int) -> dict[str, str]:
        marks = self.stages[stage - 1].mark(answers).answers
        return {key: mark.reason.en for key, mark in marks.items() if not mark.is_credited}


def try_site(number: int) -> tuple[Counter[str], list[str]]:
    """Counts by kind of design, and whatever was marked amiss."""
    designer, counts, faults, chosen = Designer(number), Counter[str](), [], set()
    for answers in filter(None, designer.sound_designs()):
        choices = tuple(answers[key] for key in ("bearing_layer", "d", "b_wall", "b_column", "l_column"))
        chosen.add(choices)
        counts["sound"] += 1
        if lost := {key: why for stage in range(1, 5) for key, why in designer.charged(answers, stage).items()}:
            faults.append(f"site {number}: the sound design {choices} lost {lost}")
    if len(chosen) < LEAST_SOUND:
        faults.append(f"site {number}: only {len(chosen)} sound designs")
    for kind, stage, key, answers in designer.unsafe_designs():
        counts[kind] += 1
        if key not in designer.charged(answers, stage):
            faults.append(f"site {number}: {key} passed ({kind})")
    return counts, faults


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--sites", type=int, default=CASES)
    parser.add_argument("--first", type=int, default=0)
    parser.add_argument("--jobs", type=int, help="processes; by default one a core")
    arguments = parser.parse_args()
    sites, total, amiss = range(arguments.first, arguments.first + arguments.sites), Counter[str](), 0
    with ProcessPoolExecutor(arguments.jobs) as pool:
        for counts, faults in tqdm(pool.map(try_site, sites), total=len(sites), leave=False, disable=None):
            total += counts
            amiss += len(faults)
            for fault in faults:
                print(fault, flush=True)
    print(*(f"{count:6}  {kind}" for kind, count in sorted(total.items())), f"{amiss:6}  marked amiss", sep="\n")
    return 1 if amiss else 0


if __name__ == "__main__":
    sys.exit(main())
