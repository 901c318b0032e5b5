"""Typical mistakes in layer summation, and the honest ways to do it differently."""

from collections.abc import Mapping
from typing import Any

from soilmech.norms import quantities as q
from soilmech.norms.identification import phases
from soilmech.norms.settlement import summation as norm
from soilmech.problems.deviations import Alternative, Extension, alternative, mistake, redo
from soilmech.steps import StepContext, exact
from soilmech.text import Text

_HERE = ["settlement"]
_COMPRESSIONS = (norm.COMPRESSION, norm.COMPRESSION_WITH_RELOADING, norm.COMPRESSION_WITHOUT_RELOADING)

ZONE_ENDS_AT_SUBLAYER_BOTTOM = alternative("zone-ends-at-sublayer-bottom", {norm.CROSSING: lambda step: step["z_2"]})
THICKEST_SUBLAYERS = alternative("thickest-sublayers", {norm.sublayer: lambda step: 2 * float(step.step.computed)})


def _usual_sublayers(given: Mapping[str, Any]) -> dict[str, Any]:
    usual = norm.USUAL_SUBLAYER * (_datum(given, "b") or 0)
    return {"sublayer": exact(usual)} if _datum(given, "sublayer") == exact(2 * usual) else {}


# A statement asks for the thickest sublayers only to spare arithmetic; the lesson teaches thinner ones.
USUAL_SUBLAYERS = Alternative(id="usual-sublayers", steps={}, given=_usual_sublayers, problems=_HERE)


def _last_layer_continued(given: Mapping[str, Any]) -> dict[str, Any]:
    *upper, last = given["layers"]
    return {"layers": [*upper, {**last, "h": 100}]}


LAST_LAYER_CONTINUED = Extension(id="last-layer-continued", steps={}, given=_last_layer_continued)


def _datum(layer: Mapping[str, Any], key: str) -> float | None:
    return None if layer.get(key) is None else float(str(layer[key]).replace(",", "."))


def _bulk_weight(step: StepContext) -> float:
    """γ of the layer that a step such as `layer3.gamma_sb` belongs to."""
    layer = step.given["layers"][int(step.step.key.partition(".")[0].removeprefix("layer")) - 1]
    return _datum(layer, "gamma") or 0.0


def _unbuoyed(step: StepContext) -> float:
    """For someone who was given γ_sb, or found it, and then did not use it."""
    for number, layer in enumerate(step.given["layers"], start=1):
        found = step.earlier.get(f"layer{number}.gamma_sb")
        if step["gamma"] == (found.value if found else _datum(layer, "gamma_sb")):
            return redo(step, gamma=_datum(layer, "gamma"))
    return redo(step)


def _first_modulus(step: StepContext) -> float:
    first = step.earlier.get("sublayer1.s_i", step.step)
    return redo(
        step, **{key: first.inputs[key] for key in ("E", "E_e") if key in first.inputs.keys() & step.step.inputs}
    )


