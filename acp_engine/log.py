"""A rotating log in the user's own folder. Nothing is written until `start` is called."""

import logging
from pathlib import Path

from acp_engine import places

LOG = logging.getLogger("acp")
# Without a handler, Python would print our records in the program that calls the engine.
LOG.addHandler(logging.NullHandler())


def path() -> Path:
    return places.data_folder() / "planner.log"


def start() -> None:
    """Sends the log to its file. Where that cannot be written, the work goes on without it."""
    from logging.handlers import RotatingFileHandler

    logging.raiseExceptions = False
    LOG.setLevel(logging.INFO)
    try:
        path().parent.mkdir(parents=True, exist_ok=True)
        handler = RotatingFileHandler(path(), maxBytes=500_000, backupCount=2, encoding="utf-8")
    except OSError:
        return
    handler.setFormatter(logging.Formatter("%(asctime)s %(levelname)s %(message)s"))
    LOG.addHandler(handler)
