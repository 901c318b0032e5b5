"""The table of α and its closed form, each against an independent expectation."""

import math

import pytest
from hypothesis import given
from hypothesis import strategies as st

from soilmech.norms.settlement.stress import ALPHA, ALPHA_CIRCLE, exact_alpha, tabulated_alpha


def test_every_cell_for_rectangles_and_strips_is_the_closed_form():
    assert (len(ALPHA.cells), len(ALPHA.cells[0])) == (31, 7)
    for xi, row in zip(ALPHA.rows.points, ALPHA.cells, strict=True):
        assert row == pytest.approx([exact_alpha(xi, eta) for eta in ALPHA.columns.points], abs=0.001), xi


def test_every_cell_for_circles_is_the_closed_form():
    expected = [exact_alpha(xi, None) for xi in ALPHA_CIRCLE.rows.points]
    assert [cell for (cell,) in ALPHA_CIRCLE.cells] == pytest.approx(expected, abs=0.0015)


def test_the_misprinted_cell_is_corrected():
    assert tabulated_alpha(6.8, 1.8) == 0.069


def test_a_long_base_is_a_strip():
    assert tabulated_alpha(2.0, 10) == tabulated_alpha(2.0, 37) == 0.550


@pytest.mark.parametrize(("xi", "eta"), [(0.7, 1), (2.5, 1.3), (14, 4)])
def test_closed_form_is_the_sum_of_point_loads(xi, eta):
    cells = 150
    centres = [(i + 0.5) / cells for i in range(cells)]
    quarter = sum(3 * xi**3 / (2 * math.pi * math.hypot(x, eta * y, xi) ** 5) for x in centres for y in centres)
    assert exact_alpha(xi, eta) == pytest.approx(4 * quarter * eta / cells**2, rel=1e-4)


@given(st.floats(0, 12), st.floats(1, 12))
def test_interpolation_stays_near_the_closed_form(xi, eta):
    assert tabulated_alpha(xi, eta) == pytest.approx(exact_alpha(xi, eta), abs=0.018)
