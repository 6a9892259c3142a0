"""Reads a register: one row for each farmer, or for each of a farmer's plots."""

from dataclasses import replace

from acp_engine.draft.columns.farmer_tables import FARMERS
from acp_engine.draft.rows import Draft
from acp_engine.model.errors import InputError
from acp_engine.notation import number_format
from acp_engine.notation.names import fold, listed, quoted
from acp_engine.reading.detectors.lists import columns
from acp_engine.reading.detectors.lists.columns import free_fields, says, spelled, without_group
from acp_engine.reading.detectors.lists.register_columns import (
    AREA,
    FORM_KEYS,
    NAME,
    as_an_area,
    is_from_a_form,
    is_never_read,
    name_columns,
    settle_columns,
)
from acp_engine.reading.detectors.sketch import Field, Line, Part
from acp_engine.reading.detectors.tables.totals import drop_totals
from acp_engine.reading.questions import LEAVE_OUT, SOMETHING_ELSE, Remarks, slug
from acp_engine.reading.recipe import Fate, TableRecipe
from acp_engine.reading.vocabulary.header_words import is_local_area, unit_in
from acp_engine.reading.vocabulary.list_senses import A_PLOT, FIRST_NAME, LAST_NAME, UNIT
from acp_engine.reading.vocabulary.stated_units import is_area
from acp_engine.reading.vocabulary.words import is_one_of, mentions

# The columns by which a form's row for a plot names the row for its farmer.
_PARENT_KEYS = {"_parent_index": "_index", "PARENT_KEY": "KEY"}
_PLOTS = "Plots of one farmer: add them up"
_NAMESAKES = "Different farmers"
_SENT_AGAIN = "Entered again: keep the last"
_SAME_AS_ABOVE, _LEAVE_BLANK = "Same as above", "Not filled in yet"
_NOT_KNOWN, _REAL = "Not known", "A real figure"
# What forms record for "don't know" and "refused". Any figure below 0 is such a code too.
_CODES = (77, 88, 98, 99, 777, 888, 998, 999, 8888, 9998, 9999, 99999, 999999)
# A code of two digits may be a real figure, unless it is so many times the largest other.
_SURE_CODE, _FAR = 100, 3
_MOST_NAMED = 6


def parent_of(plots: Part, others: list[Part]) -> Part | None:
    """The table of a form's submissions, if `plots` is one of its repeated groups."""
    for child_key, parent_key in _PARENT_KEYS.items():
        if _field_headed(plots, child_key):
            for other in others:
                if _field_headed(other, parent_key) and not _field_headed(other, child_key):
                    return other
    return None


def join_plots(farmers: Part, plots: Part) -> None:
    """Gives the farmers' table a line for each plot, with the plot's cells beside the farmer's."""
    child_key = next(key for key in _PARENT_KEYS if _field_headed(plots, key))
    by_farmer: dict[str, list[Line]] = {}
    for line in plots.lines:
        by_farmer.setdefault(line.text(_field_headed(plots, child_key)), []).append(line)
    keys = _field_headed(farmers, _PARENT_KEYS[child_key])
    lines = []
    for line in farmers.lines:
        own = by_farmer.get(line.text(keys), [])
        lines += [replace(line, entries=line.entries | plot.entries) for plot in own] or [line]
    farmers.lines = lines
    farmers.fields += plots.fields
    farmers.extents += plots.extents


def settle_register(part: Part, current: Draft, remarks: Remarks) -> None:
    """Makes a table a register: names its columns, and settles whose each row is."""
    name_columns(part, remarks)
    settle_columns(part, current, remarks)
    if not (part.fields_for(NAME, FIRST_NAME, LAST_NAME) and part.fields_for(AREA)):
        # One column was given for both, so the question of the other is open.
        part.keep([])
        return
    _drop_second_headers(part)
    names = _whole_names(part)
    drop_totals(part, remarks)
    _drop_rejected(part, names, remarks)
    _fill_in_names(part, names, remarks)
    _settle_repeats(part, names, remarks)
    _refuse_too_many(part, names)
    _give_units(part, remarks)
    _split_areas(part)


