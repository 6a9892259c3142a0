"""Every place where a draft names something, and whether that thing is there."""

from collections.abc import Iterable, Iterator
from functools import cached_property
from typing import NamedTuple

from acp_engine.draft.columns.budget_tables import COSTS
from acp_engine.draft.columns.kinds import Column, Table
from acp_engine.draft.columns.links import Link, Scope, Thing
from acp_engine.draft.columns.tables import CROPS, PLOT_TYPES, TABLES
from acp_engine.draft.crop_dates import season_names
from acp_engine.draft.rows import Draft, Row, ref_in, text_in
from acp_engine.model.crop_index import CropIndex, CropRef, crop_index
from acp_engine.model.scheme import is_all_year
from acp_engine.notation.names import fold, split_list


class Mention(NamedTuple):
    """One name in one cell."""

    table: Table
    row: int
    key: str
    name: str
    link: Link


def mentions(draft: Draft, tables: Iterable[Table] = TABLES) -> Iterator[Mention]:
    for table in tables:
        rows = draft.rows(table)
        if not rows:
            continue
        for column in draft.columns(table):
            for link in column.links:
                for at, row in enumerate(rows):
                    for name in names_in(row, column, link):
                        yield Mention(table, at, column.key, name, link)


def references(draft: Draft) -> Iterator[Mention]:
    """The mentions that refer to a thing, each by itself."""
    for mention in mentions(draft):
        if not mention.link.defines and mention.link.scope is not Scope.NARROWING:
            yield mention


def names_in(row: Row, column: Column, link: Link) -> tuple[str, ...]:
    if column.key not in row or not link.applies_to(row):
        return ()
    if link.is_header:
        return (column.name,)
    text = text_in(row, column.key)
    if link.is_list:
        return split_list(text)
    return (text,) if text else ()


class Names:
    """The things that one draft has."""

    def __init__(self, draft: Draft) -> None:
        self._draft = draft
        self._found: dict[tuple[Thing, ...], dict[str, str]] = {}

    def of(self, things: tuple[Thing, ...]) -> dict[str, str]:
        """The names of these kinds of thing, as first spelt, by their folded form."""
        if things not in self._found:
            found: dict[str, str] = {}
            for thing in things:
                for name in self._spellings(thing):
                    found.setdefault(fold(name), name)
            self._found[things] = found
        return self._found[things]

    def has(self, mention: Mention) -> bool:
        """Whether what a mention refers to is there."""
        row = self._draft.rows(mention.table)[mention.row]
        name, link = fold(mention.name), mention.link
        if link.scope is Scope.CROP_ROWS:
            return bool(self.index_for(link).rows_of(ref_in(mention.table, row)))
        if link.scope is Scope.PLOT_TYPE:
            return is_all_year(name) or name in map(fold, self.seasons_of(row))
        if link.scope is Scope.BUDGET:
            crop_rows = self._draft.index.rows_of(ref_in(COSTS, row))
            return any(name in map(fold, self.products_of(each)) for each in crop_rows)
        return name in self.of(link.things)

    def index_for(self, link: Link) -> CropIndex:
        """The crop rows, and the harvests too where a link may name a product."""
        return self._with_harvests if Thing.PRODUCT in link.things else self._draft.index

    def seasons_of(self, crop: Row) -> tuple[str, ...]:
        """The seasons of a crop row's plot type."""
        return self._seasons.get(fold(text_in(crop, "plot_type")), ())

    def products_of(self, crop_row: int) -> list[str]:
        return [each.product for each in self._draft.harvests[crop_row]]

    @cached_property
    def _with_harvests(self) -> CropIndex:
        refs: list[CropRef] = [*self._draft.index.identities, *self._draft.harvest_index.identities]
        return crop_index(tuple((each.crop, each.season, each.plot_type) for each in refs))

    @cached_property
    def _seasons(self) -> dict[str, tuple[str, ...]]:
        draft, seasons = self._draft, {}
        for plot in draft.rows(PLOT_TYPES):
            name = fold(text_in(plot, "name"))
            if name not in draft.plots_by_date:
                seasons[name] = split_list(text_in(plot, "seasons"))
        return seasons

    def _spellings(self, thing: Thing) -> list[str]:
        draft = self._draft
        # A cell alone does not settle these two: an intercrop is no product, and on land by date
        # each crop row may name a season.
        if thing is Thing.PRODUCT:
            return [harvests[0].product for harvests in draft.products.values()]
        if thing is Thing.SEASON:
            return season_names(draft)
        defining = (each for each in mentions(draft, [*_homes_of(thing)]) if each.link.defines)
        return [each.name for each in defining if thing in each.link.things]


def home_of(thing: Thing) -> Table:
    """The first table in which such a thing gets its name."""
    return next(_homes_of(thing), CROPS)


def _homes_of(thing: Thing) -> Iterator[Table]:
    for table in TABLES:
        links = (link for column in table.columns for link in column.links)
        if any(link.defines and thing in link.things for link in links):
            yield table
