"""Homework 5: settlement by layer summation (practice example 19)."""

from soilmech.homework import Coding, Direct, Homework, Inverse, Review
from soilmech.homework.content.hw5 import generators
from soilmech.homework.content.hw5.routines import ROUTINES
from soilmech.homework.schemes import ground
from soilmech.norms.settlement.limit_settlement import LIMITS
from soilmech.norms.settlement.stress import ALPHA
from soilmech.problems.footings.mistakes import GROSS_PRESSURE, HALF_RELATIVE_DEPTH
from soilmech.problems.settlement import mistakes
from soilmech.steps import Solution
from soilmech.text import Text

_METHOD = Text(
    "Точки берите под центром подошвы на глубинах z = 0, h_i, 2·h_i, …, а также на границах слоёв и на уровне воды. "
    "В элементарном слое берите полусумму напряжений на его краях, β = 0,8. H_c найдите интерполяцией между соседними "
    "точками и обрежьте по ней последний слой. Или закончите толщу первой точкой ниже границы. Слои толщиной "
    "0,2b, как в уроке 19, тоже засчитываются.",
    "Take points under the centre of the base at z = 0, h_i, 2·h_i, …, and on the layer boundaries and at the water "
    "level. In a sublayer take the mean of the stresses at its ends, and β = 0.8. Find H_c by interpolating between "
    "two points, and cut the last sublayer there. You may instead end the zone at the first point below the limit. "
    "Sublayers 0.2b thick, as in lesson 19, get credit too.",
)
_RULES_1983 = Text(
    "СНиП 2.02.01-83: σ_zp = α·p_0; граница сжимаемой толщи там, где σ_zp = 0,2·σ_zg.",
    "SNiP 2.02.01-83: σ_zp = α·p_0, and the compressible zone ends where σ_zp = 0.2·σ_zg.",
)
_RULES_2016 = Text(
    "СП 22.13330.2016: σ_zp = α·p; σ_zγ = α·σ_zg,0 (котлован в плане равен подошве). Сжатие слоя равно "
    "β·h·[(σ_zp − σ_zγ)/E + σ_zγ/E_e], где E_e = 5E; учтите оба слагаемых. Граница толщи там, где σ_zp = 0,5·σ_zg. "
    "Если она попала в грунт с E ≤ 7 МПа, её опускают до σ_zp = 0,2·σ_zg.",
    "SP 22.13330.2016: σ_zp = α·p, and σ_zγ = α·σ_zg,0 (the pit has the plan of the base). A sublayer is compressed by "
    "β·h·[(σ_zp − σ_zγ)/E + σ_zγ/E_e], where E_e = 5E; keep both terms. The zone ends where σ_zp = 0.5·σ_zg. If that "
    "is in soil with E ≤ 7 MPa, it goes on down to σ_zp = 0.2·σ_zg.",
)
_AQUICLUDE_RULE = Text(
    "Ниже уровня воды песок взвешен: его удельный вес равен γ_sb. Водоупор не взвешен и несёт ещё и воду, поэтому на "
    "его кровле σ_zg скачком возрастает на γ_w·h_w, где h_w — высота от кровли до уровня воды.",
    "Below the water level the sand is buoyed, and its unit weight is γ_sb. The aquiclude is not, and it carries the "
    "water too, so at its top σ_zg jumps by γ_w·h_w, where h_w is the height from that top to the water level.",
)
_BOTTOM_OF_LAYER_2 = Text("Подошва слоя 2", "Bottom of layer 2")
_ON_THE_AQUICLUDE = Text("Кровля водоупора", "Top of the aquiclude")
_MOST_ROWS = 8


def _fits_a_page(solution: Solution) -> bool:
    return not solution.warnings and solution["H_c"] <= _MOST_ROWS * solution["sublayer"]


def _reaches_the_clay(solution: Solution) -> bool:
    """Well into it, so that nobody need decide what "directly below" means."""
    top = solution.given["layers"][0]["h"] - solution["d"]
    return _fits_a_page(solution) and solution["z_c"] >= top + solution["sublayer"] / 2


