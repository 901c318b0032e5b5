"""The statements' formulas with their inner steps written out, so that few values but data and answers are left."""

from soilmech.homework.content.project import terms as t
from soilmech.norms import quantities as q
from soilmech.norms.footings import pressures as f
from soilmech.norms.footings import resistance as r
from soilmech.norms.footings import weak_layer as w
from soilmech.norms.properties import moduli
from soilmech.norms.settlement import stress, summation
from soilmech.norms.sources import DEFINITION
from soilmech.norms.wetting import screening
from soilmech.steps import Formula, Quantity
from soilmech.steps.arithmetic import names_in

_QUANTITIES = {
    one.key: one
    for one in (
        *(q.w_L, q.gamma_s, q.gamma_w, q.e, q.b, q.l, q.d, q.p, q.h, q.E, q.sigma_zg, stress.ALPHA.result),
        *(moduli.m_k, moduli.m_0, moduli.beta, r.gamma_above, r.basement_depth, r.floor_thickness, r.gamma_floor),
        *(f.N, f.M, f.gamma_mean, t.M_column, t.Q_column, w.A_z, stress.sigma_zp, summation.sigma_zgamma),
    )
}


def _formula(result: Quantity, expression: str) -> Formula:
    inputs = [_QUANTITIES[name] for name in sorted(names_in(expression)[0])]
    return Formula(result, expression, inputs, DEFINITION)


COLLAPSE_INDEX = _formula(screening.I_ss, "(w_L*gamma_s/gamma_w - e)/(1 + e)")
MODULUS = _formula(q.E, "m_k*beta*(1 + e)/m_0")
EFFECTIVE_DEPTH = _formula(r.d_1, "d - basement_depth - floor_thickness + floor_thickness*gamma_floor/gamma_above")

STRIP_PRESSURE = _formula(q.p, "N/b + gamma_mean*d")
STRIP_EDGE = _formula(f.p_max, "p + 6*M/b**2")
_HEIGHTS = {False: "d", True: "(d - basement_depth)"}
# By whether the column stands in a basement.
PAD_PRESSURE = {key: _formula(q.p, f"N/(b*l) + gamma_mean*{height}") for key, height in _HEIGHTS.items()}
PAD_EDGE = {
    key: _formula(f.p_max, f"p + 6*(M_column + Q_column*{height})/(b*l**2)") for key, height in _HEIGHTS.items()
}

_ADDED = "alpha*(p - gamma_above*d)"
ROOF_STRESS = _formula(w.sigma_z, f"sigma_zg + {_ADDED}")
STRIP_EQUIVALENT = _formula(w.b_z, f"p*b/({_ADDED})")
PAD_AREA = _formula(w.A_z, f"p*b*l/({_ADDED})")
PAD_EQUIVALENT = _formula(w.b_z, "sqrt(A_z + ((l - b)/2)**2) - (l - b)/2")

OVERBURDEN = _formula(stress.sigma_zg0, "gamma_above*d")
SETTLEMENT = _formula(summation.s, "beta*total((sigma_zp - sigma_zgamma)*h/E)")
