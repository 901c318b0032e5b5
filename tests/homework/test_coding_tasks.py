"""Functions as students write them: rounding as they go, nearly right, or learnt by heart."""

import math
from itertools import pairwise
from math import radians, tan

import pytest

from soilmech.homework import Coding, find_homework, practice
from soilmech.homework.notebooks import self_check
from soilmech.workbook.answer_data import outputs

r = round


def voids(gamma_s, gamma, w):
    return r(gamma_s / gamma * (1 + w) - 1, 3)


def voids_by_dry_weight(gamma_s, gamma, w):
    return r(gamma_s / r(gamma / (1 + w), 2) - 1, 3)


def phases(void_ratio):
    def n(*x):
        return r(void_ratio(*x) / (1 + void_ratio(*x)), 3)

    def S_r(s, g, w):
        return r(w * s / (10 * void_ratio(s, g, w)), 3)

    return [
        n,
        lambda s, g, w: r(r(g / (1 + w), 2) + 10 * n(s, g, w), 2),
        lambda s, g, w: r(10 * void_ratio(s, g, w) / s, 3),
        lambda s, g, w: r((s - 10) / (1 + void_ratio(s, g, w)), 2),
        lambda *x: r(n(*x) * (1 - S_r(*x)), 3),
        S_r,
    ]


def k_h(k_h0, a_f):
    return r(min(k_h0 + 0.1 * min(max(r(a_f, 2) - 0.5, 0), 1), 1), 2)


def edge_pressure(digits):
    def p_max(N, M, b, l):
        e = r(M / N, digits)
        return r(r(N / (b * l), 1) * (1 + 6 * e / l) if e <= l / 6 else 2 * N / (b * r(3 * (l / 2 - e), 2)), 1)

    return p_max


def circle(p_0, b, E, n):
    stress = [r(p_0 * r(1 - (0.4 * i / math.hypot(1, 0.4 * i)) ** 3, 3), 1) for i in range(int(n) + 1)]
    return r(sum(r(0.08 * r((stress[i] + stress[i + 1]) / 2, 1) * r(0.2 * b, 2) / E, 3) for i in range(int(n))), 2)


def crossing(z_1, z_2, zp_1, zp_2, zg_1, zg_2):
    above, below = zp_1 - r(0.2 * zg_1, 1), r(0.2 * zg_2, 1) - zp_2
    return r(z_1 + (z_2 - z_1) * r(above / (above + below), 2), 2)


def between(x, points):
    (x_1, y_1), (x_2, y_2) = next(pair for pair in pairwise(points) if x <= pair[1][0])
    return y_1 + (x - x_1) / (x_2 - x_1) * (y_2 - y_1)


def resistance(*rows):
    return lambda e, I_L: r(between(e, [(at, r(firm + I_L * (soft - firm))) for at, firm, soft in rows]))


def modulus(beta, *factors):
    return lambda e, m_0: r(r(between(e, factors), 2) * r(beta / r(m_0 / (1 + e), 4), 2), 1)


