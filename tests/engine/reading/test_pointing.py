"""The officer points at a crop's name, its income and its costs."""

import pytest

from acp_engine import InputError, read_scheme
from tests.untidy import ACRES, margins, written

# Costs on the left and sales on the right, which no layout reads.
ACCOUNT = """
    Field book
    Maize
    Zavi,60,,Bulo,700
    Kimo,110,,Wagi,100
    Dabu,45,,,
    Joku,215,,Mivo,800
"""
PER_HA = {"budget-unit": "per ha"}


def pointed(tmp_path, answers, content=ACCOUNT):
    return read_scheme(written(tmp_path, content), area=1, answers=answers)


@pytest.mark.parametrize("cells", ["E6,B6", "E3:E4,B3:B5", "E6,B3:B6"])
def test_a_total_is_opened_into_its_lines_and_none_counts_twice(tmp_path, cells):
    scheme = pointed(tmp_path, {"budget:A2": cells} | PER_HA)
    assert margins(scheme) == {"Maize": 585}
    assert {"Zavi", "Kimo", "Dabu"} <= {line.item for line in scheme.costs}


def test_the_area_is_asked_for_if_the_file_names_none(tmp_path):
    with pytest.raises(InputError) as raised:
        pointed(tmp_path, {"budget:A2": "E6,B6"})
    assert raised.value.questions[0].id == "budget-unit"
    scheme = pointed(tmp_path, {"budget:A2": "E6,B6", "budget-unit": "per acre"})
    assert margins(scheme) == {"Maize": pytest.approx(585 * ACRES, abs=0.01)}


def test_a_sheet_is_named_where_there_are_several(tmp_path):
    sheets = {"Notes": "Visited in May", "North": ACCOUNT}
    assert margins(pointed(tmp_path, {"budget:north:A2": "E6,B6"} | PER_HA, sheets)) == {
        "Maize": 585
    }


def test_only_the_crops_that_are_pointed_at_are_read(tmp_path):
    content = "Crop,Income ($/ha),Cost ($/ha)\nMaize,800,300\nBeans,1400,410"
    assert margins(pointed(tmp_path, {"budget:A3": "B3,C3"} | PER_HA, content)) == {"Beans": 990}


@pytest.mark.parametrize(
    ("answer", "message"),
    [
        ({"budget:C2": "E6,B6"}, "C2 is empty"),
        ({"budget:A2": "D6,B6"}, "D6 has no figure"),
        ({"budget:A2": "E6"}, "as in budget:A3=D9,D7"),
        ({"budget:south:A2": "E6,B6"}, "one of the file's sheets"),
    ],
)
def test_cells_that_will_not_do_are_named(tmp_path, answer, message):
    with pytest.raises(InputError, match=message):
        pointed(tmp_path, answer | PER_HA)


def test_a_line_has_the_label_on_its_own_side(tmp_path):
    content = ACCOUNT.replace("Wagi,100", "Straw,100")
    scheme = pointed(tmp_path, {"budget:A2": "E6,B6"} | PER_HA, content)
    assert sorted(line.item for line in scheme.costs) == ["Dabu", "Kimo", "Straw", "Zavi"]


def test_a_header_of_one_letter_is_not_the_column_of_that_letter(tmp_path):
    content = "d,c,pr,yld\nMaize,300,200,4"
    answers = {"column:d": "Crop", "column:c": "Total variable cost", "column:pr": "Price"}
    answers |= {"column:yld": "Yield", "area": "ha"}
    assert margins(pointed(tmp_path, answers, content)) == {"Maize": 500}
