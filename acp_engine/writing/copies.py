"""Keeps a copy of a file beside it, before it is replaced."""

import filecmp
from datetime import date
from itertools import count
from pathlib import Path

from acp_engine.writing.safe_saving import SaveError, write_whole


def keep_copy(path: Path) -> Path:
    """Copies a file to a dated name beside it. A second try finds the copy that the first made."""
    numbers = ("" if number == 1 else f", {number}" for number in count(1))
    places = (path.with_stem(f"{path.stem} (copy of {date.today()}{each})") for each in numbers)
    try:
        copy = next(p for p in places if not p.exists() or filecmp.cmp(p, path, shallow=False))
        content = path.read_bytes()
    except OSError as error:
        raise SaveError(
            f"{path.name} could not be copied, so it was not replaced. "
            "Close it in Excel and try again, or save somewhere else."
        ) from error
    write_whole(copy, content)
    return copy
