"""Homework 2: stiffness, strength and tabulated resistance (practice examples 8–11)."""

from soilmech.homework import Direct, Homework, Inverse, Review
from soilmech.homework.content.hw2 import generators
from soilmech.homework.content.tables import CLAY_RESISTANCE_TABLES, sand_densities
from soilmech.homework.schemes import ground
from soilmech.homework.tasks.base import Printed
from soilmech.norms.identification import clay, sand
from soilmech.norms.properties import moduli
from soilmech.norms.properties import tabulated_resistance as resistance
from soilmech.norms.properties import tabulated_strength as strength
from soilmech.problems import Problem
from soilmech.problems.deviations import declared_in
from soilmech.problems.properties import mistakes
from soilmech.problems.properties.tabulated_resistance import tabulated_resistance
from soilmech.problems.properties.tabulated_strength import tabulated_strength
from soilmech.steps import Calculation, Given, Solution
from soilmech.text import Text

_STIFFEST_CLAYEY_SOIL = 75

_PLATE_RULE = Text(
    "До глубины {depth} м диаметр штампа D = {pit} м, глубже — {borehole} м.",
    "Down to {depth} m the plate has D = {pit} m; deeper, {borehole} m.",
).format(depth=moduli.PIT_DEPTH, pit=moduli.PIT_PLATE, borehole=moduli.BOREHOLE_PLATE)
_OEDOMETER_RULE = Text(
    "Как в примере 9, m_v находят через коэффициент пористости при давлении p_1; m_k читают при начальном e_0.",
    "As in example 9, m_v uses the void ratio at the pressure p_1; m_k is read at the initial e_0.",
)
_COLLAPSIBLE_RULE = Text(
    "У просадочных грунтов первый столбец действует при S_r ≤ 0,5, второй — при S_r ≥ 0,8 и для замоченного грунта. "
    "Между строками и столбцами интерполируют.",
    "For collapsible soils the first column holds for S_r ≤ 0.5, the second for S_r ≥ 0.8 and for a wetted soil. "
    "Interpolate between rows and between columns.",
)
_OEDOMETER_TABLES = (_OEDOMETER_RULE, moduli.BETA["practice"], moduli.CORRECTION, moduli.COMPRESSIBILITY_SCALE)
_CLAY_RESISTANCE_TABLES: list[Printed] = [clay.SOIL_SCALE, *CLAY_RESISTANCE_TABLES]


def _is_plausibly_stiff(solution: Solution) -> bool:
    return not solution.warnings and solution["E"] <= _STIFFEST_CLAYEY_SOIL


def _describe_sand(calc: Calculation, given: Given) -> None:
    tabulated_strength(calc, given)
    tabulated_resistance(calc, given)


