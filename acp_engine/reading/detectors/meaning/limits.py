"""Columns of a crop table that count toward limits, or could be made into limits."""

from acp_engine.draft.columns.budget_tables import COSTS
from acp_engine.draft.columns.kinds import Column
from acp_engine.draft.columns.limit_columns import RESERVED, USE, USE_KEY, use_columns
from acp_engine.draft.columns.tables import CROPS, LIMITS
from acp_engine.draft.rows import Draft, Row, text_in
from acp_engine.notation.names import fold, quoted
from acp_engine.reading.detectors.meaning.naming import could_be_money
from acp_engine.reading.detectors.meaning.unsure_fields import is_unknown
from acp_engine.reading.detectors.sketch import Part
from acp_engine.reading.questions import Remarks, slug
from acp_engine.reading.vocabulary.header_words import header_of, without_unit
from acp_engine.reading.vocabulary.stated_units import is_area, measures_something
from acp_engine.reading.vocabulary.words import mentions

# Clear of the keys of the scheme that a file is brought into.
_FIRST_NEW_KEY = 1000


def uses_in(part: Part, limits: list[Row], current: Draft | None) -> tuple[Column, ...]:
    """The limits' columns that a table may have. Its Labour may be a cost, and not days."""
    ours = current or Draft()
    sums = _sums_of_money(part, limits)
    # Where the scheme's budget lines count a limit, a column as well would count it twice.
    counted = {fold(text_in(line, "uses")) for line in ours.rows(COSTS)}
    filled = {key for crop in ours.rows(CROPS) for key in crop}

    def has_a_column(limit: Row) -> bool:
        name = fold(text_in(limit, "name"))
        if limit not in ours.rows(LIMITS):
            return not (part.is_budget and name in sums)
        return name not in sums and (name not in counted or limit.get(USE_KEY) in filled)

    kept = {limit.get(USE_KEY) for limit in limits if has_a_column(limit)}
    return tuple(column for column in use_columns(limits) if column.key in kept)


def _sums_of_money(part: Part, limits: list[Row]) -> set[str]:
    """The folded names of a budget's costs, or of columns of costs that stand with no unit."""
    costs = {
        fold(without_unit(each.header))
        for each in (part.fields if limits else ())
        if mentions(each.header, "cost_items")
        and (
            part.is_priced(each) or not measures_something(header_of(each.header).unit or each.unit)
        )
    }
    names = {fold(text_in(limit, "name")) for limit in limits}
    return costs if part.is_budget or costs - names else set()


def offered_limits(parts: list[Part], taken: list[Row], remarks: Remarks) -> list[Row]:
    """A column such as "Labour (days/acre)" becomes a limit if the officer gives its amount."""
    names = RESERVED | {fold(text_in(limit, "name")) for limit in taken}
    limits: dict[str, Row] = {}
    for part in parts:
        for field in filter(is_unknown, part.fields):
            unit, _, area = field.unit.rpartition(" per ")
            name = without_unit(field.header)
            is_use = (
                unit and is_area(area) and not could_be_money(field) and part.has_figures(field)
            )
            if not is_use or not name or fold(name) in names:
                continue
            id_ = f"limit:{slug(name)}"
            wording = (
                f"To make {quoted(field.header)} a limit, give the most {unit} in the whole plan."
            )
            most = remarks.ask_number(id_, wording, field.at.place, is_optional=True)
            fate = field.note or "it is left out"
            field.note = f"{fate}. It can be made a limit, with the answer {id_}"
            if most is not None:
                key = f"{USE}{_FIRST_NEW_KEY + len(limits)}"
                row: Row = {"name": name, "unit": unit, "at_most": most, USE_KEY: key}
                field.settle(use_columns([limits.setdefault(fold(name), row)])[0])
    return list(limits.values())
