"""The hidden Lookups sheet, through which every formula reaches the input sheets.

It finds each row by its names, so that sorting an input sheet mixes nothing up. The names stand in
cells and are compared with EXACT, since MATCH and SUMIF would read * ? ~ = and > in them as orders.
"""

import math
from collections import Counter
from fractions import Fraction
from functools import cache

from acp_engine.draft.columns.kinds import Table
from acp_engine.draft.columns.tables import SETTINGS
from acp_engine.draft.rows import Draft, text_in
from acp_engine.notation.addresses import address, column_letters, sheet_reference
from acp_engine.writing.workbook.pages import Formula, Page

_FIRST_NAME = 2


class Lookups:
    """Gives formulas for the cells of the input sheets.

    Rows count from 0, as in the draft, and figures are in the draft's own units.
    """

    def __init__(self, page: Page, draft: Draft, inputs: dict[Table, Page]) -> None:
        self.page, self.draft, self.inputs = page, draft, inputs
        self._columns = {
            table: {column.key: column for column in draft.used_columns(table)} for table in inputs
        }
        self._found: dict[tuple[Table, int], str] = {}
        self._names_of, self._range = cache(self._telling_names), cache(self._range_of)
        page.sheet.hide()
        page.line(["Sheet", "Row now", "Found by"], look="bold")

    def setting(self, key: str) -> str:
        """A setting, or what its blank stands for."""
        if key not in self._columns[SETTINGS]:
            return _blank_as(SETTINGS[key].default)
        return _with_default(self.setting_cell(key), SETTINGS[key].default)

    def setting_cell(self, key: str) -> str:
        at = list(self._columns[SETTINGS]).index(key)
        if (SETTINGS, at) not in self._found:
            label = self._columns[SETTINGS][key].header
            self._find(SETTINGS, at, {self._range(SETTINGS, 0): label})
        return f"INDEX({self._range(SETTINGS, 1)},{self._found[SETTINGS, at]})"

    def cell(self, table: Table, row: int, key: str) -> str:
        """A cell, or what its blank stands for, also if its column is left out as unused."""
        if key not in self._columns[table]:
            return _blank_as(table[key].default)
        cell = f"INDEX({self.column(table, key)},{self.row(table, row)})"
        return _with_default(cell, self._columns[table][key].default)

    def has(self, table: Table, key: str) -> bool:
        """Whether a column is written. One that is blank throughout may not be."""
        return key in self._columns.get(table, ())

    def column(self, table: Table, key: str) -> str:
        """A column from its header down, so that a place in it is a row number."""
        return self._range(table, list(self._columns[table]).index(key))

    def row(self, table: Table, row: int) -> str:
        """The cell that holds a row's number on its sheet, wherever it has moved to."""
        if (table, row) not in self._found:
            keys, names, counts = self._names_of(table)
            ranges = (self.column(table, key) for key in keys)
            own = dict(zip(ranges, names[row], strict=True))
            self._find(table, row, own, counts[names[row]] > 1)
        return self._found[table, row]

    def _telling_names(
        self, table: Table
    ) -> tuple[list[str], list[tuple[str, ...]], Counter[tuple[str, ...]]]:
        """The first text columns, as many as it takes to tell the rows apart, and their texts."""
        texts = [key for key, column in self._columns[table].items() if not column.is_number]
        for count in range(1, len(texts) + 1):
            keys = texts[:count]
            names = [tuple(text_in(row, key) for key in keys) for row in self.draft.rows(table)]
            if len(set(names)) == len(names):
                break
        return keys, names, Counter(names)

    def _find(self, table: Table, row: int, names: dict[str, str], has_twin: bool = False) -> None:
        page, number, first = self.page, row + 2, next(iter(names))
        cells = {span: address(page.row, at) for at, span in enumerate(names, _FIRST_NAME)}
        tests = [f"(ROW({first})>1)", *(f"EXACT({span},{cell})" for span, cell in cells.items())]
        if has_twin:
            blanks, place = self._among_twins(table, row)
            text = f"=SMALL(IF({'*'.join(tests + blanks)},ROW({first})),{place})"
        else:
            # Looking where it was written first keeps a long sheet quick.
            there = ",".join(f"EXACT(INDEX({span},{number}),{c})" for span, c in cells.items())
            text = f"=IF(IFERROR(AND({there}),FALSE),{number},MATCH(1,{'*'.join(tests)},0))"
        found = Formula(text, number, is_array=True)
        self._found[table, row] = page.cell(page.line([table.sheet, found, *names.values()]), 1)

    def _among_twins(self, table: Table, row: int) -> tuple[list[str], int]:
        """The tests and the place that pick a row out of others with the same names.

        Rows with the same names and the same blanks may change places, which alters no sum.
        """
        rows, names = self.draft.rows(table), self._names_of(table)[1]
        tests = [
            f"(ISBLANK({self.column(table, key)})={str(key not in rows[row]).upper()})"
            for key, column in self._columns[table].items()
            if column.is_number
        ]
        twins = (names[at] == names[row] and set(rows[at]) == set(rows[row]) for at in range(row))
        return tests, sum(twins) + 1

    def _range_of(self, table: Table, column: int) -> str:
        letters, last = column_letters(column), self.inputs[table].row
        return f"{sheet_reference(table.sheet)}!${letters}$1:${letters}${last}"


def or_else(cell: str, default: float) -> str:
    return f"IF(ISBLANK({cell}),{default:.15G},{cell})"


def times_factor(factor: Fraction | float) -> str:
    """What multiplies a formula by a fixed factor. Nothing, if that is 1."""
    return "" if factor == 1 else f"*{float(factor):.15G}"


def _with_default(cell: str, default: float | str | None) -> str:
    return cell if _blank_as(default) == "0" else f"IF(ISBLANK({cell}),{_blank_as(default)},{cell})"


def _blank_as(default: float | str | None) -> str:
    """What a blank stands for in a formula. No formula asks for a limit that is blank."""
    return f"{default:g}" if isinstance(default, float) and math.isfinite(default) else "0"
