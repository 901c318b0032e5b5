"""What kind of dispersive soil a sample is, by its grading and plasticity, and the soil's full name."""

import math

from soilmech.errors import InputError
from soilmech.norms import quantities as q
from soilmech.norms.identification import clay, indices, naming, sand
from soilmech.norms.identification.varieties import ONLY_COLUMN, VARIETIES
from soilmech.problems.identification.grain_size import GrainSizes, name_sand, read_grain_sizes
from soilmech.problems.identification.measured_indices import known
from soilmech.problems.inputs import AS_GIVEN, adopt, recorded
from soilmech.steps import Calculation, Comparison, Given, compare, exact
from soilmech.text import Text

_GRAVEL_MM, _PEBBLE_MM, _BOULDER_MM, _SILT_MM = 2, 10, 200, 0.05
_MOST = sand.GRAVEL_SOIL_PERCENT
_ANGULAR = {"boulder": "block", "pebble": "rubble", "gravel": "grus"}
_LEAST_PLASTICITY = clay.SOIL_SCALE.span.low

_NOTHING_TO_NAME_BY = Text(
    "Грунт нельзя назвать: нужны границы пластичности w_L и w_p, гранулометрический состав или прочность R_c.",
    "The soil cannot be named: give the limits w_L and w_p, the grading, or the strength R_c.",
)
_SWAPPED_LIMITS = Text(
    "Граница текучести w_L = {w_L} меньше границы раскатывания w_p = {w_p}. Не перепутаны ли они?",
    "The liquid limit w_L = {w_L} is below the plastic limit w_p = {w_p}. Are they swapped?",
)
_NOT_PLASTIC = Text(
    "Число пластичности меньше 0,01: грунт не глинистый. Чтобы назвать песок, нужен гранулометрический состав.",
    "The plasticity index is below 0.01, so the soil is not clayey. Naming a sand takes its grading.",
)
_MOSTLY_FINES = Text(
    "Частиц мельче 0,05 мм {share} %, а у песка их меньше половины.",
    "Particles finer than 0.05 mm make up {share} %, whereas a sand has less than half.",
)
_GIVE_LIMITS = Text(" Задайте границы пластичности w_L и w_p.", " Give the limits w_L and w_p.")
_UNSPLIT = Text(
    "В гранулометрическом составе нет границы {size} мм, поэтому разновидность по ней не установлена.",
    "The grading has no boundary at {size} mm, so the variety that depends on it is not determined.",
)
_FILLER_TAKEN_AS_SAND = Text(
    "Границы пластичности заполнителя не заданы: он принят песчаным.",
    "The filler's plasticity limits are not given: it is taken as sand.",
)


def full_name(calc: Calculation) -> Text:
    """The name by GOST 25100-2011 from the classes recorded so far in this part of a calculation."""
    return naming.name_from(recorded(calc))


def classify_given(calc: Calculation, given: Given, *keys: str, column: str = ONLY_COLUMN) -> None:
    """Classify by each of these tables whose index is known."""
    for key in keys:
        scale = VARIETIES[key].scales[column]
        if (index := known(calc, given, scale.quantity)) is not None:
            calc.classify(scale, index)


def name_dispersive(calc: Calculation, given: Given) -> GrainSizes | None:
    """Record `coarse_soil`, `soil` or `sand`, with the varieties that grading and plasticity settle."""
    grain_sizes = read_grain_sizes(calc, given) if given.has("grading") else None
    if grain_sizes and exact(grain_sizes.surely_above(_GRAVEL_MM)) > _MOST:
        _name_very_coarse(calc, given, grain_sizes)
        return grain_sizes
    I_p = _plasticity_index(calc, given)
    if I_p is not None and exact(I_p) >= _LEAST_PLASTICITY:
        soil = _name_clayey(calc, given, I_p)
        subdivide_clay(calc, soil, I_p, grain_sizes, _fragments(given))
    elif grain_sizes:
        _review_fines(calc, grain_sizes, is_tested=I_p is not None)
        name_sand(calc, grain_sizes)
    elif given.has(sand.SAND):
        calc.decide(sand.SAND, given.choice(sand.SAND), reason=AS_GIVEN)
    else:
        raise InputError(_NOTHING_TO_NAME_BY if I_p is None else _NOT_PLASTIC)
    return grain_sizes


