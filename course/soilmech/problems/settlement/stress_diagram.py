"""The stresses at the sublayer boundaries under a footing, worked out only as deep as they are asked for."""

from collections.abc import Iterator
from dataclasses import dataclass, field, replace
from functools import lru_cache
from itertools import count, islice

from soilmech.errors import InputError
from soilmech.norms import quantities as q
from soilmech.norms.settlement import corner_points, stress
from soilmech.norms.settlement import summation as norm
from soilmech.problems.settlement.ground_column import Column
from soilmech.problems.settlement.loaded_area import Area
from soilmech.steps import Calculation, exact
from soilmech.text import Text

_MOST_POINTS = 3000
_AQUICLUDE_TOP = Text("Кровля водоупора", "Top of the aquiclude")
_AQUICLUDE_BOTTOM = Text("Подошва водоупора над напорной водой", "Bottom of the aquiclude, over confined water")


@dataclass(frozen=True)
class Plan:
    """A loaded area. With no η it is a circle."""

    b: float
    eta: float | None


@dataclass(frozen=True)
class Loading:
    d: float
    base: Plan
    pressure: float
    """What α multiplies: p_0 in the 1983 norm, p in the 2016 one."""
    sigma_zg0: float
    pit: Plan | None
    """Only the 2016 norm has one."""
    neighbours: tuple[Area, ...] = ()
    """Placed from the centre of this base, each with the pressure that α multiplies."""


@dataclass(slots=True)
class Point:
    z: float
    alpha: float
    sigma_zp: float
    sigma_zgamma: float
    sigma_zg: float


@lru_cache(maxsize=256)
def _title(z: float) -> Text:
    """Cached, since marking solves the same problem hundreds of times."""
    return Text("Точка z = ", "Point z = ") + q.z.write(z)


