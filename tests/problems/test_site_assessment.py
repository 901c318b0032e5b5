import re

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import soilmech as sm
from soilmech.problems.site.site_element import Element
from support.arithmetic import assert_substitutions_give_results
from support.figures import assert_figures_are_legible
from support.refusals import refusal, warned


def clayey(e, w, w_p, w_L, **more):
    return {"rho_s": 2.7, "rho": 2.7 * (1 + w) / (1 + e), "w": w, "w_p": w_p, "w_L": w_L} | more


def sandy(kind, e, S_r, **more):
    return {"sand": kind, "e": e, "S_r": S_r} | more


LOAM = clayey(0.7, 0.24, 0.18, 0.30, m_0=0.2)
FLUID_LOAM = clayey(0.9, 0.33, 0.18, 0.30, m_0=0.9)
LOESS = clayey(0.9, 0.14, 0.18, 0.28, m_0=0.2)
SWELLING_CLAY = clayey(0.7, 0.22, 0.24, 0.50, m_0=0.1)
COARSE = sandy("coarse", 0.5, 0.4)
LOOSE = sandy("fine", 0.8, 0.4)


def assess(*elements, **site):
    return sm.solve("site-assessment", {"elements": list(elements)} | site)


def test_a_loam_by_hand():
    site = assess(LOAM)
    assert site["EGE-1.R_0"] == pytest.approx((250 + 180) / 2)
    assert site["EGE-1.E"] == pytest.approx(4.25 * 0.62 * 1.7 / 0.2)
    assert site["EGE-1.I_ss"] == pytest.approx((0.81 - 0.7) / 1.7)
    assert (site["EGE-1.may_collapse"], site["EGE-1.rating"], site.warnings) == (False, "strong", [])


def test_the_practice_books_table_can_be_chosen():
    dense = clayey(0.5, 0.18, 0.18, 0.30)
    assert [assess(dense, book=book)["EGE-1.R_0"] for book in ("textbook", "practice")] == pytest.approx([300, 350])


@pytest.mark.parametrize(
    ("element", "name"),
    [
        (LOAM, "суглинок лёгкий, тугопластичный, непросадочный, ненабухающий"),
        (LOESS, "суглинок лёгкий, твёрдый, возможно просадочный, ненабухающий"),
        (SWELLING_CLAY, "глина лёгкая, твёрдая, непросадочная, возможно набухающая"),
        (clayey(0.6, 0.14, 0.13, 0.18), "супесь пластичная, возможно просадочная, ненабухающая"),
        (LOESS | {"eps_sl": 0.005}, "суглинок лёгкий, твёрдый, непросадочный, ненабухающий"),
        (COARSE, "песок крупный, плотный, маловлажный"),
    ],
)
def test_adjectives_agree_with_the_noun(element, name):
    assert assess(element).kept(Element)[0].name.ru == name


@pytest.mark.parametrize(("example", "shallow", "piles"), [("4.1", "EGE-1", "EGE-4"), ("4.2", "EGE-1", "none")])
def test_the_layers_chosen_are_the_textbooks(example, shallow, piles):
    site = sm.solve("site-assessment", sm.example(f"textbook-{example}"))
    assert (site["bearing_layer"], site["pile_layer"]) == (shallow, piles)


@pytest.mark.parametrize(
    ("element", "absent", "rating"),
    [
        (LOOSE, "R_0", "weak"),
        (FLUID_LOAM, "R_0", "weak"),
        (LOAM | {"m_0": None}, "E", "strong"),
        (clayey(0.88, 0.28, 0.25, 0.31, m_0=0.3), "E", "unknown"),
        ({"R_c": 20}, "R_0", "unknown"),
        (LOAM | {"I_r": 0.2}, "R_0", "unknown"),
        ({"w_L": 0.3, "w_p": 0.2}, "R_0", "unknown"),
    ],
)
def test_a_value_off_the_tables_does_not_lose_the_site(element, absent, rating):
    site = assess(element, COARSE)
    assert f"EGE-1.{absent}" not in site
    assert warned(site, f"EGE-1. {absent} is not determined")
    assert (site["EGE-1.rating"], site["EGE-2.R_0"], site["EGE-2.E"]) == (rating, 600, pytest.approx(45))
    assert_figures_are_legible(site)


@pytest.mark.parametrize(
    ("element", "R_0"), [(SWELLING_CLAY, 400), (sandy("gravelly", 0.6, 0.4), 500)], ids=["hard", "gravelly"]
)
def test_the_safe_side_of_a_table_is_taken_visibly(element, R_0):
    site = assess(element)
    assert site["EGE-1.R_0"] == pytest.approx(R_0)
    assert warned(site, "safe side")


def test_a_soil_shown_to_collapse_takes_its_own_table():
    site = assess(clayey(2.7 / 1.45 - 1, 0.14, 0.18, 0.28, eps_sl=0.04))
    assert site["EGE-1.R_0"] == pytest.approx((350 + 400) / 2)


