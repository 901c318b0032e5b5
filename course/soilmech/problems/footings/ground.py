"""The soil under a base and the factors of its design resistance R, which every footing problem builds on."""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from typing import Self

from soilmech.errors import InputError
from soilmech.norms import quantities as q
from soilmech.norms.footings import resistance as r
from soilmech.norms.identification import clay, sand
from soilmech.norms.properties import moduli
from soilmech.problems.data_review import review_number
from soilmech.problems.footings.equivalent_footing import Load
from soilmech.steps import Calculation, Comparison, Formula, Given, Quantity, compare, exact
from soilmech.steps.comparison import within
from soilmech.text import Text

_WATER_MATTERS = Text(
    "Подземные воды (water_depth) стоят выше глубины {depth} и уменьшают сопротивление. Задайте gamma_below и "
    "gamma_above с учётом взвешивания и уберите water_depth либо, если задача это позволяет, "
    "опишите грунт списком layers.",
    "The groundwater (water_depth) stands above a depth of {depth}, and lowers the resistance. Give gamma_below and "
    "gamma_above with buoyancy and remove water_depth, or list the ground as layers if the problem has them.",
)
_WATER_IS_DEEP = Text(
    "Подземные воды стоят ниже {depth} и на сопротивление не влияют.",
    "The groundwater lies below {depth}, and does not affect the resistance.",
)
_SAND_OR_CLAY = Text(
    "Грунт назван и песком (sand), и глинистым (soil). Оставьте что-то одно.",
    "The soil is named both a sand (sand) and a clayey soil (soil). Keep one of the two.",
)


@dataclass(frozen=True)
class Ground:
    """All that R depends on but the width: the inputs of its formula by key."""

    terms: Mapping[str, float]

    def at(self, **terms: float) -> Self:
        return replace(self, terms={**self.terms, **terms})

    def under(self, calc: Calculation, b: float) -> "Ground":
        """The uniform ground that stands for this one under a base of this width."""
        return self

    def check_below(self, calc: Calculation, load: Load) -> list[Comparison]:
        """Record the check of each weaker layer below the bearing one, and give its condition."""
        return []

    def record_resistance(
        self, calc: Calculation, b: float, formula: Formula = r.RESISTANCE, in_basement: Formula = r.BASEMENT_RESISTANCE
    ) -> float:
        is_narrow = compare(formula.quantities["b"].of(b), "<", r.WIDE_BASE)
        if is_narrow:
            k_z = calc.take(
                r.k_z, 1, Text("ширина меньше 10 м", "the base is under 10 m wide"), is_narrow, source=r.SOURCE
            )
        else:
            k_z = calc.formula(r.WIDTH_FACTOR, b=b)
        return calc.formula(in_basement if "d_b" in self.terms else formula, b=b, k_z=k_z, **self.terms)


def read_ground(calc: Calculation, given: Given, unit_weight: Quantity = r.gamma_below) -> Ground:
    """The soil under the base and the factors, given or looked up. The caller adds the depths with `at`."""
    phi = given.number(q.phi)
    soil = {"c": given.number(q.c), "gamma_below": given.number(unit_weight)}
    return Ground(soil | read_factors(calc, given, given) | strength_factors(calc, phi))


def strength_factors(calc: Calculation, phi: float) -> dict[str, float]:
    return {key: calc.read(table, phi) for key, table in r.FACTORS.items()}


def describes_soil(given: Given) -> bool:
    """Whether these data are enough for the service factor of the soil."""
    return given.has(r.gamma_c1) or given.has(r.SOIL_GROUP) or given.has(sand.SAND) or given.has(q.I_L)


def read_factors(calc: Calculation, building: Given, soil: Given, *, is_bearing: bool = True) -> dict[str, float]:
    """γ_c1, γ_c2 and k. A γ_c2 that is given for the building holds only for the soil that it stands on."""
    if soil is building:
        # A name belongs in the statement and the drawing even where the factors are given.
        names = [soil.choice(name) for name in filter(soil.has, (moduli.SOIL, sand.SAND))]
        if len(names) > 1 and names[0] in clay.SOIL.terms:
            raise InputError(_SAND_OR_CLAY)
    gamma_c1 = soil.optional(r.gamma_c1)
    gamma_c2 = soil.optional(r.gamma_c2) or (building.optional(r.gamma_c2) if is_bearing else None)
    if gamma_c2 is None and building.flag(r.FLEXIBLE):
        gamma_c2 = calc.take(r.gamma_c2, 1, Text("здание гибкое", "the building is flexible"), source=r.SERVICE_SOURCE)
    elif gamma_c2 is None and not is_bearing and (gamma_c1 or not building.has(r.length_to_height)):
        gamma_c2 = calc.take(
            r.gamma_c2, 1, Text("для этого слоя не задан; в запас", "not given for this layer; to be safe")
        )
    elif gamma_c2 is not None and building.flag(r.FLEXIBLE):
        review_number(calc, r.gamma_c2, gamma_c2, 1, r.FLEXIBLE.key, within=0, used=gamma_c2)
    if gamma_c2 is None and not building.has(r.length_to_height):
        raise InputError(
            Text(
                "Не задан коэффициент gamma_c2. Укажите его, либо length_to_height (L/H) жёсткого здания, "
                "либо flexible = true для гибкого.",
                "Missing: the factor gamma_c2. Give it, or length_to_height (L/H) of a rigid building, "
                "or flexible = true for a flexible one.",
            )
        )
    if gamma_c1 is None or gamma_c2 is None:
        group = _soil_group(calc, soil)
        gamma_c1 = gamma_c1 or calc.read(r.GAMMA_C1, group)
        gamma_c2 = gamma_c2 or _rigid_building_factor(calc, group, building.number(r.length_to_height))
    return {"gamma_c1": gamma_c1, "gamma_c2": gamma_c2, "k": _reliability(calc, building)}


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
    if (k := given.optional(r.k)) is not None:
        if given.has(r.STRENGTH_FROM):
            review_number(
                calc, r.k, k, r.RELIABILITY[given.choice(r.STRENGTH_FROM)], r.STRENGTH_FROM.key, within=0, used=k
            )
        return k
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


def pass_deep_water(calc: Calculation, given: Given, d: float, b: float) -> None:
    """Accept a water level below the soil that R depends on. A higher one is left unread, and so refused."""
    if "layers" in given.entries or not given.has(q.water_depth):
        return
    z_R = (r.AVERAGING_DEPTH if b < r.WIDE_BASE else r.AVERAGING_DEPTH_OF_RAFT)(b=b)
    if exact(given.number(q.water_depth) - d - z_R) < 0:
        raise InputError(_WATER_MATTERS.format(depth=q.d.write(d + z_R)))
    calc.note(_WATER_IS_DEEP.format(depth=q.d.write(d + z_R)))
