"""No scheme ends in an error of ours, and no extra takes the plan with it."""

import itertools
import os
from dataclasses import replace

import pytest
from hypothesis import given, settings

from acp_engine import InputError, NoPlanError, SolverError, log, solve, write_plan
from acp_engine.analysis import suggestions
from acp_engine.analysis.exact_plan import bare_plan
from acp_engine.analysis.solving import farmers_plan
from acp_engine.cli import as_json, as_text, commands
from acp_engine.model.extras import Extra
from acp_engine.model.plan import planned_farmers
from acp_engine.model.scheme import Change, Lever, PlotType
from acp_engine.reading.examples import example
from acp_engine.report.plan_warnings import warnings_of
from acp_engine.solvers.exact import Exact
from tests.schemes import awkward_schemes, case, crop, field, saved, scheme_of, taung


@settings(max_examples=int(os.environ.get("ACP_SCHEMES", 12)))
@given(scheme=awkward_schemes())
def test_any_scheme_gives_a_plan_and_its_exports_or_says_why_not(scheme, tmp_path_factory):
    try:
        plans = [solve(scheme)]
    except InputError as refusal:
        assert refusal.messages
        return
    except NoPlanError as no_plan:
        assert "could not be worked out" not in str(no_plan)
        assert as_json.no_plan(no_plan, "exact")["status"] == "infeasible"
        return
    for farmer, _ in planned_farmers(plans[0])[:1]:
        plans.append(farmers_plan(plans[0].scheme, farmer.name, solve))
    for plan in plans:
        assert not plan.not_worked_out
        assert as_json.plan(plan)["profit"] == pytest.approx(plan.profit)
        assert as_text.plan(plan)
        for name in ("plan.xlsx", "plan.pdf"):
            path = tmp_path_factory.getbasetemp() / name
            write_plan(plan, path)
            assert path.stat().st_size


def test_a_step_that_leaves_no_plan_is_named():
    with pytest.raises(NoPlanError) as caught:
        solve(taung(planting_step=2))
    # 175 farmers plant 350 ha at a time, and five Summer crops have a minimum.
    assert caught.value.sentences[0].startswith("The Planting step of 2 ha, or 350 ha for all")
    assert {each.limit: each.short_by for each in caught.value.shortfalls}[
        "Double-crop max area"
    ] == 5 * 350 - 1740
    assert solve(taung(planting_step=None)).status == "optimal"


def test_a_step_is_not_blamed_where_there_is_no_plan_without_it():
    plots = (PlotType("Field", ("Main",), max_area=50),)
    crops = (crop("A", min_area=30), crop("B", min_area=35))
    with pytest.raises(NoPlanError) as caught:
        solve(field(*crops, plot_types=plots, planting_step=20))
    assert "Planting step" not in str(caught.value)
    assert "in whole planting steps, need 80 ha" in str(caught.value)


def test_a_programme_that_the_solver_finds_hard_to_refute():
    plan = solve(case("hard-to-refute"))
    profits = [own.profit for _, own in planned_farmers(plan)]
    assert profits == pytest.approx([123_820.90, 160_574.80], abs=0.005)
    assert not plan.not_worked_out


def test_the_plan_stands_without_the_cost_of_its_step(monkeypatch, unexpected_errors):
    monkeypatch.setattr(suggestions, "_earned", lambda *_: 1 / 0)
    plan = solve(field(crop("A", 100), area=10, planting_step=3))
    assert (plan.profit, plan.not_worked_out) == (900, {Extra.STEP_COST})
    assert "the cost of its Planting step could not be worked out" in " ".join(warnings_of(plan))
    assert "ZeroDivisionError" in unexpected_errors.pop()


@pytest.mark.parametrize("name", ["village", "smallholder", "members"])
def test_the_plan_stands_whichever_later_solve_fails(name, monkeypatch, tmp_path):
    dry = Change("Dry", Lever.WATER, "", "", 60)
    scheme = replace(scheme_of(example(name)), what_ifs=(dry,))
    solve_once, calls, failing = Exact.solve, itertools.count(), range(0)

    def solve_or_fail(exact):
        if next(calls) in failing:
            raise SolverError("The solver gave no answer.")
        return solve_once(exact)

    monkeypatch.setattr(Exact, "solve", solve_or_fail)
    profit = bare_plan(scheme).profit if not scheme.listed else solve(scheme).profit
    needed = len(scheme.listed) * 3 or next(calls)
    missed = set()
    for first in (needed, needed + 3, needed + 12):
        calls, failing = itertools.count(), range(first, 10**6)
        plan = solve(scheme)
        assert plan.profit == pytest.approx(profit)
        assert any(each.startswith("The plan stands, but") for each in warnings_of(plan))
        assert as_json.plan(plan)["status"] == "optimal"
        write_plan(plan, tmp_path / "plan.xlsx")
        missed |= plan.not_worked_out
    write_plan(plan, tmp_path / "plan.pdf")
    assert Extra.REASONS in missed


def test_no_plan_is_said_even_if_its_cause_cannot_be_found(monkeypatch):
    def fail(*_):
        raise SolverError("The solver gave no answer.")

    monkeypatch.setattr("acp_engine.analysis.shortfall.optimum_of", fail)
    with pytest.raises(NoPlanError, match="The cause could not be worked out"):
        solve(taung(water_quota=200))


def test_an_unexpected_error_gives_a_short_message_and_a_log(
    acp, monkeypatch, tmp_path, unexpected_errors
):
    monkeypatch.setattr(commands, "solve", lambda *_, **__: 1 / 0)
    monkeypatch.setattr(log.LOG, "handlers", list(log.LOG.handlers))
    result = acp("solve", saved(taung(), tmp_path / "scheme.xlsx"))
    log.LOG.handlers[-1].close()
    assert result.status == 3
    assert result.err.endswith(f"pass on this file: {log.path()}\n")
    assert "Traceback" not in result.err
    assert "ZeroDivisionError" in log.path().read_text(encoding="utf-8")
    unexpected_errors.clear()
