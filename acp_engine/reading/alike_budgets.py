"""The answers that add a crop by its cells, and the budgets that look the same as such a one."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass

from acp_engine.draft.columns.tables import CROPS
from acp_engine.draft.rows import Cell
from acp_engine.notation.names import fold, tidy
from acp_engine.reading.chosen_cells import Block
from acp_engine.reading.detectors.sheets.pointed_budgets import BUDGET, KEEP, OTHER_BUDGETS
from acp_engine.reading.detectors.sheets.pointing import cells_named, pointing_id
from acp_engine.reading.entries import is_number
from acp_engine.reading.formats.book import Book, Sheet
from acp_engine.reading.marks import RowAndColumn
from acp_engine.reading.questions import slug
from acp_engine.reading.survey import Survey
from acp_engine.reading.vocabulary.words import mentions

_BUDGET = BUDGET.removesuffix(":")
# With fewer labels than this in common, a likeness may be chance.
_LEAST_LABELS = 2


@dataclass(frozen=True)
class PointedBudget:
    """A crop's name, and the cells of its income, its costs and perhaps its margin."""

    sheet: Sheet
    name_at: RowAndColumn
    figures: Sequence[Block]

    @property
    def name(self) -> str:
        cell = _cell_at(self.sheet, self.name_at)
        return tidy(cell) if isinstance(cell, str) else ""

    def answers(self, book: Book) -> dict[str, str]:
        """The answers that add this crop to those that were found."""
        name_cell = Block(self.name_at, self.name_at)
        id_ = f"{pointing_id(_BUDGET, book, self.sheet)}:{name_cell}"
        return {id_: ",".join(map(str, self.figures)), OTHER_BUDGETS: KEEP}

    def moved(self, sheet: Sheet, down: int, across: int) -> "PointedBudget":
        """The same cells, some way off or on another sheet."""

        def move(place: RowAndColumn) -> RowAndColumn:
            return place[0] + down, place[1] + across

        figures = [Block(move(block.first), move(block.last)) for block in self.figures]
        return PointedBudget(sheet, move(self.name_at), figures)


def is_a_name(sheet: Sheet, place: RowAndColumn) -> bool:
    """Whether a cell could be a crop's name."""
    cell = _cell_at(sheet, place)
    return isinstance(cell, str) and sheet.figure(cell) is None


def has_figures(sheet: Sheet, block: Block) -> bool:
    """Whether some cells could be an income, a cost or a margin."""
    return any(is_number(_cell_at(sheet, place)) for place in block.filled_places(sheet.rows))


def pointed_budgets(book: Book, answers: Mapping[str, str]) -> list[PointedBudget]:
    """The budgets that some answers point at, in the order in which they were given."""
    sheets = {slug(sheet.name): sheet for sheet in book.sheets}
    budgets = []
    for id_, answer in answers.items():
        what, *where = id_.split(":")
        if what != _BUDGET:
            continue
        sheet = sheets.get(where[0]) if len(where) > 1 else book.sheets[0]
        if sheet:
            figures = [_block_named(cells) for cells in answer.split(",")]
            budgets.append(PointedBudget(sheet, _block_named(where[-1]).first, figures))
    return budgets


def further_budgets(survey: Survey) -> list[PointedBudget]:
    """The budgets that look like the last one pointed at, and that are not read yet."""
    pointed = pointed_budgets(survey.book, survey.remarks.answers)
    if not pointed:
        return []
    taken = {(each.sheet.name, *each.name_at) for each in pointed}
    for crop in survey.records.get(CROPS, []):
        name = crop.row.entry(crop.table.role_for("name"))
        if name:
            taken.add(name.key)
    alike = budgets_like(pointed[-1], survey.book)
    return [each for each in alike if (each.sheet.name, *each.name_at) not in taken]


def budgets_like(model: PointedBudget, book: Book) -> Iterator[PointedBudget]:
    """The budgets with the same labels as the model, which is among them."""
    labels = _labels_of(model)
    has_labels = len(labels) >= _LEAST_LABELS
    candidates = list(_neighbours_of(model, has_labels))
    if has_labels:
        for sheet in book.sheets:
            candidates += [model.moved(sheet, *shift) for shift in _shifts_to(labels, sheet)]
    # Where budgets stand side by side with labels of their own, both searches find the model.
    by_place = {(each.sheet.name, each.name_at): each for each in candidates}
    return filter(_is_filled_in, by_place.values())


def _neighbours_of(model: PointedBudget, has_labels: bool) -> Iterator[PointedBudget]:
    """The other rows or columns of a table, if the model is one row or one column of it."""
    sheet = model.sheet
    row, column = model.name_at
    corners = [corner for block in model.figures for corner in block]
    if all(corner[0] == row for corner in corners):
        for other in sheet.rows:
            yield model.moved(sheet, other - row, 0)
    elif has_labels and all(corner[1] == column for corner in corners):
        for other in sheet.rows[row]:
            yield model.moved(sheet, 0, other - column)


def _labels_of(budget: PointedBudget) -> dict[RowAndColumn, str]:
    """The nearest words to the left of each of a budget's figures, by their place."""
    sheet = budget.sheet
    labels = {}
    for block in budget.figures:
        for row in block.rows:
            to_the_left = [(row, at) for at in sheet.rows.get(row, ()) if at < block.first[1]]
            words = [place for place in to_the_left if is_a_name(sheet, place)]
            if words and max(words) != budget.name_at:
                labels[max(words)] = _folded(_cell_at(sheet, max(words)))
    return labels


def _shifts_to(labels: Mapping[RowAndColumn, str], sheet: Sheet) -> Iterator[tuple[int, int]]:
    """How far down and across each copy of some labels stands on a sheet."""
    (first_row, first_column), first_text = next(iter(labels.items()))
    for row, cells in sheet.rows.items():
        for column, cell in cells.items():
            if _folded(cell) != first_text:
                continue
            down = row - first_row
            across = column - first_column
            found = [_folded(_cell_at(sheet, (r + down, c + across))) for r, c in labels]
            if found == list(labels.values()):
                yield down, across


def _is_filled_in(budget: PointedBudget) -> bool:
    has_all_figures = all(has_figures(budget.sheet, block) for block in budget.figures)
    is_named = is_a_name(budget.sheet, budget.name_at) and not mentions(budget.name, "totals")
    return has_all_figures and is_named


def _block_named(text: str) -> Block:
    rows, columns = cells_named(text.strip())
    return Block((rows[0], columns[0]), (rows[-1], columns[-1]))


def _cell_at(sheet: Sheet, place: RowAndColumn) -> Cell:
    row, column = place
    return sheet.rows.get(row, {}).get(column)


def _folded(cell: Cell) -> str:
    return fold(cell) if isinstance(cell, str) else ""
