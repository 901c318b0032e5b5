"""Small laboratory calculations, for a student to derive and program."""

from collections.abc import Callable
from dataclasses import replace

from soilmech.homework import Draw, Routine
from soilmech.norms import quantities as q
from soilmech.norms.laboratory import weighing
from soilmech.text import Text

_MASS = replace(weighing.bare, digits=1)


def mass_for_ring(V: float, rho_s: float, e: float, w: float) -> float:
    return V * rho_s * (1 + w) / (1 + e)


def water_to_add(m: float, w: float, w_new: float) -> float:
    return m * (w_new - w) / (1 + w)


def mass_after_drying(m: float, w: float, w_new: float) -> float:
    return m * (1 + w_new) / (1 + w)


def dry_density(wet: float, dry: float, tin: float, rho: float) -> float:
    return rho * (dry - tin) / (wet - tin)


def density_in_ring(e_0: float, h_0: float, dh: float, rho_s: float) -> float:
    return rho_s / (1 + e_0) * h_0 / (h_0 - dh)


def _ranges(**ranges: tuple[float, float]) -> Callable[[Draw], dict[str, float]]:
    return lambda draw: {name: draw.number(low, high, 0.01) for name, (low, high) in ranges.items()}


ROUTINES = (
    Routine(
        Text(
            "Сколько граммов грунта влажностью w уложить в кольцо объёмом V (см³), чтобы получить коэффициент "
            "пористости e? Плотность частиц `rho_s` дана в г/см³.",
            "How many grams of soil of water content w must go into a ring of volume V (cm³) to give the void ratio e? "
            "The particle density `rho_s` is in g/cm³.",
        ),
        _MASS,
        mass_for_ring,
        _ranges(V=(50, 150), rho_s=(2.64, 2.72), e=(0.55, 0.9), w=(0.04, 0.18)),
        tolerance=0.01,  # two densities may be rounded on the way
    ),
    Routine(
        Text(
            "Сколько граммов воды добавить к m граммам грунта влажностью w, чтобы она выросла до `w_new`?",
            "How many grams of water must be added to m grams of soil to raise its water content from w to `w_new`?",
        ),
        _MASS,
        water_to_add,
        _ranges(m=(200, 900), w=(0.02, 0.1), w_new=(0.14, 0.3)),
    ),
    Routine(
        Text(
            "Проба массой m (г) и влажностью w подсыхает. Сколько граммов она будет весить при влажности `w_new`?",
            "A sample of mass m (g) and water content w is drying. How many grams will it weigh at `w_new`?",
        ),
        _MASS,
        mass_after_drying,
        _ranges(m=(200, 900), w=(0.25, 0.45), w_new=(0.08, 0.2)),
    ),
    Routine(
        Text(
            "Найдите плотность сухого грунта, г/см³, по плотности `rho` и трём массам бюкса: с влажным грунтом "
            "(`wet`), с сухим (`dry`) и пустого (`tin`).",
            "Find the dry density, in g/cm³, from the bulk density `rho` and three masses of a tin: with wet soil "
            "(`wet`), with dry soil (`dry`) and empty (`tin`).",
        ),
        q.rho_d,
        dry_density,
        _ranges(wet=(48, 51), dry=(43, 46), tin=(19, 24), rho=(1.65, 1.9)),
    ),
    Routine(
        Text(
            "Образец высотой `h_0` (мм) с коэффициентом пористости `e_0` сжался в одометре на `dh` (мм). Какой стала "
            "плотность сухого грунта, г/см³? Плотность частиц равна `rho_s`.",
            "A specimen of height `h_0` (mm) and void ratio `e_0` has compressed by `dh` (mm) in an oedometer. What is "
            "its dry density now, in g/cm³? The particle density is `rho_s`.",
        ),
        q.rho_d,
        density_in_ring,
        _ranges(e_0=(0.7, 1.1), h_0=(20, 25), dh=(0.5, 2.5), rho_s=(2.66, 2.74)),
    ),
)
