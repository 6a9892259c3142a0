"""The scheme's settings and its plot types."""

from PySide6.QtCore import Signal

from acp_engine.draft.columns.farmer_tables import FARMERS
from acp_engine.draft.columns.household_tables import PURSE_SETTINGS
from acp_engine.draft.columns.kinds import Column
from acp_engine.draft.columns.tables import PLOT_TYPES, SEASONS, SETTINGS
from acp_engine.draft.crop_dates import season_names
from acp_engine.draft.edits.calendar_edits import with_plot_by_date, with_season_dates
from acp_engine.draft.rows import text_in
from acp_engine.notation.names import fold
from acp_gui.controls.in_sight import InSight
from acp_gui.controls.widgets import PAGE_MARGIN, button, column, label, panel, row, scrolling, tr
from acp_gui.pages.base import TabPage
from acp_gui.pages.farmers import FARMER_SETTINGS
from acp_gui.state.document import Document
from acp_gui.tables.editor import TableEditor
from acp_gui.tables.settings_form import SettingsForm

# These are asked beside the tables that they go with.
_ELSEWHERE = (
    "cash",
    *(setting.key for setting in PURSE_SETTINGS),
    *FARMER_SETTINGS,
    "latitude",
    "altitude",
)
# Any other advanced setting shows once it is filled in.
_OFFERED = ("area_unit", "water_volume", "farmers", "prepared_by")


class SchemePage(TabPage):
    farmers_wanted = Signal()

    def __init__(self, document: Document) -> None:
        super().__init__()
        self._document = document
        keys = [setting.key for setting in SETTINGS.columns if setting.key not in _ELSEWHERE]
        self.form = SettingsForm(document, keys, self._shows)
        self.plot_types = TableEditor(
            document,
            PLOT_TYPES,
            tr("Add plot type"),
            tr(
                "A plot type is a way of using land, such as one crop all year or two in turn. "
                "Type its name."
            ),
            shows=lambda column: not column.advanced or bool(document.draft.plots_by_date),
        )
        self._title = label(role="heading")
        self.farmers_button = button(tr("Farmers and their pages…"), self.farmers_wanted.emit)
        settings = column(row(self._title, None, self.farmers_button), self.form, None, spacing=8)
        settings.setContentsMargins(0, 3, 12, 0)
        self._way, self._about = label(role="strong", wrap=True), label(role="quiet", wrap=True)
        self.by_date_button = button(tr("Plan it by date"), self._plan_by_date)
        words = column(self._way, self._about, spacing=4)
        self.months_button = button(tr("Give the seasons' months"), self._add_seasons)
        buttons = column(self.by_date_button, self.months_button, spacing=4)
        self._card = panel(row(words, 1, buttons, margin=12), card=True)
        self.seasons = TableEditor(document, SEASONS, tr("Add season"), "")
        land = column(self.plot_types, 1, self.seasons, 1, self._card)
        self.setLayout(row(scrolling(panel(settings)), 1, land, 1, margin=PAGE_MARGIN))
        InSight(self, document.changed, self._name_the_form)
        InSight(self, document.changed, self._offer_dates)
        self.plot_types.view.selectionModel().currentChanged.connect(self._offer_dates)

    def _shows(self, setting: Column) -> bool:
        draft = self._document.draft
        if setting.is_water and draft.is_rain_fed:
            return False
        if setting.key == "farmers" and draft.rows(FARMERS):
            return setting.key in draft.settings
        return not setting.advanced or setting.key in _OFFERED or setting.key in draft.settings

    def _name_the_form(self) -> None:
        is_rain_fed = self._document.draft.is_rain_fed
        self._title.setText(tr("Land") if is_rain_fed else tr("Land and water"))

    def _chosen_plot(self) -> str:
        """The name of the plot type under the cursor, or else of the first."""
        plots, at = self._document.draft.rows(PLOT_TYPES), self.plot_types.view.currentIndex().row()
        return text_in(plots[at if 0 <= at < len(plots) else 0], "name") if plots else ""

    def _offer_dates(self) -> None:
        plot = self._chosen_plot()
        is_by_date = fold(plot) in self._document.draft.plots_by_date
        if is_by_date:
            way = tr("{plot} is planned by date")
            about = tr(
                "Give each of its crops From and To, on the Crops page. To go back, type its "
                "seasons above."
            )
        else:
            way = tr("{plot} is planned by seasons")
            about = tr(
                "If its crops do not keep to seasons, plan it by date: each crop then holds its "
                "land from planting to harvest."
            )
        self._way.setText(way.format(plot=plot[:40]))
        self._about.setText(about)
        self.by_date_button.setVisible(not is_by_date)
        self._card.setVisible(bool(plot))
        draft = self._document.draft
        self.seasons.setVisible(bool(draft.rows(SEASONS)))
        self.months_button.setVisible(
            bool(season_names(draft)) and not (is_by_date or draft.rows(SEASONS))
        )

    def _add_seasons(self) -> None:
        draft = self._document.draft
        blank = dict.fromkeys(season_names(draft), (None, None))
        self._document.edit(tr("Add the seasons' months"), with_season_dates(draft, blank))
        self.seasons.view.go_to(0, "from_date")

    def _plan_by_date(self) -> None:
        draft = with_plot_by_date(self._document.draft, self._chosen_plot())
        self._document.edit(tr("Plan by date"), draft)
