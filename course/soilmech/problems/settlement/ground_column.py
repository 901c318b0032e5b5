"""The layers under a footing, and what each weighs above and below the water level."""

import math
from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise

from soilmech.errors import InputError
from soilmech.norms import quantities as q
from soilmech.norms.identification import phases, sand
from soilmech.norms.settlement import stress, summation
from soilmech.problems.data_review import review_number
from soilmech.problems.layers import LAYER_NAME, LAYER_SOIL, LAYERS, layer_title
from soilmech.steps import Calculation, Given, Quantity, exact
from soilmech.text import Text

# No soil is this stiff; a modulus typed in kPa is.
_ROCK_MODULUS = 1000.0
_SATURATED = Text(
    "{layer} лежит под водой, а gamma_sb (или gamma_s с e) не задан. Грунт принят водонасыщенным: "
    "γ_sb = γ − γ_w = {sb}. Если это водоупор, задайте aquiclude: true.",
    "{layer} is under water and has no gamma_sb (or gamma_s with e). It is taken as saturated: "
    "γ_sb = γ − γ_w = {sb}. If it is an aquiclude, give aquiclude: true.",
)
_BELOW_PROFILE = Text(
    "Подошва на глубине {d}, а разрез кончается на {bottom}. Слои задают от поверхности земли.",
    "The base is at a depth of {d}, but the profile ends at {bottom}. List the layers from the surface.",
)
_NO_ROOF = Text(
    "Свой water_depth задают одному проницаемому слою под водоупором (aquiclude), который отделяет его от воды выше. "
    "Уровень первого горизонта задают рядом с layers.",
    "A water_depth of its own goes with one permeable layer below an aquiclude that parts it from the water above. "
    "The level of the first water is given beside layers.",
)
_LEVEL_BELOW = Text(
    "Уровень water_depth лежит ниже подошвы слоя. Задайте его тому слою, в котором стоит вода.",
    "The level water_depth lies below the bottom of the layer. Give it to the layer that holds the water.",
)
_LIFTS_GROUND = Text(
    "Напор на глубине {depth} даёт {pressure}: это больше веса всего грунта над ним. Проверьте water_depth слоя.",
    "The head at a depth of {depth} gives {pressure}, more than all the soil above weighs. "
    "Check the layer's water_depth.",
)
_LIFTS_PIT = Text(
    "Напорная вода давит снизу на водоупор ({pressure}), а грунт под дном котлована весит {cover}: "
    "без понижения напора дно прорвёт.",
    "Confined water presses up with {pressure}, and the soil under the pit weighs {cover}: unless the head is lowered, "
    "the bottom of the pit will burst.",
)
_SOFTER_ON_RELOADING = Text(
    "{layer}: E_e меньше E, хотя при повторном нагружении грунт жёстче. Не перепутаны ли они?",
    "{layer}: E_e is below E, although soil is stiffer on reloading. Are they swapped?",
)
_FLOATS = Text(
    "Слой лежит ниже уровня подземных вод, но не тяжелее воды. Вес во взвешенном состоянии задают ключом gamma_sb.",
    "The layer is below the water level, yet no heavier than water. A buoyant weight goes under the key gamma_sb.",
)


@dataclass(slots=True)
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
class Aquifer:
    """Water fills the ground from `top` to the `seal`, which may be infinite. If confined, its level is higher."""

    level: float
    top: float
    seal: float


@dataclass(frozen=True)
class Jump:
    """A step in σ_zg of γ_w·h_w: up on the top of an aquiclude, down on its bottom over confined water."""

    key: str
    h_w: float
    sign: int


