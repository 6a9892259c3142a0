"""What to do if the water fails after planting: the advice, and the land of each season."""

from PySide6.QtCore import Qt
from PySide6.QtGui import QColor, QResizeEvent
from PySide6.QtWidgets import QGridLayout, QLabel, QSizePolicy, QWidget

from acp_engine.model.plan import Outlook
from acp_engine.report.palette import Palette
from acp_engine.report.rescue import DRY_GIVES_NOTHING, Piece, advice_of, cautions_of, rescue_bands
from acp_gui.controls import theme
from acp_gui.controls.widgets import column, label, panel, row, say, scrolling, tooltip, tr

# The stretches of one band's pieces add up to this.
_WIDTH = 1000
_TINT = 90


class RescueView(QWidget):
    def __init__(self) -> None:
        super().__init__()
        self.advice = label(role="strong", wrap=True)
        self.cautions = label(role="caution", wrap=True)
        self._picture = scrolling(QWidget())
        self._note = label(tr(DRY_GIVES_NOTHING), "quiet", wrap=True)
        self.setLayout(column(self.advice, self.cautions, self._picture, 1, self._note, margin=8))

    def show_text(self, text: str) -> None:
        self.advice.setText(text)
        say(self.cautions, "")
        self._picture.setWidget(QWidget())
        self._note.hide()

    def show_outlook(self, outlook: Outlook, palette: Palette) -> None:
        rescue, scheme, base = outlook.rescue, outlook.scheme, outlook.base
        if rescue is None or base is None:
            self.show_text(
                tr("Lower the water or the rainfall, to see which crops to keep watering.")
            )
            return
        self.advice.setText(advice_of(rescue, scheme, base))
        say(self.cautions, cautions_of(rescue, scheme))
        bands = rescue_bands(rescue, scheme, base)
        widest = max((sum(piece.area for piece in pieces) for pieces in bands.values()), default=1)
        grid = QGridLayout()
        for at, (title, pieces) in enumerate(bands.items()):
            grid.addWidget(label(title), at, 0)
            grid.addWidget(_band(pieces, widest, palette), at, 1)
        grid.setColumnStretch(1, 1)
        grid.setRowStretch(len(bands), 1)
        self._picture.setWidget(panel(grid))
        self._note.show()


def _band(pieces: list[Piece], widest: float, palette: Palette) -> QWidget:
    layout = row()
    layout.setSpacing(2)
    for piece in pieces:
        layout.addWidget(_block(piece, palette), max(1, round(_WIDTH * piece.area / widest)))
    layout.addStretch(round(_WIDTH * (1 - sum(piece.area for piece in pieces) / widest)))
    return panel(layout)


class _Block(QLabel):
    """A piece of land, whose words are whole or not there. A cut 2.16 would read as 2.1."""

    def __init__(self, words: str) -> None:
        super().__init__(words)
        self.setTextFormat(Qt.TextFormat.PlainText)
        self._words = words

    def resizeEvent(self, event: QResizeEvent) -> None:
        super().resizeEvent(event)
        needed = max(map(self.fontMetrics().horizontalAdvance, self._words.splitlines()))
        # The empty line keeps it as tall as its neighbours.
        self.setText(self._words if needed <= self.contentsRect().width() else "…\n")


def _block(piece: Piece, palette: Palette) -> QLabel:
    title = piece.title if piece.crop else tr(piece.title)
    block = _Block(f"{title}\n{piece.size}")
    block.setToolTip(tooltip(f"{title}: {piece.size}"))
    # Its width must come from its area, and not from its words.
    block.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Fixed)
    look = f"border: 1px dashed {theme.colours().quiet}"
    if piece.crop:
        colour = QColor(palette[piece.crop])
        colour.setAlpha(_TINT)
        look = f"background: {colour.name(QColor.NameFormat.HexArgb)}"
    block.setStyleSheet(f"QLabel {{ {look}; border-radius: 5px; padding: 6px 4px }}")
    return block