def subdivide_clay(
    calc: Calculation, soil: str, I_p: float, grain_sizes: GrainSizes | None, fragments: str = "rounded"
) -> None:
    """Light or heavy, sandy or silty (table Б.17), and the inclusions above 2 mm (table Б.18)."""
    heaviness = calc.classify(VARIETIES["heaviness"].scales[soil], I_p) if soil != "sandy_loam" else None
    if grain_sizes is None or _lacks_boundary(calc, grain_sizes, _GRAVEL_MM):
        return
    if (soil, heaviness) != ("clay", "heavy") and not _lacks_boundary(calc, grain_sizes, _SILT_MM):
        shares = [part.percent for part in grain_sizes.fractions if _SILT_MM <= part.from_mm < _GRAVEL_MM]
        calc.classify(VARIETIES["texture"].scales[soil], calc.formula(indices.SAND_CONTENT, percent=shares))
    if not grain_sizes.surely_above(_GRAVEL_MM):
        return
    gravel = calc.formula(sand.COARSER, indices.coarser_2, percent=grain_sizes.shares_above(_GRAVEL_MM))
    if calc.classify(VARIETIES["inclusions"].scale, gravel) != "few":
        size = "pebble" if exact(grain_sizes.surely_above(_PEBBLE_MM)) > exact(gravel / 2) else "gravel"
        reason = Text("по размеру и форме обломков", "by the size and shape of the fragments")
        calc.decide(indices.INCLUDED, _shaped(size, fragments), reason=reason, source=VARIETIES["inclusions"].source)


def _plasticity_index(calc: Calculation, given: Given) -> float | None:
    if given.has(q.I_p) and not (given.has(q.w_L) and given.has(q.w_p)):
        return adopt(calc, given, q.I_p)
    if not (given.has(q.w_L) or given.has(q.w_p)):
        return None
    w_L, w_p = given.number(q.w_L), given.number(q.w_p)
    if exact(w_L) < exact(w_p):
        raise InputError(_SWAPPED_LIMITS.format(w_L=w_L, w_p=w_p))
    return calc.formula(clay.PLASTICITY_INDEX, w_L=w_L, w_p=w_p)


def _name_clayey(calc: Calculation, given: Given, I_p: float) -> str:
    soil = calc.classify(clay.SOIL_SCALE, I_p)
    I_L: float | None
    if given.has(q.w) and given.has(q.w_p):
        I_L = calc.formula(clay.LIQUIDITY_INDEX, w=given.number(q.w), w_p=given.number(q.w_p), I_p=I_p)
    else:
        I_L = adopt(calc, given, q.I_L)
    if I_L is not None:
        calc.classify(clay.CONSISTENCY_SCALES[soil], I_L)
    return soil


def _review_fines(calc: Calculation, grain_sizes: GrainSizes, is_tested: bool) -> None:
    fines = math.fsum(part.percent for part in grain_sizes.fractions if part.to_mm <= _SILT_MM)
    if exact(fines) >= _MOST:
        if not is_tested:
            raise InputError(_MOSTLY_FINES.format(share=fines) + _GIVE_LIMITS)
        calc.warn(_MOSTLY_FINES.format(share=fines))


def _name_very_coarse(calc: Calculation, given: Given, grain_sizes: GrainSizes) -> None:
    evidence: list[Comparison] = []
    name = "unspecified"
    for kind, size in (("boulder", _BOULDER_MM), ("pebble", _PEBBLE_MM), ("gravel", _GRAVEL_MM)):
        if grain_sizes.share_across(size) and exact(grain_sizes.surely_above(size)) <= _MOST:
            if exact(grain_sizes.surely_above(size) + grain_sizes.share_across(size)) <= _MOST:
                continue
            calc.warn(_UNSPLIT.format(size=size))
            if kind == "pebble":
                break
            continue  # Sieves end far below 200 mm, and a sample that was sieved is hardly boulders.
        shares = [part.percent for part in grain_sizes.fractions if part.from_mm >= size]
        share = calc.formula(sand.COARSER, sand.coarser(size), percent=shares)
        evidence.append(compare(sand.coarser(size).of(share), ">", _MOST))
        if evidence[-1]:
            name = kind
            break
    calc.decide(indices.COARSE_SOIL, _shaped(name, _fragments(given)), *evidence, source=sand.GRADING_SOURCE)
    _name_filler(calc, given, grain_sizes)


def _name_filler(calc: Calculation, given: Given, grain_sizes: GrainSizes) -> None:
    shares = [part.percent for part in grain_sizes.fractions if part.to_mm <= _GRAVEL_MM]
    share = calc.formula(indices.FILLER_CONTENT, percent=shares)
    filler = calc.part(naming.FILLER)
    I_p = _plasticity_index(filler, given)
    scales = VARIETIES["filler"].scales
    if I_p is not None and exact(I_p) >= _LEAST_PLASTICITY:
        _name_clayey(filler, given, I_p)
        calc.classify(scales["clayey"], share)
        return
    calc.classify(scales["sand"], share)
    if I_p is None and scales["clayey"].code_for(share) == "named":
        calc.warn(_FILLER_TAKEN_AS_SAND)


def _fragments(given: Given) -> str:
    return given.choice(indices.FRAGMENTS) if given.has(indices.FRAGMENTS) else "rounded"


def _shaped(kind: str, fragments: str) -> str:
    return {"rounded": kind, "angular": _ANGULAR.get(kind, kind), "shell": "shell"}[fragments]


def _lacks_boundary(calc: Calculation, grain_sizes: GrainSizes, size_mm: float) -> bool:
    if lacks := bool(grain_sizes.share_across(size_mm)):
        calc.warn(_UNSPLIT.format(size=float(size_mm)))
    return lacks
