"""The dialog's few icons, drawn in the theme's colours on a square of 20 units."""

from PySide6.QtCore import QPointF, QRectF, QSize, Qt
from PySide6.QtGui import QColor, QIcon, QPainter, QPaintEvent, QPen, QPixmap
from PySide6.QtWidgets import QWidget

from acp_engine.reading.checklist.items import Status
from acp_gui.controls import theme
from acp_gui.controls.widgets import tr

SIZE = 20
_CIRCLE = QRectF(2, 2, 16, 16)
_STROKE = 1.7
# An icon is drawn this much larger than it is shown, for screens that scale.
_SHARPNESS = 3


class StatusSign(QWidget):
    """The sign beside an item. Each status has its own shape, so colour is never all."""

    def __init__(self, status: Status) -> None:
        super().__init__()
        self._status = status
        self.setFixedSize(QSize(SIZE, SIZE))
        self.setAccessibleName(tr(status.value))

    def paintEvent(self, event: QPaintEvent) -> None:
        with QPainter(self) as painter:
            _draw_status(painter, self._status)


def pointer_icon() -> QIcon:
    """A mouse pointer that clicks."""
    picture = QPixmap(SIZE * _SHARPNESS, SIZE * _SHARPNESS)
    picture.fill(Qt.GlobalColor.transparent)
    with QPainter(picture) as painter:
        painter.scale(_SHARPNESS, _SHARPNESS)
        _take_pen(painter, theme.colours().accent, 1.4)
        _draw_line(
            painter, (8, 7), (8, 18), (11, 15), (13, 19), (14.5, 18), (13, 14), (17, 14), (8, 7)
        )
        _draw_line(painter, (8, 1.5), (8, 3.5))
        _draw_line(painter, (2.5, 7), (4.5, 7))
        _draw_line(painter, (3.8, 3), (5.2, 4.4))
        _draw_line(painter, (12.2, 3), (10.8, 4.4))
    return QIcon(picture)


def draw_chevron(widget: QWidget) -> None:
    """Draws the sign of a list that drops down, at a widget's right."""
    with QPainter(widget) as painter:
        painter.translate(widget.width() - SIZE - 5, (widget.height() - SIZE) / 2)
        _take_pen(painter, theme.colours().text)
        _draw_line(painter, (6, 8.5), (10, 12.5), (14, 8.5))


def _draw_status(painter: QPainter, status: Status) -> None:
    colours = theme.colours()
    if status is Status.GOOD:
        _take_pen(painter, colours.accent)
        painter.setBrush(QColor(colours.accent))
        painter.drawEllipse(_CIRCLE)
        _take_pen(painter, colours.on_accent)
        _draw_line(painter, (6.3, 10.2), (9, 12.8), (13.8, 7.6))
    elif status is Status.NOT_CHECKED:
        _take_pen(painter, colours.quiet)
        painter.drawEllipse(_CIRCLE)
    elif status is Status.PROBLEM:
        _take_pen(painter, colours.bad)
        painter.drawEllipse(_CIRCLE)
        _draw_line(painter, (10, 6), (10, 10.5))
        painter.drawPoint(QPointF(10, 13.8))
    elif status is Status.WARNING:
        _take_pen(painter, colours.caution)
        _draw_line(painter, (10, 2.5), (18.5, 17), (1.5, 17), (10, 2.5))
        _draw_line(painter, (10, 8), (10, 11.3))
        painter.drawPoint(QPointF(10, 14.2))
    elif status is Status.QUESTION:
        _take_pen(painter, colours.caution)
        painter.drawEllipse(_CIRCLE)
        _draw_line(
            painter,
            (7.6, 7.8),
            (8.4, 6.2),
            (10, 5.7),
            (11.7, 6.3),
            (12.3, 8),
            (10, 10.2),
            (10, 11.2),
        )
        painter.drawPoint(QPointF(10, 14.2))


def _take_pen(painter: QPainter, colour: str, width: float = _STROKE) -> None:
    pen = QPen(QColor(colour), width)
    pen.setCapStyle(Qt.PenCapStyle.RoundCap)
    pen.setJoinStyle(Qt.PenJoinStyle.RoundJoin)
    painter.setRenderHint(QPainter.RenderHint.Antialiasing)
    painter.setPen(pen)


def _draw_line(painter: QPainter, *points: tuple[float, float]) -> None:
    painter.drawPolyline([QPointF(x, y) for x, y in points])
