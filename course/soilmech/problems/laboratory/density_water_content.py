"""Density, water content and particle density from weighings (laboratory work 4)."""

from soilmech.errors import InputError
from soilmech.norms.identification import phases
from soilmech.norms.laboratory import parallel
from soilmech.norms.laboratory import weighing as m
from soilmech.norms.laboratory.parallel import Parallel
from soilmech.norms.quantities import T_w
from soilmech.problems.deviations import declared_in
from soilmech.problems.laboratory import mistakes
from soilmech.problems.laboratory.journal import average, conclude, each_of, require_rising, stated
from soilmech.problems.registry import problem
from soilmech.steps import Calculation, Given, exact
from soilmech.text import Text

_TINS = {
    parallel.WATER_CONTENT: ("tins", "tin", Text("природная влажность", "natural water content")),
    parallel.LIQUID_LIMIT: ("liquid_tins", "liquid", Text("граница текучести", "liquid limit")),
    parallel.PLASTIC_LIMIT: ("plastic_tins", "plastic", Text("граница раскатывания", "plastic limit")),
}
_EMPTY_JOURNAL = Text(
    "Журнал пуст: задайте хотя бы один из списков rings, waxed, tins, pycnometers.",
    "The journal is empty: give at least one of the lists rings, waxed, tins, pycnometers.",
)
_LEAKED = Text(
    "в воде образец потяжелел больше чем на 0,02 г: оболочка пропускает воду. Уберите его из журнала и повторите опыт.",
    "the sample gained more than 0.02 g in water, so its coat leaks. Take it out of the journal and repeat the test.",
)


def work_up_tins(calc: Calculation, given: Given, rule: Parallel) -> float:
    """A water content, natural or at a limit, by drying."""
    key, prefix, title = _TINS[rule]

    def one_tin(part: Calculation, item: Given) -> float:
        masses = {mass.key: item.number(mass) for mass in (m.tin, m.wet, m.dry)}
        require_rising(item, m.tin, m.dry)
        if masses["wet"] != masses["dry"]:
            require_rising(item, m.dry, m.wet)
        return part.formula(m.WATER_CONTENT, rule.each, **masses)

    heading = Text("Бюкс {number}", "Tin {number}")
    if rule is not parallel.WATER_CONTENT:
        heading += Text.same(" ({limit})").format(limit=title)
    return average(calc, rule, each_of(calc, given.records(key, title), prefix, heading, one_tin))


def work_up_density(calc: Calculation, given: Given) -> float | None:
    """By cutting rings, by waxed samples or by both; None if the journal has neither."""
    values = []
    if given.has("rings"):
        rings = given.records("rings", Text("режущие кольца", "cutting rings"))
        values += each_of(calc, rings, "ring", Text("Кольцо {number}", "Ring {number}"), _ring)
    if given.has("waxed"):
        rho_w, rho_p = _water_density(calc, given), given.number(m.rho_p, m.WAX_DENSITY)
        samples = given.records("waxed", Text("парафинированные образцы", "waxed samples"))
        title = Text("Парафинированный образец {number}", "Waxed sample {number}")
        values += each_of(calc, samples, "waxed", title, lambda part, item: _waxed(part, item, rho_w, rho_p))
    if not values:
        return None
    return average(calc, parallel.SAND_DENSITY if given.flag(m.IS_SAND) else parallel.CLAY_DENSITY, values)


def work_up_pycnometers(calc: Calculation, given: Given) -> float | None:
    if not given.has("pycnometers"):
        return None
    rho_w = _water_density(calc, given)
    flasks = given.records("pycnometers", Text("пикнометры", "pycnometers"))
    title = Text("Пикнометр {number}", "Pycnometer {number}")
    values = each_of(calc, flasks, "pycnometer", title, lambda part, item: _pycnometer(part, item, rho_w))
    return average(calc, parallel.PARTICLE_DENSITY, values)


