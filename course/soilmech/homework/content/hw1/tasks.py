"""Homework 1: names and physical state of soils (practice examples 1–7)."""

from soilmech.homework import Coding, Data, Direct, Draw, Homework, Inverse, Review, rounded
from soilmech.homework.content.hw1.generators import clayey, grading, only, sand
from soilmech.homework.content.hw1.routines import ROUTINES
from soilmech.homework.content.tables import (
    COLLAPSE_RULE,
    CONSISTENCY_TABLES,
    FINE_SAND_RULE,
    SATURATION_RULE,
    collapse_limits,
    sand_densities,
    sand_names,
)
from soilmech.norms import quantities as q
from soilmech.norms.identification import clay, phases
from soilmech.norms.identification.sand import SATURATION_SCALE
from soilmech.norms.wetting import screening
from soilmech.problems import Problem
from soilmech.problems.deviations import declared_in
from soilmech.problems.identification import mistakes
from soilmech.problems.identification.clay_name import name_clay
from soilmech.steps import Calculation, Given
from soilmech.text import Text


def _loess_like(draw: Draw) -> Data | None:
    soil = only(clayey(draw), "gamma_s", "w_L", "I_p")
    if soil is None or soil["I_p"] >= 0.215:
        return None
    # Drawn around the limits of the index, so that both outcomes are common.
    e = (soil["w_L"] * soil["gamma_s"] / 10 + 1) / (1 + draw.number(0.03, 0.34, 0.001)) - 1
    return soil | {"e": rounded(e, 3)} if 0.42 <= e <= 1.1 else None


def _fill(draw: Draw) -> Data | None:
    soil = sand(draw)
    return only(soil, "sand", "gamma_s", "gamma", "w") if soil["e"] <= 0.68 else None


def _describe_sample(calc: Calculation, given: Given) -> None:
    gamma_s, gamma, w = given.number(q.gamma_s), given.number(q.gamma), given.number(q.w)
    w_L, w_p, gamma_w = given.number(q.w_L), given.number(q.w_p), given.number(q.gamma_w, phases.WATER_UNIT_WEIGHT)
    name_clay(calc, w, w_L, w_p)
    e = calc.formula(phases.VOID_RATIO, gamma_s=gamma_s, gamma=gamma, w=w)
    calc.formula(phases.SATURATION, w=w, gamma_s=gamma_s, e=e, gamma_w=gamma_w)
    calc.formula(phases.BUOYANT_WEIGHT, gamma_s=gamma_s, gamma_w=gamma_w, e=e)
    e_L = calc.formula(screening.LIQUID_VOID_RATIO, w_L=w_L, gamma_s=gamma_s, gamma_w=gamma_w)
    calc.formula(screening.COLLAPSE_INDEX, e_L=e_L, e=e)


