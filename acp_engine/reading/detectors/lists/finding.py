"""Finds the price lists and the registers of a file that updates a scheme."""

from dataclasses import dataclass, field, replace

from acp_engine.draft.columns.farmer_tables import FARMERS
from acp_engine.draft.columns.tables import CROPS
from acp_engine.draft.rows import Draft
from acp_engine.notation.names import listed
from acp_engine.reading import holds
from acp_engine.reading.detectors.lists import price_columns, register_columns
from acp_engine.reading.detectors.lists.plain_tables import blocks_in, sample_of, without_blocks
from acp_engine.reading.detectors.lists.price_names import SchemeNames
from acp_engine.reading.detectors.lists.prices import settle_price_list
from acp_engine.reading.detectors.lists.registers import join_plots, parent_of, settle_register
from acp_engine.reading.detectors.sheets.alternatives import KEEP_ALL
from acp_engine.reading.detectors.sketch import Part
from acp_engine.reading.detectors.tables.blocks import Block
from acp_engine.reading.detectors.tables.header_rows import tables_named
from acp_engine.reading.detectors.tables.lines import part_of
from acp_engine.reading.formats.book import Book, Sheet
from acp_engine.reading.questions import Remarks, slug
from acp_engine.reading.vocabulary.list_senses import CROP, ITEM

_ALL = "All of them"
# An answer under one of these is about a crop table or a budget, so the file is read as that.
_OF_BUDGETS = ("cell:", "budget", "set:", "limit:")


@dataclass
class Lists:
    """The lists of a file, and the sheets that are left for the other detectors."""

    rest: list[Sheet]
    prices: list[Part] = field(default_factory=list)
    registers: list[Part] = field(default_factory=list)
    # The lists that the officer did not choose, and a form's other repeated groups.
    unread: list[Part] = field(default_factory=list)

    @property
    def parts(self) -> list[Part]:
        return [*self.prices, *self.registers]

    def sheets_to_audit(self, sheets: list[Sheet]) -> list[Sheet]:
        """The whole of each sheet that has a list, and what is left of the others."""
        names = {part.sheet.name for part in (*self.parts, *self.unread)}
        whole = [sheet for sheet in sheets if sheet.name in names]
        return whole + [sheet for sheet in self.rest if sheet.name not in names]


def lists_in(book: Book, sheets: list[Sheet], kind: str, current: Draft, remarks: Remarks) -> Lists:
    """`kind` is what the officer says that the file holds, if they have. Raises WrongKindError."""
    if not kind and _is_answered_as_budgets(remarks):
        return Lists(sheets)
    blocks = blocks_in(book, sheets, CROPS, remarks)
    if kind and not blocks:
        raise holds.WrongKindError(
            "No table was found. It needs a row of headers, with rows of figures below it."
        )
    ours = SchemeNames(current)
    registers, prices = _sorted(blocks, kind, current, ours, remarks)
    found = Lists([])
    groups = _read_registers(found, registers, blocks, current, remarks)
    if not kind:
        found.rest = without_blocks(sheets, [*registers, *groups, *prices])
    for part in _chosen([part_of(block, remarks) for block in prices], found, ours, remarks):
        settle_price_list(part, book, current, remarks)
        found.prices.append(part)
    return found


def _sorted(
    blocks: list[Block], kind: str, current: Draft, ours: SchemeNames, remarks: Remarks
) -> tuple[list[Block], list[Block]]:
    """The registers and the price lists. Of the kind that the officer names there is always one."""
    # A guess has remarks of its own, so that it leaves no trace.
    guessing = Remarks(remarks.answers, remarks.prefix)
    if kind == holds.PRICES:
        return [], _price_lists(blocks, ours, guessing) or [_largest(blocks)]
    registers = [block for block in blocks if _is_a_register(block, current, guessing)]
    if kind == holds.FARMERS:
        return registers or [_largest(blocks)], []
    others = [block for block in blocks if block not in registers]
    return registers, _price_lists(others, ours, guessing)


def ask_what_it_holds(book: Book, sheets: list[Sheet], remarks: Remarks) -> bool:
    """Asks about a file in which no header is known. False if it has no table at all."""
    blocks = blocks_in(book, sheets, CROPS, remarks)
    if not blocks:
        return False
    wording = "the headers of this table are not known. What does the file hold?"
    choices = [holds.PRICES, holds.FARMERS, holds.PAST_YEARS, holds.CROP_BUDGETS]
    remarks.ask(holds.HOLDS, wording, choices, blocks[0].sheet.name, decides=True)
    return True


