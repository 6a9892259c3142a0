"""Finding the budgets that look like one that was pointed at."""

from acp_engine.reading.alike_budgets import budgets_like, pointed_budgets
from acp_engine.reading.formats.any_format import open_book
from tests.untidy import written


def answers_like(tmp_path, content, id_, answer):
    book = open_book(written(tmp_path, content), "")
    (model,) = pointed_budgets(book, {id_: answer})
    answers = {}
    for budget in budgets_like(model, book):
        answers |= budget.answers(book)
    answers.pop("other-budgets", None)
    return answers


def test_budgets_are_found_further_down_and_across(tmp_path):
    content = """
        Teff,,,Oats
        Dovi,900,,Dovi,700
        Kemb,130,,Kemb,150

        Rye,,,Blank form
        Dovi,600,,Dovi,
        Kemb,110,,Kemb,
        Other
        Dovi,1
        Tasu,2
    """
    assert answers_like(tmp_path, content, "budget:A1", "B2,B3") == {
        "budget:A1": "B2,B3",
        "budget:D1": "E2,E3",
        "budget:A5": "B6,B7",
    }


def test_budgets_that_share_their_labels_are_found_column_by_column(tmp_path):
    content = "Oru,Teff,Oats,Notes\nDovi,900,700,good\nKemb,130,150"
    assert answers_like(tmp_path, content, "budget:B1", "B2,B3") == {
        "budget:B1": "B2,B3",
        "budget:C1": "C2,C3",
    }


def test_budgets_that_share_their_headers_are_found_row_by_row(tmp_path):
    content = "Oru,Dovi,Kemb\nTeff,900,130\nOats,700,150\nTotal,1600,280"
    assert answers_like(tmp_path, content, "budget:A2", "B2,C2") == {
        "budget:A2": "B2,C2",
        "budget:A3": "B3,C3",
    }


def test_figures_with_no_labels_look_like_nothing(tmp_path):
    assert not answers_like(tmp_path, "Teff\n900\n130\nOats\n700\n150", "budget:A1", "A2,A3")
