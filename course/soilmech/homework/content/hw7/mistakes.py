"""Typical mistakes in the collapse and the seismicity of a site."""

from dataclasses import replace
from typing import Any

from soilmech.homework import mistake, redo
from soilmech.norms.settlement import stress
from soilmech.norms.site import seismic
from soilmech.norms.wetting import collapse
from soilmech.steps import StepContext, Value
from soilmech.steps.records import Lookup
from soilmech.text import Text


def _by_zone_thickness(step: StepContext) -> float:
    low, high = collapse.WORKING_FACTOR.rows.points
    return collapse.WORKING_FACTOR.read(min(max(step["thickness"], low), high)).value


def _on_first_curve(step: StepContext) -> Value:
    first, own = step.earlier.get("point1.eps_sl", step.step).method, step.step.method
    if not (isinstance(first, Lookup) and isinstance(own, Lookup)):
        return step.step.computed
    return redo(replace(step, step=replace(step.step, method=first)))


def _layers(step: StepContext) -> dict[str, Any]:
    """The given layers, by the prefix of their steps."""
    return {layer.get("name") or f"EGE-{number}": layer for number, layer in enumerate(step.given["layers"], start=1)}


def _category(step: StepContext, name: str) -> Value | None:
    found = step.earlier.get(f"{name}.category")
    return found.value if found else None


def _moist_sand_as_firm(step: StepContext) -> Value:
    layer = _layers(step)[step.step.key.rpartition(".")[0]]
    return 2 if layer.get("saturation") == "moist" and layer.get("density") != "loose" else step.step.computed


FROM_SURFACE = mistake(
    "collapse-from-surface",
    Text("Просадка посчитана от поверхности", "Collapse counted from the surface"),
    Text(
        "От собственного веса грунт проседает только ниже глубины, где σ_zg достигает p_sl.",
        "Under its own weight the soil collapses only below the depth at which σ_zg reaches p_sl.",
    ),
    dict.fromkeys((collapse.START_BETWEEN_ROWS, collapse.START_IN_LAYER), lambda _step: 0.0),
)
START_AT_SAMPLE = mistake(
    "collapse-starts-at-sample",
    Text("Начало просадки взято по образцу", "Collapse starts at a sample"),
    Text(
        "Равенство σ_zg = p_sl достигается между образцами: найдите эту глубину интерполяцией.",
        "σ_zg = p_sl is reached between two samples: find that depth by interpolation.",
    ),
    {collapse.START_BETWEEN_ROWS: lambda step: step["z_2"]},
)
WHOLE_STRATUM = mistake(
    "stratum-for-collapsing-zone",
    Text("Вся толща вместо зоны просадки", "The whole stratum for the collapsing zone"),
    Text(
        "Зона просадки начинается не от поверхности, а от глубины z_0.",
        "The collapsing zone starts at the depth z_0, not at the surface.",
    ),
    {collapse.THICKNESS: lambda step: step["end_depth"]},
)
FACTOR_BY_ZONE = mistake(
    "k-sl-by-zone-thickness",
    Text("k_sl выбран по толщине зоны", "k_sl chosen by the thickness of the zone"),
    Text(
        "k_sl зависит от глубины всей просадочной толщи H_sl, считая от поверхности.",
        "k_sl depends on the depth H_sl of the whole collapsible stratum, from the surface.",
    ),
    {collapse.k_sl: _by_zone_thickness},
)
FACTOR_LEFT_OUT = mistake(
    "k-sl-left-out",
    Text("Потерян коэффициент k_sl", "The factor k_sl is lost"),
    Text("Просадку каждого слоя умножают на k_sl.", "The collapse of every slice is multiplied by k_sl."),
    {collapse.SLICE: lambda step: redo(step, k_sl=1)},
)
NOT_HALVED = mistake(
    "strains-not-averaged",
    Text("Сумма вместо полусуммы", "A sum in place of a mean"),
    Text(
        "Средняя просадочность слоя — полусумма значений на его краях.",
        "The mean strain of a slice is half the sum of the values at its ends.",
    ),
    {collapse.SLICE: lambda step: 2 * redo(step)},
)
ONE_UNIT_WEIGHT = mistake(
    "one-unit-weight-throughout",
    Text("Один удельный вес на всю глубину", "One unit weight for the whole depth"),
    Text(
        "σ_zg складывают по слоям, каждый со своим γ. В примере 4.4 книга тоже умножает γ нижнего слоя на всю глубину.",
        "σ_zg adds up layer by layer, each with its own γ. In example 4.4 the textbook, too, multiplies the whole "
        "depth by the γ of the lower layer.",
    ),
    {stress.OVERBURDEN: lambda step: step["gamma"][-1] * sum(step["h"])},
    problems=["collapse-type"],
)
WRONG_CURVE = mistake(
    "strain-from-upper-curve",
    Text("Отсчёт по кривой другого слоя", "A reading from another layer's curve"),
    Text(
        "Ниже границы слоёв ε_sl читают по кривой нижнего слоя.",
        "Below the boundary, ε_sl is read from the curve of the lower layer.",
    ),
    {collapse.eps_sl: _on_first_curve},
    problems=["collapse-type"],
)

