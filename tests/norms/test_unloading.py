"""SP 22.13330.2016 by hand, where the pit removed more stress than the footing adds.

A 2 m square with p = 100 kPa stands 4 m deep in a pit 4 m square; γ = 20 kN/m³ and E = 10 MPa, so σ_zg,0 = 80 kPa.

    z, m   α base   σ_zp    α pit   σ_zγ    σ_zp − 0.5·σ_zg
    0      1        100     1       80      60
    0.8    0.800    80      0.960   76.8    32
    1.6    0.449    44.9    0.800   64      −11.1

The zone ends 0.8·32/43.1 m below z = 0.8 m. In the first sublayer the mean σ_zp, 90, is above the mean σ_zγ, 78.4.
In the second it is below: that soil is only reloaded, and must not be counted as rising.
"""

import pytest

import soilmech as sm

SITE = {"norm": "SP-2016", "b": 2, "l": 2, "d": 4, "p": 100, "pit_b": 4, "pit_l": 4, "sublayer": 0.8}
H_2 = 0.8 * 32 / 43.1
# At the end of the zone ξ = 1.39, between the table's rows 1.2 and 1.6.
MEAN_2 = (80 + 60.6 - (60.6 - 44.9) * (0.8 + H_2 - 1.2) / 0.4) / 2


def settlement(**changes):
    return sm.solve("settlement", SITE | {"layers": [{"h": 30, "gamma": 20, "E": 10}]} | changes)


def test_with_the_reloading_term():
    solution = settlement()
    assert solution["H_c"] == pytest.approx(0.8 + H_2)
    metres = 0.8 * (0.8 * ((90 - 78.4) / 10_000 + 78.4 / 50_000) + H_2 * MEAN_2 / 50_000)
    assert solution["s_cm"] == pytest.approx(100 * metres)


def test_without_it_the_reloaded_sublayer_adds_nothing():
    assert settlement(skip_reloading=True)["s_cm"] == pytest.approx(100 * 0.8 * 0.8 * (90 - 78.4) / 10_000)
