"""The note's styles, by GOST 2.105."""

from typing import Any

from docx.document import Document
from docx.enum.style import WD_STYLE_TYPE
from docx.enum.text import WD_ALIGN_PARAGRAPH as Align
from docx.enum.text import WD_TAB_ALIGNMENT as Tab
from docx.enum.text import WD_TAB_LEADER
from docx.shared import Mm, Pt, RGBColor

from tmmdraw.assignment.note import Note
from tmmdraw.note.word.parts import element


def define_styles(document: Document, settings: Note) -> None:
    size, width, indent = settings.font_size, settings.text_width, Mm(12.5)

    def style(name: str, points: float, align: Align, bold: bool = False, **layout: Any) -> Any:
        styles = document.styles
        found = (
            styles[name] if name in styles else styles.add_style(name, WD_STYLE_TYPE.PARAGRAPH, name.startswith("toc"))
        )
        for old in (*found.element.xpath("w:rPr"), *found.element.xpath("w:pPr/w:pBdr | w:pPr/w:tabs")):
            old.getparent().remove(old)
        if name != "Normal":
            found.base_style = styles["Normal"]
        found.font.name, found.font.size, found.font.bold, found.font.color.rgb = (
            settings.font,
            Pt(points),
            bold,
            RGBColor(0, 0, 0),
        )
        for key, value in (
            {"alignment": align, "space_before": 0, "space_after": 0, "line_spacing": 1.0} | layout
        ).items():
            setattr(found.paragraph_format, key, value)
        return found

    style("Normal", size, Align.LEFT).element.rPr.append(element('<w:lang w:val="ru-RU"/>'))
    style(
        "Body Text",
        size,
        Align.JUSTIFY,
        first_line_indent=indent,
        line_spacing=settings.line_spacing,
        widow_control=True,
    )
    headed: dict[str, Any] = {"space_after": Pt(12), "keep_with_next": True}
    style("Heading 1", size, Align.LEFT, True, first_line_indent=indent, page_break_before=True, **headed)
    style("Heading 2", size, Align.LEFT, True, first_line_indent=indent, space_before=Pt(14), **headed)
    style("TOC Heading", size, Align.CENTER, True, page_break_before=False, **headed)
    style("Title", size + 4, Align.CENTER, True, space_before=Mm(55), space_after=Pt(12))
    style("Subtitle", size, Align.CENTER, line_spacing=1.3)
    style("Caption", size, Align.LEFT, space_before=Pt(6), space_after=Pt(4), keep_with_next=True)
    style("Figure", size, Align.CENTER, space_before=Pt(6), keep_with_next=True)
    style("Figure Caption", size, Align.CENTER, space_before=Pt(4), space_after=Pt(12))
    style("Table Text", size - 2, Align.CENTER, space_before=Pt(1), space_after=Pt(1))
    style("Title Block", 8, Align.CENTER)
    style("Header", size - 2, Align.RIGHT)
    style("Footer", 1, Align.LEFT)
    tabs = style("Formula", size, Align.LEFT, space_before=Pt(4), space_after=Pt(6)).paragraph_format.tab_stops
    tabs.add_tab_stop(Mm(width / 2 - 5), Tab.CENTER)
    tabs.add_tab_stop(Mm(width), Tab.RIGHT)
    for level in (1, 2):
        entry = style(f"toc {level}", size, Align.LEFT, left_indent=Mm(6 * (level - 1)), space_after=Pt(2))
        entry.paragraph_format.tab_stops.add_tab_stop(Mm(width), Tab.RIGHT, WD_TAB_LEADER.DOTS)
