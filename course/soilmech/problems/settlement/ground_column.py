"""The layers under a footing, and what each weighs above and below the water level."""

import math
from dataclasses import dataclass

from soilmech.norms import quantities as q
from soilmech.norms.identification import phases, sand
from soilmech.norms.settlement import stress, summation
from soilmech.problems.layers import LAYER_NAME, LAYER_SOIL, LAYERS, layer_title
from soilmech.steps import Calculation, Given, exact
from soilmech.text import Text

# No soil is this stiff; a modulus typed in kPa is.
_ROCK_MODULUS = 1000.0
_SATURATED = Text(
    "{layer} лежит под водой, а gamma_sb (или gamma_s с e) не задан. Грунт принят водонасыщенным: "
    "γ_sb = γ − γ_w = {sb}. Если это водоупор, задайте aquiclude: true.",
    "{layer} is under water and has no gamma_sb (or gamma_s with e). It is taken as saturated: "
    "γ_sb = γ − γ_w = {sb}. If it is an aquiclude, give aquiclude: true.",
)
_FLOATS = Text(
    "Слой лежит ниже уровня подземных вод, но не тяжелее воды. Вес во взвешенном состоянии задают ключом gamma_sb.",
    "The layer is below the water level, yet no heavier than water. A buoyant weight goes under the key gamma_sb.",
)


@dataclass(frozen=True)
class Layer:
    """Depths are from the ground surface."""

    number: int
    name: str
    soil: str | None
    top: float
    bottom: float
    gamma: float
    E: float | None
    E_e: float | None
    is_aquiclude: bool
    data: Given

    @property
    def key(self) -> str:
        return f"layer{self.number}"

    @property
    def title(self) -> Text:
        return layer_title(self.number) + Text.same(f": {self.name}" if self.name else "")

    @property
    def modulus(self) -> float:
        if self.E is None:
            message = Text(
                "Слой попадает в сжимаемую толщу, поэтому нужен его модуль деформации (ключ E, МПа).",
                "The layer is within the compressible depth, so it needs a deformation modulus (key E, MPa).",
            )
            raise self.data.error(message)
        return self.E


@dataclass(frozen=True)
class Column:
    layers: list[Layer]
    water: float
    """The depth of the water level; infinite if there is none."""
    seal: float
    """The top of the aquiclude that holds the water; infinite if there is none."""
    gamma_w: float
    buoyant: dict[int, float]
    """By the number of the layer, where its data give it."""

    @property
    def bottom(self) -> float:
        return self.layers[-1].bottom

    @property
    def water_column(self) -> float:
        """The height of the water that stands on the aquiclude."""
        return self.seal - self.water if self.water < self.seal < math.inf else 0.0

    def layer_above(self, depth: float) -> Layer:
        return next((layer for layer in self.layers if exact(depth) <= layer.bottom), self.layers[-1])

    def weight_above(self, depth: float) -> float:
        """The unit weight just above a depth."""
        layer = self.layer_above(depth)
        if not self.water < exact(depth) <= self.seal:
            return layer.gamma
        if layer.number not in self.buoyant and layer.gamma <= self.gamma_w:
            raise layer.data.error(_FLOATS)
        return self.buoyant.get(layer.number, layer.gamma - self.gamma_w)

    def review_buoyancy(self, calc: Calculation, depth: float) -> None:
        """Say which layers above a depth were taken as saturated for want of data."""
        for layer in self.layers:
            if layer.number not in self.buoyant and max(layer.top, self.water) < min(layer.bottom, self.seal, depth):
                calc.warn(_SATURATED.format(layer=layer.title, sb=q.gamma_sb.write(layer.gamma - self.gamma_w)))


def read_column(calc: Calculation, given: Given) -> Column:
    level = given.optional(q.water_depth)
    water = math.inf if level is None else exact(level)
    gamma_w = phases.WATER_UNIT_WEIGHT
    if level is not None or given.has(q.gamma_w):
        gamma_w = given.number(q.gamma_w, gamma_w)
    layers: list[Layer] = []
    for item in given.records("layers", LAYERS):
        layers.append(_read_layer(item, len(layers) + 1, layers[-1].bottom if layers else 0.0))
    seal = next((layer.top for layer in layers if layer.is_aquiclude and layer.bottom > water), math.inf)
    buoyant = {}
    for layer in layers:
        is_submerged = max(layer.top, water) < min(layer.bottom, seal)
        if (weight := _buoyant_weight(calc, layer, gamma_w, is_submerged=is_submerged)) is not None:
            buoyant[layer.number] = weight
        if (layer.E or 0) > _ROCK_MODULUS:
            doubt = Text(
                "{layer}: модуль E = {E} бывает только у скалы. Если это кПа, разделите на 1000.",
                "{layer}: only rock has a modulus of E = {E}. If that is kPa, divide by 1000.",
            )
            calc.warn(doubt.format(layer=layer.title, E=q.E.write(layer.modulus)))
    return Column(layers, water, seal, gamma_w, buoyant)


def record_base_overburden(calc: Calculation, column: Column, d: float) -> float:
    """σ_zg,0, with the water that stands on an aquiclude at or above the base."""
    cuts = sorted({exact(d), *(cut for cut in (column.water, *(x.bottom for x in column.layers)) if cut < exact(d))})
    slices = [(column.weight_above(low), low - high) for high, low in zip([0.0, *cuts], cuts, strict=False) if low]
    if column.water_column and column.seal <= exact(d):
        slices.append((column.gamma_w, column.water_column))
    if not slices:
        return calc.take(stress.sigma_zg0, 0, Text("подошва лежит на поверхности", "the base is on the surface"))
    weights, heights = zip(*slices, strict=True)
    return calc.formula(stress.OVERBURDEN, stress.sigma_zg0, gamma=weights, h=heights)


def _read_layer(item: Given, number: int, top: float) -> Layer:
    name = item.text("name", LAYER_NAME) if item.has("name") else ""
    soil = item.choice(LAYER_SOIL) if item.has(LAYER_SOIL) else None
    if item.has(sand.SAND):
        item.choice(sand.SAND)
        soil = "sand"
    bottom, gamma = exact(top + item.number(q.h)), item.number(q.gamma)
    E, E_e = item.optional(q.E), item.optional(summation.E_e)
    return Layer(number, name, soil, top, bottom, gamma, E, E_e, item.flag(summation.AQUICLUDE), item)


def _buoyant_weight(calc: Calculation, layer: Layer, gamma_w: float, *, is_submerged: bool) -> float | None:
    stated, gamma_s, e, w = map(layer.data.optional, (q.gamma_sb, q.gamma_s, q.e, q.w))
    if not is_submerged:
        return None
    if stated is not None:
        if stated >= layer.gamma:
            message = Text(
                "Под водой грунт легче: γ_sb = {sb} должно быть меньше γ = {gamma}.",
                "Soil is lighter under water: γ_sb = {sb} must be less than γ = {gamma}.",
            )
            raise layer.data.error(message.format(sb=stated, gamma=layer.gamma))
        return calc.part(layer.key, layer.title, hidden=True).take(q.gamma_sb, stated, Text("задан", "given"))
    if gamma_s is None or (e is None and w is None):
        return None
    part = calc.part(layer.key, layer.title)
    with layer.data.located():
        e = e or part.formula(phases.VOID_RATIO, gamma_s=gamma_s, gamma=layer.gamma, w=w or 0.0)
        return part.formula(phases.BUOYANT_WEIGHT, gamma_s=gamma_s, gamma_w=gamma_w, e=e)
