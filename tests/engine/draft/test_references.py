"""Renaming, copying and deleting follow from what each column declares."""

import pytest

from acp_engine import InputError, solve
from acp_engine.analysis.group import plan_of_any
from acp_engine.draft.checks.review import review
from acp_engine.draft.columns.budget_tables import COSTS, PRODUCTS
from acp_engine.draft.columns.farmer_tables import FARMERS
from acp_engine.draft.columns.household_tables import ROTATION
from acp_engine.draft.columns.tables import CROPS, LIMITS, PLOT_TYPES, SEASONS
from acp_engine.draft.columns.what_if_tables import WHAT_IFS, YEARS
from acp_engine.draft.conversion import draft_of
from acp_engine.draft.edits.deleting import deleted
from acp_engine.draft.edits.rename_questions import EVERYWHERE, ONLY_HERE, RENAME, question_about
from acp_engine.draft.edits.row_edits import with_cells, with_copies
from acp_engine.draft.references import mentions
from acp_engine.model.scheme import BudgetLine, Change, Farmer, Lever, Limit, PlotType, Product
from acp_engine.reading.examples import EXAMPLES, example
from acp_engine.solvers.mixed import Patience
from tests.schemes import case_draft, crop, field, scheme_of


def profit(draft):
    return plan_of_any(scheme_of(draft), Patience()).profit


def row_of(draft, table, key, name):
    return [row.get(key) for row in draft.rows(table)].index(name)


def renamed(draft, table, cells, answer=None):
    question = question_about(draft, table, cells)
    assert (question is None) == (answer is None)
    return with_cells(question.answers[answer] if question else draft, table, cells)


def test_beans_are_renamed_everywhere_with_the_same_profit():
    draft = example("smallholder")
    cells = {(row_of(draft, CROPS, "name", "Beans"), "name"): "Cowpea"}
    question = question_about(draft, CROPS, cells)
    assert list(question.answers) == [EVERYWHERE, ONLY_HERE]
    assert question.text.startswith('"Beans" stands for more than this row')
    after = renamed(draft, CROPS, cells, EVERYWHERE)
    assert profit(after) == pytest.approx(3_082_812, abs=1)
    assert "Beans" not in {each.name for each in mentions(after)}
    here = renamed(draft, CROPS, cells, ONLY_HERE)
    assert here.rows(ROTATION)[-1]["crops"] == "Beans, Cowpea, Green grams"


@pytest.mark.parametrize("answer", [EVERYWHERE, ONLY_HERE])
def test_one_row_of_tomato_stays_in_its_rotation(answer):
    draft = example("garden")
    for row in [at for at, each in enumerate(draft.rows(CROPS)) if each["name"] == "Tomato"]:
        after = renamed(draft, CROPS, {(row, "name"): "Roma"}, answer)
        assert profit(after) == pytest.approx(832_955, abs=1)


def test_maize_is_renamed_a_row_at_a_time_with_the_same_profit_in_the_end():
    start = example("members")
    draft = with_cells(start, CROPS, {(0, "name"): "Corn"})
    draft = with_cells(draft, CROPS, {(4, "name"): "Corn"})
    draft = with_cells(draft, COSTS, {(row_of(draft, COSTS, "item", "Maize"), "item"): "Corn"})
    assert profit(draft) == pytest.approx(profit(start))
    assert solve(scheme_of(draft)).years[0].profit == pytest.approx(
        solve(scheme_of(start)).years[0].profit
    )


@pytest.mark.parametrize("name", [*EXAMPLES, "household", "one-budget", "by-date", "all-rules"])
def test_any_name_is_changed_without_changing_the_scheme(name):
    """Each name is changed and changed back, by the first answer wherever there is a question."""
    start = example(name) if name in EXAMPLES else case_draft(name)
    named = {(each.table, each.key, each.name): each for each in mentions(start)}
    for mention in [each for each in named.values() if each.link.defines][:25]:
        text, draft = start.rows(mention.table)[mention.row][mention.key], start
        if mention.name in ("By date", "All year"):
            continue
        for typed in (text.replace(mention.name, "Renamed"), text):
            cells = {(mention.row, mention.key): typed}
            question = question_about(draft, mention.table, cells)
            ready = next(iter(question.answers.values())) if question else draft
            draft = with_cells(ready, mention.table, cells)
            assert not review(draft).faults, mention
        assert scheme_of(draft) == scheme_of(start), mention


def test_nothing_is_asked_where_nothing_goes_by_the_name():
    draft = draft_of(field(crop("Kale"), crop("Kale", season="All year")))
    assert question_about(draft, CROPS, {(0, "name"): "Chard"}) is None
    assert question_about(example("members"), CROPS, {(2, "name"): "Irish potato"}) is None
    assert question_about(example("members"), CROPS, {(0, "name"): "MAIZE"}) is None


def test_taking_another_crops_name_is_asked_about():
    question = question_about(example("members"), CROPS, {(3, "name"): "Kale"})
    assert list(question.answers) == [RENAME]
    assert question.text.startswith('The scheme has "Kale" already.')


def test_a_market_size_goes_by_the_name_too():
    draft = draft_of(field(crop("Kale", market_size=5), crop("Kale", season="All year")))
    assert "its Market size" in question_about(draft, CROPS, {(1, "name"): "Chard"}).text


