"""Makes a table's recipe of the detectors' sketch of it."""

from acp_engine.draft.columns.tables import CROPS
from acp_engine.reading.detectors.sketch import Field, Line, Part
from acp_engine.reading.recipe import Fate, Role, RowRecipe, TableRecipe
from acp_engine.reading.vocabulary import senses
from acp_engine.reading.vocabulary.header_words import without_unit
from acp_engine.reading.vocabulary.headers import Rank
from acp_engine.reading.vocabulary.stated_units import states_unit
from acp_engine.reading.vocabulary.words import mentions

_LEFT_OUT = "it is left out"


def frozen(part: Part, is_read: bool = True) -> TableRecipe:
    """In a table that is not read, only its sums are surely of no use."""
    roles: dict[Field, Role] = {}
    for field in sorted(part.fields, key=lambda each: bool(each.twins)):
        fate = part.fate_of(field)
        if field.column and not is_read:
            fate = Fate.LEFT_OUT if field.column in senses.SUMS else Fate.NONE
        twins = tuple(roles[each] for each in field.twins if each in roles)
        roles[field] = _role(part, field, fate, twins)
    rows = (row for extent in part.extents for row in extent.rows) if part.asides else ()
    asides = {(part.sheet.name, row, at) for row in rows for at in part.asides}
    return TableRecipe(
        part.table,
        part.sheet,
        part.title,
        tuple(roles[field] for field in part.fields),
        tuple(_row(line, roles) for line in part.lines),
        frozenset(part.left_out | asides),
        is_as_saved=part.is_as_saved,
        is_budget=part.is_budget,
        takes_mean=part.takes_mean and part.table is CROPS,
        works_from_sums=part.works_from_sums,
        keeps_seasons=part.keeps_seasons,
    )


def _role(part: Part, field: Field, fate: Fate, twins: tuple[Role, ...]) -> Role:
    is_unnamed = fate is Fate.LINE and not field.item
    return Role(
        field.header,
        field.at,
        field.column,
        fate,
        field.unit,
        _reason(part, field, fate),
        field.id,
        field.senses,
        item=without_unit(field.header) or field.name if is_unnamed else field.item,
        is_an_item=field.is_an_item,
        is_in_total=field in part.inside,
        is_missed=field.is_missed,
        is_main_sales=field.is_main_sales or mentions(field.header, "main_words"),
        is_surely_named=field.rank < Rank.LOOSE_NAME,
        is_proven=field.proof is not None and field.sure_unit is not None,
        is_our_own=field.column is not None and field.rank is Rank.EXACT,
        twins=twins,
    )


def _row(line: Line, roles: dict[Field, Role]) -> RowRecipe:
    return RowRecipe(
        line.sheet,
        line.row,
        {roles[field]: entry for field, entry in line.entries.items() if field in roles},
        {roles[field]: each for field, each in line.conversions.items() if field in roles},
        dict(line.given),
        (line.area_count, line.area),
        line.is_rain_fed,
        line.stands_a_year,
        line.counted_in,
        line.mistrust,
    )


def _reason(part: Part, field: Field, fate: Fate) -> str:
    column = field.column
    if field.note or column is None:
        return field.note or ("" if part.is_empty(field) else _LEFT_OUT)
    is_plain = field.header == column.name and (part.is_budget or not column.is_number)
    if field.rank is Rank.EXACT or is_plain:
        return ""
    if column in (senses.GROUP, senses.YEAR, senses.WATER_COST):
        return _LEFT_OUT
    if fate is Fate.CHECK:
        return "it is used only as a check"
    if fate is Fate.LINE:
        return f"it is {'a cost' if column is senses.COST_ITEM else 'an income'} line of the budget"
    is_assumed = column.unit == "mm" and not states_unit(field.unit) and not field.is_settled
    return f"it is read as {column.name}{', in mm' if is_assumed else ''}"
