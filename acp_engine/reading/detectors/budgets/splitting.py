"""Finds where one crop's budget ends and the next begins, on a sheet that may stack several."""

import re
from dataclasses import dataclass, field

from acp_engine.draft.cell_entry import cell_text
from acp_engine.draft.columns.tables import CROPS, SETTINGS
from acp_engine.draft.rows import Cell
from acp_engine.model.name_kinds import is_crop, is_work
from acp_engine.notation.currencies import is_currency
from acp_engine.notation.names import fold
from acp_engine.reading.detectors.budgets.form_labels import NO_KEY, Fact, facts_in
from acp_engine.reading.detectors.budgets.item_lines import (
    ITEM,
    QUANTITY,
    UNIT,
    UNIT_PRICE,
    Roles,
    is_produce,
    label_in,
    roles_in,
    section_named,
)
from acp_engine.reading.detectors.budgets.layout import FIGURES, header_in, key_of
from acp_engine.reading.detectors.sketch import Section
from acp_engine.reading.detectors.tables.header_rows import Texts, meaning_in
from acp_engine.reading.entries import is_number
from acp_engine.reading.formats.book import Sheet
from acp_engine.reading.vocabulary.headers import Rank
from acp_engine.reading.vocabulary.noted_sizes import area_in
from acp_engine.reading.vocabulary.senses import (
    COST_ITEM,
    COST_SENSES,
    MARGIN,
    NAME,
    PRICE,
    REVENUE,
    YIELD,
)
from acp_engine.reading.vocabulary.words import mentions

_COST_KEYS = {each.key for each in COST_SENSES}


@dataclass
class BudgetRows:
    """The rows of one crop's budget."""

    # By row: the text above its first figure, and then each item's label and section.
    titles: Texts = field(default_factory=dict)
    items: dict[int, tuple[str, Section]] = field(default_factory=dict)
    # The headings that name an area, as "Costs per acre" does.
    areas: Texts = field(default_factory=dict)
    facts: list[Fact] = field(default_factory=list)
    keys: set[str] = field(default_factory=set)


def split(sheet: Sheet, roles: Roles, headers: Texts) -> list[BudgetRows]:
    """A new budget begins where a title, or a figure that the last one has, comes again."""
    budgets, titles, section, is_new = [BudgetRows()], Texts(), Section.NONE, False
    # Whether a section's heading has come since the last item.
    is_headed = False
    is_in_a_table = len(roles_in(headers)) < 2
    for row, cells in sheet.rows.items():
        budget, label = budgets[-1], label_in(cells.get(roles[ITEM]))
        if not label and all(roles.get(role) in cells for role in (ITEM, QUANTITY, UNIT_PRICE)):
            # A fertiliser may have no name but its analysis, such as 23:21:0.
            label = cell_text(cells[roles[ITEM]])
        texts = header_in(cells)
        is_header = len(roles_in(texts)) > 1 or (bool(texts) and texts == headers)
        if _is_setting(label) and len(cells) > 1:
            continue
        is_above = not is_in_a_table or (bool(titles or not budget.items) and len(cells) < 4)
        facts = [] if is_header else facts_in(sheet, row, not (is_above and len(roles) > 3))
        keys = {fact.key for fact in facts} - {NO_KEY}
        if keys or (facts and len(cells) > 1):
            if budget.items and _is_of_the_next(budget, keys, bool(titles)):
                budgets.append(budget := BudgetRows())
                section = Section.NONE
            if not budget.items:
                budget.titles, titles = budget.titles | titles, {}
            budget.facts += facts
            budget.keys |= keys
            continue
        is_in_a_table |= is_header
        if is_header or not label or not _has_value(cells, roles, label):
            text = label or next(filter(None, map(label_in, cells.values())), "")
            named = None if _is_title(text) or _is_bare_item(text, section) else section_named(text)
            is_a_start = is_header or named is Section.INCOME
            is_new |= is_a_start and bool(titles) and _is_complete(budget)
            is_headed = bool(named) or (is_headed and not _is_title(text))
            section = named or section
            budget.areas |= {row: text} if named and area_in(text) else {}
            if text and not (named or is_header or (budget.items and _is_bare_item(text, section))):
                titles[row] = ", ".join(map(cell_text, cells.values()))
            continue
        own = _section_of(budget, label, section, cells.get(roles.get(UNIT, -1)), bool(titles))
        is_new |= _is_another_crop(budget, titles, label)
        if budget.items and (is_new or _starts_again(budget, label, own, bool(titles))):
            budgets.append(budget := BudgetRows())
            own = section = section if is_headed else Section.NONE
        if not budget.items:
            budget.titles |= titles
        titles, is_new, is_headed = {}, False, False
        _add(budget, row, label, own)
        section = Section.NONE if _ends_section(label) else section
    budgets = [budget for budget in budgets if budget.items]
    # A table of margins at other yields and prices is no further budget.
    return [each for each in budgets if _is_more_than_a_yield(each)] or budgets


def _is_more_than_a_yield(budget: BudgetRows) -> bool:
    return len(budget.items) > 1 or bool(budget.keys - {YIELD.key})


