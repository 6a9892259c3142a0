"""What someone has added to an .xlsx file besides the cells' values, in words for a message."""

import re
from collections.abc import Iterable, Iterator
from xml.etree.ElementTree import Element

# These say nothing of the scheme, and Office or SharePoint add or change them unasked.
_BOOKKEEPING = re.compile(
    r".*/|.*\.rels|\[Content_Types\]\.xml|(docProps|docMetadata|customXml|\[trash\])/.*"
    r"|(xl/)?(webextensions|persons|printerSettings)/.*|xl/(calcChain|metadata)\.xml",
    re.IGNORECASE,
)
_CELLS = re.compile(r"xl/(theme/.*|(workbook|styles|sharedStrings|worksheets/[^/]*)\.xml)")
_PARTS = {
    "comments": "comment",
    "pictures or charts": r"media/|chart|drawings/drawing",
    "macros": "vbaProject",
    "Excel tables": "tables/|pivot",
}
_IN_A_SHEET = {
    "a hyperlink": "hyperlink",
    "a validation rule": "dataValidation",
    "protection": "sheetProtection(?= [^>]*sheet=.(1|true))|protectedRange",
    "conditional formatting": "conditionalFormatting",
    "a filter": "autoFilter",
    "merged cells": "mergeCell",
    "a tab colour": "tabColor",
    "scenarios, views or sparklines": "scenario|customSheetView|sparkline",
    "hidden or grouped lines": '(row|col)(?= [^>]*(hidden="(1|true)|outlineLevel="[1-9]))',
}
_EMPHASES = ("b", "i", "u", "strike")
_BLACK = ("", "000000", "theme 1", "indexed 8", "indexed 64")
# Fill, ink and emphasis of a plain cell, and of the planner's own header and version rows.
_OUR_LOOKS = {("", "", ""), ("1F5C3D", "FFFFFF", "b"), ("", "5B665F", "i")}


def is_bookkeeping(part: str) -> bool:
    return bool(_BOOKKEEPING.fullmatch(part))


def added_parts(names: Iterable[str]) -> list[str]:
    others = "\n".join(n for n in names if not (is_bookkeeping(n) or _CELLS.fullmatch(n)))
    known = [said for said, sign in _PARTS.items() if re.search(sign, others, re.IGNORECASE)]
    if others and not known:
        return ["other things from Excel"]
    return known


def added_to_workbook(workbook: Element) -> Iterator[str]:
    locks = (*workbook.iterfind("{*}workbookProtection"), *workbook.iterfind("{*}fileSharing"))
    if any(value not in ("0", "false") for lock in locks for value in lock.attrib.values()):
        yield "protection"
    names = (each.get("name", "") for each in workbook.iterfind("{*}definedNames/*"))
    if any(not name.startswith("_xl") for name in names):
        yield "named ranges"
    if any(each.get("state", "visible") != "visible" for each in workbook.iterfind("{*}sheets/*")):
        yield "a hidden sheet"


def added_to_sheet(xml: bytes, marked: list[int]) -> Iterator[str]:
    """`marked` is from `marked_styles`."""
    # The cells are nearly all of a large sheet, so most signs are looked for outside them.
    start, end = xml.find(b"sheetData>"), xml.rfind(b"sheetData>")
    around = xml[: max(start, 0)] + xml[max(end, 0) :]
    for said, tag in _IN_A_SHEET.items():
        if re.search(rf"<(\w+:)?({tag})\b".encode(), xml if "row" in tag else around):
            yield said
    styles = "|".join(map(str, marked))
    if styles and re.search(rf' s(tyle)?="({styles})"'.encode(), xml):
        yield "a highlight"


def added_to_text(strings: bytes) -> list[str]:
    """A cell can be coloured or bold in part."""
    is_marked = re.search(rb"<(\w+:)?(b|i|u|strike|color rgb)\b", strings)
    return ["a highlight"] if is_marked else []


def marked_styles(styles: Element) -> list[int]:
    """Those with a colour or an emphasis that the planner does not use in a saved scheme."""
    fonts, fills = (
        {str(at): each for at, each in enumerate(styles.iterfind(f"{{*}}{kind}/*"))}
        for kind in ("fonts", "fills")
    )
    none = Element("")
    looks = (
        (
            _fill(fills.get(each.get("fillId", ""), none)),
            *_ink(fonts.get(each.get("fontId", ""), none)),
        )
        for each in styles.iterfind("{*}cellXfs/*")
    )
    return [at for at, look in enumerate(looks) if look not in _OUR_LOOKS]


def _fill(fill: Element) -> str:
    pattern = fill.find("{*}patternFill")
    if pattern is None:
        return "gradient" * len(fill)
    is_none = pattern.get("patternType", "none") == "none"
    return "" if is_none else _colour(pattern.find("{*}fgColor")) or "pattern"


def _ink(font: Element) -> tuple[str, str]:
    colour = _colour(font.find("{*}color"))
    emphases = (
        name
        for name in _EMPHASES
        for each in font.iterfind(f"{{*}}{name}")
        if each.get("val") not in ("0", "false", "none")
    )
    return "" if colour in _BLACK else colour, " ".join(emphases)


def _colour(colour: Element | None) -> str:
    stated = {} if colour is None else colour.attrib
    ways = (f"{way} {stated[way]}" for way in ("theme", "indexed") if way in stated)
    return stated.get("rgb", "")[-6:].upper() or next(ways, "")
