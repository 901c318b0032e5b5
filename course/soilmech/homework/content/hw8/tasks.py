"""Homework 8: working up simulated laboratory journals (laboratory works 1–7)."""

from dataclasses import replace

from soilmech.homework import Coding, Direct, Homework, Review
from soilmech.homework.content.hw8 import generators, rules
from soilmech.homework.content.hw8.routines import ROUTINES
from soilmech.homework.content.tables import CONSISTENCY_TABLES, FINE_SAND_RULE, sand_names
from soilmech.homework.schemes import laboratory
from soilmech.norms.identification import clay, phases
from soilmech.norms.identification.varieties import VARIETIES
from soilmech.norms.laboratory import weighing as m
from soilmech.norms.properties import moduli
from soilmech.problems import Problem
from soilmech.problems.deviations import declared_in
from soilmech.problems.laboratory import mistakes
from soilmech.steps import Calculation, Formula, Given, Solution
from soilmech.text import Text

# The standard numbers the masses of each test afresh. Three tests in one journal need a symbol for each mass.
_LUMP_SYMBOLS = {"tin": "m′", "wet": "m′_1", "dry": "m′_0", "air_dry": "m″", "with_soil": "m″_1", "with_water": "m″_2"}


def _has_middle_fraction(solution: Solution) -> bool:
    """The asked fraction is large enough for the loss to show in it."""
    return not solution.warnings and solution["percent_0_25"] >= 15


def _describe_lump(calc: Calculation, given: Given) -> None:
    def from_journal(formula: Formula, **known: float) -> float:
        masses = (replace(one, symbol=_LUMP_SYMBOLS.get(one.key, one.symbol)) for one in formula.inputs)
        weighed = {mass.key: given.number(mass) for mass in masses if mass.key not in known}
        return calc.formula(formula, **weighed, **known)

    rho_w = given.number(m.rho_w, phases.WATER_DENSITY)
    rho = from_journal(m.WAXED_DENSITY, rho_p=given.number(m.rho_p, m.WAX_DENSITY), rho_w=rho_w)
    w = from_journal(m.WATER_CONTENT)
    rho_s = from_journal(m.PARTICLE_DENSITY, solids=from_journal(m.DRY_MASS), rho_w=rho_w)
    rho_d = calc.formula(phases.DRY_DENSITY, rho=rho, w=w)
    e = calc.formula(phases.VOID_RATIO_BY_DENSITY, rho_s=rho_s, rho_d=rho_d)
    calc.formula(phases.SATURATION_BY_DENSITY, w=w, rho_s=rho_s, e=e, rho_w=rho_w)


