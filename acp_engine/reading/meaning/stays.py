"""Finds the columns that say when a crop is sown and harvested, whatever they are called."""

from acp_engine.draft.columns.kinds import Column
from acp_engine.draft.columns.tables import CROPS
from acp_engine.notation.dates import YEAR, day_of, has_month, is_date, span_in
from acp_engine.reading.meaning.senses import DURATION
from acp_engine.reading.questions import Remarks
from acp_engine.reading.shape.parts import Field, Part
from acp_engine.reading.words import mentions

FROM, TO, _SEASON = CROPS["from_date"], CROPS["to_date"], CROPS["season"]
_SOWN, _STANDS = "When it is sown, and the crops share the land", "Its months on the land"
_LONGEST_WINDOW = 93


def settle_stays(part: Part, remarks: Remarks) -> None:
    first, last = _end(part, FROM, "sowing"), _end(part, TO, "harvesting")
    lengths = part.fields_for(DURATION)
    length = lengths[0] if lengths else None
    if first and (last or length):
        is_new = first.column is not FROM or last is None or last.column is not TO
        first.settle(FROM)
        if last:
            last.settle(TO)
        has_seasons = part.field_for(_SEASON.key) or all(line.season for line in part.lines)
        part.keeps_seasons = bool(is_new and has_seasons)
    elif first and first.column is not FROM and _are_windows(part, first):
        wording = "these look like times of sowing, and no harvest is given. What do they say?"
        answer = remarks.ask(
            f"is:{first.id}", wording, [_SOWN, _STANDS], first.at.place, [first.name]
        )
        first.settle(_SEASON if answer == _STANDS else None)


def _end(part: Part, column: Column, words: str) -> Field | None:
    def is_dated(field: Field) -> bool:
        texts = part.samples(field)
        return bool(texts) and all(has_month(text) or is_date(text) for text in texts)

    is_free = (f for f in part.fields if f.column is _SEASON or f.column is None)
    named = (f for f in is_free if mentions(f.header, words) and not f.is_said)
    return part.field_for(column.key) or next(filter(is_dated, named), None)


def _are_windows(part: Part, field: Field) -> bool:
    spans = [span_in(entry.text) for entry in part.entries(field)]
    lengths = [(day_of(span[1]) - day_of(span[0])) % YEAR for span in spans if span]
    return len(lengths) == len(spans) and 2 * sum(n < _LONGEST_WINDOW for n in lengths) > len(spans)
