"""Stage 3 of the term project: the strip under the wall and the pad under the column."""

from collections.abc import Mapping
from dataclasses import dataclass

from soilmech.errors import InputError
from soilmech.homework.content.project import terms as t
from soilmech.homework.content.project.ground import Element, Site
from soilmech.norms import quantities as q
from soilmech.norms.footings import moments as m
from soilmech.norms.footings import pressures as f
from soilmech.norms.footings import resistance as r
from soilmech.problems.footings.base_pressure import check_pressures
from soilmech.problems.footings.basement_depths import record_depths
from soilmech.problems.footings.edge_pressure import Moments
from soilmech.problems.footings.equivalent_footing import Load
from soilmech.problems.footings.ground import read_factors, strength_factors
from soilmech.problems.footings.layered_ground import LayeredGround
from soilmech.problems.footings.sizing import Design, Size, multiples
from soilmech.problems.settlement.ground_column import Column, Layer
from soilmech.steps import Calculation, Comparison, Given, compare, exact
from soilmech.text import Text

_WEAK_LAYER = Text("Подстилающий слой", "Underlying layer")
_OUTSIDE = Text(
    "Подошва не лежит ни в одном из трёх верхних элементов.", "The base is in none of the top three elements."
)
_SMALLEST = Text(
    "подбором: наименьший из проверенных размеров, который проходит", "by trials: the smallest size tried that passes"
)
_STRIPS = [Size(b) for b in multiples(0.2)]
_PADS = [Size(b, exact(b + extra)) for b in multiples(f.SIZE_STEP) for extra in (0.3, 0.6) if b + extra < f.WIDEST_CAST]


@dataclass(frozen=True)
class Footing:
    key: str
    title: Text
    column: Column
    d: float
    design: Design
    size: Size
    p: float


@dataclass(frozen=True)
class _Ground(LayeredGround):
    """One underlying layer is checked. On an issued site no other can govern."""

    title: Text
    weak: int
    weak_terms: Mapping[str, float]

    def check_below(self, calc: Calculation, load: Load) -> list[Comparison]:
        part = calc.part("weak", self.title + Text(", подстилающий слой", ", underlying layer"))
        return [self.check_layer(part, self.column.layers[self.weak], load)]

    def soil_terms(self, calc: Calculation, layer: Layer) -> Mapping[str, float]:
        return self.weak_terms


def size_footings(calc: Calculation, given: Given, site: Site, d: float) -> list[Footing]:
    bounds = site.boreholes[0].bounds
    bearing = next((index for index in range(3) if bounds[index] <= exact(d) < bounds[index + 1]), None)
    if bearing is None:
        raise InputError(_OUTSIDE)
    weak = max(bearing + 1, 2)
    shared = calc.part(None, Text("Коэффициенты", "Factors"))
    factors = read_factors(shared, given, _described(site.elements[bearing]))
    part = shared.part("weak", _WEAK_LAYER)
    weak_terms = {
        **read_factors(part, given, _described(site.elements[weak]), is_bearing=False),
        **strength_factors(part, site.elements[weak].data.number(q.phi)),
    }
    footings = []
    for key, title, hole in (("wall", t.WALL, site.boreholes[0]), ("column", t.COLUMN, site.boreholes[1])):
        sheet, column = calc.part(key, title), site.column(hole)
        _, weights, heights = zip(*column.slices(0, d), strict=True)
        gamma_above = sheet.formula(r.MEAN_WEIGHT_ABOVE, gamma=weights, h=heights, d=d)
        terms = {**factors, "gamma_above": gamma_above, **record_depths(sheet, given, d, gamma_above)}
        ground = _Ground(terms, column, d, given, title, weak + 1, weak_terms)
        design, size = _wall(calc, given, ground) if key == "wall" else _column(calc, sheet, given, ground, site)
        design.check(sheet, size)
        sheet.check(t.SIZE_SUITS, *_bounds(size))
        footings.append(Footing(key, title, column, d, design, size, float(calc.steps[f"{key}.p"].value)))
        calc.keep(footings[-1])
    return footings


def _bounds(size: Size) -> list[Comparison]:
    b = q.b.of(size.b)
    if size.l is None:
        return [compare(b, ">=", t.NARROWEST_STRIP), compare(b, "<=", f.WIDEST_CAST)]
    l, ratio = q.l.of(size.l), t.oblong.of(size.l / size.b)
    sides = [compare(b, ">=", t.NARROWEST_PAD), compare(b, "<=", l), compare(l, "<=", f.WIDEST_CAST)]
    return [*sides, compare(ratio, "<=", t.MOST_OBLONG)]


def _described(element: Element) -> Given:
    return Given({key: element.values.get(key) for key in ("I_L", "sand", "density", "saturation")})


def _wall(calc: Calculation, given: Given, ground: _Ground) -> tuple[Design, Size]:
    N, M = given.number(t.N_wall), given.number(t.M_wall)
    design = _design(given, ground, N, M, ground.d, t.NARROWEST_STRIP, is_inside=False)
    b = given.optional(t.b_wall) or calc.take(t.b_wall, _smallest(design, _STRIPS, N).b, _SMALLEST)
    return design, Size(b)


def _column(calc: Calculation, sheet: Calculation, given: Given, ground: _Ground, site: Site) -> tuple[Design, Size]:
    N, M_top, Q = given.number(t.N_column), given.number(t.M_column), given.number(t.Q_column)
    height, is_inside = ground.d, bool(site.floor_depth)
    if is_inside:
        height = sheet.formula(f.FILL_HEIGHT, d=ground.d, basement_depth=site.floor_depth)
    M = sheet.formula(m.BASE_MOMENT, M=M_top, Q=Q, footing_height=height)
    design = _design(given, ground, N, M, height, t.NARROWEST_PAD, is_inside=is_inside)
    b, l = given.optional(t.b_column), given.optional(t.l_column)
    if not (b and l):
        found = _smallest(design, list(dict.fromkeys(Size(b or x.b, l or x.l) for x in _PADS)), N)
        b = b or calc.take(t.b_column, found.b, _SMALLEST)
        l = l or calc.take(t.l_column, found.l or b, _SMALLEST)
    return design, Size(b, l)


def _design(
    given: Given, ground: _Ground, N: float, M: float, height: float, narrowest: float, *, is_inside: bool
) -> Design:
    gamma_mean = given.number(f.gamma_mean, f.MEAN_WEIGHT)

    def check(sheet: Calculation, size: Size) -> None:
        width = min(size.sides.values())
        R = ground.under(sheet, width).record_resistance(sheet, width)
        weighing = size.shape.weighing("mean_load", is_inside=is_inside)
        N_total = sheet.formula(weighing, N=N, d=height, gamma_mean=gamma_mean, **size.sides)
        check_pressures(sheet, ground, size, R, N_total, Moments(M))

    return Design(check, narrowest)


def _smallest(design: Design, sizes: list[Size], N: float) -> Size:
    """The trials start from a pressure that is usual on these sites, and are not shown."""
    return design.search(Calculation(), sizes, N / 300)