def _is_answered_as_budgets(remarks: Remarks) -> bool:
    if KEEP_ALL in remarks.given_under("").values():
        return True
    return any(remarks.given_under(start) for start in _OF_BUDGETS)


def _largest(blocks: list[Block]) -> Block:
    return max(blocks, key=lambda block: len(block.headers) * sum(1 for _ in block.rows()))


def _is_a_register(block: Block, current: Draft, remarks: Remarks) -> bool:
    sample = sample_of(replace(block, table=FARMERS))
    register_columns.name_columns(sample, remarks)
    return register_columns.is_a_register(sample, current)


def _price_lists(blocks: list[Block], ours: SchemeNames, remarks: Remarks) -> list[Block]:
    lists: dict[Block, Part] = {}
    has_crop_table = False
    for block in blocks:
        sample = sample_of(block)
        price_columns.name_columns(sample, ours, False, remarks)
        if price_columns.is_a_price_list(sample, ours, remarks):
            lists[block] = sample
        elif CROPS in tables_named(block.headers, block.sheet.name):
            has_crop_table = True
    if not has_crop_table:
        return list(lists)
    # Beside a table of yields or costs, crops' prices are one more of the tables to be joined.
    return [block for block, sample in lists.items() if _has_items(sample, ours)]


def _has_items(part: Part, ours: SchemeNames) -> bool:
    return any(
        ours.is_item(entry.text)
        for names in part.fields_for(CROP, ITEM)
        for entry in part.entries(names)
    )


def _read_registers(
    found: Lists, registers: list[Block], blocks: list[Block], current: Draft, remarks: Remarks
) -> list[Block]:
    """Puts the registers in `found`, and gives the other tables that belong to their form."""
    if not registers:
        return []
    parts = {block: part_of(replace(block, table=FARMERS), remarks) for block in registers}
    others = {b: part_of(replace(b, table=FARMERS), Remarks()) for b in blocks if b not in parts}
    everything = parts | others
    parents = {part: parent_of(part, list(everything.values())) for part in everything.values()}
    # A form's repeated group is no register by itself, but stands for the form's main table.
    roots = list(dict.fromkeys(parents[part] or part for part in parts.values()))
    of_the_form = []
    for block, part in everything.items():
        parent = parents[part]
        if part in roots or parent in roots:
            of_the_form.append(block)
        if parent is None or parent not in roots:
            continue
        has_plots = any(field.at.sheet is not parent.sheet for field in parent.fields)
        if register_columns.area_fields(part, current) and not has_plots:
            join_plots(parent, part)
        else:
            _leave_unread(part, found)
    for part in _one_or_all(roots, slug(FARMERS.sheet), found, remarks):
        settle_register(part, current, remarks)
        found.registers.append(part)
    return of_the_form


def _chosen(parts: list[Part], found: Lists, ours: SchemeNames, remarks: Remarks) -> list[Part]:
    """Lists of different things are all read. Among lists of the same things, one is chosen."""
    priced = [_targets_in(part, ours) for part in parts]
    rivals = [
        part
        for part, own in zip(parts, priced, strict=True)
        if any(own & other for other in priced if other is not own)
    ]
    others = [part for part in parts if part not in rivals]
    id_ = "costs" if remarks.given("costs") else slug(CROPS.sheet)
    chosen = _one_or_all(rivals, id_, found, remarks)
    if len(chosen) > 1:
        remarks.tell("What more than one list prices gets the mean of their prices.")
    return others + chosen


def _targets_in(part: Part, ours: SchemeNames) -> set[object]:
    """What a list may price, in which season, judged before its columns are named."""
    texts = {(line.season, entry.text) for line in part.lines for entry in line.entries.values()}
    return {(season, ours.exact(text)) for season, text in texts if ours.exact(text)}


def _one_or_all(rivals: list[Part], id_: str, found: Lists, remarks: Remarks) -> list[Part]:
    if len(rivals) < 2:
        return rivals
    titles = [part.sheet.name for part in rivals]
    if len(set(titles)) < len(titles):
        titles = [part.title for part in rivals]
    wording = f"There is more than one such list: {listed(titles)}. Which is to be used?"
    answer = remarks.ask(id_, wording, [*titles, _ALL], decides=True)
    if answer == _ALL:
        return rivals
    chosen = rivals[titles.index(answer)]
    for part in rivals:
        if part is not chosen:
            _leave_unread(part, found)
    return [chosen]


def _leave_unread(part: Part, found: Lists) -> None:
    part.keep([])
    found.unread.append(part)
