"""Says whether a table is a register of farmers, and what each of its columns is.

Registers from KoboToolbox and ODK have a form's questions or field names for headers, so a header
is known by the words that it has, and need not be one of the known headers.
"""

from acp_engine.draft.columns.farmer_tables import FARMERS
from acp_engine.draft.columns.kinds import Column
from acp_engine.draft.columns.tables import CROPS
from acp_engine.draft.rows import Draft
from acp_engine.model.name_kinds import is_crop
from acp_engine.notation.names import fold
from acp_engine.reading.detectors.lists import columns
from acp_engine.reading.detectors.lists.columns import free_fields, says, spelled, without_group
from acp_engine.reading.detectors.sketch import Field, Part
from acp_engine.reading.detectors.tables.header_rows import is_crop_table, meaning_in, tables_named
from acp_engine.reading.questions import Remarks, slug
from acp_engine.reading.vocabulary.header_words import header_of, is_local_area, unit_in
from acp_engine.reading.vocabulary.headers import Meaning, Rank
from acp_engine.reading.vocabulary.list_senses import FIRST_NAME, LAST_NAME, UNIT
from acp_engine.reading.vocabulary.stated_units import fits, is_area
from acp_engine.reading.vocabulary.words import is_one_of, mentions

NAME, AREA = FARMERS["name"], FARMERS["area"]
_SENSES = (
    NAME,
    FIRST_NAME,
    LAST_NAME,
    AREA,
    UNIT,
    *(c for c in FARMERS.columns if c not in (NAME, AREA)),
)
_MEANINGS = columns.by_name(_SENSES, {})
FORM_KEYS = ("_id", "_uuid", "_index", "KEY", "meta-instanceID", "meta/instanceID")
_SUM = "Their sum"


def name_columns(part: Part, remarks: Remarks) -> None:
    """Gives each column its id, and the meaning that the officer has given it."""
    columns.give_ids(part, (f"{slug(FARMERS.sheet)}.", ""), remarks)
    for field in part.fields:
        field.senses = tuple(column.name for column in _SENSES)
    columns.take_officers_word(part, _MEANINGS, remarks)


def is_a_register(part: Part, current: Draft) -> bool:
    """Whether a table has people and their land, or else comes from a survey's form."""
    headers = {field.at.column: field.header for field in part.fields}
    if is_crop_table(headers):
        return False
    names = _name_fields(part)
    if is_from_a_form(part) and (not names or not area_fields(part, current)):
        # A form that is no survey of prices is taken for one of farmers, and its columns asked for.
        return not any(says(field, "list_prices") for field in part.fields)
    if not names:
        return False
    texts = part.samples(names[0])
    if all(is_crop(text) or fold(text) in current.products for text in texts):
        return False
    is_of_farmers = any(says(field, "farmer_words") for field in part.fields)
    if not is_of_farmers and set(tables_named(headers, part.sheet.name)) - {FARMERS, CROPS}:
        return False
    if not is_of_farmers and any(
        fold(field.header) == fold(CROPS["name"].name) for field in part.fields
    ):
        return False
    return bool(area_fields(part, current))


def is_from_a_form(part: Part) -> bool:
    """Whether it has the columns by which KoboToolbox or ODK know a submission."""
    return any(field.header in FORM_KEYS for field in part.fields)


def settle_columns(part: Part, current: Draft, remarks: Remarks) -> None:
    """Finds the names, the land and the money, and asks for what is still open."""
    _settle_names(part, remarks)
    if not part.fields_for(AREA):
        rivals = area_fields(part, current)
        earlier = columns.chosen_earlier(rivals, remarks)
        if earlier is None:
            rivals = _plainest(rivals)
        for field in columns.chosen_rivals(rivals, AREA.name, _SUM, remarks):
            field.column = AREA
    for column in FARMERS.columns:
        if not part.fields_for(column) and column not in (NAME, AREA):
            _settle_figure(part, column, remarks)
    columns.ask_about_hidden(part, remarks)
    if not part.fields_for(NAME, FIRST_NAME, LAST_NAME):
        columns.ask_for_column(part, NAME, "which column names the farmers?", remarks)
    if not part.fields_for(AREA):
        columns.ask_for_column(part, AREA, "which column gives each farmer's land?", remarks)
    if not part.fields_for(UNIT):
        _find_units(part)
    for field in part.fields:
        if field.column:
            _describe(field, field.column, remarks)


