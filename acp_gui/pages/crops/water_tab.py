"""The selected crop's water: one of four ways, and only the figures which that way needs."""

from functools import partial

from PySide6.QtCore import Qt, Signal
from PySide6.QtWidgets import QRadioButton

from acp_engine.draft.columns.kinds import Column
from acp_engine.draft.columns.tables import CROPS
from acp_engine.draft.edits.row_edits import with_cells
from acp_engine.draft.edits.water_ways import WAY_KEYS, WaterWay, water_way, with_water_way
from acp_engine.draft.rows import Cell
from acp_engine.draft.shown_columns import WATER_KEYS
from acp_engine.notation.number_format import amount
from acp_engine.reading.crop_library import TYPED_WATER
from acp_gui.controls.widgets import button, column, label, panel, row, say, scrolling, tr
from acp_gui.pages.crops.crop_tab import CropTab
from acp_gui.state.document import Document, Finding
from acp_gui.tables.settings_form import RowForm


class WaterTab(CropTab):
    # The officer asks for the Water page.
    climate_wanted = Signal()

    def __init__(self, document: Document) -> None:
        super().__init__()
        self._document = document
        # The way that is chosen and has no figures yet, which a draft cannot hold.
        self._awaited: WaterWay | None = None
        self._way: WaterWay | None = None
        self._name: Cell = None
        # What this crop's other ways had, so that trying one out loses nothing.
        self._put_aside: dict[str, Cell] = {}
        self.ways = {way: QRadioButton(tr(way.value)) for way in WaterWay}
        for way, choice in self.ways.items():
            choice.clicked.connect(partial(lambda chosen, *_: self._choose(chosen), way))
        self.form = RowForm(document, CROPS, WATER_KEYS, self._shows)
        self.outcome = label(wrap=True)
        self.climate_button = button(tr("Go to the Water page"), self.climate_wanted.emit)
        self.all_button = button(tr("Make every crop rain-fed"), self._make_all_rain_fed)
        buttons = row(self.climate_button, self.all_button, None)
        choices = column(*self.ways.values(), spacing=6)
        parts = column(choices, self.form, self.outcome, buttons, None, margin=8, spacing=14)
        self.setLayout(column(scrolling(panel(parts))))
        document.opened.connect(self._forget)

    def show_crop(self, crop: int) -> None:
        draft = self._document.draft
        if crop != self.form.row or self._name != draft.rows(CROPS)[crop].get("name"):
            self._forget()
        self.form.row, self._name = crop, draft.rows(CROPS)[crop].get("name")
        actual = water_way(draft, crop)
        self._way = (self._awaited or actual) if actual in (None, WaterWay.CLIMATE) else actual
        for way, choice in self.ways.items():
            choice.setAutoExclusive(False)
            choice.setChecked(way is self._way)
            choice.setAutoExclusive(True)
        self.form.refresh()
        say(self.outcome, self._outcome(actual))
        self.climate_button.setVisible(self._way is WaterWay.CLIMATE)
        self.all_button.setVisible(self._way is WaterWay.RAIN_FED and not draft.is_rain_fed)

    def crop_of(self, finding: Finding) -> int | None:
        return finding.row if finding.table is CROPS and finding.key in WATER_KEYS else None

    def go_to(self, finding: Finding | None) -> None:
        fields = self.form.fields
        keys = [finding.key] if finding else []
        keys += WAY_KEYS[self._way] if finding and self._way else ()
        shown = (fields[key] for key in keys if not fields[key].isHidden())
        # As if by Tab, which selects the figure, so that typing replaces it.
        first = next(shown, self.ways[self._way or WaterWay.RAIN_FED])
        first.setFocus(Qt.FocusReason.TabFocusReason)

    def _shows(self, figure: Column) -> bool:
        cell = self._document.draft.rows(CROPS)[self.form.row].get(figure.key)
        if figure.key == "irrigated_fraction":
            return cell not in (None, 0, 1)
        return cell is not None or (self._way is not None and figure.key in WAY_KEYS[self._way])

    def _outcome(self, actual: WaterWay | None) -> str:
        review = self._document.review
        if self._way is None:
            return tr("Choose how this crop gets its water.")
        if self._way is WaterWay.CLIMATE and actual is None:
            return tr("Fill in the climate, and give this crop a calendar, on the Water page.")
        if self._way is not actual and actual is WaterWay.CLIMATE:
            return tr("Until this is filled in, its water still comes from the climate.")
        hectare, area = review.hectares.get(self.form.row), review.sound.area
        if hectare is None or actual is WaterWay.RAIN_FED:
            return ""
        text = tr("It takes {water} of irrigation {area}.")
        return text.format(water=amount(area.rate(hectare.water), "m³"), area=area.one)

    def _choose(self, way: WaterWay) -> None:
        crop, draft = self.form.row, self._document.draft
        cells = draft.rows(CROPS)[crop]
        if self._way is not WaterWay.RAIN_FED:
            self._put_aside["irrigated_fraction"] = cells.get("irrigated_fraction")
        self._put_aside |= {key: cells[key] for key in TYPED_WATER if key in cells}
        keys = () if way is WaterWay.RAIN_FED else (*WAY_KEYS[way], "irrigated_fraction")
        back = {(crop, key): self._put_aside.get(key) for key in keys}
        self._awaited = way
        draft = with_cells(with_water_way(draft, [crop], way), CROPS, back)
        self._document.edit(tr("Change the crop's water"), draft)
        self.show_crop(crop)

    def _make_all_rain_fed(self) -> None:
        draft = self._document.draft
        draft = with_water_way(draft, range(len(draft.rows(CROPS))), WaterWay.RAIN_FED)
        self._document.edit(tr("Make every crop rain-fed"), draft)

    def _forget(self) -> None:
        self._awaited, self._put_aside = None, {}