HW2 = Homework(
    id="hw2",
    title=Text("Задание 2. Механические свойства грунтов", "Homework 2. Mechanical properties of soils"),
    conclusion=Text(
        "В задачах 1, 2 и 3 вы получили три модуля деформации тремя способами. На каком из этих грунтов один и тот же "
        "фундамент осядет сильнее всего и во сколько раз сильнее, чем на самом жёстком? Какому из трёх чисел вы "
        "доверяете больше всего, какому меньше и почему? Хватит 3–5 предложений.",
        "Tasks 1, 2 and 3 gave you three deformation moduli by three methods. On which of these soils would the same "
        "footing settle most, and how many times more than on the stiffest? Which of the three numbers do you trust "
        "most, which least, and why? Three to five sentences will do.",
    ),
    tasks=[
        Direct(
            id="task1",
            title=Text("Испытание штампом", "Plate load test"),
            statement=Text(
                "Грунт испытан круглым жёстким штампом. Найдите модуль деформации в интервале давлений от p_1 до p_2 "
                "и оцените сжимаемость грунта.",
                "A soil was tested with a rigid round plate. Find its deformation modulus between the pressures p_1 "
                "and p_2, and class its compressibility.",
            ),
            problem="plate-load",
            generate=generators.plate_test,
            ask=["plate_diameter", "E", "m_v", "compressibility"],
            weights={"plate_diameter": 1},
            tables=[_PLATE_RULE, moduli.POISSON, moduli.BETA["practice"], moduli.COMPRESSIBILITY_SCALE],
            scheme=ground.plate_load,
            points=3,
            lesson="practice-08",
        ),
        Direct(
            id="task2",
            title=Text("Компрессионное испытание", "Oedometer test"),
            statement=Text(
                "Четвертичный грунт с I_L ≤ 0,75 испытан в одометре. Найдите характеристики сжимаемости в интервале "
                "давлений от p_1 до p_2 и модуль деформации для расчёта осадки.",
                "A Quaternary soil with I_L ≤ 0.75 was tested in an oedometer. Find its compressibility between the "
                "pressures p_1 and p_2, and the deformation modulus to use for settlement.",
            ),
            problem="oedometer-modulus",
            generate=generators.oedometer_test,
            accept=_is_plausibly_stiff,
            ask=["m_0", "m_v", "compressibility", "E_k", "m_k", "E"],
            weights={"m_0": 5, "m_v": 3, "E_k": 3, "m_k": 3, "E": 3},
            tables=_OEDOMETER_TABLES,
            points=3,
            lesson="practice-09",
        ),
        Direct(
            id="task3",
            title=Text("Глинистый грунт по таблицам", "A clayey soil from the tables"),
            statement=Text(
                "Определите вид грунта и найдите по таблицам нормативные значения c, φ и E.",
                "Find the type of the soil, and its characteristic c, φ and E from the tables.",
            ),
            problem="tabulated-strength",
            generate=generators.clayey_by_origin,
            ask=["soil", "c", "phi", "E"],
            tables=[
                clay.SOIL_SCALE,
                *strength.CLAY_STRENGTH.values(),
                strength.CLAY_MODULUS["alluvial"],
                strength.CLAY_MODULUS["fluvioglacial"],
            ],
            faint=["no-interpolation"],
            points=2,
            lesson="practice-10",
        ),
        Direct(
            id="task4",
            title=Text("Песок по таблицам", "A sand from the tables"),
            statement=Text(
                "Найдите по таблицам c, φ и E песка, плотность его сложения и расчётное сопротивление R_0.",
                "From the tables find the sand's c, φ and E, its density state and its design resistance R_0.",
            ),
            problem=Problem(
                "tabulated-sand",
                Text("Песок по таблицам", "A sand from the tables"),
                _describe_sand,
                declared_in(mistakes),
            ),
            generate=generators.sand,
            ask=["c", "phi", "E", "density", "R_0"],
            weights={"c": 2, "R_0": 2},
            tables=[*strength.SAND_TABLES.values(), sand_densities, sand.SATURATION_SCALE, resistance.SAND_R0],
            points=2,
            lesson="practice-10",
        ),
        Direct(
            id="task5",
            title=Text("Сопротивление глинистого грунта", "Resistance of a clayey soil"),
            statement=Text(
                "Грунт непросадочный. Определите его вид и найдите R_0 двойной интерполяцией.",
                "The soil is not collapsible. Find its type, and its R_0 by double interpolation.",
            ),
            problem="tabulated-resistance",
            generate=generators.clayey,
            ask=["soil", "R_0"],
            tables=_CLAY_RESISTANCE_TABLES,
            points=2,
            lesson="practice-11",
        ),
        Direct(
            id="task6",
            title=Text("Крупнообломочный или просадочный грунт", "A very coarse or a collapsible soil"),
            statement=Text(
                "Выберите таблицу, которая подходит вашему грунту, и найдите R_0.",
                "Choose the table that suits your soil, and find R_0.",
            ),
            problem="tabulated-resistance",
            generate=generators.special_soil,
            ask=["R_0"],
            tables=[
                resistance.COARSE_R0,
                _COLLAPSIBLE_RULE,
                *resistance.COLLAPSIBLE_R0.values(),
                resistance.COMPACTED_R0,
            ],
            points=1,
            lesson="practice-11",
        ),
        Review(
            id="task7",
            title=Text("Найдите ошибку", "Find the wrong step"),
            statement=Text(
                "В обработке компрессионного испытания допущена одна ошибка; следующие строки посчитаны уже с ней. "
                "Найдите эту строку и исправьте её.",
                "This oedometer test was worked up with one mistake, and the later lines follow from it. "
                "Find that line and correct it.",
            ),
            problem="oedometer-modulus",
            generate=generators.oedometer_test,
            accept=_is_plausibly_stiff,
            mistakes=[
                mistakes.WHOLE_CURVE,
                mistakes.VOIDS_FOR_VOLUME,
                mistakes.ROUNDED_EARLY,
                mistakes.RING_IGNORED,
                mistakes.NOT_CORRECTED,
            ],
            tables=_OEDOMETER_TABLES,
            points=2,
            lesson="practice-09",
        ),
        Inverse(
            id="task8",
            title=Text("Уплотнение грунтовой подушки", "Compacting a soil cushion"),
            statement=Text(
                "Глинистый грунт укатывают при постоянной влажности, так что I_L не меняется. До какого коэффициента "
                "пористости его нужно уплотнить, чтобы получить заданное R_0?",
                "A clayey soil is rolled at constant water content, so I_L stays the same. To what void ratio must it "
                "be compacted to give the required R_0?",
            ),
            problem="tabulated-resistance",
            generate=generators.clayey_fill,
            unknown="e",
            target="R_0",
            tables=_CLAY_RESISTANCE_TABLES,
            points=2,
            lesson="practice-11",
        ),
    ],
)
