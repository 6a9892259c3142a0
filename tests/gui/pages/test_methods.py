import multiprocessing

import pytest

from acp_engine import read_scheme, solve
from acp_gui.pages.base import reveal
from acp_gui.state.worker import Worker
from tests.schemes import taung

PATIENCE = 180_000


@pytest.fixture
def page(window):
    reveal(window.methods_page)
    page = window.methods_page
    page.settings.method.setCurrentText("TS: Tabu Search")
    return page


def points(page):
    counts, profits = page.chart.curves["ts"].getOriginalDataset()
    return [] if counts is None else list(zip(counts, profits, strict=True))


def start_long_search(page, qtbot):
    page.settings.fields["ts"]["iterations"].setText("1000000000")
    page.run_button.click()
    qtbot.waitUntil(lambda: len(points(page)) > 3, timeout=PATIENCE)


def test_a_search_draws_its_real_trace_and_can_become_the_plan(window, page, qtbot):
    page.run_button.click()
    assert "Preparing" in page.status.text()
    qtbot.waitUntil(lambda: not page.is_running, timeout=PATIENCE)
    trace = []
    expected = solve(taung(), "ts", progress=lambda *point: trace.append(point))
    assert points(page) == trace
    assert page.found.areas == expected.areas
    assert window.planner.plan.method == "exact"
    page.use_button.click()
    assert (window.planner.plan.method, window.planner.plan.areas) == ("ts", expected.areas)
    assert window.strip.status.text() == "Not proven best"


def test_stop_keeps_the_best_plan_so_far(page, qtbot):
    start_long_search(page, qtbot)
    page.stop_button.click()
    qtbot.waitUntil(lambda: not page.is_running, timeout=PATIENCE)
    assert page.found.evaluations < 2 * 10**10
    assert page.found.profit >= points(page)[-1][1] - 1e-3
    assert page.use_button.isEnabled()


def test_stop_while_preparing(page, qtbot):
    page.run_button.click()
    page.stop_button.click()
    qtbot.waitUntil(lambda: not page.is_running, timeout=PATIENCE)
    assert (page.found, page.status.text()) == (None, "Stopped before there was anything to keep.")


def test_an_edit_drops_the_search(window, page, qtbot, plan_of):
    start_long_search(page, qtbot)
    window.document.edit("", window.document.draft.with_settings({"water_quota": 5000.0}))
    plan_of(window)
    assert (page.is_running, page.found, points(page)) == (False, None, [])


def test_closing_during_a_run_leaves_nothing_running(window, page, qtbot):
    start_long_search(page, qtbot)
    assert window.close()
    assert not any(worker.isRunning() for worker in window.findChildren(Worker))
    assert multiprocessing.active_children() == []


def test_a_senseless_setting_is_refused_by_name(page):
    page.settings.fields["ts"]["candidates"].setText("0")
    page.run_button.click()
    assert not page.is_running
    assert "Candidates cannot be 0" in page.status.text()


def test_a_study_fills_its_tables_exports_and_gives_a_plan(window, page, qtbot, tmp_path):
    page.runs.setValue(3)
    page.settings.fields["lada"]["iterations"].setText("500")
    page.compare_button.click()
    qtbot.waitUntil(lambda: not page.is_running, timeout=PATIENCE)
    lines = page.view.tables[0].results.lines
    assert [line.cells[:3] for line in lines[1:3]] == [
        ["IBPA", "3", "100,000"],
        ["LADA", "3", "1,000"],
    ]
    assert all(len(curve.getOriginalDataset()[0]) > 50 for curve in page.chart.curves.values())
    for at in range(page.view.choice.count()):
        page.view.choice.setCurrentIndex(at)
        assert not page.grab().isNull()
    page.plans.setCurrentText("LADA")
    page.use_button.click()
    assert window.planner.plan.method == "lada"
    window.prompts.paths = [tmp_path / "study.xlsx"]
    page.export_button.click()
    assert read_scheme(tmp_path / "study.xlsx") == taung()


def test_a_stopped_study_keeps_its_finished_runs(page, qtbot):
    page.runs.setValue(10_000)
    page.compare_button.click()
    qtbot.waitUntil(lambda: page.status.text()[0] in "23456789", timeout=PATIENCE)
    page.stop_button.click()
    qtbot.waitUntil(lambda: not page.is_running, timeout=PATIENCE)
    assert 2 <= page.study.runs < 10_000
