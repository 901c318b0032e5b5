"""What a class's marks say about the tasks and about the teaching."""

import statistics
from collections import defaultdict
from collections.abc import Mapping
from dataclasses import dataclass

from soilgrade.classroom.roster import Student
from soilgrade.grading.assignment import Assignment
from soilgrade.grading.results import Result
from soilgrade.output.lessons import lesson_name
from soilmech.homework import Case
from soilmech.text import Lang, Text

_MISTAKES_SHOWN = 10
# Answers count as evidence if they fit another variant this well, and this much better than their own, in two tasks.
_CLOSE_FIT, _BETTER_BY, _LEAST_TASKS = 0.75, 0.5, 2


@dataclass(frozen=True)
class TaskStatistics:
    heading: Text
    difficulty: float
    discrimination: float | None


@dataclass(frozen=True)
class CommonMistake:
    title: Text
    students: int
    lessons: list[str]


@dataclass(frozen=True)
class Match:
    """`tasks` holds, for each task, the share of numbers that fit the other variant and the student's own."""

    result: Result
    other: Student
    tasks: list[tuple[str, float, float]]


def item_statistics(shares: list[list[float]], weights: list[float]) -> list[tuple[float, float | None]]:
    """For each task, the mean share lost and the correlation with the other tasks' total. A row is a student."""
    found = []
    for index in range(len(weights)):
        own = [row[index] for row in shares]
        rest = [sum(row[other] * weights[other] for other in range(len(row)) if other != index) for row in shares]
        varies = all(max(values) - min(values) > 1e-9 for values in (own, rest))
        found.append((1 - statistics.fmean(own), statistics.correlation(own, rest) if varies else None))
    return found


def task_statistics(assignment: Assignment, results: list[Result]) -> list[TaskStatistics]:
    """Blank work is left out: it would make every task look as if it discriminated well."""
    tasks = [task.id for task in assignment.homework.tasks if assignment.points[task.id]]
    weights = [assignment.points[task] for task in tasks]
    shares = [
        [result.entry.grades[task].points / weight for task, weight in zip(tasks, weights, strict=True)]
        for result in results
        if result.entry and not result.is_blank
    ]
    if not shares:
        return []
    measured = item_statistics(shares, weights)
    return [TaskStatistics(assignment.heading_of(task), *pair) for task, pair in zip(tasks, measured, strict=True)]


def common_mistakes(assignment: Assignment, results: list[Result], lang: Lang) -> list[CommonMistake]:
    students: dict[Text, set[str]] = defaultdict(set)
    lessons: dict[Text, set[str]] = defaultdict(set)
    for result in results:
        for task in assignment.homework.tasks:
            for title in result.task_facts(task.id).get("mistakes", {}).values():
                students[Text(**title)].add(result.key)
                lessons[Text(**title)].add(lesson_name(task.lesson, lang))
    commonest = sorted(students, key=lambda title: (-len(students[title]), title.en))[:_MISTAKES_SHOWN]
    return [CommonMistake(title, len(students[title]), sorted(lessons[title] - {""})) for title in commonest]


def variant_matches(assignment: Assignment, results: list[Result]) -> list[Match]:
    cases = {result.key: assignment.folder.variant(assignment.homework, result.student).cases for result in results}
    matches = []
    for result in results:
        astray = _astray(result, cases[result.key])
        if len(astray) < _LEAST_TASKS:
            continue
        found = [Match(result, other.student, _fitting(result, astray, cases[other.key])) for other in results]
        best = max(found, key=lambda match: sum(fit for _, fit, _ in match.tasks))
        # Among hundreds of variants two tasks can fit by chance, so most of the tasks that went astray must.
        if len(best.tasks) >= max(_LEAST_TASKS, len(astray) / 2):
            matches.append(best)
    return matches


def _astray(result: Result, own: Mapping[str, Case]) -> dict[str, float]:
    """The answered tasks whose numbers mostly miss the student's own variant, with the share that fit."""
    answered = {task: result.task_facts(task) for task in own}
    fits = {
        task: own[task].fits(facts["answers"])
        for task, facts in answered.items()
        if {"wrong", "mistake"} & set(facts.get("verdicts", {}).values())
    }
    return {task: fit for task, fit in fits.items() if fit <= 1 - _BETTER_BY}


def _fitting(result: Result, astray: dict[str, float], cases: Mapping[str, Case]) -> list[tuple[str, float, float]]:
    fits = [(task, cases[task].fits(result.task_facts(task)["answers"]), own) for task, own in astray.items()]
    return [(task, fit, own) for task, fit, own in fits if fit >= max(_CLOSE_FIT, own + _BETTER_BY)]
