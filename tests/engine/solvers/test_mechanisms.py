"""What each method does that the others do not."""

import math

import numpy as np
import pytest

from acp_engine import InputError, solve
from acp_engine.model.rules import programme_of
from acp_engine.model.scheme import PlotType
from acp_engine.solvers.search.annealing import accepts
from acp_engine.solvers.search.chance import dice_for, pick, uniform
from acp_engine.solvers.search.lada import largest_differences
from acp_engine.solvers.search.methods import METHODS, temperature_count
from acp_engine.solvers.search.performance_list import offer, performance_list_of
from acp_engine.solvers.search.runner import Run, Terrain
from acp_engine.solvers.search.tabu import is_tabu
from benchmarks.invented import invented
from tests.schemes import crop, field, taung

# No rule ever binds, and each crop is the plan's only way to a profit of its own.
ROOMY = field(
    *(crop(f"C{n}", 1 + n / 7, max_area=10) for n in range(12)),
    area=1000,
    plot_types=(PlotType("Field", ("Main",), min_area=1000),),
)


def run_of(key, evaluations, scheme=None, seed=1, **settings):
    scheme = scheme or invented(24)
    terrain = Terrain(programme_of(scheme), scheme.total_area)
    run = Run(terrain, METHODS[key], METHODS[key].values(settings), evaluations, seed)
    run.go()
    return run


def listed(best):
    return best.plans[best.slots[: best.filled[0]]]


def is_among(plan, plans):
    return any(np.array_equal(plan, other) for other in plans)


def test_dice_are_even():
    dice = dice_for(1)
    counts = np.bincount([int(pick(dice, 5)) for _ in range(5000)])
    assert counts == pytest.approx([1000] * 5, rel=0.1)
    assert np.mean([uniform(dice) for _ in range(5000)]) == pytest.approx(0.5, abs=0.02)


def test_every_method_starts_from_the_same_plans():
    runs = [run_of(key, 1) for key in METHODS]
    assert all(np.array_equal(run.starts, runs[0].starts) for run in runs)
    assert all(run.ledger.best[-1] >= run.starts[:, -1].max() for run in runs)


def test_the_list_stays_sorted_and_unique_and_drops_its_worst():
    best = performance_list_of(np.array([[1.0, 5], [2, 9], [3, 5], [4, 7]]))
    assert listed(best).tolist() == [[2, 9], [4, 7], [1, 5]]
    for plan in ([5.0, 1], [6.0, 7], [7.0, 8], [8.0, 2], [9.0, 10]):
        offer(best, np.array(plan))
    assert listed(best).tolist() == [[9, 10], [2, 9], [7, 8], [4, 7]]


@pytest.mark.parametrize("key", ["bpa", "ibpa"])
def test_the_list_after_a_run(key):
    run = run_of(key, 5000, list_size=8)
    plans = listed(run.final_state[0])
    assert len(plans) == 8
    assert np.all(np.diff(plans[:, -1]) < 0)
    assert np.array_equal(plans[0], run.ledger.best)


def test_bpa_carries_on_or_goes_back_to_the_list():
    for carry_on, goes_back in ((0, True), (1, False)):
        best, working = run_of("bpa", 3000, carry_on=carry_on).final_state
        assert is_among(working, listed(best)) == goes_back


def test_ibpa_holds_its_current_plan_for_all_its_steps():
    run = run_of("ibpa", 199, steps=200)
    best, current = run.final_state
    assert np.array_equal(current, run.starts[run.starts[:, -1].argmax()])
    assert best.profits[0] > current[-1]
    best, current = run_of("ibpa", 200, steps=200).final_state
    assert is_among(current, listed(best))


def test_lada_finds_the_largest_differences_among_the_crops():
    areas, gaps = np.zeros(3, np.int64), np.zeros(3)
    largest_differences(
        np.array([5.0, 0, 9, 1, 4, 99]), np.array([4.0, 7, 1, 1, 9, 0]), 5, areas, gaps
    )
    assert (areas.tolist(), gaps.tolist()) == ([2, 1, 4], [8, 7, 5])


