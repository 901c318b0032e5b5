"""What people write for a class or a verdict besides its own term."""

from typing import Any

from soilmech.steps import Code

_YES_AND_NO = {True: "да, yes, y, 1, истина, верно", False: "нет, no, n, 0, ложь, неверно"}
_SYNONYMS: dict[str, dict[Any, str]] = {
    "sand": {
        "medium": "средний, среднезернистый, ср. крупности",
        "coarse": "крупнозернистый",
        "fine": "мелкозернистый",
    },
    "density": {"medium_dense": "среднеплотный, средняя, ср. плотности, medium, medium density"},
    "saturation": {
        "slightly_moist": "малой степени водонасыщения, low saturation",
        "moist": "средней степени водонасыщения, medium saturation",
        "saturated": "насыщенный, насыщенный водой, насыщен водой, water saturated, fully saturated",
    },
    "soil": {"sandy_loam": "супеси", "loam": "суглинки", "clay": "глины"},
    "consistency": {
        "hard": "solid",
        "semi_hard": "semi-solid",
        "stiff_plastic": "stiff",
        "soft_plastic": "soft",
        "fluid": "liquid",
    },
    "compressibility": {
        "low": "малой сжимаемости, малая сжимаемость, малосжимаемый, слабосжимаемый, низкая, low compressibility",
        "medium": "средней сжимаемости, средняя сжимаемость, среднесжимаемый, medium compressibility",
        "high": "высокой сжимаемости, высокая сжимаемость, сильносжимаемый, сильная, high compressibility",
    },
    "water": {"near": "близкое, высоко, shallow, high", "deep": "глубокое, далеко, низко, far, low"},
    "may_collapse": {
        True: "может, просадочный, возможно просадочный, collapsible, possibly collapsible",
        False: "не может, non-collapsible, not collapsible",
    },
    "may_swell": {
        True: "может, набухающий, возможно набухающий, swelling, possibly swelling",
        False: "не может, not swelling",
    },
    "needs_collapse_check": {True: "нужно, требуется, required", False: "не нужно, не требуется, not required"},
    "intensity": {points: f"{points} points" for points in range(6, 10)},
    "texture": {"sandy": "песчаный"},
    "ok": {
        True: "выполняется, условие выполняется, выполнен, выполнена, проходит, выдержит, удовлетворяет, "
        "ok, passes, pass, met, holds",
        False: "не выполняется, условие не выполняется, не выполнен, не выполнена, не проходит, не выдержит, "
        "не удовлетворяет, нарушено, условие нарушено, not ok, fails, fail, does not pass, not met, unsatisfied",
    },
}
_ORDINALS = {1: "первый, first", 2: "второй, second", 3: "третий, третья, third"}
_ROMAN = dict(enumerate(["I", "II", "III", "IV", "V", "VI", "VII", "VIII", "IX", "X"], start=1))


def synonyms(key: str, code: Code) -> list[str]:
    """For one option of the category with this key."""
    lists = [_SYNONYMS.get(key, {}).get(code, "")]
    if isinstance(code, bool):
        lists.append(_YES_AND_NO[code])
    elif isinstance(code, int):
        lists += [_ORDINALS.get(code, ""), _ROMAN.get(code, "")]
    return [str(code), *",".join(lists).split(",")]
