"""Turns what was typed, pasted or found in a file into a cell of a given column."""

import math
import re
from collections.abc import Callable
from fractions import Fraction
from functools import lru_cache

from acp_engine.draft.columns.kinds import Column, Kind
from acp_engine.draft.rows import Cell, Unreadable
from acp_engine.draft.typed_units import harvest_named, typed_factor
from acp_engine.model.own_scheme import SAFEST_FLOOR
from acp_engine.model.scheme import VALUE
from acp_engine.notation import dates, units
from acp_engine.notation.amounts import Amount, read_amount, why_unread
from acp_engine.notation.measures import Measure
from acp_engine.notation.names import fold, listed, quoted, tidy
from acp_engine.notation.number_format import MARKS, figure, in_full
from acp_engine.notation.stay_dates import read_end
from acp_engine.notation.unit_words import unit_key

_ERROR_VALUE = re.compile(r"#(?:[A-Z/0_]+[!?]|N/A|##+)|Err:\d+")
_LATITUDE = re.compile(
    r"(?P<minus>-)?(?P<degrees>[0-9]{1,2}(?:\.[0-9]+)?) ?[°º]? ?"
    r"(?:(?P<minutes>[0-5]?[0-9](?:\.[0-9]+)?) ?['′’])? ?(?P<side>n|s|north|south)?"
)
_NO_LIMIT = ("no limit", "unlimited")
_AS_IS = Fraction(1)
_DATE_READERS: dict[Kind, Callable[[str], str]] = {
    Kind.DATE: dates.read_date,
    Kind.MONTH: dates.read_month,
    Kind.MONTHS: dates.read_months,
}


def read_cell(
    column: Column, raw: Cell, decimal_mark: str | None = None, factor: Fraction = _AS_IS
) -> Cell:
    """The cell that a raw value makes in this column, which is Unreadable if it does not fit.

    `factor` converts from the unit of the header. A unit in the cell itself goes before it.
    """
    if isinstance(raw, float) and column.kind in _DATE_READERS:
        # 15.1 may have been typed as 15.10, so only a whole number can be trusted.
        is_whole = raw.is_integer()
        return _read_date(column, f"{raw:.0f}" if is_whole else f"the number {raw:g}")
    if isinstance(raw, float):
        if not math.isfinite(raw) or abs(raw) > 1e200:
            return Unreadable(str(raw), f"{raw} is not a number. Type a number.")
        return units.convert_neatly(raw, factor) if column.is_number else f"{raw:.15g}"
    if not isinstance(raw, str):
        return raw
    text = tidy(raw)
    if _ERROR_VALUE.fullmatch(text):
        return Unreadable(text, f"{text} is a spreadsheet error. Mend it, or type the value.")
    if not text or (column.default == math.inf and fold(text) in _NO_LIMIT):
        return None
    # For a maximum or a price, a dash could mean none or no limit.
    if text in ("-", "–", "—") and (column.default in (0, -math.inf) or column.counts is not None):
        return None
    if column.kind is Kind.LATITUDE:
        return _read_latitude(text, factor)
    if column.kind in _DATE_READERS:
        return _read_date(column, text)
    if column.kind in (Kind.CHOICE, Kind.YES_OR_NO):
        return _read_choice(column, text)
    if column.key == "per" and fold(text).replace(" ", "") in ("value(%)", "value%", "%"):
        return VALUE
    return _read_number(column, text, decimal_mark, factor) if column.is_number else text


def read_typed(column: Column, text: str, decimal_mark: str | None = None) -> Cell:
    """A cell from the keyboard or clipboard, where the system's marks settle "1,234"."""
    if decimal_mark is None and (MARKS.decimal in text or MARKS.group in text):
        decimal_mark = MARKS.decimal
    return read_cell(column, text, decimal_mark)


def cell_text(cell: Cell) -> str:
    """A cell as it would be typed."""
    if isinstance(cell, float):
        return in_full(cell, grouped=False)
    return cell.text if isinstance(cell, Unreadable) else cell or ""


def shown_text(column: Column, cell: Cell) -> str:
    """A cell as a table shows it."""
    if not isinstance(cell, float):
        return cell_text(cell)
    if column.key == "worst_year" and cell == SAFEST_FLOOR:
        return "each farmer's safest"
    if column.kind is Kind.MONEY and round(cell, 2) == cell:
        return figure(cell, 2)
    return in_full(cell, digits=7 + max(0, len(f"{cell:.0f}") - 5))


