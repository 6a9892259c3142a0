"""Asks about the fields that could mean two things, and about the figures that no field gives."""

from acp_engine.draft.columns.climate_tables import CLIMATE
from acp_engine.draft.columns.kinds import Column
from acp_engine.draft.columns.tables import CROPS, SETTINGS
from acp_engine.draft.edits.season_names import season_named
from acp_engine.notation.dates import span_in
from acp_engine.notation.names import quoted
from acp_engine.reading.detectors.meaning.naming import COLUMN, could_be_money
from acp_engine.reading.detectors.sketch import Field, Part
from acp_engine.reading.questions import LEAVE_OUT, MEAN, NONE, SOMETHING_ELSE, Remarks, slug
from acp_engine.reading.vocabulary import senses
from acp_engine.reading.vocabulary.header_words import YEAR_IN_TEXT, header_of, unit_in
from acp_engine.reading.vocabulary.headers import Rank, hinted_at, known_meaning, likeness
from acp_engine.reading.vocabulary.stated_units import fits, stated, states_unit
from acp_engine.reading.vocabulary.words import mentions

_MOST_OFFERED = 8
_EFFICIENCY = (SETTINGS["efficiency"],)
# Their own word in a header, with a unit of their kind, is enough: "Marketable yield (t/ha)".
_KNOWN_BY_A_WORD = (senses.YIELD, senses.PRICE, CROPS["rainfall"])


def settle_fields(part: Part, is_partial: bool, remarks: Remarks) -> None:
    """A file that `is_partial` need not give every figure."""
    if part.table in (CROPS, CLIMATE):
        _find_by_content(part)
    for column in dict.fromkeys(each.column for each in part.fields):
        if column and column not in senses.REPEATABLE:
            _settle_rivals(part, column, remarks)
    if part.table is CROPS:
        _settle_years(part, remarks)
        for column in _KNOWN_BY_A_WORD:
            _settle_rivals(part, column, remarks)
    if part.table is CROPS and not is_partial:
        _find_needed(part, senses.YIELD, remarks)
        _find_needed(part, senses.PRICE, remarks)
    for field in part.fields:
        if field.column and field.is_hidden and not field.is_settled:
            _ask_to_use(field, "this column is hidden. Use it?", remarks)
        elif field.column is CLIMATE["rainfall"] and mentions(field.header, "effective"):
            wording = "all of the rain is needed here, or its losses would count twice. Use it?"
            _ask_to_use(field, wording, remarks)
        elif is_unknown(field) and not part.is_empty(field):
            _ask_if_hinted(part, field, remarks)


def ask_to_leave_out(part: Part, remarks: Remarks) -> None:
    """Columns that would change the plan, and that the planner has no place for."""
    for field in part.fields:
        is_unread = is_unknown(field) or (field.column is None and field.rank is Rank.LOOSE_NAME)
        if is_unread and mentions(field.header, "weighty") and not part.is_empty(field):
            wording = (
                "this could change the plan, but cannot be read as it is. Allow for it in the "
                "crops' figures or the limits after the import."
            )
            ask_meaning(field, [None], remarks, wording)


def is_unknown(field: Field) -> bool:
    return field.column is None and not field.is_settled


def ask_meaning(
    field: Field, offered: list[Column | None], remarks: Remarks, wording: str = "what is this?"
) -> None:
    """Offers the likely senses of a field. "Something else" leads to all of them."""
    by_name = {column.name if column else LEAVE_OUT: column for column in offered}
    place, about = field.at.place, [field.name]
    answer = remarks.ask(f"is:{field.id}", wording, [*by_name, SOMETHING_ELSE], place, about)
    if answer == SOMETHING_ELSE:
        remarks.ask(
            COLUMN + field.id, "what is it, then?", [*field.senses, LEAVE_OUT], place, about
        )
    field.settle(by_name.get(answer))


