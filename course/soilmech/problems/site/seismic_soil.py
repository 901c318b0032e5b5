"""The seismic category of one soil."""

from soilmech.norms import quantities as q
from soilmech.norms.identification import clay, indices, sand
from soilmech.norms.identification.varieties import VARIETIES
from soilmech.norms.site import seismic as norm
from soilmech.steps import Calculation, Comparison, Given, compare
from soilmech.text import Text

_WEATHERING = VARIETIES["weathering"].scale.category


def record_category(calc: Calculation, layer: Given, water_depth: float | None) -> tuple[str | None, int | None]:
    """The kind of soil, for its hatching, and its category. Fill has none, unless one is given."""
    is_fill = layer.flag(norm.FILL)
    kinds = [subject.key for subject in (sand.SAND, clay.SOIL, indices.COARSE_SOIL) if layer.has(subject)]
    kinds += [norm.ROCK.key] if layer.flag(norm.ROCK) else []
    if layer.raw.get("soil") == "sand":  # A sand may be named twice over: soil = "sand", sand = "fine".
        kinds = [sand.SAND.key, *(kind for kind in kinds if kind not in (sand.SAND.key, clay.SOIL.key))]
    if layer.has(norm.CATEGORY) or is_fill:
        for subject in (sand.SAND, clay.SOIL, indices.COARSE_SOIL):
            if subject.key in kinds and layer.has(subject):
                layer.choice(subject)  # The name stays in the statement, though it decides nothing.
    if layer.has(norm.CATEGORY):
        return "fill" if is_fill else None, _decide(calc, layer.choice(norm.CATEGORY), Text("задана", "given"))
    if is_fill:
        calc.note(Text("Насыпной грунт не служит основанием: его не учитываем.", "Fill bears nothing and is left out."))
        return "fill", None
    if len(kinds) != 1:
        message = Text(
            "Укажите грунт ровно одним из ключей: sand, soil, coarse_soil, rock, fill — или сразу category.",
            "Name the soil by exactly one of the keys sand, soil, coarse_soil, rock, fill, or give its category.",
        )
        raise layer.error(message)
    match kinds[0]:
        case "sand":
            kind = layer.choice(sand.SAND)
            return "sand", _untested(calc, layer, water_depth, "density", "saturation") or _sand(calc, layer, kind)
        case "soil":
            kind = layer.choice(clay.SOIL)
            return kind, _untested(calc, layer, water_depth, "I_L", "e") or _clay(calc, layer, kind)
        case "coarse_soil":
            return "coarse", _coarse(calc, layer)
    weathering = layer.choice(_WEATHERING)
    return "rock", _decide(calc, 1 if weathering in ("none", "slight") else 2, _WEATHERING.write(weathering))


def _decide(calc: Calculation, category: int, reason: Text | None, *evidence: Comparison) -> int:
    return calc.decide(norm.CATEGORY, category, *evidence, reason=reason, source=norm.SOURCE)


def _untested(calc: Calculation, layer: Given, water_depth: float | None, *keys: str) -> int | None:
    if water_depth is None or any(layer.has(key) for key in keys):
        return None
    shallow = compare(q.water_depth.of(water_depth), "<", norm.SHALLOW_WATER)
    reason = Text("свойства неизвестны, а вода близко", "its properties are unknown and the water is shallow")
    return _decide(calc, 3, reason, shallow) if shallow else None


def _sand(calc: Calculation, layer: Given, kind: str) -> int:
    density = layer.choice(sand.DENSITY)
    if density == "loose":
        if layer.has(sand.SATURATION):
            layer.choice(sand.SATURATION)
        return _decide(calc, 3, Text("рыхлый песок при любой влажности", "a loose sand, however moist"))
    saturation, order = layer.choice(sand.SATURATION), list(sand.SATURATION.terms)
    is_firm = order.index(saturation) <= order.index(norm.DAMPEST_FIRM_SAND[kind])
    words = (sand.SAND.write(kind), sand.DENSITY.write(density), sand.SATURATION.write(saturation))
    return _decide(calc, 2 if is_firm else 3, Text.join(", ", words))


def _clay(calc: Calculation, layer: Given, kind: str) -> int:
    firm = compare(q.I_L.of(layer.number(q.I_L)), "<=", norm.FIRM_LIQUIDITY)
    e = layer.number(q.e) if firm else layer.optional(q.e)
    E, stays_dry = layer.optional(q.E), layer.flag(norm.STAYS_DRY)
    name = clay.SOIL.write(kind)
    if not firm or e is None:
        return _decide(calc, 3, name, firm)
    dense = compare(q.e.of(e), "<", norm.LOOSE_VOID_RATIO[kind])
    if dense or not stays_dry or E is None:
        return _decide(calc, 2 if dense else 3, name, firm, dense)
    stiff = compare(q.E.of(E), ">=", norm.FIRM_MODULUS)
    return _decide(calc, 2 if stiff else 3, name + Text.same(", ") + norm.STAYS_DRY.name, firm, dense, stiff)


def _coarse(calc: Calculation, layer: Given) -> int:
    layer.choice(indices.COARSE_SOIL)
    filler = indices.filler_percent
    clean = compare(filler.of(layer.number(filler)), "<=", norm.CLEAN_FILLER_PERCENT)
    state = [layer.choice(category) for category in (sand.DENSITY, sand.SATURATION) if layer.has(category)]
    is_best = layer.flag(norm.IGNEOUS) and state == ["dense", "slightly_moist"]
    reason = Text(
        "к категории I относят только плотный маловлажный грунт из магматических пород с заполнителем до 30 %",
        "category I takes only dense, slightly moist soil of igneous rock with up to 30 % of filler",
    )
    return _decide(calc, 1 if clean and is_best else 2, reason, clean)
