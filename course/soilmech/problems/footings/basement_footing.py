"""The strip footing of a basement wall (practice example 18)."""

from dataclasses import dataclass

from soilmech.norms import quantities as q
from soilmech.norms.footings import basement as w
from soilmech.norms.footings import pressures as f
from soilmech.norms.footings import resistance as r
from soilmech.norms.footings.moments import PARTIAL_CONTACT
from soilmech.problems.data_review import review_number
from soilmech.problems.deviations import declared_in
from soilmech.problems.footings import mistakes
from soilmech.problems.footings.base_pressure import Body, check_pressures, read_body, record_estimate
from soilmech.problems.footings.basement_depths import record_basement
from soilmech.problems.footings.edge_pressure import Moments
from soilmech.problems.footings.footing_design import record_footing
from soilmech.problems.footings.ground import Ground, read_ground
from soilmech.problems.footings.sizing import Design, Size
from soilmech.problems.registry import problem
from soilmech.steps import Calculation, Given, exact
from soilmech.text import Text

_INNER_LEDGE = Text(
    "Вес пола и грунта на внутреннем уступе в этой расчётной схеме не учитывается.",
    "This scheme leaves out the weight of the floor and soil on the inner ledge.",
)


@dataclass(frozen=True)
class _Wall:
    body: Body
    ground: Ground
    N: float
    e_0: float | None
    L: float
    p_earth: float
    may_lift: bool

    def check(self, calc: Calculation, size: Size) -> None:
        R = self.ground.record_resistance(calc, size.b)
        _, N_footing = self.body.record_weight(calc, size)
        ledge = {"b": size.b, "wall_width": self.body.stem_width}
        gamma_above = self.ground.terms["gamma_above"]
        N_fill = calc.formula(
            w.OUTER_FILL, L=self.L, slab_height=self.body.slab_height, gamma_above=gamma_above, **ledge
        )
        loads = {"p_earth": self.p_earth, "L": self.L, "N_fill": N_fill, "e_1": calc.formula(w.FILL_ARM, **ledge)}
        M = (
            calc.formula(w.OFFSET_MOMENT, N=self.N, e_0=self.e_0, **loads)
            if self.e_0
            else calc.formula(w.MOMENT, **loads)
        )
        if exact(M) < 0:
            calc.note(
                Text(
                    "Момент отрицателен: сильнее нагружен наружный край подошвы, а не край со стороны подвала.",
                    "The moment is negative: the outer edge of the base carries more than the edge under the basement.",
                )
            )
        N_total = calc.formula(f.TOTAL_LOAD, f.N_total_strip, N=self.N, N_footing=N_footing, N_fill=N_fill)
        check_pressures(calc, self.ground, size, R, N_total, Moments(M, may_lift=self.may_lift))


def _earth_pressure(calc: Calculation, given: Given, d: float, gamma_above: float) -> tuple[float, float]:
    """The design height of the wall and the pressure at its foot."""
    if given.has(w.surcharge) and not given.has(w.surcharge_height):
        height = calc.formula(w.SURCHARGE_HEIGHT, surcharge=given.number(w.surcharge), gamma_above=gamma_above)
    else:
        height = given.number(w.surcharge_height, 0)
        if given.has(w.surcharge):
            found = given.number(w.surcharge) / gamma_above
            review_number(calc, w.surcharge_height, height, found, w.surcharge.key, within=0.1, used=height)
    L = calc.formula(w.WALL_HEIGHT, d=d, surcharge_height=height)
    return L, calc.formula(w.EARTH_PRESSURE, gamma_above=gamma_above, L=L, phi_backfill=given.number(w.phi_backfill))


@problem(
    "basement-footing",
    Text("Фундамент стены подвала", "Footing of a basement wall"),
    deviations=declared_in(mistakes),
    choice=mistakes.ANY_WIDTH,
)
def basement_footing(calc: Calculation, given: Given) -> None:
    N, depth = given.number(f.N_strip), given.number(r.basement_depth)
    layers = given.records("backfill", Text("грунт выше подошвы", "soil above the base"))
    h, gamma = [layer.number(q.h) for layer in layers], [layer.number(q.gamma) for layer in layers]
    d = calc.formula(w.FOUNDING_DEPTH, h=h)
    gamma_above = calc.formula(w.MEAN_WEIGHT, gamma=gamma, h=h, d=d)
    body, depths = read_body(given, f.STRIP, d), record_basement(calc, given, d, gamma_above)
    estimate = record_estimate(calc, given, f.STRIP, N, d)
    ground = read_ground(calc, given).at(gamma_above=gamma_above, **depths)
    wall = _Wall(
        body,
        ground,
        N,
        given.optional(w.e_0),
        *_earth_pressure(calc, given, d, gamma_above),
        given.flag(PARTIAL_CONTACT),
    )
    if exact(d - depth - body.slab_height) > 0:
        calc.note(_INNER_LEDGE)
    for stated, found, tolerance in ((q.d, d, 0.005), (r.gamma_above, gamma_above, 0.5)):
        if given.has(stated):
            review_number(calc, stated, given.number(stated), found, "backfill", within=tolerance, used=found)
    design, b, step = Design(wall.check, body.stem_width), given.optional(q.b), given.optional(f.size_step)
    record_footing(calc, given, design, Size(b) if b else design.choose_strip(calc, step, estimate), d)
