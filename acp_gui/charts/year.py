"""Draws the picture of the year."""

from PySide6.QtCore import QEvent, QRectF, Qt
from PySide6.QtGui import QBrush, QColor, QFont, QHelpEvent, QPainter, QPaintEvent, QPen
from PySide6.QtWidgets import QToolTip, QWidget

from acp_engine.report.allocation import Allocation
from acp_engine.report.palette import Palette, ink_on
from acp_engine.report.year_picture import Box, BoxKind, Picture
from acp_gui.controls import theme
from acp_gui.controls.drawing_errors import drawn_safely
from acp_gui.controls.widgets import tooltip, tr


class YearPicture(QWidget):
    def __init__(self) -> None:
        super().__init__()
        self.setAccessibleName(tr("The year's planting as a picture"))
        self._picture: Picture | None = None
        self._allocation: Allocation | None = None
        # For the last size at which they were asked for.
        self._boxes: dict[tuple[int, int], list[Box]] = {}

    def show_allocation(self, allocation: Allocation, palette: Palette) -> None:
        if allocation == self._allocation:
            return
        self._allocation, self._boxes, metrics = allocation, {}, self.fontMetrics()
        self._picture = Picture(allocation, palette, metrics.horizontalAdvance, metrics.height())
        self.setMinimumHeight(round(self._picture.best_height))
        self.update()

    def boxes(self) -> list[Box]:
        size = (self.width() - 1, self.height() - 1)
        if size not in self._boxes:
            self._boxes = {size: self._picture.boxes(*size) if self._picture else []}
        return self._boxes[size]

    @drawn_safely
    def paintEvent(self, _event: QPaintEvent) -> None:
        with QPainter(self) as painter:
            for box in self.boxes():
                self._draw(painter, box)

    def event(self, event: QEvent) -> bool:
        if event.type() == QEvent.Type.ToolTip and isinstance(event, QHelpEvent):
            under = (box for box in reversed(self.boxes()) if _rect(box).contains(event.pos()))
            meaning = next((box.meaning for box in under), "")
            QToolTip.showText(event.globalPos(), tooltip(meaning), self)
            return True
        return super().event(event)

    def _draw(self, painter: QPainter, box: Box) -> None:
        colours, rect = theme.colours(), _rect(box)
        ink = colours.quiet if box.kind is BoxKind.CAPTION else colours.text
        if box.kind is BoxKind.BLOCK:
            painter.fillRect(rect, QColor(box.colour))
            ink = ink_on(box.colour)
        elif box.kind is BoxKind.IDLE:
            painter.fillRect(rect, QColor(colours.paper))
            painter.fillRect(rect, QBrush(QColor(colours.line), Qt.BrushStyle.BDiagPattern))
        is_filled = box.kind in (BoxKind.BLOCK, BoxKind.IDLE)
        if box.kind is BoxKind.IDLE or (is_filled and min(box.width, box.height) > 12):
            painter.setPen(
                QPen(QColor(colours.line if box.kind is BoxKind.IDLE else colours.window))
            )
            painter.drawRect(rect)
        font = QFont(self.font())
        font.setWeight(
            QFont.Weight.DemiBold if box.kind is BoxKind.HEADING else QFont.Weight.Normal
        )
        painter.setFont(font)
        painter.setPen(QColor(ink))
        metrics, room = painter.fontMetrics(), round(box.width) + 1
        lines = (metrics.elidedText(line, Qt.TextElideMode.ElideRight, room) for line in box.lines)
        side = Qt.AlignmentFlag.AlignHCenter if is_filled else Qt.AlignmentFlag.AlignLeft
        painter.drawText(rect, side | Qt.AlignmentFlag.AlignVCenter, "\n".join(lines))


def _rect(box: Box) -> QRectF:
    return QRectF(box.x, box.y, max(1.0, box.width), box.height)