@dataclass
class Diagram:
    """Points lie every `step` below the base, on layer boundaries and at the water level.

    The top of an aquiclude has two, without and with the water on it; so has its bottom over confined water.
    """

    calc: Calculation
    column: Column
    loading: Loading
    step: float
    points: list[Point] = field(default_factory=list)

    def __post_init__(self) -> None:
        self._is_beyond_table = self._has_model = False
        self._deeper = self._descend()
        self.points += islice(self._deeper, 2)

    def __iter__(self) -> Iterator[Point]:
        for index in count():
            if index == len(self.points):
                if (point := next(self._deeper, None)) is None:
                    return
                self.points.append(point)
            yield self.points[index]

    def on_scrap(self) -> "Diagram":
        """The same diagram, to look deeper without adding to the solution."""
        return Diagram(Calculation(), self.column, self.loading, self.step)

    def down_to(self, z: float) -> list[Point]:
        """The points above z, and one at z."""
        above: list[Point] = []
        for point in self:
            if exact(point.z - z) >= 0:
                return [*above, point if not exact(point.z - z) else self._next("limit", above[-1], z)]
            above.append(point)
        raise self.ends_too_high()

    def ends_too_high(self) -> InputError:
        message = Text(
            "Разрез кончается на глубине {depth} ({z} ниже подошвы), а сжимаемая толща уходит глубже. "
            "Добавьте нижние слои или увеличьте мощность h последнего.",
            "The profile ends at a depth of {depth} ({z} below the base), above the compressible depth. "
            "Add deeper layers, or increase the thickness h of the last one.",
        )
        depth = self.column.bottom
        return InputError(message.format(depth=q.z.write(depth), z=q.z.write(depth - self.loading.d)))

    def _descend(self) -> Iterator[Point]:
        point = self._point(self._part("base", 0.0), 0.0, self.loading.sigma_zg0)
        yield point
        column = self.column
        for key, z in self._levels():
            point = self._next(key, point, z)
            yield point
            if jump := column.jumps.get(exact(self.loading.d + z)):
                formula, title = (
                    (norm.WATER_COLUMN, _AQUICLUDE_TOP) if jump.sign > 0 else (norm.WATER_HEAD, _AQUICLUDE_BOTTOM)
                )
                inputs = {"sigma_above": point.sigma_zg, "gamma_w": column.gamma_w, "h_w": jump.h_w}
                point = replace(point, sigma_zg=self.calc.part(jump.key, title).formula(formula, **inputs))
                yield point

    def _levels(self) -> Iterator[tuple[str, float]]:
        column, d = self.column, self.loading.d
        cuts = {
            exact(aquifer.top - d): f"water{number + 1}" if number else "water"
            for number, aquifer in enumerate(column.aquifers)
            if aquifer.top < min(aquifer.seal, column.bottom)
        }
        cuts |= {exact(layer.bottom - d): f"bottom{layer.number}" for layer in column.layers}
        index = 1
        for cut in sorted(cut for cut in cuts if cut > 0):
            while (z := exact(index * self.step)) <= cut:
                if index > _MOST_POINTS:
                    message = Text(
                        "Элементарных слоёв больше {most}. Проверьте b и p или увеличьте их толщину (ключ sublayer).",
                        "There are more than {most} sublayers. Check b and p, or make them thicker (key sublayer).",
                    )
                    raise InputError(message.format(most=_MOST_POINTS))
                if 0 < z < cut:
                    yield f"point{index}", z
                index += 1
            yield cuts[cut], cut

    def _part(self, key: str, z: float) -> Calculation:
        """The first point below the base is shown as a model; the rest are only in the table."""
        is_model, self._has_model = z > 0 and not self._has_model, self._has_model or z > 0
        return self.calc.part(key, _title(z), hidden=not is_model)

    def _next(self, key: str, above: Point, z: float) -> Point:
        part, gamma = self._part(key, z), self.column.weight_above(self.loading.d + z)
        sigma_zg = part.formula(norm.NEXT_OVERBURDEN, sigma_above=above.sigma_zg, gamma=gamma, h=z - above.z)
        return self._point(part, z, sigma_zg)

    def _point(self, part: Calculation, z: float, sigma_zg: float) -> Point:
        load = self.loading
        alpha = self._alpha(part, z, load.base)
        own = corner_points.sigma_own if load.neighbours else None
        if load.pit is None:
            sigma_zp = part.formula(stress.ADDED_STRESS, own, alpha=alpha, p_0=load.pressure)
        else:
            sigma_zp = part.formula(norm.FULL_STRESS, own, alpha=alpha, p=load.pressure)
        if load.neighbours:
            sigma_zp = self._with_neighbours(part, z, sigma_zp)
        if load.pit is None:
            return Point(z, alpha, sigma_zp, 0.0, sigma_zg)
        of_pit = alpha if load.pit == load.base else self._alpha(part.part("pit"), z, load.pit)
        sigma_zgamma = part.formula(norm.EXCAVATED_STRESS, alpha=of_pit, sigma_zg0=load.sigma_zg0)
        return Point(z, alpha, sigma_zp, sigma_zgamma, sigma_zg)

    def _with_neighbours(self, part: Calculation, z: float, own: float) -> float:
        """The corner points of the first neighbour are shown as a model."""
        stresses = [
            area.record_stress(part.part(f"neighbour{number}", area.title, hidden=number > 1), 0, 0, below)
            for number, area in enumerate(self.loading.neighbours, start=1)
            if (below := exact(self.loading.d + z - area.d)) > 0
        ]
        return part.formula(corner_points.WITH_NEIGHBOURS, sigma_own=own, sigma_a=stresses or [0.0])

    def _alpha(self, part: Calculation, z: float, plan: Plan) -> float:
        if exact(2 * z / plan.b) > stress.DEEPEST and not self._is_beyond_table:
            self._is_beyond_table = True  # The step that says so is hidden.
            self.calc.note(stress.BEYOND_TABLE.capitalised() + Text.same("."))
        return stress.record_alpha(part, z, plan.b, plan.eta)
