"""A reason names the real cause, and a comparison is like for like."""

from dataclasses import replace

import pytest

from acp_engine import NoPlanError, solve
from acp_engine.model.scheme import (
    ALL_YEAR,
    BudgetLine,
    Change,
    CropYear,
    Farmer,
    Lever,
    Limit,
    PlotType,
    Product,
    Rotation,
)
from acp_engine.reading.examples import example
from acp_engine.report.bad_years import year_sentences
from acp_engine.report.household import household_sentences
from acp_engine.report.plan_warnings import warnings_of
from acp_engine.report.reason_sentences import reason_sections
from acp_engine.report.what_if_verdicts import both_answers, new_verdict, side_by_side
from tests.schemes import ACRE, crop, field, maize_farm, maize_group, member, scheme_of

TOO_MUCH_FOOD = (Product("Maize", "bag", needed=25, buying_price=4500),)


def warnings(plan):
    return " ".join(warnings_of(plan))


def reasons(plan):
    return " ".join(said for topic in reason_sections(plan) for said in topic.sentences)


def test_a_what_if_names_the_farmer_who_drops_out():
    """Large's 4 acres lose 6 bags each, at 3,000. Small cannot grow their 10 bags."""
    scheme = maize_group(
        member("Large", 4),
        member("Small", 1),
        products=(Product("Maize", "bag", needed=20),),
        what_ifs=(Change("Poor", Lever.YIELD, "Maize", "", 60),),
    )
    plan = solve(scheme)
    for said in (both_answers(plan.outlooks[0]), new_verdict(plan.outlooks[0]).remark):
        assert "KES 72,000 (51.4%) less" in said
        assert "Leaving out Small, who has a possible plan in only one" in said
    rows = {row[0]: row[-1] for row in side_by_side(plan, plan.outlooks).texts()}
    assert rows["Against the base plan"] == "-72,000"
    assert "Small" in rows.values()


def test_the_cost_of_a_rule_names_the_farmer_who_would_have_no_plan():
    """The usual rest leaves a third of the land to tomato. Small needs half of theirs."""
    listed = Farmer("Large", 3), Farmer("Small", 1)
    food = (Product("Tomato", needed=1),)
    plan = solve(field(crop("Tomato", 300), area=4, listed=listed, products=food))
    assert "That rule would cost 600. That does not count Small" in warnings(plan)


def test_a_figure_after_planting_says_what_cash_it_lacks():
    dear = (Change("Dear", Lever.ITEM_PRICE, "Fertiliser", "", 150),)
    scheme = maize_farm(total_area=4 * ACRE, cash=40_000, cash_from="March", what_ifs=dear)
    outlook = solve(scheme).outlooks[0]
    assert (outlook.if_planted, outlook.plan.profit) == pytest.approx((120_000, 80_000))
    assert "That needs KES 20,000 more cash than there is" in both_answers(outlook)


def test_food_is_named_when_it_empties_the_purse():
    with pytest.raises(NoPlanError, match="10 bags must be bought for food, at KES 45,000"):
        solve(maize_farm(cash=20_000, cash_from="March", products=TOO_MUCH_FOOD))


def test_a_home_that_cannot_pay_for_its_food_is_warned():
    plan = solve(maize_farm(products=TOO_MUCH_FOOD))
    assert "grows 15 bags of the 25 bags of Maize" in warnings(plan)
    assert "KES 55,000 out of pocket" in household_sentences(plan)[0]


def test_cash_that_only_saves_interest_holds_no_one_back():
    members = member("One", 2, cash=5000), member("Two", 3, cash=5000)
    scheme = maize_group(*members, cash_from="March", credit=100_000, interest=1)
    assert [each.limit for each in solve(scheme).holdbacks] == ["Land"]
    assert {each.limit for each in solve(replace(scheme, credit=5000)).holdbacks} == {
        "Cash",
        "Credit",
    }


def test_a_rotation_that_idles_a_groups_land_is_named_and_not_the_land():
    """Half of the 6 ha is planted. A quarter more is 0.75 ha, at 100."""
    rest, listed = (Rotation("Legumes", ("Beans",), 2),), (Farmer("A", 2), Farmer("B", 4))
    said = reasons(solve(field(crop("Beans"), area=6, listed=listed, rotations=rest)))
    assert said.startswith("The rotation of Legumes holds back 2 of the 2 farmers.")
    assert "would add 75 in all" in said
    assert "Land" not in said


