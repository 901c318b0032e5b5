"""Compressibility and collapse from the journal of an oedometer test (laboratory work 7)."""

from dataclasses import dataclass
from itertools import pairwise
from statistics import fmean
from typing import Literal

from soilmech.errors import InputError
from soilmech.norms import quantities as q
from soilmech.norms.curves import measured_curve
from soilmech.norms.identification import clay
from soilmech.norms.identification.varieties import VARIETIES
from soilmech.norms.laboratory import oedometer
from soilmech.norms.properties import moduli
from soilmech.problems.deviations import declared_in
from soilmech.problems.laboratory import mistakes
from soilmech.problems.laboratory.journal import conclude, stated
from soilmech.problems.registry import problem
from soilmech.steps import Calculation, Given, Source, exact
from soilmech.text import Text

Branch = Literal["loading", "soaked", "unloading"]
BRANCHES: dict[Branch, Text] = {
    "loading": Text("нагружение", "loading"),
    "soaked": Text("после замачивания", "after soaking"),
    "unloading": Text("разгрузка", "unloading"),
}
_COLLAPSIBILITY = VARIETIES["collapsibility"].scale
_JOURNAL = Text("журнал, среднее по индикаторам", "journal, mean of the gauges")

_DISORDER = Text(
    "Давления p_MPa: после {before} идёт {after}. Они должны сначала расти, а при разгрузке только убывать. "
    "Повторяется лишь давление замачивания, и его нужно указать в soaked_at.",
    "Pressures p_MPa: {after} follows {before}. They must rise first, and only fall during unloading. "
    "Only the pressure at soaking is repeated, and soaked_at must name it.",
)
_NOT_SOAKED = Text(
    "Давление замачивания soaked_at = {p} МПа должно стоять в p_MPa два раза подряд: до замачивания и после.",
    "The pressure at soaking, soaked_at = {p} MPa, must stand twice running in p_MPa: before soaking and after.",
)
_ROSE = Text(
    "При p = {p} МПа сжатие образца меньше, чем на предыдущей ступени. Отсчёты должны идти нарастающим итогом.",
    "At p = {p} MPa the specimen is less compressed than at the step before. The readings must be running totals.",
)
_NO_VOIDS_LEFT = Text(
    "Сжатие {dh} мм больше, чем позволяют поры образца высотой {h_0} мм при e_0 = {e_0}. Отсчёты нужны в миллиметрах.",
    "A compression of {dh} mm is more than the voids allow in a specimen {h_0} mm high with e_0 = {e_0}. "
    "The readings must be in millimetres.",
)
_BAD_INTERVAL = Text(
    "Нужно p_1 < p_2 ≤ {top} МПа: на этом давлении кончается нагружение при природной влажности. "
    "Сейчас p_1 = {p_1}, p_2 = {p_2}.",
    "The interval needs p_1 < p_2 ≤ {top} MPa, where loading at the natural water content ends. "
    "It is now p_1 = {p_1}, p_2 = {p_2}.",
)
_RIGID = Text(
    "Между p_1 и p_2 отсчёты не изменились, и модуль найти нельзя. Расширьте интервал.",
    "The readings do not change between p_1 and p_2, so there is no modulus. Widen the interval.",
)


@dataclass(frozen=True)
class LoadStage:
    branch: Branch
    p: float
    dh: float
    eps: float
    e: float


def work_up_oedometer(calc: Calculation, given: Given, soil: str | None, e_0: float) -> None:
    """`soil` may be None if the data give β."""
    h_0 = given.number(oedometer.h_0, oedometer.RING_HEIGHT)
    readings = _read_journal(given, h_0, e_0)
    for reading in readings:
        calc.keep(reading)
    columns = (Text("ветвь", "branch"), moduli.p_MPa, oedometer.dh, oedometer.eps, q.e)
    rows = [(BRANCHES[row.branch], Text.number(row.p), row.dh, row.eps, row.e) for row in readings]
    calc.table("journal", Text("Журнал компрессионного испытания", "Journal of the oedometer test"), columns, rows)
    loading = [reading for reading in readings if reading.branch == "loading"]
    part = calc.part(None, Text("Сжимаемость", "Compressibility"))
    m_v = part.formula(
        moduli.VOLUME_COMPRESSIBILITY_BY_INITIAL, m_0=_compressibility(part, given, loading, h_0, e_0), e_0=e_0
    )
    part.classify(moduli.COMPRESSIBILITY_SCALE, m_v)
    if soil is None or given.has(moduli.beta):
        beta = given.number(moduli.beta)
    else:
        # The manual gives β for clayey soils only.
        beta = part.read(moduli.BETA["laboratory" if soil in clay.SOIL.terms else "practice"], soil)
    part.formula(moduli.LABORATORY_MODULUS, beta=beta, m_v=m_v)
    if soaked := [reading for reading in readings if reading.branch == "soaked"]:
        _collapse(calc.part(None, Text("Просадочность", "Collapse")), loading[-1], soaked[0], h_0)


