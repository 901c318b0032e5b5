"""`soilmech classify`: the name of each sample in a laboratory table."""

import argparse
import json
import sys
from pathlib import Path
from typing import TYPE_CHECKING

from soilmech.console import BAD_INPUT, Program
from soilmech.text import Lang, Text

if TYPE_CHECKING:
    from soilmech.files.samples import Sample

_SHOWN_INDICES = ("rho_d", "e", "S_r", "I_p", "I_L", "C_u", "R_0", "E")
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


def run(arguments: argparse.Namespace) -> int:
    from soilmech.files.samples import SampleTable

    lang: Lang = arguments.lang
    table = SampleTable(arguments.table)
    for notice in table.notices:
        print(notice(lang), file=sys.stderr)
    count = bad = 0
    for sample in table.classified():
        count += 1
        if sample.error:
            bad += 1
            print(sample.about(sample.error)(lang), file=sys.stderr)
        if arguments.json:
            print(_as_json(sample, lang))
        elif not sample.error:
            print(_as_text(sample, lang))
    if bad:
        print(_SUMMARY.format(bad=bad, count=count)(lang), file=sys.stderr)
    return BAD_INPUT if bad else 0


def _as_json(sample: "Sample", lang: Lang) -> str:
    line: dict[str, object] = {"name": sample.name, "results": {key: step.value for key, step in sample.steps.items()}}
    if sample.error:
        line["error"] = sample.about(sample.error)(lang)
    if sample.soil_name:
        line["full_name"] = sample.soil_name(lang)
    if sample.warnings:
        line["warnings"] = [warning(lang) for warning in sample.warnings]
    return json.dumps(line, allow_nan=False)


def _as_text(sample: "Sample", lang: Lang) -> str:
    from soilmech.steps import Quantity

    indices = [
        f"{step.subject.symbol} = {step.subject.write(float(step.value))(lang)}"
        for step in map(sample.steps.get, _SHOWN_INDICES)
        if step and isinstance(step.subject, Quantity)
    ]
    name = sample.soil_name(lang) if sample.soil_name else ""
    lines = [f"{sample.name}: {name}", "; ".join(indices), *(f"! {warning(lang)}" for warning in sample.warnings)]
    return "\n    ".join(filter(None, lines))
