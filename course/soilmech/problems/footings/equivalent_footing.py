"""The stress that a footing brings to a weak layer, and the equivalent footing that stands on that layer."""

from dataclasses import dataclass

from soilmech.errors import InputError
from soilmech.norms import quantities as q
from soilmech.norms.footings import weak_layer as w
from soilmech.norms.settlement import stress
from soilmech.problems.footings.sizing import Size
from soilmech.steps import Calculation, exact
from soilmech.text import Text

_ADDS_NOTHING = Text(
    "Давление p = {p} не больше веса вынутого грунта σ_zg,0 = {own}: фундамент не догружает слабый слой, "
    "и условный фундамент построить нельзя. Проверьте p (в кПа) и d.",
    "The pressure p = {p} does not exceed the weight of the excavated soil, σ_zg,0 = {own}: the footing adds "
    "no stress to the weak layer, so there is no equivalent footing. Check p (in kPa) and d.",
)
_NARROWER = Text(
    "Условный фундамент вышел меньше настоящего, потому что N меньше p·A: в нагрузку не вошёл вес фундамента. "
    "Это идёт в запас. Уберите N, и нагрузка будет найдена по давлению.",
    "The equivalent footing comes out smaller than the real one, since N is less than p·A: the load lacks the "
    "footing's weight. That is on the safe side. Leave N out, and the load is found from the pressure.",
)


@dataclass(frozen=True)
class Load:
    """The load on a base, with the footing's own weight, and its mean pressure."""

    size: Size
    N: float
    p: float


def record_roof(calc: Calculation, load: Load, z: float, sigma_zg0: float, sigma_zg: float) -> tuple[float, float]:
    """The total stress σ_z at a depth z below the base, and the width b_z of the equivalent footing there."""
    size = load.size
    if exact(load.p - sigma_zg0) <= 0:
        raise InputError(_ADDS_NOTHING.format(p=q.p.write(load.p), own=q.p.write(sigma_zg0)))
    p_0 = calc.formula(stress.NET_PRESSURE, p=load.p, sigma_zg0=sigma_zg0)
    alpha = stress.record_alpha(calc, z, size.b, stress.record_aspect_ratio(calc, size.b, size.l))
    sigma_zp = calc.formula(stress.ADDED_STRESS, alpha=alpha, p_0=p_0)
    sigma_z = calc.formula(w.TOTAL_STRESS, sigma_zg=sigma_zg, sigma_zp=sigma_zp)
    A_z = calc.formula(w.EQUIVALENT_AREA, N=load.N, sigma_zp=sigma_zp)
    if exact(A_z - size.area) < 0:
        calc.warn(_NARROWER)
    if size.l is None:
        return sigma_z, calc.formula(w.STRIP_WIDTH, A_z=A_z)
    if size.l == size.b:
        return sigma_z, calc.formula(w.SQUARE_WIDTH, A_z=A_z)
    return sigma_z, calc.formula(w.RECTANGLE_WIDTH, A_z=A_z, a=calc.formula(w.HALF_DIFFERENCE, l=size.l, b=size.b))
