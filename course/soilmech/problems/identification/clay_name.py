"""The name of a clayey soil (practice example 4)."""

from dataclasses import dataclass

from soilmech.errors import InputError
from soilmech.norms import quantities as q
from soilmech.norms.identification import clay
from soilmech.problems.deviations import declared_in
from soilmech.problems.identification import mistakes
from soilmech.problems.registry import problem
from soilmech.steps import Calculation, Given, exact
from soilmech.text import Text


@dataclass(frozen=True)
class Plasticity:
    I_p: float
    I_L: float
    soil: str
    consistency: str


def name_clay(calc: Calculation, w: float, w_L: float, w_p: float) -> Plasticity:
    if exact(w_L) <= exact(w_p):
        message = Text(
            "Влажность на границе текучести w_L = {w_L} должна быть больше, чем на границе раскатывания w_p = {w_p}.",
            "The liquid limit w_L = {w_L} must be greater than the plastic limit w_p = {w_p}.",
        )
        raise InputError(message.format(w_L=w_L, w_p=w_p))
    I_p = calc.formula(clay.PLASTICITY_INDEX, w_L=w_L, w_p=w_p)
    soil = calc.classify(clay.SOIL_SCALE, I_p)
    I_L = calc.formula(clay.LIQUIDITY_INDEX, w=w, w_p=w_p, I_p=I_p)
    return Plasticity(I_p, I_L, soil, calc.classify(clay.CONSISTENCY_SCALES[soil], I_L))


@problem(
    "clay-name",
    Text("Вид и консистенция глинистого грунта", "Type and consistency of a clayey soil"),
    deviations=declared_in(mistakes),
)
def clay_name(calc: Calculation, given: Given) -> None:
    found = name_clay(calc, given.number(q.w), given.number(q.w_L), given.number(q.w_p))
    conclusion = Text("Наименование грунта: {name}.", "The soil is a {name}.")
    calc.note(conclusion.format(name=clay.clay_name(found.soil, found.consistency)))
