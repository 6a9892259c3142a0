"""Reads the two files that FAO's CLIMWAT writes for a station, as one table with headers.

Each has a line for the station, and then twelve lines of bare figures from January.
"""

import csv
import re
from dataclasses import dataclass
from itertools import takewhile
from pathlib import Path

from acp_engine.draft.rows import Cell
from acp_engine.model.errors import InputError
from acp_engine.notation.dates import MONTHS
from acp_engine.notation.names import tidy
from acp_engine.reading.formats.book import Book

PEN, CLI = ".pen", ".cli"
_ET0, _RAIN = "ET0 (mm/day)", "Rainfall (mm)"
# The planner works out its own radiation and effective rain.
_HEADERS = {
    PEN: (
        *("Max temperature (°C)", "Min temperature (°C)", "Humidity (%)", "Wind (km/day)"),
        *("Sunshine (hours/day)", "", _ET0),
    ),
    CLI: (_ET0, _RAIN, ""),
}
_FIGURE = re.compile(r"[-+]?(?:[0-9]{1,6}(?:[.,][0-9]{0,9})?|[.,][0-9]{1,9})")
_HEMISPHERE = re.compile(r"[NS]\.? ?L\.?", re.IGNORECASE)
_LONGEST_FILE = 20_000
_SAME_ET0 = 0.11
_CURE = "Export the station from CLIMWAT again."


@dataclass(frozen=True)
class _Station:
    kind: str
    columns: dict[str, list[float]]
    settings: dict[str, Cell]


def are_twins(one: Path, other: Path) -> bool:
    is_pair = {one.suffix.lower(), other.suffix.lower()} == {PEN, CLI}
    return is_pair and (one.parent, one.stem.casefold()) == (other.parent, other.stem.casefold())


def read_climwat(content: bytes, path: Path) -> Book | None:
    """None if it is some other kind of file. Its twin is read too, if that lies beside it."""
    if content.lstrip(b"\xef\xbb\xbf").startswith(b"CROPWAT 8") or path.suffix.lower() == ".pem":
        raise InputError(
            f"It is one of CROPWAT's own files, which are not read. Import the station's {PEN} and "
            f"{CLI} files from CLIMWAT, or copy CROPWAT's table and paste it on the Water page."
        )
    station = _station_in(content, path)
    if station is None:
        return None
    book, columns, settings = Book(), station.columns, station.settings
    if twin := _twin_of(station, path, book):
        columns, settings = twin.columns | columns, twin.settings | settings
    if _RAIN not in columns:
        book.warnings.append(
            f"{path.name} has no rain, so any Rainfall stays as it was. Import the station's "
            f"{CLI} file too, or type each month's Rainfall."
        )
    months = book.add_sheet(path.name)
    headers = sorted(columns, key=lambda header: (header != _ET0, header != _RAIN))
    book.add_row(months, 0, dict(enumerate(["Month", *headers])))
    for at, month in enumerate(MONTHS):
        cells: list[Cell] = [month, *(columns[header][at] for header in headers)]
        book.add_row(months, at + 1, dict(enumerate(cells)))
    if settings:
        sheet = book.add_sheet("Station")
        for row, setting in enumerate(settings.items()):
            book.add_row(sheet, row, dict(enumerate(setting)))
    return book


def _twin_of(station: _Station, path: Path, book: Book) -> _Station | None:
    try:
        beside = next((p for p in path.parent.iterdir() if are_twins(path, p)), None)
    except OSError:
        return None
    if beside is None or not beside.is_file():
        return None
    try:
        with beside.open("rb") as file:
            twin = _station_in(file.read(_LONGEST_FILE + 1), beside)
    except (OSError, InputError):
        twin = None
    if twin is None or twin.kind == station.kind:
        book.warnings.append(f"{beside.name}, beside it, cannot be read and is left out. {_CURE}")
        return None
    pairs = zip(station.columns[_ET0], twin.columns[_ET0], strict=True)
    if any(abs(ours - theirs) > _SAME_ET0 for ours, theirs in pairs):
        book.warnings.append(
            f"{beside.name}, beside it, is left out: its ET0 differs, as another station's would."
        )
        return None
    gives = "rain" if twin.kind == CLI else "weather, the latitude and the altitude"
    book.warnings.append(f"{beside.name} lies beside {path.name}, and is read too for the {gives}.")
    return twin


def _station_in(content: bytes, path: Path) -> _Station | None:
    is_named = path.suffix.lower() in _HEADERS
    text = content[:_LONGEST_FILE].decode("utf-8-sig", "replace").rstrip("\x00\x1a")
    lines = [(at, line) for at, line in enumerate(text.splitlines(), start=1) if line.strip()]
    rows = [(at, line.split()) for at, line in lines[1:]]
    width = len(rows[0][1]) if rows else 0
    kind = next((kind for kind, headers in _HEADERS.items() if len(headers) == width), "")
    is_like = kind and all(map(_FIGURE.fullmatch, rows[0][1])) and lines[0][1].count(",") > 3
    if not is_like and is_named:
        raise InputError(f"It is not laid out as CLIMWAT's {PEN} and {CLI} files are. {_CURE}")
    if not is_like or not (is_named or (lines[0][1].startswith('"') and len(rows) == len(MONTHS))):
        return None
    for at, words in rows:
        if len(words) != width or not all(map(_FIGURE.fullmatch, words)):
            raise InputError(f"Line {at} should have {width} figures and nothing else. {_CURE}")
    if len(rows) != len(MONTHS):
        raise InputError(f"It has {len(rows)} lines of figures, and not 12 months. {_CURE}")
    columns = {
        header: [_number(words[at]) for _, words in rows]
        for at, header in enumerate(_HEADERS[kind])
        if header
    }
    return _Station(kind, columns, _settings_in(lines[0][1]) if kind == PEN else {})


def _settings_in(line: str) -> dict[str, Cell]:
    """As in: "Location 1","NAME",1200,17.83,"S.L.",31.02," 01"."""
    fields = [tidy(each) for each in next(csv.reader([line], skipinitialspace=True))]
    at = next((at for at, each in enumerate(fields) if _HEMISPHERE.fullmatch(each)), 0)
    figures = list(takewhile(_FIGURE.fullmatch, reversed(fields[2:at] if at > 3 else fields[:at])))[
        ::-1
    ]
    # With decimal commas, a figure is two fields. Of three, the altitude is the whole one.
    if len(figures) in (3, 4) and all(each.lstrip("-+").isdigit() for each in figures):
        figures = [".".join(figures[:-2]), ".".join(figures[-2:])]
    if len(figures) != 2:
        raise InputError(f"Line 1 should give the altitude, the latitude and N.L. or S.L. {_CURE}")
    altitude, latitude = map(_number, figures)
    is_south = fields[at].upper().startswith("S")
    return {"Latitude": -abs(latitude) if is_south else latitude, "Altitude (m)": altitude}


def _number(text: str) -> float:
    return float(text.replace(",", "."))
