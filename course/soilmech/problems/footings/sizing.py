"""Choose the smallest standard base that passes, by trials."""

import contextlib
import math
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from typing import NamedTuple

from soilmech.errors import InputError
from soilmech.norms import quantities as q
from soilmech.norms.footings import moments as m
from soilmech.norms.footings import pressures as f
from soilmech.norms.footings import resistance as r
from soilmech.steps import Calculation, Source, Status, Subject, Value, exact
from soilmech.text import Text

_MOST_TRIALS_SHOWN = 6
_SMALLEST = Text("наименьший размер, который проходит проверку", "the smallest size that passes")


class Size(NamedTuple):
    b: float
    l: float | None = None
    """A strip has no length."""

    @property
    def area(self) -> float:
        return self.b * (self.l or 1)

    @property
    def shape(self) -> f.Shape:
        return f.STRIP if self.l is None else f.RECTANGLE

    @property
    def sides(self) -> dict[str, float]:
        return {"b": self.b} if self.l is None else {"b": self.b, "l": self.l}

    def write(self) -> Text:
        return Text.join(" × ", map(Text.number, self.sides.values())) + Text(" м", " m")


@dataclass(frozen=True)
class Design:
    """A footing whose `check` can be run for any size: by the trials, and by the figures."""

    check: Callable[[Calculation, Size], object]
    narrowest: float
    """The width of the wall or pedestal, or 0."""

    def trial(self, size: Size) -> dict[str, Value]:
        """The steps' values on a scrap sheet. A base that is too small to stand just fails."""
        scrap = Calculation()
        with contextlib.suppress(InputError):
            self.check(scrap, size)
        return {"ok": False, **size.sides} | {key: step.value for key, step in scrap.steps.items()}

    def record(self, calc: Calculation, size: Size) -> None:
        if exact(min(size.sides.values())) < exact(self.narrowest):
            message = Text(
                "Подошва {size} уже стены или подколонника ({stem} м). Увеличьте подошву.",
                "A base of {size} is narrower than the wall or pedestal on it ({stem} m). Make the base larger.",
            )
            raise InputError(message.format(size=size.write(), stem=self.narrowest))
        self.check(calc, size)
        calc.keep(self)
        calc.keep(size)

    def search(self, calc: Calculation, standard: Iterable[Size], estimate: float | None) -> Size:
        """Start at the estimated area and go up to a size that passes, or down to one that fails."""
        sizes = [size for size in standard if exact(min(size.sides.values())) >= exact(self.narrowest)]
        start = next((i for i, size in enumerate(sizes) if size.area >= (estimate or 0)), len(sizes) - 1)
        made: dict[int, dict[str, Value]] = {}

        def passes(index: int) -> bool:
            made[index] = made.get(index) or self.trial(sizes[index])
            return bool(made[index]["ok"])

        # Under a moment the widest base is not always the safest, so the narrower ones get their turn too.
        order = [*range(max(start, 0), len(sizes)), *range(start)]
        found: int | None = next(filter(passes, order), None)
        if found is None:
            for index in (index for index in sorted(made) if r.R.key not in made[index]):
                self.check(
                    Calculation(), sizes[index]
                )  # It did not get as far as R, so the data are at fault: say how.
            raise InputError(_nothing_passes(sizes, made))
        while found > 0 and passes(found - 1):
            found -= 1
        _record_trials(calc, list(made.values()))
        return sizes[found]

    def choose_strip(self, calc: Calculation, step: float | None, estimate: float | None) -> Size:
        """A precast slab, or a strip cast in multiples of `step`."""
        size = self.search(calc, map(Size, multiples(step) if step else f.SLAB_WIDTHS), estimate)
        slabs = f.SLAB_SOURCE if size.b <= f.WIDEST_CONFIRMED_SLAB else f.SLAB_SOURCE.rated(Status.UNCONFIRMED)
        return Size(adopt_side(calc, "b", size.b, None if step else slabs))


def adopt_side(calc: Calculation, side: str, value: float, source: Source | None = None) -> float:
    return calc.take(q.b if side == "b" else q.l, value, _SMALLEST, source=source)


def multiples(step: float, most: float = f.WIDEST_CAST) -> list[float]:
    """Sizes from 0.6 m, the narrowest base that is built."""
    first, last = math.ceil(exact(f.SLAB_WIDTHS[0] / step)), math.floor(exact(most / step))
    return [exact(count * step) for count in range(first, last + 1)]


def _record_trials(calc: Calculation, trials: Sequence[dict[str, Value]]) -> None:
    shown = trials if len(trials) <= _MOST_TRIALS_SHOWN else [trials[0], *trials[1 - _MOST_TRIALS_SHOWN :]]
    every: list[Subject] = [q.b, q.l, r.R, q.p, f.p_limit, f.p_max, f.p_min, m.p_corner, m.p_corner_limit, q.ok]
    columns = [column for column in every if any(column.key in trial for trial in shown)]
    title = Text("Подбор размеров", "Trial sizes")
    if len(shown) < len(trials):
        title += Text(": первая и последние попытки", ": the first and the last ones")
    calc.table("trials", title, columns, [[trial.get(column.key) for column in columns] for trial in shown])


def _nothing_passes(sizes: Sequence[Size], made: dict[int, dict[str, Value]]) -> Text:
    message = Text("Ни один типовой фундамент не несёт эту нагрузку. ", "No standard footing carries this load. ")
    if not sizes:
        return message + Text(
            "Стена или подколонник шире самой большой типовой подошвы: задайте b сами.",
            "The wall or pedestal is wider than the largest standard base: give b yourself.",
        )
    last = made[len(sizes) - 1]
    figures = (
        x for x in (q.p, r.R, f.p_max, f.p_limit, m.p_corner, m.p_corner_limit, f.eccentricity, f.core) if x.key in last
    )
    values = Text.join("; ", (Text.same(f"{x.symbol} = ") + x.write(float(last[x.key])) for x in figures))
    return message + Text(
        "Не проходит и самый большой, {size}: {values}. Уменьшите нагрузку, заглубите подошву, выберите более "
        "прочный слой или задайте размеры подошвы сами.",
        "Even the largest, {size}, fails: {values}. Reduce the load, deepen the base, choose a stronger layer "
        "or give the size of the base yourself.",
    ).format(size=sizes[-1].write(), values=values)
