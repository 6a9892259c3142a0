"""The list of farmers, and everyone's plan and one farmer's."""

import pytest
from pypdf import PdfReader
from PySide6.QtCore import Qt

from acp_engine.draft.columns.farmer_tables import FARMERS, PHRASES
from acp_engine.draft.conversion import draft_of
from acp_gui.pages.base import reveal
from tests.engine.analysis.test_farmers import two_farms
from tests.schemes import crop, field, maize_group, member


def test_the_list_appears_when_asked_for_and_blanks_show_their_share(window, plan_of, type_in):
    window.document.open(draft_of(field(crop("Maize", 100), area=4, cash=800)))
    page, tabs = window.farmers_page, window.tabs
    assert not tabs.isTabVisible(tabs.indexOf(page))
    window.scheme_page.farmers_button.click()
    for row, (name, area) in enumerate((("<b>A</b>", "1"), ("=B", "3"))):
        type_in(window, page.editor, row, "name", name)
        type_in(window, page.editor, row, "area", area)
    model = page.editor.model
    assert (
        model.index(1, model.keys.index("cash")).data(Qt.ItemDataRole.DisplayRole) == "600 (share)"
    )
    assert [each.plan.profit for each in plan_of(window).farmers] == pytest.approx([100, 300])
    page.phrases_button.click()
    assert {"Your land", "Maize"} <= {row["name"] for row in window.document.draft.rows(PHRASES)}


def test_everyone_or_one_farmer_is_shown_and_printed(window, plan_of, tmp_path):
    window.document.open(draft_of(two_farms()))
    plan_of(window)
    page = window.plan_page
    assert [line.cells[::3] for line in page.register.results.lines] == [
        ["A", "500"],
        ["B", "800"],
        ["Total", "1,300"],
    ]
    page.whose.activated.emit(2)
    plan_of(window)
    assert window.strip.profit.value.text() == "800"
    assert "Labour is at its limit of 10 days" in page.reasons.toPlainText()
    window.saver.export_handout(tmp_path / "b.pdf")
    assert [each.extract_text()[0] for each in PdfReader(tmp_path / "b.pdf").pages] == ["B"]


def test_nearest_plans_are_printed_when_no_one_has_a_plan(window, tmp_path):
    scheme = maize_group(member("A", 1, cash=9500), cash_from="March", home_spending=2000)
    window.document.open(draft_of(scheme))
    assert window.saver.export_handout(tmp_path / "a.pdf")
    assert (window.handout_button.isEnabled(), window.export_button.isEnabled()) == (True, False)
    assert "nearest plan" in PdfReader(tmp_path / "a.pdf").pages[0].extract_text()


def test_a_register_is_pasted_through_the_importer(window, plan_of):
    draft = draft_of(field(crop("Maize", 100), area=4))
    window.document.open(draft)
    reveal(window.farmers_page)
    window.opener.import_text("Member\tLand (ha)\tSavings\nPlot 1\t1.5\t500\nPlot 2\t2.5\t\n")
    assert window.document.draft.rows(FARMERS)[0] == {"name": "Plot 1", "area": 1.5, "cash": 500}
    assert plan_of(window).profit == pytest.approx(400)