def is_never_read(field: Field) -> bool:
    """Whether a column is one of a form's own, or says who or where a farmer is."""
    return _is_the_forms_own(field) or says(field, "row_codes") or says(field, "personal")


def _is_the_forms_own(field: Field) -> bool:
    if field.header.startswith(("_", "meta-", "meta/")):
        return True
    return is_one_of(spelled(field.header), "form_columns")


def _meaning(field: Field) -> Meaning | None:
    for text in (field.header, spelled(field.header), without_group(field.header)):
        meaning = meaning_in(FARMERS, text)
        # In "land/goats" the stroke ends the name of a group, and is no "per".
        has_per = "per" in header_of(text).unit.split()
        if meaning and (not has_per or fits(meaning.unit, meaning.column)):
            return meaning
    return None


def _name_fields(part: Part) -> list[Field]:
    """The columns that may name the farmers: those of the surest kind that the table has."""
    said = part.fields_for(NAME, FIRST_NAME, LAST_NAME)
    if said:
        return said
    kinds: dict[int, list[Field]] = {}
    for field in free_fields(part):
        sureness = _sureness_as_a_name(part, field)
        if sureness:
            kinds.setdefault(sureness, []).append(field)
    return kinds[max(kinds)] if kinds else []


def _sureness_as_a_name(part: Part, field: Field) -> int:
    """From 3 for "Farmer's name", down to 1 for a code that will do if there is no name."""
    if says(field, "other_people") and not says(field, "farmer_words"):
        return 0
    if mentions(without_group(field.header), "other_people"):
        return 0
    meaning = _meaning(field)
    is_known = meaning is not None and meaning.column is NAME
    is_a_code = says(field, "row_codes") or says(field, "plot_words") or part.has_figures(field)
    if is_a_code:
        is_their_id = says(field, "farmer_words") and says(field, "id_words")
        return 1 if is_known or is_their_id else 0
    if _is_the_forms_own(field):
        return 0
    if says(field, "first_names") or says(field, "last_names"):
        return 3
    if is_known or (says(field, "name_words") and says(field, "farmer_words")):
        return 3
    is_a_farmer = is_one_of(without_group(field.header), "farmer_words")
    return 2 if is_a_farmer or says(field, "name_words") else 0


def _settle_names(part: Part, remarks: Remarks) -> None:
    if part.fields_for(NAME, FIRST_NAME, LAST_NAME):
        return
    words = [field for field in free_fields(part) if _sureness_as_a_name(part, field)]
    earlier = columns.chosen_earlier(words, remarks)
    rivals = _name_fields(part)
    if earlier and earlier not in rivals:
        rivals = [earlier]
    firsts, lasts, whole = _pieces_of_names(rivals)
    for field in firsts:
        field.column = FIRST_NAME
    for field in lasts:
        field.column = LAST_NAME
    for field in columns.chosen_rivals(whole, NAME.name, "", remarks):
        field.column = NAME


def _is_the_farmers_own(field: Field) -> bool:
    return says(field, "farmer_words") or without_group(field.header) == spelled(field.header)


def _pieces_of_names(fields: list[Field]) -> tuple[list[Field], list[Field], list[Field]]:
    """Sorts columns into those of first names, those of last names, and those of whole names."""
    firsts: list[Field] = []
    lasts: list[Field] = []
    whole: list[Field] = []
    for field in fields:
        if says(field, "first_names"):
            firsts.append(field)
        elif says(field, "last_names"):
            lasts.append(field)
        else:
            whole.append(field)
    if firsts and lasts:
        # A name in some other group, as in "visit/name", may be anyone's.
        theirs = [field for field in whole if _is_the_farmers_own(field)]
        if theirs:
            return [], [], theirs
    if firsts or lasts:
        # Beside "Prénom", "Nom" is the last name, and beside "Surname", "Name" is the first.
        return firsts or whole[:1], lasts or whole[:1], []
    return [], [], whole


