"""The checks on kept what-ifs, and on bad years."""

from acp_engine.draft.cell_entry import read_cell
from acp_engine.draft.checks.faults import Inspection, subject
from acp_engine.draft.columns.kinds import Table
from acp_engine.draft.columns.tables import SETTINGS
from acp_engine.draft.columns.what_if_tables import MOST_YEARS, WHAT_IFS, YEARS
from acp_engine.draft.rows import Row, number_in, ref_in, text_in
from acp_engine.model.scheme import Lever
from acp_engine.notation.names import fold, listed, quoted
from acp_engine.notation.number_format import in_full

MOST_WHAT_IFS = 30
_NEEDS_YEARS = "needs some years to hold in. Add them under Years, or"
_MOST_PERCENT = 100_000


def lever_in(row: Row) -> Lever | None:
    text = read_cell(WHAT_IFS["lever"], row.get("lever"))
    return Lever(text) if isinstance(text, str) else None


def check_years(inspection: Inspection) -> None:
    rows = inspection.draft.rows(YEARS)
    cure = "Keep one row for each crop and season of a year."
    inspection.check_unique(YEARS, lambda r: (fold(text_in(r, "name")), ref_in(YEARS, r)), cure)
    for at, row in enumerate(rows):
        if number_in(row, "price") not in (None, 100):
            _check_priced(inspection, YEARS, at, "price")
    _check_count(inspection, YEARS, MOST_YEARS, "years")
    if "worst_year" in inspection.draft.settings and not rows:
        inspection.report(
            SETTINGS, 0, "worst_year", f"Worst year at least {_NEEDS_YEARS} clear it."
        )


def _check_priced(inspection: Inspection, table: Table, at: int, key: str) -> None:
    """Reports a change of price for a crop that is no product, such as an intercrop."""
    draft = inspection.draft
    ref = ref_in(table, draft.rows(table)[at])
    if (rows := draft.index.rows_of(ref)) and not draft.harvest_index.rows_of(ref):
        products = listed(
            list(dict.fromkeys(h.product for r in rows for h in draft.harvests[r])), "or"
        )
        message = f"{ref} has no price of its own. Give the price in a row that names {products}."
        inspection.report(table, at, key, message)


def _check_count(inspection: Inspection, table: Table, most: int, what: str) -> None:
    names = set()
    for at, row in enumerate(inspection.draft.rows(table)):
        names.add(fold(text_in(row, "name")))
        if len(names) > most:
            inspection.report(table, at, "name", f"There are more than {most} {what}. Delete some.")
            return


def check_what_ifs(inspection: Inspection) -> None:
    rows = inspection.draft.rows(WHAT_IFS)
    levers = list(map(lever_in, rows))
    _check_count(inspection, WHAT_IFS, MOST_WHAT_IFS, "what-ifs")
    seen = set()
    for at, (row, lever) in enumerate(zip(rows, levers, strict=True)):
        if lever is None:
            continue
        _check_value(inspection, at, row, lever)
        _check_of(inspection, at, row, lever)
        if lever is Lever.PRICE and number_in(row, "value") != 100:
            _check_priced(inspection, WHAT_IFS, at, "of")
        if lever is Lever.WORST_YEAR and not inspection.draft.rows(YEARS):
            inspection.report(WHAT_IFS, at, "lever", f"{lever} {_NEEDS_YEARS} delete this row.")
        ref = ref_in(WHAT_IFS, row)
        rows_named = inspection.draft.index.rows_of(ref) if lever.is_area else []
        if lever.is_area and inspection.is_sound(WHAT_IFS, at) and len(rows_named) != 1:
            key = "plot_type" if "season" in row or "plot_type" in row else "season"
            count = len(rows_named)
            message = f"An area is for one row of {row['of']}, and this names {count} rows."
            inspection.report(WHAT_IFS, at, key, f"{message} Give its {WHAT_IFS[key].name}.")
        what = tuple(rows_named) or ref
        if (identity := (fold(text_in(row, "name")), lever, what)) in seen:
            message = f"{subject(WHAT_IFS, row)} has this change twice. Delete one."
            inspection.report(WHAT_IFS, at, "lever", message)
        seen.add(identity)


def _check_value(inspection: Inspection, at: int, row: Row, lever: Lever) -> None:
    value = number_in(row, "value") or 0.0
    if (value < 0 and lever is not Lever.WORST_YEAR) or (
        lever.is_percent and value > _MOST_PERCENT
    ):
        cure = (
            "Type the new level, such as 60 for a fall of 40%."
            if lever.is_percent
            else "Type 0 or more."
        )
        inspection.report(WHAT_IFS, at, "value", f"{lever} cannot be {in_full(value)}. {cure}")


def _check_of(inspection: Inspection, at: int, row: Row, lever: Lever) -> None:
    of, is_item = text_in(row, "of"), lever is Lever.ITEM_PRICE
    if not of and (is_item or lever.is_of_a_crop):
        what = "cost item" if is_item else "crop"
        inspection.report(WHAT_IFS, at, "of", f"{lever} needs a {what}. Fill in Of.")
    elif (
        is_item and fold(of) in inspection.draft.products and not inspection.is_sound(WHAT_IFS, at)
    ):
        message = f"{quoted(of)} is a harvest, so choose {Lever.PRICE} under Change."
        inspection.overrule(WHAT_IFS, at, "of", message)
    elif of and not (is_item or lever.is_of_a_crop):
        inspection.report(WHAT_IFS, at, "of", f"{lever} is for the whole scheme. Clear Of.")
    for key in ("season", "plot_type"):
        if key in row and not lever.is_of_a_crop:
            name = WHAT_IFS[key].name
            inspection.report(WHAT_IFS, at, key, f"{lever} takes no {name}. Clear it.")
