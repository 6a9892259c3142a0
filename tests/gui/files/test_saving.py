import subprocess
import sys
import time

import openpyxl
import pytest
from PySide6.QtCore import QTimer
from PySide6.QtWidgets import QApplication

from acp_engine import read_scheme
from acp_engine.model.stopping import should_stop
from acp_engine.writing.safe_saving import write_whole
from acp_gui.shell import application
from tests.schemes import saved, taung
from tests.untidy import whole


@pytest.fixture
def prompts(window):
    return window.prompts


def change_quota(window, quota=5000.0):
    window.document.edit("Change", window.document.draft.with_settings({"water_quota": quota}))


def test_save_asks_once_for_a_name(window, prompts, tmp_path):
    path = tmp_path / "Schéma.xlsx"
    prompts.paths = [path]
    assert window.saver.save()
    change_quota(window)
    assert window.isWindowModified()
    assert window.saver.save()
    assert not window.isWindowModified()
    assert read_scheme(path) == taung(water_quota=5000)
    assert prompts.asked == ["Save scheme"]


def test_save_takes_in_what_is_being_typed(window, prompts, type_in, tmp_path):
    prompts.paths = [tmp_path / "s.xlsx"]
    type_in(window, window.crops_page.editor, 0, "price", "999", enter=False)
    window.saver.save()
    assert read_scheme(tmp_path / "s.xlsx").crops[0].price == 999


def test_export_takes_in_what_is_being_typed(window, type_in, tmp_path):
    type_in(window, window.crops_page.editor, 0, "price", "999", enter=False)
    assert window.saver.export_plan(tmp_path / "p.xlsx")
    assert read_scheme(tmp_path / "p.xlsx").crops[0].price == 999


def test_closing_with_unsaved_work_asks(window, prompts):
    change_quota(window)
    prompts.answers = ["Cancel", "Don't save"]
    assert not window.close()
    assert window.close()


def test_a_failed_save_offers_another_try(window, prompts, tmp_path):
    change_quota(window)
    prompts.paths = [tmp_path / "gone" / "s.xlsx", tmp_path / "s.xlsx"]
    prompts.answers = ["Try again", "Save somewhere else…"]
    assert window.saver.save()
    assert "is not there" in prompts.asked[1]
    assert window.document.source.path == tmp_path / "s.xlsx"


def test_a_file_that_cannot_be_read_leaves_the_work_open(window, prompts, tmp_path):
    (tmp_path / "bad.xlsx").write_bytes(b"PK\x03\x04 cut short")
    window.opener.open(tmp_path / "bad.xlsx")
    assert "bad.xlsx" in prompts.asked[0]
    assert window.document.review.scheme == taung()


def test_someone_elses_workbook_is_never_saved_over(window, prompts, tmp_path):
    path = whole(tmp_path)
    before = path.read_bytes()
    window.opener.open(path)
    change_quota(window)
    prompts.paths, prompts.answers = [path, tmp_path / "ours.xlsx"], ["Save somewhere else…"]
    assert window.saver.save()
    prompts.paths, prompts.answers = [tmp_path / "ours.xlsx"], ["Cancel"]
    assert not window.saver.export_plan()
    assert path.read_bytes() == before
    assert read_scheme(tmp_path / "ours.xlsx").water_quota == 5000


def test_a_file_changed_on_disk_is_noticed(window, prompts, tmp_path):
    window.opener.open(path := saved(taung(), tmp_path / "s.xlsx"))
    saved(taung(total_area=2000), path)
    window.notice_changed_file()
    assert "has been changed" in window.banner.text.text()
    change_quota(window)
    prompts.answers = ["Cancel", "Replace, keeping a copy"]
    assert not window.saver.save()
    assert read_scheme(path).total_area == 2000
    assert window.saver.save()
    assert read_scheme(path) == taung(water_quota=5000)


def test_opening_the_same_file_after_saving_keeps_what_was_saved(window, prompts, tmp_path):
    window.opener.open(path := saved(taung(), tmp_path / "s.xlsx"))
    change_quota(window)
    prompts.answers = ["Save"]
    window.opener.open(path)
    assert window.document.review.scheme.water_quota == 5000


