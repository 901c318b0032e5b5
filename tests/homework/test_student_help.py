import pytest

from soilmech.homework import find_homework, homeworks, variant
from soilmech.homework.notebooks.lesson_link import lesson_link
from soilmech.resources import lessons_folder
from soilmech.workbook.answer_data import outputs


@pytest.mark.parametrize(("folder", "way_up"), [(".", ""), ("assignments/ru/hw1", "../../../")])
def test_the_link_finds_the_lesson_from_anywhere_in_the_course(tmp_path, folder, way_up):
    (tmp_path / "course/ru").mkdir(parents=True)
    (tmp_path / "course/ru/practice-02-sand-density.ipynb").touch()
    link = lesson_link("practice-02", "ru", tmp_path / folder)
    assert f'href="{way_up}course/ru/practice-02-sand-density.ipynb"' in link
    assert lesson_link("practice-03", "ru", tmp_path / folder) == ""
    assert lesson_link("", "ru", tmp_path / folder) == ""


def test_every_task_names_one_lesson():
    for task in (task for homework in homeworks().values() if not homework.source for task in homework.tasks):
        assert len(list(lessons_folder("ru").glob(f"{task.lesson}*.ipynb"))) == 1, task.title.en


def test_a_function_may_take_the_statements_names_in_another_order():
    assert outputs(lambda b, N: N / b, ["N", "b"], [[6, 2]]) == {"outputs": [3]}
    assert outputs(lambda load, width: load / width, ["N", "b"], [[6, 2]]) == {"outputs": [3]}


def test_feedback_on_a_function_names_inputs_for_which_it_fails():
    case = variant(find_homework("hw1"), "seed", "student").cases["task10"].for_self_check()
    results = outputs(case.key()["f"], case.names, case.rows)
    results["outputs"][7] = -1.0
    reason = case.mark({"f": results}).answers["f"].reason.en
    assert "gamma_s = {:g}, gamma = {:g}, w = {:g}".format(*case.rows[7]) in reason
