"""What the fairness checks counted, and whether that is good enough."""

from collections import Counter, defaultdict
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from statistics import fmean

from soilmech.homework.catalogue import Homework
from soilmech.homework.simulation.outcomes import Figures
from soilmech.text import Lang, Text

CLASS_SIZE = 300
LEAST_CAUGHT, LEAST_NAMED, LEAST_CHARGED_ONCE, MOST_COPIED = 0.99, 0.95, 0.99, 0.25
_MOST_NOTES, _MOST_OUTCOMES = 5, 8

_HEADER = Text(
    "задача  варианты  негодные  честные  потеряли  ошибки  замечены  названы  учтены 1 раз  за списывание",
    "task    variants  unfair    honest   lose      errors  caught    named    charged once  for copying",
)
_UNFAIR = Text("негодных вариантов: {value}", "variants that are unsolvable, implausible or near a bound: {value}")
_WRONGED = Text("честных решений, потерявших балл: {value}", "honest solutions that lose a point: {value}")
_CAUGHT = Text("замечено ошибок: {value} (нужно от 99 %)", "mistakes caught: {value} (at least 99 % needed)")
_NAMED = Text("названо верно: {value} (нужно от 95 %)", "mistakes named rightly: {value} (at least 95 % needed)")
_ONCE = Text("ошибка учтена один раз: {value} (нужно от 99 %)", "errors charged once: {value} (at least 99 % needed)")
_COPIED = Text("баллы за чужие ответы: {value} (нужно меньше 25 %)", "points for copying: {value} (under 25 % needed)")
_TWINS = Text("повторов задания на 300 студентов: {value}", "repeats of a homework among 300 students: {value}")
_MOVED = Text("закреплённых задач с изменившимися числами: {value}", "pinned tasks whose numbers have changed: {value}")
_UNDECLARED = Text(
    "Для сведения: случайные промахи, которых нет среди типичных ошибок\n"
    "  один промах стоит одного ответа: {once} / {singles} (ещё {uncharged} не стоили ничего)\n"
    "  место промаха указано: {located}\n"
    "  промах выдан за типичную ошибку: {named}\n"
    "  два промаха стоят не больше двух ответов: {twice} / {pairs}\n"
    "  в произвольном неверном числе найдена или предположена типичная ошибка: {guessed} / {arbitrary}",
    "For information: slips that are none of the declared mistakes\n"
    "  one slip costs one answer: {once} / {singles} (another {uncharged} cost nothing)\n"
    "  its place is pointed out: {located}\n"
    "  it is falsely called a typical mistake: {named}\n"
    "  two slips cost at most two answers: {twice} / {pairs}\n"
    "  an arbitrary wrong value is given a name, even as a possibility: {guessed} / {arbitrary}",
)
_UNPINNED = Text("Варианты ещё не закреплены: {tasks}.", "Variants not pinned yet: {tasks}.")


@dataclass
class Tally:
    """The counts for one task."""

    variants: int = 0
    unfair: int = 0
    honest: int = 0
    wronged: int = 0
    planted: Counter[str] = field(default_factory=Counter)
    caught: int = 0
    named: int = 0
    foreseen: int = 0
    mischarged: int = 0
    copied: list[float] = field(default_factory=list)
    confused: Counter[str] = field(default_factory=Counter)
    outcomes: dict[str, Counter[str]] = field(default_factory=lambda: defaultdict(Counter))
    notes: list[str] = field(default_factory=list)
    undeclared: Figures = field(default_factory=Figures)

    def note(self, words: str) -> None:
        self.notes += [words][: _MOST_NOTES - len(self.notes)]

    def row(self, task: str) -> str:
        planted = self.planted.total()
        shares = (
            _share(self.caught, planted),
            _share(self.named, planted),
            1 - _share(self.mischarged, self.foreseen, 0),
        )
        cells = [task, self.variants, self.unfair, self.honest, self.wronged, planted, *map(_percent, shares)]
        widths = (8, 10, 10, 9, 10, 8, 10, 9, 14)
        copied = _percent(fmean(self.copied or [0]))
        return "".join(f"{cell:<{width}}" for cell, width in zip(cells, widths, strict=True)) + copied

    def details(self) -> list[str]:
        """For the author: which kinds of variant come up, which mistakes were tried, and what went wrong."""
        kinds = [f"{key}: {_listed(seen)}" for key, seen in self.outcomes.items() if len(seen) <= _MOST_OUTCOMES]
        lists = [
            f"{name}: {_listed(seen)}"
            for name, seen in (("planted", self.planted), ("misnamed", self.confused))
            if seen
        ]
        return [*kinds, *lists, *self.notes]


