"""Crops that are listed again for each district, soil or year."""

import re
from dataclasses import replace
from itertools import pairwise

from acp_engine.draft.columns.tables import CROPS
from acp_engine.notation.dates import has_month
from acp_engine.notation.names import fold, listed, quoted
from acp_engine.reading.detectors.meaning.unsure_fields import is_unknown
from acp_engine.reading.detectors.sheets.alternatives import KEEP_ALL
from acp_engine.reading.detectors.sketch import Field, Line, Part
from acp_engine.reading.entries import is_year
from acp_engine.reading.questions import LATEST, MEAN, Remarks
from acp_engine.reading.vocabulary.senses import GROUP, PRICE, UNIT, YEAR
from acp_engine.reading.vocabulary.words import mentions

BLANK = "(blank)"
_ISO_DATE = re.compile(r"\d{4}-\d\d-\d\d")


def settle_repeats(part: Part, remarks: Remarks) -> None:
    """Asks about each column that tells a crop's rows apart, until it has one row."""
    names = part.field_for("name")
    if part.table is not CROPS or part.is_as_saved or not names:
        return
    identity = [names, *filter(None, map(part.field_for, ("season", "plot_type")))]
    if _distinct(part.lines, identity) == len(part.lines):
        _doubt_headings(part)
        return
    dates, telling = _telling_fields(part, identity, remarks)
    if dates:
        # Such a list gives a price in whichever unit its market quoted.
        identity += [dates, *part.fields_for(UNIT)]
    for field in [*telling, *_headings(part)]:
        count = _distinct(part.lines, identity)
        if count == len(part.lines):
            break
        _fill_down_runs(part, field, identity)
        if _distinct(part.lines, [*identity, field]) == count:
            continue
        values = list({fold(text): text for text in _texts(part, field)}.values())
        answer = _ask_which(field, values, remarks)
        if answer in values:
            _keep_rows_of(part, field, answer)
        elif answer == MEAN:
            part.takes_mean = True
            identity.append(field)
            field.settle(None, "each crop gets the mean of its rows")
        else:
            _add_to_names(part, field, names)
    if dates:
        _settle_dates(part, names, dates, remarks)


def _telling_fields(
    part: Part, identity: list[Field], remarks: Remarks
) -> tuple[Field | None, list[Field]]:
    """The column of dates that is left to the last, and the others that may tell rows apart."""
    dates = next((each for each in part.fields if _are_dates(part, each)), None)
    others = [each for each in part.fields if _may_tell_apart(part, each) and each is not dates]
    if dates and _distinct(part.lines, [*identity, dates]) == _distinct(part.lines, identity):
        dates = None
    elif dates and _ISO_DATE.fullmatch(remarks.given(dates.id)):
        # One day is chosen as a district is.
        others.insert(0, dates)
        dates = None
    elif dates:
        others = [each for each in others if not part.has_figures(each)]
    others.sort(key=lambda field: (field.column not in (GROUP, YEAR), part.has_figures(field)))
    return dates, others


def _ask_which(field: Field, values: list[str], remarks: Remarks) -> str:
    wording = "the same crops are listed under more than one. Which is the plan for?"
    place = field.at.place
    if all(map(is_year, values)):
        choices = [*sorted(values, reverse=True), MEAN]
        return remarks.ask_year(field.id, wording, choices, place, field.name, True)
    choices = [*values, MEAN, KEEP_ALL]
    return remarks.ask(field.id, wording, choices, place, [field.name], decides=True)


def _keep_rows_of(part: Part, field: Field, value: str) -> None:
    texts = zip(part.lines, _texts(part, field), strict=True)
    part.keep([line for line, text in texts if fold(text) == fold(value)])
    field.settle(None, f"only its rows for {quoted(value)} are read")


