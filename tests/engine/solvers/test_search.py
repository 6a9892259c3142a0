"""What every search method must do."""

import os
import subprocess
import sys
from dataclasses import replace

import numpy as np
import pytest
from hypothesis import given, settings

from acp_engine import InputError, solve
from acp_engine.model.audit import breaches, tally
from acp_engine.model.rules import programme_of
from acp_engine.solvers.search.methods import METHODS
from acp_engine.solvers.search.runner import Terrain
from benchmarks.invented import invented
from tests import oracle
from tests.schemes import TAUNG_PROFIT, crop, field, saved, schemes, taung

every_method = pytest.mark.parametrize("method", METHODS)


@every_method
def test_the_papers_settings_come_close_on_taung(method):
    plan = solve(taung(), method)
    assert (plan.status, plan.evaluations) == ("feasible", 100_000)
    assert plan.profit == pytest.approx(TAUNG_PROFIT, rel=1e-4)


@every_method
def test_tight_water_and_three_plot_types(method):
    scheme = invented(24)
    assert solve(scheme, method).profit == pytest.approx(oracle.best_profit(scheme), rel=0.02)


@every_method
def test_the_seed_decides_the_plan(method):
    first, again, other = (solve(invented(24), method, seed=s, evaluations=500) for s in (5, 5, 6))
    assert first.areas == again.areas != other.areas
    assert first.gap == pytest.approx(1 - first.profit / oracle.best_profit(invented(24)))


@every_method
@pytest.mark.parametrize("count", [1, 7, 999, 12_345])
def test_evaluations_set_the_length_of_a_run(method, count):
    assert solve(taung(), method, evaluations=count).evaluations == count


@every_method
def test_progress_is_the_real_trace(method):
    trace = []
    plan = solve(
        invented(24), method, evaluations=3000, progress=lambda *point: trace.append(point)
    )
    counts, profits = zip(*trace, strict=True)
    assert list(counts) == sorted(set(counts))
    assert list(profits) == sorted(profits)
    assert trace[-1] == (3000, pytest.approx(plan.profit))


@every_method
def test_stopping_keeps_the_best_so_far(method):
    trace = []
    plan = solve(
        invented(24),
        method,
        evaluations=10**11,
        progress=lambda *point: trace.append(point),
        should_stop=lambda: len(trace) > 10,
    )
    assert trace[-1][0] <= plan.evaluations < 10**11
    assert plan.profit >= trace[-1][1] - 1e-6


@every_method
@pytest.mark.parametrize(
    ("scheme", "profit"),
    [
        (field(crop("Only")), 10_000),
        (field(crop("A", min_area=5, max_area=5), crop("B", min_area=7, max_area=7)), 1200),
        (field(crop("A", -5, min_area=2), crop("B", -9)), -10),
        (field(crop("A", 0), crop("B", 0)), 0),
        (field(crop("A", water=10), water_quota=0), 0),
    ],
)
def test_schemes_with_little_to_choose(method, scheme, profit):
    assert solve(scheme, method).profit == pytest.approx(profit, abs=1e-3)


@settings(max_examples=40)
@given(schemes().filter(lambda scheme: oracle.best_profit(scheme) is not None))
def test_every_plan_keeps_the_rules_and_none_beats_the_optimum(scheme):
    best = oracle.best_profit(scheme)
    for method in METHODS:
        plan = solve(scheme, method, evaluations=2000)
        assert breaches(scheme, tally(scheme, plan.areas)) == []
        assert plan.profit <= best + 1e-3


def test_starting_plans_owe_nothing_to_the_profits():
    scheme = invented(24)
    other_prices = replace(scheme, crops=tuple(replace(c, price=1 / c.price) for c in scheme.crops))
    ours, theirs = (
        Terrain(programme_of(each), each.total_area).starting_plans(1, 0)[:, :-1]
        for each in (scheme, other_prices)
    )
    assert np.array_equal(ours, theirs)
    assert len(np.unique(ours, axis=0)) == 20


def test_unknown_methods_and_settings_are_refused_by_name():
    with pytest.raises(InputError, match='no method "genetic"'):
        solve(taung(), "genetic")
    with pytest.raises(InputError, match='no setting "colour"'):
        solve(taung(), "ts", settings={"colour": 1})
    with pytest.raises(InputError, match="seed"):
        solve(taung(), "ts", seed=-1)


def test_a_search_works_where_no_cache_can_be_written(tmp_path):
    (tmp_path / "file").touch()
    command = [sys.executable, "-m", "acp_engine", "solve", saved(taung(), tmp_path / "t.xlsx")]
    done = subprocess.run(
        [*command, "--method", "ts"],
        env={**os.environ, "ACP_HOME": str(tmp_path / "file")},
        capture_output=True,
    )
    assert (done.returncode, done.stderr) == (0, b"")
    assert b"Found by Tabu Search" in done.stdout
