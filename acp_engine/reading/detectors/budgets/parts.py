"""Makes a part of each line-item budget on a sheet, from its titles, labels and items."""

from acp_engine.draft.columns.tables import CROPS
from acp_engine.model.name_kinds import is_crop
from acp_engine.notation.names import quoted
from acp_engine.reading.detectors.budgets.form_labels import AREA, NO_KEY, VARIETY, Fact, area_text
from acp_engine.reading.detectors.budgets.item_lines import ITEM, UNIT_PRICE, Items, Roles
from acp_engine.reading.detectors.budgets.layout import FIGURES, key_of, layout_of, strips_of
from acp_engine.reading.detectors.budgets.splitting import BudgetRows, split
from acp_engine.reading.detectors.budgets.subtotals import without_subtotals
from acp_engine.reading.detectors.budgets.titles import entitle
from acp_engine.reading.detectors.sketch import Extent, Line, Part, Section
from acp_engine.reading.detectors.tables.header_rows import Texts
from acp_engine.reading.formats.book import MOST_COLUMNS, Sheet
from acp_engine.reading.questions import Remarks
from acp_engine.reading.vocabulary.header_words import header_of
from acp_engine.reading.vocabulary.noted_sizes import area_in
from acp_engine.reading.vocabulary.senses import NAME, YIELD


def budgets_on(sheet: Sheet, remarks: Remarks) -> list[Part]:
    strips = strips_of(sheet)
    return [part for strip in strips for part in _budgets_on(strip, len(strips) == 1, remarks)]


def _budgets_on(sheet: Sheet, is_whole: bool, remarks: Remarks) -> list[Part]:
    found = layout_of(sheet)
    if not found:
        return []
    roles, headers = found
    budgets = split(sheet, roles, headers)
    is_alone = is_whole and len(budgets) == 1
    for budget in budgets[1:]:
        budget.areas |= _areas_over_all(budgets[0].titles)
    return [_part_of(sheet, roles, headers, budget, is_alone, remarks) for budget in budgets]


def _areas_over_all(titles: Texts) -> Texts:
    """A title above the first crop's name is the whole sheet's."""
    first = next((row for row, text in titles.items() if is_crop(text)), 0)
    return {row: text for row, text in titles.items() if row < first and area_in(text)}


def _part_of(
    sheet: Sheet, roles: Roles, headers: Texts, budget: BudgetRows, is_alone: bool, remarks: Remarks
) -> Part:
    line, fact_rows = Line(sheet, min(budget.items)), {each.value.row for each in budget.facts}
    extent = Extent(sheet, {*budget.titles, *budget.items, *fact_rows}, range(MOST_COLUMNS))
    title = sheet.place(min(extent.rows), roles[ITEM])
    part = Part(CROPS, sheet, title, [], [line], [extent], is_budget=True)
    labels, unsure = without_subtotals(sheet, roles, budget.items)
    part.left_out = {
        (sheet.name, r, at) for r in budget.items.keys() - labels for at in sheet.rows[r]
    }
    for label, _ in map(labels.__getitem__, unsure):
        text = f"{quoted(label)} is added to the lines below it, but may be their total."
        part.doubts.append((label, text))
    areas = {f.value.row: area_text(f.label, f.value) for f in budget.facts if f.key == AREA}
    areas |= budget.areas
    over = {role: headers.get(roles.get(role, -1), "") for role in FIGURES}
    entitle(
        part, budget.titles, [*over.values()], areas, NAME.key in budget.keys, is_alone, remarks
    )
    has_yield_row = any(fact.key == YIELD.key for fact in budget.facts) or any(
        key_of(label) == YIELD.key and roles.get(UNIT_PRICE) not in sheet.rows[row]
        for row, (label, section) in labels.items()
        if section is not Section.COSTS
    )
    items = Items(sheet, roles, headers, has_yield_row)
    _add_facts(part, budget.facts, items)
    for row, (label, section) in labels.items():
        items.add(line, row, label, section)
    part.fields += items.fields.values()
    others = {at: header_of(text) for at, text in headers.items() if at not in roles.values()}
    part.asides = [at for at, header in others.items() if header.unit.startswith("%")]
    if sheet.variant and UNIT_PRICE in roles:
        # The prices are shared with the other sets, which use other items.
        part.asides.append(roles[UNIT_PRICE])
    return part


def _add_facts(part: Part, facts: list[Fact], items: Items) -> None:
    line, seen = part.lines[0], set[str]()
    for fact in facts:
        is_used_area = fact.key == AREA and fact.value.row == line.area_row
        if is_used_area or (fact.key == NAME.key and fact.key in seen):
            part.left_out |= set(fact.value.keys)
        elif fact.key == VARIETY:
            line.heading = fact.value
        elif fact.key not in (AREA, NO_KEY):
            items.put(line, fact.label, Section.NONE, fact.value, fact.label_at)
            seen.add(fact.key)
