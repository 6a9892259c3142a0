"""A workbook being written: its looks, and pages on which a user's text always stays text."""

import io
import textwrap
from collections.abc import Collection, Sequence
from datetime import datetime
from functools import cache, lru_cache
from pathlib import Path
from typing import Any, NamedTuple

from acp_engine.model.stopping import report_progress, stop_if_asked
from acp_engine.notation.addresses import fixed_address, sheet_reference
from acp_engine.notation.number_format import figure
from acp_engine.version import PRODUCT, __version__
from acp_engine.writing.safe_saving import SaveError, write_whole
from acp_engine.writing.workbook.page_fit import Fit, Shown

GREEN = "#1F5C3D"
_A4 = 9
# A row can be only so tall, so a longer paragraph goes on in the next.
_MOST_LETTERS = 1200
_CHART_ROW_PIXELS = 20
# Parts a figure from the next column. LibreOffice leaves an indent out of some rows.
_GAP = "_)_)"
_LOOKS: dict[str, dict[str, Any]] = {
    "title": {"bold": True, "font_size": 16, "font_color": GREEN},
    "heading": {"bold": True, "font_size": 12, "font_color": GREEN},
    "header": {"bold": True, "bg_color": GREEN, "font_color": "#FFFFFF", "text_wrap": True},
    "line": {"bottom": 1, "bottom_color": "#DDE3DF"},
    "subtotal": {"bold": True, "bg_color": "#EAF2EC"},
    "total": {"bold": True, "bg_color": "#CFE3D5", "top": 1},
    "standing": {"bg_color": "#A9D0B4"},
    "optional": {"bg_color": "#DDE8E0", "font_color": GREEN},
    "link": {"font_color": GREEN, "underline": 1, "bold": True},
    "quiet": {"font_color": "#5B665F", "italic": True},
    "warning": {"font_color": "#A33A00", "bold": True},
    "bold": {"bold": True},
    "wrap": {"text_wrap": True},
    "top": {"valign": "top"},
    "left": {"align": "left"},
    "right": {"align": "right", "indent": 1},
    "figure": {"align": "right", "indent": 0},
    "text": {"num_format": "@"},
    **{f"d{n}": {"num_format": "#,##0" + ("." + "0" * n if n else "")} for n in range(10)},
}


class Formula(NamedTuple):
    """A formula with its value, which Protected View and phone previews show without working."""

    text: str
    value: float | str
    is_array: bool = False


Content = str | float | Formula | None


def worded(before: str, number: Formula, decimals: int, after: str = "") -> Formula:
    """A figure inside a few words, which follows edits as the figure does."""
    start, end = ('"{}"'.format(text.replace('"', '""')) for text in (before, after))
    text = f"={start}&FIXED({number.text.removeprefix('=')},{decimals})&{end}"
    return Formula(text, f"{before}{figure(float(number.value), decimals)}{after}")


class _AllDigits(float):
    """A number that is written with all 17 digits, where XlsxWriter would write 16."""

    def __format__(self, _: str) -> str:
        return float.__repr__(self).removesuffix(".0").upper()


class Workbook:
    """An .xlsx file being written, in memory until it is saved."""

    def __init__(self, title: str, warning: str = "") -> None:
        """The warning is printed above every page."""
        import xlsxwriter  # slow to load

        self.warning = warning
        self._buffer = io.BytesIO()
        self.book = xlsxwriter.Workbook(self._buffer, {"in_memory": True})
        self.book.set_properties(
            {"title": title, "comments": f"{PRODUCT} {__version__}", "created": datetime.now()}
        )
        self._formats: dict[str, Any] = {}
        self._pages: list[Page] = []

    def look(self, names: str) -> Any:
        """The format made of some of `_LOOKS`, named with spaces between."""
        if names not in self._formats:
            self._formats[names] = self.book.add_format(_style_of(names))
        return self._formats[names]

    def page(self, name: str, landscape: bool = False) -> "Page":
        self._pages.append(Page(self, name, landscape))
        return self._pages[-1]

    def print_only(self, names: Collection[str]) -> None:
        """Gives every other sheet an empty cell as its print area, until that is cleared."""
        for page in (page for page in self._pages if page.name not in names):
            page.sheet.print_area(page.row + 1, 0, page.row + 1, 0)

    def save(self, path: Path) -> None:
        if path.suffix.lower() != ".xlsx":
            raise SaveError(f"{path.name} was not saved. Give it a name that ends in .xlsx.")
        for done, page in enumerate(self._pages):
            report_progress(done, len(self._pages))
            page.finish()
        self.book.close()
        write_whole(path, self._buffer.getvalue())


