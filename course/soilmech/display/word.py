"""A report as a Word document: A4, real styles, and equations that can be edited."""

import datetime
import io
import re
from typing import Any

import docx
from docx.enum.style import WD_STYLE_TYPE
from docx.enum.text import WD_ALIGN_PARAGRAPH, WD_TAB_ALIGNMENT, WD_TAB_LEADER
from docx.oxml import parse_xml
from docx.oxml.ns import nsdecls, qn
from docx.shared import Inches, Mm, Pt, RGBColor

from soilmech.display.blocks import Block, Grid, Line, Paragraph, Title, Worked
from soilmech.display.line_breaks import broken
from soilmech.display.notation import SUBSCRIPTED
from soilmech.display.omml import equation_xml
from soilmech.display.report import Contents, Cover, Picture, Report

_FONT = "Times New Roman"
_TEXT_WIDTH_MM = 165
_TALLEST_PICTURE = Mm(220)
_DIGITS_IN_A_ROW = 74
_DEEPEST_HEADING = 4
_LOCALES = {"ru": "ru-RU", "en": "en-GB"}
_NOT_IN_XML = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]")
# Name: (size, bold, space before, space after), in points.
_STYLES = {
    "Normal": (12, False, 0, 6),
    "Heading 1": (16, True, 0, 10),
    "Heading 2": (14, True, 14, 6),
    "Heading 3": (13, True, 12, 4),
    "Heading 4": (12, True, 10, 4),
    "Caption": (11, False, 8, 4),
    "Step": (12, False, 8, 3),
    "Equation": (12, False, 2, 3),
    "Source": (9, False, 0, 4),
    "Table Text": (10, False, 1, 1),
    "Small Table Text": (8, False, 1, 1),
}
# The width of a wide character in each table style, and a cell's margins, in millimetres.
_TABLE_STYLES = {"Table Text": 2.2, "Small Table Text": 1.7}
_CELL_MARGINS_MM = 4
_ROWS_KEPT_TOGETHER = 4


def report_docx(report: Report) -> bytes:
    document = _blank_document(report)
    prose, listed = "Normal", []
    for index, part in enumerate(report.parts):
        match part:
            case Cover():
                _add_cover(document, part)
                prose = _formal_prose(document)
            case Contents(title):
                _add_contents(document, title, listed := report.headings)
            case Title(text, level):
                heading = _paragraph(document, text, f"Heading {min(level, _DEEPEST_HEADING)}")
                heading.paragraph_format.page_break_before = (index > 0 and level == 1) or None
                if part in listed:
                    _add_bookmark(heading, listed.index(part))
            case _:
                _add(document, part, prose)
    stream = io.BytesIO()
    document.save(stream)
    return stream.getvalue()


def _blank_document(report: Report) -> Any:
    document: Any = docx.Document()
    about = document.core_properties
    about.title, about.author, about.comments, about.language = report.title, "", "", _LOCALES[report.lang]
    about.created = about.modified = datetime.datetime.now(datetime.UTC)
    page = document.sections[0]
    page.page_width, page.page_height = Mm(210), Mm(297)
    page.left_margin, page.right_margin, page.top_margin, page.bottom_margin = Mm(30), Mm(15), Mm(20), Mm(20)
    footer = page.footer.paragraphs[0]
    footer.alignment = WD_ALIGN_PARAGRAPH.CENTER
    footer._p.append(parse_xml(f'<w:fldSimple {nsdecls("w")} w:instr="PAGE"><w:r><w:t>1</w:t></w:r></w:fldSimple>'))
    for language in document.styles.element.iter(qn("w:lang")):
        language.set(qn("w:val"), _LOCALES[report.lang])
    for name, look in _STYLES.items():
        _define_style(document.styles, name, *look)
    document.styles["Equation"].paragraph_format.left_indent = Mm(8)
    document.styles["Source"].paragraph_format.left_indent = Mm(8)
    return document


