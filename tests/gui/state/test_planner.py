"""What is shown and exported follows from the document, the farmer and the what-if."""

import threading
import time
from dataclasses import replace

import pytest
from PySide6.QtCore import QTimer

from acp_engine import SolverError, read_scheme, solve
from acp_engine.draft.columns.what_if_tables import WHAT_IFS
from acp_engine.draft.conversion import draft_of
from acp_engine.draft.edits.row_edits import with_cells
from acp_engine.model.scheme import Change, Lever
from acp_engine.model.stopping import stop_if_asked
from acp_engine.reading import ownership
from acp_gui.controls.aside import WaitingDialog
from acp_gui.pages.base import reveal
from acp_gui.state import answers
from tests.engine.analysis.test_farmers import two_farms
from tests.gui.waiting import settled
from tests.schemes import TAUNG_PROFIT, saved, taung


def cancelling(window):
    """A running timer that presses Cancel on any wait."""

    def cancel():
        for dialog in window.findChildren(WaitingDialog):
            dialog.cancel_button.click()

    timer = QTimer(interval=20, timeout=cancel)
    timer.start()
    return timer


def test_a_farmers_plan_and_export_follow_a_changed_what_if(window, tmp_path):
    poor = Change("Poor", Lever.PRICE, "Maize", "", 50)
    window.document.open(draft_of(two_farms(what_ifs=(poor,))))
    window.planner.choose_farmer("B")
    settled(window)
    # B has the labour for 1 ha of kale at 500, and grows 3 ha of maize at 100.
    assert window.planner.results.viewed.outlooks[0].plan.profit == pytest.approx(500 + 3 * 50)
    window.document.edit("Type", with_cells(window.document.draft, WHAT_IFS, {(0, "value"): 20.0}))
    assert window.saver.export_plan(tmp_path / "B.xlsx")
    assert window.planner.results.viewed.outlooks[0].plan.profit == pytest.approx(500 + 3 * 20)
    exported = solve(read_scheme(tmp_path / "B.xlsx"))
    assert exported.outlooks[0].plan.profit == pytest.approx(500 + 3 * 20)


def test_a_slider_solves_its_what_if_once_and_the_plan_never(window, monkeypatch):
    reveal(window.what_if_page)
    settled(window)
    solved, outlook_for = [], answers.outlook_for

    def counted(scheme, base, what_if, patience):
        solved.append(what_if.factor(Lever.WATER))
        return outlook_for(scheme, base, what_if, patience)

    monkeypatch.setattr(answers, "outlook_for", counted)
    monkeypatch.setattr(answers, "solved_bare", lambda *_, **__: solved.append("plan"))
    window.what_if_page.levers.water.box.setValue(60)
    assert window.planner.results.shown is None
    assert settled(window).outlooks[0].plan.profit == window.planner.results.shown.profit
    assert solved == [0.6]


def test_a_searchs_plan_outlasts_a_what_if_and_is_its_base(window):
    best = settled(window)
    window.planner.adopt(replace(best, method="ts", status="feasible"))
    reveal(window.what_if_page)
    window.what_if_page.levers.water.box.setValue(60)
    assert settled(window).method == window.planner.results.outlook.base.method == "ts"
    window.planner.adopt(None)
    assert settled(window).method == window.planner.results.outlook.base.method == "exact"


def test_a_what_if_that_fails_leaves_the_plan_and_says_so(window, monkeypatch):
    def fail(*_):
        raise SolverError("The solver gave no answer.")

    monkeypatch.setattr(answers, "outlook_for", fail)
    window.document.open(draft_of(taung(what_ifs=(Change("Dry", Lever.WATER, "", "", 60),))))
    assert settled(window).profit == pytest.approx(TAUNG_PROFIT)
    assert "a what-if could not be worked out" in window.plan_page.reasons.toPlainText()


def test_cancelling_an_export_stops_the_work_that_it_waits_for(window, monkeypatch, tmp_path):
    def endless(solved, patience):
        while True:
            patience.check()
            time.sleep(0.01)

    monkeypatch.setattr(answers, "explained", endless)
    window.planner.replan()
    timer = cancelling(window)
    assert not window.saver.export_plan(tmp_path / "plan.xlsx")
    timer.stop()
    assert settled(window).profit == pytest.approx(TAUNG_PROFIT)
    assert window.strip.go_on_button.isVisible()
    assert not (tmp_path / "plan.xlsx").exists()


def test_save_reads_the_old_file_aside_and_can_be_cancelled(window, monkeypatch, qtbot, tmp_path):
    path = saved(taung(), tmp_path / "scheme.xlsx")
    window.opener.open(path)
    before, threads = path.read_bytes(), []

    def endless(_):
        try:
            while True:
                stop_if_asked()
                time.sleep(0.01)
        finally:
            threads.append(threading.current_thread())

    monkeypatch.setattr(ownership, "lost_by_saving", endless)
    timer = cancelling(window)
    assert not window.saver.save()
    timer.stop()
    qtbot.waitUntil(lambda: bool(threads))
    assert threads[0] is not threading.main_thread()
    assert path.read_bytes() == before


def test_save_does_not_read_what_it_has_just_written(window, monkeypatch, tmp_path):
    window.prompts.paths.append(tmp_path / "scheme.xlsx")
    assert window.saver.save()
    monkeypatch.setattr(ownership, "lost_by_saving", None)
    window.document.edit("Type", window.document.draft.with_settings({"name": "Mine"}))
    assert window.saver.save()
    assert read_scheme(tmp_path / "scheme.xlsx").name == "Mine"