def _add_to_names(part: Part, field: Field, names: Field) -> None:
    """Makes a crop of each row, such as "Maize (Hill)"."""
    for above, line in pairwise(part.lines):
        # A crop's name may be written beside its first grade only.
        if names in above.entries:
            line.entries.setdefault(names, above.entries[names])
    for line in part.lines:
        if line.text(field) and names in line.entries:
            name = f"{line.text(names)} ({line.text(field)})"
            line.entries[names] = line.entries[names]._replace(value=name)
    field.settle(None, "it is added to each crop's name")


def _fill_down_runs(part: Part, field: Field, identity: list[Field]) -> None:
    """A district is often written once, beside the first of its crops."""
    if field.column not in (GROUP, YEAR, None) or field not in part.lines[0].entries:
        return
    filled, entry = [], part.lines[0].entries[field]
    for line in part.lines:
        entry = line.entries.get(field, entry)
        filled.append(replace(line, entries={**line.entries, field: entry._replace(row=line.row)}))
    blanks = sum(field not in line.entries for line in part.lines)
    is_by_runs = 3 * blanks >= len(part.lines) and not mentions(field.header, "asides")
    if is_by_runs and _distinct(filled, [*identity, field]) == len(filled):
        part.lines = filled


def _doubt_headings(part: Part) -> None:
    """Headings over runs of crops may be seasons by names that are not known."""
    has_seasons = part.field_for("season") or any(line.season for line in part.lines)
    texts = list(dict.fromkeys(line.heading.text for line in part.lines if line.heading))
    is_timed = any(has_month(text) or mentions(text, "season_words") for text in texts)
    if len(texts) > 1 and is_timed and not (has_seasons or part.is_budget):
        names = listed([quoted(text) for text in texts])
        cure = "If they follow one another, give each crop its Season."
        part.doubts.append(("Headings", f"The crops under {names} share the same land. {cure}"))


def _are_dates(part: Part, field: Field) -> bool:
    texts = part.samples(field)
    return field.column is None and bool(texts) and all(map(_ISO_DATE.fullmatch, texts))


def _settle_dates(part: Part, names: Field, dates: Field, remarks: Remarks) -> None:
    """Prices by the month give each crop's latest, or its mean over a year."""
    years = sorted({line.text(dates)[:4] for line in part.lines}, reverse=True)
    wording = "the same crops are listed for several dates. Which prices are to be used?"
    answer = remarks.ask_year(
        dates.id, wording, [LATEST, *years, MEAN], dates.at.place, dates.name, True
    )
    if answer == LATEST:
        in_order = sorted(part.lines, key=lambda line: line.text(dates))
        last = {fold(line.text(names)): line.text(dates) for line in in_order}
        part.keep([line for line in part.lines if line.text(dates) == last[fold(line.text(names))]])
    elif answer != MEAN:
        part.keep([line for line in part.lines if line.text(dates).startswith(answer)])
    part.takes_mean = True
    dates.settle(None, f"the latest of them is {max(line.text(dates) for line in part.lines)}")
    if part.fields_for(PRICE):
        for each in filter(is_unknown, part.fields):
            each.pass_over()


def _texts(part: Part, field: Field) -> list[str]:
    return [line.text(field) or BLANK for line in part.lines]


def _may_tell_apart(part: Part, field: Field) -> bool:
    if field.column or field.is_settled:
        return field.column in (GROUP, YEAR)
    if not part.has_figures(field) or all(is_year(e.value) for e in part.entries(field)):
        return True
    # A code, such as a soil class, comes again and again.
    codes = [entry.text for entry in part.entries(field)]
    return not field.unit and all(map(str.isdigit, codes)) and 2 * len(set(codes)) <= len(codes)


def _headings(part: Part) -> list[Field]:
    """The headings over runs of rows, as one more column."""
    first = next((line.heading for line in part.lines if line.heading), None)
    if first is None:
        return []
    field = Field("Heading", first, id="heading")
    for line in part.lines:
        if line.heading:
            line.entries[field] = line.heading
    return [field]


def _distinct(lines: list[Line], fields: list[Field]) -> int:
    return len({(line.season, *(fold(line.text(each)) for each in fields)) for line in lines})
