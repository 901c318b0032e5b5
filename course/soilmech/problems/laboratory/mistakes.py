"""Typical mistakes in working up a laboratory journal, some of them from the manual itself."""

from soilmech.norms.identification import phases
from soilmech.norms.laboratory import oedometer, sand_tests, shear, sieving, weighing
from soilmech.norms.properties import moduli
from soilmech.problems.deviations import alternative, mistake, redo
from soilmech.problems.properties.mistakes import RING_IGNORED
from soilmech.steps import StepContext
from soilmech.steps.table import INTERPOLATION
from soilmech.text import Text


def _on_an_even_scale(step: StepContext) -> float:
    share = int(step.step.subject.key.removeprefix("d_"))
    return INTERPOLATION(x=share, x_1=step["F_1"], x_2=step["F_2"], y_1=step["d_1"], y_2=step["d_2"])


def _one_sieve_down(step: StepContext) -> float:
    sieves = step.given.get("sieves_mm") or [fraction["from_mm"] for fraction in step.given["grading"]]
    below = [size for size in sieves if 0 < size < step["d_1"]]
    return redo(step, d_1=max(below), d_2=step["d_1"]) if below else redo(step)


# The manual draws the grading curve on an even scale of sizes.
EVEN_SCALE_OF_SIZES = alternative("even-scale-of-sizes", dict.fromkeys(sieving.SIZES.values(), _on_an_even_scale))

