"""Write the pages that come from the declarations: `python -m tools.reference`."""

import tomllib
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
_REFERENCE = Text(
    """\
# Формулы и таблицы

Все формулы, таблицы и классификационные шкалы решателя с их источниками. Числа таблиц лежат в
[`norms/data`](../../course/soilmech/norms/data); в блокноте `soilmech.show_table` выводит
таблицу, по которой сделан шаг.

**С подлинниками норм здесь ничего не сверено.** Статус говорит, что сделано вместо этого:

| Статус | Что это значит |
|---|---|
| напечатано в источнике | Взято из названной книги; оба ГОСТа — по перепечатке в лабораторном практикуме |
| следует из определения | Геометрия, статика или алгебра |
| совпадает в двух пересказах нормы | В украинских ДБН В.2.1-10-2009 и в пересказе СП 22.13330 |
| по одному пересказу нормы | Есть лишь один такой источник; в решении это отмечено рядом с шагом |
| не подтверждено источником | Записано по памяти или восстановлено; в решении это отмечено рядом с шагом |
""",
    """\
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
""",
)
_COLUMNS = (Text("Что даёт", "Gives"), Text("Как", "How"), Text("Источник", "Source"), Text("Статус", "Status"))
_TABLE = Text("Таблица {result} ({axes})", "Table of {result} by {axes}")
_RUSSIAN_TITLES = "reference_titles.ru.toml"
_AND = Text(" и ", " and ")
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
    written: dict[Path, str] = {}
    for lang in LANGUAGES:
        folder = ROOT / "docs" / ("ru" if lang == "ru" else "")
        written |= {folder / "reference.md": _reference(lang), folder / "errata.md": _errata(lang)}
    return {path: f"{_GENERATED}\n{text}" for path, text in written.items()}


def _reference(lang: Lang) -> str:
    parts, seen = [_REFERENCE(lang)], set[int]()
    for module in _defining_first(import_all("soilmech.norms")):
        found = [item for item in _declarations(vars(module)) if id(item) not in seen]
        seen |= set(map(id, found))
        if rows := list(dict.fromkeys(_row(item, lang) for item in found)):
            title, summary = _introduction(module, lang)
            table = _markdown([column(lang) for column in _COLUMNS], rows)
            parts.append(f"## {title}\n\n{summary}\n\n{table}\n")
    return "\n".join([parts[0], *sorted(parts[1:]), _beside(f"reference_left_out.{lang}.md")])


def _introduction(module: ModuleType, lang: Lang) -> list[str]:
    name = module.__name__.rpartition(".")[2]
    if lang == "en":
        return [name.replace("_", " ").capitalize(), (module.__doc__ or "").splitlines()[0]]
    titles: dict[str, list[str]] = tomllib.loads(_beside(_RUSSIAN_TITLES))
    if name not in titles:
        raise LookupError(f"Give {module.__name__} a heading in tools/{_RUSSIAN_TITLES}")
    return titles[name]


def _beside(name: str) -> str:
    return Path(__file__).with_name(name).read_text(encoding="utf-8")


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


def _row(declared: Declaration, lang: Lang) -> tuple[str, ...]:
    if isinstance(declared, Formula):
        result = declared.result
        gives = ", ".join(filter(None, (result.name.capitalised()(lang), result.unit.label(lang))))
        terms = " ".join(term.latex for term in printer.symbolic(declared, lang))
        latex = f"{notation.symbol(result.symbol).latex} = {terms}".replace("|", r"\vert ")
        return (_escaped(gives), f"$`{latex}`$", *_cited(declared.source, lang))
    if isinstance(declared, Table):
        axes = _AND(lang).join(axis.subject.name(lang) for axis in (declared.rows, declared.columns) if axis)
        how = _TABLE(lang).format(result=heading(declared.result, lang), axes=axes)
    else:
        symbol = declared.quantity.symbol
        how = "; ".join(
            f"{declared.category.write(code)(lang)}: {band.describe(symbol)(lang)}"
            for code, band in declared.bands.items()
        )
    return (_escaped(declared.title(lang)), _escaped(how), *_cited(declared.source, lang))


def _cited(source: Source, lang: Lang) -> tuple[str, str]:
    return _escaped(source.title(lang)), source.status.value(lang)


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
