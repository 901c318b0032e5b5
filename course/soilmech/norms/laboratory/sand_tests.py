"""The angle of repose and the permeability of a sand."""

from dataclasses import replace

from soilmech.norms import units as u
from soilmech.norms.identification import indices
from soilmech.norms.laboratory import shear
from soilmech.norms.laboratory.parallel import mean_of
from soilmech.norms.quantities import T_w
from soilmech.norms.sources import DEFINITION, LABORATORY
from soilmech.steps import Formula, Quantity
from soilmech.text import Text

repose = Quantity("repose", "α", Text("угол естественного откоса", "angle of repose"), u.DEGREE, 1, "[5, 60]")
angles = repose.named("angles", "α", Text("отсчёты угла", "angle readings"))
heights_cm = Quantity("heights_cm", "h", Text("высота конуса", "height of the cone"), u.CM, 1, "(0, inf)")
diameters_cm = Quantity("diameters_cm", "D", Text("диаметр основания", "diameter of the base"), u.CM, 1, "(0, inf)")

CONE_ANGLE = Formula(repose, "atand(2*heights_cm/diameters_cm)", (heights_cm, diameters_cm), DEFINITION)
MEAN_ANGLE = mean_of(angles, repose.named("repose", "α", Text("средний угол откоса", "mean angle of repose")))
FRICTION = Formula(shear.tan_phi.named("f"), "tand(repose)", (repose,), LABORATORY.at("работа 2", "work 2"))

gradient = Quantity("gradient", "I", Text("градиент напора", "hydraulic gradient"), u.ONE, 1, "(0, 100]")
V_cm3 = Quantity("V_cm3", "V_w", Text("объём воды", "volume of water"), u.CM3, 1, "(0, 100000]")
t_s = Quantity("t_s", "t", Text("время фильтрации", "time of flow"), u.S, 1, "[0.1, 10000000]")
t_m = t_s.named("t_m", "t_m", Text("среднее время фильтрации", "mean time of flow"))
A_cm2 = Quantity("A_cm2", "A", Text("площадь сечения трубки", "area of the tube"), u.CM2, 1, "[1, 10000]")
correction = Quantity("T", "T", Text("температурная поправка", "temperature correction"), u.ONE, 3, "(0, inf)")
K_10 = replace(
    indices.K_f.named("K_10", "K_10", Text("коэффициент фильтрации при 10 °C", "permeability at 10 °C")), digits=2
)

TUBE_AREA = 25.0
_WORK = LABORATORY.at("работа 3", "work 3")
MEAN_TIME = mean_of(t_s, t_m)
TEMPERATURE_CORRECTION = Formula(correction, "0.7 + 0.03*T_w", (T_w,), _WORK)
PERMEABILITY = Formula(K_10, "864*V_cm3/(t_m*A_cm2*T*gradient)", (V_cm3, t_m, A_cm2, correction, gradient), _WORK)
MEAN_PERMEABILITY = mean_of(
    K_10.named("K_10", "K_10,i"),
    K_10.named("K_10", name=Text("средний коэффициент фильтрации при 10 °C", "mean permeability at 10 °C")),
)
