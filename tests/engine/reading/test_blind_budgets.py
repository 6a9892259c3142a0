"""Budgets whose sums are sound and whose labels mean nothing are read from their arithmetic."""

import random
from dataclasses import dataclass, field

import pytest
import xlsxwriter
from xlsxwriter.utility import xl_rowcol_to_cell

from acp_engine import InputError, read_scheme
from tests.untidy import margins

CROPS = ["Millet", "Cowpea", "Barley", "Potato", "Sesame", "Lentil"]
SEEDS = range(6)


@dataclass(eq=False)
class Row:
    """A typed figure of about `size`, or the rows in `of` joined by `sign`."""

    label: str
    size: int = 0
    sign: str = ""
    of: list = field(default_factory=list)


def made_up_word(chance):
    return "".join(chance.choice("bgjkvwz") + chance.choice("aiou") for _ in range(3)).title()


def made_up_budget(chance):
    """The rows in their order. The last is the margin."""
    harvest = [Row("Yield (kg/ha)", 4000), Row("Price (per kg)", 40)]
    income = Row(made_up_word(chance), sign="*", of=harvest)
    costs, groups = [], []
    for _ in range(chance.randint(1, 3)):
        lines = [Row(made_up_word(chance), 3000) for _ in range(chance.randint(3, 4))]
        groups.append(Row(made_up_word(chance), sign="+", of=lines))
        costs += [*lines, groups[-1]]
    if len(groups) > 1:
        costs.append(Row(made_up_word(chance), sign="+", of=groups))
    margin = Row(made_up_word(chance), sign="-", of=[income, costs[-1]])
    return [*harvest, income, *costs, margin]


def figures_for(rows, chance):
    figures = {}
    for row in rows:
        own = [figures[each] for each in row.of]
        if row.sign == "+":
            figures[row] = sum(own)
        elif row.sign == "*":
            figures[row] = own[0] * own[1]
        elif row.sign == "-":
            figures[row] = own[0] - own[1]
        else:
            figures[row] = chance.randint(row.size // 2, row.size)
    return figures


def crops_across(book, crops, rows):
    """Each layout writes its labels, and gives the sheet and cell of each crop's figures."""
    sheet = book.add_worksheet()
    sheet.write_row(0, 0, ["Per hectare", *crops])
    sheet.write_column(1, 0, [row.label for row in rows])
    for across, _ in enumerate(crops, 1):
        yield sheet, {row: (down, across) for down, row in enumerate(rows, 1)}


def crops_down(book, crops, rows):
    sheet = book.add_worksheet()
    sheet.write_row(0, 0, ["Crop", *(row.label for row in rows)])
    sheet.write_column(1, 0, crops)
    for down, _ in enumerate(crops, 1):
        yield sheet, {row: (down, across) for across, row in enumerate(rows, 1)}


def stacked(book, crops, rows):
    sheet = book.add_worksheet()
    for number, crop in enumerate(crops):
        yield one_budget(sheet, number * (len(rows) + 2), crop, rows)


def a_sheet_each(book, crops, rows):
    for crop in crops:
        yield one_budget(book.add_worksheet(crop), 0, crop, rows)


def one_budget(sheet, top, crop, rows):
    sheet.write_column(top, 0, [f"{crop}, 1 ha", *(row.label for row in rows)])
    return sheet, {row: (down, 1) for down, row in enumerate(rows, top + 1)}


def write_budgets(path, seed, layout, has_formulas, slip=0):
    """Gives each crop's true margin. The last crop's is written with `slip` added."""
    chance = random.Random(seed)
    rows = made_up_budget(chance)
    crops = chance.sample(CROPS, 3)
    true_margins = {}
    with xlsxwriter.Workbook(path) as book:
        for crop, (sheet, cells) in zip(crops, layout(book, crops, rows), strict=True):
            figures = figures_for(rows, chance)
            true_margins[crop] = figures[rows[-1]]
            for row, cell in cells.items():
                sheet.write(*cell, figures[row])
                if row.sign and has_formulas:
                    formula = row.sign.join(xl_rowcol_to_cell(*cells[each]) for each in row.of)
                    sheet.write_formula(*cell, f"={formula}", None, figures[row])
        if slip:
            sheet.write(*cells[rows[-1]], figures[rows[-1]] + slip)
    return true_margins


LAYOUTS = [crops_across, crops_down, stacked, a_sheet_each]


@pytest.mark.parametrize("has_formulas", [True, False])
@pytest.mark.parametrize("layout", LAYOUTS)
@pytest.mark.parametrize("seed", SEEDS)
def test_every_margin_is_read_with_no_question_or_doubt(tmp_path, seed, layout, has_formulas):
    true_margins = write_budgets(tmp_path / "b.xlsx", seed, layout, has_formulas)
    scheme = read_scheme(tmp_path / "b.xlsx", area=1)
    assert margins(scheme) == true_margins
    assert not scheme.doubts


@pytest.mark.parametrize("has_formulas", [True, False])
@pytest.mark.parametrize("layout", LAYOUTS)
@pytest.mark.parametrize("seed", SEEDS)
def test_a_wrong_margin_is_never_read_in_silence(tmp_path, seed, layout, has_formulas):
    write_budgets(tmp_path / "b.xlsx", seed, layout, has_formulas, slip=7000)
    try:
        remarks = read_scheme(tmp_path / "b.xlsx", area=1).doubts
    except InputError as error:
        remarks = error.questions
    assert remarks
