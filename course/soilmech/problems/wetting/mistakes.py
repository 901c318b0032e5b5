"""Typical mistakes in finding the collapse of a loess."""

from dataclasses import replace

from soilmech.norms.settlement import stress
from soilmech.norms.wetting import collapse
from soilmech.problems.deviations import mistake, redo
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


FROM_SURFACE = mistake(
    "collapse-from-surface",
    Text("Вы посчитали просадку от поверхности", "You counted the collapse from the surface"),
    Text(
        "От собственного веса грунт проседает только ниже глубины, где σ_zg достигает p_sl.",
        "Under its own weight the soil collapses only below the depth at which σ_zg reaches p_sl.",
    ),
    dict.fromkeys((collapse.START_BETWEEN_ROWS, collapse.START_IN_LAYER), lambda _step: 0.0),
)
START_AT_SAMPLE = mistake(
    "collapse-starts-at-sample",
    Text("Вы взяли за начало просадки глубину образца", "You started the collapse at a sample's depth"),
    Text(
        "Равенство σ_zg = p_sl достигается между образцами: найдите эту глубину интерполяцией.",
        "σ_zg = p_sl is reached between two samples: find that depth by interpolation.",
    ),
    {collapse.START_BETWEEN_ROWS: lambda step: step["z_2"]},
)
WHOLE_STRATUM = mistake(
    "stratum-for-collapsing-zone",
    Text("Вы взяли всю толщу вместо зоны просадки", "You took the whole stratum for the collapsing zone"),
    Text(
        "Зона просадки начинается не от поверхности, а от глубины z_0.",
        "The collapsing zone starts at the depth z_0, not at the surface.",
    ),
    {collapse.THICKNESS: lambda step: step["end_depth"]},
)
FACTOR_BY_ZONE = mistake(
    "k-sl-by-zone-thickness",
    Text("Вы выбрали k_sl по толщине зоны просадки", "You chose k_sl by the thickness of the zone"),
    Text(
        "k_sl зависит от глубины всей просадочной толщи H_sl, считая от поверхности.",
        "k_sl depends on the depth H_sl of the whole collapsible stratum, from the surface.",
    ),
    {collapse.k_sl: _by_zone_thickness},
)
FACTOR_LEFT_OUT = mistake(
    "k-sl-left-out",
    Text("Вы потеряли коэффициент k_sl", "You left out the factor k_sl"),
    Text("Просадку каждого слоя умножают на k_sl.", "The collapse of every slice is multiplied by k_sl."),
    {collapse.SLICE: lambda step: redo(step, k_sl=1)},
)
NOT_HALVED = mistake(
    "strains-not-averaged",
    Text("Вы взяли сумму вместо полусуммы", "You took the sum for the mean"),
    Text(
        "Средняя просадочность слоя — полусумма значений на его краях.",
        "The mean strain of a slice is half the sum of the values at its ends.",
    ),
    {collapse.SLICE: lambda step: 2 * redo(step)},
)
ONE_UNIT_WEIGHT = mistake(
    "one-unit-weight-throughout",
    Text("Вы взяли один удельный вес на всю глубину", "You used one unit weight for the whole depth"),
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
    Text("Вы сняли отсчёт с кривой другого слоя", "You read another layer's curve"),
    Text(
        "Ниже границы слоёв ε_sl читают по кривой нижнего слоя.",
        "Below the boundary, ε_sl is read from the curve of the lower layer.",
    ),
    {collapse.eps_sl: _on_first_curve},
    problems=["collapse-type"],
)
