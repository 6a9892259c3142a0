"""Gives each cell that is to be read its conversion. Only those cells' units are asked about."""

from dataclasses import replace

from acp_engine.draft.columns.budget_tables import COSTS
from acp_engine.draft.columns.kinds import Column
from acp_engine.draft.columns.monthly_use_table import MONTHLY_USE
from acp_engine.draft.columns.tables import CROPS
from acp_engine.draft.rows import Draft, Unreadable
from acp_engine.model.stopping import stop_if_asked
from acp_engine.reading.detectors.meaning.naming import is_per_harvest
from acp_engine.reading.detectors.sketch import Field, Line, Part
from acp_engine.reading.detectors.units.conversions import Conversions, scaled
from acp_engine.reading.detectors.units.days import settle_days
from acp_engine.reading.detectors.units.harvests import Harvests
from acp_engine.reading.reader.figures import cell_of
from acp_engine.reading.recipe import Conversion, Fate
from acp_engine.reading.vocabulary import senses
from acp_engine.reading.vocabulary.stated_units import Stated, stated

_LINES = (senses.COST_ITEM, senses.BY_PRODUCT)


def settle_units(conversions: Conversions, current: Draft | None) -> None:
    """`current` is the scheme that the file updates, if it does."""
    part = conversions.part
    settle_days(part, conversions.remarks)
    cells = [(f, f.column) for f in part.fields if f.column and part.fate_of(f) is Fate.CELL]
    if part.table is CROPS:
        cells = [(f, c) for f, c in cells if not c.harvest_power and c.key != "sold_as"]
    for line in part.lines:
        stop_if_asked()
        for field, column in cells:
            conversions.settle(field, line, column)
    if part.table is CROPS:
        _settle_crops(conversions, current)
    elif part.table is COSTS:
        for line in part.lines:
            _settle_budget_line(conversions, line)
    elif part.table is MONTHLY_USE:
        for line in part.lines:
            _settle_monthly_use(conversions, line)


def _settle_monthly_use(conversions: Conversions, line: Line) -> None:
    """A crop's months are for the area that their title gives."""
    if line.area and "crop" in conversions.part.words(line):
        by = conversions.areas.scheme.scale / conversions.areas.named(line.area).scale
        line.conversions = {field: scaled(each, by) for field, each in line.conversions.items()}


def _settle_crops(conversions: Conversions, current: Draft | None) -> None:
    part, harvests = conversions.part, Harvests(conversions, current)
    others = [(f, c) for f in part.fields if (c := _read_as(part, f))]
    checks = [(f, f.column) for f in part.fields if f.column and _is_checked(part, f)]
    amount, price = part.field_for("crop_yield"), part.field_for("price")
    for line in part.lines:
        stop_if_asked()
        harvests.settle(line)
        for field, column in others:
            if field in line.entries:
                _settle_figure(conversions, line, field, column)
        has_sales = bool(checks) and None not in (line.figure(amount), line.figure(price))
        if has_sales or part.works_from_sums:
            for field, column in checks:
                conversions.settle(field, line, column)
        if line.season:
            line.given["season"] = line.season


def _settle_figure(conversions: Conversions, line: Line, field: Field, column: Column) -> None:
    """A share and a duration have no unit left to settle, and `Harvests` has those per harvest."""
    entry = line.entries[field]
    if entry.is_nothing and (column in _LINES or column is senses.DURATION):
        return
    if entry.is_share:
        line.conversions[field] = Conversion(COSTS["quantity"], conversions.mark(field))
    elif column is senses.DURATION:
        line.conversions[field] = Conversion(column, conversions.mark(field))
    elif not (column in _LINES and is_per_harvest(field)):
        conversions.settle(field, line, column)


def _read_as(part: Part, field: Field) -> Column | None:
    """The column that a field is read by, if it goes into a crop's budget, water or stay."""
    fate = part.fate_of(field)
    if fate is Fate.QUANTITY:
        return replace(COSTS["quantity"], counts=field.unit.partition(" per ")[0])
    is_an_aid = field.column in (senses.WATER_APPLIED, senses.DURATION)
    return field.column if is_an_aid or fate in (Fate.LINE, Fate.TOTAL, Fate.TAKEN_OUT) else None


def _is_checked(part: Part, field: Field) -> bool:
    """Whether the check reads a field. A margin or a total can be checked only against costs."""
    if field.column in (senses.OVERHEAD, senses.OVERHEAD_TOTAL):
        is_plain_sum = stated(field.unit, field.column) is not None
        return is_plain_sum and bool(part.fields_for(senses.MARGIN))
    if part.fate_of(field) is not Fate.CHECK:
        return False
    if field.column is senses.WATER_COST:
        return bool(part.fields_for(senses.REVENUE, senses.MARGIN, senses.VARIABLE_TOTAL))
    has_costs = part.works_from_sums or part.fields_for(*senses.COST_SENSES)
    return field.column is senses.REVENUE or bool(has_costs)


def _settle_budget_line(conversions: Conversions, line: Line) -> None:
    """A row of Costs. Its figures may carry its own unit, and a blank quantity is 1."""
    part, words = conversions.part, conversions.part.words(line)
    quantity, price = part.field_for("quantity"), part.field_for("unit_price")
    for key, field in (("quantity", quantity), ("unit_price", price)):
        if field and (usual := line.conversions.get(field)):
            entry = line.entries[field]
            is_text = isinstance(entry.value, str)
            has_own_unit = is_text and isinstance(cell_of(entry, usual), Unreadable)
            # With a Per, a quantity is not for the header's area.
            if has_own_unit or "per" in words:
                column = conversions.areas.as_draft().column(COSTS, key, words)
                line.conversions[field] = Conversion(column, usual.mark)
    is_blank = quantity and (quantity not in line.entries or line.entries[quantity].is_nothing)
    if quantity and is_blank and line.entries and not ("per" in words or part.is_as_saved):
        _, found = conversions.unit_of(quantity, quantity.at, COSTS["quantity"])
        _, by = conversions.in_area(quantity, line, COSTS["quantity"], found or Stated())
        if by != 1 and "unit" in words:
            line.given["quantity"] = float(by)
        elif price and price in line.conversions:
            line.conversions[price] = scaled(line.conversions[price], by)
