"""A homework that is handed in by stages. Each stage is marked whole from one attempt, with its own lateness."""

from collections.abc import Collection, Iterator, Mapping
from dataclasses import dataclass, replace
from datetime import datetime
from typing import Any

from soilgrade.classroom.deadlines import read_timestamp, seconds_late, submitted_at
from soilgrade.classroom.folder import attempt_key
from soilgrade.classroom.settings import days_late
from soilgrade.grading.assignment import Assignment, Freshness
from soilgrade.grading.record import Record, written_answer
from soilgrade.grading.results import (
    STAGE,
    CellGrade,
    OtherAttempt,
    Result,
    StageMark,
    earned_with,
    net_points,
    to_hundredths,
)
from soilgrade.intake.ledger import Attempt, Ledger, by_hand_key
from soilmech.text import Text

_ATTEMPT = Text("попытка {place} из {count}{when}", "attempt {place} of {count}{when}")
_OTHER = Text(
    "{stage}: {attempt} не засчитана, баллов за неё {points}{late}.",
    "{stage}: {attempt} does not count; it would give {points}{late}.",
)
_LATE = Text(" с учётом опоздания", " after the late penalty")
_UNGRADED = Text("{attempt}: её не удалось проверить. {reason}", "{attempt} could not be graded. {reason}")
_WORSE = Text(
    "{stage}: {attempt}, по которой оценён этап {later}, содержит другие ответы на этот этап, и они дали бы меньше: "
    "{points} вместо {counted}. Балл за этап не снижен.",
    "{stage}: {attempt}, from which stage {later} is marked, has other answers to this stage, and they would give "
    "less: {points} in place of {counted}. The stage's mark is not lowered.",
)


@dataclass(frozen=True, eq=False)
class _Version:
    """One attempt. `source` is its record's key; the record is None until it is graded."""

    attempt: Attempt | None
    source: str
    record: Record | None
    moment: datetime | None

    @property
    def number(self) -> int:
        return self.attempt.number if self.attempt else 0

    @property
    def declared(self) -> int:
        """The stage that it was collected for, or 0."""
        return self.attempt.stage if self.attempt else 0

    @property
    def marked(self) -> Record:
        assert self.record is not None
        return self.record


