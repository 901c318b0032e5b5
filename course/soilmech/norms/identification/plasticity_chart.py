"""The groups of inorganic fine soils in ASTM D2487, as the 2018 draft of GOST 25100 reports them in its appendix Е."""

from soilmech.norms import units as u
from soilmech.norms.sources import JOURNAL
from soilmech.steps import Category, Formula, Interval, Quantity
from soilmech.text import Text

LL = Quantity("LL", "LL", Text("граница текучести по Казагранде", "Casagrande liquid limit"), u.PERCENT, 0, "[5, 700]")
PL = Quantity("PL", "PL", Text("граница раскатывания", "plastic limit"), u.PERCENT, 0, "[3, 300]")
PI = Quantity("PI", "PI", Text("число пластичности по ASTM", "ASTM plasticity index"), u.PERCENT, 0, "[0, 700]")
PI_A = Quantity("PI_A", "PI_A", Text("число пластичности на линии A", "plasticity index on the A-line"), u.PERCENT, 1)

GROUP = Category(
    "group",
    Text("группа по ASTM D2487", "ASTM D2487 group"),
    {
        code: Text.same(f"{code}, {name}")
        for code, name in {
            "CL": "lean clay",
            "CH": "fat clay",
            "CL-ML": "silty clay",
            "ML": "silt",
            "MH": "elastic silt",
        }.items()
    },
)

_DRAFT = JOURNAL.at("проект ГОСТ 25100", "draft of GOST 25100")
GROUP_SOURCE = _DRAFT.at("рис. Е.3 и табл. Е.5", "fig. Е.3 and table Е.5")
ASTM_PLASTICITY_INDEX = Formula(PI, "LL - PL", (LL, PL), _DRAFT.at("формула Д.1", "formula Д.1"))
A_LINE = Formula(PI_A, "0.73*(LL - 20)", (LL,), _DRAFT.at("рис. Е.3", "fig. Е.3"))
HIGH_LIQUID_LIMIT = 50.0
SILTY_CLAY = Interval.parse("[4, 7]")
"""The plasticity indices of the group CL-ML."""
