"""The first start: three ways in."""

from collections.abc import Sequence
from functools import partial
from pathlib import Path

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QFrame, QGridLayout, QWidget

from acp_engine.reading.examples import EXAMPLES, TAUNG
from acp_engine.version import PRODUCT
from acp_gui.controls.widgets import button, column, label, panel, row, scrolling, tr
from acp_gui.files.opener import Opener


class Welcome(QWidget):
    def __init__(self, opener: Opener, recent: Sequence[Path]) -> None:
        super().__init__()
        self.example_buttons = {
            name: button(tr(title), partial(opener.open_example, name))
            for name, title in EXAMPLES.items()
        }
        self.example_button = self.example_buttons[TAUNG]
        choices = QGridLayout()
        for at, each in enumerate(self.example_buttons.values()):
            # With an odd number, the first has a line to itself.
            odd = len(EXAMPLES) % 2
            line, side = divmod(at + odd, 2) if at else (0, 0)
            choices.addWidget(each, line, side, 1, 1 if at else 1 + odd)
            choices.setColumnStretch(side, 1)
        about = tr(
            "Open a finished plan. Taung's figures are a reconstruction, not checked against the "
            "published tables, and the others are invented."
        )
        examples = _card(tr("See how it works"), about, choices)
        self.import_button = button(tr("Import crops…"), opener.open, main=True)
        self.new_button = button(tr("Start a new scheme"), opener.new)
        cards = row(
            _card(
                tr("Use your own figures"),
                tr("Open your crop budgets or a saved scheme, or drag the file onto this window."),
                self.import_button,
            ),
            1,
            _card(
                tr("Begin with nothing"),
                tr(
                    "Type in the land and the crops, in your own units. The plan follows as you go."
                ),
                self.new_button,
            ),
            1,
        )
        cards.setSpacing(16)
        title = label(PRODUCT, "title")
        purpose = label(tr("The most profitable split of your land among crops, season by season."))
        for text in (title, purpose):
            text.setAlignment(Qt.AlignmentFlag.AlignHCenter)
        self.recent_buttons = [
            button(path.name[:40].replace("&", "&&"), partial(opener.open, path))
            for path in recent[:3]
        ]
        again = [label(tr("Open again:"), "quiet"), *self.recent_buttons] if recent else []
        middle = column(
            None, title, purpose, cards, examples, row(None, *again, None), None, None, spacing=12
        )
        self.setLayout(column(scrolling(panel(row(None, middle, 8, None)))))


def _card(title: str, text: str, action: QWidget | QGridLayout) -> QFrame:
    words = label(text, "quiet", wrap=True)
    words.setAlignment(Qt.AlignmentFlag.AlignTop)
    return panel(column(label(title, "heading"), words, 1, action, margin=16, spacing=8), card=True)
