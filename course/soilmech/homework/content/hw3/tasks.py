"""Homework 3: the founding depth (practice examples 12 and 13)."""

from soilmech.homework import Coding, Direct, Homework, Review
from soilmech.homework.content.hw3 import generators
from soilmech.homework.content.hw3.routines import ROUTINES
from soilmech.homework.schemes import footings
from soilmech.norms.footings import frost
from soilmech.problems.footings import frost_mistakes
from soilmech.text import Text

_THERMAL_RULE = Text(
    "Последний столбец действует и выше 20 °C. При вылете a_f ≥ 1,5 м коэффициент повышают на 0,1, но не выше 1; "
    "между 0,5 и 1,5 м прибавку находят интерполяцией. У неотапливаемого здания k_h = 1,1.",
    "The last column also holds above 20 °C. For a projection a_f ≥ 1.5 m the factor rises by 0.1, but not above 1; "
    "between 0.5 and 1.5 m the addition is interpolated. An unheated building has k_h = 1.1.",
)
_CLIMATE_RULE = Text(
    "d_fn = d_0·√M_t, где M_t — сумма абсолютных значений отрицательных среднемесячных температур.",
    "d_fn = d_0·√M_t, where M_t is the sum of the absolute values of the monthly means that are below zero.",
)
_ROUNDING = Text(
    " Глубины d_f, d_frost и d можно не округлять или, как в практикуме, округлять вверх до 0,1 м.",
    " The depths d_f, d_frost and d may be left unrounded or, as in the practice book, rounded up to 0.1 m.",
)
_DEPTH_TABLES = (frost.THERMAL_FACTOR, _THERMAL_RULE, frost.DEPTH_SHARE)
_ALL_TABLES = (_CLIMATE_RULE, frost.SOIL_FACTOR, *_DEPTH_TABLES)

HW3 = Homework(
    id="hw3",
    title=Text("Задание 3. Глубина заложения фундамента", "Homework 3. Founding depth"),
    conclusion=Text(
        "Что определило глубину заложения в задаче 3: промерзание или конструкция? Останется ли она достаточной, если "
        "здание простоит зиму без отопления, а подземные воды поднимутся до глубины 2 м? Подтвердите ответ числом и "
        "предложите, что сделать. Хватит 3–5 предложений.",
        "What set the founding depth in task 3: frost or the structure? Will it still be enough if the building stands "
        "unheated for a winter and the groundwater rises to a depth of 2 m? Back your answer with a number and say "
        "what you would do. Three to five sentences will do.",
    ),
    tasks=[
        Direct(
            id="task1",
            title=Text("Фундамент наружной стены", "The footing of an outer wall"),
            statement=Text(
                "Найдите наименьшую глубину заложения ленточного фундамента по условию промерзания.",
                "Find the least depth at which frost allows this strip footing to be founded.",
            )
            + _ROUNDING,
            problem="founding-depth",
            generate=generators.house,
            ask=["a_f", "k_h", "d_f", "water", "d_frost"],
            weights={"a_f": 3, "k_h": 4, "d_f": 5, "d_frost": 2},
            tables=_DEPTH_TABLES,
            scheme=footings.frost,
            points=3,
            lesson="practice-12",
        ),
        Direct(
            id="task2",
            title=Text("Промерзание по данным метеостанции", "Frost depth from weather records"),
            statement=Text(
                "Даны среднемесячные температуры с января по декабрь. Найдите глубину промерзания и наименьшую "
                "глубину заложения наружного фундамента.",
                "The mean monthly temperatures run from January to December. Find the frost depth and the least "
                "founding depth of an outer footing.",
            )
            + _ROUNDING,
            problem="founding-depth",
            generate=generators.building_in_a_climate,
            ask=["M_t", "d_fn", "k_h", "d_f", "d_frost"],
            weights={"M_t": 5, "d_fn": 3, "k_h": 4, "d_f": 2, "d_frost": 2},
            tables=_ALL_TABLES,
            scheme=footings.frost,
            points=3,
            lesson="practice-12",
        ),
        Direct(
            id="task3",
            title=Text("Фундамент наружной колонны", "The footing of an outer column"),
            statement=Text(
                "Колонна стоит в стакане. Высоты даны сверху вниз: от поверхности земли до верха фундамента, заделка "
                "колонны, зазор под ней, дно стакана. Найдите глубину заложения с учётом промерзания и конструкции. "
                "Если от промерзания она не зависит, d_frost = 0.",
                "A column stands in a socket. The heights run from the top down: ground level to the top of the "
                "footing, the column's embedment, the gap under it, the bottom of the socket. Find the founding depth "
                "that suits both frost and the structure. If frost sets no depth, d_frost = 0.",
            )
            + _ROUNDING,
            problem="founding-depth",
            generate=generators.workshop,
            ask=["a_f", "k_h", "d_f", "water", "d_frost", "d_structural", "d"],
            weights={"a_f": 3, "d_f": 5, "d_frost": 2, "d": 2},
            tables=_DEPTH_TABLES,
            scheme=footings.frost,
            points=3,
            lesson="practice-13",
        ),
        Review(
            id="task4",
            title=Text("Найдите ошибку", "Find the wrong step"),
            statement=Text(
                "В расчёте глубины заложения допущена одна ошибка; следующие строки посчитаны уже с ней. Найдите эту "
                "строку и исправьте её. Температуры даны с января по декабрь; d_w,lim — это d_f + 2 м.",
                "This founding depth was worked out with one mistake, and the later lines follow from it. Find that "
                "line and correct it. The temperatures run from January to December; d_w,lim is d_f + 2 m.",
            ),
            problem="founding-depth",
            generate=generators.workshop_in_a_climate,
            mistakes=[
                frost_mistakes.CALENDAR_WINTER,
                frost_mistakes.LOAM_FACTOR,
                frost_mistakes.BOTH_LEDGES,
                frost_mistakes.PROJECTION_IGNORED,
                frost_mistakes.HEATING_IGNORED,
                frost_mistakes.WATER_BY_OPEN_GROUND,
                frost_mistakes.DEPTHS_ADDED,
            ],
            tables=_ALL_TABLES,
            scheme=footings.frost,
            points=2,
            lesson="practice-13",
        ),
        Coding(
            id="task5",
            title=Text("Своя функция", "A function of your own"),
            statement=Text(
                "Запишите правило норм как функцию. Длины — в метрах, результат не округляйте. Функцию проверят на "
                "других числах, в том числе на границах условий.",
                "Write a rule of the norm as a function. Lengths are in metres; do not round the result. It will be "
                "tried on other numbers, including the bounds of its conditions.",
            ),
            routines=ROUTINES,
            tables=_ALL_TABLES,
            points=3,
            lesson="practice-13",
        ),
    ],
)
