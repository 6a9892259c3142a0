"""Everything that was understood in a file, before any of it changes a scheme."""

from dataclasses import dataclass, field
from typing import NamedTuple

from acp_engine.draft.columns.budget_tables import COSTS
from acp_engine.draft.columns.kinds import Table
from acp_engine.draft.columns.tables import CROPS, SETTINGS
from acp_engine.draft.rows import Draft, Row
from acp_engine.notation.names import listed
from acp_engine.reading.audit.checks import Check
from acp_engine.reading.audit.unused import Unused
from acp_engine.reading.formats.book import Book
from acp_engine.reading.questions import Remarks
from acp_engine.reading.reader.records import Records
from acp_engine.reading.recipe import Recipe
from acp_engine.reading.vocabulary.senses import MARGIN, PRICE, REVENUE, YIELD


@dataclass(frozen=True)
class Purpose:
    """What a file is read for."""

    # The scheme that it is brought into, and whether it only changes that one's figures.
    current: Draft | None = None
    is_update: bool = False
    # Further files may give what this one lacks.
    awaits_more: bool = False
    # Settings that override the file's, in hectares.
    settings: Row = field(default_factory=dict)

    @property
    def updated(self) -> Draft | None:
        """The scheme whose figures the file changes, if it is an update."""
        return self.current if self.is_update else None


class Trended(NamedTuple):
    """A past yield or price beside its trend."""

    what: str
    year: str
    recorded: float
    trend: float
    percent: float


@dataclass(frozen=True)
class Survey:
    """A file, its recipe, and what came of carrying that out."""

    book: Book
    remarks: Remarks
    recipe: Recipe = field(default_factory=Recipe)
    # The tables as they stand in the file, in its own units and with nothing filled in.
    draft: Draft = field(default_factory=Draft)
    records: Records = field(default_factory=dict)
    # One for each crop row of the draft, unless the planner saved the file.
    checks: tuple[Check, ...] = ()
    unused: tuple[Unused, ...] = ()
    trends: tuple[Trended, ...] = ()

    @property
    def setting_keys(self) -> set[str]:
        """The settings that the file has a label for, even with no value."""
        return {role.column.key for role in self.recipe.settings.roles if role.column}

    @property
    def lacks(self) -> set[str]:
        crops = self.recipe.tables_of(CROPS)
        return {key for key in ("plot_type", "season") if not any(t.role_for(key) for t in crops)}

    @property
    def what_it_lacks(self) -> str:
        """Why no answer could make a plan of this file alone. Empty if one could."""
        crops, waiting = self.recipe.tables_of(CROPS), self.remarks.open_questions()
        if not (crops and waiting) or any(each.roles_for(REVENUE, MARGIN) for each in crops):
            return ""
        absent = [c for c in (YIELD, PRICE) if not any(each.roles_for(c) for each in crops)]
        # A question that decides may yet bring the figures to light.
        if not absent or self.remarks.is_waiting or self.recipe.tables_of(COSTS):
            return ""
        names = listed([f"{column.name.lower()}s" for column in absent], "or")
        cure = "Add them to it, or bring them in from another file."
        return f"{crops[0].title}: the file gives no {names}. {cure}"

    def place_of(self, table: Table, row: int | None, key: str) -> str:
        """A cell, or its row or its table if there is no such cell. Empty if there is none."""
        if table is SETTINGS:
            return role.at.place if (role := self.recipe.settings.role_for(key)) else ""
        records = self.records.get(table, [])
        if row is None:
            return next((each.title for each in self.recipe.tables_of(table)), "")
        return records[row].place_of(key) if row < len(records) else ""
