"""Land by date, limits by month and the fuller climate, used as an officer would."""

import pytest
from PySide6.QtWidgets import QApplication

from acp_engine.draft.columns.climate_tables import CALENDAR, CLIMATE
from acp_engine.draft.columns.monthly_use_table import MONTHLY_USE
from acp_engine.draft.columns.tables import CROPS, LIMITS
from acp_engine.draft.conversion import draft_of
from acp_engine.draft.edits.row_edits import with_cells
from acp_engine.draft.rows import Unreadable
from acp_engine.model.scheme import Limit, PlotType
from acp_engine.reading.examples import example
from acp_gui.pages.base import reveal
from tests.schemes import crop, field

BY_DATE = (PlotType("Field", ("By date",)),)


def opened(window, plan_of, draft):
    window.document.open(draft)
    return plan_of(window)


def change(window, table, cells):
    window.document.edit("Type", with_cells(window.document.draft, table, cells))


def maize(**others):
    """For 15 days of March and 30 of April."""
    return crop("Maize", from_date="17 March", to_date="30 April", **others)


def test_a_new_scheme_by_date_is_typed_from_the_keyboard(window, plan_of, press):
    def fill_in(dialog):
        dialog.water.setCurrentText("Rain-fed")
        dialog.total_area.setText("10")
        dialog.way.setCurrentIndex(1)

    window.prompts.in_dialog = fill_in
    window.opener.new()
    window.activateWindow()
    QApplication.processEvents()
    window.crops_page.editor.view.go_to(0)
    press("Kale\t2\t100\t50\tMarch\tJune\tBeans\t1\t100\t0\t1 July\tOct-15\t")
    assert plan_of(window).profit == pytest.approx(10 * 150 + 10 * 100)
    reveal(window.plan_page)
    assert [line.cells[:3] for line in window.plan_page.table.results.lines[:2]] == [
        ["Fields", "1 Mar to 30 Jun", "Kale"],
        ["Fields", "1 Jul to 15 Oct", "Beans"],
    ]


def test_the_scheme_page_plans_by_date_and_the_calendar_gives_the_dates(window, plan_of):
    opened(window, plan_of, example("canal"))
    reveal(window.scheme_page)
    window.scheme_page.by_date_button.click()
    assert plan_of(window).scheme.plot_types[0].is_by_date
    model = window.crops_page.editor.model
    model.choose_column("from_date", True)
    assert model.index(0, model.keys.index("from_date")).data().endswith("(cal.)")


def test_another_planting_date_doubles_the_use_of_the_land(window, plan_of):
    opened(window, plan_of, draft_of(field(maize(), plot_types=BY_DATE)))

    def fill_in(dialog):
        dialog.date.setText("17 Mar")
        assert "already" in dialog.lack()
        dialog.date.setText("May")

    window.prompts.in_dialog = fill_in
    reveal(window.crops_page.panel.dates)
    window.crops_page.panel.dates.another_button.click()
    assert plan_of(window).areas == pytest.approx([100, 100])
    assert window.crops_page.panel.title.text() == "Maize (1 May)"


def test_a_clash_is_mended_in_one_step(window, plan_of):
    scheme = field(
        crop("Cotton", 300, season="Kharif", from_date="15 June", to_date="11 December"),
        crop("Wheat", season="Rabi", from_date="1 November", to_date="10 March"),
        crop("Grass", 1, season="Rabi"),
        plot_types=(PlotType("Field", ("Kharif", "Rabi")),),
    )
    assert opened(window, plan_of, draft_of(scheme)).profit == pytest.approx(40_000)
    reasons, page = window.plan_page.reasons, window.crops_page
    reasons.offer_taken.emit(next(o for o in reasons.offers if o.text == "Plan Field by date"))
    assert window.document.history.count() == 1
    at = page.editor.view.currentIndex()
    assert (page.isVisible(), at.row(), page.editor.model.keys[at.column()]) == (
        True,
        2,
        "from_date",
    )
    reveal(page.panel.dates)
    page.panel.dates.all_year_button.click()
    assert plan_of(window).profit == pytest.approx(30_000)
    reveal(window.plan_page)
    assert "Plan Field by date" not in reasons.toPlainText()
    assert window.plan_page.table.results.lines[0].cells[1:3] == ["Kharif", "15 Jun to 11 Dec"]


def test_labour_by_month_with_hiring(window, plan_of, press):
    opened(window, plan_of, draft_of(field(maize(), plot_types=BY_DATE)))

    def fill_in(dialog):
        dialog.days.setText("500")
        dialog.wage.setText("2")

    window.prompts.in_dialog = fill_in
    window.limits_page.start_buttons[0].click()
    window.activateWindow()
    QApplication.processEvents()
    press("30\n")
    # 100 ha need 1,500 days in each of March and April.
    assert plan_of(window).profit == pytest.approx(10_000 - 2 * (1000 + 1000))
    months = window.limits_page.by_month
    months.editor.view.go_to(0, "april")
    press("800\n")
    assert plan_of(window).profit == pytest.approx(10_000 - 2 * (1000 + 700))
    assert list(months.chart.plot.bought.opts["height"][1:5]) == pytest.approx([0, 1000, 700, 0])
    reveal(window.plan_page)
    _, bought, _ = window.plan_page.table.results.lines
    assert bought.cells[2:4] == ["Mar and Apr", "Labour bought: 1,700 days"]
    reveal(chart := window.plan_page.charts[0])
    assert chart.verdict.text().startswith("Labour runs short in March and April, so 1,700 days")


