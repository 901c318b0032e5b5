"""The full name of any soil by appendix Б of GOST 25100-2011. A variety is named if its index is given."""

from dataclasses import dataclass, replace

from soilmech.norms import quantities as q
from soilmech.norms.identification import clay, indices, phases, sand
from soilmech.norms.identification.varieties import VARIETIES
from soilmech.problems.deviations import declared_in
from soilmech.problems.identification import mistakes
from soilmech.problems.identification.frozen_soil import classify_frozen, classify_temperature
from soilmech.problems.identification.grain_size import GrainSizes
from soilmech.problems.identification.measured_indices import (
    is_known,
    known,
    record_density_index,
    record_ice_filling,
    record_indices,
)
from soilmech.problems.identification.soil_kind import classify_given, full_name, name_dispersive
from soilmech.problems.identification.uniformity import record_uniformity
from soilmech.problems.identification.voids import require_voids, review_saturation
from soilmech.problems.inputs import adopt, recorded
from soilmech.problems.registry import problem
from soilmech.steps import Calculation, Given
from soilmech.text import Text

_ROCK_INDICES = (indices.R_c, indices.K_sof, indices.K_wr)
# A laboratory table also holds these. They have no part in the name, which deserves no warning.
_OTHER_COLUMNS = ("c", "phi", "E", "m_0", "submerged")
# These follow from the densities. Given beside them they are not misspelt keys, though `e` looks like `E`.
_DERIVED = ("e", "n", "S_r", "I_p", "I_L", "rho_d", "rho_sb", "gamma", "gamma_s", "gamma_d", "gamma_sb")
# These count only for some soils, or only together with other data.
_CONDITIONAL = ("rho", "rho_s", "w_L", "w_p", "C_u", "D_dp", "grading", "d_10", "d_60", "w_w")
_NOT_APPLICABLE = Text(
    "В наименовании не учтены {keys}: к такому грунту они не относятся или нужны вместе с другими данными.",
    "The name ignores the given {keys}: they do not apply to such a soil, or count only with other data.",
)
# Peat holds many times its own dry weight of water.
_PEAT_WATER, _PEAT_VOIDS = replace(q.w, range="[0, 35]"), replace(q.e, range="(0, 60]")

_PASSED_OVER = Text(
    "Не использованы заданные {keys}: расчёт идёт от основных характеристик.",
    "The given {keys} are not used: the calculation starts from the measured properties.",
)
_SALTS_NEEDED = Text(
    "Разновидность по засоленности не установлена: задайте тип засоления (salts: chloride или sulphate).",
    "The salinity class is not determined: give the type of salts (salts: chloride or sulphate).",
)
_NO_COLUMN = Text(
    "Разновидность по показателю {symbol} не установлена: такого грунта нет в источнике ({source}).",
    "The class by {symbol} is not determined: {source} does not cover this soil.",
)


@dataclass(frozen=True)
class SoilName:
    name: Text


@problem(
    "classification",
    Text("Наименование грунта по ГОСТ 25100-2011", "Naming a soil by GOST 25100-2011"),
    deviations=declared_in(mistakes),
)
def classification(calc: Calculation, given: Given) -> None:
    sample = Text("Наименование грунта", "Name of the soil")
    if given.has("name"):
        sample = Text.same(given.text("name", Text("образец", "sample")))
    for key in _OTHER_COLUMNS:
        given.has(key)
    name = name_sample(calc, given)
    pass_over_derived(calc, given)
    calc.keep(SoilName(name))
    calc.part("full_name").note(Text.join(": ", (sample, name)) + Text.same("."))


def name_sample(calc: Calculation, given: Given) -> Text:
    """As `name_soil`, and with the uniformity read off the grading curve where C_u is not given."""
    name, codes = name_soil(calc, given), recorded(calc)
    if is_known(calc, given, indices.C_u) or not given.has("grading") or not codes.keys() & {"sand", "coarse_soil"}:
        return name
    record_uniformity(calc, next(kept for kept in reversed(calc.kept) if isinstance(kept, GrainSizes)))
    return full_name(calc)


