"""Take the wrong answers in turn: name each one's mistake or find its cause, and credit what that cause explains."""

from collections.abc import Mapping
from dataclasses import replace
from functools import cached_property

from soilmech.homework.marking import reasons
from soilmech.homework.marking.chain import Chain
from soilmech.homework.marking.diagnosis import Match
from soilmech.homework.marking.marks import Mark
from soilmech.homework.marking.reference import Reference
from soilmech.homework.marking.search.causes import Cause, find_cause
from soilmech.homework.marking.search.suspects import Suspect, suspects_of
from soilmech.homework.marking.search.trials import Trials
from soilmech.steps import Value
from soilmech.text import Text

# Work that needs more slips than this, and one more for every two right numbers, is not the working of these data. Any
# cause found among its answers is a coincidence, such as a classmate's numbers give.
_MOST_SLIPS = 2


class Inquest:
    """It only ever adds credit to the chain's marks."""

    def __init__(
        self, reference: Reference, values: Mapping[str, Value], chain: Chain, chosen: Mapping[str, Value]
    ) -> None:
        self.trials = Trials(reference, values)
        self._reference, self._chain, self._chosen = reference, chain, chosen

    def review(self, marks: Mapping[str, Mark]) -> dict[str, Mark]:
        answers = self.trials.answers
        right = sum(isinstance(answers[key], float) and marks[key].verdict == "correct" for key in answers)
        most_slips = _MOST_SLIPS + right // 2
        reviewed = self._reviewed(marks, most_slips)
        if sum(not reviewed[key].is_credited for key in answers) <= most_slips:
            return reviewed
        self.trials = Trials(self._reference, answers)
        return self._reviewed(marks, 0)

    def _reviewed(self, marks: Mapping[str, Mark], searches: int) -> dict[str, Mark]:
        marks, solution = dict(marks), self._reference.solution
        wrong = [key for key in self.trials.answers if not marks[key].is_credited]
        while wrong:
            key, match = wrong[0], self._chain.matches.get(wrong[0])
            credited = {other for other in self.trials.answers if marks[other].is_credited}
            is_certain = bool(match and match.is_certain and self._agrees_with(match, credited))
            cause = self._search(wrong, credited) if searches > 0 and (wrong[1:] or not is_certain) else None
            searches -= 1
            if cause and cause.explains:
                marks[key] = replace(marks[key], reason=reasons.where_to_look(cause), cause=cause)
                for other in cause.explains:
                    marks[other] = replace(marks[other], verdict="carried", reason=reasons.same_cause(solution, key))
                self.trials.made.append(cause.leads[0].slip)
            else:
                marks[key] = self._told(marks[key], match, is_certain, cause)
                self._go_on_from(key, match if is_certain else None)
            wrong = [other for other in wrong[1:] if not marks[other].is_credited]
        charged: list[str] = []
        for key in self.trials.answers:  # the chain blamed answers that have since been credited
            if charged and marks[key].verdict == "carried" and key in self._chain.values.keys() - self._chain.errors:
                marks[key] = replace(marks[key], reason=reasons.carried(solution, charged))
            charged += [key] if key in self._chain.errors and not marks[key].is_credited else []
        return marks

    @cached_property
    def _suspects(self) -> list[Suspect]:
        return suspects_of(self._reference.solution, chosen=self._chosen)

    def _search(self, wrong: list[str], credited: set[str]) -> Cause | None:
        return find_cause(self.trials, self._suspects, wrong, sorted(credited & self.trials.agreeing([])))

    def _agrees_with(self, match: Match, credited: set[str]) -> bool:
        """Whether the student's other answers are as this mistake would leave them."""
        if not match.mistake.steps and not match.mistake.given:
            return True
        at_odds = credited - self.trials.agreeing([match.mistake])
        return not at_odds or not at_odds & self.trials.agreeing([])

    def _told(self, mark: Mark, match: Match | None, is_certain: bool, cause: Cause | None) -> Mark:
        key = mark.question.key
        if match and is_certain:
            return replace(mark, verdict="mistake", reason=reasons.certainly(match.mistake), mistake=match.mistake)
        if mark.reason.en:
            return mark
        cause = cause if cause and cause.places != (key,) else None
        if match and (match.is_possible or match.is_certain):
            mark = replace(mark, reason=reasons.possibly(match.mistake, cause), suspected=match.mistake, cause=cause)
        else:
            told = reasons.where_to_look(cause) if cause else reasons.wrong(self._reference.solution.steps[key])
            mark = replace(mark, reason=told, cause=cause)
        return replace(mark, reason=mark.reason + (reasons.ABSURD if key in self._chain.absurd else Text.same("")))

    def _go_on_from(self, key: str, match: Match | None) -> None:
        if key in self._chain.errors:
            self.trials.settled[key] = self.trials.answers[key]
            self.trials.made += [match.mistake] if match else []
