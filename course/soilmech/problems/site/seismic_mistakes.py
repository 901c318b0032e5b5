"""Typical mistakes in finding the seismicity of a site."""

from typing import Any

from soilmech.norms.site import seismic
from soilmech.problems.deviations import mistake
from soilmech.steps import StepContext, Value
from soilmech.text import Text


def _layers(step: StepContext) -> dict[str, Any]:
    """The given layers, by the prefix of their steps."""
    return {layer.get("name") or f"EGE-{number}": layer for number, layer in enumerate(step.given["layers"], start=1)}


def _category(step: StepContext, name: str) -> Value | None:
    found = step.earlier.get(f"{name}.category")
    return found.value if found else None


def _moist_sand_as_firm(step: StepContext) -> Value:
    layer = _layers(step)[step.step.key.rpartition(".")[0]]
    return 2 if layer.get("saturation") == "moist" and layer.get("density") != "loose" else step.step.computed


VOID_RATIO_IGNORED = mistake(
    "seismic-void-ratio-ignored",
    Text("Вы не проверили коэффициент пористости", "You did not check the void ratio"),
    Text(
        "Глинистому грунту для категории II мало I_L ≤ 0,5: ограничен ещё и e, причём у супеси строже.",
        "For category II a clayey soil needs more than I_L ≤ 0.5: e is limited too, and more strictly for sandy loam.",
    ),
    {seismic.CATEGORY: lambda step: 2 if "e" in step.step.inputs else step.step.computed},
)
MOIST_FINE_SAND = mistake(
    "moist-fine-sand-as-firm",
    Text("Вы оценили мелкий песок как крупный", "You rated a fine sand as a coarse one"),
    Text(
        "Мелкие и пылеватые пески относятся к категории II только маловлажными.",
        "Fine and silty sands are in category II only when slightly moist.",
    ),
    {seismic.CATEGORY: _moist_sand_as_firm},
)
BELOW_TEN_METRES = mistake(
    "counted-below-ten-metres",
    Text("Вы учли грунт глубже 10 м", "You counted soil below 10 m"),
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
    Text("Вы учли насыпной грунт", "You counted the fill"),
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
    Text("Вы взяли категорию по худшему слою", "You took the category of the worst layer"),
    Text(
        "Одного слабого слоя мало: таких грунтов должно быть больше 5 м в верхних 10 м. Учебник в примере 4.5 "
        "эту проверку пропускает.",
        "One poor layer is not enough: such soils must exceed 5 m within the top 10 m. The textbook skips this check "
        "in example 4.5.",
    ),
    {seismic.SITE_CATEGORY: lambda step: max(int(_category(step, name) or 1) for name in _layers(step))},
)
