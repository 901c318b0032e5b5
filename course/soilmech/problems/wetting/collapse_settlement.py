"""Collapse under own weight from strains measured down a borehole (textbook example 4.3)."""

from soilmech.norms import quantities as q
from soilmech.norms.curves import measured_curve
from soilmech.norms.wetting import collapse as norm
from soilmech.problems.data_review import refuse_dropped
from soilmech.problems.deviations import declared_in
from soilmech.problems.inputs import rising
from soilmech.problems.registry import problem
from soilmech.problems.wetting import mistakes
from soilmech.problems.wetting.collapse_sum import (
    StrainAtDepth,
    Stratum,
    given_start,
    record_collapse,
    record_no_collapse,
)
from soilmech.steps import Calculation, Given, compare, exact
from soilmech.text import Text

_COLLAPSES_EARLY = Text(
    "На глубине {depths} м данные противоречат друг другу: σ_zg < p_sl, а ε_sl уже больше 0,01. Границу зоны здесь "
    "определяет p_sl, и эти отсчёты выше неё в сумму не входят.",
    "At a depth of {depths} m the data contradict each other: σ_zg < p_sl, yet ε_sl is above 0.01 already. Here p_sl "
    "sets the top of the zone, and these readings above it are not summed.",
)
_EPS_START = norm.eps_sl.named("eps_start", "ε_sl,0", Text("просадочность на глубине z_0", "collapse strain at z_0"))


@problem(
    "collapse-settlement",
    Text("Просадка от собственного веса грунта", "Collapse under the soil's own weight"),
    deviations=declared_in(mistakes),
)
def collapse_settlement(calc: Calculation, given: Given) -> None:
    depths = rising(given, norm.depth)
    strains = given.series(norm.eps_sl, length=len(depths))
    stresses = rising(given, q.sigma_zg, length=len(depths))
    thresholds = given.series(norm.p_sl, length=len(depths))
    log = [StrainAtDepth(*row) for row in zip(depths, stresses, strains, strict=True)]
    start = given_start(given, depths[-1])
    if start is None:
        start = _record_start(calc, log, thresholds)
    if start is not None and (
        early := [row.depth for row, p_sl in zip(log, thresholds, strict=True) if _contradicts(row, p_sl, start)]
    ):
        calc.note(_COLLAPSES_EARLY.format(depths=Text.join("; ", map(Text.number, early))))
    zones = []
    if start is None or exact(start - depths[-1]) >= 0:
        record_no_collapse(calc, given)
    else:
        zones.append([_first_reading(calc, log, start), *(row for row in log if exact(row.depth - start) > 0)])
        _review(calc, [pair for pair in zip(log, thresholds, strict=True) if exact(pair[0].depth - start) > 0])
        record_collapse(calc, given, zones, depths[-1])
    calc.keep(Stratum([(0, 0), *zip(stresses, depths, strict=True)], [[*zip(thresholds, depths, strict=True)]], zones))
    refuse_dropped(given)


def _contradicts(row: StrainAtDepth, p_sl: float, start: float) -> bool:
    return row.depth < start and row.sigma_zg < p_sl and row.eps_sl > norm.THRESHOLD


def _record_start(calc: Calculation, log: list[StrainAtDepth], thresholds: list[float]) -> float | None:
    """Where σ_zg first reaches p_sl; both vary linearly between the rows."""
    above, p_above = StrainAtDepth(0, 0, 0), thresholds[0]
    for row, p_sl in zip(log, thresholds, strict=True):
        if exact(row.sigma_zg - p_sl) >= 0:
            return calc.formula(
                norm.START_BETWEEN_ROWS,
                z_1=above.depth,
                z_2=row.depth,
                p_1=p_above,
                p_2=p_sl,
                sigma_1=above.sigma_zg,
                sigma_2=row.sigma_zg,
            )
        above, p_above = row, p_sl
    return None


def _first_reading(calc: Calculation, log: list[StrainAtDepth], start: float) -> StrainAtDepth:
    if above_log := compare(norm.start_depth.of(start), "<", norm.depth.of(log[0].depth)):
        reason = Text("выше образцов нет: берём верхний", "no sample is higher, so the top one is used")
        strain = calc.take(_EPS_START, log[0].eps_sl, reason, above_log)
        return StrainAtDepth(start, log[0].sigma_zg * start / log[0].depth, strain)
    title = Text("Просадочность по глубине", "Collapse strain with depth")
    strains = measured_curve(_EPS_START, title, norm.METHOD, norm.depth, ((row.depth, row.eps_sl) for row in log))
    stresses = measured_curve(q.sigma_zg, title, norm.METHOD, norm.depth, ((row.depth, row.sigma_zg) for row in log))
    return StrainAtDepth(start, stresses.read(start).value, calc.read(strains, start))


def _review(calc: Calculation, zone: list[tuple[StrainAtDepth, float]]) -> None:
    if stable := [row.depth for row, p_sl in zone if row.sigma_zg < p_sl or row.eps_sl < norm.THRESHOLD]:
        doubt = Text(
            "На глубине {depths} м σ_zg < p_sl или ε_sl < 0,01. Эти точки оставлены в сумме, что идёт в запас.",
            "At a depth of {depths} m, σ_zg < p_sl or ε_sl < 0.01. These points stay in the sum, on the safe side.",
        )
        calc.warn(doubt.format(depths=Text.join("; ", map(Text.number, stable))))