@dataclass(frozen=True)
class Column:
    layers: list[Layer]
    aquifers: list[Aquifer]
    gamma_w: float
    buoyant: dict[int, float]
    """By the number of the layer, where its data give it."""

    @property
    def bottom(self) -> float:
        return self.layers[-1].bottom

    @property
    def water(self) -> float:
        """The depth of the first water; infinite if there is none."""
        return self.aquifers[0].top if self.aquifers else math.inf

    @property
    def seal(self) -> float:
        """The top of the aquiclude that holds the first water; infinite if there is none."""
        return self.aquifers[0].seal if self.aquifers else math.inf

    @property
    def water_column(self) -> float:
        return self.seal - self.water if self.water < self.seal < math.inf else 0.0

    @cached_property
    def jumps(self) -> dict[float, Jump]:
        """By depth."""
        jumps = {}
        for index, aquifer in enumerate(self.aquifers):
            number = str(index + 1) if index else ""
            if aquifer.level < aquifer.top:
                jumps[aquifer.top] = Jump(f"aquifer{number}", aquifer.top - aquifer.level, -1)
            if aquifer.top < aquifer.seal < math.inf:
                jumps[aquifer.seal] = Jump(f"aquiclude{number}", aquifer.seal - aquifer.level, 1)
        return jumps

    def layer_above(self, depth: float) -> Layer:
        depth = exact(depth)
        for layer in self.layers:
            if depth <= layer.bottom:
                break
        return layer

    def weight_above(self, depth: float) -> float:
        """The unit weight just above a depth."""
        layer, depth = self.layer_above(depth), exact(depth)
        if not any(aquifer.top < depth <= aquifer.seal for aquifer in self.aquifers):
            return layer.gamma
        if layer.number not in self.buoyant and layer.gamma <= self.gamma_w:
            raise layer.data.error(_FLOATS)
        return self.buoyant.get(layer.number, layer.gamma - self.gamma_w)

    def slices(self, top: float, bottom: float) -> list[tuple[Layer, float, float]]:
        """The ground between two depths, cut at boundaries and water levels: each layer, unit weight and thickness."""
        top, bottom = exact(top), exact(bottom)
        inside = {
            cut for cut in (*(x.top for x in self.aquifers), *(x.bottom for x in self.layers)) if top < cut < bottom
        }
        cuts = [top, *sorted(inside), bottom]
        return [
            (self.layer_above(low), self.weight_above(low), low - high) for high, low in pairwise(cuts) if high < low
        ]

    def review_buoyancy(self, calc: Calculation, depth: float) -> None:
        """Say which layers above a depth were taken as saturated for want of data."""
        for layer in self.layers:
            if layer.number not in self.buoyant and _is_submerged(layer, self.aquifers, depth):
                calc.warn(_SATURATED.format(layer=layer.title, sb=q.gamma_sb.write(layer.gamma - self.gamma_w)))


def read_column(calc: Calculation, given: Given, d: float) -> Column:
    """The ground under a base at depth d."""
    level = given.optional(q.water_depth)
    gamma_w = phases.WATER_UNIT_WEIGHT
    if level is not None or given.has(q.gamma_w):
        gamma_w = given.number(q.gamma_w, gamma_w)
    layers: list[Layer] = []
    for item in given.records("layers", LAYERS):
        layers.append(_read_layer(calc, item, len(layers) + 1, layers[-1].bottom if layers else 0.0))
    if exact(d) >= layers[-1].bottom:
        raise given.error(_BELOW_PROFILE.format(d=q.d.write(d), bottom=q.d.write(layers[-1].bottom)))
    aquifers = _aquifers(layers, level)
    buoyant = {}
    for layer in layers:
        is_submerged = _is_submerged(layer, aquifers, math.inf)
        if (weight := _buoyant_weight(calc, layer, gamma_w, is_submerged=is_submerged)) is not None:
            buoyant[layer.number] = weight
        if (layer.E or 0) > _ROCK_MODULUS:
            doubt = Text(
                "{layer}: модуль E = {E} бывает только у скалы. Если это кПа, разделите на 1000.",
                "{layer}: only rock has a modulus of E = {E}. If that is kPa, divide by 1000.",
            )
            calc.warn(doubt.format(layer=layer.title, E=q.E.write(layer.modulus)))
    column = Column(layers, aquifers, gamma_w, buoyant)
    for aquifer in (aquifer for aquifer in aquifers if aquifer.level < aquifer.top):
        _review_uplift(calc, column, aquifer, d)
    return column


