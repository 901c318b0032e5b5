"""The term project as one calculation, cut off after each stage, with its choices and typical mistakes."""

import contextlib
from collections.abc import Mapping
from dataclasses import replace
from functools import partial
from typing import Any

from soilmech.errors import InputError
from soilmech.homework.content.project.depth import choose_depth
from soilmech.homework.content.project.footings import Footing, size_footings
from soilmech.homework.content.project.ground import assess_site
from soilmech.homework.content.project.settlement import check_settlements
from soilmech.norms.settlement import summation
from soilmech.problems import Problem
from soilmech.problems.deviations import Deviation, FreeChoice, alternative
from soilmech.problems.footings import frost_mistakes
from soilmech.problems.footings import mistakes as footing
from soilmech.problems.footings.sizing import Size
from soilmech.problems.identification import mistakes as state
from soilmech.problems.settlement import mistakes as settling
from soilmech.problems.site import mistakes as site
from soilmech.steps import Calculation, Given, Solution, exact
from soilmech.text import Text

TITLE = Text("Курсовой проект", "Term project")
_SIZES = {"wall": ("b_wall",), "column": ("b_column", "l_column")}
_CHECKS: list[dict[tuple[str, ...], tuple[str, ...]]] = [
    {("bearing_layer",): ("layer_suits",)},
    {("d",): ("depth_suits",)},
    {keys: (f"{part}.ok", f"{part}.size_suits") for part, keys in _SIZES.items()},
]
_DEVIATIONS: list[Deviation] = [
    *(state.WATER_LEFT_IN, state.POROSITY_FOR_VOID_RATIO, state.ONE_NOT_SUBTRACTED, state.WHOLE_VOLUME),
    *(state.CONSISTENCY_INDEX, state.BUOYANCY_FORGOTTEN, state.VOIDS_FORGOTTEN),
    *(replace(one, problems=()) for one in (site.NOT_CORRECTED, site.RING_IGNORED, site.M_0_FOR_M_V)),
    *(frost_mistakes.HEATING_IGNORED, footing.FACTORS_LEFT_OUT, footing.HALF_RELATIVE_DEPTH),
    *(settling.BETA_FORGOTTEN, settling.MODULUS_IN_MPA, settling.ZONE_ENDS_AT_SUBLAYER_BOTTOM),
    # These move different answers, so as one they allow the same values with a quarter of the combinations to try.
    alternative(
        "closed-forms",
        {**frost_mistakes.D_F_ROUNDED_UP.steps, **footing.CLOSED_FORM_M.steps, **footing.CLOSED_FORM_ALPHA.steps},
    ),
    alternative("usual-sublayers", {summation.sublayer: lambda step: float(step.step.computed) / 2}),
]
# The share of a slab's concrete from which a saving is worth a remark; a standard size is seldom 15 % over.
_WASTEFUL = 0.25
_DEEP = Text(
    "Допустимо, но глубже наименьшей больше чем на метр. Такой котлован оправдан, только если выигрыш в R его окупит.",
    "Allowed, but over a metre deeper than the least. Such a pit pays only if the gain in R makes up for it.",
)
_WASTE = Text(
    "Надёжно, но расточительно: около {share} % бетона плиты лишние. Подошва меньшего размера тоже проходит все "
    "проверки.",
    "Safe, but wasteful: about {share} % of the slab's concrete is not needed. A smaller base passes every check too.",
)


def _solve(stages: int, calc: Calculation, given: Given) -> None:
    ground, bearing = assess_site(calc, given)
    if stages > 1:
        d = choose_depth(calc, given, ground, bearing)
    if stages > 2:
        footings = size_footings(calc, given, ground, d)
    if stages > 3:
        check_settlements(calc, given, footings)


def up_to(stage: int) -> Problem:
    checks = {keys: steps for own in _CHECKS[:stage] for keys, steps in own.items()}
    return Problem("term-project", TITLE, partial(_solve, stage), _DEVIATIONS, FreeChoice.checked_by(checks))


def remarks_on_waste(solution: Solution, data: Mapping[str, Any]) -> dict[str, Text]:
    """By the key of each width. A base is narrowed by 0.1 m at a time, in proportion, while all checks hold."""
    footings, remarks = solution.kept(Footing), {}
    for own in footings:
        leanest = own
        for tenths in range(1, round(10 * own.size.b)):
            b = exact(own.size.b - tenths / 10)
            size = Size(b, own.size.l and own.size.l * b / own.size.b)
            trial = own.design.trial(size)
            if not trial["ok"] or min(size.sides.values()) < own.design.narrowest:
                break
            smaller = replace(own, size=size, p=float(trial["p"]))
            if _settles_safely(data, [smaller if one is own else one for one in footings]):
                leanest = smaller
        if (share := 1 - leanest.size.area / own.size.area) >= _WASTEFUL:
            remarks[_SIZES[own.key][0]] = _WASTE.format(share=5 * round(20 * share))
    return remarks


def remark_on_depth(solution: Solution, data: Mapping[str, Any]) -> dict[str, Text]:
    least = max(solution[key] for key in ("d_frost", "d_structural", "d_top"))
    return {"d": _DEEP} if exact(solution["d"] - least) > 1 else {}


def _settles_safely(data: Mapping[str, Any], footings: list[Footing]) -> bool:
    with contextlib.suppress(InputError):
        check_settlements(scrap := Calculation(), Given(data), footings)
        return bool(scrap.steps["ok"].value)
    return False
