"""A cell of the file with its place, as the detectors, the recipe and the audit all see it."""

import math
import re
from collections.abc import Callable
from functools import lru_cache
from typing import NamedTuple

from acp_engine.draft.cell_entry import cell_text
from acp_engine.draft.rows import Cell, Unreadable
from acp_engine.notation.addresses import address
from acp_engine.notation.amounts import words_after_figure
from acp_engine.notation.dates import is_date
from acp_engine.notation.names import tidy
from acp_engine.reading.formats.book import Sheet
from acp_engine.reading.vocabulary.header_words import YEAR_IN_TEXT
from acp_engine.reading.vocabulary.words import is_one_of

# What follows the first digits of a range, of 80-30-10, or of the unit "50 kg bags".
_NO_FIGURES_UNIT = re.compile(r"[-–]|kg (?:bag|sac|crate|box)", re.IGNORECASE)
# As in "2. Inputs" and "1st weeding".
_NUMBERED_LABEL = re.compile(
    r"\s*\d\d?(?:\.\d\d?)*(?:[.)] *[^\W\d]{2}|[.)] +[^\W\d]\."
    r"|(?:st|nd|rd|th|er|e|ère|ème|do|ra|da|[ºª°]) +\w)"
)
_PLAIN_FIGURE = re.compile(r"-?[0-9]{1,15}(?:\.[0-9]{1,15})?")
_DASHES = ("-", "–", "—", "--")
# A sheet's name, and a row and a column as they stand in the file.
Place = tuple[str, int, int]


class Working(NamedTuple):
    """A figure as some cells make it: a quantity times its price, or a production over its area."""

    factors: tuple[Cell, ...]
    divisors: tuple[Cell, ...] = ()
    plus: float = 0.0
    decimals: int = 12

    def result(self, figure_in: Callable[[Cell], float | None]) -> float | None:
        """None if one of the cells is no figure, or a divisor is 0."""
        factors = [each for each in map(figure_in, self.factors) if each is not None]
        divisor = math.prod(figure_in(each) or 0.0 for each in self.divisors)
        if len(factors) < len(self.factors) or not divisor:
            return None
        return round(float(f"{self.plus + math.prod(factors) / divisor:.12g}"), self.decimals)


class Entry(NamedTuple):
    """A cell of the file, and where it stands."""

    value: Cell
    sheet: Sheet
    row: int
    column: int
    # The unit that stands beside it.
    unit: str = ""
    # For a line of a budget, what its amount is made of.
    quantity: Cell = None
    rounds: Cell = None
    counted_in: str = ""
    unit_price: Cell = None
    # The other columns of its row that it stands for.
    made_in: tuple[int, ...] = ()
    # If no one cell gives the figure, how the reader gets it. `value` is then only an estimate.
    working: Working | None = None
    # It is a cost, in percent of the sales.
    is_share: bool = False
    when: str = ""
    # For a budget's yield, the label of its row.
    product: str = ""

    def worked_out(self, working: Working) -> "Entry":
        return self._replace(value=working.result(self.sheet.figure), working=working)

    @property
    def key(self) -> Place:
        if self.sheet.is_turned:
            return self.sheet.name, self.column, self.row
        return self.sheet.name, self.row, self.column

    @property
    def keys(self) -> list[Place]:
        """Its own cell, and those that it is made of."""
        name, row, columns = self.sheet.name, self.row, (self.column, *self.made_in)
        return [(name, at, row) if self.sheet.is_turned else (name, row, at) for at in columns]

    @property
    def place(self) -> str:
        return self.sheet.place(self.row, self.column)

    @property
    def address(self) -> str:
        """Its cell without the sheet, as in E6."""
        _, row, column = self.key
        return address(row, column)

    @property
    def text(self) -> str:
        return tidy(self.value if isinstance(self.value, str) else cell_text(self.value))

    @property
    def texts(self) -> list[str]:
        """Every text that its figures are read from."""
        cells = (self.value, self.quantity, self.rounds, self.unit_price)
        worked = (*self.working.factors, *self.working.divisors) if self.working else ()
        return [cell for cell in (*cells, *worked) if isinstance(cell, str)]

    @property
    def figure(self) -> float | None:
        return self.sheet.figure(self.value)

    @property
    def is_meant_as_figure(self) -> bool:
        """A formula that failed was one too, and must be a fault and not a column of words."""
        is_broken = isinstance(self.value, Unreadable) or self.text.startswith(("#", "=", "Err:"))
        return is_broken or is_number(self.value)

    @property
    def is_nothing(self) -> bool:
        is_word = isinstance(self.value, str) and not is_number(self.value)
        return is_word and (self.text in _DASHES or is_one_of(self.text, "nothing"))


def is_year(cell: Cell) -> bool:
    if isinstance(cell, float):
        return 1900 <= cell < 2100 and cell.is_integer()
    return isinstance(cell, str) and YEAR_IN_TEXT.fullmatch(cell.strip()) is not None


def is_number(cell: Cell) -> bool:
    return _starts_as_a_figure(cell) if isinstance(cell, str) else isinstance(cell, float)


@lru_cache(maxsize=65536)
def _starts_as_a_figure(cell: str) -> bool:
    if _PLAIN_FIGURE.fullmatch(cell):
        return True
    rest = None if _NUMBERED_LABEL.match(cell) else words_after_figure(cell)
    if not rest:
        return rest is not None
    return not (_NO_FIGURES_UNIT.match(rest) or is_date(cell))