def _ask_to_use(field: Field, wording: str, remarks: Remarks) -> None:
    choices = ["Use it", LEAVE_OUT] if field.is_hidden else [LEAVE_OUT, "Use it"]
    answer = remarks.ask(f"use:{field.id}", wording, choices, field.at.place, [field.name])
    field.settle(None if answer == LEAVE_OUT else field.column)


def _find_by_content(part: Part) -> None:
    words = [
        f for f in part.fields if is_unknown(f) and not (part.has_figures(f) or part.is_empty(f))
    ]
    for field in words:
        texts = {entry.text for entry in part.entries(field)}
        is_seasons = all(len(t) > 2 and (season_named(t) or span_in(t)) for t in texts)
        if part.table is CROPS and is_seasons and not part.field_for("season"):
            field.column = CROPS["season"]
        elif part.table is CROPS and _are_units(texts):
            field.column = senses.UNIT
        elif not part.field_for("name"):
            field.column = part.table["name"]


def _are_units(texts: set[str]) -> bool:
    figures = (senses.YIELD, senses.PRICE)
    known = sum(any(fits(unit_in(text), column) for column in figures) for text in texts)
    return 2 * known >= len(texts)


def _settle_years(part: Part, remarks: Remarks) -> None:
    """Seed for 2022 and Seed for 2023 are not two costs."""
    groups: dict[object, list[Field]] = {}
    for each in part.fields:
        is_money = each.column in senses.REPEATABLE and each.column and each.column.is_money
        if (is_money or is_unknown(each)) and YEAR_IN_TEXT.search(each.header):
            groups.setdefault(header_of(each.header), []).append(each)
    for rivals in groups.values():
        if len(rivals) < 2 or rivals[0].column is None:
            continue
        chosen = _chosen(part, rivals, rivals[0].column, remarks)
        for each in rivals:
            if each is not chosen:
                each.settle(None, each.note)


def _settle_rivals(part: Part, column: Column, remarks: Remarks) -> None:
    named = [each for each in part.fields if each.column == column]
    said = [each for each in named if each.is_settled]
    sure = [each for each in named if each.rank < Rank.LOOSE_NAME] or named
    worded = [each for each in part.fields if _is_known_by_a_word(part, each, column)]
    rivals = said or sure + worded
    if len(rivals) == 1 and worded and not said and not fits(rivals[0].unit, column):
        return
    if part.is_budget and not (said or worded) and _merge(part, rivals):
        return
    if column is senses.OTHER_COSTS and len(rivals) > 1:
        for each in rivals[1:]:
            each.column = senses.COST_ITEM
        return
    chosen = _chosen(part, rivals, column, remarks) if len(rivals) > 1 else next(iter(rivals), None)
    for field in named + worded:
        if field not in rivals:
            field.pass_over()
        elif field is not chosen:
            field.settle(None, field.note)
        elif len(rivals) > 1 or field in worded:
            field.settle(column)


def _merge(part: Part, fields: list[Field]) -> bool:
    """One crop's "Yield" and another's "Grain yield" are one field, if no crop has both."""
    is_apart = all(sum(each in line.entries for each in fields) < 2 for line in part.lines)
    if len(fields) < 2 or not is_apart or len({header_of(f.header).unit for f in fields}) > 1:
        return False
    for line in part.lines:
        for other in fields[1:]:
            if other in line.entries:
                line.entries[fields[0]] = line.entries.pop(other)
    part.fields = [each for each in part.fields if each not in fields[1:]]
    return True


def _is_known_by_a_word(part: Part, field: Field, column: Column) -> bool:
    return (
        is_unknown(field)
        and column in _KNOWN_BY_A_WORD
        and hinted_at(field.header, (column,), CROPS.sheet) == [column]
        and not mentions(field.header, "other_things")
        and (fits(field.unit, column) or not states_unit(field.unit))
        and part.has_figures(field)
    )