NOT_BUOYED = mistake(
    "groundwater-ignored",
    Text("Вы забыли взвешивание водой", "You forgot buoyancy"),
    Text(
        "Между уровнем подземных вод и водоупором в σ_zg входит γ_sb, а не γ.",
        "Between the water level and the aquiclude, σ_zg builds up with γ_sb, not γ.",
    ),
    {q.gamma_sb: _bulk_weight, norm.NEXT_OVERBURDEN: _unbuoyed},
    problems=_HERE,
)
BULK_FOR_SOLIDS = mistake(
    "layer-gamma-for-gamma-s",
    Text("Вы взяли γ вместо γ_s в весе слоя под водой", "You took γ for γ_s in a layer's buoyant weight"),
    Text(
        "Вода взвешивает частицы, поэтому в γ_sb входит γ_s. Так же ошиблась и книга в примере 19.",
        "Water buoys up the solids, so γ_sb is found from γ_s. The book makes the same slip in example 19.",
    ),
    {phases.BUOYANT_WEIGHT: lambda step: redo(step, gamma_s=_bulk_weight(step))},
    problems=_HERE,
)
OVERBURDEN_FROM_BASE = mistake(
    "overburden-from-base",
    Text("Вы начали эпюру σ_zg от подошвы", "You started the σ_zg diagram at the base"),
    Text(
        "От подошвы отсчитывают только z. Вес грунта копится от поверхности, и на подошве он уже равен σ_zg,0.",
        "Only z runs from the base. The overburden builds up from the surface, and at the base it is already σ_zg,0.",
    ),
    {
        norm.NEXT_OVERBURDEN: lambda step: (
            redo(step, sigma_above=0) if step["sigma_above"] == step["sigma_zg0"] else step.step.computed
        )
    },
)
WATER_COLUMN_FORGOTTEN = mistake(
    "water-column-forgotten",
    Text("Вы не учли скачок σ_zg на водоупоре", "You left out the jump of σ_zg at the aquiclude"),
    Text(
        "На кровлю водоупора давит ещё и столб воды: к σ_zg добавляют γ_w·h_w.",
        "The water column presses on the top of an aquiclude too: add γ_w·h_w to σ_zg.",
    ),
    {norm.WATER_COLUMN: lambda step: step["sigma_above"]},
)
OTHER_EDITION = mistake(
    "ratio-of-other-norm",
    Text("Вы взяли границу толщи по другой норме", "You took the limit of the zone from the other norm"),
    Text(
        "По СНиП 2.02.01-83 граница там, где σ_zp = 0,2·σ_zg, а по СП 22.13330.2016 — где σ_zp = 0,5·σ_zg.",
        "The limit is at σ_zp = 0.2·σ_zg by SNiP 2.02.01-83, and at σ_zp = 0.5·σ_zg by SP 22.13330.2016.",
    ),
    {(lambda step: step.key == "ratio"): lambda step: 0.2 if step.step.computed == 0.5 else 0.5},
    problems=_HERE,
)
WEAK_LAYER_IGNORED = mistake(
    "weak-layer-ignored",
    Text("Вы не учли слабый слой", "You ignored the weak layer"),
    Text(
        "Граница попала в грунт с малым модулем деформации: сжимаемую толщу нужно продлить.",
        "The limit falls in soil with a low modulus, so the compressible zone must be extended.",
    ),
    {"weak.ratio": lambda step: step.earlier["ratio"].value},
    problems=_HERE,
)
NET_PRESSURE_IN_2016 = mistake(
    "net-pressure-in-2016",
    Text("Вы взяли p_0 вместо p", "You took p_0 for p"),
    Text(
        "В СП 22.13330.2016 на α умножают полное давление p: вынутый грунт учтён отдельно, через σ_zγ.",
        "In SP 22.13330.2016, α multiplies the whole pressure p: the excavated soil enters separately, as σ_zγ.",
    ),
    {norm.FULL_STRESS: lambda step: redo(step, p=step["p"] - step["sigma_zg0"])},
)
RELOADED_AS_NEW = mistake(
    "reloading-with-first-modulus",
    Text("Вы взяли E вместо E_e", "You took E for E_e"),
    Text(
        "Напряжение σ_zγ грунт уже испытывал, и эта часть сжатия считается с модулем E_e.",
        "The soil has borne the stress σ_zγ before, so that part of the compression takes the modulus E_e.",
    ),
    {norm.COMPRESSION_WITH_RELOADING: lambda step: redo(step, E_e=step["E"])},
)
STRESS_AT_BOTTOM = mistake(
    "stress-at-sublayer-bottom",
    Text("Вы взяли напряжение по низу слоя", "You took the stress at the bottom of the sublayer"),
    Text(
        "В сумму входит среднее напряжение в элементарном слое: полусумма значений на его кровле и подошве.",
        "The sum takes the mean stress in a sublayer: half the sum of the values at its top and bottom.",
    ),
    {norm.MEAN_STRESS: lambda step: step["sigma_2"]},
)
BETA_FORGOTTEN = mistake(
    "settlement-without-beta",
    Text("Вы потеряли коэффициент β", "You left out the factor β"),
    Text("Сжатие каждого слоя умножают на β = 0,8.", "The compression of every sublayer is multiplied by β = 0.8."),
    dict.fromkeys(_COMPRESSIONS, lambda step: redo(step, beta=1)),
)
ONE_MODULUS = mistake(
    "one-modulus-throughout",
    Text("Вы взяли один модуль на всю толщу", "You used one modulus for the whole zone"),
    Text(
        "Каждый элементарный слой сжимается с модулем того грунта, в котором лежит.",
        "Each sublayer is compressed with the modulus of the soil that it lies in.",
    ),
    dict.fromkeys(_COMPRESSIONS, _first_modulus),
)
MODULUS_IN_MPA = mistake(
    "modulus-left-in-mpa",
    Text("Вы разделили килопаскали на мегапаскали", "You divided kilopascals by megapascals"),
    Text(
        "Напряжения даны в кПа, а модуль — в МПа. Перед делением переведите модуль: 1 МПа = 1000 кПа.",
        "The stresses are in kPa but the modulus is in MPa. Convert it before dividing: 1 MPa = 1000 kPa.",
    ),
    dict.fromkeys(_COMPRESSIONS, lambda step: 1000 * redo(step)),
)
