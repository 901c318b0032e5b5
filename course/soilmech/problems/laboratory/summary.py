"""The two summary tables: a sand after works 1–3, and a clayey soil after works 4–7."""

from collections.abc import Sequence

from soilmech.errors import InputError
from soilmech.norms import indices, moduli, oedometer, sand_tests, shear, sieving
from soilmech.norms import quantities as q
from soilmech.problems.laboratory.density import reliability
from soilmech.problems.laboratory.journal import conclude
from soilmech.problems.laboratory.limits import work_up_clay
from soilmech.problems.laboratory.oedometer import work_up_oedometer
from soilmech.problems.laboratory.sand import work_up_permeability, work_up_repose
from soilmech.problems.laboratory.shear import work_up_shear
from soilmech.problems.laboratory.sieve import work_up_sieving
from soilmech.problems.registry import problem
from soilmech.problems.soil_kind import full_name
from soilmech.steps import Calculation, Given, Quantity
from soilmech.steps.given import Datum
from soilmech.text import Text

Row = tuple[Text, str | None, Text | None]

_COLUMNS = (Text("характеристика", "property"), Text("символ", "symbol"), Text("значение", "value"))
_CLAY_PROPERTIES = (
    *(q.w, q.w_L, q.w_p, q.rho_s, q.rho, q.rho_d, q.I_p, q.I_L, q.phi, q.c),
    *(indices.n, q.e, q.S_r, moduli.E_k, q.gamma, oedometer.eps_sl),
)
_NO_VOID_RATIO = Text(
    "Для компрессионного испытания нужен коэффициент пористости: задайте плотность (rings или rho) либо e_0.",
    "The oedometer test needs the void ratio: give the density (rings or rho) or e_0.",
)


@problem("sand-summary", Text("Сводная таблица свойств песка", "Summary of a sand's properties"))
def sand_summary(calc: Calculation, given: Given) -> None:
    """The data are the journals of works 1–3 put together; the last two may be missing."""
    grading = work_up_sieving(_work(calc, "1"), given)
    if given.has(sand_tests.angles) or given.has(sand_tests.heights_cm):
        work_up_repose(_work(calc, "2"), given)
    flows = work_up_permeability(_work(calc, "3"), given) if given.has("runs") else []
    share = Text("Фракция {sizes} мм", "Fraction {sizes} mm")
    rows: list[Row] = [
        (share.format(sizes=part.label), "a", sieving.finer.write(part.percent)) for part in grading.fractions
    ]
    uniformity = sieving.C_u_min if sieving.C_u_min.key in calc.steps else sieving.C_u
    rows += _rows(calc, given, (sieving.d_10, sieving.d_60, uniformity, sand_tests.repose, sand_tests.FRICTION.result))
    at_gradient = Text("Коэффициент фильтрации при I = {gradient}", "Permeability at I = {gradient}")
    rows += [(at_gradient.format(gradient=flow.gradient), "K_10", sand_tests.K_10.write(flow.K_10)) for flow in flows]
    rows += _rows(calc, given, [sand_tests.MEAN_PERMEABILITY.result])
    _summarise(calc, rows, full_name(calc) if "sand" in calc.steps else None)


@problem("clay-summary", Text("Сводная таблица свойств глинистого грунта", "Summary of a clayey soil's properties"))
def clay_summary(calc: Calculation, given: Given) -> None:
    """The data are the journals of works 4–7 put together; the last two may be missing."""
    soil = work_up_clay(_work(calc, "4–5"), given)
    if given.has("specimens") or given.has(shear.sigma):
        work_up_shear(_work(calc, "6"), given)
    if given.has(moduli.p_MPa):
        if not (given.has(moduli.e_0) or "e" in calc.steps):
            raise InputError(_NO_VOID_RATIO)
        e_0 = given.optional(moduli.e_0) or float(calc.steps["e"].value)
        soil = given.choice(moduli.SOIL) if given.has(moduli.SOIL) else soil
        work_up_oedometer(_work(calc, "7"), given, soil, e_0)
    _summarise(calc, _rows(calc, given, _CLAY_PROPERTIES), full_name(calc))
    if (checks := reliability(calc)).en:
        conclude(calc, checks)


def _work(calc: Calculation, number: str) -> Calculation:
    return calc.part(None, Text(f"Работа {number}", f"Work {number}"))


def _rows(calc: Calculation, given: Given, quantities: Sequence[Quantity]) -> list[Row]:
    """A row for each property, computed or given; one that was not determined gets a dash."""
    known = {key: entry.value for key, entry in given.entries.items() if isinstance(entry, Datum)}
    known |= {key: step.value for key, step in calc.steps.items()}
    return [
        (each.name.capitalised(), each.symbol, each.write(float(known[each.key])) if each.key in known else None)
        for each in quantities
    ]


def _summarise(calc: Calculation, rows: list[Row], name: Text | None) -> None:
    named = (Text("Наименование по ГОСТ 25100-2011", "Name by GOST 25100-2011"), "", name)
    calc.table("summary", Text("Сводная таблица", "Summary table"), _COLUMNS, [named, *rows])
