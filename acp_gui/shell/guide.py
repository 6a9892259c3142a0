"""The officer's guide, which is shipped with the program and needs no connection."""

from typing import Any

from PySide6.QtCore import Qt, QUrl
from PySide6.QtGui import QImage
from PySide6.QtWidgets import QDialog, QTextBrowser, QWidget

from acp_engine.places import resource
from acp_gui.controls.widgets import button, column, named, row, tr

_PICTURE_WIDTH = 800


class _Text(QTextBrowser):
    def loadResource(self, kind: int, name: QUrl | str) -> Any:
        image, ratio = (
            QImage(str(resource("guide") / QUrl(name).fileName())),
            self.devicePixelRatioF(),
        )
        smooth = Qt.TransformationMode.SmoothTransformation
        image = image.scaledToWidth(round(_PICTURE_WIDTH * ratio), smooth)
        image.setDevicePixelRatio(ratio)
        return image


class Guide(QDialog):
    """The window that shows the guide."""

    def __init__(self, parent: QWidget) -> None:
        super().__init__(parent)
        self.setWindowTitle(tr("Guide"))
        self.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        self.text = named(_Text(), tr("Guide"))
        self.text.setOpenLinks(False)
        self.text.document().setDocumentMargin(18)
        self.text.setMarkdown(resource("guide/README.md").read_text(encoding="utf-8"))
        self.setLayout(column(self.text, 1, row(None, button(tr("Close"), self.close)), margin=8))
        self.resize(_PICTURE_WIDTH + 80, parent.height() - 40)
