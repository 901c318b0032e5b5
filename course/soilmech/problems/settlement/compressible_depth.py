"""How deep the soil under a footing counts as compressed."""

import contextlib
import math
from collections.abc import Callable
from dataclasses import dataclass
from itertools import pairwise

from soilmech.errors import InputError
from soilmech.norms import quantities as q
from soilmech.norms.settlement import summation as norm
from soilmech.problems.settlement.ground_column import Layer
from soilmech.problems.settlement.stress_diagram import Diagram, Point
from soilmech.steps import Calculation, Comparison, compare, exact
from soilmech.text import Text

_WEAK = Text("Слабый слой", "Weak layer")
# The course's own bounds for a warning: σ_zp as a share of σ_zg, and the settlement that is left out.
_FELT, _NOTICEABLE_CM = 0.02, 0.1
_RATIO_REASONS = {
    code: Text("по {own}; по {other} — {ratio}", "by {own}; {other} has {ratio}").format(
        own=norm.NORM.write(code), other=norm.NORM.write(other), ratio=norm.EDITIONS[other].ratio
    )
    for code, other in ((norm.SNIP, norm.SP), (norm.SP, norm.SNIP))
}
_ENDS_IN_STIFF = Text(
    "Разрез кончается в очень жёстком грунте выше границы толщи. Принято, что этот грунт продолжается; если это лишь "
    "линза, добавьте слои под ней.",
    "The profile ends in very stiff ground above the limit of the zone. It is taken to go on; if it is only a lens, "
    "add the layers under it.",
)
_LEFT_OUT = Text(
    "{layer} — слабый грунт в {gap} ниже границы сжимаемой толщи. По правилу нормы он в осадку не вошёл, хотя на его "
    "кровле σ_zp = {sigma}.",
    "{layer} is weak soil {gap} below the limit of the compressible zone. The norm's rule leaves it out of the "
    "settlement, although σ_zp = {sigma} on its top.",
)
_WOULD_ADD = Text(" Его сжатие добавило бы около {s} см.", " Its compression would add about {s} cm.")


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
    ratio = calc.take(norm.ratio, edition.ratio, _RATIO_REASONS[code], source=edition.source)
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
        # Weak soil at the limit outranks a stiff lens there.
        if (stiff := _stiff_band(diagram, depth)) and not _weak_band(diagram, depth, edition):
            if exact(depth) > stiff.bottom:
                calc.warn(_ENDS_IN_STIFF)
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
    last_excess = _last_excess(diagram, ratio)
    for index, point in enumerate(diagram):
        if index > last_excess and exact(point.sigma_zp - ratio * point.sigma_zg) <= 0:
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


def _last_excess(diagram: Diagram, ratio: float) -> int:
    """A neighbour's stress grows with depth, and confined water lowers σ_zg, so the curves may cross more than once."""
    load, last = diagram.loading, -1
    if (
        not load.neighbours
        and len(diagram.column.aquifers) < 2
        and all(x.sign > 0 for x in diagram.column.jumps.values())
    ):
        return last
    greatest, lowest_jump = (
        max([load.pressure, *(area.p for area in load.neighbours)]),
        max(diagram.column.jumps, default=0),
    )
    for index, point in enumerate(diagram.on_scrap()):
        if exact(point.sigma_zp - ratio * point.sigma_zg) > 0:
            last = index
        elif load.d + point.z > lowest_jump and (not load.neighbours or ratio * point.sigma_zg > greatest):
            break
    return last


def review_ground_below(calc: Calculation, diagram: Diagram, code: str, H_c: float) -> None:
    """Warn of weak soil that the rules leave out of the zone, although the load still reaches it."""
    edition, d = norm.EDITIONS[code], diagram.loading.d
    left_out = [
        layer
        for layer in diagram.column.layers
        if layer.top >= exact(d + H_c)
        and (layer.soil == "peat" or (layer.E is not None and _is_weak(layer.E, edition)))
    ]
    if not left_out:
        return
    reached: list[Point] = []
    with contextlib.suppress(InputError):  # The ground beyond the zone need not be fully described.
        for point in diagram.on_scrap():
            if d + point.z > left_out[-1].bottom or (point.z > H_c and point.sigma_zp < _FELT * point.sigma_zg):
                break
            reached.append(point)
    for layer in left_out:
        points = [point for point in reached if layer.top <= exact(d + point.z) <= layer.bottom]
        if not points:
            continue
        message = _LEFT_OUT.format(
            layer=layer.title, gap=q.z.write(layer.top - d - H_c), sigma=q.p.write(points[0].sigma_zp)
        )
        if layer.E is not None:
            s = sum(
                norm.COMPRESSION(beta=norm.BETA, mean_zp=(_net(a) + _net(b)) / 2, h=b.z - a.z, E=layer.E)
                for a, b in pairwise(points)
            )
            if s < _NOTICEABLE_CM:
                continue
            message += _WOULD_ADD.format(s=Text.number(s, 1))
        calc.warn(message)


def _net(point: Point) -> float:
    return max(point.sigma_zp - point.sigma_zgamma, 0.0)


def _is_weak(E: float, edition: norm.Edition) -> bool:
    return bool(compare(q.E.of(E), edition.weak_sign, edition.weak_modulus))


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
    bands = _bands(diagram, lambda E: _is_weak(E, edition))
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