HW8 = Homework(
    id="hw8",
    title=Text("Задание 8. Обработка лабораторных журналов", "Homework 8. Working up laboratory journals"),
    conclusion=Text(
        "Можно ли передать проектировщику результаты задачи 4 или что-то нужно повторить? Чем грозит замачивание "
        "фундаменту на грунте из задачи 7: на сколько сантиметров просядет слой толщиной 2 м при давлении 0,3 МПа? "
        "Опирайтесь на свои числа; хватит 3–5 предложений.",
        "Can the results of task 4 go to the designer, or must something be repeated? What would soaking do to a "
        "footing on the soil of task 7: by how many centimetres would a layer 2 m thick collapse under 0.3 MPa? "
        "Use your own numbers; three to five sentences will do.",
    ),
    tasks=[
        Direct(
            id="task1",
            title=Text("Ситовой анализ", "Sieve analysis"),
            statement=Text(
                "Навеску песка просеяли и взвесили остатки. Найдите потерю и распределите её по фракциям "
                "пропорционально их массе. Назовите песок и оцените его однородность.",
                "A sample of sand was sieved and the fractions were weighed. Find the loss and share it among them in "
                "proportion to their masses. Name the sand and judge its uniformity.",
            ),
            problem="sieve-analysis",
            generate=generators.sieving,
            accept=_has_middle_fraction,
            ask=["loss", "percent_0_25", "coarser_0_25", "sand", "d_10", "d_60", "C_u", "uniformity"],
            weights={"loss": 1, "coarser_0_25": 2, "d_10": 3, "C_u": 1},
            tables=[sand_names, FINE_SAND_RULE, VARIETIES["uniformity"].scale, rules.SIZES_RULE],
            points=3,
            lesson="lab-1",
        ),
        Direct(
            id="task2",
            title=Text("Угол естественного откоса", "Angle of repose"),
            statement=Text(
                "Сухой песок трижды насыпали конусом и обмерили. Найдите угол откоса в каждом опыте, затем средний "
                "угол и по нему коэффициент внутреннего трения.",
                "Dry sand was poured into a cone three times and measured. Find the slope in each trial, then the mean "
                "angle, and from it the friction coefficient.",
            ),
            problem="angle-of-repose",
            generate=generators.cones,
            ask=["angle_1", "angle_2", "angle_3", "repose", "f"],
            weights={"repose": 2, "f": 1},
            scheme=laboratory.cone,
            points=1,
            lesson="lab-2",
        ),
        Direct(
            id="task3",
            title=Text("Коэффициент фильтрации", "Coefficient of permeability"),
            statement=Text(
                "При двух градиентах напора по три раза замерили время, за которое сквозь песок проходит объём воды "
                "V_w. Найдите K_10 для каждой серии и среднее из них; назовите грунт по водопроницаемости.",
                "At each of two gradients, the time for a volume V_w to pass through a sand was taken three times. "
                "Find K_10 for each run and their mean, and give the permeability class.",
            ),
            problem="permeability",
            generate=generators.flow,
            ask=["run_1.K_10", "run_2.K_10", "K_10", "permeability"],
            weights={"K_10": 1},
            tables=[rules.PERMEABILITY_RULE, VARIETIES["permeability"].scale],
            points=2,
            lesson="lab-3",
        ),
        Direct(
            id="task4",
            title=Text("Плотность и влажность", "Density and water content"),
            statement=Text(
                "Из монолита глинистого грунта взяли два кольца и две пробы на влажность. Найдите средние плотность "
                "и влажность, проверьте сходимость определений. По средним, даже если допуск нарушен, найдите ρ_d.",
                "Two rings and two water-content samples were taken from a block of clayey soil. Find the mean density "
                "and water content, and check each pair. Find ρ_d from the means, even if a pair is out of tolerance.",
            ),
            problem="density-water-content",
            generate=generators.density_and_water,
            accept=lambda _solution: True,
            ask=["ring_1.rho", "rho", "rho_ok", "tin_1.w", "w", "w_ok", "rho_d"],
            weights={"rho": 2, "w": 2, "rho_d": 1},
            unneeded=["g"],
            tables=[rules.RING_LEGEND, rules.TIN_LEGEND, rules.tolerances],
            points=3,
            lesson="lab-4",
        ),
        Direct(
            id="task5",
            title=Text("Границы пластичности", "Plasticity limits"),
            statement=Text(
                "По журналам найдите границы пластичности и назовите грунт. Плотность частиц возьмите из таблицы и "
                "вычислите коэффициенты пористости и водонасыщения.",
                "Find the plasticity limits from the journals and name the soil. Take the particle density from the "
                "table, and find the void ratio and the degree of saturation.",
            ),
            problem="plastic-limits",
            generate=generators.limits,
            ask=["w_L", "w_p", "I_p", "soil", "I_L", "consistency", "e", "S_r"],
            weights={"I_p": 1, "I_L": 2, "S_r": 2},
            unneeded=["g"],
            tables=[rules.TIN_LEGEND, clay.SOIL_SCALE, *CONSISTENCY_TABLES, m.USUAL_PARTICLE_DENSITY],
            points=3,
            lesson="lab-5",
        ),
        Direct(
            id="task6",
            title=Text("Одноплоскостной срез", "Direct shear"),
            statement=Text(
                "Образцы глинистого грунта срезали при разных нормальных напряжениях. Проведите прямую τ = c + f·σ "
                "методом наименьших квадратов и найдите характеристики прочности.",
                "Specimens of a clayey soil were sheared under different normal stresses. Fit the line τ = c + f·σ by "
                "least squares and find the strength parameters.",
            ),
            problem="direct-shear",
            generate=generators.shearing,
            ask=["tan_phi", "c", "phi"],
            weights={"phi": 1},
            scheme=laboratory.shear_box,
            points=2,
            lesson="lab-6",
        ),
        Direct(
            id="task7",
            title=Text("Компрессия и просадочность", "Compression and collapse"),
            statement=Text(
                "Образец нагрузили в одометре до 0,3 МПа, замочили и догрузили; отсчёты идут нарастающим итогом. "
                "Найдите характеристики сжимаемости в интервале 0,1–0,3 МПа и оцените просадочность.",
                "A specimen was loaded in an oedometer to 0.3 MPa, soaked and loaded further; the readings are running "
                "totals. Find its compressibility from 0.1 to 0.3 MPa and judge its collapsibility.",
            ),
            problem="oedometer-test",
            generate=generators.compression,
            ask=["e_1", "e_2", "m_0", "E_k", "eps_sl", "collapsibility"],
            weights={"m_0": 1, "E_k": 2},
            tables=[rules.MODULUS_RULE, moduli.BETA["laboratory"], VARIETIES["collapsibility"].scale],
            scheme=laboratory.oedometer,
            points=3,
            lesson="lab-7",
        ),
        Review(
            id="task8",
            title=Text("Найдите ошибку", "Find the wrong step"),
            statement=Text(
                "Плотность комка грунта определили взвешиванием в воде, влажность — высушиванием, плотность частиц — "
                "пикнометром. В обработке одна ошибка, и следующие строки посчитаны уже с ней. Найдите и исправьте её. "
                "Одним штрихом помечены массы из опыта на влажность, двумя — из опыта с пикнометром.",
                "A lump of soil was weighed in water for its density, dried for its water content, and tested in a "
                "pycnometer. The working has one mistake, and the later lines follow from it. Find and correct it. "
                "One prime marks the masses of the drying test, and two those of the pycnometer test.",
            ),
            problem=Problem(
                "lump",
                Text("Показатели комка грунта", "Indices of a lump of soil"),
                _describe_lump,
                declared_in(mistakes),
            ),
            generate=generators.lump,
            mistakes=[
                mistakes.WAX_LEFT_IN,
                mistakes.WET_BASIS,
                mistakes.AIR_DRY_FOR_DRY,
                mistakes.DRY_DENSITY_MINUS,
                mistakes.POROSITY_FOR_VOID_RATIO,
            ],
            points=2,
            lesson="lab-4",
        ),
        Coding(
            id="task9",
            title=Text("Своя функция", "A function of your own"),
            statement=Text(
                "Выведите формулу из определений и запишите её функцией. Влажности даны в долях единицы. Функцию "
                "проверят на других числах.",
                "Derive the formula from the definitions and write it as a function. Water contents are fractions. "
                "It will be tried on other numbers.",
            ),
            routines=ROUTINES,
            points=2,
            lesson="lab-5",
        ),
    ],
)