def finish_register(part: Part, remarks: Remarks) -> None:
    """Settles what is left once every column of figures is known, the farmers' own too."""
    names = part.field_for(NAME.key)
    for field in part.fields:
        if field.column and field.column.is_number:
            _drop_not_known(part, field, names, remarks)
        elif field.column is None and not field.is_said and _is_of_no_use(part, field):
            columns.leave_out(part, field)
    _drop_landless(part, names, remarks)


def with_aids(table: TableRecipe) -> TableRecipe:
    """A register's recipe, in which last names and units only go to make other cells."""
    roles = {}
    for role in table.roles:
        is_an_aid = role.column in (FIRST_NAME, LAST_NAME, UNIT)
        roles[role] = replace(role, fate=Fate.AID) if is_an_aid else role
    rows = []
    for row in table.rows:
        entries = {roles[role]: entry for role, entry in row.entries.items()}
        conversions = {roles[role]: each for role, each in row.conversions.items()}
        rows.append(row._replace(entries=entries, conversions=conversions))
    return replace(table, roles=tuple(roles.values()), rows=tuple(rows))


def _field_headed(part: Part, header: str) -> Field | None:
    return next((field for field in part.fields if field.header == header), None)


def _drop_second_headers(part: Part) -> None:
    """A form's export may have both its questions and their field names above the answers."""
    if not (is_from_a_form(part) and part.lines):
        return
    texts = [entry.text for entry in part.lines[0].entries.values()]
    if any(text in FORM_KEYS for text in texts):
        part.keep(part.lines[1:])


def _whole_names(part: Part) -> Field:
    """The column of names. First and last names are put together in the first of their columns."""
    pieces = part.fields_for(NAME) or [*part.fields_for(FIRST_NAME), *part.fields_for(LAST_NAME)]
    names = pieces[0]
    names.column = NAME
    for field in pieces[1:]:
        if field.column is NAME:
            field.column = LAST_NAME
    for line in part.lines:
        own = [line.entries[field] for field in pieces if field in line.entries]
        if own:
            line.entries[names] = own[0]._replace(value=" ".join(entry.text for entry in own))
    return names


def _named(lines: list[Line], names: Field | None) -> str:
    return listed(
        list(dict.fromkeys(line.text(names) or line.place for line in lines)), most=_MOST_NAMED
    )


def _drop_rejected(part: Part, names: Field, remarks: Remarks) -> None:
    """Asks about the rows that a supervisor has not approved, each kind of them apart."""
    for field in free_fields(part):
        if not says(field, "review_columns") or says(field, "other_statuses"):
            continue
        by_status: dict[str, list[Line]] = {}
        for line in part.lines:
            status = spelled(line.text(field)).removeprefix("validation status ")
            if is_one_of(status, "rejections"):
                by_status.setdefault(fold(status), []).append(line)
        for status, lines in by_status.items():
            wording = f"it says {quoted(status)} for {_named(lines, names)}. Use these rows?"
            choices = [LEAVE_OUT, "Use them"]
            id_ = f"rejected:{slug(status)}"
            if remarks.ask(id_, wording, choices, lines[0].place, [field.name]) == LEAVE_OUT:
                _drop(part, lines, f"as {quoted(status)}", remarks)


def _drop(part: Part, lines: list[Line], why: str, remarks: Remarks) -> None:
    remarks.tell(f"Left out {why}: {_named(lines, part.field_for(NAME.key))}.")
    dropped = set(lines)
    part.keep([line for line in part.lines if line not in dropped])


def _fill_in_names(part: Part, names: Field, remarks: Remarks) -> None:
    """A name may be written once beside a run of plots, but may also have been forgotten."""
    blanks = [line for line in part.lines[1:] if names not in line.entries]
    if not blanks:
        return
    wording = f"what does a blank {NAME.name} mean?"
    choices = [_SAME_AS_ABOVE, _LEAVE_BLANK, LEAVE_OUT]
    answer = remarks.ask(f"blank:{names.id}", wording, choices, blanks[0].place)
    if answer == LEAVE_OUT:
        _drop(part, blanks, "for want of a name", remarks)
    elif answer == _SAME_AS_ABOVE:
        for field in (names, *_identifying(part)):
            for above, line in zip(part.lines, part.lines[1:], strict=False):
                if line in blanks and field in above.entries:
                    line.entries.setdefault(field, above.entries[field]._replace(row=line.row))
        for line in blanks:
            line.counted_in = A_PLOT


