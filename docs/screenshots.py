"""python docs/screenshots.py makes the guide's pictures. It needs a display, and pdftoppm."""

import os
import subprocess
import tempfile
import time
from pathlib import Path

from openpyxl import Workbook
from PIL import Image
from PySide6.QtCore import QEventLoop, QTimer
from PySide6.QtWidgets import QLabel, QWidget

from acp_engine import write_plan
from acp_engine.places import resource
from acp_engine.reading.examples import example
from acp_engine.reading.open_import import Importer
from acp_gui.import_dialog.dialog import ImportDialog
from acp_gui.pages.base import reveal
from acp_gui.shell import application
from acp_gui.shell.window import Window
from acp_gui.state.worker import Worker

# Invented budgets: the bags from an acre, their price, and how far the sheet's margin is out.
_HARVESTS = {
    "Maize": (18, 3400, 0),
    "Beans": (6, 8500, 1500),
    "Sorghum": (10, 4000, 0),
    "Groundnut": (7, 10500, None),
}
_COSTS = (
    ("Seed", "kg", 10, 280),
    ("Fertiliser", "50 kg bag", 2, 3500),
    ("Chemicals", "litre", 1, 1500),
    ("Ploughing", "acre", 1, 2900),
    ("Weeding", "day", 12, 400),
)
_MOST_SECONDS = 60


def wait(milliseconds: int) -> None:
    # QTest.qWait holds the interpreter's lock, which would starve the workers.
    loop = QEventLoop()
    QTimer.singleShot(milliseconds, loop.quit)
    loop.exec()


def settle(window: Window) -> None:
    """Wait for every result on screen, and fail without a plan."""
    end = time.monotonic() + _MOST_SECONDS
    while time.monotonic() < end:
        wait(500)
        texts = [each.text() for each in window.findChildren(QLabel) if each.isVisible()]
        is_busy = any(each.is_busy for each in window.document.findChildren(Worker))
        is_busy |= any(each.is_busy for each in window.findChildren(Worker))
        if window.planner.results.shown and not is_busy and "Working…" not in "".join(texts):
            return wait(300)
    raise SystemExit("No plan came, so the picture was not taken.")


def keep(image: Image.Image, name: str) -> None:
    small = image.convert("RGB").quantize(256, Image.Quantize.MAXCOVERAGE)
    small.save(resource("guide") / f"{name}.png", optimize=True)


def take(widget: QWidget, name: str, home: Path) -> None:
    widget.grab().save(str(home / "shot.png"))
    keep(Image.open(home / "shot.png"), name)


def write_budgets(path: Path) -> None:
    """A workbook with a sheet for each crop, as an officer might keep it."""
    costs = [(*line, line[2] * line[3]) for line in _COSTS]
    total = sum(line[-1] for line in costs)
    book = Workbook()
    book.remove(book.worksheets[0])
    for crop, (bags, price, slip) in _HARVESTS.items():
        sheet = book.create_sheet(crop)
        sheet.append([f"{crop}, 1 acre"])
        sheet.append(["Item", "Unit", "Quantity", "Price (KES)", "Amount (KES)"])
        sheet.append(["Yield", "90 kg bag", bags, price, bags * price])
        for line in costs:
            sheet.append(line)
        sheet.append(["Total variable costs", None, None, None, total])
        if slip is not None:
            sheet.append(["Gross margin", None, None, None, bags * price - total + slip])
        sheet.append(["Distance to market: 14 km"])
    book.save(path)


def import_dialog(window: Window, home: Path) -> None:
    path = home / "Invented budgets.xlsx"
    write_budgets(path)
    dialog = ImportDialog(window, Importer.of_file(path, home / "answers.json"), None)
    dialog.show()
    dialog.settings.fields["total_area"].setText("50")
    wait(500)
    if not dialog.outcome.is_ready:
        raise SystemExit("The import has an open question, so the picture was not taken.")
    take(dialog, "import", home)
    dialog.close()


def plan_and_handout(window: Window, home: Path) -> None:
    window.document.open(example("smallholder").with_settings({"planting_step": 0.25}))
    settle(window)
    take(window, "plan", home)
    assert window.planner.plan
    write_plan(window.planner.plan, home / "plan.pdf")
    subprocess.run(
        ["pdftoppm", "-png", "-r", "77", "-l", "2", "plan.pdf", "page"], cwd=home, check=True
    )
    pages = [Image.open(page) for page in sorted(home.glob("page-*.png"))]
    width, height = pages[0].size
    spread = Image.new("RGB", (2 * width + 18, height + 12), "#8C968F")
    for at, page in enumerate(pages):
        spread.paste(page, (6 + at * (width + 6), 6))
    keep(spread, "hand-out")


def other_pages(window: Window, home: Path) -> None:
    def show(name: str, page: QWidget, picture: str) -> None:
        if name:
            window.document.open(example(name))
        reveal(page)
        settle(window)
        take(window, picture, home)

    what_if = window.what_if_page
    show("smallholder", window.crops_page, "crops")
    show("members", window.farmers_page, "farmers")
    show("garden", window.plan_page, "calendar")
    show("canal", window.water_page.budget, "water")
    show("village", what_if.years, "bad-years")
    reveal(what_if.cards)
    what_if.levers.water.box.setValue(60)
    show("", what_if.cards, "what-if")


def main(home: Path) -> None:
    os.environ["ACP_HOME"] = str(home)
    application.create()
    window = Window()
    window.resize(1280, 720)
    window.show()
    import_dialog(window, home)
    plan_and_handout(window, home)
    other_pages(window, home)
    # The what-if is an edit, and closing would ask whether to save it.
    window.document.history.setIndex(0)
    window.close()


if __name__ == "__main__":
    with tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as folder:
        main(Path(folder))
