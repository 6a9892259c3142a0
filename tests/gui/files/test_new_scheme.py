import pytest
from PySide6.QtWidgets import QApplication

from acp_engine.draft.columns.tables import CROPS
from acp_engine.reading.examples import EXAMPLES

# Yield and price, then seed in kg and its price, bags of urea, and days of labour.
CROPS_TYPED = {
    "Maize": (20, 3500, 10, 280, 2, 24),
    "Beans": (6, 8500, 25, 240, 1, 22),
    "Sorghum": (10, 4000, 4, 250, 1, 20),
    "Green grams": (4, 9500, 6, 300, 1, 17),
}


def test_four_rain_fed_crops_from_the_keyboard_alone(window, press, plan_of, qtbot):
    def fill_in(dialog):
        qtbot.waitUntil(dialog.area_unit.hasFocus)
        press("acre\tKES\tr\t12")

    window.prompts.in_dialog = fill_in
    window.opener.new()
    window.activateWindow()
    qtbot.waitUntil(window.crops_page.editor.view.hasFocus)
    for name, (bags, price, seed, seed_price, urea, days) in CROPS_TYPED.items():
        # The later crops take the prices of urea and labour from the first.
        urea_price, wage = ("3100\t", "400\t") if name == "Maize" else ("", "")
        press(f"{name}\t{bags} bags\t{price} per bag{{F6}}")
        press(f"Seed\t{seed}\tkg\t{seed_price}\t")
        press(f"Urea\t{urea} bags\t{urea_price}Labour\t{days} days\t{wage}\t")
    assert plan_of(window).profit == pytest.approx(12 * (70_000 - 2800 - 6200 - 9600))
    model = window.crops_page.editor.model
    shown = [[model.index(row, at).data() for at in range(model.columnCount())] for row in (1, 3)]
    assert shown == [
        ["Beans", "6 bags", "8,500.00/bag", "17,900", "33,100"],
        ["Green grams", "4 bags", "9,500.00/bag", "11,700", "26,300"],
    ]
    assert window.strip.land.value.text() == "12 of 12 acres"
    press("\t")
    assert QApplication.focusWidget() is not window.crops_page.editor.view
    assert len(window.document.draft.rows(CROPS)) == 4


def test_a_new_scheme_starts_at_its_first_blank(window):
    window.opener.new()
    assert window.scheme_page.focusWidget() is window.scheme_page.form.fields["total_area"]
    assert window.scheme_page.form.fields["water_price"].isVisible()


def test_a_local_area_unit_needs_its_size(window):
    def fill_in(dialog):
        dialog.area_unit.setText("bigha")
        assert "bigha of" in dialog.lack()
        dialog.area_unit.setText("bigha of 0.25 ha")
        dialog.total_area.setText("lots")
        assert dialog.lack().startswith("Total area")
        dialog.total_area.setText("2 ha")

    window.prompts.in_dialog = fill_in
    window.opener.new()
    assert window.document.draft.settings["total_area"] == 8


@pytest.mark.parametrize("name", EXAMPLES)
def test_every_example_opens_from_the_welcome_page(new_window, plan_of, name):
    window = new_window()
    window.welcome.example_buttons[name].click()
    assert plan_of(window).status == "optimal"
    assert window.strip.status.text() == "Best plan"
