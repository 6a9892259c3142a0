"""What a column and a table are. `tables.py` lists them."""

from dataclasses import dataclass, field
from enum import Enum, auto

LARGEST = 1e12


class Kind(Enum):
    TEXT = auto()
    NUMBER = auto()
    MONEY = auto()


@dataclass(frozen=True)
class Column:
    key: str
    name: str
    help: str
    kind: Kind = Kind.NUMBER
    unit: str = ""
    # What a blank lacks, as in "Tomato needs a price". Empty if the cell may be blank.
    needs: str = ""
    default: float | str | None = None
    low: float = 0.0
    high: float = LARGEST
    whole: bool = False
    other_names: str = ""
    # Kept out of the way, in the window and the workbook, until it is used.
    advanced: bool = False

    @property
    def header(self) -> str:
        return f"{self.name} ({self.unit})" if self.unit not in ("", "fraction") else self.name

    @property
    def is_number(self) -> bool:
        return self.kind in (Kind.NUMBER, Kind.MONEY)


@dataclass(frozen=True)
class Table:
    sheet: str
    # What one row is called in a sentence.
    row_name: str = field(compare=False)
    columns: tuple[Column, ...] = field(compare=False, repr=False)
    most_rows: int = field(compare=False, default=5000)
    optional: bool = field(compare=False, default=False)

    def __getitem__(self, key: str) -> Column:
        return next(column for column in self.columns if column.key == key)