VOID_RATIO_IGNORED = mistake(
    "seismic-void-ratio-ignored",
    Text("Не проверена пористость", "The void ratio is not checked"),
    Text(
        "Глинистому грунту для категории II мало I_L ≤ 0,5: ограничен ещё и e, причём у супеси строже.",
        "For category II a clayey soil needs more than I_L ≤ 0.5: e is limited too, and more strictly for sandy loam.",
    ),
    {seismic.CATEGORY: lambda step: 2 if "e" in step.step.inputs else step.step.computed},
)
MOIST_FINE_SAND = mistake(
    "moist-fine-sand-as-firm",
    Text("Мелкий песок оценён как крупный", "A fine sand is judged as a coarse one"),
    Text(
        "Мелкие и пылеватые пески относятся к категории II только маловлажными.",
        "Fine and silty sands are in category II only when slightly moist.",
    ),
    {seismic.CATEGORY: _moist_sand_as_firm},
)
BELOW_TEN_METRES = mistake(
    "counted-below-ten-metres",
    Text("Учтён грунт глубже 10 м", "Soil below 10 m is counted"),
    Text(
        "В сумму входит только та часть слоя, которая лежит в верхних 10 м.",
        "Only the part of a layer that lies within the top 10 m enters the sum.",
    ),
    {
        seismic.thickness_3: lambda step: sum(
            float(layer["h"]) for name, layer in _layers(step).items() if _category(step, name) == 3
        )
    },
)
FILL_COUNTED = mistake(
    "fill-counted-as-category-3",
    Text("Учтён насыпной грунт", "The fill is counted"),
    Text(
        "Насыпной грунт не служит основанием: он занимает часть верхних 10 м, но категории не получает.",
        "The fill bears nothing: it takes up part of the top 10 m, but has no category.",
    ),
    {
        seismic.thickness_3: lambda step: (
            float(step.step.computed) + sum(float(layer["h"]) for layer in step.given["layers"] if layer.get("fill"))
        )
    },
)
WORST_LAYER = mistake(
    "worst-layer-decides",
    Text("Категория взята по худшему слою", "The worst layer sets the category"),
    Text(
        "Одного слабого слоя мало: таких грунтов должно быть больше 5 м в верхних 10 м. Учебник в примере 4.5 "
        "эту проверку пропускает.",
        "One poor layer is not enough: such soils must exceed 5 m within the top 10 m. The textbook skips this check "
        "in example 4.5.",
    ),
    {seismic.SITE_CATEGORY: lambda step: max(int(_category(step, name) or 1) for name in _layers(step))},
)
