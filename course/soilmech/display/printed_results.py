"""What the book printed, beside what the solver computes."""

from soilmech.display.blocks import Block, Grid, Paragraph
from soilmech.problems.examples import Example
from soilmech.steps import Quantity, Solution, Step
from soilmech.steps.records import Heading
from soilmech.text import Lang, Text

_HEADER = (Text("Величина", "Quantity"), Text("В книге", "In the book"), Text("По расчёту", "Computed"))
_MOST_ROWS = 14


def book_blocks(example: Example, lang: Lang, *, differences_only: bool = False) -> list[Block]:
    """The comparison and the cause of each difference. A long one lists only the differences."""
    solution = example.solve()
    steps = [solution.steps[key] for key in example.printed]
    explained = {key for erratum in example.errata for key in erratum.keys}
    differing = [step.key for step in steps if step.key in explained or not example.agrees(step)]
    abridged = differences_only or len(steps) > _MOST_ROWS
    listed = [step for step in steps if step.key in differing or not abridged]
    marked = frozenset((i, 1) for i, step in enumerate(listed) if step.key in differing)
    rows = [_row(step, example, _part_name(solution, step, lang), lang) for step in listed]
    blocks: list[Block] = [Grid("", [text(lang) for text in _HEADER], rows, marked)] if rows else []
    blocks += [Paragraph(erratum.cause(lang), is_warning=True) for erratum in example.errata]
    if not differing:
        blocks.append(Paragraph(Text("Результаты совпадают с книгой.", "The results agree with the book.")(lang)))
    elif abridged and not differences_only:
        blocks.append(Paragraph(Text("Остальные значения совпадают.", "The other values agree.")(lang)))
    return blocks


def _part_name(solution: Solution, step: Step, lang: Lang) -> str:
    """A soil element goes by its short name, and any other part by its heading."""
    part = step.key.rpartition(".")[0]
    if part.startswith("EGE"):
        return part.replace("EGE", "ИГЭ") if lang == "ru" else part
    headings = (record for record in solution.records if isinstance(record, Heading))
    return next((heading.title(lang) for heading in headings if heading.key == f"{part}."), part)


def _row(step: Step, example: Example, part: str, lang: Lang) -> list[str]:
    name = (f"{part}: " if part else "") + step.title(lang)
    printed = example.printed[step.key]
    if isinstance(step.subject, Quantity):
        quantity = step.subject
        book, computed = quantity.with_unit(Text.number(float(printed))), quantity.write(float(step.value))
        return [f"{name} {quantity.symbol}", book(lang), computed(lang)]
    return [name, step.subject.write(printed)(lang), step.subject.write(step.value)(lang)]
