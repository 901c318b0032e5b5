import pytest

from soilmech.errors import InputError
from soilmech.problems import solve
from soilmech.problems.identification.classification import SoilName, name_soil
from soilmech.steps import Calculation, Given
from support.figures import assert_figures_are_legible


def grading(*fractions):
    return [{"from_mm": low, "to_mm": high, "percent": share} for low, high, share in fractions]


def name_of(given):
    return solve("classification", given).kept(SoilName)[0].name


STONY = grading((10, 60, 15), (2, 10, 5), (0.05, 2, 45), (0, 0.05, 35))
RUBBLE = grading((10, 60, 55), (2, 10, 10), (0, 2, 35))


@pytest.mark.parametrize(
    ("given", "russian", "english"),
    [
        ({"w": 0.24, "w_L": 0.28, "w_p": 0.21}, "супесь пластичная", "sandy loam, plastic"),
        (
            {"w": 0.31, "w_L": 0.30, "w_p": 0.15, "grading": STONY, "fragments": "angular"},
            "суглинок тяжёлый песчанистый, со щебнем, текучий",
            "heavy sand-rich loam, with rubble, fluid",
        ),
        (
            {"w": 0.45, "w_L": 0.40, "w_p": 0.20, "grading": STONY, "eps_sw": 0.05, "I_r": 0.35},
            "глина лёгкая песчанистая, с галькой, текучая, с высоким содержанием органического вещества, "
            "слабонабухающая",
            "light sand-rich clay, with pebbles, fluid, with a high organic content, slightly swelling",
        ),
        (
            # Practice examples 2 and 3: e = 0.693, S_r = 0.998.
            {"sand": "medium", "gamma_s": 26.6, "gamma": 19.8, "w": 0.26, "C_u": 4},
            "песок средней крупности, неоднородный, средней плотности, водонасыщенный",
            "medium sand, non-uniform, medium dense, saturated",
        ),
        (
            {"grading": RUBBLE, "fragments": "angular", "w": 0.19, "w_L": 0.28, "w_p": 0.18},
            "щебенистый грунт с полутвёрдым суглинистым заполнителем, неоднородный",
            "rubble soil with a semi-hard loam filler, non-uniform",
        ),
        (
            # n = (2.7 − 2.0)/2.7 = 26 %.
            {"R_c": 4, "rho": 2.1, "w": 0.05, "rho_s": 2.7, "K_sof": 0.6},
            "полускальный грунт, пониженной прочности, средней плотности, среднепористый, размягчаемый",
            "semi-rock, of reduced strength, of medium density, moderately porous, softening in water",
        ),
        (
            {"I_r": 0.9, "D_dp": 30, "w": 8, "rho": 1.0, "rho_s": 1.5},
            "торф среднеразложившийся",
            "peat, moderately decomposed",
        ),
        (
            {"w": 0.3, "w_L": 0.25, "w_p": 0.2, "T": -2, "i_i": 0.25},
            "супесь при оттаивании текучая, твердомёрзлая, льдистая",
            "sandy loam, fluid when thawed, hard frozen, icy",
        ),
    ],
)
def test_full_names(given, russian, english):
    name = name_of(given)
    assert (name.ru, name.en) == (russian, english)


def test_uniformity_comes_from_the_grading_unless_it_is_given():
    # 10 % is finer than 0.1 mm and 60 % finer than 0.25 mm, so C_u = 2.5.
    given = {"grading": grading((0.25, 0.5, 40), (0.1, 0.25, 50), (0.05, 0.1, 10))}
    assert solve("classification", given)["C_u"] == pytest.approx(2.5)
    assert (name_of(given).en, name_of(given | {"C_u": 4}).en) == ("fine sand, uniform", "fine sand, non-uniform")


def test_each_part_of_a_calculation_has_its_own_name():
    calc = Calculation()
    names = [name_soil(calc.part(key), Given(data)) for key, data in {"1": {"I_p": 0.3}, "2": {"sand": "fine"}}.items()]
    assert [name.ru for name in names] == ["глина тяжёлая", "песок мелкий"]


@pytest.mark.parametrize(
    ("given", "name", "warning"),
    [
        ({"I_p": 0.1, "D_sal": 1.5}, "light loam", "type of salts"),
        ({"I_p": 0.3, "D_gypsum": 12}, "heavy clay", "does not cover"),
        ({"I_p": 0.1, "T": -3, "D_sal": 0.5, "salts": "chloride"}, "light loam, moderately saline, frozen", "m_vf"),
        ({"I_p": 0.1, "grading": grading((0.1, 2, 30), (0, 0.1, 70))}, "light loam", "no boundary at 0.05"),
        ({"grading": grading((2, None, 80), (0, 2, 20))}, "very coarse soil", "no boundary at 10"),
    ],
)
def test_what_the_data_cannot_settle_is_said_and_not_guessed(given, name, warning):
    assert name_of(given).en == name
    assert warning in " ".join(text.en for text in solve("classification", given).warnings)


@pytest.mark.parametrize(
    ("given", "cause"),
    [
        ({"w": 0.2}, "cannot be named"),
        ({"w_L": 0.18, "w_p": 0.28}, "swapped"),
        ({"w_L": 0.28}, "Missing: plastic limit"),
        ({"w_L": 0.2, "w_p": 0.2}, "not clayey"),
        ({"grading": grading((0.05, 0.1, 30), (0, 0.05, 70))}, "Give the limits"),
        ({"sand": "fine", "rho": 2.66, "rho_s": 1.9, "w": 0.1}, "swapped"),
        ({"sand": "fine", "rho": 2.3, "rho_s": 2.66, "w": 0.3}, "more water than void"),
    ],
)
def test_impossible_data_are_explained(given, cause):
    with pytest.raises(InputError) as error:
        solve("classification", given)
    assert cause in error.value.text.en


@pytest.mark.parametrize(
    "given",
    [
        {"sand": "fine"},
        {"R_c": 130, "rho_d": 2.6, "n": 2, "K_wr": 0.95, "K_sof": 0.9, "q_sr": 0, "K_f": 0, "T": -1, "i_i": 0.02},
        {"I_p": 0.2, "I_L": 1, "I_r": 0.2, "eps_sw": 0.1, "eps_sl": 0, "eps_fh": 4, "D_sal": 20, "grading": STONY},
        {"sand": "silty", "I_r": 0.3, "peaty": True, "D_gypsum": 8, "T": -0.2, "i_i": 0.5, "i_tot": 0.7, "I_D": 0.5},
    ],
)
def test_the_scales_are_legible(given):
    assert_figures_are_legible(solve("classification", given))
