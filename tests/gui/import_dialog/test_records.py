"""Climate files and past years, by the window's own ways in."""

from PySide6.QtCore import QMimeData, QPointF, Qt, QUrl
from PySide6.QtGui import QDropEvent

from acp_engine.draft.columns.climate_tables import CLIMATE
from acp_engine.draft.columns.what_if_tables import YEARS
from acp_engine.reading.checklist.items import Topic
from tests.engine.reading.test_climate_files import CLI, PEN, RAIN, put
from tests.gui.import_dialog.driving import views
from tests.untidy import written


def test_a_pair_that_is_dropped_together_is_one_import(window, qtbot, tmp_path):
    files = QMimeData()
    paths = [put(tmp_path, "lake.cli", CLI), put(tmp_path, "lake.pen", PEN)]
    files.setUrls(list(map(QUrl.fromLocalFile, paths)))
    keys = (Qt.MouseButton.LeftButton, Qt.KeyboardModifier.NoModifier)
    window.dropEvent(QDropEvent(QPointF(), Qt.DropAction.CopyAction, files, *keys))
    qtbot.waitUntil(lambda: bool(window.document.draft.rows(CLIMATE)))
    draft = window.document.draft
    assert [month["rainfall"] for month in draft.rows(CLIMATE)] == RAIN
    assert (draft.settings["latitude"], window.prompts.asked) == (-17.83, ["Import"])


def test_past_years_are_shown_against_their_trend_first(window, tmp_path):
    def look(dialog):
        assert dialog.checklist.sections[0].topic is Topic.TRENDS
        assert views(dialog, Topic.TRENDS)[0].item.figure == "50%"
        assert "Too few years" in views(dialog, Topic.WARNINGS)[0].accessibleName()
        assert not window.document.draft.rows(YEARS)

    text = "Crop,Year,Yield (t/ha)\nMaize,2020,4\nMaize,2021,2\nMaize,2022,4"
    window.prompts.paths, window.prompts.in_dialog = [written(tmp_path, text)], look
    window.what_if_page.years.import_wanted.emit()
    assert [row["crop_yield"] for row in window.document.draft.rows(YEARS)] == [100, 50, 100]


def test_a_file_with_no_years_is_not_taken_for_them(window, tmp_path):
    said, before = [], window.document.draft
    window.prompts.paths = [written(tmp_path, "Crop,Price (per t)\nMaize,5")]
    window.prompts.in_dialog = lambda dialog: said.append(dialog.list.views[0].accessibleName())
    window.opener.import_past_years()
    assert "No past years were found" in said[0]
    assert window.document.draft is before
