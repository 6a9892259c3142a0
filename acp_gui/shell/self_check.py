"""`acp-gui --self-check DIR`: drives the real window, which is how an installed copy is tested."""

import contextlib
import math
import sys
import time
import traceback
from collections.abc import Callable, Sequence
from pathlib import Path
from types import TracebackType

from PySide6.QtCore import QEventLoop, QTimer
from PySide6.QtGui import QColor
from PySide6.QtWidgets import QWidget

from acp_engine import read_scheme, solve
from acp_engine.reading.crop_library import library_entries
from acp_gui.charts.convergence import METHOD_COLOURS
from acp_gui.controls.prompts import Prompts
from acp_gui.pages.base import reveal
from acp_gui.shell import application
from acp_gui.shell.guide import Guide
from acp_gui.shell.window import Window

# From a separate implementation of the model.
_TAUNG_PROFIT = 285_908_439.85
# By hand: 18 × 3,400 + 30 × 120, less 2,800 + 7,000 + 9,600 + 3,000 + 18 × 60.
_MAIZE_MARGIN = 41_320
_PATIENCE_SECONDS = 300


class CheckFailedError(Exception):
    """A step of the self-check did not work."""


class _NoOneToAsk(Prompts):
    def choose(self, text: str, answers: Sequence[str]) -> int:
        raise CheckFailedError(text)


def run(folder: Path) -> int:
    application.create()
    window = Window(_NoOneToAsk)
    check = _Check(window, folder)
    sys.excepthook = check.note_error
    try:
        check.run()
    except Exception:
        check.report.append(f"FAILED\n{traceback.format_exc()}")
        return 1
    finally:
        window.shut_down()
        text = "\n".join(check.report)
        print(text, file=sys.stderr)
        with contextlib.suppress(OSError):
            (folder / "self-check.txt").write_text(text + "\n", encoding="utf-8")
    return 0


class _Check:
    def __init__(self, window: Window, folder: Path) -> None:
        self._window, self._folder = window, folder
        self._errors: list[BaseException] = []
        self.report: list[str] = []

    def note_error(
        self, _kind: type[BaseException], error: BaseException, _trace: TracebackType | None
    ) -> None:
        self._errors.append(error)

    def run(self) -> None:
        self._folder.mkdir(parents=True, exist_ok=True)
        self._window.resize(1280, 720)
        self._window.show()
        self._solve()
        self._search()
        self._export()
        self._look_around()
        self._read_a_budget()
        self.report.append("All of it worked.")

    def _solve(self) -> None:
        window = self._window
        window.welcome.example_button.click()
        self._wait(lambda: not window.planner.is_working)
        plan = window.planner.plan
        self._expect("The example gives its known profit", plan and _is_taung(plan.profit))
        colour = window.document.palette["Tomato"]
        self._expect("The year is drawn", _shows(window.plan_page.picture, colour))
        self._expect("The screenshot is saved", window.grab().save(str(self._folder / "plan.png")))

    def _search(self) -> None:
        page = self._window.methods_page
        reveal(page)
        page.run_button.click()
        self._wait(lambda: not page.is_running)
        gap = page.found.gap if page.found else None
        self._expect(f"A search comes close ({page.status.text()})", gap is not None and gap < 0.01)
        self._expect("Its curve is drawn", _shows(page.chart, METHOD_COLOURS[page.settings.chosen]))

    def _export(self) -> None:
        path = self._folder / "plan.xlsx"
        self._expect("The plan is exported", self._window.saver.export_plan(path))
        self._expect(
            "It opens again as the same scheme", _is_taung(solve(read_scheme(path)).profit)
        )

    def _look_around(self) -> None:
        """Tries what only a frozen copy could lack: late imports, fonts and resources."""
        window, handout = self._window, self._folder / "plan.pdf"
        self._expect("The hand-out is exported", window.saver.export_handout(handout))
        for page in window.pages.values():
            reveal(page)
        self._expect("The crop library is there", library_entries())
        self._expect(
            "The guide is there", "A guide for officers" in Guide(window).text.toPlainText()
        )

    def _read_a_budget(self) -> None:
        window = self._window
        window.opener.open_example("smallholder")
        self._wait(lambda: not window.planner.is_working)
        self._expect(
            "A scheme in acres is shown in acres", "acres" in window.strip.land.value.text()
        )
        reveal(window.crops_page)
        budget = window.crops_page.panel.budget.model.budget
        is_right = budget and math.isclose(budget.margin, _MAIZE_MARGIN)
        self._expect("A crop's budget gives its known margin", is_right)

    def _expect(self, what: str, holds: object) -> None:
        if self._errors:
            raise self._errors[0]
        if not holds:
            raise CheckFailedError(what)
        self.report.append(f"ok  {what}")

    def _wait(self, is_done: Callable[[], bool]) -> None:
        deadline = time.monotonic() + _PATIENCE_SECONDS
        while time.monotonic() < deadline and not self._errors:
            pause = QEventLoop()
            QTimer.singleShot(50, pause.quit)
            pause.exec()
            if is_done():
                return


def _is_taung(profit: float) -> bool:
    return math.isclose(profit, _TAUNG_PROFIT, rel_tol=1e-6)


def _shows(widget: QWidget, colour: str) -> bool:
    """Whether the colour is on screen in the upper left, away from any legend."""
    image, wanted = widget.grab().toImage(), QColor(colour).rgb()
    across, down = range(0, image.width() * 2 // 3, 3), range(image.height() * 3 // 4)
    return any(image.pixel(x, y) == wanted for x in across for y in down)
