"""The columns of a file that reprices a scheme's items, or gives them new quantities."""

from acp_engine.draft.columns.budget_tables import COSTS
from acp_engine.draft.rows import Draft, text_in
from acp_engine.reading.detectors.meaning.naming import UNIT, could_be_money
from acp_engine.reading.detectors.meaning.unsure_fields import is_unknown
from acp_engine.reading.detectors.sketch import Field, Part
from acp_engine.reading.questions import Remarks
from acp_engine.reading.vocabulary.header_words import header_of, is_container, without_unit
from acp_engine.reading.vocabulary.stated_units import is_area, measures_something
from acp_engine.reading.vocabulary.words import listed_as, mentions, plain


def settle_price_units(part: Part, remarks: Remarks) -> None:
    """What a price is for may be in its header, or in a column of pack sizes."""
    prices, units = part.field_for("unit_price"), part.field_for("unit")
    packs = next((f for f in part.fields if is_unknown(f) and mentions(f.header, "packs")), None)
    money, _, headed = f" {prices.unit}".partition(" per ") if prices else ("", "", "")
    if not prices or remarks.given(UNIT + prices.id) or not (packs or headed) or is_area(headed):
        return
    prices.unit = money.strip()
    if not units:
        part.fields.append(units := Field(COSTS["unit"].name, prices.at, column=COSTS["unit"]))
    for line in (line for line in part.lines if prices in line.entries):
        own = line.text(units) or ("" if headed == "unit" else headed)
        size = line.text(packs)
        if packs and size.replace(".", "", 1).isdigit():
            size = f"{size} {header_of(packs.header).unit or own}"
        # A price for a kg stays so, whatever the pack.
        is_by_the_pack = size and (
            not headed or not measures_something(headed) or is_container(headed)
        )
        if unit := size if is_by_the_pack else own:
            cell = line.entries.get(units) or line.entries[prices]
            line.entries[units] = cell._replace(value=unit)
    if packs:
        packs.settle(None, "it says what each price is for")


def settle_quantities(part: Part, current: Draft) -> None:
    """A column such as "DAP (kg/acre)" is the new quantity of the scheme's lines for DAP."""
    items = {plain(item): item for line in current.rows(COSTS) if (item := text_in(line, "item"))}
    for field in filter(is_unknown, part.fields):
        name = items.get(
            " ".join(
                w
                for w in plain(without_unit(field.header)).split()
                if w not in listed_as("amount_words")
            )
        )
        if (
            name
            and not could_be_money(field)
            and is_area(field.unit.rpartition(" per ")[2])
            and not field.note
        ):
            field.settle(None, f"it is the quantity of {name}")
            field.item = name
            part.quantities.append(field)
