"""Seismicity of a site from its soils (textbook example 4.5)."""

from dataclasses import dataclass
from itertools import dropwhile, takewhile

from soilmech.errors import InputError
from soilmech.norms import quantities as q
from soilmech.norms.site import seismic as norm
from soilmech.problems.deviations import declared_in
from soilmech.problems.layers import LAYER_NAME, LAYERS, element_title, state_element_name
from soilmech.problems.registry import problem
from soilmech.problems.site import seismic_mistakes
from soilmech.problems.site.seismic_soil import record_category
from soilmech.steps import Calculation, Given, Quantity, compare, exact
from soilmech.text import Text


@dataclass(frozen=True)
class SeismicLayer:
    name: Text
    soil: str | None
    top: float
    bottom: float
    category: int | None

    @property
    def share(self) -> float:
        """Its thickness within the top 10 m."""
        return max(0.0, exact(min(self.bottom, norm.TOP_DEPTH) - self.top))


@problem(
    "site-seismicity",
    Text("Сейсмичность строительной площадки", "Seismicity of a building site"),
    deviations=declared_in(seismic_mistakes),
)
def site_seismicity(calc: Calculation, given: Given) -> None:
    region, is_critical = given.choice(norm.REGION_INTENSITY), given.flag(norm.CRITICAL)
    layers = _record_layers(calc, given)
    site = calc.part(None, Text("Площадка", "The site"))
    top, bottom = (q.z.named(f"z_{i}", f"z_{i}") for i in (1, 2))
    site.table(
        "layers",
        Text("Слои и их толщина h в пределах верхних 10 м", "The layers, with their thickness h within the top 10 m"),
        [LAYER_NAME, top, bottom, norm.CATEGORY.named("category", Text("категория", "category")), norm.share],
        [[layer.name, layer.top, layer.bottom, layer.category, layer.share] for layer in layers],
    )
    _record_intensity(site, region, _record_site_category(site, layers), is_critical=is_critical)


def _record_layers(calc: Calculation, given: Given) -> list[SeismicLayer]:
    water_depth = given.optional(q.water_depth)
    layers: list[SeismicLayer] = []
    for number, item in enumerate(given.records("layers", LAYERS), start=1):
        key = item.text("name", LAYER_NAME, f"EGE-{number}") or f"EGE-{number}"
        if key in (layer.name.en for layer in layers):
            message = Text("Название «{name}» уже занято другим слоем.", "Another layer is already called '{name}'.")
            raise item.error(message.format(name=key))
        name, top = element_title(key), layers[-1].bottom if layers else 0.0
        state_element_name(item, key, LAYER_NAME)
        bottom = exact(top + item.number(q.h))
        soil, category = record_category(calc.part(key, name), item, water_depth)
        layers.append(SeismicLayer(name, soil, top, bottom, category))
        calc.keep(layers[-1])
    if not any(layer.category and layer.share for layer in layers):
        message = Text(
            "В верхних 10 м только насыпной грунт. Задайте его категорию (ключ category).",
            "There is only fill in the top 10 m. Give its category (key category).",
        )
        raise InputError(message)
    return layers


def _record_thickness(calc: Calculation, result: Quantity, shares: list[float]) -> float:
    if not any(shares):
        return calc.take(result, 0, Text("таких слоёв нет", "there are none"))
    return calc.formula(norm.TOTAL_THICKNESS, result, h=[share for share in shares if share])


def _record_site_category(calc: Calculation, layers: list[SeismicLayer]) -> int:
    worst = _record_thickness(calc, norm.thickness_3, [x.share for x in layers if x.category == 3])
    decisive = compare(norm.thickness_3.of(worst), ">", norm.DECISIVE_THICKNESS)
    if decisive:
        return calc.decide(norm.SITE_CATEGORY, 3, decisive, source=norm.SOURCE)
    _review_unknown_ground(calc, layers, worst)
    if not any(layer.category == 1 and layer.share for layer in layers):
        return calc.decide(norm.SITE_CATEGORY, 2, decisive, source=norm.SOURCE)
    cover = _record_thickness(calc, norm.thickness_2_3, [x.share for x in layers if x.category in (2, 3)])
    run = list(takewhile(lambda x: x.category == 1, dropwhile(lambda x: x.category != 1, layers)))
    firm = _record_thickness(calc, norm.thickness_1, [layer.bottom - layer.top for layer in run])
    thin_cover = compare(norm.thickness_2_3.of(cover), "<=", norm.DECISIVE_THICKNESS)
    thick = compare(norm.thickness_1.of(firm), ">", norm.ROCK_THICKNESS)
    if thin_cover and not thick and run[-1] is layers[-1]:
        doubt = Text(
            "Разрез кончается в грунте категории I. Если его толща больше 30 м, категория площадки — I.",
            "The profile ends in category I ground. If that is over 30 m thick, the site is in category I.",
        )
        calc.warn(doubt)
    return calc.decide(norm.SITE_CATEGORY, 1 if thin_cover and thick else 2, thin_cover, thick, source=norm.SOURCE)


def _review_unknown_ground(calc: Calculation, layers: list[SeismicLayer], worst: float) -> None:
    """Ground below the profile, or fill, might bring category III past 5 m."""
    if exact(worst + norm.TOP_DEPTH - layers[-1].bottom) > norm.DECISIVE_THICKNESS:
        message = Text(
            "Разрез кончается на глубине {depth}, а категория зависит от верхних 10 м. Добавьте нижние слои.",
            "The profile ends at a depth of {depth}, but the category depends on the top 10 m. Add deeper layers.",
        )
        raise InputError(message.format(depth=q.z.write(layers[-1].bottom)))
    if exact(worst + sum(layer.share for layer in layers if layer.category is None)) > norm.DECISIVE_THICKNESS:
        doubt = Text(
            "Если отнести насыпной грунт к категории III, её толщина превысит 5 м и категория площадки станет III.",
            "If the fill counts as category III, that category exceeds 5 m and becomes the category of the site.",
        )
        calc.warn(doubt)


def _record_intensity(calc: Calculation, region: int, category: int, *, is_critical: bool) -> None:
    reason = Text("категория {category}, район {region}", "category {category} in a region of {region}").format(
        category=norm.CATEGORY.write(category), region=norm.REGION_INTENSITY.write(region)
    )
    if (category, region) not in norm.SITE_INTENSITIES:
        reason += Text(
            "; балл добавляют только для объектов повышенной ответственности на грунтах категории III",
            "; a point is added only for a high-consequence structure on category III soil",
        )
        calc.decide(norm.INTENSITY, region + (is_critical and category == 3), reason=reason, source=norm.SOURCE)
        return
    intensity = norm.SITE_INTENSITIES[category, region]
    if calc.decide(norm.INTENSITY, intensity, reason=reason, source=norm.TABLE_SOURCE) == norm.ABOVE_NINE:
        calc.note(Text("Строить на такой площадке можно лишь как исключение.", "Building here is only by exception."))
