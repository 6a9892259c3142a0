"""The climate, the crop calendar, and the water that follows from them."""

from collections.abc import Sequence

from PySide6.QtWidgets import QTabWidget, QWidget

from acp_engine.draft.columns.climate_tables import CALENDAR, CLIMATE
from acp_engine.draft.columns.kinds import Column, Table
from acp_engine.draft.computed_cells import et0_remark
from acp_engine.draft.edits.row_edits import with_months
from acp_engine.draft.shown_columns import FLOODING_KEYS, WEATHER_KEYS, questioned_keys
from acp_engine.model.climate_water import EFFICIENCIES
from acp_engine.notation.number_format import figure
from acp_gui.controls.in_sight import InSight
from acp_gui.controls.prompts import Prompts
from acp_gui.controls.widgets import (
    PAGE_MARGIN,
    Choice,
    button,
    column,
    label,
    named,
    panel,
    row,
    say,
    side_panel,
    tr,
)
from acp_gui.files.opener import Opener
from acp_gui.pages.base import TabPage
from acp_gui.pages.water.library import LibraryDialog
from acp_gui.pages.water.monthly_water import WaterBudget
from acp_gui.state.document import Document
from acp_gui.state.planner import Planner
from acp_gui.tables.draft_model import DraftModel
from acp_gui.tables.editor import TableEditor
from acp_gui.tables.more_columns import MoreColumns
from acp_gui.tables.settings_form import SettingsForm


class WaterPage(TabPage):
    def __init__(
        self, document: Document, planner: Planner, opener: Opener, prompts: Prompts
    ) -> None:
        super().__init__()
        self._document, self._prompts = document, prompts
        self.months_button = button(tr("Add the 12 months"), self._add_months)
        self.climate = TableEditor(
            document,
            CLIMATE,
            tr("Add month"),
            tr(
                'Press "Import…" for a table or CLIMWAT\'s .pen and .cli files, paste the months '
                'from Excel, or press "Add the 12 months".'
            ),
            button(tr("Import…"), opener.import_file),
            self.months_button,
            shows=self._shows_of_climate,
        )
        self.weather_box = MoreColumns(
            tr("I have humidity, wind and sunshine"), self.climate.model, WEATHER_KEYS
        )
        self.method = label(wrap=True)
        stages = DraftModel(document, CALENDAR, self._shows_of_calendar)
        self.flooding_box = MoreColumns(tr("Flooded rice"), stages, FLOODING_KEYS)
        self.library_button = button(tr("From the library…"), self._add_from_library, main=True)
        self.calendar = TableEditor(
            document,
            CALENDAR,
            tr("Add row"),
            tr('Press "From the library…" to give a crop its planting date and stages.'),
            self.flooding_box,
            self.library_button,
            model=stages,
        )
        self.budget = WaterBudget(document, planner)
        self.steps = named(QTabWidget(), tr("Steps"))
        self.steps.addTab(self._climate_step(), tr("1. Climate"))
        self.steps.addTab(panel(column(self.calendar, margin=6)), tr("2. Crop calendar"))
        self.steps.addTab(self.budget, tr("3. The plan's water"))
        self.setLayout(column(self.steps, margin=PAGE_MARGIN // 2))
        InSight(self, document.changed, self._follow_document)
        self.weather_box.toggled.connect(self.form.refresh)

    def _climate_step(self) -> QWidget:
        self.form = SettingsForm(
            self._document,
            ["efficiency", "latitude", "altitude"],
            self._shows_of_settings,
        )
        self.preset = Choice(tr("Kind of irrigation"))
        self.preset.setPlaceholderText(tr("Choose flood, sprinkler or drip…"))
        self.preset.addItems(
            [f"{tr(kind)} ({figure(share)}%)" for kind, share in EFFICIENCIES.items()]
        )
        self.preset.activated.connect(self._use_preset)
        about = tr(
            "This is optional. A crop with a calendar and a blank Water requirement gets its "
            "water from the climate, month by month."
        )
        heading = label(tr("Water from climate"), "heading")
        side = column(
            heading,
            label(about, "quiet", wrap=True),
            self.preset,
            self.form,
            self.weather_box,
            self.method,
            None,
        )
        return panel(row(side_panel(side, 46), self.climate, 1, margin=6))

    def _shows_of_settings(self, each: Column) -> bool:
        draft = self._document.draft
        if each.key == "altitude":
            return each.key in draft.settings or self.weather_box.isChecked()
        return not (each.is_water and draft.is_rain_fed)

    def _shows_of_climate(self, each: Column) -> bool:
        if each.key in WEATHER_KEYS:
            return self._has_any(CLIMATE, WEATHER_KEYS)
        return each.key != "water_available" or not self._document.draft.is_rain_fed

    def _shows_of_calendar(self, each: Column) -> bool:
        if each.key not in FLOODING_KEYS:
            return True
        is_asked = questioned_keys(self._document.review, CALENDAR).intersection(FLOODING_KEYS)
        return bool(is_asked) or self._has_any(CALENDAR, FLOODING_KEYS)

    def _has_any(self, table: Table, keys: Sequence[str]) -> bool:
        return any(key in each for each in self._document.draft.rows(table) for key in keys)

    def _follow_document(self) -> None:
        draft, shares = self._document.draft, list(EFFICIENCIES.values())
        efficiency = draft.settings.get("efficiency")
        self.preset.setCurrentIndex(
            next((at for at, s in enumerate(shares) if s == efficiency), -1)
        )
        self.preset.setVisible(not draft.is_rain_fed)
        self.steps.setTabVisible(self.steps.indexOf(self.budget), not draft.is_rain_fed)
        self.weather_box.refresh()
        self.flooding_box.refresh()
        self.flooding_box.setVisible(not draft.is_rain_fed)
        say(self.method, et0_remark(self._document.review))
        self.months_button.setVisible(len(draft.rows(CLIMATE)) < 12)

    def _use_preset(self, at: int) -> None:
        draft = self._document.draft.with_settings({"efficiency": list(EFFICIENCIES.values())[at]})
        self._document.edit(tr("Change the kind of irrigation"), draft)

    def _add_months(self) -> None:
        self._document.edit(tr("Add the 12 months"), with_months(self._document.draft))
        self.climate.view.go_to(0, "et0")

    def _add_from_library(self) -> None:
        dialog = LibraryDialog(self, self._document.draft)
        if self._prompts.run(dialog):
            self._document.edit(tr("Add to the calendar"), dialog.result_draft())
        dialog.deleteLater()
