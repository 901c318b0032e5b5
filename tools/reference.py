"""Write the pages that come from the declarations: `python -m tools.reference`."""

from collections.abc import Iterator, Mapping
from dataclasses import fields, is_dataclass
from pathlib import Path
from types import ModuleType
from typing import Any

from soilmech.discovery import import_all
from soilmech.display import notation, printer
from soilmech.display.blocks import Block, Grid, Paragraph
from soilmech.display.grids import heading
from soilmech.display.printed_results import book_blocks
from soilmech.problems import find_problem
from soilmech.problems.examples import example_names, load_example
from soilmech.steps import Formula, Scale, Source, Table
from soilmech.storage import write_whole
from soilmech.text import LANGUAGES, Lang, Text
from tools.bilingual import ROOT
from tools.lessons import SOURCES

Declaration = Formula | Table | Scale[Any]

_GENERATED = "<!-- Written by `python -m tools.reference`. -->"
_REFERENCE = """\
# Formulas and tables

Every formula, table and classification scale that the solver uses, with its source. The numbers of the tables are in
[`norms/data`](../course/soilmech/norms/data); in a notebook, `soilmech.show_table` prints the one that a step used.

**Nothing here was checked against an original norm.** The status says what was done instead:

| Status | Meaning |
|---|---|
| printed in the source | Taken from the named book; the two GOSTs as the laboratory manual reprints them |
| follows from the definition | Geometry, statics or algebra |
| two transcriptions of the norm agree | The Ukrainian ДБН В.2.1-10-2009 and a transcription of SP 22.13330 |
| from one transcription of the norm | One such source; the solution says so beside the step |
| not confirmed by a source | Recalled or reconstructed; the solution says so beside the step |
"""
_LEFT_OUT = Path(__file__).with_name("reference_left_out.md")
_ERRATA = Text(
    "# Ошибки и пробелы в книгах\n\n"
    "Курс считает по исходным данным примера, а не подгоняет ответ под книгу. Ниже собраны все примеры, в которых "
    "результат или условие требуют оговорки. Столбец «По расчёту» вычислен программой.\n",
    "# Where the books are wrong or silent\n\n"
    "The course computes from an example's data and never bends a result to match the book. These are the examples "
    "whose result or statement needs a remark. The column “Computed” comes from the solver.\n",
)
_TABLES = Text(
    "## Таблицы и формулы\n\n"
    "- m<sub>k</sub> для суглинка при e = 0,45 и 0,55 в учебнике равен 5, а в практикуме УлГТУ — 4. Курс берёт 5.\n"
    "- В формуле (3.5) учебника вместо знака умножения напечатан минус.\n"
    "- Последняя ячейка таблицы k<sub>g</sub> напечатана как 0,77, хотя по ходу таблицы ожидается 0,57. Курс оставляет "
    "её и предупреждает, когда она идёт в расчёт.\n"
    "- В лабораторном практикуме неверен перевод единиц коэффициента фильтрации: 1 см/с — это 864 м/сут.\n"
    "- Там же, в выдержке из ГОСТ 5180, в формуле (7) нужно 1 + 0,01w, а в формуле (11) — 1 + 0,01w<sub>g</sub>.\n",
    "## Tables and formulas\n\n"
    "- m<sub>k</sub> for loam at e = 0.45 and 0.55 is 5 in the textbook and 4 in the practice book. "
    "The course takes 5.\n"
    "- The textbook's formula (3.5) prints a minus for a product.\n"
    "- The last cell of the k<sub>g</sub> table is printed 0.77 where the trend gives 0.57. The course keeps it, and "
    "warns when it is used.\n"
    "- The laboratory manual converts permeability wrongly: 1 cm/s is 864 m/day.\n"
    "- In its extract of GOST 5180, formula (7) needs 1 + 0.01w, and formula (11) 1 + 0.01w<sub>g</sub>.\n",
)
_KINDS = {
    "practice": Text("Пьянков, Азизов: пример {number}", "Pyankov & Azizov, example {number}"),
    "textbook": Text("Полищук, Чернявский: пример {number}", "Polishchuk & Chernyavsky, example {number}"),
    "lab": Text("Лабораторная работа {number}", "Laboratory work {number}"),
}


def pages() -> dict[Path, str]:
    written = {ROOT / "docs" / "reference.md": _reference()}
    for lang in LANGUAGES:
        written[ROOT / "docs" / ("ru" if lang == "ru" else "") / "errata.md"] = _errata(lang)
    return {path: f"{_GENERATED}\n{text}" for path, text in written.items()}


