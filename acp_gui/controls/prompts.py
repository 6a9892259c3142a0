"""The questions and messages that stop the work until they are answered."""

from collections.abc import Sequence
from pathlib import Path

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QDialog, QFileDialog, QMessageBox, QWidget

from acp_engine.reading.formats.any_format import SUFFIXES
from acp_engine.version import PRODUCT
from acp_gui.controls.widgets import tr

_MOST_LINES = 8


class Prompts:
    def __init__(self, parent: QWidget) -> None:
        self.parent = parent

    def tell(self, text: str) -> None:
        self.choose(text, [tr("OK")])

    def choose(self, text: str, answers: Sequence[str]) -> int:
        """Asks a question, and gives the place of the answer.

        The first is the default, and the last is what Escape means.
        """
        lines = text.splitlines()
        box = QMessageBox(QMessageBox.Icon.Warning, PRODUCT, "", parent=self.parent)
        box.setTextFormat(Qt.TextFormat.PlainText)
        box.setText("\n".join(lines[:_MOST_LINES]))
        if len(lines) > _MOST_LINES:
            box.setDetailedText(text)
        buttons = [box.addButton(answer, QMessageBox.ButtonRole.ActionRole) for answer in answers]
        box.setDefaultButton(buttons[0])
        box.setEscapeButton(buttons[-1])
        box.exec()
        clicked = box.clickedButton()
        answer = next((at for at, each in enumerate(buttons) if each is clicked), len(buttons) - 1)
        box.deleteLater()
        return answer

    def run(self, dialog: QDialog) -> bool:
        return bool(dialog.exec())

    def file_to_open(self, title: str, folder: Path) -> Path | None:
        kinds = tr("Spreadsheets") + f" (*{' *'.join(SUFFIXES)});;"
        name, _ = QFileDialog.getOpenFileName(
            self.parent, title, str(folder), kinds + tr("All files") + " (*)"
        )
        return Path(name) if name else None

    def file_to_save(self, title: str, suggestion: Path) -> Path | None:
        suffix = suggestion.suffix
        kind = tr("PDF document") if suffix == ".pdf" else tr("Excel workbook")
        name, _ = QFileDialog.getSaveFileName(
            self.parent, title, str(suggestion), f"{kind} (*{suffix})"
        )
        if not name or name.lower().endswith(suffix):
            return Path(name) if name else None
        # The dialog has asked about the name as typed, and not about this one.
        path = Path(name + suffix)
        question = tr("{file} is there already. Replace it?").format(file=path.name)
        if path.exists() and self.choose(question, [tr("Replace"), tr("Cancel")]):
            return None
        return path
