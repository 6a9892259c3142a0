"""What must be known about a file before anything is saved over it."""

import hashlib
from pathlib import Path

from acp_engine.model.errors import InputError
from acp_engine.sheets.importing.ownership import holds_only_our_work
from acp_engine.sheets.reading import read_file


def fingerprint(path: Path) -> str:
    """Empty for a file that is not there or cannot be read."""
    try:
        with path.open("rb") as file:
            return hashlib.file_digest(file, "sha256").hexdigest()
    except OSError:
        return ""


def holds_other_work(path: Path) -> bool:
    """Whether the file has anything in it that saving a scheme would not write again."""
    try:
        return bool(fingerprint(path)) and not holds_only_our_work(read_file(path).survey)
    except InputError:
        return path.stat().st_size > 0