def area_fields(part: Part, current: Draft) -> list[Field]:
    """The columns that may give a farmer's land."""
    found = part.fields_for(AREA)
    for field in free_fields(part):
        if not any(entry.is_meant_as_figure for entry in part.entries(field)):
            continue
        meaning = _meaning(field)
        if meaning:
            # The "size" of "hh/size" is no area.
            is_whole = meaning_in(FARMERS, spelled(field.header)) is not None
            is_of_land = says(field, "land_words") or says(field, "land_kinds")
            is_land = meaning.column is AREA and (is_whole or is_of_land)
        else:
            # Not every question of a group that is called "land" gives an area.
            own_words = without_group(field.header)
            is_worded = mentions(own_words, "land_words") or bool(_area_word(own_words))
            is_worded = is_worded or (says(field, "size_words") and says(field, "land_kinds"))
            is_land = is_worded and not (says(field, "not_land") or is_never_read(field))
        is_their_own = current.own_columns_named(field.header.partition("(")[0].strip())
        if is_land and not says(field, "list_units") and (meaning or not is_their_own):
            found.append(field)
    return found


def _plainest(rivals: list[Field]) -> list[Field]:
    """Beside "Farm size", the "Area under maize" is only a part of it."""
    whole = [field for field in rivals if not is_crop(spelled(field.header))]
    known = [field for field in whole if _meaning(field)]
    return known or whole or rivals


def _settle_figure(part: Part, column: Column, remarks: Remarks) -> None:
    """Finds a figure such as Cash available, which a register need not give."""
    rivals = []
    for field in free_fields(part):
        meaning = _meaning(field)
        if meaning and meaning.column is column and _has_no_words(part, field):
            rivals.append(field)
    for field in columns.chosen_rivals(rivals, column.name, "", remarks):
        field.column = column


def _has_no_words(part: Part, field: Field) -> bool:
    """A form's "Credit" may be a question to which the answer is yes or no."""
    return any(entry.is_meant_as_figure for entry in part.entries(field))


def _find_units(part: Part) -> None:
    """A column of units is known by its cells, or by its header if it follows the areas."""
    after_areas = {field.at.column + 1 for field in part.fields_for(AREA)}
    for field in free_fields(part):
        has_units = any(_area_word(text) == unit_in(spelled(text)) for text in part.samples(field))
        is_headed = says(field, "list_units")
        is_beside = field.at.column in after_areas
        if (is_headed and (is_beside or says(field, "land_words"))) or has_units:
            field.column = UNIT
            if len(part.fields_for(UNIT)) >= len(after_areas):
                return


def _area_word(text: str) -> str:
    """The unit of area that a header or a cell speaks of."""
    words = unit_in(spelled(text)).split()
    found = (word for word in words if is_area(word) or is_local_area(word))
    return next((word for word in found if not mentions(word, "plot_words")), "")


def _describe(field: Field, column: Column, remarks: Remarks) -> None:
    """Gives a column that is read its unit, and says how sure its header is."""
    meaning = _meaning(field)
    field.rank = Rank.OTHER_NAME
    if meaning and meaning.column is column:
        field.rank, field.unit = meaning.rank, meaning.unit
    elif column.is_number:
        field.unit = header_of(without_group(field.header)).unit
    if column is AREA and not is_area(field.unit):
        field.unit = _area_word(field.header) or field.unit
    said = columns.unit_said(field, remarks)
    if said:
        field.unit = unit_in(said)
    if column is AREA:
        field.unit = as_an_area(field.unit)


def as_an_area(unit: str) -> str:
    """A square metre is too small to be a scheme's unit, and is known only with a size."""
    return "1 m2" if unit == "m2" else unit
