import pytest

from acp_engine import solve
from acp_engine.draft.checks.review import review
from acp_engine.draft.columns.budget_tables import COSTS
from acp_engine.draft.columns.tables import CROPS
from acp_engine.draft.columns.what_if_tables import WHAT_IFS
from acp_engine.draft.conversion import with_area_unit
from acp_engine.draft.edits.row_edits import with_cells, with_copies
from acp_engine.draft.edits.what_if_edits import with_figures_of, with_what_if
from acp_engine.model.scheme import Lever
from acp_engine.model.what_if import WhatIf, what_ifs_of
from tests.schemes import case, case_draft, scheme_of, without_rows

ACRES = case("acres")
HARD = (
    WhatIf("Hard year")
    .with_value(Lever.WATER, 60)
    .with_value(Lever.PRICE, 40, "Tomato")
    .with_value(Lever.ITEM_PRICE, 150, "Urea")
    .with_area(Lever.LOCK, ACRES, 0, ACRES.area.rate(10))
    .with_area(Lever.OWN, ACRES, 1, ACRES.area.rate(30))
)
KEPT = with_what_if(case_draft("acres"), ACRES, HARD)


def profit_of(draft):
    return solve(scheme_of(draft)).outlooks[0].plan.profit


def test_it_is_kept_in_the_officers_units():
    assert [row["value"] for row in KEPT.rows(WHAT_IFS)] == [60, 40, 150, 10, 30]
    assert what_ifs_of(scheme_of(KEPT))[0].is_like(HARD)
    assert profit_of(with_area_unit(KEPT, "ha")) == pytest.approx(profit_of(KEPT))


def test_making_it_the_schemes_own_changes_only_its_cells():
    draft = with_figures_of(KEPT, scheme_of(KEPT), HARD, 0)
    assert solve(scheme_of(draft)).profit == pytest.approx(profit_of(KEPT))
    assert (draft.settings["water_volume"], draft.rows(CROPS)[3]["price"]) == (36_000, 800)
    assert draft.rows(COSTS)[1]["unit_price"] == 4650
    assert draft.rows(CROPS)[1] == KEPT.rows(CROPS)[1]
    assert [row["lever"] for row in draft.rows(WHAT_IFS)] == [Lever.OWN]


def test_renaming_carries_it_along():
    draft = with_cells(KEPT, CROPS, {(3, "name"): "Roma", (0, "season"): "Short rains"})
    ureas = [at for at, line in enumerate(draft.rows(COSTS)) if line["item"] == "Urea"]
    draft = with_cells(draft, COSTS, {(at, "item"): "CAN" for at in ureas})
    named = [(row.get("of"), row.get("season")) for row in draft.rows(WHAT_IFS)]
    assert named[1:4] == [("Roma", None), ("CAN", None), ("Maize", "Short rains")]
    assert not review(with_copies(draft, CROPS, [3])).faults


def test_a_crop_takes_its_changes_with_it():
    draft = without_rows(KEPT, CROPS, [3])
    assert not review(draft).faults
    assert draft.rows(WHAT_IFS) == (KEPT.rows(WHAT_IFS)[0], *KEPT.rows(WHAT_IFS)[2:])


@pytest.mark.parametrize(
    ("row", "key", "cell", "said"),
    [
        (2, "of", "Uria", 'Did you mean "Urea"'),
        (1, "of", None, "needs a crop"),
        (0, "of", "Maize", "for the whole scheme"),
        (0, "value", -40.0, "such as 60"),
        (0, "lever", "Wind", "is not known here"),
        (3, "season", "Short rains", "has no season"),
        (3, "plot_type", "Orchard", "is not grown on"),
    ],
)
def test_a_fault_names_its_cell(row, key, cell, said):
    (fault,) = review(with_cells(KEPT, WHAT_IFS, {(row, key): cell})).faults
    assert (fault.row, fault.key) == (row, key)
    assert said in fault.message
