import os
import subprocess
import sys
from dataclasses import replace

import openpyxl
import pytest

import acp_engine
from acp_engine.model.scheme import Change
from tests.schemes import TAUNG_PROFIT, crop, field, hazell_with_years, saved, taung, with_crop
from tests.untidy import written


@pytest.fixture
def example(acp, tmp_path):
    path = tmp_path / "Taung é.xlsx"
    made = acp("example", path)
    assert (made.status, made.out) == (0, "")
    assert "Illustrative" in made.err
    return path


def test_json(acp, example):
    done = acp("solve", example, "--json")
    result = done.json
    assert (done.status, done.err) == (0, "")
    assert [result[key] for key in ("status", "method", "gap", "evaluations")] == [
        "optimal",
        "exact",
        0,
        0,
    ]
    assert result["profit"] == pytest.approx(TAUNG_PROFIT)
    assert result["water_m3"] == pytest.approx(14_729_750)
    assert result["variable_cost"] == pytest.approx(142_748_456, abs=1)
    assert (
        result["crops"][9].items()
        >= {
            "crop": "Cabbage",
            "plot_type": "Double-crop",
            "season": "Winter",
            "area_ha": 1707.5,
        }.items()
    )
    assert result["plot_types"][0] == {"plot_type": "Single-crop", "area_ha": 10}
    assert [(each["limit"], round(each["used"])) for each in result["limits"]] == [
        ("Land", 1750),
        ("Water", 14_729_750),
    ]
    assert result["limits"][1]["worth_of_one_more"] == pytest.approx(18.489, abs=5e-4)
    assert "shortfalls" not in result


def test_a_table_for_people(acp, example):
    out = acp("solve", example).out
    assert "Gross profit: ZAR 285,908,440" in out
    assert "Cabbage 1,707.50 85,375.0" in " ".join(out.split())


def test_no_plan(acp, example, tmp_path):
    done = acp("solve", example, "--quota", 200, "--json", "--out", tmp_path / "p.xlsx")
    assert (done.status, done.json["status"]) == (1, "infeasible")
    assert done.json["shortfalls"] == [{"limit": "Water", "short_by": pytest.approx(165_312.5)}]
    assert not (tmp_path / "p.xlsx").exists()
    assert "No plan is possible" in acp("solve", example, "--quota", 200).out


def test_overrides(acp, example):
    assert acp("solve", example, "--quota", "none", "--json").json["profit"] == pytest.approx(
        329_086_277.67
    )
    free = acp("solve", example, "--water-price", 0, "--json").json["profit"]
    assert free == pytest.approx(TAUNG_PROFIT + 14_729_750 * 0.0877)
    land = acp("solve", example, "--area", "500.125", "--json").json["limits"][0]
    assert land["used"] == pytest.approx(500.125)


@pytest.mark.parametrize(
    "options",
    [
        ["--area", "-5"],
        ["--quota", "nan"],
        ["--area", ""],
        ["--method", "ts", "--evaluations", "0"],
        ["--out", "plan.doc"],
    ],
)
def test_bad_options(acp, example, options):
    done = acp("solve", example, *options)
    assert (done.status, done.out) == (2, "")
    assert done.err


def test_all_faults_at_once_each_with_its_cell(acp, example):
    workbook = openpyxl.load_workbook(example)
    workbook["Scheme"]["B4"] = "big"
    for cell, value in {"H5": "ask co-op", "C9": "Wintr", "I3": "=G3*H3", "G2": None}.items():
        workbook["Crops"][cell] = value
    workbook.save(example)
    done = acp("solve", example, "--json")
    assert (done.status, done.out) == (2, "")
    places = [line.split(":")[0] for line in done.err.splitlines()]
    assert places == ["Scheme, B4", "Crops, G2", "Crops, I3", "Crops, H5", "Crops, C9"]


def test_the_input_is_never_overwritten(acp, example):
    before = example.read_bytes()
    assert acp("solve", example, "--out", example).status == 2
    assert example.read_bytes() == before


def test_a_seed_gives_the_same_output(acp, example):
    first, second = (acp("solve", example, "--method", "ts", "--seed", 3, "--json") for _ in "12")
    assert first.out == second.out


def test_no_qt_no_numba_and_a_narrow_code_page(tmp_path):
    path = saved(with_crop(taung(), 0, name="苜蓿"), tmp_path / "t.xlsx")
    script = (
        "import sys; from acp_engine.cli import main; status = main(sys.argv[1:]);"
        "sys.exit(status or any(m in sys.modules for m in ('PySide6', 'numba')))"
    )
    command = [sys.executable, "-c", script, "solve", path, "--out", tmp_path / "p.xlsx"]
    done = subprocess.run(
        command, env={**os.environ, "PYTHONIOENCODING": "ascii"}, capture_output=True
    )
    assert done.returncode == 0, done.stderr


