"""The crop table, with only the columns that the scheme uses."""

from collections.abc import Collection

from acp_engine.draft.columns.budget_tables import COSTS
from acp_engine.draft.columns.kinds import Column
from acp_engine.draft.columns.tables import CROPS
from acp_engine.draft.edits.deleting import Deletion, deleted
from acp_engine.draft.edits.row_edits import with_new_row
from acp_engine.draft.shown_columns import crop_keys, is_rule
from acp_gui.controls.widgets import tr
from acp_gui.state.document import Document, Finding
from acp_gui.tables.draft_model import DraftModel

_HINTS = {
    "name": "Tab moves along the row and on to a new one. F6 goes to the budget.",
    "crop_yield": 'Type its unit too, such as "25 bags" or "25 bags of 90 kg".',
    "from_date": "For a second planting date, see Dates in the crop's panel.",
    "other_costs": "Type a sum such as 2500+9000, or press F6 to list them in the budget.",
}


class CropsModel(DraftModel):
    def __init__(self, document: Document) -> None:
        super().__init__(document, CROPS)

    def usual_keys(self) -> set[str]:
        return crop_keys(self.draft, self.document.review)

    def holds(self, finding: Finding) -> bool:
        if finding.table is not CROPS or not finding.key:
            return finding.table in (CROPS, COSTS)
        return finding.key in self.keys or not is_rule(self.draft.column(CROPS, finding.key))

    def help_for(self, column: Column) -> str:
        return f"{super().help_for(column)} {tr(_HINTS.get(column.key, ''))}"

    def without(self, rows: Collection[int]) -> Deletion:
        # Only its crops say that a scheme is rain-fed, so a blank one stays behind.
        if self.draft.is_rain_fed and len(rows) == len(self.rows):
            return deleted(with_new_row(self.draft, CROPS, len(rows)), CROPS, rows)
        return super().without(rows)
