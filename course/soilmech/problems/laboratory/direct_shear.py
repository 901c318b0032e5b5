"""Cohesion and friction from direct shear tests (laboratory work 6)."""

from dataclasses import dataclass

from soilmech.norms.laboratory import shear
from soilmech.problems.deviations import declared_in
from soilmech.problems.laboratory import mistakes
from soilmech.problems.laboratory.journal import conclude, each_of, stated
from soilmech.problems.registry import problem
from soilmech.steps import Calculation, Given
from soilmech.text import Text

_USUAL_SPECIMENS = 3
_TOO_FEW = Text(
    "Напряжений σ только два, а через две точки прямая пройдёт всегда. Чтобы заметить промах, нужны три.",
    "There are only two stresses σ, and a line always fits two points. It takes three to notice a blunder.",
)
_on_line = shear.tau.named("tau_line", "τ_lin")
_residual = shear.tau.named("residual", "Δτ")


@dataclass(frozen=True)
class Strengths:
    sigmas: list[float]
    taus: list[float]


@dataclass(frozen=True)
class Specimen:
    """The course of one test."""

    sigma: float
    stresses: list[float]
    displacements: list[float]


def work_up_shear(calc: Calculation, given: Given) -> None:
    if given.has("specimens"):
        specimens = given.records("specimens", Text("образцы", "specimens"), at_least=2)
        sigmas = [specimen.number(shear.sigma) for specimen in specimens]
        taus = each_of(calc, specimens, "specimen", Text("Образец {number}", "Specimen {number}"), _strength)
    else:
        sigmas = given.series(shear.sigma, at_least=2)
        taus = given.series(shear.tau, length=len(sigmas))
    calc.keep(Strengths(sigmas, taus))
    line = calc.part(None, Text("Прямая τ = c + f·σ", "The line τ = c + f·σ"))
    slope, c = shear.record_strength(line, sigmas, taus)
    if len(set(sigmas)) < _USUAL_SPECIMENS:
        line.warn(_TOO_FEW)
    rows = [(sigma, tau, c + slope * sigma, tau - c - slope * sigma) for sigma, tau in zip(sigmas, taus, strict=True)]
    title = Text("Отклонения опытных точек от прямой", "How far the points lie from the line")
    line.table("residuals", title, (shear.sigma, shear.tau, _on_line, _residual), rows)


@problem(
    "direct-shear",
    Text("Прочность грунта по одноплоскостному срезу", "Strength from direct shear tests"),
    deviations=declared_in(mistakes),
)
def direct_shear(calc: Calculation, given: Given) -> None:
    work_up_shear(calc, given)
    scope = Text(
        "Это частные значения одной серии; для проекта их обрабатывают вместе с другими сериями",
        "These are the values of one series; for design they are processed together with other series",
    )
    conclude(calc, stated(calc, "phi", "c"), scope)


def _strength(part: Calculation, specimen: Given) -> float:
    loads = specimen.series(shear.Q_kg)
    if specimen.has(shear.l_mm):
        stresses = [shear.HANGER_STRESS(Q_kg=load) for load in loads]
        part.keep(Specimen(specimen.number(shear.sigma), stresses, specimen.series(shear.l_mm, length=len(loads))))
    return part.formula(shear.HANGER_STRESS, Q_kg=max(loads))
