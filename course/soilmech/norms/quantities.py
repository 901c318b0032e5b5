"""Quantities that several topics share. A topic's own are declared in its module."""

from soilmech.norms import units as u
from soilmech.steps import Category, Quantity, verdict
from soilmech.text import Text

# Weight and mass
gamma = Quantity("gamma", "γ", Text("удельный вес грунта", "bulk unit weight"), u.KN_M3, 1, "[5, 35]")
gamma_s = Quantity("gamma_s", "γ_s", Text("удельный вес частиц", "unit weight of solids"), u.KN_M3, 1, "[12, 40]")
gamma_w = Quantity("gamma_w", "γ_w", Text("удельный вес воды", "unit weight of water"), u.KN_M3, 1, "[9.5, 11]")
gamma_sb = Quantity(
    "gamma_sb", "γ_sb", Text("удельный вес во взвешенном состоянии", "buoyant unit weight"), u.KN_M3, 2, "(0, 30]"
)
rho = Quantity("rho", "ρ", Text("плотность грунта", "bulk density"), u.G_CM3, 2, "[0.5, 3.5]")
rho_s = Quantity("rho_s", "ρ_s", Text("плотность частиц", "particle density"), u.G_CM3, 2, "[1.2, 4]")
rho_d = Quantity("rho_d", "ρ_d", Text("плотность сухого грунта", "dry density"), u.G_CM3, 2, "(0, 3.5]")
rho_w = Quantity("rho_w", "ρ_w", Text("плотность воды", "density of water"), u.G_CM3, 2, "[0.95, 1.1]")
rho_sb = Quantity("rho_sb", "ρ_sb", Text("плотность во взвешенном состоянии", "buoyant density"), u.G_CM3, 2, "(0, 3]")

# Voids and water. The upper bound of water contents is what catches 23 typed for 0.23.
w = Quantity("w", "w", Text("природная влажность", "natural water content"), u.FRACTION, 3, "[0, 2]")
w_L = Quantity("w_L", "w_L", Text("влажность на границе текучести", "liquid limit"), u.FRACTION, 3, "(0, 2]")
w_p = Quantity("w_p", "w_p", Text("влажность на границе раскатывания", "plastic limit"), u.FRACTION, 3, "(0, 2]")
e = Quantity("e", "e", Text("коэффициент пористости", "void ratio"), u.ONE, 3, "(0, 15]")
S_r = Quantity("S_r", "S_r", Text("коэффициент водонасыщения", "degree of saturation"), u.FRACTION, 3, "[0, inf)")
I_p = Quantity("I_p", "I_p", Text("число пластичности", "plasticity index"), u.FRACTION, 3, "[0, 1)")
I_L = Quantity("I_L", "I_L", Text("показатель текучести", "liquidity index"), u.ONE, 2)

# Strength and stiffness
phi = Quantity("phi", "φ", Text("угол внутреннего трения", "angle of internal friction"), u.DEGREE, 1, "[0, 60]")
c = Quantity("c", "c", Text("удельное сцепление", "cohesion"), u.KPA, 1, "[0, 1000]")
E = Quantity("E", "E", Text("модуль деформации", "deformation modulus"), u.MPA, 1, "(0, inf)")
R_0 = Quantity(
    "R_0", "R_0", Text("табличное расчётное сопротивление", "tabulated design resistance"), u.KPA, 0, "(0, inf)"
)

# Footing and ground
b = Quantity("b", "b", Text("ширина подошвы", "width of the base"), u.M, 2, "(0, 200]")
l = Quantity("l", "l", Text("длина подошвы", "length of the base"), u.M, 2, "(0, 1000]")
d = Quantity("d", "d", Text("глубина заложения", "founding depth"), u.M, 2, "[0, 50]")
z = Quantity("z", "z", Text("глубина от подошвы", "depth below the base"), u.M, 2, "[0, inf)")
h = Quantity("h", "h", Text("мощность слоя", "layer thickness"), u.M, 2, "(0, 500]")
water_depth = Quantity(
    "water_depth", "d_w", Text("глубина уровня подземных вод", "groundwater depth"), u.M, 2, "[0, 500]"
)
p = Quantity("p", "p", Text("среднее давление под подошвой", "mean base pressure"), u.KPA, 1, "(0, inf)")
sigma_zg = Quantity(
    "sigma_zg", "σ_zg", Text("напряжение от собственного веса грунта", "overburden stress"), u.KPA, 1, "[0, inf)"
)

# Tests
T_w = Quantity("T_w", "T_w", Text("температура воды", "water temperature"), u.CELSIUS, 1, "[0, 40]")
count = Quantity("n", "n", Text("число определений", "number of determinations"), u.ONE, 0, "[1, inf)")
p_test = Quantity("p_test", "p", Text("давление в опыте", "test pressure"), u.KPA, 0, "[0, 5000]")

ok = verdict(
    "ok",
    Text("проверка", "check"),
    Text("условие выполнено", "satisfied"),
    Text("условие не выполнено", "not satisfied"),
)


def yes_or_no(key: str, name: Text) -> Category[bool]:
    """A given flag."""
    return verdict(key, name, Text("да", "yes"), Text("нет", "no"))
