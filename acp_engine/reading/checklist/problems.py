"""What is wrong with an import or left over from it, each said once and in its place."""

from collections import defaultdict
from collections.abc import Iterator

from acp_engine.draft.columns.budget_tables import COSTS
from acp_engine.draft.columns.kinds import Table
from acp_engine.draft.columns.tables import CROPS, SETTINGS
from acp_engine.draft.doubts.cell_doubt import THE_FILE, CellDoubt
from acp_engine.draft.rows import Cell, Row, text_in
from acp_engine.model.crop_index import CropRef
from acp_engine.notation.names import listed, quoted
from acp_engine.reading.audit.checks import Fix
from acp_engine.reading.audit.unused import Unused
from acp_engine.reading.checklist.items import Item, Section, Status, Topic
from acp_engine.reading.entries import Entry
from acp_engine.reading.open_import import Mode, Outcome
from acp_engine.reading.questions import LEAVE_OUT
from acp_engine.reading.reader.records import Record

_MOST_EXAMPLES = 3


class Problems:
    """An outcome's faults and doubts, sorted into those of a listed crop and the rest."""

    def __init__(self, outcome: Outcome, listed_rows: list[int]) -> None:
        """`listed_rows` are the file's crop rows that have an item of their own."""
        self._outcome = outcome
        self._owners = _owners_of_rows(outcome, listed_rows)
        # A crop shares its recipe with its budget's lines, and a recipe cannot be hashed.
        self._faulty = {id(record.row): cell for record, cell in faulty_cells(outcome)}
        # By the file's crop row. None stands for the import as a whole.
        self._faults: dict[int | None, list[str]] = defaultdict(list)
        self._doubts: dict[int | None, list[str]] = defaultdict(list)
        for fault in outcome.faults:
            self._faults[self._owners.get((fault.table, fault.row))].append(fault.message)
        for doubt in outcome.doubts:
            self._sort_doubt(doubt)

    def faults_of(self, row: int) -> list[str]:
        return self._faults[row]

    def faulty_cell_of(self, crop: Record) -> Entry | None:
        return self._faulty.get(id(crop.row))

    def doubts_of(self, row: int) -> list[str]:
        return self._doubts[row]

    def section(self) -> Section:
        """The problems that are no one crop's."""
        survey = self._outcome.survey
        faults = self._faults[None]
        if self._outcome.mode is not Mode.UPDATE and survey.what_it_lacks:
            faults = [survey.what_it_lacks, *faults]
        warnings = [*survey.remarks.warnings, *self._doubts[None]]
        items = [_sentence(text, Status.PROBLEM) for text in dict.fromkeys(faults)]
        items += [_sentence(text, Status.WARNING) for text in dict.fromkeys(warnings)]
        return Section(Topic.WARNINGS, "Warnings", items)

    def _sort_doubt(self, doubt: CellDoubt) -> None:
        """Keeps a doubt, unless a crop's verdict or the list of what is not used says the same."""
        survey = self._outcome.survey
        if doubt.note.get("name") == THE_FILE:
            place = text_in(doubt.note, "column")
            if not any(group.cells[0].place == place for group in survey.unused):
                self._doubts[None].append(doubt.text)
            return
        owner = self._owners.get((doubt.table, doubt.row))
        if owner is not None and survey.checks:
            problem = survey.checks[owner].problem
            if problem and doubt.text.endswith(problem):
                return
        self._doubts[owner].append(doubt.text)


def faulty_cells(outcome: Outcome) -> Iterator[tuple[Record, Entry]]:
    """The cells of the file that have a fault, each with the row of the draft that it gives."""
    # An update moves the rows about, so a faulty cell is known by its row's names and its value.
    wrong: dict[tuple[Table, str], set[tuple[Cell, ...]]] = defaultdict(set)
    for fault in outcome.faults:
        if fault.row is not None and fault.table is not SETTINGS:
            row = outcome.draft.rows(fault.table)[fault.row]
            wrong[fault.table, fault.key].add(_with_names(row, fault.key))
    survey = outcome.survey
    for (table, key), values in wrong.items():
        records = survey.records.get(table, [])
        for row, record in zip(survey.draft.rows(table), records, strict=False):
            if _with_names(row, key) in values and (cell := record.cell_of(key)):
                yield record, cell


def unused_section(outcome: Outcome) -> Section:
    return Section(Topic.UNUSED, "Not used", [_unused_item(each) for each in outcome.survey.unused])


def _owners_of_rows(outcome: Outcome, rows: list[int]) -> dict[tuple[Table, int | None], int]:
    """The file's crop row behind each crop row and budget line of the scheme as it would be."""
    draft = outcome.draft
    owners: dict[tuple[Table, int | None], int] = {}
    for row in rows:
        if outcome.mode is Mode.NEW:
            in_scheme = [row]
        else:
            crop = outcome.survey.draft.index.identities[row]
            in_scheme = draft.index.rows_of(crop) or draft.index.rows_of(CropRef(crop.crop))
        for own in in_scheme:
            owners.setdefault((CROPS, own), row)
            for line in draft.budget_rows[own]:
                owners.setdefault((COSTS, line), row)
    return owners


def _with_names(row: Row, key: str) -> tuple[Cell, ...]:
    return tuple(map(row.get, ("name", "crop", "item", key)))


def _sentence(text: str, status: Status) -> Item:
    return Item(f"warning:{text}", status, "", details=(text,))


def _unused_item(unused: Unused) -> Item:
    first = unused.cells[0]
    sheet_count = len({cell.sheet.name for cell in unused.cells})
    where = f"on {sheet_count} sheets" if sheet_count > 1 else f"in {first.address}"
    if sheet_count == 1 and len(unused.cells) > 1:
        where = f"from {first.address}"
    name = quoted(unused.name) if unused.name else "Figures with no label"
    texts = [text for text in dict.fromkeys(c.text for c in unused.cells) if text != unused.name]
    details = (f"It has {listed(texts, most=_MOST_EXAMPLES)}",) if texts else ()
    return Item(
        unused.id,
        Status.WARNING,
        f"{name}, {where}",
        details=details,
        place=first.key,
        fixes=(Fix("Leave it out", {unused.id: LEAVE_OUT}),),
        wants_meaning=True,
    )
