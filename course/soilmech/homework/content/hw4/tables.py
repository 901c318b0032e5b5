"""The tables and rules that are printed with the tasks, built from the data that the solver reads."""

from dataclasses import replace

from soilmech.display.blocks import Grid
from soilmech.norms.footings import pressures as f
from soilmech.norms.footings import resistance as r
from soilmech.norms.settlement.stress import ALPHA
from soilmech.text import Lang, Text, format_number

_ANGLES, _BLOCKS = range(6, 36), 3
_DEEPEST_ROW = 14

ALPHA_TABLE = replace(
    ALPHA, rows=replace(ALPHA.rows, points=ALPHA.rows.points[:_DEEPEST_ROW]), cells=ALPHA.cells[:_DEEPEST_ROW]
)
RESISTANCE_RULE = Text(
    "R = (γ_c1·γ_c2/k)·[M_γ·k_z·b·γ_II + M_q·d_1·γ′_II + (M_q − 1)·d_b·γ′_II + M_c·c]. При ширине до 10 м "
    "коэффициент k_z равен 1.",
    "R = (γ_c1·γ_c2/k)·[M_γ·k_z·b·γ_II + M_q·d_1·γ′_II + (M_q − 1)·d_b·γ′_II + M_c·c]. For b < 10 m, k_z = 1.",
)
NO_BASEMENT_RULE = Text("Без подвала d_1 = d и d_b = 0.", "With no basement, d_1 = d and d_b = 0.")
BASEMENT_RULE = Text(
    "Глубину h_b отсчитывают от поверхности земли до верха пола подвала. Расчётная глубина подвала d_b равна h_b, но "
    "не больше 2 м. Если подвал шире 20 м, то d_b = 0.",
    "The depth h_b runs from the ground surface to the top of the basement floor. The design depth d_b is h_b, but no "
    "more than 2 m. A basement wider than 20 m has d_b = 0.",
)
FLOOR_RULE = Text(
    "d_1 = h_s + h_cf·γ_cf/γ′_II, где h_s = d − h_b − h_cf — толщина грунта между подошвой и низом пола. "
    "Коэффициент k равен 1, если φ и c получены испытаниями, и 1,1, если взяты из таблиц.",
    "d_1 = h_s + h_cf·γ_cf/γ′_II, where h_s = d − h_b − h_cf is the soil between the base and the underside of the "
    "floor. The factor k is 1 if φ and c come from tests, and 1.1 if from tables.",
)
WEIGHT_RULE = Text(
    "Стена или подколонник доходит до поверхности земли; удельный вес грунта на уступах равен γ′_II. "
    "Недогрузка основания δ = (R − p)/R·100 %.",
    "The wall or pedestal rises to the ground surface, and the fill on the ledges has the unit weight γ′_II. "
    "The unused share of the resistance is δ = (R − p)/R·100 %.",
)
SLABS = Text("Ширины плит, м: {widths}.", "Slab widths, m: {widths}.").format(
    widths=Text.join("; ", (Text.number(width, 1) for width in f.SLAB_WIDTHS))
)
EQUIVALENT_RULE = Text(
    "σ_zp = α·(p − σ_zg,0). Условный фундамент: A_z = N/σ_zp; b_z = √(A_z + a²) − a, где a = (l − b)/2; "
    "у ленты b_z = A_z/(1 м). Его подошва лежит на кровле слабого слоя, поэтому в формуле R берут b = b_z, "
    "d_1 = d + z и d_b = 0. Слой выдержит, если σ_zg + σ_zp ≤ R_z.",
    "σ_zp = α·(p − σ_zg,0). The equivalent footing: A_z = N/σ_zp; b_z = √(A_z + a²) − a, where a = (l − b)/2; "
    "for a strip b_z = A_z/(1 m). Its base lies on top of the weak layer, so the formula of R takes b = b_z, "
    "d_1 = d + z and d_b = 0. The layer holds if σ_zg + σ_zp ≤ R_z.",
)
EDGE_RULE = Text(
    "Фундамент проходит, если p ≤ R, p_max ≤ 1,2R и подошва не отрывается.",
    "A footing passes if p ≤ R, p_max ≤ 1.2R and the base does not lift off.",
)
LIFT_OFF_RULE = Text(
    "При отрыве эпюра давления — треугольник длиной l_c = 3·(l/2 − e), который уравновешивает всю нагрузку; p_min = 0.",
    "With lift-off the pressure diagram is a triangle of length l_c = 3·(l/2 − e) that balances the whole load; "
    "p_min = 0.",
)
WALL_RULE = Text(
    "Глубина заложения d — сумма толщин слоёв, γ′_II — их средневзвешенный удельный вес. Высота стены L = d + h_q; "
    "d_1 = d − h_b. Давление p_a = γ′_II·L·tg²(45° − φ_b/2). Бетонная стена "
    "доходит до поверхности земли. Грунт лежит только на наружном уступе, от верха плиты до верха слоя h_q. "
    "Момент M = p_a·L²/15 − N_g·e_1, где e_1 — плечо этого грунта относительно центра подошвы.",
    "The founding depth d is the sum of the layers' thicknesses, and γ′_II their weighted mean unit weight. "
    "The wall's height is L = d + h_q; d_1 = d − h_b. The pressure is "
    "p_a = γ′_II·L·tan²(45° − φ_b/2). The concrete wall rises to the ground surface. Fill lies on the "
    "outer ledge only, "
    "from the slab to the top of the layer h_q. The moment is M = p_a·L²/15 − N_g·e_1, where e_1 is the lever arm of "
    "that fill about the centre of the base.",
)


def strength_factors(lang: Lang) -> Grid:
    """The angles that variants use, in three blocks side by side."""

    def cells(phi: int) -> list[str]:
        return [f"{phi}°", *(format_number(table.read(phi).value, lang, 2) for table in r.FACTORS.values())]

    height = len(_ANGLES) // _BLOCKS
    rows = [[cell for phi in _ANGLES[start::height] for cell in cells(phi)] for start in range(height)]
    header = ["φ", *(table.result.symbol for table in r.FACTORS.values())] * _BLOCKS
    caption = Text("Коэффициенты M ({source})", "The factors M ({source})")
    return Grid(caption.format(source=r.FACTORS["M_q"].source.citation)(lang), header, rows)


def service_factors(lang: Lang) -> Grid:
    ratios = (r.SHORT_BUILDING, r.LONG_BUILDING)
    rows = [
        [name(lang), *(format_number(reading.value, lang) for reading in readings)]
        for group, name in r.SOIL_GROUP.terms.items()
        for readings in [(r.GAMMA_C1.read(group), *(r.GAMMA_C2.read(group, ratio) for ratio in ratios))]
    ]
    header = (
        r.SOIL_GROUP.name.capitalised(),
        Text.same("γ_c1"),
        Text("γ_c2 при L/H ≤ 1,5", "γ_c2 for L/H ≤ 1.5"),
        Text("γ_c2 при L/H ≥ 4", "γ_c2 for L/H ≥ 4"),
    )
    caption = Text(
        "Коэффициенты условий работы; между столбцами γ_c2 интерполируют ({source})",
        "Service factors; interpolate γ_c2 between its columns ({source})",
    )
    return Grid(caption.format(source=r.SERVICE_SOURCE.citation)(lang), [text(lang) for text in header], rows)
