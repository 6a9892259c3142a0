"""Settles what "1,234" and "03/04" are: from their column, the whole file, or by asking."""

import re
from functools import cached_property

from acp_engine.notation import dates
from acp_engine.notation.amounts import decimal_marks, read_amount
from acp_engine.notation.names import quoted
from acp_engine.reading.detectors.sketch import Field, Part
from acp_engine.reading.formats.book import Book
from acp_engine.reading.questions import Remarks

_THOUSANDS, _DECIMALS = "Thousands", "Decimals"


class Notations:
    """The decimal mark and the order of dates, for each column of a file."""

    def __init__(
        self, book: Book, parts: list[Part], more: list[str], is_ours: bool, remarks: Remarks
    ) -> None:
        self._book, self._parts, self._more = book, parts, more
        self._is_ours, self._remarks = is_ours, remarks

    def mark_for(self, texts: list[str], place: str) -> str | None:
        unsure = list(filter(is_unsure, texts))
        if not unsure:
            return None
        marks = decimal_marks(texts)
        # In our own file such a cell was in doubt when it was saved, and stays so.
        if self._is_ours or len(marks) > 1:
            return marks.pop() if len(marks) == 1 else None
        mark = marks.pop() if marks else self._file_mark
        used = "," if re.search(r"\d,\d", unsure[0]) else "."
        if mark and not (mark == used and self._may_be_thousands(unsure, mark)):
            return mark
        name = "comma" if used == "," else "point"
        wording = f"in {quoted(unsure[0])}, is the {name} a mark for thousands or the decimal mark?"
        answer = self._remarks.ask(name, wording, [_THOUSANDS, _DECIMALS], place)
        return used if answer == _DECIMALS else ",.".replace(used, "")

    def order_for(self, texts: list[str], place: str) -> str | None:
        unsure, orders = dates.in_doubt(texts), dates.orders_in(texts)
        if unsure is None or orders or self._is_ours:
            return orders.pop() if len(orders) == 1 else None
        choices = {order.capitalize(): order for order in (dates.DAY_FIRST, dates.MONTH_FIRST)}
        wording = f"in {quoted(unsure)}, is the day first or the month?"
        return choices[self._remarks.ask("date-order", wording, choices, place)]

    def _may_be_thousands(self, unsure: list[str], mark: str) -> bool:
        """One "7,5" does not make 12 of "12,000", unless the file writes three decimals."""
        three = re.compile(rf"\d{re.escape(mark)}\d{{3}}(?!\d)")
        if any(three.search(text) and decimal_marks([text]) == {mark} for text in self._texts):
            return False
        zeros = "00" if self._book.decimal_mark == mark else "0"
        return any(re.search(rf"{zeros}\D*$", text) for text in unsure)

    @cached_property
    def _texts(self) -> set[str]:
        return {
            text
            for part in self._parts
            for field in part.fields
            if field.column and field.column.is_number
            for text in texts_of(part, field)
        }.union(self._more)

    @cached_property
    def _file_mark(self) -> str | None:
        marks = decimal_marks(self._texts)
        if not marks:
            return self._book.decimal_mark
        return marks.pop() if len(marks) == 1 else None


def is_unsure(text: str) -> bool:
    written = read_amount(text)
    return written is not None and written.value() is None


def texts_of(part: Part, field: Field) -> list[str]:
    return [text for entry in part.entries(field) for text in entry.texts]
