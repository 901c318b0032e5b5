"""A loaded rectangle in plan, and the stress that it causes at any point, by corner points."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import combinations, product

from soilmech.errors import InputError
from soilmech.norms import quantities as q
from soilmech.norms.settlement import corner_points as norm
from soilmech.norms.settlement import stress
from soilmech.steps import Calculation, Given, exact
from soilmech.text import Text

_OVERLAP = Text(
    "Подошвы перекрываются: {one} и {other}. x и y — координаты центров; сторона l идёт вдоль x, а b — вдоль y.",
    "The bases overlap: {one} and {other}. x and y are the centres; the side l runs along x, and b along y.",
)


@dataclass(frozen=True)
class Area:
    """Its centre is at (x, y), its side l runs along x, and it lies at a depth d."""

    title: Text
    x: float
    y: float
    b: float
    l: float
    p: float
    d: float = 0.0

    def corner_rectangles(self, x: float, y: float) -> dict[tuple[float, float], int]:
        """The rectangles with a corner above a point, shorter side first, and how many times each is added."""
        counts: Counter[tuple[float, float]] = Counter()
        for along, across in product((1, -1), repeat=2):
            dx, dy = exact(self.x + along * self.l / 2 - x), exact(self.y + across * self.b / 2 - y)
            if dx and dy:
                counts[min(abs(dx), abs(dy)), max(abs(dx), abs(dy))] += along * across * (1 if dx * dy > 0 else -1)
        return {sides: times for sides, times in counts.items() if times}

    def stress_at(self, x: float, y: float, z: float) -> float:
        """The same sum as `record_stress`, with no steps."""
        rectangles = self.corner_rectangles(x, y).items()
        return self.p / 4 * sum(times * stress.rectangle_alpha(z / b, l / b) for (b, l), times in rectangles)

    def record_stress(self, calc: Calculation, x: float, y: float, z: float) -> float:
        """The stress z below the area's own level."""
        rectangles, alphas = self.corner_rectangles(x, y), []
        for number, (b, l) in enumerate(rectangles, start=1):
            title = Text("Прямоугольник {b} × {l} м", "Rectangle of {b} × {l} m").format(b=b, l=l)
            part = calc.part(f"rectangle{number}", title)
            eta, xi = part.formula(stress.ASPECT_RATIO, l=l, b=b), part.formula(norm.CORNER_DEPTH, z=z, b=b)
            alphas.append(part.take(stress.alpha, stress.rectangle_alpha(xi, eta), norm.ELASTIC))
        total = calc.part(None, Text("Сумма прямоугольников", "The rectangles together"))
        return total.formula(norm.AREA_STRESS, times=list(rectangles.values()), alpha=alphas, p=self.p)


def read_area(item: Given, title: Text, d: float = 0.0) -> Area:
    """With no length it is a strip along x."""
    if item.has("name"):
        title = Text.same(item.text("name", Text("название", "name")))
    x, y = item.number(norm.x, 0), item.number(norm.y, 0)
    return Area(title, x, y, item.number(q.b), item.optional(q.l) or norm.STRIP_LENGTH, item.number(q.p), d)


def require_apart(areas: Sequence[Area]) -> None:
    for one, other in combinations(areas, 2):
        if (
            exact(2 * abs(one.x - other.x) - one.l - other.l) < 0
            and exact(2 * abs(one.y - other.y) - one.b - other.b) < 0
        ):
            raise InputError(_OVERLAP.format(one=one.title, other=other.title))
