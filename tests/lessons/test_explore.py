"""Each "Explore" instruction, followed on the lesson's own panel, gives what its text promises.

An expected number is one that the lesson states, or is worked from its data.
"""

import inspect
import sys
from itertools import pairwise
from unittest import mock

import pytest
from pytest import approx

from soilmech.display import widget
from soilmech.display.panels import presenter
from tools import lessons
from tools.lesson_panels import panels_of


class Hand:
    """A reader at a panel, who can only choose what its controls offer."""

    def __init__(self, explorer):
        self.explorer = explorer

    def __call__(self, paths=(), /, **named):
        for path, value in (dict(paths) | named).items():
            holder = self.explorer.inputs[path]
            if hasattr(holder, "options"):
                assert value in [option for _, option in holder.options]
            else:
                assert holder.bounds()[0] <= value <= holder.bounds()[1], f"{path} cannot reach {value}"
            holder.value = value
        return self.explorer.solution

    def sweep(self, path, end=None):
        """From where the slider is to `end`, or over its whole range: each solution by the slider's value."""
        number = self.explorer.inputs[path]
        values = number.positions()
        if end is not None:
            values = sorted(
                (x for x in values if min(number.value, end) <= x <= max(number.value, end)), reverse=end < number.value
            )
        return {value: self({path: value}) for value in values}

    def first(self, path, end, happens):
        return next(value for value, solution in self.sweep(path, end).items() if happens(solution))

    def reset(self):
        self.explorer.reset()
        return self()

    @property
    def lines(self):
        return self.explorer.text.value


def rises(values):
    return all(a < b for a, b in pairwise(values))


def of(solutions, key):
    return [solution[key] for solution in solutions.values()]


def practice_01(hand):
    assert hand.first("silt", 100, lambda s: s["sand"] == "silty") == 14  # 85/(100 + x) < 0.75
    hand.reset()
    assert "fine" not in of(hand.sweep("silt"), "sand")
    assert hand(silt=0, gravel=30)["sand"] == "gravelly"


def practice_02(hand):
    assert hand()["density"] == "medium_dense"
    assert hand(gamma=19.7)["density"] == "loose"
    assert hand(sand="fine")["density"] == "medium_dense"


def practice_03(hand):
    assert hand.first("e", 0.9, lambda s: s["saturation"] != "saturated") == 0.865  # 0.6916/0.8


def practice_04(hand):
    wetted = hand.sweep("w")
    assert of(wetted, "I_p") == approx([0.1] * len(wetted))
    assert rises(of(wetted, "I_L"))
    hand.reset()
    assert hand.first("w_L", 0.2, lambda s: s["soil"] == "sandy_loam") == 0.25


def practice_05(hand):
    loess = hand(w=0.12, gamma=16)
    assert loess["S_r"] == approx(0.367, abs=0.001)
    assert loess["needs_collapse_check"]


def practice_06(hand):
    assert hand.first("e", 0.5, lambda s: not s["may_collapse"]) == 0.59  # (0.7504 − 0.1)/1.1 = 0.591


def practice_07(hand):
    by_voids = of(hand.sweep("e"), "gamma_sb")
    hand.reset()
    by_solids = of(hand.sweep("gamma_s"), "gamma_sb")
    assert (by_voids[0], by_voids[-1]) == approx((16.5 / 1.4, 16.5 / 2))
    assert by_voids[0] - by_voids[-1] > 3 * (by_solids[-1] - by_solids[0])


def practice_08(hand):
    E = hand()["E"]
    assert of(hand.sweep("p_2", 0.3), "E") == approx([E] * 3)
    assert E / hand(p_2=0.4)["E"] == approx(18.8 / 3 / 1.2)
    assert hand(p_2=0.2, depth=6)["E"] < E / 2


def practice_09(hand):
    middle = hand()["E"]
    assert hand(p_1=0, p_2=0.05)["E"] < middle < hand(p_2=0.5, p_1=0.4)["E"]
    hand(p_1=0.1, p_2=0.2)
    assert [hand({"e.4": e})["E"] for e in (0.668, 0.670)] == approx([108, 216], abs=0.5)


def practice_10(hand):
    cohesions = of(hand.sweep("e", 0.9), "c")
    assert all(0 < a - b <= 0.61 for a, b in pairwise(cohesions))
    assert hand(e=0.62, I_L=0.25)["c"] - hand(I_L=0.26)["c"] > 2
    assert hand(I_p=0.05, e=1.0) is None