def overburden_terms(column: Column, depth: float) -> list[tuple[float, float]]:
    """The unit weights and heights whose products add up to σ_zg just below a depth."""
    water = [(column.gamma_w, jump.sign * jump.h_w) for at, jump in column.jumps.items() if at <= exact(depth)]
    return [*((gamma, h) for _, gamma, h in column.slices(0, depth)), *water]


def overburden_at(column: Column, depth: float) -> float:
    return math.fsum(gamma * h for gamma, h in overburden_terms(column, depth))


def record_overburden(calc: Calculation, column: Column, depth: float, result: Quantity = stress.sigma_zg0) -> float:
    if not (terms := overburden_terms(column, depth)):
        return calc.take(result, 0, Text("подошва лежит на поверхности", "the base is on the surface"))
    weights, heights = zip(*terms, strict=True)
    return calc.formula(stress.OVERBURDEN, result, gamma=weights, h=heights)


def _aquifers(layers: list[Layer], first_level: float | None) -> list[Aquifer]:
    def sealed(level: float, top: float) -> Aquifer:
        return Aquifer(level, top, next((x.top for x in layers if x.is_aquiclude and x.bottom > top), math.inf))

    aquifers = [] if first_level is None else [sealed(exact(first_level), exact(first_level))]
    roof = None
    for layer in layers:
        if (level := layer.data.optional(summation.aquifer_level)) is not None:
            if roof is None or layer.is_aquiclude or (aquifers and aquifers[-1].seal >= roof):
                raise layer.data.error(_NO_ROOF)
            if exact(level) >= layer.bottom:
                raise layer.data.error(_LEVEL_BELOW)
            aquifers.append(sealed(exact(level), max(exact(level), roof)))
        if layer.is_aquiclude:
            roof = layer.bottom
    return aquifers


def _is_submerged(layer: Layer, aquifers: list[Aquifer], above: float) -> bool:
    return any(max(layer.top, aquifer.top) < min(layer.bottom, aquifer.seal, above) for aquifer in aquifers)


def _review_uplift(calc: Calculation, column: Column, aquifer: Aquifer, d: float) -> None:
    pressure, left = column.gamma_w * (aquifer.top - aquifer.level), overburden_at(column, aquifer.top)
    if exact(left) < 0:
        raise InputError(_LIFTS_GROUND.format(depth=q.d.write(aquifer.top), pressure=q.p.write(pressure)))
    cover = sum(layer.gamma * h for layer, _, h in column.slices(d, aquifer.top))
    if d < aquifer.top and cover < pressure:
        calc.warn(_LIFTS_PIT.format(pressure=q.p.write(pressure), cover=q.p.write(cover)))


def _read_layer(calc: Calculation, item: Given, number: int, top: float) -> Layer:
    name = item.text("name", LAYER_NAME) if item.has("name") else ""
    soil = item.choice(LAYER_SOIL) if item.has(LAYER_SOIL) else None
    if item.has(sand.SAND):
        item.choice(sand.SAND)
        soil = "sand"
    bottom, gamma = exact(top + item.number(q.h)), item.number(q.gamma)
    E, E_e = item.optional(q.E), item.optional(summation.E_e)
    if E is not None and E_e is not None and E_e < E:
        calc.warn(_SOFTER_ON_RELOADING.format(layer=layer_title(number)))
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
        if gamma_s is not None and e is not None:
            found = phases.BUOYANT_WEIGHT(gamma_s=gamma_s, gamma_w=gamma_w, e=e)
            review_number(calc, q.gamma_sb, stated, found, f"gamma_s, e ({layer.key})", within=0.5, used=stated)
        return calc.part(layer.key, layer.title, hidden=True).take(q.gamma_sb, stated, Text("задан", "given"))
    if gamma_s is None or (e is None and w is None):
        return None
    part = calc.part(layer.key, layer.title)
    with layer.data.located():
        e = e or part.formula(phases.VOID_RATIO, gamma_s=gamma_s, gamma=layer.gamma, w=w or 0.0)
        return part.formula(phases.BUOYANT_WEIGHT, gamma_s=gamma_s, gamma_w=gamma_w, e=e)
