"""No figure of a file goes missing in silence."""

import csv
import io
import random
import re
import textwrap

import pytest

from acp_engine import InputError, read_scheme, solve
from acp_engine.reading.questions import QuestionsError
from tests.engine.reading.test_officers_files import FILES
from tests.untidy import written

TABLE = "Crop,Yield (t/ha),Price ($/t),Cost ($/ha){}\nMaize,4,200,300{}\nBeans,2,700,400{}\n"
FIGURE = re.compile(r"(?<![A-Za-z\d.])\d+(?:\.\d+)?|[½¼]|\b(?:March|June|October)\b")
OTHER = {"½": "¼", "¼": "½", "March": "January", "June": "August", "October": "August"}
# What an officer might leave lying about on any sheet.
CLUTTER = ["750", "Weeding twice", "Prices are per 70 kg", "Wage: 450", "Sow in June", "Add 12%"]


def doubts_of(tmp_path, content, **answers):
    return [d.text for d in read_scheme(written(tmp_path, content), area=1, answers=answers).doubts]


def outcome(path, rows, answers):
    """The scheme, or None if the officer would be asked or told anything."""
    with path.open("w", newline="", encoding="utf-8") as file:
        csv.writer(file).writerows(rows)
    try:
        scheme = read_scheme(path, area=1, answers=answers)
    except InputError:
        return None
    return None if scheme.doubts else scheme


@pytest.mark.parametrize("name", [name for name, case in FILES.items() if case.is_all_used])
def test_any_changed_or_added_figure_changes_the_scheme_or_is_told_of(tmp_path, name):
    case, dice, path = FILES[name], random.Random(name), tmp_path / "file.csv"
    rows = list(csv.reader(io.StringIO(textwrap.dedent(case.content).strip())))
    first = outcome(path, rows, case.answers)
    assert first
    places = [
        (r, c, found)
        for r, row in enumerate(rows)
        for c, cell in enumerate(row)
        for found in FIGURE.finditer(cell)
    ]
    for down, across, found in dice.sample(places, min(12, len(places))):
        was, copy = rows[down][across], [list(row) for row in rows]
        other = OTHER.get(found[0]) or f"{float(found[0]) * 3 + 1:g}"
        copy[down][across] = was[: found.start()] + other + was[found.end() :]
        assert outcome(path, copy, case.answers) != first, was
    for clutter in dice.sample(CLUTTER, 2):
        copy = [*map(list, rows), [], []]
        copy[dice.randrange(len(copy))] += [""] * dice.randint(6, 9) + [clutter]
        assert outcome(path, copy, case.answers) != first, clutter


@pytest.mark.parametrize("note", CLUTTER)
def test_a_note_under_the_first_column_is_doubted(tmp_path, note):
    table = "Crop,Yield (t/ha),Price ($/t),Cost ($/ha)\nMaize,4,200,300"
    assert outcome(tmp_path / "file.csv", csv.reader([*table.split("\n"), "", note]), {}) is None


def test_a_size_with_a_point_between_thousands_is_read_as_thousands(tmp_path):
    table = "Per fanegada (6.400 m2)\nCrop,Yield (kg),Price ($/kg),Cost ($)\nMaize,900,2,700"
    assert solve(read_scheme(written(tmp_path, table), area=0.64)).profit == pytest.approx(1100)


def test_a_column_that_is_not_used_is_one_doubt(tmp_path):
    (doubt,) = doubts_of(tmp_path, TABLE.format(",Seed (kg/ha)", ",25", ",60"))
    assert doubt.startswith('file.csv, E2: "Seed (kg/ha)" is not used in the plan. It has "25" and')


def test_what_is_surely_of_no_use_raises_none(tmp_path):
    content = """
        Table 3. Budgets for 2024/25,,,,,,
        No.,Crop,Variety,Yield (t/ha),Price ($/t),Cost ($/ha),B:C ratio
        1,Maize,H614,4,200,300,2.67
        2,Beans,KAT B1,2,700,400,3.5
        3,Sorghum,Gadam,3,150,200,2.25
        1 bag = 90 kg. Prices of 14/03/2024.
    """
    assert doubts_of(tmp_path, content) == []


def test_a_figure_that_the_officer_leaves_out_raises_none(tmp_path):
    content = TABLE.format("", "", "") + "\n,,,,,,,750"
    assert '"750" is not used' in doubts_of(tmp_path, content)[0]
    assert doubts_of(tmp_path, content, **{"cell:H5": "Leave out"}) == []


def test_a_sheet_that_is_not_read_is_doubted(tmp_path):
    sheets = {"Budgets": TABLE.format("", "", ""), "Scratch": "Bags,40\nString,15"}
    assert doubts_of(tmp_path, sheets)[0].startswith("Scratch, B1: 2 figures from here on")


def test_a_question_shows_its_values_and_leads_to_every_meaning(tmp_path):
    path = written(tmp_path, TABLE.format(",Zed", ",3", ",5"))
    with pytest.raises(InputError) as caught:
        read_scheme(path, area=10)
    (question,) = caught.value.questions
    assert '"Zed" (which has 3 and 5)' in question.text
    assert (question.choices[0], question.choices[-1]) == ("A cost item", "Something else")
    with pytest.raises(InputError) as caught:
        read_scheme(path, area=10, answers={"is:zed": "Something else"})
    assert "Max area" in caught.value.questions[0].choices
    scheme = read_scheme(
        path, area=10, answers={"is:zed": "Something else", "column:zed": "Max area"}
    )
    assert [crop.max_area for crop in scheme.crops] == [3, 5]


def test_a_file_with_no_prices_says_so_before_any_question(tmp_path):
    content = "Crop,Yield (t/ha),Seed,Fuel\nMaize,4,20,30\nBeans,2,70,40"
    with pytest.raises(InputError, match="gives no prices") as caught:
        read_scheme(written(tmp_path, content), area=10)
    assert not isinstance(caught.value, QuestionsError)


def test_many_faults_with_one_cause_are_one_message(tmp_path):
    rows = "".join(f"Crop {at},4,ask,300\n" for at in range(700))
    with pytest.raises(InputError) as caught:
        read_scheme(written(tmp_path, "Crop,Yield (t/ha),Price ($/t),Cost ($/ha)\n" + rows), area=1)
    assert len(str(caught.value).splitlines()) == 1
    assert "697 more" in str(caught.value)