HW5 = Homework(
    id="hw5",
    title=Text("Задание 5. Осадка фундамента", "Homework 5. Settlement of a footing"),
    conclusion=Text(
        "Вернитесь к задаче 1. Какую долю осадки даёт несущий слой и почему? Допустима ли осадка, и как бы вы её "
        "уменьшили, не меняя нагрузки от здания? Что станет с H_c, если подземные воды поднимутся? "
        "Хватит 3–5 предложений.",
        "Return to task 1. What share of the settlement comes from the bearing layer, and why? Is the settlement "
        "acceptable, and how would you reduce it under the same building load? What happens to H_c if the groundwater "
        "rises? Three to five sentences will do.",
    ),
    tasks=[
        Direct(
            id="task1",
            title=Text("Осадка по СНиП 2.02.01-83", "Settlement by SNiP 2.02.01-83"),
            statement=Text(
                "Под почвой лежит глинистый грунт (слой 2), на который опирается фундамент, ниже — песок. Найдите "
                "напряжения на подошве слоя 2, сжимаемую толщу и осадку. Предел s_u задан технологами: в здании "
                "будет точное оборудование. Проверьте его.",
                "A footing bears on a clayey soil (layer 2) between topsoil and sand. Find the stresses at the bottom "
                "of layer 2, the compressible depth and the settlement. Check it against the limit s_u, which "
                "is set by the precision machinery in the building.",
            ),
            problem="settlement",
            generate=generators.clay_over_sand,
            accept=_fits_a_page,
            ask=[
                *("layer3.gamma_sb", "sigma_zg0", "p_0", "bottom2.sigma_zg", "bottom2.alpha", "bottom2.sigma_zp"),
                *("H_c", "layer2.s_cm", "s_cm", "ok"),
            ],
            weights={"layer3.gamma_sb": 2, "sigma_zg0": 2, "p_0": 2, "s_cm": 6},
            places={f"bottom2.{key}": _BOTTOM_OF_LAYER_2 for key in ("sigma_zg", "alpha", "sigma_zp")},
            tables=[_RULES_1983, _METHOD, ALPHA],
            scheme=ground.settlement,
            points=5,
            lesson="practice-19",
        ),
        Direct(
            id="task2",
            title=Text("Осадка по СП 22.13330.2016", "Settlement by SP 22.13330.2016"),
            statement=Text(
                "Фундамент стоит в обводнённом песке, ниже лежит глина-водоупор. Найдите напряжения на их границе: "
                "σ_zg — и над кровлей водоупора, и под ней. Затем найдите осадку и проверьте её для своего сооружения.",
                "A footing stands in a water-bearing sand over a clay aquiclude. Find the stresses at their boundary, "
                "with σ_zg both just above the aquiclude and just inside it. Then find the settlement and check it for "
                "your structure.",
            ),
            problem="settlement",
            generate=generators.sand_over_aquiclude,
            accept=_reaches_the_clay,
            ask=[
                *("sigma_zg0", "bottom1.sigma_zg", "bottom1.sigma_zp", "bottom1.sigma_zgamma", "aquiclude.sigma_zg"),
                *("H_c", "s_cm", "ok"),
            ],
            weights={"sigma_zg0": 2, "s_cm": 6},
            places={
                "bottom1.sigma_zg": Text("Над кровлей водоупора, в песке", "Just above the aquiclude, in the sand"),
                "bottom1.sigma_zp": _ON_THE_AQUICLUDE,
                "bottom1.sigma_zgamma": _ON_THE_AQUICLUDE,
                "aquiclude.sigma_zg": Text("Под кровлей водоупора, в глине", "Just inside the aquiclude, in the clay"),
            },
            tables=[_AQUICLUDE_RULE, _RULES_2016, _METHOD, ALPHA, LIMITS["buildings"]],
            scheme=ground.settlement,
            points=5,
            lesson="practice-19",
        ),
        Review(
            id="task3",
            title=Text("Найдите ошибку", "Find the wrong step"),
            statement=Text(
                "Это начало расчёта осадки: первая точка под подошвой и первый элементарный слой (β = 0,8). В нём одна "
                "ошибка; следующие строки посчитаны уже с ней. Найдите эту строку и исправьте её.",
                "This is the start of a settlement calculation: the first point below the base and the first sublayer "
                "(β = 0.8). It has one mistake, and the later lines follow from it. Find that line and correct it.",
            ),
            problem="settlement",
            generate=generators.uneven_sublayers,
            mistakes=[
                mistakes.BULK_FOR_SOLIDS,
                GROSS_PRESSURE,
                mistakes.OVERBURDEN_FROM_BASE,
                HALF_RELATIVE_DEPTH,
                mistakes.STRESS_AT_BOTTOM,
                mistakes.BETA_FORGOTTEN,
            ],
            accept=lambda solution: "point1.alpha" in solution.results,
            lines=["layer3.gamma_sb", "sigma_zg0", "p_0", "eta", "point1.*", "sublayer1.*"],
            tables=[ALPHA],
            scheme=ground.settlement,
            points=2,
            lesson="practice-19",
        ),
        Inverse(
            id="task4",
            title=Text("Модуль по наблюдениям за осадкой", "The modulus from an observed settlement"),
            statement=Text(
                "Осадка фундамента на однородном грунте затухла, и её измерили нивелиром. При каком модуле деформации "
                "расчёт даёт ту же осадку? Подземных вод нет.",
                "A footing on uniform soil has stopped settling, and its settlement has been measured by levelling. "
                "What deformation modulus makes the calculation agree with it? There is no groundwater.",
            ),
            problem="settlement",
            generate=generators.uniform_ground,
            unknown="layers.0.E",
            target="s_cm",
            tables=[_RULES_1983, _METHOD, ALPHA],
            scheme=ground.settlement,
            points=2,
            lesson="practice-19",
        ),
        Coding(
            id="task5",
            title=Text("Своя функция", "A function of your own"),
            statement=Text(
                "Запрограммируйте часть расчёта осадки. Длины даны в метрах, напряжения в кПа, удельные веса в кН/м³, "
                "модули в МПа. Функцию проверят на других числах.",
                "Program one part of a settlement calculation. Lengths are in metres, stresses in kPa, unit weights in "
                "kN/m³ and moduli in MPa. The function will be tried on other numbers.",
            ),
            routines=ROUTINES,
            points=2,
            lesson="practice-19",
        ),
    ],
)
