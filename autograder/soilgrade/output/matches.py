"""Answers that fit another student's variant: evidence for the instructor, never a verdict."""

import contextlib
import math
from collections.abc import Mapping
from dataclasses import dataclass

import numpy as np

from soilgrade.classroom.roster import Student
from soilgrade.grading.results import Result
from soilmech.errors import InputError
from soilmech.homework import Case
from soilmech.homework.reading.answers import read_answer
from soilmech.steps import Quantity

# Answers count as evidence if they fit another variant this well, and this much better than their own, in two tasks.
_CLOSE_FIT, _BETTER_BY, _LEAST_TASKS = 0.75, 0.5, 2
# Marking answers against a variant is slow, so only the few whose numbers lie nearest are tried.
_SHORTLIST = 3
_NEAR = 0.05


@dataclass(frozen=True)
class Match:
    """`tasks` holds, for each task, the share of numbers that fit the other variant and the student's own."""

    result: Result
    other: Student
    tasks: list[tuple[str, float, float]]


def variant_matches(results: list[Result]) -> list[Match]:
    # A column for each number that the homework asks for, and a row for each student's right answers.
    columns: dict[tuple[str, str], Quantity] = {}
    keys, suspects = [], []
    for result in results:
        cases = _cases(result)
        columns |= _numbers_asked(cases)
        keys.append({(task, key): value for task, case in cases.items() for key, value in _numbers_of(case).items()})
        if len(astray := _astray(result, cases)) >= _LEAST_TASKS:
            suspects.append((result, astray))
    right = np.array([[key.get(column, math.nan) for column in columns] for key in keys])
    matches = []
    for result, astray in suspects:
        written = [_number(result, *column, columns[column]) if column[0] in astray else math.nan for column in columns]
        found = [_match(result, astray, results[row]) for row in _nearest(right, written)]
        best = max(found, key=lambda match: sum(fit for _, fit, _ in match.tasks))
        # Among hundreds of variants two tasks can fit by chance, so most of the tasks that went astray must.
        if len(best.tasks) >= max(_LEAST_TASKS, len(astray) / 2):
            matches.append(best)
    return matches


def _cases(result: Result) -> Mapping[str, Case]:
    return result.assignment.folder.variant(result.assignment.homework, result.student).cases


def _numbers_asked(cases: Mapping[str, Case]) -> dict[tuple[str, str], Quantity]:
    asked = ((task, question) for task, case in cases.items() for question in case.questions)
    return {(task, one.key): one.subject for task, one in asked if isinstance(one.subject, Quantity)}


def _numbers_of(case: Case) -> dict[str, float]:
    return {key: value for key, value in case.key().items() if isinstance(value, int | float)}


def _number(result: Result, task: str, key: str, quantity: Quantity) -> float:
    answer = result.task_facts(task)["answers"].get(key)
    with contextlib.suppress(InputError):
        return math.nan if answer is None else float(read_answer(answer, quantity))
    return math.nan


def _nearest(right: np.ndarray, written: list[float]) -> list[int]:
    """The rows with most numbers close to those written. NaN, on either side, counts for nothing."""
    with np.errstate(all="ignore"):
        closeness = 1 - np.abs(right - written) / (_NEAR * np.abs(right) + 1e-9)
    return [int(row) for row in np.argsort(-np.nansum(closeness.clip(0), axis=1), kind="stable")[:_SHORTLIST]]


def _astray(result: Result, own: Mapping[str, Case]) -> dict[str, float]:
    """The answered tasks whose numbers mostly miss the student's own variant, with the share that fit."""
    answered = {task: result.task_facts(task) for task in own}
    fits = {
        task: own[task].fits(facts["answers"])
        for task, facts in answered.items()
        if {"wrong", "mistake"} & set(facts.get("verdicts", {}).values())
    }
    return {task: fit for task, fit in fits.items() if fit <= 1 - _BETTER_BY}


def _match(result: Result, astray: dict[str, float], other: Result) -> Match:
    cases = _cases(other)
    fits = [(task, cases[task].fits(result.task_facts(task)["answers"]), own) for task, own in astray.items()]
    close = [(task, fit, own) for task, fit, own in fits if fit >= max(_CLOSE_FIT, own + _BETTER_BY)]
    return Match(result, other.student, close)
