"""A list of farmers, each with a scheme of their own, and the planting step."""

from dataclasses import replace

import pytest
from hypothesis import given, settings

from acp_engine import InputError, NoPlanError, read_scheme, solve
from acp_engine.analysis.exact_plan import bare_plan
from acp_engine.analysis.group import Memory, group_plan
from acp_engine.analysis.safety import with_safest_floor
from acp_engine.analysis.solving import farmers_plan
from acp_engine.draft.conversion import draft_of
from acp_engine.draft.edits.household_edits import with_suggestion
from acp_engine.model.scheme import Change, CropYear, Doubt, Farmer, Lever, Limit, PlotType, Product
from acp_engine.report.bad_years import year_sentences
from acp_engine.report.group import group_reasons
from acp_engine.report.plan_headline import headline
from acp_engine.report.plan_warnings import warnings_of
from acp_engine.solvers.mixed import CutShortError, Patience
from tests import oracle
from tests.schemes import case, crop, field, ruled_schemes, saved, scheme_of

KNOWN = [67_372.32, 104_692.26, 257_234.56, 24_400.47, 483_750.44, 427_440.0]


def two_farms(*farmers, **others):
    """Kale earns 500 for 10 days of work and 50 in cash, and maize 100 for neither."""
    kale = crop("Kale", 550, other_costs=50, uses={"Labour": 10})
    farmers = farmers or (
        Farmer("A", 1, limits={"labour": 40}),
        Farmer("B", 4, limits={"labour": 10}),
    )
    others = {"limits": (Limit("Labour", "days", at_most=50),)} | others
    area = sum(each.area * each.count for each in farmers)
    return field(kale, crop("Maize", 100), area=area, listed=farmers, **others)


def profits(plan):
    return [each.plan and each.plan.profit for each in plan.farmers]


def test_the_known_case_and_its_export(acp, tmp_path):
    path, export = saved(case("farmers"), tmp_path / "group.xlsx"), tmp_path / "plan.xlsx"
    for result in (acp("solve", path, "--json", "--out", export), acp("solve", export, "--json")):
        assert result.json["profit"] == pytest.approx(2_130_275.52)
        assert [each["profit"] for each in result.json["farmers"]] == pytest.approx(KNOWN)
    one = acp("solve", path, "--json", "--farmer", "plot 3").json
    assert (one["profit"], one["farmers"]) == (pytest.approx(KNOWN[2]), [])
    assert 'Did you mean "Plot 3"' in acp("solve", path, "--farmer", "Plott 3").err


def test_labour_is_not_pooled():
    assert solve(replace(two_farms(), listed=())).profit == pytest.approx(2500)
    plan = solve(two_farms())
    assert profits(plan) == pytest.approx([500, 800])
    assert group_reasons(plan) == [
        "Land holds back 2 of the 2 farmers. A quarter more for each would add 225 in all.",
        "Labour holds back 1 of the 2 farmers. A quarter more for each would add 100 in all.",
    ]


def test_blanks_are_shares_by_land_and_food_by_heads():
    food = (Product("Maize", needed=1.5),)
    plan = solve(two_farms(Farmer("A", 1, count=2), Farmer("B", 3), products=food))
    # Each grows its half tonne, and has the labour for kale on the rest.
    assert profits(plan) == pytest.approx([300, 1300])
    assert plan.profit == pytest.approx(1900)


def test_one_farmer_is_told_what_the_step_costs_them():
    """A's share of kale is 0.8 ha. In halves it is 0.5, and maize earns 400 less on the rest."""
    farmers = (Farmer("A", 1, limits={"labour": 99}), Farmer("B", 4))
    scheme = two_farms(*farmers, planting_step=0.5).with_crop(0, max_area=4)
    assert "Planting in steps of 0.5 ha costs 120." in warnings_of(farmers_plan(scheme, "A", solve))


def test_days_to_spare_are_named_where_others_hire():
    scheme = two_farms()
    hiring = replace(scheme, limits=(replace(scheme.limits[0], extra_price=1),))
    assert "30 days of Labour while others buy more" in group_reasons(solve(hiring))[-1]


def test_a_minimum_that_a_farmer_cannot_meet_falls():
    scheme = two_farms().with_crop(0, min_area=2.5)
    plan = solve(scheme)
    assert profits(plan) == pytest.approx([500, 800])
    assert "B cannot meet their share of the minimum of Kale" in warnings_of(plan)[0]
    assert "under its Min area of 2.5 ha" in warnings_of(plan)[1]


