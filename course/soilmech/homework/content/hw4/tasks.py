"""Homework 4: the size of a footing (practice examples 14–18)."""

from collections.abc import Callable

from soilmech.homework import Coding, Direct, Homework, Inverse, Review, rounded
from soilmech.homework.content.hw4 import generators, tables
from soilmech.homework.content.hw4.routines import ROUTINES
from soilmech.homework.schemes import footings
from soilmech.norms.footings.pressures import SLAB_WIDTHS
from soilmech.problems.deviations import Values
from soilmech.problems.footings import mistakes
from soilmech.steps import Solution, exact
from soilmech.text import Text

_FOR_R = (tables.RESISTANCE_RULE, tables.strength_factors)
_WITHOUT_BASEMENT = (tables.RESISTANCE_RULE + Text.same(" ") + tables.NO_BASEMENT_RULE, tables.strength_factors)
_FOR_WALL = (tables.WALL_RULE, tables.BASEMENT_RULE, tables.EDGE_RULE, *_FOR_R)


def _economical(size: Text, is_allowed: Callable[[float], bool], unused: int) -> dict[Text, Callable[[Values], bool]]:
    thrift = Text("недогрузка не больше {share} %", "no more than {share} % of R is unused").format(share=unused)
    return {
        size: lambda values: is_allowed(values["b"]),
        thrift: lambda values: bool(values["p"] >= (100 - unused) / 100 * values["R"]),
    }


_ECONOMICAL_SLAB = _economical(
    Text("ширина взята из списка плит", "the width is one of the listed slabs"), lambda b: exact(b) in SLAB_WIDTHS, 20
)
_ECONOMICAL_SQUARE = _economical(
    Text("сторона кратна 0,1 м", "the side is a multiple of 0.1 m"), lambda b: exact(10 * b).is_integer(), 15
)


def _rounds_one_way(solution: Solution) -> bool:
    """The book keeps e to a centimetre; which centimetre must not hang on how the load was rounded."""
    N = solution["N_total"]
    by_short_load = solution["M"] / rounded(N, -1 if N >= 1000 else 0)
    return not solution.warnings and rounded(by_short_load, 2) == rounded(solution["eccentricity"], 2)


def _is_usual_wall(solution: Solution) -> bool:
    """The earth pressure prevails, as the printed scheme expects, and the base stays in contact."""
    return not solution.warnings and solution["M"] >= 5 and solution["full_contact"]


