"""Asks what is to be read, where a sheet holds more than is meant: other sets, or struck cells."""

from dataclasses import replace

from acp_engine.draft.cell_entry import cell_text
from acp_engine.draft.edits.season_names import season_in_heading
from acp_engine.model.name_kinds import is_crop
from acp_engine.reading.detectors.sheets.side_sets import names_its_crop, side_sets_on
from acp_engine.reading.formats.book import Sheet
from acp_engine.reading.questions import LEAVE_OUT, Remarks, slug
from acp_engine.reading.vocabulary.words import mentions

KEEP_ALL = "Keep all"


def sets_meant(sheet: Sheet, remarks: Remarks) -> list[Sheet]:
    """A copy of the sheet for each of its sets of columns that is to be planned."""
    # An answer that picks columns one by one needs them all to be there.
    found = None if remarks.given_under("which:") else side_sets_on(sheet)
    if not found:
        return [sheet]
    labels = list(found.sets)
    is_for_one_crop = names_its_crop(sheet, found.rows[0]) or mentions(labels[0], "alternatives")
    are_crops = not found.is_crop_table and (any(map(is_crop, labels)) or not is_for_one_crop)
    if are_crops or all(map(season_in_heading, labels)):
        return [found.alone(sheet, label) for label in labels]
    wording = "these columns are alternatives, which cannot be added. Which is the plan for?"
    place = sheet.place(found.rows[0], min(found.sets[labels[0]]))
    choices = labels if found.is_crop_table else [*labels, KEEP_ALL]
    answer = remarks.ask(
        f"set:{slug(' '.join(labels))}", wording, choices, place, labels, decides=True
    )
    if answer == KEEP_ALL:
        return [found.alone(sheet, label) for label in labels]
    return [replace(found.alone(sheet, answer), variant="")]


def without_struck(sheet: Sheet, remarks: Remarks) -> Sheet:
    """Asks about each row with cells that are struck through. If its name is, all of it goes."""
    dropped: set[tuple[int, int]] = set()
    for row in sorted({row for row, _ in sheet.struck} & sheet.rows.keys()):
        cells = sheet.rows[row]
        struck = [at for at in cells if (row, at) in sheet.struck]
        named = next((at for at, cell in cells.items() if sheet.figure(cell) is None), min(cells))
        label = cell_text(cells[named])
        wording = (
            f"this row{'' if named in struck else ' has a figure that'} is struck out. Use it?"
        )
        place, choices = sheet.line_name(row), ["Use it", LEAVE_OUT]
        if (
            struck
            and remarks.ask(f"struck:{slug(label)}", wording, choices, place, [label]) == LEAVE_OUT
        ):
            dropped |= {(row, at) for at in (cells if named in struck else struck)}
    return sheet.without(lambda *place: place in dropped) if dropped else sheet
