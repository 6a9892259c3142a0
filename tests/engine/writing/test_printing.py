"""LibreOffice prints the workbooks, and nothing on them may be cut."""

import re
import unicodedata
from datetime import date
from itertools import pairwise
from zipfile import ZipFile

import openpyxl
import pytest
from pypdf import PdfReader

from acp_engine.notation.number_format import figure
from acp_engine.writing.workbook.template import write_template
from tests.libreoffice import all_converted, runs_on

PRINTED = ["under a what-if", "everything in acres", "long names", "sixty-crops", "template"]
PRINTED += ["by date in bighas", "twelve what ifs"]


def letters(text):
    """Only those that every font has, and no spaces, since where a line breaks is the font's."""
    return re.sub(r"[^!-~]", "", unicodedata.normalize("NFKC", text))


def shown(cell):
    if isinstance(cell.value, str):
        return cell.value
    is_fixed = cell.number_format.startswith("#")
    # A figure that ends in a half may be rounded either way, so its last digit is left out.
    return (
        figure(cell.value, len(re.sub(r"^[^.]*|[^0]", "", cell.number_format)))[:-1]
        if is_fixed
        else ""
    )


@pytest.fixture(scope="module")
def printed(workbooks, tmp_path_factory):
    write_template(template := tmp_path_factory.mktemp("blank") / "template.xlsx")
    paths = [with_every_sheet(workbooks.get(name, template), template.parent) for name in PRINTED]
    paths.append(workbooks["household"])
    pairs = zip(paths, all_converted(paths, "pdf"), strict=True)
    return dict(zip([*PRINTED, "as saved"], pairs, strict=True))


def with_every_sheet(path, folder):
    """A copy with its print areas cleared."""
    with ZipFile(path) as source, ZipFile(copy := folder / f"whole {path.name}", "w") as target:
        for name in source.namelist():
            areas = rb'<definedName name="_xlnm.Print_Area".*?</definedName>'
            target.writestr(name, re.sub(areas, b"", source.read(name)))
    return copy


def test_only_what_a_district_officer_signs_is_printed(printed):
    summary, *others = (
        " ".join(p.extract_text().split()) for p in PdfReader(printed["as saved"][1]).pages
    )
    for said in (
        f"{date.today():%B %Y}",
        "Farmers 20",
        "Gross income (KES) 5,763,150 Food bought, over its value (KES) 12,000",
        "Approved by",
    ):
        assert said in summary
    assert [re.search(r"(Allocation|Shopping list) Page", page)[1] for page in others] == [
        "Allocation",
        "Shopping list",
    ]


@pytest.mark.parametrize("name", PRINTED)
def test_every_cell_is_printed_whole(printed, name):
    path, pdf = printed[name]
    pages = [letters(page.extract_text()) for page in PdfReader(pdf).pages]
    assert not [page for page in pages if "##" in page]
    for sheet in openpyxl.load_workbook(path, data_only=True):
        own = "".join(page for page in pages if letters(f"{sheet.title} Page") in page)
        assert bool(own) == (sheet.sheet_state == "visible")
        # Hidden columns come last.
        hidden = [each.min - 1 for each in sheet.column_dimensions.values() if each.hidden]
        rows = sheet.iter_rows(max_col=min(hidden, default=None)) if own else ()
        cells = [cell for row in rows for cell in row if cell.value is not None]
        assert not [(sheet.title, c.coordinate) for c in cells if letters(shown(c)) not in own]


@pytest.mark.parametrize("name", PRINTED)
def test_no_text_runs_off_the_page_and_no_figure_into_the_next(printed, name):
    """A PDF keeps the text that is beyond its edge, so finding it there is not enough."""
    for page in PdfReader(printed[name][1]).pages:
        runs = runs_on(page)
        assert max(run.right for run in runs) < page.mediabox.width - 40
        for one, other in pairwise(runs):
            if one.y == other.y and other.left > one.left + 1:
                assert other.left > one.right - 0.5
