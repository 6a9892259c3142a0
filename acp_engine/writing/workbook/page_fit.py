"""Sizes a sheet's columns, rows and printed pages so that nothing on it is cut."""

import math
from collections import defaultdict
from collections.abc import Mapping, Sequence
from typing import NamedTuple

from acp_engine.writing.workbook.text_sizes import lines_in, longest_word, width_of

# Widths are in digits and heights in points. These are of A4 within its margins.
_UPRIGHT, _LANDSCAPE = (92, 720), (138, 475)
_LINE, _TALLEST_ROW = 15, 409
_PADDING, _NARROWEST, _WIDEST_TEXT, _WIDEST = 2.5, 8, 36, 250
# The most lines that a title takes, with what is said under it.
_TITLE = 7
_HEADER_LINES, _MOST_LINES = 2.5, 18
# A table that would have to shrink more than this goes on to a page beside it.
_SMALLEST_SCALE = 0.55


class Shown(NamedTuple):
    """What a reader sees in a cell."""

    text: str
    is_figure: bool
    is_header: bool
    is_bold: bool
    # Against the usual size of letters.
    size: float


class Fit:
    """Measures what one sheet holds, to size its columns, rows and printed pages."""

    def __init__(self, landscape: bool) -> None:
        self._paper_width, self._paper_height = _LANDSCAPE if landscape else _UPRIGHT
        self.fills_paper = False
        self.least_width: float = _NARROWEST
        # Text that is wider than this goes on in further lines.
        self.widest_text: float = _WIDEST_TEXT
        # Rows that a page break should not part.
        self.blocks: list[range] = []
        self._needed: dict[int, float] = defaultdict(float)
        self._texts: list[tuple[int, int, Shown]] = []
        self._paragraphs: dict[int, Shown] = {}

    def add_cell(self, row: int, column: int, shown: Shown) -> None:
        width = _width_for(shown, self.widest_text) + _PADDING
        self._needed[column] = max(self._needed[column], width)
        if shown.text and not shown.is_figure:
            self._texts.append((row, column, shown))

    def add_paragraph(self, row: int, shown: Shown) -> None:
        self._paragraphs[row] = shown

    def widths(self) -> list[float]:
        # LibreOffice does not shrink a lone column to fit the paper.
        columns = range(max([1, *self._needed]) + 1)
        widths = [min(_WIDEST, max(self.least_width, self._needed[at])) for at in columns]
        stretch = max(1.0, self._paper_width / sum(widths)) if self.fills_paper else 1.0
        return [round(width * stretch, 1) for width in widths]

    def heights(self, widths: Sequence[float]) -> dict[int, float]:
        """The height of each row that needs more than one usual line."""
        placed = [(row, widths[column], shown) for row, column, shown in self._texts]
        placed += [(row, sum(widths), shown) for row, shown in self._paragraphs.items()]
        heights: dict[int, float] = {}
        for row, width, shown in placed:
            room = (width - _PADDING + 0.2) / shown.size
            lines = lines_in(shown.text, room, shown.is_bold) * shown.size
            if lines > 1:
                heights[row] = min(_TALLEST_ROW, max(heights.get(row, 0), _LINE * lines + 3))
        return heights

    def pages_across(self, widths: Sequence[float]) -> int:
        """How many pages wide the sheet prints. One with a paragraph is never parted."""
        pages = math.ceil(sum(widths) * _SMALLEST_SCALE / self._paper_width)
        return 1 if self._paragraphs else pages

    def breaks(self, widths: Sequence[float], heights: Mapping[int, float]) -> list[int]:
        room = self._paper_height * max(1.0, sum(widths) / self._paper_width)
        starts = {block.start: block for block in self.blocks}
        breaks, used = [], 0.0
        for row in range(max(starts, default=-1) + 1):
            needed = sum(heights.get(each, _LINE) for each in starts.get(row, [row]))
            # A block that no page would hold, or that follows the title, begins where it is.
            if used > _TITLE * _LINE and needed <= room < used + needed:
                breaks.append(row)
                used = 0.0
            used += heights.get(row, _LINE)
        return breaks


def _width_for(shown: Shown, widest_text: float) -> float:
    """The width that a cell needs.

    A figure is never broken, a header soon, and other text if it is long.
    """
    if shown.is_figure:
        # With room for a larger one, after an edit.
        return 1.1 * len(shown.text) + 1
    whole = width_of(shown.text, shown.is_bold)
    if shown.is_header:
        whole = max(longest_word(shown.text, True), whole / _HEADER_LINES)
    return max(min(whole, widest_text), whole / _MOST_LINES)
