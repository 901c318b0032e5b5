"""The varieties of frozen ground: section Б.3 of GOST 25100-2011."""

from soilmech.norms import quantities as q
from soilmech.norms.identification import indices
from soilmech.norms.identification.indices import THERMAL, T, T_bf
from soilmech.norms.identification.varieties import VARIETIES
from soilmech.norms.sources import GOST_25100
from soilmech.problems.identification.measured_indices import known
from soilmech.problems.identification.soil_kind import classify_given
from soilmech.problems.inputs import recorded
from soilmech.steps import Calculation, Given, compare, exact
from soilmech.text import Text

# Tables Б.28 and Б.32.
_GREATEST_WATER_OF_LOOSE = 0.03
_GREATEST_FILLING_OF_LOOSE = 0.15
_GREATEST_COMPRESSIBILITY_OF_HARD = 0.01
_FILLING_THAT_BINDS_SAND = 0.8
_THERMAL_SOURCE = GOST_25100.at("табл. Б.28", "table Б.28")
_STATE = VARIETIES["frozen_state"]
_GRANULAR = ("sand", "coarse_soil")

_NO_STATE = Text(
    "Состояние мёрзлого грунта по табл. Б.32 не установлено: для этого грунта его определяют по сжимаемости m_vf.",
    "Table Б.32 does not give this frozen soil's state: it takes the compressibility m_vf.",
)


def classify_temperature(calc: Calculation, given: Given, kind: str) -> bool:
    """Record the class by temperature, if that is given. True if the soil is frozen."""
    if not given.has(T):
        return False
    temperature = T.of(given.number(T))
    below_zero = compare(temperature, "<", 0)
    if not below_zero:
        code, evidence = "unfrozen", [below_zero]
    elif kind == "rock" and not known(calc, given, indices.i_i):
        code, evidence = "frosty", [below_zero]
    elif kind in _GRANULAR and given.has(q.w) and exact(given.number(q.w)) <= _GREATEST_WATER_OF_LOOSE:
        code, evidence = (
            "loose_frozen",
            [below_zero, compare(q.w.of(given.number(q.w)), "<=", _GREATEST_WATER_OF_LOOSE)],
        )
    else:
        evidence = [compare(temperature, "<", T_bf.of(given.number(T_bf, 0)))]
        code = "frozen" if evidence[0] else "cooled"
    return calc.decide(THERMAL, code, *evidence, source=_THERMAL_SOURCE) in ("frozen", "loose_frozen")


def classify_frozen(calc: Calculation, given: Given, kind: str) -> None:
    """Ice content and state. Salinity must be classified first, since it decides whether table Б.32 applies."""
    classify_given(calc, given, "rock_ice" if kind == "rock" else "ice")
    if kind == "sand":
        classify_given(calc, given, "total_ice")
    if recorded(calc)[THERMAL.key] == "frozen":
        _classify_state(calc, given, kind)


def _classify_state(calc: Calculation, given: Given, kind: str) -> None:
    filling = known(calc, given, indices.S_rf)
    if kind != "rock" and filling is not None and exact(filling) <= _GREATEST_FILLING_OF_LOOSE:
        few_bonds = compare(indices.S_rf.of(filling), "<=", _GREATEST_FILLING_OF_LOOSE)
        calc.decide(_STATE.category, "loose", few_bonds, source=_STATE.source)
    elif given.has(indices.m_vf):
        stiff = compare(indices.m_vf.of(given.number(indices.m_vf)), "<=", _GREATEST_COMPRESSIBILITY_OF_HARD)
        calc.decide(_STATE.category, "hard" if stiff else "plastic", stiff, source=_STATE.source)
    elif (column := _state_column(calc, kind)) is None:
        calc.warn(_NO_STATE)
    else:
        scale, temperature = _STATE.scales[column], given.number(T)
        is_bound = kind == "sand" and filling is not None and exact(filling) >= _FILLING_THAT_BINDS_SAND
        if is_bound and scale.code_for(temperature) == "plastic":
            calc.warn(_NO_STATE)
        else:
            calc.classify(scale, temperature)


def _state_column(calc: Calculation, kind: str) -> str | None:
    codes = recorded(calc)
    is_saline = any(codes.get(key, "none") != "none" for key in ("frozen_salinity", "continental_salinity"))
    if is_saline or kind == "organic":
        return None
    if kind == "sand":
        return "fine_sand" if codes["sand"] in ("fine", "silty") else "coarse_sand"
    return "coarse" if kind in ("rock", "coarse_soil") else kind
