"""Verdicts on answers, and the score they add up to."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any, Literal

from soilmech.homework.marking.search.causes import Cause
from soilmech.homework.reading.answers import as_written
from soilmech.problems.deviations import Mistake
from soilmech.steps import Quantity, Step, Subject
from soilmech.text import Lang, Text

Verdict = Literal["correct", "carried", "mistake", "wrong", "missing", "invalid"]

LABELS: dict[Verdict, Text] = {
    "correct": Text("верно", "correct"),
    "carried": Text("зачтено", "credited"),
    "mistake": Text("типичная ошибка", "typical mistake"),
    "wrong": Text("неверно", "wrong"),
    "missing": Text("нет ответа", "no answer"),
    "invalid": Text("не удалось прочитать", "unreadable"),
}
NO_REASON = Text.same("")


@dataclass(frozen=True)
class Question:
    """One thing that a task asks for. `part` names the layer or trial it belongs to."""

    key: str
    subject: Subject | Text
    expected: Text
    weight: float = 1.0
    part: Text | None = None


@dataclass(frozen=True)
class Mark:
    question: Question
    verdict: Verdict
    answer: object = None
    reason: Text = NO_REASON
    mistake: Mistake | None = None
    """The mistake that the verdict states as a fact."""
    suspected: Mistake | None = None
    """A mistake that matches a `wrong` answer, though perhaps by chance."""
    cause: Cause | None = None
    """Where the feedback tells the student to look."""

    @property
    def label(self) -> Text:
        return LABELS[self.verdict]

    @property
    def written(self) -> str:
        return as_written(self.answer)

    @property
    def expected(self) -> Text:
        """The reference value, for the instructor."""
        return self.question.expected

    @property
    def is_credited(self) -> bool:
        return self.verdict in ("correct", "carried")


@dataclass(frozen=True)
class Marks:
    answers: Mapping[str, Mark]

    @property
    def score(self) -> float:
        """The share of the points earned, from 0 to 1."""
        total = sum(mark.question.weight for mark in self.answers.values())
        return sum(mark.question.weight for mark in self.answers.values() if mark.is_credited) / total

    def as_json(self, lang: Lang | None = None) -> dict[str, Any]:
        """With a language, each verdict comes with its reason."""
        answers = {
            key: {"verdict": mark.verdict}
            | ({"mistake": mark.mistake.id} if mark.mistake else {})
            | ({"suspected": mark.suspected.id} if mark.suspected else {})
            | ({"check": list(mark.cause.places)} if mark.cause else {})
            | ({"reason": mark.reason(lang)} if lang and mark.reason(lang) else {})
            for key, mark in self.answers.items()
        }
        return {"score": self.score, "answers": answers}


def named(question: Question, answer: object, mistake: Mistake) -> Mark:
    return Mark(question, "mistake", answer, mistake.title + Text.same(". ") + mistake.advice, mistake)


def write(step: Step) -> Text:
    subject = step.subject
    return subject.write(float(step.value)) if isinstance(subject, Quantity) else subject.write(step.value)
