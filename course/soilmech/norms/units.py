"""The units of the course."""

from soilmech.steps.quantity import ONE, Unit
from soilmech.text import Text

__all__ = ["ONE"]

FRACTION = Unit("", Text.same(""), is_fraction=True)
PERCENT = Unit("percent", Text.same("%"))
DEGREE = Unit("degree", Text.same("°"))
CELSIUS = Unit("degC", Text.same("°C"))

M = Unit("m", Text("м", "m"))
CM = Unit("cm", Text("см", "cm"))
MM = Unit("mm", Text("мм", "mm"))
M2 = Unit("m**2", Text("м²", "m²"))
CM2 = Unit("cm**2", Text("см²", "cm²"))
M3 = Unit("m**3", Text("м³", "m³"))
CM3 = Unit("cm**3", Text("см³", "cm³"))

G = Unit("g", Text("г", "g"))
G_CM3 = Unit("g/cm**3", Text("г/см³", "g/cm³"))
KN = Unit("kN", Text("кН", "kN"))
KN_M = Unit("kN*m", Text("кН·м", "kN·m"))
KN_PER_M = Unit("kN/m", Text("кН/м", "kN/m"))
KN_M_PER_M = Unit("kN*m/m", Text("кН·м/м", "kN·m/m"))
KN_M3 = Unit("kN/m**3", Text("кН/м³", "kN/m³"))
KPA = Unit("kPa", Text("кПа", "kPa"))
MPA = Unit("MPa", Text("МПа", "MPa"))
PER_MPA = Unit("1/MPa", Text("МПа⁻¹", "MPa⁻¹"))
S = Unit("s", Text("с", "s"))
M_DAY = Unit("m/day", Text("м/сут", "m/day"))
