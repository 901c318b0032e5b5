import pytest
import sympy

from soilmech.homework import Coding, Direct, Draw, Routine, canonical_id, find_homework, variant
from soilmech.homework.notebooks.master import master, set_seed
from soilmech.homework.variants.personal import case_number
from soilmech.norms import quantities as q
from soilmech.text import Text
from soilmech.workbook.answer_data import outputs

HW1 = find_homework("hw1")
TASKS = {task.id: task for task in HW1.tasks}
WORDS = {"id": "task1", "title": Text.same(""), "statement": Text.same("")}


def verdicts(case, **answers):
    return [mark.verdict for mark in case.mark(answers).answers.values()]


def test_the_random_stream_is_plain_sha256():
    # printf '["a", 1]:1' | sha256sum
    assert Draw("a", 1).integer(0, 2**256 - 1) == 0x2AA65EC610D264B233BBE60E861F2EB4A03569FCF569A0FD5FD08547FF954F82


def test_a_students_variant_is_the_same_for_ever():
    assert [case_number(HW1, task, "ПГС-2026", "Иванов-007") for task in HW1.tasks[:4]] == [782, 604, 286, 455]
    assert variant(HW1, "ПГС-2026", "Иванов-007").cases["task2"].given == {
        "sand": "medium",
        "gamma_s": 26.3,
        "gamma": 18.8,
        "w": 0.243,
    }


def test_ids_that_look_alike_are_one_student_and_leading_zeros_count():
    assert canonical_id(" ПГС–21  ёж") == canonical_id("пгc-21 ЕЖ")
    assert canonical_id("007") != canonical_id("7")


@pytest.mark.parametrize(
    ("gamma", "objection"),
    [(19.0, None), (19.73, "density is too close to a bound")],  # e = 26.6 · 1.15/γ − 1 is 0.610, then 0.5504
)
def test_a_variant_that_rounding_could_flip_is_refused(gamma, objection):
    assert (
        TASKS["task2"].case({"sand": "medium", "gamma_s": 26.6, "gamma": gamma, "w": 0.15}, 0).objection() == objection
    )


def test_a_variant_exactly_on_a_bound_is_refused():
    assert "soil" in TASKS["task4"].case({"w": 0.23, "w_L": 0.28, "w_p": 0.21}, 0).objection()


def test_a_variant_that_hides_a_mistake_is_refused():
    task = Direct(**WORDS, problem="clay-name", generate=dict, ask=["I_L"])
    # I_L = 0.502, so measuring from the wrong limit gives 0.498.
    assert "consistency-index" in task.case({"w": 0.2302, "w_L": 0.28, "w_p": 0.18}, 0).blind_spot()


def test_an_inverse_task_accepts_what_reaches_the_target():
    # e = 0.610, so γ = 26.6 · 1.15/1.610 = 19.0
    case = TASKS["task9"].case({"sand": "medium", "gamma_s": 26.6, "gamma": 19.0, "w": 0.15}, 0)
    assert case.given["e"] == 0.61
    found = [verdicts(case, gamma=answer)[0] for answer in (19.0, "19 000 Н/м³", 19.3, 1.9, "много", None)]
    assert found == ["correct", "correct", "wrong", "mistake", "invalid", "missing"]


def test_a_review_asks_for_the_first_wrong_line_and_its_right_value():
    given = {"gamma_s": 26.8, "gamma": 20.0, "w": 0.24, "w_L": 0.3, "w_p": 0.2}
    case = TASKS["task8"].case({"planted": "void-ratio-without-w", "given": given}, 0)
    assert "0.340" in case.statement_html("en")
    assert verdicts(case, step=5, value="0,662") == ["correct", "correct"]
    assert verdicts(case, step=5, value=0.34) == ["correct", "wrong"]
    assert verdicts(case, step=2, value="глина") == ["wrong", "wrong"]


def sample(draw):
    return {"rho": draw.number(1.6, 2.1, 0.01), "w": draw.number(0.1, 0.3, 0.01)}


RHO, W = sympy.symbols("rho w", positive=True)


@pytest.mark.parametrize(
    ("answer", "verdict"),
    [
        (RHO / (1 + W), "correct"),
        (lambda rho, w: round(rho - rho * w / (1 + w), 2), "correct"),
        (RHO * (1 - W), "wrong"),
        (lambda rho, w: float("nan"), "wrong"),
        (RHO / sympy.Symbol("x"), "invalid"),
        (lambda rho: rho, "invalid"),
        (1.68, "invalid"),
        (..., "missing"),
    ],
)
def test_code_is_judged_by_its_outputs(answer, verdict):
    case = Coding(**WORDS, routines=[Routine(Text.same(""), q.rho_d, "rho/(1 + w)", sample)]).case({"routine": 0}, 0)
    assert verdicts(case, f=outputs(answer, **case.payload("en")["probing"])) == [verdict]


def test_outputs_learnt_at_home_do_not_pass_the_grader():
    case = TASKS["task10"].case({"routine": 0}, 0)
    at_home = case.for_self_check()
    learnt = outputs(at_home.key()["f"], at_home.names, at_home.rows)
    assert (verdicts(at_home, f=learnt), verdicts(case, f=learnt)) == (["correct"], ["wrong"])


def test_any_seed_stays_a_string_in_the_setup_cell():
    notebook = master(HW1, "en")
    for seed in ('a"), evil("\\1', "it's", "ПГС"):
        set_seed(notebook, seed)
        call = next(cell for cell in notebook["cells"] if cell["id"] == "setup")["source"].partition("hw = ")[2]
        assert eval(call, {"Workbook": lambda *_, seed, lang: seed, "student": ""}) == seed