def test_lada_changes_those_areas_and_keeps_only_gains():
    hits = []
    for seed in range(60):
        run = run_of("lada", 2, ROOMY, seed, list_size=2, differences=2)
        widest = set(np.argsort(-abs(run.starts[0, :12] - run.starts[1, :12]))[:2])
        for before, after in zip(run.starts, run.final_state, strict=True):
            changed = set(np.flatnonzero(before[:12] != after[:12]))
            assert (after[-1] > before[-1]) == bool(changed)
            # The shared repair may top up one more crop.
            assert len(changed - widest) <= 1
            hits += [changed == widest] * bool(changed)
    assert np.mean(hits) > 0.4


def test_ladas_plans_keep_different_profits():
    assert len(set(run_of("lada", 50_000, taung()).final_state[:, -1])) == 20


def test_the_tabu_list_holds_the_latest_records_and_drops_the_oldest():
    def records(size):
        return sorted(
            run_of("ts", 400, tabu_size=size).final_state[1][:, -1].tolist(), key=np.nan_to_num
        )

    every = [profit for profit in records(50) if not math.isnan(profit)]
    assert len(every) > 3
    assert records(3) == every[-3:]


def test_a_plan_is_tabu_only_if_it_is_the_same_plan():
    tabu = np.array([[1.0, 2, 30], [np.nan] * 3])
    assert is_tabu(tabu, np.array([1.0, 2, 30]), 2)
    assert not is_tabu(tabu, np.array([2.0, 1, 30]), 2)


def test_tabu_search_leaves_its_best_plan_for_a_worse_one():
    run = run_of("ts", 2000, field(crop("Only", max_area=50)))
    assert run.ledger.best[-1] == 5000
    assert run.final_state[0][-1] < 5000


def test_the_papers_cooling_has_a_thousand_temperatures():
    assert temperature_count(METHODS["sa"].values()) == 1000
    assert temperature_count({"hottest": 8, "coldest": 1, "cooling": 0.5}) == 3


@pytest.mark.parametrize("evaluations", [2000, 100_000])
def test_a_run_of_any_length_cools_all_the_way(evaluations):
    assert run_of("sa", evaluations).final_state[1] == pytest.approx(230 * 0.99**999)


@pytest.mark.parametrize(
    ("change", "chance"), [(5, 1), (0, 1), (-10, 1 / math.e), (-30, 0.0498), (-1e6, 0)]
)
def test_annealing_takes_a_worse_plan_by_the_exponential_rule(change, chance):
    dice = dice_for(2)
    share = np.mean([accepts(dice, float(change), 10.0) for _ in range(10_000)])
    assert share == pytest.approx(chance, abs=0.015)


def test_hot_annealing_wanders_and_cold_annealing_only_climbs():
    hot = run_of("sa", 3000, hottest=1e12, coldest=1e11)
    cold = run_of("sa", 3000, hottest=1e-8, coldest=1e-9)
    assert hot.final_state[0][-1] < 0.95 * hot.ledger.best[-1]
    assert cold.final_state[0][-1] == pytest.approx(cold.ledger.best[-1])


@pytest.mark.parametrize(
    ("key", "settings", "words"),
    [
        ("lada", {"list_size": 1}, "List size cannot be 1"),
        ("sa", {"cooling": 1}, "Cooling factor cannot be 1"),
        ("sa", {"coldest": 500}, "Last temperature must be below First temperature"),
        ("bpa", {"carry_on": 1.5}, "Chance to carry on"),
        ("ibpa", {"steps": 2.5}, "whole number"),
        ("ts", {"tabu_size": math.nan}, "Tabu list"),
    ],
)
def test_settings_that_make_no_sense_are_refused_by_name(key, settings, words):
    with pytest.raises(InputError, match=words):
        solve(taung(), key, settings=settings)
