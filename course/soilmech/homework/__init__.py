"""Homework: personal variants, marking, and what an author needs to add more. See docs/authoring.md."""

from soilmech.homework.catalogue import Homework, find_homework, homeworks, load_module
from soilmech.homework.marking.additions import alternative, book_digits, free_choice, mistake
from soilmech.homework.marking.marks import Marks
from soilmech.homework.marking.problem_file import mark_problem
from soilmech.homework.notebooks.pages import feedback_html
from soilmech.homework.notebooks.self_check import answer_from_key, practice
from soilmech.homework.tasks.base import Case, Data
from soilmech.homework.tasks.coding import Coding, Routine
from soilmech.homework.tasks.direct import Direct
from soilmech.homework.tasks.inverse import Inverse
from soilmech.homework.tasks.review import Review
from soilmech.homework.variants.draw import Draw, rounded
from soilmech.homework.variants.personal import Variant, canonical_id, variant
from soilmech.problems.deviations import redo
from soilmech.workbook.events import collect
from soilmech.workbook.workbook import DEFAULT_SEED

__all__ = [
    "DEFAULT_SEED",
    "Case",
    "Coding",
    "Data",
    "Direct",
    "Draw",
    "Homework",
    "Inverse",
    "Marks",
    "Review",
    "Routine",
    "Variant",
    "alternative",
    "answer_from_key",
    "book_digits",
    "canonical_id",
    "collect",
    "feedback_html",
    "find_homework",
    "free_choice",
    "homeworks",
    "load_module",
    "mark_problem",
    "mistake",
    "practice",
    "redo",
    "rounded",
    "variant",
]
