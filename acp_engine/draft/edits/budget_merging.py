"""Brings imported budget lines and item prices into the budgets of a scheme."""

import re
from collections.abc import Iterable
from dataclasses import dataclass, replace
from fractions import Fraction

from acp_engine.draft.columns.budget_tables import COSTS
from acp_engine.draft.columns.tables import CROPS
from acp_engine.draft.edits.crop_join import rows_meant, rows_of_any_crop
from acp_engine.draft.edits.crop_lines import one_for_each_row
from acp_engine.draft.line_amounts import amount_of
from acp_engine.draft.rows import (
    Cell,
    Draft,
    Row,
    TypedHarvest,
    Unreadable,
    cells_naming,
    is_cost,
    number_in,
    ref_in,
    text_in,
)
from acp_engine.model.crop_index import CropIndex, CropRef
from acp_engine.model.name_kinds import are_the_same_work
from acp_engine.model.scheme import VALUE
from acp_engine.notation import units
from acp_engine.notation.measures import how_many
from acp_engine.notation.names import fold, listed, quoted
from acp_engine.notation.unit_words import singular_of

_NAMES = ("name", "season", "plot_type", "item")
_LITRE = re.compile(r"(?<![^\W\d])(?:l|lts?|ltrs?|lit(?:re|er|ro)s?)$")


@dataclass(frozen=True)
class Overlap:
    """How a file's costs stand to those that the scheme has."""

    # They are all of a crop's costs, so its other lines go.
    replaces_budgets: bool = False
    # An item that is new to a crop was part of its Other costs.
    is_in_other_costs: bool = False


def with_budgets(draft: Draft, imported: Draft, overlap: Overlap) -> tuple[Draft, list[str]]:
    """Merges a file's budget lines into the scheme's, and says which ones fitted nothing.

    Only the lines that the file names change. A line with no crop prices its item everywhere.
    """
    index, lines, crops = draft.index, draft.rows(COSTS), list(draft.rows(CROPS))
    budgets, new_budgets, unknown = _by_crop(lines), _by_crop(imported.rows(COSTS)), []
    for ref in imported.index.identities if overlap.replaces_budgets else ():
        name = fold(ref.crop)
        items = set(map(_item, new_budgets.get(name, ())))
        if meant := rows_meant(ref, index):
            budgets[name] = [
                line
                for line in _split(budgets.get(name, []), meant, index)
                if _item(line) in items or not is_cost(line) or not _is_for(line, meant, index)
            ]
    for line in imported.rows(COSTS):
        ref = ref_in(COSTS, line)
        name = fold(ref.crop)
        if not name:
            continue
        if meant := rows_meant(ref, index):
            line = _per_our_unit(line, imported, draft.harvests[meant[0]])
            budget = budgets[name] = _split(budgets.get(name, []), meant, index, _item(line))
            # A new item at 0 is one that this crop does not use.
            if not _change(budget, line, meant, index) and 0 not in (
                line.get("unit_price"),
                line.get("quantity"),
            ):
                budget.append({**line, **cells_naming(COSTS, _ref_for(meant, index))})
                for at in meant if overlap.is_in_other_costs and is_cost(line) else ():
                    crops[at] = _less(crops[at], line)
        else:
            unknown.append(str(ref))
    merged = [line for budget in budgets.values() for line in budget]
    # With no line changed, the sheet keeps its own order.
    if set(map(id, merged)) != set(map(id, lines)):
        draft = draft.with_rows(COSTS, merged).with_rows(CROPS, crops)
    for line in new_budgets.get("", ()):
        priced = repriced(draft, line)
        if priced is None:
            unknown.append(text_in(line, "item"))
        else:
            draft = priced
    if not unknown:
        return draft, []
    names = listed(list(dict.fromkeys(unknown)), most=12)
    return draft, [f"Budget lines that fit nothing in this scheme, and are left out: {names}."]


def _per_our_unit(line: Row, imported: Draft, ours: list[TypedHarvest]) -> Row:
    """A file's line that follows a harvest, fitted to the unit that the scheme sells it by."""
    per = fold(text_in(line, "per"))
    theirs = imported.products.get(per)
    if not theirs:
        return line
    own = next((each for each in ours if fold(each.product) == per), ours[0])
    is_alike = theirs[0].sale == own.sale or theirs[0].sale.text == "unit"
    ratio = Fraction(1) if is_alike else how_many(own.sale.text, theirs[0].sale.text)
    if ratio is None:
        reason = f"The file gives it {theirs[0].sale.one}, and the crop is in {own.sale.plural}."
        return {**line, "per": own.product, "unit_price": _unfit(line, f"{reason} Type its price.")}
    quantity = units.convert_neatly(number_in(line, "quantity") or 1.0, ratio)
    return {**line, "per": own.product, "quantity": quantity}


def without_lines(draft: Draft, item: str, meant: list[int]) -> Draft:
    """Takes an item out of the budgets of these crop rows. Other rows that shared it keep it."""
    lines = _split(list(draft.rows(COSTS)), meant, draft.index, fold(item))
    kept = []
    for line in lines:
        if _item(line) != fold(item) or not _is_for(line, meant, draft.index):
            kept.append(line)
    return draft.with_rows(COSTS, kept)


def _by_crop(lines: Iterable[Row]) -> dict[str, list[Row]]:
    budgets: dict[str, list[Row]] = {}
    for line in lines:
        budgets.setdefault(fold(text_in(line, "name")), []).append(line)
    return budgets


def _item(line: Row) -> str:
    return fold(text_in(line, "item"))


