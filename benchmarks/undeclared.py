"""The part of `benchmarks.fairness` that tries slips which nobody declared, on homework and on the worked examples."""

import json
import time
from collections import Counter, defaultdict
from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from functools import partial
from typing import Any

from soilmech.homework import Direct, Marks, find_homework, mark_problem
from soilmech.homework.simulation.careless import Careless
from soilmech.homework.simulation.exercise import Exercise
from soilmech.homework.simulation.honest import BY_HAND, STYLES, worked_answers
from soilmech.homework.simulation.outcomes import Figures, Outcome, charged_in, name_given, places_of, try_slips
from soilmech.homework.simulation.report import LEAST_NAMED
from soilmech.homework.simulation.slips import KINDS
from soilmech.homework.simulation.whole_design import as_simulated
from soilmech.homework.variants.cases import find_case
from soilmech.problems import find_problem
from soilmech.problems.examples import example_names, load_example

EXAMPLES = {"examples": ("practice", "textbook"), "labs": ("lab",)}
WAYS_TO_ANSWER = 2
SLOWEST_SELF_CHECK = 1.0
"""Of one task. The project is timed over all its stages, and has no limit."""
FAULTS = ("overcharged", "unlocated", "named", "uncharged")
_COLUMNS = ("slips", "uncharged", "once", "located", "false name", "pairs", "≤ twice", "arbitrary", "named")

Marker = Callable[[Mapping[str, Any]], Marks]


@dataclass(frozen=True)
class Sitting:
    """One case of a task, or one set of students on a worked example."""

    task: str
    number: int
    exercise: Exercise
    mark: Marker
    mark_afresh: Marker
    """With nothing kept from earlier markings of this case, as in a student's first self-check."""


def sittings(group: str, variants: int, only: str | None = None, first: int = 0) -> Iterator[Sitting]:
    numbers = range(first, first + variants)
    if group in EXAMPLES:
        for name in example_names():
            if name.startswith(EXAMPLES[group]) and only in (None, name):
                yield from (_example_sitting(name, number) for number in numbers)
        return
    homework = find_homework(group)
    for task in homework.drawing_tasks:
        if isinstance(task, Direct) and only in (None, task.id):
            for case in (as_simulated(find_case(homework, task, number)) for number in numbers):
                yield Sitting(task.id, case.number, Exercise.of(case), case.mark, partial(_mark_afresh, case))


def _mark_afresh(case, answers):
    return as_simulated(case.task.case(case.data, case.number)).mark(answers)


def _example_sitting(name: str, number: int) -> Sitting:
    """Even numbers answer what the book prints, and odd ones every result."""
    example = load_example(name)
    solution = example.solve()
    printed = [key for key in solution.steps if key in example.printed]
    keys = printed if printed and number % WAYS_TO_ANSWER == 0 else list(solution.results)
    mark = partial(mark_problem, example.problem, example.given)
    return Sitting(name, number, Exercise(find_problem(example.problem), solution, keys), mark, mark)


def declared_mistakes(exercise: Exercise):
    """Each declared mistake that leaves an answer visibly wrong, with the answers."""
    students = Careless(exercise)
    for mistake in exercise.mistakes:
        answers = worked_answers(exercise, BY_HAND, [mistake])
        if students.is_visible(answers):
            yield mistake, answers


def measure(group: str, chosen: Sequence[Sitting], kinds: Sequence[str], details: Sequence[str]) -> tuple[bool, list]:
    """Print the figures by task and by kind of slip. Gives whether the goals are met, and the outcomes."""
    by_task, by_kind, slowest = defaultdict(list), defaultdict(list), {}
    for sitting in chosen:
        name = f"{group} {sitting.task}"
        for outcome in try_slips(sitting.exercise, sitting.mark, name, sitting.number, len(KINDS), kinds):
            by_task[sitting.task].append(outcome)
            by_kind[outcome.attempt.kind].append(outcome)
            if sitting.task not in slowest or outcome.seconds > slowest[sitting.task][1].seconds:
                slowest[sitting.task] = sitting, outcome
            if set(outcome.faults) & set(details):
                print(_listing(name, outcome))
    outcomes = [outcome for some in by_task.values() for outcome in some]
    print_table(group, by_task | in_order(by_kind) | {"all": outcomes})
    seconds, task = max(((_seconds_afresh(*pair), task) for task, pair in slowest.items()), default=(0, "none"))
    mean = 1000 * sum(outcome.seconds for outcome in outcomes) / (len(outcomes) or 1)
    print(f"CPU time of a marking: {mean:.0f} ms on average; the slowest, done afresh, {seconds:.2f} s ({task})")
    is_met = Figures(outcomes).meets_goals and (seconds < SLOWEST_SELF_CHECK or group == "project")
    if group in EXAMPLES and not kinds:
        is_met &= _measure_declared([sitting for sitting in chosen if sitting.number < WAYS_TO_ANSWER], bool(details))
    print("✓ the goals are met" if is_met else "✗ the goals are not met")
    return is_met, outcomes