def _chosen(part: Part, rivals: list[Field], column: Column, remarks: Remarks) -> Field:
    """The one of several fields that gives a column. For their mean, it takes in the others."""
    rivals = sorted(rivals, key=lambda field: field.is_hidden)
    has_one_unit = len({field.unit for field in rivals}) == 1
    mean = [MEAN] if column.is_number and has_one_unit else []
    names = [_year_in(field.header) for field in rivals]
    if _tell_apart(names):
        id_ = f"year:{slug(' '.join(sorted(names)))}"
        wording = "which year's figures are to be used?"
        choices = [*sorted(names, reverse=True), *mean]
        answer = remarks.ask_year(id_, wording, choices, rivals[0].at.place, column.name, False)
    else:
        id_ = f"which:{rivals[0].id}"
        names = _names_of(rivals, remarks.given(id_))
        places = ", ".join(field.at.place for field in rivals[:4])
        hidden = "".join(f" {quoted(field.name)} is hidden." for field in rivals if field.is_hidden)
        wording = f"more than one column could be {column.name}.{hidden} Which is it?"
        answer = remarks.ask(id_, wording, [*names, *mean], places)
    if answer in names:
        return rivals[names.index(answer)]
    return _mean_of(part, rivals)


def _year_in(header: str) -> str:
    found = YEAR_IN_TEXT.search(header)
    return found[0] if found else ""


def _tell_apart(names: list[str]) -> bool:
    return all(names) and len(set(names)) == len(names)


def _names_of(rivals: list[Field], answer: str) -> list[str]:
    """Their headers, or their places if those do not tell them apart or the answer is one."""
    headers = [field.header for field in rivals]
    places = [field.at.place for field in rivals]
    return headers if _tell_apart(headers) and answer not in places else places


def _mean_of(part: Part, rivals: list[Field]) -> Field:
    first = rivals[0]
    first.twins = rivals[1:]
    for twin in first.twins:
        twin.note = "it is in a mean with the others"
        for line in part.lines:
            if twin in line.entries:
                line.entries.setdefault(first, line.entries[twin])
    return first


def _find_needed(part: Part, column: Column, remarks: Remarks) -> None:
    free = [each for each in part.fields if is_unknown(each) and part.has_figures(each)]
    # A cost whose name has the word "price" in it may be the price after all.
    free += [
        f for f in part.fields_for(senses.COST_ITEM) if hinted_at(f.header, (column,), "Crops")
    ]
    is_money = column.is_money
    free = [f for f in free if stated(f.unit, column)] or [
        f for f in free if could_be_money(f) == is_money
    ]
    adds_up_without_it = part.crops_closed and not remarks.given(slug(column.name))
    if part.fields_for(column) or not free or adds_up_without_it:
        return
    free.sort(key=lambda field: -likeness(field.header, column, CROPS.sheet))
    by_name = {field.name: field for field in free[:_MOST_OFFERED]}
    wording = f"the file seems to give no {column.name}. Is it one of these columns?"
    place = free[0].at.place
    answer = remarks.ask(slug(column.name), wording, [*by_name, NONE], place, decides=True)
    if answer in by_name:
        by_name[answer].settle(column)


def _ask_if_hinted(part: Part, field: Field, remarks: Remarks) -> None:
    if part.table is CROPS and known_meaning(field.header, _EFFICIENCY, SETTINGS.sheet):
        wording = "the efficiency is set once for the whole scheme, and not for each crop."
        ask_meaning(field, [None], remarks, wording)
        return
    is_figure, is_bare = part.has_figures(field), not states_unit(field.unit)
    hinted = hinted_at(field.header, senses.senses_of(part.table), part.table.sheet)
    offered: list[Column | None] = [
        column
        for column in hinted
        if column.is_number == is_figure
        and not part.fields_for(*senses.AMOUNTS if column in senses.AMOUNTS else [column])
        and (is_bare or not is_figure or fits(field.unit, column))
    ]
    if offered:
        if part.table is CROPS and is_figure and is_bare:
            offered.append(senses.COST_ITEM)
        ask_meaning(field, [*offered, None], remarks)
    elif any(column.harvest_power and fits(field.unit, column) for column in hinted):
        # Another yield or price, such as last year's.
        field.pass_over()