def test_a_name_that_decides_what_the_step_spares_is_asked_about():
    banana = crop("Banana", min_area=3, max_area=3)
    draft = draft_of(field(banana, listed=(Farmer("A", 100),), planting_step=2))
    assert "years to bear" in question_about(draft, CROPS, {(0, "name"): "Mzuzu"}).text
    assert question_about(draft, CROPS, {(0, "name"): "Cooking banana"}) is None


def test_so_is_the_name_of_the_trees_in_a_grove():
    grove = {"plot_types": (PlotType("Field", ("All year",)),), "listed": (Farmer("A", 100),)}
    draft = draft_of(field(crop("Banana", season="All year"), planting_step=3, **grove))
    assert "years to bear" in question_about(draft, CROPS, {(0, "name"): "Mzuzu"}).text


def test_a_name_with_a_comma_is_refused_where_it_stands_in_a_list():
    with pytest.raises(InputError, match="would read as two names"):
        with_cells(example("members"), CROPS, {(2, "name"): "Potato, Irish"})


def test_names_that_are_pasted_back_in_another_order_keep_their_own_lines():
    start = example("members")
    draft = with_cells(start, CROPS, {(2, "name"): "Sorghum", (3, "name"): "Potato"})
    for table in (COSTS, ROTATION, YEARS):
        assert draft.rows(table) == start.rows(table)


def test_a_copy_of_a_crop_joins_its_rotation():
    draft = with_copies(example("members"), CROPS, [2])
    assert draft.rows(ROTATION)[0]["crops"] == "Potato, Potato 2"


def test_a_renamed_limit_keeps_its_what_if_and_the_farmers_figures():
    scheme = field(
        crop("Kale", 500),
        costs=(BudgetLine("Kale", "", "Weeding", 10, "day", 0, uses="Labour"),),
        limits=(Limit("Labour", "days", at_most=500, extra_price=20),),
        what_ifs=(Change("Dear", Lever.ITEM_PRICE, "Labour", "", 200),),
        listed=(Farmer("A", 100, limits={"labour": 600}),),
    )
    plan = solve(scheme_of(renamed(draft_of(scheme), LIMITS, {(0, "name"): "Work"})))
    assert plan.profit == pytest.approx(100 * 500 - 400 * 20)
    assert plan.outlooks[0].plan.profit == pytest.approx(100 * 500 - 400 * 40)


def test_a_deleted_crop_says_what_went_with_it():
    draft, news = deleted(example("members"), CROPS, [2])
    assert news == "Deleted with Potato: 4 rows of Costs, 1 row of Rotation and 1 row of Years."
    assert not review(draft).faults


def test_a_product_that_no_crop_gives_any_more_takes_its_food_along():
    draft, news = deleted(example("members"), CROPS, [0, 1, 4])
    assert "1 row of Products" in news and "its column in Farmers" in news
    assert [row["name"] for row in draft.rows(PRODUCTS)] == ["Beans"]
    assert not any("food:maize" in row for row in draft.rows(FARMERS))
    assert not review(draft).faults


def test_a_plot_type_takes_its_crops_and_seasons_along():
    draft, news = deleted(example("members"), PLOT_TYPES, [0])
    assert "8 rows of Crops" in news
    assert not any(draft.rows(table) for table in (CROPS, COSTS, SEASONS, YEARS, WHAT_IFS))


def test_a_slip_in_a_name_is_not_swept_away_by_a_deletion():
    draft = with_cells(example("members"), YEARS, {(3, "crop"): "Sorgum"})
    assert deleted(draft, CROPS, [2]).draft.rows(YEARS)[-1]["crop"] == "Sorgum"


def test_work_at_no_price_must_be_priced_once_its_limit_is_gone():
    scheme = field(
        crop("Kale", 500),
        costs=(BudgetLine("Kale", "", "Weeding", 10, "day", 0, uses="Labour"),),
        limits=(Limit("Labour", "days", at_most=500, extra_price=20),),
    )
    (fault,) = review(deleted(draft_of(scheme), LIMITS, [0]).draft).faults
    assert (fault.table, fault.key) == (COSTS, "unit_price")


def test_clearing_a_shared_name_is_asked_about():
    question = question_about(example("members"), CROPS, {(4, "name"): None})
    assert "With its name cleared, this row loses those" in question.text
    assert question_about(example("members"), CROPS, {(2, "name"): None}) is None


def test_a_market_outlasts_the_row_that_stated_it():
    crops = (
        crop("Kale", 500, season="All year", market_size=30, surplus_price=100),
        crop("Kale", 500, sold_as="kg"),
    )
    draft, _ = deleted(draft_of(field(*crops)), CROPS, [0])
    assert profit(draft) == pytest.approx(30 * 500 + 70 * 100)


def test_food_keeps_its_amount_when_its_crop_changes_unit():
    maize = crop("Maize", 100, crop_yield=0.9, sold_as="bag of 90 kg")
    draft = draft_of(field(maize, products=(Product("Maize", needed=200),)))
    in_kg = {(0, "sold_as"): "kg", (0, "crop_yield"): 900.0, (0, "price"): 0.1}
    (food,) = solve(scheme_of(with_cells(draft, CROPS, in_kg))).food
    assert food.needed == pytest.approx(18)
    heavier = with_cells(draft, CROPS, {(0, "sold_as"): "bag of 100 kg"})
    assert solve(scheme_of(heavier)).food[0].needed == pytest.approx(20)
