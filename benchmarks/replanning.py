"""How quickly the plan, its reasons and the curves follow a change."""

import statistics
import time
from collections.abc import Callable
from dataclasses import replace
from functools import partial
from itertools import count, cycle
from pathlib import Path

from PySide6.QtCore import QEventLoop, QTimer
from PySide6.QtWidgets import QApplication

from acp_engine.analysis.curves import curve_of
from acp_engine.analysis.safety import safety_curve
from acp_engine.draft.checks.review import review
from acp_engine.draft.columns.tables import CROPS
from acp_engine.draft.conversion import draft_of
from acp_engine.draft.edits.row_edits import with_cells
from acp_engine.draft.rows import Draft, number_in
from acp_engine.model.plan import CASH, WATER
from acp_engine.model.rules import programme_of
from acp_engine.reading.examples import EXAMPLES, example
from acp_engine.solvers.exact import Exact
from acp_engine.solvers.mixed import Patience
from acp_gui.pages.base import reveal
from acp_gui.shell import application
from acp_gui.shell.window import Window
from benchmarks.invented import as_household, by_date, invented, with_rules, with_years
from benchmarks.measure import report


def measure(_folder: Path) -> None:
    application.create()
    window = Window()
    window.resize(1280, 720)
    window.show()
    for name in EXAMPLES:
        window.document.open(example(name))
        _edits(window, name)
    window.document.open(draft_of(with_rules(invented(60))))
    _edits(window, "60 crops with labour, cash and markets")
    window.document.open(draft_of(by_date(invented(30))))
    _edits(window, "30 crops by date, with monthly limits")
    plain = _edits_ms(window, draft_of(invented(30)))
    ruled = _edits_ms(window, draft_of(as_household(invented(30))))
    report(
        "30 crops with food, a purse, monthly labour and rotation ÷ none",
        ruled / plain,
        at_most=1.5,
    )
    risky = with_years(invented(30), 20)
    window.document.open(draft_of(risky))
    _slider(window)
    window.recovery.close()
    window.shut_down()
    taung = review(example()).scheme
    assert taung is not None
    cold = _ms(lambda: Exact(programme_of(taung)).solve())
    for limit in (WATER, CASH):
        curve = _ms(partial(curve_of, taung, limit, Patience()))
        report(f"a 50-point curve against {limit} ÷ one cold solve", curve / cold, at_most=25)
    floored = replace(risky, worst_year=safety_curve(risky, Patience()).amounts[-2])
    cold = _ms(lambda: Exact(programme_of(floored)).solve())
    curve = _ms(partial(safety_curve, risky, Patience()))
    report(
        "the curve against the worst year ÷ one cold solve with a floor", curve / cold, at_most=10
    )


def _editor(window: Window) -> Callable[[], None]:
    """Something to call, which changes a price and waits until the plan is drawn."""
    crops = window.document.draft.rows(CROPS)
    # An intercrop has its prices in its budget.
    row = next(at for at in range(1, len(crops)) if "price" in crops[at])
    price = number_in(crops[row], "price") or 1
    prices = (price * (1 + step / 1000) for step in count(1))

    def edit() -> None:
        cells = {(row, "price"): next(prices)}
        window.document.edit("Price", with_cells(window.document.draft, CROPS, cells))
        _drawn(lambda: window.planner.plan is not None)

    return edit


def _edits_ms(window: Window, draft: Draft) -> float:
    window.document.open(draft)
    return _ms(_editor(window), partial(_settle, window))


def _edits(window: Window, name: str) -> None:
    planner, edit = window.planner, _editor(window)

    def explained() -> None:
        edit()
        _drawn(lambda: not planner.is_working)

    report(f"an edit to {name}: plan drawn (ms)", _ms(edit, partial(_settle, window)), at_most=100)
    report("  and its reasons (ms)", _ms(explained))


def _slider(window: Window) -> None:
    page = window.what_if_page
    _settle(window)
    reveal(page.years)
    _drawn(lambda: bool(page.years.curve.amounts) and window.planner.results.outlook is not None)
    places = cycle(range(1, len(page.years.curve.amounts)))

    def move() -> None:
        page.years.slider.setValue(next(places))
        _drawn(lambda: window.planner.results.outlook is not None)

    report("a move of the safety slider, 30 crops and 20 years (ms)", _ms(move), at_most=100)


def _settle(window: Window) -> None:
    _drawn(lambda: not window.planner.is_working)


def _drawn(is_ready: Callable[[], bool]) -> None:
    """Waits in Qt's own loop, which leaves Python's lock to the worker."""
    loop, timer = QEventLoop(), QTimer(interval=1)
    timer.timeout.connect(lambda: loop.quit() if is_ready() else None)
    timer.start()
    loop.exec()
    timer.stop()
    QApplication.processEvents()


def _ms(work: Callable[[], object], before: Callable[[], object] = lambda: None) -> float:
    times = []
    for _ in range(21):
        before()
        started = time.perf_counter()
        work()
        times.append(1000 * (time.perf_counter() - started))
    return statistics.median(times)
