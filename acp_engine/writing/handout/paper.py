"""A4 pages with the few things that a hand-out is made of. Lengths are in millimetres."""

import logging
import math
from collections.abc import Collection, Iterable, Mapping, Sequence
from pathlib import Path
from typing import Any

from fpdf import FPDF

from acp_engine.report.palette import channels
from acp_engine.version import PRODUCT, __version__
from acp_engine.writing.workbook.pages import GREEN

INK, QUIET, WARNING, RULE, TINT = "#1B221E", "#5B665F", "#A33A00", "#C9D2CC", "#EAF2EC"
LINE, NOTE_SIZE = 4.3, 7.5
_PADDING, _GAP = 1.4, 1.5
# A line's height for each point of its letters.
_LEADING = 0.46
_MOST_LINES = 6
_OTHER_SIDE = {"L": "R", "C": "C", "R": "L"}
_SHARE_TO_THE_LEFT = {"L": 0.0, "C": 0.5, "R": 1.0}
# Where fpdf2's cells put the foot of the letters, as a share of their size.
_BELOW_THE_MIDDLE = 0.3
# It reports each table of a font that it leaves out.
logging.getLogger("fontTools").setLevel(logging.ERROR)


class Paper(FPDF):
    """A PDF being written, from the top of each page down."""

    def __init__(self, fonts: tuple[Path, Path, list[Path]], footnote: str) -> None:
        super().__init__(format="A4")
        self.footnote = footnote
        # For a language that runs from right to left, everything is placed from the right.
        self.is_mirrored = False
        self._widths: dict[tuple[str, str], float] = {}
        regular, bold, others = fonts
        self._has_one_font = not others
        self.add_font("text", "", regular)
        self.add_font("text", "B", bold)
        for at, font in enumerate(others):
            self.add_font(f"other{at}", "", font)
        self.set_fallback_fonts([f"other{at}" for at in range(len(others))], exact_match=False)
        # Otherwise "{nb}" in a name would become the count of pages.
        self.alias_nb_pages(None)  # type: ignore[arg-type]
        self.set_creator(f"{PRODUCT} {__version__}")
        self.set_margins(15, 13)
        self.set_auto_page_break(True, 15)
        self.c_margin = 0

    def shape_for(self, text: str) -> None:
        """Sets whether letters are shaped. It is slow, and only scripts past Cyrillic need it."""
        self.set_text_shaping(any(ord(letter) > 0x52F and letter.isalpha() for letter in text))

    def _render_styled_text_line(self, *arguments: Any, **options: Any) -> bool:
        # After a line with a second font, fpdf2 is wrong about which font the page has. The
        # figures that follow would come out as other letters, so every line names its own.
        self.current_font_is_set_on_page = False
        return super()._render_styled_text_line(*arguments, **options)

    def footer(self) -> None:
        self.write_in(self.l_margin, self.h - 12, self.epw - 15, self.footnote, 7, QUIET)
        self.write_in(self.w - 30, self.h - 12, 15, f"Page {self.page_no()}", 7, QUIET, side="R")

    def use(self, size: float, colour: str = INK, bold: bool = False) -> None:
        self.set_font("text", "B" if bold else "", size)
        self.set_text_color(*channels(colour))

    def width_of(self, text: str) -> float:
        """A text's width in the letters in use. It is remembered, since shaping is slow."""
        key = text, str(self.font_style)
        if key not in self._widths:
            self._widths[key] = self.get_string_width(text) / self.font_size_pt
        return self._widths[key] * self.font_size_pt

    def size_to_fit(self, texts: Iterable[str], width: float, size: float) -> float:
        """The size of letters at which all these figures fit a width, in bold."""
        self.use(size, bold=True)
        return size * width / max(width, *map(self.width_of, texts))

    def room_for(self, height: float) -> float:
        """Gives the top of a space that is all on one page."""
        if self.will_page_break(height):
            self.add_page()
        return self.y

    def paragraph(self, text: str, size: float = 9, colour: str = INK, bold: bool = False) -> None:
        self.use(size, colour, bold)
        line = size * _LEADING
        if text.isprintable() and self.width_of(text) < self.epw:
            # Breaking lines is slow, and most paragraphs are one line.
            top = self.room_for(line)
            self.write_in(
                self.l_margin, top + (line - LINE) / 2, self.epw, text, size, colour, bold
            )
            self.set_y(top + line)
        else:
            side = "R" if self.is_mirrored else "L"
            self.multi_cell(self.epw, line, text, align=side, new_x="LMARGIN", new_y="NEXT")
        self.ln(0.7)

    def heading(self, text: str, size: float, keep: float = 5) -> None:
        """Writes a heading.

        `size` is that of the text below it, and `keep` how much of that must be on its page.
        """
        self.ln(0.25 * size)
        self.room_for(6 + keep)
        self.paragraph(text, 1.25 * size, GREEN, bold=True)

    def block(self, x: float, y: float, width: float, height: float, colour: str) -> None:
        self.set_fill_color(*channels(colour))
        self.rect(self._left_of(x, width), y, width, height, "F")

    def patterned(
        self,
        x: float,
        y: float,
        width: float,
        height: float,
        runs: Iterable[tuple[float, float, bool]],
    ) -> None:
        """An outlined box. Each run of lines in it has a slope, a gap, and whether it is dotted."""
        x = self._left_of(x, width)
        with self.rect_clip(x, y, width, height):
            for slope, gap, is_dotted in runs:
                self.set_line_width(0.5 if is_dotted else 0.22)
                self.set_dash_pattern(*((0.5, gap - 0.5) if is_dotted else (0, 0)))
                lean = height if slope in (1, -1) else 0.0
                for at in range(math.ceil((height if slope == 0 else width + lean) / gap)):
                    off = (at + 0.5) * gap
                    if slope == 0:
                        self.line(x, y + off, x + width, y + off)
                    else:
                        ends = (x + off, x + off - lean)
                        self.line(ends[slope < 0], y, ends[slope > 0], y + height)
            self.set_dash_pattern()
            self.set_line_width(0.4)
        self.set_line_width(0.45)
        self.rect(x, y, width, height)

    def _left_of(self, x: float, width: float) -> float:
        return self.w - x - width if self.is_mirrored else x

    def write_in(
        self,
        x: float,
        y: float,
        width: float,
        text: str,
        size: float = 8,
        colour: str = INK,
        bold: bool = False,
        side: str = "L",
    ) -> None:
        """One line, in smaller letters or with its end cut off if it is too long."""
        self.use(size, colour, bold)
        while self.width_of(text) > width + 0.1 and len(text) > 1:
            if self.font_size_pt > 0.8 * size:
                self.set_font_size(self.font_size_pt - 0.25)
            else:
                text = text[: min(len(text) - 2, int(0.9 * len(text)))] + "…"
        x, side = self._left_of(x, width), _OTHER_SIDE[side] if self.is_mirrored else side
        if self._has_one_font and not self.text_shaping:
            # This is several times as fast as a cell, but can neither shape nor change font.
            indent = _SHARE_TO_THE_LEFT[side] * (width - self.width_of(text))
            self.text(x + indent, y + LINE / 2 + _BELOW_THE_MIDDLE * self.font_size, text)
            return
        top, breaks = self.y, self.auto_page_break
        self.auto_page_break = False
        self.set_xy(x, y)
        self.cell(width, LINE, text, align=side)
        self.auto_page_break = breaks
        self.set_xy(self.l_margin, top)

    def tiles(
        self, figures: Mapping[str, str], size: float, alarming: Collection[str] = ()
    ) -> None:
        """Large figures side by side, each under its title. An alarming one is white on dark."""
        line, width = size * _LEADING, (self.epw + _GAP) / len(figures)
        top = self.room_for(2.4 * line + 2) + 1
        for at, (title, text) in enumerate(figures.items()):
            x, inside = self.l_margin + at * width, width - _GAP - 4
            self.block(x, top, width - _GAP, 2.4 * line, WARNING if title in alarming else TINT)
            # Grey letters on the tint would be lost in a photocopy.
            ink = "#FFFFFF" if title in alarming else INK
            small = min(0.72 * size, 1.1 * self.size_to_fit(figures, inside, 0.72 * size))
            self.write_in(x + 2, top + 0.65 * line - LINE / 2, inside, title, small, ink)
            fitting = self.size_to_fit(figures.values(), inside, size)
            self.write_in(
                x + 2, top + 1.65 * line - LINE / 2, inside, text, fitting, ink, bold=True
            )
        self.set_y(top + 2.4 * line + 2)

    def grid(
        self, rows: Sequence[Sequence[str]], text_columns: int, size: float, has_total: bool = False
    ) -> None:
        """Writes a table whose first row is its header. The widest columns wrap if they must."""
        widths = self._column_widths(rows, size, has_total)
        for at, row in enumerate(rows):
            fill = GREEN if at == 0 else TINT if has_total and at == len(rows) - 1 else ""
            self._row(row, widths, text_columns, size, fill)
        self.ln(1)

    def grids_side_by_side(
        self, grids: Sequence[Sequence[Sequence[str]]], text_columns: int, size: float
    ) -> None:
        left, right, top, page = self.l_margin, self.r_margin, self.y, self.page
        pitch, bottom = (self.epw + 3 * _GAP) / len(grids), top
        for at, rows in enumerate(grids):
            self.set_left_margin(left + at * pitch)
            self.set_right_margin(right + (len(grids) - 1 - at) * pitch)
            self.set_y(top if self.page == page else self.y)
            self.grid(rows, text_columns, min(self._size_for_grid(each, size) for each in grids))
            bottom = max(bottom, self.y) if self.page == page else self.y
        self.set_left_margin(left)
        self.set_right_margin(right)
        self.set_y(bottom)

    def _size_for_grid(self, rows: Sequence[Sequence[str]], size: float) -> float:
        """Somewhat smaller letters, if that keeps each row on one line."""
        self.use(size)
        text = sum(max(map(self.width_of, column)) for column in zip(*rows, strict=True))
        room = self.epw - len(rows[0]) * (2 * _PADDING + 0.8)
        return min(size, max(0.8 * size, size * room / text))

    def _column_widths(
        self, rows: Sequence[Sequence[str]], size: float, has_total: bool
    ) -> list[float]:
        def measured(row: Sequence[str], bold: bool) -> list[float]:
            self.use(size, bold=bold)
            return [self.width_of(text) + 2 * _PADDING + 0.2 for text in row]

        body = [measured(row, has_total and row is rows[-1]) for row in rows[1:]]
        wanted = [max(column) for column in zip(measured(rows[0], True), *body, strict=True)]
        if sum(wanted) > self.epw:
            words = [max(title.split(), key=len, default="") for title in rows[0]]
            wanted = [max(column) for column in zip(measured(words, True), *body, strict=True)]
        most = self.epw
        while sum(min(most, width) for width in wanted) > self.epw:
            most -= 0.5
        widths = [min(most, width) for width in wanted]
        return [width * self.epw / sum(widths) for width in widths]

    def _row(
        self, row: Sequence[str], widths: list[float], text_columns: int, size: float, fill: str
    ) -> None:
        ink, line = "#FFFFFF" if fill == GREEN else INK, size * _LEADING
        self.use(size, ink, bool(fill))
        cells = [self._lines(t, w - 2 * _PADDING) for t, w in zip(row, widths, strict=True)]
        height = line * (max(map(len, cells)) + 0.25)
        x, y = self.l_margin, self.room_for(height)
        if fill:
            self.block(x, y, self.epw, height, fill)
        self.block(x, y + height - 0.1, self.epw, 0.1, RULE)
        for at, (lines, width) in enumerate(zip(cells, widths, strict=True)):
            side, top = "L" if at < text_columns else "R", y + (height - line * len(lines)) / 2
            for text in lines:
                middle = top + (line - LINE) / 2
                self.write_in(
                    x + _PADDING, middle, width - 2 * _PADDING, text, size, ink, bool(fill), side
                )
                top += line
            x += width
        self.set_y(y + height)

    def _lines(self, text: str, width: float) -> list[str]:
        """A cell's text broken between words. The last line takes the rest, to be cut."""
        if self.width_of(text) <= width:
            return [text]
        first, *words = text.split()
        lines = [first]
        for word in words:
            if len(lines) == _MOST_LINES or self.width_of(f"{lines[-1]} {word}") <= width:
                lines[-1] += f" {word}"
            else:
                lines.append(word)
        return lines


class TrialPaper(Paper):
    """Paper that only finds how much room things take, without the slow setting of letters."""

    def __init__(self, fonts: tuple[Path, Path, list[Path]], footnote: str) -> None:
        super().__init__(fonts, footnote)
        self._heights: dict[tuple[str, float, bool], float] = {}

    def write_in(self, *_: Any, **__: Any) -> None:
        """Writes nothing, since a line at a fixed place takes no room."""

    def block(self, *_: Any, **__: Any) -> None:
        """Draws nothing, for the same reason."""

    def use(self, size: float, colour: str = INK, bold: bool = False) -> None:
        self.set_font("text", "B" if bold else "", size)

    def patterned(self, *_: Any, **__: Any) -> None:
        """Draws nothing, for the same reason."""

    def paragraph(self, text: str, size: float = 9, colour: str = INK, bold: bool = False) -> None:
        key, page, top = (text, size, bold), self.page, self.y
        if key in self._heights:
            self.set_y(self.room_for(self._heights[key]) + self._heights[key])
        else:
            super().paragraph(text, size, colour, bold)
            if self.page == page:
                self._heights[key] = self.y - top
