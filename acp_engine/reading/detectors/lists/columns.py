"""What the columns of any list have in common: their ids, the officer's word, and rivals."""

import re
from collections import Counter
from collections.abc import Mapping, Sequence
from functools import lru_cache, partial

from acp_engine.draft.columns.kinds import Column
from acp_engine.notation.addresses import column_letters
from acp_engine.notation.names import fold
from acp_engine.reading.detectors.meaning.naming import COLUMN, UNIT
from acp_engine.reading.detectors.sketch import Field, Part
from acp_engine.reading.questions import LEAVE_OUT, SOMETHING_ELSE, Remarks, slug
from acp_engine.reading.vocabulary.words import mentions

_IS, _WHICH = "is:", "which:"
# Where a form's field name has one word end and the next begin, as in "plot1Area".
_WORD_BREAKS = re.compile(r"_|(?<=[a-z]{2})(?=[A-Z][a-z]|ID\b)|(?<=[a-z]{3})(?=\d)")
# A stroke outside brackets, or a dash in a name with no spaces, ends the name of a form's group.
_GROUP_ENDS = re.compile(r"/(?![^()]*\))")
_GROUP_ENDS_IN_A_NAME = re.compile(r"[-/:.]")


@lru_cache(maxsize=4096)
def spelled(header: str) -> str:
    """A header as words: "land/farm_size" is "land / farm size"."""
    return " ".join(_WORD_BREAKS.sub(" ", header).split())


def without_group(header: str) -> str:
    """A header as words, less the groups that KoboToolbox and ODK put in front of it."""
    is_a_name = " " not in header and "(" not in header
    pieces = (_GROUP_ENDS_IN_A_NAME if is_a_name else _GROUP_ENDS).split(header)
    return spelled(pieces[-1]) or spelled(header)


def says(field: Field, words: str) -> bool:
    """Whether a column's header has a phrase of this list."""
    return mentions(spelled(field.header), words)


def give_ids(part: Part, prefixes: Sequence[str], remarks: Remarks) -> None:
    """A column goes by its header under any of these prefixes, or by its letter.

    Its id is the one that an answer uses, or else the first.
    """
    seen = Counter[str]()
    for field in part.fields:
        letter = column_letters(field.at.column).lower()
        stem = slug(field.header) if field.header else letter
        seen[stem] += 1
        if seen[stem] > 1:
            stem = f"{stem}-{seen[stem]}"
        ids = [prefix + stem for prefix in prefixes] + [letter]
        field.id = _id_in_use(ids, remarks)
        remarks.samples[field.at.place, field.name] = partial(part.samples, field)


def _id_in_use(ids: list[str], remarks: Remarks) -> str:
    for start in (COLUMN, UNIT, _IS, ""):
        for id_ in ids:
            if remarks.given(start + id_):
                return id_
    return ids[0]


def meaning_said(field: Field, remarks: Remarks) -> str:
    """What the officer says that a column is. Empty if they have not said."""
    answer = remarks.given(_IS + field.id)
    if answer == SOMETHING_ELSE:
        answer = ""
    return remarks.given(COLUMN + field.id) or answer


def unit_said(field: Field, remarks: Remarks) -> str:
    """The officer may name a column by its header for its meaning, and by letter for its unit."""
    letter = column_letters(field.at.column).lower()
    stem = slug(field.header)
    return (
        remarks.given(UNIT + field.id) or remarks.given(UNIT + letter) or remarks.given(UNIT + stem)
    )


def by_name(senses: Sequence[Column], others: Mapping[str, Column]) -> dict[str, Column | None]:
    """The senses by their folded names, with `others` that also stand for them, and Leave out."""
    names: dict[str, Column | None] = {fold(name): column for name, column in others.items()}
    names |= {fold(column.name): column for column in senses}
    names[fold(LEAVE_OUT)] = None
    return names


