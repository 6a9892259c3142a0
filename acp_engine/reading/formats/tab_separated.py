"""Splits the tab-separated text that spreadsheets copy into its cells."""

import re
from collections.abc import Iterator

# A spreadsheet puts quotes round a cell that has a line break, and leaves a ditto mark bare. So
# quotes count only round something more than blanks, and with no tab between them.
_CELL = re.compile(
    r"""
    (?: [ ]* " (?= \s* (?: [^"\s] | "" ) ) (?P<quoted> (?: [^"\t] | "" )*+ ) "
      | (?P<plain> [^\t\r\n]* )
    )
    (?P<end> \t | \r\n? | \n | \Z )
    """,
    re.VERBOSE,
)


def tab_separated_rows(text: str) -> Iterator[list[str]]:
    """The rows of a text. The csv module would join all the rows between two ditto marks."""
    row: list[str] = []
    for found in _CELL.finditer(text):
        if not row and found.start() == len(text):
            return
        if found["quoted"] is None:
            row.append(found["plain"].lstrip(" "))
        else:
            row.append(found["quoted"].replace('""', '"'))
        if found["end"] != "\t":
            yield row
            row = []