def _identifying(part: Part) -> list[Field]:
    """The columns in which two farmers of one name would differ."""
    found = []
    for field in part.fields:
        is_their_id = says(field, "farmer_words") and says(field, "id_words")
        is_theirs = is_their_id or says(field, "list_places") or says(field, "phone_words")
        if field.column is None and is_theirs and not says(field, "plot_words"):
            found.append(field)
    return found


def _settle_repeats(part: Part, names: Field, remarks: Remarks) -> None:
    """A name that comes again is a farmer's next plot, a namesake, or a form sent twice."""
    by_name: dict[str, list[Line]] = {}
    for line in part.lines:
        if line.text(names):
            by_name.setdefault(fold(line.text(names)), []).append(line)
    dropped: list[Line] = []
    for lines in by_name.values():
        if len(lines) == 1:
            continue
        entries = _entries_of(part, lines)
        for plots in entries:
            _mark_as_plots(plots)
        if len(entries) == 1:
            continue
        answer = _ask_about_repeat(part, entries, names, remarks)
        if answer == _PLOTS:
            _mark_as_plots(lines)
        elif answer == _SENT_AGAIN:
            dropped += [line for plots in entries[:-1] for line in plots]
        else:
            _tell_apart(entries, names)
    if dropped:
        _drop(part, dropped, "since a later row replaces it", remarks)


def _entries_of(part: Part, lines: list[Line]) -> list[list[Line]]:
    """The rows of one name, with those that are surely one farmer's plots put together."""
    parents = [field for field in part.fields if field.header in _PARENT_KEYS]
    plots = [field for field in free_fields(part) if _names_a_plot(field)]
    has_own_plots = any(len({line.text(field) for line in lines}) == len(lines) for field in plots)
    entries: dict[object, list[Line]] = {}
    key: object = None
    for line in lines:
        if parents:
            key = line.text(parents[0]) or line
        elif has_own_plots:
            key = tuple(fold(line.text(field)) for field in _identifying(part))
        elif line.counted_in != A_PLOT:
            key = line
        entries.setdefault(key, []).append(line)
    return list(entries.values())


def _names_a_plot(field: Field) -> bool:
    return mentions(without_group(field.header), "plot_words") and not says(field, "land_words")


def _mark_as_plots(lines: list[Line]) -> None:
    for line in lines:
        line.counted_in = A_PLOT


def _ask_about_repeat(part: Part, entries: list[list[Line]], names: Field, remarks: Remarks) -> str:
    firsts = [plots[0] for plots in entries]
    name = firsts[0].text(names)
    differing = [
        field
        for field in _identifying(part)
        if len({fold(line.text(field)) for line in firsts} - {""}) == len(firsts)
    ]
    choices = [_PLOTS, _NAMESAKES, _SENT_AGAIN]
    if differing:
        choices = [_NAMESAKES, _PLOTS, _SENT_AGAIN]
    # Two ids are two people, but one farmer may well have land in two villages.
    has_two_ids = any(says(field, "id_words") for field in differing)
    usual = _NAMESAKES if has_two_ids else ""
    wording = "the name is on more than one row. What are these rows?"
    id_ = f"again:{slug(name)}" if differing or is_from_a_form(part) else "again"
    return remarks.ask(id_, wording, choices, firsts[1].place, [name], usual)


def _tell_apart(entries: list[list[Line]], names: Field) -> None:
    for number, plots in enumerate(entries[1:], start=2):
        for line in plots:
            line.entries[names] = line.entries[names]._replace(
                value=f"{line.text(names)} ({number})"
            )


def _refuse_too_many(part: Part, names: Field) -> None:
    if len({fold(line.text(names)) for line in part.lines}) > FARMERS.most_rows:
        most = number_format.figure(FARMERS.most_rows)
        raise InputError(
            f"{part.title}: the table has more than {most} farmers, which "
            "is the most that the planner takes. Delete some, or split the scheme."
        )


