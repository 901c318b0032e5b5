"""The tilt of a footing under a moment."""

import math
from collections.abc import Sequence

from soilmech.norms import quantities as q
from soilmech.norms.footings import moments, pressures
from soilmech.norms.properties import moduli
from soilmech.norms.settlement import unevenness as norm
from soilmech.problems.settlement.ground_column import Layer
from soilmech.steps import Calculation, Given, Quantity, exact
from soilmech.text import Text

_NO_POISSON = Text(
    "Для крена нужен коэффициент Пуассона: задайте слою nu или вид грунта (soil, sand).",
    "The tilt takes Poisson's ratio: give the layer nu, or its kind of soil (soil, sand).",
)
_LIFTS = Text(
    "Под таким моментом подошва отрывается, и на деле крен больше найденного.",
    "The base lifts off under this moment, so the true tilt is greater.",
)


def record_tilt(
    calc: Calculation, given: Given, zone: Sequence[tuple[Layer, float, float]], p: float, *, is_circular: bool
) -> float | None:
    """None without a moment. `zone` has each compressed layer with its thickness and its area of the σ_zp diagram."""
    b, l = given.number(q.b), given.optional(q.l)
    is_strip = l is None and not is_circular
    M = given.optional(pressures.M_strip if is_strip else pressures.M)
    M_b = None if is_strip else given.optional(moments.M_b)
    if M is None and M_b is None:
        return None
    calc = calc.part(None, Text("Крен", "Tilt"))
    layers, h, areas = [x[0] for x in zone], [x[1] for x in zone], [x[2] for x in zone]
    ground = {
        "E_mean": calc.formula(norm.MEAN_MODULUS, A_i=areas, E=[layer.modulus for layer in layers])
        if len(layers) > 1
        else calc.take(norm.E_mean, layers[0].modulus, Text("в толще один слой", "the zone has one layer")),
        "nu_mean": calc.formula(norm.MEAN_POISSON, nu=[_poisson(calc, given, layer) for layer in layers], h=h),
    }
    if is_circular:
        unloading = math.hypot(M or 0, M_b or 0) / (math.pi * b**3 / 32)
    else:
        unloading = 6 * abs(M or 0) / (b * b if l is None else b * l * l) + 6 * abs(M_b or 0) / (b * b * (l or 1))
    if exact(unloading - p) > 0:
        calc.warn(_LIFTS)
    if is_strip:
        return calc.formula(norm.STRIP_TILT, M=M or 0, b=b, **ground)

    def along(result: Quantity, moment: float, a: float, other: float) -> float:
        part = calc.part(None if result is norm.tilt else result.key)
        if is_circular:
            k_e = part.take(norm.k_e, norm.CIRCLE_FACTOR, Text("для круга", "for a circle"), source=norm.SOURCE)
        else:
            k_e = part.read(norm.SHAPE_FACTOR, "longer" if a >= other else "shorter", max(a / other, other / a))
        return calc.formula(norm.TILT, result, k_e=k_e, M=moment, a=a, **ground)

    if M_b is None:
        return along(norm.tilt, M or 0, l or b, b)
    if M is None:
        return along(norm.tilt, M_b, b, l or b)
    return calc.formula(
        norm.WHOLE_TILT, tilt_l=along(norm.tilt_l, M, l or b, b), tilt_b=along(norm.tilt_b, M_b, b, l or b)
    )


def _poisson(calc: Calculation, given: Given, layer: Layer) -> float:
    for data in (layer.data, given):
        if data.has(moduli.nu):
            return data.number(moduli.nu)
    if layer.soil is None or layer.soil not in moduli.SOIL.terms:
        raise layer.data.error(_NO_POISSON)
    return calc.part(layer.key).read(moduli.POISSON, layer.soil, result=moduli.nu.named("nu", f"ν_{layer.number}"))
