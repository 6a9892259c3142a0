import math

import pytest

from acp_engine import SolverError, solve
from acp_engine.analysis import solving
from acp_engine.model.audit import audited, breaches, tally
from acp_engine.model.rules import programme_of
from acp_engine.model.scheme import PlotType
from tests.schemes import crop, field, taung

SCHEME = field(
    crop("A", 10, water=100, season="Wet", min_area=5, max_area=50),
    crop("B", 20, season="Wet"),
    crop("C", 30, water=300, season="Dry"),
    crop("D", 40, plot_type="Orchard", season="Year"),
    plot_types=(PlotType("Field", ("Wet", "Dry"), 0, 80), PlotType("Orchard", ("Year",), 25)),
    water_quota=150,
)


def test_totals_by_hand():
    totals = tally(SCHEME, [10, 20, 40, 5])
    assert (totals.profit, totals.water_m3) == (1900, 13_000)
    assert totals.plot_areas == {"Field": 40, "Orchard": 25}
    assert breaches(SCHEME, totals) == []


@pytest.mark.parametrize(
    ("areas", "words"),
    [
        ([4, 0, 0, 0], "A is 1 ha under its minimum of 5 ha."),
        ([51, 0, 0, 0], "A is 1 ha over its limit of 50 ha."),
        ([40, 41, 0, 0], "Field is 1 ha over its limit of 80 ha."),
        ([40, 36, 0, 0], "Land is 1 ha over its limit of 100 ha."),
        ([10, 0, 50, 0], "Water is 1,000 m³ over its limit of 15,000 m³."),
        ([10, math.nan, 0, 0], "B is not a number."),
    ],
)
def test_each_rule_is_audited(areas, words):
    assert words in breaches(SCHEME, tally(SCHEME, areas))


def test_a_false_claim_of_profit_is_refused():
    with pytest.raises(SolverError, match="claims"):
        audited(SCHEME, [10, 20, 40, 5], 1901)


def test_a_mistake_in_the_programme_never_becomes_a_plan(monkeypatch):
    monkeypatch.setattr(solving, "programme_of", lambda _: programme_of(taung(water_quota=9000)))
    with pytest.raises(SolverError, match="Water is"):
        solve(taung())
