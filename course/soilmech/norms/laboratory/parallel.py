"""Parallel determinations: their mean, and how far apart GOST 5180-2015 lets them lie."""

from dataclasses import dataclass, replace

from soilmech.norms import quantities as q
from soilmech.norms.loader import load_rows
from soilmech.norms.sources import DEFINITION, GOST_5180
from soilmech.steps import Category, Formula, Interval, Quantity, verdict
from soilmech.text import Text

SOURCE = GOST_5180.at("прил. А", "appendix А")


def mean_of(each: Quantity, result: Quantity) -> Formula:
    return Formula(result, f"total({each.key})/n", (each, q.count), DEFINITION)


@dataclass(frozen=True, eq=False)
class Parallel:
    """How one characteristic is averaged and checked."""

    each: Quantity
    mean: Formula
    spread: Formula
    tolerance: Quantity
    tolerances: dict[Interval, float]
    """By the mean value."""
    outcome: Category[bool]


def _parallel(quantity: Quantity, table: str) -> Parallel:
    key, symbol = quantity.key, quantity.symbol
    indexed = f"{symbol}{',' if '_' in symbol else '_'}"
    each = replace(quantity, symbol=f"{indexed}i", digits=3)
    difference = replace(each, range="[0, inf)")
    spread = Text("расхождение параллельных определений {x}", "spread of the parallel determinations of {x}")
    ends = tuple(each.named(end, indexed + short) for end, short in (("highest", "max"), ("lowest", "min")))
    rows = (row for row in load_rows("parallel_tolerances.csv") if row["table"] == table)
    return Parallel(
        each,
        mean_of(each, quantity),
        Formula(
            difference.named(f"{key}_spread", f"Δ{symbol}", spread.format(x=symbol)),
            "highest - lowest",
            ends,
            DEFINITION,
        ),
        difference.named(f"{key}_tolerance", "r", Text("допустимая разница", "permitted difference")),
        {Interval.parse(row["interval"]): float(row["r"]) for row in rows},
        verdict(
            f"{key}_ok",
            Text("сходимость определений {x}", "agreement of the determinations of {x}").format(x=symbol),
            Text("в допуске", "within tolerance"),
            Text("вне допуска", "out of tolerance"),
        ),
    )


WATER_CONTENT = _parallel(q.w, "w")
LIQUID_LIMIT = _parallel(q.w_L, "w_L")
PLASTIC_LIMIT = _parallel(q.w_p, "w_p")
CLAY_DENSITY = _parallel(q.rho, "rho:clayey")
SAND_DENSITY = replace(CLAY_DENSITY, tolerances=_parallel(q.rho, "rho:sand").tolerances)
PARTICLE_DENSITY = _parallel(q.rho_s, "rho_s")
