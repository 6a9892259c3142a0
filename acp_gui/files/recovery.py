"""Keeps a copy of unsaved work, and offers it back after a crash or a flat battery."""

import contextlib
import json
import uuid
from pathlib import Path

from PySide6.QtCore import QLockFile, QObject, QTimer

from acp_engine import InputError, places
from acp_engine.draft.snapshot import draft_from_snapshot, snapshot_of
from acp_engine.log import LOG
from acp_engine.writing.safe_saving import write_whole
from acp_gui.controls.prompts import Prompts
from acp_gui.controls.widgets import tr
from acp_gui.state.document import Document, Source

_DELAY_MS = 300


class Recovery(QObject):
    def __init__(self, document: Document) -> None:
        super().__init__(document)
        self._document = document
        self._file = places.data_folder() / "unsaved" / f"{uuid.uuid4().hex}.json"
        # Held while this window lives, so that a second window leaves its copy alone.
        self._lock = _lock_of(self._file)
        self._timer = QTimer(self, singleShot=True, interval=_DELAY_MS)
        self._timer.timeout.connect(self.keep)
        document.changed.connect(self._keep_soon)
        document.history.cleanChanged.connect(self._keep_soon)

    def keep(self) -> None:
        document, source = self._document, self._document.source
        try:
            if not document.is_modified:
                self._file.unlink(missing_ok=True)
                return
            self._file.parent.mkdir(parents=True, exist_ok=True)
            if not self._lock.isLocked():
                self._lock.tryLock(0)
            origin = source and [str(source.path), source.fingerprint, source.is_ours]
            about = json.dumps({"title": document.title, "source": origin})
            write_whole(self._file, f"{about}\n{snapshot_of(document.draft)}".encode())
        except (OSError, InputError) as error:
            LOG.warning("The unsaved work was not copied: %s", error)

    def offer(self, prompts: Prompts) -> bool:
        """Offers back any work that a crash left. True if some was brought back."""
        for file in sorted(self._file.parent.glob("*.json")):
            lock = _lock_of(file)
            if file != self._file and lock.tryLock(0):
                try:
                    if self._offer(file, prompts):
                        return True
                except (OSError, ValueError, TypeError, KeyError) as error:
                    LOG.warning("%s was not recovered: %r", file, error)
                finally:
                    lock.unlock()
        return False

    def close(self) -> None:
        """Deletes the recovery copy, once the work is saved or given up."""
        self._timer.stop()
        with contextlib.suppress(OSError):
            self._file.unlink(missing_ok=True)
        self._lock.unlock()

    def _keep_soon(self) -> None:
        if not self._timer.isActive():
            self._timer.start()

    def _offer(self, file: Path, prompts: Prompts) -> bool:
        first, _, rest = file.read_text(encoding="utf-8").partition("\n")
        about, draft = json.loads(first), draft_from_snapshot(rest)
        question = tr("The planner was closed with unsaved work on {scheme}.")
        answers = [tr("Bring it back"), tr("Throw it away"), tr("Ask next time")]
        answer = prompts.choose(question.format(scheme=about["title"]), answers)
        if answer == 0:
            origin = about["source"]
            self._document.open(draft, origin and Source(Path(origin[0]), *origin[1:]), False)
            self.keep()
        if answer == 1 or (answer == 0 and self._file.exists()):
            file.unlink()
        return answer == 0


def _lock_of(file: Path) -> QLockFile:
    lock = QLockFile(str(file.with_suffix(".lock")))
    # A lock is then stale only when its process has gone, however old it is.
    lock.setStaleLockTime(0)
    return lock
