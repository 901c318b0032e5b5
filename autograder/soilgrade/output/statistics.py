"""What a class's marks say about the tasks and about the teaching."""

import statistics
from collections import Counter, defaultdict
from dataclasses import dataclass

from soilgrade.grading.assignment import Assignment
from soilgrade.grading.results import Result
from soilgrade.output.lessons import lesson_name
from soilmech.text import Lang, Text

_MISTAKES_SHOWN = 10


@dataclass(frozen=True)
class TaskStatistics:
    heading: Text
    difficulty: float
    discrimination: float | None


@dataclass(frozen=True)
class CommonMistake:
    title: Text
    students: int
    suspected: int
    """How many more students may have made it."""
    lessons: list[str]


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
    """Blank work is left out: it would make every task look as if it discriminated well.

    So are the stages that nobody has handed in, and the students who have yet to hand in one of the others.
    """
    tasks = [task.id for task in assignment.homework.tasks if assignment.points[task.id]]
    tasks = [task for task in tasks if any(result.points_for(task) is not None for result in results)]
    if complete := [result for result in results if None not in map(result.points_for, tasks)]:
        results = complete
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
    sure: dict[Text, set[str]] = defaultdict(set)
    lessons: dict[Text, set[str]] = defaultdict(set)
    for result in results:
        for task in assignment.homework.tasks:
            for kind in ("mistakes", "suspected"):
                for title in (Text(**title) for title in result.task_facts(task.id).get(kind, {}).values()):
                    students[title].add(result.key)
                    sure[title] |= {result.key} if kind == "mistakes" else set()
                    lessons[title].add(lesson_name(task.lesson, lang))
    commonest = sorted(students, key=lambda title: (-len(students[title]), title.en))[:_MISTAKES_SHOWN]
    return [
        CommonMistake(title, len(sure[title]), len(students[title] - sure[title]), sorted(lessons[title] - {""}))
        for title in commonest
    ]


def common_causes(assignment: Assignment, results: list[Result]) -> list[tuple[tuple[str, Text], int]]:
    """The places, each with its task, to which several students' unnamed slips were traced."""
    counts = Counter(
        (task.id, Text(**name))
        for result in results
        for task in assignment.homework.tasks
        for name in result.task_facts(task.id).get("causes", {}).values()
    )
    return [(place, count) for place, count in counts.most_common(_MISTAKES_SHOWN) if count > 1]
