"""A mistake in sharing out a limit must not reach a plan."""

from dataclasses import replace

import pytest

from acp_engine import SolverError, solve
from acp_engine.analysis import group
from acp_engine.model.own_scheme import own_scheme
from acp_engine.model.scheme import Farmer, Limit, PlotType, SeasonDates
from tests.schemes import crop, field

FARMERS = (Farmer("A", 2, count=2), Farmer("B", 6))
KALE = crop("Kale", 600, water=100, other_costs=100, uses={"Labour": 10})
DATES = (SeasonDates("Main", "1 March", "30 April"),)
# Each allows 4 of the 10 ha to be planted. The second item is what would be shared out.
SHARED = {
    "Water": ({"water_volume": 400}, "water_volume"),
    "Cash": ({"cash": 400}, "cash"),
    "Cash in March": ({"cash": 400, "cash_from": "March", "season_dates": DATES}, "cash"),
    "Labour": ({"limits": (Limit("Labour", "days", at_most=40),)}, "limits"),
    "Labour in March": (
        {"limits": (Limit("Labour", "days", at_most=20, by_month=True),), "season_dates": DATES},
        "limits",
    ),
    "Field": ({"plot_types": (PlotType("Field", ("Main",), max_area=4),)}, "plot_types"),
    "Kale": ({"crops": (replace(KALE, max_area=4),)}, "crops"),
    "The market for Kale": ({"crops": (replace(KALE, market_size=4),)}, "crops"),
}


@pytest.mark.parametrize("name", SHARED)
def test_giving_every_farmer_the_whole_of_a_limit_is_caught(name, monkeypatch):
    changes, key = SHARED[name]
    scheme = replace(field(KALE, area=10, listed=FARMERS), **changes)
    assert solve(scheme).profit == pytest.approx(4 * 500)

    def unshared(whole, farmer):
        return replace(own_scheme(whole, farmer), **{key: getattr(whole, key)})

    monkeypatch.setattr(group, "own_scheme", unshared)
    with pytest.raises(SolverError, match=f"{name}: the farmers together take"):
        solve(scheme)


def test_a_farmers_own_figure_is_no_share_of_the_schemes():
    farmers = (Farmer("A", 4, limits={"labour": 40}), Farmer("B", 6))
    labour = Limit("Labour", "days", at_most=10)
    plan = solve(field(KALE, area=10, listed=farmers, limits=(labour,)))
    assert plan.areas == pytest.approx([4 + 0.6])
