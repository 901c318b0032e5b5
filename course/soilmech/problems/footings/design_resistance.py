"""The design resistance R for a given width and depth, which every footing problem builds on."""

from collections.abc import Mapping
from dataclasses import dataclass, replace

from soilmech.errors import InputError
from soilmech.norms import quantities as q
from soilmech.norms.footings import resistance as r
from soilmech.norms.identification import sand
from soilmech.norms.properties import moduli
from soilmech.problems.deviations import declared_in
from soilmech.problems.footings import mistakes
from soilmech.problems.footings.basement_depths import record_depths
from soilmech.problems.registry import problem
from soilmech.steps import Calculation, Formula, Given, Quantity, compare
from soilmech.steps.comparison import within
from soilmech.text import Text


@dataclass(frozen=True)
class Ground:
    """All that R depends on but the width: the inputs of its formula by key."""

    terms: Mapping[str, float]

    def at(self, **terms: float) -> "Ground":
        return replace(self, terms={**self.terms, **terms})

    def record_resistance(self, calc: Calculation, b: float, formula: Formula = r.RESISTANCE) -> float:
        is_narrow = compare(formula.quantities["b"].of(b), "<", r.WIDE_BASE)
        if is_narrow:
            k_z = calc.take(
                r.k_z, 1, Text("ширина меньше 10 м", "the base is under 10 m wide"), is_narrow, source=r.SOURCE
            )
        else:
            k_z = calc.formula(r.WIDTH_FACTOR, b=b)
        return calc.formula(r.BASEMENT_RESISTANCE if "d_b" in self.terms else formula, b=b, k_z=k_z, **self.terms)


def read_ground(calc: Calculation, given: Given, unit_weight: Quantity = r.gamma_below) -> Ground:
    """The soil under the base and the factors, given or looked up. The caller adds the depths with `at`."""
    phi = given.number(q.phi)
    soil = {"c": given.number(q.c), "gamma_below": given.number(unit_weight)}
    factors = _service_factors(calc, given) | {"k": _reliability(calc, given)}
    return Ground(soil | factors | {key: calc.read(table, phi) for key, table in r.FACTORS.items()})


def _service_factors(calc: Calculation, given: Given) -> dict[str, float]:
    for name in filter(given.has, (moduli.SOIL, sand.SAND)):
        given.choice(name)  # A name belongs in the statement and the drawing even where the factors are given.
    gamma_c1, gamma_c2 = given.optional(r.gamma_c1), given.optional(r.gamma_c2)
    if gamma_c2 is None and given.flag(r.FLEXIBLE):
        gamma_c2 = calc.take(r.gamma_c2, 1, Text("здание гибкое", "the building is flexible"), source=r.SERVICE_SOURCE)
    if gamma_c1 is not None and gamma_c2 is not None:
        return {"gamma_c1": gamma_c1, "gamma_c2": gamma_c2}
    if gamma_c2 is None and not given.has(r.length_to_height):
        raise InputError(
            Text(
                "Не задан коэффициент gamma_c2. Укажите его, либо length_to_height (L/H) жёсткого здания, "
                "либо flexible = true для гибкого.",
                "Missing: the factor gamma_c2. Give it, or length_to_height (L/H) of a rigid building, "
                "or flexible = true for a flexible one.",
            )
        )
    group = _soil_group(calc, given)
    return {
        "gamma_c1": gamma_c1 or calc.read(r.GAMMA_C1, group),
        "gamma_c2": gamma_c2 or _rigid_building_factor(calc, group, given.number(r.length_to_height)),
    }


def _rigid_building_factor(calc: Calculation, group: str, ratio: float) -> float:
    column = min(max(ratio, r.SHORT_BUILDING), r.LONG_BUILDING)
    if column != ratio:
        calc.note(
            Text(
                "Крайние столбцы таблицы γ_c2 действуют для всех L/H ≤ 1,5 и L/H ≥ 4.",
                "The end columns of the γ_c2 table hold for every L/H ≤ 1.5 and L/H ≥ 4.",
            )
        )
    return calc.read(r.GAMMA_C2, group, column)


def _soil_group(calc: Calculation, given: Given) -> str:
    if given.has(r.SOIL_GROUP):
        return given.choice(r.SOIL_GROUP)
    if given.has(sand.SAND):
        return calc.decide(r.SOIL_GROUP, _sand_group(given), source=r.SERVICE_SOURCE)
    if given.has(q.I_L):
        I_L = given.number(q.I_L)
        group, band = next(item for item in r.CLAYEY_GROUPS.items() if I_L in item[1])
        return calc.decide(r.SOIL_GROUP, group, within(q.I_L.of(I_L), band), source=r.SERVICE_SOURCE)
    raise InputError(
        Text(
            "Задайте gamma_c1 и gamma_c2 или опишите грунт, чтобы взять их из таблицы: I_L для глинистого, "
            "sand для песка или строку таблицы soil_group.",
            "Give gamma_c1 and gamma_c2, or describe the soil to have them looked up: I_L for a clayey soil, "
            "sand for a sand, or the table row soil_group.",
        )
    )


def _sand_group(given: Given) -> str:
    kind = given.choice(sand.SAND)
    is_loose = given.choice(sand.DENSITY, "medium_dense") == "loose"
    needs_saturation = given.has(sand.SATURATION) or (kind == "silty" and not is_loose)
    is_saturated = needs_saturation and given.choice(sand.SATURATION) == "saturated"
    if is_loose:
        return "loose_sand"
    if kind == "silty":
        return "saturated_silty_sand" if is_saturated else "silty_sand"
    return "fine_sand" if kind == "fine" else "coarse"


def _reliability(calc: Calculation, given: Given) -> float:
    if given.has(r.k):
        return given.number(r.k)
    if not given.has(r.STRENGTH_FROM):
        raise InputError(
            Text(
                "Не задан коэффициент надёжности k: 1, если φ и c получены испытаниями, и 1,1, если взяты из таблиц. "
                "Вместо него можно указать strength_from: tests или tables.",
                "Missing: the reliability factor k, which is 1 if φ and c come from tests and 1.1 if from tables. "
                "You may give strength_from instead: tests or tables.",
            )
        )
    origin = given.choice(r.STRENGTH_FROM)
    reason = Text("φ и c взяты {origin}", "φ and c come from {origin}").format(origin=r.STRENGTH_FROM.write(origin))
    return calc.take(r.k, r.RELIABILITY[origin], reason, source=r.SOURCE)


@problem(
    "design-resistance",
    Text("Расчётное сопротивление грунта основания", "Design resistance of the ground"),
    deviations=declared_in(mistakes),
)
def design_resistance(calc: Calculation, given: Given) -> None:
    b, d, gamma_above = given.number(q.b), given.optional(q.d), given.number(r.gamma_above)
    ground = read_ground(calc, given).at(gamma_above=gamma_above)
    ground.at(**record_depths(calc, given, d, gamma_above)).record_resistance(calc, b)
