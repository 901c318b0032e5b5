"""The term project: four stages on one site, each judged for the choices made in the earlier ones."""

from soilmech.homework import Homework
from soilmech.homework.content import tables
from soilmech.homework.content.hw4 import tables as footing_tables
from soilmech.homework.content.project import note, rules, section, solver
from soilmech.homework.content.project import terms as t
from soilmech.homework.content.project.generators import own_loads, site_and_building
from soilmech.homework.content.project.ground import Site
from soilmech.homework.tasks.stage import Stage
from soilmech.norms.footings import frost
from soilmech.norms.identification import clay
from soilmech.norms.identification.sand import SATURATION_SCALE
from soilmech.norms.properties import moduli
from soilmech.norms.properties.tabulated_resistance import SAND_R0
from soilmech.norms.properties.tabulated_strength import SAND_TABLES
from soilmech.norms.settlement.stress import ALPHA
from soilmech.norms.site import rating
from soilmech.problems import solve
from soilmech.steps import Solution
from soilmech.steps.records import Lookup
from soilmech.text import Text

_CLAYEY = ("I_p", "soil", "I_L", "consistency", "e", "R_0", "E")
_OF_ELEMENTS = (
    (*_CLAYEY, "S_r", "I_ss", "may_collapse", "rating"),
    ("sand", "e", "S_r", "density", "saturation", "gamma_sb", "R_0", "E", "rating"),
    _CLAYEY,
    _CLAYEY,
)
_FOOTINGS = ("wall", "column")
_MOST_SUBLAYERS, _LEAST_MODULUS, _MOST_OF_LIMIT = 13, 7.8, 0.8


def _of_both(*keys: str) -> list[str]:
    return [f"{footing}.{key}" for footing in _FOOTINGS for key in keys]


def _is_plausible(solution: Solution) -> bool:
    """Inside every table, with the frost in the top element, and with a sound design on any layer that suits."""
    site, steps = solution.kept(Site)[0], solution.steps
    readings = (step for key, step in steps.items() if isinstance(step.method, Lookup) and "e" in step.inputs)
    return (
        not solution.warnings
        and all(step.inputs["e"] == solution[step.key.partition(".")[0] + ".e"] for step in readings)
        and all(solution[f"{key}.E"] >= _LEAST_MODULUS for key in t.ELEMENTS)
        and solution["EGE-1.S_r"] <= 1
        and solution["EGE-1.I_ss"] < rating.SWELLING_INDEX_LIMIT
        and solution["d_fn"] <= site.span("EGE-1")[1]
        and not site.objection_to("EGE-2")
        and _leaves_room(solution)
        and (solution["bearing_layer"] == "EGE-2" or _is_sound_on_the_sand(solution))
    )


def _is_sound_on_the_sand(solution: Solution) -> bool:
    other = solve(solver.up_to(4), {**solution.given, "bearing_layer": "EGE-2"})
    return bool(other["depth_suits"] and other["ok"] and not other.warnings)


def _leaves_room(solution: Solution) -> bool:
    """For other sound designs than the smallest, whose table of stresses must fit a page."""
    return (
        all(solution[key] for key in ("depth_suits", "ok"))
        and solution["d_max"] - solution["d"] > 0.45
        and solution["relative"] <= _MOST_OF_LIMIT * solution["relative_limit"]
        and solution["wall.H_c"] <= _MOST_SUBLAYERS * solution["wall.sublayer"]
        and solution["l_column"] <= 4.8
    )


