import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import soilmech as sm
from soilmech.norms.footings import frost
from support.arithmetic import assert_substitutions_give_results
from support.figures import assert_figures_are_legible
from support.refusals import warned


def house(**changes):
    """Example 12: d_fn = 1.6 m, k_h = 0.6, d_f = 0.96 m."""
    return sm.solve("founding-depth", sm.example("practice-12") | changes)


@pytest.mark.parametrize(
    ("changes", "k_h"),
    [
        ({"floor": "on_ground", "indoor_temperature": 10}, 0.7),
        ({"floor": "basement", "indoor_temperature": 0}, 0.8),
        ({"floor": "insulated", "indoor_temperature": 25}, 0.7),
        ({"floor": "unheated", "footing_width": 4}, 1.1),
        ({"footing_width": 2.51}, 0.65),
        ({"footing_width": 5}, 0.7),
        ({"footing_width": 3, "floor": "insulated", "indoor_temperature": 5}, 1),
    ],
)
def test_thermal_factor(changes, k_h):
    solution = house(**changes)
    assert (solution["k_h"], solution["d_f"]) == pytest.approx((k_h, 1.6 * k_h))
    assert_substitutions_give_results(solution)


def test_a_temperature_between_columns_takes_the_colder_one_and_says_so():
    solution = house(indoor_temperature=18)
    assert solution["k_h"] == 0.7
    assert "colder column, 15" in solution.warnings[0].en


@pytest.mark.parametrize(
    ("soil", "I_L", "near", "deep"),
    [
        *((soil, None, 0, 0) for soil in ("rock", "coarse_with_sand", "gravelly_sand", "coarse_sand", "medium_sand")),
        ("fine_sand", None, 0.96, 0),
        ("silty_sand", None, 0.96, 0),
        ("sandy_loam", -0.1, 0.96, 0),
        ("sandy_loam", 0, 0.96, 0.96),
        ("loam", 0.25, 0.96, 0.96),
        ("clay", 0.24, 0.96, 0.48),
        ("coarse_with_clay", 0.1, 0.96, 0.48),
    ],
)
def test_every_soil_row_on_both_sides_of_the_water_limit(soil, I_L, near, deep):
    depths = [house(soil=soil, I_L=I_L, water_depth=d_w)["d_frost"] for d_w in (2.96, 2.97)]
    assert depths == pytest.approx([near, deep])


@pytest.mark.parametrize(
    ("climate", "d_fn"),
    [
        ({"M_t": 36}, 1.38),
        ({"M_t": 25, "soil": None, "sand": "fine"}, 1.4),
        ({"M_t": 25, "soil": "medium_sand"}, 1.5),
        ({"M_t": 25, "soil": "coarse_with_clay"}, 1.7),
        ({"monthly_temperatures": [-10, -8, -2, -5]}, 1.15),
        ({"monthly_temperatures": [5] * 12}, 0),
        ({"city": "moscow"}, 0.23 * 22**0.5),
    ],
)
def test_frost_depth_from_the_climate(climate, d_fn):
    solution = house(d_fn=None, **climate)
    assert solution["d_fn"] == pytest.approx(d_fn)
    assert_substitutions_give_results(solution)


@pytest.mark.parametrize(
    ("changes", "words"),
    [
        ({"d_fn": None, "city": "vorkuta"}, "permafrost"),
        ({"soil": "rock", "I_L": None}, "Frost sets no depth"),
        ({"floor": "basement"}, "below the basement floor"),
        ({"water_depth": 0.3}, "dewatering"),
    ],
)
def test_what_the_depth_does_not_cover_is_flagged(changes, words):
    solution = house(**changes)
    assert words in solution.warnings[0].en
    assert_figures_are_legible(solution)


@pytest.mark.parametrize(
    ("changes", "words"),
    [
        ({"d_fn": None}, "exactly one"),
        ({"M_t": 30}, "d_fn, M_t"),
        ({"d_fn": None, "M_t": 150}, "only up to 2.5"),
        ({"d_fn": None, "M_t": 30, "soil": "rock"}, "give d_fn"),
        ({"d_fn": None, "monthly_temperatures": [11, 10, 4]}, "minus sign"),
        ({"d_fn": 160}, "impossible"),
        ({"wall_width": 2}, "wider than the base"),
        ({"indoor_temperature": -5}, "unheated"),
        ({"I_L": None}, "I_L"),
        ({"soil": "sand"}, "key sand"),
    ],
)
def test_bad_data_are_refused_with_the_cause(changes, words):
    with pytest.raises(sm.InputError) as refusal:
        house(**changes)
    assert words in refusal.value.text.en


@settings(max_examples=60, derandomize=True, deadline=None)
@given(
    st.fixed_dictionaries(
        {
            "soil": st.sampled_from(list(frost.SOIL.terms)),
            "floor": st.sampled_from(list(frost.FLOOR.terms)),
            "I_L": st.floats(-0.5, 1),
            "d_fn": st.floats(0, 2.5),
            "footing_width": st.floats(0.6, 5),
            "water_depth": st.floats(1, 8),
            "indoor_temperature": st.floats(5, 30),
        }
    )
)
def test_worse_conditions_never_give_a_shallower_footing(site):
    worse = {"d_fn": 0.2, "footing_width": 0.5, "water_depth": -1, "indoor_temperature": -5, "I_L": 0.3}
    d = house(**site)["d"]
    assert all(house(**site | {key: site[key] + change})["d"] >= d for key, change in worse.items())


def test_a_site_with_no_water_takes_the_deep_column():
    solution = house(I_L=0.1, water_depth=None)
    assert solution["d"] == pytest.approx(0.5 * 0.96)
    assert warned(solution, "must go down to d_f = 0.96")
    assert_figures_are_legible(solution)


def test_a_footing_of_unknown_width_takes_the_tabulated_factor():
    solution = house(footing_width=None)
    assert solution["k_h"] == 0.6
    assert warned(solution, "footing_width")
    assert_figures_are_legible(solution)
