"""The indices of appendix А of GOST 25100-2011, from what the laboratory measures."""

from soilmech.norms import quantities as q
from soilmech.norms import units as u
from soilmech.norms.identification import indices as i
from soilmech.norms.sources import GOST_25100, TEXTBOOK
from soilmech.steps import Formula, Quantity, Source
from soilmech.text import Text


def _mass(key: str, symbol: str, ru: str, en: str) -> Quantity:
    return Quantity(key, symbol, Text(ru, en), u.G, 2, "[0, 1e6]")


def _height(key: str, symbol: str, ru: str, en: str) -> Quantity:
    return Quantity(key, symbol, Text(ru, en), u.MM, 2, "(0, 1000]")


def _formula(number: int) -> Source:
    return GOST_25100.at(f"формула А.{number}", f"formula А.{number}")


def _clause(number: int) -> Source:
    return GOST_25100.at(f"п. А.{number}", f"clause А.{number}")


e_max = q.e.named("e_max", "e_max", Text("коэффициент пористости предельно рыхлого песка", "void ratio at the loosest"))
e_min = q.e.named(
    "e_min", "e_min", Text("коэффициент пористости предельно плотного песка", "void ratio at the densest")
)
d_10, d_60 = (
    i.particle_mm.named(
        f"d_{n}", f"d_{n}", Text(f"размер, мельче которого {n} % частиц", f"size that {n} % is finer than")
    )
    for n in (10, 60)
)
rho_fresh = q.rho.named("rho_fresh", "ρ_0", Text("плотность невыветрелого грунта", "density of the unweathered rock"))
R_c_dry = i.R_c.named("R_c_dry", "R_c,d", Text("прочность в воздушно-сухом состоянии", "strength when air-dry"))
crushing_load = Quantity("crushing_load", "F", Text("разрушающая нагрузка", "load at failure"), u.KN, 1, "(0, 1e5]")
area_cm2 = Quantity("area_cm2", "A", Text("сечение образца", "cross-section of the specimen"), u.CM2, 1, "(0, 1e4]")
K_0 = Quantity(
    "K_0", "K_0", Text("отношение мелких частиц к крупным", "fine to coarse particles by mass"), range="[0, 100]"
)
K_1 = K_0.named("K_1", "K_1", Text("то же отношение после истирания", "the same ratio after abrasion"))
q_0 = _mass("q_0", "q_0", "масса обломков до истирания", "mass of the fragments before abrasion")
q_1 = _mass("q_1", "q_1", "масса частиц мельче 2 мм после истирания", "mass below 2 mm after abrasion")
m_dry = _mass("m_dry", "m_d", "масса сухого грунта", "mass of the dry soil")
m_organic = _mass("m_organic", "m_r", "масса органического вещества", "mass of the organic matter")
m_salts = _mass("m_salts", "m_sal", "масса водорастворимых солей", "mass of the soluble salts")
m_decomposed = _mass("m_decomposed", "m_dp", "масса разложившейся части торфа", "mass of the decomposed peat")
h_0 = _height("h_0", "h_0", "начальная высота образца", "initial height of the specimen")
h_frozen = _height("h_frozen", "h_f", "высота промёрзшего образца", "height of the frozen specimen")
h_swollen = _height("h_swollen", "h_sw", "высота свободно набухшего образца", "height after free swelling")
h_loaded = _height("h_loaded", "h_1", "высота образца под нагрузкой", "height under load")
h_collapsed = _height("h_collapsed", "h_2", "высота под нагрузкой после замачивания", "height under load once wetted")
w_m = q.w.named("w_m", "w_m", Text("влажность между включениями льда", "water content between the ice inclusions"))
w_w = q.w.named("w_w", "w_w", Text("влажность за счёт незамёрзшей воды", "unfrozen water content"))
c_u = q.c.named("c_undrained", "c_u", Text("сопротивление недренированному сдвигу", "undrained shear strength"))
c_ur = q.c.named("c_remoulded", "c_ur", Text("то же после перемятия", "the same once remoulded"))
S_t = Quantity("S_t", "S_t", Text("показатель чувствительности", "sensitivity"), u.ONE, 1, "(0, inf)")

DENSITY_INDEX = Formula(
    i.I_D, "(e_max - e)/(e_max - e_min)", (e_max, q.e, e_min), TEXTBOOK.at("формула (2.7)", "formula (2.7)")
)
# Ice weighs 0.9 g/cm³, and water 1. In a frozen soil, w and ρ are the total ones.
ICE_FILLING = Formula(i.S_rf, "(1.1*(w_m - w_w) + w_w)*rho_s/e", (w_m, w_w, q.rho_s, q.e), _formula(12))
VISIBLE_ICE = Formula(i.i_i, "rho_s*(w - w_m)/(0.9 + rho_s*(w - 0.1*w_w))", (q.rho_s, q.w, w_m, w_w), _formula(7))
TOTAL_ICE = Formula(i.i_tot, "rho*(w - w_w)/(0.9*(1 + w))", (q.rho, q.w, w_w), _formula(16))

# Each formula with the measurements that call for it. It then takes all its inputs.
INDICES = (
    ((crushing_load,), Formula(i.R_c, "10*crushing_load/area_cm2", (crushing_load, area_cm2), _clause(21))),
    ((R_c_dry,), Formula(i.K_sof, "R_c/R_c_dry", (i.R_c, R_c_dry), _formula(6))),
    ((rho_fresh,), Formula(i.K_wr, "rho/rho_fresh", (q.rho, rho_fresh), _formula(2))),
    ((K_1,), Formula(i.K_wrt, "(K_1 - K_0)/K_1", (K_1, K_0), _formula(3))),
    ((q_1,), Formula(i.K_fr, "q_1/q_0", (q_1, q_0), _formula(4))),
    ((d_10, d_60), Formula(i.C_u, "d_60/d_10", (d_60, d_10), _formula(13))),
    ((m_organic,), Formula(i.I_r, "m_organic/m_dry", (m_organic, m_dry), _clause(15))),
    ((m_salts,), Formula(i.D_sal, "m_salts/m_dry*100", (m_salts, m_dry), _clause(23))),
    ((m_decomposed,), Formula(i.D_dp, "m_decomposed/m_dry*100", (m_decomposed, m_dry), _clause(28))),
    ((h_swollen,), Formula(i.eps_sw, "(h_swollen - h_0)/h_0", (h_swollen, h_0), _clause(13))),
    ((h_collapsed,), Formula(i.eps_sl, "(h_loaded - h_collapsed)/h_0", (h_loaded, h_collapsed, h_0), _clause(14))),
    ((h_frozen,), Formula(i.eps_fh, "(h_frozen - h_0)/h_0*100", (h_frozen, h_0), _formula(15))),
    ((c_ur,), Formula(S_t, "c_undrained/c_remoulded", (c_u, c_ur), _formula(10))),
    ((w_m,), VISIBLE_ICE),
    ((w_w, q.rho), TOTAL_ICE),
)