_GROUND = Stage(
    id="task1",
    title=Text("Грунтовые условия", "The ground"),
    statement=Text(
        "Здание имеет наружные несущие стены и средний ряд колонн. Нужно запроектировать фундаменты стены, которая "
        "стоит у скважины 1, и колонны у скважины 2. Площадка спланирована и покрыта насыпным грунтом; опирать на него "
        "нельзя. Для каждого инженерно-геологического элемента (ИГЭ) определите наименование грунта, показатели, R_0 и "
        "E. Выберите несущий слой. Скважина 3, если она есть, нужна только для разреза.",
        "The building has outer bearing walls and a middle row of columns. You are to design the footings of the wall "
        "at borehole 1 and of the column at borehole 2. The site is levelled and covered with fill, on which nothing "
        "may stand. For each engineering-geological element (EGE) find the soil's name, indices, R_0 and E. "
        "Choose a bearing layer. Borehole 3, if there is one, only completes the section.",
    ),
    problem=solver.up_to(1),
    generate=site_and_building,
    picture=section.draw,
    reads=("gamma_fill", "boreholes", "elements", "basement_depth"),
    scheme=section.without_footings,
    layouts={"boreholes": section.logs},
    ask=[
        *(f"{name}.{key}" for name, keys in zip(t.ELEMENTS, _OF_ELEMENTS, strict=True) for key in keys),
        "bearing_layer",
    ],
    weights={"bearing_layer": 6, "EGE-2.R_0": 2},
    tables=[
        *(clay.SOIL_SCALE, *tables.CONSISTENCY_TABLES, tables.sand_names, tables.sand_densities, SATURATION_SCALE),
        *(*tables.CLAY_RESISTANCE_TABLES, SAND_R0, moduli.BETA["textbook"], moduli.CORRECTION, SAND_TABLES["E"]),
        *(tables.collapse_limits, rules.INDICES, rating.RATING_RULE, rules.BEARING),
    ],
    advice={"bearing_layer": rules.BEARING},
    points=9,
    lesson="topic-term-project",
    stage=1,
)
_DEPTH = Stage(
    id="task2",
    title=Text("Глубина заложения", "The founding depth"),
    statement=Text(
        "Найдите глубину промерзания и выберите глубину заложения для своего несущего слоя.",
        "Find the frost depth, and choose a founding depth for your bearing layer.",
    ),
    problem=solver.up_to(2),
    generate=site_and_building,
    picture=section.draw,
    after=_GROUND,
    reads=("city", "floor", "indoor_temperature", "least_height"),
    ask=["M_t", "d_fn", "k_h", "d_f", "water", "k_d", "d"],
    weights={"k_h": 2, "d_f": 2, "k_d": 1, "d": 8},
    advice={"d": rules.DEPTH},
    remarks=solver.remark_on_depth,
    tables=[rules.climate, frost.SOIL_FACTOR, frost.THERMAL_FACTOR, frost.DEPTH_SHARE, rules.FROST, rules.DEPTH],
    points=2,
    lesson="topic-term-project",
    stage=2,
)
_SIZES = Stage(
    id="task3",
    title=Text("Размеры фундаментов", "The footings"),
    statement=Text(
        "Подберите ленту под стену и прямоугольную подошву под колонну на своей глубине d. Проверьте среднее и краевое "
        "давления и подстилающий слой. В ответ запишите значения для окончательных размеров.",
        "Size a strip for the wall and a rectangular pad for the column, at your depth d. Check the mean and edge "
        "pressures and the underlying layer. Enter the values for your final sizes.",
    ),
    problem=solver.up_to(3),
    generate=site_and_building,
    picture=section.draw,
    after=_DEPTH,
    reads=(
        *("length_to_height", "strength_from", "floor_thickness", "basement_width"),
        *("N_wall", "M_wall", "N_column", "M_column", "Q_column"),
    ),
    ask=[
        *("gamma_c1", "gamma_c2", "b_wall", "b_column", "l_column"),
        *_of_both("gamma_above", "R", "p", "p_max", "weak.sigma_z", "weak.b_z", "weak.R_z"),
    ],
    weights={"gamma_c1": 1, "gamma_c2": 2, "b_wall": 12, "b_column": 6, "l_column": 6}
    | dict.fromkeys(_of_both("gamma_above", "weak.b_z"), 3),
    advice=dict.fromkeys(("b_wall", "b_column", "l_column"), rules.TRIALS),
    remarks=solver.remarks_on_waste,
    tables=[
        *(footing_tables.strength_factors, footing_tables.service_factors, ALPHA, footing_tables.RESISTANCE_RULE),
        *(footing_tables.NO_BASEMENT_RULE, footing_tables.BASEMENT_RULE, footing_tables.FLOOR_RULE),
        *(rules.WEIGHTS, rules.PRESSURES, rules.STRESSES, rules.UNDERLYING, rules.SIZES),
    ],
    points=9,
    lesson="topic-term-project",
    stage=3,
)
_SETTLEMENT = Stage(
    id="task4",
    title=Text("Осадки", "The settlements"),
    statement=Text(
        "Найдите осадки своих фундаментов и их относительную разность Δs/L. Сравните с пределами её и бо́льшую осадку. "
        "Если предел превышен, вернитесь к этапу 3 и измените размеры.",
        "Find the settlements of your footings and their relative difference Δs/L. Compare it, and the greater "
        "settlement, with the limits. If a limit is exceeded, go back to stage 3 and change the sizes.",
    ),
    problem=solver.up_to(4),
    generate=site_and_building,
    picture=section.draw,
    accept=_is_plausible,
    after=_SIZES,
    reads=("structure", "L"),
    ask=[*_of_both("sigma_zg0", "H_c", "s_cm"), "relative", "ok"],
    weights={"relative": 2, "ok": 3} | dict.fromkeys(_of_both("s_cm"), 7) | dict.fromkeys(_of_both("sigma_zg0"), 2),
    required={
        "ok": Text(
            "Вывод верен, но проект с такими осадками не годится. Вернитесь к этапу 3 и измените размеры.",
            "The verdict is true, but a design that settles so will not do. Go back to stage 3 and change the sizes.",
        )
    },
    tables=[ALPHA, rules.limits, rules.SETTLEMENT, rules.STRESSES, rules.ZONE, rules.SUBLAYERS],
    advice=dict.fromkeys(_of_both("H_c"), rules.ZONE + Text.same(" ") + rules.SUBLAYERS),
    points=6,
    lesson="topic-term-project",
    stage=4,
)

PROJECT = Homework(
    id="project",
    title=Text("Курсовой проект. Основания и фундаменты здания", "Term project. The foundations of a building"),
    conclusion=Text(
        "Напишите заключение. Почему вы выбрали этот несущий слой и эту глубину? Какая проверка определила размеры "
        "каждого фундамента? Что на вашей площадке опаснее всего и какие меры вы предусмотрели бы при строительстве и "
        "эксплуатации? Сошлитесь на свои числа. Хватит 8–12 предложений.",
        "Write the conclusion. Why did you choose this bearing layer and this depth? Which check set the size of each "
        "footing? What is the greatest hazard of your site, and what would you provide against it during construction "
        "and in service? Cite your numbers. Eight to twelve sentences will do.",
    ),
    conclusion_points=4,
    tasks=[_GROUND, _DEPTH, _SIZES, _SETTLEMENT],
    drawn_by="task4",
    note=note.OUTLINE,
    personalise=own_loads,
)