@dataclass(frozen=True)
class Report:
    homework: Homework
    tallies: Mapping[str, Tally]
    twins: int
    moved: Sequence[str]
    unpinned: Sequence[str]
    typos: Sequence[Text] = ()

    @property
    def copied(self) -> float:
        """The mean share of the points that a classmate's answers earn."""
        tasks = self.homework.drawing_tasks
        earned = (task.points * fmean(self.tallies[task.id].copied or [0]) for task in tasks)
        return sum(earned) / sum(task.points for task in tasks)

    @property
    def undeclared(self) -> Figures:
        """No criterion: these measure the marker more than the homework, so an author cannot mend them."""
        return sum((tally.undeclared for tally in self.tallies.values()), Figures())

    def criteria(self) -> list[tuple[bool, Text]]:
        unfair, wronged, planted = self._total("unfair"), self._total("wronged"), self._planted()
        caught, named = _share(self._total("caught"), planted), _share(self._total("named"), planted)
        once = 1 - _share(self._total("mischarged"), self._total("foreseen"), 0)
        return [
            (not unfair, _UNFAIR.format(value=unfair)),
            (not wronged, _WRONGED.format(value=f"{wronged} / {self._total('honest')}")),
            (caught >= LEAST_CAUGHT, _CAUGHT.format(value=f"{_percent(caught)} / {planted}")),
            (named >= LEAST_NAMED, _NAMED.format(value=_percent(named))),
            (once >= LEAST_CHARGED_ONCE, _ONCE.format(value=_percent(once))),
            (self.copied < MOST_COPIED, _COPIED.format(value=_percent(self.copied))),
            (not self.twins, _TWINS.format(value=self.twins)),
            (not self.moved, _MOVED.format(value=", ".join(self.moved) or 0)),
            *((False, typo) for typo in self.typos),
        ]

    @property
    def passed(self) -> bool:
        return all(is_met for is_met, _ in self.criteria())

    def text(self, lang: Lang, *, details: bool = False) -> str:
        """A report that did not pass always has the details."""
        lines = [f"{self.homework.id}: {self.homework.title(lang)}", _HEADER(lang)]
        for task, tally in self.tallies.items():
            lines.append(tally.row(task))
            lines += [f"    {line}" for line in tally.details() if details or not self.passed]
        lines += [f"{'✓' if is_met else '✗'} {text(lang)}" for is_met, text in self.criteria()]
        if self.undeclared.count("single"):
            lines.append(_undeclared_text(self.undeclared)(lang))
        if self.unpinned:
            lines.append(_UNPINNED.format(tasks=", ".join(self.unpinned))(lang))
        return "\n".join(lines)

    def _total(self, count: str) -> int:
        return sum(getattr(tally, count) for tally in self.tallies.values())

    def _planted(self) -> int:
        return sum(tally.planted.total() for tally in self.tallies.values())


def _undeclared_text(figures: Figures) -> Text:
    def percent(group: str, fault: str, *, is_free_of: bool = False) -> str:
        share = figures.share(group, fault)
        return _percent(1 - share if is_free_of else share) if figures.charged(group) else "—"

    return _UNDECLARED.format(
        once=percent("single", "overcharged", is_free_of=True),
        located=percent("single", "unlocated", is_free_of=True),
        named=percent("single", "named"),
        twice=percent("pair", "overcharged", is_free_of=True),
        guessed=percent("arbitrary", "named"),
        singles=figures.charged("single"),
        uncharged=figures.count("single", "uncharged"),
        pairs=figures.charged("pair"),
        arbitrary=figures.charged("arbitrary"),
    )


def _share(part: int, whole: int, if_none: float = 1) -> float:
    return part / whole if whole else if_none


def _percent(share: float) -> str:
    """Only all of something is 100 %."""
    return f"{100 * share if share == 1 else min(100 * share, 99.9):.1f} %"


def _listed(counts: Counter[str]) -> str:
    return ", ".join(f"{name} ×{count}" for name, count in counts.most_common())
