"""How deep the soil under a footing counts as compressed."""

import math
from collections.abc import Callable
from dataclasses import dataclass

from soilmech.norms import quantities as q
from soilmech.norms.settlement import summation as norm
from soilmech.problems.settlement.ground_column import Layer
from soilmech.problems.settlement.stress_diagram import Diagram, Point
from soilmech.steps import Calculation, Comparison, compare, exact
from soilmech.text import Text

_WEAK = Text("Слабый слой", "Weak layer")


@dataclass(frozen=True)
class Limit:
    """The compressible depth, and the stress ratios that were tried for it."""

    H_c: float
    ratios: tuple[float, ...]


@dataclass(frozen=True)
class _Band:
    """Adjoining layers of one kind, so that splitting a layer changes nothing. Depths are below the base."""

    top: float
    bottom: float
    E: float


def record_compressible_depth(calc: Calculation, diagram: Diagram, code: str) -> Limit:
    edition = norm.EDITIONS[code]
    ratio = calc.take(norm.ratio, edition.ratio, Text("по норме", "by the norm"), source=edition.source)
    depth = _record_crossing(calc, diagram, ratio)
    reason = Text("слабого грунта у границы нет", "there is no weak soil at the limit")
    evidence: list[Comparison] = []
    if code == norm.SP:
        b = diagram.loading.base.b
        least = calc.formula(norm.LEAST_DEPTH if b <= norm.WIDE_BASE else norm.LEAST_DEPTH_OF_RAFT, b=b)
        if math.isfinite(depth):
            evidence.append(compare(norm.z_c.of(depth), ">=", norm.H_min.of(least)))
        if depth < least:
            depth, reason = least, Text("толща не может быть меньше H_min", "it cannot be less than H_min")
        if stiff := _stiff_band(diagram, depth):
            reason = Text("до кровли очень жёсткого грунта", "down to the top of very stiff ground")
            because = compare(q.E.of(stiff.E), ">", norm.STIFF_MODULUS)
            return Limit(calc.take(norm.H_c, stiff.top, reason, because, source=norm.SP_ONE_SOURCE), (ratio,))
    if exact(diagram.loading.d + depth) > diagram.column.bottom:
        raise diagram.ends_too_high()
    if weak := _weak_band(diagram, depth, edition):
        return _extend_into(weak, calc, diagram, code, Limit(depth, (ratio,)))
    return Limit(calc.take(norm.H_c, depth, reason, *evidence, source=edition.source), (ratio,))


def _record_crossing(calc: Calculation, diagram: Diagram, ratio: float, deepest: float = math.inf) -> float:
    """The depth at which σ_zp = ratio·σ_zg; infinite if that is below `deepest` or the profile."""
    above: Point | None = None
    for point in diagram:
        if exact(point.sigma_zp - ratio * point.sigma_zg) <= 0:
            break
        if point.z >= deepest:
            return math.inf
        above = point
    else:
        return math.inf
    if above is None:
        reason = Text("уже под подошвой σ_zp не больше k·σ_zg", "σ_zp does not exceed k·σ_zg even at the base")
        return calc.take(norm.z_c, 0, reason)
    excess_1, excess_2 = (
        calc.formula(norm.EXCESS, result, sigma_zp=end.sigma_zp, ratio=ratio, sigma_zg=end.sigma_zg)
        for result, end in ((norm.excess_1, above), (norm.excess_2, point))
    )
    return calc.formula(norm.CROSSING, z_1=above.z, z_2=point.z, excess_1=excess_1, excess_2=excess_2)


def _extend_into(weak: _Band, calc: Calculation, diagram: Diagram, code: str, first: Limit) -> Limit:
    edition = norm.EDITIONS[code]
    part = calc.part("weak", _WEAK)
    ratio = part.take(
        norm.ratio,
        edition.weak_ratio,
        Text("граница в слабом грунте или сразу над ним", "the limit is in weak soil or just above it"),
        compare(q.E.of(weak.E), edition.weak_sign, edition.weak_modulus),
        source=edition.weak_source,
    )
    deepest = weak.bottom if code == norm.SP else math.inf
    depth = min(_record_crossing(part, diagram, ratio, deepest), deepest)
    if math.isinf(depth):
        raise diagram.ends_too_high()
    reason = Text("толща продлена из-за слабого слоя", "extended because of the weak layer")
    if depth == deepest:
        reason = Text("до подошвы слабого слоя", "down to the bottom of the weak layer")
        if exact(diagram.loading.d + depth) == diagram.column.bottom:
            doubt = Text(
                "Разрез кончается в слабом грунте. Если слой продолжается, сжимаемая толща и осадка больше найденных.",
                "The profile ends in weak soil. If the layer goes on, the depth and the settlement are greater.",
            )
            calc.warn(doubt)
    if depth < first.H_c:
        depth, reason = first.H_c, Text("толща не может быть меньше H_min", "it cannot be less than H_min")
    return Limit(calc.take(norm.H_c, depth, reason, source=edition.weak_source), (*first.ratios, ratio))


def _weak_band(diagram: Diagram, depth: float, edition: norm.Edition) -> _Band | None:
    """The norms say "in or directly below"; here that is within one usual sublayer."""
    reach = exact(depth + norm.USUAL_SUBLAYER * diagram.loading.base.b)
    bands = _bands(diagram, lambda E: bool(compare(q.E.of(E), edition.weak_sign, edition.weak_modulus)))
    near = [band for band in bands if band.top <= reach and exact(depth) < band.bottom]
    return near[-1] if near else None


def _stiff_band(diagram: Diagram, depth: float) -> _Band | None:
    """Only stiff ground that reaches the limit cuts the zone short: a thin slab over soft soil does not."""
    end = exact(min(depth, diagram.column.bottom - diagram.loading.d))
    bands = _bands(diagram, lambda E: E > norm.STIFF_MODULUS)
    return next((band for band in bands if 0 < band.top < end <= band.bottom), None)


def _bands(diagram: Diagram, belongs: Callable[[float], bool]) -> list[_Band]:
    def below_base(layer: Layer) -> _Band:
        return _Band(exact(layer.top - diagram.loading.d), exact(layer.bottom - diagram.loading.d), layer.modulus)

    bands: list[_Band] = []
    for band in (below_base(layer) for layer in diagram.column.layers if layer.E is not None and belongs(layer.E)):
        if bands and bands[-1].bottom == band.top:
            bands[-1] = _Band(bands[-1].top, band.bottom, bands[-1].E)
        else:
            bands.append(band)
    return bands
