"""A recipe is frozen, says what each field is, and is all that the reader and the audit need."""

from dataclasses import FrozenInstanceError, replace

import pytest

from acp_engine.draft.columns.tables import CROPS
from acp_engine.reading.audit.fates import strays_in
from acp_engine.reading.reader.tables import read
from acp_engine.reading.recipe import Fate
from acp_engine.reading.scheme_file import read_file
from tests.untidy import written

TABLE = """
    Crop,Yield (t/ha),Price ($/t),Seed ($/acre),Depreciation ($/ha),Revenue ($/ha),Tags
    Maize,4,200,10,35,800,7
"""


@pytest.fixture
def recipe(tmp_path):
    return read_file(
        written(tmp_path, TABLE), {"is:tags": "Leave out", "costs": "Yes"}
    ).survey.recipe


def test_it_gives_each_field_a_role_a_unit_and_a_reason(recipe):
    (table,) = recipe.tables
    fates = [Fate.CELL] * 3 + [Fate.LINE, Fate.LEFT_OUT, Fate.CHECK, Fate.LEFT_OUT]
    assert [role.fate for role in table.roles] == fates
    seed, overhead = table.roles[3:5]
    assert seed.unit == "$ per acre"
    assert "overhead" in overhead.reason
    with pytest.raises(FrozenInstanceError):
        seed.unit = "per ha"


def test_the_reader_gives_the_same_each_time(recipe):
    for _ in range(2):
        (maize,) = read(recipe)[CROPS]
        assert maize.cells == {"name": "Maize", "crop_yield": 4, "price": 200}
        (seed,) = maize.budget
        assert seed.cells == {"item": "Seed", "unit_price": pytest.approx(10 / 0.40468564224)}


def test_the_audit_finds_any_field_that_a_recipe_forgets(recipe):
    (table,) = recipe.tables
    assert not list(strays_in(recipe, (), ()))
    for forgotten in table.roles[1:]:
        roles = tuple(role for role in table.roles if role is not forgotten)
        strays = strays_in(replace(recipe, tables=(replace(table, roles=roles),)), (), ())
        assert [stray.cell.key[1:] for stray in strays] == [(1, forgotten.at.column)]
