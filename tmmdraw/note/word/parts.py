"""Runs, fields and borders in Word's XML."""

import re
from typing import Any

from docx.oxml import parse_xml
from docx.oxml.ns import nsdecls
from docx.text.paragraph import Paragraph

from tmmdraw.drafting.lettering import tokens

TWIPS = 56.693  # in a millimetre
# Spaces before a unit or a dash, round an equals sign, and before the number of a table or a link.
_UNBROKEN = re.compile(
    r"(?<=\d) (?=[%(]|(?:м|мм|Н|кг|рад|МПа|кВт|Дж)\b)| (?=[=–] )|(?<=[HLhb],) (?=мм)|(?<==) "
    r"|(?:(?<=таблице)|(?<=рисунке)|(?<=лист)|(?<=листе)|(?<=звено)|(?<=звена)) (?=\d)"
)


def element(xml: str) -> Any:
    """The first tag gets the namespaces."""
    head, gap, rest = xml.replace(">", " >", 1).replace("/ >", " />", 1).partition(" ")
    return parse_xml(f'{head} {nsdecls("w", "m")} xmlns:v="urn:schemas-microsoft-com:vml"{gap}{rest}')


def write(paragraph: Paragraph, markup: str) -> Paragraph:
    for kind, string in tokens(_UNBROKEN.sub("\xa0", markup)):
        font = paragraph.add_run(string + "\u0304" * (kind == "~")).font
        if kind in ("_", "^"):
            setattr(font, "subscript" if kind == "_" else "superscript", True)
    return paragraph


def field(paragraph: Paragraph, instruction: str, shown: str) -> None:
    for xml in (
        '<w:fldChar w:fldCharType="begin"/>',
        f'<w:instrText xml:space="preserve"> {instruction} </w:instrText>',
        '<w:fldChar w:fldCharType="separate"/>',
        f"<w:t>{shown}</w:t>",
        '<w:fldChar w:fldCharType="end"/>',
    ):
        paragraph.add_run()._r.append(element(xml))