def test_unsaved_work_is_offered_back_after_a_kill(new_window, tmp_path, monkeypatch):
    script = """if True:
        import os
        from PySide6.QtCore import QTimer
        from acp_gui.shell import application
        from acp_gui.shell.window import Window
        running, window = application.create(), Window()
        window.opener.open_example()
        window.document.edit("", window.document.draft.with_settings({"water_quota": 5000.0}))
        QTimer.singleShot(1500, lambda: os._exit(9))
        running.exec()
    """
    monkeypatch.setenv("ACP_HOME", str(tmp_path))
    assert subprocess.run([sys.executable, "-c", script], timeout=120).returncode == 9
    window = new_window()
    window.prompts.answers = ["Ask next time", "Bring it back"]
    assert not window.recovery.offer(window.prompts)
    assert window.recovery.offer(window.prompts)
    assert window.document.review.scheme == taung(water_quota=5000)
    assert window.isWindowModified()

    second = new_window()
    assert not second.recovery.offer(second.prompts)
    window.prompts.answers = ["Don't save"]
    assert window.close()
    assert not list((tmp_path / "data" / "unsaved").iterdir())


@pytest.mark.qt_no_exception_capture
def test_an_unexpected_error_is_logged_and_explained(
    window, prompts, qtbot, monkeypatch, unexpected_errors
):
    monkeypatch.setattr(sys, "excepthook", sys.excepthook)
    application.explain_errors(window)
    QTimer.singleShot(0, lambda: 1 / 0)
    qtbot.waitUntil(lambda: bool(prompts.asked))
    assert "Your work is still open" in prompts.asked[0]
    assert "ZeroDivisionError" in unexpected_errors.pop()
    assert window.isVisible()
    QTimer.singleShot(0, lambda: 1 / 0)
    qtbot.waitUntil(lambda: bool(unexpected_errors))
    assert unexpected_errors.pop() and len(prompts.asked) == 1


def test_a_highlight_is_named_and_kept_in_a_copy(window, prompts, tmp_path):
    book = openpyxl.load_workbook(path := saved(taung(), tmp_path / "{s}.xlsx"))
    book["Crops"]["A3"].fill = openpyxl.styles.PatternFill("solid", fgColor="FFFF00")
    book.save(path)
    before = path.read_bytes()
    window.opener.open(path)
    change_quota(window)
    prompts.answers = ["Replace, keeping a copy"]
    assert window.saver.save()
    assert prompts.asked == ["Saving over {s}.xlsx would lose a highlight on Crops."]
    (copy,) = tmp_path.glob("*(copy of*")
    assert (copy.read_bytes(), read_scheme(path).water_quota) == (before, 5000)
    assert copy.name in window.banner.text.text()


def test_a_slow_export_can_be_cancelled_and_leaves_the_old_file(window, tmp_path):
    def slow(path):
        while not should_stop.get()():
            time.sleep(0.01)
        write_whole(path, b"new")

    def cancel():
        if dialog := QApplication.activeModalWidget():
            dialog.reject()

    (path := tmp_path / "plan.xlsx").write_bytes(b"old")
    timer = QTimer(interval=20)
    timer.timeout.connect(cancel)
    timer.start()
    assert not window.saver.export("Export", "plan.xlsx", slow, path)
    timer.stop()
    assert [each.read_bytes() for each in tmp_path.glob("*.*")] == [b"old"]


@pytest.mark.qt_no_exception_capture
def test_an_error_in_drawing_a_table_leaves_the_window_open(
    window, prompts, qtbot, monkeypatch, unexpected_errors
):
    monkeypatch.setattr(sys, "excepthook", sys.excepthook)
    application.explain_errors(window)
    window.tabs.setCurrentWidget(window.crops_page)
    QApplication.processEvents()
    with monkeypatch.context() as broken:
        broken.setattr(window.crops_page.editor.model, "marked_places", lambda _: 1 / 0)
        window.crops_page.editor.view.grab()
    qtbot.waitUntil(lambda: bool(prompts.asked))
    QApplication.processEvents()
    assert "(ZeroDivisionError). Your work is still open" in prompts.asked[0]
    unexpected_errors.clear()
