"""What the officer says of a sheet unasked: where the table is, which way up, what to leave out."""

import re

from acp_engine.model.errors import InputError
from acp_engine.notation.addresses import column_at, column_letters
from acp_engine.notation.names import quoted
from acp_engine.reading.formats.book import Book, Sheet
from acp_engine.reading.questions import Remarks, slug

TABLE, TURN, SKIP = "table", "turn", "skip"
_RANGE = re.compile(r"([A-Z]{1,3})([0-9]{1,7})(?::([A-Z]{1,3})([0-9]{0,7}))?")


def pointing_id(what: str, book: Book, sheet: Sheet) -> str:
    return what if len(book.sheets) == 1 else f"{what}:{slug(sheet.name)}"


def without_skipped(book: Book, sheet: Sheet, remarks: Remarks) -> Sheet:
    """The answer lists row numbers and column letters."""
    given = remarks.given(pointing_id(SKIP, book, sheet))
    skipped = set(given.upper().replace(",", " ").split())
    if not skipped:
        return sheet
    if not all(re.fullmatch(r"[0-9]+|[A-Z]{1,3}", each) for each in skipped):
        raise InputError(f"{quoted(given)} is not a list of rows. Give it as 5,7,12.")
    remarks.tell(f"{sheet.name}: left out as you said: {given}.")
    return sheet.without(lambda row, at: str(row + 1) in skipped or column_letters(at) in skipped)


def pointed_at(book: Book, sheet: Sheet, remarks: Remarks) -> Sheet | None:
    """The cells of the crop table alone, if the officer has said that it is on this sheet."""
    given = remarks.given(pointing_id(TABLE, book, sheet))
    if not given:
        return None
    rows, columns = cells_named(given, is_corner=True)
    return sheet.without(lambda row, at: row not in rows or at not in columns)


def cells_named(text: str, is_corner: bool = False) -> tuple[range, range]:
    """The rows and columns of B3:H20. One cell alone may stand for all from that corner on."""
    found = _RANGE.fullmatch(text.upper())
    if not found:
        raise InputError(f"{quoted(text)} is not a range of cells. Give it as B3:H20.")
    is_one = not (found[3] or is_corner)
    right, bottom = (found[1], found[2]) if is_one else (found[3] or "ZZZ", found[4] or 2**31)
    return range(int(found[2]) - 1, int(bottom)), range(column_at(found[1]), column_at(right) + 1)


def is_turned(book: Book, sheet: Sheet, remarks: Remarks) -> bool | None:
    """Whether the crops run across the columns. None if the officer has not said."""
    given = remarks.given(pointing_id(TURN, book, sheet)).casefold()
    if given not in ("", "yes", "no"):
        raise InputError(
            f'{quoted(given)} does not say whether to turn the table. Give "yes" or "no".'
        )
    return given == "yes" if given else None