def _give_units(part: Part, remarks: Remarks) -> None:
    """Gives each area the unit that stands in its row, in the nearest column of units."""
    units = part.fields_for(UNIT)
    for area in part.fields_for(AREA):
        if not units or columns.unit_said(area, remarks):
            continue
        after = [field for field in units if field.at.column > area.at.column]
        field = (after or units)[0]
        for line in part.lines:
            entry = line.entries.get(area)
            if entry is None:
                continue
            has_own_unit = isinstance(entry.value, str) and any(map(str.isalpha, entry.text))
            if not has_own_unit and (line.text(field) or not area.unit):
                line.entries[area] = entry._replace(unit=_unit_of(line, field, remarks))


def _unit_of(line: Line, field: Field, remarks: Remarks) -> str:
    text = line.text(field)
    unit = as_an_area(unit_in(spelled(text)))
    if is_area(unit) or is_local_area(unit):
        return unit
    wording = (
        f"which unit of area is {quoted(text)}?" if text else "it is blank. Which unit is meant?"
    )
    choices = ["acres", "ha", "m2", SOMETHING_ELSE]
    answer = remarks.ask(f"area-unit:{slug(text)}", wording, choices, line.place, [field.name])
    if answer != SOMETHING_ELSE:
        return as_an_area(answer)
    # Its size is asked for next.
    return unit if unit.isalpha() else "plot"


def _split_areas(part: Part) -> None:
    """Where each plot has a column, gives each a line of its own, to be added up as plots are."""
    areas = part.fields_for(AREA)
    if len(areas) < 2:
        return
    lines = []
    for line in part.lines:
        shared = {field: entry for field, entry in line.entries.items() if field not in areas}
        for area in areas:
            own = {area: line.entries[area]} if area in line.entries else {}
            if own or area is areas[0]:
                lines.append(replace(line, entries=shared | own, counted_in=A_PLOT, conversions={}))
    part.lines = lines


def _drop_not_known(part: Part, field: Field, names: Field | None, remarks: Remarks) -> None:
    """Blanks the cells that say "don't know", in words or, if the officer agrees, by a code."""
    lines = [line for line in part.lines if field in line.entries]
    unknown = [line for line in lines if is_one_of(line.text(field), "not_known")]
    figures = {line: figure for line in lines if (figure := line.figure(field)) is not None}
    largest = max((figure for figure in figures.values() if figure not in _CODES), default=0)
    coded = [line for line, figure in figures.items() if _is_a_code(figure, largest)]
    if coded:
        codes = listed(list(dict.fromkeys(line.text(field) for line in coded)))
        wording = f'it gives {codes} for {_named(coded, names)}. Does that stand for "not known"?'
        choices = [_NOT_KNOWN, _REAL]
        id_ = f"code:{field.id}"
        if remarks.ask(id_, wording, choices, coded[0].place, [field.name]) == _NOT_KNOWN:
            unknown += coded
    for line in unknown:
        part.left_out.add(line.entries.pop(field).key)
        line.conversions.pop(field, None)
    if unknown:
        remarks.tell(f"{field.label} is not known for {_named(unknown, names)}.")


def _is_a_code(figure: float, largest_other: float) -> bool:
    if figure < 0:
        return True
    return figure in _CODES and (figure > _SURE_CODE or figure > _FAR * largest_other)


def _is_of_no_use(part: Part, field: Field) -> bool:
    """A survey asks much that no plan rests on, so only its land and money are doubted."""
    if is_never_read(field) or (_names_a_plot(field) and not says(field, "size_words")):
        return True
    header = without_group(field.header)
    may_matter = any(mentions(header, words) for words in ("land_words", "money_words", "work"))
    return is_from_a_form(part) and not (may_matter and part.has_figures(field))


def _drop_landless(part: Part, names: Field | None, remarks: Remarks) -> None:
    """Asks about the farmers whose land is blank, not known or 0, since they cannot be planned."""
    areas = part.fields_for(AREA)
    with_land = set()
    for line in part.lines:
        if any(area in line.entries and line.figure(area) != 0 for area in areas):
            with_land.add(fold(line.text(names)))
    landless = [line for line in part.lines if fold(line.text(names)) not in with_land]
    if not landless:
        return
    wording = f"the register gives no land for {_named(landless, names)}. What is to be done?"
    choices = [LEAVE_OUT, "Keep them, and type it later"]
    if remarks.ask("no-land", wording, choices, landless[0].place) == LEAVE_OUT:
        _drop(part, landless, "for want of land", remarks)
