"""A what-if that two threads ask for is worked out once."""

from dataclasses import replace

from acp_engine import solve
from acp_engine.model.scheme import Change, Lever
from acp_engine.model.what_if import what_ifs_of
from acp_engine.solvers.mixed import Patience
from acp_gui.state.outlooks import LatestOutlook
from tests.schemes import crop, field


def test_it_is_kept_only_for_the_same_question():
    changes = (Change(name, Lever.YIELD, "Maize", "", to) for name, to in (("A", 50), ("B", 80)))
    scheme = replace(field(crop("Maize", 100)), what_ifs=tuple(changes))
    base, latest, (half, most) = solve(scheme), LatestOutlook(), what_ifs_of(scheme)
    first = latest.of(scheme, base, half, Patience())
    again = latest.of(scheme, copy := replace(base), half, Patience())
    assert again.new is first.new
    assert again.base is copy
    assert latest.of(scheme, base, most, Patience()).if_planted > first.if_planted
    assert latest.of(scheme, base, replace(most, name="C"), Patience()).what_if.name == "C"
