"""The choice of method, its settings and the seed."""

from PySide6.QtWidgets import QComboBox, QFormLayout, QLineEdit, QSpinBox, QStackedWidget, QWidget

from acp_engine import InputError
from acp_engine.analysis.solving import DEFAULT_SEED
from acp_engine.draft.cell_entry import read_typed
from acp_engine.draft.columns.kinds import Column
from acp_engine.draft.rows import Unreadable
from acp_engine.notation.number_format import in_full
from acp_engine.solvers.search.methods import METHODS
from acp_gui.controls.widgets import button, column, label, named, panel, tr


class MethodSettings(QWidget):
    def __init__(self) -> None:
        super().__init__()
        self.method = named(QComboBox(), tr("Method"))
        self.method.setSizeAdjustPolicy(
            QComboBox.SizeAdjustPolicy.AdjustToMinimumContentsLengthWithIcon
        )
        self.fields: dict[str, dict[str, QLineEdit]] = {}
        forms = QStackedWidget()
        for key, method in METHODS.items():
            self.method.addItem(f"{key.upper()}: {tr(method.name)}", key)
            self.fields[key] = {s.key: named(QLineEdit(), tr(s.name)) for s in method.settings}
            forms.addWidget(panel(form_of(*self.fields[key].values())))
        self.method.currentIndexChanged.connect(forms.setCurrentIndex)
        self.seed = named(QSpinBox(), tr("Seed"))
        self.seed.setRange(0, 2**31 - 1)
        self.seed.setValue(DEFAULT_SEED)
        reset = button(tr("Back to the paper's settings"), self.reset)
        self.setLayout(column(self.method, forms, reset, form_of(self.seed)))
        self.reset()

    @property
    def chosen(self) -> str:
        return str(self.method.currentData())

    def reset(self) -> None:
        for key, method in METHODS.items():
            for setting in method.settings:
                self.fields[key][setting.key].setText(in_full(setting.default))

    def values(self, key: str) -> dict[str, float]:
        """Each method's settings as typed.

        Raises InputError, naming each setting that makes no sense.
        """
        method, typed = METHODS[key], {}
        for setting in method.settings:
            cell = read_typed(
                Column(setting.key, setting.name, ""), self.fields[key][setting.key].text()
            )
            if not isinstance(cell, float):
                reason = cell.reason if isinstance(cell, Unreadable) else tr("Type a number.")
                raise InputError(f"{method.name}, {setting.name}: {reason}")
            typed[setting.key] = cell
        return method.values(typed)


def form_of(*fields: QWidget) -> QFormLayout:
    form = QFormLayout()
    form.setContentsMargins(0, 0, 0, 0)
    for field in fields:
        caption = label(field.accessibleName())
        caption.setMinimumWidth(130)
        form.addRow(caption, field)
    return form
