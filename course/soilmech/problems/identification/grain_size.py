"""Grain-size composition, and the kind of sand that it makes."""

import math
from dataclasses import dataclass
from itertools import pairwise

from soilmech.errors import InputError
from soilmech.norms.identification import sand
from soilmech.steps import Calculation, Comparison, Given, compare, exact
from soilmech.text import Text

# Laboratories round each fraction, so a few percent may go missing: the textbook's own sample adds up to 98 %.
_WARN_BEYOND_PERCENT = 1
_REFUSE_BEYOND_PERCENT = 5


@dataclass(frozen=True)
class Fraction:
    from_mm: float
    to_mm: float
    """Infinite for a top fraction such as "over 2 mm"."""
    percent: float

    @property
    def label(self) -> Text:
        """The coarser size first, as laboratory journals write it."""
        if math.isinf(self.to_mm):
            return Text.same("> ") + Text.number(self.from_mm)
        if not self.from_mm:
            return Text.same("< ") + Text.number(self.to_mm)
        return Text.join("–", map(Text.number, (self.to_mm, self.from_mm)))


@dataclass(frozen=True)
class GrainSizes:
    fractions: tuple[Fraction, ...]
    """From the coarsest to the finest."""

    def surely_above(self, size_mm: float) -> float:
        return math.fsum(part.percent for part in self.fractions if part.from_mm >= size_mm)

    def share_across(self, size_mm: float) -> float:
        """The share that may lie on either side of a size, for want of a sieve there."""
        return math.fsum(part.percent for part in self.fractions if part.from_mm < size_mm < part.to_mm)

    def shares_above(self, size_mm: float) -> list[float]:
        for fraction in self.fractions:
            if fraction.from_mm < size_mm < fraction.to_mm and fraction.percent:
                message = Text(
                    "Гранулометрический состав: нужна граница {size} мм, а она попадает внутрь фракции {range} мм. "
                    "Разделите эту фракцию.",
                    "Grading: the size {size} mm is needed, but it falls inside the fraction {range} mm. Split it.",
                )
                raise InputError(message.format(size=float(size_mm), range=fraction.label))
        return [fraction.percent for fraction in self.fractions if fraction.from_mm >= size_mm]


def read_grain_sizes(calc: Calculation, given: Given) -> GrainSizes:
    """The `grading` list of `from_mm`, `to_mm` and `percent`, checked to be one whole sample."""
    items = given.records("grading", Text("гранулометрический состав", "grading"))
    fractions = sorted(map(_read_fraction, items), key=lambda fraction: -fraction.from_mm)
    for upper, lower in pairwise(fractions):
        if lower.to_mm > upper.from_mm:
            message = Text(
                "Гранулометрический состав: фракции {lower} мм и {upper} мм перекрываются.",
                "Grading: the fractions {lower} mm and {upper} mm overlap.",
            )
            raise given.error(message.format(lower=lower.label, upper=upper.label))
    total = exact(math.fsum(fraction.percent for fraction in fractions))
    message = Text(
        "Гранулометрический состав: сумма фракций {total} %, а должна быть 100 %.",
        "Grading: the fractions add up to {total} %, not 100 %.",
    ).format(total=total)
    if abs(total - 100) > _REFUSE_BEYOND_PERCENT:
        raise given.error(message)
    if abs(total - 100) > _WARN_BEYOND_PERCENT:
        calc.warn(message + Text(" Содержания взяты без поправки.", " The shares are used as given."))
    return GrainSizes(tuple(fractions))


def name_sand(calc: Calculation, grain_sizes: GrainSizes) -> str:
    """Go down the table of sands until a row fits."""
    evidence: list[Comparison] = []
    name = None
    for rule in sand.GRADING_RULES:
        # The three upper sums are always reported; the last only if it has to decide.
        if name and rule is sand.GRADING_RULES[-1]:
            break
        quantity = sand.coarser(rule.size_mm)
        share = calc.formula(sand.COARSER, quantity, percent=grain_sizes.shares_above(rule.size_mm))
        if not evidence:
            _require_sand(share)
        if name is None:
            evidence.append(compare(quantity.of(share), rule.sign, rule.percent))
            name = rule.sand if evidence[-1] else None
    return calc.decide(sand.SAND, name or "silty", *evidence, source=sand.GRADING_SOURCE)


def _read_fraction(item: Given) -> Fraction:
    fraction = Fraction(item.number(sand.from_mm), item.optional(sand.to_mm) or math.inf, item.number(sand.percent))
    if fraction.from_mm >= fraction.to_mm:
        raise item.error(Text("размер from_mm должен быть меньше to_mm.", "the size from_mm must be less than to_mm."))
    return fraction


def _require_sand(gravel_percent: float) -> None:
    if exact(gravel_percent) > sand.GRAVEL_SOIL_PERCENT:
        message = Text(
            "Частиц крупнее 2 мм {share} %, больше половины: это крупнообломочный грунт, а не песок.",
            "Particles coarser than 2 mm make up {share} %, over half: this is a gravel or coarser soil, not a sand.",
        )
        raise InputError(message.format(share=gravel_percent))
