"""The columns of a list of farmers that give a limit, a plot type or a product of their own."""

import re
from fractions import Fraction

from acp_engine.draft.cell_entry import read_cell
from acp_engine.draft.columns.farmer_tables import FARMERS, is_own_key
from acp_engine.draft.columns.kinds import Column, in_units
from acp_engine.draft.rows import Draft
from acp_engine.notation.names import fold
from acp_engine.reading.detectors.lists.columns import ask_again, by_name, without_group
from acp_engine.reading.detectors.meaning.naming import COLUMN
from acp_engine.reading.detectors.meaning.unsure_fields import ask_meaning
from acp_engine.reading.detectors.sketch import Field, Part
from acp_engine.reading.detectors.units.conversions import Conversions
from acp_engine.reading.recipe import Conversion
from acp_engine.reading.vocabulary.headers import Rank
from acp_engine.reading.vocabulary.words import mentions, plain

_HEADER = re.compile(r"(?P<name>.*?)\s*(?:\((?P<unit>[^()]*)\))?")
_PERIOD = re.compile(r"(?i)\s*(?:/|\bper |\ba |\beach )(month|year)$")
_PERIODS = {"Each month": "month", "The whole year": "year"}
_MONTHS = Fraction(12)


def unnamed_fields(part: Part) -> list[Field]:
    return [each for each in part.fields if each.column is None and not each.is_said]


def settle_own_figures(conversions: Conversions, drafts: list[Draft]) -> None:
    """`drafts` are the rest of the file and the scheme that it is for, which have the names."""
    columns = (c for draft in drafts for c in draft.columns(FARMERS) if is_own_key(c.key))
    offered = tuple({column.key: column for column in columns}.values())
    for field in unnamed_fields(conversions.part):
        field.senses += tuple(column.name for column in offered)
        name, unit = _name_and_unit(field.header)
        if not _named(name, drafts):
            name, unit = _name_and_unit(without_group(field.header))
        if whole := _named(field.header, drafts):
            field.column, unit = whole, ""
        else:
            field.column = _named(name, drafts)
        if said := conversions.remarks.given(COLUMN + field.id):
            meanings = by_name(offered, {})
            if fold(said) not in meanings:
                ask_again(field, conversions.remarks)
            field.settle(meanings.get(fold(said)))
            field.is_said = True
        elif field.column is None:
            _ask_if_hinted(conversions, field, offered)
        if field.column:
            is_exact = fold(field.column.name) in (fold(name), fold(field.header))
            field.settle(column := in_units(field.column, drafts[0].area))
            field.rank = Rank.EXACT if is_exact else Rank.OTHER_NAME
            period = _period_of(conversions, field, column, unit)
            _settle_unit(conversions, field, column, _PERIOD.sub("", unit), period)


def _name_and_unit(header: str) -> tuple[str, str]:
    parts = _HEADER.fullmatch(header)
    if not parts:
        return header, ""
    return parts["name"], parts["unit"] or ""


def _named(name: str, drafts: list[Draft]) -> Column | None:
    return next((column for draft in drafts for column in draft.own_columns_named(name)), None)


def _ask_if_hinted(conversions: Conversions, field: Field, offered: tuple[Column, ...]) -> None:
    """As "Family labour" hints at Labour."""
    hinted = [each for each in offered if f" {plain(each.name)} " in f" {plain(field.header)} "]
    if hinted and conversions.part.has_figures(field):
        ask_meaning(field, [*hinted, None], conversions.remarks, "is this each farmer's own?")
    elif mentions(field.header, "personal"):
        field.settle(None)


def _period_of(conversions: Conversions, field: Field, column: Column, unit: str) -> str:
    """Whether the figures are for a month or a year. Empty if they are for the limit's own."""
    if stated := _PERIOD.search(unit) or _PERIOD.search(field.header):
        return stated[1].casefold()
    if field.rank is Rank.EXACT or not column.monthly:
        return ""
    wording, place = "is this for each month, or for the whole year?", field.at.place
    answer = conversions.remarks.ask(f"period:{field.id}", wording, _PERIODS, place, [field.name])
    return _PERIODS[answer]


def _settle_unit(
    conversions: Conversions, field: Field, column: Column, unit: str, period: str
) -> None:
    one = read_cell(column, f"1 {unit}", ".") if unit and column.counts != "" else 1.0
    scale = Fraction(repr(one)) if isinstance(one, float) else Fraction(1)
    factor = Fraction(1)
    if period and (period == "month") != column.monthly:
        factor = 1 / _MONTHS if column.monthly else _MONTHS
        ours = "month" if column.monthly else "year"
        field.note = f"it is read as {column.name}, and made into a {ours}'s"
    for line in (line for line in conversions.part.lines if field in line.entries):
        entry = line.entries[field]
        line.conversions[field] = Conversion(column, conversions.mark(field), scale, factor)
        is_bare = entry.figure is not None and not any(map(str.isalpha, entry.text))
        if is_bare and not isinstance(one, float):
            # The header's unit does not fit, so each figure is read with it and is a fault.
            line.entries[field] = entry._replace(value=f"{entry.text} {unit}")