def take_officers_word(part: Part, names: Mapping[str, Column | None], remarks: Remarks) -> None:
    """Settles each column that the officer has given one of these meanings."""
    for field in part.fields:
        said = fold(meaning_said(field, remarks))
        if said in names:
            field.settle(names[said])
            field.is_said = True
            if field.column is None:
                leave_out(part, field)


def refuse_other_meanings(part: Part, remarks: Remarks) -> None:
    """Asks again about a column that the officer has called something that it cannot be here."""
    for field in part.fields:
        if remarks.given(COLUMN + field.id) and not field.is_said:
            ask_again(field, remarks)


def ask_again(field: Field, remarks: Remarks) -> None:
    """The answer may be left from when the file was taken for another kind, so it is no fault."""
    choices = [LEAVE_OUT, *field.senses]
    remarks.ask(COLUMN + field.id, "what is this?", choices, field.at.place, [field.name])


def free_fields(part: Part) -> list[Field]:
    """The columns that have something in them, and no meaning yet."""
    return [
        field
        for field in part.fields
        if field.column is None and not field.is_settled and not part.is_empty(field)
    ]


def chosen_earlier(fields: list[Field], remarks: Remarks) -> Field | None:
    """The column that any answer to "which is it?" names, even if that is no longer asked."""
    for rest, answer in remarks.given_under(_WHICH).items():
        for field in fields:
            if answer in (field.header, field.at.place):
                remarks.given(_WHICH + rest)
                return field
    return None


def chosen_rivals(
    rivals: list[Field], what: str, all_of_them: str, remarks: Remarks
) -> list[Field]:
    """Asks which of several columns is meant. With a choice `all_of_them`, it may be every one."""
    if len(rivals) < 2:
        return rivals
    names = [field.name for field in rivals]
    places = [field.at.place for field in rivals]
    id_ = _WHICH + rivals[0].id
    if len(set(names)) < len(names) or remarks.given(id_) in places:
        names = places
    choices = [*names, all_of_them] if all_of_them else names
    wording = f"more than one column could be {what}. Which is it?"
    earlier = chosen_earlier(rivals, remarks)
    usual = names[rivals.index(earlier)] if earlier else ""
    answer = remarks.ask(id_, wording, choices, places[0], usual=usual)
    if answer == all_of_them:
        return rivals
    chosen = rivals[names.index(answer)]
    for field in rivals:
        if field is not chosen:
            field.settle(None)
    return [chosen]


def ask_for_column(part: Part, column: Column, wording: str, remarks: Remarks) -> Field:
    """Asks which column gives what the list cannot do without, and settles that one."""

    def unlikeliness(field: Field) -> tuple[bool, bool, bool]:
        is_taken = field.column is not None or field.is_settled
        return field.is_said, is_taken, part.has_figures(field) != column.is_number

    offered = {}
    for field in sorted(part.fields, key=unlikeliness):
        offered[field.at.place if field.name in offered else field.name] = field
    id_ = f"needs:{slug(column.name)}"
    chosen = offered[remarks.ask(id_, wording, offered, part.title, decides=True)]
    chosen.settle(column)
    return chosen


def ask_about_hidden(part: Part, remarks: Remarks) -> None:
    """A hidden column of figures may be one that is no longer meant."""
    for field in part.fields:
        if field.is_hidden and field.column and field.column.is_number and not field.is_said:
            wording = "this column is hidden. Use it?"
            choices = ["Use it", LEAVE_OUT]
            answer = remarks.ask(f"use:{field.id}", wording, choices, field.at.place, [field.name])
            if answer == LEAVE_OUT:
                field.settle(None)


def leave_out(part: Part, field: Field, note: str = "") -> None:
    """Leaves out a column for a certain cause, whether its cells are figures or words."""
    field.settle(None, note)
    part.left_out |= {entry.key for entry in part.entries(field)}


def fill_down(part: Part, field: Field) -> None:
    """Gives each blank of a column the cell above it."""
    for above, line in zip(part.lines, part.lines[1:], strict=False):
        if field in above.entries and field not in line.entries:
            line.entries[field] = above.entries[field]._replace(row=line.row)
