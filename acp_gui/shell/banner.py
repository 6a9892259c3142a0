"""A line of news which does not stop the work. It is at the foot, so that no grid moves."""

from collections.abc import Callable

from PySide6.QtWidgets import QFrame

from acp_gui.controls.widgets import button, label, row, tr


class Banner(QFrame):
    def __init__(self) -> None:
        super().__init__()
        self.setObjectName("banner")
        self.text = label(wrap=True)
        self._command: Callable[[], object] = lambda: None
        self.action = button("", self._act)
        layout = row(self.text, 1, self.action, button(tr("Close"), self.hide))
        layout.setContentsMargins(12, 3, 12, 3)
        self.setLayout(layout)
        self.hide()

    def tell(
        self, text: str, action: str = "", command: Callable[[], object] = lambda: None
    ) -> None:
        self.text.setText(text)
        self.action.setText(action)
        self.action.setVisible(bool(action))
        self._command = command
        self.show()

    def _act(self) -> None:
        self.hide()
        self._command()
