"""`soilmech classify`: the name of each sample in a laboratory table."""

import argparse
import json
import sys
from pathlib import Path
from typing import TYPE_CHECKING

from soilmech.cli.reports import check_targets, write_target
from soilmech.console import BAD_INPUT, Program
from soilmech.text import Lang, Text

if TYPE_CHECKING:
    from soilmech.files.sample_sheet import Sample

_SHOWN_INDICES = ("rho_d", "e", "S_r", "I_p", "I_L", "C_u", "R_0", "E")
_NORMS = ("SNiP-1983", "SP-2016")
_ORIGIN = {
    "borehole": Text("выработка {}", "borehole {}"),
    "depth": Text("глубина {} м", "depth {} m"),
    "element": Text("ИГЭ {}", "element {}"),
}
_UNNAMED = Text("наименование не установлено", "not named")
_WRITTEN = Text("Таблица записана: {path}", "Table written: {path}")
_SUMMARY = Text("Образцов с ошибками: {bad} из {count}.", "Samples with errors: {bad} of {count}.")


def register(program: Program) -> None:
    summary = Text(
        "Назвать по ГОСТ 25100-2011 каждый образец лабораторной таблицы.",
        "Name each sample of a laboratory table by GOST 25100-2011.",
    )
    parser = program.verb("classify", summary, "soilmech classify samples.xlsx --lang en", run)
    table = Text(
        "файл CSV или xlsx: образец в строке или в столбце", "a CSV or xlsx file: one sample a row, or a column"
    )
    parser.add_argument("table", type=Path, metavar="TABLE", help=table(program.lang))
    as_json = Text("по строке JSON на образец", "one line of JSON a sample")
    parser.add_argument("--json", action="store_true", help=as_json(program.lang))
    sheet = Text("только этот лист книги: название или номер", "only this sheet of a workbook: its title or number")
    parser.add_argument("--sheet", metavar="NAME", help=sheet(program.lang))
    norm = Text("редакция норм для R_0 (SNiP-1983)", "the edition of the norm for R_0 (SNiP-1983)")
    parser.add_argument("--norm", choices=_NORMS, help=norm(program.lang))
    xlsx = Text("записать образцы с наименованиями в книгу Excel", "write the named samples to an Excel workbook")
    parser.add_argument("--xlsx", type=Path, metavar="OUT", help=xlsx(program.lang))
    force = Text("заменить существующий файл OUT", "replace an existing OUT")
    parser.add_argument("--force", action="store_true", help=force(program.lang))


def run(arguments: argparse.Namespace) -> int:
    from soilmech.files.samples import SampleTable

    lang: Lang = arguments.lang
    if arguments.xlsx:
        check_targets([arguments.xlsx], [arguments.table], arguments.force)
    table = SampleTable(arguments.table, arguments.sheet)
    for notice in table.notices:
        print(notice(lang), file=sys.stderr)
    count = bad = 0
    kept = []
    for sample in table.classified(arguments.norm):
        count += 1
        if arguments.xlsx:
            kept.append(sample)
        if sample.error:
            bad += 1
            print(sample.about(sample.error)(lang), file=sys.stderr)
        if arguments.json:
            print(_as_json(sample, lang))
        elif not sample.error and not arguments.xlsx:
            print(_as_text(sample, lang))
    if arguments.xlsx:
        from soilmech.files.classified_workbook import classified_workbook

        write_target(arguments.xlsx, classified_workbook(kept, _SHOWN_INDICES, table.notices, lang))
        print(_WRITTEN.format(path=arguments.xlsx)(lang), file=sys.stderr if arguments.json else sys.stdout)
    if bad:
        print(_SUMMARY.format(bad=bad, count=count)(lang), file=sys.stderr)
    return BAD_INPUT if bad else 0


def _as_json(sample: "Sample", lang: Lang) -> str:
    line: dict[str, object] = {"name": sample.name, "results": {key: step.value for key, step in sample.steps.items()}}
    line |= sample.origin
    if sample.error:
        line["error"] = sample.about(sample.error)(lang)
    if sample.soil_name:
        line["full_name"] = sample.soil_name(lang)
    if sample.warnings:
        line["warnings"] = [warning(lang) for warning in sample.warnings]
    if sample.notes:
        line["notes"] = [note(lang) for note in sample.notes]
    return json.dumps(line, allow_nan=False)


def _as_text(sample: "Sample", lang: Lang) -> str:
    from soilmech.steps import Quantity

    indices = [
        f"{step.subject.symbol} = {step.subject.write(float(step.value))(lang)}"
        for step in map(sample.steps.get, _SHOWN_INDICES)
        if step and isinstance(step.subject, Quantity)
    ]
    known = [(key, text) for key, text in sample.origin.items() if key in _ORIGIN]
    origin = ", ".join(_ORIGIN[key](lang).format(text) for key, text in known if text not in sample.name.split(" / "))
    title = f"{sample.name} ({origin})" if origin else sample.name
    lines = [
        f"{title}: {(sample.soil_name or _UNNAMED)(lang)}",
        "; ".join(indices),
        *(f"! {warning(lang)}" for warning in sample.warnings),
    ]
    return "\n    ".join(filter(None, [*lines, *(note(lang) for note in sample.notes)]))
