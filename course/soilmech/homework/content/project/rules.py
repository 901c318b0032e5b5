"""The rules that the term project's statements print."""

from soilmech.display.blocks import Grid
from soilmech.homework.content.project import terms as t
from soilmech.norms.footings import frost
from soilmech.norms.footings import pressures as f
from soilmech.norms.settlement import limit_settlement, unevenness
from soilmech.text import Lang, Text, format_number

_STRUCTURES = ("panel_walls", "masonry_walls", "reinforced_masonry_walls")

INDICES = Text(
    "Везде γ_w = 10 кН/м³. Модуль глинистого грунта E = m_k·β·(1 + e)/m_0; модуль песка берут из таблицы. Грунт может "
    "быть просадочным, если S_r ≤ 0,8 и I_ss = (e_L − e)/(1 + e) меньше граничного значения, где e_L = w_L·γ_s/γ_w; "
    "ниже ИГЭ-1 просадочных грунтов нет. R_0 и оценку как основания находят так, как если бы грунт не был просадочным.",
    "Throughout, γ_w = 10 kN/m³. A clayey soil has E = m_k·β·(1 + e)/m_0; a sand takes E from the table. A soil may "
    "collapse if S_r ≤ 0.8 and I_ss = (e_L − e)/(1 + e) is below the limit, where e_L = w_L·γ_s/γ_w; nothing under "
    "EGE-1 does. Find R_0 and the suitability for founding as if the soil did not collapse.",
)
BEARING = Text(
    "Несущим может быть любой элемент, который не слабый и не может оказаться просадочным, если в скважинах 1 и 2 его "
    "кровля не глубже {top} м, а низ слоя хотя бы на {reach} м ниже поверхности (при подвале — ниже его пола).",
    "Any element may be the bearing layer if it is not weak, cannot collapse, and in boreholes 1 and 2 has its top no "
    "deeper than {top} m and its bottom at least {reach} m below the surface (or below the floor of a basement).",
).format(top=t.DEEPEST_TOP, reach=t.LEAST_REACH)
FROST = Text(
    "d_fn = d_0·√M_t, где M_t — сумма модулей отрицательных среднемесячных температур, а d_0 принимают по грунту "
    "ИГЭ-1. Ширина подошвы ещё неизвестна, поэтому табличное k_h для запаса увеличивают на 0,1, но не выше 1. "
    "d_f = k_h·d_fn можно округлить вверх до 0,1 м. Долю k_d берут по грунту вашего несущего слоя и по воде в "
    "скважине 1.",
    "d_fn = d_0·√M_t, where M_t sums the absolute values of the monthly means below zero, and d_0 is that of EGE-1, "
    "which freezes. The width of the base is not known yet, so to be safe the tabulated k_h is raised by 0.1, but not "
    "above 1. You may round d_f = k_h·d_fn up to 0.1 m. The share k_d goes by the soil of your bearing layer and by "
    "the water in borehole 1.",
)
DEPTH = Text(
    "Глубина d у обоих фундаментов одна; её отсчитывают от поверхности земли. Годится любая, которая не меньше трёх "
    "величин: d_frost = k_d·d_f; d_str = h_min (при подвале h_b + h_min); d_top — на {into} м ниже кровли несущего "
    "слоя. Сверху её ограничивает d_max: на {left} м выше низа этого слоя, но не больше {most} м. Границы слоя берут "
    "по худшей из скважин 1 и 2.",
    "Both footings have one depth d, measured from the ground surface. Any will do that is no less than each of: "
    "d_frost = k_d·d_f; d_str = h_min (with a basement, h_b + h_min); and d_top, {into} m below the top of the bearing "
    "layer. It may not exceed d_max, which is {left} m above the bottom of that layer and at most {most} m. Take each "
    "boundary from the worse of boreholes 1 and 2.",
).format(into=t.EMBEDMENT, left=t.LEFT_BELOW, most=t.DEEPEST_BASE)
WEIGHTS = Text(
    "Стену считают по скважине 1, колонну — по скважине 2. Ниже уровня воды всякий грунт, кроме глины, весит "
    "γ_sb = (γ_s − γ_w)/(1 + e). γ′_II — средний удельный вес от поверхности до подошвы, с насыпью. φ, c и γ_II "
    "осредняют по толщине b/2 под подошвой; для дробного φ коэффициенты M интерполируют. γ_c1 и γ_c2 берут по грунту "
    "под подошвой.",
    "The wall is designed on borehole 1, and the column on borehole 2. Below the water level any soil but a clay "
    "weighs γ_sb = (γ_s − γ_w)/(1 + e). γ′_II is the mean unit weight from the surface to the base, fill included. "
    "Average φ, c and γ_II over the depth b/2 below the base, and interpolate the factors M for a fractional φ. "
    "γ_c1 and γ_c2 go by the soil under the base.",
)
PRESSURES = Text(
    "Нагрузка на подошву N = N_0 + γ_m·d·A; ленту считают на 1 м длины. Момент под колонной M = M_0 + Q·d и действует "
    "вдоль стороны l; под стеной момент задан уже на подошве, с давлением грунта. Если есть подвал, колонна стоит в "
    "нём, и в обеих формулах для неё вместо d берут d − h_b. Краевые давления p·(1 ± 6e/l), где эксцентриситет "
    "e = M/N; у ленты вместо l берут b.",
    "The load on a base is N = N_0 + γ_m·d·A; a strip is designed for 1 m of its length. Under the column the moment "
    "is M = M_0 + Q·d, along the side l; under the wall it is given at the base, earth pressure included. If there is "
    "a basement, the column stands in it, and both of its formulas take d − h_b for d. The edge pressures are "
    "p·(1 ± 6e/l), with the eccentricity e = M/N; a strip has b for l.",
)
UNDERLYING = Text(
    "Подстилающий слой — ИГЭ-3; его кровля лежит на z ниже подошвы. На ней σ_z = σ_zg + α·(p − σ_zg,0). Условный "
    "фундамент: A_z = N/σ_zp, где σ_zp = α·(p − σ_zg,0); b_z = √(A_z + a²) − a, a = (l − b)/2; у ленты "
    "b_z = A_z/(1 м). R_z находят по формуле R с b = b_z, d_1 + z вместо d_1 и прежним d_b. При этом φ, c, γ_c1 и "
    "γ_c2 берут по ИГЭ-3, γ′_II осредняют от поверхности до его кровли, а γ_II — по толщине b_z/2 под ней. "
    "При b_z ≥ 10 м коэффициент k_z = 8/b_z + 0,2.",
    "The underlying layer is EGE-3, whose top is z below the base. There σ_z = σ_zg + α·(p − σ_zg,0). The equivalent "
    "footing has A_z = N/σ_zp, where σ_zp = α·(p − σ_zg,0); b_z = √(A_z + a²) − a with a = (l − b)/2, and for a strip "
    "b_z = A_z/(1 m). R_z is R with b = b_z, with d_1 + z for d_1, and with the same d_b. It takes φ, c, γ_c1 and γ_c2 "
    "of EGE-3, γ′_II averaged from the surface to its top, and γ_II averaged over b_z/2 below that. "
    "If b_z ≥ 10 m, k_z = 8/b_z + 0.2.",
)
STRESSES = Text(
    "α читают по ξ = 2z/b и η = l/b. Если у ленты ξ > 12, то α = 4/(π·ξ). σ_zg и σ_zg,0 (на уровне подошвы) всегда "
    "отсчитывают от поверхности земли, даже при подвале.",
    "Read α by ξ = 2z/b and η = l/b. If a strip has ξ > 12, α = 4/(π·ξ). σ_zg, and σ_zg,0 at the base, always build up "
    "from the ground surface, even with a basement.",
)
SIZES = Text(
    "Годятся любые размеры, при которых p ≤ R, p_max ≤ p_lim = 1,2R, подошва не отрывается (e ≤ r = l/6) и "
    "σ_z ≤ R_z. Лента не уже {strip} м; у колонны {pad} м ≤ b ≤ l и l/b ≤ {oblong}; ни одна сторона не больше "
    "{most} м. Лишний запас баллов не отнимает, но будет отмечен.",
    "Any sizes will do for which p ≤ R, p_max ≤ p_lim = 1.2R, the base does not lift off (e ≤ r = l/6), and "
    "σ_z ≤ R_z. The strip is at least {strip} m wide; the pad has {pad} m ≤ b ≤ l and l/b ≤ {oblong}; no side is over "
    "{most} m. A needless margin costs no points, but gets a remark.",
).format(strip=t.NARROWEST_STRIP, pad=t.NARROWEST_PAD, oblong=t.MOST_OBLONG, most=f.WIDEST_CAST)
SETTLEMENT = Text(
    "По СП 22.13330.2016 здесь, в отличие от этапа 3, σ_zp = α·p, а вынутый грунт учитывают отдельно: "
    "σ_zγ = α·σ_zg,0 (котлован в плане равен подошве). Котлован мельче 5 м, поэтому слагаемое с E_e отбросьте: сжатие "
    "слоя равно β·h·(σ_zp − σ_zγ)/E, где β = 0,8. Влиянием фундаментов друг на друга пренебрегите. "
    "Δs/L = |s_1 − s_2|/L.",
    "By SP 22.13330.2016, and unlike stage 3, σ_zp = α·p here, and the excavated soil enters separately as "
    "σ_zγ = α·σ_zg,0 (the pit has the plan of the base). The pit is under 5 m deep, so drop the term with E_e: a "
    "sublayer is compressed by β·h·(σ_zp − σ_zγ)/E, with β = 0.8. Neglect the footings' effect on each other. "
    "Δs/L = |s_1 − s_2|/L.",
)
ZONE = Text(
    "Сжимаемую толщу H_c отсчитывают от подошвы до глубины, где σ_zp = 0,5·σ_zg, и берут не меньше b/2. Если граница "
    "попала в грунт с E ≤ 7 МПа, её опускают до σ_zp = 0,2·σ_zg или до низа этого слоя. Глина — водоупор: на её кровле "
    "σ_zg скачком растёт на γ_w·h_w, где h_w — расстояние от уровня воды до кровли. Если после скачка "
    "σ_zp < 0,5·σ_zg, толща кончается на этой кровле.",
    "The compressible depth H_c runs from the base to where σ_zp = 0.5·σ_zg, and is no less than b/2. If it ends in "
    "soil with E ≤ 7 MPa, it goes on to σ_zp = 0.2·σ_zg or to the bottom of that layer. A clay is an aquiclude: at its "
    "top σ_zg jumps by γ_w·h_w, where h_w runs from the water level to that top. If σ_zp < 0.5·σ_zg after the jump, "
    "the zone ends at that top.",
)
TRIALS = Text(
    "Начните с площади N_0/(R_0 − γ_m·d) и округлите размеры до 0,1 м. Найдите для них R, p, p_max, σ_z и R_z. Если "
    "какое-то условие нарушено, увеличьте подошву примерно во столько раз, во сколько оно нарушено, и повторите; при "
    "запасе больше 20 % уменьшите её. У колонны берите l на 20–40 % больше b.",
    "Start from the area N_0/(R_0 − γ_m·d), and round the sizes to 0.1 m. Find R, p, p_max, σ_z and R_z for them. If a "
    "condition fails, enlarge the base by about the ratio by which it fails and repeat; with over 20 % to spare, "
    "reduce it. For the column take l 20–40 % longer than b.",
)
SUBLAYERS = Text(
    "Точки берите под центром подошвы через 0,4b (или через 0,2b), а также на границах слоёв и на уровне воды. В слое "
    "берите полусумму напряжений на его краях. H_c найдите интерполяцией между соседними точками и обрежьте по ней "
    "последний слой или закончите толщу первой точкой ниже границы.",
    "Take points under the centre every 0.4b (or every 0.2b), and on the layer boundaries and at the water level. In a "
    "sublayer take the mean of the stresses at its ends. Find H_c by interpolating between two points and cut the last "
    "sublayer there, or end the zone at the first point below the limit.",
)


def climate(lang: Lang) -> Grid:
    caption = Text("Среднемесячные температуры для расчёта, °C", "Mean monthly temperatures to use, °C")(lang)
    rows = [
        [frost.CITY.write(city)(lang), *(format_number(month, lang, 1) for month in months)]
        for city, months in frost.CLIMATE.items()
    ]
    header = [frost.CITY.name.capitalised()(lang), *map(str, range(1, 13))]
    return Grid(caption, header, rows)


def limits(lang: Lang) -> Grid:
    tables = (limit_settlement.LIMITS["buildings"], unevenness.LIMITS["relative_limit"]["buildings"])
    rows = [
        [
            limit_settlement.STRUCTURE.write(code)(lang),
            *(one.result.write(one.read(code).value)(lang) for one in tables),
        ]
        for code in _STRUCTURES
    ]
    caption = Text("Предельные деформации", "Limits of deformation")(lang)
    header = [limit_settlement.STRUCTURE.name.capitalised()(lang), *(one.result.symbol for one in tables)]
    return Grid(f"{caption} ({tables[0].source.citation(lang)})", header, rows)
