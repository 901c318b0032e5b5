"""The indices and options by which appendix Б of GOST 25100-2011 divides soils, beyond the common quantities."""

from soilmech.norms import quantities as q
from soilmech.norms import units as u
from soilmech.norms.identification import sand
from soilmech.norms.sources import DEFINITION, GOST_25100
from soilmech.steps import Category, Formula, Quantity, Unit
from soilmech.text import Text


def _fraction(key: str, symbol: str, ru: str, en: str, valid: str = "[0, 1]") -> Quantity:
    return Quantity(key, symbol, Text(ru, en), u.FRACTION, 2, valid)


def _percent(key: str, symbol: str, ru: str, en: str, digits: int = 1, valid: str = "[0, 100]") -> Quantity:
    return Quantity(key, symbol, Text(ru, en), u.PERCENT, digits, valid)


# Rock
R_c = Quantity(
    "R_c", "R_c", Text("предел прочности на одноосное сжатие", "uniaxial compressive strength"), u.MPA, 1, "[0, 1000]"
)
n = _percent("n", "n", "пористость", "porosity", valid="[0, 100)")
K_wr = _fraction("K_wr", "K_wr", "коэффициент выветрелости", "weathering coefficient", "(0, 1]")
K_sof = _fraction("K_sof", "K_sof", "коэффициент размягчаемости", "softening coefficient", "[0, 1.2]")
q_sr = Quantity(
    "q_sr", "q_sr", Text("степень растворимости", "solubility"), Unit("g/l", Text("г/л", "g/l")), 2, "[0, 1000]"
)
K_f = Quantity("K_f", "K_f", Text("коэффициент фильтрации", "coefficient of permeability"), u.M_DAY, 3, "[0, inf)")

# Grains
particle_mm = Quantity("particle_mm", "d", Text("размер частиц", "particle size"), u.MM, 3, "(0, inf)")
coarser_2 = sand.coarser(2)
sand_percent = _percent(
    "sand_percent", "A_s", "содержание песчаных частиц (2–0,05 мм)", "sand content (2–0.05 mm)", valid="[0, 105]"
)
filler_percent = _percent("filler_percent", "A_f", "содержание заполнителя (мельче 2 мм)", "filler content (< 2 mm)")
C_u = Quantity("C_u", "C_u", Text("степень неоднородности", "uniformity coefficient"), u.ONE, 1, "[1, inf)")
I_D = _fraction("I_D", "I_D", "степень плотности", "density index")
K_wrt = _fraction("K_wrt", "K_wrt", "коэффициент выветрелости обломков", "weathering coefficient of the fragments")
K_fr = _fraction("K_fr", "K_fr", "коэффициент истираемости", "abrasion coefficient")

# Special properties
eps_sw = _fraction("eps_sw", "ε_sw", "относительная деформация набухания", "free swelling strain", "(-0.1, 1]")
eps_sl = _fraction("eps_sl", "ε_sl", "относительная деформация просадочности", "collapse strain", "(-0.1, 0.5]")
eps_fh = _percent("eps_fh", "ε_fh", "степень пучинистости", "frost-heave ratio", valid="(-10, 100]")
I_r = _fraction("I_r", "I_r", "относительное содержание органического вещества", "organic content")
D_dp = _percent("D_dp", "D_dp", "степень разложения", "degree of decomposition")
D_sal = _percent("D_sal", "D_sal", "степень засоленности легкорастворимыми солями", "readily soluble salt content", 2)
D_gypsum = _percent("D_gypsum", "D_sal,g", "содержание гипса и ангидрита", "gypsum and anhydrite content")

# Frozen ground
T = Quantity("T", "T", Text("температура грунта", "ground temperature"), u.CELSIUS, 1, "[-70, 100]")
T_bf = Quantity("T_bf", "T_bf", Text("температура начала замерзания", "freezing point"), u.CELSIUS, 1, "[-30, 0]")
i_i = _fraction("i_i", "i_i", "льдистость за счёт видимых включений", "visible ice content")
i_tot = _fraction("i_tot", "i_tot", "суммарная льдистость", "total ice content")
S_rf = _fraction("S_rf", "S_rf", "степень заполнения пор льдом и водой", "share of voids filled with ice and water")
m_vf = Quantity(
    "m_vf", "m_vf", Text("коэффициент сжимаемости мёрзлого грунта", "frozen compressibility"), u.PER_MPA, 3, "[0, 10]"
)

POROSITY = Formula(n, "(rho_s - rho_d)/rho_s*100", (q.rho_s, q.rho_d), GOST_25100.at("формула А.11", "formula А.11"))
SAND_CONTENT = Formula(sand_percent, "total(percent)", (sand.percent,), DEFINITION)
FILLER_CONTENT = Formula(filler_percent, "total(percent)", (sand.percent,), DEFINITION)

SALTS = Category(
    "salts",
    Text("тип засоления", "type of salts"),
    {"chloride": Text("хлоридное", "chloride"), "sulphate": Text("сульфатное", "sulphate")},
)
FRAGMENTS = Category(
    "fragments",
    Text("обломки крупнее 2 мм", "fragments above 2 mm"),
    {
        "rounded": Text("окатанные", "rounded"),
        "angular": Text("неокатанные", "angular"),
        "shell": Text("ракушка", "shell"),
    },
)
PEATY = q.yes_or_no("peaty", Text("органическое вещество — торф", "the organic matter is peat"))
COARSE_SOIL = Category(
    "coarse_soil",
    Text("разновидность крупнообломочного грунта", "type of very coarse soil"),
    {
        "boulder": Text("валунный грунт", "boulder soil"),
        "block": Text("глыбовый грунт", "block soil"),
        "pebble": Text("галечниковый грунт", "pebble soil"),
        "rubble": Text("щебенистый грунт", "rubble soil"),
        "gravel": Text("гравийный грунт", "gravel soil"),
        "grus": Text("дресвяный грунт", "grus soil"),
        "shell": Text("ракушечный грунт", "shell soil"),
        "unspecified": Text("крупнообломочный грунт", "very coarse soil"),
    },
)
INCLUDED = Category(
    "included",
    Text("преобладающие включения", "prevailing inclusions"),
    {
        "pebble": Text("галька", "pebbles"),
        "rubble": Text("щебень", "rubble"),
        "gravel": Text("гравий", "gravel"),
        "grus": Text("дресва", "grus"),
        "shell": Text("ракушка", "shell"),
    },
)
THERMAL = Category(
    "thermal",
    Text("разновидность по температуре", "class by temperature"),
    {
        "unfrozen": Text("немёрзлый", "unfrozen"),
        "cooled": Text("охлаждённый", "cooled"),
        "frozen": Text("мёрзлый", "frozen"),
        "frosty": Text("морозный", "dry frozen"),
        "loose_frozen": Text("сыпучемёрзлый", "loose frozen"),
    },
)