def record_unit_weight(calc: Calculation, given: Given, rho: float) -> None:
    calc.formula(m.UNIT_WEIGHT, rho=rho, g=given.number(m.g, m.GRAVITY))


@problem(
    "density-water-content",
    Text("Плотность и влажность грунта", "Density and water content of a soil"),
    deviations=declared_in(mistakes),
)
def density_water_content(calc: Calculation, given: Given) -> None:
    rho = work_up_density(calc, given)
    w = work_up_tins(calc, given, parallel.WATER_CONTENT) if given.has("tins") else None
    rho_s = work_up_pycnometers(calc, given)
    if rho is None and w is None and rho_s is None:
        given.unused()  # A misspelt key is the likelier cause, and has its own message.
        raise InputError(_EMPTY_JOURNAL)
    if rho is not None:
        derived = calc.part(None, Text("Производные характеристики", "Derived properties"))
        record_unit_weight(derived, given, rho)
        if w is not None:
            derived.formula(phases.DRY_DENSITY, rho=rho, w=w)
    conclude(calc, stated(calc, "rho", "gamma", "w", "rho_d", "rho_s"), reliability(calc))


def reliability(calc: Calculation) -> Text:
    """What the checks of the parallel determinations came to; nothing if there were none."""
    checks = {key.removesuffix("_ok"): step.value for key, step in calc.steps.items() if key.endswith("_ok")}
    if failed := [key for key, is_ok in checks.items() if not is_ok]:
        message = Text("Нужны дополнительные определения: {values}", "More determinations are needed for {values}")
        return message.format(values=stated(calc, *failed))
    passed = Text("Параллельные определения в допуске", "The parallel determinations are within tolerance")
    return passed if checks else Text.same("")


def _water_density(calc: Calculation, given: Given) -> float:
    if m.rho_w.key in calc.steps:
        return float(calc.steps[m.rho_w.key].value)
    if not given.has(m.rho_w) and given.has(T_w):
        return calc.read(m.WATER_DENSITY, given.number(T_w))
    return given.number(m.rho_w, phases.WATER_DENSITY)


def _ring(part: Calculation, item: Given) -> float:
    volume = item.number(m.V_cm3)
    require_rising(item, m.ring, m.full)
    masses = {"ring": item.number(m.ring), "full": item.number(m.full), "plates": item.number(m.plates, 0)}
    return part.formula(m.RING_DENSITY, parallel.CLAY_DENSITY.each, **masses, V_cm3=volume)


def _waxed(part: Calculation, item: Given, rho_w: float, rho_p: float) -> float:
    require_rising(item, m.bare, m.coated)
    if not item.has(m.in_water) and item.has(m.vessel):
        require_rising(item, m.vessel, m.immersed)
        formula, weighed = m.WAXED_DENSITY_BY_VESSEL, [m.vessel, m.immersed]
    else:
        require_rising(item, m.in_water, m.coated)
        formula, weighed = m.WAXED_DENSITY, [m.in_water]
    masses = {mass.key: item.number(mass) for mass in (m.bare, m.coated, *weighed)}
    if (after := item.optional(m.after)) is not None and exact(after - masses["coated"]) > m.GREATEST_SOAKING_G:
        raise InputError(_LEAKED)
    return part.formula(formula, parallel.CLAY_DENSITY.each, **masses, rho_p=rho_p, rho_w=rho_w)


def _pycnometer(part: Calculation, item: Given, rho_w: float) -> float:
    if not item.has(m.solids) and item.has(m.air_dry):
        solids = part.formula(m.DRY_MASS, air_dry=item.number(m.air_dry), w_g=item.number(m.w_g))
    else:
        solids = item.number(m.solids)
    masses = {mass.key: item.number(mass) for mass in (m.with_soil, m.with_water)}
    require_rising(item, m.with_water, m.with_soil)
    return part.formula(m.PARTICLE_DENSITY, parallel.PARTICLE_DENSITY.each, rho_w=rho_w, solids=solids, **masses)
