"""Typical mistakes in assessing a site, the textbook's own among them."""

from collections.abc import Mapping
from typing import Any

from soilmech.norms.identification import phases
from soilmech.norms.properties import moduli
from soilmech.norms.properties import tabulated_resistance as resistance
from soilmech.norms.site import rating
from soilmech.problems.deviations import Mistake, StepRule, Target, mistake, redo
from soilmech.problems.identification import mistakes as state
from soilmech.problems.properties import mistakes as properties
from soilmech.steps import StepContext
from soilmech.text import Text

_SITE = ["site-assessment"]


def _on_a_site(known: Mistake, steps: Mapping[Target, StepRule] | None = None) -> Mistake:
    """A mistake of an earlier homework, with other `steps` where the textbook works in densities."""
    return mistake(f"site-{known.id}", known.title, known.advice, steps or known.steps, problems=_SITE)


def _bulk_density(step: StepContext) -> Any:
    element = step.step.key.rpartition(".")[0]
    return step.earlier[f"{element}.rho_d"].inputs["rho"]


def _row_above(step: StepContext) -> float:
    table = resistance.CLAY_R0["textbook", step["soil"]]
    return redo(step, e=max(e for e in table.rows.points if e <= step["e"]))


def _greatest_resistance(step: StepContext) -> str:
    found = {key.removesuffix(".R_0"): float(it.value) for key, it in step.earlier.items() if key.endswith(".R_0")}
    return max(found, key=lambda key: found[key])


NOT_CORRECTED = _on_a_site(properties.NOT_CORRECTED)
ONE_COLUMN = _on_a_site(properties.ONE_INTERPOLATION)
WATER_SUBTRACTED = mistake(
    "dry-density-by-one-minus-w",
    Text("Вы отнесли влажность ко всей массе", "You related the water content to the whole mass"),
    Text(
        "Влажность — это масса воды на единицу массы сухого грунта, поэтому ρ делят на 1 + w, а не умножают на 1 − w.",
        "Water content is the mass of water per unit of dry mass, so ρ is divided by 1 + w, not multiplied by 1 − w.",
    ),
    {phases.DRY_DENSITY: lambda step: step["rho"] * (1 - step["w"])},
    problems=_SITE,
)
POROSITY_FOR_VOID_RATIO = _on_a_site(
    state.POROSITY_FOR_VOID_RATIO, {phases.VOID_RATIO_BY_DENSITY: lambda step: 1 - step["rho_d"] / step["rho_s"]}
)
PERCENT_IN_FORMULA = _on_a_site(
    state.PERCENT_IN_FORMULA, {phases.DRY_DENSITY: lambda step: redo(step, w=100 * step["w"])}
)
BULK_FOR_DRY = mistake(
    "rho-for-rho-d",
    Text("Вы взяли ρ вместо ρ_d", "You took ρ for ρ_d"),
    Text(
        "Плотность ρ включает воду в порах. Коэффициент пористости находят по плотности сухого грунта ρ_d.",
        "The density ρ includes the pore water. The void ratio is found from the dry density ρ_d.",
    ),
    {phases.VOID_RATIO_BY_DENSITY: lambda step: redo(step, rho_d=_bulk_density(step))},
    problems=_SITE,
)
BULK_FOR_SOLIDS = mistake(
    "rho-for-rho-s",
    Text("Вы взяли ρ вместо ρ_s", "You took ρ for ρ_s"),
    Text(
        "Подставлена плотность грунта ρ, а формуле нужна плотность частиц ρ_s.",
        "The bulk density ρ was substituted where the formula needs the particle density ρ_s.",
    ),
    dict.fromkeys(
        (phases.SATURATION_BY_DENSITY, phases.BUOYANT_DENSITY), lambda step: redo(step, rho_s=_bulk_density(step))
    ),
    problems=_SITE,
)
BUOYANCY_FORGOTTEN = mistake(
    "site-solids-not-buoyed",
    state.BUOYANCY_FORGOTTEN.title,
    Text(
        "Найдена плотность сухого грунта. Под водой из плотности частиц вычитают плотность воды: ρ_s − ρ_w.",
        "This is the dry density. Under water, the density of water comes off that of the particles: ρ_s − ρ_w.",
    ),
    {phases.BUOYANT_DENSITY: lambda step: redo(step, rho_w=0)},
    problems=_SITE,
)
DRY_DENSITY_FOR_WATER = mistake(
    "saturation-over-dry-density",
    Text("Вы взяли ρ_d вместо плотности воды", "You took ρ_d for the density of water"),
    Text(
        "В знаменателе S_r стоит плотность воды ρ_w. В примере 4.1 учебника на её месте по ошибке напечатано ρ_d.",
        "The denominator of S_r has the density of water ρ_w. Textbook example 4.1 misprints it as ρ_d.",
    ),
    {phases.SATURATION_BY_DENSITY: lambda step: redo(step, rho_w=step["rho_d"])},
    problems=_SITE,
)
SWELLING_REVERSED = mistake(
    "swelling-criterion-reversed",
    Text("Вы прочитали признак набухания наоборот", "You read the criterion of swelling the wrong way round"),
    Text(
        "Набухать может плотная глина, у которой I_ss велик; малый I_ss говорит о просадочности.",
        "It is a dense clay with a high I_ss that may swell; a low I_ss points to collapse.",
    ),
    {rating.MAY_SWELL: lambda step: not step.step.computed},
)
ONE_ROW = mistake(
    "r0-without-void-ratio",
    Text("Вы интерполировали только по I_L", "You interpolated in I_L alone"),
    Text(
        "R_0 взято по одной строке таблицы, как для ИГЭ-2 в примере 4.1 учебника. Нужна интерполяция и по e.",
        "R_0 is read from one row of the table, as for EGE-2 in textbook example 4.1. Interpolate in e as well.",
    ),
    dict.fromkeys(resistance.CLAY_R0.values(), _row_above),
    problems=_SITE,
)
RING_IGNORED = mistake(
    "site-modulus-without-beta",
    properties.RING_IGNORED.title,
    Text(
        "(1 + e)/m_0 — жёсткость образца, зажатого в кольце. Чтобы получить E_k, её умножают на β.",
        "(1 + e)/m_0 is the stiffness of a specimen held in a ring. Multiply it by β to get E_k.",
    ),
    {moduli.LABORATORY_MODULUS_BY_VOIDS: lambda step: redo(step, beta=1)},
    problems=_SITE,
)
M_0_FOR_M_V = mistake(
    "m-0-for-m-v",
    Text("Вы пропустили множитель 1 + e", "You left out the factor 1 + e"),
    Text(
        "m_0 описывает изменение коэффициента пористости. К деформации переходят через объём грунта, 1 + e.",
        "m_0 describes a change of the void ratio. The soil's volume, 1 + e, turns that into strain.",
    ),
    {moduli.LABORATORY_MODULUS_BY_VOIDS: lambda step: redo(step, e=0)},
    problems=_SITE,
)
STRONGEST_LAYER = mistake(
    "strongest-for-highest-layer",
    Text(
        "Вы выбрали самый прочный слой, а не первый сверху из прочных",
        "You chose the strongest layer, not the uppermost strong one",
    ),
    Text(
        "Каждый метр котлована стоит денег. Мелкий фундамент опирают на первый сверху пригодный элемент.",
        "Every metre of excavation costs money. A shallow footing rests on the first suitable element from the top.",
    ),
    {"bearing_layer": _greatest_resistance},
    problems=_SITE,
)
