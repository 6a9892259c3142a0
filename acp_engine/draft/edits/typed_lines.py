"""What is typed into one crop row's budget, where "60 per bag" or "8%" follows the harvest."""

from acp_engine.draft.cell_entry import cell_text, read_typed
from acp_engine.draft.columns.budget_tables import COSTS
from acp_engine.draft.columns.tables import CROPS
from acp_engine.draft.edits.budget_edits import PricedItem, items_of
from acp_engine.draft.edits.row_edits import with_cells
from acp_engine.draft.edits.typed_cells import Texts, with_texts
from acp_engine.draft.rows import Cell, Draft, Row, TypedHarvest, Unreadable, text_in
from acp_engine.model.scheme import HARVEST, VALUE
from acp_engine.notation.amounts import read_amount
from acp_engine.notation.measures import how_many
from acp_engine.notation.names import fold, listed, quoted, tidy
from acp_engine.notation.number_format import MARKS
from acp_engine.notation.unit_words import is_same_unit, singular_of

# A line with none of these is empty.
LINE_KEYS = ("item", "quantity", "unit", "unit_price")
_FIGURE_KEYS = ("quantity", "unit_price")


def with_typed_lines(draft: Draft, crop_row: int, texts: Texts) -> Draft:
    """Takes in texts for the lines of a crop row's budget, by their row of Costs and key.

    A line's unit brings its item's or its product's price from the other crops.
    An emptied line goes.
    """
    before = draft.rows(COSTS)
    draft = with_texts(draft, COSTS, {p: t for p, t in texts.items() if p[1] not in _FIGURE_KEYS})
    plain: dict[tuple[int, str], str] = {}
    for (at, key), text in ((p, t) for p, t in texts.items() if p[1] in _FIGURE_KEYS):
        line = draft.rows(COSTS)[at]
        is_counted = bool(line.get("quantity") or texts.get((at, "quantity"))) and "per" not in line
        cells = _following(line, key, tidy(text), draft.harvests[crop_row], is_counted)
        if not cells:
            cells, plain[at, key] = _set_free(line, key, text), text
        draft = with_cells(draft, COSTS, {(at, each): cell for each, cell in cells.items()})
    draft = with_texts(draft, COSTS, plain)
    lines, items = list(draft.rows(COSTS)), items_of(draft)
    for at, key in texts:
        is_new = key in ("quantity", "unit") and key not in before[at] and key in lines[at]
        if is_new and "unit_price" not in lines[at] and (at, "unit_price") not in texts:
            lines[at] = _priced(_as_its_product(lines[at], draft), at, items)
    emptied = {at for at, _ in texts if lines[at].keys().isdisjoint(LINE_KEYS)}
    return draft.with_rows(COSTS, (line for at, line in enumerate(lines) if at not in emptied))


def typed_form(draft: Draft, crop_row: int, line: Row, key: str) -> str:
    """A cell of a line as it would be typed. One that follows a harvest says so."""
    per, cell = text_in(line, "per"), line.get(key)
    if per == VALUE and key in _FIGURE_KEYS and isinstance(line.get("quantity"), float):
        return f"{cell_text(line['quantity'])}%" if key == "unit_price" else ""
    own = [each for each in draft.harvests[crop_row] if fold(each.product) == fold(per)]
    if own and key == "quantity" and not isinstance(cell, Unreadable):
        return f"{cell_text(cell) or 1} per {own[0].sale.name} of {own[0].product}"
    return cell_text(cell)


def _following(
    line: Row, key: str, text: str, harvests: list[TypedHarvest], is_counted: bool
) -> dict[str, Cell]:
    """The cells for a text that ties its line to the harvest. Empty for any other text."""
    if line.get("kind") == HARVEST:
        return {}
    amount = read_amount(text)
    if amount and str(amount.unit) == "%":
        share = read_typed(COSTS["quantity"], text.replace("%", ""))
        return {"per": VALUE, "quantity": share, "unit": None, "unit_price": None}
    named = [h for h in harvests if fold(text).endswith(f" of {fold(h.product)}")]
    amount = read_amount(text[: -len(f" of {named[0].product}")]) if named else amount
    value = amount.value(MARKS.decimal) if amount else None
    if amount is None or value is None or len(amount.unit.per) != 1:
        return {}
    (unit,), own = amount.unit.per, text_in(line, "unit")
    # Two bags of fertiliser at "3,500 per bag" are not two for each bag of maize.
    is_its_own = is_counted and (not own or how_many(own, unit) is not None)
    is_its_own |= "per" in line and line.get("per") != VALUE and how_many(own, unit) is not None
    if not named and key == "unit_price" and is_its_own:
        return {}
    meant = named[:1] or [
        h for h in harvests if is_same_unit(unit, h.sale.name) or is_same_unit(unit, h.sale.text)
    ]
    if len({fold(each.product) for each in meant}) > 1:
        ways = listed([quoted(f"{text} of {each.product}") for each in meant], "or")
        return {key: Unreadable(text, f"It gives more than one harvest in that unit. Type {ways}.")}
    if not meant:
        return {}
    sale = meant[0].sale
    ratio = 1 if is_same_unit(unit, sale.name) else how_many(sale.text, unit)
    if ratio is None:
        return {}
    cells: dict[str, Cell] = {"per": meant[0].product, key: float(f"{value * ratio:.12g}")}
    if key == "quantity":
        return cells | {"unit": singular_of(amount.unit.counted) or line.get("unit")}
    return cells | {"quantity": None, "unit": own or sale.name}


def _set_free(line: Row, key: str, text: str) -> dict[str, Cell]:
    """The cells that untie a line, when a plain figure is typed over the one that followed."""
    if line.get("per") == VALUE and text:
        return {"per": None, "quantity": None}
    return {"per": None} if key == "quantity" and "per" in line else {}


def _as_its_product(line: Row, draft: Draft) -> Row:
    """A Harvest line with the price and the weight of its product, if crops agree on them."""
    harvests = draft.products.get(fold(text_in(line, "item")), [])
    sold = {(h.sale, draft.rows(CROPS)[h.row].get("price")) for h in harvests if h.table is CROPS}
    if line.get("kind") != HARVEST or len(sold) != 1:
        return line
    ((sale, price),), unit = sold, text_in(line, "unit")
    is_alike = unit and (is_same_unit(unit, sale.name) or is_same_unit(unit, sale.text))
    return {**line, "unit": sale.text, "unit_price": price} if is_alike and price else line


def _priced(line: Row, at: int, items: list[PricedItem]) -> Row:
    """A line with its item's price, if it names its unit and the item has one price in that."""
    for item in items:
        if at in item.lines and item.unit and len(item.prices) == 1 and "unit_price" not in line:
            return {**line, "unit_price": item.prices[0]}
    return line
