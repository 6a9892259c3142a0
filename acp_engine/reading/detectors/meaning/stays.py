"""Finds the columns that say when a crop is sown and harvested, whatever they are called."""

import re

from acp_engine.draft.columns.kinds import Column
from acp_engine.draft.columns.tables import CROPS
from acp_engine.notation.dates import YEAR, day_of, has_month, is_date, span_in
from acp_engine.reading.detectors.sketch import Field, Part
from acp_engine.reading.entries import Entry, Working
from acp_engine.reading.questions import Remarks, slug
from acp_engine.reading.vocabulary.senses import DURATION, FROM, TO
from acp_engine.reading.vocabulary.words import mentions, plain

_SEASON = CROPS["season"]
_SOWN, _STANDS = "When it is sown, and the crops share the land", "Its months on the land"
_TWELVE, _ONE = "Twelve months", "That month only"
_LONGEST_WINDOW = 93
_DAYS_IN_ONE = {"week": 7.0, "month": YEAR / 12, "year": float(YEAR)}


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


def settle_lengths(part: Part, remarks: Remarks) -> None:
    """How long each crop stands, once the columns of its dates and its duration are known."""
    first, last, durations = (
        part.field_for(FROM.key),
        part.field_for(TO.key),
        part.fields_for(DURATION),
    )
    if not (durations or (first and last)):
        return
    for line in part.lines:
        for each in durations:
            if each in line.entries:
                line.entries[each] = _in_days(each, line.entries[each])
        if last and _is_one_month(line.text(first), line.text(last)):
            name, place = line.text(part.field_for("name")), line.entries[last].place
            wording = "it is sown and harvested in the same month. For how long does it stand?"
            id_ = f"stay:{slug(name)}"
            answer = remarks.ask(id_, wording, [_TWELVE, _ONE], place, [name], usual=_TWELVE)
            line.stands_a_year = answer == _TWELVE
            if not remarks.given(id_):
                text = f"{name} is sown and harvested in one month, and is taken to stand a year."
                part.doubts.append((name, f"{place}: {text} If it does not, change its dates."))


def _in_days(field: Field, entry: Entry) -> Entry:
    words = plain(f"{field.header} {entry.text}").split()
    size = next((size for word, size in _DAYS_IN_ONE.items() if word in words), 1.0)
    # Of a range such as 90-120, the longer.
    longest = max(map(float, re.findall(r"\d+", entry.text)), default=0.0)
    return entry.worked_out(Working((entry.value if entry.figure else longest, size), decimals=0))


def _is_one_month(first: str, last: str) -> bool:
    is_same = first.casefold()[:3] == last.casefold()[:3]
    return is_same and first.isalpha() and last.isalpha() and has_month(first)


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