HW4 = Homework(
    id="hw4",
    title=Text("Задание 4. Размеры подошвы фундамента", "Homework 4. Sizing a footing"),
    conclusion=Text(
        "Какое условие оказалось решающим для фундамента из задачи 5 и какое — для фундамента из задачи 6? Подкрепите "
        "ответ своими числами. Что бы вы изменили в каждом, чтобы он прошёл проверку или стал экономичнее, и почему "
        "именно это? Хватит 4–6 предложений.",
        "Which condition governs the footing of task 5, and which the footing of task 6? Support your answer with your "
        "own numbers. What would you change in each to make it pass, or to make it cheaper, and why that? Four to six "
        "sentences will do.",
    ),
    tasks=[
        Direct(
            id="task1",
            title=Text("Расчётное сопротивление грунта", "Design resistance"),
            statement=Text(
                "У здания жёсткая конструктивная схема и есть подвал. Найдите расчётное сопротивление грунта под "
                "фундаментом его наружной стены.",
                "A rigid building has a basement. Find the design resistance of the ground under the footing of its "
                "outer wall.",
            ),
            problem="design-resistance",
            generate=generators.basement_ground,
            ask=["gamma_c1", "gamma_c2", "d_1", "d_b", "R"],
            weights={"gamma_c1": 1, "gamma_c2": 1, "d_b": 1, "d_1": 3, "R": 6},
            tables=[tables.BASEMENT_RULE, tables.FLOOR_RULE, *_FOR_R, tables.service_factors],
            faint=["no-interpolation"],
            scheme=footings.basement,
            points=2,
            lesson="practice-18",
        ),
        Direct(
            id="task2",
            title=Text("Ленточный фундамент", "A strip footing"),
            statement=Text(
                "Подберите сборную плиту под стену здания без подвала. Годится любая ширина из списка, при которой "
                "p ≤ R, а недогрузка не больше 20 %. Остальные ответы дайте для своей ширины, на 1 м длины стены.",
                "Choose a precast slab for the wall of a building with no basement. Any listed width is right if "
                "p ≤ R and no more than 20 % of R is unused. Give the other answers for your own width, "
                "per 1 m of wall.",
            ),
            problem="strip-footing",
            generate=generators.strip,
            ask=["b_0", "b", "R", "N_footing", "N_fill", "p"],
            weights={"b": 3, "N_footing": 2, "N_fill": 2},
            conditions=_ECONOMICAL_SLAB,
            tables=[tables.SLABS, tables.WEIGHT_RULE, *_WITHOUT_BASEMENT],
            scheme=footings.central_load,
            points=3,
            lesson="practice-14",
        ),
        Direct(
            id="task3",
            title=Text("Фундамент под колонну", "A pad footing"),
            statement=Text(
                "Подберите квадратную подошву под центрально нагруженную колонну. Годится любая сторона, кратная "
                "0,1 м, при которой p ≤ R, а недогрузка не больше 15 %. Остальные ответы дайте для своего размера.",
                "Size a square base for a centrally loaded column. Any side in multiples of 0.1 m is right if p ≤ R "
                "and no more than 15 % of R is unused. Give the other answers for your own size.",
            ),
            problem="pad-footing",
            generate=generators.pad,
            ask=["A_0", "b", "R", "N_footing", "N_fill", "p"],
            weights={"b": 3, "N_footing": 2, "N_fill": 2},
            conditions=_ECONOMICAL_SQUARE,
            tables=[tables.WEIGHT_RULE, *_WITHOUT_BASEMENT],
            scheme=footings.central_load,
            points=3,
            lesson="practice-15",
        ),
        Direct(
            id="task4",
            title=Text("Слабый подстилающий слой", "A weak underlying layer"),
            statement=Text(
                "Ниже подошвы залегает слабый глинистый грунт; φ, c и γ_II относятся к нему. Удельный вес всего грунта "
                "над ним равен γ′_II. В нагрузку N уже включён вес фундамента. Если длина l не задана, фундамент "
                "ленточный. Выдержит ли слабый слой?",
                "A weak clayey soil lies below the base; φ, c and γ_II belong to it. All the soil above it has the "
                "unit weight γ′_II. The load N already includes the footing's weight. If no length l is given, the "
                "footing is a strip. Does the weak layer hold?",
            ),
            problem="weak-layer",
            generate=generators.weak_layer,
            ask=["sigma_zg", "alpha", "sigma_zp", "b_z", "R_z", "ok"],
            tables=[tables.EQUIVALENT_RULE, *_FOR_R, tables.ALPHA_TABLE],
            scheme=footings.weak_layer,
            points=3,
            lesson="practice-16",
        ),
        Direct(
            id="task5",
            title=Text("Внецентренно нагруженный фундамент", "An eccentrically loaded footing"),
            statement=Text(
                "Проверьте фундамент под колонну здания без подвала. Момент действует вдоль стороны l. Вес фундамента "
                "с грунтом найдите по среднему удельному весу γ_m.",
                "Check the footing of a column in a building with no basement. The moment acts along the side l. Find "
                "the weight of the footing and its fill from the mean unit weight γ_m.",
            ),
            problem="eccentric-footing",
            generate=generators.eccentric,
            accept=_rounds_one_way,
            ask=["R", "N_total", "eccentricity", "p_max", "p_min", "ok"],
            weights={"p_min": 2},
            tables=[tables.EDGE_RULE, tables.LIFT_OFF_RULE, *_WITHOUT_BASEMENT],
            scheme=footings.eccentric_load,
            points=3,
            lesson="practice-17",
        ),
        Direct(
            id="task6",
            title=Text("Фундамент стены подвала", "The footing of a basement wall"),
            statement=Text(
                "Проверьте ленточный фундамент наружной стены подвала. Слои грунта перечислены от поверхности земли до "
                "подошвы. Расчёт ведите на 1 м длины стены.",
                "Check the strip footing of an outer basement wall. The soil layers are listed from the ground surface "
                "down to the base. Calculate for 1 m of the wall.",
            ),
            problem="basement-footing",
            generate=generators.basement_wall,
            accept=_is_usual_wall,
            ask=["d_b", "p_earth", "R", "N_fill", "M", "N_total", "p", "eccentricity", "p_max", "ok"],
            weights={"d_b": 1, "R": 6, "p": 2, "eccentricity": 1, "p_max": 2},
            tables=_FOR_WALL,
            scheme=footings.basement_wall,
            points=4,
            lesson="practice-18",
        ),
        Review(
            id="task7",
            title=Text("Найдите ошибку", "Find the wrong step"),
            statement=Text(
                "Коллега проверил фундамент другой стены подвала и один раз ошибся; следующие строки посчитаны уже с "
                "этой ошибкой. Найдите неверную строку и исправьте её.",
                "A colleague has checked the footing of another basement wall and made one mistake; the later lines "
                "follow from it. Find the wrong line and correct it.",
            ),
            problem="basement-footing",
            generate=generators.basement_wall,
            accept=_is_usual_wall,
            mistakes=[
                mistakes.BASEMENT_NOT_LIMITED,
                mistakes.BASEMENT_TERM,
                mistakes.FACTORS_LEFT_OUT,
                mistakes.PASSIVE_PRESSURE,
                mistakes.FILL_TO_BASE,
                mistakes.FILL_MOMENT_ADDED,
                mistakes.TOP_LOAD_ALONE,
                mistakes.ECCENTRICITY_AT_TOP,
            ],
            lines=[
                "gamma_above",
                "d_b",
                "L",
                "p_earth",
                "R",
                "N_*",
                "M",
                "N_total",
                "p",
                "eccentricity",
                "p_max",
                "ok",
            ],
            tables=_FOR_WALL,
            scheme=footings.basement_wall,
            points=2,
            lesson="practice-18",
        ),
        Inverse(
            id="task8",
            title=Text("На какую глубину заложить?", "How deep must it go?"),
            statement=Text(
                "Расширить подошву мешают коммуникации, поэтому её заглубляют. Подвала нет. При какой "
                "глубине заложения "
                "расчётное сопротивление достигнет требуемого?",
                "Buried services leave no room to widen the base, so it is to go deeper. There is no basement. At what "
                "founding depth does the design resistance reach the required value?",
            ),
            problem="design-resistance",
            generate=generators.sought_depth,
            unknown="d_1",
            target="R",
            unknown_name=Text("глубина заложения", "founding depth"),
            tables=_WITHOUT_BASEMENT,
            scheme=footings.sought_depth,
            points=2,
            lesson="practice-14",
        ),
        Coding(
            id="task9",
            title=Text("Своя функция или формула", "A function or formula of your own"),
            statement=Text(
                "Ваш ответ проверят на числах, которых вы не видели.",
                "Your answer will be tried on numbers that you have not seen.",
            ),
            routines=ROUTINES,
            points=2,
            lesson="practice-17",
        ),
    ],
)
