"""Budgets that the officer points at: a crop's name, its income and its costs.

They need no layout to have been understood. `budget:A3=D9,D7` is the crop named in A3, with its
income in D9 and its costs in D7. A third cell is the margin that the file states.
"""

from acp_engine.draft.cell_entry import cell_text
from acp_engine.draft.columns.tables import CROPS
from acp_engine.model.errors import InputError
from acp_engine.notation.names import quoted
from acp_engine.reading.detectors.budgets.crop_names import crop_in
from acp_engine.reading.detectors.sheets.opening import Opened, figures_beside, open_up
from acp_engine.reading.detectors.sheets.pointing import cells_named
from acp_engine.reading.detectors.sketch import Extent, Field, Line, Part, Proof
from acp_engine.reading.entries import Entry, is_number
from acp_engine.reading.formats.book import MOST_COLUMNS, Book, Sheet
from acp_engine.reading.questions import Remarks, slug
from acp_engine.reading.vocabulary import senses
from acp_engine.reading.vocabulary.noted_sizes import area_in, plot_in
from acp_engine.reading.vocabulary.words import mentions

BUDGET = "budget:"
BUDGET_UNIT = "budget-unit"
# With this answer, the crops that were found stay beside those that are pointed at.
OTHER_BUDGETS, KEEP = "other-budgets", "Keep"
_USUAL_UNITS = ("per ha", "per acre")
_A_CENT = 0.011
_FORM = "Give the cell of its income and the cell of its costs, as in budget:A3=D9,D7."


def pointed_budgets(book: Book, remarks: Remarks) -> list[Part]:
    """A part for each crop that is pointed at. Raises InputError for cells that will not do."""
    parts = []
    for place in remarks.given_under(BUDGET):
        answer = remarks.given(BUDGET + place)
        tab, _, name_cell = place.rpartition(":")
        sheet = _sheet_named(book, tab)
        ranges = [each.strip() for each in answer.split(",")]
        if len(ranges) not in (2, 3):
            raise InputError(f"{quoted(answer)} is not a budget. {_FORM}")
        figures = [_figures_in(sheet, each) for each in ranges]
        parts.append(_part_of(_name_in(sheet, name_cell), figures, remarks))
    return parts


def _sheet_named(book: Book, tab: str) -> Sheet:
    for sheet in book.sheets:
        if slug(sheet.name) == slug(tab) or (not tab and len(book.sheets) == 1):
            return sheet
    example = f"{BUDGET}{slug(book.sheets[0].name)}:A3"
    raise InputError(f"A budget needs the name of one of the file's sheets, as in {example}.")


def _cells_in(sheet: Sheet, cells: str) -> list[Entry]:
    rows, columns = cells_named(cells)
    return [
        Entry(cell, sheet, row, at)
        for row, own in sheet.rows.items()
        if row in rows
        for at, cell in own.items()
        if at in columns
    ]


def _name_in(sheet: Sheet, cell: str) -> Entry:
    found = _cells_in(sheet, cell)
    if not found:
        raise InputError(f"{sheet.name}, {cell.upper()} is empty. Point at the crop's name.")
    return found[0]


def _figures_in(sheet: Sheet, cells: str) -> list[Entry]:
    found = [each for each in _cells_in(sheet, cells) if each.is_meant_as_figure]
    if not found:
        raise InputError(f"{sheet.name}, {cells.upper()} has no figure. Point at a sum of money.")
    return found


