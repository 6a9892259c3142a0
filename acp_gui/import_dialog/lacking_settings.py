"""The land and water that a bare crop table does not give, in the file's own unit of area."""

from collections.abc import Sequence

from PySide6.QtWidgets import QLineEdit, QWidget

from acp_engine.draft.cell_entry import read_typed
from acp_engine.draft.checks.faults import complaint_about
from acp_engine.draft.columns.tables import SETTINGS
from acp_engine.draft.computed_cells import blank_means
from acp_engine.draft.rows import Cell, Draft
from acp_gui.controls.flow_layout import FlowLayout
from acp_gui.controls.widgets import label, panel, restyle, row, tooltip, tr

_KEYS = ("total_area", "water_volume", "water_quota", "water_price")
_LETTERS_IN_A_FIELD = 11


class LackingSettings(QWidget):
    """A field for each setting that the file lacks."""

    def __init__(self) -> None:
        super().__init__()
        self._draft = Draft()
        self._titles = {key: label() for key in _KEYS}
        self._fields = {key: QLineEdit() for key in _KEYS}
        self._pairs = {key: panel(row(self._titles[key], self._fields[key])) for key in _KEYS}
        # Those that are asked for.
        self.fields: dict[str, QLineEdit] = {}
        for field in self._fields.values():
            field.setFixedWidth(_LETTERS_IN_A_FIELD * self.fontMetrics().horizontalAdvance("0"))
            field.textChanged.connect(lambda: self._check())
        self.setLayout(FlowLayout(*self._pairs.values(), spacing=10))

    @property
    def typed(self) -> dict[str, Cell]:
        return {
            key: read_typed(self._draft.column(SETTINGS, key), field.text())
            for key, field in self.fields.items()
        }

    def ask_for(self, keys: Sequence[str], draft: Draft) -> None:
        if draft.area != self._draft.area:
            # What was typed was in another unit.
            self._fields["total_area"].clear()
            self._fields["water_quota"].clear()
        wanted = set(keys)
        if "water_quota" in wanted:
            # The year's water may be known either way.
            wanted.add("water_volume")
        self._draft = draft
        self.fields = {key: field for key, field in self._fields.items() if key in wanted}
        for key, field in self._fields.items():
            setting = draft.column(SETTINGS, key)
            self._titles[key].setText(tr(setting.header))
            field.setAccessibleName(tr(setting.header))
            field.setPlaceholderText(tr(blank_means(setting)))
            self._pairs[key].setVisible(key in wanted)
        self._check()

    def _check(self) -> None:
        for key, cell in self.typed.items():
            setting = self._draft.column(SETTINGS, key)
            complaint = complaint_about(setting, cell)
            restyle(self.fields[key], "bad", bool(complaint))
            self.fields[key].setToolTip(tooltip(complaint or tr(setting.help)))
