"""A soil column by seismic category, with the top 10 m that decide."""

from matplotlib.figure import Figure
from matplotlib.patches import Polygon

from soilmech.display.drawing import GREEN, HIGHLIGHT, INK, RED, drawing, label, value_label
from soilmech.display.figures import drafting
from soilmech.norms.site import seismic as norm
from soilmech.problems.site.site_seismicity import SeismicLayer
from soilmech.steps import Solution
from soilmech.text import Lang, Text

_COLOURS = {None: "white", 1: GREEN, 2: HIGHLIGHT, 3: RED}
_DEEPEST_DRAWN = 18.0
_LONGEST_NAME = 14


@drawing(
    "column",
    Text("Колонка грунтов по сейсмическим категориям", "The soil column by seismic category"),
    "site-seismicity",
    size=(8, 4.8),
    automatic_layout=False,
)
def column(figure: Figure, solution: Solution, lang: Lang) -> None:
    layers = solution.kept(SeismicLayer)
    bottom = min(max(layers[-1].bottom, 1.1 * norm.TOP_DEPTH), _DEEPEST_DRAWN)
    axes = figure.add_axes((0.11, 0.08, 0.86, 0.79))
    bottom = drafting.depth_axis(axes, bottom, lang)
    names = (Text("грунт", "soil"), Text("категория", "category"), Text("идёт в счёт", "counted"))
    axes.set(xlim=(0, 10), xticks=[1.75, 4.5, 7.1], xticklabels=[name(lang) for name in names])
    axes.tick_params(axis="x", length=0)
    for layer in (layer for layer in layers if layer.top < bottom):
        low = min(layer.bottom, bottom)
        drafting.soil_layer(axes, drafting.rectangle(0, 3.5, layer.top, low), layer.soil)
        band = drafting.rectangle(3.5, 5.5, layer.top, low)
        axes.add_artist(Polygon(band, facecolor=(_COLOURS[layer.category], 0.6), edgecolor=INK, lw=0.8))
        has_room = low - layer.top >= 0.045 * bottom
        if has_room:
            name = layer.name(lang)
            name = name if len(name) <= _LONGEST_NAME else name[: _LONGEST_NAME - 1] + "…"
            middle, centred = (layer.top + low) / 2, {"ha": "center", "va": "center", "fontsize": 11}
            axes.text(1.75, middle, label(name, lang), centred, bbox=drafting.PLATE, zorder=5)
            axes.text(4.5, middle, norm.CATEGORY.write(layer.category)(lang) if layer.category else "—", centred)
        if layer.category == 3 and layer.share:
            words = norm.share.write(layer.share)(lang) if layer.share >= 0.045 * bottom else ""
            ends = (6.5, layer.top), (6.5, layer.top + layer.share)
            drafting.dimension(axes, *ends, words, "right", rotation=0, color=RED)
    axes.axhline(norm.TOP_DEPTH, color=INK, lw=1.2, ls="--")
    drafting.dimension(axes, (9.2, 0), (9.2, norm.TOP_DEPTH), Text("верхние 10 м", "top 10 m")(lang), "right")
    outcome = Text(
        "категория {category}\nрайон: {region}; площадка: {site}", "category {category}\nregion: {region}; site: {site}"
    )
    verdict = outcome.format(
        category=norm.CATEGORY.write(solution["category"]),
        region=norm.REGION_INTENSITY.write(solution["region_intensity"]),
        site=norm.INTENSITY.write(solution["intensity"]),
    )
    axes.set_title(f"{value_label(norm.thickness_3, solution[norm.thickness_3.key], lang)}: {verdict(lang)}")
