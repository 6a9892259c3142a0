import pytest

from acp_engine.draft.columns.budget_tables import COSTS
from acp_engine.draft.columns.tables import CROPS
from acp_engine.reading.examples import example
from tests.gui.waiting import settled


@pytest.mark.parametrize(
    ("answer", "names"),
    [
        ("Rename everywhere", ["Corn", "Corn"]),
        ("Only here", ["Corn", "Maize"]),
        ("Cancel", ["Maize", "Maize"]),
    ],
)
def test_a_shared_name_is_asked_about_and_undone_in_one_step(answer, names, window, type_in):
    window.document.open(start := example("members"))
    window.prompts.answers.append(answer)
    type_in(window, window.crops_page.editor, 0, "name", "Corn")
    assert [window.document.draft.rows(CROPS)[row]["name"] for row in (0, 4)] == names
    window.document.history.undo()
    assert window.document.draft == start


def test_a_name_that_a_list_cannot_hold_is_refused_with_the_cure(window, type_in):
    window.document.open(start := example("members"))
    type_in(window, window.crops_page.editor, 2, "name", "Potato, Irish")
    assert "Type it with no comma" in window.prompts.asked[-1]
    assert window.document.draft == start


def test_deleting_says_what_went_and_offers_it_back(window):
    window.document.open(start := example("members"))
    window.tabs.setCurrentWidget(window.crops_page)
    window.crops_page.editor.view.go_to(2)
    window.crops_page.editor.delete_button.click()
    assert window.banner.text.text().startswith("Deleted with Potato: 4 rows of Costs")
    assert len(window.document.draft.rows(COSTS)) == len(start.rows(COSTS)) - 4
    window.banner.action.click()
    assert window.document.draft == start and settled(window)
