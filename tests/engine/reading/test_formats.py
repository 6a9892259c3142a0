"""Every kind of file, and the clear refusal of those that cannot be read."""

import random
import re
import zipfile

import pytest

from acp_engine import InputError, read_scheme
from acp_engine.reading.formats.any_format import open_book
from tests.engine.reading.test_layouts import assert_taung, refusal
from tests.libreoffice import converted
from tests.untidy import BARE, CROP, MOST, changed, table, text_file, whole, workbook


def repacked(path, change):
    with zipfile.ZipFile(path) as package:
        parts = {name: package.read(name) for name in package.namelist()}
    with zipfile.ZipFile(path, "w", zipfile.ZIP_DEFLATED) as package:
        for name, content in parts.items():
            package.writestr(name, change(name, content))
    return path


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "cp1252"])
@pytest.mark.parametrize("delimiter", [",", ";", "\t"])
def test_text_files(tmp_path, encoding, delimiter):
    rows = [["Budgets, 2026"], *table()]
    if delimiter != ",":
        rows = [[str(cell).replace(".", ",") for cell in row] for row in rows]
    assert_taung(text_file(tmp_path, rows, delimiter, encoding), **BARE)
    rows[2][CROP] = "Luzerne séchée"
    path = text_file(tmp_path, rows, delimiter, encoding, "wrongly named.xls")
    assert read_scheme(path, **BARE).crops[0].name == "Luzerne séchée"


def test_a_line_whose_fields_have_slipped_is_refused(tmp_path):
    path = text_file(tmp_path, changed(table(), MOST, by=lambda _: None))
    path.write_bytes(path.read_bytes().replace(b"4332.0", b"4,332"))
    assert "may have slipped" in refusal(path, **BARE)


def test_text_that_is_cut_short_is_refused(tmp_path):
    path = text_file(tmp_path, table())
    path.write_bytes(path.read_bytes()[:-15])
    assert "ends in the middle" in refusal(path, **BARE)


@pytest.mark.parametrize("extension", ["xls", "ods"])
def test_other_workbooks_with_a_formula_a_merge_and_an_error(tmp_path, extension):
    def edit(book):
        book["Crops"]["I3"] = "=G3*H3*0.33"
        book["Crops"].merge_cells("C3:C7")
        book["Crops"]["F2"].number_format = "0%"
        book["Crops"]["IV60000"] = "stray"

    assert_taung(converted(whole(tmp_path, edit=edit), extension))
    rows = table()
    rows[2][MOST] = "=1/0"
    assert "Crops, K3" in refusal(converted(whole(tmp_path, rows), extension))


@pytest.mark.parametrize(
    ("old", "new"),
    [
        (
            rb"http://schemas.openxmlformats.org/spreadsheetml/2006/main",
            rb"http://purl.oclc.org/ooxml/spreadsheetml/main",
        ),
        (rb'<dimension ref="[^"]*"', rb'<dimension ref="A1"'),
        (rb"<fill>.*?</fill>", rb"<fill/>"),
        (rb"</styleSheet>", rb""),
    ],
)
def test_odd_but_readable_xlsx(tmp_path, old, new):
    assert_taung(repacked(whole(tmp_path), lambda _, content: re.sub(old, new, content)))


@pytest.mark.parametrize("cell", ["XFD1048576", "H1048576", "XFD1"])
def test_a_stray_cell_far_away(tmp_path, cell):
    assert_taung(whole(tmp_path, edit=lambda book: book["Crops"].__setitem__(cell, 5)))


@pytest.mark.parametrize(
    ("content", "said"),
    [
        (b"", "empty"),
        (b"PK\x03\x04 and no more", "damaged or cut short"),
        (b"%PDF-1.7 a,b", "not a spreadsheet"),
        (b"\x89PNG\r\n\x1a\n\x00\x00\x00\rIHDR", "not a spreadsheet"),
        (b"<html><table></table></html>", "not a spreadsheet"),
        (b"\xd0\xcf\x11\xe0" + "EncryptedPackage".encode("utf-16-le"), "password"),
        (b"\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1" + bytes(600), "damaged"),
        (b"Dear farmers,\nthe meeting is on Monday.", "No crop table"),
    ],
)
def test_refusals(tmp_path, content, said):
    (tmp_path / "x.xlsx").write_bytes(content)
    assert re.match(f"x.xlsx was not opened.*{said}", refusal(tmp_path / "x.xlsx"))


def test_a_missing_file_and_a_folder(tmp_path):
    assert "no such file" in refusal(tmp_path / "x.xlsx")
    assert "folder" in refusal(tmp_path)


def test_size_limits(tmp_path):
    with (tmp_path / "big.csv").open("wb") as file:
        file.truncate(51 * 2**20)
    assert "50 MB" in refusal(tmp_path / "big.csv")
    with zipfile.ZipFile(
        tmp_path / "b.xlsx", "w", zipfile.ZIP_DEFLATED, compresslevel=1
    ) as package:
        package.writestr("xl/worksheets/sheet1.xml", bytes(201 * 2**20))
    assert "200 MB" in refusal(tmp_path / "b.xlsx")


def test_five_thousand_rows_are_the_most(tmp_path):
    header, row = table()[:2]
    rows = [header, *([f"Crop {number}", *row[1:]] for number in range(5001))]
    assert "5,000 rows" in refusal(text_file(tmp_path, rows), **BARE)
    assert len(read_scheme(text_file(tmp_path, rows[:-1]), **BARE).crops) == 5000


def test_a_sheet_past_the_limit_is_refused_from_its_first_rows(tmp_path):
    path = tmp_path / "long.csv"
    lines = "Crop,Yield (t/ha),Price (per t),Cost (per ha)\nMaize,4,200,300\n"
    path.write_text(lines + "".join(f"C{at}x,4,200,300\n" for at in range(199_999)))
    assert len(open_book(path).sheets[0].rows) < 1000
    assert "200,000 rows" in refusal(path, area=1)
    path.write_text(lines + ",,,\n" * 200_001)
    assert len(read_scheme(path, area=1).crops) == 1


def test_a_later_format_version(tmp_path):
    path = workbook(tmp_path, {"Scheme": [["Format version", 5]], "Unheard of": [[1]]})
    assert "format version 5" in refusal(path)


def test_mangled_files_end_in_a_message_and_never_a_crash(tmp_path):
    dice, refused = random.Random(1), 0

    def mangled(_name, content):
        pieces = re.split(rb'([,"\n<>])', content)
        for _ in range(dice.randint(0, 2)):
            pieces[dice.randrange(len(pieces))] = dice.choice([*pieces[:80], b"", b"1e999", b"-1"])
        return b"".join(pieces)

    for _ in range(60):
        text = text_file(tmp_path, table())
        text.write_bytes(mangled("", text.read_bytes()))
        for path in (text, repacked(whole(tmp_path), mangled)):
            try:
                read_scheme(path, area=1750, water_price=0)
            except InputError:
                refused += 1
    assert refused > 20
