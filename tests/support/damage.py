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


DAMAGE = [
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