@problem(
    "oedometer-test",
    Text("Сжимаемость и просадочность грунта", "Compressibility and collapse of a soil"),
    deviations=declared_in(mistakes),
)
def oedometer_test(calc: Calculation, given: Given) -> None:
    soil = None if given.has(moduli.beta) and not given.has(moduli.SOIL) else given.choice(moduli.SOIL)
    work_up_oedometer(calc, given, soil, given.number(moduli.e_0))
    stiffness = Text(
        "В интервале {p_1}–{p_2} МПа сжимаемость {kind}: {values}",
        "From {p_1} to {p_2} MPa the compressibility is {kind}: {values}",
    ).format(
        p_1=given.number(moduli.p_1, oedometer.INTERVAL[0]),
        p_2=given.number(moduli.p_2, oedometer.INTERVAL[1]),
        kind=moduli.COMPRESSIBILITY.write(str(calc.steps["compressibility"].value)),
        values=stated(calc, "m_0", "E_k"),
    )
    collapse = Text.same("")
    if step := calc.steps.get("collapsibility"):
        collapse = Text("При {p} МПа грунт {kind}: {value}", "At {p} MPa the soil is {kind}: {value}").format(
            p=given.number(oedometer.soaked_at),
            kind=_COLLAPSIBILITY.category.write(str(step.value)),
            value=stated(calc, "eps_sl"),
        )
    conclude(calc, stiffness, collapse)


def _read_journal(given: Given, h_0: float, e_0: float) -> list[LoadStage]:
    """The journal from the unloaded state, which it may leave out."""
    pressures = given.series(moduli.p_MPa)
    gauges = [given.series(oedometer.gauge_1, length=len(pressures))]
    if given.has(oedometer.gauge_2):
        gauges.append(given.series(oedometer.gauge_2, length=len(pressures)))
    means = [fmean(pair) for pair in zip(*gauges, strict=True)]
    if pressures[0] > 0:
        pressures, means = [0.0, *pressures], [0.0, *means]
    readings = []
    for branch, p, dh in zip(_branches(pressures, given.optional(oedometer.soaked_at)), pressures, means, strict=True):
        eps = oedometer.STRAIN(dh=dh, h_0_mm=h_0)
        readings.append(LoadStage(branch, p, dh, eps, oedometer.VOID_RATIO(e_0=e_0, eps=eps)))
        if exact(readings[-1].e) <= 0:
            raise InputError(_NO_VOIDS_LEFT.format(dh=dh, h_0=h_0, e_0=e_0))
    for before, after in pairwise(readings):
        if after.branch == "loading" and exact(after.dh) < exact(before.dh):
            raise InputError(_ROSE.format(p=after.p))
    return readings


def _branches(pressures: list[float], soaked_at: float | None) -> list[Branch]:
    branches: list[Branch] = ["loading"]
    for before, after in pairwise(map(exact, pressures)):
        if after < before:
            branches.append("unloading")
        elif after > before and branches[-1] != "unloading":
            branches.append(branches[-1])
        elif branches[-1] == "loading" and soaked_at is not None and after == exact(soaked_at):
            branches.append("soaked")
        else:
            raise InputError(_DISORDER.format(before=before, after=after))
    if soaked_at is not None and "soaked" not in branches:
        raise InputError(_NOT_SOAKED.format(p=soaked_at))
    return branches


def _compressibility(calc: Calculation, given: Given, loading: list[LoadStage], h_0: float, e_0: float) -> float:
    p_1, p_2 = map(given.number, (moduli.p_1, moduli.p_2), oedometer.INTERVAL)
    if not exact(p_1) < exact(p_2) <= exact(loading[-1].p):
        raise InputError(_BAD_INTERVAL.format(top=loading[-1].p, p_1=p_1, p_2=p_2))
    points = [(reading.p, exact(reading.dh)) for reading in loading]
    ends = []
    for p, dh, eps, e in (
        (p_1, oedometer.dh_1, oedometer.eps_1, moduli.e_1),
        (p_2, oedometer.dh_2, oedometer.eps_2, moduli.e_2),
    ):
        compression = calc.read(measured_curve(dh, _JOURNAL.capitalised(), Source(_JOURNAL), moduli.p_MPa, points), p)
        strain = calc.formula(oedometer.STRAIN, eps, dh=compression, h_0_mm=h_0)
        ends.append(calc.formula(oedometer.VOID_RATIO, e, e_0=e_0, eps=strain))
    if exact(ends[0]) == exact(ends[1]):
        raise InputError(_RIGID)
    return calc.formula(moduli.COMPRESSIBILITY_COEFFICIENT, e_1=ends[0], e_2=ends[1], p_1=p_1, p_2=p_2)


def _collapse(calc: Calculation, dry: LoadStage, soaked: LoadStage, h_0: float) -> None:
    dh_p, dh_sat = calc.take(oedometer.dh_p, dry.dh, _JOURNAL), calc.take(oedometer.dh_sat, soaked.dh, _JOURNAL)
    calc.classify(_COLLAPSIBILITY, calc.formula(oedometer.COLLAPSE_STRAIN, dh_sat=dh_sat, dh_p=dh_p, h_0_mm=h_0))
