import pytest

from soilmech.errors import InputError
from soilmech.problems import solve
from support.figures import assert_figures_are_legible


# On the A-line PI is 14.6 at LL = 40, 21.9 at 50, 29.2 at 60 and 4.38 at 26.
@pytest.mark.parametrize(
    ("LL", "PI", "group"),
    [
        (40, 14.6, "CL"),
        (40, 14.5, "ML"),
        (60, 29.2, "CH"),
        (60, 29.1, "MH"),
        (49.9, 30, "CL"),
        (50, 30, "CH"),
        (49.9, 10, "ML"),
        (50, 10, "MH"),
        (22, 3.9, "ML"),
        (22, 4, "CL-ML"),
        (22, 7, "CL-ML"),
        (22, 7.1, "CL"),
        (26, 4.3, "ML"),
    ],
)
def test_groups_on_both_sides_of_each_line(LL, PI, group):
    assert solve("plasticity-chart", {"LL": LL, "PL": LL - PI})["group"] == group


def test_the_cone_limit_is_refused():
    with pytest.raises(InputError) as error:
        solve("plasticity-chart", {"w_L": 0.4, "w_p": 0.2})
    assert "cannot stand in" in error.value.text.en


@pytest.mark.parametrize(("LL", "PL"), [(20, 20), (100, 10), (400, 40)])
def test_the_chart_is_legible(LL, PL):
    assert_figures_are_legible(solve("plasticity-chart", {"LL": LL, "PL": PL}))
