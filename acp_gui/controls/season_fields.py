"""Asks, within a form, for the months of the seasons that have none."""

from collections.abc import Sequence

from PySide6.QtWidgets import QFormLayout, QLineEdit

from acp_engine.draft.crop_dates import undated_seasons
from acp_engine.draft.edits.calendar_edits import with_season_dates
from acp_engine.draft.rows import Draft
from acp_engine.notation.dates import span_in
from acp_gui.controls.widgets import label, named, tr


class SeasonFields:
    """Adds a row to the form for each season of these crop rows that nothing gives dates."""

    def __init__(self, form: QFormLayout, draft: Draft, crop_rows: Sequence[int]) -> None:
        self._form, self._is_wanted = form, True
        self.fields: dict[str, QLineEdit] = {}
        for season in undated_seasons(draft, crop_rows):
            title = tr("Months of {season}").format(season=season[:40])
            self.fields[season] = field = named(QLineEdit(), title)
            field.setPlaceholderText(tr("such as March to July"))
            form.addRow(label(title), field)

    def want(self, is_wanted: bool) -> None:
        self._is_wanted = is_wanted
        for field in self.fields.values():
            self._form.setRowVisible(field, is_wanted)

    def lack(self) -> str:
        for season, field in self.fields.items():
            if self._is_wanted and span_in(field.text()) is None:
                text = tr('Give the first and last month of {season}, as in "March to July".')
                return text.format(season=season)
        return ""

    def added_to(self, draft: Draft) -> Draft:
        spans = {season: span_in(field.text()) for season, field in self.fields.items()}
        return with_season_dates(
            draft, {s: span for s, span in spans.items() if span and self._is_wanted}
        )
