"""Page numbers; or frames, with the title blocks 2 and 2а of GOST 2.104."""

from typing import Any

from docx.enum.table import WD_CELL_VERTICAL_ALIGNMENT, WD_ROW_HEIGHT_RULE
from docx.section import Section
from docx.shared import Mm, Pt

from tmmdraw.assignment.model import Project
from tmmdraw.note.word.parts import TWIPS, element, field

_CHANGES = ("Изм.", "Лист", "№ докум.", "Подп.", "Дата")
_BOX = "position:absolute;margin-left:20mm;margin-top:5mm;width:185mm;height:287mm;z-index:-1;"
_ON_PAGE = "mso-position-horizontal-relative:page;mso-position-vertical-relative:page"
Cells = dict[tuple[int, int, int, int], tuple[str, float]]  # first and last row and column: the text and its size


def number_pages(section: Section) -> None:
    section.header.is_linked_to_previous = False
    field(section.header.paragraphs[0], "PAGE", "2")


def frame_pages(section: Section, project: Project, left_margin: float) -> None:
    section.different_first_page_header_footer, section.footer_distance = True, Mm(4.6)
    for header in (section.first_page_header, section.header):
        header.is_linked_to_previous = False
        frame = f'<w:pict><v:rect style="{_BOX}{_ON_PAGE}" filled="f" strokeweight="1.5pt"/></w:pict>'
        header.paragraphs[0].add_run()._r.append(element(frame))
    changes: Cells = {(2, 2, column, column): (words, 8) for column, words in enumerate(_CHANGES)}
    first = changes | {(0, 2, 5, 8): (project.code, 14), (3, 7, 5, 5): (project.title + "\nПояснительная записка", 9)}
    roles = {
        "Разраб.": project.student,
        "Пров.": project.teacher,
        "": "",
        "Н. контр.": project.norm_control,
        "Утв.": project.approver,
    }
    for row, (role, name) in enumerate(roles.items(), 3):
        first |= {(row, row, 0, 1): (role, 8), (row, row, 2, 2): (name.partition(" ")[0], 8)}
    for column, (head, value) in enumerate((("Лит.", project.letter), ("Лист", "PAGE"), ("Листов", "NUMPAGES")), 6):
        first |= {(3, 3, column, column): (head, 8), (4, 4, column, column): (value, 8)}
    first[5, 7, 6, 8] = "\n".join(filter(None, (project.organisation, project.group))), 8
    later = changes | {(0, 2, 5, 5): (project.code, 14), (0, 0, 6, 6): ("Лист", 8), (1, 2, 6, 6): ("PAGE", 10)}
    _title_block(section.first_page_footer, (7, 10, 23, 15, 10, 70, 15, 15, 20), 8, first, left_margin)
    _title_block(section.footer, (7, 10, 23, 15, 10, 110, 10), 3, later, left_margin)


def _title_block(footer: Any, widths: tuple[int, ...], rows: int, cells: Cells, left_margin: float) -> None:
    footer.is_linked_to_previous = False
    table = footer.add_table(rows, len(widths), Mm(185))
    table.style, table.autofit = "Table Grid", False
    layout = table._tbl.tblPr.xpath("w:tblLayout")[0]
    layout.addprevious(element(f'<w:tblInd w:w="{round((20 - left_margin) * TWIPS)}" w:type="dxa"/>'))
    layout.addnext(
        element('<w:tblCellMar><w:left w:w="0" w:type="dxa"/><w:right w:w="0" w:type="dxa"/></w:tblCellMar>')
    )
    for column, width in zip(table.columns, widths, strict=True):
        column.width = Mm(width)
    for row in table.rows:
        row.height, row.height_rule = Mm(5), WD_ROW_HEIGHT_RULE.EXACTLY
        for cell, width in zip(row.cells, widths, strict=True):
            cell.width, cell.paragraphs[0].style = Mm(width), "Title Block"
    for (top, bottom, left, right), (text, size) in cells.items():
        cell = table.cell(top, left).merge(table.cell(bottom, right))
        cell.vertical_alignment, paragraph = WD_CELL_VERTICAL_ALIGNMENT.CENTER, cell.paragraphs[0]
        if text in ("PAGE", "NUMPAGES") and left > 5:
            field(paragraph, text, "2")
        else:
            paragraph.add_run(text.strip()).font.size = Pt(size)
    footer.paragraphs[0].paragraph_format.space_after = Mm(3)
    footer.add_paragraph(style="Footer")
