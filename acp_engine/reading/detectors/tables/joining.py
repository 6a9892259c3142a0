"""Joins a table that gives some of the crops' figures to the tables that give the rest."""

from dataclasses import replace

from acp_engine.draft.edits.crop_join import rows_meant
from acp_engine.model.crop_index import CropIndex, CropRef
from acp_engine.notation.names import fold, listed
from acp_engine.reading.detectors.sketch import Field, Line, Part
from acp_engine.reading.pairing import paired
from acp_engine.reading.questions import Remarks

_IDENTITY = ("name", "season", "plot_type")


def join_tables(parts: list[Part], other: Part, remarks: Remarks) -> None:
    """Gives each line of `parts` the cells of the lines of `other` that are about its crop row."""
    theirs = [_identity(other, line) for line in other.lines]
    our_names = [_identity(part, line).crop for part in parts for line in part.lines]
    pairs = paired([ref.crop for ref in theirs], our_names, "crop", remarks, other.title)
    index = CropIndex([replace(ref, crop=pairs.get(fold(ref.crop), ref.crop)) for ref in theirs])
    used: set[int] = set()
    for part in parts:
        used |= _join_to(part, other, index)
    unused = {str(ref) for row, ref in enumerate(theirs) if row not in used}
    if unused:
        remarks.tell(f"{other.title}: in no other table, and left out: {listed(sorted(unused))}.")
    other.keep([])
    remarks.tell(f"{other.title}: this table is joined to {parts[0].title} by crop.")


def _join_to(part: Part, other: Part, index: CropIndex) -> set[int]:
    """Joins `other` to one part, and gives the places of the lines of it that were used."""
    copies = {field: replace(field) for field in other.fields if not _is_shared(field, part)}
    lines: list[Line] = []
    used: set[int] = set()
    for line in part.lines:
        identity = _identity(part, line)
        matches = _closest(identity, rows_meant(identity, index), index)
        used.update(matches)
        if not matches:
            lines.append(line)
        # Several give the line again: for each season, for each plot type, or for a mean.
        for match in (other.lines[row] for row in matches):
            more = {copies[field]: cell for field, cell in match.entries.items() if field in copies}
            season = line.season or match.season
            lines.append(replace(line, entries=line.entries | more, season=season))
    part.lines = lines
    part.takes_mean = part.takes_mean or other.takes_mean
    part.fields += copies.values()
    part.extents += other.extents
    return used


def _closest(identity: CropRef, matches: list[int], index: CropIndex) -> list[int]:
    """A row for the line's own season or plot type goes before a row for every one."""

    def closeness(row: int) -> tuple[bool, bool]:
        theirs = index.identities[row]
        return bool(identity.season and theirs.season), bool(
            identity.plot_type and theirs.plot_type
        )

    best = max(map(closeness, matches), default=None)
    return [row for row in matches if closeness(row) == best]


def _is_shared(field: Field, part: Part) -> bool:
    """Whether it is a column of the identity that the part has too."""
    if field.column is None or field.column.key not in _IDENTITY:
        return False
    return field.column.key == "name" or part.field_for(field.column.key) is not None


def _identity(part: Part, line: Line) -> CropRef:
    name, season, plot_type = (line.text(part.field_for(key)) for key in _IDENTITY)
    return CropRef(name, season or line.season, plot_type)