def test_a_yearly_limit_is_turned_monthly_and_adjusted_in_the_panel(window, plan_of, press):
    limit = Limit("Oxen", "days", at_most=6000)
    opened(window, plan_of, draft_of(field(maize(uses={"Oxen": 30}), limits=(limit,))))
    reveal(window.limits_page)
    window.limits_page.monthly_button.click()
    assert window.document.draft.rows(LIMITS)[0]["at_most"] == 500
    assert plan_of(window).areas == pytest.approx([500 / 15])
    window.activateWindow()
    QApplication.processEvents()
    reveal(tab := window.crops_page.panel.months)
    tab.go_to(None)
    press("{Down}{Down}{Down}{Down}8\n")
    assert [use.used for use in plan_of(window).limits.values() if use.used][-2:] == pytest.approx(
        [500, 500 * 8 / 15], abs=0.1
    )


def test_show_me_reaches_every_cell_of_the_months(window, plan_of):
    opened(window, plan_of, example("garden"))
    editor, wrong = window.limits_page.by_month.editor, Unreadable("x", "Type a number.")
    use_key = window.document.draft.columns(CROPS)[-1].key
    for table, cell, value, place in (
        (MONTHLY_USE, (3, "may"), wrong, (3, "may")),
        (MONTHLY_USE, (0, "june"), wrong, (0, "june")),
        (CROPS, (4, use_key), 5.0, (5, "total")),
        (CROPS, (6, "name"), "Okra", None),
    ):
        reveal(window.plan_page)
        change(window, table, {cell: value})
        window.show_trouble()
        at = editor.view.currentIndex()
        assert editor.isVisible() == bool(place)
        assert not place or (at.row(), editor.model.keys[at.column()]) == place
        window.document.history.undo()
    change(window, MONTHLY_USE, {(1, "crop"): "Maze"})
    window.show_trouble()
    assert window.sheet_page.isVisible()


def test_a_crop_with_no_months_is_a_doubt_in_the_table_of_months(window, plan_of):
    draft = example("garden")
    opened(window, plan_of, draft.with_rows(MONTHLY_USE, draft.rows(MONTHLY_USE)[:-1]))
    window.show_trouble()
    editor = window.limits_page.by_month.editor
    assert editor.doubt_list.isVisible()
    assert editor.view.currentIndex().row() == 6


def test_the_months_are_copied_and_pasted_back(window, plan_of):
    opened(window, plan_of, example("garden"))
    reveal(window.limits_page)
    window.limits_page.monthly_button.click()
    view = window.limits_page.by_month.editor.view
    view.selectAll()
    view.copy()
    view.clear_cells()
    assert not any("march" in row for row in window.document.draft.rows(MONTHLY_USE))
    view.paste()
    assert window.document.draft.rows(MONTHLY_USE) == example("garden").rows(MONTHLY_USE)


def test_the_weather_columns_come_when_asked_for(window, plan_of, qtbot):
    opened(window, plan_of, example("canal").with_settings({"latitude": -27.0}))
    reveal((page := window.water_page).climate)
    assert "wind" not in page.climate.model.keys
    assert not page.form.fields["altitude"].isVisible()
    page.weather_box.click()
    assert page.form.fields["altitude"].isVisible()
    month = {"et0": None, "min_temperature": 12.0, "max_temperature": 28.0}
    change(window, CLIMATE, {(0, key): cell for key, cell in month.items()})
    assert "by Hargreaves" in page.method.text()
    change(window, CLIMATE, {(0, "humidity"): 50.0, (0, "wind"): 2.0, (0, "sunshine"): 8.0})
    window.show_trouble()
    assert page.form.fields["altitude"].hasFocus()
    window.document.edit("Type", window.document.draft.with_settings({"altitude": 900.0}))
    assert page.method.text() == "ET0 is estimated by Penman-Monteith."
    qtbot.waitUntil(lambda: page.climate.view.horizontalScrollBar().maximum() == 0)


def test_rice_is_flooded_with_one_click(window, plan_of):
    opened(window, plan_of, example("canal"))
    calendar = window.water_page.calendar
    assert "seepage" not in calendar.model.keys
    change(window, CROPS, {(0, "name"): "Rice"})
    window.show_trouble()
    assert calendar.isVisible()
    assert "seepage" in calendar.model.keys
    calendar.doubt_list.buttons()[0].click()
    (rice,) = (row for row in window.document.draft.rows(CALENDAR) if row["name"] == "Rice")
    assert (rice["land_preparation"], rice["seepage"]) == (200, 5)
