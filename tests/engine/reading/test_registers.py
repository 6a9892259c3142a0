"""Registers of farmers, as they are typed and as KoboToolbox and ODK export them."""

import pytest

from acp_engine.draft.columns.farmer_tables import FARMERS
from acp_engine.reading.holds import holds_of
from acp_engine.reading.scheme_file import read_file
from tests.untidy import ACRES, written

SCHEME = {
    "Scheme": "Area unit,acre",
    "Crops": "Crop,Irrigated fraction,Yield (t/acre),Price (per t),Other costs\nMaize,0,2,300,100",
}
TWO = {"Farmer A": 2, "Farmer B": 3}


def updated(tmp_path, content, answers):
    answers = {f"2.{id_}": answer for id_, answer in answers.items()}
    return read_file(written(tmp_path, SCHEME, "base"), answers, more=[written(tmp_path, content)])


def acres(tmp_path, content, answers):
    """Each farmer's land, if the register leaves nothing open and nothing in doubt."""
    reading = updated(tmp_path, content, answers)
    assert not reading.scheme().doubts
    return {row["name"]: pytest.approx(row["area"]) for row in reading.draft.rows(FARMERS)}


@pytest.mark.parametrize(
    ("content", "expected"),
    [
        (
            """
            start,id/enumerator_name,id/farmer_name,hh/size,land/size_acres,land/goats,gps,_id
            2026-02-03T09:10:00,Clerk A,Farmer A,5,2,4,-1.2 36.8 1700 5,4101
            2026-02-03T09:40:00,Clerk A,Farmer B,7,3,0,-1.3 36.9 1650 5,4102
            """,
            TWO,
        ),
        (
            """
            SubmissionDate,who-first_name,who-last_name,farm-area_acres,KEY,SubmitterID,Edits
            2026-02-03T06:21:00.000Z,Farmer,A,2,uuid:1,12,0
            2026-02-03T06:22:00.000Z,Farmer,B,3,uuid:2,12,1
            """,
            TWO,
        ),
        ("What is your name?,How big is your farm in acres?,_id\nFarmer A,2,7\nFarmer B,3,8", TWO),
        ("N°;Nom;Prénom;Superficie (acres)\n1;A;Farmer;2\n2;B;Farmer;3\n;Total;;5", TWO),
        (
            "Name,Land size,Land unit\nFarmer A,2,acre\nFarmer B,1,hectares\n"
            "Farmer C,5000,square_meters",
            {"Farmer A": 2, "Farmer B": ACRES, "Farmer C": ACRES / 2},
        ),
        ("Farmer,Plot,Acres\nFarmer A,1,1.5\nFarmer B,1,3\nFarmer A,2,0.5", TWO),
        (
            {
                "Survey": "Farmer name,Village,_index\nFarmer A,Hill,1\nFarmer B,Hill,2",
                "plots": "Plot size (acres),_index,_parent_index\n1.5,1,1\n0.5,2,1\n3,3,2",
                "members": "Member name,Age,_index,_parent_index\nChild A,4,1,1",
            },
            TWO,
        ),
        (
            "Farmer ID,Name,Acres\nF1,Farmer A,2\nF2,Farmer A,3",
            {"Farmer A": 2, "Farmer A (2)": 3},
        ),
    ],
)
def test_a_register_that_needs_no_question(tmp_path, content, expected):
    assert acres(tmp_path, content, {}) == expected


REVIEWED = "Name,Acres,ReviewState\nFarmer A,2,approved\nFarmer B,3,\nFarmer C,30,rejected"
TWICE = "Name,Acres\nFarmer A,1\nFarmer A,2\nFarmer B,3"


@pytest.mark.parametrize(
    ("content", "answers", "expected"),
    [
        (REVIEWED, {"rejected:rejected": "Leave out"}, TWO),
        (REVIEWED, {"rejected:rejected": "Use them"}, TWO | {"Farmer C": 30}),
        (TWICE, {"again": "Entered again: keep the last"}, TWO),
        (TWICE, {"again": "Plots of one farmer: add them up"}, {"Farmer A": 3, "Farmer B": 3}),
        (
            "Name,Acres\nFarmer A,2\nFarmer B,3\nFarmer C,999\nFarmer D,-99",
            {"code:farmers.acres": "Not known", "no-land": "Leave out"},
            TWO,
        ),
        (
            "Name,Owned (acres),Rented (acres)\nFarmer A,1,1\nFarmer B,3,",
            {"which:farmers.owned-acres": "Their sum"},
            TWO,
        ),
        ("Name,Area,Unit\nFarmer A,2,acres\nFarmer B,3,", {"area-unit:blank": "acres"}, TWO),
        (
            "q1,q2,q3,_id\nFarmer A,34,2,1\nFarmer B,51,3,2",
            {"needs:farmer": "q1", "needs:area": "q3"},
            TWO,
        ),
    ],
)
def test_a_register_that_is_asked_about(tmp_path, content, answers, expected):
    given = {}
    for id_, answer in answers.items():
        assert updated(tmp_path, content, given).questions()[0].id == f"2.{id_}"
        given[id_] = answer
    assert acres(tmp_path, content, given) == expected


def test_any_table_can_be_named_by_hand(tmp_path):
    content = "Aa,Bb,Cc\nHill,Farmer A,1\nLake,Farmer B,2"
    answers = {"holds": "Farmers", "column:b": "Farmer", "column:c": "Area", "unit:c": "ha"}
    assert acres(tmp_path, content, answers) == {"Farmer A": ACRES, "Farmer B": 2 * ACRES}


def test_every_column_can_be_named_while_the_needed_ones_are_not(tmp_path):
    reading = updated(tmp_path, "Aa,Bb,Cc\nx1,Farmer A,1", {"holds": "Farmers"})
    recipe = reading.surveys[1].recipe
    (table,) = recipe.tables
    assert (holds_of(recipe), reading.questions()[0].id) == ("Farmers", "2.needs:farmer")
    assert [role.id for role in table.roles] == ["farmers.aa", "farmers.bb", "farmers.cc"]
    assert all("Area" in role.senses and "Price" not in role.senses for role in table.roles)


def test_a_group_named_plots_gives_its_areas(tmp_path):
    content = {
        "Survey": "farmer_name,number_of_plots,_index\nFarmer A,2,1\nFarmer B,1,2",
        "plots": "plots/area_acres,_index,_parent_index\n1.5,1,1\n0.5,2,1\n3,3,2",
    }
    assert acres(tmp_path, content, {}) == TWO


@pytest.mark.parametrize("header", ["enum/name", "visit/name"])
def test_first_and_last_names_go_before_a_name_in_another_group(tmp_path, header):
    content = f"{header},hh/first_name,hh/surname,hh/land_acres\nClerk,Farmer,A,2\nClerk,Farmer,B,3"
    assert acres(tmp_path, content, {}) == TWO
