"""Homework 7: collapsible ground and seismicity (textbook examples 4.3–4.5)."""

from soilmech.homework import Direct, Homework, Review
from soilmech.homework.content.hw7 import generators, tables
from soilmech.homework.schemes import ground
from soilmech.norms.wetting.collapse import TYPE_SCALE, WORKING_FACTOR
from soilmech.problems.wetting import mistakes
from soilmech.problems.wetting.collapse_type import Loess
from soilmech.steps import Solution
from soilmech.text import Text

_CLEARANCE = 0.15


def _points_clear_the_boundaries(solution: Solution) -> bool:
    """A reading that rounding could move into another layer, or out of the stratum, would change the sum by a jump."""
    if solution.warnings or "zone2.start_depth" in solution or "start_depth" not in solution:
        return False
    start, step = solution["start_depth"], solution["step"]
    bottoms = [layer.bottom for layer in solution.kept(Loess)]
    return start < bottoms[0] and all(_CLEARANCE < (bottom - start) % step < step - _CLEARANCE for bottom in bottoms)


HW7 = Homework(
    id="hw7",
    title=Text("Задание 7. Просадочность и сейсмичность", "Homework 7. Collapsible ground and seismicity"),
    conclusion=Text(
        "Достаточно ли на площадке из задачи 1 уплотнить верхние 3 м грунта? Обоснуйте числами. Затем оцените "
        "площадку из задачи 3: какие слои задали её сейсмичность и может ли балл вырасти, если поднимутся подземные "
        "воды? Хватит 4–6 предложений.",
        "Is it enough to compact the top 3 m on the site of task 1? Argue from your own numbers. Then take the site of "
        "task 3: which layers decided its intensity, and could it rise if the groundwater does? "
        "Four to six sentences will do.",
    ),
    tasks=[
        Direct(
            id="task1",
            title=Text("Просадка от собственного веса", "Collapse under the soil's own weight"),
            statement=Text(
                "Скважина прошла всю лёссовую толщу. Каждый образец замочен под давлением, равным σ_zg на его глубине. "
                "Найдите, где начинается просадка, её величину и тип грунтовых условий.",
                "A borehole crosses the whole loess stratum. Each sample was wetted under the σ_zg of its depth. "
                "Find where collapse starts, how large it is, and the type of ground.",
            ),
            problem="collapse-settlement",
            generate=generators.borehole,
            ask=["start_depth", "thickness", "k_sl", "s_sl_cm", "type"],
            weights={"thickness": 1, "k_sl": 1, "s_sl_cm": 6},
            faint=["no-interpolation"],
            tables=[tables.BOREHOLE_METHOD, WORKING_FACTOR, TYPE_SCALE],
            scheme=ground.loess,
            points=3,
            lesson="textbook-4.3",
        ),
        Direct(
            id="task2",
            title=Text("Тип грунтовых условий", "Type of ground conditions"),
            statement=Text(
                "Два слоя лёссовидного суглинка лежат на непросадочном грунте. Удельные веса даны для замоченного "
                "состояния, k_sl принят по местному опыту. Определите тип грунтовых условий.",
                "Two layers of loess-like loam lie on stable ground. The unit weights are those of the wetted soil, "
                "and k_sl comes from local experience. Find the type of ground.",
            ),
            problem="collapse-type",
            generate=generators.two_loams,
            accept=_points_clear_the_boundaries,
            ask=[
                "layer1.p_sl",
                "sigma_zg_bottom",
                "start_depth",
                "point2.sigma_zg",
                "point2.eps_sl",
                "s_sl_cm",
                "type",
            ],
            weights={"s_sl_cm": 6},
            tables=[tables.CURVE_METHOD, TYPE_SCALE],
            scheme=ground.loess,
            points=4,
            lesson="textbook-4.4",
        ),
        Direct(
            id="task3",
            title=Text("Сейсмичность площадки", "Seismicity of a site"),
            statement=Text(
                "Микрорайонирование не проводилось. Определите категорию каждого природного слоя, категорию "
                "площадки и её сейсмичность. Слои даны от планировочной отметки.",
                "The site has had no microzonation. Find the category of each natural layer, the category of the site "
                "and its intensity. The layers are listed from the finished ground level.",
            ),
            problem="site-seismicity",
            generate=generators.seismic_profile,
            ask=[
                *(f"EGE-{number}.category" for number in range(2, 6)),
                "category_3_thickness",
                "category",
                "intensity",
            ],
            tables=[tables.soil_categories, tables.SITE_RULE, tables.site_intensities],
            scheme=ground.borehole,
            points=3,
            lesson="textbook-4.5",
        ),
        Review(
            id="task4",
            title=Text("Найдите ошибку", "Find the wrong step"),
            statement=Text(
                "Это начало расчёта просадки, до первой трапеции включительно. В нём одна ошибка; следующие строки "
                "посчитаны уже с ней. Найдите эту строку и исправьте её.",
                "This is the start of a collapse calculation, as far as the first trapezoid. It has one mistake, and "
                "the later lines follow from it. Find that line and correct it.",
            ),
            problem="collapse-settlement",
            generate=generators.deep_borehole,
            mistakes=[
                mistakes.START_AT_SAMPLE,
                mistakes.WHOLE_STRATUM,
                mistakes.FACTOR_BY_ZONE,
                mistakes.FACTOR_LEFT_OUT,
                mistakes.NOT_HALVED,
            ],
            lines=["start_depth", "eps_start", "thickness", "k_sl", "slice1.s_i"],
            tables=[tables.BOREHOLE_METHOD, WORKING_FACTOR],
            scheme=ground.loess,
            points=2,
            lesson="textbook-4.3",
        ),
    ],
)
