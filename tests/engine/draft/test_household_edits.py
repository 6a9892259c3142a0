"""Food, cash and rotations as they are typed, and as the scheme changes around them."""

from acp_engine.draft.columns.budget_tables import PRODUCTS
from acp_engine.draft.columns.household_tables import ROTATION
from acp_engine.draft.columns.tables import CROPS, LIMITS, SETTINGS
from acp_engine.draft.edits.household_edits import scaled_for_farmers
from acp_engine.draft.edits.row_edits import with_cells
from acp_engine.draft.edits.typed_cells import with_typed
from tests.schemes import case_draft, without_rows

MAIZE, TOMATOES = 2, (6, 7)


def test_a_figure_per_household_is_for_all_twenty():
    draft = with_typed(case_draft("household"), PRODUCTS, MAIZE, "needed", "8 bags per household")
    assert draft.rows(PRODUCTS)[MAIZE]["needed"] == 160
    assert with_typed(draft, SETTINGS, 0, "cash", "5,000 a farmer").settings["cash"] == 100_000
    by_weight = with_typed(draft, PRODUCTS, MAIZE, "needed", "450 kg / household")
    assert by_weight.rows(PRODUCTS)[MAIZE]["needed"] == 100


def test_with_no_count_of_households_it_is_a_fault_that_keeps_the_words():
    draft = case_draft("household").with_settings({"farmers": None})
    cell = with_typed(draft, PRODUCTS, MAIZE, "needed", "8 per household").rows(PRODUCTS)[MAIZE][
        "needed"
    ]
    assert (cell.text, "Fill in Farmers" in cell.reason) == ("8 per household", True)


def test_food_cash_and_labour_scale_with_the_farmers():
    draft = scaled_for_farmers(case_draft("household"), 0.5)
    assert [draft.settings[k] for k in ("cash", "credit", "interest")] == [180_000, 125_000, 3]
    assert (draft.rows(PRODUCTS)[MAIZE]["needed"], draft.rows(LIMITS)[0]["at_most"]) == (
        73.5,
        208.9,
    )
    assert draft.rows(PRODUCTS)[0]["market_size"] == 1578.4


def test_a_rotation_follows_its_crop():
    draft = case_draft("household")
    renamed = with_cells(draft, CROPS, {(row, "name"): "Nyanya" for row in TOMATOES})
    assert renamed.rows(ROTATION)[0]["crops"] == "Nyanya"
    assert [row["name"] for row in without_rows(draft, CROPS, TOMATOES).rows(ROTATION)] == [
        "Legumes"
    ]
