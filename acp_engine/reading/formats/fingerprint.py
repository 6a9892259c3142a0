"""Tells whether a file has changed since it was read."""

import hashlib
from pathlib import Path
from zipfile import BadZipFile, ZipFile

from acp_engine.reading.formats.additions import is_bookkeeping


def fingerprint(path: Path) -> str:
    """Empty for a file that is not there or cannot be read. Syncing a workbook leaves it as is."""
    try:
        try:
            with ZipFile(path) as package:
                parts = [p for p in package.infolist() if not is_bookkeeping(p.filename)]
            content = repr(sorted((p.filename, p.CRC, p.file_size) for p in parts)).encode()
        except (BadZipFile, ValueError, NotImplementedError):
            content = path.read_bytes()
    except OSError:
        return ""
    return hashlib.sha256(content).hexdigest()
