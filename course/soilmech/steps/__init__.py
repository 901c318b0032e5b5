"""The step engine: declare a formula, table or scale once, then record its use in a calculation."""

from soilmech.steps.calculation import Adjust, Calculation, Override, StepContext
from soilmech.steps.comparison import Comparison, compare
from soilmech.steps.formula import Formula
from soilmech.steps.given import Given
from soilmech.steps.interval import Interval, exact
from soilmech.steps.quantity import Category, Code, Quantity, Subject, Unit, Value, verdict
from soilmech.steps.records import Step
from soilmech.steps.scale import Scale
from soilmech.steps.solution import Solution
from soilmech.steps.source import Source, Status
from soilmech.steps.table import Axis, Table

__all__ = [
    "Adjust",
    "Axis",
    "Calculation",
    "Category",
    "Code",
    "Comparison",
    "Formula",
    "Given",
    "Interval",
    "Override",
    "Quantity",
    "Scale",
    "Solution",
    "Source",
    "Status",
    "Step",
    "StepContext",
    "Subject",
    "Table",
    "Unit",
    "Value",
    "compare",
    "exact",
    "verdict",
]
