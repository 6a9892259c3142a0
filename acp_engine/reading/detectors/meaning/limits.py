"""Columns of a crop table that could be made into limits."""

from acp_engine.draft.columns.limit_columns import RESERVED, USE, USE_KEY, use_columns
from acp_engine.draft.rows import Row, text_in
from acp_engine.notation.names import fold, quoted
from acp_engine.reading.detectors.meaning.naming import could_be_money
from acp_engine.reading.detectors.meaning.unsure_fields import is_unknown
from acp_engine.reading.detectors.sketch import Part
from acp_engine.reading.questions import Remarks, slug
from acp_engine.reading.vocabulary.header_words import without_unit
from acp_engine.reading.vocabulary.stated_units import is_area

# Clear of the keys of the scheme that a file is brought into.
_FIRST_NEW_KEY = 1000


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
