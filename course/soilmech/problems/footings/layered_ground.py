"""The design resistance on layered ground: means over the zone under the base, and each weaker layer below."""

from collections.abc import Mapping
from dataclasses import dataclass

from soilmech.errors import InputError
from soilmech.norms import quantities as q
from soilmech.norms.footings import resistance as r
from soilmech.norms.footings import weak_layer as w
from soilmech.problems.footings.equivalent_footing import Load, record_roof
from soilmech.problems.footings.ground import Ground, describes_soil, read_factors, strength_factors
from soilmech.problems.settlement.ground_column import Column, Layer, overburden_at, read_column, record_overburden
from soilmech.steps import Calculation, Comparison, Given, compare, exact
from soilmech.text import Text

_TWICE = Text(
    "Грунт описан дважды: списком layers и ключом {key}. Оставьте что-то одно.",
    "The ground is described twice: by layers and by the key {key}. Keep one of the two.",
)
_TOO_SHORT = Text(
    "Разрез кончается на глубине {bottom}, а свойства грунта осредняют до {needed}. Добавьте нижние слои.",
    "The profile ends at a depth of {bottom}, but the soil is averaged down to {needed}. Add deeper layers.",
)
_UNKNOWN_STRENGTH = Text(
    "{layer} не проверен как слабый: у него нет phi и c.",
    "{layer} is not checked as a weak layer: it has no phi and c.",
)
_LEAST_FACTORS = Text(
    "Грунт слоя не описан (I_L, sand или gamma_c1), поэтому в запас γ_c1 = γ_c2 = 1.",
    "The layer's soil is not described (I_L, sand or gamma_c1), so γ_c1 = γ_c2 = 1 to be safe.",
)


@dataclass(frozen=True)
class LayeredGround(Ground):
    """Its terms lack the soil, which depends on the width."""

    column: Column
    d: float
    building: Given

    def under(self, calc: Calculation, b: float) -> Ground:
        z_R = calc.formula(r.AVERAGING_DEPTH if b < r.WIDE_BASE else r.AVERAGING_DEPTH_OF_RAFT, b=b)
        if exact(self.d + z_R) > self.column.bottom:
            depths = {"bottom": q.d.write(self.column.bottom), "needed": q.d.write(self.d + z_R)}
            raise InputError(_TOO_SHORT.format(**depths))
        layers, gamma, h = zip(*self.column.slices(self.d, self.d + z_R), strict=True)
        phi = calc.formula(r.MEAN_FRICTION, phi=[x.data.number(q.phi) for x in layers], h=h, z_R=z_R)
        c = calc.formula(r.MEAN_COHESION, c=[x.data.number(q.c) for x in layers], h=h, z_R=z_R)
        gamma_below = calc.formula(r.MEAN_WEIGHT_BELOW, gamma=gamma, h=h, z_R=z_R)
        self.column.review_buoyancy(calc, self.d + z_R)
        return Ground({**self.terms, "c": c, "gamma_below": gamma_below, **strength_factors(calc, phi)})

    def check_below(self, calc: Calculation, load: Load) -> list[Comparison]:
        conditions: list[Comparison] = []
        if exact(load.p - overburden_at(self.column, self.d)) <= 0:
            return conditions
        for layer in self._weaker_layers(calc):
            part = calc.part(layer.key, Text("Слабый подстилающий грунт. ", "Weak underlying soil. ") + layer.title)
            conditions.append(self.check_layer(part, layer, load))
        if conditions:
            calc.part("verdict", Text("Вывод", "Conclusion"))
        return conditions

    def check_layer(self, calc: Calculation, layer: Layer, load: Load) -> Comparison:
        z = calc.take(w.z, layer.top - self.d, Text("по разрезу", "from the profile"))
        sigma_zg = record_overburden(calc, self.column, layer.top, q.sigma_zg)
        sigma_z, b_z = record_roof(calc, load, z, overburden_at(self.column, self.d), sigma_zg)
        ground = self._ground_of(calc, layer, z, b_z)
        R_z = ground.record_resistance(calc, b_z, w.WEAK_RESISTANCE, w.WEAK_BASEMENT_RESISTANCE)
        return compare(w.sigma_z.of(sigma_z), "<=", w.R_z.of(R_z))

    def soil_terms(self, calc: Calculation, layer: Layer) -> Mapping[str, float]:
        """The service factors and the factors M of an underlying layer."""
        factors = {"gamma_c1": 1.0, "gamma_c2": 1.0}
        if describes_soil(layer.data):
            factors = read_factors(calc, self.building, layer.data, is_bearing=False)
        else:
            calc.note(_LEAST_FACTORS)
        return factors | strength_factors(calc, layer.data.number(q.phi))

    def _weaker_layers(self, calc: Calculation) -> list[Layer]:
        """Those below the bearing layer with a lower φ or c than some layer between them and the base."""
        weaker, strongest = [], (0.0, 0.0)
        for layer in (layer for layer in self.column.layers if layer.bottom > exact(self.d)):
            if not (layer.data.has(q.phi) or layer.data.has(q.c)):
                if layer.soil != "rock":
                    calc.warn(_UNKNOWN_STRENGTH.format(layer=layer.title))
                continue
            phi, c = layer.data.number(q.phi), layer.data.number(q.c)
            if phi < strongest[0] or c < strongest[1]:
                weaker.append(layer)
            strongest = max(phi, strongest[0]), max(c, strongest[1])
        return weaker

    def _ground_of(self, calc: Calculation, layer: Layer, z: float, b_z: float) -> Ground:
        _, weights, heights = zip(*self.column.slices(0, layer.top), strict=True)
        d_z = calc.formula(w.EQUIVALENT_DEPTH, d=self.d, z=z)
        cover = calc.formula(r.MEAN_WEIGHT_ABOVE, w.gamma_cover, gamma=weights, h=heights, d=d_z)
        d_1 = calc.formula(w.DEPTH_BELOW_FLOOR, d_1=self.terms["d_1"], z=z) if "d_b" in self.terms else d_z
        _, weights, heights = zip(*self.column.slices(layer.top, layer.top + b_z / 2), strict=True)
        gamma = calc.formula(r.MEAN_WEIGHT_BELOW, gamma=weights, h=heights, z_R=sum(heights))
        soil = {**self.soil_terms(calc, layer), "c": layer.data.number(q.c), "gamma_below": gamma}
        return Ground({**self.terms, **soil, "gamma_above": cover, "d_1": d_1})


def read_layered_ground(calc: Calculation, given: Given, d: float) -> LayeredGround:
    """With `gamma_above` among its terms. The service factors are those of the layer that the base stands on."""
    for quantity in (q.phi, q.c, r.gamma_below, r.gamma_above):
        if given.has(quantity):
            raise InputError(_TWICE.format(key=quantity.key))
    column = read_column(calc, given, d)
    for layer in column.layers:
        for quantity in (q.phi, q.c, q.I_L):
            layer.data.optional(quantity)
    if exact(d):
        _, weights, heights = zip(*column.slices(0, d), strict=True)
        gamma_above = calc.formula(r.MEAN_WEIGHT_ABOVE, gamma=weights, h=heights, d=d)
    else:
        gamma_above = column.layers[0].gamma
    bearing = next(layer for layer in column.layers if layer.bottom > exact(d))
    is_described_in_layer = not given.has(r.gamma_c1) and describes_soil(bearing.data)
    factors = read_factors(calc, given, bearing.data if is_described_in_layer else given)
    calc.keep(column)
    return LayeredGround(factors | {"gamma_above": gamma_above}, column, d, given)
