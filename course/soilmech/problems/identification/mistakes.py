"""Typical mistakes in naming a soil and finding its state. They are recognised wherever these formulas are used."""

from soilmech.norms.identification import clay, phases, sand
from soilmech.norms.wetting import screening
from soilmech.problems.deviations import mistake, redo
from soilmech.steps import StepContext
from soilmech.text import Text


def _finest_fraction_alone(step: StepContext) -> float:
    return float(step["percent"][-1]) if step["percent"] else 0.0


NOT_CUMULATIVE = mistake(
    "fractions-not-summed",
    Text("Вы не просуммировали фракции", "You did not add up the fractions"),
    Text(
        "Взята одна фракция. Нужна сумма всех фракций крупнее данного размера.",
        "This is a single fraction. Add up all the fractions coarser than the size.",
    ),
    {sand.COARSER: _finest_fraction_alone},
)
FINER_FOR_COARSER = mistake(
    "finer-for-coarser",
    Text("Вы сложили мелкие фракции вместо крупных", "You added up the finer fractions, not the coarser"),
    Text(
        "Это содержание частиц мельче данного размера, как на кривой состава. Песок называют по частицам крупнее.",
        "This is the share finer than the size, as on a grading curve. A sand is named by the share that is coarser.",
    ),
    {sand.COARSER: lambda step: 100 - redo(step)},
)
WATER_LEFT_IN = mistake(
    "void-ratio-without-w",
    Text("Вы не учли влажность", "You left out the water content"),
    Text(
        "Удельный вес γ включает воду в порах, поэтому в формуле для e нужен множитель (1 + w).",
        "The unit weight γ includes the pore water, so the formula for e needs the factor (1 + w).",
    ),
    {phases.VOID_RATIO: lambda step: redo(step, w=0)},
)
PERCENT_IN_FORMULA = mistake(
    "water-content-in-percent",
    Text("Вы подставили влажность в процентах", "You substituted the water content in per cent"),
    Text(
        "В формулы влажность подставляют в долях единицы: 0,23, а не 23.",
        "Formulas take the water content as a fraction: 0.23, not 23.",
    ),
    {phases.VOID_RATIO: lambda step: redo(step, w=100 * step["w"])},
)
POROSITY_FOR_VOID_RATIO = mistake(
    "porosity-for-void-ratio",
    Text("Вы нашли пористость вместо коэффициента пористости", "You found the porosity, not the void ratio"),
    Text(
        "Найдена пористость n — доля пор во всём объёме. Коэффициент e — отношение объёма пор к объёму частиц.",
        "This is the porosity n, the voids' share of the whole volume. The ratio e is voids over solids.",
    ),
    {phases.VOID_RATIO: lambda step: redo(step) / (1 + redo(step))},
)
ONE_NOT_SUBTRACTED = mistake(
    "one-not-subtracted",
    Text("Вы не вычли единицу", "You did not subtract one"),
    Text(
        "Найден весь объём грунта на единицу объёма частиц, то есть 1 + e.",
        "This is the whole volume of soil per unit volume of solids, which is 1 + e.",
    ),
    {phases.VOID_RATIO: lambda step: redo(step) + 1},
)
BULK_FOR_SOLIDS = mistake(
    "gamma-for-gamma-s",
    Text("Вы взяли γ вместо γ_s", "You took γ for γ_s"),
    Text(
        "Подставлен удельный вес грунта γ, а формуле нужен удельный вес частиц γ_s.",
        "The bulk unit weight γ was substituted where the formula needs the unit weight of solids γ_s.",
    ),
    {
        formula: lambda step: redo(step, gamma_s=step.given.get("gamma", step["gamma_s"]))
        for formula in (phases.SATURATION, phases.BUOYANT_WEIGHT, screening.LIQUID_VOID_RATIO)
    },
)
WEIGHTS_SWAPPED = mistake(
    "gamma-and-gamma-s-swapped",
    Text("Вы поменяли местами γ и γ_s", "You swapped γ and γ_s"),
    Text(
        "В формуле для e больший удельный вес, γ_s, делят на меньший, γ.",
        "In the formula for e the greater unit weight, γ_s, is divided by the smaller, γ.",
    ),
    {phases.VOID_RATIO: lambda step: redo(step, gamma_s=step["gamma"], gamma=step["gamma_s"])},
)
WHOLE_VOLUME = mistake(
    "saturation-of-whole-volume",
    Text("Вы отнесли воду ко всему объёму грунта", "You related the water to the whole volume"),
    Text(
        "S_r — доля пор, занятая водой: в знаменателе стоит e, а не 1 + e.",
        "S_r is the share of the voids that water fills: the denominator has e, not 1 + e.",
    ),
    {phases.SATURATION: lambda step: redo(step, e=1 + step["e"])},
)
BUOYANCY_FORGOTTEN = mistake(
    "solids-not-buoyed",
    Text("Вы не учли взвешивание водой", "You left out buoyancy"),
    Text(
        "Найден удельный вес сухого грунта. Под водой частицы легче на вес вытесненной воды: γ_s − γ_w.",
        "This is the dry unit weight. Under water the solids lose the weight of the water they displace: γ_s − γ_w.",
    ),
    {phases.BUOYANT_WEIGHT: lambda step: redo(step, gamma_w=0)},
)
VOIDS_FORGOTTEN = mistake(
    "buoyant-weight-without-voids",
    Text("Вы не учли поры", "You left out the voids"),
    Text(
        "Разность γ_s − γ_w относится к самим частицам. В грунте они занимают лишь часть объёма, 1/(1 + e).",
        "The difference γ_s − γ_w is for the solids alone. In a soil they fill only 1/(1 + e) of the volume.",
    ),
    {phases.BUOYANT_WEIGHT: lambda step: redo(step, e=0)},
)
NATURAL_FOR_LIMIT = mistake(
    "plasticity-from-natural-w",
    Text(
        "Вы взяли в число пластичности природную влажность",
        "You put the natural water content into the plasticity index",
    ),
    Text(
        "I_p — разность двух границ, w_L и w_p; от природной влажности оно не зависит.",
        "I_p is the difference of the two limits, w_L and w_p; the natural water content has no part in it.",
    ),
    {clay.PLASTICITY_INDEX: lambda step: redo(step, w_p=step.given.get("w", step["w_p"]))},
)
CONSISTENCY_INDEX = mistake(
    "consistency-index-for-liquidity",
    Text("Вы вели отсчёт от границы текучести", "You measured from the liquid limit"),
    Text(
        "Найдено (w_L − w)/I_p. Показатель текучести отсчитывают от границы раскатывания w_p.",
        "This is (w_L − w)/I_p. The liquidity index is measured from the plastic limit w_p.",
    ),
    {clay.LIQUIDITY_INDEX: lambda step: 1 - redo(step)},
)
LOAM_SCALE_FOR_SANDY_LOAM = mistake(
    "loam-scale-for-sandy-loam",
    Text("Вы применили к супеси шкалу суглинков", "You used the loams' scale for a sandy loam"),
    Text(
        "У супесей своя шкала консистенции, и в ней только три состояния.",
        "Sandy loams have a consistency scale of their own, with only three states.",
    ),
    {clay.CONSISTENCY: lambda step: clay.CONSISTENCY_SCALES["loam"].code_for(step["I_L"])},
)
INDEX_OVER_LIQUID_VOLUME = mistake(
    "collapse-index-without-volume",
    Text("Вы не разделили разность e_L − e на 1 + e", "You did not divide e_L − e by 1 + e"),
    Text(
        "Разность e_L − e нужно разделить на объём грунта в природном состоянии, 1 + e.",
        "Divide the difference e_L − e by the soil's natural volume, 1 + e.",
    ),
    {screening.COLLAPSE_INDEX: lambda step: step["e_L"] - step["e"]},
)
CRITERION_REVERSED = mistake(
    "collapse-criterion-reversed",
    Text("Вы прочитали признак просадочности наоборот", "You read the criterion of collapse the wrong way round"),
    Text(
        "Грунт подозревают в просадочности, когда I_ss меньше граничного значения, а не больше.",
        "A soil is suspected of collapse when I_ss is below the limit, not above it.",
    ),
    {screening.MAY_COLLAPSE: lambda step: not step.step.computed},
)
