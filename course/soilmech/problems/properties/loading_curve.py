"""The log of a loading test, and the factors that turn its slope into a modulus."""

from dataclasses import dataclass
from itertools import pairwise

from soilmech.errors import InputError
from soilmech.norms.curves import measured_curve
from soilmech.norms.properties import moduli
from soilmech.steps import Calculation, Given, Quantity, Source, Table, exact
from soilmech.text import Text

_LOG = Text("журнал испытания", "test log")
"""The straight part of a load–settlement curve ends where a load step is this many times steeper than the last."""


@dataclass(frozen=True)
class LoadingCurve:
    """Readings against rising pressure, and the interval in which the modulus is found."""

    pressures: list[float]
    readings: list[float]
    p_1: float
    p_2: float

    def ends(self, calc: Calculation, first: Quantity, second: Quantity) -> tuple[float, float]:
        points = list(zip(self.pressures, self.readings, strict=True))
        start, end = (
            calc.read(measured_curve(result, _LOG.capitalised(), Source(_LOG), moduli.p_MPa, points), pressure)
            for result, pressure in ((first, self.p_1), (second, self.p_2))
        )
        if exact(start) == exact(end):
            message = Text(
                "{first} = {second}: в интервале от {p_1} до {p_2} МПа грунт не сжался, и модуль найти нельзя. "
                "Проверьте отсчёты или расширьте интервал (p_1, p_2).",
                "{first} = {second}: the soil did not compress from {p_1} to {p_2} MPa, so it has no modulus there. "
                "Check the readings or widen the interval (p_1, p_2).",
            )
            raise InputError(message.format(first=first.symbol, second=second.symbol, p_1=self.p_1, p_2=self.p_2))
        return start, end


def read_loading_curve(given: Given, reading: Quantity, *, rises: bool) -> LoadingCurve:
    pressures = given.series(moduli.p_MPa, at_least=2)
    readings = given.series(reading, length=len(pressures))
    for (p_a, a), (p_b, b) in pairwise(zip(pressures, readings, strict=True)):
        if exact(p_b) <= exact(p_a):
            message = Text(
                "Давления p_MPa должны возрастать, а после {p_a} идёт {p_b}. Оставьте только ветвь нагружения.",
                "The pressures p_MPa must rise, but {p_b} follows {p_a}. Keep only the loading branch.",
            )
            raise InputError(message.format(p_a=p_a, p_b=p_b))
        if exact(b - a if rises else a - b) < 0:
            message = Text(
                "{name} ({key}): при p = {p} МПа после {a} идёт {b}, будто грунт поднялся. Проверьте отсчёт.",
                "{name} ({key}): at p = {p} MPa, {b} follows {a}, as if the soil rose under load. Check the reading.",
            )
            raise InputError(message.format(name=reading.name.capitalised(), key=reading.key, p=p_b, a=a, b=b))
    p_1, p_2 = map(given.number, (moduli.p_1, moduli.p_2), moduli.WORKING_INTERVAL)
    if not exact(pressures[0]) <= exact(p_1) < exact(p_2) <= exact(pressures[-1]):
        message = Text(
            "Интервал от p_1 = {p_1} до p_2 = {p_2} МПа должен идти по возрастанию и лежать в пределах испытания: "
            "от {low} до {high} МПа. Задайте другие p_1 и p_2.",
            "The interval from p_1 = {p_1} to p_2 = {p_2} MPa must rise and lie within the test: "
            "from {low} to {high} MPa. Give other p_1 and p_2.",
        )
        raise InputError(message.format(p_1=p_1, p_2=p_2, low=pressures[0], high=pressures[-1]))
    return LoadingCurve(pressures, readings, p_1, p_2)


def given_or_read(calc: Calculation, given: Given, table: Table, soil: str) -> float:
    return given.number(table.result) if given.has(table.result) else calc.read(table, soil)