def practice_11(hand):
    R_0 = hand()["R_0"]
    assert R_0 - hand(e=0.9)["R_0"] == approx(62 / 3)
    assert R_0 - hand(e=0.8, I_L=0.5)["R_0"] == approx(8)
    assert hand(I_p=0.05, e=0.6)["R_0"] != hand(book="practice")["R_0"]


def practice_12(hand):
    assert hand(city="rostov")["d"] < hand(city="novosibirsk")["d"] / 2
    assert hand()["d"] * 1.1 / 0.6 == approx(hand(floor="unheated")["d"])
    hand(soil="medium_sand")
    assert "structural_heights" not in hand.lines


def practice_13(hand):
    assert hand.first("water_depth", 2, lambda s: s["d"] > 0.951) == 3.0  # d_f + 2 = 3.07
    hand.reset()
    assert hand.first("I_L", 0.6, lambda s: s["d"] > 0.951) == 0.25
    assert hand()["d"] - 0.95 == approx(0.12, abs=0.005)
    assert hand.first("footing_width", 4.5, lambda s: s["k_h"] == approx(0.7)) == 3.8  # a_f = 1.5 at 3.78


def practice_14(hand):
    assert (hand()["b"], hand(c=13)["b"]) == (1.6, 1.2)
    hand.reset()
    assert hand(N=400)["b"] == 3.2
    assert hand(N=500) is None
    assert "3.2" in hand.lines


def practice_15(hand):
    assert hand.first("b", 2.4, lambda s: not s["ok"]) == 3.2
    hand(N=3100)
    assert hand.first("b", 5.4, lambda s: s["ok"]) == 4.5


def practice_16(hand):
    raised = hand.sweep("z", 0.3)
    assert (raised[2.1]["ok"], raised[0.3]["ok"]) == (True, False)
    assert min(of(raised, "b_z") + of(hand.sweep("p"), "b_z")) >= 3.5
    hand.reset()
    assert not hand(phi=0)["ok"]


def practice_17(hand):
    def first_failure():
        return hand(M=hand.first("M", 1600, lambda s: not s["ok"]))

    edge = first_failure()
    assert edge["M"] == 560
    assert edge["full_contact"]
    assert edge["p"] < edge["R"]
    hand(M=450, N=400)
    lifted = first_failure()
    assert not lifted["full_contact"]
    assert lifted["p_max"] < lifted["p_limit"]
    assert hand.reset()["ok"]
    assert not hand(b=4, l=2.5)["ok"]


def practice_18(hand):
    deepened = hand.sweep("basement_depth")
    assert deepened[2]["R"] - deepened[1]["R"] > 40
    assert 0 < deepened[4]["R"] - deepened[2]["R"] < 3
    assert deepened[4]["p_max"] > 1.3 * deepened[2]["p_max"]
    hand.reset()
    assert hand(basement_width=24)["d_b"] == 0
    assert hand.first("b", hand.explorer.inputs["b"].max, lambda s: s["ok"]) == 2.6


def practice_19(hand):
    deepening = of(hand.sweep("water_depth", 1.4), "H_c")
    assert rises(deepening)
    assert deepening[-1] - deepening[0] > 0.7
    assert hand(p=400)["H_c"] == approx(9.58 - 1.4)
    assert hand.first("layers.3.E", 3, lambda s: s["H_c"] > 8.5) == 4.5
    at_02b = hand.reset()["s_cm"]
    assert hand(sublayer=0.3)["s_cm"] == approx(at_02b, abs=0.002)
    assert hand(sublayer=1.2)["s_cm"] != approx(at_02b, abs=0.02)


def textbook_4_1(hand):
    E = hand()["EGE-1.E_k"]
    wet = hand(w=hand.first("w", 0.215, lambda s: s["bearing_layer"] == "EGE-2"))
    assert wet["EGE-1.consistency"] == "fluid_plastic"
    assert wet["EGE-1.R_0"] > 200
    assert wet["EGE-1.E"] == approx(hand.reset()["EGE-1.E"])
    assert wet["EGE-1.E_k"] == approx(E)


def textbook_4_2(hand):
    def R_0(solution, element):
        return solution.results.get(f"{element}.R_0")

    assert hand.first("elements.0.rho", 1.7, lambda s: R_0(s, "EGE-1") != 500) == 1.77  # 2.69 · 1.12/1.7 = 1.772
    assert hand()["EGE-1.density"] == "loose"
    hand.reset()
    assert R_0(hand({"elements.1.rho": 1.95}), "EGE-2") == 150


def textbook_4_3(hand):
    assert hand.first("start_depth", 18, lambda s: s["s_sl_cm"] <= 5) == 15.5  # 3.2 + 0.925 cm


