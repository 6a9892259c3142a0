"""A budget is typed with as few keys as will do."""

import pytest

from acp_engine.draft.columns.budget_tables import COSTS
from acp_engine.draft.columns.tables import CROPS
from acp_engine.draft.conversion import draft_of
from acp_engine.draft.edits.budget_edits import with_budget_line
from acp_engine.draft.edits.row_edits import with_cells
from acp_engine.draft.edits.typed_lines import with_typed_lines
from acp_engine.model.scheme import HARVEST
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
