"""The cells that a formula refers to. No formula is ever run."""

import re
from collections.abc import Iterator
from typing import NamedTuple

from acp_engine.notation.addresses import column_at

# A range of more cells than this is a lookup table, and no budget's sum.
_MOST_CELLS = 2000
_QUOTED_TEXT = re.compile(r'"[^"]*"')
_CELL = r"\$?[A-Z]{1,3}\$?[0-9]{1,7}"
_REFERENCE = re.compile(
    rf"(?<![\w.$])(?:(?P<sheet>'(?:[^']|'')+'|[\w.]+)!)?"
    rf"(?P<first>{_CELL})(?::(?P<last>{_CELL}))?(?![\w(])"
)
_PARTS = re.compile(r"(\$?)([A-Z]+)(\$?)([0-9]+)")
_OPEN_DOCUMENT = re.compile(
    rf"\[\$?(?P<sheet>[^\[\]]*?)\.(?P<first>{_CELL})(?::\.(?P<last>{_CELL}))?\]"
)


class Formula(NamedTuple):
    """A formula in Excel's notation.

    Excel stores one that was filled down or across only once. Its copies have that same text,
    and how far they stand from it.
    """

    text: str
    down: int = 0
    across: int = 0

    def references(self, own_sheet: str) -> Iterator[tuple[str, int, int]]:
        """The sheet, row and column of each cell that it refers to."""
        for found in _REFERENCE.finditer(_QUOTED_TEXT.sub("", self.text)):
            sheet = (found["sheet"] or own_sheet).strip("'").replace("''", "'")
            top, left = self._place(found["first"])
            bottom, right = self._place(found["last"] or found["first"])
            rows = range(top, bottom + 1)
            columns = range(left, right + 1)
            if len(rows) * len(columns) <= _MOST_CELLS:
                yield from ((sheet, row, column) for row in rows for column in columns)

    def _place(self, cell: str) -> tuple[int, int]:
        fixed_column, letters, fixed_row, number = _PARTS.findall(cell)[0]
        row = int(number) - 1 + (0 if fixed_row else self.down)
        column = column_at(letters) + (0 if fixed_column else self.across)
        return row, column


def from_open_document(text: str) -> Formula:
    """A formula of an .ods file, which writes E5:E9 as [.E5:.E9]."""

    def as_excel(found: re.Match[str]) -> str:
        sheet = f"{found['sheet']}!" if found["sheet"] else ""
        last = f":{found['last']}" if found["last"] else ""
        return sheet + found["first"] + last

    return Formula(_OPEN_DOCUMENT.sub(as_excel, text.removeprefix("of:")))