HW1 = Homework(
    id="hw1",
    title=Text("Задание 1. Наименование и состояние грунтов", "Homework 1. Naming soils and finding their state"),
    conclusion=Text(
        "Сравните песок из задачи 2 и глинистый грунт из задачи 4 как основание фундамента. Какой надёжнее и по "
        "каким найденным вами показателям? Что изменится для каждого, если поднимутся подземные воды? "
        "Хватит 3–5 предложений.",
        "Compare the sand of task 2 and the clayey soil of task 4 as ground for a footing. Which is the more reliable, "
        "and by which of your results? What changes for each if the groundwater rises? "
        "Three to five sentences will do.",
    ),
    tasks=[
        Direct(
            id="task1",
            title=Text("Наименование песка", "Naming a sand"),
            statement=Text(
                "Пробу песка просеяли через набор сит. Найдите содержание частиц крупнее 2, 0,5 и 0,25 мм и "
                "назовите песок.",
                "A sample of sand has been sieved. Find the shares coarser than 2, 0.5 and 0.25 mm, and name the sand.",
            ),
            problem="sand-name",
            generate=grading,
            ask=["coarser_2", "coarser_0_5", "coarser_0_25", "sand"],
            weights={"sand": 4},
            tables=[sand_names, FINE_SAND_RULE],
            points=2,
            lesson="practice-01",
        ),
        Direct(
            id="task2",
            title=Text("Плотность сложения песка", "Density state of a sand"),
            statement=Text(
                "Найдите коэффициент пористости песка и определите плотность его сложения.",
                "Find the void ratio of the sand and its density state.",
            ),
            problem="sand-density",
            generate=lambda draw: only(sand(draw), "sand", "gamma_s", "gamma", "w"),
            ask=["e", "density"],
            tables=[sand_densities],
            points=2,
            lesson="practice-02",
        ),
        Direct(
            id="task3",
            title=Text("Водонасыщение песка", "Saturation of a sand"),
            statement=Text(
                "Какую часть пор этого песка занимает вода? Назовите песок по водонасыщению.",
                "What share of this sand's voids does water fill? Give its saturation class.",
            ),
            problem="sand-saturation",
            generate=lambda draw: only(sand(draw), "gamma_s", "w", "e"),
            ask=["S_r", "saturation"],
            tables=[SATURATION_SCALE],
            points=1,
            lesson="practice-03",
        ),
        Direct(
            id="task4",
            title=Text("Вид и консистенция глинистого грунта", "Type and consistency of a clayey soil"),
            statement=Text(
                "По природной влажности и границам пластичности определите вид грунта и его консистенцию.",
                "From the natural water content and the plasticity limits, find the soil's type and consistency.",
            ),
            problem="clay-name",
            generate=lambda draw: only(clayey(draw), "w", "w_L", "w_p"),
            ask=["I_p", "soil", "I_L", "consistency"],
            tables=[clay.SOIL_SCALE, *CONSISTENCY_TABLES],
            points=2,
            lesson="practice-04",
        ),
        Direct(
            id="task5",
            title=Text("Пористость и водонасыщение глинистого грунта", "Voids and saturation of a clayey soil"),
            statement=Text(
                "Найдите коэффициенты пористости и водонасыщения. Нужно ли проверять этот грунт на просадочность?",
                "Find the void ratio and the degree of saturation. Must this soil be checked for collapse?",
            ),
            problem="clay-state",
            generate=lambda draw: only(clayey(draw), "gamma_s", "gamma", "w"),
            ask=["e", "S_r", "needs_collapse_check"],
            tables=[SATURATION_RULE],
            points=2,
            lesson="practice-05",
        ),
        Direct(
            id="task6",
            title=Text("Предварительная оценка просадочности", "Screening for collapse"),
            statement=Text(
                "У глинистого грунта S_r ≤ 0,8. Оцените по показателю I_ss, может ли он оказаться просадочным.",
                "A clayey soil has S_r ≤ 0.8. Use the index I_ss to judge whether it may collapse on wetting.",
            ),
            problem="collapse-index",
            generate=_loess_like,
            ask=["e_L", "I_ss", "I_ss_limit", "may_collapse"],
            weights={"I_ss_limit": 1},
            tables=[collapse_limits, COLLAPSE_RULE],
            points=2,
            lesson="practice-06",
        ),
        Direct(
            id="task7",
            title=Text("Грунт ниже уровня подземных вод", "Soil below the water table"),
            statement=Text(
                "Песок залегает ниже уровня подземных вод. Найдите его удельный вес с учётом взвешивания водой.",
                "A sand lies below the water table. Find its buoyant unit weight.",
            ),
            problem="buoyant-weight",
            generate=lambda draw: only(sand(draw), "gamma_s", "e"),
            ask=["gamma_sb"],
            points=1,
            lesson="practice-07",
        ),
        Review(
            id="task8",
            title=Text("Найдите ошибку", "Find the wrong step"),
            statement=Text(
                "В обработке лабораторных данных допущена одна ошибка; следующие строки посчитаны уже с ней. "
                "Найдите эту строку и исправьте её.",
                "These laboratory data were worked up with one mistake, and the later lines follow from it. "
                "Find that line and correct it.",
            ),
            problem=Problem(
                "sample", Text("Показатели образца", "Indices of a sample"), _describe_sample, declared_in(mistakes)
            ),
            generate=lambda draw: only(clayey(draw), "gamma_s", "gamma", "w", "w_L", "w_p"),
            mistakes=[
                mistakes.NATURAL_FOR_LIMIT,
                mistakes.CONSISTENCY_INDEX,
                mistakes.WATER_LEFT_IN,
                mistakes.POROSITY_FOR_VOID_RATIO,
                mistakes.WHOLE_VOLUME,
                mistakes.BUOYANCY_FORGOTTEN,
                mistakes.INDEX_OVER_LIQUID_VOLUME,
            ],
            tables=[clay.SOIL_SCALE, *CONSISTENCY_TABLES],
            points=2,
            lesson="practice-05",
        ),
        Inverse(
            id="task9",
            title=Text("Уплотнение песчаной подушки", "Compacting a sand cushion"),
            statement=Text(
                "Песчаную подушку под фундамент уплотняют при постоянной влажности. На площадке измеряют только "
                "удельный вес γ. При каком γ будет достигнут проектный коэффициент пористости?",
                "A sand cushion under a footing is compacted at constant water content. Only the unit weight γ is "
                "measured on site. At what γ is the specified void ratio reached?",
            ),
            problem="sand-density",
            generate=_fill,
            unknown="gamma",
            target="e",
            points=2,
            lesson="practice-02",
        ),
        Coding(
            id="task10",
            title=Text("Своя функция", "A function of your own"),
            statement=Text(
                "В лаборатории измеряют γ_s и γ (кН/м³) и влажность w (в долях единицы). Напишите функцию этих трёх "
                "величин; γ_w = 10 кН/м³. Её проверят на других числах.",
                "A laboratory measures γ_s and γ (kN/m³) and the water content w (a fraction). Write a function of "
                "these three; γ_w = 10 kN/m³. It will be tried on other numbers.",
            ),
            routines=ROUTINES,
            points=2,
            lesson="practice-07",
        ),
    ],
)