def textbook_4_4(hand):
    assert hand.first("layers.1.h", 0.5, lambda s: s["type"] == 1) == 0.5
    assert hand.first("layers.0.h", 2, lambda s: s["s_sl_cm"] < 0.05) <= 5  # 85/16.2 = 5.25 m do not collapse.


def textbook_4_5(hand):
    assert hand({"layers.2.h": 5.0})["intensity"] == 7
    softened = hand({"layers.1.I_L": 0.52})
    assert (softened["intensity"], softened["category_3_thickness"]) == (8, approx(2.2 + 5))
    hand.reset()
    assert hand.first("layers.1.h", 8, lambda s: s["intensity"] == 7) == 4.2


def lab_1(hand):
    assert hand(grams=8)["d_10"] == approx(0.1)
    dusty = hand(grams=9)
    assert "C_u" not in dusty.results
    assert dusty["C_u_min"] == approx(dusty["d_60"] / 0.1)


def lab_2(hand):
    def error(height, diameter):
        true = hand({"heights_cm.0": height, "diameters_cm.0": diameter})["repose"]
        return hand({"heights_cm.0": height + 0.5})["repose"] - true

    assert error(6.4, 20) == approx(1.0, abs=0.02)
    assert error(8.3, 26) < 0.8


def lab_3(hand):
    assert hand()["K_10"] * 1.24 / 1.45 == approx(hand(T_w=25)["K_10"])
    slipped = hand({"runs.0.V_cm3": 20})
    assert slipped["run_1.K_10"] > 2 * slipped["run_2.K_10"]


def lab_4(hand):
    assert 0.1 < hand.first("tins.0.dry", 43.5, lambda s: not s["w_ok"]) - 42.07 < 0.3


def lab_5(hand):
    path = "plastic_tins.0.wet"
    dried = hand({path: hand.first(path, 36.4, lambda s: not s["w_p_ok"])})
    assert dried["consistency"] == hand.reset()["consistency"]


def lab_6(hand):
    start = hand()
    assert hand({"tau.1": 110})["phi"] == approx(start["phi"])
    moved = hand({"tau.1": 100, "tau.2": 145})
    assert start["c"] - moved["c"] == approx(20 / 3)
    assert 1 - moved["c"] / start["c"] > 2 * (moved["phi"] / start["phi"] - 1)


def lab_7(hand):
    assert hand()["E_k"] * 4.4 == approx(hand(p_2=0.6, p_1=0.4)["E_k"])  # 0.11 mm per 0.1 MPa against 0.025


def topic_classification(hand):
    assert hand.first("w_L", 0.55, lambda s: "texture" not in s.results) == 0.46  # A heavy clay: I_p > 0.27
    hand.reset()
    swept = hand.sweep("w_L", 0.45)
    assert all(len(set(of(swept, key))) > 1 for key in ("soil", "heaviness"))


def topic_design_values(hand):
    value = hand.first("values.4", 19, lambda s: not s["pass1.is_outlier"])
    assert hand({"values.4": value})["I.X"] < hand({"values.4": round(value - 0.1, 1)})["I.X"] - 0.1


def topic_remoulded_clay(hand):
    start = hand()
    assert start["evenness"] == "very_uneven"
    assert set(of(hand.sweep("e_fill", 0.45), "evenness")) == {"very_uneven", "uneven"}
    assert 2.5 < hand(e_fill=0.75, sigma_0=10)["variability"] < start["variability"]


def topic_swelling(hand):
    start = hand()
    assert start["p_sw"] < 200
    assert hand(p=200)["heave_cm"] > 0
    assert hand(p=280)["heave_cm"] < start["heave_cm"] > hand(p=180, d=3)["heave_cm"]
    hand.reset()
    assert hand(B_w=12)["heave_cm"] > start["heave_cm"]


def instructions_of(source):
    module = sys.modules[__name__]
    name = source.stem.replace("-", "_").replace(".", "_") + "_"
    return next(
        (found for key, found in inspect.getmembers(module, inspect.isfunction) if name.startswith(key + "_")), None
    )


@pytest.mark.parametrize(
    "source",
    [source for source in lessons.sources() if "## Explore" in source.read_text(encoding="utf-8")],
    ids=lambda source: source.stem,
)
def test_the_instructions_lead_where_the_text_says(source):
    with mock.patch.object(widget, "drawings_of", return_value=[]), mock.patch.object(presenter, "Presenter"):
        (explorer,) = panels_of(source, "en").explorers
    instructions_of(source)(Hand(explorer))
