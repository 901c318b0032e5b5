"""Homework 6: the ground conditions of a site (textbook examples 4.1 and 4.2)."""

from soilmech.homework import Coding, Direct, Homework, Inverse, Review
from soilmech.homework.content import tables
from soilmech.homework.content.hw6 import generators
from soilmech.homework.content.hw6.routines import ROUTINES
from soilmech.homework.schemes import ground
from soilmech.norms.identification import clay
from soilmech.norms.identification.sand import SATURATION_SCALE
from soilmech.norms.identification.varieties import VARIETIES
from soilmech.norms.properties import moduli
from soilmech.norms.properties.tabulated_resistance import SAND_R0
from soilmech.norms.properties.tabulated_strength import SAND_TABLES
from soilmech.norms.site import rating
from soilmech.problems.identification.mistakes import CONSISTENCY_INDEX, INDEX_OVER_LIQUID_VOLUME
from soilmech.problems.site import mistakes
from soilmech.steps import Solution
from soilmech.text import Text

_PROBLEM = "site-assessment"
_CLAY_NAMES = [clay.SOIL_SCALE, *tables.CONSISTENCY_TABLES]
_MODULUS = [moduli.BETA["textbook"], moduli.CORRECTION]
_SAND_STATE = (tables.sand_densities, SATURATION_SCALE)
_SCREENING = Text(
    "Грунт может быть просадочным, если S_r ≤ 0,8 и I_ss меньше граничного значения; при I_p ≥ 0,22 его считают "
    "непросадочным. Грунт может быть набухающим, если I_ss ≥ 0,3. Плотность воды ρ_w = 1 г/см³.",
    "A soil may collapse if S_r ≤ 0.8 and I_ss is below the limit; with I_p ≥ 0.22 it counts as not collapsible. "
    "It may swell if I_ss ≥ 0.3. The density of water is ρ_w = 1 g/cm³.",
)


def _of_element(*keys: str) -> list[str]:
    return [f"EGE-1.{key}" for key in keys]


def _is_possible(solution: Solution) -> bool:
    """Warnings are usual on a site: the task prints the rule for each that can occur."""
    return all(float(value) <= 1 for key, value in solution.results.items() if key.endswith(".S_r"))


def _is_stable(solution: Solution) -> bool:
    return _is_possible(solution) and not solution["EGE-1.may_collapse"] and not solution["EGE-1.may_swell"]


def _has_strong_layer(solution: Solution) -> bool:
    layer = solution["bearing_layer"]
    return bool(layer != "none" and solution[f"{layer}.rating"] == "strong")