def name_soil(calc: Calculation, given: Given) -> Text:
    """Record every index and class that the data allow, and give the full name."""
    record_indices(calc, given)
    kind = _name_kind(calc, given)
    is_frozen = classify_temperature(calc, given, kind)
    if kind == "rock":
        _classify_rock(calc, given)
    else:
        _classify_dispersive(calc, given, kind, is_frozen)
    classify_given(calc, given, "permeability")
    if is_frozen:
        classify_frozen(calc, given, kind)
    return full_name(calc)


def pass_over_derived(calc: Calculation, given: Given) -> None:
    """Once a sample is worked up, say which of its derived properties were given in vain."""
    if keys := [key for key in _DERIVED if key in given.raw and given.has(key) and key not in given.entries]:
        calc.warn(_PASSED_OVER.format(keys=", ".join(keys)))
    if keys := [
        key for key in _CONDITIONAL if given.raw.get(key) is not None and given.has(key) and key not in given.entries
    ]:
        calc.warn(_NOT_APPLICABLE.format(keys=", ".join(keys)))


def _name_kind(calc: Calculation, given: Given) -> str:
    """One of `rock`, `organic`, `coarse_soil`, `sand`, `sandy_loam`, `loam` and `clay`."""
    if any(is_known(calc, given, index) for index in _ROCK_INDICES):
        if is_known(calc, given, indices.R_c):
            classify_given(calc, given, "rock", "strength")
        else:
            calc.decide(VARIETIES["rock"].category, "rock", reason=Text("по заданным показателям", "by its indices"))
        return "rock"
    I_r = known(calc, given, indices.I_r)
    if I_r is not None and VARIETIES["organic"].scale.code_for(I_r) == "organic":
        _classify_organic(calc, given, "organic")
        return "organic"
    if grain_sizes := name_dispersive(calc, given):
        calc.keep(grain_sizes)
    codes = recorded(calc)
    return str(codes.get("soil", "sand" if "sand" in codes else "coarse_soil"))


def _classify_rock(calc: Calculation, given: Given) -> None:
    rho_d = _dry_density(calc, given, is_organic=False)
    if rho_d is not None:
        calc.classify(VARIETIES["rock_density"].scale, rho_d)
    if rho_d is not None and given.has(q.rho_s):
        porosity = calc.formula(indices.POROSITY, rho_s=_particle_density(given, rho_d), rho_d=rho_d)
        calc.classify(VARIETIES["porosity"].scale, porosity)
    else:
        classify_given(calc, given, "porosity")
    classify_given(calc, given, "weathering", "softening", "solubility")


def _classify_dispersive(calc: Calculation, given: Given, kind: str, is_frozen: bool) -> None:
    # In a frozen soil part of the water is ice, so the thawed soil's S_r and its classes do not apply.
    e, S_r = _voids(calc, given, is_organic=kind == "organic", is_frozen=is_frozen)
    if e is not None and is_frozen:
        record_ice_filling(calc, given, e)
    if kind == "sand":
        if e is not None:
            record_density_index(calc, given, e)
        if e is not None and not is_frozen:
            calc.classify(sand.DENSITY_SCALES[str(recorded(calc)["sand"])], e)
        classify_given(calc, given, "compaction")
    if kind in ("sand", "coarse_soil"):
        if S_r is not None:
            calc.classify(sand.SATURATION_SCALE, S_r)
        classify_given(calc, given, "uniformity")
    if kind == "coarse_soil":
        classify_given(calc, given, "fragment_weathering", "fragment_strength")
    if kind in clay.SOIL.terms:
        classify_given(calc, given, "swelling", "collapsibility")
    if kind != "organic":
        _classify_organic(calc, given, kind)
    _classify_salts(calc, given, kind, is_frozen)
    classify_given(calc, given, "heaving")