def _reference() -> str:
    parts, seen = [_REFERENCE], set[int]()
    for module in _defining_first(import_all("soilmech.norms")):
        found = [item for item in _declarations(vars(module)) if id(item) not in seen]
        seen |= set(map(id, found))
        if rows := list(dict.fromkeys(map(_row, found))):
            title = module.__name__.rpartition(".")[2].replace("_", " ").capitalize()
            table = _markdown(["Gives", "How", "Source", "Status"], rows)
            parts.append(f"## {title}\n\n{(module.__doc__ or '').splitlines()[0]}\n\n{table}\n")
    return "\n".join([parts[0], *sorted(parts[1:]), _LEFT_OUT.read_text(encoding="utf-8")])


def _defining_first(modules: tuple[ModuleType, ...]) -> list[ModuleType]:
    """A module comes after those it imports from, so that a declaration is listed where it is made."""
    texts = {module: Path(module.__file__ or "").read_text(encoding="utf-8") for module in modules}

    def depth(module: ModuleType) -> int:
        return max(
            (depth(other) + 1 for other in modules if f"from {other.__name__} import" in texts[module]), default=0
        )

    return sorted(modules, key=depth)


def _declarations(holder: object) -> Iterator[Declaration]:
    if isinstance(holder, Formula | Table | Scale):
        yield holder
    elif isinstance(holder, Mapping):
        for key, item in holder.items():
            if not str(key).startswith("__"):
                yield from _declarations(item)
    elif isinstance(holder, tuple | list):
        for item in holder:
            yield from _declarations(item)
    elif is_dataclass(holder) and not isinstance(holder, type):
        yield from _declarations([getattr(holder, field.name) for field in fields(holder)])


def _row(declared: Declaration) -> tuple[str, ...]:
    if isinstance(declared, Formula):
        result = declared.result
        gives = ", ".join(filter(None, (result.name.capitalised().en, result.unit.label.en)))
        terms = " ".join(term.latex for term in printer.symbolic(declared, "en"))
        latex = f"{notation.symbol(result.symbol).latex} = {terms}".replace("|", r"\vert ")
        return (_escaped(gives), f"$`{latex}`$", *_cited(declared.source))
    if isinstance(declared, Table):
        axes = " and ".join(axis.subject.name.en for axis in (declared.rows, declared.columns) if axis)
        how = f"Table of {heading(declared.result, 'en')} by {axes}"
    else:
        symbol = declared.quantity.symbol
        how = "; ".join(
            f"{declared.category.write(code).en}: {band.describe(symbol).en}" for code, band in declared.bands.items()
        )
    return (_escaped(declared.title.en), _escaped(how), *_cited(declared.source))


def _cited(source: Source) -> tuple[str, str]:
    return _escaped(source.title.en), source.status.value.en


def _errata(lang: Lang) -> str:
    parts = [_ERRATA(lang)]
    for name in sorted(example_names(), key=lambda name: name.startswith("lab")):
        example = load_example(name)
        if example.errata:
            kind, _, number = name.partition("-")
            lesson = next(SOURCES.glob(f"{kind}-{number.split('-')[0]}-*.md")).stem
            link = f"{'../' * (2 if lang == 'ru' else 1)}course/{lang}/{lesson}.ipynb"
            parts.append(f"## {_KINDS[kind].format(number=number.lstrip('0'))(lang)}\n")
            parts.append(f"[{_escaped(find_problem(example.problem).title(lang))}]({link})\n")
            parts += [f"{_block(block)}\n" for block in book_blocks(example, lang, differences_only=True)]
    return "\n".join([*parts, _TABLES(lang)])


def _block(block: Block) -> str:
    if isinstance(block, Grid):
        return _markdown(list(block.header), [tuple(map(_escaped, row)) for row in block.rows])
    if isinstance(block, Paragraph):
        return _escaped(block.text)
    raise TypeError(block)


def _markdown(header: list[str], rows: list[tuple[str, ...]]) -> str:
    return "\n".join("| " + " | ".join(row) + " |" for row in (header, ["---"] * len(header), *rows))


def _escaped(text: str) -> str:
    safe = text.replace("<", "&lt;").replace("|", r"\|").replace("*", r"\*")
    return notation.SUBSCRIPTED.sub(r"\1<sub>\2</sub>", safe)


if __name__ == "__main__":
    for path, text in pages().items():
        write_whole(path, text)
        print(path.relative_to(ROOT))
