import zipfile

import openpyxl
import pytest
from openpyxl.comments import Comment
from openpyxl.formatting.rule import CellIsRule
from openpyxl.styles import Font, PatternFill
from openpyxl.workbook.defined_name import DefinedName
from openpyxl.worksheet.datavalidation import DataValidation

from acp_engine.reading.examples import example
from acp_engine.reading.formats.fingerprint import fingerprint
from acp_engine.reading.ownership import lost_by_saving
from acp_engine.writing.copies import keep_copy
from acp_engine.writing.workbook.input_sheets import write_draft
from tests.libreoffice import converted

YELLOW = PatternFill("solid", fgColor="FFFF00")


@pytest.fixture
def path(tmp_path):
    write_draft(example("village"), tmp_path / "s.xlsx")
    return tmp_path / "s.xlsx"


def setting(cell, name, value):
    return lambda sheet: setattr(sheet[cell], name, value)


@pytest.mark.parametrize(
    ("edit", "lost"),
    [
        (setting("A2", "hyperlink", "notes.docx"), "a hyperlink on Crops"),
        (setting("B3", "fill", YELLOW), "a highlight on Crops"),
        (setting("B1", "fill", YELLOW), "a highlight on Crops"),
        (setting("Z40", "fill", YELLOW), "a highlight on Crops"),
        (setting("B3", "font", Font(color="FF0000")), "a highlight on Crops"),
        (setting("B3", "font", Font(strike=True)), "a highlight on Crops"),
        (lambda s: setattr(s.column_dimensions["Z"], "fill", YELLOW), "a highlight on Crops"),
        (setting("B3", "comment", Comment("Ask", "")), "comments"),
        (
            lambda s: s.add_data_validation(DataValidation("whole", formula1="1", sqref="D2")),
            "a validation rule on Crops",
        ),
        (lambda s: s.protection.enable(), "protection on Crops"),
        (
            lambda s: s.conditional_formatting.add("D2", CellIsRule(">", ["1"], fill=YELLOW)),
            "conditional formatting on Crops",
        ),
        (lambda s: setattr(s.auto_filter, "ref", "A1:C5"), "a filter on Crops"),
        (
            lambda s: setattr(s.row_dimensions[3], "hidden", True),
            "hidden or grouped lines on Crops",
        ),
        (lambda s: s.parent.defined_names.add(DefinedName("x", attr_text="1")), "named ranges"),
        (lambda s: s.parent.create_sheet("Mine"), "the sheet Mine"),
    ],
)
def test_what_the_officer_added_is_named(path, edit, lost):
    book = openpyxl.load_workbook(path)
    edit(book["Crops"])
    book.save(path)
    assert lost_by_saving(path) == [lost]


def test_what_office_adds_unasked_changes_nothing(path):
    before = fingerprint(path)
    with zipfile.ZipFile(path, "a") as package:
        for part in (
            "customXml/item1.xml",
            "customXml/_rels/item1.xml.rels",
            "xl/webextensions/taskpanes.xml",
            "xl/persons/person.xml",
            "docMetadata/LabelInfo.xml",
            "docProps/custom.xml",
            "[trash]/0000.dat",
        ):
            package.writestr(part, "<a/>")
    assert (lost_by_saving(path), fingerprint(path)) == ([], before)


def test_a_scheme_saved_again_by_a_spreadsheet_is_still_ours(path):
    assert lost_by_saving(converted(path, "xlsx")) == []


def test_a_copy_is_made_once_and_never_replaces_another(path):
    first, content = keep_copy(path), path.read_bytes()
    assert keep_copy(path) == first
    path.write_bytes(b"later")
    assert (keep_copy(path).read_bytes(), first.read_bytes()) == (b"later", content)