class Page:
    """One sheet, filled from the top down. `row` is the next free row.

    Its columns, rows and page breaks are sized for A4 at the end, from what it then holds.
    """

    def __init__(self, workbook: Workbook, name: str, landscape: bool) -> None:
        self.workbook = workbook
        self.name = name
        self.row = 0
        self.fit = Fit(landscape)
        # Whether it is shrunk to one sheet of paper.
        self.is_one_page = False
        # Whatever is typed in these stays text, so that Excel does not make a date of "Oct-15".
        self.text_columns: set[int] = set()
        self._paragraphs: list[tuple[int, str | Formula, str]] = []
        self._charts: list[tuple[int, int, Any, str]] = []
        self.sheet = sheet = workbook.book.add_worksheet(name)
        sheet.set_paper(_A4)
        sheet.set_margins(0.6, 0.6, 0.6, 0.8)
        sheet.set_footer(f"&L&8{PRODUCT} {__version__}&C&8&A&R&8Page &P of &N")
        if workbook.warning:
            # Excel allows a header 255 letters, and takes "&" for an order.
            sheet.set_header(f"&L&B{workbook.warning[:120].replace('&', '&&')}", {"margin": 0.25})
        if landscape:
            sheet.set_landscape()

    def cell(self, row: int, column: int) -> str:
        """A reference that other sheets can use."""
        return f"{sheet_reference(self.name)}!{fixed_address(row, column)}"

    def cells(self, first_row: int, last_row: int, column: int) -> str:
        return f"{self.cell(first_row, column)}:{fixed_address(last_row, column)}"

    def put(self, row: int, column: int, content: Content, look: str = "") -> None:
        """Writes one cell. The page makes no room for it, as it does for a line."""
        style, sheet = self.workbook.look(look), self.sheet
        if content is None or content == "":
            sheet.write_blank(row, column, None, style)
        elif isinstance(content, Formula):
            if content.is_array:
                sheet.write_array_formula(
                    row, column, row, column, content.text, style, content.value
                )
            else:
                sheet.write_formula(row, column, content.text, style, content.value)
        elif not isinstance(content, str):
            sheet.write_number(row, column, _AllDigits(content), style)
        elif content.startswith("<r>") and content.endswith("</r>"):
            # XlsxWriter would take this for its own markup, but escapes it when it comes in parts.
            sheet.write_rich_string(row, column, "<", "r", content[2:], style)
        else:
            sheet.write_string(row, column, content, style)

    def line(
        self, contents: Sequence[Content], looks: Sequence[str] = (), look: str = "line"
    ) -> int:
        """Write the next row, and give its number."""
        stop_if_asked()
        for column, content in enumerate(contents):
            names = f"{look} {looks[column] if column < len(looks) else ''}"
            value = _value_of(content)
            if isinstance(value, str):
                names += " wrap"
            elif value is not None and "left" not in names:
                names += " figure"
            self.put(self.row, column, content, names)
            self.fit.add_cell(self.row, column, _shown(value, names))
        self.row += 1
        return self.row - 1

    def header(self, titles: Sequence[str], text_columns: int = 1, repeat: bool = False) -> int:
        sides = ["left" if at < text_columns else "right" for at in range(len(titles))]
        row = self.line(titles, sides, "header")
        if repeat:
            self.repeat(row)
        return row

    def repeat(self, row: int, columns: int = 0) -> None:
        """Keep a header in sight, on the screen and on each printed page."""
        self.sheet.repeat_rows(row)
        self.sheet.freeze_panes(row + 1, columns)

    def title(self, text: str, look: str = "title") -> None:
        """Begins a page of results, which fills the paper's width and has no grid lines."""
        self.sheet.hide_gridlines(2)
        self.fit.fills_paper = True
        self.paragraph(text, look)

    def heading(self, text: str) -> None:
        self.row += 1
        self.paragraph(text, "heading")

    def paragraph(self, content: str | Formula, look: str = "") -> None:
        """Text across the whole page, as tall as it needs to be."""
        is_long = isinstance(content, str) and len(content) > _MOST_LETTERS
        for part in textwrap.wrap(str(content), _MOST_LETTERS) if is_long else [content]:
            self._paragraphs.append((self.row, part, f"{look} wrap"))
            self.fit.add_paragraph(self.row, _shown(_value_of(part), look))
            self.row += 1

    def chart(self, chart: Any, description: str, rows: int) -> None:
        """Puts a chart below what is on the page, and as wide."""
        self._charts.append((self.row + 1, rows, chart, description))
        self.row += rows + 1
        self.keep_together(self.row - rows)

    def keep_together(self, first_row: int) -> None:
        """Print all that was written from this row on one page, if it fits on one."""
        self.fit.blocks.append(range(first_row, self.row))

    def finish(self) -> None:
        sheet, widths = self.sheet, self.fit.widths()
        heights = self.fit.heights(widths)
        for column, width in enumerate(widths):
            style = self.workbook.look("text") if column in self.text_columns else None
            sheet.set_column(column, column, width, style)
        for row, height in heights.items():
            sheet.set_row(row, height)
        for row, content, look in self._paragraphs:
            sheet.merge_range(row, 0, row, len(widths) - 1, "", self.workbook.look(look))
            self.put(row, 0, content, look)
        for row, rows, chart, description in self._charts:
            chart.set_size({"width": 7 * sum(widths), "height": _CHART_ROW_PIXELS * rows - 6})
            # Set down a little, or its top edge would print before a page break.
            sheet.insert_chart(row, 0, chart, {"description": description, "y_offset": 4})
        across = self.fit.pages_across(widths)
        sheet.fit_to_pages(across, int(self.is_one_page))
        if across > 1:
            sheet.repeat_columns(0)
        if not self.is_one_page:
            sheet.set_h_pagebreaks(self.fit.breaks(widths, heights))


def _value_of(content: Content) -> str | float | None:
    return content.value if isinstance(content, Formula) else content


@lru_cache(maxsize=4096)
def _shown(value: str | float | None, names: str) -> Shown:
    style = _style_of(names)
    is_figure = isinstance(value, int | float)
    if is_figure:
        form = style.get("num_format", "").removesuffix(_GAP)
        decimals = len(form.partition(".")[2])
        value = format(value, f",.{decimals}f" if form.startswith("#") else ".12g")
    is_bold, size = style.get("bold", False), style.get("font_size", 11) / 11
    return Shown(str(value or ""), is_figure, "header" in names, is_bold, size)


@cache
def _style_of(names: str) -> dict[str, Any]:
    looks = ({"valign": "vcenter"}, *(_LOOKS[name] for name in names.split()))
    style = {key: value for look in looks for key, value in look.items()}
    if "figure" in names.split():
        style["num_format"] = style.get("num_format", "General") + _GAP
    return style