def _part_of(name: Entry, figures: list[list[Entry]], remarks: Remarks) -> Part:
    """`figures` are the cells of the income, of the costs, and perhaps of the margin."""
    sheet = name.sheet
    line = Line(sheet, name.row)
    line.area, line.area_count = _area_for(name, remarks)
    part = Part(CROPS, sheet, name.place, [], [line], is_budget=True, is_pointed_at=True)
    part.crops_closed = 1
    # The name may be that of a title, such as "Maize, 1 ha".
    crop = crop_in(name.text) if area_in(name.text) else name.text
    _add(part, senses.NAME.name, name._replace(value=crop or name.text), Proof(senses.NAME))
    pointed = {cell.key for cells in figures for cell in cells}
    income = open_up(figures[0], pointed)
    costs = open_up(figures[1], pointed | income.cells)
    _add_income(part, income)
    _add_costs(part, costs)
    margin = figures[2] if len(figures) > 2 else _margin_beside(figures[0], figures[1])
    for cell in margin[:1]:
        _add(part, senses.MARGIN.name, cell, Proof(senses.MARGIN))
    part.left_out |= income.subtotals | costs.subtotals
    rows = {entry.row for entry in line.entries.values()}
    part.extents = [Extent(sheet, rows, range(MOST_COLUMNS))]
    return part


def _area_for(name: Entry, remarks: Remarks) -> tuple[str, float]:
    """The plot that the officer gives, or else that of the nearest title, or else a question."""
    given = remarks.given(BUDGET_UNIT)
    area = area_in(given) or area_in(name.text)
    for row, cells in reversed(name.sheet.rows.items()):
        titles = [cell_text(cell) for cell in cells.values() if not is_number(cell)]
        if area is None and row <= name.row + 1 and len(cells) == len(titles):
            area = next(filter(None, map(plot_in, titles)), None)
    if area is None or given:
        choices = [given, *_USUAL_UNITS] if area_in(given) else _USUAL_UNITS
        wording = "What area are the figures that you pointed at for?"
        area = area_in(remarks.ask(BUDGET_UNIT, wording, choices))
    return area or ("ha", 1.0)


def _add_income(part: Part, income: Opened) -> None:
    """The first line that is no by-product is the crop's own harvest."""
    lines = sorted(income.lines, key=lambda line: mentions(line[0], "by_products"))
    (label, main), *others = lines
    if income.total:
        _add(part, senses.REVENUE.name, income.total, Proof(senses.REVENUE))
    if main.quantity is not None:
        unit = main.counted_in or "unit"
        quantity = main._replace(value=main.quantity, quantity=None, product=label)
        _add(part, senses.YIELD.name, quantity, Proof(senses.YIELD), unit)
        price = main._replace(value=main.unit_price, quantity=None)
        _add(part, senses.PRICE.name, price, Proof(senses.PRICE), f"per {unit}")
    if not income.total:
        field = _add(part, senses.REVENUE.name, main._replace(quantity=None), Proof(senses.REVENUE))
        field.is_main_sales = bool(others)
    else:
        part.left_out.add(main.key)
    for label, entry in others:
        _add(part, label, entry, Proof(senses.BY_PRODUCT))


def _add_costs(part: Part, costs: Opened) -> None:
    if not costs.total and len(costs.lines) == 1 and costs.lines[0][1].quantity is None:
        _add(part, senses.VARIABLE_TOTAL.name, costs.lines[0][1], Proof(senses.VARIABLE_TOTAL))
        return
    for label, entry in costs.lines:
        part.proven_costs.append(_add(part, label, entry, Proof(senses.COST_ITEM)))
    if costs.total:
        proof = Proof(senses.VARIABLE_TOTAL, is_a_sum=True)
        part.proven_total = _add(part, senses.VARIABLE_TOTAL.name, costs.total, proof)


def _margin_beside(incomes: list[Entry], costs: list[Entry]) -> list[Entry]:
    """A figure in line with the costs that is the income less them."""
    margin = sum(each.figure or 0.0 for each in incomes) - sum(each.figure or 0.0 for each in costs)
    others = [each for each in figures_beside(costs[-1]) if each not in (*incomes, *costs)]
    return [each for each in others if margin and abs((each.figure or 0.0) - margin) < _A_CENT]


def _add(part: Part, label: str, entry: Entry, proof: Proof, unit: str = "") -> Field:
    field = Field(label, entry._replace(value=label), is_an_item=True, proof=proof, sure_unit=unit)
    part.fields.append(field)
    part.lines[0].entries[field] = entry
    return field