def test_with_a_step_the_best_margin_is_told_what_keeps_it_out():
    scheme = replace(scheme_of(example("smallholder")), planting_step=0.25 * ACRE)
    plan, row = solve(scheme), scheme.labels().index("Potato")
    assert "Potato is left out. It would get more land without the limit on Cash." in reasons(plan)
    assert "not worked out" not in reasons(plan) + warnings(plan)
    assert solve(replace(scheme, cash=1e9)).areas[row] > 0


def test_wages_with_no_when_are_said_to_be_paid_at_the_start():
    work = BudgetLine("Maize", "", "Hired work", 25 / ACRE, "day", 400, uses="Labour")
    labour = (Limit("Labour", "days", at_most=20, by_month=True),)
    scheme = maize_farm(cash=0, cash_from="March", credit=10_000, interest=5, limits=labour)
    at_once = solve(replace(scheme, costs=(work,)))
    assert 'give it a When under Costs, such as "March to July"' in warnings(at_once)
    spread = solve(replace(scheme, costs=(replace(work, when="March to July"),)))
    assert "When" not in warnings(spread)
    # The debt is 10,000 for five months, or grows by 2,000 a month.
    assert (at_once.purse.interest, spread.purse.interest) == pytest.approx((2500, 1500))


def test_the_land_of_those_with_no_plan_is_not_called_idle():
    members = member("Better off", 2, cash=40_000), member("Poorest", 1, cash=9500)
    said = warnings(solve(maize_group(*members, cash_from="March", home_spending=4000)))
    assert "The land of Poorest, 1 acre, is not idle" in said
    assert "lies idle" not in said


def test_an_average_of_bad_years_is_no_argument():
    years = CropYear("Drought", "Maize", "", 50), CropYear("Armyworm", "Maize", "", 70)
    plan = solve(field(crop("Maize", 350), crop("Sorghum", 240), years=years))
    assert "on average" not in warnings(plan)
    assert "no usual year in it" in " ".join(year_sentences(plan.scheme, plan))


@pytest.mark.parametrize("name", ["Maize and beans", "Maize/cowpea", "Maïs et niébé"])
def test_an_intercrop_is_not_warned_of(name):
    assert "rotation" not in warnings(solve(field(crop(name))))


def test_crowded_families_make_one_warning():
    """A third of the 90 ha for each gives up 15 ha of each, at 300 and 200."""
    plan = solve(field(crop("Tomato", 300, max_area=45), crop("Onion", 200), area=90))
    (said,) = [each for each in warnings_of(plan) if "rotation" in each]
    assert said.startswith("Tomato and Onion would")
    assert said.endswith("That rule would cost 7,500.")
    assert [each.rotation.name for each in plan.suggestions] == ["Tomato family", "Onion family"]


def test_a_grove_is_not_cut_to_the_step():
    plots = PlotType("Field", ("Main",)), PlotType("Grove", (ALL_YEAR,))
    crops = crop("Maize"), crop("Banana", 500, plot_type="Grove", season=ALL_YEAR)
    listed = Farmer("A", 1.45, land={"grove": 0.45}), Farmer("B", 1.2, land={"grove": 0.2})
    scheme = field(*crops, area=2.65, plot_types=plots, listed=listed, planting_step=0.25)
    assert solve(scheme).areas == pytest.approx((2, 0.65))


def test_each_spell_of_debt_is_named():
    """July's 45,000 clears the loan, and is spent by February."""
    scheme = maize_farm(cash=10_000, cash_from="March", home_spending=4000, credit=25_000)
    assert "from March to July and in February" in household_sentences(solve(scheme))[0]


def test_a_rotation_that_leaves_no_room_for_the_smallest_planting_is_named():
    crops = crop("Potato", 900, smallest_planting=0.6), crop("Maize", 250)
    said = reasons(solve(field(*crops, area=1, rotations=(Rotation("Roots", ("Potato",), 3),))))
    assert "No price would give it more land, because of the rotation of Roots." in said
