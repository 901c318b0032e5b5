"""Ordinary accidents that befall a notebook. None of them may change its mark."""

import copy
import random

from support.classes import cell_of, new_cell


def _source(cell):
    return "".join(cell["source"])


def _is_locked(cell):
    return not cell["metadata"].get("nbgrader", {}).get("solution")


def another_kernel(notebook):
    notebook["metadata"]["kernelspec"] = {"name": "conda-env-mine", "display_name": "mine", "language": "python"}


def duplicated_cells(notebook):
    notebook["cells"] = [copy.deepcopy(cell) for cell in notebook["cells"] for _ in range(2)]


def half_filled_copy(notebook):
    cell = cell_of(notebook, "task2-answer")
    notebook["cells"].insert(notebook["cells"].index(cell) + 1, cell | {"source": "task2.e = task2.density = ..."})


def deleted_locked_cells(notebook):
    notebook["cells"] = [cell for cell in notebook["cells"] if not _is_locked(cell)]


def shuffled_cells(notebook):
    random.Random(1).shuffle(notebook["cells"])


def added_cells(notebook):
    extras = ("1 / 0", "this is not Python", "import pandas", "!pip install soilmech", "task1 = hw.task('task1')")
    for index, source in enumerate(extras):
        notebook["cells"].insert(3 * index, new_cell(source))
    notebook["cells"].append(new_cell("my notes", "raw"))


def split_answers(notebook):
    cell = cell_of(notebook, "task2-answer")
    first, _, rest = _source(cell).strip().rpartition("\n")
    cell["source"] = first
    notebook["cells"].insert(notebook["cells"].index(cell) + 1, new_cell(rest))


def answers_in_a_locked_cell(notebook):
    answers, check = cell_of(notebook, "task2-answer"), cell_of(notebook, "task2")
    check["source"], answers["source"] = f"{_source(answers)}\n{_source(check)}", ""


def changed_cell_types(notebook):
    cell_of(notebook, "task1-answer")["cell_type"] = "markdown"
    cell_of(notebook, "conclusion")["cell_type"] = "code"


def widget_state(notebook):
    notebook["metadata"]["widgets"] = {"application/vnd.jupyter.widget-state+json": {"a1": {"model_name": "Slider"}}}
    view = {"application/vnd.jupyter.widget-view+json": {"model_id": "a1"}}
    cell_of(notebook, "task1-answer")["outputs"] = [{"output_type": "display_data", "data": view}]


def warnings(notebook):
    cell = cell_of(notebook, "task1-answer")
    cell["source"] = f"import sys, warnings\nwarnings.warn('old')\nprint('oops', file=sys.stderr)\n{_source(cell)}"


def crash_after_answers(notebook):
    for name, fault in (("task1-answer", "import os; os._exit(1)"), ("task3-answer", "undefined_name")):
        cell_of(notebook, name)["source"] = f"{_source(cell_of(notebook, name))}\n{fault}"


def windows_line_ends(notebook):
    for cell in notebook["cells"]:
        cell["source"] = _source(cell).replace("\n", "\r\n")


def stripped_metadata(notebook):
    notebook["metadata"] = {}
    for cell in notebook["cells"]:
        cell["metadata"] = {}
        cell.pop("id", None)


def stripped_and_reversed(notebook):
    stripped_metadata(notebook)
    code = [cell for cell in notebook["cells"] if cell["cell_type"] == "code"]
    notebook["cells"] = code[::-1] + [cell for cell in notebook["cells"] if cell not in code]


def _through_helpers(notebook):
    """Each of three tasks gets its answers from a cell above it, all under the same variable name."""
    for task in ("task2", "task3", "task4"):
        cell = cell_of(notebook, f"{task}-answer")
        notebook["cells"].insert(notebook["cells"].index(cell), new_cell(f"lines = {_source(cell)!r}"))
        cell["source"] = f"exec(get_ipython().transform_cell(lines))  # {task}"


def dragged_among_helper_cells(notebook):
    _through_helpers(notebook)
    dragged = notebook["cells"].pop(notebook["cells"].index(cell_of(notebook, "task1-answer")))
    notebook["cells"].insert(notebook["cells"].index(cell_of(notebook, "task4-show")) + 1, dragged)


def a_pasted_copy_used_as_a_helper(notebook):
    _through_helpers(notebook)
    helper = notebook["cells"][notebook["cells"].index(cell_of(notebook, "task4-answer")) - 1]
    helper["metadata"] = cell_of(notebook, "task1-answer")["metadata"]


def helpers_in_reverse(notebook):
    cell = cell_of(notebook, "task1-answer")
    cell["source"] = f"third\n{_source(cell)}"
    notebook["cells"] += [new_cell(source) for source in ("third = second", "second = first", "first = 1")]


def practice_under_a_tasks_name(notebook):
    start = ("from soilmech.homework import practice", "task2 = practice('hw1', 2)")
    tried = [new_cell(source) for source in (*start, "task2.e = 0.111\ntask2.density = 'loose'\ntask2.check()")]
    index = notebook["cells"].index(cell_of(notebook, "task2-answer"))
    notebook["cells"][index:index] = copy.deepcopy(tried)
    notebook["cells"] += tried


def old_format(notebook):
    notebook["nbformat_minor"] = 0
    for cell in notebook["cells"]:
        cell["source"] = _source(cell).splitlines(keepends=True)
        cell.pop("id", None)


def magics_and_plots(notebook):
    start = "%matplotlib inline\n%pip install soilmech\nimport matplotlib.pyplot as plt\nplt.plot([1, 2])\nplt.show()"
    for name, first in (("task1-answer", start), ("task2-answer", "%%time"), ("task3-answer", "print('x' * 10**7)")):
        cell_of(notebook, name)["source"] = f"{first}\n{_source(cell_of(notebook, name))}"
    notebook["cells"].insert(3, new_cell("name = input()\nimport sys\nsys.exit()"))


def stripped_and_shuffled_with_doubles(notebook):
    duplicated_cells(notebook)
    stripped_metadata(notebook)
    shuffled_cells(notebook)


DAMAGE = [
    dragged_among_helper_cells,
    a_pasted_copy_used_as_a_helper,
    helpers_in_reverse,
    practice_under_a_tasks_name,
    old_format,
    magics_and_plots,
    another_kernel,
    duplicated_cells,
    half_filled_copy,
    deleted_locked_cells,
    shuffled_cells,
    added_cells,
    split_answers,
    answers_in_a_locked_cell,
    changed_cell_types,
    widget_state,
    warnings,
    crash_after_answers,
    windows_line_ends,
    stripped_metadata,
    stripped_and_reversed,
]