# Each intermediate value is kept to the digits that the homework asks for, or that the books keep.
ROUNDING = {
    "hw1": [*enumerate(phases(voids)), *enumerate(phases(voids_by_dry_weight))],
    "hw3": [
        (0, lambda d_fn, k_h0, a_f: r(k_h(k_h0, a_f) * d_fn, 2)),
        (1, lambda d_f, I_L, d_w: r(d_f / 2, 2) if I_L < 0.25 and d_w > r(d_f + 2, 2) else d_f),
        (2, lambda d_f, I_L, d_w, d_str: d_str if I_L < 0 and d_w > r(d_f + 2, 2) else max(d_f, d_str)),
        (3, lambda d_fn, d_w, d_str: d_str if d_w > r(1.1 * d_fn, 2) + 2 else max(r(1.1 * d_fn, 2), d_str)),
        (4, lambda *months: r(0.23 * r(r(-sum(t for t in months if t < 0), 1) ** 0.5, 2), 2)),
        (5, lambda k_h0, b, b_w: k_h(k_h0, (b - b_w) / 2)),
    ],
    "hw4": [
        (0, lambda phi: r(1 + 3.142 / (r(1 / tan(radians(phi)), 3) + r(radians(phi), 3) - 1.571), 2)),
        (1, edge_pressure(3)),
        (1, edge_pressure(2)),
        (2, lambda h_b, B: r(min(h_b, 2), 2) * (B <= 20)),
        (
            3,
            lambda gamma, d, q, phi: r(
                gamma * r(d + r(q / gamma, 2), 2) * r(r(tan(radians(45 - phi / 2)), 3) ** 2, 3), 1
            ),
        ),
        (4, lambda A, b, l: r(r((A + r((l - b) / 2, 2) ** 2) ** 0.5, 2) + (l - b) / 2, 2)),
        (5, lambda N, b, l, R: r((1.2 * R - r(N / r(b * l, 2), 1)) * r(b * l**2 / 6, 2), 1)),
    ],
    "hw5": [
        (0, lambda z, d_w, gamma, gamma_sb: r(gamma * min(z, d_w), 1) + r(gamma_sb * max(z - d_w, 0), 1)),
        (1, lambda z, h, gamma_sb, gamma: r(gamma_sb * min(z, h), 1) + (z > h) * (10 * h + r(gamma * (z - h), 1))),
        (2, lambda zp, zg, h, E: r(0.08 * h * max(zp - zg, 0) / E, 3) + r(0.08 * h * min(zp, zg) / (5 * E), 3)),
        (3, circle),
        (4, crossing),
    ],
    "hw6": [
        (0, resistance((0.5, 300, 300), (0.7, 250, 200))),
        (1, resistance((0.5, 300, 250), (0.7, 250, 180), (1, 200, 100))),
        (2, resistance((0.6, 500, 300), (0.8, 300, 200), (1.1, 250, 100))),
        (3, modulus(0.74, (0.45, 4), (0.55, 4), (0.65, 3.5), (0.75, 3))),
        (4, modulus(0.62, (0.45, 5), (0.55, 5), (0.65, 4.5), (0.75, 4))),
        (5, modulus(0.4, (0.65, 6), (0.75, 6), (0.85, 5.5), (0.95, 5), (1.05, 4.5))),
    ],
    "hw8": [
        (0, lambda V, rho_s, e, w: r(V * r(r(rho_s / (1 + e), 2) * (1 + w), 2), 1)),
        (1, lambda m, w, w_new: r(r(r(m / (1 + w), 1) * (1 + w_new), 1) - m, 1)),
        (2, lambda m, w, w_new: r(r(m / (1 + w), 1) * (1 + w_new), 1)),
        (3, lambda wet, dry, tin, rho: r(rho / (1 + r((wet - dry) / (dry - tin), 3)), 2)),
        (4, lambda e_0, h_0, dh, rho_s: r(rho_s / (1 + r(e_0 - r(dh / h_0, 3) * (1 + e_0), 3)), 2)),
        (4, lambda e_0, h_0, dh, rho_s: r(r(rho_s / (1 + e_0), 2) * h_0 / (h_0 - dh), 2)),
    ],
}
NEARLY_RIGHT = [
    ("hw1", 3, lambda s, g, w: (s - 10) / (s / g)),
    ("hw1", 5, lambda s, g, w: w * s / (9.81 * voids(s, g, w))),
    ("hw3", 0, lambda d_fn, k_h0, a_f: (k_h0 + 0.1 * min(max(a_f - 0.5, 0), 1)) * d_fn),
    ("hw3", 5, lambda k_h0, b, b_w: min(k_h0 + 0.1 * min(max(b - b_w - 0.5, 0), 1), 1)),
    ("hw4", 1, lambda N, M, b, l: N / (b * l) + 6 * M / (b * l**2)),
    ("hw6", 5, modulus(0.43, (0.65, 6), (0.75, 6), (1.05, 4.5))),
    ("hw8", 0, lambda V, rho_s, e, w: V * rho_s / (1 + e) / (1 - w)),
    ("hw8", 1, lambda m, w, w_new: m * (w_new - w)),
    ("hw8", 4, lambda e_0, h_0, dh, rho_s: rho_s / (1 + e_0) * (1 + dh / h_0)),
]


