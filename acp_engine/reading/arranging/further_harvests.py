"""What a crop gives besides its own harvest: an intercrop, straw, or a second grade."""

from acp_engine.draft.rows import Cell, is_cost, number_in, sale_measure_in, text_in
from acp_engine.model.name_kinds import is_crop
from acp_engine.model.scheme import HARVEST, VALUE
from acp_engine.notation.measures import Measure, MeasureError, sale_measure
from acp_engine.notation.names import fold, per_unit
from acp_engine.reading.questions import Remarks, slug
from acp_engine.reading.reader.records import Record
from acp_engine.reading.vocabulary.words import mentions

_OWN = "A crop of its own"


def with_further_harvests(crops: list[Record], is_update: bool, remarks: Remarks) -> list[Record]:
    """The crops, with each income that is really a harvest made into one."""
    for crop in crops:
        for line in (each for each in crop.budget if not is_cost(each.cells)):
            changed = line.cells | _as_income(line.cells, crop)
            line.cells = {key: cell for key, cell in changed.items() if cell is not None}
        if not crop.table.is_as_saved:
            _name_the_intercrops_harvest(crop)
    crops = crops if is_update else _with_by_products_joined(crops, remarks)
    _keep_products_apart(crops)
    return crops


def _as_income(line: dict[str, Cell], crop: Record) -> dict[str, Cell]:
    """The cells that tie a premium to the yield, or make a Harvest of a line counted like one."""
    item, unit, name = text_in(line, "item"), text_in(line, "unit"), text_in(crop.cells, "name")
    if mentions(item, "premiums"):
        is_on_the_yield = line.get("quantity") == crop.cells.get("crop_yield") and bool(unit)
        return {"per": name, "quantity": None} if is_on_the_yield else {}
    if "per" in line or not (number_in(line, "quantity") and _sale(unit)):
        return {}
    # "Grade 2" says nothing of whose it is.
    is_vague = (mentions(item, "grades") or "product" in fold(item)) and not is_crop(item)
    return {"kind": HARVEST, "item": f"{name} {item.lower()}" if is_vague else item}


def _name_the_intercrops_harvest(crop: Record) -> None:
    """The first harvest of "Maize and beans" is Maize, and so becomes a line like the second."""
    entry, row = crop.row.entry(crop.table.role_for("crop_yield")), crop.cells
    product = entry.product if entry else ""
    others = [text_in(e.cells, "item") for e in crop.budget if e.cells.get("kind") == HARVEST]
    is_mixed = any(
        is_crop(other)
        and fold(product) not in fold(other)
        and not mentions(other, "by_products")
        and not mentions(other, "grades")
        for other in others
    )
    has_figures = all(isinstance(row.get(key), float) for key in ("crop_yield", "price"))
    has_tied = any(each.cells.get("per") not in (None, VALUE) for each in crop.budget)
    if is_mixed and has_figures and is_crop(product) and not has_tied and "market_size" not in row:
        crop.budget.insert(0, _as_a_line(crop, product))
        crop.cells = {k: c for k, c in row.items() if k not in ("crop_yield", "price", "sold_as")}


def _with_by_products_joined(crops: list[Record], remarks: Remarks) -> list[Record]:
    """Asks about a row that costs nothing, and is named like a by-product of the row above."""
    kept: list[Record] = []
    for crop in crops:
        name, main = text_in(crop.cells, "name"), kept[-1] if kept else None
        if main and main.table is crop.table and _may_be_of(crop, main):
            joined = f"A harvest of {text_in(main.cells, 'name')}"
            wording = "this row has no costs. Is it something more that the crop above gives?"
            id_, place = f"joins:{slug(name)}", crop.place_of("name")
            if remarks.ask(id_, wording, [joined, _OWN], place, [name]) == joined:
                main.budget.append(_as_a_line(crop, name))
                # Its own sums are for one of the two rows only.
                main.stated = []
                continue
        kept.append(crop)
    return kept


def _keep_products_apart(crops: list[Record]) -> None:
    """A product has one kind of unit, so straw in bales and straw in tonnes need two names."""
    if not any(crop.budget for crop in crops):
        return
    units = {
        fold(text_in(c.cells, "name")): sale_measure_in(c.cells)
        for c in crops
        if "price" in c.cells
    }
    for crop in crops:
        for line in (each.cells for each in crop.budget if each.cells.get("kind") == HARVEST):
            item, own = text_in(line, "item"), sale_measure(text_in(line, "unit"))
            usual = units.setdefault(fold(item), own)
            if usual != own and not (usual.size and own.size):
                line["item"] = per_unit(item, f"{own.plural} from {text_in(crop.cells, 'name')}")


def _may_be_of(crop: Record, main: Record) -> bool:
    name, main_name = (fold(text_in(each.cells, "name")) for each in (crop, main))
    is_named_so = name.split()[:1] == main_name.split()[:1] or mentions(name, "by_products")
    has_figures = all(number_in(crop.cells, key) for key in ("crop_yield", "price"))
    is_together = crop.cells.get("season") in (None, main.cells.get("season")) and name != main_name
    is_bare = _has_costs(main) and not (_has_costs(crop) or crop.table.is_as_saved)
    return is_named_so and has_figures and is_together and is_bare


def _has_costs(crop: Record) -> bool:
    return bool(crop.cells.get("other_costs")) or any(is_cost(each.cells) for each in crop.budget)


def _as_a_line(crop: Record, product: str) -> Record:
    cells: dict[str, Cell] = {
        "item": product,
        "kind": HARVEST,
        "unit": sale_measure_in(crop.cells).text,
    }
    cells |= {"quantity": crop.cells["crop_yield"], "unit_price": crop.cells["price"]}
    sources = {
        "quantity": crop.sources.get("crop_yield", []),
        "unit_price": crop.sources.get("price", []),
    }
    return Record(crop.table, crop.row, cells, sources, source=crop.table.role_for("crop_yield"))


def _sale(unit: str) -> Measure | None:
    try:
        return sale_measure(unit) if unit else None
    except MeasureError:
        return None
