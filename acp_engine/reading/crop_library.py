"""Stage lengths and crop coefficients to start a calendar from."""

import csv
import tomllib
from dataclasses import dataclass
from functools import cache

from acp_engine.draft.columns.climate_tables import KC_KEYS, STAGE_KEYS
from acp_engine.draft.columns.tables import CROPS
from acp_engine.draft.crop_dates import stay_in
from acp_engine.draft.edits.calendar_edits import with_own_calendar, with_stages_fitted
from acp_engine.draft.edits.row_edits import with_cells
from acp_engine.draft.rows import Cell, Draft
from acp_engine.notation.names import split_list
from acp_engine.notation.units import words_of
from acp_engine.places import resource

LIBRARY_CREDIT = (
    "From FAO Irrigation and Drainage Paper 56, as transcribed in pyfao56 and not checked against "
    "the printed tables. Planting months are mostly northern. Prefer local figures. Kc mid and "
    "Kc end are not adjusted for the climate: in a dry, windy place they are up to a tenth too low."
)
TYPED_WATER = ("water_requirement", "rainfall", "net_irrigation")


@dataclass(frozen=True)
class LibraryEntry:
    crop: str
    grown: str
    figures: dict[str, float]

    @property
    def days(self) -> float:
        return sum(self.figures[key] for key in STAGE_KEYS)


@cache
def library_entries() -> list[LibraryEntry]:
    lines = resource("crop_library.csv").read_text(encoding="utf-8").splitlines()
    return [
        LibraryEntry(
            row["crop"], row["grown"], {key: float(row[key]) for key in STAGE_KEYS + KC_KEYS}
        )
        for row in csv.DictReader(line for line in lines if not line.startswith("#"))
    ]


def likeliest_in_library(name: str) -> str:
    """The library's crop that a name surely means. Empty if there is any doubt."""
    data = tomllib.loads(resource("crop_library_names.toml").read_text(encoding="utf-8"))
    sure = {_stems(entry.crop): entry.crop for entry in library_entries()}
    sure |= {_stems(n): crop for crop, names in data["names"].items() for n in split_list(names)}
    stems = _stems(name)
    return sure.get(stems) or sure.get(stems - _stems(data["asides"]), "")


def _stems(name: str) -> frozenset[str]:
    return frozenset(
        word.rstrip("s").removesuffix("e") for word in words_of(name) if word.isalpha()
    )


def with_calendar(
    draft: Draft, row: int, entry: LibraryEntry, date: Cell, clears_typed: bool, fits: bool = False
) -> Draft:
    """Copies an entry into a crop row's calendar, so that a later library cannot change a plan.

    With `fits`, its stages are stretched to the dates that the crop has.
    """
    stay = stay_in(draft, row)
    draft = with_own_calendar(draft, row, {"planting_date": date, **entry.figures})
    draft = with_stages_fitted(draft, row, stay) if fits and stay else draft
    return with_cells(draft, CROPS, {(row, key): None for key in TYPED_WATER if clears_typed})
