"""The preliminary choice of a site's bearing layer, with its reasons."""

from collections.abc import Iterable, Sequence

from soilmech.norms import quantities as q
from soilmech.norms.site import rating
from soilmech.problems.site.site_element import Element
from soilmech.problems.site.site_logs import Logs
from soilmech.steps import Calculation, Category, Quantity, exact
from soilmech.text import Text

NONE = "none"

_REASONS = {
    "strong": Text("верхний из прочных элементов", "the uppermost strong element"),
    "intermediate": Text(
        "прочных элементов нет, это верхний из промежуточных",
        "no element is strong; this is the uppermost intermediate one",
    ),
    NONE: Text("ни один элемент не признан пригодным", "no element has been found suitable"),
}
_NOTHING_SUITS = Text(
    "Естественное основание не выбрано. Испытайте неоценённые элементы; слабые грунты уплотняют, заменяют или "
    "прорезают сваями до прочного слоя, который нужно разведать.",
    "No natural base is chosen. Test any unrated elements; weak soils are compacted, replaced, or pierced by piles "
    "down to a strong layer, which has yet to be explored.",
)
_LIES = Text(
    "{title}: кровля на глубине {top}, подошва — {bottom}.", "{title} has its top at {top} and its bottom at {bottom}."
)
_ABOVE = Text(
    "Фундамент должен прорезать то, что лежит выше: {titles}.", "The foundation must pass through {titles}, above it."
)
_FEARS_WATER = Text(
    "{title} может изменить объём при замачивании. Выбор условный: нужны испытание и, если опасение подтвердится, "
    "расчёт просадки или подъёма и защита от воды.",
    "{title} may change volume when wetted. The choice is conditional on a test and, if the fear is confirmed, on "
    "a calculation of collapse or heave and on keeping water out.",
)
_FALLBACK = Text(" Запасной вариант — {title}.", " The fallback is {title}.")
_WEAKER_BELOW = Text(
    "Ниже лежат элементы с меньшим или неизвестным R_0: {titles}. Проверьте давление на их кровлю.",
    "Elements with a lower or unknown R_0 lie below it: {titles}. Check the pressure on their tops.",
)
_SOFTER_BELOW = Text(
    "Сжимаемость растёт с глубиной ({titles}): это неблагоприятно для широких фундаментов.",
    "Compressibility grows with depth ({titles}), which is unfavourable for wide foundations.",
)
_WATER = Text("Подземные воды встречены на глубине {depth}.", "Groundwater was met at a depth of {depth}.")
_FLOODED = Text(" Котлован потребует водопонижения.", " The excavation will need dewatering.")
_PILES = Text(
    "у него наибольшее R_0 среди нижележащих прочных элементов, не боящихся замачивания",
    "it has the greatest R_0 of the strong elements below the bearing layer that wetting does not affect",
)
_NO_PILES = Text(
    "ниже нет более прочного и устойчивого к замачиванию элемента, сваи ничего не выигрывают",
    "no stronger element that stands wetting lies below, so piles gain nothing",
)


def choose_bearing_layer(calc: Calculation, elements: Sequence[Element], logs: Logs, d: float | None) -> None:
    """Record `bearing_layer` for shallow footings and `pile_layer` for pile toes."""
    terms = {element.key: element.title for element in elements} | {NONE: Text("нет", "none")}
    shallow = Category(
        "bearing_layer", Text("несущий слой фундаментов мелкого заложения", "bearing layer for footings"), terms
    )
    piles = shallow.named("pile_layer", Text("несущий слой свай", "bearing layer for piles"))
    present = [element for index, element in enumerate(elements) if logs.reaches_below(index, d or 0.0)]
    best = next((e for rating in ("strong", "intermediate") for e in present if e.values["rating"] == rating), None)
    reason = _REASONS[best.values["rating"] if best else NONE]
    if len(present) < len(elements):
        reason += Text(
            " (в счёт идут встреченные ниже подошвы во всех скважинах)",
            " (counting those that every borehole finds below the base)",
        )
    chosen = calc.decide(shallow, best.key if best else NONE, reason=reason, source=rating.RATING_SOURCE)
    remarks = calc.part(shallow.key)
    if chosen == NONE:
        remarks.warn(_NOTHING_SUITS)
        calc.decide(piles, NONE, reason=_REASONS[NONE])
        return
    index = list(terms).index(chosen)
    sound = [e for e in elements[index + 1 :] if e in present and e.values["rating"] == "strong" and not e.fears_water]
    _describe_position(remarks, elements, logs, index, d)
    _caution(remarks, elements[index], elements[index + 1 :], sound)
    _choose_pile_layer(calc, piles, elements[index], sound)


def span_text(quantity: Quantity, values: Iterable[float]) -> Text:
    """`0.9–1.1 m`, or one number if they are all the same."""
    ordered = sorted(values)
    return quantity.with_unit(Text.join("–", map(Text.number, dict.fromkeys([exact(ordered[0]), exact(ordered[-1])]))))


def _describe_position(calc: Calculation, elements: Sequence[Element], logs: Logs, index: int, d: float | None) -> None:
    spans = logs.spans(index)
    if spans:
        tops, bottoms = zip(*spans, strict=True)
        calc.note(_LIES.format(title=elements[index].title, top=span_text(q.d, tops), bottom=span_text(q.d, bottoms)))
    if index:
        calc.note(_ABOVE.format(titles=_titles(elements[:index])))
    waters = [(hole.water_depth, top) for hole, (top, _) in zip(logs.boreholes, spans, strict=True)]
    if met := [(water, max(top, d or 0.0)) for water, top in waters if water is not None]:
        found = _WATER.format(depth=span_text(q.d, (water for water, _ in met)))
        calc.note(found + _FLOODED if any(water < base for water, base in met) else found)


def _caution(calc: Calculation, layer: Element, below: Sequence[Element], sound: Sequence[Element]) -> None:
    if layer.fears_water:
        fallback = _FALLBACK.format(title=sound[0].title) if sound else Text.same("")
        calc.warn(_FEARS_WATER.format(title=layer.title) + fallback)
    if weaker := [element for element in below if _resistance(element) < _resistance(layer)]:
        calc.note(_WEAKER_BELOW.format(titles=_titles(weaker)))
    # Moduli within a tenth of each other are equal, for all that an oedometer and m_k can tell.
    lower = 0.9 * layer.values.get("E", 0.0)
    if softer := [element for element in below if element.values.get("E", lower) < lower]:
        calc.note(_SOFTER_BELOW.format(titles=_titles(softer)))


def _choose_pile_layer(calc: Calculation, piles: Category[str], layer: Element, sound: Sequence[Element]) -> None:
    best = max(sound, key=_resistance, default=None)
    if best and (layer.fears_water or _resistance(best) > _resistance(layer)):
        calc.decide(piles, best.key, reason=_PILES)
    else:
        calc.decide(piles, NONE, reason=_NO_PILES)


def _resistance(element: Element) -> float:
    return exact(element.values.get("R_0", 0.0))


def _titles(elements: Iterable[Element]) -> Text:
    return Text.join(", ", (element.title for element in elements))