def _has_value(cells: dict[int, Cell], roles: Roles, label: str) -> bool:
    """A yield or a price may stand right beside its label, whatever that column's header."""
    is_beside = key_of(label) in (YIELD.key, PRICE.key) and any(map(is_number, cells.values()))
    values = (cells[roles[role]] for role in FIGURES if roles.get(role) in cells)
    return is_beside or any(not (isinstance(each, str) and is_currency(each)) for each in values)


def _is_of_the_next(budget: BudgetRows, keys: set[str], has_title: bool) -> bool:
    """Whether a form's labels start another budget."""
    is_again = keys & budget.keys & {NAME.key, YIELD.key, PRICE.key}
    return bool(is_again) or (has_title and _is_complete(budget))


def _is_bare_item(text: str, section: Section) -> bool:
    """An item that was left with no figures is neither a title nor a heading."""
    is_cost = mentions(text, "cost_items") and not mentions(text, "title_words")
    return is_cost and not (section is not Section.COSTS and section_named(text))


def _section_of(
    budget: BudgetRows, label: str, section: Section, unit: Cell, is_first: bool
) -> Section:
    """With no heading to say so, days of work are a cost, and so is "Harvest" among the costs."""
    if section is not Section.NONE:
        return section
    if isinstance(unit, str) and is_work(unit) and not mentions(label, "totals"):
        return Section.COSTS
    if key_of(label) == NAME.key and not _item_key(label):
        return Section.COSTS
    last, _ = next(reversed(budget.items.values()), ("", section))
    is_among_costs = mentions(last, "cost_items") and not is_first
    has_income = any(_gives_income(*each) for each in budget.items.values())
    is_work_of_harvest = key_of(label) == YIELD.key and mentions(label, "harvesting")
    return Section.COSTS if is_work_of_harvest and is_among_costs and has_income else section


def _item_key(label: str) -> str:
    """In Portuguese, "Lavoura" is the crop on a form and the ploughing in a budget."""
    key = key_of(label)
    return "" if key == NAME.key and mentions(label, "cost_items") else key


def _gives_income(label: str, section: Section) -> bool:
    is_named = key_of(label) in (YIELD.key, REVENUE.key) or mentions(label, "main_product")
    return section is Section.INCOME or (is_named and section is Section.NONE)


def _starts_again(budget: BudgetRows, label: str, section: Section, has_title: bool) -> bool:
    key, (first, _) = _item_key(label), next(iter(budget.items.values()))
    # Among the costs, "Harvest" is not a second yield.
    may_be_figure = has_title or section in (Section.NONE, Section.INCOME)
    once = {NAME.key, YIELD.key, PRICE.key} if may_be_figure else {NAME.key}
    return key in budget.keys & once or (has_title and label == first)


def _is_another_crop(budget: BudgetRows, titles: Texts, label: str) -> bool:
    """Where no total closes a budget, a crop's name over a harvest opens the next."""
    if not (titles and COST_ITEM.key in budget.keys) or mentions(label, "cost_items"):
        return False
    first = next(iter(budget.items.values()))
    is_named = any(is_crop(text) or fold(label) in fold(text) for text in titles.values())
    is_like_the_last = any(fold(first[0]) in fold(text) for text in budget.titles.values())
    return is_named and (_gives_income(*first) or is_produce(first[0]) or is_like_the_last)


def _add(budget: BudgetRows, row: int, label: str, section: Section) -> None:
    key = _item_key(label)
    is_cost = section is Section.COSTS or (not key and mentions(label, "cost_items"))
    budget.items[row] = (label, section)
    budget.keys.add(COST_ITEM.key if is_cost and key != NAME.key else key)
    if key == REVENUE.key and section is Section.NONE and not budget.keys & _COST_KEYS:
        # With no heading to say so, what stands above the revenue is income.
        budget.items = {at: (text, Section.INCOME) for at, (text, _) in budget.items.items()}
    elif key == REVENUE.key and section is Section.NONE and mentions(label, "totals"):
        totals = [at for at, (text, _) in budget.items.items() if at < row and _ends_section(text)]
        for at in (at for at in budget.items if totals and totals[-1] < at < row):
            budget.items[at] = (budget.items[at][0], Section.INCOME)


def _is_complete(budget: BudgetRows) -> bool:
    sections = {section for _, section in budget.items.values()}
    has_income = Section.INCOME in sections or budget.keys & {YIELD.key, REVENUE.key}
    return bool(has_income and budget.keys & {MARGIN.key, *_COST_KEYS})


def _ends_section(label: str) -> bool:
    meaning = meaning_in(CROPS, label)
    is_sum = meaning and meaning.column.key.endswith(("_total", "total_cost", "margin"))
    return bool(is_sum) or bool(meaning and meaning.column is REVENUE and mentions(label, "totals"))


def _is_title(text: str) -> bool:
    """As "Maize production costs" is, though it has a section's word in it."""
    is_named = mentions(text, "title_words") or (is_crop(text) and area_in(text))
    return bool(is_named and re.search(r"\w\W+\w+\W+\w", text))


def _is_setting(label: str) -> bool:
    meaning = meaning_in(SETTINGS, label)
    is_cost = mentions(label, "costs") or mentions(label, "cost_items")
    return bool(meaning and meaning.rank < Rank.LOOSE_NAME and not is_cost)