def in_order(by_kind: Mapping[str, list[Outcome]]) -> dict[str, list[Outcome]]:
    return {kind: by_kind[kind] for kind in (*KINDS, "among-honest", "alone") if kind in by_kind}


def print_table(title: str, rows: Mapping[str, Sequence[Outcome]]) -> None:
    print(f"{title:<18}" + "".join(f"{column:>11}" for column in _COLUMNS))
    for name, outcomes in rows.items():
        print(f"{name:<18}" + "".join(f"{cell or '':>11}" for cell in _cells(Figures(outcomes))).rstrip())


def _cells(figures: Figures) -> list[object]:
    def percent(group: str, fault: str, *, is_free_of: bool = False) -> str:
        share = figures.share(group, fault)
        return f"{100 * (1 - share if is_free_of else share):.1f} %" if figures.charged(group) else ""

    return [
        figures.charged("single"),
        figures.count("single", "uncharged"),
        percent("single", "overcharged", is_free_of=True),
        percent("single", "unlocated", is_free_of=True),
        percent("single", "named"),
        figures.charged("pair"),
        percent("pair", "overcharged", is_free_of=True),
        figures.charged("arbitrary"),
        percent("arbitrary", "named"),
    ]


def _seconds_afresh(sitting: Sitting, outcome: Outcome) -> float:
    started = time.process_time()
    sitting.mark_afresh(outcome.attempt.answers)
    return time.process_time() - started


def _measure_declared(chosen: Sequence[Sitting], details: bool) -> bool:
    """For the examples, what `fairness.check` does for homework."""
    counts = Counter()
    for sitting in chosen:
        tried = [(style.name, None, worked_answers(sitting.exercise, style)) for style in STYLES]
        tried += [(mistake.id, mistake, answers) for mistake, answers in declared_mistakes(sitting.exercise)]
        for words, mistake, answers in tried:
            marks = sitting.mark(answers)
            charged = charged_in(marks)
            is_fair = bool(charged) and name_given(charged[0]) is mistake if mistake else not charged
            counts[bool(mistake), is_fair] += 1
            if details and not is_fair:
                print(f"{sitting.task} #{sitting.number} {words}\n{_answers_and_verdicts(answers, marks)}")
    named, declared = counts[True, True], counts[True, True] + counts[True, False]
    print(f"honest solutions that lose a point: {counts[False, False]} / {counts[False, False] + counts[False, True]}")
    print(f"declared mistakes named, as fact or possibility: {named} / {declared}")
    return not counts[False, False] and named >= LEAST_NAMED * declared


def _listing(name: str, outcome: Outcome) -> str:
    attempt = outcome.attempt
    heading = f"{name} #{outcome.number} {attempt.kind} [{', '.join(outcome.faults)}] {attempt.words}"
    return f"{heading}\n{_answers_and_verdicts(attempt.answers, outcome.marks)}"


def _answers_and_verdicts(answers: Mapping[str, Any], marks: Marks) -> str:
    verdicts = []
    for key, mark in marks.answers.items():
        if mark.verdict not in ("correct", "missing"):
            name, places = name_given(mark), places_of(mark)
            words = [f"{key}: {mark.verdict}", name and name.id, places and f"→ {' | '.join(places)}"]
            verdicts.append(" ".join(filter(None, words)))
    return f"    {json.dumps(answers)}\n    {'; '.join(verdicts) or 'all correct'}"