class Stages:
    """One student's attempts, compared stage by stage. `record` is that of the work in submitted/, if it is sound."""

    def __init__(
        self,
        assignment: Assignment,
        key: str,
        record: Record | None,
        ledger: Ledger,
        dues: Mapping[int, datetime | None],
        grades: Mapping[str, CellGrade],
    ) -> None:
        self._assignment, self._key, self._ledger, self._dues, self._grades = assignment, key, ledger, dues, grades
        self._tasks = {task.id for task in assignment.homework.tasks}
        self._versions = list(self._read(record))
        self._graded = [one for one in self._versions if one.record and not one.record.not_graded]
        self._made_for = {one: self._stage_of(one) for one in self._graded}
        self._counted = {stage: self._choose(stage) for stage in assignment.stages}

    @property
    def is_waiting(self) -> bool:
        return any(one.record is None for one in self._versions)

    def is_undecided(self, counted_before: Collection[int]) -> bool:
        """Whether an attempt is ungraded that a stage's mark may rest on. A newer one can wait."""
        placed = next((index for index, one in enumerate(self._versions) if one.source == self._key), 0)
        return any(
            one.record is None and (index < placed or one.number in counted_before)
            for index, one in enumerate(self._versions)
        )

    def furthest(self) -> int:
        """The number of the attempt that belongs in submitted/: that of the latest stage handed in."""
        return next(filter(None, reversed(self._counted.values())), self._versions[-1]).number

    def marks(self) -> tuple[StageMark, ...]:
        return tuple(map(self._mark, self._counted))

    def combined(self, record: Record) -> Record:
        """The scores, verdicts and notes that count. A stage that is not handed in adds nothing."""
        scores: dict[str, float | None] = dict.fromkeys(self._assignment.points, 0.0)
        tasks: dict[str, dict[str, Any]] = {}
        notes = []
        for stage, version in self._counted.items():
            if version:
                cells, own = self._assignment.stages[stage], version.marked
                scores |= {cell: own.scores.get(cell) for cell in cells}
                tasks |= {cell: own.tasks[cell] for cell in cells if cell in own.tasks}
                notes += own.notes
        return replace(record, scores=scores, tasks=tasks, notes=list(dict.fromkeys(notes)))

    def others(self) -> tuple[OtherAttempt, ...]:
        """What is to be told of the attempts that do not count. Answers handed in again unchanged are not news."""
        told = []
        for one in self._versions:
            if one.record is None:
                told.append(OtherAttempt(one.number, None, stage=one.declared))
            elif one.record.not_graded:
                reason = Text.join(" ", (one.attempt and one.attempt.refused) or [one.record.not_graded])
                text = _UNGRADED.format(attempt=self._name(one).capitalised(), reason=reason)
                told.append(OtherAttempt(one.number, text, stage=one.declared))
        for stage, counted in self._counted.items():
            told += self._passed_over(stage, counted) if counted else []
        return tuple(told)

    def _read(self, record: Record | None) -> Iterator[_Version]:
        assignment, key, folder = self._assignment, self._key, self._assignment.folder
        attempts, placed = self._ledger.attempts_of(key), self._ledger.placed.get(key)
        if len(attempts) < 2:
            yield _Version(attempts[0] if attempts else None, key, record, submitted_at(folder, assignment.name, key))
            return
        for attempt in attempts:
            if record and attempt == placed:
                yield _Version(attempt, key, record, submitted_at(folder, assignment.name, key))
                continue
            source = attempt_key(key, attempt.number)
            found = Record.load(folder, assignment.name, source)
            is_sound = found and found.fingerprint and assignment.freshness(source, found) is not Freshness.VOID
            yield _Version(attempt, source, found if is_sound else None, read_timestamp(attempt.time))

    def _stage_of(self, version: _Version) -> int:
        """The stage that an attempt was made for: as it was collected, else the last one that it has begun."""
        stages = self._assignment.stages
        if version.declared in stages:
            return version.declared
        begun = [stage for stage in stages if any(self._answered(version, stage))]
        if max(stages) not in begun and "conclusion" in version.marked.scores:
            written = written_answer(self._assignment.folder, self._assignment.name, version.source)
            begun += [max(stages)] * any(part["source"].strip() for part in written)
        return max(begun, default=min(stages))

    def _answered(self, version: _Version, stage: int) -> list[bool]:
        facts = (version.marked.tasks.get(cell, {}) for cell in self._assignment.stages[stage])
        return [verdict != "missing" for one in facts for verdict in one.get("verdicts", {}).values()]

    def _hands_in(self, version: _Version, stage: int) -> bool:
        """A start on a later stage is only a draft."""
        made_for, answered = self._made_for[version], self._answered(version, stage)
        return stage == made_for or (any(answered) and (stage < made_for or all(answered)))

    def _candidates(self, stage: int) -> list[_Version]:
        """In order, without those that only repeat the one before."""
        cells = self._assignment.stages[stage]

        def content(version: _Version) -> object:
            record = version.marked
            if not self._tasks.issuperset(cells):  # A written answer is known only by the whole file.
                return record.work
            return [(record.scores.get(cell), record.tasks.get(cell, {}).get("answers")) for cell in cells]

        found: list[_Version] = []
        for version in (one for one in self._graded if self._hands_in(one, stage)):
            found += [version] * (not found or content(version) != content(found[-1]))
        return found

    def _choose(self, stage: int) -> _Version | None:
        by_hand, name = self._ledger.by_hand, self._assignment.name
        for number, is_for_stage in (
            (by_hand.get(by_hand_key(self._key, stage)), True),
            (by_hand.get(self._key), False),
        ):
            for one in self._graded:
                if one.attempt and one.attempt.has(number) and (is_for_stage or self._hands_in(one, stage)):
                    return one
        pool, rule = self._candidates(stage), self._assignment.folder.settings.attempt_rule(name)
        own = [one for one in pool if self._made_for[one] == stage]
        if rule == "first":
            return next(iter(own or pool), None)
        if rule == "last" and own:
            pool = pool[pool.index(own[-1]) :]
        # An appeal is about the attempt that counts, and must not make another one count.
        written = {cell: grade for cell, grade in self._grades.items() if cell not in self._tasks}
        has_text = not self._tasks.issuperset(self._assignment.stages[stage])
        return max(
            reversed(pool) if has_text else pool,
            key=lambda one: (*self._worth(one, stage, written), -self._share(one, stage)),
            default=None,
        )

    def _late(self, version: _Version, stage: int) -> float:
        return seconds_late(version.moment, self._dues.get(stage))

    def _share(self, version: _Version, stage: int) -> float:
        return self._assignment.folder.settings.late_share(self._late(version, stage))

    def _worth(self, version: _Version, stage: int, grades: Mapping[str, CellGrade]) -> tuple[float, float]:
        """The points after the penalty, and the most that a person's marking could make of them."""
        most = {cell: self._assignment.points[cell] for cell in self._assignment.stages[stage]}
        earned, unmarked = earned_with(most, self._tasks, grades, version.marked.scores)
        share = self._share(version, stage)
        return net_points(earned, share), net_points(earned + unmarked, share)

    def _for_tasks(self, version: _Version, stage: int) -> float:
        cells = self._tasks.intersection(self._assignment.stages[stage])
        return to_hundredths(sum(version.marked.scores.get(cell) or 0 for cell in cells))

    def _mark(self, stage: int) -> StageMark:
        cells, version = self._assignment.stages[stage], self._counted[stage]
        if version is None:
            broken = [one for one in self._versions if one.declared == stage and one not in self._graded]
            return StageMark(stage, cells, is_ungraded=bool(broken), source=broken[-1].source if broken else "")
        return StageMark(
            stage,
            cells,
            version.source,
            version.number,
            version.marked.work,
            days_late(self._late(version, stage)),
            self._share(version, stage),
            is_draft=not version.declared and not all(self._answered(version, stage)),
        )

    def _passed_over(self, stage: int, counted: _Version) -> Iterator[OtherAttempt]:
        name, ours = STAGE.format(number=stage).capitalised(), self._for_tasks(counted, stage)
        later = {one: number for number, one in self._counted.items() if one and number > stage}
        worse = [one for one in later if self._for_tasks(one, stage) < ours]
        for one in worse:
            facts = {"later": later[one], "points": self._for_tasks(one, stage), "counted": ours}
            text = _WORSE.format(stage=name, attempt=self._name(one), **facts)
            yield OtherAttempt(one.number, text, stage=stage, underlies=later[one])
        points, most = self._worth(counted, stage, self._grades)
        for one in (one for one in self._candidates(stage) if one is not counted and one not in worse):
            its_points, its_most = self._worth(one, stage, self._grades)
            late = _LATE if self._share(one, stage) else ""
            text = _OTHER.format(stage=name, attempt=self._name(one), points=its_points, late=late)
            yield OtherAttempt(one.number, text, its_points > points or its_most > most, stage)

    def _name(self, version: _Version) -> Text:
        moment = version.moment and self._assignment.folder.settings.written(version.moment)
        when = Text.same(" (") + moment + Text.same(")") if moment else ""
        return _ATTEMPT.format(place=self._versions.index(version) + 1, count=len(self._versions), when=when)


def stage_result(result: Result, stage: int) -> Result:
    """One stage as if it were a homework of its own. With no stage, the result as it is."""
    if not stage:
        return result
    assignment, entry = result.assignment, result.entry
    others = tuple(one for one in result.other_attempts if one.stage in (0, stage) or one.underlies == stage)
    alone = replace(result, stage=stage, due=result.stage_dues.get(stage), other_attempts=others)
    if entry is None:
        return alone
    mark = entry.stage_of(assignment.stages[stage][0])
    assert mark is not None
    record = Record.load(assignment.folder, assignment.name, mark.source) if mark.source else None
    if not entry.has(mark):
        if any(one.text is None for one in others) or (mark.is_ungraded and record is None):
            record = Record.pending()
        return replace(alone, record=record, entry=None)
    grades = {cell: entry.grades[cell] for cell in mark.cells}
    comments = {
        cell: text for cell, text in entry.comments.items() if assignment.graded_cell_of(cell) in (None, *grades)
    }
    entry = replace(entry, grades=grades, comments=comments, days_late=mark.days_late, stages=(mark,))
    return replace(alone, entry=entry, record=record if record and not record.not_graded else Record("by hand", ""))
