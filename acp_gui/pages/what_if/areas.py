"""The base plan's areas beside the new plan's, with columns for locks and the farmers' own plan."""

from typing import Any

from PySide6.QtCore import Qt, Signal
from PySide6.QtWidgets import QAbstractItemView, QLineEdit, QStyledItemDelegate, QWidget

from acp_engine import Plan, Scheme
from acp_engine.draft.cell_entry import cell_text, read_typed
from acp_engine.draft.checks.faults import complaint_about
from acp_engine.draft.columns.kinds import in_units
from acp_engine.draft.columns.tables import CROPS
from acp_engine.model.scheme import Lever
from acp_engine.model.what_if import WhatIf
from acp_engine.notation.number_format import figure, in_full
from acp_engine.report.palette import Palette
from acp_gui.controls.widgets import tr
from acp_gui.tables.base_view import Index, Role
from acp_gui.tables.result_table import ResultModel, ResultRow, ResultTable

LOCKED, OWN = 3, 4
_LEVERS = {LOCKED: Lever.LOCK, OWN: Lever.OWN}


class AreasDelegate(QStyledItemDelegate):
    """Edits a lock or a farmers' area."""

    def setEditorData(self, editor: QWidget, index: Index) -> None:
        """Qt calls this again when new results arrive, which would wipe what is being typed."""
        if not (isinstance(editor, QLineEdit) and editor.isModified()):
            super().setEditorData(editor, index)


class AreasModel(ResultModel):
    """The table of areas, of which two columns are typed into."""

    # The lever, the scheme, the crop row and its area, as `WhatIf.with_area` takes them.
    edited = Signal(object, object, int, object)
    refused = Signal(str)

    def __init__(self) -> None:
        super().__init__()
        self.scheme: Scheme | None = None
        self.what_if = WhatIf()

    def typed(self, column: int) -> dict[int, float]:
        """The areas that are typed in a column, in the scheme's own unit."""
        scheme = self.scheme
        areas = self.what_if.areas(_LEVERS[column], scheme) if scheme else {}
        return {row: scheme.area.neat_count(area) for row, area in areas.items() if scheme}

    def flags(self, index: Index) -> Qt.ItemFlag:
        flags = super().flags(index)
        return flags | Qt.ItemFlag.ItemIsEditable if index.column() in _LEVERS else flags

    def data(self, index: Index, role: int = Role.DisplayRole) -> Any:
        if role == Role.EditRole and index.column() in _LEVERS:
            return cell_text(self.typed(index.column()).get(index.row()))
        return super().data(index, role)

    def setData(self, index: Index, value: Any, role: int = Role.EditRole) -> bool:
        scheme, row = self.scheme, index.row()
        if scheme is None:
            return False
        column = in_units(CROPS["min_area"], scheme.area)
        cell = read_typed(column, str(value))
        if complaint := complaint_about(column, cell):
            self.refused.emit(f"{scheme.crops[row].name}: {complaint}")
            return False
        area = scheme.area.rate(cell) if isinstance(cell, float) else None
        self.edited.emit(_LEVERS[index.column()], scheme, row, area)
        return True


class AreasTable(ResultTable):
    """Each crop row's area in the base plan and the new one."""

    def __init__(self) -> None:
        self.areas = AreasModel()
        super().__init__(tr("Areas"), model=self.areas)
        self.setItemDelegate(AreasDelegate(self))
        triggers = QAbstractItemView.EditTrigger
        self.setEditTriggers(triggers.AllEditTriggers & ~triggers.CurrentChanged)

    def show_plans(self, base: Plan, new: Plan | None, what_if: WhatIf, palette: Palette) -> None:
        def shown(plan: Plan | None, row: int) -> str:
            return figure(plan.printed.shown[row], plan.printed.decimals) if plan else "–"

        scheme = base.scheme
        self.areas.scheme, self.areas.what_if = scheme, what_if
        typed = [self.areas.typed(LOCKED), self.areas.typed(OWN)]
        lines = [
            ResultRow(
                [
                    *(name, shown(base, row), shown(new, row)),
                    *(in_full(areas[row], digits=7) if row in areas else "" for areas in typed),
                ],
                palette[scheme.crops[row].name],
            )
            for row, name in enumerate(scheme.labels())
        ]
        titles = [tr("Base plan"), tr("New plan"), tr("Lock at"), tr("Farmers' plan")]
        self.fill([tr("Crop"), *(f"{title}\n({scheme.area.plural})" for title in titles)], lines)