def _classify_organic(calc: Calculation, given: Given, kind: str) -> None:
    if not is_known(calc, given, indices.I_r):
        return
    if given.flag(indices.PEATY) or is_known(calc, given, indices.D_dp):
        classify_given(calc, given, "peat_content", column="clayey" if kind in clay.SOIL.terms else "sand")
    else:
        classify_given(calc, given, "organic")
    if kind == "organic":
        classify_given(calc, given, "decomposition")


def _classify_salts(calc: Calculation, given: Given, kind: str, is_frozen: bool) -> None:
    _classify_by_kind(calc, given, "gypsum", kind)
    if (D_sal := known(calc, given, indices.D_sal)) is None:
        return
    if given.has(indices.SALTS):
        salts = given.choice(indices.SALTS)
        if is_frozen:
            _classify_by_kind(calc, given, "frozen_salinity" if salts == "chloride" else "continental_salinity", kind)
        else:
            classify_given(calc, given, "salinity", column=salts)
        return
    by_any_salts = {scale.code_for(D_sal) for scale in VARIETIES["salinity"].scales.values()}
    if is_frozen or len(by_any_salts) > 1:
        calc.warn(_SALTS_NEEDED)
    else:
        classify_given(calc, given, "salinity", column="chloride")


def _classify_by_kind(calc: Calculation, given: Given, key: str, kind: str) -> None:
    variety = VARIETIES[key]
    if kind in variety.scales:
        classify_given(calc, given, key, column=kind)
    elif known(calc, given, variety.quantity) is not None:
        calc.warn(_NO_COLUMN.format(symbol=variety.quantity.symbol, source=variety.source.title))


def _voids(calc: Calculation, given: Given, *, is_organic: bool, is_frozen: bool) -> tuple[float | None, float | None]:
    """e and S_r: from densities, else from unit weights, else as given."""
    water, voids = (_PEAT_WATER, _PEAT_VOIDS) if is_organic else (q.w, q.e)
    rho_d, w = _dry_density(calc, given, is_organic), given.optional(water)
    e: float | None
    if rho_d is not None and given.has(q.rho_s):
        e = calc.formula(phases.VOID_RATIO_BY_DENSITY, voids, rho_s=_particle_density(given, rho_d), rho_d=rho_d)
    elif w is not None and given.has(q.gamma) and given.has(q.gamma_s):
        e = calc.formula(phases.VOID_RATIO, voids, gamma_s=given.number(q.gamma_s), gamma=given.number(q.gamma), w=w)
    else:
        e = adopt(calc, given, voids)
    return e, None if is_frozen else _saturation(calc, given, e, w)


def _saturation(calc: Calculation, given: Given, e: float | None, w: float | None) -> float | None:
    S_r: float | None
    if e is not None and w is not None and given.has(q.rho_s):
        rho_s = given.number(q.rho_s)
        S_r = calc.formula(phases.SATURATION_BY_DENSITY, w=w, rho_s=rho_s, e=e, rho_w=phases.WATER_DENSITY)
    elif e is not None and w is not None and given.has(q.gamma_s):
        gamma_s = given.number(q.gamma_s)
        S_r = calc.formula(phases.SATURATION, w=w, gamma_s=gamma_s, e=e, gamma_w=phases.WATER_UNIT_WEIGHT)
    else:
        S_r = adopt(calc, given, q.S_r)
    if S_r is not None:
        review_saturation(calc, S_r)
    return S_r


def _dry_density(calc: Calculation, given: Given, is_organic: bool) -> float | None:
    if given.has(q.rho) and given.has(q.w):
        w = given.number(_PEAT_WATER if is_organic else q.w)
        return calc.formula(phases.DRY_DENSITY, rho=given.number(q.rho), w=w)
    return adopt(calc, given, q.rho_d)


def _particle_density(given: Given, rho_d: float) -> float:
    rho_s = given.number(q.rho_s)
    require_voids(rho_d, rho_s)
    return rho_s
