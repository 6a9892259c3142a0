"""The example schemes that ship with the product."""

import tomllib
from pathlib import Path
from typing import Any

from acp_engine.draft.columns.tables import SETTINGS, TABLES
from acp_engine.draft.rows import Cell, Draft
from acp_engine.places import resource

TAUNG = "taung"
EXAMPLES = {
    TAUNG: "Taung (illustrative)",
    "smallholder": "Smallholder group in acres and bags (invented)",
    "members": "Ten plots, each with a plan of its own (invented)",
    "village": "Village scheme with labour, cash and markets (invented)",
    "garden": "Market garden by date, with labour by month (invented)",
    "canal": "Canal scheme with water from the climate (invented)",
}


def example(name: str = TAUNG) -> Draft:
    return draft_in(resource(f"examples/{name}.toml"))


def draft_in(path: Path) -> Draft:
    source = tomllib.loads(path.read_text(encoding="utf-8"))
    settings = {key: _cell(value) for key, value in source.pop(SETTINGS.sheet).items()}
    draft = Draft().with_settings(settings)
    for table in TABLES:
        if block := source.get(table.sheet):
            rows = (zip(block["columns"], map(_cell, row), strict=True) for row in block["rows"])
            draft = draft.with_rows(table, map(dict, rows))
    return draft


def _cell(value: Any) -> Cell:
    return (value or None) if isinstance(value, str) else float(value)