HW6 = Homework(
    id="hw6",
    title=Text("Задание 6. Грунтовые условия площадки", "Homework 6. The ground conditions of a site"),
    conclusion=Text(
        "Напишите заключение по площадке из задачи 4 для пятиэтажного жилого дома: на какой элемент и примерно на "
        "какой глубине опереть фундаменты, что проверить под несущим слоем и имеют ли смысл сваи. Сошлитесь на свои "
        "R_0 и на E. Хватит 4–6 предложений.",
        "Write a conclusion on the site of task 4 for a five-storey block of flats: on which element and at about what "
        "depth to found it, what to check below the bearing layer, and whether piles make sense. Cite your R_0 and the "
        "moduli. Four to six sentences will do.",
    ),
    tasks=[
        Direct(
            id="task1",
            title=Text("Глинистый элемент: наименование и особые свойства", "A clayey element: name and screening"),
            statement=Text(
                "Назовите грунт и оцените, может ли он оказаться просадочным или набухающим.",
                "Name the soil, and judge whether it may collapse or swell.",
            ),
            problem=_PROBLEM,
            generate=lambda draw: generators.site_of(generators.screened_clay(draw)),
            accept=_is_possible,
            ask=_of_element(
                "I_p", "soil", "I_L", "consistency", "texture", "rho_d", "e", "S_r", "I_ss", "may_collapse", "may_swell"
            ),
            faint=[mistakes.ONE_COLUMN.id, mistakes.ONE_ROW.id],
            tables=[*_CLAY_NAMES, *VARIETIES["texture"].scales.values(), tables.collapse_limits, _SCREENING],
            points=4,
            lesson="textbook-4.1",
        ),
        Direct(
            id="task2",
            title=Text("Глинистый элемент: R_0 и E", "A clayey element: R_0 and E"),
            statement=Text(
                "Грунт непросадочный и ненабухающий. Найдите табличное расчётное сопротивление и модуль деформации.",
                "The soil neither collapses nor swells. Find its tabulated design resistance and deformation modulus.",
            ),
            problem=_PROBLEM,
            generate=lambda draw: generators.site_of(generators.stable_clay(draw)),
            accept=lambda solution: not solution.warnings,
            ask=_of_element("soil", "I_L", "e", "R_0", "E_k", "m_k", "E"),
            weights={"EGE-1.m_k": 1, "EGE-1.E": 2},
            faint=[mistakes.ONE_COLUMN.id, mistakes.ONE_ROW.id],
            tables=[clay.SOIL_SCALE, *tables.CLAY_RESISTANCE_TABLES, *_MODULUS],
            points=3,
            lesson="textbook-4.1",
        ),
        Direct(
            id="task3",
            title=Text("Песчаный элемент", "A sandy element"),
            statement=Text(
                "Назовите песок и найдите R_0. Модуль деформации найдите дважды: по m_0, взяв m_k из строки супесей, "
                "и по таблице. Плотность воды ρ_w = 1 г/см³.",
                "Name the sand and find R_0. Find its modulus twice: from m_0, with m_k from the sandy-loam row, and "
                "from the table. The density of water is ρ_w = 1 g/cm³.",
            ),
            problem=_PROBLEM,
            generate=lambda draw: generators.site_of(generators.sand(draw)),
            accept=lambda solution: _is_possible(solution) and solution["EGE-1.sand"] != "gravelly",
            ask=_of_element(
                "coarser_0_5", "coarser_0_25", "sand", "e", "S_r", "density", "saturation", "R_0", "E_k", "E", "E_table"
            ),
            weights={"EGE-1.R_0": 1, "EGE-1.E": 2, "EGE-1.E_table": 2},
            tables=[tables.sand_names, tables.FINE_SAND_RULE, *_SAND_STATE, SAND_R0, *_MODULUS, SAND_TABLES["E"]],
            points=3,
            lesson="textbook-4.2",
        ),
        Direct(
            id="task4",
            title=Text("Выбор несущего слоя", "Choosing the bearing layer"),
            statement=Text(
                "Лаборатория уже вычислила показатели трёх элементов; просадочность и набухание не учитываем. "
                "Найдите R_0 каждого элемента и оцените его пригодность как основания. Несущим слоем для фундаментов "
                "мелкого заложения служит ближайший к поверхности прочный элемент.",
                "The laboratory has already worked out the indices of three elements; collapse and swelling are left "
                "aside here. Find R_0 of each element and rate it as a foundation soil. Shallow footings bear on the "
                "strong element nearest to the surface.",
            ),
            problem=_PROBLEM,
            generate=generators.layered_site,
            accept=_has_strong_layer,
            ask=[*(f"EGE-{n}.{key}" for n in (1, 2, 3) for key in ("R_0", "rating")), "bearing_layer"],
            weights={"bearing_layer": 2},
            faint=[mistakes.ONE_COLUMN.id, mistakes.ONE_ROW.id],
            tables=[*_CLAY_NAMES, *_SAND_STATE, *tables.CLAY_RESISTANCE_TABLES, SAND_R0, rating.RATING_RULE],
            scheme=ground.borehole,
            points=4,
            lesson="textbook-4.2",
        ),
        Review(
            id="task5",
            title=Text("Проверьте отчёт", "Check a report"),
            statement=Text(
                "В отчёте об изысканиях одна строка посчитана неверно, и ошибка перешла в следующие. Найдите эту "
                "строку и исправьте её. Плотность воды ρ_w = 1 г/см³.",
                "One line of this site report is wrong, and the error has passed into those after it. Find that line "
                "and correct it. The density of water is ρ_w = 1 g/cm³.",
            ),
            problem=_PROBLEM,
            generate=lambda draw: generators.site_of(generators.stable_clay(draw)),
            accept=lambda solution: not solution.warnings,
            mistakes=[
                CONSISTENCY_INDEX,
                mistakes.DRY_DENSITY_FOR_WATER,
                INDEX_OVER_LIQUID_VOLUME,
                mistakes.ONE_COLUMN,
                mistakes.ONE_ROW,
                mistakes.RING_IGNORED,
                mistakes.M_0_FOR_M_V,
                mistakes.NOT_CORRECTED,
            ],
            lines=_of_element("I_p", "I_L", "rho_d", "e", "S_r", "e_L", "I_ss", "R_0", "beta", "E_k", "m_k", "E"),
            tables=[clay.SOIL_SCALE, *tables.CLAY_RESISTANCE_TABLES, *_MODULUS],
            points=2,
            lesson="textbook-4.1",
        ),
        Inverse(
            id="task6",
            title=Text("Допустимое увлажнение", "How wet may it get?"),
            statement=Text(
                "Пока котлован стоит открытым, грунт в нём набирает воду; плотность сухого грунта не меняется. "
                "При какой влажности w табличное сопротивление снизится до принятого в проекте?",
                "While an excavation stands open its soil takes up water, and its dry density stays the same. At what "
                "water content w does the tabulated resistance fall to the value assumed in the design?",
            ),
            problem=_PROBLEM,
            generate=lambda draw: generators.site_of(generators.wetted_clay(draw)),
            accept=_is_stable,
            unknown="elements.0.w",
            unknown_name=Text("влажность после увлажнения", "water content after wetting"),
            target="EGE-1.R_0",
            tables=[clay.SOIL_SCALE, *tables.CLAY_RESISTANCE_TABLES[1:]],
            points=2,
            lesson="textbook-4.1",
        ),
        Coding(
            id="task7",
            title=Text("Таблица как функция", "A table as a function"),
            statement=Text(
                "На площадке бывают сотни проб, и интерполировать вручную долго. Поручите это функции; её проверят "
                "на других числах. Коэффициент m_0, если он нужен, задаётся в 1/МПа.",
                "A site may have hundreds of samples, too many to interpolate by hand. Write a function that does it; "
                "it will be tried on other numbers. The coefficient m_0, where needed, is in 1/MPa.",
            ),
            routines=ROUTINES,
            tables=[*tables.CLAY_RESISTANCE_TABLES, *_MODULUS],
            points=2,
            lesson="textbook-4.1",
        ),
    ],
)