def _define_style(styles: Any, name: str, size: int, bold: bool, before: int, after: int) -> None:
    if name not in styles:
        styles.add_style(name, WD_STYLE_TYPE.PARAGRAPH).base_style = styles["Normal"]
    style = styles[name]
    style.element.get_or_add_rPr().get_or_add_rFonts().attrib.clear()  # A theme's font would win over ours.
    style.font.name, style.font.size, style.font.bold, style.font.italic = _FONT, Pt(size), bold, False
    style.font.color.rgb = RGBColor(0, 0, 0)
    spacing = style.paragraph_format
    spacing.space_before, spacing.space_after, spacing.line_spacing = Pt(before), Pt(after), 1


def _add_cover(document: Any, cover: Cover) -> None:
    """The last line is the page's footer, so that it stays at the foot however long the others are."""
    page = document.sections[0]
    page.different_first_page_header_footer = True
    foot = page.first_page_footer.paragraphs[0]
    foot.text, foot.alignment = _NOT_IN_XML.sub("", cover.foot), WD_ALIGN_PARAGRAPH.CENTER
    for lines, gap in ((cover.head, 0), (cover.name, 55), (cover.signed, 45)):
        for index, line in enumerate(lines):
            paragraph = document.add_paragraph()
            font, look = paragraph.add_run(_NOT_IN_XML.sub("", line)).font, paragraph.paragraph_format
            look.space_before, look.alignment = Mm(0 if index else gap), WD_ALIGN_PARAGRAPH.CENTER
            if lines is cover.name:
                font.size, font.bold = Pt(14 if index else 18), not index
            elif lines is cover.signed:
                look.left_indent, look.alignment = Mm(_TEXT_WIDTH_MM / 2), WD_ALIGN_PARAGRAPH.LEFT


def _formal_prose(document: Any) -> str:
    """The style of a student's paper: justified, indented, and at one and a half lines."""
    look = document.styles["Body Text"].paragraph_format
    look.alignment, look.first_line_indent = WD_ALIGN_PARAGRAPH.JUSTIFY, Mm(12.5)
    look.line_spacing, look.space_before, look.space_after = 1.5, Pt(4), Pt(0)
    return "Body Text"


def _add_contents(document: Any, title: str, headings: list[Title]) -> None:
    """Only an editor knows the pages, so it is asked to fill them in on opening."""
    _paragraph(document, title, "Heading 1").paragraph_format.page_break_before = True
    for number, heading in enumerate(headings):
        entry = _paragraph(document, heading.text + "\t", "Normal")
        entry.paragraph_format.left_indent = Mm(6 * (heading.level - 1))
        entry.paragraph_format.tab_stops.add_tab_stop(Mm(_TEXT_WIDTH_MM), WD_TAB_ALIGNMENT.RIGHT, WD_TAB_LEADER.DOTS)
        field = f'<w:fldSimple {nsdecls("w")} w:dirty="true" w:instr="PAGEREF part{number} \\h"><w:r><w:t/></w:r>'
        entry._p.append(parse_xml(field + "</w:fldSimple>"))


def _add_bookmark(paragraph: Any, number: int) -> None:
    paragraph._p.insert(1, parse_xml(f'<w:bookmarkStart {nsdecls("w")} w:id="{number}" w:name="part{number}"/>'))
    paragraph._p.append(parse_xml(f'<w:bookmarkEnd {nsdecls("w")} w:id="{number}"/>'))


def _add(document: Any, part: Block | Picture, prose: str) -> None:
    match part:
        case Paragraph(text, is_warning):
            _write(document.add_paragraph(style=prose), text, bold=is_warning)
        case Grid():
            _add_grid(document, part)
        case Worked():
            _add_step(document, part)
        case Picture():
            _add_picture(document, part)


def _add_step(document: Any, step: Worked) -> None:
    paragraphs = [_paragraph(document, step.title + ":", "Step")]
    if step.excerpt:
        _add_grid(document, step.excerpt, keep_with_next=True)
    for line in step.lines:
        paragraphs += _add_line(document, line)
    if step.conclusion:
        paragraphs.append(document.add_paragraph(style="Equation"))
        _write(paragraphs[-1], step.conclusion, bold=True)
    if step.source:
        paragraphs.append(_paragraph(document, f"[{step.source}]", "Source"))
    for paragraph in paragraphs[:-1]:
        paragraph.paragraph_format.keep_with_next = True