def test_a_farmer_with_no_plan_is_named_and_left_out():
    hungry = Farmer("B", 1, food={"maize": 5})
    plan = solve(two_farms(Farmer("A", 1), hungry))
    assert (profits(plan), plan.profit) == ([pytest.approx(500), None], pytest.approx(500))
    assert warnings_of(plan)[0].startswith("B has no possible plan")
    with pytest.raises(NoPlanError, match="B: Maize for food"):
        solve(two_farms(hungry))


def test_safest_is_each_farmers_own_highest_floor():
    scheme = two_farms(years=(CropYear("Glut", "Kale", price=0),))
    plan = solve(with_safest_floor(scheme, Patience()))
    assert [each.plan.worst().profit for each in plan.farmers] == pytest.approx([100, 400])


def test_what_ifs_apply_to_all_and_cash_moves_in_proportion():
    farmers = Farmer("A", 1, cash=50), Farmer("B", 1, cash=30)
    changes = Change("Tight", Lever.CASH, "", "", 40), Change("Glut", Lever.PRICE, "Kale", "", 0)
    tight, glut = solve(two_farms(*farmers, what_ifs=changes)).outlooks
    assert profits(tight.plan) == pytest.approx([250 + 50, 150 + 70])
    assert (glut.plan.profit, glut.if_planted) == pytest.approx((200, -80 + 40))


def test_an_edit_to_one_farmer_plans_only_that_one_and_planning_can_be_stopped():
    scheme, planned = two_farms(), []
    group_plan(scheme, Patience(), memory := Memory())
    memory.progress = planned.append
    richer = replace(scheme, listed=(scheme.listed[0], replace(scheme.listed[1], cash=20)))
    assert profits(group_plan(richer, Patience(), memory)) == pytest.approx([500, 560])
    assert planned == [1]
    with pytest.raises(CutShortError, match="Stopped after 0 of 2"):
        group_plan(scheme, Patience(should_stop=lambda: True))


@settings(max_examples=40)
@given(ruled_schemes())
def test_a_planting_step_agrees_with_a_separate_implementation(scheme):
    crops = tuple(replace(each, min_area=min(each.min_area, 5)) for each in scheme.crops)
    scheme = replace(scheme, crops=crops, planting_step=1.5, farmers=2)
    if (expected := oracle.best_profit(scheme)) is None:
        with pytest.raises(NoPlanError):
            bare_plan(scheme)
    else:
        assert bare_plan(scheme).profit == pytest.approx(expected, rel=1e-6, abs=1e-3)


def test_a_share_too_small_to_measure_offers_a_step_and_its_cost_is_said():
    scheme = field(crop("Tomato", 900, max_area=0.1), crop("Maize", 100), area=10, farmers=10)
    plan = solve(scheme)
    assert warnings_of(plan)[0].endswith("A Planting step of 0.1 ha would cost 80.")
    stepped = solve(scheme_of(with_suggestion(draft_of(scheme), *plan.suggestions, True)))
    assert (stepped.areas, warnings_of(stepped)[0]) == (
        (0, 10),
        "Planting in steps of 0.1 ha costs 80.",
    )


def test_a_search_runs_for_one_farmer(acp, tmp_path):
    path = saved(two_farms(), tmp_path / "group.xlsx")
    assert "A search runs for one farmer" in acp("solve", path, "--method", "sa").err
    found = acp("solve", path, "--method", "sa", "--farmer", "B", "--json").json
    assert found["profit"] == pytest.approx(800, rel=0.01)


@pytest.mark.parametrize(
    ("scheme", "fault"),
    [
        (two_farms(Farmer("A", 1), Farmer("a", 2)), "Farmers, A3: a is listed twice"),
        (two_farms(Farmer("A", 1), Farmer("B", 0)), "Farmers, B3: B has no land"),
        (
            replace(two_farms(), total_area=9),
            "Total area is 9, and the list of farmers adds up to 5",
        ),
        (two_farms(Farmer("A", 1, land={"field": 2})), "comes to 2, and their Area is 1"),
        (
            two_farms(
                Farmer("A", 1, limits={"maize": 2}), limits=(Limit("Maize"), Limit("Labour"))
            ),
            'Farmers, D2: The column "Maize" could be a limit or a product',
        ),
    ],
)
def test_each_fault_names_its_cell(scheme, fault, tmp_path):
    with pytest.raises(InputError, match=fault):
        read_scheme(saved(scheme, tmp_path / "group.xlsx"), answers={"limit:maize": "Go on"})


