"""Each crop's margin is compared with the one that its file states."""

import pytest

from acp_engine import read_scheme
from acp_engine.reading.reader import budgets, tables
from tests.untidy import ACRES, written

TOP = "Crop,Yield (t/acre),Price ($/t),Cost ($/acre)"


def checks_in(acp, path, *options):
    return acp("solve", path, "--area", 1, "--json", *options).json["checks"]


def test_a_crop_matches_differs_or_is_not_checked(acp, tmp_path):
    rows = "Maize,4,200,300,500\nBeans,2,700,400,900\nTeff,1,600,100,"
    path = written(tmp_path, f"{TOP},Gross margin ($/acre)\n{rows}")
    maize, beans, teff = checks_in(acp, path)
    assert maize == {
        "crop": "Maize",
        "season": "All year",
        "plot_type": "Single-crop",
        "margin": pytest.approx(500 * ACRES),
        "stated": pytest.approx(500 * ACRES),
        "where": "file.csv, E2",
    }
    assert (beans["margin"], beans["stated"]) == pytest.approx((1000 * ACRES, 900 * ACRES))
    assert (teff["stated"], teff["where"]) == (None, None)
    (doubt,) = read_scheme(path, area=1).doubts
    assert doubt.text.startswith("Beans: file.csv, E3 gives 900 as")
    assert "give 1,000" in doubt.text


def test_a_difference_that_is_accepted_is_no_doubt(tmp_path):
    path = written(tmp_path, f"{TOP},Gross margin ($/acre)\nBeans,2,700,400,900")
    assert not read_scheme(path, area=1, answers={"differs:beans": "Accept"}).doubts


def test_a_saved_scheme_has_no_checks(acp, tmp_path):
    acp("example", tmp_path / "taung.xlsx")
    assert acp("solve", tmp_path / "taung.xlsx", "--json").json["checks"] == []


def test_a_scheme_with_no_plan_still_has_its_checks(acp, tmp_path):
    path = written(tmp_path, f"{TOP},Min area (acre)\nMaize,4,200,300,50")
    assert [each["crop"] for each in checks_in(acp, path)] == ["Maize"]


def test_the_audit_tells_of_a_column_that_the_reader_drops(tmp_path, monkeypatch):
    path = written(tmp_path, f"{TOP},Max area (acre)\nMaize,4,200,300,7")
    assert not read_scheme(path, area=1).doubts
    read_role = tables.read_role

    def forgetful(role, row):
        return None if role.column.key == "max_area" else read_role(role, row)

    monkeypatch.setattr(tables, "read_role", forgetful)
    (doubt,) = read_scheme(path, area=1).doubts
    assert '"Max area (acre)" is not used' in doubt.text


def test_the_audit_tells_of_a_budget_line_that_the_reader_drops(tmp_path, monkeypatch):
    content = "Crop,Yield (t/ha),Price ($/t),Seed ($/ha),Fuel ($/ha)\nMaize,4,200,30,45"
    line_of = budgets._line_of
    monkeypatch.setattr(
        budgets, "_line_of", lambda crop, role: {} if role.item == "Fuel" else line_of(crop, role)
    )
    (doubt,) = read_scheme(written(tmp_path, content), area=1).doubts
    assert '"Fuel ($/ha)" is not used' in doubt.text


def test_a_difference_as_large_as_one_line_names_that_line(tmp_path):
    content = """
        Crop,Yield (t/ha),Price ($/t),Seed ($/ha),Fuel ($/ha),Total cost ($/ha),Gross margin ($/ha)
        Maize,4,200,30,45,75,725
        Teff,1,600,20,35,55,545
        Beans,2,700,80,65,145,1320
    """
    (doubt,) = read_scheme(written(tmp_path, content), area=1).doubts
    assert doubt.text.endswith("They differ by just as much as Fuel in E4.")