def _add_line(document: Any, line: Line) -> list[Any]:
    paragraphs = [_paragraph(document, f"{line.label}:", "Equation")] if line.label else []
    for row in broken(" ".join(piece.latex for piece in line.pieces), _DIGITS_IN_A_ROW):
        paragraphs.append(document.add_paragraph(style="Equation"))
        paragraphs[-1]._p.append(parse_xml(equation_xml(row)))
    return paragraphs


def _add_picture(document: Any, picture: Picture) -> None:
    holder = document.add_paragraph()
    holder.paragraph_format.keep_with_next = True
    holder.paragraph_format.space_before = Pt(10)
    width = min(Inches(picture.width_inches * 0.8), Mm(_TEXT_WIDTH_MM))
    shape = holder.add_run().add_picture(io.BytesIO(picture.image), width=width)
    if shape.height > _TALLEST_PICTURE:
        shape.width, shape.height = shape.width * _TALLEST_PICTURE // shape.height, _TALLEST_PICTURE
    shape._inline.docPr.set("descr", picture.caption)
    holder.alignment = _paragraph(document, picture.caption, "Caption").alignment = WD_ALIGN_PARAGRAPH.CENTER


def _add_grid(document: Any, grid: Grid, keep_with_next: bool = False) -> None:
    if grid.caption:
        _paragraph(document, grid.caption, "Caption").paragraph_format.keep_with_next = True
    style, widths = _fit_columns(grid)
    table = document.add_table(0, len(widths), "Table Grid")
    table.autofit = False
    for column, width in zip(table.columns, widths, strict=True):
        column.width = Mm(width)
    style_id = document.styles[style].style_id  # Looking a style up by name for each cell is slow.
    for number, texts in enumerate([grid.header, *grid.rows]):
        row = table.add_row()
        flags = ["cantSplit", "tblHeader"] if number == 0 else ["cantSplit"]
        row._tr.get_or_add_trPr().extend(parse_xml(f"<w:{flag} {nsdecls('w')}/>") for flag in flags)
        for index, (cell, text) in enumerate(zip(row.cells, texts, strict=True)):
            paragraph = cell.paragraphs[0]
            paragraph._p.style = style_id
            paragraph.alignment = WD_ALIGN_PARAGRAPH.CENTER if index else WD_ALIGN_PARAGRAPH.LEFT
            paragraph.paragraph_format.keep_with_next = keep_with_next or number < min(
                len(grid.rows), _ROWS_KEPT_TOGETHER
            )
            _write(paragraph, text, bold=number == 0 or (number - 1, index) in grid.marked)
    # Word joins tables that touch.
    document.add_paragraph(style="Small Table Text").paragraph_format.keep_with_next = keep_with_next


def _fit_columns(grid: Grid) -> tuple[str, list[float]]:
    """The largest table style in which no word is split, and the columns' widths in millimetres."""
    columns = list(zip(grid.header, *grid.rows, strict=True))
    longest_word = [max(len(word) for text in column for word in text.split(" ")) for column in columns]
    longest_text = [max(map(len, column)) for column in columns]
    room = _TEXT_WIDTH_MM - _CELL_MARGINS_MM * len(columns)
    fitting = (style for style, letter in _TABLE_STYLES.items() if sum(longest_word) * letter <= room)
    style = next(fitting, "Small Table Text")
    least, most = (
        [n * _TABLE_STYLES[style] + _CELL_MARGINS_MM for n in sizes] for sizes in (longest_word, longest_text)
    )
    spare = min(1, max(0, _TEXT_WIDTH_MM - sum(least)) / max(sum(most) - sum(least), 1))
    shrink = min(1, _TEXT_WIDTH_MM / sum(least))
    return style, [(low + spare * (high - low)) * shrink for low, high in zip(least, most, strict=True)]


def _paragraph(document: Any, text: str, style: str) -> Any:
    paragraph = document.add_paragraph(style=style)
    _write(paragraph, text)
    return paragraph


def _write(paragraph: Any, text: str, bold: bool = False) -> None:
    """Text with its symbols in italics and their subscripts lowered."""
    for index, piece in enumerate(SUBSCRIPTED.split(_NOT_IN_XML.sub("", text))):
        if piece:
            font = paragraph.add_run(piece).font
            font.bold, font.italic, font.subscript = bold or None, index % 3 == 1 or None, index % 3 == 2 or None
