"""Fits an update's items and limits to the scheme's, where they are named or counted otherwise."""

from fractions import Fraction

from acp_engine.draft.columns.budget_tables import COSTS
from acp_engine.draft.columns.limit_columns import USE
from acp_engine.draft.columns.monthly_use_table import MONTH_KEYS, MONTHLY_USE
from acp_engine.draft.columns.tables import CROPS, LIMITS
from acp_engine.draft.edits.budget_merging import without_lines
from acp_engine.draft.edits.crop_join import rows_meant
from acp_engine.draft.rows import Draft, is_cost, ref_in, text_in
from acp_engine.model.name_kinds import are_the_same_work, is_in_hours
from acp_engine.notation.measures import how_many
from acp_engine.notation.names import fold, listed
from acp_engine.notation.unit_words import singular_of
from acp_engine.reading.questions import Remarks, slug
from acp_engine.reading.reader.figures import times
from acp_engine.reading.survey import Survey
from acp_engine.reading.vocabulary.words import mentions, phrases, plain

_KINDS = ("fertilisers", "chemicals", "labours")
_ADD = "A cost to add"


def without_replaced_items(current: Draft, imported: Draft, remarks: Remarks) -> Draft:
    """Asks whether a new item, such as Fertiliser, stands for lines such as DAP that we have."""
    theirs = items_by_row(imported, current)
    for item in dict.fromkeys(text_in(line, "item") for line in imported.rows(COSTS)):
        covered = _covered_by(item, theirs, current)
        if not covered:
            continue
        names = listed(list(covered))
        wording = f"the scheme has {names}. Does this take its place, or is it a further cost?"
        choices = [_ADD, f"It replaces {names}"]
        if remarks.ask(f"replaces:{slug(item)}", wording, choices, about=[item]) == _ADD:
            continue
        for old_item, rows in covered.items():
            current = without_lines(current, old_item, rows)
    return current


def items_by_row(source: Draft, current: Draft) -> dict[int, set[str]]:
    """The folded items that the budget lines of `source` give to each crop row of the scheme."""
    items: dict[int, set[str]] = {}
    for line in source.rows(COSTS):
        for row in rows_meant(ref_in(COSTS, line), current.index):
            items.setdefault(row, set()).add(fold(text_in(line, "item")))
    return items


def _covered_by(item: str, theirs: dict[int, set[str]], current: Draft) -> dict[str, list[int]]:
    """The scheme's items that a file's item may stand for, each with the crop rows concerned."""
    covered: dict[str, list[int]] = {}
    for row in sorted(theirs):
        if fold(item) not in theirs[row]:
            continue
        budget = [current.rows(COSTS)[at] for at in current.budget_rows[row]]
        if any(fold(text_in(line, "item")) == fold(item) for line in budget):
            continue
        for line in filter(is_cost, budget):
            old_item = text_in(line, "item")
            if fold(old_item) not in theirs[row] and _overlap(item, old_item):
                covered.setdefault(old_item, []).append(row)
    return covered


def in_our_limits_units(current: Draft, imported: Draft, survey: Survey) -> Draft:
    """Converts a file's limits and months, since the scheme's own uses stay as they are."""
    ours = {fold(text_in(limit, "name")): text_in(limit, "unit") for limit in current.rows(LIMITS)}
    has_uses = any(key.startswith(USE) for crop in imported.rows(CROPS) for key in crop)
    limits = []
    for limit in imported.rows(LIMITS):
        unit = "" if has_uses else ours.get(fold(text_in(limit, "name")), "")
        ratio = _ratio(text_in(limit, "unit"), unit, survey.remarks)
        bounds = {key: times(limit.get(key), ratio) for key in ("at_least", "at_most")}
        price = times(limit.get("extra_price"), 1 / ratio)
        limits.append({**limit, **bounds, "extra_price": price, "unit": unit or limit.get("unit")})
    months = []
    for row, record in zip(
        imported.rows(MONTHLY_USE), survey.records.get(MONTHLY_USE, []), strict=False
    ):
        unit = ours.get(fold(text_in(row, "name")), "")
        ratio = _ratio(record.row.counted_in.strip(), unit, survey.remarks)
        months.append({**row, **{key: times(row.get(key), ratio) for key in MONTH_KEYS}})
    imported = imported.with_rows(LIMITS, limits) if limits else imported
    return imported.with_rows(MONTHLY_USE, months) if months else imported


def _overlap(item: str, other: str) -> bool:
    """Whether one of two names is a whole kind of input, and the other is of that kind."""
    for kind in _KINDS:
        wide = {plain(name) for name in phrases(kind)[:2]}
        if mentions(item, kind) and mentions(other, kind) and wide & {plain(item), plain(other)}:
            return True
    return False


def _ratio(theirs: str, ours: str, remarks: Remarks) -> Fraction:
    """How many of our units one of theirs is."""
    if not (theirs and ours) or are_the_same_work(theirs, ours):
        return Fraction(1)
    if known := how_many(theirs, ours):
        return known
    small, large = (ours, theirs) if is_in_hours(ours) else (theirs, ours)
    wording = f"The file counts {theirs}, and the scheme {ours}. "
    wording += f"How many {small} make one {singular_of(large)}?"
    count = Fraction(repr(remarks.ask_number(f"size:{slug(large)}", wording) or 1.0))
    return count if small == ours else 1 / count
