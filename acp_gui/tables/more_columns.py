"""A tick box that brings in a few columns which most schemes do without."""

from collections.abc import Sequence

from PySide6.QtWidgets import QCheckBox

from acp_gui.tables.draft_model import DraftModel


class MoreColumns(QCheckBox):
    """The tick box, which cannot put away columns that hold figures.

    Its owner calls `refresh` after each edit.
    """

    def __init__(self, text: str, model: DraftModel, keys: Sequence[str]) -> None:
        super().__init__(text)
        self._model, self._keys = model, keys
        self.clicked.connect(self._choose)
        model.modelReset.connect(self.refresh)

    def refresh(self) -> None:
        shown, rows = self._model.keys, self._model.rows
        self.setChecked(all(key in shown for key in self._keys))
        self.setEnabled(not (self.isChecked() and any(k in r for r in rows for k in self._keys)))

    def _choose(self, is_shown: bool) -> None:
        for key in self._keys:
            self._model.choose_column(key, is_shown)
        self.refresh()
