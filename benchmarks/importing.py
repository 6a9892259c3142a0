"""Reading grows in line with the rows, and a long table soon comes to its first question."""

import csv
import random
import sys
from itertools import product
from pathlib import Path

import xlsxwriter

from acp_engine.reading.formats.book import MOST_FILLED_ROWS
from benchmarks.invented import invented
from benchmarks.measure import in_turn, report, saved

_READ = """
import sys, time, tracemalloc
import openpyxl
from acp_engine import read_scheme
started = time.perf_counter()
read_scheme(sys.argv[1])
seconds = time.perf_counter() - started
tracemalloc.start()
read_scheme(sys.argv[1])
print(seconds, tracemalloc.get_traced_memory()[1])
"""
# Each is timed in a new process, so that loading the word lists is counted.
_TIME = """
import sys, time
from pathlib import Path
from acp_engine.reading.scheme_file import InputError, QuestionsError, open_book, read_scheme
started = time.perf_counter()
try:
    {}(Path(sys.argv[1]))
except QuestionsError as error:
    assert error.questions[0].id == "region"
except InputError as error:
    assert "200,000 rows" in str(error)
print(time.perf_counter() - started)
"""
_FORMS = """
import sys, time
from pathlib import Path
import acp_engine.reading.formats.xlsx
from acp_engine.reading.open_import import Importer, open_book
from acp_engine.reading.checklist.building import checklist_of
path, clock = Path(sys.argv[1]), time.perf_counter
started = clock()
importer = Importer.of_file(path, Path(sys.argv[2]))
assert checklist_of(importer.first)
asked = clock()
if importer.first.questions:
    assert len(importer.outcome({"region": "C"}).survey.checks) == 15
else:
    assert len(importer.first.survey.checks) == 150
answered = clock()
open_book(path)
print(clock() - answered, asked - started, answered - asked)
"""
_MONEY = "dollars per planted acre"
_ITEMS = {
    "Gross value of production": "Primary product; Secondary product; Total, gross value",
    "Operating costs": "Seed; Fertilizer; Chemicals; Custom work; Fuel; Repairs; Drying; "
    "Interest; Total, operating costs",
    "Allocated overhead": "Hired labor; Unpaid labor; Machinery; Land; Taxes; General overhead; "
    "Total, allocated overhead",
    "Net value": "Total costs; Net return; Return over operating costs",
}
_FIGURES = {
    "Yield": "bushels per planted acre",
    "Price": "dollars per bushel",
    "Enterprise size": "planted acres",
    "Dryland": "percent of acres",
    "Irrigated": "percent of acres",
}


def measure(folder: Path) -> None:
    files = (str(saved(invented(count), folder)) for count in (500, 5000))
    costs = in_turn(*([sys.executable, "-c", _READ, file] for file in files), rounds=3)
    (few_time, few_bytes), (many_time, many_bytes) = (each.figures for each in costs)
    report("reading 5,000 rows (s)", many_time)
    report("  ÷ 500 rows", many_time / few_time, at_most=12)
    report("reading 5,000 rows (MB allocated)", many_bytes / 1e6)
    report("  ÷ 500 rows", many_bytes / few_bytes, at_most=12)
    path = _long_table(folder / "long.csv")
    steps = ("open_book", "read_scheme")
    costs = in_turn(*([sys.executable, "-c", _TIME.format(step), str(path)] for step in steps))
    (cells,), (question,) = (each.figures for each in costs)
    report("first question on 5,292 item-and-value rows (s)", question)
    report("  ÷ reading their cells", question / cells, at_most=3)
    _measure_forms(folder)
    _measure_refusal(folder)


def _measure_forms(folder: Path) -> None:
    memory = str(folder / "answers.json")
    for has_regions in (True, False):
        path = _forms(folder / "forms.xlsx", has_regions)
        (cost,) = in_turn([sys.executable, "-c", _FORMS, str(path), memory])
        cells, checklist, answer = cost.figures
        label = "with" if has_regions else "with no"
        report(f"checklist of 150 form sheets, {label} region label (s)", checklist)
        report("  ÷ reading their cells", checklist / cells, at_most=3)
        if has_regions:
            report("  an answer's result ÷ that", answer / checklist, at_most=1 / 3)


def _measure_refusal(folder: Path) -> None:
    """Refusing a table that is one row too long, beside reading the cells of one that is not."""
    header = "Crop,Yield (t/ha),Price (per t),Cost (per ha)\n"
    rows = [f"Crop {number},4,200,{number}\n" for number in range(MOST_FILLED_ROWS)]
    (folder / "over.csv").write_text(header + "".join(rows), encoding="utf-8")
    (folder / "under.csv").write_text(header + "".join(rows[1:]), encoding="utf-8")
    steps = (("open_book", "under.csv"), ("read_scheme", "over.csv"))
    commands = ([sys.executable, "-c", _TIME.format(s), str(folder / name)] for s, name in steps)
    (cells,), (refusal,) = (each.figures for each in in_turn(*commands, rounds=3))
    report("refusing 200,001 rows (s)", refusal)
    report("  ÷ reading the cells of 200,000", refusal / cells, at_most=1)


def _forms(path: Path, has_regions: bool) -> Path:
    """150 invented forms with 25 cost lines: 15 crops in 10 regions, or else 150 crops."""
    dice = random.Random(1)
    with xlsxwriter.Workbook(path) as book:
        for region, crop in product("ABCDEFGHIJ", range(15)):
            harvest, price = dice.randint(20, 90), dice.randint(4, 12)
            sums = [dice.randint(0, 9) for _ in range(25)]
            costs = [[f"Input {chr(97 + at) * 3}", 1, "acre", n] for at, n in enumerate(sums)]
            labels = [["Commodity:", f"Crop {crop}"], ["Region:", region]]
            if not has_regions:
                labels = [["Commodity:", f"Crop {region}{crop}"]]
            rows = [
                *(*labels, ["Budget Unit:", "Acre"]),
                *(["Gross Income"], ["Crop", "Quantity", "Unit", "Price per Unit", "Total"]),
                ["Grain", harvest, "Bushel", price, harvest * price],
                *(["Variable Costs"], ["Category", "Quantity", "Unit", "Price per Unit", "Total"]),
                *([*line, line[-1]] for line in costs),
                ["Total Variable Costs:", None, None, None, sum(sums)],
            ]
            sheet = book.add_worksheet(f"{region} {crop}")
            for at, cells in enumerate(rows):
                sheet.write_row(at, 0, cells)
    return path


def _long_table(path: Path) -> Path:
    """An invented survey of one crop's costs: 27 items, in 7 regions and 28 years."""
    items = [(kind, item, _MONEY) for kind, own in _ITEMS.items() for item in own.split("; ")]
    items += [("Supporting information", item, unit) for item, unit in _FIGURES.items()]
    headers = "Commodity,Category,Item,Item2,Units,Size,Region,Country,Year,Value,Survey,Note"
    dice = random.Random(1)
    with path.open("w", newline="", encoding="utf-8") as file:
        writer = csv.writer(file)
        writer.writerow(headers.split(","))
        for (kind, item, unit), region, year in product(items, "ABCDEFG", range(1996, 2024)):
            value, survey = round(dice.uniform(1, 900), 2), f"Base survey of {year - year % 5}"
            place = ["No specific size", f"Region {region}", "Nowhere", year]
            writer.writerow(["Corn", kind, item, item, unit, *place, value, survey, ""])
    return path
