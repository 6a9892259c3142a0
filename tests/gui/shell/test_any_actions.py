"""Whatever an officer does, the window, its files and a fresh solve agree.

ACP_ACTIONS=20000 makes a long run, and ACP_SEED starts it elsewhere.
"""

import math
import os
from collections import deque
from dataclasses import replace

import pytest
from PySide6.QtWidgets import QApplication

from acp_engine import NoPlanError, read_scheme
from acp_engine.analysis.exact_plan import bare_plan
from acp_engine.analysis.group import plan_of_any
from acp_engine.analysis.solving import farmers_plan
from acp_engine.analysis.what_if import outlook_for
from acp_engine.draft.checks.review import review
from acp_engine.model.what_if import what_ifs_of
from acp_engine.notation.number_format import money
from acp_engine.reading.scheme_file import read_file
from acp_engine.solvers.mixed import Patience
from acp_engine.writing.workbook.input_sheets import write_draft
from tests.gui.random_officer import RandomOfficer, RandomPrompts
from tests.gui.waiting import settled

ACTIONS = int(os.environ.get("ACP_ACTIONS", 120))
FIRST_SEED = int(os.environ.get("ACP_SEED", 0))
ACTIONS_IN_A_RUN = 60


def near(profits):
    return pytest.approx(profits, rel=1e-6, abs=1e-4)


def profit_of(plan):
    """Minus infinity for no plan, which compares as a number does."""
    return plan.profit if plan else -math.inf


def profits_of(plan):
    """A plan's profit, and that under each of its what-ifs by name."""
    what_ifs = {each.what_if.name: profit_of(each.plan) for each in plan.outlooks}
    return {"": plan.profit, **what_ifs}


def solved_afresh(scheme, farmer):
    """The plan and its what-ifs with nothing remembered, or None."""
    try:
        plan = plan_of_any(scheme, Patience())
    except NoPlanError:
        return None
    if any(each.plan and each.farmer.name == farmer for each in plan.farmers):
        plan = farmers_plan(scheme, farmer, bare_plan)
    what_ifs = what_ifs_of(plan.scheme)
    outlooks = (outlook_for(plan.scheme, plan, each, Patience()) for each in what_ifs)
    return replace(plan, outlooks=tuple(outlooks))


class Checks:
    """What must hold after every action."""

    def __init__(self, window, folder):
        self.window, self.folder = window, folder
        self._asked = self._fresh = self._saved = self._exported = None

    def the_screen_is_a_fresh_solve(self):
        window, view = self.window, self.window.planner.view
        draft, results = window.document.draft, window.planner.results
        # On the What if page the plan is everyone's.
        farmer = view.farmer if results.what_if is None else ""
        if (draft, farmer) != self._asked:
            scheme = review(draft).scheme
            self._asked, self._fresh = (draft, farmer), scheme and solved_afresh(scheme, farmer)
        fresh = self._fresh
        if fresh is None:
            assert results.shown is None and window.strip.profit.value.text() == "–"
            return
        in_view = results.viewed if farmer else results.plan
        assert profits_of(in_view) == near(profits_of(fresh))
        assert not in_view.not_worked_out
        if window.what_if_page.isVisible():
            assert results.what_if == window.what_if_page.what_if
        expected = fresh
        if results.what_if and results.what_if.moves_the_plan:
            (outlook,) = (each for each in fresh.outlooks if each.what_if == results.what_if)
            expected = outlook.plan or outlook.safest
        shown = results.shown
        assert profit_of(shown) == near(profit_of(expected))
        text = money(shown.profit, shown.scheme.currency) if shown else "–"
        assert window.strip.profit.value.text() == text
        if (draft, view) != self._exported:
            self._exported = (draft, view)
            assert profit_of(results.to_export(Patience())) == near(profit_of(expected))

    def the_exported_file_is_what_is_shown(self, suffix):
        shown, path = self.window.planner.results.shown, self.folder / f"plan{suffix}"
        assert self.window.saver.export_plan(path, suffix) == (shown is not None)
        if shown and suffix == ".xlsx":
            assert solved_afresh(read_scheme(path), "").profit == near(shown.profit)

    def it_reopens_as_it_was(self, by_the_window):
        document, path = self.window.document, self.folder / "scheme.xlsx"
        if by_the_window:
            path.unlink(missing_ok=True)
            self.window.prompts.file_to_save = lambda *_: path
            assert self.window.saver.save_as()
            del self.window.prompts.file_to_save
        elif document.draft == self._saved:
            return
        else:
            write_draft(document.draft, path := self.folder / "copy.xlsx")
        self._saved, reading = document.draft, read_file(path)
        assert not reading.questions()
        if document.review.scheme:
            assert reading.scheme() == document.review.scheme


def act_and_check(officer, checks, done):
    window = officer.window
    action = officer.next_action()
    before = window.planner.plan
    window.prompts.asked.clear()
    done.append([action.__name__])
    done[-1] += [action(), *window.prompts.asked]
    after = settled(window)
    QApplication.processEvents()
    checks.the_screen_is_a_fresh_solve()
    checks.it_reopens_as_it_was(by_the_window=action == officer.save)
    if action == officer.export:
        checks.the_exported_file_is_what_is_shown(officer.dice.choice([".xlsx", ".xlsx", ".pdf"]))
    may_change = any(
        answer in ("Only here", "Rename", "Clear it") or "already" in text
        for text, answer in window.prompts.asked
    )
    if before and action in (officer.rename, officer.change_the_unit) and not may_change:
        if window.document.review.faults:
            # Such as a second plot type of one name, which stops the plan and says so.
            assert action == officer.rename
        else:
            assert profits_of(after) == near(profits_of(before))


@pytest.mark.parametrize("seed", range(FIRST_SEED, FIRST_SEED + ACTIONS // ACTIONS_IN_A_RUN))
def test_no_action_surprises(seed, new_window, tmp_path):
    window = new_window(RandomPrompts)
    officer, checks = RandomOfficer(window, seed), Checks(window, tmp_path)
    done = deque([["start", officer.start_afresh()]], maxlen=12)
    settled(window)
    try:
        for _ in range(ACTIONS_IN_A_RUN):
            act_and_check(officer, checks, done)
    finally:
        print("The last actions:", *done, sep="\n")
