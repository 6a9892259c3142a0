"""A budget is typed with as few keys as will do."""

import pytest

from acp_engine.draft.columns.budget_tables import COSTS
from acp_engine.draft.columns.tables import CROPS
from acp_engine.draft.conversion import draft_of
from acp_engine.draft.edits.budget_edits import with_budget_line
from acp_engine.draft.edits.row_edits import with_cells
from acp_engine.draft.edits.typed_cells import with_texts
from acp_engine.draft.edits.typed_lines import with_typed_lines
from acp_engine.model.scheme import HARVEST, BudgetLine
from acp_gui.pages.crops.budget_model import RowKind
from tests.schemes import crop, field


def test_tab_passes_the_cells_that_a_figure_with_its_unit_has_filled(window, press):
    window.document.open(draft_of(field(crop("Maize", irrigated_fraction=0))))
    window.tabs.setCurrentWidget(window.crops_page)
    window.crops_page.editor.view.go_to(0)
    view = window.crops_page.panel.budget.view
    view.go_to([row.kind for row in view.budget.rows].index(RowKind.NEW_COST))
    press("Seed\t10 kg @ 8\tDAP\t1 bag\t170\n")
    lines = [(e["item"], e["unit"], e["unit_price"]) for e in window.document.draft.rows(COSTS)]
    assert lines == [("Seed", "kg", 8), ("DAP", "bag", 170)]


@pytest.mark.parametrize(
    ("typed", "unit", "price"), [("11 bags", "bag of 100 kg", 90), ("5 kg", "kg", None)]
)
def test_an_intercrops_harvest_takes_its_products_weight_and_price(typed, unit, price):
    draft = draft_of(field(crop("Maize"), crop("Maize and beans")))
    own = {(0, "sold_as"): "bag of 100 kg", (0, "price"): 90.0}
    draft = with_budget_line(with_cells(draft, CROPS, own), 1, HARVEST)
    (line,) = with_typed_lines(draft, 1, {(0, "item"): "Maize", (0, "quantity"): typed}).rows(COSTS)
    assert (line["unit"], line.get("unit_price")) == (unit, price)


@pytest.mark.parametrize(
    ("typed", "amount"), [("8000 kg @ 20", 160_000), ("2 bags @ 41", 82), ("500 kg", 10_000)]
)
def test_a_line_that_is_typed_again_in_another_unit_keeps_its_meaning(typed, amount):
    manure = BudgetLine("Maize", "", "Manure", 10, "t", 20_000)
    draft = draft_of(field(crop("Maize"), costs=(manure,)))
    (line,) = with_typed_lines(draft, 0, {(0, "quantity"): typed}).rows(COSTS)
    assert line["quantity"] * line["unit_price"] == pytest.approx(amount)


def test_a_harvest_that_is_typed_again_in_another_unit_keeps_its_meaning():
    draft = with_cells(draft_of(field(crop("Maize"))), CROPS, {(0, "sold_as"): "bag of 100 kg"})
    (maize,) = with_texts(draft, CROPS, {(0, "crop_yield"): "3000 kg @ 4"}).rows(CROPS)
    assert (maize["crop_yield"], maize["price"]) == pytest.approx((30, 400))


def test_typing_on_a_heading_changes_nothing(window, press):
    seed = BudgetLine("Maize", "", "Seed", 10, "kg", 2)
    window.document.open(draft := draft_of(field(crop("Maize"), costs=(seed,))))
    window.tabs.setCurrentWidget(window.crops_page)
    window.crops_page.editor.view.go_to(0)
    window.crops_page.panel.budget.view.go_to(0)
    press("Sacks\n")
    assert window.document.draft == draft