SIEVING_LOSS_NOT_SHARED = mistake(
    "sieving-loss-not-shared",
    Text("Вы не распределили потерю при просеивании", "You did not share out the sieving loss"),
    Text(
        "Остатки отнесены к навеске, и сумма фракций меньше 100 %. Делите на сумму масс всех фракций.",
        "The masses were related to the sample, so the shares fall short of 100 %. Divide by their own total.",
    ),
    {sieving.SHARE: lambda step: redo(step, sieved_g=step["sample_g"])},
)
GRADING_ONE_SIEVE_OUT = mistake(
    "grading-one-sieve-out",
    Text("Вы сдвинули кривую на одно сито", "You shifted the curve by one sieve"),
    Text(
        "Остаток на сите крупнее его отверстий, поэтому в долю частиц мельче этого сита он не входит.",
        "What a sieve retains is coarser than its openings, so it is no part of the share finer than that sieve.",
    ),
    dict.fromkeys(sieving.SIZES.values(), _one_sieve_down),
)
UNIFORMITY_INVERTED = mistake(
    "uniformity-inverted",
    Text("Вы перевернули отношение диаметров", "You inverted the ratio of the sizes"),
    Text("C_u = d_60/d_10, и меньше единицы оно не бывает.", "C_u = d_60/d_10, which is never less than one."),
    {sieving.UNIFORMITY: lambda step: 1 / redo(step)},
)
CONE_DIAMETER_FOR_RADIUS = mistake(
    "cone-diameter-for-radius",
    Text("Вы взяли диаметр вместо радиуса", "You took the diameter for the radius"),
    Text(
        "Откос идёт от края конуса до его оси, поэтому высоту делят на половину диаметра.",
        "The slope runs from the cone's edge to its axis, so the height is divided by half the diameter.",
    ),
    {sand_tests.CONE_ANGLE: lambda step: redo(step, diameters_cm=2 * step["diameters_cm"])},
)
PERMEABILITY_NOT_AT_10_DEGREES = mistake(
    "permeability-not-at-10-degrees",
    Text("Вы не ввели температурную поправку", "You left out the temperature correction"),
    Text(
        "Тёплая вода течёт легче. Чтобы привести результат к 10 °C, его делят на поправку T.",
        "Warm water flows more easily. Divide by the correction T to bring the result to 10 °C.",
    ),
    {sand_tests.PERMEABILITY: lambda step: redo(step, T=1)},
)
VELOCITY_FOR_PERMEABILITY = mistake(
    "velocity-for-permeability",
    Text("Вы не учли градиент напора", "You left out the hydraulic gradient"),
    Text(
        "Найдена скорость фильтрации. Коэффициент фильтрации — скорость при I = 1: её нужно разделить на I.",
        "This is the discharge velocity. The permeability is the velocity at I = 1, so divide by I.",
    ),
    {sand_tests.PERMEABILITY: lambda step: redo(step, gradient=1)},
)
WET_BASIS = mistake(
    "water-over-wet-mass",
    Text("Вы отнесли воду к массе влажного грунта", "You divided the water by the mass of wet soil"),
    Text(
        "Влажность — отношение массы воды к массе сухого грунта, а не влажного.",
        "The water content is the mass of water over the mass of dry soil, not of wet soil.",
    ),
    {weighing.WATER_CONTENT: lambda step: redo(step) / (1 + redo(step))},
)
TIN_NOT_SUBTRACTED = mistake(
    "tin-not-subtracted",
    Text("Вы не вычли массу бюкса", "You did not subtract the mass of the tin"),
    Text(
        "В знаменателе стоит масса одного сухого грунта: из m_0 нужно вычесть массу пустого бюкса.",
        "The denominator is the dry soil alone: subtract the empty tin from m_0.",
    ),
    {weighing.WATER_CONTENT: lambda step: redo(step, tin=0)},
)
PLATES_NOT_SUBTRACTED = mistake(
    "plates-not-subtracted",
    Text("Вы не вычли массу пластинок", "You did not subtract the mass of the plates"),
    Text(
        "Кольцо с грунтом взвешивают вместе с пластинками; вычесть нужно и кольцо, и их.",
        "The filled ring is weighed with its cover plates; subtract them as well as the ring.",
    ),
    {weighing.RING_DENSITY: lambda step: redo(step, plates=0)},
)
WAX_LEFT_IN = mistake(
    "wax-volume-left-in",
    Text("Вы не вычли объём парафина", "You did not subtract the volume of the wax"),
    Text(
        "Воду вытесняет образец вместе с оболочкой. Объём парафина — его масса, делённая на ρ_p, — нужно вычесть.",
        "The sample displaces water together with its coat. Subtract the volume of the wax: its mass over ρ_p.",
    ),
    {weighing.WAXED_DENSITY: lambda step: step["bare"] * step["rho_w"] / (step["coated"] - step["in_water"])},
)
AIR_DRY_FOR_DRY = mistake(
    "hygroscopic-water-added",
    Text("Вы прибавили гигроскопическую воду", "You added the hygroscopic water"),
    Text(
        "Воздушно-сухой грунт тяжелее сухого, поэтому его массу делят на 1 + w_g, а не умножают.",
        "Air-dry soil is heavier than dry soil, so its mass is divided by 1 + w_g, not multiplied.",
    ),
    {weighing.DRY_MASS: lambda step: step["air_dry"] * (1 + step["w_g"])},
)
DRY_DENSITY_MINUS = mistake(
    "dry-density-with-minus",
    Text("Вы разделили плотность на 1 − w", "You divided the density by 1 − w"),
    Text(
        "Сухой грунт легче влажного: ρ_d = ρ/(1 + w). Минус в перепечатке ГОСТ 5180 в практикуме — опечатка.",
        "Dry soil is lighter than wet: ρ_d = ρ/(1 + w). The minus in the manual's reprint of GOST 5180 is a misprint.",
    ),
    {phases.DRY_DENSITY: lambda step: redo(step, w=-step["w"])},
    problems=["density-water-content", "plastic-limits", "clay-summary", "lump"],
)
POROSITY_FOR_VOID_RATIO = mistake(
    "voids-over-particle-density",
    Text("Вы нашли пористость вместо коэффициента пористости", "You found the porosity, not the void ratio"),
    Text(
        "Деление на ρ_s даёт пористость n. В знаменателе коэффициента пористости стоит ρ_d.",
        "Dividing by ρ_s gives the porosity n. The void ratio has ρ_d in its denominator.",
    ),
    {phases.VOID_RATIO_BY_DENSITY: lambda step: redo(step) / (1 + redo(step))},
    problems=["plastic-limits", "clay-summary", "lump"],
)
SHEAR_LINE_THROUGH_ORIGIN = mistake(
    "shear-line-through-origin",
    Text("Вы провели прямую через ноль", "You drew the line through the origin"),
    Text(
        "У глинистого грунта есть сцепление: подбирать нужно и наклон прямой, и отрезок на оси τ.",
        "A clayey soil has cohesion: fit the intercept on the τ axis as well as the slope.",
    ),
    {shear.SLOPE: lambda step: shear.SLOPE_THROUGH_ORIGIN(sigma=step["sigma"], tau=step["tau"])},
)
COHESION_AS_FIRST_STRENGTH = mistake(
    "cohesion-as-first-strength",
    Text("Вы взяли за сцепление результат первого опыта", "You took the first test's strength for the cohesion"),
    Text(
        "Сцепление — сопротивление сдвигу при σ = 0. В первом опыте к нему уже прибавилось трение.",
        "Cohesion is the strength at σ = 0. In the first test friction has already been added to it.",
    ),
    {shear.INTERCEPT: lambda step: min(step["tau"])},
)
STRAIN_FOR_CHANGE_OF_VOIDS = mistake(
    "strain-for-change-of-voids",
    Text(
        "Вы взяли деформацию вместо изменения коэффициента пористости",
        "You took the strain for the change of void ratio",
    ),
    Text(
        "Деформация ε отнесена ко всему объёму, а e — к объёму частиц, поэтому Δe = ε·(1 + e_0).",
        "The strain ε is relative to the whole volume and e to the solids, so Δe = ε·(1 + e_0).",
    ),
    {oedometer.VOID_RATIO: lambda step: step["e_0"] - step["eps"]},
)
CONFINED_MODULUS_FOR_E = mistake(
    "confined-modulus-for-e",
    RING_IGNORED.title,
    RING_IGNORED.advice,
    {moduli.LABORATORY_MODULUS: lambda step: redo(step, beta=1)},
    problems=["oedometer-test", "clay-summary"],
)
COLLAPSE_FROM_WHOLE_COMPRESSION = mistake(
    "collapse-from-whole-compression",
    Text("Вы включили в просадку всё сжатие", "You counted the whole compression as collapse"),
    Text(
        "Просадка — только добавка от замачивания. Сжатие при природной влажности нужно вычесть.",
        "Collapse is only what soaking adds. Subtract the compression at the natural water content.",
    ),
    {oedometer.COLLAPSE_STRAIN: lambda step: redo(step, dh_p=0)},
)
