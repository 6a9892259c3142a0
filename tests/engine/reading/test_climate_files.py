"""CLIMWAT's files, tables with no month names, and dates that Excel stored with no day."""

import datetime

import pytest

from acp_engine import InputError
from acp_engine.notation.dates import MONTHS
from acp_engine.reading.scheme_file import read_file
from tests.schemes import case, saved
from tests.untidy import answered, workbook, written

PEN = '"Location 3","LAKE, EAST",1200,17.83,"S.L.",31.02," 01"\r\n' + "".join(
    f"      28.0      15.0      60.0     172.8      8.00     20.00 {4 + at / 10:9.2f}\r\n"
    for at in range(12)
)
CLI = '"LAKE, EAST",""," 4",0,0,0,0,0,0,0\r\n' + "".join(
    f"{4 + at / 10:10.2f}\t{10 * at:10.2f}\t{8 * at:10.2f}\r\n" for at in range(12)
)
RAIN = [10 * at for at in range(12)]


@pytest.fixture
def canal(tmp_path):
    return saved(case("canal-climate"), tmp_path / "canal.xlsx")


def put(folder, name, text):
    (folder / name).write_bytes(text.encode())
    return folder / name


@pytest.mark.parametrize("given", [["lake.pen"], ["LAKE.CLI"], ["lake.pen", "LAKE.CLI"]])
def test_either_file_brings_its_twin(tmp_path, canal, given):
    put(tmp_path, "lake.pen", PEN), put(tmp_path, "LAKE.CLI", CLI)
    reading = read_file(canal, more=[tmp_path / name for name in given])
    scheme = reading.scheme()
    assert (scheme.latitude, scheme.altitude) == (-17.83, 1200)
    assert [month.rainfall for month in scheme.climate] == RAIN
    may = scheme.climate[4]
    assert (may.et0, may.min_temperature, may.max_temperature) == (4.4, 15, 28)
    assert (may.humidity, may.wind, may.sunshine) == (60, 2, 8)
    assert may.water_available == case("canal-climate").climate[4].water_available
    assert any("is read too" in notice for notice in reading.notices)


@pytest.mark.parametrize("twin", [None, "junk", CLI.replace("4.40", "6.40")])
def test_with_no_rain_of_its_own_the_old_rain_stays_and_that_is_said(tmp_path, canal, twin):
    if twin:
        put(tmp_path, "lake.cli", twin)
    reading = read_file(canal, more=[put(tmp_path, "lake.pen", PEN)])
    old = [month.rainfall for month in case("canal-climate").climate]
    assert [month.rainfall for month in reading.scheme().climate] == old
    assert any("lake.pen has no rain" in notice for notice in reading.notices)


def test_rain_is_never_taken_as_zero(tmp_path):
    scheme = saved(case("all-rules"), tmp_path / "scheme.xlsx")
    with pytest.raises(InputError, match="January needs a rainfall figure"):
        read_file(scheme, more=[put(tmp_path, "lake.pen", PEN)]).scheme()


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (PEN[:-20], "Line 13 should have 7 figures"),
        (PEN.rpartition("      28.0")[0], "11 lines of figures"),
        (PEN.replace("S.L.", ""), "N.L. or S.L."),
        ("5.3\n1 0 0\n", "not laid out as CLIMWAT"),
    ],
)
def test_a_damaged_file_is_refused(tmp_path, canal, text, message):
    with pytest.raises(InputError, match=message):
        read_file(canal, more=[put(tmp_path, "lake.pen", text)])


def test_a_table_from_aquastat_needs_no_question(tmp_path, canal):
    text = (
        "Coordinates: -20.0--47.5 - Elevation: 800 m  \n"
        "Prc.,Prc.,Prc. cv,Tmp. min.,Tmp. max.,Tmp. Mean,Rel. Hum.,Sun shine,Wind (2m),ETo,ETo\n"
        "mm/m,mm/d,%,°C,°C,°C,%,%,m/s,mm/m,mm/d\n"
    ) + "".join(f"{rain},{round(rain / 30)},50,15,28,21.5,60,50,1.5,122,4\n" for rain in RAIN)
    scheme = answered(canal, more=[written(tmp_path, text)])
    assert (scheme.latitude, scheme.altitude) == (-20, 800)
    assert [(m.rainfall, m.et0, m.wind) for m in scheme.climate] == [(r, 4, 1.5) for r in RAIN]
    # FAO-56's table of daylight gives 13.1 hours in January at 20° south.
    assert scheme.climate[0].sunshine == pytest.approx(13.1 / 2, abs=0.05)


@pytest.mark.parametrize("is_turned", [False, True])
def test_unnamed_months_are_asked_about(tmp_path, canal, is_turned):
    rows = [["ET0 (mm/day)", "Rain (mm)"], *([4, rain] for rain in RAIN)]
    file = workbook(tmp_path, {"Sheet1": zip(*rows, strict=True) if is_turned else rows})
    rain = {month.name: month.rainfall for month in answered(canal, "July", more=[file]).climate}
    assert (rain["July"], rain["August"], rain["June"]) == (0, 10, 110)


def test_new_temperatures_are_not_hidden_by_the_old_et0(tmp_path, canal):
    rows = [["Month", "Tmin", "Tmax", "Rain (mm/day)"], *([name, 15, 28, 2] for name in MONTHS)]
    file = workbook(tmp_path, {"Weather": rows, "Place": [["Latitude", -20]]})
    climate = answered(canal, "ET0 from the file's weather", more=[file]).climate
    assert [(month.et0, month.rainfall) for month in climate[:2]] == [(None, 62), (None, 56)]


def dated(folder, day, code):
    def edit(book):
        book["Stages"]["B2"].number_format = code

    headers = ["Crop", "Planting date", "Initial", "Development", "Mid", "Late"]
    rows = [[*headers, "Kc ini", "Kc mid", "Kc end"], ["Tomato", day, 9, 9, 9, 9, 0.3, 1.1, 0.5]]
    return workbook(folder, {"Stages": rows}, edit)


@pytest.mark.parametrize(
    ("day", "code", "choices", "expected"),
    [
        ((2015, 10, 1), "mmm-yy", ["15 October"], "15 October"),
        ((2015, 10, 1), "[$-409]mmmm\\-yy;@", ["1 October"], "1 October"),
        ((2015, 10, 1), "d-mmm", [], "1 October"),
        ((2015, 10, 9), "mmm-yy", [], "9 October"),
        ((1945, 10, 1), "mmm-yy", [], "1 October"),
    ],
)
def test_a_month_and_a_year_is_not_silently_the_first(
    tmp_path, canal, day, code, choices, expected
):
    file = dated(tmp_path, datetime.date(*day), code)
    calendars = answered(canal, *choices, more=[file]).calendars
    assert [each.planting_date for each in calendars if each.name == "Tomato"][-1] == expected


@pytest.mark.parametrize("place", ["1200,17,83", '1200,"17,83"', "1200,0,17,83"])
def test_a_pen_header_with_decimal_commas(place, tmp_path):
    months = "28,5 15,0 60,0 170,0 7,5 20,1 4,80\n" * 12
    (path := tmp_path / "station.pen").write_text(
        f'"Location 1","A",{place},"S.L.",31,02," 01"\n{months}'
    )
    settings = read_file(path).draft.settings
    assert (settings["altitude"], settings["latitude"]) == (1200, -17.83)


def test_cropwats_own_file_is_named_with_the_cure(tmp_path):
    (path := tmp_path / "STATION.PEM").write_text("CROPWAT 8.0 Climate data\n0 3\n")
    with pytest.raises(InputError, match="CROPWAT's own files"):
        read_file(path)
