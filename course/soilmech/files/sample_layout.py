"""Find the header and the samples in a laboratory table, whichever way it runs."""

import re
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import pairwise

from soilmech.errors import InputError
from soilmech.files.cells import parse_number
from soilmech.files.heading_words import is_title, tells_of_another_state
from soilmech.files.headings import Measured, hints_at_a_property, is_of_known_words, is_unit, read_heading
from soilmech.files.sample_header import NAMING_KEYS, Column, read_header
from soilmech.files.sieve_headings import Sieved
from soilmech.files.tables import Row, Table
from soilmech.text import Text

_LINES_BESIDE_HEADER = 5
_LINES_BEFORE_HEADER = 50
_CELLS_TO_JUDGE_BY = 300
_HEADINGS_AMONG_NUMBERS = 3
_SHARE_OF_CONSECUTIVE = 0.8
_ANY_SYMBOL = re.compile(r"[A-Za-zα-ω][\w,. ]{0,6}")

_NO_HEADINGS = Text(
    "В таблице «{name}» не найдены заголовки. Нужны хотя бы два, например «Образец», «W, %», «WL, %», «Wp, %», "
    "«ρ, г/см3», «ρs» или фракции «0,5-0,25», «<0,05».",
    "No headings were found in the table “{name}”. It needs at least two, such as “Sample”, “w, %”, “wL, %”, "
    "“wp, %”, “rho, g/cm3”, “rho_s” or the fractions “0.5-0.25”, “<0.05”.",
)
_NO_SAMPLES = Text(
    "В таблице «{name}» есть заголовки, но нет образцов.", "The table “{name}” has headings but no samples."
)


@dataclass(frozen=True)
class Layout:
    table: Table
    columns: Sequence[Column]
    records: Sequence[Row]
    is_transposed: bool


def find_layouts(tables: Sequence[Table]) -> list[Layout]:
    """A layout for each sheet that holds samples."""
    headed = [layout for layout in map(_layout, tables) if layout]
    layouts = [layout for layout in headed if any(column.holds_data for column in layout.columns)]
    if not layouts:
        skipped = (one.remark.format(labels=one.label) for each in headed[:1] for one in each.columns if one.remark)
        raise InputError(Text.join(" ", [_NO_HEADINGS.format(name=tables[0].name), *list(skipped)[:3]]))
    if not any(layout.records for layout in layouts):
        raise InputError(_NO_SAMPLES.format(name=tables[0].name))
    return [layout for layout in layouts if layout.records]


def _layout(table: Table) -> Layout | None:
    turned = table.transposed()
    (by_rows, at_row), (by_columns, at_column) = _best_line(table), _best_line(turned)
    if max(by_rows, by_columns) < (False, 2):
        return None
    is_transposed = by_columns > by_rows
    lines, best = (turned.rows, at_column) if is_transposed else (table.rows, at_row)
    first, last = _top_of_header(lines, best), _foot_of_header(lines, best)
    band = lines[first : last + 1]
    repeats = {tuple(cell.raw for cell in line) for line in band}
    records = [line for line in lines[last + 1 :] if any(cell.text for cell in line)]
    # A long form repeats its header, and the numbers of its columns, on each page.
    repeats |= {tuple(cell.raw for cell in line) for line in records[:2] if _only_numbers_the_columns(line)}
    records = [line for line in records if tuple(cell.raw for cell in line) not in repeats]
    return Layout(table, read_header(table, band, records), records, is_transposed)


def _best_line(table: Table) -> tuple[tuple[bool, int], int]:
    """The score and the index of the line that is most like a header."""
    scores = [_score(line) for line in table.rows[:_LINES_BEFORE_HEADER]]
    return max(scores), scores.index(max(scores))


def _score(line: Row) -> tuple[bool, int]:
    """Depths such as 2,0-2,5 and ids such as 1-3 look like fractions, so properties and real sieves count for more."""
    found = {read_heading(text) for text in _texts(line)}
    keys = {meaning.what.key for meaning in found if isinstance(meaning, Measured)}
    sieves = [meaning for meaning in found if isinstance(meaning, Sieved) and meaning.is_standard]
    return len(keys.difference(NAMING_KEYS)) > 1, len(keys) + len(sieves)


def _top_of_header(lines: Sequence[Row], best: int) -> int:
    """Names and groups may stand above the best line, whether they are known or not. A title is not one of them."""
    top = best
    for index in range(best - 1, max(best - _LINES_BESIDE_HEADER, 0) - 1, -1):
        if not (texts := _texts(lines[index])):
            continue
        is_unknown_group = index == top - 1 and _may_head(lines[index], lines[best])
        is_known = _is_header(texts) and (len(texts) > 1 or not lines[index][0].text)
        if not (is_known or is_unknown_group) or (any(map(is_title, texts)) and _score(lines[index])[1] < 2):
            break
        top = index
    return top


def _may_head(line: Row, header: Row) -> bool:
    """A lone text is a title, unless it sounds like a heading or stands over the last column."""
    texts = _texts(line)
    if (line[0].text and header[0].text) or _numbers(texts):
        return False
    last = max(index for index, cell in enumerate(header) if cell.text)
    is_last = bool(line[last].text) and not any(map(str.isdigit, texts[0]))
    return len(texts) > 1 or is_last or hints_at_a_property(texts[0]) or tells_of_another_state(texts[0])


def _foot_of_header(lines: Sequence[Row], best: int) -> int:
    """Below it may come the halves of names, then symbols, units or sieves."""
    foot = best
    for index in range(best + 1, min(best + _LINES_BESIDE_HEADER + 1, len(lines))):
        if texts := _texts(lines[index]):
            is_of_symbols = not lines[index][0].text and all(map(_ANY_SYMBOL.fullmatch, texts))
            if not (_is_header(texts) or is_of_symbols):
                break
            foot = index
    return foot


def _is_header(texts: Sequence[str]) -> bool:
    """A header's line may hold a few numbers, such as the pressures of a test."""
    known = sum(bool(read_heading(text) or is_unit(text) or is_of_known_words(text)) for text in texts)
    return known >= (_HEADINGS_AMONG_NUMBERS if _numbers(texts) else 1) and known * 2 >= _numbers(texts)


def _texts(line: Row) -> list[str]:
    return [cell.text for cell in line[:_CELLS_TO_JUDGE_BY] if not cell.is_missing]


def _numbers(texts: Sequence[str]) -> int:
    return sum(parse_number(text.removesuffix("%")) is not None for text in texts)


def _only_numbers_the_columns(line: Row) -> bool:
    """Russian forms put 1, 2, 3... under the headings, with gaps where columns were taken out."""
    texts = _texts(line)
    if len(texts) < 3 or texts[0] != "1" or not all(text.isdecimal() and len(text) < 4 for text in texts):
        return False
    steps = [int(later) - int(earlier) for earlier, later in pairwise(texts)]
    return min(steps) > 0 and steps.count(1) >= _SHARE_OF_CONSECUTIVE * len(steps)