def short_date(date: str) -> str:
    """A date as "15 Oct", for a narrow column."""
    return re.sub(r"(?<=\d [A-Z][a-z]{2})[a-z]+", "", date)


def short_months(when: str) -> str:
    """A When as "Apr–May", for a narrow column. Any other text stays as it is."""
    months = when.split(" to ")
    return "–".join(month[:3] for month in months) if set(months) <= set(dates.MONTHS) else when


def with_sale_unit(text: str, column: Column, sale: Measure, sized: bool = False) -> str:
    """A yield as "25 bags" and a price as "3,500/bag". `sized` adds the weight of the bag."""
    size = sale.text.removeprefix(sale.name) if sized else ""
    if column.harvest_power < 0:
        return f"{text} per {sale.name}{size}" if sized else f"{text}/{sale.name}"
    return f"{text} {sale.name if text == '1' else sale.plural}{size}"


def uncalculated(formula: str) -> Unreadable:
    return Unreadable(
        formula,
        f"The formula {quoted(formula)} has no stored value. Type the number, or open the file "
        "in Excel, let it calculate and save it.",
    )


def _read_latitude(text: str, factor: Fraction) -> Cell:
    found = _LATITUDE.fullmatch(text.casefold().replace(",", ".").replace("−", "-"))
    if not found or (found["minus"] and (found["side"] or factor < 0)):
        cure = "Type degrees and N or S, as in 27.5 S."
        return Unreadable(text, f"{quoted(text)} is not a latitude. {cure}")
    degrees = float(found["degrees"]) + float(found["minutes"] or 0) / 60
    is_south = found["side"].startswith("s") if found["side"] else found["minus"] or factor < 0
    return -degrees if is_south else degrees


@lru_cache(maxsize=4096)
def _read_date(column: Column, text: str) -> Cell:
    try:
        if column.end:
            return read_end(text, is_last=column.end == "last")
        return _DATE_READERS[column.kind](text)
    except dates.DateError as error:
        return Unreadable(text, str(error))


def _read_choice(column: Column, text: str) -> Cell:
    def bare(words: str) -> str:
        return unit_key("".join(filter(str.isalnum, fold(words))))

    chosen = next((choice for choice in column.choices if bare(choice) == bare(text)), None)
    cure = f"Type {listed([quoted(choice) for choice in column.choices], 'or', most=9)}."
    return chosen or Unreadable(text, f"{quoted(text)} is not known here. {cure}")


def _read_number(column: Column, text: str, decimal_mark: str | None, factor: Fraction) -> Cell:
    amount = read_amount(text)
    if amount is None:
        is_formula = text.startswith("=") and re.search(r"[A-Za-z]", text)
        return uncalculated(text) if is_formula else Unreadable(text, why_unread(text))
    if amount.is_product and not _holds_a_sum(column):
        return Unreadable(text, f"{quoted(text)} is a quantity and a price. Type one of them here.")
    if amount.is_money and not column.is_money:
        return Unreadable(text, f"{quoted(text)} is money, which does not belong in this column.")
    if amount.unit:
        own_factor = typed_factor(amount.unit, column)
        if own_factor is None:
            return Unreadable(text, f"{quoted(text)} cannot be read. {_unit_cure(amount, column)}")
        factor = own_factor
    value = amount.value(decimal_mark)
    if value is None:
        small, large = sorted(amount.readings.values(), key=abs)
        return Unreadable(
            text,
            f"{quoted(text)} could be {large:.0f} or about {small:.0f}: the decimal mark is in "
            f"doubt. Type {large:.0f}, or add a 0 after the decimals.",
        )
    return read_cell(column, value, factor=factor)


def _holds_a_sum(column: Column) -> bool:
    """Whether its money is a whole sum, and not the price of one of something."""
    is_price = column.harvest_power or column.priced_per not in ("", column.area.name)
    return column.is_money and not is_price


def _unit_cure(amount: Amount, column: Column) -> str:
    if named := harvest_named(amount.unit, column):
        return (
            f"This crop is sold by the {column.sold_as.noun}, and nothing says how many "
            f"{named.plural} that is. Change Sold as, under More columns, or type the "
            "number alone."
        )
    sold_as = column.sold_as.plural if column.harvest_power > 0 else column.sold_as.name
    unit = re.sub(r"\b(?:t|units?)\b", lambda _: sold_as, column.unit, count=1)
    unit = unit if column.harvest_power else column.unit
    in_unit = f", in {unit}" if unit not in ("", "fraction") else ""
    return f"Type the number alone{in_unit}."