def test_the_public_names():
    assert set(acp_engine.__all__) == {
        *("read_scheme", "solve", "write_plan", "Scheme", "Plan"),
        *("InputError", "NoPlanError", "SolverError"),
    }


DISTRICTS = """
    Crop,District,Yield (t/ha),Price (per t),Cost (per ha),Misc
    Teff,Hill,2,600,400,10
    Teff,Lake,3,600,450,10
"""


def test_questions_come_first_and_an_answer_may_raise_the_next(acp, tmp_path):
    command = ["solve", written(tmp_path, DISTRICTS), "--area", 10, "--json"]
    asked = acp(*command)
    (question,) = asked.json["questions"]
    assert (asked.status, asked.json["status"]) == (2, "questions")
    assert (question["id"], question["choices"][:3]) == ("district", ["Hill", "Lake", "Mean"])
    assert asked.err.startswith(question["text"])
    wrong = acp(*command, "--answer", "district=Coast")
    assert (wrong.json, '"Coast" is not an answer' in wrong.err) == (asked.json, True)
    command += ["--answer", "district=lake"]
    assert [each["id"] for each in acp(*command).json["questions"]] == ["is:misc"]
    done = acp(*command, "--answer", "is:misc=A cost item", "--answer", "distrct=Hill")
    assert done.json["profit"] == pytest.approx(10 * 1340)
    assert 'Nothing asks for the answer "distrct"' in done.err
    assert acp(*command, "--answer", "Hill").status == 2


def test_another_file_is_brought_in_and_never_overwritten(acp, example, tmp_path):
    prices = written(tmp_path, {"Prices": "Crop,Price (per kg)\nCabbages,0"})
    command = ["solve", example, "--with", prices, "--json"]
    assert acp(*command).json["questions"][0]["id"] == "2.pair:cabbages"
    done = acp(*command, "--answer", "2.pair:cabbages=Cabbage")
    assert done.json["crops"][9]["area_ha"] == 10
    assert "Cabbage, Winter, Price (per t)" in done.err
    assert "would replace" in acp(*command, "--out", prices).err


def test_area_and_quota_are_in_hectares_whatever_the_schemes_unit(acp, tmp_path):
    text = (
        "Crop,Net irrigation (mm),Yield (t/acre),Price (per t),Cost (per acre)\nTeff,100,2,600,400"
    )
    options = ["--area", 10, "--quota", 500, "--water-price", 0, "--json"]
    result = acp("solve", written(tmp_path, text), *options).json
    assert (result["crops"][0]["area_ha"], result["water_m3"]) == pytest.approx((5, 5000))


@pytest.mark.parametrize(
    ("floor", "profit", "worst"),
    [("55000", 71_003.16, 55_000), ("Safest", 65_316.35, 60_455.90), ("0", 77_996.08, 37_558.82)],
)
def test_the_floor_is_overridden(acp, tmp_path, floor, profit, worst):
    path = saved(replace(hazell_with_years(), worst_year=70_000), tmp_path / "s.xlsx")
    result = acp("solve", path, "--worst-year", floor, "--json").json
    lowest = min(year["profit"] for year in result["years"])
    assert (result["profit"], lowest) == pytest.approx((profit, worst), abs=0.01)


def test_a_floor_needs_years(acp, example):
    done = acp("solve", example, "--worst-year", "safest")
    assert (done.status, "Add a Years sheet" in done.err) == (2, True)


def test_a_kept_what_if_is_solved_by_name(acp, tmp_path):
    half = (Change("Dry", "Water (%)", "", "", 50),)
    scheme = field(crop("Maize", 100, water=5000), water_quota=5000, what_ifs=half)
    path = saved(scheme, tmp_path / "s.xlsx")
    whole, dry = (acp("solve", path, "--json", *more).json for more in ((), ("--what-if", "dry")))
    assert dry["profit"] == pytest.approx(whole["profit"] / 2)
    (what_if,) = whole["what_ifs"]
    assert what_if.pop("rescue")["profit"] == pytest.approx(5000)
    assert what_if == {
        "name": "Dry",
        "status": "optimal",
        "profit": dry["profit"],
        "if_planted": None,
    }
    unknown = acp("solve", path, "--what-if", "Wet")
    assert (unknown.status, "Dry" in unknown.err) == (2, True)


def test_a_template_in_acres(acp, tmp_path):
    assert acp("template", "--area-unit", "acre", tmp_path / "t.xlsx").status == 0
    headers = [cell.value for cell in openpyxl.load_workbook(tmp_path / "t.xlsx")["Crops"][1]]
    assert "Min area (acre)" in headers
