"""Starts a new scheme by asking what every figure in it will rest on."""

from PySide6.QtWidgets import QFormLayout, QLineEdit, QWidget

from acp_engine.draft.checks.faults import complaint_about
from acp_engine.draft.columns.tables import SETTINGS
from acp_engine.draft.edits.row_edits import new_scheme
from acp_engine.draft.edits.typed_cells import with_typed
from acp_engine.draft.rows import Draft
from acp_engine.model.scheme import BY_DATE
from acp_engine.notation.measures import AREA_UNITS, area_measure
from acp_engine.notation.names import tidy
from acp_gui.controls.form_dialog import FormDialog
from acp_gui.controls.offers import add_choices
from acp_gui.controls.prompts import Prompts
from acp_gui.controls.widgets import Choice, column, label, named, tr


class NewSchemeDialog(FormDialog):
    def __init__(self, parent: QWidget) -> None:
        self.area_unit = named(QLineEdit(AREA_UNITS[0]), tr("Area unit"))
        add_choices(self.area_unit, AREA_UNITS)
        self.currency = named(QLineEdit(), tr("Currency"))
        self.water = Choice(tr("Water"))
        self.water.addItems([tr("Irrigated, wholly or in part"), tr("Rain-fed")])
        self.total_area = named(QLineEdit(), tr("Total area"))
        self.total_area.setPlaceholderText(tr("can be given later"))
        self.seasons = named(QLineEdit(), tr("Seasons"))
        self.seasons.setPlaceholderText(tr("All year"))
        self.way = Choice(tr("Land is planned"))
        self.way.addItems(
            [tr("By seasons"), tr("By date, from each crop's planting to its harvest")]
        )
        self.way.currentIndexChanged.connect(lambda at: self.seasons.setEnabled(at == 0))
        form = QFormLayout()
        form.setVerticalSpacing(10)
        for field, remark in (
            (self.area_unit, SETTINGS["area_unit"].help),
            (self.currency, SETTINGS["currency"].help),
            (self.water, "Each crop can be changed later."),
            (self.total_area, SETTINGS["total_area"].help),
            (self.way, "By date suits crops that do not keep to seasons, such as vegetables."),
            (self.seasons, "Those that follow one another, such as: Long rains, Short rains."),
        ):
            with_help = column(field, label(tr(remark), "quiet", wrap=True), spacing=2)
            form.addRow(label(field.accessibleName()), with_help)
        about = tr("Every table and plan will speak in these. They can be changed later.")
        super().__init__(parent, tr("New scheme"), about, form, tr("Start"))
        self.area_unit.setFocus()
        self.area_unit.selectAll()

    def lack(self) -> str:
        if complaint := complaint_about(SETTINGS["area_unit"], tidy(self.area_unit.text())):
            return complaint
        draft = self.result_draft()
        area = draft.column(SETTINGS, "total_area")
        complaint = complaint_about(area, draft.settings.get(area.key))
        return f"{tr(area.name)}: {complaint}" if complaint else ""

    def result_draft(self) -> Draft:
        draft = new_scheme(
            area_measure(tidy(self.area_unit.text())).text,
            tidy(self.currency.text()),
            is_irrigated=self.water.currentIndex() == 0,
            seasons=BY_DATE if self.way.currentIndex() else tidy(self.seasons.text()),
        )
        return with_typed(draft, SETTINGS, 0, "total_area", self.total_area.text())


def new_draft(prompts: Prompts) -> Draft | None:
    """Asks for a new scheme's basics. None if the officer cancels."""
    dialog = NewSchemeDialog(prompts.parent)
    draft = dialog.result_draft() if prompts.run(dialog) else None
    dialog.deleteLater()
    return draft
