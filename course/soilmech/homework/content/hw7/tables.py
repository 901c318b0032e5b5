"""The rules printed with the tasks on collapse and seismicity."""

from soilmech.display.blocks import Grid
from soilmech.norms.site import seismic
from soilmech.text import Lang, Text

BOREHOLE_METHOD = Text(
    "Между образцами σ_zg и ε_sl меняются линейно. Просадка идёт от z_0, где σ_zg = p_sl, до последнего образца; "
    "его глубина и есть H_sl. Складывайте трапеции: первая — от z_0 до ближайшего образца ниже, остальные — между "
    "образцами. При H_sl меньше 15 м и больше 20 м берите крайние значения k_sl из таблицы.",
    "σ_zg and ε_sl vary linearly between samples. Collapse runs from the depth z_0, where σ_zg = p_sl, to the last "
    "sample, whose depth is H_sl. Add up trapezoids: the first from z_0 to the next sample down, the others between "
    "samples. For H_sl below 15 m or above 20 m, take the end values of k_sl in the table.",
)
CURVE_METHOD = Text(
    "Значения ε_sl каждого слоя отвечают давлениям p по порядку; между ними интерполируйте линейно. p_sl — давление, "
    "при котором ε_sl = 0,01. Точка 1 лежит на глубине z_0, где σ_zg = p_sl, следующие — ниже с шагом Δz. В каждой "
    "найдите σ_zg и ε_sl по кривой её слоя. Складывайте трапеции между точками, не разрезая их на границе слоёв; "
    "последний отсчёт сохраняется до низа толщи.",
    "Each layer's values of ε_sl belong to the pressures p in order; interpolate linearly between them. p_sl is the "
    "pressure at which ε_sl = 0.01. Point 1 is at the depth z_0, where σ_zg = p_sl, and the others follow every Δz. At "
    "each find σ_zg, and ε_sl from the curve of its layer. Add up trapezoids between the points, without cutting them "
    "at the layer boundary; the last reading holds to the bottom of the stratum.",
)
SITE_RULE = Text(
    "Насыпной грунт входит в верхние 10 м, но категории не имеет. У площадки категория III, если грунтов этой "
    "категории в верхних 10 м больше 5 м. Категория I — если грунтов категорий II и III там не больше 5 м, а под ними "
    "больше 30 м грунта категории I. В остальных случаях — категория II.",
    "Fill takes up part of the top 10 m but has no category. A site is in category III if that category exceeds 5 m "
    "within the top 10 m. It is in category I if categories II and III come to no more than 5 m there, over more than "
    "30 m of category I. Otherwise it is in category II.",
)
_SOILS = (
    (Text("Скала невыветрелая или слабовыветрелая", "Unweathered or slightly weathered rock"), "I"),
    (
        Text(
            "Песок гравелистый, крупный или средней крупности: не рыхлый и не водонасыщенный",
            "Gravelly, coarse or medium sand: neither loose nor saturated",
        ),
        "II",
    ),
    (Text("Песок мелкий или пылеватый: не рыхлый, маловлажный", "Fine or silty sand: not loose, slightly moist"), "II"),
    (Text("Суглинок или глина: I_L ≤ 0,5 и e < 0,9", "Loam or clay: I_L ≤ 0.5 and e < 0.9"), "II"),
    (Text("Супесь: I_L ≤ 0,5 и e < 0,7", "Sandy loam: I_L ≤ 0.5 and e < 0.7"), "II"),
    (Text("Остальные пески и глинистые грунты", "All other sands and clayey soils"), "III"),
)
_CATEGORY = Text("Категория", "Category")


def soil_categories(lang: Lang) -> Grid:
    caption = f"{seismic.CATEGORY.name.capitalised()(lang)} ({seismic.SOURCE.citation(lang)})"
    header = [Text("Грунт", "Soil")(lang), _CATEGORY(lang)]
    return Grid(caption, header, [[soil(lang), category] for soil, category in _SOILS])


def site_intensities(lang: Lang) -> Grid:
    regions = sorted({region for _, region in seismic.SITE_INTENSITIES})
    header = [_CATEGORY, *(Text("Район: ", "Region: ") + seismic.REGION_INTENSITY.write(region) for region in regions)]
    rows = [
        [term(lang), *(seismic.INTENSITY.write(seismic.SITE_INTENSITIES[code, region])(lang) for region in regions)]
        for code, term in seismic.CATEGORY.terms.items()
    ]
    caption = f"{seismic.INTENSITY.name.capitalised()(lang)} ({seismic.TABLE_SOURCE.citation(lang)})"
    return Grid(caption, [text(lang) for text in header], rows)