def test_a_register_is_imported_in_its_own_words_and_units(acp, tmp_path):
    plots = (PlotType("Field", ("Main",)),)
    scheme = replace(two_farms(), listed=(), plot_types=plots, total_area=2 * 0.40468564224)
    (register := tmp_path / "register.csv").write_text(
        "Name of farmer,Farm size (acres),Labour (days),Maize (kg)\n"
        "Plot 1,1½,3,100\nPlot 2,0.5,,\n",
        encoding="utf-8",
    )
    result = acp("solve", saved(scheme, tmp_path / "s.xlsx"), "--with", register, "--json").json
    assert result["farmers"][0]["profit"] == pytest.approx(
        0.3 * 500 + (1.5 * 0.40468564 - 0.3) * 100
    )
    assert result["food"] == [{"product": "Maize", "needed": 0.1, "grown": 0.1, "bought": 0}]


def test_bananas_on_land_of_their_own_stay_with_their_owners():
    plots = (PlotType("Field", ("Main",)), PlotType("Grove", ("All year",)))
    crops = (crop("Maize"), crop("Banana", 500, plot_type="Grove", season="All year"))
    listed = (Farmer("A", 2, land={"grove": 1}), Farmer("B", 8, land={"grove": 0}))
    plan = solve(replace(field(*crops, plot_types=plots), listed=listed, total_area=10))
    assert [each.plan.areas[1] for each in plan.farmers] == pytest.approx([1, 0])
    assert not plan.scheme.doubts


def test_a_bad_year_names_those_who_are_out_of_pocket():
    """Each eats maize worth 40. With half a harvest, A's hectare earns 25 and B's four earn 100."""
    scheme = field(crop("Maize", 100, other_costs=25), products=(Product("Maize", needed=0.8),))
    listed, years = (Farmer("A", 1), Farmer("B", 4)), (CropYear("Dry", "Maize", crop_yield=50),)
    plan = solve(replace(scheme, listed=listed, total_area=5, years=years))
    assert year_sentences(plan.scheme, plan)[1:3] == [
        "Without the food that is eaten, that is 45 in hand.",
        "1 of the 2 farmers would be out of pocket: A.",
    ]


def test_the_safest_plans_say_what_they_cost():
    """Kale earns 500 and fails in the dry year. Maize earns 100 in every year."""
    scheme = field(crop("Kale", 500), crop("Maize", 100))
    years, listed = (CropYear("Dry", "Kale", crop_yield=0),), (Farmer("A", 1), Farmer("B", 4))
    scheme = replace(scheme, listed=listed, total_area=5, years=years)
    plan = solve(with_safest_floor(scheme, Patience()))
    assert headline(plan).startswith("Safest plan")
    assert any("That costs 2,000 in a usual year." in each for each in warnings_of(plan))


def test_standing_bananas_that_the_step_cuts_are_told_of():
    crops = (crop("Maize"), crop("Banana", 500, season="All year", max_area=2))
    listed = (Farmer("A", 1), Farmer("B", 4))
    plan = solve(replace(field(*crops), listed=listed, total_area=5, planting_step=0.5))
    # Their shares of 0.4 and 1.6 ha become 0 and 1.5.
    assert "Of the 2 ha of Banana that bear, the plan counts 1.5 ha" in " ".join(warnings_of(plan))


def fixed_at_two_hectares(name, step):
    crops = (crop("Maize", 500), crop(name, 100, season="All year", min_area=2, max_area=2))
    listed = (Farmer("A", 0.07), Farmer("B", 4.93))
    return solve(replace(field(*crops), listed=listed, total_area=5, planting_step=step))


def test_a_step_does_not_uproot_bananas_that_are_kept_standing():
    # B has 1.972 ha of them and 2.5 ha of maize. A has 0.028 ha, and no room for a step.
    assert fixed_at_two_hectares("Banana", 0.5).areas == pytest.approx([2.5, 2])


def test_a_step_that_cuts_a_minimum_is_not_called_free():
    assert "but cut some farmers' share of Napier" in " ".join(
        warnings_of(fixed_at_two_hectares("Napier", None))
    )
    said = " ".join(warnings_of(fixed_at_two_hectares("Napier", 0.1)))
    assert "under its Min area" in said
    assert "costs 0" not in said


def test_a_remembered_plan_has_todays_doubts():
    memory, doubted = Memory(), replace(two_farms(), doubts=(Doubt("Crops", "A slip?"),))
    group_plan(doubted, Patience(), memory)
    again = group_plan(two_farms(), Patience(), memory)
    assert [each.plan.scheme.doubts for each in again.farmers] == [(), ()]