def _ref_for(rows: list[int], index: CropIndex) -> CropRef:
    """The widest reference to just these rows, which `rows_meant` gave."""
    own = index.identities[rows[0]]
    wider = (CropRef(own.crop), replace(own, plot_type=""), replace(own, season=""))
    return next((ref for ref in wider if index.rows_of(ref) == rows), own)


def _is_for(line: Row, rows: list[int], index: CropIndex) -> bool:
    return not set(rows).isdisjoint(index.rows_of(ref_in(COSTS, line)))


def _split(budget: list[Row], meant: list[int], index: CropIndex, item: str = "") -> list[Row]:
    """Parts each line, or each for this item, that the rows meant share with other rows."""
    lines: list[Row] = []
    for line in budget:
        is_shared = False
        if item in ("", _item(line)) and _is_for(line, meant, index):
            is_shared = not set(index.rows_of(ref_in(COSTS, line))).issubset(meant)
        lines += one_for_each_row(line, index) if is_shared else [line]
    return lines


def _change(budget: list[Row], new: Row, meant: list[int], index: CropIndex) -> bool:
    """Puts a file's figures into the budget's lines for that item. False if it has none."""
    same = [
        at
        for at, old in enumerate(budget)
        if _item(old) == _item(new) and _is_for(old, meant, index)
    ]
    for at in same:
        old = budget[at]
        twins = sum(ref_in(COSTS, budget[other]) == ref_in(COSTS, old) for other in same)
        given = {key: cell for key, cell in new.items() if key not in _NAMES}
        quantity, amount = number_in(old, "quantity"), number_in(new, "unit_price")
        if twins > 1 and "unit_price" in new:
            given["unit_price"] = _unfit(new, "The budget has this item twice. Type each price.")
        elif "per" in new or ("per" in old and "unit" not in new):
            # One follows the harvest and the other may not, so none of the old figures holds.
            given = dict.fromkeys(("quantity", "unit", "unit_price", "per")) | given
        elif "unit_price" not in new and "quantity" in new:
            given = {"quantity": _quantity_for(old, new)}
        elif "quantity" not in new and "unit" in new and "unit" in old:
            given = {"unit_price": _price_for(old, new)}
        elif given.keys() <= {"unit_price", "kind"} and quantity and amount is not None:
            # The file gives only the line's whole sum. The quantity stays, and the price fits.
            given["unit_price"] = float(f"{amount / quantity:.12g}")
        budget[at] = {**old, **({"per": None} if "quantity" in given else {}), **given}
    return bool(same)


def repriced(draft: Draft, new: Row) -> Draft | None:
    """Gives an item its new price in the budgets that a line is about. None if none has the item.

    A blank crop is every crop. It never adds a line, and changes no quantity.
    """
    index, ref, item = draft.index, ref_in(COSTS, new), _item(new)
    meant = rows_meant(ref, index) if ref.crop else rows_of_any_crop(ref, index)
    lines = list(draft.rows(COSTS))
    if not meant or "unit_price" not in new:
        return None
    if len(meant) < len(index.identities):
        lines = _split(lines, meant, index, item)
    is_used = False
    for at, old in enumerate(lines):
        if _item(old) != item or old.get("per") == VALUE or not _is_for(old, meant, index):
            continue
        # One sum is for one of the scheme's units of area.
        is_one_sum = old.keys().isdisjoint(("unit", "quantity", "per"))
        is_by_area = how_many(text_in(new, "unit"), draft.area.text) is not None
        counted = {**old, "unit": draft.area.text} if is_one_sum and is_by_area else old
        lines[at] = {**old, "unit_price": _price_for(counted, new)}
        is_used = True
    return draft.with_rows(COSTS, lines) if is_used else None


def _price_for(old: Row, new: Row) -> Cell:
    """The new price, for the unit that the old line counts in."""
    ours, theirs = (singular_of(fold(text_in(line, "unit"))) for line in (old, new))
    price = new.get("unit_price")
    if theirs in ("", ours) or not isinstance(price, float) or are_the_same_work(ours, theirs):
        return price
    factor = how_many(_in_litres(ours), _in_litres(theirs))
    if factor is None:
        line = f"is by the {ours}" if ours else "is one sum"
        return _unfit(
            new, f"The file's price is for {quoted(theirs)}, and this line {line}. Type its price."
        )
    return units.convert_neatly(price, factor)


def _quantity_for(old: Row, new: Row) -> Cell:
    """The new quantity, in the unit that the old line is priced by."""
    ours, theirs, quantity = text_in(old, "unit"), text_in(new, "unit"), new["quantity"]
    if not (theirs and isinstance(quantity, float)) or are_the_same_work(ours, theirs):
        return quantity
    if factor := how_many(theirs, ours):
        return units.convert_neatly(quantity, factor)
    reason = f"The file counts this in {quoted(theirs)}, and the line does not. Type its quantity."
    return Unreadable(f"{quantity:g}?", reason)


def _in_litres(unit: str) -> str:
    """A unit with one spelling of the litre, so that "5 ltr" can be compared with "litres"."""
    return _LITRE.sub("litre", unit)


def _unfit(line: Row, reason: str) -> Unreadable:
    return Unreadable(f"{number_in(line, 'unit_price') or 0:g}?", reason)


def _less(crop: Row, line: Row) -> Row:
    """A crop row whose Other costs no longer hold a new line. Below 0, they are a fault."""
    lump, amount = number_in(crop, "other_costs"), amount_of(line, crop) or 0.0
    return crop if lump is None else {**crop, "other_costs": round(lump - amount, 9)}
