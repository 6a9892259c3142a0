"""Workbooks as each release saved them. They are never made again."""

from dataclasses import replace
from pathlib import Path

import pytest

from acp_engine import read_scheme
from acp_engine.model.scheme import BudgetLine, Change, Limit, Phrase
from acp_engine.reading.ownership import lost_by_saving
from tests.schemes import case, crop, field, hazell_with_years, taung

SAMPLES = Path(__file__).parents[1] / "samples"


def with_years_and_what_ifs():
    changes = (
        Change("Glut", "Price (%)", "Celery", "", 40),
        Change("Glut", "Lock at", "Carrot", "", 2),
    )
    return replace(hazell_with_years(), worst_year=55_000, what_ifs=changes)


def farmers_in_their_language():
    phrases = (Phrase("Your land", "Munda wanu"),)
    return replace(case("farmers"), language="Chichewa", phrases=phrases, prepared_by="The office")


def with_free_days():
    weeding = BudgetLine("Kale", "", "Weeding", 10, "day", 15, uses="Labour", paid_through="Labour")
    labour = Limit("Labour", "days", at_most=600, extra_price=20)
    return field(crop("Kale", 500), costs=(weeding,), limits=(labour,))


SCHEMES = {
    "version-1-taung": lambda: taung(farmers=None),
    "version-1-all-rules": lambda: case("all-rules"),
    "version-1-canal-climate": lambda: case("canal-climate"),
    "version-2-acres": lambda: case("acres"),
    "version-2-by-date": lambda: case("by-date"),
    "version-2-demo1": lambda: case("demo1"),
    "version-2-years": with_years_and_what_ifs,
    "version-3-one-budget": lambda: case("one-budget"),
    "version-3-household": lambda: case("household"),
    "version-3-farmers": farmers_in_their_language,
    "version-4-free-days": with_free_days,
}


@pytest.mark.parametrize("path", sorted(SAMPLES.glob("*.xlsx")), ids=lambda path: path.stem)
def test_a_sample_opens_whole(path):
    assert read_scheme(path) == SCHEMES[path.stem]()
    assert lost_by_saving(path) == []
