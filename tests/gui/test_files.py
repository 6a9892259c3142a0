import pytest

from acp_engine import read_scheme
from tests.schemes import taung


@pytest.fixture
def prompts(window):
    return window.files.prompts


def change_quota(window, quota=5000.0):
    window.document.edit("Change", window.document.draft.with_settings({"water_quota": quota}))


def test_save_asks_once_for_a_name(window, prompts, tmp_path):
    path = tmp_path / "Schéma.xlsx"
    prompts.paths = [path]
    assert window.files.save()
    change_quota(window)
    assert window.isWindowModified()
    assert window.files.save()
    assert not window.isWindowModified()
    assert read_scheme(path) == taung(water_quota=5000)
    assert prompts.asked == ["Save scheme"]


def test_save_takes_in_what_is_being_typed(window, prompts, type_in, tmp_path):
    prompts.paths = [tmp_path / "s.xlsx"]
    type_in(window, window.crops_page.editor, 0, "price", "999", enter=False)
    window.files.save()
    assert read_scheme(tmp_path / "s.xlsx").crops[0].price == 999


def test_export_takes_in_what_is_being_typed(window, type_in, tmp_path):
    type_in(window, window.crops_page.editor, 0, "price", "999", enter=False)
    assert window.files.export_plan(tmp_path / "p.xlsx")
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
    assert window.files.save()
    assert "is not there" in prompts.asked[1]
    assert window.document.path == tmp_path / "s.xlsx"


def test_a_file_that_cannot_be_read_leaves_the_work_open(window, prompts, tmp_path):
    (tmp_path / "bad.xlsx").write_bytes(b"PK\x03\x04 cut short")
    window.files.open(tmp_path / "bad.xlsx")
    assert "bad.xlsx" in prompts.asked[0]
    assert window.document.review.scheme == taung()


def test_a_new_scheme_starts_at_its_first_blank(window):
    window.files.new()
    assert window.scheme_page.form.fields["total_area"].hasFocus()