@pytest.mark.parametrize(
    ("element", "rating"),
    [
        (sandy("fine", 0.7, 0.6), "strong"),  # 200 kPa
        (sandy("silty", 0.7, 0.6), "intermediate"),  # 150 kPa
        (sandy("silty", 0.7, 0.9), "weak"),  # 100 kPa
        (COARSE | {"E": 5}, "weak"),
        (COARSE | {"E": 5.1}, "strong"),
        ({"I_p": 0.2, "I_L": 0.75, "e": 0.6, "E": 12}, "strong"),
        ({"I_p": 0.2, "I_L": 0.76, "e": 0.6, "E": 12}, "weak"),
    ],
)
def test_rating_at_its_bounds(element, rating):
    assert assess(element)["EGE-1.rating"] == rating


def test_weak_soils_are_passed_through():
    site = assess(LOOSE, FLUID_LOAM, LOAM, COARSE)
    assert (site["bearing_layer"], site["pile_layer"]) == ("EGE-3", "EGE-4")


def test_a_site_of_weak_soils_has_no_bearing_layer():
    site = assess(LOOSE, FLUID_LOAM)
    assert site["bearing_layer"] == "none"
    assert warned(site, "No natural base")


def test_a_suspect_layer_is_conditional_until_it_is_tested():
    assert warned(assess(LOESS, LOAM), "The fallback is EGE-2")
    assert not warned(assess(LOESS | {"eps_sl": 0.002}, LOAM), "conditional")


@pytest.mark.parametrize(("d", "layer"), [(1.9, "EGE-1"), (2.0, "EGE-2")])
def test_the_bearing_layer_reaches_below_the_base(d, layer):
    assert assess(COARSE | {"h": 1.5}, LOAM | {"h": 4}, fill=0.5, d=d)["bearing_layer"] == layer


def test_a_lens_is_no_bearing_layer():
    site = assess(
        COARSE, LOAM, boreholes=[{"h": [2, 5], "water_depth": 3}, {"h": [0, 7]}, {"h": [0.1, 7], "fill": 0.1}]
    )
    assert site["bearing_layer"] == "EGE-2"
    assert_figures_are_legible(site)


def test_water_buoys_what_is_below_it_except_clay():
    site = assess(LOAM | {"h": 2}, LOAM | {"h": 2}, SWELLING_CLAY | {"h": 2}, water_depth=2)
    assert {key: value for key, value in site.results.items() if "rho_sb" in key} == {"EGE-2.rho_sb": pytest.approx(1)}


def test_elements_of_one_name_are_kept_apart():
    site = assess(LOAM | {"name": "A"}, COARSE | {"name": "A"})
    assert (site["A.R_0"], site["A (2).R_0"]) == (pytest.approx(215), 600)


def test_many_thin_layers_with_odd_names_stay_legible():
    elements = [LOAM | {"name": f"$x_{n}$ <b> a very long name indeed", "h": 0.2 + n % 3} for n in range(25)]
    assert_figures_are_legible(assess(*elements, water_depth=0))


@pytest.mark.parametrize(
    ("elements", "site", "words"),
    [
        ([], {}, "at least 1"),
        ([COARSE, LOAM | {"w": 24}], {}, "item 2.*percent"),
        ([LOAM | {"rho": 2.7, "rho_s": 1.9}], {}, "swapped"),
        ([LOAM | {"m_0": -1}], {}, "m_0"),
        ([LOAM | {"h": 2}, COARSE], {}, "all or for none"),
        ([LOAM, COARSE], {"boreholes": [{"h": [2]}]}, "2 are needed"),
        ([LOAM], {"boreholes": [{"h": [0]}]}, "zero"),
        ([LOAM], {"boreholes": [{"h": [2], "distance": 9}, {"h": [2], "distance": 9}]}, "must increase"),
    ],
)
def test_bad_data_are_named(elements, site, words):
    assert re.search(words, refusal("site-assessment", {"elements": elements} | site))


@settings(max_examples=40, derandomize=True, deadline=None)
@given(e=st.floats(0.35, 1.4), S_r=st.floats(0.2, 1), w_p=st.floats(0.1, 0.3), I_p=st.floats(0.02, 0.4))
def test_any_possible_clay_is_assessed_whatever_its_neighbours(e, S_r, w_p, I_p):
    element = clayey(e, S_r * e / 2.7, w_p, w_p + I_p, m_0=0.2, name="X")
    alone, among = assess(element), assess(LOOSE, element, LOAM)
    assert {key: value for key, value in alone.results.items() if key.startswith("X.")}.items() <= among.results.items()
    assert_substitutions_give_results(alone)


def test_a_loam_denser_than_the_table_takes_its_first_row():
    site = assess(clayey(0.45, 0.15, 0.10, 0.20))
    assert (site["EGE-1.R_0"], site["bearing_layer"]) == (pytest.approx((300 + 250) / 2), "EGE-1")
    assert warned(site, "starts at e = 0.5")


def test_derived_columns_of_a_laboratory_table_are_not_misspelt_keys():
    site = assess(LOAM | {"e": 0.71, "gamma_d": 15.9})
    assert site["EGE-1.e"] == pytest.approx(0.7)
    assert warned(site, "e, gamma_d are not used")