def coding_task(homework):
    return next(task for task in find_homework(homework).tasks if isinstance(task, Coding))


def mark(case, function):
    return case.mark({"f": outputs(function, case.names, case.rows)}).answers["f"]


def at_home_and_graded(homework, routine, function, number):
    case = coding_task(homework).case({"routine": routine}, number)
    return mark(case.for_self_check(), function).verdict, mark(case, function).verdict


@pytest.mark.parametrize("homework", ROUNDING)
def test_a_function_that_rounds_its_steps_gets_full_marks(homework):
    assert {routine for routine, _ in ROUNDING[homework]} == set(range(len(coding_task(homework).routines)))
    failed = {
        routine
        for routine, function in ROUNDING[homework]
        for number in range(4)
        if at_home_and_graded(homework, routine, function, number) != ("correct", "correct")
    }
    assert failed == set()


@pytest.mark.parametrize(("homework", "routine", "function"), NEARLY_RIGHT)
def test_a_nearly_right_formula_does_not_pass_for_rounding(homework, routine, function):
    assert {at_home_and_graded(homework, routine, function, number) for number in range(3)} == {("wrong", "wrong")}


def test_what_passes_the_self_check_passes_the_grader():
    """This function fails for two widths of basement, which the self-check may happen not to try."""

    def d_b(h_b, B):
        return 1 / 0 if B == 7 else 5 if B == 25 else min(h_b, 2) * (B <= 20)

    verdicts = [at_home_and_graded("hw4", 2, d_b, number) for number in range(150)]
    assert {graded for at_home, graded in verdicts if at_home == "correct"} == {"correct"}


@pytest.mark.parametrize("homework", ROUNDING)
def test_a_table_of_the_self_checks_outputs_does_not_pass_the_grader(homework):
    for routine in range(len(coding_task(homework).routines)):
        case = coding_task(homework).case({"routine": routine}, 0)
        at_home = case.for_self_check()
        learnt = {tuple(row): at_home.key()["f"](*row) for row in at_home.rows}
        commonest = max(learnt.values(), key=list(learnt.values()).count)

        def look_up(*row, learnt=learnt, commonest=commonest):
            return learnt.get(row, commonest)

        assert (mark(at_home, look_up).verdict, mark(case, look_up).verdict) == ("correct", "wrong")


def test_outputs_stored_without_those_of_the_self_check_keep_their_mark():
    case = coding_task("hw8").case({"routine": 1}, 0)
    stored = outputs(case.key()["f"], case.names, case.rows[:40])
    assert case.mark({"f": stored}).score == 1


@pytest.mark.parametrize(
    ("function", "advice"),
    [
        (lambda m, w, w_new: print(m), "`return ...` in place of `print"),
        (lambda m, w, w_new: m ^ 2, "two stars"),
        (lambda m, w, w_new: m * (w_new - w) / (1 + w) if m > 500 else None, "returns nothing for `m = "),
        (eval("lambda m, w, w_new: m * w_nеw"), "Cyrillic letters"),
    ],
)
def test_a_slip_in_a_function_is_explained(function, advice):
    assert advice in mark(coding_task("hw8").case({"routine": 1}, 0), function).reason.en


@pytest.mark.parametrize("homework", ROUNDING)
def test_a_practice_solution_answers_the_practice_sheet_alone(homework, monkeypatch):
    pages = []
    monkeypatch.setattr(self_check, "display_html", pages.append)
    task = coding_task(homework)
    practice(homework, int(task.number), number=1).solution()
    assert "\ntask.f = " in pages[-1]
    assert task.id not in pages[-1]
